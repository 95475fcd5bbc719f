;;; Normal forms beside Maude.  A workload is a file NAME.term, with its rules in NAME.trs.

(define-module (tests bench rewriting)
  #:use-module (ice-9 format)
  #:use-module (scarp problem)
  #:use-module (scarp syntax)
  #:use-module (srfi srfi-1)
  #:use-module (tests bench measure)
  #:use-module (tests support)
  #:export (benchmark-rewriting))

;; Maude recurses on the depth of terms.
(define maude
  '("sh" "-c"
    "ulimit -s $(ulimit -H -s); exec maude -no-banner -no-prelude -no-advise -no-wrap -batch"))

;; The term is the right side of a further rule, so that it is renamed with the others.
(define (maude-input problem text)
  (let ((start `(= benchmarkTerm ,(string->term problem text))))
    (call-with-output-string
      (lambda (port)
        (write-problem (problem-with problem #:equations (cons start (problem-equations problem)))
                       port
                       #:format 'maude)
        (display "set print mixfix off .\nred benchmarkTerm .\nquit\n" port)))))

(define (maude-result output)
  (let ((start (string-contains output "result Term:")))
    (and start (substring output start))))

(define (maude-normal-form problem text)
  (maude-result (second (run-program maude #:input (maude-input problem text)))))

;; Returns the ratio of the times, or #f unless Maude takes both terms to one normal form.
(define (race file limit)
  (let* ((rules (string-append (string-drop-right file (string-length "term")) "trs"))
         (problem (read-problem rules))
         (term (read-file file))
         (relation (if (null? (problem-theory problem)) "R" "R/AC"))
         (ours (measure (list "scarp" "normalize" "--simp" relation rules "-") limit #:input term))
         (theirs (measure maude limit #:input (maude-input problem term)))
         (expected (maude-result (measured-output theirs)))
         (agree? (and expected
                      (not (string-null? (measured-output ours)))
                      (equal? expected
                              (maude-normal-form problem (measured-output ours)))))
         (ratio (and agree? (/ (measured-seconds ours) (measured-seconds theirs)))))
    (format #t "~32a~{  ~7,3f s ~6,1f MiB~}  ~a~%" (basename rules)
            (append-map (lambda (measurement)
                          (list (measured-seconds measurement) (measured-mebibytes measurement)))
                        (list ours theirs))
            (if ratio (format #f "~,2f" ratio) "no common result"))
    (force-output)
    ratio))

(define (benchmark-rewriting files limit)
  "Normalise the terms in FILES with LIMIT seconds for each.  Return true if all results agree."
  (format #t "~32a~{  ~20a~}  ratio~%" "rewriting" '("scarp" "maude"))
  (let* ((outcomes (map-in-order (lambda (file) (race file limit)) files))
         (ratios (filter identity outcomes)))
    (unless (null? ratios)
      (format #t "~%scarp / maude on ~a of ~a: geometric mean ~,2f, worst ~,2f~%"
              (length ratios) (length files) (geometric-mean ratios) (apply max ratios)))
    (every identity outcomes)))
