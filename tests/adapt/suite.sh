# `widetm adapt --against` and `--from`, which compile and run old routines.
source "$here/common.sh"
fixtures=$here/fixtures

test_south_by_either_sign() { shape either_sign compile_fortran; }
test_signed_zone_in_and_out() { shape in_place compile_fortran; }
test_zone_text_as_an_input() { shape zone_text compile_c; }
test_strips_with_a_prefix() { shape strips compile_fortran; }
test_polar_caps() { shape polar_caps compile_c; }
test_common_block() { shape common_block compile_fortran; }
test_module_variables() { shape module_variables compile_fortran; }
test_derived_type() { shape derived_type compile_fortran; }
test_structures() { shape structures compile_c; }
test_arrays() { shape arrays compile_fortran; }
test_overloads() { shape overloads compile_cxx; }
test_members_of_a_class() { shape members compile_cxx; }
test_set_up_routine() { shape set_up compile_c; }
test_ellipsoid_table() { shape ellipsoid_table compile_fortran; }
test_national_grid() { shape national compile_fortran; }

# No experiment can tell a derived constant from an input with a slight effect.
test_a_derived_argument_takes_a_description() {
    take eccentricity
    ends 0 eccentricity.toml --against eccentricity.c
    ends 1 --from eccentricity.c --patch
}

test_a_set_up_routine_that_only_its_own_file_declares() {
    take set_up
    sed -i '/^void map_init/d' set_up.c
    ends 0 set_up.toml --against "${kept[@]}" set_up.c
}

test_elemental_and_optional() {
    shape elemental compile_fortran
    printf '%s\n' 'use pointwise' 'real(8) :: x(2), y(2)' 'call to_utm([1d0, 2d0], 9d0, x, y)' 'print *, nint(x)' end > main.f90
    compile_fortran elemental.f90 main.f90 "${shared[@]}"
    run a.out | grep -E '500000 +500000'
}

test_a_checked_replacement_of_an_elemental_routine_takes_arrays() {
    take elemental
    ends 0 elemental.toml --against elemental.f90
    { cat out; printf '%s\n' 'use pointwise' 'real(8) :: x(2), y(2)' 'call to_utm([1d0, 2d0], 9d0, x, y)' end; } > new.f90
    compile_fortran -c new.f90
}

# plain BEFORE [AFTER]: writes old.f90, with those statements around its conversion.
plain() {
    cp "$shapes/series.inc" "$fixtures/plain.toml" .
    local text
    text=$(< "$fixtures/plain.f90")
    text=${text/! BEFORE/"${1-}"}
    echo "${text/! AFTER/"${2-}"}" > old.f90
}

# The processes that run a program from under this folder.
running() { find /proc/[0-9]*/exe -maxdepth 0 -lname "$(pwd -P)/*" 2> /dev/null | cut -d / -f 3 || true; }

own_temporary_folder() {
    mkdir tmp
    export TMPDIR=$PWD/tmp
    cp "$(command -v sleep)" nap
    trap 'for id in $(running); do kill -KILL "$id"; done' EXIT
    touch out report
    before=$(find . | sort)
}

nothing_is_left() {
    # A killed process takes a moment to go.
    for _ in {1..20}; do [ -z "$(running)" ] || sleep 0.1; done
    [ -z "$(running)" ]
    diff <(echo "$before") <(find . | sort)
}

# unruly STATEMENTS PATTERN: a routine that does this on every call gets a short report with the pattern, in time.
unruly() {
    plain "$1"
    own_temporary_folder
    SECONDS=0
    ends 1 plain.toml --against old.f90
    [ $SECONDS -lt 30 ]
    says "$2"
    [ "$(wc -l < report)" -le 24 ]
    nothing_is_left
}

