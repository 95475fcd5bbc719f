;;; The records behind terms, equations, rules and problems.
;;;
;;; All are immutable and hold trees, the form in which terms cross into C: a variable is its name,
;;; and an application is (name argument ...) even with no arguments.  Trees never reach users.

(define-module (scarp internal data)
  #:use-module (ice-9 match)
  #:use-module (scarp internal define)
  #:export (tree->sexp write-tree tree->string
            make-term term? term-tree
            make-equation equation? equation-sides equation-id equation-owner
            make-rule rule? rule-sides rule-id rule-owner
            %make-problem problem? problem-language problem-pairs problem-relation
            problem-goal-data problem-equivalence
            problem-with-pairs
            language-variables language-symbols language-axioms has-theory?
            laws->bits bits->laws))

(define (tree->sexp tree)
  (match tree
    ((constant) constant)
    ((symbol . arguments) (cons symbol (map tree->sexp arguments)))
    (variable variable)))

;; As `write' would show its S-expression, up to a length that suits the REPL.
(define (write-tree tree port)
  (let ((room 200))
    (let show ((tree tree))
      (set! room (- room 1))
      (match tree
        ((constant) (write constant port))
        ((symbol . arguments)
         (display "(" port)
         (write symbol port)
         (let next ((arguments arguments))
           (cond ((null? arguments))
                 ((<= room 0) (display " ..." port))
                 (else (display " " port)
                       (show (car arguments))
                       (next (cdr arguments)))))
         (display ")" port))
        (variable (write variable port))))))

;; In the notation of WST, with an ellipsis for whatever comes after ROOM symbols.
(define* (tree->string tree #:optional (room +inf.0))
  (call-with-output-string
    (lambda (port)
      (let show ((tree tree))
        (let ((name (if (pair? tree) (car tree) tree)))
          (display (if (symbol? name) (symbol->string name) name) port))
        (set! room (- room 1))
        (when (and (pair? tree) (pair? (cdr tree)))
          (let next ((arguments (cdr tree)) (separator "("))
            (cond ((null? arguments))
                  ((<= room 0) (display separator port) (display "..." port))
                  (else (display separator port)
                        (show (car arguments))
                        (next (cdr arguments) ","))))
          (display ")" port))))))

(define-record <term> make-term
  (term? "Return true if OBJECT is a term.")
  (lambda (term port)
    (display "#<term " port)
    (write-tree (term-tree term) port)
    (display ">" port))
  (tree term-tree))

(define (write-sides noun id sides relation port)
  (simple-format port "#<~a " noun)
  (when id
    (simple-format port "~a: " id))
  (write-tree (car sides) port)
  (display relation port)
  (write-tree (cdr sides) port)
  (display ">" port))

;; Sides are a pair of trees.  The identifier and the owner are #f outside a run.
(define-record <equation> make-equation
  (equation? "Return true if OBJECT is an equation.")
  (lambda (equation port)
    (write-sides "equation" (equation-id equation) (equation-sides equation) " = " port))
  (sides equation-sides)
  (id equation-id "Return the number of EQUATION in its run, or #f if it belongs to none.")
  (owner equation-owner))

(define-record <rule> make-rule
  (rule? "Return true if OBJECT is a rule.")
  (lambda (rule port)
    (write-sides "rule" (rule-id rule) (rule-sides rule) " -> " port))
  (sides rule-sides)
  (id rule-id "Return the number of RULE in its run, or #f if it belongs to none.")
  (owner rule-owner))

;; The language is (variables symbols axioms), as src/guile/convert.h describes; each symbol is
;; (name arity bits).  A goal is (existential-variables . sides).
(define-record <problem> %make-problem
  (problem? "Return true if OBJECT is a problem.")
  (lambda (problem port)
    (let ((count (length (problem-pairs problem))))
      (simple-format port "#<problem ~a equation~a>" count (if (= count 1) "" "s"))))
  (language problem-language)
  (pairs problem-pairs)
  (relation problem-relation
            "Return the rewrite relation that PROBLEM's rules are meant for: R, R,AC, R/AC or #f.")
  (goals problem-goal-data)
  (equivalence problem-equivalence))

(define* (problem-with-pairs problem pairs relation
                             #:optional (language (problem-language problem)))
  (%make-problem language pairs relation (problem-goal-data problem) (problem-equivalence problem)))

(define (language-variables language) (car language))
(define (language-symbols language) (cadr language))
(define (language-axioms language) (caddr language))

(define (has-theory? language)
  (or (pair? (language-axioms language))
      (or-map (match-lambda ((_ _ bits) (positive? bits))) (language-symbols language))))

(define (laws->bits laws)
  (assq-ref '((A . 1) (C . 2) (AC . 3)) laws))

(define (bits->laws bits)
  (vector-ref #(#f A C AC) bits))
