# `widetm adapt --against` and `--from`, which compile and run old routines.
source "$here/common.sh"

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
    compile_fortran -std=f2003 -c new.f90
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

# same_when_patched FILE COMMAND...: applies the patch in `out`, after which the program that the command builds prints the same.
same_when_patched() {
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
    same_when_patched main_program.f compile_fortran $flags main_program.f
    cmp <(head -n 9 original) <(head -n 9 main_program.f)
}

test_a_routine_in_a_module_among_others() {
    cp "$shapes/series.inc" "$fixtures/among_others.f90" .
    ends 0 --from among_others.f90 --flags=-std=f2008 --routine to_map --patch
    same_when_patched among_others.f90 compile_fortran -std=f2008 among_others.f90
    cmp <(head -n 11 original) <(head -n 11 among_others.f90)
    cmp <(tail -n 15 original) <(tail -n 15 among_others.f90)
}

test_a_routine_in_a_header() {
    cp "$shapes/series.h" "$fixtures"/header* .
    ends 0 --from header_user.cpp header.hpp --flags=-std=c++11 --patch
    # A second user of the header shows a definition that is no longer inline.
    echo '#include "header.hpp"' > second.cpp
    same_when_patched header.hpp compile_cxx -std=c++11 header_user.cpp second.cpp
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
    in_c 'void to(double lat, double lon, double *n, double *e) {' \
        'gauss(WGS84, lat, lon - 9, n, e); *e -= *e * *e * *e / (6 * 6.385e6 * 6.385e6); }'
    ends 1 --from old.c --patch --area=49,51,8.5,9.5
    says Cassini
}
test_a_datum_shift_is_refused() { not_learned datum_shift.c; }
