;;; The scarp command.  It loads only the module of the subcommand that is asked for.

(define-module (scarp cli main)
  #:use-module (ice-9 match)
  #:use-module (scarp cli grammar)
  #:use-module (scarp cli input)
  #:use-module (scarp cli limits)
  #:use-module (scarp cli reply)
  #:use-module (scarp cli request)
  #:use-module (scarp error)
  #:use-module (scarp internal engine)
  #:autoload (scarp cli help) (help-text)
  #:autoload (scarp cli termination) (serve-termination)
  #:export (main))

(define (subcommand-procedure name)
  (match (assq name subcommands)
    ((_ _ _ _ module _)
     (module-ref (resolve-interface (list 'scarp 'cli module)) (symbol-append name '-command)))))

;; Returns the reply and its texts for standard output and standard error.  Whatever else is printed
;; meanwhile, as by a user's strategy, goes to standard error.
(define (answer request)
  (let* ((start (now))
         (command (subcommand-procedure (request-subcommand request)))
         (reply (parameterize ((current-output-port (current-error-port)))
                  (call-with-limits request (lambda () (command request)))))
         (seconds (- (now) start)))
    (list reply (reply->string request reply seconds) (reply-remarks request reply seconds))))

(define (serve version request)
  (match (request-subcommand request)
    ('help (display help-text))
    ('version (simple-format #t "scarp ~a\n" version))
    ((and 'terminate (? (lambda (_) (option request 'interactive)))) (serve-termination request))
    (_ (match (call-with-watchdog request (lambda () (answer request)))
         ((reply output remarks)
          (display output)
          (force-output)
          (display remarks (current-error-port))
          ((reply-epilogue reply))))))
  (force-output)
  0)

(define (complain exception)
  (let ((port (current-error-port)))
    (cond ((eq? (exception-kind exception) 'usage-error)
           (simple-format port "scarp: ~a\nTry 'scarp --help'.\n" (car (exception-args exception)))
           2)
          (else
           (simple-format port "~a~a\n"
                          (if (and (input-error? exception) (error-file exception)) "" "scarp: ")
                          (describe-exception exception))
           (if (input-error? exception) 2 1)))))

;; Ends the process at once: threads may still be working, and freeing memory takes time.
(define (main version words)
  (for-each (lambda (port) (set-port-encoding! port "UTF-8"))
            (list (current-input-port) (current-output-port) (current-error-port)))
  (setvbuf (current-error-port) 'line)
  (let ((status (with-exception-handler complain
                  (lambda () (serve version (parse-request words)))
                  #:unwind? #t)))
    (false-if-exception (force-output (current-error-port)))
    (primitive-_exit status)))
