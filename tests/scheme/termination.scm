(use-modules (scarp budget)
             (scarp error)
             (scarp problem)
             (scarp termination)
             (srfi srfi-34)
             (srfi srfi-64))

(define (system theory . rules)
  (make-problem #:variables '(x y) #:theory theory #:equations rules))

(define division
  (system '((AC +))
          '(-> (+ x 0) x)
          '(-> (+ x (s y)) (s (+ x y)))
          '(-> (- x 0) x)
          '(-> (- (s x) (s y)) (- x y))
          '(-> (div (s x) (s y)) (s (div (- x y) (s y))))))

(define (answer . arguments)
  (verdict-answer (apply prove-termination arguments)))

(define (explains? verdict . phrases)
  (and-map (lambda (phrase) (string-contains (verdict-explanation verdict) phrase)) phrases))

(define (raised thunk)
  (guard (exception (#t exception))
    (thunk)))

(test-equal "division terminates" 'yes (answer division))

(test-assert "the proof shows the pair and what removes it"
  (explains? (prove-termination division) "div#(s(x),s(y)) -> div#(-(x,y),s(y))" "div#(x,y) = "))

(test-equal "no simplification order proves it" 'maybe (answer division #:methods '(kbo rpo)))

(test-equal "no rules terminate" 'yes (answer (system '())))

(test-equal "the answer depends on the theory"
  '(yes no)
  (map (lambda (theory) (answer (system theory '(-> (+ a b) (+ b a))))) '(() ((C +)))))

(test-assert "a loop within a larger sum is shown"
  (explains? (prove-termination (system '((AC +)) '(-> (+ a b) (+ a c)) '(-> (+ c d) (+ b d))))
             "loop" "+(a,+(b,d))" "+(a,+(c,d))"))

(test-equal "a further axiom is respected"
  'yes
  (answer (system '((= (f (g x)) (g (f x)))) '(-> (f (f x)) (g x)))))

(test-assert "the same question gets the same proof"
  (string=? (verdict-explanation (prove-termination division))
            (verdict-explanation (prove-termination division))))

(test-assert "an unknown method is refused"
  (argument-error? (raised (lambda () (prove-termination division #:methods '(magic))))))

(test-assert "the budget is obeyed"
  (budget-exhausted?
   (raised (lambda () (call-with-budget (lambda () (prove-termination division)) #:steps 1000)))))
