//! The command line and its help.

use std::path::PathBuf;

use clap::{Arg, Command, value_parser};

use crate::flags::{flag, number, option};
use crate::grid_options;
use crate::notation::role::Role;
use crate::notation::units::Angles;
use crate::table::LONGEST_LINE;

/// A command that reads a table with these columns.
fn reading_command(
    name: &'static str,
    about: &'static str,
    roles: &[Role],
    example: &str,
) -> Command {
    let column = |role: &Role| {
        option(
            role.flag(),
            "COLUMN",
            format!("The {} column: its name, or its number from 1", role.name()),
        )
        .help_heading("File")
    };
    let reading = [
        option("delimiter", "WHICH", "What separates the columns [default: detected]")
            .value_parser(["comma", "semicolon", "tab", "bar", "space"]),
        option("decimal", "MARK", "The decimal mark, where 1,234 or 1.234 leaves it open")
            .value_parser(["point", "comma"]),
        option("encoding", "NAME", "The text encoding, such as windows-1251 [default: detected]"),
        option("skip", "LINES", "Ignore this many lines at the top")
            .value_parser(value_parser!(u64)),
    ];
    Command::new(name)
        .about(about)
        .arg(
            Arg::new("FILE")
                .value_parser(value_parser!(PathBuf))
                .help("The table to read [default: standard input]"),
        )
        .args(roles.iter().map(column))
        .args(reading.map(|argument| argument.help_heading("File")))
        .after_help(format!(
            "Columns are found by their header names. With no header, north comes first.\n\
             A line may have up to {LONGEST_LINE} bytes.\n\nExample:\n  {example}"
        ))
}

/// The same, on a grid that the user names.
fn table_command(
    name: &'static str,
    about: &'static str,
    roles: &[Role],
    example: &str,
) -> Command {
    let angles = Angles::arguments().map(|argument| argument.help_heading("File"));
    let packed = [option(
        "packed",
        "FORM",
        "The angles are packed: 37°57'03.72\" as 37.570372 or 375703.72",
    )
    .value_parser(["dd.mmss", "ddmmss"])
    .ignore_case(true)
    .conflicts_with("angle")
    .help_heading("File")];
    reading_command(name, about, roles, example)
        .args(grid_options::grid_arguments(""))
        .args(grid_options::method_arguments())
        .args(angles.into_iter().filter(|_| name != "transfer"))
        .args(packed.into_iter().filter(|_| roles.contains(&Role::Lat)))
}

/// The same, with results to append.
fn conversion_command(
    name: &'static str,
    about: &'static str,
    roles: &[Role],
    example: &str,
) -> Command {
    let zones = [
        option("zone", "COLUMN", "The column of UTM zones"),
        option("band", "COLUMN", "A column of their bands or hemispheres"),
        option("hemisphere", "WHICH", "For zones such as 55 or 11S that leave it open")
            .value_parser(["north", "south"]),
    ];
    let decimals = option("decimals", "N", "Decimals of a length; degrees get six more")
        .value_parser(value_parser!(u8).range(..=12))
        .default_value("4");
    table_command(name, about, roles, example)
        .args(
            zones
                .into_iter()
                .filter(|_| name != "forward")
                .map(|argument| argument.help_heading("File")),
        )
        .arg(decimals)
        .arg(flag("strict", "Count a row as bad if it would get a warning"))
}

fn reference_arguments(is_forward: bool) -> Vec<Arg> {
    let grid = grid_options::grid_arguments("").into_iter().chain(grid_options::method_arguments());
    let others: &[&str] =
        if is_forward { &[] } else { &["northing", "easting", "zone", "band", "hemisphere"] };
    let mut arguments = vec![
        flag("mgrs", "Grid references on WGS 84, in place of a grid")
            .conflicts_with_all(grid.map(|argument| argument.get_id().clone()))
            .conflicts_with_all(["scale", "convergence"].iter().chain(others)),
    ];
    let own = match is_forward {
        true => vec![
            option("digits", "N", "For each coordinate, from 0 (100 km) to 11 [default: 5]")
                .value_parser(value_parser!(u32).range(..=11)),
        ],
        false => vec![
            option(
                "reference",
                "COLUMN",
                "The column of references: its name, or its number from 1",
            ),
            flag("corner", "Give each square's south-west corner, not its centre"),
        ],
    };
    arguments.extend(own.into_iter().map(|argument| argument.requires("mgrs")));
    arguments.into_iter().map(|argument| argument.help_heading("MGRS")).collect()
}

fn picture_arguments() -> Vec<Arg> {
    let mut arguments = grid_options::ellipsoid_arguments("");
    arguments.push(option("title", "TEXT", "The picture's title"));
    arguments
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

pub fn command() -> Command {
    let [forward, inverse, transfer, check, identify, adapt, compare, graticule] = EXAMPLES;
    let factors = [
        flag("scale", "Append the point scale too"),
        flag("convergence", "Append the convergence too, in the unit of angles"),
    ];
    let svg = |help| option("svg", "FILE", help).value_parser(value_parser!(PathBuf));
    Command::new("widetm")
        .version(env!("CARGO_PKG_VERSION"))
        .about("The transverse Mercator projection, to nanometres. It projects, and does not shift datums.")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .after_help(format!(
            "Examples:\n  {}\n\nExit status: 0 if all went well, 1 for a bad row, an exceeded tolerance or no grid that fits,\n\
             2 if the arguments or the file were refused.",
            EXAMPLES.join("\n  ")
        ))
        .subcommands([
            conversion_command("forward", "Append northing and easting to each row", &Role::GEODETIC, forward).args(&factors).args(reference_arguments(true)),
            conversion_command("inverse", "Append latitude and longitude to each row", &Role::PLANAR, inverse).args(&factors).args(reference_arguments(false)),
            conversion_command("transfer", "Append each row's coordinates in another grid", &Role::PLANAR, transfer)
                .args(grid_options::grid_arguments("to-")),
            table_command("check", "Report the error of an old routine's results", &Role::ALL, check)
                .arg(number("tolerance", "METRES", "Exit with 1 if the worst error on the ground is larger")),
            reading_command("identify", "Find the grid and the units of an old routine's results", &Role::ALL, identify),
            crate::adapt::command(adapt),
            Command::new("compare")
                .about("Tabulate each method's error against the distance from the central meridian")
                .args(picture_arguments())
                .arg(svg("Also plot the errors into this file"))
                .after_help(format!("Example:\n  {compare}")),
            Command::new("graticule")
                .about("Draw the meridians and parallels of the wide zone as SVG")
                .args(picture_arguments())
                .arg(svg("Where to write [default: standard output]"))
                .arg(option("step", "DEGREES", "The spacing of the lines").value_parser(value_parser!(u8).range(1..=45)).default_value("10"))
                .arg(option("reach", "DEGREES", "The largest longitude").value_parser(value_parser!(u8).range(10..=180)).default_value("90"))
                .after_help(format!("Example:\n  {graticule}")),
        ])
}
