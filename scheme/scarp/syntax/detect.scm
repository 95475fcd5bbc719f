;;; Which format a text is in, and the reader for it.  Only that reader's module is loaded.

(define-module (scarp syntax detect)
  #:use-module (ice-9 match)
  #:use-module (scarp syntax source)
  #:use-module (scarp syntax wst)
  #:autoload (scarp syntax ari) (read-ari)
  #:autoload (scarp syntax natt) (read-natt-xml)
  #:autoload (scarp syntax tptp) (read-tptp)
  #:autoload (scarp syntax xtc) (read-xtc)
  #:export (source-format source->problem))

;; The first line with one of these beginnings decides.  Titles and comments have none.
(define beginnings
  '((wst "(VAR" "(THEORY" "(RULES" "(COMMENT")
    (ari "(format" "(meta-info" "(fun " "(rule ")
    (tptp "cnf(" "cnf (" "fof(" "fof (" "include(" "tff(" "tcf(" "thf(")
    (xml "<?xml" "<!--" "<!DOCTYPE" "<problem" "<trs")))

(define (format-beginning-at text start)
  (define (begins-with? prefix)
    (string-prefix-ci? prefix text 0 (string-length prefix) start))
  (or-map (match-lambda ((format . prefixes) (and (or-map begins-with? prefixes) format)))
          beginnings))

;; XTC has a <trs> element too, but inside its <problem>.
(define (xml-dialect text)
  (let ((trs (string-contains text "<trs")))
    (if (and trs (not (string-contains text "<problem" 0 trs))) 'natt-xml 'xtc)))

(define (source-format source)
  (let ((text (source-text source)))
    (let next-line ((end 0))
      (let ((start (and end (string-skip text spaces end))))
        (match (and start (format-beginning-at text start))
          ('xml (xml-dialect text))
          (#f (if start (next-line (string-index text #\newline start)) 'wst))
          (format format))))))

(define* (source->problem source #:optional format)
  (match (or format (source-format source))
    ('wst (read-wst source))
    ('ari (read-ari source))
    ('xtc (read-xtc source))
    ('natt-xml (read-natt-xml source))
    ('tptp (call-with-values (lambda () (read-tptp source))
             (lambda (problem conjecture?) problem)))))
