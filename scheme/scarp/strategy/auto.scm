;;; The default strategy: a portfolio of the others, with different ways to find an order.

(define-module (scarp strategy auto)
  #:use-module (scarp combinator)
  #:use-module (scarp divergence)
  #:use-module (scarp problem)
  #:use-module (scarp run)
  #:use-module (scarp strategy lazy)
  #:use-module (scarp strategy maximal)
  #:use-module (scarp strategy multi)
  #:use-module (scarp transition)
  #:use-module (srfi srfi-1)
  #:export (auto))

(define orders '(kbo rpo linear nonlinear))
(define everything (cons 'dependency-pairs orders))

;; A weak prover refuses more orientations, which steers a run as much as it limits it.
(define* (by methods strategy #:key (preference 'shrinking) (effort 1))
  (lambda (run)
    (let ((allowed (lset-intersection eq? methods (run-setting run 'methods))))
      (unless (null? allowed)
        (restart! run #:methods allowed))
      (strategy (configure! run #:effort effort #:preference (or (run-setting run 'preference) preference))))))

(define (searching)
  (portfolio (entrant (by orders multi) #:share 2)
             (by everything lazy #:preference 'growing #:effort 2)
             (entrant (by '(kbo) lazy) #:handicap 50000)
             (entrant (by '(rpo) lazy #:preference 'growing) #:handicap 50000)
             (entrant (by everything multi) #:handicap 100000)
             (entrant (by everything lazy #:effort 2) #:handicap 300000)
             (entrant (by '(kbo rpo) maximal) #:handicap 300000)))

(define (auto run)
  "Complete RUN."
  (adopt-derived-laws! run)
  (when (and (pair? (problem-theory (run-problem run))) (can-switch? run))
    (switch-to-general! run))
  ((searching) run))
