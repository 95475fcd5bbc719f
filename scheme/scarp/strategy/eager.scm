;;; The strategy of Niederhauser, Hirokawa and Middeldorp's tool accompll: orient the smallest
;;; equation, deduce all pairs of the new rule at once, and keep everything reduced.

(define-module (scarp strategy eager)
  #:use-module (scarp combinator)
  #:use-module (scarp control)
  #:export (eager))

(define (saturate run)
  (simplify-all! run)
  (let ((rule (or (next-rule-without run 'peaks 'cliffs 'inter-reduced) (orient-next! run))))
    (when rule
      (deduce-peaks! run rule #:simplify? #t)
      (deduce-cliffs! run rule #:simplify? #t)
      (inter-reduce! run rule)
      (saturate run))))

(define (eager run)
  "Complete RUN with eager simplification and inter-reduction, postponing what cannot be oriented.
If the run has neither a fixed order nor a preference, both preferences race on forks."
  ((both-ways saturate) run))
