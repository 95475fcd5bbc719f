# Sources, modules and tests: termination.
libengine_la_SOURCES += \
  src/termination/prover.h
