//! Compiles the C harness that calls every export and judges the outcome.

fn main() {
    println!("cargo::rerun-if-changed=../c_tests");
    cc::Build::new()
        .file("../c_tests/exercise.c")
        .include("../include")
        .warnings_into_errors(true)
        .compile("exercise");
}
