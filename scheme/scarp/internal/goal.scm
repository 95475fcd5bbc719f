;;; Stopping a strategy as soon as a run joins its goal.

(define-module (scarp internal goal)
  #:use-module (scarp internal engine)
  #:use-module (scarp internal run)
  #:export (pursue-goal!
            goal-joins?
            goal-sequences
            apply-strategy))

(define-primitives "run" %joins? %rewrite-sequence)

(define &goal-reached (make-exception-type '&goal-reached &exception '(run)))

(define (goal-joins? run)
  (and=> (run-field run 'goal) (lambda (sides) (%joins? (run-handle run) sides))))

(define (goal-sequences run)
  (let ((sides (run-field run 'goal)))
    (map (lambda (side) (%rewrite-sequence (run-handle run) side)) (list (car sides) (cdr sides)))))

(define (pursue-goal! run sides)
  (define (stop-at-goal run)
    (when (goal-joins? run)
      (raise-exception ((record-constructor &goal-reached) run))))
  (set-run-field! run 'goal sides)
  (set-run-field! run 'watchers (cons stop-at-goal (run-field run 'watchers))))

;; Returns the run that the strategy ends with: the one that it returns, or else the one that it
;; was given.  Only a run of the same problem and goal can stand for that.
(define (apply-strategy strategy run)
  (let ((outcome (with-exception-handler (record-accessor &goal-reached 'run)
                   (lambda () (call-with-values (lambda () (strategy run))
                                (case-lambda ((value) value) (_ #f))))
                   #:unwind? #t #:unwind-for-type &goal-reached)))
    (if (and (run? outcome)
             (eq? (run-input outcome) (run-input run))
             (eq? (run-field outcome 'goal) (run-field run 'goal)))
        outcome
        run)))
