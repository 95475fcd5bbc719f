;;; A race between computations whose winner does not depend on the clock.
;;;
;;; Each entrant runs in a thread of its own and has a virtual time, handicap + steps / share.  Only
;;; those that are furthest behind may run; the others wait inside their pacemaker.  The winner is
;;; the entrant that succeeds at the earliest virtual time, which is known once every other entrant
;;; has ended or passed that time.

(define-module (scarp internal race)
  #:use-module (ice-9 threads)
  #:use-module (scarp internal define)
  #:use-module (scarp internal engine)
  #:use-module (scarp internal raise)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:export (make-entrant entrant? jobs race))

;; How many entrants may run at once; #f for one on each processor.
(define jobs (make-fluid #f))

(define-record <entrant> make-entrant (entrant?) #f
  (task entrant-task)
  (share entrant-share)
  (handicap entrant-handicap))

;; The state is new, running, waiting, blocked, failed, or one of the two that win: succeeded and raised.
(define-record-type <runner>
  (make-runner entrant state steps)
  runner?
  (entrant runner-entrant)
  (state runner-state set-runner-state!)
  (steps runner-steps set-runner-steps!)
  (value runner-value set-runner-value!)
  (thread runner-thread set-runner-thread!))

(define (in-state . states)
  (lambda (runner) (memq (runner-state runner) states)))

(define live? (in-state 'new 'running 'waiting 'blocked))

(define (virtual-time runner)
  (let ((entrant (runner-entrant runner)))
    (+ (entrant-handicap entrant) (/ (runner-steps runner) (entrant-share entrant)))))

(define (by-virtual-time runners)
  (stable-sort runners (lambda (a b) (< (virtual-time a) (virtual-time b)))))

;; The runners that can still matter: the live ones before the first win, then that winner.
(define (contenders runners)
  (let keep ((ordered (by-virtual-time (remove (in-state 'failed) runners))))
    (cond ((null? ordered) '())
          ((live? (car ordered)) (cons (car ordered) (keep (cdr ordered))))
          (else (list (car ordered))))))

;; The work that the runners did until a virtual time, whatever they did beyond it.
(define (steps-until runners time)
  (fold (lambda (runner sum)
          (let ((entrant (runner-entrant runner)))
            (+ sum (min (runner-steps runner)
                        (floor (* (entrant-share entrant) (max 0 (- time (entrant-handicap entrant)))))))))
        0 runners))

(define &cancelled (make-exception-type '&cancelled &exception '()))
(define cancellable? (make-thread-local-fluid #f))

(define (cancel)
  (when (fluid-ref cancellable?)
    (raise-exception ((record-constructor &cancelled)))))

;; Calls (ATTEMPT task) for each entrant, which returns a value and whether it is a success.
;; Returns the winner's value, in a list, or the values of all if they all fail.
(define (race entrants attempt)
  (define runners (map (lambda (entrant) (make-runner entrant 'new 0)) entrants))
  (define budget (fluid-ref current-budget))
  (define outer-pacemaker (fluid-ref pacemaker))
  (define slots (or (fluid-ref jobs) (current-processor-count)))
  (define mutex (make-mutex))
  (define changed (make-condition-variable))
  (define over? #f)
  ;; One runner may start another, which must not inherit its bindings.
  (define fluids (current-dynamic-state))

  (define (own-budget runner)
    (make-budget (budget-deadline budget) (budget-memory budget)
                 (* (budget-steps-left budget)
                    (/ (entrant-share (runner-entrant runner)) (apply + (map entrant-share entrants))))))

  ;; Hands the free slots to the runners that are furthest behind.  The mutex is held.
  (define (schedule!)
    (let fill ((free (- slots (count (in-state 'running) runners)))
               (queue (if over? '() (filter (in-state 'new 'waiting) (contenders runners)))))
      (when (and (positive? free) (pair? queue))
        (let ((runner (car queue)))
          (when (eq? (runner-state runner) 'new)
            (set-runner-thread! runner (call-with-new-thread (lambda () (with-dynamic-state fluids (lambda () (perform runner)))))))
          (set-runner-state! runner 'running)
          (fill (- free 1) (cdr queue)))))
    (broadcast-condition-variable changed))

  (define (take-turns runner steps)
    (with-mutex mutex
      (set-runner-steps! runner steps)
      (set-runner-state! runner 'waiting)
      (schedule!)
      (while (not (or over? (eq? (runner-state runner) 'running)))
        (wait-condition-variable changed mutex)))
    (when over? (cancel)))

  (define (stand-aside runner)
    (with-mutex mutex
      (set-runner-state! runner 'blocked)
      (schedule!)))

  (define (perform runner)
    (define own (own-budget runner))
    (define (outcome)
      (with-fluids ((cancellable? #t) (jobs 1) (current-budget own)
                    (pacemaker (lambda (steps) (if steps (take-turns runner steps) (stand-aside runner)))))
        (call-with-values (lambda () (attempt (entrant-task (runner-entrant runner))))
          (lambda (value success?) (cons (if success? 'succeeded 'failed) value)))))
    (let ((ending (with-exception-handler (lambda (exception) (cons 'raised exception))
                    outcome #:unwind? #t)))
      (with-mutex mutex
        (set-runner-steps! runner (budget-odometer own))
        (set-runner-state! runner (car ending))
        (set-runner-value! runner (cdr ending))
        (schedule!))))

  ;; Returns the winner, #f if all have failed, or the earliest virtual time that is still open.
  (define (standing)
    (with-mutex mutex
      (let ((first (contenders runners)))
        (when (and (pair? first) (live? (car first)))
          (wait-condition-variable changed mutex (in-a-moment))))
      (let ((first (contenders runners)))
        (and (pair? first) (if (live? (car first)) (virtual-time (car first)) (car first))))))

  (define (await)
    (let ((state (standing)))
      (cond ((not (real? state)) state)
            ((>= (now) (budget-deadline budget)) (raise-exhausted 'time))
            (else (when outer-pacemaker
                    (call-with-blocked-asyncs
                     (lambda () (outer-pacemaker (+ (budget-odometer budget) (steps-until runners state))))))
                  (await)))))

  (define (stop-all!)
    (with-mutex mutex
      (set! over? #t)
      (broadcast-condition-variable changed))
    (let ((threads (filter-map runner-thread runners)))
      (for-each (lambda (thread) (system-async-mark cancel thread)) threads)
      (for-each join-thread threads)))

  (define winner #f)
  (dynamic-wind
    (lambda () (with-mutex mutex (schedule!)))
    (lambda () (set! winner (await)))
    (lambda ()
      (stop-all!)
      (charge-budget! budget (steps-until runners (if winner (virtual-time winner) +inf.0)))))
  (cond ((not winner) (map runner-value runners))
        ((eq? (runner-state winner) 'raised) (raise-exception (runner-value winner)))
        (else (list (runner-value winner)))))

(define (in-a-moment)
  (let* ((time (gettimeofday))
         (microseconds (+ (cdr time) 20000)))
    (cons (+ (car time) (quotient microseconds 1000000)) (remainder microseconds 1000000))))
