;;; What the Scheme tests share: the project's files, scratch folders and other processes.

(define-module (tests support)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 popen)
  #:use-module (ice-9 textual-ports)
  #:use-module (rnrs bytevectors)
  #:use-module (system vm vm)
  #:export (project-file read-file write-file call-in-scratch-folder run-program
            call-with-small-stack numbered-names))

(define (project-file name)
  "Return the absolute name of the file NAME of the source tree."
  (in-vicinity (dirname (dirname (canonicalize-path (%search-load-path "tests/support.scm"))))
               name))

(define (read-file name)
  "Return the text of the file NAME."
  (call-with-input-file name get-string-all #:encoding "UTF-8"))

(define (write-file name contents)
  "Write CONTENTS, a string or a bytevector, to the file NAME, and return NAME."
  (call-with-output-file name
    (lambda (port) (put-bytevector port (if (string? contents) (string->utf8 contents) contents)))
    #:binary #t)
  name)

(define (call-in-scratch-folder thunk)
  "Call THUNK in a new working folder, which holds only a link to examples/."
  (let ((before (getcwd))
        (examples (project-file "examples"))
        (folder (mkdtemp (in-vicinity (or (getenv "TMPDIR") "/tmp") "scarp-test-XXXXXX"))))
    (dynamic-wind
      (lambda () (chdir folder))
      (lambda () (symlink examples "examples") (thunk))
      (lambda () (chdir before) (system* "rm" "-rf" folder)))))

(define (call-with-small-stack thunk)
  "Call THUNK, and raise an error if it recurses thousands of levels deep."
  (call-with-stack-overflow-handler 10000 thunk (lambda () (error "the stack has grown"))))

(define (numbered-names stem count)
  "Return COUNT symbols, each the string STEM and a number."
  (map (lambda (number) (string->symbol (string-append stem (number->string number))))
       (iota count)))

(define* (run-program words #:key (input ""))
  "Run the command WORDS on the string INPUT.  Return its exit status, output and error output as
a list."
  (define (rewound port) (seek port 0 SEEK_SET) port)
  ;; Reading characters one by one would show in the benchmark's times.
  (define (text-of port)
    (setvbuf port 'block 65536)
    (let ((bytes (get-bytevector-all port)))
      (if (eof-object? bytes) "" (utf8->string bytes))))
  (let ((in (tmpfile)) (errors (tmpfile)))
    (put-bytevector in (string->utf8 input))
    (let* ((pipe (parameterize ((current-input-port (rewound in)) (current-error-port errors))
                   (apply open-pipe* OPEN_READ words)))
           (output (text-of pipe))
           (status (status:exit-val (close-pipe pipe)))
           (result (list status output (text-of (rewound errors)))))
      (for-each close-port (list in errors))
      result)))
