# Users' projects, outside the checkout, against each way of getting the library.

# build_projects PREFIX FPM_DEPENDENCY
build_projects() {
    local prefix=$1
    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
    cp -r "$root/tests/installed/projects/." .
    cp "$root"/examples/{testmain.c,testmain.f,module.f90} cmake/
    install -D "$root/examples/module.f90" fpm/app/main.f90

    cc "${warnings[@]}" cmake/testmain.c $(pkg-config --cflags --libs widetm) -o c
    cc "${warnings[@]}" cmake/testmain.c -static $(pkg-config --static --cflags --libs widetm) -o static
    compile_fortran "$(pkg-config --variable=fortran_source widetm)" cmake/module.f90 $(pkg-config --libs widetm) -o fortran
    prints_testmain ./static
    LD_LIBRARY_PATH=$prefix/lib prints_testmain ./c
    LD_LIBRARY_PATH=$prefix/lib prints_testmain ./fortran

    cmake -S cmake -B cmake/build -DCMAKE_PREFIX_PATH="$prefix"
    cmake --build cmake/build
    for program in shared_c static_c old_fortran with_module; do
        prints_testmain "cmake/build/$program"
    done
    if ldd cmake/build/static_c | grep libwidetm; then false; fi

    echo "widetm = { $2 }" >> fpm/fpm.toml
    LIBRARY_PATH=$prefix/lib LD_LIBRARY_PATH=$prefix/lib prints_testmain env -C fpm "$root/build/venv/bin/fpm" run
    "$prefix/bin/widetm" --version
}

test_install_moved_and_uninstalled() {
    make -C "$root" install DESTDIR="$PWD/staging area" PREFIX=/opt/widetm
    mv "staging area/opt/widetm" moved
    build_projects "$PWD/moved" 'path = "../moved/share/widetm/fpm"'
    touch moved/lib/libother.so
    make -C "$root" uninstall PREFIX="$PWD/moved"
    [ "$(find moved -not -type d -o -name '*widetm*')" = moved/lib/libother.so ]
}

test_a_multiarch_folder_reached_through_a_link() {
    make -C "$root" install PREFIX="$PWD/usr" LIBDIR="$PWD/usr/lib/x86_64-linux-gnu"
    ln -s usr/lib lib
    cp "$root"/examples/{testmain.c,testmain.f,module.f90} "$root/tests/installed/projects/cmake/CMakeLists.txt" .
    cmake -B built -Dwidetm_DIR="$PWD/lib/x86_64-linux-gnu/cmake/widetm"
    cmake --build built
    prints_testmain built/shared_c
    cc testmain.c -static $(PKG_CONFIG_PATH=$PWD/lib/x86_64-linux-gnu/pkgconfig pkg-config --static --cflags --libs widetm)
    prints_testmain ./a.out
    make -C "$root" uninstall PREFIX="$PWD/usr" LIBDIR=lib/x86_64-linux-gnu
    [ -z "$(find usr -not -type d)" ]
}

test_a_library_folder_outside_the_prefix() {
    make -C "$root" install PREFIX="$PWD/prefix" LIBDIR="$PWD/elsewhere/lib64"
    cc "$root/examples/testmain.c" $(PKG_CONFIG_PATH=$PWD/elsewhere/lib64/pkgconfig pkg-config --cflags --libs widetm)
    LD_LIBRARY_PATH=elsewhere/lib64 prints_testmain ./a.out
}

test_the_steps_for_macos_use_no_gnu_tool() {
    make -C "$root" --dry-run --always-make install dist PLATFORM=macos > steps
    grep -- -dynamiclib steps
    if grep -E 'install -D|objcopy|-soname|--transform|--owner' steps; then false; fi
}

test_tarball_without_rust() {
    unpack unpacked
    PATH=/usr/bin:/bin build_projects "$PWD/unpacked" 'path = "../unpacked/share/widetm/fpm"'
}

# This and the package below show that no file is missing. Optimising would take four times as long.
test_fresh_clone() {
    git clone --quiet "file://$root" clone
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 make -C clone install PREFIX="$PWD/prefix"
    build_projects "$PWD/prefix" "git = \"file://$root\""
}

# A debug build, where nothing is optimised away, on a thread's small stack.
test_rust_git_dependency() {
    cp -r "$root/tests/installed/projects/rust" .
    sed "s,@URL@,file://$root," rust/Cargo.toml.in > rust/Cargo.toml
    prints_testmain cargo run --manifest-path rust/Cargo.toml
    if cargo tree --manifest-path rust/Cargo.toml --edges normal | grep -E 'clap|csv|encoding|indicatif|plotters'; then false; fi
}

test_cargo_package_and_install() {
    export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_TARGET_DIR=$PWD/clone/target
    git clone --quiet "file://$root" clone
    cargo package --locked --manifest-path clone/Cargo.toml
    cargo install --locked --debug --path clone/target/package/widetm-*/ --features cli --root prefix
    echo 52 30 | prints_testmain prefix/bin/widetm forward --ellipsoid hayford --lon0 0 --decimals 7
}