test_a_routine_that_stops() { unruly stop 'old routine stops'; }
test_a_routine_that_loops() { unruly 'do; end do' 'old routine (hangs|does not (return|end))'; }
test_a_routine_that_sleeps() { unruly 'call sleep(1000)' 'old routine (hangs|does not (return|end))'; }
test_a_routine_that_aborts() { unruly 'call abort' 'old routine crashes'; }
test_a_routine_that_crashes() {
    unruly 'block; integer, pointer :: p => null(); p = 1; end block' 'old routine crashes'
}
test_a_routine_that_prints_without_end() { unruly 'do; print *, lat, lon; end do' 'old routine (prints|hangs)'; }
test_a_routine_that_calls_something_missing() { unruly 'call absent(lat)' absent; }
test_a_routine_that_waits_for_a_child() {
    unruly "call execute_command_line('$PWD/nap 100')" 'old routine (hangs|does not (return|end))'
}
test_a_routine_that_leaves_a_child_and_a_file() {
    unruly "call execute_command_line('touch litter; setsid $PWD/nap 100 &'); stop" 'old routine stops'
}

test_nothing_is_left_after_sigterm() {
    plain "call execute_command_line('$PWD/nap 100')"
    own_temporary_folder
    "$stage/bin/widetm" adapt plain.toml --against old.f90 > out 2> report &
    # The signal must come while the routine and its child run.
    napping() { find /proc/[0-9]*/exe -maxdepth 0 -lname "$(pwd -P)/nap" 2> /dev/null || true; }
    SECONDS=0
    until [ -n "$(napping)" ]; do
        [ $SECONDS -lt 30 ]
        sleep 0.05
    done
    kill -TERM $!
    if wait $!; then false; fi
    [ ! -s out ]
    nothing_is_left
}

test_a_routine_that_keeps_its_first_zone_fails() {
    plain 'block; integer, save :: first = 0; if (first == 0) first = zone; used = first; end block'
    ends 1 plain.toml --against old.f90
    says 'keeps state'
    ends 1 --from old.f90
}

test_a_stop_on_zone_0_is_listed() {
    plain 'if (zone == 0) stop 3'
    ends 0 plain.toml --against old.f90
    grep -E '^ *odd ' report
    says 'old routine stops.* for .*zone 0'
}

test_a_routine_for_the_north_needs_an_area() {
    plain '' 'if (lat < 0) y = y + 3000 * lat'
    ends 1 plain.toml --against old.f90
    says 'area[= ]north'
    ends 0 plain.toml --against old.f90 --area north
    says 'agrees in the area'
}

test_a_main_program_in_the_file_is_not_run() {
    plain
    printf '%s\n' 'program main' "open (10, file='$PWD/ran')" 'write (10, *) 1' end >> old.f90
    ends 0 plain.toml --against old.f90
    [ ! -e ran ]
}

test_a_compilers_error_comes_with_its_command_line() {
    plain 'used = = 1'
    ends 2 plain.toml --against old.f90 --flags=-DMARK=1
    grep -E 'gfortran .*-DMARK=1 .*old\.f90' report
    says 'error'
}

test_the_size_of_real_must_match() {
    plain
    sed '1a real = 4' plain.toml > short.toml
    ends 1 short.toml --against old.f90
    says 'real'
}

test_default_reals_follow_the_flags() {
    take common_block
    ends 0 common_block.toml --against common_block.f --flags=-fdefault-real-8
    sed -i 's/"default"/4/' common_block.toml
    ends 1 common_block.toml --against common_block.f --flags=-fdefault-real-8
}

test_names_and_flags_never_reach_a_shell() {
    plain
    # A name cannot hold a slash, so the variable says where a shell would leave its mark.
    export MARK=$PWD/shell_ran
    local name='a b'\''c"d $(touch $MARK) `touch $MARK`;.f90'
    mv old.f90 "$name"
    mkdir 'with space'
    mv series.inc 'with space'
    ends 0 plain.toml --against "$name" --flags="-I'with space' '-DA=\$(touch \$MARK)' -DB=\$(>\$MARK) -DC=;>\$MARK"
    [ ! -e shell_ran ]
}

test_a_name_with_spaces_and_quotes_is_patched() {
    plain
    local name='a b'\''c"d $(e).f90'
    mv old.f90 "$name"
    ends 0 --from "$name" --patch
    patch -p0 < out
    grep wtm_adapted "$name"
}

test_a_routine_that_opens_a_file_runs_only_when_named() {
    plain "open (10, file='$PWD/opened'); write (10, *) lat; close (10)"
    ends 1 --from old.f90
    says 'did not try toutm.*--routine'
    [ ! -e opened ]
    ends 0 --from old.f90 --routine toutm
    [ -e opened ]
}

