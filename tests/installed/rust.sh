# The Rust tests, built for another platform.

cross_cargo() {
    cd "$root"
    packaging/cross-cargo.sh "$target" "$1" --locked --release --features no-c-abi --target-dir "${CARGO_TARGET_DIR:-target}/$PLATFORM" "${@:2}"
}

# The points in WIDETM_REFERENCE too, if that is set.
test_oracle() {
    report=$(cross_cargo test --test oracle -- --nocapture ${WIDETM_REFERENCE:+--include-ignored})
    grep -oE "worst of .* at (${simd_levels// /|})" <<< "$report" | sed 's/^/figure: /'
}

test_properties_papers_and_grids() {
    cross_cargo test --test properties --test papers --test named_grids --test texts_and_areas --test polar_and_references \
        -- --skip the_command
}
