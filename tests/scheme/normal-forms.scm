;;; `joinable?' reads short terms in another way than long ones and than `normalize'.

(use-modules (scarp) (srfi srfi-1) (srfi srfi-64))

(define (system relation)
  (make-rewrite-system (make-problem #:variables '(x y) #:theory '((AC +) (C g))
                                     #:equations '((-> (+ a (+ b x)) (h x)) (-> (g x 0) x)))
                       #:relation relation))

(define (tower height sexp)
  (fold (lambda (_ inner) (list 'h inner)) sexp (iota height)))

(test-equal "surplus arguments nest to the right" '(#t #f #t #t)
  (append-map (lambda (rules)
                (list (joinable? rules '(+ a b y c) '(h (+ c y)))
                      (joinable? rules '(+ b a (g 0 c)) '(h c))))
              (list (system 'R) (system 'R/AC))))

(test-assert "the answer does not depend on the length"
  (let ((rules (system 'R/AC)))
    (every (lambda (height)
             (and (joinable? rules (tower height '(+ y b a)) (tower (+ height 1) 'y))
                  (not (joinable? rules (tower height '(+ y b a)) (tower height 'y)))))
           (iota 300))))

(test-assert "a term object may stand inside an S-expression"
  (let ((rules (system 'R)))
    (joinable? rules `(g ,(normalize rules '(h x)) 0) '(h x))))

(test-equal "malformed and circular terms are refused" '(#t #t #t)
  (let ((loop (list 'h #f)))
    (set-car! (cdr loop) loop)
    (map (lambda (sexp)
           (with-exception-handler input-error?
             (lambda () (joinable? (system 'R/AC) 'a sexp) #f)
             #:unwind? #t))
         (list loop '(g a . b) '(g a)))))
