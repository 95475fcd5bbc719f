;;; WST files and their notation for terms.  src/syntax does the work.

(define-module (scarp syntax wst)
  #:use-module (ice-9 match)
  #:use-module (scarp internal data)
  #:use-module (scarp internal engine)
  #:use-module (scarp syntax source)
  #:autoload (scarp syntax names) (rename)
  #:export (read-wst write-wst read-wst-term read-wst-equation wst-normal-forms))

(define-primitives "syntax" %read-wst %wst-text %read-trees %normal-forms %wst-name?)

(define (read-wst source)
  (match (call-placing-errors source (lambda () (%read-wst (source-text source))))
    ((language pairs relation warning)
     (when warning
       (apply warn-at source warning))
     (%make-problem language pairs relation '() #f))))

(define (read-trees problem source two?)
  (call-placing-errors source
    (lambda () (%read-trees (problem-language problem) (source-text source) two?))))

(define (read-wst-term problem source)
  (make-term (read-trees problem source #f)))

(define (read-wst-equation problem source)
  (make-equation (read-trees problem source #t) #f #f))

;; From text to text, for the handle of a rewrite system.  With MANY?, each line has a term.
(define (wst-normal-forms handle source many?)
  (call-placing-errors source (lambda () (%normal-forms handle (source-text source) many?))))

(define (wst-name? name)
  (or (integer? name) (%wst-name? (symbol->string name))))

(define (write-wst problem port)
  (let* ((language (problem-language problem))
         (problem (if (and (and-map wst-name? (language-variables language))
                           (and-map (compose wst-name? car) (language-symbols language)))
                      problem
                      (rename problem %wst-name?))))
    (display (%wst-text (problem-language problem) (problem-pairs problem)
                        (problem-relation problem))
             port)))
