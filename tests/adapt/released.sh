# Descriptions and presets that were once accepted and then wrong. Nothing here runs an old routine, so it suits
# every platform. The expected values are from PROJ 9.1, unless they are said to be an original's.

# fortran FLAGS STATEMENT...: builds those statements with made.f, and runs them. near() stops them if it is not so.
fortran() {
    printf '%s\n' "${@:2}" contains 'subroutine near(got, wanted, within)' 'real(8) :: got, wanted, within' \
        'print *, got, wanted' 'if (.not. abs(got - wanted) <= within) error stop' 'end subroutine' end > main.f90
    compile_fortran $1 main.f90 made.f "${shared[@]}"
    run a.out
}

# c STATEMENT...: the same with made.c.
c() {
    printf '%s\n' '#include <assert.h>' '#include <math.h>' '#include <string.h>' '#include "made.c"' \
        'int main(void) {' "$@" 'return 0; }' > main.c
    compile_c main.c "${shared[@]}"
    run a.out
}

# described LINE...: writes made.c from that description of routines in C.
described() { printf '%s\n' 'language = "c"' "$@" | widetm adapt - > made.c; }

test_hemisphere_by_latitude_with_a_grid_table() {
    described 'grid = { lon0 = 153, k0 = 0.9996, false_easting = 500000 }' 'ellipsoid = "WGS 84"' \
        'hemisphere = "latitude"' '[[routine]]' 'name = "to"' 'direction = "forward"' \
        'arguments = ["lat", "lon", "northing", "easting"]'
    c 'double n, e;' \
        'to(-33.87, 151.21, &n, &e); assert(hypot(n - 6250816.3978, e - 334435.7061) < 1e-3);' \
        'to(33.87, 151.21, &n, &e); assert(hypot(n - 3749183.6022, e - 334435.7061) < 1e-3);'
}

test_hemisphere_by_latitude_with_a_signed_zone() {
    described 'grid = "utm"' 'ellipsoid = "WGS 84"' 'hemisphere = "latitude"' '[[routine]]' 'name = "to"' \
        'direction = "forward"' 'arguments = ["lat", "lon", "signed_zone", "northing", "easting"]'
    c 'double n, e;' \
        'to(-33.87, 151.21, 56, &n, &e); assert(hypot(n - 6250816.3978, e - 334435.7061) < 1e-3);' \
        'to(-33.87, 151.21, -56, &n, &e); assert(hypot(n - 6250816.3978, e - 334435.7061) < 1e-3);'
}

test_a_zone_text_leaves_the_hemisphere_alone_going_back() {
    described 'grid = "utm"' 'ellipsoid = "WGS 84"' \
        '[[routine]]' 'name = "by_key"' 'direction = "inverse"' 'hemisphere = "south"' \
        'arguments = ["northing", "easting", "zone_text", "lat", "lon"]' \
        '[[routine]]' 'name = "by_flag"' 'direction = "inverse"' \
        'arguments = ["northing", "easting", "zone_text", "south", "lat", "lon"]'
    # 56S is band S, in the north, unless something else names the hemisphere.
    c 'char texts[][4] = {"56", "56H", "56S"};' 'for (int i = 0; i < 3; i++) {' 'double lat, lon;' \
        'by_key(6250816.3978, 334435.7061, texts[i], &lat, &lon); assert(hypot(lat + 33.87, lon - 151.21) < 1e-8);' \
        'by_flag(6250816.3978, 334435.7061, texts[i], 1, &lat, &lon); assert(hypot(lat + 33.87, lon - 151.21) < 1e-8);' '}'
}

test_a_role_for_one_way_compiles_with_no_warning() {
    described 'grid = "utm"' '[[routine]]' 'name = "both"' 'direction = "both"' 'switch = { forward = 1, inverse = 2 }' \
        'arguments = ["lat", "lon", "zone", { forward = "own_zone" }, "northing", "easting", "switch"]'
    c 'double lat = -33.87, lon = 151.21, n = 0, e = 0; int own;' \
        'both(&lat, &lon, 55, &own, &n, &e, 1); assert(own == 56);' \
        'both(&lat, &lon, 55, &own, &n, &e, 3); assert(own == 0 && isnan(n));'
}

test_the_origin_is_subtracted_once() {
    described 'grid = "arguments"' 'ellipsoid = "GRS 80"' '[[routine]]' 'name = "to"' 'direction = "forward"' \
        'arguments = ["lat", "lon", "central_meridian", "central_scale", "origin_latitude", "origin_arc",' \
        '"northing", "easting"]'
    c 'double n, e;' \
        'to(40, -74, -74.5, 0.9999, 38, 4207077.2692, &n, &e); assert(hypot(n - 222128.5497, e - 42692.7541) < 1e-3);'
}

test_band_z_comes_back_to_its_own_cap() {
    widetm adapt --preset gantz-c > made.c
    c 'double n, e, lat, lon;' 'char text[8];' \
        'LLtoUTM(23, -81, 9.5, &n, &e, text);' \
        'assert(!strcmp(text, "32Z") && hypot(n - 1006758.0164, e - 508732.0739) < 1e-3);' \
        'UTMtoLL(23, n, e, text, &lat, &lon); assert(hypot(lat + 81, lon - 9.5) < 1e-8);' \
        'UTMtoLL(23, 9439753.8846, 504865.2536, text, &lat, &lon); assert(hypot(lat - 85, lon - 9.5) < 1e-7);'
}

