# Sources, modules and tests: core.
libengine_la_SOURCES += \
  src/base/arena.c \
  src/base/arena.h \
  src/base/budget.c \
  src/base/budget.h \
  src/base/error.c \
  src/base/error.h \
  src/base/memory.c \
  src/base/memory.h \
  src/base/table.c \
  src/base/table.h \
  src/base/text.c \
  src/base/text.h \
  src/base/vector.c \
  src/base/vector.h \
  src/completion/bulk.c \
  src/completion/bulk.h \
  src/completion/canonicity.c \
  src/completion/canonicity.h \
  src/completion/church_rosser.c \
  src/completion/church_rosser.h \
  src/completion/inference.c \
  src/completion/inference.h \
  src/completion/orientation.c \
  src/completion/orientation.h \
  src/completion/queue.c \
  src/completion/queue.h \
  src/completion/run.c \
  src/completion/run.h \
  src/completion/transition.c \
  src/completion/transition.h \
  src/term/index.c \
  src/term/index.h \
  src/term/print.c \
  src/term/print.h \
  src/term/signature.c \
  src/term/signature.h \
  src/term/substitution.c \
  src/term/substitution.h \
  src/term/term.c \
  src/term/term.h \
  src/term/traversal.c \
  src/term/traversal.h \
  src/term/unification.c \
  src/term/unification.h \
  src/theory/theory.c \
  src/theory/theory.h \
  src/theory/canonical.c \
  src/theory/canonical.h \
  src/rewrite/step.c \
  src/rewrite/step.h \
  src/rewrite/rule_set.c \
  src/rewrite/rule_set.h \
  src/rewrite/normal_form.c \
  src/rewrite/normal_form.h \
  src/rewrite/critical_pairs.c \
  src/rewrite/critical_pairs.h

libguile_scarp_la_SOURCES += \
  src/guile/call.c \
  src/guile/call.h \
  src/guile/convert.c \
  src/guile/convert.h \
  src/guile/term.c \
  src/guile/rewrite.c \
  src/guile/rewrite.h \
  src/guile/confluence.c \
  src/guile/run.c \
  src/guile/run.h \
  src/guile/inference.c

modules += \
  scheme/scarp/internal/raise.scm \
  scheme/scarp/internal/define.scm \
  scheme/scarp/internal/engine.scm \
  scheme/scarp/internal/data.scm \
  scheme/scarp/internal/sexp.scm \
  scheme/scarp/internal/verdict.scm \
  scheme/scarp/internal/file.scm \
  scheme/scarp/error.scm \
  scheme/scarp/budget.scm \
  scheme/scarp/term.scm \
  scheme/scarp/problem.scm \
  scheme/scarp/internal/system.scm \
  scheme/scarp/internal/confluence.scm \
  scheme/scarp/internal/step.scm \
  scheme/scarp/internal/run.scm \
  scheme/scarp/internal/kernel.scm \
  scheme/scarp/internal/log.scm \
  scheme/scarp/internal/log-file.scm \
  scheme/scarp/internal/replay.scm \
  scheme/scarp/internal/goal.scm \
  scheme/scarp/internal/race.scm \
  scheme/scarp/internal/result.scm \
  scheme/scarp/internal/final-check.scm \
  scheme/scarp/rewrite.scm \
  scheme/scarp/confluence.scm \
  scheme/scarp/run.scm \
  scheme/scarp/inference.scm \
  scheme/scarp/control.scm \
  scheme/scarp/transition.scm \
  scheme/scarp/divergence.scm \
  scheme/scarp/stepping.scm \
  scheme/scarp/log.scm \
  scheme/scarp/fairness.scm \
  scheme/scarp/simulation.scm \
  scheme/scarp/combinator.scm \
  scheme/scarp/strategy/auto.scm \
  scheme/scarp/strategy/deferred-cliffs.scm \
  scheme/scarp/strategy/eager.scm \
  scheme/scarp/strategy/elementary.scm \
  scheme/scarp/strategy/general.scm \
  scheme/scarp/strategy/huet.scm \
  scheme/scarp/strategy/lazy.scm \
  scheme/scarp/strategy/maximal.scm \
  scheme/scarp/strategy/multi.scm \
  scheme/scarp/strategy/restarts.scm \
  scheme/scarp/completion.scm \
  scheme/scarp/compare.scm \
  scheme/scarp.scm

check_PROGRAMS += tests/unit/base
check_PROGRAMS += tests/unit/term
check_PROGRAMS += tests/unit/index
check_PROGRAMS += tests/unit/equivalence
check_PROGRAMS += tests/unit/rewrite
scheme_tests += tests/scheme/problem.scm
scheme_tests += tests/scheme/confluence.scm
scheme_tests += tests/scheme/kernel.scm
scheme_tests += tests/scheme/strategies.scm
scheme_tests += tests/scheme/paper.scm
scheme_tests += tests/scheme/log.scm
scheme_tests += tests/scheme/robustness.scm
scheme_tests += tests/scheme/general.scm
scheme_tests += tests/scheme/examples.scm
EXTRA_DIST += tests/fixtures.scm
