;;; Runs one SRFI-64 test file and reports in the Test Anything Protocol.

(use-modules (srfi srfi-64))

(define (report-test runner)
  (let ((kind (test-result-kind runner))
        (name (test-runner-test-name runner)))
    (format #t "~a - ~a~a~%"
            (if (memq kind '(fail xpass)) "not ok" "ok")
            name
            (if (eq? kind 'skip) " # SKIP" ""))
    (when (eq? kind 'fail)
      (for-each (lambda (entry) (format #t "# ~a: ~s~%" (car entry) (cdr entry)))
                (test-result-alist runner)))
    (force-output)))

(define (tests-run runner)
  (+ (test-runner-pass-count runner) (test-runner-fail-count runner)
     (test-runner-xpass-count runner) (test-runner-xfail-count runner)
     (test-runner-skip-count runner)))

(let ((runner (test-runner-null))
      (file (cadr (command-line))))
  (test-runner-on-test-end! runner report-test)
  (set-port-encoding! (current-output-port) "UTF-8")
  (test-with-runner runner
    (test-begin file)
    (primitive-load file)
    (format #t "1..~a~%" (tests-run runner))
    (test-end file))
  (exit (zero? (test-runner-fail-count runner))))
