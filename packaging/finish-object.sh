#!/bin/sh
# finish-object.sh RUST_ARCHIVE OBJECT: one object that defines the API and nothing else.
#
# As Cargo makes it, the archive holds weak copies of sqrt, cbrt and others, which win over the
# host's libm, and a standard library that clashes with any other Rust archive.
set -eu
archive=$1 object=$2

fortran77=$(sed -n 's/^    \([a-z0-9]*_\) = wtm_.*/\1/p' src/ffi/fortran77.rs)
prefixed=$(cat src/ffi/*.rs | sed -n 's/.*extern "C" fn \(wtm_[a-z0-9_]*\).*/\1/p')

roots= keep= weaken=
for symbol in $prefixed $fortran77; do
    roots="$roots --require-defined=$symbol"
    keep="$keep --keep-global-symbol=$symbol"
done
# Weak, so that a program with its own RADII or ATANH still links.
for symbol in $fortran77; do
    weaken="$weaken --weaken-symbol=$symbol"
done

${LD:-ld} -r --gc-sections --force-group-allocation $roots "$archive" -o "$object.all"
${OBJCOPY:-objcopy} $keep $weaken --strip-unneeded --remove-section=.llvmbc --remove-section=.llvmcmd \
    "$object.all" "$object"
rm "$object.all"
