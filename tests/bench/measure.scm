;;; Timing whole processes, and summing up the times.

(define-module (tests bench measure)
  #:use-module (ice-9 ftw)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (tests support)
  #:export (measure measured-output measured-seconds measured-mebibytes
            files-in median geometric-mean))

(define-record-type <measurement>
  (make-measurement output seconds mebibytes)
  measurement?
  (output measured-output)
  (seconds measured-seconds)
  (mebibytes measured-mebibytes))

;; GNU time reports the peak memory, on the last line of the error output.
(define (measure-with-wrappers words limit input)
  (let* ((start (get-internal-real-time))
         (outcome (run-program `("time" "-f" "%M" "timeout" "-k" "1" ,(number->string limit)
                                 ,@words)
                               #:input input))
         (seconds (/ (- (get-internal-real-time) start) 1.0 internal-time-units-per-second))
         (kibibytes (string->number (last (string-split (string-trim-right (third outcome))
                                                        #\newline)))))
    (unless kibibytes
      (error "the benchmark needs GNU time; on Debian, install time"))
    (make-measurement (if (eqv? (first outcome) 0) (second outcome) "") seconds
                      (/ kibibytes 1024.0))))

;; Starting any process from Guile, under `time' and `timeout', can take longer than `guile -c 1'.
;; Left in, that would pull every ratio towards 1.
(define overhead
  (delay (apply min (map (lambda (_) (measured-seconds (measure-with-wrappers '("true") 1 "")))
                         (iota 9)))))

(define (measure-once words limit input)
  (let ((gross (measure-with-wrappers words limit input)))
    (make-measurement (measured-output gross)
                      (max 0.001 (- (measured-seconds gross) (force overhead)))
                      (measured-mebibytes gross))))

(define* (measure words limit #:key (input ""))
  "Run the command WORDS for at most LIMIT seconds.  One that takes under a second is run three
times, and the middle one counts.  A command that fails has no output."
  (let ((once (measure-once words limit input)))
    (if (>= (measured-seconds once) 1)
        once
        (second (sort (list once (measure-once words limit input) (measure-once words limit input))
                      (lambda (a b) (< (measured-seconds a) (measured-seconds b))))))))

(define (files-in folder . suffixes)
  "Return the files in FOLDER that have one of SUFFIXES, or none if FOLDER is the empty string."
  (if (string-null? folder)
      '()
      (map (lambda (name) (in-vicinity folder name))
           (or (scandir folder (lambda (name)
                                 (any (lambda (suffix) (string-suffix? suffix name)) suffixes)))
               (error "there is no folder" folder)))))

(define (median numbers)
  "Return the median of a list that is not empty."
  (let ((sorted (sort numbers <)) (count (length numbers)))
    (/ (+ (list-ref sorted (quotient (- count 1) 2)) (list-ref sorted (quotient count 2))) 2)))

(define (geometric-mean numbers)
  "Return the geometric mean of a list that is not empty."
  (exp (/ (apply + (map log numbers)) (length numbers))))
