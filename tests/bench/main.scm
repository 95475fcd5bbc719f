;;; What `make bench' runs.

(define-module (tests bench main)
  #:use-module (ice-9 match)
  #:use-module (tests bench completion)
  #:use-module (tests bench measure)
  #:use-module (tests bench rewriting)
  #:export (main))

(define (main arguments)
  "Run both benchmarks.  ARGUMENTS are the program, two folders, a time limit and a peer command."
  (match arguments
    ((_ problem-folder workload-folder (= string->number (? real? limit)) peer)
     (let ((problems (files-in problem-folder ".trs" ".ari" ".xml" ".tptp" ".p"))
           (workloads (files-in workload-folder ".term")))
       (unless (null? problems)
         (benchmark-completion problems limit peer))
       (exit (or (null? workloads) (benchmark-rewriting workloads limit)))))
    (_ (error "TIMEOUT must be a number of seconds"))))
