# `make help` lists the targets.

PREFIX ?= /usr/local
LIBDIR ?= lib
# A file of packaging/platforms, which has all that is peculiar to the platform.
PLATFORM ?= $(if $(filter Darwin,$(shell uname -s)),macos,linux)
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
CFLAGS ?= -O2
ifeq ($(origin FC),default)
FC = gfortran
endif

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
# A platform that is not this machine's sets Rust's TARGET, and the prefix CROSS of its tools.
BUILD = build$(if $(TARGET),/$(PLATFORM))
RUST_FOLDER = $(CARGO_TARGET_DIR)$(if $(TARGET),/$(PLATFORM))
RUST_OUTPUT = $(RUST_FOLDER)/$(TARGET)/release
RUSTC = $(if $(TARGET),packaging/cross-cargo.sh $(TARGET),$(CARGO)) rustc --locked --release --target-dir $(RUST_FOLDER)
# In the environment, so that another platform's tests ask Cargo for the same build.
export CARGO_PROFILE_RELEASE_STRIP := symbols
# The installed tree, built in place. Tests, demos and benchmarks use it as users would.
STAGE = $(BUILD)/stage
LINK = -I$(STAGE)/include -L$(STAGE)/lib -Wl,-rpath,$(abspath $(STAGE)/lib)
WARNINGS := -Wall -Wextra -Werror
REQUIRE := tools/require.sh
SYMBOLS := packaging/symbols.sh
PYTHON_TOOLS := build/venv/bin
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -type f -not -path 'src/bin/*')

# A folder of compat/ is a family of old routines. Its shim.c becomes a drop-in archive with a header and
# packages, its Fortran is installed as source, and its tests/ has the suites and their Debian packages.
FAMILIES := $(patsubst compat/%/shim.c,%,$(wildcard compat/*/shim.c))
FAMILY_SOURCES := $(notdir $(wildcard compat/*/*.[fF]90))

define compile_library
@$(REQUIRE) --name-only $(TOOLS)
@mkdir -p $(@D)
$(RUSTC) --lib --crate-type staticlib $(1)
endef

define install_python_tools
@$(REQUIRE) python3-venv
$$(PATH=/usr/bin:$$PATH command -v python3) -m venv $(1)
$(1)/bin/pip install --quiet --requirement $<
@touch $@
endef

.DEFAULT_GOAL := all
include packaging/platforms/$(PLATFORM).mk
ifdef CROSS
override CC = $(CROSS)gcc
override AR = $(CROSS)ar
endif

LIBRARIES := lib/libwidetm.a $(FAMILIES:%=lib/libwidetm_%.a) $(SHARED_FILES) $(LINKS)
COPIES := include/widetm.h include/widetm.f90 $(FAMILIES:%=include/widetm_%.h) \
	lib/pkgconfig/widetm.pc lib/cmake/widetm/widetm-config.cmake lib/cmake/widetm/widetm-config-version.cmake \
	$(addprefix share/widetm/,$(FAMILY_SOURCES) fpm/fpm.toml fpm/fortran/widetm.f90 LICENSE) \
	$(addprefix share/,man/man1/widetm.1 bash-completion/completions/widetm zsh/site-functions/_widetm fish/vendor_completions.d/widetm.fish)
TEXTS := $(COPIES) $(FAMILIES:%=lib/pkgconfig/widetm-%.pc)
INSTALLED := $(LIBRARIES) $(TEXTS) bin/widetm$(EXE)

.PHONY: all lib install uninstall dist archive demo test check bench header module pages lint generated clean help \
	utm-geo check-adapt check-packaging check-aarch64 check-windows test-tools check-platform check-flang check-oracle check-random-bits fuzz
.DELETE_ON_ERROR:
.SECONDARY: $(FAMILIES:%=$(BUILD)/%-shim.o)

all: $(addprefix $(STAGE)/,$(INSTALLED)) ## build everything into build/stage
lib: $(addprefix $(STAGE)/,$(LIBRARIES) $(TEXTS)) ## the same without the command

$(BUILD)/%-shim.o: compat/%/shim.c $(wildcard compat/*/*.h compat/*/shim.c) include/widetm.h
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(WARNINGS) -fPIC -Iinclude $(FAMILIES:%=-Icompat/%) -c $< -o $@

