//! The command line. It is parsed once, into the options of a job; no other folder sees clap.

mod adapt;
mod conversion;
mod file;
mod grid;
#[cfg(test)]
mod pages;
mod pictures;
mod values;

use clap::{Parser, Subcommand};

use crate::failure::Outcome;
use crate::pictures::graticule::Lines;
use crate::pictures::svg::Picture;
use crate::table::LONGEST_LINE;
use crate::table::hints::Hints;

pub enum Job {
    Convert(Box<crate::convert::options::Options>),
    Check(Box<crate::convert::check::Options>),
    Identify(Hints),
    Adapt(crate::adapt::options::Options),
    Compare(Picture),
    Graticule(Picture, Lines),
}

const EXAMPLES: [&str; 8] = [
    "widetm forward --epsg 32631 points.csv",
    "widetm inverse --utm 31N --scale --convergence grid.csv",
    "widetm transfer --epsg 32631 --to-epsg 32632 grid.csv",
    "widetm check --utm 31N --tolerance 0.1 old-results.csv",
    "widetm identify old-results.csv",
    "widetm adapt --from model.f --patch",
    "widetm compare --svg errors.svg",
    "widetm graticule --svg graticule.svg",
];

fn example(command: &str) -> String {
    let own = EXAMPLES.iter().find(|line| line.split(' ').nth(1) == Some(command));
    format!("Example:\n  {}", own.expect("each command has an example"))
}

fn table_help(command: &str) -> String {
    format!(
        "Columns are found by their header names. With no header, north comes first.\n\
         A line may have up to {LONGEST_LINE} bytes.\n\n{}",
        example(command)
    )
}

fn general_help() -> String {
    format!(
        "Examples:\n  {}\n\nExit status: 0 if all went well, 1 for a bad row, an exceeded tolerance or no grid that fits,\n\
         2 if the arguments or the file were refused.",
        EXAMPLES.join("\n  ")
    )
}

#[derive(Parser)]
#[command(
    name = "widetm",
    version,
    about = "The transverse Mercator projection, to nanometres. It projects, and does not shift datums.",
    arg_required_else_help = true,
    after_help = general_help()
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Append northing and easting to each row
    #[command(after_help = table_help("forward"))]
    Forward(Box<conversion::Forward>),
    /// Append latitude and longitude to each row
    #[command(after_help = table_help("inverse"))]
    Inverse(Box<conversion::Inverse>),
    /// Append each row's coordinates in another grid
    #[command(after_help = table_help("transfer"))]
    Transfer(Box<conversion::Transfer>),
    /// Report the error of an old routine's results
    #[command(after_help = table_help("check"))]
    Check(Box<conversion::Check>),
    /// Find the grid and the units of an old routine's results
    #[command(after_help = table_help("identify"))]
    Identify(Box<file::FourColumns>),
    /// Print a replacement for an old routine, and check it by running both
    #[command(after_help = format!("{}\n\n{}", adapt::help(), example("adapt")))]
    Adapt(Box<adapt::Adapt>),
    /// Tabulate each method's error against the distance from the central meridian
    #[command(after_help = example("compare"))]
    Compare(Box<pictures::Compare>),
    /// Draw the meridians and parallels of the wide zone as SVG
    #[command(after_help = example("graticule"))]
    Graticule(Box<pictures::Graticule>),
}

pub fn parse() -> Outcome<Job> {
    Ok(match Arguments::parse().command {
        Command::Forward(flags) => Job::Convert(flags.options()?.into()),
        Command::Inverse(flags) => Job::Convert(flags.options()?.into()),
        Command::Transfer(flags) => Job::Convert(flags.options()?.into()),
        Command::Check(flags) => Job::Check(flags.options()?.into()),
        Command::Identify(flags) => Job::Identify(flags.hints()),
        Command::Adapt(flags) => Job::Adapt(flags.options()?),
        Command::Compare(flags) => Job::Compare(flags.picture()?),
        Command::Graticule(flags) => Job::Graticule(flags.picture()?, flags.lines()),
    })
}