# patched FILE COMMAND...: applies the patch in `out`, after which the program that the command builds prints the same.
patched() {
    "${@:2}" -o old.out
    cp "$1" original
    patch -p0 < out
    lacks gauss "$1"
    "${@:2}" "${shared[@]}" -o new.out
    run old.out > old.txt
    run new.out > new.txt
    close_to 0.005 old.txt new.txt
}

test_a_routine_at_the_end_of_a_fixed_form_program() {
    cp "$shapes/series.inc" "$fixtures/main_program.f" .
    local flags='-ffixed-line-length-132 -fdefault-real-8'
    ends 0 --from main_program.f --flags="$flags" --patch
    patched main_program.f compile_fortran $flags main_program.f
    cmp <(head -n 9 original) <(head -n 9 main_program.f)
}

test_a_routine_in_a_module_among_others() {
    cp "$shapes/series.inc" "$fixtures/among_others.f90" .
    ends 0 --from among_others.f90 --flags=-std=f2008 --routine to_map --patch
    patched among_others.f90 compile_fortran -std=f2008 among_others.f90
    cmp <(head -n 11 original) <(head -n 11 among_others.f90)
    cmp <(tail -n 15 original) <(tail -n 15 among_others.f90)
}

test_a_routine_in_a_header() {
    cp "$shapes/series.h" "$fixtures"/header* .
    ends 0 --from header_user.cpp header.hpp --flags=-std=c++11 --patch
    # A second user of the header shows a definition that is no longer inline.
    echo '#include "header.hpp"' > second.cpp
    patched header.hpp compile_cxx -std=c++11 header_user.cpp second.cpp
    cmp series.h "$shapes/series.h"
}

test_a_patch_keeps_every_other_byte() {
    plain
    printf '! G\xf6teborg, 57\xb0N\r\n' > top
    printf '! M\xfcnchen\r\nsubroutine other\r\nend subroutine' > bottom
    sed 's/$/\r/' old.f90 | cat top - bottom | tee original > model.f90
    ends 0 --from model.f90 --patch
    cmp original model.f90
    patch --binary -p0 < out
    lacks gauss -a model.f90
    cmp top <(head -c "$(wc -c < top)" model.f90)
    cmp bottom <(tail -c "$(wc -c < bottom)" model.f90)
    [ "$(LC_ALL=C grep -acv $'\r$' model.f90)" = 1 ]
    compile_fortran -c model.f90
}

test_a_patch_of_the_last_line_keeps_its_missing_newline() {
    plain
    truncate -s -1 old.f90
    ends 0 --from old.f90 --patch
    patch -p0 < out
    grep wtm_adapted old.f90
    [ -n "$(tail -c 1 old.f90)" ]
}

test_a_learned_description_passes_the_check() {
    for name in ellipsoid_table common_block polar_caps; do
        take $name
        ends 0 --from "$old" --description
        mv out learned.toml
        ends 0 learned.toml --against "$old"
    done
}

# not_learned FILE: its routine is tried, and refused.
not_learned() {
    cp "$shapes/series.h" "$fixtures/$1" .
    ends 1 --from "$1" --patch
    ends 1 --from "$1" --routine to_utm --patch
    says 'cannot replace to_utm'
}

test_lambert_is_refused() { not_learned lambert.c; }
test_cassini_is_refused_even_in_a_small_area() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void to(double lat, double lon, double *n, double *e) {' \
        'gauss(WGS84, lat, lon - 9, n, e); *e -= *e * *e * *e / (6 * 6.385e6 * 6.385e6); }' > old.c
    ends 1 --from old.c --patch --area=49,51,8.5,9.5
    says Cassini
}
test_a_datum_shift_is_refused() { not_learned datum_shift.c; }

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
    ends 0 --from "$1" --patch "${@:2}"
    patch -p0 < out
    lacks 'gauss' "$1"
}

