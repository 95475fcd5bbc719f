;;; Fitting the names of a problem to a format.

(define-module (scarp syntax names)
  #:use-module (ice-9 match)
  #:use-module (scarp internal data)
  #:use-module (srfi srfi-1)
  #:export (name->string string->name ascii-letters+digits
            tree-variables rename))

(define (name->string name)
  (if (symbol? name) (symbol->string name) (number->string name)))

(define digits (string->char-set "0123456789"))

(define (string->name string)
  (if (and (not (string-null? string))
           (string-every digits string)
           (or (string=? string "0") (not (string-prefix? "0" string))))
      (string->number string)
      (string->symbol string)))

(define ascii-letters+digits (char-set-intersection char-set:ascii char-set:letter+digit))

;; The variables of TREES, in order of first occurrence.
(define (tree-variables trees)
  (let ((seen (make-hash-table)))
    (define (visit tree found)
      (cond ((pair? tree) (fold visit found (cdr tree)))
            ((hashv-ref seen tree) found)
            (else (hashv-set! seen tree #t) (cons tree found))))
    (reverse! (fold visit '() trees))))

(define (problem-trees problem)
  (append-map (match-lambda ((left . right) (list left right)))
              (append (language-axioms (problem-language problem)) (problem-pairs problem)
                      (map cdr (problem-goal-data problem)))))

;; The declared variables of PROBLEM, then any others that its terms have.
(define (all-variables problem)
  (tree-variables (append (language-variables (problem-language problem)) (problem-trees problem))))

(define (map-problem-names problem new-symbol new-variable)
  (define (map-tree tree)
    (if (pair? tree) (cons (new-symbol (car tree)) (map map-tree (cdr tree))) (new-variable tree)))
  (define (map-sides sides)
    (cons (map-tree (car sides)) (map-tree (cdr sides))))
  (let ((language (problem-language problem)))
    (%make-problem (list (map new-variable (all-variables problem))
                         (map (match-lambda ((name . rest) (cons (new-symbol name) rest)))
                              (language-symbols language))
                         (map map-sides (language-axioms language)))
                   (map map-sides (problem-pairs problem))
                   (problem-relation problem)
                   (map (match-lambda
                          ((variables . sides)
                           (cons (map new-variable variables) (map-sides sides))))
                        (problem-goal-data problem))
                   #f)))

;; Returns PROBLEM with a new name for each whose spelling is not allowed, and for each variable
;; that shares its name with a symbol.  A new name has only ASCII letters and digits, as many of
;; the old ones as it can, and clashes with no other.
(define* (rename problem symbol-allowed? #:optional (variable-allowed? symbol-allowed?))
  (define taken (make-hash-table))
  (define next-suffix (make-hash-table))
  (define (claim! spelling allowed?)
    (and (allowed? spelling) (not (hash-ref taken spelling)) (hash-set! taken spelling #t)
         (string->name spelling)))
  (define (invent! old allowed? initial)
    (let* ((kept (string-filter ascii-letters+digits old))
           (stem (or (find (lambda (stem) (and (not (string-null? stem)) (allowed? stem)))
                           (list kept (string-upcase kept) (string-append initial kept)))
                     initial)))
      (let try ((suffix (hash-ref next-suffix stem 0)))
        (hash-set! next-suffix stem (+ suffix 1))
        (or (claim! (if (zero? suffix) stem (string-append stem (number->string suffix))) allowed?)
            (try (+ suffix 1))))))
  (define (keep! names allowed?)
    (let ((table (make-hash-table)))
      (for-each (lambda (name) (hashv-set! table name (claim! (name->string name) allowed?))) names)
      table))
  (define (complete! table names allowed? initial)
    (for-each (lambda (name)
                (unless (hashv-ref table name)
                  (hashv-set! table name (invent! (name->string name) allowed? initial))))
              names)
    (lambda (name) (hashv-ref table name)))
  (let* ((symbols (map car (language-symbols (problem-language problem))))
         (variables (all-variables problem))
         (kept-symbols (keep! symbols symbol-allowed?))
         (kept-variables (keep! variables variable-allowed?))
         (new-symbol (complete! kept-symbols symbols symbol-allowed? "f")))
    (map-problem-names problem new-symbol
                       (complete! kept-variables variables variable-allowed? "X"))))
