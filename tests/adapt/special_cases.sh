# Routines with a habit that ordinary calls do not show. Each is kept, refused or reported.
source "$here/common.sh"

test_an_odd_call_at_an_ordinary_place_must_stay_near() {
    plain '' 'if (lon > 180) y = y + 200'
    ends 1 plain.toml --against old.f90
    says '0 to 360.*200 m'
}

test_a_routine_that_copies_for_zone_0_fails() {
    plain 'if (zone == 0) then; x = lon; y = lat; return; end if'
    ends 1 plain.toml --against old.f90
    says 'copies its inputs'
}

# replaced FILE FLAGS...: learns and patches that fixture.
replaced() {
    cp "$shapes/series.h" "$fixtures/$1" .
    patched "$@"
    lacks 'gauss' "$1"
}

test_a_structure_that_a_set_up_fills() {
    replaced filled.c
    gives filled.c 'struct map m; map_set(&m, 6378206.4, 294.9786982139, 9, .9999, 5e5, .3048);
        map_to(&m, 9.5, 50, &x, &y);' 617602.9786 18176488.7845
}

test_an_axis_of_0_and_a_shape_in_either_form() {
    replaced defaults.c
    gives defaults.c 'to_grid(50, 9.5, 9, 0, 0, &y, &x);' 35847.7983 5540966.8643
    gives defaults.c 'to_grid(50, 9.5, 9, 6378206.4, 6356583.8, &y, &x);' 35848.9728 5540747.8563
    gives defaults.c 'to_grid(50, 9.5, 9, 6378206.4, 294.9786982139, &y, &x);' 35848.9728 5540747.8563
}

test_a_routine_of_few_strips_needs_its_area() {
    cp "$shapes/series.h" "$fixtures/few_strips.c" .
    ends 1 --from few_strips.c --patch
    says 'try --area=-90,90,4.5,16.5'
    replaced few_strips.c --area=-90,90,4.5,16.5
    gives few_strips.c 'int strip = -999; to_strip(50, 9.5, &strip, &y, &x);' 3535843.4288 5540399.3500
}

test_what_plain_calls_would_miss_is_refused() {
    refused_in_c 'datum' '' 'if (!strcmp(datum, "ED50")) a = 6378388;'
    refused_in_c 'datum' '' "if (datum[0] == 'E' && datum[1] == 'D') a = 6378388;"
    refused_in_c 'knows this value' '' 'zone %= 100;'
    refused_in_c 'region' '' 'if (lat > 27 && lat < 30 && lon > -19 && lon < -13) a = 6378388;'
    refused_in_c 'knows this value' '' 'if (zone == 99) { gauss(a, f, lat, lon - 19, north, east); return; }'
    refused_in_c 'knows this value' 'enum { LAST = 60, NORTH_CAP, SOUTH_CAP };' \
        'if (zone == NORTH_CAP || zone == SOUTH_CAP) { *north = 2e6 - 1e3 * lat, *east = 2e6 + lon; return; }'
    refused_in_c 'uses axis' 'double *axis;' 'if (axis) a = *axis;'
    refused_in_c 'uses axis' '__thread double axis = 6378137;' 'a = axis;'
    refused_in_c 'sets is_polar' 'int is_polar;' 'if (lat > 84) is_polar = 1;' 'int main(void) { return is_polar; }'
    refused_in_c 'failure in error' 'int error;' 'if (lat > 84) { error = 3; return; }'
    refused_in_c 'failure in error' 'int error; static void fail(int code) { error = code; }' \
        'if (lat > 84) { fail(3); *north = 0, *east = 5e5; return; }'
    refused_in_c 'reads is_shifted' 'int is_shifted; double shift;' 'if (is_shifted) lon += shift;'
    refused_in_c 'macro' '' $'#ifndef CELL\n#define CELL 2\n#endif' 'int cell = CELL;'
    refused_in_c 'pragma pack' '' '#pragma pack(1)'
    refused_in_c 'may open a file' '#include <stdio.h>' '' '__attribute__((constructor)) static void start(void) { fopen("x", "r"); }'
}

test_a_variable_that_the_program_may_change_is_read() {
    in_c 'static double a = 6378137, f = 1 / 298.257223563;' 'double *options[] = {&a, &f};' \
        'void to_utm(double lat, double lon, double *n, double *e) { gauss_utm(a, f, 32, 0, lat, lon, n, e); }'
    patched old.c
    gives old.c '*options[0] = 6378388, *options[1] = 1. / 297; to_utm(50, 9.5, &y, &x);' 535835.1680 5538862.1102
}

