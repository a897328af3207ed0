//! Links the drivers that build.rs compiled against the shared library, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;

fn built(name: &str) -> PathBuf {
    Path::new(env!("OUT_DIR")).join(name)
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{command:?} failed:\n{text}");
    text
}

fn link_and_run(compiler: &str, inputs: &[PathBuf]) {
    // Cargo puts the shared library beside the test's own executable.
    let libraries = std::env::current_exe().unwrap().parent().unwrap().to_owned();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("driver-{compiler}"));
    run(Command::new(compiler)
        .args(inputs)
        .arg("-L")
        .arg(&libraries)
        .args(["-lwidetm", "-lm", "-o"])
        .arg(&program));
    let report = run(Command::new(&program).env("LD_LIBRARY_PATH", &libraries));
    assert!(report.contains("checks, 0 failed"), "{report}");
}

#[test]
fn c_driver() {
    link_and_run("cc", &[built("libc_driver.a")]);
}

#[test]
fn fortran_driver() {
    assert!(
        built("driver.o").exists(),
        "gfortran is missing: install it (Debian: apt-get install gfortran), or run `make test`"
    );
    link_and_run("gfortran", &[built("driver.o"), built("widetm.o")]);
}

#[test]
fn the_committed_header_is_current() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/widetm.h"));
    assert!(
        generated == include_str!("../include/widetm.h"),
        "include/widetm.h is stale: run `make header`"
    );
}
