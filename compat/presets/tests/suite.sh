strict=(-std=f2008 -pedantic-errors -fimplicit-none)

points() { sed -n "s/^$1 //p" "$here/points.txt"; }

# judge MACRO ELLIPSOID ARGUMENTS...: calls what `widetm adapt ARGUMENTS` prints, in each form and dialect.
judge() {
    local family=$1 ellipsoid=$2 source flags
    widetm adapt "${@:3}" | tee made.f > made.f90
    while read -r source flags; do
        compile_fortran $flags $traps -c -D$family "$here/callers.F90" "$here/judge.f90"
        compile_fortran $flags -c $source
        compile_fortran ./*.o "${shared[@]}"
        points $ellipsoid | run a.out > printed
    done <<< "made.f ${strict[*]}
        made.f90 ${strict[*]} -O3
        made.f -std=legacy -O0 -fno-automatic
        made.f90 -fdefault-integer-8"
}

test_calmet() { judge CALMET clarke --preset calmet; }
test_models3() { judge MODELS3 grs80 --preset models3; }
test_nilu() { judge NILU hayford --preset nilu; }
test_nilu_since_2021() { judge NILU_2021 grs80 --preset nilu-2021; }
test_nilu_with_six_arguments() { judge NILU_SIX hayford --preset nilu-6; }
test_specfem3d_with_six_arguments_on_clarke() { judge SIX clarke --preset specfem3d-6-clarke; }
test_specfem3d_with_six_arguments() { judge SIX wgs84 --preset specfem3d-6; }
test_specfem3d_with_seven_arguments() { judge SEVEN wgs84 --preset specfem3d-7; }
test_specfem3d_on_clarke() { judge SEVEN clarke --preset specfem3d-clarke; }
test_hdef() { judge HDEF wgs84 --preset hdef; }
test_camx_by_description() { judge CAMX clarke "$here/others/camx.toml"; }

test_ngs() {
    judge NGS grs80 --preset ngs
    points grs80 | awk '{ printf "%s %.6f\n", $6, $7 + 10 }' | diff - <(tr -d '\r' < printed)
}

test_specfem3d_with_its_module() {
    widetm adapt --preset specfem3d > utm_geo.f90
    printf '%s\n' 'module shared_input_parameters' 'integer :: UTM_PROJECTION_ZONE' \
        'logical :: SUPPRESS_UTM_PROJECTION' 'end module' > parameters.f90
    for flags in -O2 -fdefault-integer-8; do
        compile_fortran "${strict[@]}" $flags $traps -DSPECFEM3D parameters.f90 utm_geo.f90 \
            "$here/callers.F90" "$here/judge.f90" "${shared[@]}"
        points wgs84 | run a.out
    done
}

test_calmet_appended_to_a_fixed_form_program() {
    printf '      %s\n' 'CALL LL2UTM(34.0625, -118.25, 0, X, Y, IZONE)' "PRINT '(I2, 2F9.3)', IZONE, X, Y" END > main.f
    widetm adapt --preset calmet >> main.f
    compile_fortran $traps main.f "${shared[@]}"
    run a.out | grep -F "$(points clarke | awk '$3 == 11 { printf "11%9.3f%9.3f", $5 / 1000, $4 / 1000 }')"
}

test_bare_procedures_fit_into_a_module() {
    { echo 'language = "fortran"'; echo 'module = "other"'; cat "$here/every_key.toml"; } > all.toml
    { printf '%s\n' 'module made' 'implicit none' contains; widetm adapt --bare all.toml; echo 'end module'; } > made.f90
    compile_fortran "${strict[@]}" $traps made.f90 "$here/every_key.f90" "${shared[@]}"
    run a.out
}

test_every_key_in_a_module_and_in_c() {
    { echo 'language = "fortran"'; echo 'module = "made"'; cat "$here/every_key.toml"; } | widetm adapt - > made.f
    compile_fortran "${strict[@]}" -fdefault-integer-8 $traps made.f "$here/every_key.f90" "${shared[@]}"
    run a.out
    { echo 'language = "c"'; echo 'inputs = "pointer"'; cat "$here/every_key.toml"; } | widetm adapt - > made.c
    compile_c -std=c89 -pedantic -Wconversion -c made.c
    { echo 'language = "c++"'; echo 'integer = "long"'; cat "$here/every_key.toml"; } | widetm adapt - > made.cpp
    compile_cxx -std=c++98 -pedantic -Wconversion -c made.cpp
}

test_gantz() {
    widetm adapt --preset gantz-c > made.c
    widetm adapt --preset gantz-c++ > made.cpp
    compile_c made.c "$here/gantz.c" "${shared[@]}" -o c.out
    compile_cxx made.cpp -x c++ "$here/gantz.c" -x none "${shared[@]}" -o cxx.out
    for program in c.out cxx.out; do
        points gantz5 | run $program 5
        points gantz23 | run $program 23
    done
}

test_taylor_and_ros_by_description() {
    for family in taylor ros; do widetm adapt "$here/others/$family.toml" > $family.cpp; done
    compile_cxx taylor.cpp ros.cpp "$here/others/callers.cpp" "${shared[@]}"
    points wgs84 | run a.out
}

test_each_preset_is_listed_and_only_a_description() {
    widetm adapt --list | grep -v '^ ' | cut -d ' ' -f 1 | sort > names
    basename -s .toml "$here"/../*.toml | sort | diff - names
    for name in $(cat names); do
        widetm adapt --preset "$name" --description | widetm adapt - | tail -n +2 > from-text
        widetm adapt --preset "$name" | tail -n +2 | diff - from-text
    done
}

# refused CHANGE MESSAGE: the preset calmet, changed by sed, gets that message and no source.
refused() {
    widetm adapt --preset calmet --description | sed "$1" > bad.toml
    status=0
    widetm adapt bad.toml > source 2> message || status=$?
    [ $status = 2 ] && [ ! -s source ] && grep -E "$2" message
}

test_wrong_descriptions() {
    refused 's/^length/lenght/' "line 6: unknown key 'lenght'.*length"
    refused 's/"km"/"mile"/' 'line 6: .*m, km, ft, us-ft'
    refused 's/Clarke 1866"/Clark"/' 'line 5: .*Clarke 1866'
    refused 's/"default"/16/' 'line 3: .*4 or 8'
    refused 's/"lat", "lon", "zone"/"lat", "zone"/' 'line 11: .*lacks the role lon'
    refused 's/"zone_used"/"lat"/' 'line 11: .*lat is repeated'
    refused 's/"zone_used"/"altitude"/' 'line 11: .*lat, lon, northing'
    refused 's/"zone", "south"/"south"/' 'line 16: .*needs a zone'
    refused 's/"ll2utm"/"a(); call b"/' 'line 9: .*letter'
    refused 's/"ll2utm"/"a\\nstop"/' 'line 9: .*letter'
    refused 's/"utm2ll"/"LL2UTM"/' 'line 14: .*used twice'
    refused 's/"utm"/"EPSG:2154"/' 'line 4: .*transverse Mercator'
    refused 's/= "default"/= = 4/' 'line 3: this is not TOML'
    refused "s/= .default./= $(printf '[%.0s' {1..20000})/" 'line 3: this is not TOML'
    refused "1s/\$/$(printf '%40000s')/; 2s/\$/$(printf '%40000s')/" 'limit of 65536 bytes'
}

test_a_files_name_cannot_become_code() {
    widetm adapt --preset gantz-c --description > "$([ "$PLATFORM" = windows ] && echo 'x #error.toml' || printf 'x\n#error *\\.toml')"
    widetm adapt x*.toml > made.c
    compile_c -c made.c
}

test_identify_says_what_is_in_doubt() {
    table() { echo "$1"; points "$2" | awk "\$3 == 31 { print $3 }"; }
    table 'lat lon northing easting' hayford '$1, "-" $2, $4, $5' | widetm identify > report
    grep -x 'flags *--utm 31north --ellipsoid Hayford --west-positive' report
    grep 'in doubt: there are too few points' report
    table 'lat lon northing easting' wgs84 '$1, $2, sprintf("%.2f %.2f", $4, $5)' | widetm identify > report
    grep -E -- '--utm 31north --ellipsoid GRS80$' report
    if table 'lat lon easting northing' wgs84 '$1, $2, $4, $5' | widetm identify > report 2>&1; then false; fi
    grep 'the two lengths swapped' report
}

test_identify_follows_a_routine_that_picks_its_zone_and_hemisphere() {
    points clarke | awk '{ print $1, $2, $4, $5 }' | widetm identify > report
    grep -x 'flags *--utm auto --ellipsoid Clarke1866' report
    grep -x 'hemisphere = "latitude"' report
}

test_identify_names_a_fill_value_and_goes_on() {
    for fill in '-9999 -9999' '0 0'; do
        { points clarke | awk '{ print $1, $2, $4, $5 }'; echo "12.5 40.5 $fill"; } > results
        if widetm identify results > report 2> messages; then false; fi
        grep 'line 7: .*fill value' messages
        grep -x 'flags *--utm auto --ellipsoid Clarke1866' report
    done
}