# gives FILE STATEMENTS X Y: with that file, the statements set x and y so. The values are PROJ's.
gives() {
    printf '%s\n' '#include <stdio.h>' "#include \"$1\"" "int main(void) { double x, y; $2" \
        'printf("%.4f %.4f", x, y); }' > main.c
    compile_c main.c "${shared[@]}"
    [ "$(run a.out)" = "$3 $4" ]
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

# refused_in_c PATTERN DECLARATIONS STATEMENTS [MAIN]: UTM with those statements first is refused, with that in the report.
refused_in_c() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include <string.h>' '#include "series.h"' "$2" \
        'void to_utm(double lat, double lon, int zone, const char *datum, double *north, double *east) {' \
        'double a = 6378137, f = 1 / 298.257223563;' "$3" 'gauss_utm(a, f, zone, lat < 0, lat, lon, north, east);' '}' \
        "${4-}" > old.c
    ends 1 --from old.c --patch
    says "$1"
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
    refused_in_c 'reads is_shifted' 'int is_shifted; double shift;' 'if (is_shifted) lon += shift;'
    refused_in_c 'macro' '' $'#ifndef CELL\n#define CELL 2\n#endif' 'int cell = CELL;'
    refused_in_c 'may open a file' '#include <stdio.h>' '' '__attribute__((constructor)) static void start(void) { fopen("x", "r"); }'
}

test_a_variable_that_the_program_may_change_is_read() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'static double a = 6378137, f = 1 / 298.257223563;' 'double *options[] = {&a, &f};' \
        'void to_utm(double lat, double lon, double *n, double *e) { gauss_utm(a, f, 32, 0, lat, lon, n, e); }' > old.c
    ends 0 --from old.c --patch
    patch -p0 < out
    gives old.c '*options[0] = 6378388, *options[1] = 1. / 297; to_utm(50, 9.5, &y, &x);' 535835.1680 5538862.1102
}

test_a_longitude_past_180_stays_so() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void back(double n, double e, double meridian, double *lat, double *lon) {' \
        'gauss_utm_back(WGS84, 31, 0, n, e, lat, lon); *lon += meridian - 3; }' > old.c
    ends 0 --from old.c --patch
    patch -p0 < out
    gives old.c 'back(0, 5e5, 255, &y, &x);' 255.0000 0.0000
}

# passing STATEMENT: writes old.c, whose routine copies that much from its argument's structure to its result's.
passing() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'struct point { double y, x, z; signed char tag; };' \
        'struct point to_map(struct point p) { struct point q = {0}; gauss(WGS84, p.y, p.x - 9, &q.y, &q.x);' "$1" 'return q; }' > old.c
}

test_what_a_routine_passes_on_is_kept_or_refused() {
    passing 'q.z = p.z;'
    ends 0 --from old.c --patch
    patch -p0 < out
    gives old.c 'struct point p = {50, 9.5, 108.25, 0}; p = to_map(p); x = p.x, y = p.z;' 35847.7983 108.2500
    passing 'q.z = p.z, q.tag = p.tag;'
    ends 1 --from old.c --patch
    says 'tag'
}

# choosing ZONE [STATEMENTS]: learns and patches a routine that works its zone out so, and returns a status.
choosing() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'int to_utm(double lat, double lon, int *zone, double *north, double *east) {' \
        "${2-}" "*zone = $1;" 'gauss_utm(WGS84, *zone, lat < 0, lat, lon, north, east);' 'return 0; }' > old.c
    ends 0 --from old.c --patch
    patch -p0 < out
    lacks gauss old.c
}

test_greenwich_and_180_keep_their_zones() {
    choosing 'lon > 0 ? fmin(31 + floor(lon / 6), 60) : 30 - floor(-lon / 6)'
    gives old.c 'int zone; to_utm(50, 0, &zone, &y, &x); y = zone;' 714984.2367 30.0000
    choosing 'fmin(floor(lon / 6) + 31, 60)'
    gives old.c 'int zone; to_utm(50, 180, &zone, &y, &x); y = zone;' 714984.2367 60.0000
}

test_a_failure_past_the_routines_latitudes_stays_one() {
    choosing 'REGULAR_ZONE(lon)' 'if (lat < -80.5 || lat > 84) return 3;'
    gives old.c 'int z; double n, e; x = to_utm(84.01, 9, &z, &n, &e), y = to_utm(-80.51, 9, &z, &n, &e);' 3.0000 3.0000
    gives old.c 'int z; double n, e; x = to_utm(84, 9, &z, &n, &e), y = to_utm(-80.5, 9, &z, &n, &e);' 0.0000 0.0000
}

