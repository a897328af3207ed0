# How old routines tell of a failure: by fill values, statuses, flags and STOP.
source "$here/common.sh"

test_a_failure_past_the_routines_latitudes_stays_one() {
    choosing 'REGULAR_ZONE(lon)' 'if (lat < -80.5 || lat > 84) return 3;'
    gives old.c 'int z; double n, e; x = to_utm(84.01, 9, &z, &n, &e), y = to_utm(-80.51, 9, &z, &n, &e);' 3.0000 3.0000
    gives old.c 'int z; double n, e; x = to_utm(84, 9, &z, &n, &e), y = to_utm(-80.5, 9, &z, &n, &e);' 0.0000 0.0000
}

test_a_fill_value_that_makes_the_routine_choose_its_meridian_fails() {
    in_c 'void to(double lat, double lon, double meridian, double *n, double *e) {' \
        'if (meridian < -360) meridian = 6 * REGULAR_ZONE(lon) - 183; gauss(WGS84, lat, lon - meridian, n, e); }'
    ends 1 --from old.c --patch
    says 'fill value for the meridian'
}

# limited STATEMENTS: writes old.c, UTM in radians and single precision with those statements first.
limited() {
    in_c 'int to(float lat, float lon, int copy, float *y, float *x) { double n, e; int ok = 1;' \
        'if (copy) { *y = lat, *x = lon; return ok; }' "$1" \
        'gauss_utm(WGS84, 32, 0, lat / RAD, lon / RAD, &n, &e); *y = n, *x = e; return ok; }'
}

test_latitudes_take_in_their_limit_and_spare_a_copy() {
    limited 'if (lat > (float)(84 * RAD)) return 0;'
    ends 0 --from old.c --description
    mv out learned.toml
    patched old.c
    gives old.c 'float n, e; x = to(84 * RAD, .15, 0, &n, &e), y = to(84.01 * RAD, .15, 0, &n, &e);' 1.0000 0.0000
    gives old.c 'float n, e; x = to(5000, 3000, 1, &n, &e), y = n;' 1.0000 5000.0000
    limited 'ok = lat <= (float)(84 * RAD);'
    ends 1 learned.toml --against old.c
    says 'merely warns'
}

test_two_numbers_for_failure_are_no_hemispheres() {
    choosing 'REGULAR_ZONE(lon)' 'if (lat > 84) return -1; if (lat < -80) return -2;'
    gives old.c 'int z; double n, e; x = to_utm(85, 9, &z, &n, &e) < 0, y = to_utm(-81, 9, &z, &n, &e) < 0;' 1.0000 1.0000
}

test_a_fill_value_comes_back() {
    plain 'if (lat < -998.5 .and. lat > -999.5) then; x = -999; y = -999; return; end if'
    ends 1 plain.toml --against old.f90
    says 'mend +fill = -999'
    patched old.f90
    printf '%s\n' 'real(8) :: x, y' 'call toutm(-999d0, -999d0, 32, x, y)' 'print *, nint(x), nint(y)' end > main.f90
    compile_fortran old.f90 main.f90 "${shared[@]}"
    run a.out | grep -E -- '-999 +-999'
}

test_a_fill_value_in_one_coordinate_may_be_real() {
    choosing 'REGULAR_ZONE(lon)' 'if (fabs(lat) > 90) { *north = *east = -99; return 1; }'
    gives old.c 'int zone; to_utm(40, -99, &zone, &y, &x);' 500000.0000 4427757.2187
    gives old.c 'int zone; to_utm(-99, -99, &zone, &y, &x);' -99.0000 -99.0000
}

test_an_inverse_in_place_keeps_its_fill_value() {
    in_c 'void back(double *x, double *y, int zone) {' \
        'if (*x == -999 || *y == -999) return; gauss_utm_back(WGS84, zone, 0, *y, *x, y, x); }'
    patched old.c
    gives old.c 'x = y = -999; back(&x, &y, 32);' -999.0000 -999.0000
    gives old.c 'x = -999, y = 5e6; back(&x, &y, 32);' -999.0000 -999.0000
}

test_a_fill_value_in_either_coordinate_keeps_its_status() {
    choosing 'REGULAR_ZONE(lon)' 'if (lat == -99 || lon == -99) { *north = *east = -99; return 1; }'
    gives old.c 'int zone; double e; x = to_utm(40, -99, &zone, &y, &e);' 1.0000 -99.0000
    in_c 'int back(double e, double n, int zone, double *lat, double *lon) {' \
        'if (e == -9999 || n == -9999) return -1;' 'gauss_utm_back(WGS84, zone, 0, n, e, lat, lon); return 0; }'
    patched old.c
    gives old.c 'double lon; x = back(5e5, -9999, 32, &y, &lon);' -1.0000 -9999.0000
    refused_in_c 'the fill value -999, the old routine sets missing, which the main program may use' 'int missing;' 'if (lat == -999) { missing++; *north = *east = -999; return; }' \
        'int main(void) { return missing; }'
}