test_a_longitude_past_180_stays_so() {
    in_c 'void back(double n, double e, double meridian, double *lat, double *lon) {' \
        'gauss_utm_back(WGS84, 31, 0, n, e, lat, lon); *lon += meridian - 3; }'
    patched old.c
    gives old.c 'back(0, 5e5, 255, &y, &x);' 255.0000 0.0000
}

# passing STATEMENT: writes old.c, whose routine copies that much from its argument's structure to its result's.
passing() {
    in_c 'struct point { double y, x, z; signed char tag; };' \
        'struct point to_map(struct point p) { struct point q = {0}; gauss(WGS84, p.y, p.x - 9, &q.y, &q.x);' "$1" 'return q; }'
}

test_what_a_routine_passes_on_is_kept_or_refused() {
    passing 'q.z = p.z;'
    patched old.c
    gives old.c 'struct point p = {50, 9.5, 108.25, 0}; p = to_map(p); x = p.x, y = p.z;' 35847.7983 108.2500
    passing 'q.z = p.z, q.tag = p.tag;'
    ends 1 --from old.c --patch
    says 'tag'
    passing 'q.z = p.z == -999 ? 0 : p.z;'
    ends 1 --from old.c --patch
    says 'a fill value for the height'
}

test_greenwich_and_180_keep_their_zones() {
    choosing 'lon > 0 ? fmin(31 + floor(lon / 6), 60) : 30 - floor(-lon / 6)'
    gives old.c 'int zone; to_utm(50, 0, &zone, &y, &x); y = zone;' 714984.2367 30.0000
    choosing 'fmin(floor(lon / 6) + 31, 60)'
    gives old.c 'int zone; to_utm(50, 180, &zone, &y, &x); y = zone;' 714984.2367 60.0000
    choosing 'fmax(1, 30 + ceil(lon / 6))'
    gives old.c 'int zone; to_utm(50, -180, &zone, &y, &x); y = zone;' 285015.7633 1.0000
}

# at_minus_180 EDGES KEY X ZONE: with that rule and that line, longitude -180 gives that easting and zone.
at_minus_180() {
    printf '%s\n' 'language = "c"' 'grid = "utm"' "edges = \"$1\"" "$2" '[[routine]]' 'name = "to"' 'direction = "forward"' \
        'arguments = ["lat", "lon", "zone_used", "northing", "easting"]' > to.toml
    widetm adapt to.toml > to.c
    gives to.c 'int zone; to(50, -180, &zone, &y, &x); y = zone;' "$3" "$4.0000"
}

test_minus_180_is_in_zone_1_unless_a_key_says_west() {
    at_minus_180 inward '' 285015.7633 1
    at_minus_180 inward 'minus_180 = "west"' 714984.2367 60
    at_minus_180 outward '' 285015.7633 1
    at_minus_180 outward 'minus_180 = "west"' 714984.2367 60
    at_minus_180 west '' 714984.2367 60
}

test_the_points_own_zone_beside_a_forced_one() {
    in_c 'void to_utm(double lat, double lon, int *zone, int *own, double *n, double *e) {' \
        '*own = REGULAR_ZONE(lon); if (!*zone) *zone = *own; gauss_utm(WGS84, *zone, 0, lat, lon, n, e); }'
    patched old.c
    gives old.c 'int zone = 30, own; to_utm(50, 0, &zone, &own, &y, &x); y = own;' 714984.2367 31.0000
}

# slipping METRES: writes old.c, an inverse whose eastings are off by so much.
slipping() {
    in_c 'void back(double n, double e, int zone, double *lat, double *lon) {' \
        "gauss_utm_back(WGS84, zone, 0, n, e + $1, lat, lon); }"
    printf '%s\n' 'language = "c"' 'grid = "utm"' '[[routine]]' 'name = "back"' 'direction = "inverse"' \
        'arguments = ["northing", "easting", "zone", "lat", "lon"]' > back.toml
}

test_an_iteration_that_stops_too_soon_is_no_false_origin() {
    slipping '(n > 6e6 ? 6 : 0)'
    ends 0 back.toml --against old.c
    says 'iterating too soon'
    for metres in 6 '6 * cos(zone * 6 * RAD)' '17 * cos(n / 6.37e6)'; do
        slipping "$metres"
        ends 1 back.toml --against old.c
        says 'false origin'
    done
}

