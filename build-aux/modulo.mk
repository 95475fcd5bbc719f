# Sources, modules and tests: matching, unification and rewriting modulo AC.
libengine_la_SOURCES += \
  src/rewrite/ac_overlap.c src/rewrite/ac_overlap.h \
  src/rewrite/automaton.c src/rewrite/automaton.h \
  src/rewrite/flat_term.h \
  src/rewrite/heap.c src/rewrite/heap.h \
  src/rewrite/instructions.c src/rewrite/instructions.h \
  src/rewrite/machine.h src/rewrite/machine_modulo.c \
  src/rewrite/program.c src/rewrite/program.h \
  src/rewrite/reducer.c src/rewrite/reducer.h \
  src/rewrite/sum_rules.c src/rewrite/sum_rules.h \
  src/rewrite/workspace.c src/rewrite/workspace.h \
  src/theory/ac_matching.c src/theory/ac_matching.h \
  src/theory/ac_unification.c src/theory/ac_unification.h \
  src/theory/bindings.c src/theory/bindings.h \
  src/theory/match_state.c src/theory/match_state.h \
  src/theory/match_subsets.c src/theory/match_subsets.h \
  src/theory/minimal_unifiers.c src/theory/minimal_unifiers.h \
  src/theory/multiset.h \
  src/theory/partner_index.c src/theory/partner_index.h \
  src/theory/sum_equation.c src/theory/sum_equation.h

libsupport_la_SOURCES += tests/unit/small_systems.c tests/unit/small_systems.h
check_PROGRAMS += \
  tests/unit/ac_matching tests/unit/ac_overlap tests/unit/ac_unification tests/unit/reducer

libguile_scarp_la_SOURCES += src/guile/unification.c
modules += scheme/scarp/unification.scm
scheme_tests += tests/scheme/unification.scm
scheme_tests += tests/scheme/normal-forms.scm
