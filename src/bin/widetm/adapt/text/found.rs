//! What the search of a source text finds.

use std::ops::Range;

use crate::adapt::description::routine::{Attributes, Memory};

/// A routine's place in its file, and what only the text says about it.
#[derive(Default)]
pub struct Found {
    /// What a replacement takes the place of: all its lines in Fortran, and what is between its braces in C.
    pub bytes: Range<usize>,
    /// Counted from 1.
    pub lines: Range<usize>,
    pub attributes: Attributes,
    pub optional: Vec<String>,
    /// Each argument that has an intent, and that intent.
    pub intents: Vec<(String, String)>,
    /// It declares no size for its real arguments.
    pub has_default_reals: bool,
    /// It is a C function of which no `return` has a value.
    pub returns_nothing: bool,
    /// Where the variable that a C function returns has its memory from, and for how many elements.
    pub memory: Option<(Memory, usize)>,
    /// The preprocessor's definitions in its body, which later lines may need.
    pub definitions: Vec<Range<usize>>,
    /// It has an `#if`, of which one branch alone is compiled and checked.
    pub has_conditionals: bool,
    /// What keeps it from being replaced in place.
    pub obstacle: Option<&'static str>,
}
