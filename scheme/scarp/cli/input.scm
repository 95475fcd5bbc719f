;;; What the subcommands read, and how they complain of it.

(define-module (scarp cli input)
  #:use-module (ice-9 exceptions)
  #:use-module (ice-9 match)
  #:use-module (scarp cli request)
  #:use-module (scarp error)
  #:use-module (scarp internal data)
  #:use-module (scarp syntax detect)
  #:use-module (scarp syntax source)
  #:export (standard-input request-source request-problem request-relation describe-exception))

(define (standard-input)
  (port->source (current-input-port) "<stdin>"))

(define (request-source request)
  (match (request-file request)
    ("-" (standard-input))
    (file (file->source file))))

(define (request-problem request)
  (source->problem (request-source request)))

(define (request-relation request problem)
  (option request 'simp (or (problem-relation problem) 'R)))

(define (describe-exception exception)
  (cond ((input-error? exception)
         (string-append (place->string (error-file exception) (error-line exception)
                                       (error-column exception))
                        (error-message exception)))
        ((scarp-error? exception) (error-message exception))
        (else (string-trim-right
               (call-with-output-string
                 (lambda (port)
                   (print-exception port #f (exception-kind exception) (exception-args exception))))))))
