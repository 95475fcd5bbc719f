;;; Large inputs: the steps of a linear job grow linearly, and its result is right.

(use-modules (ice-9 match) (scarp) (srfi srfi-1) (srfi srfi-64) (tests families) (tests fixtures))

(define (parsed text)
  (call-with-input-string text read-problem))

;; The steps of (JOB input), which must return true.
(define (steps job input)
  (let ((before (steps-spent)))
    (if (call-with-budget (lambda () (job input)) #:steps 1e8)
        (- (steps-spent) before)
        +nan.0)))

(define (test-linear what families job)
  (for-each (match-lambda
              ((name _ make)
               (test-assert (string-append what " is linear: " name)
                 (<= (steps job (make 2400)) (* 6 (steps job (make 600)))))))
            families))

(test-linear "completion" (append systems equations)
             (lambda (text) (eq? 'yes (result-answer (complete (parsed text))))))

(test-linear "canonicalization" systems
             (lambda (text) (eq? 'yes (verdict-answer (canonicalize (parsed text))))))

(test-linear "comparing systems" systems
             (lambda (text) (let ((problem (parsed text))) (same-rules? problem problem))))

(define (family name families size)
  (parsed ((third (assoc name families)) size)))

(test-linear "Huet's procedure" (list (assoc "overlaps" equations))
             (lambda (text)
               (let ((problem (parsed text)))
                 (eq? 'yes (result-answer (complete problem #:strategy huet
                                                    #:order (knuth-bendix-order problem '())))))))

(test-assert "a large system that is canonical comes back as it was written"
  (every (lambda (name)
           (let ((problem (family name systems 300)))
             (same-rules? problem (result-problem (complete problem)))))
         '("renamings" "table" "homomorphisms" "ground sums" "long list")))

(test-assert "a wide sum in an equation is cancelled"
  (member '(-> (f 0) c)
          (map rule->sexp (result-rules (complete (family "wide redex" equations 400))))))

(test-equal "the log of a large completion replays" '(yes yes)
  (map (lambda (name)
         (verdict-answer (replay (run-log (result-run (complete (family name equations 150)
                                                                #:log? #t))))))
       '("overlaps" "classes")))

;;; Beyond 256 rules, indexes take the place of scans.

(define (constant number)
  (symbol-append 'c (string->symbol (number->string number))))

(test-assert "inter-reduction leaves many rules reduced, without help from the final check"
  (let* ((state (seed->random-state 3))
         (problem (apply given '() (list-tabulate 700 (lambda (i)
                                                        `((f ,(constant (random 900 state)))
                                                          (g ,(constant (random 900 state))))))))
         (problem (problem-with problem
                                #:equations (append (problem-equations problem)
                                                    (map (lambda (i)
                                                           `(= (h (h ,(constant i)))
                                                               (h (h ,(constant (+ i 450))))))
                                                         (iota 50))
                                                    '((= (h (h x)) x)))))
         (rules (run-problem (lazy (make-run problem #:order (knuth-bendix-order problem '()))))))
    (and (> (length (problem-rules rules)) 500) (left-reduced? rules) (right-reduced? rules))))

(test-assert "among many ground sums, just those that share a summand overlap"
  (let* ((state (seed->random-state 5))
         (sums (delete-duplicates
                (list-tabulate 400 (lambda (_)
                                     (let ((i (random 600 state)))
                                       (list i (+ i 1 (random 50 state))))))))
         (problem (apply given '((AC +))
                         (map (lambda (sum) `((+ ,@(map constant sum)) (f ,@(map constant sum))))
                              sums)))
         (sharing (pair-fold (lambda (sums total)
                               (+ total (count (lambda (other)
                                                 (pair? (lset-intersection = other (car sums))))
                                               (cdr sums))))
                             0 sums)))
    (and (> sharing 100)
         (= sharing (length (critical-pairs problem #:relation 'R/AC #:pairs 'all))))))

;;; Orienting everything at once

(define (oriented-as-written problem . options)
  (let ((run (apply make-run problem options)))
    (list (orient-as-written! run) (length (run-rules run)) (length (run-constraints run)))))

(test-equal "rules that terminate together are oriented as written" '(3 3 3)
  (oriented-as-written groups))

(test-equal "rules that loop together are not" '(0 0 0)
  (oriented-as-written (given '() '((f x) (g x)) '((g a) (f a)))))

(test-equal "what is no rule is passed over" '(1 1 1)
  (oriented-as-written (given '() '(x (f x)) '((g x) (h x y)) '(a b))))

(test-equal "a given order decides for each rule" '((1 1 1) (1 1 1))
  (let* ((problem (given '() '(a b) '(c b)))
         (order (lexicographic-path-order problem '(a b c))))
    (map (lambda (order) (oriented-as-written problem #:order order))
         (list order (lambda (s t) (order-greater? order s t))))))
