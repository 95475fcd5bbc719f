;;; The fastest way down one path: an equation is simplified only when it is made and when it comes
;;; up, and a new rule reduces the others before its critical pairs are computed.

(define-module (scarp strategy lazy)
  #:use-module (scarp control)
  #:use-module (scarp inference)
  #:use-module (scarp internal define)
  #:use-module (scarp run)
  #:use-module (scarp term)
  #:use-module (scarp transition)
  #:export (lazy
            process-rules!
            set-aside!))

(define (process-rules! run)
  "Inter-reduce RUN with each rule that has not been used for that, and then deduce all critical
pairs that are still due, simplified."
  (cond ((next-rule-without run 'inter-reduced)
         => (lambda (rule)
              (inter-reduce! run rule)
              (process-rules! run)))
        ((next-rule-without run 'peaks 'cliffs)
         => (lambda (rule)
              (deduce-peaks! run rule #:simplify? #t)
              (deduce-cliffs! run rule #:simplify? #t)
              (process-rules! run)))))

(define (set-aside! run equation)
  "Postpone EQUATION of RUN, which cannot be oriented.  If the run has derived commutativity, go on
with that in the theory, as general AC completion where that is allowed."
  (postpone! run equation)
  (when (and (<= (term-size (equation-left equation)) 5) (adopt-derived-laws! run) (can-switch? run))
    (switch-to-general! run)))

(define* (lazy run #:key (rules +inf.0))
  "Complete RUN, simplifying waiting equations as late as possible, or stop after so many RULES."
  (check-arguments lazy (run run?) (rules limit?))
  (let next ((rules rules))
    (process-rules! run)
    (let ((item (and (positive? rules) (next-item! run))))
      (cond ((not item) run)
            ((if (rule? item) (activate! run item) (try-orient! run item)) (next (- rules 1)))
            (else (set-aside! run item)
                  (next rules))))))
