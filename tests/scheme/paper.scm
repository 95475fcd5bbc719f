;;; The examples of Niederhauser, Hirokawa and Middeldorp, "Left-Linear Completion with AC Axioms",
;;; LMCS 21(2:10), 2025, by section.  Those on abstract systems are in abstract.scm, and those of
;;; Section 7 in general.scm.

(use-modules (scarp) (srfi srfi-1) (srfi srfi-64) (tests fixtures) (tests refusal))

(define (answer problem . options)
  (verdict-answer (apply check-church-rosser problem options)))

(define (of-kind kind problem pairs)
  (filter (lambda (pair) (eq? (critical-pair-kind pair) kind))
          (critical-pairs problem #:pairs pairs)))

(define (reducible? problem relation term)
  (pair? (rewrite-sequence (make-rewrite-system problem #:relation relation) term)))

(define (canonical problem . options)
  (verdict-witness (apply canonicalize problem options)))

;;; Sections 2 and 3

(define (five-rules theory)
  (given theory '((f (+ a x)) x) '((f (+ x a)) x) '((f (+ b x)) x) '((f (+ x b)) x) '(a b)))

(test-equal "six critical peaks, of which three are prime"
  '(6 (((f (+ b x)) x) ((f (+ x b)) x) (b b)) yes)
  (list (length (critical-pairs (five-rules '()) #:pairs 'all))
        (pair-sexps (critical-pairs (five-rules '())))
        (answer (five-rules '()))))

(test-equal "modulo commutativity there are four cliffs, of which two are prime"
  '((((f (+ a x)) x) ((f (+ b x)) x) ((f (+ x a)) x) ((f (+ x b)) x))
    (((f (+ b x)) x) ((f (+ x b)) x)))
  (map (lambda (pairs) (pair-sexps (of-kind 'cliff (five-rules '((C +))) pairs))) '(all prime)))

(test-equal "the five rules are Church-Rosser modulo commutativity by both criteria" '(yes yes)
  (map (lambda (pairs) (answer (five-rules '((C +))) #:pairs pairs)) '(all prime)))

(define addition (given '((AC +)) '((+ 0 y) y) '((+ (s x) y) (s (+ x y)))))

(test-equal "R is within R,AC, which is within R/AC" '((#f #t #t) (#f #f #t))
  (map (lambda (problem term)
         (map (lambda (relation) (reducible? problem relation term)) '(R R,AC R/AC)))
       (list addition (given '((AC +)) '((+ a b) c)))
       '((+ y (s x)) (+ (+ a d) b))))

(test-assert "a step of R/AC inside a sum"
  (equivalent? addition (cdar (rewrite-sequence (make-rewrite-system addition #:relation 'R/AC)
                                                '(+ y (s x))))
               '(s (+ x y))))

(define diagonal (given '((AC +)) '((f x x) x)))

(test-equal "without left-linearity, joinable pairs prove nothing" '(() maybe #f)
  (list (critical-pairs diagonal #:pairs 'all)
        (answer diagonal)
        (joinable? (make-rewrite-system diagonal) '(+ x y) '(f (+ x y) (+ y x)))))

(test-equal "with no theory, left-linearity is not needed" 'yes (answer (given '() '((f x x) x))))

(define looping
  (given '((AC +))
          '((+ (+ b a) a) (+ a (+ a b))) '((+ (+ a b) a) (+ a (+ a b)))
         '((+ (+ a a) b) (+ a (+ a b)))
          '((+ a (+ a b)) (+ b (+ a a))) '((+ b (+ a a)) c)
          '((+ a (+ a b)) (+ a (+ b a))) '((+ a (+ b a)) d)
          '((+ b (+ (+ a a) x)) (+ (+ b (+ a a)) x)) '((+ (+ x b) (+ a a)) (+ x (+ b (+ a a))))
          '((+ a (+ (+ b a) x)) (+ (+ a (+ b a)) x)) '((+ (+ x a) (+ b a)) (+ x (+ a (+ b a))))))

(test-equal "plain termination is not enough" '(no #f #f)
  (list (verdict-answer (prove-termination looping))
        (eq? (answer looping) 'yes)
        (joinable? (make-rewrite-system looping) 'c 'd)))

;;; Sections 4 and 5

(define four-rules '(((f (+ x y)) (+ (f x) (f y))) ((f 0) 0) ((+ x 0) x) ((+ 0 x) x)))

(test-assert "the homomorphism completes to four rules under the given interpretation"
  (let ((result (complete homomorphism #:order squares #:strategy eager)))
    (and (eq? (result-answer result) 'yes) (null? (result-assumptions result))
         (apply has-rules? result four-rules))))

(define unit (given '((AC +)) '((+ x 0) x)))

(define (after-cliffs . options)
  (let ((run (apply make-run unit options)))
    (deduce-cliffs! run (orient-smallest! run))
    run))

(test-assert "the unit rule has four prime cliffs, which A adds as rules"
  (has-rules? (after-cliffs) '((+ x 0) x) '((+ 0 x) x) '((+ x (+ 0 y)) (+ x y))
              '((+ x (+ y 0)) (+ x y))
              '((+ (+ x y) 0) (+ x y))))

(test-assert "B adds them as equations"
  (let ((run (after-cliffs #:system 'B)))
    (and (has-rules? run '((+ x 0) x))
         (member '(= (+ 0 x) x) (map equation->sexp (run-equations run))))))

(test-equal "collapsing or simplifying cliffs modulo AC would leave an incomplete system"
  '(#t no ((+ 0 x) x))
  (let ((verdict (check-church-rosser unit)))
    (list (joinable? (make-rewrite-system unit #:relation 'R/AC) '(+ 0 x) 'x)
          (verdict-answer verdict)
          (car (pair-sexps (list (verdict-witness verdict)))))))

(test-equal "so the kernel keeps the mirror rule whatever it simplifies with" '(#t #t #t)
  (map (lambda (relation) (has-rules? (complete unit #:strategy eager #:relation relation)
                                      '((+ x 0) x) '((+ 0 x) x)))
       '(R R,AC R/AC)))

(define additive (given '((AC +)) '((f (+ x y)) (+ (f x) (f y)))))

(test-assert "with no encompassment condition, one rule is enough"
  (has-rules? (result-run (complete additive #:strategy eager #:preference 'left-to-right))
              '((f (+ x y)) (+ (f x) (f y)))))

(test-assert "labelled rewriting's two steps"
  (equal? '((s (+ 0 x)) (s x))
          (map (compose term->sexp cdr)
               (rewrite-sequence (make-rewrite-system addition) '(+ (s 0) x)))))

(define hidden
  (given '() '((* 1 (+ (- x) x)) 0) '((* 1 (+ x (- x))) (+ x (- x))) '((+ (- x) x) (+ y (- y)))))

(test-equal "completion can fail although a complete presentation exists" '(maybe maybe yes #t #t)
  (let ((presentation (given '() '((* 1 0) 0) '((+ x (- x)) 0) '((+ (- x) x) 0)))
        (equations (problem-equations hidden)))
    (list (result-answer (complete hidden #:strategy eager #:preference 'left-to-right))
          (result-answer (complete (problem-with hidden #:theory (list (second equations))
                                                 #:equations (list (first equations)
                                                                   (third equations)))
                                   #:strategy eager #:preference 'left-to-right))
          (answer presentation)
          (every (lambda (equation)
                   (joinable? (make-rewrite-system presentation) (equation-left equation)
                              (equation-right equation)))
                 equations)
          (every (lambda (axiom)
                   (string? (refusal input-error?
                                     (lambda () (problem-with hidden #:theory (list axiom))))))
                 (list (first equations) (third equations))))))

;;; Section 6

(test-assert "one of two right-equivalent variants is dropped"
  (let ((rules '(((* (s x) y) (+ (* x y) y)) ((* y (s x)) (+ (* x y) y)))))
    (apply has-rules?
           (canonical (apply given '((AC + *)) '((* (s x) y) (+ y (* x y))) rules) #:right-only? #t)
           rules)))

(define from-cliffs
  '(((+ x (+ 0 y)) (+ x y)) ((+ x (+ y 0)) (+ x y)) ((+ (+ x y) 0) (+ x y))
    ((+ 0 (+ x y)) (+ x y)) ((+ (+ 0 x) y) (+ x y)) ((+ (+ x 0) y) (+ x y))))

(define unreduced
  (apply given '((AC +))
         `(,@four-rules ,@from-cliffs
           ((f (+ y x)) (+ (f x) (f y)))
           ((f (+ x (+ y z))) (+ (f (+ x y)) (f z))) ((f (+ (+ x y) z)) (+ (f x) (f (+ y z)))))))

(test-assert "the first stage reduces the right sides and drops the variant"
  (apply has-rules? (canonical unreduced #:right-only? #t)
         `(,@four-rules ,@from-cliffs
           ((f (+ x (+ y z))) (+ (+ (f x) (f y)) (f z)))
                        ((f (+ (+ x y) z)) (+ (f x) (+ (f y) (f z)))))))

(test-assert "the second stage leaves the four rules"
  (apply has-rules? (canonical unreduced) four-rules))

(test-equal "reducedness before, between and after the stages" '((#f #f) (#f #t) (#t #t))
  (map (lambda (problem) (list (left-reduced? problem) (right-reduced? problem)))
       (list unreduced (canonical unreduced #:right-only? #t) (canonical unreduced))))

(define swapped (given '((AC +)) '((f (+ x y)) (+ (f y) (f x)))))

(test-assert "two variants do not delete each other"
  (has-rules? (canonical (problem-with additive #:equations (append-map problem-equations
                                                                        (list additive swapped))))
              '((f (+ x y)) (+ (f x) (f y)))))

(test-equal "canonical systems are unique only up to right-equivalent variants" '(yes yes #t #f)
  (list (answer additive #:order squares) (answer swapped #:order squares)
        (same-rules? additive swapped)
        (same-rules? (problem-with additive #:theory '()) swapped)))

(define monoid (given '((A *)) '((* x 1) x)))

(test-equal "elementary completion in A keeps the cliff for ever, and B can delete it"
  '(maybe #t #f)
  (let* ((result (complete monoid #:strategy elementary #:steps 200000))
         (in-b (make-run monoid #:system 'B))
         (cliff '(* x (* y 1))))
    (deduce-cliffs! in-b (orient-smallest! in-b) #:simplify? #t)
    (list (result-answer result)
          (any (lambda (rule) (equal? (term->sexp (rule-left rule)) cliff)) (result-rules result))
          (any (lambda (equation) (equal? (term->sexp (equation-left equation)) cliff))
               (run-equations in-b)))))

(test-equal "with a unit modulo AC, elementary completion ends in B alone" '(maybe yes)
  (map (lambda (system)
         (result-answer (complete unit #:strategy elementary #:system system #:steps 200000)))
       '(A B)))

(define reduced (given '() '((f (g x a)) x) '((f (g a x)) (f (f a))) '((g a a) a)))

;; The paper's text gives the second prime pair as f(f(a)) = a; its picture has it right.
(test-equal "even a reduced system has fewer prime pairs" '(3 (((f (f a)) (f a)) ((f a) a)) no yes)
  (list (length (pair-sexps (critical-pairs reduced #:pairs 'all)))
        (pair-sexps (critical-pairs reduced))
        (answer reduced)
        (answer (problem-with reduced
                              #:equations (cons '(= (f a) a) (problem-equations reduced))))))

;;; Section 9

(define (left-linearly problem)
  (let ((result (complete problem #:left-linear? #t #:steps 1e9)))
    (and (eq? (result-answer result) 'yes) (eq? (problem-relation (result-problem result)) 'R)
         result)))

(test-equal "the Eckmann-Hilton argument" '(4 #t #t)
  (let ((result (left-linearly (given '((AC + *)) '((+ 0 x) x) '((+ x 0) x) '((* 1 x) x)
                                      '((* x 1) x)
                                       '((* (+ x y) (+ z u)) (+ (* x z) (* y u)))))))
    (list (length (result-rules result)) (valid? result 0 1) (valid? result '(+ x y) '(* x y)))))

(define lists
  '(((+ x 0) x) ((+ x (s y)) (s (+ x y)))
    ((add nil nil) 0) ((add (c x l) nil) (+ x (add l nil))) ((add nil (c x l)) (+ x (add nil l)))
    ((add (c x l) (c y u)) (+ (+ x y) (add l u)))
    ((append nil l) l) ((append (c x l) u) (c x (append l u)))
    ((rev nil) nil) ((rev (c x l)) (append (rev l) (c x nil))) ((rev (rev l)) l)))

(define (as-the-paper-does theory equations)
  (complete (apply given theory equations) #:strategy eager #:preference 'left-to-right
            #:steps 1e9))

(test-assert "addition on lists gains three rules"
  (apply has-rules? (as-the-paper-does '((AC +)) lists)
         '((+ 0 x) x) '((+ (s x) y) (s (+ y x))) '((rev (append l (c x nil))) (c x (rev l))) lists))

(define arithmetic
  '(((+ 0 x) x) ((+ (s x) y) (s (+ x y))) ((* 0 x) 0) ((* (s x) y) (+ (* x y) y))
    ((* (+ x y) z) (+ (* x z) (* y z)))
    ((- 0 x) 0) ((- x 0) x) ((- (s x) (s y)) (- x y))
    ((div 0 (s y)) 0) ((div (s x) (s y)) (s (div (- x y) (s y))))))

;; The paper lists the first four; its table counts the fifth.
(test-assert "arithmetic with division gains five rules"
  (apply has-rules? (as-the-paper-does '((AC + *)) arithmetic)
         '((+ x 0) x) '((* x 0) 0) '((+ x (s y)) (s (+ y x))) '((* x (s y)) (+ (* y x) x))
         '((* z (+ x y)) (+ (* x z) (* y z))) arithmetic))

(test-assert "the default strategy completes both left-linearly too"
  (and (left-linearly (apply given '((AC +)) lists))
       (left-linearly (apply given '((AC + *)) arithmetic))))
