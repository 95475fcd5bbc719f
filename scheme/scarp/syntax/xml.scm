;;; XML documents as elements that know their place.  No entity is ever loaded or defined.

(define-module (scarp syntax xml)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 match)
  #:use-module (rnrs bytevectors)
  #:use-module (scarp syntax source)
  #:use-module (srfi srfi-1)
  #:use-module (sxml ssax)
  #:export (read-xml element-place element-attributes element-text))

;; An element is (name details child ...), where the children are elements only.
(define (element-place element) (vector-ref (cadr element) 0))
(define (element-attributes element) (vector-ref (cadr element) 1))
(define (element-text element) (vector-ref (cadr element) 2))

(define (local-name name)
  (if (pair? name) (cdr name) name))

;; The place of the tag that the port has just read.  Ports count bytes and places count
;; characters, so it is worked out only for an error.
(define (tag-place text port)
  (let ((offset (ftell port)))
    (lambda ()
      (let ((before (get-bytevector-n (open-bytevector-input-port (string->utf8 text)) offset)))
        (or (and (positive? offset) (string-rindex (utf8->string before) #\<)) 0)))))

;; While an element is open, the seed is its place and then its contents, the newest first.
(define (parse source port)
  (define (place) (tag-place (source-text source) port))
  ((ssax:make-parser
    NEW-LEVEL-SEED (lambda (name attributes namespaces content seed) (list (place)))
    FINISH-ELEMENT
    (lambda (name attributes namespaces parent seed)
      (let* ((contents (reverse (cdr seed)))
             (text (string-trim-both (string-concatenate (filter string? contents)) spaces))
             (details (vector (car seed) (attlist->alist attributes) text)))
        (cons* (car parent) (cons* (local-name name) details (filter pair? contents))
               (cdr parent))))
    CHAR-DATA-HANDLER (lambda (first second seed) (cons* (car seed) second first (cdr seed)))
    DOCTYPE (lambda (port name system-id internal-subset? seed)
              (when internal-subset?
                (fail-at source (place) "a DOCTYPE with declarations is not supported"))
              (values #f '() '() seed))
    PI ((*DEFAULT* . (lambda (port target seed) (ssax:read-pi-body-as-string port) seed))))
   port (list #f)))

;; Returns the root element.
(define (read-xml source)
  (let* ((text (source-text source))
         (port (open-input-string text)))
    (define (malformed . causes)
      (fail-at source (tag-place text port) "malformed XML: ~a"
               (string-trim-both (string-concatenate (map (lambda (cause)
                                                            (simple-format #f "~a" cause))
                                                          causes)))))
    (let ((root (catch #t
                  (lambda () (cadr (parse source port)))
                  (match-lambda*
                    (('parser-error _ . causes) (apply malformed causes))
                    (('%exception exception) (raise-exception exception))
                    (_ (malformed "a character or a name is not allowed here"))))))
      (check-end port malformed)
      root)))

(define (check-end port malformed)
  (match (read-char port)
    ((? eof-object?) #t)
    ((? char-whitespace?) (check-end port malformed))
    (char (unread-char char port)
          (match (and (eqv? char #\<) (false-if-exception (ssax:read-markup-token port)))
            (('COMMENT . _) (check-end port malformed))
            (_ (malformed "there is more after the root element"))))))
