AM_CPPFLAGS = -include config.h -DDS_PPD_FOLDER='"$(ppddir)"' -I$(srcdir) -I$(srcdir)/lib \
	$(DEPS_CFLAGS) $(CUPS_CFLAGS) $(ICU_CFLAGS) $(LEPTONICA_CFLAGS) $(RSVG_CFLAGS:-I%=-isystem %) $(JSON_CFLAGS)
WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wvla -Wundef \
	-Wno-missing-field-initializers $(WERROR)
AM_CFLAGS = -std=c11 $(WARNINGS) -Wstrict-prototypes -Wmissing-prototypes
AM_CXXFLAGS = -std=c++17 $(WARNINGS)
LDADD = libprograms.a libdotsnap.a $(DEPS_LIBS) $(CUPS_LIBS) $(JSON_LIBS) -lstdc++

noinst_LIBRARIES = libdotsnap.a
libdotsnap_a_SOURCES =
include lib/allergens/sources.am
include lib/base/sources.am
include lib/columns/sources.am
include lib/crop/sources.am
include lib/delivery/sources.am
include lib/design/sources.am
include lib/dots/sources.am
include lib/fields/sources.am
include lib/image/sources.am
include lib/input/sources.am
include lib/job/sources.am
include lib/layout/sources.am
include lib/markup/sources.am
include lib/merge/sources.am
include lib/options/sources.am
include lib/output/sources.am
include lib/page/sources.am
include lib/port/sources.am
include lib/printer/sources.am
include lib/product/sources.am
include lib/repair/sources.am
include lib/scan/sources.am
include lib/symbol/sources.am
include lib/table/sources.am
include lib/type/sources.am
include lib/value/sources.am
include lib/zpl/sources.am
include lib/epos/sources.am
include lib/escpos/sources.am

# The templates are compiled in, and are also installed to be read and copied.
templatedir = $(pkgdatadir)/templates
dist_template_DATA = samples/templates/shelf.label samples/templates/sale.label \
	samples/templates/product.label samples/templates/barcode-only.label \
	samples/templates/shelf-2d.label samples/templates/promo.label \
	samples/templates/food.label samples/templates/clothing.label \
	samples/templates/fnsku.label samples/templates/jewellery.label \
	samples/templates/pallet.label samples/templates/bin.label \
	samples/templates/address.label samples/templates/receipt.label \
	samples/templates/line.label samples/templates/cable-flag.label \
	samples/templates/cable-wrap.label samples/templates/patch-panel.label
include data/rules.am

# What the programs share. Each links only the parts that it calls.
noinst_LIBRARIES += libprograms.a
libprograms_a_SOURCES = ppd/sizes.c ppd/sizes.h journal/database.c journal/database.h \
	journal/entry.c journal/entry.h journal/records.c journal/records.h
include json/sources.am
include queue/sources.am

bin_PROGRAMS = dotsnap
include cli/sources.am

cupsfilter_PROGRAMS = dotsnap-filter
include filter/sources.am

# cupsd starts a backend as root if others may not run it. It gives root up at once.
cupsbackend_PROGRAMS = dotsnap-serial
dotsnap_serial_LDADD = $(CUPS_LIBS)
include backend/sources.am

install-data-hook:
	chmod 744 '$(DESTDIR)$(cupsbackenddir)/dotsnap-serial'

# It has the journal's group, so it links to as little as it can.
journalexecdir = $(pkglibexecdir)
journalexec_PROGRAMS = dotsnap-journal
dotsnap_journal_LDADD = libdotsnap.a $(JOURNAL_LIBS)
dotsnap_journal_SOURCES = journal/database.c journal/main.c journal/records.c

noinst_PROGRAMS = make-ppds
make_ppds_SOURCES = \
	ppd/choices.c ppd/choices.h ppd/main.c ppd/sizes.c ppd/sizes.h

check_PROGRAMS = unit-tests fuzz-replay
include tests/unit/sources.am
unit_tests_SOURCES += server/doors/door.c server/doors/raw_link.c
unit_tests_LDFLAGS = -Wl,--wrap=g_get_monotonic_time
unit_tests_CFLAGS = -std=c11 -Wall $(CMOCKA_CFLAGS)
unit_tests_LDADD = $(LDADD) $(CMOCKA_LIBS)
TESTS = unit-tests

# tests/fuzz/run.sh builds the fuzzer with clang. The tests replay its inputs with any compiler.
EXTRA_PROGRAMS = fuzzer threads time-plan
fuzzer_SOURCES = tests/fuzz/edits.c tests/fuzz/jobs.c tests/fuzz/kinds.h tests/fuzz/printers.c \
	tests/fuzz/port.c \
	tests/fuzz/repair.c tests/fuzz/target.c
fuzz_replay_SOURCES = $(fuzzer_SOURCES) tests/fuzz/replay.c
fuzz_replay_LDFLAGS = -Wl,--wrap=ds_type_open,--wrap=ds_type_close
fuzzer_LDFLAGS = $(fuzz_replay_LDFLAGS) -fsanitize=fuzzer

# For tests/threads/run.sh and tests/bench.
threads_SOURCES = tests/threads/main.c
time_plan_SOURCES = tests/timing/main.c

dist_man_MANS = docs/dotsnap.1 docs/dotsnap-label.5

cupsmimedir = $(cupsdatadir)/mime
dist_cupsmime_DATA = ppd/dotsnap.types ppd/dotsnap.convs

# There is a PPD for each row of the model table, so they are handled as a folder.
ppddir = $(cupsdatadir)/model/dotsnap
noinst_DATA = ppds/stamp
ppds/stamp: make-ppds$(EXEEXT) Makefile
	$(AM_V_GEN)rm -rf ppds && $(MKDIR_P) ppds && ./make-ppds ppds '$(PPD_FILTER)' && touch $@

install-data-local: ppds/stamp
	$(MKDIR_P) '$(DESTDIR)$(ppddir)'
	$(INSTALL_DATA) ppds/*.ppd '$(DESTDIR)$(ppddir)'

uninstall-local:
	rm -f '$(DESTDIR)$(ppddir)'/dotsnap-*.ppd

clean-local:
	rm -rf ppds

EXTRA_DIST = CHANGELOG.md LICENSE data debian docs samples scripts tests

include server/rules.am
