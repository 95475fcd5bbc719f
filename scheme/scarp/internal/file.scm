;;; Writing a file whole or not at all.

(define-module (scarp internal file)
  #:export (call-with-atomic-output-file))

(define (write-and-close port write!)
  (set-port-encoding! port "UTF-8")
  (write! port)
  (close-port port))

;; Calls WRITE! with a UTF-8 port.  FILE keeps its old contents unless everything was written.
;; A device or a pipe cannot be replaced, and is written directly.
(define (call-with-atomic-output-file file write!)
  (let ((old (stat file #f)))
    (if (and old (not (eq? (stat:type old) 'regular)))
        (write-and-close (open-output-file file) write!)
        (let* ((target (if old (canonicalize-path file) file))
               (temporary (string-append (dirname target) "/.scarp-XXXXXX"))
               (port (mkstemp! temporary)))
          (dynamic-wind
            (const #f)
            (lambda ()
              (chmod port (if old (stat:perms old) (logand #o666 (lognot (umask)))))
              (write-and-close port (lambda (port) (write! port) (fsync port)))
              (rename-file temporary target))
            (lambda ()
              (false-if-exception (close-port port))
              (when (file-exists? temporary)
                (delete-file temporary))))))))
