;;; scarp convert

(define-module (scarp cli conversion)
  #:use-module (scarp cli input)
  #:use-module (scarp cli reply)
  #:use-module (scarp cli request)
  #:use-module (scarp problem)
  #:use-module (scarp syntax)
  #:export (convert-command))

(define (convert-command request)
  (let* ((format (or (option request 'to) (usage-error "convert needs --to FORMAT")))
         (problem (request-problem request)))
    (unless (or (eq? format 'tptp) (null? (problem-goals problem)))
      (simple-format (current-warning-port)
                     "~a: warning: the goal is left out, since only TPTP holds one\n"
                     (request-file request)))
    (reply #f
           (call-with-output-string (lambda (port) (write-problem problem port #:format format))))))
