test_a_program_of_geotrans_2_4_2() {
    compile_c "$here/caller.c" $(package_flags --libs widetm-geotrans2) "${shared[@]}"
    run a.out
    compile_c "$here/caller.c" "$stage/lib/libwidetm_geotrans2.a" "${static[@]}"
    run a.out
}
