//! The flags that describe a grid.

use clap::Args;
use widetm::{Axes, Definition, Ellipsoid, Method};

use super::values::{finite, one_of};
use crate::failure::Outcome;
use crate::grids::names::{self, METHODS};
use crate::grids::request::{Kind, Request, Utm};
use crate::notation::units::{in_unit, table_lengths};

/// The flags of an ellipsoid and of a grid, whose names start with a prefix.
macro_rules! grid_flags {
    ($ellipsoid:ident, $grid:ident, $prefix:literal, $heading:literal, $default:literal) => {
        #[derive(Args)]
        pub struct $ellipsoid {
            #[arg(
                id = concat!($prefix, "ellipsoid"), long = concat!($prefix, "ellipsoid"), value_name = "NAME",
                value_parser = names::ellipsoid, conflicts_with = concat!($prefix, "a"),
                help = concat!("A named ellipsoid, such as Hayford [default: ", $default, "]")
            )]
            named: Option<Ellipsoid>,
            /// The semi-major axis of another ellipsoid
            #[arg(
                id = concat!($prefix, "a"), long = concat!($prefix, "a"), value_name = "METRES",
                value_parser = finite, allow_negative_numbers = true, requires = concat!($prefix, "inv-f")
            )]
            axis: Option<f64>,
            /// Its inverse flattening, such as 298.257223563; 0 for a sphere
            #[arg(
                id = concat!($prefix, "inv-f"), long = concat!($prefix, "inv-f"), value_name = "NUMBER",
                value_parser = finite, allow_negative_numbers = true, requires = concat!($prefix, "a")
            )]
            inverse_flattening: Option<f64>,
        }

        impl $ellipsoid {
            pub fn or(&self, default: Ellipsoid) -> Outcome<Ellipsoid> {
                match self.axis.zip(self.inverse_flattening) {
                    Some((a, 0.0)) => Ok(Ellipsoid::new(a, 0.0)?),
                    Some((a, inverse @ 10.0..)) => Ok(Ellipsoid::new(a, 1.0 / inverse)?),
                    Some(_) => Err(concat!(
                        "--", $prefix, "inv-f must be 0 or at least 10 (the flattening given for its inverse?)"
                    ).into()),
                    None => Ok(self.named.unwrap_or(default)),
                }
            }
        }

        #[derive(Args)]
        #[command(next_help_heading = $heading)]
        pub struct $grid {
            /// An EPSG transverse Mercator system
            #[arg(
                id = concat!($prefix, "epsg"), long = concat!($prefix, "epsg"), value_name = "CODE",
                value_parser = names::by_code, group = concat!($prefix, "kind"), conflicts_with = stringify!($ellipsoid)
            )]
            epsg: Option<Kind>,
            /// EPSG:n, a PROJ string or WKT, or a file with one, such as a .prj
            #[arg(
                id = concat!($prefix, "grid"), long = concat!($prefix, "grid"), value_name = "TEXT|FILE",
                value_parser = names::by_text, group = concat!($prefix, "kind"), conflicts_with = stringify!($ellipsoid)
            )]
            text: Option<Kind>,
            /// A UTM zone, such as 31N, 32U or 11south; or auto for each row's own
            #[arg(
                id = concat!($prefix, "utm"), long = concat!($prefix, "utm"), value_name = "ZONE",
                value_parser = Utm::parse, group = concat!($prefix, "kind")
            )]
            utm: Option<Utm>,
            /// The central meridian of a grid of your own
            #[arg(
                id = concat!($prefix, "lon0"), long = concat!($prefix, "lon0"), value_name = "DEGREES",
                value_parser = finite, allow_negative_numbers = true, group = concat!($prefix, "kind")
            )]
            lon0: Option<f64>,
            /// Its latitude of origin [default: 0]
            #[arg(
                id = concat!($prefix, "lat0"), long = concat!($prefix, "lat0"), value_name = "DEGREES",
                value_parser = finite, allow_negative_numbers = true
            )]
            lat0: Option<f64>,
            /// Its central scale [default: 1]
            #[arg(
                id = concat!($prefix, "k0"), long = concat!($prefix, "k0"), value_name = "SCALE",
                value_parser = finite, allow_negative_numbers = true
            )]
            k0: Option<f64>,
            /// The northing of its origin [default: 0]
            #[arg(
                id = concat!($prefix, "false-northing"), long = concat!($prefix, "false-northing"), value_name = "LENGTH",
                value_parser = finite, allow_negative_numbers = true
            )]
            false_northing: Option<f64>,
            /// The easting of its origin [default: 0]
            #[arg(
                id = concat!($prefix, "false-easting"), long = concat!($prefix, "false-easting"), value_name = "LENGTH",
                value_parser = finite, allow_negative_numbers = true
            )]
            false_easting: Option<f64>,
            /// Its coordinates are southing and westing
            #[arg(id = concat!($prefix, "south-west"), long = concat!($prefix, "south-west"))]
            is_south_west: bool,
            /// The unit of length [default: the system's, or m]
            #[arg(
                id = concat!($prefix, "length"), long = concat!($prefix, "length"), value_name = "UNIT",
                value_parser = one_of(table_lengths())
            )]
            unit: Option<f64>,
            #[command(flatten)]
            ellipsoid: $ellipsoid,
        }

        impl $grid {
            pub fn request(&self, method: &MethodFlags, default: Ellipsoid) -> Outcome<Request> {
                let ellipsoid = self.ellipsoid.or(default)?;
                let numbers = [self.lat0, self.k0, self.false_northing, self.false_easting];
                let own = self.lon0.map(|lon0| {
                    let axes = if self.is_south_west { Axes::SouthWest } else { Axes::NorthEast };
                    in_unit(Definition::new(ellipsoid), self.unit.unwrap_or(1.0))
                        .with_origin(self.lat0.unwrap_or(0.0), lon0)
                        .with_central_scale(self.k0.unwrap_or(1.0))
                        .with_false_origin(self.false_northing.unwrap_or(0.0), self.false_easting.unwrap_or(0.0))
                        .with_axes(axes)
                });
                let kind = (self.epsg.or(self.text))
                    .or(self.utm.map(|utm| Kind::Utm(ellipsoid, utm)))
                    .or(own.map(|own| Kind::One(own, None)))
                    .ok_or(concat!(
                        "name the grid with --", $prefix, "epsg, --", $prefix, "utm, --", $prefix, "grid or --", $prefix, "lon0"
                    ))?;
                if own.is_none() && (self.is_south_west || numbers.iter().any(Option::is_some)) {
                    return Err(concat!(
                        "an origin, a scale or axes cannot be used with a named grid; give your own with --", $prefix, "lon0"
                    ).into());
                }
                Ok(Request { kind, unit: self.unit, method: method.method, order: method.order })
            }
        }
    };
}

grid_flags!(EllipsoidFlags, GridFlags, "", "Grid", "WGS84");
grid_flags!(TargetEllipsoidFlags, TargetFlags, "to-", "Target grid", "the source's");

/// The flags that MGRS has no use for.
pub const GRID_FLAGS: [&str; 9] = [
    "kind",
    "lat0",
    "k0",
    "false-northing",
    "false-easting",
    "south-west",
    "length",
    "EllipsoidFlags",
    "MethodFlags",
];

#[derive(Args)]
#[command(next_help_heading = "Method")]
pub struct MethodFlags {
    /// How to compute
    #[arg(
        long, value_name = "NAME", default_value = "auto", ignore_case = true,
        value_parser = one_of(METHODS.map(|(name, _, method)| (name, method)))
    )]
    method: Method,
    /// Where to cut the series of klotz or hehl
    #[arg(long, value_name = "N")]
    order: Option<u32>,
}
