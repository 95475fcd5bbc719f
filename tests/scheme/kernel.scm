;;; Each inference rule, what it refuses, and what a run survives.

(use-modules (ice-9 control) (ice-9 threads) (scarp) (srfi srfi-1) (srfi srfi-11) (srfi srfi-64)
             (tests fixtures) (tests refusal))

(define (find-equation run sexp)
  (find (lambda (equation) (equal? (cdr (equation->sexp equation)) sexp)) (run-equations run)))

(define (with-unit . options)
  (let ((run (apply make-run homomorphism #:order squares options)))
    (values run (orient! run (find-equation run '((+ x 0) x))))))

(define (refused? run reason thunk)
  (let* ((before (run-statistics run))
         (message (refusal inference-error? thunk)))
    (and message (string-contains message reason) (equal? before (run-statistics run)))))

(define-values (run unit) (with-unit))
(define zero (find-equation run '((f 0) 0)))

(test-assert "orient needs a decrease"
  (refused? run "not greater" (lambda () (orient! run zero 'right-to-left))))
(test-assert "delete needs equivalent sides"
  (refused? run "not equivalent" (lambda () (delete-equation! run zero))))
(test-assert "simplify needs a redex"
  (refused? run "does not rewrite" (lambda () (simplify! run zero #:by unit))))
(test-assert "compose needs a redex" (refused? run "no other rule" (lambda () (compose! run unit))))
(test-assert "no rule collapses itself"
  (refused? run "itself" (lambda () (collapse! run unit #:by unit))))
(test-assert "deduce needs a step of a rule"
  (refused? run "neither side" (lambda () (deduce! run '(f 0) 0 0))))
(test-assert "deduce needs a second step"
  (refused? run "no local peak" (lambda () (deduce! run '(+ x 0) 'x 0))))

(test-equal "a peak becomes an equation" '(= (+ x 0) (+ x 0))
  (equation->sexp (deduce! run '(+ (+ x 0) 0) '(+ x 0) '(+ x 0))))

(define mirror (deduce! run '(+ x 0) 'x '(+ 0 x)))
(test-equal "in A a cliff becomes a pending rule" '((-> (+ 0 x) x))
  (map rule->sexp (run-pending-rules run)))
(test-assert "collapse does not rewrite modulo AC"
  (refused? run "does not rewrite" (lambda () (collapse! run mirror #:by unit))))
(test-assert "a pending rule has no peaks yet"
  (refused? run "activated first" (lambda () (deduce-peaks! run mirror))))

(test-equal "in B a cliff becomes an equation, which only plain rewriting may simplify"
  '((= (+ 0 x) x) #t)
  (let-values (((run unit) (with-unit #:system 'B)))
    (let ((cliff (deduce! run '(+ x 0) 'x '(+ 0 x))))
      (list (equation->sexp cliff)
            (refused? run "no rewrite step" (lambda () (simplify! run cliff #:to '(= x x))))))))

(test-equal "in A, simplify may rewrite modulo AC" '(= (f x) (g x))
  (let ((run (make-run (given '((AC +)) '((+ x 0) x) '((f (+ 0 x)) (g x))) #:relation 'R/AC)))
    (orient! run (car (run-equations run)))
    (equation->sexp (simplify! run (car (run-equations run))))))

(test-assert "termination is asked of the constraints, not of the present rules"
  (let* ((run (make-run (given '() '((f a) b) '(a c) '(b (f a)))))
         (first (orient! run (find-equation run '((f a) b)))))
    (orient! run (find-equation run '(a c)))
    (collapse! run first)
    (and (= 2 (length (run-constraints run)))
         (= 1 (length (run-rules run)))
         (refused? run "constraints" (lambda () (orient! run (find-equation run '(b (f a)))))))))

(test-assert "orient makes only rewrite rules"
  (let ((run (make-run (given '() '((f x) (g y))))))
    (refused? run "a variable that the left side lacks"
              (lambda () (orient! run (car (run-equations run)))))))

(test-assert "an equation is stale once it is a rule"
  (begin (orient! run zero) (refusal stale-error? (lambda () (orient! run zero)))))

(test-assert "a fork has the same numbers, its own objects and its own future"
  (let ((fork (fork-run run)))
    (and (refusal argument-error? (lambda () (activate! fork mirror)))
         (activate! fork (run-ref fork (rule-id mirror)))
         (null? (run-pending-rules fork))
         (pair? (run-pending-rules run)))))

(test-assert "a run refuses symbols that its problem lacks"
  (refusal input-error? (lambda () (deduce! run '(+ new 0) 'new '(+ 0 new)))))

(test-equal "hooks see every step, in order" '(input input input orient)
  (let* ((kinds '())
         (run (make-run homomorphism
                        #:hook (lambda (run step) (set! kinds (cons (step-kind step) kinds))))))
    (orient-smallest! run)
    (reverse kinds)))

(test-equal "an order that throws or escapes leaves the run usable" '(thrown escaped yes)
  (let* ((trouble #f)
         (run (make-run homomorphism
                        #:order (procedure-order homomorphism
                                                 (lambda (s t)
                                                   (if trouble
                                                       (trouble) (order-greater? squares s t)))))))
    (let* ((thrown (catch 'oops (lambda () (set! trouble (lambda () (throw 'oops))) (eager run))
                          (const 'thrown)))
           (escaped (let/ec escape (set! trouble (lambda () (escape 'escaped))) (eager run))))
      (set! trouble #f)
      (list thrown escaped (result-answer (resume run #:strategy eager))))))

(test-equal "an async interrupts a long primitive" 'interrupted
  (let ((loop (make-rewrite-system (given '() '((f x) (f x)))))
        (thread (current-thread)))
    (catch 'interrupted
      (lambda ()
        (call-with-new-thread (lambda () (usleep 20000)
                                (system-async-mark (lambda () (throw 'interrupted)) thread)))
        (normalize loop '(f a)))
      identity)))

(test-equal "runs work in parallel threads" (make-list 4 10)
  (par-map (lambda (_) (length (result-rules (complete groups #:strategy lazy #:methods '(rpo)))))
           (iota 4)))

(test-assert "a symmetry of the left side does not permute the right"
  (let* ((run (make-run (given '((AC +)) '((h (+ x y)) (k x y)) '((k x y) (m x y)))))
         (rule (car (map (lambda (equation) (orient! run equation)) (run-equations run)))))
    (and (refused? run "no rewrite step"
                   (lambda () (compose! run rule #:to '(-> (h (+ x y)) (m y x)))))
         (compose! run rule #:to '(-> (h (+ y x)) (m y x))))))

(test-assert "a rule that is added as the budget runs out still rewrites"
  (every (lambda (steps)
           (let* ((problem (given '((AC +)) '((f (+ (+ b x) a)) x)))
                  (run (make-run problem #:order (knuth-bendix-order problem '())
                                 #:relation 'R/AC)))
             ((with-budget orient-smallest! #:steps steps) run)
             (or (null? (run-rules run)) (eq? 'a (term->sexp (run-normalize run '(f (+ a a b))))))))
         (iota 300 1)))
