//! Descriptions of old routines: what one says, and how it is read and printed.

mod arguments;
pub mod derived;
mod entries;
pub mod grid;
pub mod names;
mod printing;
mod reading;
pub mod roles;
pub mod routine;
mod rules;
pub mod settings;

pub use arguments::{MEMORIES, MOST_ARGUMENTS};
pub use printing::{fill_text, print};
pub use reading::parse;
pub use routine::{Description, Language, Routine};
