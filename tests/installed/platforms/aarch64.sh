source "$root/tests/installed/platforms/linux.sh"
shared=("${shared[@]//$stage/$root/build/aarch64/portable}")
static=("${static[@]//$stage/$root/build/aarch64/portable}")
stage=$root/build/aarch64/portable
archive=("$root"/build/widetm-*-aarch64-linux.tar.gz)
cross=aarch64-linux-gnu- target=aarch64-unknown-linux-gnu
cmake_flags=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64)
export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$root/build/aarch64/zig-cc
# The longest sweeps are thinned, since QEMU takes thirty times as long.
export WIDETM_EMULATED=1
simd_levels=neon

run() { qemu-aarch64 "./$1" "${@:2}"; }
widetm() { qemu-aarch64 "$stage/bin/widetm" "$@"; }
