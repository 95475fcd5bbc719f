ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(top_srcdir)/src -D_POSIX_C_SOURCE=200809L
AM_CFLAGS = -std=c11 -Wall -Wextra -Wmissing-prototypes -Wstrict-prototypes -Wshadow \
  -fvisibility=hidden

noinst_LTLIBRARIES = libengine.la
libengine_la_SOURCES =
libengine_la_LIBADD = -lcadical -lstdc++ -lgmp -lm

extensiondir = $(libdir)/guile/$(GUILE_EFFECTIVE_VERSION)/extensions
extension_LTLIBRARIES = libguile-scarp.la
libguile_scarp_la_SOURCES =
libguile_scarp_la_CFLAGS = $(AM_CFLAGS) $(GUILE_CFLAGS)
libguile_scarp_la_LDFLAGS = -module -avoid-version
libguile_scarp_la_LIBADD = libengine.la $(GUILE_LIBS)

modules =
objects = $(modules:.scm=.go)
all-local: $(objects)
CLEANFILES = $(objects)

GUILD_FLAGS = -O1 -Wunbound-variable -Warity-mismatch -Wformat -Wmacro-use-before-definition \
  -Wuse-before-definition -Wshadowed-toplevel
%.go: %.scm
	$(AM_V_GEN)$(top_builddir)/pre-inst-env $(GUILD) compile $(GUILD_FLAGS) -o $@ $< >/dev/null

check_LTLIBRARIES = libsupport.la
libsupport_la_SOURCES = tests/unit/support.c tests/unit/support.h
LDADD = libsupport.la libengine.la
check_PROGRAMS =
scheme_tests =

TESTS = $(check_PROGRAMS) $(scheme_tests)
TEST_EXTENSIONS = .scm
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
SCM_LOG_DRIVER = $(LOG_DRIVER)
SCM_LOG_COMPILER = $(top_builddir)/pre-inst-env $(GUILE) -L $(top_srcdir) $(top_srcdir)/tests/driver.scm

include build-aux/core.mk
include build-aux/orders.mk
include build-aux/termination.mk
include build-aux/modulo.mk
include build-aux/command.mk
