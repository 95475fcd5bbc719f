(define-module (scarp strategy auto)
  #:use-module (scarp strategy eager)
  #:export (auto))

(define (auto run)
  "Complete RUN."
  (eager run))
