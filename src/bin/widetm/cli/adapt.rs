//! The flags of `adapt`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::values::one_of;
use crate::adapt::options::{
    Area, LARGEST_SOURCE, LONGEST_DESCRIPTION, LONGEST_SEARCH, Limits, MOST_SOURCES, Options,
    Origin, PRESETS, USUAL_TOLERANCE,
};
use crate::failure::Outcome;

pub fn help() -> String {
    format!(
        "--from and --against compile and run your code, in a temporary folder. They need Linux.\n\
         The status is 0 if old and new agree, 1 if they do not or nothing fits, and 2 if the arguments or files are refused.\n\
         A description may have up to {LONGEST_DESCRIPTION} bytes, and each of up to {MOST_SOURCES} sources {LARGEST_SOURCE}."
    )
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|metres| (0.0..=1e4).contains(metres))
        .ok_or("not a number from 0 to 10000")
}

#[derive(Args)]
#[command(group = ArgGroup::new("source").args(["FILE", "preset", "list", "from"]).required(true))]
#[command(group = ArgGroup::new("old").args(["from", "against"]))]
pub struct Adapt {
    /// The routine's description in TOML, or - for standard input
    #[arg(id = "FILE")]
    file: Option<PathBuf>,
    /// Learn the description by running the routines in these sources
    #[arg(long, value_name = "FILE", num_args = 1..)]
    from: Vec<PathBuf>,
    /// A built-in description
    #[arg(long, value_name = "NAME", value_parser = one_of(PRESETS.map(|preset| (preset.0, preset))))]
    preset: Option<(&'static str, &'static str)>,
    /// Name the presets and their arguments
    #[arg(long, conflicts_with_all = ["against", "routine", "bare"])]
    list: bool,
    /// Check the description or the preset by running the routines in these sources
    #[arg(long, value_name = "FILE", num_args = 1..)]
    against: Vec<PathBuf>,
    /// A routine to replace; may be repeated [default: all]
    #[arg(long, value_name = "NAME")]
    routine: Vec<String>,
    /// Your program's compiler flags. The compilers are FC, CC and CXX, or the usual ones
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, requires = "old")]
    flags: Option<String>,
    /// Print a diff for patch -p0, which puts the replacement where the old routine is
    #[arg(long, conflicts_with_all = ["description", "bare"], requires = "old")]
    patch: bool,
    #[arg(
        long, value_name = "METRES", value_parser = tolerance, requires = "old",
        help = format!("How far ordinary results may move [default: {USUAL_TOLERANCE}]")
    )]
    tolerance: Option<f64>,
    /// Check only north, south, east, west, two of those, or SOUTH,NORTH[,WEST,EAST] in degrees
    #[arg(long, value_name = "WHERE", value_parser = Area::parse, allow_hyphen_values = true, requires = "old")]
    area: Option<Area>,
    /// Print the preset's description, or the one learned, for editing
    #[arg(long, conflicts_with_all = ["FILE", "list", "bare", "against"])]
    description: bool,
    /// Leave out the module or namespace, for pasting into your own
    #[arg(long)]
    bare: bool,
}

impl Adapt {
    pub fn options(self) -> Outcome<Options> {
        let origin = match (self.preset, self.file) {
            (Some(_), _) if self.description && !self.routine.is_empty() => {
                return Err(
                    "--description prints a preset whole, so --routine would have no effect".into(),
                );
            }
            (Some((name, text)), _) => Origin::Preset(name, text),
            (_, Some(path)) => Origin::File(path),
            _ if self.list => Origin::List,
            _ => Origin::Sources,
        };
        Ok(Options {
            origin,
            files: [self.from, self.against].concat(),
            routines: self.routine,
            flags: self.flags.unwrap_or_default(),
            limits: Limits {
                longest_search: LONGEST_SEARCH,
                area: self.area.unwrap_or(Area::WHOLE),
                tolerance: self.tolerance.unwrap_or(USUAL_TOLERANCE),
            },
            is_patch: self.patch,
            is_bare: self.bare,
            prints_description: self.description,
        })
    }
}