# For another platform the feature `drivers` adds nothing, and lets its tests use this build again.
$(STAGE)/bin/widetm$(EXE): $(SOURCES) $(shell find src/bin -type f) $(wildcard compat/presets/*.toml)
	$(RUSTC) --features cli,no-c-abi $(if $(TARGET),--features drivers) --bin widetm -- $(COMMAND_FLAGS)
	@mkdir -p $(@D)
	$(RM) $@ && cp $(RUST_OUTPUT)/$(@F) $@

# Each text is a copy of the file of its name in one of these folders, or is filled in from NAME.in.
text_source = $(firstword $(wildcard $(foreach folder,. include fortran compat/* packaging packaging/pages,$(folder)/$(1) $(folder)/$(1).in)))
FILL_IN = sed -e 's/@VERSION@/$(VERSION)/; s/@FAMILIES@/$(FAMILIES)/; s/@FAMILY@/$(*F)/g; s/@SYMBOL_PREFIX@/$(SYMBOL_PREFIX)/' \
	-e 's/@SYSTEM_LIBRARIES@/$(SYSTEM_LIBRARIES:%=-l%)/; s/@LINKED_FILE@/$(LINKED_FILE)/'
.SECONDEXPANSION:
$(addprefix $(STAGE)/,$(COPIES)): $$(call text_source,$$(@F)) Cargo.toml
	@mkdir -p $(@D)
	@$(FILL_IN) $< > $@

$(STAGE)/lib/pkgconfig/widetm-%.pc: packaging/family.pc.in Cargo.toml
	@mkdir -p $(@D)
	@$(FILL_IN) $< > $@

install: all ## copy that tree to $(DESTDIR)$(PREFIX), with its lib/ in $(LIBDIR)
	@packaging/install.sh copy $(STAGE) "$(DESTDIR)" "$(PREFIX)" "$(LIBDIR)" $(INSTALLED)
	@echo "Installed widetm $(VERSION) in $(DESTDIR)$(PREFIX)"

uninstall: ## remove what install made
	@packaging/install.sh remove $(STAGE) "$(DESTDIR)" "$(PREFIX)" "$(LIBDIR)" $(INSTALLED)

dist: ## pack that tree and the manual in build/, for old systems too; PLATFORM may be aarch64 or windows
	$(MAKE) archive PORTABLE=1

archive: all
	$(RM) -r build/$(DIST) build/$(ARCHIVE)
	@packaging/install.sh copy $(STAGE) "" build/$(DIST) lib $(INSTALLED)
	cp -R README.md docs examples build/$(DIST)
	cd build && $(PACK) && $(RM) -r $(DIST)

demo: ## run a Fortran and a C program that print TESTMAIN's results
	@$(REQUIRE) gcc binutils gfortran
	$(MAKE) lib
	$(FC) $(WARNINGS) examples/testmain.f $(LINK) -lwidetm -o build/testmain-fortran
	$(CC) $(WARNINGS) examples/testmain.c $(LINK) -lwidetm -o build/testmain-c
	@build/testmain-fortran
	@build/testmain-c

test: ## run the tests
	@$(REQUIRE) gcc binutils gfortran g++ pkg-config python3 patch
	$(CARGO) test --locked
	$(MAKE) all
	tests/installed/run.sh drivers linking compat/*/tests/suite.sh tests/adapt/released.sh tests/adapt/arrays.sh hardening process examples manual

check: all $(PYTHON_TOOLS)/fpm ## run the tests that need peer libraries, valgrind, MPI or Python's tools
	@$(REQUIRE) gfortran pkg-config cmake valgrind libproj-dev mpich libmpich-dev python3-numpy \
		$$(cat compat/*/tests/packages.txt)
	tests/installed/run.sh peers compat/*/tests/peers.sh

check-packaging: all dist $(PYTHON_TOOLS)/fpm ## build users' projects from the install, the tarball and a clone
	@$(REQUIRE) gfortran pkg-config cmake git
	tests/installed/run.sh packaging archive old_linux

check-aarch64 check-windows: ## build for that platform, and run its tests under QEMU or Wine
	$(MAKE) check-platform PLATFORM=$(@:check-%=%) --no-print-directory

test-tools: $(PORTABLE_TOOLS)
	@$(REQUIRE) $(TOOLS) $(TEST_TOOLS) pkg-config cmake

check-platform: test-tools
	$(MAKE) dist
	PLATFORM=$(PLATFORM) tests/installed/run.sh rust drivers compat/*/tests/suite.sh tests/adapt/released.sh tests/adapt/arrays.sh hardening examples archive $(TEST_SUITES)

check-adapt: all ## check and learn old routines; WHOLE=1 runs all the random ones and mutants (45 minutes)
	@$(REQUIRE) gcc binutils gfortran g++ python3 patch
	tests/installed/run.sh tests/adapt/suite.sh tests/adapt/special_cases.sh tests/adapt/failures.sh
	python3 tests/adapt/learning_trial.py $(STAGE) $(if $(WHOLE),100,20)
	python3 tests/adapt/mutations.py $(STAGE) --every $(if $(WHOLE),1,32)

check-flang: all ## run the Fortran drivers and adapt with LLVM flang
	@$(REQUIRE) flang-19 patch
	tests/installed/run.sh flang tests/adapt/flang.sh

build/oracle-points.csv: tools/sample_oracle.py | $(PYTHON_TOOLS)/fpm
	$(PYTHON_TOOLS)/python tools/sample_oracle.py 1000 2400 298.257223563 > $@
	$(PYTHON_TOOLS)/python tools/sample_oracle.py 2000 300 290 169.894447 150 1e4 1e9 50 10 | tail -n +2 >> $@

check-oracle: build/oracle-points.csv ## measure the error on 76,500 fresh oracle points (half an hour)
	$(CARGO) run --locked --release --example accuracy -- $<

check-random-bits: lib ## call the C ABI with 100 million random bit patterns (40 minutes)
	$(CC) $(CFLAGS) $(WARNINGS) c_tests/random_bits.c c_tests/exercise.c $(LINK) -lwidetm -lm -o build/random-bits
	build/random-bits 100000000

fuzz: ## fuzz the C ABI and the two parsers, ten minutes each (needs nightly Rust and cargo-fuzz)
	for target in c_abi grid_text reference; do \
		mkdir -p fuzz/corpus/$$target && split -l 1 fuzz/seeds.txt fuzz/corpus/$$target/seed- && \
		$(CARGO) +nightly fuzz run $$target -- -max_total_time=600 -timeout=5 || exit; \
	done

bench: all $(PYTHON_TOOLS)/fpm ## measure speed and error beside PROJ, GeographicLib, GCTP and GEOTRANS
	@$(REQUIRE) g++ gfortran pkg-config libproj-dev libgeographiclib-dev libgctp-dev proj-bin time
	$(CXX) -O2 -std=c++17 $(WARNINGS) benches/peers.cpp $(LINK) -lwidetm -lproj -lGeographicLib -lgctp -o build/peers
	$(STAGE)/bin/widetm adapt --preset specfem3d-6 | $(FC) -O2 $(WARNINGS) -x f95 -ffree-form -c - -o build/adapted.o
	$(STAGE)/bin/widetm adapt --preset calmet | $(FC) -O2 $(WARNINGS) -x f95 -ffree-form -c - -o build/calmet.o
	$(STAGE)/bin/widetm adapt benches/row.toml | $(FC) -O2 $(WARNINGS) -x f95 -ffree-form -c - -o build/row.o
	$(FC) -O2 $(WARNINGS) -ffree-line-length-none -Jbuild -c benches/textbook.f90 -o build/textbook-real4.o
	$(CC) -Ofast -march=native $(WARNINGS) -c benches/textbook.c -o build/textbook.o
	$(CXX) -O2 -std=c++17 $(WARNINGS) benches/everyday.cpp $(addprefix build/,adapted.o calmet.o row.o textbook-real4.o textbook.o) \
		$(LINK) -lwidetm_gctp -lwidetm -lGeographicLib -ldl -lm -o build/everyday
	$(CXX) -O2 -std=c++17 $(WARNINGS) benches/references.cpp $(LINK) -lwidetm_geotrans -lwidetm -lGeographicLib -ldl -o build/references
	build/peers
	build/everyday
	build/references build/venv/lib/python3*/site-packages/libmgrs*.so
	benches/command.sh $(STAGE)/bin/widetm

header: ## regenerate include/widetm.h
	cp "$$($(CARGO) check --lib --message-format=json | sed -n 's/.*"out_dir":"\([^"]*widetm-[0-9a-f]*.out\)".*/\1/p' | tail -n 1)/widetm.h" include/

module: $(PYTHON_TOOLS)/fpm ## regenerate fortran/widetm.f90
	$(PYTHON_TOOLS)/fypp fortran/template/widetm.fypp fortran/widetm.f90

pages: ## regenerate the man page and the shell completions
	WIDETM_WRITE_PAGES=1 $(CARGO) test --locked --bin widetm pages

utm-geo: $(STAGE)/bin/widetm$(EXE) ## regenerate compat/utm_geo/utm_geo.F90
	tools/generate_utm_geo.sh $< > compat/utm_geo/utm_geo.F90

generated: $(PYTHON_TOOLS)/fpm ## regenerate the coefficient and EPSG tables (slow)
	$(PYTHON_TOOLS)/python tools/generate_minimax.py > src/math/minimax.rs
	$(PYTHON_TOOLS)/python tools/generate_series_tables.py > src/engine/series_tables.rs
	$(PYTHON_TOOLS)/python tools/generate_polynomial_tables.py > src/engine/polynomial_tables.rs
	$(PYTHON_TOOLS)/python tools/generate_epsg_table.py > src/grid/epsg.txt
	$(PYTHON_TOOLS)/python tools/generate_datum_table.py > src/bin/widetm/notation/datums.txt

$(PYTHON_TOOLS)/fpm: tools/requirements.txt
	$(call install_python_tools,build/venv)

lint: $(PYTHON_TOOLS)/fpm ## run rustfmt, clippy, rustdoc, ruff and mypy, and check the command's imports
	$(CARGO) fmt --check
	rustfmt --check --edition 2024 fuzz/build.rs fuzz/fuzz_targets/*.rs
	$(CARGO) clippy --locked --all-targets --features cli,drivers -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --locked --no-deps --lib
	$(PYTHON_TOOLS)/python tools/mutual_imports.py src/bin/widetm
	! grep -rlw clap src/bin/widetm --exclude-dir=cli
	$(PYTHON_TOOLS)/ruff check .
	$(PYTHON_TOOLS)/ruff format --check .
	$(PYTHON_TOOLS)/mypy

clean: ## remove what was built
	$(RM) -r build
	$(CARGO) clean

help:
	@sed -n 's/^\([a-z0-9 -]*\):.*## /\1\t/p' Makefile | expand -t 29
