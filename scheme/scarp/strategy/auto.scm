;;; The default strategy: a portfolio of the others, each with its own way to find an order.
;;;
;;; Handicaps are in steps.  They put off the members that seldom win early, and give left-linear
;;; completion, whose results need no AC matching, a head start over general AC completion.

(define-module (scarp strategy auto)
  #:use-module (scarp combinator)
  #:use-module (scarp divergence)
  #:use-module (scarp problem)
  #:use-module (scarp run)
  #:use-module (scarp strategy lazy)
  #:use-module (scarp strategy maximal)
  #:use-module (scarp strategy multi)
  #:use-module (scarp strategy restarts)
  #:use-module (scarp transition)
  #:use-module (srfi srfi-1)
  #:export (auto))

(define orders '(kbo rpo linear nonlinear))
(define everything (cons 'dependency-pairs orders))
(define head-start 400000)

;; A weak prover refuses more orientations, which steers a run as much as it limits it.
(define* (by methods strategy #:key (preference 'shrinking) (effort 1))
  (lambda (run)
    (let ((allowed (lset-intersection eq? methods (run-setting run 'methods))))
      (unless (or (null? allowed) (run-order run))
        (restart! run #:methods allowed))
      (strategy (configure! run #:effort effort #:preference (or (run-setting run 'preference) preference))))))

;; Favours runs that have come far, where the plain size keeps returning to the small ones.
(define (deep run)
  (multi run #:cost (lambda (run)
                      (let ((statistics (run-statistics run)))
                        (/ (assq-ref statistics 'size) (+ 1 (assq-ref statistics 'orient)))))))

;; Each is (strategy share handicap).
(define (searches run)
  (cond ((fixed-order? run) `((,lazy 1 0)))
        ((run-order run) `((,(by '() multi) 1 0)))
        (else `((,(by orders multi) 1 0)
                (,(by everything lazy #:preference 'growing #:effort 2) 1/2 0)
                (,(by '(kbo) lazy) 1 50000)
                (,(by '(rpo) lazy #:preference 'growing) 1/2 100000)
                (,(by '(rpo) lazy) 1/2 200000)
                (,(by everything multi) 1/2 200000)
                (,(by everything lazy #:effort 2) 1/2 500000)
                (,(by '(kbo rpo) maximal) 1/2 500000)
                (,(by everything deep #:effort 2) 1 1000000)
                (,(by everything restarts #:effort 2) 1 1000000)))))

(define* (entrants searches #:optional (prepare identity) (delay 0))
  (map (lambda (search)
         (entrant (compose (first search) prepare) #:share (second search) #:handicap (+ delay (third search))))
       searches))

(define (left-linear-cost run)
  (let ((statistics (run-statistics run)))
    (* (assq-ref statistics 'size)
       (if (why-divergent run) 4 1)
       (if (positive? (assq-ref statistics 'postponed)) 2 1))))

(define (left-linear run)
  (multi run #:cost left-linear-cost))

(define (unless-succeeded strategy)
  (lambda (run) (if (run-succeeded? run) run (strategy run))))

;; One left-linear run is kept when its time is up, and continues as general AC completion.
(define (left-linear-first run)
  (cons (sequence (with-budget (by everything left-linear) #:steps (* 2 head-start))
                  (unless-succeeded (compose lazy switch-to-general!)))
        (if (run-order run) '() (list (with-budget (by orders left-linear) #:steps (* 20 head-start))))))

(define (members run)
  (cond ((or (null? (problem-theory (run-problem run))) (eq? (run-system run) 'general))
         (entrants (searches run)))
        ((can-switch? run)
         (append (left-linear-first run) (entrants (searches run) switch-to-general! head-start)))
        (else (cons (by everything left-linear) (entrants (searches run))))))

(define (auto run)
  "Complete RUN by whichever of several strategies gets there first.  Commutativity that the input
states or the run derives moves into the theory."
  (adopt-derived-laws! run)
  ((apply portfolio (members run)) run))
