# Sources, modules and tests: matching, unification and rewriting modulo AC.
libengine_la_SOURCES += \
  src/rewrite/ac_overlap.c src/rewrite/ac_overlap.h \
  src/theory/ac_matching.c src/theory/ac_matching.h \
  src/theory/ac_unification.c src/theory/ac_unification.h \
  src/theory/bindings.c src/theory/bindings.h \
  src/theory/match_state.c src/theory/match_state.h \
  src/theory/minimal_unifiers.c src/theory/minimal_unifiers.h \
  src/theory/multiset.h \
  src/theory/sum_equation.c src/theory/sum_equation.h

check_PROGRAMS += tests/unit/ac_matching tests/unit/ac_overlap tests/unit/ac_unification
