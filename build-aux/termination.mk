# Sources, modules and tests: termination.
libengine_la_SOURCES += \
  src/termination/algebra.c src/termination/algebra.h \
  src/termination/algebra_encoding.c \
  src/termination/choice.c \
  src/termination/dependency_pairs.c src/termination/dependency_pairs.h \
  src/termination/effort.c src/termination/effort.h \
  src/termination/encoding.h \
  src/termination/filter.c src/termination/filter.h \
  src/termination/graph.c src/termination/graph.h \
  src/termination/kbo_encoding.c \
  src/termination/loop.c src/termination/loop.h \
  src/termination/number.c src/termination/number.h \
  src/termination/order_search.c src/termination/order_search.h \
  src/termination/proof.c src/termination/proof.h \
  src/termination/proof_search.c src/termination/proof_search.h \
  src/termination/prover.c src/termination/prover.h \
  src/termination/reduction_pair.c src/termination/reduction_pair.h \
  src/termination/removal_search.c src/termination/removal_search.h \
  src/termination/rpo_encoding.c \
  src/termination/solver.c src/termination/solver.h \
  src/termination/symbolic.c src/termination/symbolic.h \
  src/termination/syntactic.c src/termination/syntactic.h \
  src/termination/template.c src/termination/template.h

libguile_scarp_la_SOURCES += src/guile/termination.c src/guile/termination.h
modules += scheme/scarp/termination.scm

check_PROGRAMS += tests/unit/circuits \
  tests/unit/encodings \
  tests/unit/termination \
  tests/unit/termination_proofs \
  tests/unit/termination_random
EXTRA_DIST += tests/unit/systems.h
scheme_tests += tests/scheme/termination.scm
