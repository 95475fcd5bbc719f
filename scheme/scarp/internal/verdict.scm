;;; The answer to a question about a rewrite system, with its grounds.

(define-module (scarp internal verdict)
  #:use-module (scarp internal define)
  #:export (make-verdict verdict? verdict-answer verdict-explanation verdict-witness))

(define-record <verdict> make-verdict
  (verdict? "Return true if OBJECT is a verdict.")
  (lambda (verdict port) (simple-format port "#<verdict ~a>" (verdict-answer verdict)))
  (answer verdict-answer "Return the answer of VERDICT: the symbol yes, no or maybe.")
  (explanation verdict-explanation "Return the grounds for VERDICT, as text.")
  (witness verdict-witness "Return the object that VERDICT rests on, or #f."))
