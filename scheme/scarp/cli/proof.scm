;;; scarp prove, and --vp

(define-module (scarp cli proof)
  #:use-module (ice-9 match)
  #:use-module (scarp cli input)
  #:use-module (scarp cli request)
  #:use-module (scarp cli running)
  #:use-module (scarp cli state)
  #:use-module (scarp completion)
  #:use-module (scarp internal engine)
  #:use-module (scarp problem)
  #:use-module (scarp run)
  #:use-module (scarp syntax detect)
  #:use-module (scarp syntax source)
  #:use-module (scarp syntax wst)
  #:use-module (scarp term)
  #:use-module (srfi srfi-1)
  #:autoload (scarp cli derivation) (derivation-text)
  #:autoload (scarp syntax names) (string->name)
  #:autoload (scarp syntax tptp) (read-tptp)
  #:export (prove-command))

;; Returns the variables of "[VAR x y][s == t]" and the text of its equation, or #f.
(define (split-brackets text)
  (let* ((text (string-trim-both text))
         (close (and (string-prefix-ci? "[VAR" text) (string-index text #\])))
         (rest (and close (string-trim (substring text (+ close 1))))))
    (and rest (string-prefix? "[" rest) (string-suffix? "]" rest)
         (cons (map string->name (string-tokenize (substring text 4 close)))
               (substring rest 1 (- (string-length rest) 1))))))

(define (with-goal problem text)
  (match (or (split-brackets text) (cons '() text))
    ((variables . equation)
     (let ((problem (problem-with problem #:goals '()
                                  #:variables (lset-union eqv? (problem-variables problem)
                                                          variables))))
       (problem-with problem
                     #:goals (list (read-wst-equation problem (argument->source equation))))))))

;; Returns the problem with its goals, and the SZS words for yes and no, or #f.
(define (read-question request)
  (let ((source (request-source request)))
    (match (list (cdr (request-operands request)) (option request 'vp))
      ((or ((text) #f) (() (? string? text)))
       (values (with-goal (source->problem source) text) #f))
      ((() #f)
       (unless (eq? (source-format source) 'tptp)
         (usage-error "give the equation to prove, as 's == t'"))
       (call-with-values (lambda () (read-tptp source))
         (lambda (problem conjecture?)
           (when (null? (problem-goals problem))
             (usage-error "~a has no goal; give one as 's == t'" (source-file source)))
           (values problem
                   (if conjecture?
                       '("Theorem" "CounterSatisfiable")
                       '("Unsatisfiable" "Satisfiable"))))))
      (_ (usage-error "give the equation once: as an argument or with --vp")))))

;; One goal that holds settles the question.  No needs them all to fail.
(define (prove-any problem options)
  (let next ((goals (problem-goals problem)) (undecided #f))
    (let* ((result (apply prove-goal problem (car goals) options))
           (undecided (or undecided (and (eq? (result-answer result) 'maybe) result))))
      (cond ((eq? (result-answer result) 'yes) result)
            ((null? (cdr goals)) (or undecided result))
            (else (next (cdr goals) undecided))))))

(define (status-line request result words)
  (simple-format #f "% SZS status ~a for ~a\n"
                 (match (result-answer result)
                   ('yes (first words))
                   ('no (second words))
                   ('maybe "GaveUp"))
                 (let ((name (basename (request-file request))))
                   (string-take name (or (string-rindex name #\.) (string-length name))))))

(define (describe-sequence sequence)
  (match sequence
    ((start . steps)
     (string-concatenate
      (cons* "   " (term->string start) "\n"
             (map (match-lambda
                    ((rule . reduct)
                     (string-append "-> " (term->string reduct) "    by " (show-item rule) "\n")))
                  steps))))))

;; An existential goal is proved by way of further equations, which come first.
(define (describe-encoding problem result)
  (match (drop-right (problem-equations (run-input (result-run result)))
                     (length (problem-equations problem)))
    (() "")
    (added
     (simple-format #f "The goal has a solution exactly when the terms below are equal, given ~a.\n"
                    (string-join (map show-item added) " and ")))))

(define (describe request problem result)
  (string-append (assumption-lines result "Assuming that ~a.\n")
                 (describe-encoding problem result)
                 (string-join (map describe-sequence (result-sequences result)) "\n")
                 (if (option request 'proof) (derivation-text result) "")))

(define (sequence-arrays result)
  (list->vector (map (match-lambda
                       ((start . steps)
                        (list->vector (map term->string (cons start (map cdr steps))))))
                     (result-sequences result))))

(define (prove-command request)
  (define-values (problem words) (read-question request))
  (let ((result (run-request request problem (lambda options (prove-any problem options)))))
    (call-unmetered
     (lambda ()
       (result->reply request result
                      (lambda () (describe request problem result))
                      (lambda ()
                        `((sequences . ,(sequence-arrays result))))
                      #:heading (if words (status-line request result words) ""))))))
