# Linux on this machine's processor. With PORTABLE set, as by `make dist`, zig links for an old glibc.

ARCH ?= $(shell uname -m)
DIST := widetm-$(VERSION)-$(ARCH)-linux
ARCHIVE := $(DIST).tar.gz
PACK = tar -czf $(ARCHIVE) --owner=0 --group=0 $(DIST)
SONAME := libwidetm.so.1
SHARED := lib/libwidetm.so.$(VERSION)
SHARED_FILES := $(SHARED)
LINKS := lib/$(SONAME) lib/libwidetm.so
SYSTEM_LIBRARIES := m pthread dl
TOOLS ?= gcc binutils
PORTABLE_TOOLS := build/zig/bin/cargo-zigbuild
# -Bsymbolic: a program's own RADII, say, must not change what the library calls.
SHARED_FLAGS := -Wl,-soname,$(SONAME) -Wl,-Bsymbolic -Wl,-z,defs -Wl,-z,noexecstack
LINKER = $(CC)
# Linux maps code in large pieces, so each job's code is kept together, and a conversion loads little of the others'.
COMMAND_FLAGS := -C link-arg=-fuse-ld=bfd -C link-arg=-Wl,--sort-section=name

ifdef PORTABLE
STAGE := $(BUILD)/portable
LINKER := $(BUILD)/zig-cc
COMMAND_FLAGS := -C linker=$(abspath $(LINKER))
# zig brings its own unwinder, which must not show.
SHARED_FLAGS += -s -lunwind -Wl,--version-script,$(BUILD)/exports.map
$(STAGE)/$(SHARED) $(STAGE)/bin/widetm: $(LINKER)
$(STAGE)/$(SHARED): $(BUILD)/exports.map

$(LINKER): $(PORTABLE_TOOLS)
	@mkdir -p $(@D)
	printf '#!/bin/sh\nPATH="%s:$$PATH" exec cargo-zigbuild zig cc -- -target %s-linux-gnu.2.17 "$$@"\n' \
		'$(abspath $(<D))' $(ARCH) > $@
	chmod +x $@

$(BUILD)/exports.map: $(SOURCES)
	{ echo '{ global:'; $(SYMBOLS) prefixed fortran77 | sed 's/$$/;/'; echo 'local: *; };'; } > $@
endif

$(PORTABLE_TOOLS): packaging/requirements.txt
	$(call install_python_tools,build/zig)

# As Cargo makes it, the archive holds weak copies of sqrt, cbrt and others, which win over the host's
# libm, and a standard library that clashes with any other Rust archive. So one object is made of it
# that defines the API alone. The Fortran 77 symbols are weak, so that a program may keep its own RADII.
$(BUILD)/widetm.o: $(SOURCES)
	$(call compile_library)
	$(CROSS)ld -r --gc-sections --force-group-allocation $$($(SYMBOLS) prefixed fortran77 | sed 's/^/--require-defined=/') \
		$(RUST_OUTPUT)/libwidetm.a -o $@.all
	$(CROSS)objcopy $$($(SYMBOLS) prefixed fortran77 | sed 's/^/--keep-global-symbol=/') \
		$$($(SYMBOLS) fortran77 | sed 's/^/--weaken-symbol=/') \
		--strip-unneeded --remove-section=.llvmbc --remove-section=.llvmcmd $@.all $@
	$(RM) $@.all

$(STAGE)/$(SHARED): $(BUILD)/widetm.o
	@mkdir -p $(@D)
	$(LINKER) -shared $(LDFLAGS) $< -o $@ $(SHARED_FLAGS) $(SYSTEM_LIBRARIES:%=-l%)

include packaging/platforms/unix.mk
