(use-modules (ice-9 match) (ice-9 popen) (ice-9 rdelim) (ice-9 threads) (srfi srfi-1) (srfi srfi-64)
             (scarp budget) (scarp error) (scarp external) (scarp problem) (scarp syntax)
             (tests refusal) (tests support))

(define (rules . equations)
  (make-problem #:variables '(x y) #:theory '((AC +)) #:equations equations))

(define ending (rules '(-> (+ x 0) x)))
(define looping (rules '(-> (+ a b) (+ b a))))

;; More than a pipe holds.
(define large (apply rules (map (lambda (n) `(-> (f ,n) ,n)) (iota 3000))))

(define scripts 0)

(define (script text)
  (set! scripts (+ scripts 1))
  (let ((file (simple-format #f "./tool ~a" scripts)))
    (chmod (write-file file (string-append "#!/bin/sh\n" text "\n")) #o755)
    file))

(define* (ask text #:key (problem ending) interactive? (seconds 60))
  (let ((tool (make-external-tool (script text) #:interactive? interactive? #:seconds seconds)))
    (dynamic-wind (const #f)
                  (lambda () (external-terminates? tool problem))
                  (lambda () (close-external-tool tool)))))

(define (on-each-problem command)
  (string-append "while read -r line; do if [ \"$line\" = '(RUN)' ]; then " command "; fi; done"))

;; Calls PROCEDURE with the text of a tool that hangs and has a child, and a thunk that waits until
;; both run.  Returns whether both have ended soon afterwards: each holds a named pipe open.
(define (ends-with-its-child? procedure)
  (mknod "pipe" 'fifo #o600 0)
  (let ((pipe (open "pipe" (logior O_RDONLY O_NONBLOCK)))
        (writer (open "pipe" (logior O_WRONLY O_CLOEXEC))))
    (define (next-line)
      (and (pair? (car (select (list pipe) '() '() 30))) (read-line pipe)))
    (procedure "exec 3>pipe; sleep 60 & echo running >&3; wait" next-line)
    (close-port writer)
    (delete-file "pipe")
    (let drain ()
      (match (next-line)
        ((? string?) (drain))
        (end (eof-object? end))))))

(define (test-answers)
  (for-each (match-lambda ((text answer) (test-equal text answer (ask text))))
            '(("cat /dev/stdin >/dev/null; echo YES; echo a proof" yes)
              ("printf '\\n NO\\r\\n'" no)
              ("printf MAYBE" maybe)
              ("echo 'TIMEOUT after 2 s'; exit 1" maybe)
              ("echo YES; yes a long proof" yes)
              ("head -c 1000000 /dev/zero >&2; echo YES" yes)
              ("echo YES; sleep 60" yes)))
  (test-equal "a large problem arrives whole" 'yes
    (ask "[ \"$(grep -c '<rule>')\" = 3000 ] && echo YES" #:problem large))
  (test-equal "a tool need not read" 'no (ask "exec <&-; echo NO" #:problem large))
  (let ((problem (rules `(-> (f ,(string->symbol "$(touch\tmark)")) (g RUN)))))
    (ask "cat >question; echo YES" #:problem problem)
    (test-equal "the problem is sent" 1 (length (problem-rules (read-problem "question"))))
    (test-assert "names are not commands" (not (file-exists? "mark")))
    (test-equal "names are not separators" 'yes
      (ask "grep -m 1 RUN | sed 's/^(RUN)$/YES/'" #:problem problem #:interactive? #t))))

(define (test-misbehaviour)
  (test-refusal "no-such-tool was not found" (make-external-tool "no-such-tool"))
  (test-refusal "not an executable file" (make-external-tool (write-file "./text" "YES")))
  (chmod "text" #o755)
  (test-refusal scarp-error? "cannot be started"
    (external-terminates? (make-external-tool "./text") ending))
  (for-each (match-lambda ((text words) (test-refusal scarp-error? words (ask text))))
            '(("echo YESTERDAY" "it said \"YESTERDAY\"")
              ("printf '\\377\\n'" "did not answer YES, NO, MAYBE or TIMEOUT")
              ("echo no licence >&2; exit 3"
               "ended without an answer (exit status 3); its error output was \"no licence\"")
              ("kill -TERM $$" "ended without an answer (signal 15)")
              ("yes ''" "flooded its output")
              ("yes YES | tr '\\n' ' '" "flooded its output")))
  (for-each (lambda (text) (test-equal text 'maybe (ask text #:problem large #:seconds 0.1)))
            '("sleep 60" "cat >/dev/null; sleep 60" "yes >&2" "printf YES; sleep 60"))
  (test-equal "the budget holds" '(time steps)
    (map (lambda (limit)
           (exhausted-resource
            (failure (lambda () (apply call-with-budget (lambda () (ask "sleep 60")) limit)))))
         '((#:seconds 0.1) (#:steps 10)))))

(define (test-allowances-for-natt)
  (let ((tool (make-external-tool (script "echo >>calls; grep -q '<funapp>' && echo YES")
                                  #:seconds 60)))
    (test-equal "XTC stands in for NaTT's XML" '(yes yes)
      (map (lambda (problem) (external-terminates? tool problem)) (list ending ending)))
    (test-equal "from then on" "\n\n\n" (read-file "calls")))
  (test-equal "a loop among constants is confirmed" '(yes no)
    (map (lambda (problem) (ask "grep -q '<funapp>' && echo YES || echo NO" #:problem problem))
         (list (rules '(-> (+ a x) b)) (rules '(-> (+ (f a) x) b)))))
  (let ((problem (problem-with ending #:theory '((A +)))))
    (test-equal "A is asked as AC" 'yes (ask "grep -q '\"AC\"' && echo YES" #:problem problem))
    (test-equal "so a loop proves nothing" 'maybe (ask "echo NO" #:problem problem))))

(define (test-dialogue)
  (let ((tool (make-external-tool
               (script (string-append "answer=YES; " (on-each-problem "echo $answer; answer=NO")))
               #:interactive? #t #:seconds 60)))
    (test-equal "one process takes every problem" '(yes no no)
      (map-in-order (lambda (problem) (external-terminates? tool problem))
                    (list ending large ending)))
    (close-external-tool tool)
    (close-external-tool tool)
    (test-refusal argument-error? "the tool is closed" (external-terminates? tool ending)))
  (let ((tool (make-external-tool
               (script (on-each-problem "[ -e again ] && echo NO || { sleep 1; echo YES; }"))
               #:interactive? #t #:seconds 60)))
    (failure (lambda ()
               (call-with-budget (lambda () (external-terminates? tool ending)) #:seconds 0.1)))
    (write-file "again" "")
    (test-equal "a late answer is not taken for the next" 'no (external-terminates? tool ending)))
  (test-refusal scarp-error? "spoke out of turn"
    (ask (on-each-problem "printf 'NO\\nYES\\n'") #:interactive? #t))
  (test-refusal scarp-error? "spoke out of turn"
    (ask "echo YES; sleep 60" #:interactive? #t #:problem large)))

(define (test-lifetimes)
  (test-assert "an interrupt ends the tool"
    (ends-with-its-child?
     (lambda (text wait)
       (let ((thread (call-with-new-thread (lambda () (failure (lambda () (ask text)))))))
         (wait)
         (system-async-mark (lambda () (raise-exception 'interrupt)) thread)
         (test-equal "and reaches the caller" 'interrupt (join-thread thread))))))
  (test-assert "so does killing Scarp"
    (ends-with-its-child?
     (lambda (text wait)
       (let ((scarp (open-pipe* OPEN_READ "guile" "-c"
                                (object->string
                                 `(begin
                                    (use-modules (scarp external) (scarp problem))
                                    (simple-format #t "~a\n" (getpid))
                                    (force-output)
                                    (external-terminates?
                                     (make-external-tool ,(script text) #:seconds 60)
                                     (make-problem)))))))
         (test-equal "the tool runs" "running" (wait))
         (kill (read scarp) SIGKILL)
         (close-pipe scarp))))))

(define (test-scarp-as-the-tool)
  (for-each
   (match-lambda
     ((format . options)
      (let ((tool (make-external-tool "scarp" #:arguments (cons "terminate" options) #:format format
                                      #:interactive? (pair? options) #:seconds 60)))
        (test-equal (simple-format #f "scarp terminate ~a in ~a, from threads" options format)
          '(yes no yes no)
          (n-par-map 2 (lambda (problem) (external-terminates? tool problem))
                     (list ending looping ending looping)))
        (close-external-tool tool))))
   '((wst) (wst "-i") (ari "-i") (xtc "-i") (natt-xml "-i"))))

(call-in-scratch-folder
 (lambda ()
   (test-answers)
   (test-misbehaviour)
   (test-allowances-for-natt)
   (test-dialogue)
   (test-lifetimes)
   (test-scarp-as-the-tool)))
