AC_INIT([dotsnap], [0.2.0])
AC_CONFIG_SRCDIR([lib/base/sheet.h])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AC_SUBST([ARFLAGS], [cr])
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE
AC_SEARCH_LIBS([floor], [m])

PKG_CHECK_MODULES([DEPS], [expat glib-2.0 >= 2.68 libzip fontconfig freetype2 fribidi >= 1.0 harfbuzz >= 2.0 jansson >= 2.13 libexif libjpeg libpng libthai libunibreak sqlite3 >= 3.38 zlib])
PKG_CHECK_MODULES([ZXING], [zxing >= 1.4 zxing < 4])
DEPS_CFLAGS="$DEPS_CFLAGS $ZXING_CFLAGS"
dnl zxing-cpp 3 may export a libzint of its own, whose structures differ from our header's.
DEPS_LIBS="$DEPS_LIBS -lzint $ZXING_LIBS"
PKG_CHECK_MODULES([JSON], [jansson >= 2.13])
PKG_CHECK_MODULES([JOURNAL], [glib-2.0 jansson sqlite3])
dnl ICU, librsvg and Leptonica are opened when a job first needs them, so only their headers are used here.
PKG_CHECK_MODULES([ICU], [icu-i18n])
PKG_CHECK_MODULES([RSVG], [librsvg-2.0 >= 2.52])
PKG_CHECK_MODULES([LEPTONICA], [lept >= 1.78])
AC_CHECK_TOOL([OBJDUMP], [objdump])
lept_library=`$PKG_CONFIG --variable=libdir lept`/lib`$PKG_CONFIG --libs-only-l lept | sed 's/^-l//; s/ .*//'`.so
lept_name=`$OBJDUMP -p "$lept_library" | sed -n 's/^ *SONAME *//p'`
AS_IF([test -z "$lept_name"], [AC_MSG_ERROR([no shared Leptonica: install libleptonica-dev])])
AC_DEFINE_UNQUOTED([DS_LEPTONICA], ["$lept_name"], [The Leptonica library.])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([pthread_once], [pthread])
AC_SEARCH_LIBS([ZBarcode_Create], [zint], [], [AC_MSG_ERROR([no libzint: install libzint-dev])])
AC_CHECK_DECL([GS1NOCHECK_MODE], [], [AC_MSG_ERROR([libzint is too old: 2.11 or later is needed])],
    [#include <zint.h>])
AC_SEARCH_LIBS([DGifOpen], [gif], [], [AC_MSG_ERROR([no giflib: install libgif-dev])])
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [AC_MSG_NOTICE([no cmocka: make check needs it])])

dnl Debian 12 has no cups.pc, and upstream is dropping cups-config.
PKG_CHECK_MODULES([CUPS], [cups],
    [cups_serverbin=`$PKG_CONFIG --variable=cups_serverbin cups`
     cups_datadir=`$PKG_CONFIG --variable=cups_datadir cups`],
    [AC_PATH_PROG([CUPS_CONFIG], [cups-config])
     AS_IF([test -z "$CUPS_CONFIG"], [AC_MSG_ERROR([no CUPS headers: install libcups2-dev])])
     CUPS_CFLAGS=`$CUPS_CONFIG --cflags`
     CUPS_LIBS=`$CUPS_CONFIG --libs`
     cups_serverbin=`$CUPS_CONFIG --serverbin`
     cups_datadir=`$CUPS_CONFIG --datadir`])

dnl CUPS looks only in its own folders, so a system-wide install goes there. Under any other
dnl prefix everything stays inside it, and the PPDs name the filter by its full path.
AS_CASE([$prefix],
    [NONE | /usr | /usr/ | /usr/local | /usr/local/],
    [cupsfilterdir=$cups_serverbin/filter
     cupsbackenddir=$cups_serverbin/backend
     cupsdatadir=$cups_datadir
     PPD_FILTER=dotsnap-filter],
    [cupsfilterdir='${exec_prefix}/lib/cups/filter'
     cupsbackenddir='${exec_prefix}/lib/cups/backend'
     cupsdatadir='${datadir}/cups'
     PPD_FILTER='${cupsfilterdir}/dotsnap-filter'])
AC_SUBST([cupsfilterdir])
AC_SUBST([cupsbackenddir])
AC_SUBST([cupsdatadir])
AC_SUBST([PPD_FILTER])

AC_ARG_VAR([OCRB_FONT], [the OCR-B font file])
AC_PATH_PROG([FC_LIST], [fc-list], [true])
AC_MSG_CHECKING([for OCR-B])
AS_IF([test -z "$OCRB_FONT"],
    [OCRB_FONT=`$FC_LIST -f '%{file}\n' | grep -iE '/ocr-?b\.(otf|ttf)$' | sort | head -n 1`])
: ${OCRB_FONT:=/usr/share/fonts/opentype/ocr-b/OCRB.otf}
AC_MSG_RESULT([$OCRB_FONT])
AS_IF([test ! -r "$OCRB_FONT"],
    [AC_MSG_WARN([no OCR-B, so barcodes get their digits in another font: install fonts-ocr-b, or set OCRB_FONT])])
AS_IF([test -z "`$FC_LIST 'Liberation Sans'`"],
    [AC_MSG_WARN([no Liberation Sans, for which the templates are made: install fonts-liberation2])])
AC_DEFINE_UNQUOTED([DS_OCRB_FONT], ["$OCRB_FONT"], [The OCR-B font file.])
AC_ARG_VAR([ICON_FONT], [the Material Icons font file])
AC_MSG_CHECKING([for Material Icons])
AS_IF([test -z "$ICON_FONT"],
    [ICON_FONT=`$FC_LIST -f '%{file}\n' | grep '/MaterialIcons-Regular\.ttf$' | sort | head -n 1`])
: ${ICON_FONT:=/usr/share/fonts/truetype/material-design-icons-iconfont/MaterialIcons-Regular.ttf}
AC_MSG_RESULT([$ICON_FONT])
AS_IF([test ! -r "$ICON_FONT"],
    [AC_MSG_WARN([no Material Icons, which icons need: install fonts-material-design-icons-iconfont, or set ICON_FONT])])
AC_DEFINE_UNQUOTED([DS_ICON_FONT], ["$ICON_FONT"], [The Material Icons font file.])
AC_PATH_PROG([GS], [gs], [/usr/bin/gs], [/usr/bin:/usr/local/bin:$PATH])
AS_IF([gs_version=`"$GS" --version 2>/dev/null`],
    [AS_VERSION_COMPARE([$gs_version], [9.50],
        [AC_MSG_ERROR([Ghostscript $gs_version is too old to be safe: 9.50 or later is needed])])],
    [AC_MSG_WARN([no Ghostscript, which PDF and PostScript need: install ghostscript, or set GS])])
AC_DEFINE_UNQUOTED([DS_GHOSTSCRIPT], ["$GS"], [The Ghostscript program.])
AC_DEFINE([_GNU_SOURCE], [1], [For mkostemp, memmem and the like.])

dnl The web app is built if all that it needs is there, unless it is asked for or declined.
AC_ARG_ENABLE([web], [AS_HELP_STRING([--disable-web], [leave out the server and the web app])])
AC_ARG_VAR([NODE_MODULES], [the folder that holds react, react-dom and codemirror])
: ${NODE_MODULES:=/usr/share/nodejs}
AC_PATH_PROG([ESBUILD], [esbuild])
AC_PATH_PROG([JQ], [jq])
PKG_CHECK_MODULES([SERVER], [gnutls >= 3.6 libmicrohttpd >= 0.9.71 libsodium sqlite3 >= 3.38], [web=yes], [web=no])
AS_IF([test -z "$ESBUILD" || test -z "$JQ" || test ! -d "$NODE_MODULES/react-dom" ||
       test ! -e "$NODE_MODULES/codemirror"], [web=no])
AS_CASE([$enable_web,$web], [no,*], [web=no],
    [yes,no], [AC_MSG_ERROR([the web app needs GnuTLS, libmicrohttpd, libsodium, SQLite, jq, esbuild, React and CodeMirror])],
    [,no], [AC_MSG_WARN([no GnuTLS, libmicrohttpd, libsodium, SQLite, jq, esbuild, React or CodeMirror: the web app is left out])])
AM_CONDITIONAL([WEB], [test "$web" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
