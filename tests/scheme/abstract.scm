;;; The examples are those of Niederhauser, Hirokawa and Middeldorp (LMCS 2025).

(use-modules (ice-9 match) (srfi srfi-1) (srfi srfi-64) (scarp abstract) (scarp budget)
             (scarp error) (tests refusal))

(define (outcome verdict)
  (or (verdict-witness verdict) (verdict-answer verdict)))

(define (church-rosser steps)
  (outcome (check-abstract-church-rosser (make-abstract-system steps))))

(define (decreasing steps greater?)
  (outcome (check-peak-and-cliff-decreasing (make-abstract-system steps) greater?)))

(define (source-decreasing steps heights)
  (outcome (check-source-decreasing (make-abstract-system steps)
                                    (lambda (a b) (> (assv-ref heights a) (assv-ref heights b))))))

(test-group "rewriting and rewriting modulo"
  (let ((steps '((= a b) (-> b c))))
    (test-equal "the system is not Church-Rosser" '(cliff (-> b c) (= b a)) (church-rosser steps))
    (test-equal "it is so modulo the equivalence" 'yes
      (outcome (check-abstract-church-rosser
                (abstract-system-modulo (make-abstract-system steps)))))
    (test-equal "and so is a system in between" 'yes (church-rosser (cons '(-> a c) steps))))
  (test-equal "joining locally is not enough" '(conversion a d)
    (church-rosser '((-> b a) (-> b c) (-> c b) (-> c d))))
  (test-assert "a check stops with the budget"
    (budget-exhausted?
     (failure (lambda ()
                (call-with-budget
                 (lambda () (church-rosser (list-tabulate 1000 (lambda (n) `(-> ,n ,(+ n 1))))))
                 #:steps 10000)))))
  (test-equal "an equivalence can close a cycle" '(#t #f)
    (map (compose abstract-terminating? make-abstract-system)
         '(((-> a b) (-> b c) (= c d)) ((-> a b) (-> b c) (= c a))))))

(test-group "decreasingness"
  (let ((steps '((-> a b 2) (-> a c 2) (-> b d 1) (-> c d 1) (= b c 1))))
    (test-equal "the diamond is decreasing" 'yes (decreasing steps >))
    (test-equal "and Church-Rosser" 'yes (church-rosser steps))
    (test-equal "the order matters" '(peak (-> a b 2) (-> a c 2)) (decreasing steps <))
    (test-equal "it is source decreasing" 'yes
      (source-decreasing steps '((a . 2) (b . 1) (c . 1) (d . 0))))
    (test-refusal "not compatible with the step (= b c 1)"
      (source-decreasing steps '((a . 3) (b . 2) (c . 1) (d . 0))))
    (test-refusal "2 is greater than itself" (decreasing steps >=))
    (test-refusal "not transitive" (decreasing steps (negate =))))
  (test-equal "a cliff ends with the label of its equality step" '(cliff (-> a c 1) (= a b 1))
    (decreasing '((= a b 1) (-> a c 1) (-> b c 2)) >))
  (test-equal "a cliff must be closed" '(cliff (-> b c) (= b a))
    (source-decreasing '((= a b) (-> b c)) '((a . 1) (b . 1) (c . 0))))
  (test-refusal "(-> a b) has no label" (decreasing '((-> a b)) >))
  (test-refusal argument-error? "STEPS must" (make-abstract-system '((-> a)))))

(test-group "equivalence of systems"
  (let ((first (make-abstract-system '((= a b) (-> a c))))
        (second (make-abstract-system '((-> b c) (= b a))))
        (idle (make-abstract-system '((= a b)))))
    (test-assert "the same conversions" (conversion-equivalent? first second))
    (test-assert "but other normal forms" (not (normalization-equivalent? first second)))
    (test-assert "the same normal forms modulo"
      (normalization-equivalent? (abstract-system-modulo first) (abstract-system-modulo second)))
    (test-assert "other conversions" (not (conversion-equivalent? first idle)))
    (test-refusal argument-error? "differ in their equivalence"
      (conversion-equivalent? first (make-abstract-system '())))))

;; Relations as lists of pairs over the elements 0 to 3.
(define (product r s)
  (delete-duplicates
   (append-map (lambda (p)
                 (filter-map (lambda (q) (and (= (cdr p) (car q)) (cons (car p) (cdr q)))) s))
               r)))

(define (inverse r)
  (map (match-lambda ((a . b) (cons b a))) r))

(define (closure r)
  (let* ((short (append (map cons (iota 4) (iota 4)) r))
         (longer (product short short)))
    (product longer longer)))

(define (naive-church-rosser? steps)
  (define (pairs kind)
    (filter-map (match-lambda ((sign a b _) (and (eq? sign kind) (cons a b)))) steps))
  (define (symmetric-closure r) (closure (append r (inverse r))))
  (let ((down (closure (pairs '->))))
    (lset<= equal?
            (symmetric-closure (append (pairs '->) (pairs '=)))
            (product (product down (symmetric-closure (pairs '=))) (inverse down)))))

(test-group "random systems"
  (let* ((state (seed->random-state 1))
         (systems (map (lambda (round)
                         (list-tabulate (+ 2 (modulo round 5))
                                        (lambda (_)
                                          (cons (if (zero? (random 4 state)) '= '->)
                                                (list-tabulate 3 (lambda (_) (random 4 state)))))))
                       (iota 300)))
         (confluent (filter naive-church-rosser? systems))
         (proved (filter (lambda (steps) (eq? (decreasing steps >) 'yes)) systems)))
    (test-equal "the decision agrees with the definition" confluent
      (filter (lambda (steps) (eq? (church-rosser steps) 'yes)) systems))
    (test-assert "decreasing systems are Church-Rosser" (lset<= eq? proved confluent))
    (test-assert "every outcome occurs" (< 20 (length proved) (length confluent) 280))))
