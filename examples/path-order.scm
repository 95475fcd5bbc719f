;;; An order of one's own: the lexicographic path order, written out, with unary symbols above
;;; binary ones and constants last.
;;;
;;;   scarp complete --order examples/path-order.scm examples/group.trs

(use-modules (scarp) (srfi srfi-1))

(define (rank term)
  (case (length (term-arguments term))
    ((0) 0)
    ((1) 2)
    (else 1)))

(define (greater? s t)
  (define (above-arguments?)
    (every (lambda (argument) (greater? s argument)) (term-arguments t)))
  (cond ((term-variable? s) #f)
        ((any (lambda (argument) (or (equal? argument t) (greater? argument t)))
              (term-arguments s)))
        ((term-variable? t) #f)
        ((eqv? (term-symbol s) (term-symbol t))
         (let ((difference (find (lambda (both) (not (apply equal? both)))
                                 (zip (term-arguments s) (term-arguments t)))))
           (and difference (apply greater? difference) (above-arguments?))))
        (else (and (> (rank s) (rank t)) (above-arguments?)))))

greater?
