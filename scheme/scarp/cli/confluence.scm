;;; scarp check and scarp canonicalize

(define-module (scarp cli confluence)
  #:use-module (scarp cli input)
  #:use-module (scarp cli reply)
  #:use-module (scarp cli request)
  #:use-module (scarp cli system)
  #:use-module (scarp confluence)
  #:autoload (scarp cli choices) (named-order)
  #:autoload (scarp order) (order-checked?)
  #:export (check-command canonicalize-command))

(define (request-order request problem)
  (and=> (option request 'order) (lambda (text) (named-order text problem))))

(define (check-command request)
  (let ((problem (request-problem request)))
    (verdict->reply (check-church-rosser problem
                                         #:relation (option request 'simp)
                                         #:pairs (if (option request 'pcp) 'prime 'all)
                                         #:order (request-order request problem)))))

(define (canonicalize-command request)
  (let* ((problem (request-problem request))
         (order (request-order request problem))
         (verdict (canonicalize problem #:relation (option request 'simp) #:order order
                                #:right-only? (option request 'right-only))))
    (if (eq? (verdict-answer verdict) 'yes)
        (reply 'yes
               (string-append (if (and order (not (order-checked? order)))
                                  "(COMMENT assuming that the given order is a reduction order)\n"
                                  "")
                              (system-text (verdict-witness verdict)))
               #:fields (lambda () (system-fields (verdict-witness verdict))))
        (verdict->reply verdict))))
