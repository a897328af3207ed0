# What is peculiar to Windows.

test_the_dll_exports_the_api_and_nothing_else() {
    { cat "$root/abi/exports.txt"; sed -n 's/_$//p' "$root/abi/exports.txt" | tr a-z A-Z; } | LC_ALL=C sort > expected
    ${cross}objdump -p "$stage/bin/widetm.dll" | sed -n '/Name Pointer\] Table/,/^$/s/.*\[ *[0-9]*\] //p' | diff expected -
    tail -n +3 "$stage/lib/widetm.def" | LC_ALL=C sort | diff expected -
    "$NM" --extern-only --defined-only --just-symbols "$stage/lib/libwidetm.a" | LC_ALL=C sort |
        { grep -vE '^(widetm_|\.|$)' || true; } | diff expected -
}

test_nothing_needs_a_dll_of_mingw() {
    ${cross}objdump -p "$stage"/bin/widetm.{dll,exe} | sed -n 's/.*DLL Name: //p' | tr A-Z a-z | sort -u > needed
    grep kernel32.dll needed
    if grep -vE '^(kernel32|msvcrt|ntdll|userenv|ws2_32|bcryptprimitives|api-ms-win-.*)\.dll$' needed; then false; fi
}

test_the_names_of_intel_fortran() {
    ${cross}dlltool --input-def "$stage/lib/widetm.def" --output-lib from-def.a
    for own in -UOWN_RADII -DOWN_RADII; do
        for library in "${shared[*]}" "${static[*]}" from-def.a; do
            compile_c $own "$here/fixtures/intel_names.c" $library
            run a.out
        done
    done
}

test_a_program_keeps_a_routine_of_a_drop_in() {
    echo 'double utmorig(int); int utmzone(double lon) { return lon < 0; } int main(void) { return utmzone(utmorig(31)); }' > own.c
    compile_c own.c $(package_flags --libs widetm-dozier)
    run a.out
}

test_files_as_windows_saves_them() {
    printf 'name,lat,lon\r\nLiège,50.6326,5.5797\r\n' > 'Liège ♯1.csv'
    iconv -f UTF-8 -t UTF-16 'Liège ♯1.csv' > 'точки.txt'
    iconv -f UTF-8 -t WINDOWS-1252 'Liège ♯1.csv' > '点.csv'
    for file in *.csv *.txt; do
        widetm forward --utm 31N "$file" | grep -x 'Liège,50.6326,5.5797,5612145.9041,682430.3308'
    done
    widetm graticule --svg 'сетка.svg'
    grep '</svg>' 'сетка.svg'
}

test_the_commands_own_tests() { cross_cargo test --test command --test slips; }

test_adapt_says_that_running_old_code_needs_linux() {
    status=0
    widetm adapt --from "$root/docs/samples/model.f" > out 2> message || status=$?
    [ $status = 2 ] && [ ! -s out ] && grep Linux message
}
