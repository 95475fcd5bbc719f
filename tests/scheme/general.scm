;;; General AC completion, the switch to it, and moving laws into the theory.

(use-modules (scarp) (srfi srfi-1) (srfi srfi-64) (tests fixtures) (tests refusal))

(define conjunction (given '((AC and)) '((and 0 0) 0) '((and 1 1) 1) '((and 0 1) 0)))
(define under-context (given '((AC +)) '((s (+ (p x) y)) (+ x y))))

(define (after-a-while problem)
  (result-run (complete problem #:strategy eager #:preference 'left-to-right #:steps 200000)))

(test-assert "left-linear completion diverges on structure in two arguments"
  (let ((run (after-a-while conjunction)))
    (and (pair? (run-pending-rules run))
         (string-contains (why-divergent run) "two arguments of and"))))

(test-assert "and on one argument below another symbol"
  (let ((run (after-a-while under-context)))
    (and (pair? (run-pending-rules run))
         (string-contains (why-divergent run) "below another symbol"))))

(test-assert "a run that ends well looks neither divergent nor stuck"
  (let ((run (after-a-while homomorphism)))
    (not (or (why-divergent run) (why-stuck run)))))

(test-assert "a run says why it is stuck"
  (string-contains (why-stuck (after-a-while abelian-groups)) "not left-linear"))

(test-assert "general completion only has to orient the ground equations"
  (let ((result (complete conjunction #:strategy general)))
    (and (eq? (problem-relation (result-problem result)) 'R/AC)
         (= 3 (length (result-rules result)))
         (valid? result '(and 1 x 0 1) '(and x 0)))))

(test-equal "a diverging run can be switched and finished" 'yes
  (result-answer (resume (after-a-while conjunction) #:strategy general)))

;; Section 7.2 of the paper: the nine rules for groups are a run in A for abelian groups.
(define nine-rules
  '(((* e x) x) ((* (i x) x) e) ((i (i x)) x) ((* (i x) (* x y)) y) ((i (* x y)) (* (i y) (i x)))
    ((* x e) x) ((* x (i x)) e) ((i e) e) ((* x (* (i x) y)) y)))

(define run
  (let ((problem (apply given '((AC *)) nine-rules)))
    (make-run problem #:order (knuth-bendix-order problem '(i * e) #:weights '((i 0))) #:log? #t)))

(for-each (lambda (equation) (orient! run equation)) (run-equations run))
(for-each (lambda (rule) (deduce-peaks! run rule #:simplify? #t)) (run-rules run))

(define before (map rule-id (run-rules run)))
(define constraints (run-constraints run))
(define free-rules
  (filter (lambda (rule) (member (rule->sexp rule) '((-> (i (i x)) x) (-> (i e) e))))
          (run-rules run)))
(define steps-before (length (log-steps (run-log run))))

(switch-to-general! run)

(test-equal "the switch keeps the rules and the constraints" (list before constraints)
  (list (map rule-id (run-rules run)) (run-constraints run)))

(test-equal "rules with no AC symbol on the left keep their peaks" (map rule-id free-rules)
  (map rule-id (filter (lambda (rule) (rule-marked? run rule 'peaks)) (run-rules run))))

(define abelian (resume run #:strategy lazy))
(define later-steps (drop (log-steps (run-log run)) steps-before))

(test-equal "four rules collapse, and five remain with no new orientation" '(yes 5 0)
  (list (result-answer abelian) (length (result-rules abelian))
        (count (lambda (step) (eq? (step-kind step) 'orient)) later-steps)))

(test-assert "no pair between the free rules is deduced again"
  (not (any (lambda (step)
              (and (eq? (step-kind step) 'deduce)
                   (lset<= = (step-premises step) (map rule-id free-rules))))
            later-steps)))

(test-equal "the log replays across the switch" 'yes (verdict-answer (replay (run-log run))))

(test-equal "the result checks under R/AC, and not under R" '(yes no)
  (map (lambda (relation)
         (verdict-answer (check-church-rosser (result-problem abelian) #:relation relation)))
       '(R/AC R)))

(test-equal "R,AC is complete only with the extensions" '(maybe yes)
  (map (lambda (rules)
         (verdict-answer (check-church-rosser (apply given '((AC +)) rules) #:relation 'R,AC)))
       '((((+ x x) x)) (((+ x 0) x)))))

(test-equal "a rule can overlap itself at the root" 'no
  (verdict-answer (check-church-rosser (given '((C c)) '((c x y) x)) #:relation 'R/AC)))

(test-equal "extensions overlap" 'no
  (verdict-answer (check-church-rosser (given '((AC +)) '((+ a b) d) '((+ a c) e))
                                       #:relation 'R/AC)))

(test-assert "only AC and C theories can switch"
  (refusal inference-error? (lambda () (switch-to-general! (make-run (given '((A +))))))))

(test-equal "a run that must stay left-linear does" 'maybe
  (result-answer (complete abelian-groups #:left-linear? #t #:steps 2000000)))

(define ring-axioms
  '(((+ x 0) x) ((+ x (- x)) 0) ((* x 1) x) ((* x (+ y z)) (+ (* x y) (* x z)))))

(test-equal "commutative rings" '(#t #f)
  (let ((result (complete (apply given '((AC + *)) ring-axioms))))
    (list (valid? result '(* (+ x y) (+ x (- y))) '(+ (* x x) (- (* y y))))
          (valid? result '(* x x) 'x))))

(test-assert "Boolean rings"
  (valid? (complete (apply given '((AC + *)) '((* x x) x) '((+ x x) 0) ring-axioms)) '(* x (+ x 1))
          0))

(define (theory-reached . equations)
  (let ((result (complete (apply given '() equations) #:log? #t)))
    (list (result-answer result) (problem-theory (result-problem result))
          (verdict-answer (replay (run-log (result-run result)))))))

(test-equal "stated commutativity moves into the theory" '(yes ((C +)) yes)
  (theory-reached '((+ x y) (+ y x)) '((+ x 0) x)))

(test-equal "with associativity" '(yes ((AC +)) yes)
  (theory-reached '((+ x (+ y z)) (+ (+ x y) z)) '((+ y x) (+ x y)) '((+ x x) x)))

(test-equal "and so does derived commutativity" '(yes ((AC *)) yes)
  (theory-reached '((* (* x y) z) (* x (* y z))) '((* e x) x) '((* x x) e)))

(test-assert "laws that do not follow are refused"
  (refusal inference-error? (lambda () (adopt-laws! (make-run groups) '(C *)))))
