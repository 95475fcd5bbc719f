;;; General AC completion: AC unification and rewriting modulo AC, with no need for left-linearity.

(define-module (scarp strategy general)
  #:use-module (scarp strategy eager)
  #:use-module (scarp transition)
  #:export (general))

(define (general run)
  "Switch RUN to general AC completion, keeping what it has, and go on as `eager' does."
  (eager (switch-to-general! run)))
