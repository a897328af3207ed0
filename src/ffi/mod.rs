//! The C ABI: the only place with pointers. The doc comments here become `widetm.h`.
//!
//! # Safety
//!
//! Every export relies on the header's one rule: a pointer is NULL, or valid for what its argument
//! is said to be. Outputs may be the same memory as inputs or as each other, so no reference to
//! the caller's numbers is formed unless that has been ruled out.

#![allow(unsafe_code, non_camel_case_types)]

mod adapted;
mod adapted_arrays;
mod arrays;
/// cbindgen:ignore
mod boundary;
mod constants;
mod dozier;
mod ellipsoids;
/// cbindgen:ignore
mod environment;
/// cbindgen:ignore
mod fortran77;
/// cbindgen:ignore
mod fortran_module;
mod gctp;
mod geotrans;
mod geotrans2;
mod grids;
mod library;
mod mgrs;
/// cbindgen:ignore
mod point;
/// cbindgen:ignore
mod staging;
mod stuifbergen;
mod text;
mod ups;
mod utm;
