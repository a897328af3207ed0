#!/bin/sh
# cross-cargo.sh TARGET COMMAND ARGUMENTS...: Cargo for another platform.
#
# Where rustup has not installed the target, Debian's Rust builds the standard library from its source.
set -eu
target=$1 command=$2
shift 2
# One unit is optimised once, which is less work than many that are optimised twice.
set -- --config profile.release.package.widetm.codegen-units=1 "$@"

if ls "$(rustc --print target-libdir --target "$target")"/libstd-*.rlib > /dev/null 2>&1; then
    exec cargo "$command" --target "$target" "$@"
fi
echo "Rust's target $target is missing, so its standard library is built too. 'rustup target add $target' spares that." >&2
"$(dirname "$0")/../tools/require.sh" rustc-web cargo-web rust-web-src >&2

case $target in *-windows-gnu)
    # Rust links two start-up objects that come with the target. On x86-64 they are empty.
    folder=$PWD/build/start-up
    mkdir -p "$folder"
    for name in rsbegin rsend; do
        [ -f "$folder/$name.o" ] || x86_64-w64-mingw32-as /dev/null -o "$folder/$name.o"
    done
    export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS="${CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS-} -L$folder"
esac
# With `test` named, `cargo test` reuses what the other commands have built.
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 exec /usr/bin/cargo "$command" -Zbuild-std=std,test --target "$target" "$@"