test_the_points_own_zone_beside_a_forced_one() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void to_utm(double lat, double lon, int *zone, int *own, double *n, double *e) {' \
        '*own = REGULAR_ZONE(lon); if (!*zone) *zone = *own; gauss_utm(WGS84, *zone, 0, lat, lon, n, e); }' > old.c
    ends 0 --from old.c --patch
    patch -p0 < out
    gives old.c 'int zone = 30, own; to_utm(50, 0, &zone, &own, &y, &x); y = own;' 714984.2367 31.0000
}

# slipping METRES: writes old.c, an inverse whose eastings are off by so much.
slipping() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void back(double n, double e, int zone, double *lat, double *lon) {' \
        "gauss_utm_back(WGS84, zone, 0, n, e + $1, lat, lon); }" > old.c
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
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void to(double lat, double lon, double meridian, double *n, double *e) {' \
        'if (lon < 0) lon += 360; gauss(WGS84, lat, lon - meridian, n, e); if (lon - meridian > 90) *e = 1e9; }' > old.c
    ends 1 --from old.c --patch
    says 'try --area=east'
    ends 0 --from old.c --patch --area east
    patch -p0 < out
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
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void to(double lat, double lon, int *mode, double *n, double *e) {' \
        'if (*mode == 1) gauss(WGS84, lat, lon - 9, n, e); }' > old.c
    ends 1 --from old.c --patch
    says 'DISAGREES for another value of mode'
    says 'n unset'
}

test_a_rounded_constant_tells_grs_80_from_wgs_84() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void to(double lat, double lon, double *n, double *e) {' \
        'volatile double a = 6378137, b = 6356752.3141; gauss(a, 1 - b / a, lat, lon - 9, n, e); }' > old.c
    ends 0 --from old.c --description
    grep 'GRS 80' out
}

test_a_fill_value_that_makes_the_routine_choose_its_meridian_fails() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void to(double lat, double lon, double meridian, double *n, double *e) {' \
        'if (meridian < -360) meridian = 6 * REGULAR_ZONE(lon) - 183; gauss(WGS84, lat, lon - meridian, n, e); }' > old.c
    ends 1 --from old.c --patch
    says 'fill value for the meridian'
}

# limited STATEMENTS: writes old.c, UTM in radians and single precision with those statements first.
limited() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'int to(float lat, float lon, int copy, float *y, float *x) { double n, e; int ok = 1;' \
        'if (copy) { *y = lat, *x = lon; return ok; }' "$1" \
        'gauss_utm(WGS84, 32, 0, lat / RAD, lon / RAD, &n, &e); *y = n, *x = e; return ok; }' > old.c
}

test_latitudes_take_in_their_limit_and_spare_a_copy() {
    limited 'if (lat > (float)(84 * RAD)) return 0;'
    ends 0 --from old.c --description
    mv out learned.toml
    ends 0 --from old.c --patch
    patch -p0 < out
    gives old.c 'float n, e; x = to(84 * RAD, .15, 0, &n, &e), y = to(84.01 * RAD, .15, 0, &n, &e);' 1.0000 0.0000
    gives old.c 'float n, e; x = to(5000, 3000, 1, &n, &e), y = n;' 1.0000 5000.0000
    limited 'ok = lat <= (float)(84 * RAD);'
    ends 1 learned.toml --against old.c
    says 'merely warns'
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
    ends 0 --from old.f90 --patch
    patch -p0 < out
    printf '%s\n' 'real(8) :: x, y' "call to(-33.87d0, 151.21d0, '56S', x, y)" 'print *, nint(y)' end > main.f90
    compile_fortran old.f90 main.f90 "${shared[@]}"
    run a.out | grep 6250816
}

test_two_numbers_for_failure_are_no_hemispheres() {
    choosing 'REGULAR_ZONE(lon)' 'if (lat > 84) return -1; if (lat < -80) return -2;'
    gives old.c 'int z; double n, e; x = to_utm(85, 9, &z, &n, &e) < 0, y = to_utm(-81, 9, &z, &n, &e) < 0;' 1.0000 1.0000
}

