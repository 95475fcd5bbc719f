;;; Normal forms beside Maude.  A workload is a file NAME.term, with its rules in NAME.trs.

(define-module (tests bench rewriting)
  #:use-module (ice-9 format)
  #:use-module (ice-9 match)
  #:use-module (scarp problem)
  #:use-module (scarp syntax)
  #:use-module (srfi srfi-1)
  #:use-module (tests bench measure)
  #:use-module (tests support)
  #:export (benchmark-rewriting maude maude-results))

;; Maude recurses on the depth of terms.
(define maude
  '("sh" "-c"
    "ulimit -s $(ulimit -H -s); exec maude -no-banner -no-prelude -no-advise -no-wrap -batch"))

;; Each term is the right side of a further rule, so that it is renamed with the others.
(define (maude-input problem . texts)
  (let* ((names (list-head '(benchmarkTerm benchmarkResult) (length texts)))
         (starts (map (lambda (name text) `(= ,name ,(string->term problem text))) names texts))
         (whole (problem-with problem #:equations (append starts (problem-equations problem)))))
    (call-with-output-string
      (lambda (port)
        (write-problem whole port #:format 'maude)
        (format port "set print mixfix off .~%~{red ~a .~%~}quit~%" names)))))

(define (maude-results output)
  (filter (lambda (line) (string-prefix? "result " line)) (string-split output #\newline)))

;; Maude orders the arguments of a sum by its module, so both terms go into the same one.
(define (maude-agrees? problem term normal-form)
  (match (maude-results (second (run-program maude #:input (maude-input problem term normal-form))))
    ((one other) (string=? one other))
    (_ #f)))

;; Returns the ratio of the times, or #f unless Maude takes both terms to one normal form.
(define (race file limit)
  (let* ((rules (string-append (string-drop-right file (string-length "term")) "trs"))
         (problem (read-problem rules))
         (term (read-file file))
         (relation (if (null? (problem-theory problem)) "R" "R/AC"))
         (ours (measure (list "scarp" "normalize" "--simp" relation rules "-") limit #:input term))
         (theirs (measure maude limit #:input (maude-input problem term)))
         (agree? (and (pair? (maude-results (measured-output theirs)))
                      (not (string-null? (measured-output ours)))
                      (maude-agrees? problem term (measured-output ours))))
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
      (format #t "~%scarp / maude on ~a of ~a: geometric mean ~,2f, worst ~,2f~%~%"
              (length ratios) (length files) (geometric-mean ratios) (apply max ratios)))
    (every identity outcomes)))