test_a_routine_that_turns_western_longitudes_is_learned_in_the_east() {
    in_c 'void to(double lat, double lon, double meridian, double *n, double *e) {' \
        'if (lon < 0) lon += 360; gauss(WGS84, lat, lon - meridian, n, e); if (lon - meridian > 90) *e = 1e9; }'
    ends 1 --from old.c --patch
    says 'try --area=east'
    patched old.c --area east
    gives old.c 'to(50, 9.5, 9, &y, &x);' 35847.7983 5540966.8643
}

test_a_poor_series_is_offered_a_tolerance() {
    plain '' 'y = y + 40 * sin(lat / 57.3)**15'
    ends 1 --from old.f90 --patch --area=60,80
    says 'try --tolerance=3[0-9]'
}

test_a_private_member_is_named() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'class Pair { double u, v;' \
        'public: Pair(double a = 0, double b = 0) : u(a), v(b) {} double x() const { return u; } double y() const { return v; } };' \
        'void to(const Pair &p, double &n, double &e) { gauss(WGS84, p.y(), p.x() - 9, &n, &e); }' > old.cpp
    ends 1 --from old.cpp --patch
    says 'needs .*Pair::[uv], which its class hides'
}

test_an_argument_that_no_role_fits_is_named_first() {
    in_c 'void to(double lat, double lon, int *mode, double *n, double *e) {' \
        'if (*mode == 1) gauss(WGS84, lat, lon - 9, n, e); }'
    ends 1 --from old.c --patch
    says 'DISAGREES for another value of mode'
    says 'n unset'
}

test_a_rounded_constant_tells_grs_80_from_wgs_84() {
    in_c 'void to(double lat, double lon, double *n, double *e) {' \
        'volatile double a = 6378137, b = 6356752.3141; gauss(a, 1 - b / a, lat, lon - 9, n, e); }'
    ends 0 --from old.c --description
    grep 'GRS 80' out
}

test_what_a_formula_does_past_its_range_is_no_special_case() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include <string.h>' '#include "series.h"' \
        'void to(double lat, double lon, double meridian, double *n, double *e) { gauss(WGS84, lat, lon - meridian, n, e); }' \
        'int to_utm(double lat, double lon, double *meridian, double *n, double *e, char *why) {' \
        'if (lat > 90) { strcpy(why, "too far"); return 1; }' \
        '*meridian = 6 * floor(lon / 6) + 3; gauss(6378137 * .9996, 1 / 298.257223563, lat, lon - *meridian, n, e); *e += 5e5; return 0; }' > old.c
    ends 0 --from old.c --routine to --patch --area=25,31,-85,-79
    ends 0 --from old.c --routine to_utm --patch
}

test_a_letter_that_the_routine_ignores_is_no_hemisphere() {
    printf '%s\n' 'subroutine to(lat, lon, text, x, y)' 'real(8) :: lat, lon, x, y' 'character(3) :: text' 'read (text(1:2), *) izone' \
        'call gauss(.false., .9996_8 * 6378137, 1 / 298.257223563_8, lat, lon - (6 * izone - 183), y, x)' \
        'x = x + 500000' 'if (lat < 0) y = y + 10000000' contains "include 'series.inc'" end > old.f90
    cp "$shapes/series.inc" .
    patched old.f90
    printf '%s\n' 'real(8) :: x, y' "call to(-33.87d0, 151.21d0, '56S', x, y)" 'print *, nint(y)' end > main.f90
    compile_fortran old.f90 main.f90 "${shared[@]}"
    run a.out | grep 6250816
}

test_an_inverse_with_its_own_meridian_in_norway_fails() {
    slipping '(zone == 31 && n > 6.2e6 && n < 7.1e6 ? 8e4 : 0)'
    ends 1 back.toml --against old.c
    says 'Norway'
}

test_coordinates_in_integers_are_named_as_the_cause() {
    in_c 'void to(double lat, double lon, double *rest, double *more, long *north, long *east) { double n, e;' \
        'gauss(WGS84, lat, lon - 9, &n, &e); *north = lround(n), *east = lround(e), *rest = *more = 1; }'
    ends 1 --from old.c --patch
    says 'whole numbers'
}

