AC_PREREQ([2.69])
AC_INIT([genetempo], [0.2.0])
AC_CONFIG_SRCDIR([src/base/context.h])
AC_CONFIG_AUX_DIR([aux-build])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AM_PATH_PYTHON([3.8], [], [:])

PKG_PROG_PKG_CONFIG
PKG_CHECK_MODULES([DEPS], [gsl >= 2.5 zlib jansson >= 2.11 libzip expat])
PKG_CHECK_MODULES([CURSES], [ncursesw])
PKG_CHECK_MODULES([CMOCKA], [cmocka], [],
    [AC_MSG_WARN([cmocka is missing: the program will build, but not "make check"])])
AC_SEARCH_LIBS([iconv_open], [iconv])

# Only src/base/system.c asks about these.
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_CHECK_FUNCS([mallopt pipe2 pthread_attr_setaffinity_np sched_getaffinity])
AC_CHECK_HEADERS([mach-o/dyld.h])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "x$enable_werror" = xyes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
