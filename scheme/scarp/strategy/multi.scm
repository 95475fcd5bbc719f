;;; Search over orientations, after Wehrman, Stump and Westbrook's Slothrop (RTA 2006): where an
;;; equation can be oriented both ways the run forks, so the two share all work done until then,
;;; and the most promising run always moves next.

(define-module (scarp strategy multi)
  #:use-module (ice-9 match)
  #:use-module (scarp combinator)
  #:use-module (scarp control)
  #:use-module (scarp inference)
  #:use-module (scarp internal define)
  #:use-module (scarp run)
  #:use-module (scarp strategy lazy)
  #:use-module (scarp term)
  #:export (multi))

;; The runs that follow from giving RUN one more rule, or #f if nothing is left to do in it.
(define (successors! run)
  (match (next-item! run)
    (#f #f)
    ((? rule? pending) (activate! run pending) (list run))
    (equation
     (match (filter (lambda (direction) (orientable? run equation direction))
                    (directions run equation))
       (() (set-aside! run equation) (list run))
       ((only) (try-orient! run equation only) (list run))
       ((first second . _)
        (let ((fork (fork-run run)))
          (try-orient! run equation first)
          (try-orient! fork (run-ref fork (equation-id equation)) second)
          (list run fork)))))))

(define (total-size run)
  (assq-ref (run-statistics run) 'size))

(define* (multi run #:key (cost total-size) (width 64))
  "Complete RUN by trying both directions of each equation, best first.  COST gives a number for a
run, by default the size of its equations and rules, or #f to give it up.  Only the WIDTH cheapest
runs are kept.  If none succeeds, the outcome is the first that ended."
  (check-arguments multi (run run?) (cost procedure?) (width natural?))
  (define (enqueue run frontier)
    (process-rules! run)
    (simplify-all! run)
    (let* ((price (cost run))
           (merged (merge (if price (acons price run '()) '()) frontier
                          (lambda (a b) (< (car a) (car b))))))
      (list-head merged (min width (length merged)))))
  (let search ((frontier (enqueue run '())) (ended #f))
    (match frontier
      (() (or ended run))
      (((_ . best) . rest)
       (match (successors! best)
         (#f (if (run-succeeded? best) best (search rest (or ended best))))
         ((only) (search (enqueue only rest) ended))
         ((first second) (search (enqueue first (enqueue second rest)) ended)))))))
