//! Numbers that threads share, in static memory and with no lock.
//!
//! A thread may stop for good at any instruction: a signal handler jumps out, or the process forks.
//! So nothing here waits for another thread, and work left half done costs some room at most.

mod board;
mod memo;
mod shelf;
mod write_once;

pub use board::Board;
pub use memo::Memo;
pub use shelf::{Held, Passing, Room, Shelf};
pub use write_once::WriteOnce;
