AC_PREREQ([2.69])
AC_INIT([Scarp], [0.1.0], [], [scarp])
AC_CONFIG_SRCDIR([src/term/term.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([build-aux/m4])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static])

GUILE_PKG([3.0])
GUILE_PROGS
PKG_CHECK_MODULES([GUILE], [guile-3.0])

AC_CHECK_LIB([gmp], [__gmpz_init], [:],
  [AC_MSG_ERROR([GMP is missing. On Debian, install libgmp-dev.])])
AC_CHECK_LIB([cadical], [ccadical_init], [:],
  [AC_MSG_ERROR([CaDiCaL is missing. On Debian, install libcadical-dev.])], [-lstdc++ -lm])

AC_CONFIG_FILES([Makefile])
AC_CONFIG_FILES([pre-inst-env:build-aux/pre-inst-env.in], [chmod +x pre-inst-env])
AC_OUTPUT
