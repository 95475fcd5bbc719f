;;; usage: guile dependencies.scm SOURCE-FOLDER scheme/MODULE.scm...
;;;
;;; Prints make rules that compile each module after those it imports, and again when they change,
;;; since their macros are expanded into it.

(use-modules (ice-9 match) (srfi srfi-1))

(define source-folder (cadr (command-line)))
(define files (cddr (command-line)))

(define (module-file specification)
  (match specification
    ((((? symbol? name) ...) . _) (module-file name))
    (name (string-append "scheme/" (string-join (map symbol->string name) "/") ".scm"))))

(define (modules-after keyword header)
  (match header
    (() '())
    (((? (lambda (item) (eq? item keyword))) specification . rest)
     (cons (module-file specification) (modules-after keyword rest)))
    ((_ . rest) (modules-after keyword rest))))

(define headers
  (map (lambda (file)
         (cons file (call-with-input-file (in-vicinity source-folder file) read
                      #:encoding "UTF-8")))
       files))

(define (imports keyword file)
  (lset-intersection string=? (modules-after keyword (assoc-ref headers file)) files))

(define (reaches? from to)
  (let search ((waiting (list from)) (seen '()))
    (match waiting
      (() #f)
      ((file . rest)
       (cond ((string=? file to) #t)
             ((member file seen) (search rest seen))
             (else (search (append (imports #:use-module file) (imports #:autoload file) rest)
                           (cons file seen))))))))

(define (objects files)
  (string-join (map (lambda (file) (string-append (string-drop-right file 3) "go")) files)))

(format #t "known_modules = ~a~%" (string-join files))

;; The compiler also loads what a module autoloads, so that comes first where no cycle forbids it.
(for-each (lambda (file)
            (format #t "~a: ~a | ~a~%"
                    (objects (list file))
                    (objects (imports #:use-module file))
                    (objects (remove (lambda (other) (reaches? other file))
                                     (imports #:autoload file)))))
          files)