test_lines_that_no_call_reaches_are_named() {
    plain
    ends 0 plain.toml --against old.f90
    lacks 'no call' report
    plain 'if (nint(lat * 1000) == 12345 * 3) used = 1'
    ends 0 plain.toml --against old.f90
    says 'no call has shown what these lines do.*: old.f90:8( |$)'
    plain '' 'if (lat == -999) y = 1d6'
    ends 0 plain.toml --against old.f90
    says 'no call has shown what these lines do.*: old.f90:12( |$)'
    passing $'if (p.tag * p.tag == 11 * 11 * 100)\nputs("?");'
    sed -i '1i #include <stdio.h>' old.c
    ends 0 --from old.c --patch
    says 'no call has shown what these lines do.*: old.c:6( |$)'
}

test_an_ignored_input_that_decides_on_such_a_line_fails() {
    passing $'if (p.tag * p.tag == 11 * 11 * 100)\nq.z = 1;'
    ends 1 --from old.c --patch
    says 'p.tag has no role, but decides whether old.c:5 runs'
    refused_in_c 'year has no role, but decides' 'int year;' 'if (year / 100 == 19) a = 6378388;' 'void set(int own) { year = own; }'
    for test in $'switch (year / 100) {\ncase 19:\na = 6378388;\n}' 'if (year / 100 == 19) { puts("ED50"); a = 6378388; }' \
        $'if (year / 100 == 19) {\n/* ED50 */\nif (lat > 0) a = 6378388;\n}' $'if (lat > 0 &&\nyear / 100 == 19) {\na = 6378388;\n}'; do
        refused_in_c 'year has no role, but decides' $'#include <stdio.h>\nint year;' "$test" 'void set(int own) { year = own; }'
    done
}

test_an_ignored_input_that_decides_on_a_complaint_passes() {
    in_c '#include <stdlib.h>' 'void to(double lat, double lon, double *n, double *e, int is_strict) {' \
        'gauss(WGS84, lat, lon - 9, n, e);' 'if (is_strict && isnan(*n))' 'abort(); }'
    ends 0 --from old.c --patch
    plain '' "if (level > 0 .and. x > 9d5) call flush(6)"
    sed -i 's/x, y)$/x, y, level)/' old.f90
    ends 0 --from old.f90 --patch
    sed -i 's/flush/shift/' old.f90
    printf '%s\n' 'subroutine shift(unit)' 'integer :: unit' end >> old.f90
    ends 1 --from old.f90 --patch
    says 'level has no role, but decides'
}

test_edges_in_seconds_of_arc_keep_their_zones_beside_greenwich() {
    in_c 'void to(double lat, double lon, int *zone, double *n, double *e) {' \
        '*zone = lon > 0 ? 31 + floor(lon / 21600) : 30 - floor(-lon / 21600);' \
        'gauss_utm(WGS84, *zone, lat < 0, lat / 3600, lon / 3600, n, e); }'
    patched old.c
    gives old.c 'int a, b; to(18e4, 0, &a, &y, &x); to(18e4, 21600, &b, &y, &x); x = a, y = b;' 30.0000 32.0000
}

test_a_zone_gets_no_sign_that_the_routine_has_no_use_for() {
    in_c 'int to(double lat, double lon, int zone, double *n, double *e) { if (lat > 84 || lat < -80) return 1;' \
        'gauss_utm(WGS84, zone, 0, lat, lon, n, e); return 0; }'
    ends 0 --from old.c --description
    lacks signed_zone out
    lacks 'beyond the zone' report
}

test_zone_minus_999_is_tried_in_any_area() {
    in_c 'void to(double lat, double lon, int zone, double *n, double *e) {' \
        'gauss_utm(WGS84, zone == -999 ? REGULAR_ZONE(lon) : zone, 0, lat, lon, n, e); }'
    patched old.c --area=25,38,45,59
    gives old.c 'to(30, 51, -999, &y, &x);' 500000.0000 3318785.3526
}

test_a_long_table_of_letters_stays_whole() {
    in_c 'static char bands[] = "CDEFGHJKLMNPQRSTUVWXX";' \
        'void to(double lat, double lon, int *zone, char *band, double *n, double *e) { if (lat < -80 || lat > 84) return;' \
        '*band = bands[(int)(lat + 80) / 8]; gauss_utm(WGS84, *zone = REGULAR_ZONE(lon), lat < 0, lat, lon, n, e); }'
    patched old.c
    gives old.c "int zone; char band; to(50, 9.5, &zone, &band, &y, &x); y = band == bands[16];" 535833.4592 1.0000
}

