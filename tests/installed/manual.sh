# The manual's `console` blocks: each page's commands run in a copy of docs/samples, and print what follows them.

test_commands_print_what_the_manual_shows() {
    for page in "$root/README.md" "$root"/docs/*.md; do
        cp "$root"/docs/samples/* .
        sed -n '/^```console$/,/^```$/{/^```/!p}' "$page" | tee -a shown | sed -n 's/^\$ //p' | while read -r command; do
            echo "\$ $command"
            PKG_CONFIG_PATH=$stage/lib/pkgconfig LD_LIBRARY_PATH=$stage/lib PATH=$stage/bin:$PATH \
                bash -c "$command" < /dev/null 2>&1 || echo "[exit status $?]"
        done
    done > printed
    # Errors of a few nanometres depend on the processor.
    diff <(sed -E 's/ +[0-9.]+ nm/ nm/g' shown) <(sed -E 's/ +[0-9.]+ nm/ nm/g' printed)
    [ "$(grep -c '^\$ widetm' shown)" -ge 6 ]
}

test_the_examples_in_the_help_run() {
    cp "$root"/docs/samples/* .
    for command in forward inverse transfer check identify adapt compare graticule; do
        example=$("$stage/bin/widetm" $command --help | grep "^  widetm $command")
        PATH=$stage/bin:$PATH $example
    done
}

test_the_programs_in_the_manual_run() {
    sed -n '/^```c$/,/^```$/{/^```/!p}' "$root/docs/grids.md" > main.c
    sed -n '/^```fortran$/,/^```$/{/^```/!p}' "$root/docs/fortran.md" > main.f90
    compile_c main.c "${shared[@]}" -o c
    compile_fortran "$stage/include/widetm.f90" main.f90 "${shared[@]}" -o fortran
    for program in c fortran; do
        "./$program" | grep -E '5411954.9099 +448252.0014'
    done
}

test_the_man_page_and_the_completions_know_the_flags() {
    grep -F '\-\-lat\-sign' "$stage/share/man/man1/widetm.1"
    source "$stage/share/bash-completion/completions/widetm"
    COMP_WORDS=(widetm inverse --hemi) COMP_CWORD=2
    _widetm widetm --hemi inverse || true
    [ "${COMPREPLY[*]}" = --hemisphere ]
}
