;;; A strategy of one's own: cliffs wait until no equation can be oriented.
;;;
;;;   scarp complete --strategy examples/peaks-first.scm examples/homomorphism.trs

(use-modules (scarp))

(define (peaks-first run)
  (simplify-all! run)
  (cond ((orient-smallest! run)
         => (lambda (rule)
              (deduce-peaks! run rule)
              (inter-reduce! run rule)
              (peaks-first run)))
        ((next-rule-without-cliffs run)
         => (lambda (rule)
              (deduce-cliffs! run rule)
              (peaks-first run)))))

peaks-first
