//! Tells a title from a bad row, and from a header that was not understood.

use super::comments::is_text;
use super::hints::{Hints, Part, Wanted};
use super::layout::Layout;
use super::names::mention;
use crate::notation::prose::{excerpt, words};
use crate::notation::role::Role;

pub fn unknown_header(wanted: Wanted, line: &str, fits_rows: bool) -> String {
    let why = if words(line).iter().any(|word| word == "x") {
        " (x is the northing to some and the easting to others)"
    } else if is_system(line) {
        " (files that start with their system have east first)"
    } else if fits_rows {
        ""
    } else {
        " (the rows have another number of cells)"
    };
    format!(
        "cannot tell the columns from '{}'{why}; name them with {}, or pass over a title with --skip",
        excerpt(line),
        wanted.flags()
    )
}

/// The better cause for a table that was not understood, if its points are geometries.
pub fn of_geometry(wanted: Wanted, lines: &[&str]) -> Option<String> {
    let has_point =
        |line: &&str| ["POINT (", "POINT(", "POINT Z"].iter().any(|start| line.contains(start));
    lines.iter().any(has_point).then(|| {
        format!(
            "each point is one cell of WKT, with east first, and widetm needs a column for each coordinate; \
             split that column in two, or name others with {}",
            wanted.flags()
        )
    })
}

/// As in the ground control points of OpenDroneMap.
fn is_system(line: &str) -> bool {
    ["+proj=", "EPSG:", "WGS84 UTM "].iter().any(|start| line.starts_with(start))
}

/// The number of lines above the first row of a table that has no header.
pub fn count(hints: &Hints, layout: &mut Layout, lines: &[&str]) -> Result<usize, String> {
    let wanted = layout.wanted;
    let is_told = hints.header.is_some()
        || wanted.roles.iter().all(|&role| hints.column(Part::Main(role)).is_some());
    for (index, line) in lines.iter().enumerate() {
        let cells = layout.splitter.contents(line);
        let has_coordinate = layout
            .coordinates
            .iter()
            .any(|own| cells.get(own.column).is_some_and(|cell| wanted.is_coordinate(cell)));
        let is_sentence = layout.splitter.delimiter == b' '
            && cells.len() > layout.width
            && !wanted.is_coordinate(&cells[0]);
        if is_text(line) && has_coordinate && !is_sentence || layout.holds(line) {
            return Ok(index);
        }
        let words = words(line);
        let first_word =
            |roles: [Role; 2]| roles.iter().filter_map(|&role| mention(role, &words)).min();
        let (north, east) =
            (first_word([Role::Lat, Role::Northing]), first_word([Role::Lon, Role::Easting]));
        let has_x_and_y = words.windows(2).any(|pair| pair == ["x", "y"] || pair == ["y", "x"]);
        let is_east_first = north.zip(east).is_some_and(|(north, east)| east < north)
            || is_system(line) && layout.width > 2;
        let names_columns =
            is_text(line) && (cells.len() == layout.width || north.or(east).is_some());
        if !is_told && (is_east_first || has_x_and_y || names_columns) {
            return Err(unknown_header(wanted, line, cells.len() == layout.width));
        }
    }
    Ok(lines.len())
}
