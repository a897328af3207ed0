//! The user's old program: compiled in a temporary folder, read from its object files, and called.

pub mod compilers;
mod dwarf;
mod flang;
pub mod harness;
mod objects;
pub mod program;
pub mod reach;
pub mod signature;
pub mod slots;
pub mod stopwatch;
pub mod workshop;
pub mod wrappers;