test_an_inverse_with_its_own_meridian_in_norway_fails() {
    slipping '(zone == 31 && n > 6.2e6 && n < 7.1e6 ? 8e4 : 0)'
    ends 1 back.toml --against old.c
    says 'Norway'
}

test_a_fill_value_comes_back() {
    plain 'if (lat < -998.5 .and. lat > -999.5) then; x = -999; y = -999; return; end if'
    ends 1 plain.toml --against old.f90
    says 'mend +fill = -999'
    ends 0 --from old.f90 --patch
    patch -p0 < out
    printf '%s\n' 'real(8) :: x, y' 'call toutm(-999d0, -999d0, 32, x, y)' 'print *, nint(x), nint(y)' end > main.f90
    compile_fortran old.f90 main.f90 "${shared[@]}"
    run a.out | grep -E -- '-999 +-999'
}

test_coordinates_in_integers_are_named_as_the_cause() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void to(double lat, double lon, double *rest, double *more, long *north, long *east) { double n, e;' \
        'gauss(WGS84, lat, lon - 9, &n, &e); *north = lround(n), *east = lround(e), *rest = *more = 1; }' > old.c
    ends 1 --from old.c --patch
    says 'whole numbers'
}

test_lines_that_no_call_reaches_are_named() {
    plain
    ends 0 plain.toml --against old.f90
    lacks 'no call' report
    plain 'if (nint(lat * 1000) == 12345 * 3) used = 1'
    ends 0 plain.toml --against old.f90
    says 'no call has run all of these lines.*: old.f90:8( |$)'
    plain '' 'if (lat == -999) y = 1d6'
    ends 0 plain.toml --against old.f90
    says 'no call has run all of these lines.*: old.f90:12( |$)'
    passing $'if (p.tag * p.tag == 11 * 11 * 100)\nq.z = 1;'
    ends 0 --from old.c --patch
    says 'no call has run all of these lines.*: old.c:5( |$)'
}

test_a_fill_value_in_one_coordinate_may_be_real() {
    choosing 'REGULAR_ZONE(lon)' 'if (fabs(lat) > 90) { *north = *east = -99; return 1; }'
    gives old.c 'int zone; to_utm(40, -99, &zone, &y, &x);' 500000.0000 4427757.2187
    gives old.c 'int zone; to_utm(-99, -99, &zone, &y, &x);' -99.0000 -99.0000
}

test_an_inverse_in_place_keeps_its_fill_value() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void back(double *x, double *y, int zone) {' \
        'if (*x == -999 || *y == -999) return; gauss_utm_back(WGS84, zone, 0, *y, *x, y, x); }' > old.c
    ends 0 --from old.c --patch
    patch -p0 < out
    gives old.c 'x = y = -999; back(&x, &y, 32);' -999.0000 -999.0000
}

test_a_flag_for_a_warning_is_a_note() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'int has_warned;' 'void to(double lat, double lon, double *n, double *e) {' \
        'if (lat > 84) has_warned = 1; gauss(WGS84, lat, lon - 9, n, e); }' > old.c
    ends 0 --from old.c --patch
    says 'only the old routine changes has_warned'
}

test_an_inverse_that_fills_outside_its_eastings() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void back(double e, double n, int zone, int south, double *lat, double *lon) {' \
        'if (e < 0 || e > 1e6) *lat = *lon = -999; else gauss_utm_back(WGS84, zone, south, n, e, lat, lon); }' > old.c
    ends 0 --from old.c --patch
    patch -p0 < out
    gives old.c 'back(-999, -999, 32, 0, &y, &x);' -999.0000 -999.0000
}

test_edges_in_seconds_of_arc_keep_their_zones_beside_greenwich() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' 'void to(double lat, double lon, int *zone, double *n, double *e) {' \
        '*zone = lon > 0 ? 31 + floor(lon / 21600) : 30 - floor(-lon / 21600);' \
        'gauss_utm(WGS84, *zone, lat < 0, lat / 3600, lon / 3600, n, e); }' > old.c
    ends 0 --from old.c --patch
    patch -p0 < out
    gives old.c 'int a, b; to(18e4, 0, &a, &y, &x); to(18e4, 21600, &b, &y, &x); x = a, y = b;' 30.0000 32.0000
}
