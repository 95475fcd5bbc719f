;;; Rewriting with a fixed set of rules.

(define-module (scarp rewrite)
  #:use-module (scarp internal data)
  #:use-module (scarp internal define)
  #:use-module (scarp internal raise)
  #:use-module (scarp internal system)
  #:re-export (rewrite-system? rewrite-system-problem)
  #:export (make-rewrite-system
            normalize
            rewrite-sequence
            joinable?))

(define* (make-rewrite-system problem #:key relation)
  "Return the rewrite system whose rules are the equations of PROBLEM, from left to right.
RELATION is R for plain rewriting, R,AC for matching modulo AC, or R/AC for rewriting any equivalent
term.  It defaults to the problem's relation, and else to R."
  (check-arguments make-rewrite-system (problem problem?) (relation (optional relation?)))
  (problem->system problem relation))

(define (normalize system term)
  "Return the innermost normal form of TERM, a term or an S-expression, under SYSTEM."
  (check-arguments normalize (system rewrite-system?))
  (system-normalize system term))

(define (rewrite-sequence system term)
  "Return the innermost steps from TERM to a normal form under SYSTEM, each as (RULE . REDUCT)."
  (check-arguments rewrite-sequence (system rewrite-system?))
  (system-sequence system term))

(define (joinable? system left right)
  "Return true if the normal forms of LEFT and RIGHT under SYSTEM are equivalent modulo its theory.
Raise an exception if the theory's axioms leave that unknown."
  (check-arguments joinable? (system rewrite-system?))
  (case (system-joins system left right)
    ((yes assumed) #t)
    ((no) #f)
    (else (raise-scarp-error "it is unknown whether the normal forms are equivalent"))))
