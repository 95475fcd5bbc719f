;;; What ten times the input costs in time and memory, where the job is linear.

(define-module (tests bench scaling)
  #:use-module (ice-9 format)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (tests bench measure)
  #:use-module (tests families)
  #:use-module (tests support)
  #:export (benchmark-scaling))

(define limit 60)

;; Each is the families, then the words before the file.
(define jobs
  `((,(append systems equations) "complete")
    (,systems "check")
    (,systems "canonicalize")
    (,systems "convert" "--to" "ari")
    (,workloads "normalize")))

(define (attempt words input)
  (define (run rules . rest)
    `("scarp" ,@words ,(write-file "rules.trs" rules) ,@rest))
  (match input
    ((rules term) (measure (run rules "-") limit #:input term))
    (rules (measure (run rules) limit))))

(define (done? measurement)
  (let ((output (measured-output measurement)))
    (not (or (string-null? output) (string-prefix? "MAYBE" output) (string-prefix? "NO" output)))))

;; Returns the ratios of time and of memory, or #f if the job was not done.
(define (compare words family scale)
  (match family
    ((name size make)
     (let* ((size (max 2 (inexact->exact (round (* scale size)))))
            (both (map-in-order (lambda (n) (attempt words (make n))) (list size (* 10 size))))
            (seconds (map measured-seconds both))
            (mebibytes (map measured-mebibytes both))
            (ratios (and (every done? both)
                         (map (lambda (pair) (apply / (reverse pair))) (list seconds mebibytes)))))
       (format #t "~14a~18a~7d~{  ~6,2f s~}~{  ~5d MiB~}  ~a~%"
               (car words) name size seconds (map (compose inexact->exact round) mebibytes)
               (if ratios (format #f "~{~6,1f~^ ~}" ratios) "not done"))
       (force-output)
       ratios))))

(define (benchmark-scaling scale)
  "Run each job on SCALE times its usual size, and on ten times that.  Return true if all are done."
  (format #t "~32a~7@a~{~10@a~}~{~11@a~}    time memory~%" "scaling" "n" '("at n" "at 10n")
          '("at n" "at 10n"))
  (let* ((outcomes (call-in-scratch-folder
                    (lambda ()
                      (append-map (match-lambda
                                    ((families . words)
                                     (map-in-order (lambda (family) (compare words family scale))
                                                   families)))
                                  jobs))))
         (ratios (filter identity outcomes)))
    (unless (null? ratios)
      (format #t "~%10n / n on ~a of ~a:~:{ ~a median ~,1f, worst ~,1f;~}~%"
              (length ratios) (length outcomes)
              (map (lambda (what column) (list what (median column) (apply max column)))
                   '("time" "memory") (apply map list ratios))))
    (every identity outcomes)))
