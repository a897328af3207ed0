//! The routines that old programs contain, with their arguments and the right answers.

pub(crate) mod dozier;
pub(crate) mod gctp;
pub mod stuifbergen;
