;;; A small prover with Scarp as its decision procedure.  A formula is a tautology exactly when its
;;; polynomial equals 1 in every Boolean ring (Hsiang, Artificial Intelligence 25, 1985).
;;;
;;;   ./run guile examples/prover.scm

(use-modules (ice-9 match) (scarp))

(define boolean-rings
  (complete (make-problem #:variables '(x y z) #:theory '((AC + *))
                          #:equations '((= (+ x 0) x)
                                        (= (+ x x) 0)
                                        (= (* x 1) x)
                                        (= (* x x) x)
                                        (= (* x (+ y z)) (+ (* x y) (* x z)))))))

(define (polynomial formula)
  (match formula
    (('not p) `(+ 1 ,(polynomial p)))
    (('and p q) `(* ,(polynomial p) ,(polynomial q)))
    (('or p q) (polynomial `(not (and (not ,p) (not ,q)))))
    (('implies p q) (polynomial `(or (not ,p) ,q)))
    (atom atom)))

(define (classify formula)
  (cond ((valid? boolean-rings (polynomial formula) 1) 'tautology)
        ((valid? boolean-rings (polynomial formula) 0) 'contradiction)
        (else 'contingent)))

(for-each (lambda (formula) (simple-format #t "~a: ~a\n" formula (classify formula)))
          '((implies (implies (implies p q) p) p)
            (and (or p q) (and (not p) (not q)))
            (implies (or p q) p)))
