# Bad input and hostile floating-point states, through the C ABI.

test_failures_are_as_promised_and_silent() {
    compile_c "$root/c_tests/failure.c" "${shared[@]}" -lm
    for level in $simd_levels; do
        (set +x; WIDETM_SIMD=$level run a.out 2>&1) | tee output
        [ "$(wc -l < output)" = 1 ]
    done
}

test_random_bit_patterns() {
    compile_c "$root/c_tests/random_bits.c" "$root/c_tests/exercise.c" "${shared[@]}" -lm
    run a.out $((${WIDETM_EMULATED-0} ? 50000 : 1000000))
}

test_floating_point_state() {
    compile_c "$root/c_tests/fp_state.c" "${shared[@]}" -lm
    run a.out
}

test_floating_point_flags() {
    compile_c "$root/c_tests/fp_flags.c" "${shared[@]}" -lm
    for level in $simd_levels; do
        WIDETM_SIMD=$level run a.out $((${WIDETM_EMULATED-0} ? 5000 : 400000))
    done
}

test_adapted_arrays() {
    compile_c "$root/c_tests/adapted_arrays.c" "${shared[@]}" -lm
    for level in $simd_levels; do
        WIDETM_SIMD=$level run a.out
    done
}

test_short_arrays() {
    compile_c "$root/c_tests/short_arrays.c" "${shared[@]}" -lm
    for level in $simd_levels; do
        WIDETM_SIMD=$level run a.out
    done
}
