;;; usage: guile reference.scm scheme/MODULE.scm...
;;;
;;; Prints the Texinfo reference of these modules, from their opening comments and docstrings.

(use-modules (ice-9 match) (ice-9 rdelim) (ice-9 regex) (srfi srfi-1) (system vm program))

(define (escape text)
  (regexp-substitute/global #f "[@{}]" text 'pre "@" 0 'post))

(define (markup text)
  (regexp-substitute/global #f "`([^' ]+)'" (escape text) 'pre "@code{" 1 "}" 'post))

(define (module-name-of file)
  (map string->symbol (cdr (string-split (string-drop-right file 4) #\/))))

(define (opening-comment name)
  (call-with-input-file (%search-load-path (string-join (map symbol->string name) "/"))
    (lambda (port)
      (string-join (unfold (lambda (line) (not (string-prefix? ";;;" line)))
                           (lambda (line) (string-drop line (min 4 (string-length line))))
                           (lambda (_) (read-line port))
                           (read-line port))
                   "\n"))
    #:encoding "UTF-8"))

(define (parameters procedure)
  (let ((arguments (program-arguments-alist procedure)))
    (define (each kind show)
      (map show (or (and arguments (assq-ref arguments kind)) '())))
    (string-join (append (each 'required symbol->string)
                         (each 'optional (lambda (name) (format #f "[~a]" name)))
                         (each 'keyword (lambda (entry) (format #f "[~s]" (car entry))))
                         (match (and arguments (assq-ref arguments 'rest))
                           (#f '())
                           (name (list (format #f "~a ..." name))))))))

(define (print-entry name value)
  (let ((procedure? (procedure? value)))
    (format #t "@deffn ~a ~a ~a~%~a~%@end deffn~%~%"
            (cond (procedure? "Procedure") ((macro? value) "Syntax") (else "Variable"))
            name
            (if procedure? (escape (parameters value)) "")
            (markup (or (and procedure? (procedure-documentation value)) "")))))

(define (exports name)
  (sort (module-map cons (resolve-interface name))
        (lambda (a b) (string<? (symbol->string (car a)) (symbol->string (car b))))))

(define (node-name name)
  (string-join (map symbol->string name) "-"))

;; What several modules export is described once, and only named in the others.
(define described (make-hash-table))

(define (print-module name)
  (define-values (known new)
    (partition (lambda (entry) (hashq-ref described (cdr entry))) (exports name)))
  (format #t "@node ~a~%@chapter ~a~%~%~a~%~%" (node-name name) name
          (markup (opening-comment name)))
  (unless (null? known)
    (format #t "From other modules: ~a.~%~%"
            (string-join (map (lambda (entry) (format #f "@code{~a}" (car entry))) known) ", ")))
  (for-each (match-lambda
              ((name . variable)
               (hashq-set! described variable #t)
               (print-entry name (variable-ref variable))))
            new))

;; (scarp) comes last, since it only gathers the others.
(define modules
  (sort (map module-name-of (cdr (command-line)))
        (lambda (a b) (string<? (object->string a) (object->string b)))))

(set-port-encoding! (current-output-port) "UTF-8")
(display "\\input texinfo
@documentencoding UTF-8
@settitle Scarp Reference
@dircategory The Algorithmic Language Scheme
@direntry
* Scarp: (scarp).  Knuth-Bendix completion modulo AC.
@end direntry

@node Top
@top Scarp Reference

The Guile modules of Scarp.  @code{(scarp)} exports the everyday part of the others.

@menu
")
(for-each (lambda (name) (format #t "* ~a::~%" (node-name name))) modules)
(display "* Index::\n@end menu\n\n")
(for-each print-module modules)
(display "@node Index\n@unnumbered Index\n\n@printindex fn\n\n@bye\n")
