//! A table's reading, as the flags that reproduce it. No shell needs quotes for them.

use super::cells::DELIMITERS;
use super::hints::{Hints, Part};
use super::layout::Layout;
use super::sheet::Sheet;
use crate::notation::numbers::Marks;
use crate::notation::units::PACKINGS;

fn word_for<T: PartialEq>(table: &[(&'static str, T)], value: &T) -> Option<&'static str> {
    table.iter().find(|(_, own)| own == value).map(|&(word, _)| word)
}

/// The flag also makes the other mark one of thousands, so it is left out where that would make a bad row good.
fn decimal_mark(layout: &mut Layout, rows: &[&str]) -> Option<&'static str> {
    let (own, told) = (layout.marks, Marks::told(layout.marks.decimal?));
    let [with_flag, without] = [told, own].map(|marks| {
        layout.marks = marks;
        rows.iter().filter(|row| layout.holds(row)).count()
    });
    word_for(&Marks::NAMED, &told).filter(|_| with_flag == without)
}

/// `header` is its line and its names.
pub fn flags(
    hints: &Hints,
    layout: &mut Layout,
    header: Option<(u64, &[String])>,
    rows: &[&str],
) -> String {
    let names =
        header.map_or_else(|| vec![String::new(); layout.width], |(_, names)| names.to_vec());
    let sheet = Sheet::new(hints, layout.wanted, names);
    let ignored = sheet.ignored().into_iter().map(|column| (Part::Ignored, column));
    let columns = layout.parts().into_iter().chain(ignored);
    let mut flags: Vec<_> =
        columns.map(|(part, column)| format!("{} {}", part.flag(), sheet.choice(column))).collect();
    let (angles, line) = (hints.angles, header.map_or("none".into(), |(line, _)| line.to_string()));
    let skip = hints.skip.to_string();
    let values = [
        ("angle", Some(angles.unit.0).filter(|_| hints.is_told_angles && angles.packing.is_none())),
        ("packed", angles.packing.and_then(|packing| word_for(&PACKINGS, &packing))),
        ("header", Some(&*line)),
        ("skip", Some(&*skip).filter(|_| hints.skip > 0)),
        ("delimiter", word_for(&DELIMITERS, &layout.splitter.delimiter)),
        ("decimal", decimal_mark(layout, rows)),
        ("encoding", hints.encoding.as_deref().map(str::trim)),
    ];
    flags.extend(
        values.into_iter().filter_map(|(flag, value)| Some(format!("--{flag} {}", value?))),
    );
    flags.extend(angles.is_west_positive.then(|| "--west-positive".into()));
    flags.extend(angles.is_south_positive.then(|| "--south-positive".into()));
    flags.join(" ")
}
