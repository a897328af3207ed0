# The C and Fortran drivers against the finished libraries.

test_fortran_77_with_traps_shared() {
    compile_fortran $traps "$root/fortran/driver77.f" "${shared[@]}"
    ./a.out
}

test_fortran_77_with_traps_static() {
    compile_fortran $traps "$root/fortran/driver77.f" "${static[@]}"
    ./a.out
}

test_fortran_77_keeps_its_own_radii() {
    compile_fortran $traps "$root/fortran/driver77.f" "$root/tests/installed/fixtures/own_radii.f" "${static[@]}"
    ./a.out > output
    # Once, from the driver: Gp2Gk needs the radii too, and must not come here for them.
    [ "$(grep -c 'own RADII' output)" = 1 ]
}

test_complex_results_through_a_hidden_pointer() {
    compile_fortran -ff2c -fno-second-underscore "$stage/share/widetm/widetm_complex_functions.f90" \
        "$root/fortran/driver77.f" "${static[@]}"
    ./a.out
}

test_eight_byte_defaults() {
    for flags in -fdefault-integer-8 "-fdefault-real-8 -fdefault-double-8"; do
        compile_fortran $flags "$stage/include/widetm.f90" "$root/fortran/driver.f90" "${shared[@]}"
        ./a.out
        compile_fortran $flags "$root/fortran/driver77.f" "${shared[@]}"
        ./a.out
    done
}

test_valgrind_finds_nothing() {
    compile_c "$root/c_tests/driver.c" "${shared[@]}" -lm -o c
    compile_c "$root/c_tests/failure.c" "${shared[@]}" -lm -o failure
    compile_fortran -std=f2008 "$stage/include/widetm.f90" "$root/fortran/driver.f90" "${shared[@]}" -o module
    compile_fortran "$root/fortran/driver77.f" "${static[@]}" -o old
    for program in c failure module old; do
        valgrind --quiet --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=all "./$program"
    done
}
