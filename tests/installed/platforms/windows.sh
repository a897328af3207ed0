stage=$root/build/windows/stage
archive=("$root"/build/widetm-*-x86_64-windows.zip)
cross=x86_64-w64-mingw32- target=x86_64-pc-windows-gnu
shared=(-L"$stage/lib" -lwidetm)
static=("$stage/lib/libwidetm.a" -lntdll -lsynchronization)
cmake_flags=(-DCMAKE_SYSTEM_NAME=Windows)
export WINEPREFIX=$root/build/windows/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
# Debian's Wine needs the address 0x7ffe0000, and fails to start when Linux puts its heap there by chance.
# Some containers forbid a fixed layout.
wine=(setarch --addr-no-randomize wine)
setarch --addr-no-randomize true || wine=(wine)
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=${wine[*]}
simd_levels='avx512 avx2 sse2'

# MinGW ends a program's name in .exe, unless it has an ending already.
run() {
    local program=$1
    [ -f "$program" ] || program=${program%.out}.exe
    "${wine[@]}" "./$program" "${@:2}"
}
widetm() { "${wine[@]}" "$stage/bin/widetm.exe" "$@"; }
unpack() { unzip -q "$archive" && mv widetm-* "$1"; }
# The compiler's own DLLs are for the tests' programs.
find_libraries_in() {
    export WINEPATH="$1/bin;$(dirname "$(${cross}gcc -print-libgcc-file-name)");/usr/x86_64-w64-mingw32/lib"
}
find_libraries_in "$stage"

# One server for the whole run, which starts its services before any test waits for their output.
mkdir -p "$WINEPREFIX"
wineserver --persistent
trap 'wineserver --kill' EXIT
"${wine[@]}" wineboot > /dev/null 2>&1 < /dev/null
${cross}gcc "${warnings[@]}" -shared "$root/tests/installed/fixtures/bcryptprimitives.c" -ladvapi32 \
    -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
