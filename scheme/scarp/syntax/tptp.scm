;;; Unit equality problems in the cnf and fof languages of TPTP.
;;;
;;; A conjecture is a goal, and so is each negative clause s != t: the set is unsatisfiable exactly
;;; when some instance of some such s = t follows from the equations.

(define-module (scarp syntax tptp)
  #:use-module (ice-9 match)
  #:use-module (scarp internal data)
  #:use-module (scarp syntax builder)
  #:use-module (scarp syntax cursor)
  #:use-module (scarp syntax names)
  #:use-module (scarp syntax output)
  #:use-module (scarp syntax source)
  #:use-module (srfi srfi-1)
  #:export (read-tptp write-tptp))

(define word-characters (char-set-adjoin char-set:letter+digit #\_))

(define (read-word cursor what)
  (let ((word (if (eqv? (cursor-char cursor) #\')
                  (read-quoted! cursor #\\)
                  (read-while! cursor word-characters))))
    (if (string-null? word) (fail-expecting cursor what) word)))

(define (another-item? cursor closing)
  (cond ((accept! cursor ",") #t)
        ((accept! cursor closing) #f)
        (else (fail-expecting cursor (simple-format #f "',' or '~a'" closing)))))

(define (read-words cursor what)
  (expect! cursor "[")
  (let next ((earlier '()))
    (let ((words (cons (read-word cursor what) earlier)))
      (if (another-item? cursor "]") (next words) (reverse! words)))))

;; The path holds each open application as (place word . earlier-arguments).
(define (read-term cursor builder)
  (define source (cursor-source cursor))
  (define (descend path)
    (let ((place (cursor-place cursor))
          (initial (or (cursor-char cursor) #\space)))
      (when (or (memv initial '(#\$ #\")) (char-numeric? initial))
        (fail-here cursor "numbers, distinct objects and $ words are not supported"))
      (let* ((word (read-word cursor "a term"))
             (applied? (accept! cursor "(")))
        (cond ((char-upper-case? initial)
               (when applied?
                 (fail-at source place "~a is a variable, so it cannot have arguments" word))
               (ascend (build-variable source place word) path))
              (applied? (descend (cons (list place word) path)))
              (else (ascend (build-application builder source place word '()) path))))))
  (define (ascend tree path)
    (match path
      (((place word . earlier) . outer)
       (if (another-item? cursor ")")
           (descend (cons (cons* place word tree earlier) outer))
           (ascend (build-application builder source place word (reverse! (cons tree earlier)))
                   outer)))
      (() tree)))
  (descend '()))

(define (refuse-connective cursor)
  (let ((place (cursor-place cursor)))
    (when (any (lambda (connective) (accept! cursor connective))
               '("|" "&" "=>" "<=" "<~>" "~|" "~&"))
      (fail-at (cursor-source cursor) place "non-unit clauses and formulas are not supported"))))

;; Returns (positive? sides (universal? . variable) ...), with the quantifiers from the outside in,
;; as they are once the negations have been moved to the equation.
(define (read-literal cursor builder positive?)
  (define (quantified universal?)
    (let ((variables (map string->name (read-words cursor "a variable"))))
      (expect! cursor ":")
      (match (read-literal cursor builder positive?)
        ((positive? sides . prefix)
         (cons* positive? sides
                (append (map (lambda (name) (cons universal? name)) variables) prefix))))))
  (define (equation)
    (let* ((place (cursor-place cursor))
           (left (read-term cursor builder)))
      (refuse-connective cursor)
      (let ((sign (cond ((or (accept! cursor "!=") (accept! cursor "≠")) (not positive?))
                        ((or (accept! cursor "=") (accept! cursor "≈")) positive?)
                        (else (fail-at (cursor-source cursor) place
                                       "predicates other than = are not supported")))))
        (list sign (cons left (read-term cursor builder))))))
  (let ((literal (cond ((accept! cursor "~") (read-literal cursor builder (not positive?)))
                       ((accept! cursor "!") (quantified positive?))
                       ((accept! cursor "?") (quantified (not positive?)))
                       ((accept! cursor "(")
                        (let ((inner (read-literal cursor builder positive?)))
                          (expect! cursor ")")
                          inner))
                       (else (equation)))))
    (refuse-connective cursor)
    literal))

(define (sides-variables sides)
  (tree-variables (list (car sides) (cdr sides))))

;; Gives (equation . sides) or (goal existential-variables . sides).  A conjecture has been read
;; negated, so there an unquantified variable is existential.
(define (classify source place literal conjecture?)
  (match literal
    ((positive? sides . prefix)
     (let* ((variables (sides-variables sides))
            (free (remove (among (map cdr prefix)) variables))
            (prefix (append (map (lambda (name) (cons (not conjecture?) name)) free)
                            (filter (compose (among variables) cdr) prefix)))
            (inner (drop-while (negate car) prefix)))
       (cond ((> (length prefix) (length variables))
              (fail-at source place "a variable that is quantified twice is not supported"))
             ((not (every car (if positive? prefix inner)))
              (fail-at source place "quantifiers that need Skolem functions are not supported"))
             (positive? (cons 'equation sides))
             (else (cons* 'goal (map cdr inner) sides)))))))

(define (skip-annotations! cursor)
  (let next ((depth 0))
    (match (cursor-char cursor)
      (#f (fail-expecting cursor "')'"))
      (#\) (unless (zero? depth) (accept! cursor ")") (next (- depth 1))))
      ((or #\' #\") (read-quoted! cursor #\\) (next depth))
      (char (cursor-move! cursor (+ (cursor-place cursor) 1))
            (next (if (eqv? char #\() (+ depth 1) depth))))))

(define roles
  '("axiom" "hypothesis" "definition" "assumption" "lemma" "theorem" "corollary" "plain"
    "conjecture" "negated_conjecture"))

;; Gives a list of (conjecture? kind . data), which is empty unless WANTED? takes its name.
(define (read-formula cursor builder wanted?)
  (let ((source (cursor-source cursor))
        (name (read-word cursor "the name of the formula")))
    (expect! cursor ",")
    (let* ((place (cursor-place cursor))
           (role (string-downcase (read-word cursor "a role, such as axiom")))
           (conjecture? (string=? role "conjecture")))
      (expect! cursor ",")
      (cond ((not (wanted? name)) (skip-annotations! cursor) '())
            ((not (member role roles)) (fail-at source place "the role ~a is not supported" role))
            (else
             (let ((literal (read-literal cursor builder (not conjecture?))))
               (when (accept! cursor ",")
                 (skip-annotations! cursor))
               (list (cons (and conjecture? (cons source place))
                           (classify source place literal conjecture?)))))))))

(define most-includes 1000)

;; An included file is looked for beside the one that includes it, and then under $TPTP.
(define (read-include cursor builder wanted? includes)
  (let* ((source (cursor-source cursor))
         (place (cursor-place cursor))
         (name (read-word cursor "the name of a file"))
         (selected? (if (accept! cursor ",") (among (read-words cursor "a name")) (const #t)))
         (folders (filter identity (list (dirname (or (source-file source) ".")) (getenv "TPTP"))))
         (file (find file-exists? (if (absolute-file-name? name)
                                      (list name)
                                      (map (lambda (folder) (in-vicinity folder name)) folders)))))
    (unless file
      (fail-at source place "~a is neither beside this file nor under $TPTP" name))
    (when (member (canonicalize-path file) (cdr includes))
      (fail-at source place "~a includes itself" name))
    (variable-set! (car includes) (+ (variable-ref (car includes)) 1))
    (when (> (variable-ref (car includes)) most-includes)
      (fail-at source place "there are more includes than the limit of ~a" most-includes))
    (read-formulas (file->source file) builder
                   (lambda (name) (and (wanted? name) (selected? name)))
                   (cons* (car includes) (canonicalize-path file) (cdr includes)))))

;; A misspelt first formula must not pass for a title.
(define (statement? line)
  (let ((open (string-index line #\()))
    (and open (or (string-every word-characters line 0 open)
                  (string-suffix? ")." (string-trim-right line))
                  (member (string-downcase (string-trim-right line spaces 0 open))
                          '("cnf" "fof" "tff" "tcf" "thf" "include"))))))

;; INCLUDES is a variable that counts them, followed by the files that are open.
(define (read-formulas source builder wanted? includes)
  (let ((cursor (open-cursor source '(("%" . "\n") ("/*" . "*/")) statement?)))
    (let next ((formulas '()))
      (if (cursor-char cursor)
          (let* ((place (cursor-place cursor))
                 (language (string-downcase (read-while! cursor word-characters))))
            (cond ((member language '("tff" "tcf" "thf"))
                   (fail-at source place "the typed language ~a is not supported" language))
                  ((not (member language '("cnf" "fof" "include")))
                   (fail-at source place "expected cnf, fof or include")))
            (expect! cursor "(")
            (let ((found (if (string=? language "include")
                             (read-include cursor builder wanted? includes)
                             (read-formula cursor builder wanted?))))
              (expect! cursor ")")
              (expect! cursor ".")
              (next (append-reverse found formulas))))
          (reverse! formulas)))))

;; Returns the problem, and whether the file states a conjecture, which decides its SZS words.
(define (read-tptp source)
  (let* ((builder (make-builder))
         (formulas (read-formulas source builder (const #t) (list (make-variable 0))))
         (conjectures (filter-map car formulas)))
    (define (those kind)
      (filter-map (match-lambda ((_ found . data) (and (eq? found kind) data))) formulas))
    (match conjectures
      ((_ (source . place) . _) (fail-at source place "a second conjecture is not supported"))
      (_ (values (build-problem builder (those 'equation) #:goals (those 'goal)
                                #:relation (marked-relation source "%"))
                 (pair? conjectures))))))

(define ascii-word-characters (char-set-adjoin ascii-letters+digits #\_))

(define (ascii-word? string initials)
  (and (char-set-contains? initials (string-ref string 0))
       (string-every ascii-word-characters string)))

(define (spell name)
  (let ((spelling (name->string name)))
    (if (ascii-word? spelling char-set:lower-case) spelling (string-append "'" spelling "'"))))

(define unquotable-characters (char-set #\' #\\))

(define (quotable? name)
  (and (printable? name) (string-every char-set:ascii name)
       (not (string-index name unquotable-characters))))

(define (law-axioms symbol)
  (match symbol
    ((f _ laws)
     (append (if (memq laws '(A AC)) `(((,f (,f X Y) Z) . (,f X (,f Y Z)))) '())
             (if (memq laws '(C AC)) `(((,f X Y) . (,f Y X))) '())))))

;; TPTP has no base theory, so its axioms are written as further equations.
(define (write-tptp problem port)
  (define (put-sides sides relation)
    (put-separated port relation (lambda (side) (put-prefix-term port side spell))
                   (list (car sides) (cdr sides))))
  (define (put-each put-formula items)
    (for-each (lambda (item number) (put-formula item number) (put port ").\n"))
              items (iota (length items) 1)))
  (define (put-axioms stem pairs)
    (put-each (lambda (sides number)
                (put port "cnf(" stem number ", axiom, ")
                (put-sides sides " = "))
              pairs))
  (define (put-quantifier quantifier variables)
    (unless (null? variables)
      (put port quantifier " [" (string-join (map name->string variables) ",") "] : ")))
  (let ((problem (rename problem quotable? (lambda (name) (ascii-word? name char-set:upper-case)))))
    (when (problem-relation problem)
      (put port "% relation: " (problem-relation problem) "\n"))
    (put-axioms "theory" (append (append-map law-axioms (problem-symbol-entries problem))
                                 (language-axioms (problem-language problem))))
    (put-axioms "equation" (problem-pairs problem))
    (put-each (match-lambda*
                (((existential . sides) number)
                 (put port "fof(goal" number ", negated_conjecture, ~ ")
                 (put-quantifier "!" (remove (among existential) (sides-variables sides)))
                 (put-quantifier "?" existential)
                 (put port "(")
                 (put-sides sides " = ")
                 (put port ")")))
              (problem-goal-data problem))))
