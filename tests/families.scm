;;; Inputs of any size on which there is only linear work to do, as WST text.  The tests count the
;;; steps that they take, and the benchmark measures time and memory.

(define-module (tests families)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:export (systems equations workloads))

(define (text template . arguments)
  (apply simple-format #f template arguments))

(define (each count template)
  "Return COUNT copies of TEMPLATE, in which ~ stands for the copy's number and ^ for the next."
  (list-tabulate count
                 (lambda (number)
                   (define (fill mark value template)
                     (string-join (string-split template mark) (number->string value)))
                   (fill #\~ number (fill #\^ (+ number 1) template)))))

(define (tower symbol height leaf)
  (string-append (string-concatenate (make-list height (string-append symbol "(")))
                 leaf (make-string height #\))))

(define (nest symbol terms)
  (string-append (string-concatenate (map (lambda (term) (text "~a(~a," symbol term)) (cdr terms)))
                 (car terms) (make-string (length (cdr terms)) #\))))

;; The templates take turns, COUNT times each.
(define (sum count . templates)
  (nest "+" (concatenate (apply zip (map (lambda (template) (each count template)) templates)))))

(define (word number)
  (string-fold (lambda (digit term) (text "~a(~a)" (if (eqv? digit #\0) "a" "b") term))
               "x" (string-pad (number->string number 2) 20 #\0)))

(define (wst theory . rules)
  (text "(VAR x y z k)\n(THEORY ~a)\n(RULES\n~a\n)\n" theory
        (string-join (concatenate rules) "\n")))

(define (plain . rules)
  (apply wst "" rules))

(define (modulo-ac . rules)
  (string-append (apply wst "(AC + *)" rules) "(COMMENT relation: R/AC)\n"))

(define addition '("p(x,0) -> x" "p(x,s(y)) -> s(p(x,y))"))
(define cancellation '("+(x,0) -> x" "+(x,-(x)) -> 0"))

;; A family is (name size make), where SIZE is what the benchmark starts from.

;; Complete systems, though not all reduced.
(define systems
  `(("renamings" 5000 ,(lambda (n) (plain (each n "f~(x) -> g~(x)"))))
    ("table" 5000 ,(lambda (n) (plain (each n "f(x,a~) -> g(b~,x)"))))
    ("words" 2000 ,(lambda (n) (plain (map (lambda (i) (text "f(~a) -> x" (word i))) (iota n)))))
    ("chain" 5000 ,(lambda (n) (plain (each n "c~ -> c^"))))
    ("own variables" 5000
     ,(lambda (n) (string-append (text "(VAR ~a)" (string-join (each n "v~")))
                                 (plain (each n "f(a~,v~) -> g(v~)")))))
    ("homomorphisms" 3000 ,(lambda (n) (modulo-ac (each n "f~(+(x,y)) -> +(f~(x),f~(y))"))))
    ("ground sums" 3000 ,(lambda (n) (modulo-ac (each n "+(a~,b~) -> c~"))))
    ("inner sums" 3000 ,(lambda (n) (modulo-ac (each n "f(+(g~(x),b~)) -> h(x,c~)"))))
    ("accumulators" 3000 ,(lambda (n) (plain (each n "f~(x,s(y)) -> f~(s(s(x)),y)"))))
    ("deep term" 50000 ,(lambda (n) (plain (list (text "f(~a) -> g(x)" (tower "s" n "x"))))))
    ("long list" 10000 ,(lambda (n) (plain (list (text "c -> ~a" (nest "cons" (each n "a~")))))))
    ("wide sum" 10000
     ,(lambda (n) (modulo-ac (list (text "f(~a) -> c" (nest "+" (each n "a~")))))))))

;; These must be turned round, simplified or given new rules.
(define equations
  `(("projections" 3000 ,(lambda (n) (plain (each n "x -> f~(x,a~)"))))
    ("overlaps" 1000 ,(lambda (n) (plain (each n "f~(g~(x)) -> x") (each n "g~(a) -> b~"))))
    ("classes" 2000 ,(lambda (n) (plain (each n "a~ -> c") (each n "a~ -> b~"))))
    ("group and table" 2000
     ,(lambda (n) (plain (each n "f~(a) -> b~")
                         '("m(m(x,y),z) -> m(x,m(y,z))" "m(e,x) -> x" "m(i(x),x) -> e"))))
    ("wide redex" 5000
     ,(lambda (n) (modulo-ac cancellation (list (text "f(~a) -> c" (sum n "a~" "0" "-(a~)"))))))
    ("deep redex" 30000
     ,(lambda (n) (plain addition (list (text "f(p(0,~a)) -> c" (tower "s" n "0"))))))))

;; Here MAKE gives a system and a term.
(define workloads
  `(("deep term" 200000 ,(lambda (n) (list (plain addition) (text "p(0,~a)" (tower "s" n "0")))))
    ("cancellation" 20000 ,(lambda (n) (list (modulo-ac cancellation) (sum n "a~" "-(a~)"))))
    ("keys" 10000
     ,(lambda (n) (list (modulo-ac '("+(*(k,x),*(k,y)) -> *(k,g(x,y))"))
                        (sum n "*(a~,b~)" "*(a~,c~)"))))
    ("peeling" 10000
     ,(lambda (n) (list (modulo-ac '("f(+(e(x),+(d(x),y))) -> s(f(y))"))
                        (text "f(~a)" (sum n "e(a~)" "d(a~)" "e(b~)")))))
    ("path" 20000
     ,(lambda (n) (list (modulo-ac '("+(t(x),e(x,y)) -> t(y)"))
                        (text "+(t(a0),~a)" (sum n "e(a~,a^)")))))
    ("ground sums" 5000
     ,(lambda (n) (list (modulo-ac (each n "+(a~,b~) -> a^")) (text "+(a0,~a)" (sum n "b~")))))))
