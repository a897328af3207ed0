//! Lets the fuzzer choose an export and its arguments. `c_tests/exercise.c` makes the call.

#![no_main]

use std::ffi::{c_char, c_int, c_uint};

use libfuzzer_sys::fuzz_target;
use widetm as _;

/// As in `c_tests/exercise.h`.
#[repr(C)]
struct Exercise {
    call: c_uint,
    nulls: c_uint,
    reals: [f64; 9],
    integers: [c_int; 3],
}

// SAFETY: the harness takes any values, and the references are valid for the call.
unsafe extern "C" {
    safe fn exercise_defaults(call: c_uint) -> Exercise;
    safe fn exercise_run(arguments: &Exercise) -> Option<&'static c_char>;
    safe fn exercise_print(arguments: &Exercise, fault: &c_char);
}

/// The call, and the arguments that differ from ordinary ones.
type Changes = (u8, Option<u16>, [Option<f64>; 9], [Option<c_int>; 3]);

fuzz_target!(|changes: Changes| {
    let (call, nulls, reals, integers) = changes;
    let ordinary = exercise_defaults(call.into());
    let arguments = Exercise {
        nulls: nulls.map_or(0, Into::into),
        reals: std::array::from_fn(|place| reals[place].unwrap_or(ordinary.reals[place])),
        integers: std::array::from_fn(|place| integers[place].unwrap_or(ordinary.integers[place])),
        ..ordinary
    };
    if let Some(fault) = exercise_run(&arguments) {
        exercise_print(&arguments, fault);
        panic!("the call broke its contract");
    }
});
