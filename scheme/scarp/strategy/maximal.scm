;;; Maximal completion, after Klein and Hirokawa (RTA 2011): no orientation is for ever.  In each
;;; round one order orients as many of the known equations as it can, and the smallest critical
;;; pairs of these rules are added to what is known.

(define-module (scarp strategy maximal)
  #:use-module (scarp combinator)
  #:use-module (scarp control)
  #:use-module (scarp internal define)
  #:use-module (scarp run)
  #:use-module (scarp strategy lazy)
  #:use-module (scarp transition)
  #:export (maximal))

(define* (maximal run #:key (lemmas 3) (growth 5))
  "Complete RUN in rounds that each choose an order afresh.  A round follows its order for GROWTH
more rules than the one before, and hands on its rules and its smallest LEMMAS equations.  The
strategy gives up when many rounds in a row have run out of equations that they can orient."
  (check-arguments maximal (run run?) (lemmas natural?) (growth natural?))
  (let round ((number 0) (stuck 0))
    (orient-maximally! run #:seed (if (odd? number) number 0))
    (lazy run #:rules (* growth (+ number 1)))
    (let ((ended? (not (next-item! run))))
      (unless (and ended? (or (run-succeeded? run) (= stuck 20)))
        (restart! run #:equations lemmas)
        (round (+ number 1) (if ended? (+ stuck 1) 0))))))
