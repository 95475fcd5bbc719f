;;; What a log says of a run: how large it was at each step, and which steps led to its rules.

(define-module (scarp report history)
  #:use-module (ice-9 match)
  #:use-module (scarp internal data)
  #:use-module (scarp internal step)
  #:use-module (srfi srfi-1)
  #:export (sizes-over-time turning-points derivation justification))

;; Returns at most about MOST samples (step-number equations pending rules), and always the last.
(define (sizes-over-time steps most)
  (define places (make-hash-table))
  (define counts (map (lambda (place) (cons place 0)) '(equations pending rules)))
  (define (count! place change)
    (and=> (assq place counts) (lambda (entry) (set-cdr! entry (+ (cdr entry) change)))))
  (define (move! id place)
    (count! (hashv-ref places id) -1)
    (count! place 1)
    (if place (hashv-set! places id place) (hashv-remove! places id)))
  (define (move-all! move)
    (for-each (match-lambda ((id . place) (move! id (move place)))) (hash-map->list cons places)))
  (define (take! step)
    (case (step-kind step)
      ((delete merge) (move! (step-id step) #f))
      ((restart adopt) (move-all! (const #f)))
      ((switch) (move-all! (lambda (place) (if (eq? place 'pending) 'rules place))))
      ((orient collapse) (move! (car (step-premises step)) #f) (move! (step-id step) (step-place step)))
      (else (move! (step-id step) (step-place step)))))
  (let* ((total (length steps))
         (stride (+ 1 (quotient total most))))
    (let next ((steps steps) (number 1) (samples '((0 0 0 0))))
      (match steps
        (() (reverse samples))
        ((step . rest)
         (take! step)
         (next rest (+ number 1)
               (if (or (null? rest) (zero? (remainder number stride)))
                   (cons (cons number (map cdr counts)) samples)
                   samples)))))))

;; The steps that change the whole run, each as (step-number . step).
(define (turning-points steps)
  (filter-map (lambda (step number) (and (memq (step-kind step) '(switch adopt)) (cons number step)))
              steps (iota (length steps) 1)))

;; A node is (step parent ...), where the parents are nodes: first the earlier form of the step's
;; own equation or rule, if it has one, and then its premises as they stood.  Returns all nodes in
;; order, and a table of the last for each number.
(define (dependency-graph steps)
  (define latest (make-hash-table))
  (define by-sides (make-hash-table))
  (define recalls? (any (lambda (step) (eq? (step-kind step) 'recall)) steps))
  (define (key step)
    (tree->string (list '= (car (step-sides step)) (cdr (step-sides step))) 2000))
  (define (node-of step)
    (let ((node (cons step
                      (filter identity
                              (if (eq? (step-kind step) 'recall)
                                  (list (hash-ref by-sides (key step)))
                                  (map (lambda (id) (hashv-ref latest id))
                                       (cons (step-id step) (step-premises step))))))))
      (when (and recalls? (not (hash-ref by-sides (key step))))
        (hash-set! by-sides (key step) node))
      (hashv-set! latest (step-id step) node)))
  (values (map-in-order node-of
                        (remove (lambda (step) (memq (step-kind step) '(delete merge activate switch restart adopt)))
                                steps))
          latest))

;; Returns the steps that the equations and rules numbered IDS depend on, in order, each as
;; (line step line-of-parent ...) with lines counted from 1; and the line of each of IDS.
(define (derivation steps ids)
  (define-values (nodes latest) (dependency-graph steps))
  (define lines (make-hash-table))
  (define (need! node) (hashq-set! lines node #t))
  (define (needed? node) (hashq-ref lines node))
  (define (line-of node) (hashq-ref lines node))
  (define goals (map (lambda (id) (hashv-ref latest id)) ids))
  (for-each need! goals)
  (for-each (lambda (node) (when (needed? node) (for-each need! (cdr node)))) (reverse nodes))
  (let ((kept (filter needed? nodes)))
    (for-each (lambda (node line) (hashq-set! lines node line)) kept (iota (length kept) 1))
    (values (map (lambda (node) (cons* (line-of node) (car node) (map line-of (cdr node)))) kept)
            (map line-of goals))))

;; How STEP follows from the lines that LINKS stand for, as a list of words and links.
(define (justification step links)
  (match (cons (step-kind step) links)
    (('input) '("input"))
    (('deduce rule) `("cliff of " ,rule))
    (('deduce one other) `("peak of " ,one " and " ,other))
    (('recall) '("kept from before a restart"))
    ((kind subject) `(,kind " " ,subject))
    ((kind subject rule) `(,kind " " ,subject " by " ,rule))
    ((kind . _) (list kind))))
