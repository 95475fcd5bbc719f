;;; Random restarts.  One wrong orientation can doom a run long before that shows, so many short
;;; runs with directions chosen by lot may do better than a long search.

(define-module (scarp strategy restarts)
  #:use-module (scarp combinator)
  #:use-module (scarp internal define)
  #:use-module (scarp run)
  #:use-module (scarp strategy lazy)
  #:export (restarts))

;; 1 1 2 1 1 2 4 1 1 2 ... (Luby, Sinclair and Zuckerman, Information Processing Letters 47, 1993)
(define (luby index)
  (let ((bits (integer-length index)))
    (if (= index (- (expt 2 bits) 1))
        (expt 2 (- bits 1))
        (luby (- index (- (expt 2 (- bits 1)) 1))))))

(define* (restarts run #:key (steps 500000) (seed 1))
  "Complete RUN by trying `lazy' on one fork after another, each with random directions and a
growing multiple of STEPS.  The same SEED gives the same outcome.  The strategy gives up when many
forks in a row have run out of equations that they can orient."
  (check-arguments restarts (run run?) (steps limit?) (seed natural?))
  (define state (seed->random-state seed))
  (define (by-lot run equation)
    (if (zero? (random 2 state)) '(left-to-right right-to-left) '(right-to-left left-to-right)))
  (let try ((index 1) (stuck 0))
    (let* ((ended? #f)
           (fork ((with-budget (lambda (fork) (lazy fork) (set! ended? #t))
                               #:steps (* steps (luby index)))
                  (fork-run run #:preference by-lot))))
      (if (or (goal-reached? fork) (and ended? (or (run-succeeded? fork) (= stuck 20))))
          fork
          (try (+ index 1) (if ended? (+ stuck 1) 0))))))
