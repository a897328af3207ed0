//! The `widetm` command: convert a file, judge or replace an old routine, draw pictures.

#![forbid(unsafe_code)]

mod adapt;
mod cli;
mod convert;
mod failure;
mod fitting;
mod grids;
mod identify;
mod notation;
mod pictures;
mod table;

use std::process::ExitCode;

use cli::Job;
use failure::{Failure, Outcome, Verdict, tell};

fn run() -> Outcome<Verdict> {
    match cli::parse()? {
        Job::Convert(options) => convert::run(&options),
        Job::Check(options) => convert::check::run(&options),
        Job::Identify(file) => identify::run(&file),
        Job::Adapt(options) => adapt::run(&options),
        Job::Compare(picture) => pictures::compare::run(&picture),
        Job::Graticule(picture, lines) => pictures::graticule::run(&picture, lines),
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(Verdict::Passed) | Err(Failure::Finished) => ExitCode::SUCCESS,
        Ok(Verdict::Failed) => ExitCode::from(1),
        Err(Failure::Refused(cause)) => {
            tell(cause);
            ExitCode::from(2)
        }
    }
}
