# Threads, forks, signals, small stacks and the longest runs, on this machine.

test_threads_fork_and_dlclose() {
    compile_c "$root/c_tests/threads.c" -lm -ldl -pthread
    timeout 60 ./a.out "$stage/lib/libwidetm.so.1"
}

test_forks_signals_and_a_million_ellipsoids() {
    compile_c "$root/c_tests/interruptions.c" "${shared[@]}" -pthread
    timeout 300 ./a.out
}

test_every_export_on_a_48_kb_stack() {
    compile_c "$root/c_tests/small_stack.c" "$root/c_tests/exercise.c" "${shared[@]}" -pthread
    for level in avx512 avx2 sse2; do
        WIDETM_SIMD=$level ./a.out
    done
}

test_thread_local_data_is_under_a_kilobyte() {
    size=$(readelf --segments --wide "$stage/lib/libwidetm.so" | awk '$1 == "TLS" { print $6 }')
    echo "figure: $((size)) bytes"
    [ $((size)) -gt 0 ] && [ $((size)) -lt 1024 ]
}

test_the_library_imports_nothing_that_locks_or_starts_a_thread() {
    nm --dynamic --undefined-only "$stage/lib/libwidetm.so" > imports
    grep -w malloc imports
    if grep -E 'pthread_(create|mutex|rwlock|cond|spin|once)|sem_wait|\bexit\b' imports; then false; fi
}

test_huge_and_deep_texts_under_200_mb() {
    head -c 100000000 /dev/zero | tr '\0' x > huge.prj
    printf 'A[%.0s' {1..100000} > deep.prj
    head -c 60000 deep.prj > short-and-deep.prj
    for file in *.prj; do
        (ulimit -v 200000; widetm forward --grid "$file" 2>&1 || true) | grep -E '65536 bytes'
    done
    compile_c "$root/c_tests/texts.c" "${shared[@]}"
    (ulimit -v 200000; ./a.out)
}

test_hostile_values_in_every_argument() {
    compile_c "$root/c_tests/hostile.c" "$root/c_tests/exercise.c" "${shared[@]}" -lm
    timeout 300 ./a.out 2>&1 | tee output
    [ "$(wc -l < output)" = 1 ]
}

test_only_a_terminal_is_told_the_reading() {
    printf 'lat,lon\n48,2\n' > points
    python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$stage/bin/widetm" forward --utm 31N points < /dev/null > shown
    [ "$(grep -c 'read as --lat lat --lon lon' shown)" = 1 ]
    (set +x; widetm forward --utm 31N points 2> messages)
    [ ! -s messages ]
}
