;;; The record behind orders.  src/guile/order.h defines descriptions and their components.

(define-module (scarp internal order)
  #:use-module (ice-9 match)
  #:use-module (scarp internal data)
  #:use-module (scarp internal define)
  #:use-module (scarp internal engine)
  #:use-module (scarp internal sexp)
  #:export (make-order order? order-problem order-components order->string
            order-description
            description->order
            compare-terms
            interpret-term))

(define-primitives "order" %check-order %compare %interpret)

;; A component belongs to a description, or is a procedure that answers as `compare-terms' does.
(define-record <order> make-order
  (order? "Return true if OBJECT is an order.")
  (lambda (order port) (simple-format port "#<order ~a>" (order-text order)))
  (problem order-problem)
  (components order-components)
  (text order-text))

(define (order->string order)
  "Return ORDER in the notation of `string->order', which reads it back if ORDER is checked."
  (check-arguments order->string (order order?))
  (string-copy (order-text order)))

;; Returns #f for an order that the engine cannot evaluate.
(define (order-description order)
  (let ((components (order-components order)))
    (and (not (or-map procedure? components)) components)))

;; Raises an input error unless DESCRIPTION is a reduction order for PROBLEM.
(define (description->order problem description)
  (match (%check-order (problem-language problem) description)
    ((description . text) (make-order problem description text))))

;; Returns the symbol > or >=, or #f.  S and T are terms or S-expressions.
(define (compare-terms order s t)
  (define problem (order-problem order))
  (define (->term object)
    (if (term? object) object (make-term (->tree problem object))))
  (let next ((components (order-components order)))
    (match components
      (() '>=)
      ((component . rest)
       (match (if (procedure? component)
                  (component (->term s) (->term t))
                  (%compare (problem-language problem) (list component) s t))
         ('>= (next rest))
         (answer answer))))))

;; Returns a list of (coefficient (variable . exponent) ...).
(define (interpret-term order term assignment)
  (%interpret (problem-language (order-problem order)) (order-description order) term assignment))
