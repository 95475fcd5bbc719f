;;; From the terms and S-expressions that users pass to the trees that primitives take.

(define-module (scarp internal sexp)
  #:use-module (scarp internal data)
  #:use-module (scarp internal engine)
  #:export (read-sexps
            ->tree))

(define-primitives "term" %read-sexps)

;; Returns (language tree ...), where the language has gained the new symbols.
(define (read-sexps language sexps)
  (%read-sexps language sexps))

(define (->tree problem term-or-sexp)
  (cadr (read-sexps (problem-language problem) (list term-or-sexp))))
