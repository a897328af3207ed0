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
    compile_fortran -O2 routines.f "$fixtures/batches.f90" "${shared[@]}"
    run a.out
}

test_in_c() {
    describe c
    cp out routines.c
    compile_c -O2 routines.c "$fixtures/batches.c" "${shared[@]}" -lm
    run a.out
}
