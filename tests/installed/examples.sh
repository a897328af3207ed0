# The programs in examples/.

test_testmain_prints_the_same_from_fortran_and_c() {
    compile_fortran "$root/examples/testmain.f" "${shared[@]}" -o fortran
    compile_c "$root/examples/testmain.c" "${shared[@]}" -o c
    prints_testmain ./fortran
    diff <(./fortran | tail -n +2) <(./c | tail -n +2)
}

test_module() {
    compile_fortran "$stage/include/widetm.f90" "$root/examples/module.f90" "${shared[@]}"
    prints_testmain ./a.out
}

test_openmp() {
    compile_fortran -fopenmp $traps "$stage/include/widetm.f90" "$root/examples/openmp.f90" "${shared[@]}"
    OMP_NUM_THREADS=4 ./a.out | grep 'the same bits'
}

test_mpi() {
    mpicc.mpich "${warnings[@]}" -I"$stage/include" "$root/examples/mpi.c" "${shared[@]}"
    UCX_TLS=self,sm timeout 60 mpiexec.mpich -launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1 -n 2 ./a.out |
        grep '2 ranks: the same bits'
}

test_numpy() {
    LD_LIBRARY_PATH=$stage/lib /usr/bin/python3 "$root/examples/numpy_ctypes.py" > output
    printf '0.000 166021.443\n-1106.828 166021.448\nnan nan\n' | diff - output
}
