test_the_cmake_target() {
    cmake -S "$here" -B . -DCMAKE_PREFIX_PATH="$stage"
    cmake --build .
    ./caller
}
