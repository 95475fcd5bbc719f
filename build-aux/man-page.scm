;;; usage: guile man-page.scm VERSION DOCUMENTATION-FOLDER
;;;
;;; Prints the man page of the command, from the tables that also give its --help.

(use-modules (ice-9 match) (ice-9 string-fun) (scarp cli help))

(define (escape text)
  (string-replace-substring (string-replace-substring text "-" "\\-") "'" "\\(aq"))

(define (table rows)
  (string-concatenate
   (map (match-lambda
          ((synopsis . summary)
           (format #f ".TP~%\\fB~a\\fR~%~a~%" (escape synopsis) (escape summary))))
        rows)))

(match (command-line)
  ((_ version folder)
   (format #t ".TH SCARP 1 \"\" \"Scarp ~a\"
.SH NAME
scarp \\- Knuth\\-Bendix completion modulo AC
.SH SYNOPSIS
.B scarp
[\\fISUBCOMMAND\\fR] [\\fIOPTION\\fR...] \\fIFILE\\fR...
.SH DESCRIPTION
~a
.SH SUBCOMMANDS
~a.SH OPTIONS
~a.SH ENVIRONMENT
.TP
.B TPTP
the folder in which included TPTP files are looked for
.SH EXIT STATUS
~a
.SH SEE ALSO
The pages in ~a, and \\fBinfo scarp\\fR for the Guile modules.
"
           version (escape introduction) (table subcommand-rows) (table option-rows)
           (escape exit-statuses) (escape folder))))
