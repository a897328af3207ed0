//! Builds the floating-point shim, generates the C header, and compiles the test drivers.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

#[expect(dead_code, reason = "only the statuses and their messages are needed here")]
#[path = "src/error.rs"]
mod error;

const ADAPTED_FLAGS: &str = "src/legacy/adapted/flags.rs";

fn main() {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    for input in ["src/ffi", "src/error.rs", ADAPTED_FLAGS, "cbindgen.toml"] {
        println!("cargo::rerun-if-changed={input}");
    }
    // src/ffi/environment.rs has a cheaper way for these two.
    if !["x86_64", "aarch64"]
        .contains(&env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default().as_str())
    {
        let mut build = cc::Build::new();
        build.file("src/ffi/default_fenv.c").warnings_into_errors(true).compile("widetm_fenv");
    }
    generate_header(&out_dir);
    // For another platform, `make` builds the drivers against the finished libraries.
    if env::var_os("CARGO_FEATURE_DRIVERS").is_some() && env::var("HOST") == env::var("TARGET") {
        compile_c_driver(&out_dir);
        compile_fortran_driver(&out_dir);
    }
}

/// The statuses come from a macro, which cbindgen does not expand.
fn version_and_status_macros() -> String {
    let mut text =
        format!("\n#define WTM_VERSION \"{}\"\n\n#define WTM_OK 0", env!("CARGO_PKG_VERSION"));
    for error in (1..).map_while(error::Error::from_status) {
        text.push_str("\n#define WTM_ERR");
        for letter in format!("{error:?}").chars() {
            text.extend(letter.is_uppercase().then_some('_'));
            text.push(letter.to_ascii_uppercase());
        }
        write!(text, " {}", error.status()).expect("a String takes any text");
    }
    text
}

fn generate_header(out_dir: &Path) {
    let mut config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    config.after_includes = Some(version_and_status_macros());
    let header = cbindgen::Builder::new()
        .with_config(config)
        .with_src(ADAPTED_FLAGS)
        .with_src("src/ffi/mod.rs")
        .generate();
    let mut bytes = Vec::new();
    header.expect("cbindgen reads src/ffi").write(&mut bytes);
    // C89 has no line comments, and cbindgen puts some after its #endifs.
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.lines().map(|line| line.split(" // ").next().unwrap_or(line).trim_end());
    fs::write(out_dir.join("widetm.h"), lines.flat_map(|line| [line, "\n"]).collect::<String>())
        .expect("OUT_DIR is writable");
}

fn compile_c_driver(out_dir: &Path) {
    println!("cargo::rerun-if-changed=c_tests");
    let mut build = cc::Build::new();
    build
        .file("c_tests/driver.c")
        .include(out_dir)
        .std("c11")
        .warnings_into_errors(true)
        .cargo_metadata(false);
    build.compile("c_driver");
}

/// Without gfortran the build goes on, and the driver's test says what to install.
fn compile_fortran_driver(out_dir: &Path) {
    println!("cargo::rerun-if-changed=fortran");
    let sources = ["widetm.f90", "driver.f90"]
        .map(|name| Path::new(env!("CARGO_MANIFEST_DIR")).join("fortran").join(name));
    let flags = ["-c", "-std=f2008", "-Wall", "-Wextra", "-Werror", "-fcheck=all"];
    match Command::new("gfortran").args(flags).args(sources).current_dir(out_dir).status() {
        Ok(status) => assert!(status.success(), "gfortran rejected the Fortran driver"),
        // A file that never exists makes Cargo look for the compiler again next time.
        Err(_) => {
            println!("cargo::rerun-if-changed={}", out_dir.join("gfortran-is-missing").display())
        }
    }
}
