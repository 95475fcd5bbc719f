;;; scarp replay

(define-module (scarp cli replay)
  #:use-module (scarp cli reply)
  #:use-module (scarp cli request)
  #:use-module (scarp log)
  #:autoload (scarp cli choices) (named-order)
  #:export (replay-command))

(define (replay-command request)
  (let* ((file (request-file request))
         (log (load-log (if (string=? file "-") (current-input-port) file)))
         (order (and=> (option request 'order)
                       (lambda (text) (named-order text (log-problem log))))))
    (verdict->reply (replay log #:order order))))
