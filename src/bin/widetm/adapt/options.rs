//! The command line of `adapt`.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, value_parser};

use super::LONGEST_DESCRIPTION;
use super::check::area::Area;
use super::check::standing::{LONGEST_SEARCH, Limits};
use super::check::trial::USUAL_TOLERANCE;
use super::original::program::{LARGEST_SOURCE, MOST_SOURCES};
use super::presets::PRESETS;
use crate::flags::{flag, option};

/// Where the description comes from.
pub enum Origin {
    List,
    File(PathBuf),
    /// The name and the text.
    Preset(&'static str, &'static str),
    Sources,
}

pub struct Options {
    pub origin: Origin,
    /// The old sources.
    pub files: Vec<PathBuf>,
    pub routines: Vec<String>,
    pub flags: String,
    pub limits: Limits,
    pub is_patch: bool,
    pub is_bare: bool,
    pub prints_description: bool,
}

pub fn command(example: &str) -> Command {
    let sources = |name, help| {
        option(name, "FILE", help)
            .num_args(1..)
            .action(ArgAction::Append)
            .value_parser(value_parser!(PathBuf))
    };
    let tolerance = |text: &str| {
        text.parse()
            .ok()
            .filter(|metres: &f64| (0.0..=1e4).contains(metres))
            .ok_or("not a number from 0 to 10000")
    };
    let running = [
        option("flags", "TEXT", "Your program's compiler flags. The compilers are FC, CC and CXX, or the usual ones").allow_hyphen_values(true),
        flag("patch", "Print a diff for patch -p0, which puts the replacement where the old routine is").conflicts_with_all(["description", "bare"]),
        option("tolerance", "METRES", format!("How far ordinary results may move [default: {USUAL_TOLERANCE}]")).value_parser(tolerance),
        option("area", "WHERE", "Check only north, south, east, west, two of those, or SOUTH,NORTH[,WEST,EAST] in degrees")
            .value_parser(Area::parse)
            .allow_hyphen_values(true),
    ];
    Command::new("adapt")
        .about("Print a replacement for an old routine, and check it by running both")
        .arg(Arg::new("FILE").value_parser(value_parser!(PathBuf)).help("The routine's description in TOML, or - for standard input"))
        .arg(sources("from", "Learn the description by running the routines in these sources"))
        .arg(option("preset", "NAME", "A built-in description").value_parser(PRESETS.map(|(name, _)| name)))
        .arg(flag("list", "Name the presets and their arguments").conflicts_with_all(["against", "routine"]))
        .group(ArgGroup::new("source").args(["FILE", "preset", "list", "from"]).required(true))
        .arg(sources("against", "Check the description or the preset by running the routines in these sources"))
        .group(ArgGroup::new("old").args(["from", "against"]))
        .arg(option("routine", "NAME", "A routine to replace; may be repeated [default: all]").action(ArgAction::Append))
        .args(running.map(|argument| argument.requires("old")))
        .arg(flag("description", "Print the preset's description, or the one learned, for editing").conflicts_with_all(["FILE", "list", "bare", "against"]))
        .arg(flag("bare", "Leave out the module or namespace, for pasting into your own"))
        .after_help(format!(
            "--from and --against compile and run your code, in a temporary folder. They need Linux.\n\
             The status is 0 if old and new agree, 1 if they do not or nothing fits, and 2 if the arguments or files are refused.\n\
             A description may have up to {LONGEST_DESCRIPTION} bytes, and each of up to {MOST_SOURCES} sources {LARGEST_SOURCE}.\n\n\
             Example:\n  {example}"
        ))
}

impl Options {
    pub fn new(matches: &ArgMatches) -> Self {
        let asked = matches.get_one::<String>("preset");
        let origin = match (
            PRESETS.iter().find(|(name, _)| asked.is_some_and(|asked| asked == name)),
            matches.get_one::<PathBuf>("FILE"),
        ) {
            (Some(&(name, text)), _) => Origin::Preset(name, text),
            (_, Some(path)) => Origin::File(path.clone()),
            _ if matches.get_flag("list") => Origin::List,
            _ => Origin::Sources,
        };
        Self {
            origin,
            files: ["from", "against"]
                .into_iter()
                .flat_map(|name| matches.get_many(name).into_iter().flatten().cloned())
                .collect(),
            routines: matches.get_many("routine").into_iter().flatten().cloned().collect(),
            flags: matches.get_one("flags").cloned().unwrap_or_default(),
            limits: Limits {
                longest_search: LONGEST_SEARCH,
                area: matches.get_one("area").copied().unwrap_or(Area::WHOLE),
                tolerance: matches.get_one("tolerance").copied().unwrap_or(USUAL_TOLERANCE),
            },
            is_patch: matches.get_flag("patch"),
            is_bare: matches.get_flag("bare"),
            prints_description: matches.get_flag("description"),
        }
    }
}