test_a_flag_for_a_warning_is_a_note() {
    in_c 'int has_warned;' 'void to(double lat, double lon, double *n, double *e) {' \
        'if (lat > 84) has_warned = 1; gauss(WGS84, lat, lon - 9, n, e); }'
    ends 0 --from old.c --patch
    says 'only the old routine changes has_warned'
}

test_a_flag_that_called_routines_share_is_a_note() {
    in_c 'int error; static void clear(void) { error = 0; } static void warn(void) { error = 3; }' \
        'void to(double lat, double lon, double *n, double *e) { if (lat < -90) clear(); if (lat > 84) warn();' \
        'gauss(WGS84, lat, lon - 9, n, e); }'
    ends 0 --from old.c --patch
    says 'only the old routine changes error'
}

test_an_inverse_that_fills_outside_its_eastings() {
    in_c 'void back(double e, double n, int zone, int south, double *lat, double *lon) {' \
        'if (e < 0 || e > 1e6) *lat = *lon = -999; else gauss_utm_back(WGS84, zone, south, n, e, lat, lon); }'
    patched old.c
    gives old.c 'back(-999, -999, 32, 0, &y, &x);' -999.0000 -999.0000
}

test_a_stop_does_not_spoil_the_next_call() {
    plain 'if (zone < 1 .or. zone > 60 .or. abs(lat) > 84) stop'
    ends 0 --from old.f90 --flags=-fcheck=all
    says 'stops the program for zone 0'
}

test_a_fill_value_of_the_routines_own_is_found() {
    for fill in -999.9 1e30 -9.999e36; do
        in_c 'void back(float e, float n, int zone, float *lat, float *lon) { double north, east;' \
            "if (e == (float)$fill || n == (float)$fill) { *lat = *lon = $fill; return; }" \
            'gauss_utm_back(WGS84, zone, 0, n, e, &north, &east); *lat = north, *lon = east; }'
        patched old.c
        gives old.c "float lat, lon; back($fill, 5e6, 32, &lat, &lon); x = lat / $fill, y = lon / $fill;" 1.0000 1.0000
    done
}

test_a_least_easting_is_no_fill_value() {
    in_c 'int back(double e, double n, int zone, double *lat, double *lon) { if (e < 100000 || e > 900000) return 1;' \
        'gauss_utm_back(WGS84, zone, 0, n, e, lat, lon); return 0; }'
    patched old.c
    gives old.c 'double lon; x = back(5e5, 99999, 32, &y, &lon);' 0.0000 0.9047
}

test_another_number_for_a_fill_value_is_listed() {
    in_c 'void back(double e, double n, int zone, double *lat, double *lon) {' \
        'if (e == -999 || n == -999) *lat = *lon = 0; else gauss_utm_back(WGS84, zone, 0, n, e, lat, lon); }'
    ends 0 --from old.c --patch
    says 'their outputs differ for the fill value -999'
}

test_a_zone_that_tells_of_failure_still_does() {
    in_c 'int to(double lat, double lon, int zone, double *n, double *e) { if (zone < 1 || zone > 60) return -1;' \
        'gauss_utm(WGS84, zone, lat < 0, lat, lon, n, e); return zone; }'
    patched old.c
    gives old.c 'double n, e; x = to(50, 9, 61, &n, &e), y = to(50, 9, 32, &n, &e);' -1.0000 32.0000
    in_c 'int to(double lat, double lon, double *n, double *e) { if (lat < -80 || lat > 84) return -1;' \
        'int zone = (int)((lon + 180) / 6) + 1; gauss_utm(WGS84, zone, lat < 0, lat, lon, n, e); return zone; }'
    patched old.c
    gives old.c 'double n, e; x = to(85, 9, &n, &e), y = to(-999, -999, &n, &e);' -1.0000 -1.0000
    in_c 'void to(double lat, double lon, int *zone, double *n, double *e) { if (lat < -80 || lat > 84) { *zone = -1; return; }' \
        'if (!*zone) *zone = REGULAR_ZONE(lon); gauss_utm(WGS84, *zone, lat < 0, lat, lon, n, e); }'
    patched old.c
    gives old.c 'int a = 0, b = 0; to(85, 9, &a, &y, &x); to(84, 9, &b, &y, &x); x = a, y = b;' -1.0000 32.0000
}

test_a_failure_that_leaves_other_coordinates_is_listed() {
    for ending in 'return 1;' '*north = *east = 0; return 1;'; do
        in_c '#include <stdio.h>' 'int to(double lat, double lon, int zone, double *north, double *east) {' \
            "if (zone < 1 || zone > 60) { puts(\"no zone\"); $ending }" \
            'gauss_utm(WGS84, zone, lat < 0, lat, lon, north, east); return 0; }'
        ends 0 --from old.c --patch
        says 'note the old routine prints or writes a file on some calls'
        says 'odd both fail, but leave different coordinates for [^:]*a zone past the last'
    done
}
