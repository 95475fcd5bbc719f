# Sources, modules and tests: matching, unification and rewriting modulo AC.
libengine_la_SOURCES += \
  src/rewrite/ac_overlap.h \
  src/theory/ac_matching.c src/theory/ac_matching.h \
  src/theory/ac_unification.h \
  src/theory/match_state.c src/theory/match_state.h \
  src/theory/multiset.h

check_PROGRAMS += tests/unit/ac_matching
