//! How a run ends.

use std::fmt::Display;
use std::io::{self, Write};

/// The end of a run that reached the end of its input.
#[derive(Clone, Copy)]
pub enum Verdict {
    Passed,
    /// A row was bad, or a tolerance exceeded.
    Failed,
}

/// The end of a run that stopped early.
#[derive(Debug)]
pub enum Failure {
    Refused(String),
    /// No more is wanted, as when the reader of the output has closed the pipe.
    Finished,
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(if let Self::Refused(cause) = self {
            cause
        } else {
            "the pipe was closed"
        })
    }
}

pub type Outcome<T> = Result<T, Failure>;

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::Finished
        } else {
            Self::Refused(error.to_string())
        }
    }
}

impl From<widetm::Error> for Failure {
    fn from(error: widetm::Error) -> Self {
        Self::Refused(error.to_string())
    }
}

impl From<String> for Failure {
    fn from(cause: String) -> Self {
        Self::Refused(cause)
    }
}

impl From<&str> for Failure {
    fn from(cause: &str) -> Self {
        Self::Refused(cause.to_owned())
    }
}

/// Writes one line to standard error. If that is closed, there is nobody left to tell.
pub fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("widetm: {message}\n").as_bytes());
}
