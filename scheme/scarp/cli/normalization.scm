;;; scarp normalize.  Terms go from text to text without becoming Scheme data.

(define-module (scarp cli normalization)
  #:use-module (ice-9 match)
  #:use-module (scarp cli input)
  #:use-module (scarp cli reply)
  #:use-module (scarp cli request)
  #:use-module (scarp internal system)
  #:use-module (scarp syntax source)
  #:use-module (scarp syntax wst)
  #:export (normalize-command))

(define (lines text)
  (delete "" (string-split text #\newline)))

(define (normalize-command request)
  (when (and (string=? (request-file request) "-") (member "-" (cdr (request-operands request))))
    (usage-error "standard input cannot hold both the rules and the terms"))
  (let* ((system (problem->system (request-problem request) (option request 'simp)))
         (handle (rewrite-system-handle system))
         (text (string-concatenate
                (map-in-order (match-lambda
                                ("-" (wst-normal-forms handle (standard-input) #t))
                                (term (wst-normal-forms handle (argument->source term) #f)))
                              (cdr (request-operands request))))))
    (reply #f text
           #:fields (lambda () `((normal_forms . ,(list->vector (lines text))))))))
