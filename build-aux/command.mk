# Sources, modules and tests: command.
libengine_la_SOURCES += \
  src/syntax/reader.c src/syntax/reader.h \
  src/syntax/scanner.c src/syntax/scanner.h \
  src/syntax/wst.c src/syntax/wst.h

check_PROGRAMS += tests/unit/wst
EXTRA_DIST += tests/support.scm

libguile_scarp_la_SOURCES += src/guile/syntax.c src/guile/watchdog.c

modules += \
  scheme/scarp/cli/choices.scm \
  scheme/scarp/cli/completion.scm \
  scheme/scarp/cli/confluence.scm \
  scheme/scarp/cli/conversion.scm \
  scheme/scarp/cli/derivation.scm \
  scheme/scarp/cli/grammar.scm \
  scheme/scarp/cli/help.scm \
  scheme/scarp/cli/input.scm \
  scheme/scarp/cli/limits.scm \
  scheme/scarp/cli/main.scm \
  scheme/scarp/cli/normalization.scm \
  scheme/scarp/cli/proof.scm \
  scheme/scarp/cli/replay.scm \
  scheme/scarp/cli/reply.scm \
  scheme/scarp/cli/request.scm \
  scheme/scarp/cli/running.scm \
  scheme/scarp/cli/state.scm \
  scheme/scarp/cli/system.scm \
  scheme/scarp/cli/termination.scm \
  scheme/scarp/cli/watching.scm \
  scheme/scarp/report.scm \
  scheme/scarp/report/history.scm \
  scheme/scarp/report/plot.scm \
  scheme/scarp/syntax.scm \
  scheme/scarp/syntax/ari.scm \
  scheme/scarp/syntax/builder.scm \
  scheme/scarp/syntax/cursor.scm \
  scheme/scarp/syntax/detect.scm \
  scheme/scarp/syntax/maude.scm \
  scheme/scarp/syntax/names.scm \
  scheme/scarp/syntax/natt.scm \
  scheme/scarp/syntax/output.scm \
  scheme/scarp/syntax/source.scm \
  scheme/scarp/syntax/tptp.scm \
  scheme/scarp/syntax/wst.scm \
  scheme/scarp/syntax/xml.scm \
  scheme/scarp/syntax/xtc.scm

scheme_tests += \
  tests/scheme/command.scm \
  tests/scheme/documentation.scm \
  tests/scheme/report.scm \
  tests/scheme/syntax.scm
