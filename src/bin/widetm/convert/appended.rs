//! The columns that a conversion appends.

use widetm::Axes;

use super::conversion::{Conversion, Work};
use super::options::Output;
use crate::notation::fixed_point;
use crate::table::Table;
use crate::table::batch::Batch;

const USUAL_DECIMALS: usize = 4;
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
    Label,
}

pub struct Appended<'a> {
    conversion: &'a Conversion,
    columns: Vec<(String, Content)>,
    separator: u8,
    mark: u8,
}

/// A unit far larger than a degree or a metre gets the decimals that make up for it.
fn more_decimals(size: f64) -> usize {
    if size > 50.0 { size.log10().round() as usize } else { 0 }
}

impl<'a> Appended<'a> {
    pub fn new(conversion: &'a Conversion, output: &Output, table: &Table) -> Self {
        let length = output.decimals.unwrap_or(USUAL_DECIMALS);
        let [lat, lon] = output.angles.degrees().map(f64::recip);
        let angle = (length + MORE_DECIMALS_FOR_DEGREES + more_decimals(1.0 / lat.abs())).min(18);
        let number = |name: &str, result, factor, decimals| {
            (name.to_owned(), Content::Number { result, factor, decimals })
        };
        let prefix = if conversion.source.is_some() { "target_" } else { "" };
        let mut columns = match (&conversion.target, conversion.label) {
            (None, None) => {
                vec![number("latitude", 0, lat, angle), number("longitude", 1, lon, angle)]
            }
            (None, Some(_)) => Vec::new(),
            (Some(target), _) => {
                let grid = &target.definition;
                let decimals = output.decimals.unwrap_or(length + more_decimals(grid.length_unit));
                let names = if grid.axes == Axes::SouthWest {
                    ["southing", "westing"]
                } else {
                    ["northing", "easting"]
                };
                [0, 1]
                    .map(|axis| number(&format!("{prefix}{}", names[axis]), axis, 1.0, decimals))
                    .into()
            }
        };
        columns.extend(
            conversion.label.map(|label| (format!("{prefix}{}", label.name()), Content::Label)),
        );
        let of_scale = (length + MORE_DECIMALS_FOR_SCALE).min(16);
        columns.extend(output.has_scale.then(|| number("scale", 2, 1.0, of_scale)));
        columns.extend(output.has_convergence.then(|| number("convergence", 3, lat.abs(), angle)));
        Self { conversion, columns, separator: table.separator(), mark: table.decimal_mark() }
    }

    /// The table's header with these names, or nothing if it has none.
    pub fn header(&self, table: &Table) -> String {
        let separator = char::from(self.separator);
        let names: String = self
            .columns
            .iter()
            .map(|(name, _)| format!("{separator}{}", table.unused_name(name)))
            .collect();
        table.header().map(|header| format!("{header}{names}\n")).unwrap_or_default()
    }

    /// Replaces the text by the rows, each with its results or with NaN.
    pub fn write(&self, batch: &Batch, work: &Work, text: &mut Vec<u8>) {
        text.clear();
        let results = self.conversion.results(work);
        #[expect(clippy::needless_range_loop, reason = "the row indexes several columns")]
        for row in 0..batch.count() {
            let [cells, comment] = batch.text(row);
            text.extend_from_slice(cells.as_bytes());
            for (_, content) in &self.columns {
                text.push(self.separator);
                match *content {
                    _ if batch.is_bad(row) => text.extend_from_slice(b"NaN"),
                    Content::Number { result, factor, decimals } => {
                        fixed_point::push(text, results[result][row] * factor, decimals, self.mark);
                    }
                    Content::Label => text.extend_from_slice(work.labels[row].as_bytes()),
                }
            }
            text.extend_from_slice(comment.as_bytes());
            text.push(b'\n');
        }
    }
}
