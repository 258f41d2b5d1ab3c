AM_CPPFLAGS = -I$(srcdir) -D_GNU_SOURCE -D_DARWIN_C_SOURCE -DPKGDATADIR='"$(pkgdatadir)"' \
	$(DEPS_CFLAGS) $(CURSES_CFLAGS) $(CMOCKA_CFLAGS)
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 \
	-Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wvla -Wundef $(WERROR)
# No fused multiply-add: results must not depend on which loops the compiler vectorises.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno -ftree-vectorize $(WARNINGS)
ARFLAGS = cr

include sources.mk

# libcore holds src/ and plots/; libui holds ui/.
noinst_LIBRARIES = libcore.a libui.a

# The report's script, as an array of bytes.
nodist_libui_a_SOURCES = report-script.c
report-script.c: ui/report/tables.js
	$(AM_V_GEN){ echo '#include "ui/report/script.h"' && \
	echo 'const unsigned char report_script[] = {' && \
	od -A n -v -t u1 $(srcdir)/ui/report/tables.js | sed 's/[0-9][0-9]*/&,/g' && \
	echo '0};'; } >$@.new && mv $@.new $@

bin_PROGRAMS = genetempo
genetempo_SOURCES = ui/main.c
genetempo_LDADD = libui.a libcore.a $(DEPS_LIBS) $(CURSES_LIBS) -lm

bashdir = $(datadir)/bash-completion/completions
zshdir = $(datadir)/zsh/site-functions
fishdir = $(datadir)/fish/vendor_completions.d
dist_bash_DATA = completions/genetempo
dist_zsh_DATA = completions/_genetempo
dist_fish_DATA = completions/genetempo.fish
dist_doc_DATA = README.md $(DOCS)

noinst_PROGRAMS = update-manual
update_manual_SOURCES = ui/manual/update.c
update_manual_LDADD = $(genetempo_LDADD)

check_LIBRARIES = libtest.a
LDADD = libtest.a libui.a libcore.a $(DEPS_LIBS) $(CMOCKA_LIBS) -lm
TESTS = $(SCRIPT_TESTS) $(check_PROGRAMS)
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON) -B -m support.runner
LOG_DRIVER = $(SHELL) $(srcdir)/tests/support/driver.sh
PY_LOG_DRIVER = $(LOG_DRIVER)
AM_TESTS_ENVIRONMENT = export GENETEMPO='$(abs_builddir)/genetempo' \
	GENETEMPO_DATA='$(abs_srcdir)' PYTHONPATH='$(abs_srcdir)/tests';

EXTRA_PROGRAMS = tests/bench/stages
EXTRA_LIBRARIES = libbundled.a
tests_bench_stages_LDADD = libcore.a $(DEPS_LIBS) -lm
CLEANFILES = $(EXTRA_PROGRAMS) $(EXTRA_LIBRARIES) genetempo-static genetempo_*.deb \
	report-script.c

EXTRA_DIST = bootstrap docs/picture.py $(SCRIPT_TESTS) tests/bench/accuracy.R tests/bench/common.R \
	tests/bench/fission.R tests/bench/limma.R tests/bench/noise.R tests/bench/noise_data.R \
	tests/bench/noise_settings.R tests/bench/peers.R tests/bench/run.py tests/bench/scenarios.R \
	tests/bench/shapes.py tests/bench/studies.R tests/bench/voom.R tests/fixtures \
	tests/fuzz tests/install.sh tests/packages tests/reference tests/support \
	packaging/debian packaging/static/build.sh packaging/static/bundle.py ui/report/tables.js

# One Linux executable that needs no libraries and no other files: genetempo-static.
static: genetempo$(EXEEXT) libbundled.a
	CC='$(CC)' PYTHON='$(PYTHON)' $(srcdir)/packaging/static/build.sh

deb: genetempo$(EXEEXT)
	MAKE='$(MAKE)' $(srcdir)/packaging/debian/build.sh $(VERSION)

check-packages: static deb
	$(AM_TESTS_ENVIRONMENT) $(PY_LOG_COMPILER) $(srcdir)/tests/packages

clean-local:
	rm -rf static-parts deb-parts

# Rewrites the parts of genetempo(1) and docs/columns.md that come from the program's tables.
manual: update-manual$(EXEEXT)
	./update-manual $(srcdir)/man/genetempo.1 >genetempo.1.new
	mv genetempo.1.new $(srcdir)/man/genetempo.1
	./update-manual $(srcdir)/docs/columns.md >columns.md.new
	mv columns.md.new $(srcdir)/docs/columns.md

# SHARED is a folder with the public data in data/ and the right answers in reference/.
check-reference: genetempo$(EXEEXT)
	@test -d '$(SHARED)/reference' || { echo 'Usage: make check-reference SHARED=FOLDER'; exit 2; }
	$(AM_TESTS_ENVIRONMENT) GENETEMPO_SHARED='$(SHARED)' \
		$(PY_LOG_COMPILER) $(srcdir)/tests/reference

# A short cut of the benchmark on real noise, which fails if the default misses a target.
check-noise: genetempo$(EXEEXT)
	@test -d '$(SHARED)/data' || { echo 'Usage: make check-noise SHARED=FOLDER'; exit 2; }
	$(AM_TESTS_ENVIRONMENT) Rscript $(srcdir)/tests/bench/noise.R '$(SHARED)' cut

# PARTS chooses among: peers stages keys scaling growth extremes annotation accuracy noise studies
# fission.
bench: genetempo$(EXEEXT) tests/bench/stages$(EXEEXT)
	@$(AM_TESTS_ENVIRONMENT) GENETEMPO_SHARED='$(SHARED)' \
		$(PYTHON) -B $(srcdir)/tests/bench/run.py $(PARTS)

.PHONY: static deb check-packages manual check-reference check-noise bench
