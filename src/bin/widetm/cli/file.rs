//! The flags that say how a table is read.

use std::path::PathBuf;

use clap::Args;

use super::values::one_of;
use crate::notation::numbers::Marks;
use crate::notation::role::Role;
use crate::notation::units::{ANGLES, Angles, PACKINGS, Packing};
use crate::table::DELIMITERS;
use crate::table::hints::{HeaderLine, Hints, Part};

const COLUMNS: &str = "Columns, by name or by number from 1";

/// The parts whose columns are named.
type Named = Vec<(Part, String)>;

fn header_line(text: &str) -> Result<HeaderLine, &'static str> {
    let number = text.parse().ok().filter(|&number| number > 0).map(HeaderLine::At);
    number
        .or((text == "none").then_some(HeaderLine::Absent))
        .ok_or("neither a line's number from 1, nor none")
}

pub fn named<const N: usize>(flags: [(Part, &Option<String>); N]) -> Named {
    flags.into_iter().filter_map(|(part, column)| Some((part, column.clone()?))).collect()
}

#[derive(Args)]
#[command(next_help_heading = "File")]
pub struct FileFlags {
    /// The table to read [default: standard input]
    #[arg(value_name = "FILE", help_heading = None)]
    path: Option<PathBuf>,
    /// A column that is no part of a coordinate; may be repeated
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    ignore: Vec<String>,
    /// What separates the columns [default: detected]
    #[arg(long, value_name = "WHICH", value_parser = one_of(DELIMITERS))]
    delimiter: Option<u8>,
    /// The decimal mark, where 1,234 or 1.234 leaves it open
    #[arg(long, value_name = "MARK", value_parser = one_of(Marks::NAMED))]
    decimal: Option<Marks>,
    /// The text encoding, such as windows-1251 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Ignore this many lines at the top
    #[arg(long, value_name = "LINES")]
    skip: Option<u64>,
    /// The number of the header's line, or none [default: detected]
    #[arg(long, value_name = "LINE", value_parser = header_line)]
    header: Option<HeaderLine>,
    /// Only print how the file is read, as flags that reproduce it
    #[arg(long)]
    explain: bool,
}

impl FileFlags {
    pub fn hints(&self, mut columns: Named) -> Hints {
        columns.extend(self.ignore.iter().map(|column| (Part::Ignored, column.clone())));
        Hints {
            path: self.path.clone().filter(|path| path.as_os_str() != "-"),
            encoding: self.encoding.clone(),
            skip: self.skip.unwrap_or(0),
            header: self.header,
            explains: self.explain,
            delimiter: self.delimiter,
            marks: self.decimal,
            columns,
            angles: Angles::USUAL,
            is_told_angles: false,
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = COLUMNS)]
pub struct AngleColumns {
    /// The latitude, or its degrees
    #[arg(long, value_name = "COLUMN")]
    lat: Option<String>,
    /// Its minutes
    #[arg(long, value_name = "COLUMN")]
    lat_minutes: Option<String>,
    /// Its seconds
    #[arg(long, value_name = "COLUMN")]
    lat_seconds: Option<String>,
    /// Its N or S
    #[arg(long, value_name = "COLUMN")]
    lat_sign: Option<String>,
    /// The longitude, or its degrees
    #[arg(long, value_name = "COLUMN")]
    lon: Option<String>,
    /// Its minutes
    #[arg(long, value_name = "COLUMN")]
    lon_minutes: Option<String>,
    /// Its seconds
    #[arg(long, value_name = "COLUMN")]
    lon_seconds: Option<String>,
    /// Its E or W
    #[arg(long, value_name = "COLUMN")]
    lon_sign: Option<String>,
}

impl AngleColumns {
    pub fn named(&self) -> Named {
        named([
            (Part::Main(Role::Lat), &self.lat),
            (Part::Minutes(Role::Lat), &self.lat_minutes),
            (Part::Seconds(Role::Lat), &self.lat_seconds),
            (Part::Sign(Role::Lat), &self.lat_sign),
            (Part::Main(Role::Lon), &self.lon),
            (Part::Minutes(Role::Lon), &self.lon_minutes),
            (Part::Seconds(Role::Lon), &self.lon_seconds),
            (Part::Sign(Role::Lon), &self.lon_sign),
        ])
    }
}

#[derive(Args)]
#[command(next_help_heading = COLUMNS)]
pub struct LengthColumns {
    /// The northing
    #[arg(long, value_name = "COLUMN")]
    northing: Option<String>,
    /// The easting
    #[arg(long, value_name = "COLUMN")]
    easting: Option<String>,
}

impl LengthColumns {
    pub fn named(&self) -> Named {
        named([
            (Part::Main(Role::Northing), &self.northing),
            (Part::Main(Role::Easting), &self.easting),
        ])
    }
}

#[derive(Args)]
#[command(next_help_heading = COLUMNS)]
pub struct ZoneColumns {
    /// The UTM zone
    #[arg(long, value_name = "COLUMN")]
    zone: Option<String>,
    /// Its band or hemisphere
    #[arg(long, value_name = "COLUMN")]
    band: Option<String>,
}

impl ZoneColumns {
    pub fn named(&self) -> Named {
        named([(Part::Zone, &self.zone), (Part::Band, &self.band)])
    }
}

#[derive(Args)]
#[command(next_help_heading = "Angles")]
pub struct AngleFlags {
    /// The unit of the file's angles [default: degree]
    #[arg(long, value_name = "UNIT", value_parser = one_of(ANGLES.map(|unit| (unit.0, unit))))]
    angle: Option<(&'static str, f64)>,
    /// The file's longitudes are positive to the west
    #[arg(long)]
    west_positive: bool,
    /// Its latitudes are positive to the south
    #[arg(long)]
    south_positive: bool,
}

impl AngleFlags {
    pub fn angles(&self) -> Angles {
        let unit = self.angle.unwrap_or(Angles::USUAL.unit);
        Angles {
            unit,
            is_west_positive: self.west_positive,
            is_south_positive: self.south_positive,
            ..Angles::USUAL
        }
    }
}

/// The same, for angles that are read.
#[derive(Args)]
pub struct ReadAngleFlags {
    #[command(flatten)]
    units: AngleFlags,
    /// The angles are packed: 37°57'03.72" as 37.570372, 375703.72 or 3757.062
    #[arg(long, value_name = "FORM", value_parser = one_of(PACKINGS), ignore_case = true, conflicts_with = "angle")]
    packed: Option<Packing>,
}

impl ReadAngleFlags {
    pub fn added_to(&self, hints: Hints) -> Hints {
        Hints {
            angles: Angles { packing: self.packed, ..self.units.angles() },
            is_told_angles: self.packed.is_some() || self.units.angle.is_some(),
            ..hints
        }
    }
}

/// A table of an old routine's inputs and results.
#[derive(Args)]
pub struct FourColumns {
    #[command(flatten)]
    angles: AngleColumns,
    #[command(flatten)]
    lengths: LengthColumns,
    #[command(flatten)]
    file: FileFlags,
}

impl FourColumns {
    pub fn hints(&self) -> Hints {
        self.file.hints([self.angles.named(), self.lengths.named()].concat())
    }
}
