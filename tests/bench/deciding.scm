;;; Deciding many small equations with `valid?', beside Maude on the same rules.

(define-module (tests bench deciding)
  #:use-module (ice-9 format)
  #:use-module (scarp)
  #:use-module (srfi srfi-1)
  #:use-module (tests bench measure)
  #:use-module (tests bench rewriting)
  #:use-module (tests support)
  #:export (benchmark-deciding))

;; Each is a file, its involution, and the binary symbols and leaves to draw from.
(define algebras
  '(("group.trs" i (*) (x y z e))
    ("commutative-ring.trs" - (+ + *) (x y z 0 1))))

(define side-size 25)

;; Every second equation is valid, and the others seldom are.
(define (random-equations count inverse operations leaves)
  (define state (seed->random-state 1))
  (define (pick choices)
    (list-ref choices (random (length choices) state)))
  (define (term size)
    (cond ((= size 1) (pick leaves))
          ((or (= size 2) (zero? (random 6 state))) (list inverse (term (- size 1))))
          (else (let ((part (+ 1 (random (- size 2) state))))
                  (list (pick operations) (term part) (term (- size 1 part)))))))
  (define (equation number)
    (let ((left (term side-size)))
      (list left (if (even? number) `(,inverse (,inverse ,left)) (term side-size)))))
  (list-tabulate count equation))

;; The interpreter takes minutes over so many uses of `match'.
(define (sexp->text sexp)
  (cond ((pair? sexp)
         (string-append (sexp->text (car sexp)) "(" (string-join (map sexp->text (cdr sexp)) ",")
                        ")"))
        ((symbol? sexp) (symbol->string sexp))
        (else (number->string sexp))))

(define (reduction sides)
  (string-append "red " (sexp->text (cons 'same sides)) " .\n"))

(define (run-maude problem commands)
  (measure maude 300
           #:input (string-append
                    (call-with-output-string
                      (lambda (port) (write-problem problem port #:format 'maude)))
                    "fmod SAME is pr SCARP . op same : Term Term -> Term . ops yes no : -> Term .
                       vars x y z : Term . eq same(x,x) = yes . eq same(x,y) = no [owise] . endfm
                     set show command off . set show stats off .\n"
                    commands "quit\n")))

;; Returns true if the answers agree.
(define (compare algebra count)
  (let* ((result (complete (read-problem (project-file (in-vicinity "examples" (car algebra))))))
         (rules (result-problem result))
         (equations (apply random-equations count (cdr algebra)))
         (commands (string-concatenate (map reduction equations)))
         (theirs (run-maude rules commands))
         (idle (run-maude (problem-with rules #:equations '()) commands))
         (start (begin (gc) (get-internal-real-time)))
         (answers (map (lambda (sides) (valid? result (car sides) (cadr sides))) equations))
         (seconds (/ (- (get-internal-real-time) start) 1.0 internal-time-units-per-second))
         (agree? (equal? answers (map (lambda (line) (string-suffix? "yes" line))
                                      (maude-results (measured-output theirs))))))
    (format #t "~32a~{~12,2f s~}  ~a~%" (car algebra)
            (list seconds (measured-seconds theirs) (measured-seconds idle))
            (if agree? "same answers" "different answers"))
    (force-output)
    agree?))

(define (benchmark-deciding count)
  "Decide COUNT equations in each algebra.  Return true if Maude gives the same answers."
  (format #t "~32a~{~14@a~}~%" (format #f "deciding ~a equations" count)
          '("valid?" "maude" "with no rules"))
  (let ((outcomes (map-in-order (lambda (algebra) (compare algebra count)) algebras)))
    (newline)
    (every identity outcomes)))
