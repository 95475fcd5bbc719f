;;; The default strategy: a portfolio of the others, each with its own way to find an order.
;;;
;;; Handicaps are in steps.  They put off the members that seldom win early, and give left-linear
;;; completion, whose results need no AC matching, a head start over general AC completion.

(define-module (scarp strategy auto)
  #:use-module (scarp combinator)
  #:use-module (scarp divergence)
  #:use-module (scarp internal run)
  #:use-module (scarp run)
  #:use-module (scarp strategy lazy)
  #:use-module (scarp strategy multi)
  #:use-module (scarp transition)
  #:use-module (srfi srfi-1)
  #:autoload (scarp strategy direct) (direct)
  #:autoload (scarp strategy maximal) (maximal)
  #:autoload (scarp strategy restarts) (restarts)
  #:export (auto))

(define quick '(kbo rpo))
(define orders `(,@quick linear nonlinear))
(define everything `(,@orders dependency-pairs))

(define first-try 60000)
(define head-start 250000)

;; From this many symbols on, an input is first tried directly, for so many steps a symbol.
(define large-input 500)
(define steps-per-symbol 10000)

;; A weak prover refuses more orientations, which steers a run as much as it limits it.
(define* (by methods strategy #:key (preference 'shrinking) (effort 1))
  (lambda (run)
    (let ((allowed (lset-intersection eq? methods (run-setting run 'methods))))
      (unless (or (null? allowed) (run-order run))
        (restart! run #:methods allowed))
      (strategy (configure! run #:effort effort
                            #:preference (or (run-setting run 'preference) preference))))))

;; Dividing by the rules oriented favours runs that have come far, where the plain size would keep
;; returning to the small ones.  Signs of a dead end count against a left-linear run.
(define (cost run)
  (let ((statistics (run-statistics run)))
    (* (/ (assq-ref statistics 'size) (+ 1 (assq-ref statistics 'orient)))
       (if (why-divergent run) 4 1)
       (if (and (positive? (assq-ref statistics 'postponed)) (eq? (run-system run) 'A)) 2 1))))

(define (deep run)
  (multi run #:cost cost))

;; Each is (strategy share handicap).
(define (searches run)
  (cond ((fixed-order? run) `((,lazy 1 0)))
        ((run-order run) `((,(by '() deep) 1 0)))
        (else `((,(by quick deep) 1 0)
                (,(by everything lazy #:preference 'growing #:effort 2) 1/2 0)
                (,(by '(kbo) lazy) 1 50000)
                (,(by orders multi) 1/2 50000)
                (,(by '(rpo) lazy #:preference 'growing) 1/2 100000)
                (,(by '(rpo) lazy) 1/2 200000)
                (,(by everything multi) 1/2 100000)
                (,(by everything lazy #:effort 2) 1/2 500000)
                (,(by quick maximal) 1/2 500000)
                (,(by everything deep #:effort 2) 1 1000000)
                (,(by everything restarts #:effort 2) 1 1000000)))))

(define* (entrants searches #:optional (prepare identity) (wait 0))
  (map (lambda (search)
         (entrant (compose (first search) prepare)
                  #:share (second search) #:handicap (+ wait (third search))))
       searches))

;; When its time is up, one left-linear run continues as general AC completion with what it has.
(define (left-linear-first run)
  (define (go-on run)
    (if (run-succeeded? run) run (lazy (switch-to-general! run))))
  (cons (sequence (with-budget (by everything deep) #:steps (* 4 head-start)) go-on)
        (if (run-order run) '() (list (with-budget (by quick deep) #:steps (* 4 head-start))))))

(define (race run)
  ((apply portfolio
          (if (and (can-switch? run) (run-field run 'theory?) (not (eq? (run-system run) 'general)))
              (append (left-linear-first run)
                      (entrants (searches run) switch-to-general! head-start))
              (entrants (searches run))))
   run))

(define (auto run)
  "Complete RUN by whichever of several strategies gets there first.  Commutativity that the input
states or the run derives moves into the theory."
  (adopt-derived-laws! run)
  (let ((size (assq-ref (run-statistics run) 'size)))
    (define (after strategy steps)
      ((first-success (with-budget strategy #:steps steps) race) run))
    (cond ((and (>= size large-input) (not (run-setting run 'preference))
                (or (fixed-order? run) (not (run-order run))))
           (after direct (* steps-per-symbol size)))
          ((run-order run) (race run))
          ;; Most small problems are done before a thread could have started.
          (else (after (by quick deep) first-try)))))