test_a_bad_ellipsoid_code_clears_the_zone_used() {
    described 'grid = "utm"' 'ellipsoids = { 1 = "WGS 84" }' '[[routine]]' 'name = "to"' 'direction = "forward"' \
        'arguments = ["ellipsoid_code", "lat", "lon", "northing", "easting", "zone_used"]'
    c 'int wtm_last_status(void), zone;' 'double n, e;' \
        'to(1, -33.87, 151.21, &n, &e, &zone); assert(zone == 56 && wtm_last_status() == 0);' \
        'to(2, -33.87, 151.21, &n, &e, &zone); assert(zone == 0 && isnan(n) && isnan(e) && wtm_last_status() != 0);'
}

test_a_bad_iway_sets_the_last_status() {
    touch made.f
    cp "$stage/share/widetm/utm_geo.F90" .
    fortran utm_geo.F90 'integer, external :: wtm_last_status' 'real(8) :: lon = 151.21d0, lat = -33.87d0, x, y' \
        'call utm_geo(lon, lat, x, y, -56, 0)' 'call near(y, 6250816.3978d0, 1d-3)' \
        'if (wtm_last_status() /= 0) error stop 2' \
        'call utm_geo(lon, lat, x, y, -56, 2)' 'if (wtm_last_status() == 0) error stop 3'
}

test_continued_lines_compile_at_any_width() {
    # Its 21 arguments cannot fit one line.
    widetm adapt --preset ngs | tee made.f > made.f90
    for width in 72 80 132 none; do compile_fortran -ffixed-line-length-$width -c made.f; done
    compile_fortran -c made.f90
}

test_models3_in_the_south() {
    widetm adapt --preset models3 > made.f
    # The original's northing.
    fortran '' 'call LL2UTM(-69.5, -30., 19, x, y)' \
        'call near(dble(y), 6681109.5d0, .5d0)' 'call near(dble(x), 451775.8488d0, .05d0)'
}

test_calmet_with_default_reals_of_8_bytes() {
    widetm adapt --preset calmet > made.f
    fortran -fdefault-real-8 'call ll2utm(44.49, 11.34, 32, x, y, k)' \
        'call near(x, 686.0629573, 1e-6)' 'call near(y, 4928.7450587, 1e-6)' 'if (k /= 32) error stop'
}

test_nilu_since_2021() {
    widetm adapt --preset nilu-2021 > made.f
    fortran '' 'call UTM2LL(33, 6650000., 262000., p, q)' \
        'call near(dble(p), 59.918559538d0, 4d-6)' 'call near(dble(q), 10.741565893d0, 1d-6)'
}

test_nilu_with_six_arguments() {
    widetm adapt --preset nilu-6 > made.f
    fortran '' 'call UTM2LL(1, 33, 6650000., 262000., p, q)' \
        'call near(dble(p), 59.918559538d0, 4d-6)' 'call near(dble(q), 10.741565893d0, 1d-6)' \
        'call UTM2LL(3, 33, 6650000., 262000., p, q)' \
        'call near(dble(p), 59.917173944d0, 4d-6)' 'call near(dble(q), 10.741956796d0, 1d-6)'
}

test_specfem3d_with_six_arguments_on_clarke() {
    widetm adapt --preset specfem3d-6-clarke > made.f
    fortran '' 'real(8) :: lon = -118.25d0, lat = 34.05d0, x, y' 'call utm_geo(lon, lat, x, y, 11, 0)' \
        'call near(y, 3768210.0257d0, 1d-3)' 'call near(x, 384626.8436d0, 1d-3)'
}

test_gantzs_letter_designator() {
    local checks=('assert(UTMLetterDesignator(-80) == *"C" && UTMLetterDesignator(-0.1) == *"M");'
        'assert(UTMLetterDesignator(0) == *"N" && UTMLetterDesignator(47.4) == *"T");'
        'assert(UTMLetterDesignator(83.9) == *"X" && UTMLetterDesignator(84) == *"X");'
        'assert(UTMLetterDesignator(85) == *"Z" && UTMLetterDesignator(-81) == *"Z");')
    widetm adapt --preset gantz-c > made.c
    c "${checks[@]}"
    widetm adapt --preset gantz-c++ > made.c
    compile_cxx -x c++ main.c -x none "${shared[@]}"
    run a.out
}

test_a_program_keeps_its_own_letter_designator() {
    [ "$PLATFORM" = windows ] && only=(--routine LLtoUTM --routine UTMtoLL) || only=()
    widetm adapt --preset gantz-c "${only[@]}" > made.c
    echo 'char UTMLetterDesignator(double lat) { return lat > 0; } int main(void) { return UTMLetterDesignator(-1); }' > own.c
    compile_c own.c made.c "${shared[@]}"
    run a.out
}