test_a_height_that_goes_from_one_variable_to_another_is_kept() {
    in_c 'double height, z;' 'double get(void) { return z; } void set(double own) { height = own; }' \
        'void to(double lat, double lon, double *n, double *e) { gauss(WGS84, lat, lon - 9, n, e); z = height; }'
    patched old.c
    gives old.c 'set(52.5); to(50, 9.5, &y, &x); y = get();' 35847.7983 52.5000
}

test_a_routine_that_divides_by_its_flattening() {
    in_c 'void to(double a, double f, double lat, double lon, double *n, double *e) { double inverse = 1 / f;' \
        'gauss(a, 1 - (inverse - 1) / inverse, lat, lon - 9, n, e); }'
    patched old.c
    gives old.c 'to(WGS84, 50, 9.5, &y, &x);' 35847.7983 5540966.8643
}

test_a_scale_among_the_axes_is_no_axis() {
    in_c 'struct grid { double east, north, scale, meridian, a, b; };' \
        'void to(double lat, double lon, struct grid g, double *n, double *e) {' \
        'gauss(g.a, 1 - g.b / g.a, lat, lon - g.meridian, n, e); *n = g.north + g.scale * *n, *e = g.east + g.scale * *e; }'
    patched old.c
    gives old.c 'struct grid g = {0, 0, 1, 9, 6378206.4, 6356583.8}; to(50, 9.5, g, &y, &x);' 35848.9728 5540747.8563
}

test_a_letter_that_is_no_band_is_listed() {
    in_c 'void back(double n, double e, int zone, char band, double *lat, double *lon) {' \
        "gauss_utm_back(WGS84, zone, band >= 'C' && band <= 'M', n, e, lat, lon); }"
    ends 0 --from old.c --patch
    says 'the answers differ for a letter that is no band'
}

test_a_switch_that_may_do_nothing_is_listed() {
    in_c 'void both(int way, double *lat, double *lon, double *n, double *e) {' \
        'if (way == 0) gauss_utm(WGS84, 32, 0, *lat, *lon, n, e);' \
        'if (way == 1) gauss_utm_back(WGS84, 32, 0, *n, *e, lat, lon); }'
    ends 0 --from old.c --patch
    says 'only the replacement overwrites the coordinates for another value of the switch'
}

test_a_member_in_its_class_needs_a_patch() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'struct map { double x, y;' \
        'void to(double lat, double lon) { gauss(WGS84, lat, lon - 9, &y, &x); } };' > map.hpp
    ends 0 --from map.hpp --description
    mv out map.toml
    ends 1 map.toml --against map.hpp
    says 'in one file with its class.*use --patch'
    ends 0 map.toml --against map.hpp --patch
}

test_the_shape_names_an_ellipsoid_whose_axis_is_folded_away() {
    in_c 'void back(double n, double e, int zone, double *lat, double *lon) {' \
        'const double per_metre = 1 / (.9996 * 6367447.2), eccentricity = .0818191908426; double x = n * per_metre, y = (e - 5e5) * per_metre;' \
        'gauss_sum(-8.377321641e-4, 0, 0, &x, &y); *lon = 6 * zone - 183 + atan2(sinh(y), cos(x)) / RAD;' \
        'double psi = atanh(sin(x) / cosh(y)), s = tanh(psi);' \
        'for (int i = 0; i < 9; i++) s = tanh(psi + eccentricity * atanh(eccentricity * s));' \
        '*lat = asin(s) / RAD; }'
    ends 0 --from old.c --description
    says 'on (WGS 84|GRS 80)'
}

test_a_long_text_is_varied_whole() {
    plain "if (datum == 'ED50') then; x = 0; y = 1; return; end if"
    sed -i "1i module setup; character(40) :: datum = 'World Geodetic System 1984'; end module" old.f90
    sed -i '/^subroutine/a use setup' old.f90
    ends 1 plain.toml --against old.f90
    says 'reads datum'
}

test_a_flag_that_must_be_positive_is_not_true_for_minus_1() {
    in_c 'void back(double e, double n, int zone, int south, double *lat, double *lon) {' \
        'gauss_utm_back(WGS84, zone, south > 0, n, e, lat, lon); }'
    patched old.c
    gives old.c 'back(5e5, 5e6, 31, -1, &y, &x);' 3.0000 45.1535
    in_c 'void back(double e, double n, int zone, int north, double *lat, double *lon) {' \
        'gauss_utm_back(WGS84, zone, north <= 0, n, e, lat, lon); }'
    patched old.c
    gives old.c 'back(333568.9, 6247473.3, 56, 0, &y, &x);' 151.2000 -33.9000
}

