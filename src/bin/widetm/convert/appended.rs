//! The columns that a conversion appends.

use clap::ArgMatches;
use clap::parser::ValueSource;
use widetm::Axes;

use crate::grids::system::System;
use crate::notation::fixed_point;
use crate::notation::units::Angles;
use crate::notation::zones::AnyZone;
use crate::table::{Row, Table};

/// An angle with this many more decimals than a length is as fine on the ground, or finer.
const MORE_DECIMALS_FOR_DEGREES: usize = 6;
const MORE_DECIMALS_FOR_SCALE: usize = 8;

enum Content {
    /// One of the four results, and the factor from the library's unit to the file's.
    Number {
        result: usize,
        factor: f64,
        decimals: usize,
    },
    Zone,
}

pub struct Appended(Vec<(String, Content)>);

impl Appended {
    /// Without a target, the results are angles.
    pub fn new(target: Option<&System>, has_source: bool, options: &ArgMatches) -> Self {
        let length = options.get_one::<u8>("decimals").copied().map_or(0, usize::from);
        let [lat, lon] = Angles::from_options(options).degrees().map(f64::recip);
        // A unit far larger than a degree or a metre gets the decimals that make up for it.
        let more = |size: f64| if size > 50.0 { size.log10().round() as usize } else { 0 };
        let angle = (length + MORE_DECIMALS_FOR_DEGREES + more(1.0 / lat)).min(18);
        let number = |name: &str, result, factor, decimals| {
            (name.to_owned(), Content::Number { result, factor, decimals })
        };
        let mut columns =
            vec![number("latitude", 0, lat, angle), number("longitude", 1, lon, angle)];
        if let Some(target) = target {
            let (grid, prefix) =
                (target.grid.definition(), if has_source { "target_" } else { "" });
            let is_default = options.value_source("decimals") == Some(ValueSource::DefaultValue);
            let decimals = length + usize::from(is_default) * more(grid.length_unit);
            let names = if grid.axes == Axes::SouthWest {
                ["southing", "westing"]
            } else {
                ["northing", "easting"]
            };
            columns = [0, 1]
                .map(|axis| number(&format!("{prefix}{}", names[axis]), axis, 1.0, decimals))
                .into();
            columns.extend(target.has_zones().then(|| (format!("{prefix}zone"), Content::Zone)));
        }
        let factors = [
            number("scale", 2, 1.0, (length + MORE_DECIMALS_FOR_SCALE).min(16)),
            number("convergence", 3, lat, angle),
        ];
        columns.extend(
            factors
                .into_iter()
                .filter(|(name, _)| matches!(options.try_get_one(name), Ok(Some(true)))),
        );
        Self(columns)
    }

    pub fn has_factors(&self) -> bool {
        self.0.iter().any(|(_, content)| matches!(content, Content::Number { result: 2.., .. }))
    }

    /// The table's header with these names, or nothing if it has none.
    pub fn header(&self, table: &Table) -> String {
        let separator = char::from(table.separator());
        let names: String = self
            .0
            .iter()
            .map(|(name, _)| format!("{separator}{}", table.unused_name(name)))
            .collect();
        table.header().map(|header| format!("{header}{names}\n")).unwrap_or_default()
    }

    /// Adds a row to the text, with its results or with NaN.
    #[inline]
    pub fn push(
        &self,
        text: &mut Vec<u8>,
        row: &Row,
        point: Option<([f64; 4], Option<AnyZone>)>,
        [separator, mark]: [u8; 2],
    ) {
        text.extend_from_slice(row.cells.as_bytes());
        for (_, content) in &self.0 {
            text.push(separator);
            match (content, &point) {
                (&Content::Number { result, factor, decimals }, Some((results, _))) => {
                    fixed_point::push(text, results[result] * factor, decimals, mark);
                }
                (Content::Zone, Some((_, Some(zone)))) => {
                    text.extend_from_slice(zone.to_string().as_bytes())
                }
                _ => text.extend_from_slice(b"NaN"),
            }
        }
        text.extend_from_slice(row.comment.as_bytes());
        text.push(b'\n');
    }
}
