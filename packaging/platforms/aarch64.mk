# AArch64 Linux, built on another processor. On an Arm machine itself, the platform is linux.

ARCH := aarch64
TARGET := aarch64-unknown-linux-gnu
CROSS := aarch64-linux-gnu-
TOOLS := gcc aarch64-linux-gnu-gcc
TEST_TOOLS := aarch64-linux-gnu-gfortran aarch64-linux-gnu-g++ qemu-user
TEST_SUITES := old_linux
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER := $(CROSS)gcc

include packaging/platforms/linux.mk

ifdef PORTABLE
# Not as a flag of the command, which the tests would then have to build again.
COMMAND_FLAGS :=
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER := $(abspath $(LINKER))
endif