test_a_signed_zone_is_seen_behind_a_limit_of_northing() {
    in_c 'int back(double e, double n, int zone, double *lat, double *lon) { if (n < 0 || n > 1e7) return 1;' \
        'gauss_utm_back(WGS84, zone < 0 ? -zone : zone, zone < 0, n, e, lat, lon); return 0; }'
    patched old.c
    gives old.c 'back(333568.9, 6247473.3, -56, &y, &x);' 151.2000 -33.9000
}

test_a_variable_that_a_routine_left_behind_reads_is_not_lost() {
    local to='double flat; void to(double lat, double lon, double *n, double *e) { flat = 1 / 297.; gauss(6378388, flat, lat, lon - 9, n, e); }'
    local back='void back(double n, double e, double *lat, double *lon) {'
    in_c "$to" "$back" 'gauss_back(6378388, flat, n, e, lat, lon); *lon += 9, *lat += .003 * sin(9 * *lat * RAD); }'
    ends 1 --from old.c --patch
    says 'sets flat, which back reads'
    sed -i 's/^gauss_back/if (!flat) flat = .003;\n&/' old.c
    ends 1 --from old.c --patch
    says 'sets flat, which back reads'
    in_c "$to" "$back" 'flat = 1 / 297.;' 'gauss_back(6378388, flat, n, e, lat, lon); *lon += 9, *lat += .003 * sin(9 * *lat * RAD); }'
    ends 0 --from old.c --patch
}

test_a_saved_local_variable_gets_no_role() {
    plain 'if (zone /= last) last = zone'
    sed -i 's/^  integer :: used/  integer :: used, last = 0/' old.f90
    ends 0 --from old.f90 --patch
    lacks '^\+.*last' out
}

test_norway_is_tried_with_each_way_of_leaving_the_zone_open() {
    for open in '!zone' 'zone && *zone < 0' 'zone && *zone == -999'; do
        in_c 'void to(double lat, double lon, const int *zone, double *n, double *e) { int own;' \
            "if ($open) own = lat >= 56 && lat < 64 && lon >= 3 && lon < 12 ? 32 : REGULAR_ZONE(lon); else own = *zone;" \
            'gauss_utm(WGS84, own, lat < 0, lat, lon, n, e); }'
        ends 0 --from old.c --description
        grep 'zones = "norway"' out
    done
}

test_an_axis_that_is_folded_away_is_found_in_the_file() {
    in_c '#define AXIS 6378137.0' 'void back(double n, double e, int zone, double *lat, double *lon) {' \
        'gauss_back(AXIS * .9996 / 1001 * (1.001 + 0 * n), 1 / 298.257, n / 1000, (e - 5e5) / 1000, lat, lon);' \
        '*lat *= 1.00000017, *lon = (*lon + 6 * zone - 183) * 1.00000017; }'
    ends 0 --from old.c --description
    says 'on (WGS 84|GRS 80)'
}

test_an_inverse_that_takes_a_letter_for_ups_needs_an_area() {
    in_c '#include <stdlib.h>' 'void back(double n, double e, const char *text, double *lat, double *lon) {' \
        'char *band; const int zone = strtol(text, &band, 10); if (zone) { gauss_utm_back(WGS84, zone, *band < 78, n, e, lat, lon); return; }' \
        'const double side = *band > 77 ? 1 : -1;' \
        '*lat = side * (90 - hypot(n - 2e6, e - 2e6) / 111050), *lon = atan2(e - 2e6, side * (2e6 - n)) / RAD; }'
    ends 1 --from old.c --patch
    says 'polar cap.*try --area=-80,84'
    ends 0 --from old.c --patch --area=-80,84
}

# back_after STATEMENTS: writes old.c, with an inverse of UTM that does those first.
back_after() {
    in_c 'void back(double n, double e, int zone, double *lat, double *lon) { int south = 0;' "$1" \
        'gauss_utm_back(WGS84, zone, south, n, e, lat, lon); }'
}

