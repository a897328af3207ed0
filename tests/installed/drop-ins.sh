# Dozier's, GCTP's and utm_geo's callers, and the EPSG table against PROJ.

# That header declares a static function which it never defines.
compile_with_gctp_header() { compile_c -Wno-unused-function "$@"; }

test_dozier_from_a_program_without_prototypes() {
    compile_c -std=gnu89 -fno-builtin "$root/c_tests/dozier_caller.c" -lwidetm_dozier "${shared[@]}"
    ./a.out
}

test_gctp_agrees_to_two_millimetres() {
    compile_with_gctp_header "$root/c_tests/gctp_caller.c" -lgctp -lm -o theirs
    compile_with_gctp_header "$root/c_tests/gctp_caller.c" -lwidetm_gctp "${shared[@]}" -lm -o ours
    # GCTP reports its parameters on standard output.
    ./theirs | grep -E '^-?[0-9]' > theirs.txt
    ./ours | paste - theirs.txt | awk '
        { for (i = 1; i <= NF / 2; i++) { gap = $i - $(i + NF / 2); if (gap < 0) gap = -gap; if (gap > worst) worst = gap } }
        NF % 2 || /nan/ { worst = 1 }
        END { printf "figure: %d lines, worst gap %.2f mm\n", NR, 1000 * worst; exit !(NR > 1000 && worst <= 0.002) }'
}

test_gctp_set_up_and_threads() {
    compile_c "$root/c_tests/gctp_state.c" -lwidetm_gctp "${shared[@]}" -lm -pthread
    ./a.out
}

test_utm_geo_in_all_four_forms() {
    for arguments in "" -DUTM_GEO_SEVEN_ARGUMENTS; do
        for ellipsoid in "" -DUTM_GEO_CLARKE_1866; do
            compile_fortran $traps $arguments $ellipsoid "$stage/share/widetm/utm_geo.F90" \
                "$root/tests/installed/fixtures/utm_geo_caller.F90" "${shared[@]}"
            ./a.out
        done
    done
}

test_every_epsg_grid_agrees_with_proj() {
    compile_c "$root/c_tests/epsg_against_proj.c" "${shared[@]}" -lproj -lm
    ./a.out | sed 's/^[0-9]/figure: &/'
}

test_the_command_measures_gctp() {
    compile_with_gctp_header "$root/tests/installed/fixtures/gctp_results.c" -lgctp -lm
    worst_error() { ./a.out "$1" | grep , | "$stage/bin/widetm" check --lon0 0 | awk '/^worst error/ { print $3 }'; }
    awk -v zone="$(worst_error 3)" -v wide="$(worst_error 60)" 'BEGIN {
        printf "figure: %.2f mm within 3 degrees, %.0f km within 60\n", 1000 * zone, wide / 1000
        exit !(zone > 0.0005 && zone < 0.002 && wide > 2000) }'
}
