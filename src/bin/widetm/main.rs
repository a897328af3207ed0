//! The `widetm` command: convert a file, judge or replace an old routine, draw pictures.

#![forbid(unsafe_code)]

mod adapt;
mod arguments;
mod convert;
mod failure;
mod fitting;
mod flags;
mod grid_options;
mod grids;
mod identify;
mod notation;
mod pictures;
mod table;

use std::process::ExitCode;

use convert::{check, references};
use failure::{Failure, Verdict, tell};
use pictures::{compare, graticule};

fn main() -> ExitCode {
    let matches = arguments::command().get_matches();
    let outcome = match matches.subcommand() {
        Some(("forward", options)) if options.get_flag("mgrs") => references::forward(options),
        Some(("inverse", options)) if options.get_flag("mgrs") => references::inverse(options),
        Some(("forward", options)) => convert::run(convert::forward, options),
        Some(("inverse", options)) => convert::run(convert::inverse, options),
        Some(("transfer", options)) => convert::run(convert::transfer, options),
        Some(("check", options)) => check::run(options),
        Some(("identify", options)) => identify::run(options),
        Some(("adapt", options)) => adapt::run(options),
        Some(("compare", options)) => compare::run(options),
        Some(("graticule", options)) => graticule::run(options),
        _ => unreachable!("clap requires one of the subcommands"),
    };
    match outcome {
        Ok(Verdict::Passed) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Verdict::Failed) => ExitCode::from(1),
        Err(Failure::Refused(cause)) => {
            tell(cause);
            ExitCode::from(2)
        }
    }
}
