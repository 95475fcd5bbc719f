;;; A fairness experiment: which kinds of critical pairs can a strategy do without?
;;;
;;;   ./run guile examples/fairness.scm

(use-modules (scarp) (scarp fairness))

(define problem
  (make-problem #:variables '(x) #:theory '((AC +))
                #:equations '((= (+ x 0) x) (= (f (g x)) x) (= (g (h x)) (k x)))))

(define order (knuth-bendix-order problem '()))

(define (deducing . deductions)
  (lambda (run)
    (let next ()
      (let ((rule (orient-next! run)))
        (when rule
          (for-each (lambda (deduce!) (deduce! run rule)) deductions)
          (inter-reduce! run rule)
          (next))))))

(define (report name strategy)
  (let* ((result (complete problem #:order order #:strategy strategy #:log? #t))
         (missed (audit-missed (audit-fairness (result-run result)))))
    (simple-format #t "~a: ~a, ~a missed\n" name (result-answer result) (length missed))
    (for-each (lambda (pair) (simple-format #t "  ~a\n" pair)) missed)))

(report "peaks only" (deducing deduce-peaks!))
(report "cliffs only" (deducing deduce-cliffs!))
(report "both" (deducing deduce-peaks! deduce-cliffs!))
