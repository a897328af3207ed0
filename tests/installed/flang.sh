# The Fortran drivers with LLVM flang.

test_module_driver() {
    flang-new-19 -Werror -O1 "$stage/include/widetm.f90" "$root/fortran/driver.f90" "${shared[@]}"
    ./a.out
}

test_fortran_77_driver() {
    flang-new-19 -Werror -O1 "$root/fortran/driver77.f" "${shared[@]}"
    ./a.out
    flang-new-19 -Werror -O1 "$root/fortran/driver77.f" "$root/tests/installed/fixtures/own_radii.f" "${static[@]}"
    ./a.out
}

test_utm_geo() {
    flang-new-19 -Werror "$stage/share/widetm/utm_geo.F90" "$root/tests/installed/fixtures/utm_geo_caller.F90" "${shared[@]}"
    ./a.out
}
