test_all_four_forms() {
    for arguments in "" -DUTM_GEO_SEVEN_ARGUMENTS; do
        for ellipsoid in "" -DUTM_GEO_CLARKE_1866; do
            compile_fortran $traps $arguments $ellipsoid "$stage/share/widetm/utm_geo.F90" "$here/caller.F90" "${shared[@]}"
            run a.out
        done
    done
}

test_the_file_is_what_the_presets_give() {
    (source "$root/tools/generate_utm_geo.sh" widetm) | diff - "$stage/share/widetm/utm_geo.F90"
}
