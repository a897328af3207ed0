# A replacement on arrays converts in batches. Each point must get what the same replacement gives for it alone.
source "$here/common.sh"

# describe LANGUAGE: writes `many`, on arrays, and `one`, with the same arguments but for the count.
describe() {
    local routine arrays role
    printf '%s\n' "language = \"$1\"" 'grid = "utm"' 'ellipsoid = "WGS 84"' > routines.toml
    for routine in many:true one:false; do
        arrays=${routine#*:}
        printf '%s\n' '[[routine]]' "name = \"${routine%:*}\"" 'direction = "both"' 'switch = { forward = 0, inverse = 1 }' 'arguments = ['
        if $arrays; then echo '"count",'; fi
        for role in lat lon easting northing signed_zone scale; do
            if $arrays; then echo "{ role = \"$role\", array = true },"; else echo "\"$role\","; fi
        done
        echo '"switch", "status"]'
    done >> routines.toml
    ends 0 routines.toml
    grep wtm_adapted_n out
}

test_in_fortran() {
    describe fortran
    cp out routines.f
    compile_fortran -O2 -std=f2003 -c routines.f
    compile_fortran routines.o "$fixtures/batches.f90" "${shared[@]}"
    run a.out
}

test_in_c() {
    describe c
    cp out routines.c
    compile_c -O2 routines.c "$fixtures/batches.c" "${shared[@]}" -lm
    run a.out
}

# row SHAPE ARGUMENTS: writes routines.f90 with a forward routine on zone 31, whose coordinates follow those arguments.
row() {
    printf '%s\n' 'language = "fortran"' 'module = "rows"' 'grid = "utm"' 'ellipsoid = "WGS 84"' 'zone = 31' '[[routine]]' \
        'name = "row"' 'direction = "forward"' "arguments = [$2" > routines.toml
    printf "{ role = \"%s\", $1 },\n" northing easting lat lon >> routines.toml
    echo ']' >> routines.toml
    ends 0 routines.toml
    cp out routines.f90
}

# holds LINE...: a program of those lines ends well.
holds() {
    printf '%s\n' 'use rows' 'real(8) :: lat(40000) = 0, lon(40000) = 3, x(40000) = 7, y(40000) = 7' "$@" end > main.f90
    compile_fortran -fcheck=bounds routines.f90 main.f90 "${shared[@]}"
    run a.out
}

test_the_product_of_short_counts_does_not_overflow() {
    row 'array = true' '{ role = "count", integer = "short" }, { role = "count", integer = "short" },'
    holds 'call row(200_2, 200_2, y, x, lat, lon)' 'if (any(nint(x) /= 500000)) error stop'
}

test_the_shortest_coordinates_set_the_length() {
    row 'rank = 1' '{ role = "unused_real", rank = 1 },'
    holds 'call row(lon(:1), y, x, lat(:2), lon(:2))' 'if (any(nint(x(:3)) /= [500000, 500000, 7])) error stop'
}

test_a_status_for_each_point() {
    row 'array = true' '"count", { role = "status", array = true },'
    holds 'integer :: status(3) = 77' 'lat(2) = 91' 'call row(3, status, y, x, lat, lon)' 'if (any(status /= [0, 3, 0])) error stop'
}
