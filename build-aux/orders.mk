# Reduction orders, abstract rewrite systems and external termination tools.
libengine_la_SOURCES += \
  src/order/descent.c src/order/descent.h \
  src/order/interpretation.c src/order/interpretation.h \
  src/order/kbo.c src/order/kbo.h \
  src/order/order.c src/order/order.h \
  src/order/polynomial.c src/order/polynomial.h \
  src/order/print.c \
  src/order/rpo.c src/order/rpo.h \
  src/order/status.c src/order/status.h \
  src/order/validate.c

check_PROGRAMS += tests/unit/order tests/unit/polynomial
tests_unit_order_SOURCES = tests/unit/order.c tests/unit/naive_orders.c tests/unit/naive_orders.h

libguile_scarp_la_SOURCES += src/guile/order.c src/guile/order.h src/guile/process.c \
  src/guile/spend.c

modules += \
  scheme/scarp/internal/order.scm \
  scheme/scarp/internal/order-notation.scm \
  scheme/scarp/internal/order-tester.scm \
  scheme/scarp/internal/polynomial.scm \
  scheme/scarp/internal/spend.scm \
  scheme/scarp/internal/tool.scm \
  scheme/scarp/abstract.scm \
  scheme/scarp/external.scm \
  scheme/scarp/order.scm

scheme_tests += tests/scheme/abstract.scm tests/scheme/external.scm tests/scheme/order.scm
EXTRA_DIST += tests/refusal.scm
