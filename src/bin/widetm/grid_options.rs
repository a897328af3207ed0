//! The options that describe a grid.

use std::fs::File;

use clap::{Arg, ArgMatches, value_parser};
use widetm::utm::{Hemisphere, Zone};
use widetm::{Axes, Definition, Ellipsoid, Error, Grid, Method};

use crate::failure::{Failure, Outcome};
use crate::flags::{flag, number, option};
use crate::grids::system::System;
use crate::notation::units::{LENGTHS, in_unit, unit_option};
use crate::notation::zones::{Side, ZoneName};
use crate::table::short_text;

/// The option's value, the name in tables, and the method.
pub const METHODS: [(&str, &str, Method); 8] = [
    ("auto", "Engine", Method::Auto),
    ("krueger4", "Krüger 4", Method::Krueger4),
    ("krueger8", "Krüger 8", Method::Krueger8),
    ("klotz", "Klotz", Method::Klotz),
    ("hehl", "Hehl", Method::Hehl),
    ("lee", "Lee", Method::Lee),
    ("redfearn", "Redfearn", Method::Redfearn),
    ("schoedlbauer", "Schödlbauer", Method::Schoedlbauer),
];

const ELLIPSOID_OPTIONS: [&str; 3] = ["ellipsoid", "a", "inv-f"];
const PARAMETER_OPTIONS: [&str; 6] =
    ["lat0", "lon0", "k0", "false-northing", "false-easting", "south-west"];

#[derive(Clone, Copy)]
pub enum Utm {
    One(ZoneName),
    Auto,
}

fn parse_zone(text: &str) -> Result<Utm, String> {
    let named = ZoneName::parse(text)
        .filter(|name| name.number != 0 && !text.starts_with('-'))
        .map(Utm::One);
    named.or(text.eq_ignore_ascii_case("auto").then_some(Utm::Auto)).ok_or_else(|| {
        "the UTM zone must be 1 to 60, then perhaps north, south or a band letter; or auto".into()
    })
}

/// The text itself, or the name of a file that holds it.
fn parse_grid(given: &str) -> Result<Definition, String> {
    let text = match File::open(given) {
        Ok(file) => {
            short_text(file, Definition::LONGEST_TEXT).map_err(|failure| failure.to_string())?
        }
        Err(error) if !given.contains([':', '=', '[', '(']) || given.ends_with(".prj") => {
            return Err(format!("cannot read it as a file: {error}"));
        }
        Err(_) => given.to_owned(),
    };
    Definition::from_text(&text).map_err(|fault| fault.to_string())
}

fn parse_epsg(text: &str) -> Result<Definition, String> {
    let code =
        text.to_ascii_lowercase().trim_start_matches("epsg:").parse().or(Err(Error::UnknownEpsg));
    code.and_then(Definition::from_epsg).map_err(|error| error.to_string())
}

fn parse_ellipsoid(name: &str) -> Result<Ellipsoid, String> {
    Ellipsoid::from_name(name).map_err(|_| {
        format!("the known names are {}", Ellipsoid::names().collect::<Vec<_>>().join(", "))
    })
}

pub fn ellipsoid_name(ellipsoid: Ellipsoid) -> Option<&'static str> {
    Ellipsoid::names().find(|name| Ellipsoid::from_name(name) == Ok(ellipsoid))
}

fn id(prefix: &str, name: &str) -> &'static str {
    format!("{prefix}{name}").leak()
}

pub fn ellipsoid_arguments(prefix: &str) -> Vec<Arg> {
    let default = if prefix.is_empty() { "WGS84" } else { "the source's" };
    let [name, a, inv_f] = ELLIPSOID_OPTIONS.map(|name| id(prefix, name));
    vec![
        option(name, "NAME", format!("A named ellipsoid, such as Hayford [default: {default}]"))
            .value_parser(parse_ellipsoid)
            .conflicts_with(a),
        number(a, "METRES", "The semi-major axis of another ellipsoid").requires(inv_f),
        number(inv_f, "NUMBER", "Its inverse flattening, such as 298.257223563; 0 for a sphere")
            .requires(a),
    ]
}

