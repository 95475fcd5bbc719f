;;; Runs the examples of README.md and doc/, each page in a scratch folder of its own.
;;;
;;; The ```scheme blocks of a page are evaluated in one module, and `EXPR ; => VALUE' is checked.
;;; In a ```console block, `$ COMMAND' is followed by all that it prints; further lines of a
;;; command begin with `> '.

(use-modules (ice-9 ftw) (ice-9 match) (ice-9 rdelim) (srfi srfi-1) (srfi srfi-11) (srfi srfi-26)
             (srfi srfi-64) (scarp budget) (tests support))

(define (code-blocks lines)
  "Return the fenced blocks among LINES, each as its opening fence and its lines."
  (match (find-tail (cut string-prefix? "```" <>) lines)
    (#f '())
    ((fence . rest)
     (let-values (((body rest) (break (cut string=? "```" <>) rest)))
       (cons (cons fence body) (code-blocks (cdr rest)))))))

(define (read-comment port)
  "Read the comment lines that come next on PORT, and return them without their semicolons."
  (match (peek-char port)
    ((or #\space #\newline) (read-char port) (read-comment port))
    (#\; (let ((line (string-trim-both (read-line port) (char-set #\; #\space))))
           (cons line (read-comment port))))
    (_ '())))

(define (check-value name value comment)
  (let ((expected (string-trim (string-drop (car comment) 2))))
    (if (string-prefix? "#<" expected)
        (test-equal name expected (object->string value))
        (test-equal name
          (call-with-input-string (string-join (cons expected (cdr comment)) "\n") read)
          value))))

;; The limit only keeps an example that diverges from hanging the tests.
(define (evaluate expression module)
  (parameterize ((current-output-port (%make-void-port "w")))
    (call-with-values
        (lambda () (call-with-budget (lambda () (eval expression module)) #:seconds 60))
      (lambda results (and (pair? results) (car results))))))

(define (check-scheme page lines module)
  (let ((port (open-input-string (string-join lines "\n" 'suffix))))
    (do ((expression (read port) (read port))) ((eof-object? expression))
      (let ((name (format #f "~a: ~s" page expression))
            (comment (read-comment port)))
        (catch #t
          (lambda ()
            (let ((value (evaluate expression module)))
              (when (and (pair? comment) (string-prefix? "=>" (car comment)))
                (check-value name value comment))))
          (lambda exception (test-equal name 'no-exception exception)))))))

(define (check-console page lines)
  (unless (null? lines)
    (let*-values (((continued rest) (span (cut string-prefix? "> " <>) (cdr lines)))
                  ((output rest) (break (cut string-prefix? "$ " <>) rest))
                  ((command) (map (cut string-drop <> 2) (cons (car lines) continued))))
      (test-equal (format #f "~a: ~a" page (car command))
        (string-join output "\n" 'suffix)
        (cadr (run-program (list "sh" "-c" (string-join (cons "exec 2>&1" command) "\n")))))
      (check-console page rest))))

(define (check-page page)
  (let ((module (make-fresh-user-module))
        (blocks (code-blocks (string-split (read-file (project-file page)) #\newline))))
    (call-in-scratch-folder
     (lambda ()
       ;; Once Scarp is built, the script at the root is the command.
       (symlink (search-path (parse-path (getenv "PATH")) "scarp") "run")
       (for-each (match-lambda
                   (("```scheme" . lines) (check-scheme page lines module))
                   (("```console" . lines) (check-console page lines))
                   (_ #f))
                 blocks)))))

(for-each check-page
          (cons "README.md"
                (map (cut in-vicinity "doc" <>)
                     (scandir (project-file "doc") (cut string-suffix? ".md" <>)))))

;;; The reference is made from docstrings.

(define (undocumented module)
  (filter-map (match-lambda
                ((name . variable)
                 (and (procedure? (variable-ref variable))
                      (not (procedure-documentation (variable-ref variable)))
                      name)))
              (module-map cons (resolve-interface module))))

(for-each (lambda (folder)
            (for-each (lambda (file)
                        (let ((module (map string->symbol
                                           (append folder (list (basename file ".scm"))))))
                          (test-equal (format #f "~a documents its procedures" module)
                            '() (undocumented module))))
                      (scandir (project-file (string-join (cons "scheme" folder) "/"))
                               (cut string-suffix? ".scm" <>))))
          '(("scarp") ("scarp" "strategy")))