test_a_form_that_is_told_by_its_size_is_not_lost() {
    while IFS='|' read -r statements topic; do
        back_after "$statements"
        ends 1 --from old.c --patch
        says "$topic, the old routine knows this value"
    done << 'END'
south = n >= 1e7;|10,000 km more or less
south = n > 9.4e6;|10,000 km more or less
e = fmod(e, 1e6);|its zone's number
if (e > 100 && e < 900) e *= 1000, n *= 1000;|another unit
if (e > 1e6 && n < 1e6) { double own = e; e = n, n = own; }|each other's places
END
    refused_in_c "each other's places" '' 'if (fabs(lat) > 90) { double own = lat; lat = lon, lon = own; }'
}

test_a_line_that_only_nonsense_has_run_is_named() {
    back_after 'if (zone > 60) n += 7e5;'
    ends 0 --from old.c --patch
    says 'so read them: old.c:3'
}

test_a_routine_that_cannot_be_called_does_not_hold_up_the_rest() {
    in_c '#include <memory>' '#include <string>' '#include <tuple>' \
        'struct Place { double lat, lon; std::unique_ptr<int> owned; };' \
        'double owning(Place p) { return 6378137 * sin(p.lat); }' \
        'std::tuple<double, std::string> named(double lat) { return {6378137 * sin(lat), "N"}; }' \
        'void to(double lat, double lon, double *n, double *e) { gauss(WGS84, lat, lon - 9, n, e); }'
    mv old.c old.cpp
    ends 0 --from old.cpp --patch
    says 'Did not try owning: no call to it could be compiled'
    says 'Did not try named: its result is std::tuple'
    ends 2 --from old.cpp --patch --routine owning
    says 'deleted'
}

test_a_zones_number_that_is_dropped_is_not_lost() {
    in_c 'void back(double n, double e, double lon0, double *lat, double *lon) {' \
        'gauss_back(HAYFORD, n, fmod(e, 1e6) - 5e5, lat, lon); *lon += lon0; }'
    ends 1 --from old.c --patch
    says "its zone's number, the old routine knows this value"
    in_c 'void back(double n, double e, double *lat, double *lon) { const int zone = e / 1e6;' \
        'gauss_back(HAYFORD, n, e - zone * 1e6 - 5e5, lat, lon); *lon = remainder(*lon + 6 * zone - 3, 360); }'
    ends 0 --from old.c --patch --area=36,44,-6,0
}

test_the_routines_that_stay_are_named() {
    in_c 'void to(double lat, double lon, double *n, double *e) { gauss(WGS84, lat, lon - 9, n, e); }' \
        'void back(double n, double e, double *lat, double *lon) { gauss_back(WGS84, n, e, lat, lon); *lon += 9; }' \
        'void shifted(double lat, double lon, double *n, double *e) { to(lat + .0011, lon - .0013 * lat / 50, n, e); }' \
        'void slow(double a, double b, double c, double d, double *n, double *e) { int turn;' \
        'for (*n = turn = 0; turn < 50000; turn++) *n += sin(a + b * turn); *e = 6378137 * cos(c * d); }'
    ends 0 --from old.c --patch
    says 'convert coordinates too and stay[^.]*shifted'
    says 'time ran out for slow'
}

# for_all STATEMENTS SOUTH: a routine on arrays that is refused, since one point decides for the others.
for_all() {
    in_c 'void to_utm(int n, const double *lat, const double *lon, int *zone, double *north, double *east) {' "int i; $1" \
        "for (i = 0; i < n; i++) gauss_utm(WGS84, *zone, $2, lat[i], lon[i], north + i, east + i);" '}'
    printf '%s\n' 'language = "c"' 'grid = "utm"' 'ellipsoid = "WGS 84"' '[[routine]]' 'name = "to_utm"' 'direction = "forward"' \
        'arguments = ["count", { role = "lat", array = true }, { role = "lon", array = true },' \
        '"zone_in_out",' \
        '{ role = "northing", array = true }, { role = "easting", array = true }]' > old.toml
    ends 1 old.toml --against old.c
    says 'changes when another is moved'
}

test_one_hemisphere_for_a_whole_array() {
    for_all 'if (!*zone) *zone = (int)((lon[0] + 180) / 6) % 60 + 1;' 'lat[0] < 0'
}

test_one_zone_for_a_whole_array() {
    for_all 'if (!*zone) *zone = (int)(((lon[0] + lon[n - 1]) / 2 + 180) / 6) % 60 + 1;' 'lat[i] < 0'
}