/// `prefix` is empty for the grid of the input, and `to-` for the target of a transfer.
pub fn grid_arguments(prefix: &str) -> Vec<Arg> {
    let parameters = PARAMETER_OPTIONS.map(|name| id(prefix, name));
    let [lat0, lon0, k0, false_northing, false_easting, south_west] = parameters;
    let mut arguments = vec![
        option(id(prefix, "epsg"), "CODE", "An EPSG transverse Mercator system")
            .value_parser(parse_epsg)
            .conflicts_with_all(parameters)
            .conflicts_with_all(ELLIPSOID_OPTIONS.map(|name| id(prefix, name)))
            .conflicts_with(id(prefix, "utm")),
        option(
            id(prefix, "grid"),
            "TEXT|FILE",
            "EPSG:n, a PROJ string or WKT, or a file with one, such as a .prj",
        )
        .value_parser(parse_grid)
        .conflicts_with_all(parameters)
        .conflicts_with_all(ELLIPSOID_OPTIONS.map(|name| id(prefix, name)))
        .conflicts_with_all([id(prefix, "epsg"), id(prefix, "utm")]),
        option(
            id(prefix, "utm"),
            "ZONE",
            "A UTM zone, such as 31N, 32U or 11south; or auto for each row's own",
        )
        .value_parser(parse_zone)
        .conflicts_with_all(parameters),
        number(lon0, "DEGREES", "The central meridian of a grid of your own"),
        number(lat0, "DEGREES", "Its latitude of origin [default: 0]"),
        number(k0, "SCALE", "Its central scale [default: 1]"),
        number(false_northing, "LENGTH", "[default: 0]"),
        number(false_easting, "LENGTH", "[default: 0]"),
        flag(south_west, "Its coordinates are southing and westing"),
        unit_option(
            id(prefix, "length"),
            &LENGTHS,
            "The unit of length [default: the system's, or m]",
        ),
    ];
    arguments.extend(ellipsoid_arguments(prefix));
    let heading = if prefix.is_empty() { "Grid" } else { "Target grid" };
    arguments.into_iter().map(|argument| argument.help_heading(heading)).collect()
}

pub fn method_arguments() -> [Arg; 2] {
    [
        option("method", "NAME", "How to compute")
            .value_parser(METHODS.map(|(name, ..)| name))
            .ignore_case(true)
            .default_value("auto"),
        option("order", "N", "Where to cut the series of klotz or hehl")
            .value_parser(value_parser!(u32)),
    ]
}

pub fn ellipsoid(options: &ArgMatches, prefix: &str, default: Ellipsoid) -> Outcome<Ellipsoid> {
    let value = |name| options.get_one::<f64>(id(prefix, name)).copied();
    match value("a").zip(value("inv-f")) {
        Some((a, inv_f)) if inv_f == 0.0 || inv_f >= 10.0 => {
            Ok(Ellipsoid::new(a, if inv_f == 0.0 { 0.0 } else { 1.0 / inv_f })?)
        }
        Some(_) => Err(format!(
            "--{prefix}inv-f must be 0 or at least 10 (the flattening given for its inverse?)"
        )
        .into()),
        None => Ok(options.get_one(id(prefix, "ellipsoid")).copied().unwrap_or(default)),
    }
}

pub fn system(options: &ArgMatches, prefix: &str, default_ellipsoid: Ellipsoid) -> Outcome<System> {
    let utm = options.get_one::<Utm>(id(prefix, "utm")).copied();
    let whole = ["epsg", "grid"]
        .into_iter()
        .find_map(|name| options.get_one::<Definition>(id(prefix, name)));
    let ellipsoid = ellipsoid(options, prefix, default_ellipsoid)?;
    let value =
        |name, default| options.get_one::<f64>(id(prefix, name)).copied().unwrap_or(default);
    let unit = options.get_one::<(&str, f64)>(id(prefix, "length")).map(|(_, count)| 1.0 / count);
    let mut definition = if let Some(&system) = whole {
        system
    } else if let Some(utm) = utm {
        let name = if let Utm::One(name) = utm {
            name
        } else {
            ZoneName { number: 1, side: Side::Unsaid }
        };
        let is_south = matches!(name.side, Side::LetterS | Side::Known(Hemisphere::South));
        Definition::utm(
            ellipsoid,
            Zone::new(name.number, if is_south { Hemisphere::South } else { Hemisphere::North })?,
        )
    } else if let Some(&lon0) = options.get_one(id(prefix, "lon0")) {
        in_unit(Definition::new(ellipsoid), unit.unwrap_or(1.0))
            .with_origin(value("lat0", 0.0), lon0)
            .with_central_scale(value("k0", 1.0))
            .with_false_origin(value("false-northing", 0.0), value("false-easting", 0.0))
            .with_axes(if options.get_flag(id(prefix, "south-west")) {
                Axes::SouthWest
            } else {
                Axes::NorthEast
            })
    } else {
        return Err(Failure::Refused(format!(
            "name the grid with --{prefix}epsg, --{prefix}utm, --{prefix}grid or --{prefix}lon0"
        )));
    };
    definition = in_unit(definition, unit.unwrap_or(definition.length_unit));
    let asked = options.get_one::<String>("method");
    let method = METHODS
        .into_iter()
        .find(|(name, ..)| asked.is_some_and(|asked| asked.eq_ignore_ascii_case(name)));
    definition.method = method.map_or(Method::Auto, |(.., method)| method);
    definition.order = options.get_one("order").copied();
    let grid = Grid::new(definition)?;
    Ok(if matches!(utm, Some(Utm::Auto)) { System::all_zones(grid)? } else { System::one(grid) })
}
