;;; Tests that Scarp raises an error, and says why.

(define-module (tests refusal)
  #:use-module (scarp error)
  #:use-module (srfi srfi-64)
  #:export (failure refusal test-refusal))

(define (failure thunk)
  "Return the exception that THUNK raises, or #f."
  (with-exception-handler identity (lambda () (thunk) #f) #:unwind? #t))

(define (refusal kind? thunk)
  "Return the message of the exception that THUNK raises, if it satisfies KIND?, and otherwise #f."
  (let ((error (failure thunk)))
    (and (kind? error) (error-message error))))

(define-syntax test-refusal
  (syntax-rules ()
    "Test that EXPRESSION raises an error with WORDS in it, by default an input error."
    ((_ words expression) (test-refusal input-error? words expression))
    ((_ kind? words expression)
     (test-equal words words
       (let ((error (failure (lambda () expression))))
         (cond ((not (kind? error)) error)
               ((string-contains (error-message error) words) words)
               (else (error-message error))))))))
