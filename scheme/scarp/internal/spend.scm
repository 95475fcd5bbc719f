;;; (spend! steps) accounts for work done outside the engine, and raises as any primitive would.

(define-module (scarp internal spend)
  #:use-module (scarp internal engine)
  #:export (spend!))

(define-primitives "spend" spend!)
