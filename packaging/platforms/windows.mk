# Windows x86-64, built on Linux with MinGW-w64.

TARGET := x86_64-pc-windows-gnu
CROSS := x86_64-w64-mingw32-
TOOLS := gcc x86_64-w64-mingw32-gcc
TEST_TOOLS := x86_64-w64-mingw32-gfortran x86_64-w64-mingw32-g++ wine unzip
TEST_SUITES := windows
DIST := widetm-$(VERSION)-x86_64-windows
ARCHIVE := $(DIST).zip
PACK = $(abspath $(REQUIRE)) zip && zip -qr $(ARCHIVE) $(DIST)
EXE := .exe
SHARED := bin/widetm.dll
LINKED_FILE := libwidetm.dll.a
SHARED_FILES := $(SHARED) lib/$(LINKED_FILE) lib/widetm.def
SYSTEM_LIBRARIES := ntdll synchronization
# For the optimiser below, which needs it of the standard library too.
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS := -Cembed-bitcode=yes
JUMPS := CROSS=$(CROSS) packaging/jumps.sh

# Each Fortran 77 symbol, and the name by which Intel Fortran calls it. A complex result needs no other
# code: Intel passes its address first, which is how Windows returns any 16 bytes.
INTEL_NAMES = { $(SYMBOLS) fortran77; echo wtm_last_status_; } | awk '{ print $$1, toupper(substr($$1, 1, length($$1) - 1)) }'

# ld cannot merge COFF objects reliably, so Rust's own optimiser makes the one object. The Fortran 77
# symbols get other names in it: see jumps.sh.
$(BUILD)/widetm.o: $(SOURCES)
	$(call compile_library,-- -C lto=fat -C codegen-units=1 --emit obj=$(abspath $@).all)
	$(CROSS)objcopy --strip-debug --wildcard --localize-symbol '_R*EMPTY_PANIC' --redefine-sym rust_eh_personality=widetm_eh_personality \
		$$($(SYMBOLS) fortran77 | sed 's/.*/--redefine-sym &=widetm_&/') $@.all $@

$(STAGE)/lib/widetm.def: $(SOURCES)
	@mkdir -p $(@D)
	{ echo 'LIBRARY widetm.dll'; echo EXPORTS; $(SYMBOLS) prefixed fortran77; $(INTEL_NAMES) | cut -d ' ' -f 2; } > $@

$(STAGE)/lib/libwidetm.a: $(BUILD)/widetm.o packaging/jumps.sh
	@mkdir -p $(@D)
	$(RM) $@ && $(AR) rcs $@ $<
	{ $(SYMBOLS) fortran77 | sed 's/.*/& widetm_&/'; \
		$(INTEL_NAMES) | awk '{ print $$2, ($$1 ~ /^wtm_/ ? "" : "widetm_") $$1 }'; } | $(JUMPS) $@

$(STAGE)/$(SHARED): $(STAGE)/lib/widetm.def $(STAGE)/lib/libwidetm.a
	@mkdir -p $(@D)
	$(CC) -shared -s -static-libgcc $(LDFLAGS) $^ -o $@ -Wl,--out-implib,$(STAGE)/lib/$(LINKED_FILE) $(SYSTEM_LIBRARIES:%=-l%)

$(STAGE)/lib/$(LINKED_FILE): $(STAGE)/$(SHARED) ;

$(STAGE)/lib/libwidetm_%.a: $(BUILD)/%-shim.o packaging/jumps.sh
	@mkdir -p $(@D)
	$(RM) $@
	$(CROSS)nm $< | sed -n 's/.* U \(wtm_[a-z0-9]*_\(.*\)\)/\2 \1/p' | $(JUMPS) $@ widetm_$*_drop_in
