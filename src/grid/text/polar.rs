//! The two grids of UPS from a text. The C API has no grids of that kind, so this is for the command.

use super::known::agree;
use super::nodes::{are_alike, is_wkt};
use super::syntax::{Parsed, in_unit, number, unsupported};
use super::{arcinfo, codes, proj, wkt};
use crate::ellipsoid::Ellipsoid;
use crate::grid::{Area, Definition};
use crate::ups::FALSE_ORIGIN;
use crate::utm::Hemisphere;

const METHODS: [&str; 3] =
    ["Polar Stereographic", "Polar Stereographic (variant A)", "Stereographic"];

/// The numbers, the name and EPSG's area of a polar cap's grid. It is no transverse Mercator.
pub fn definition(ellipsoid: Ellipsoid, hemisphere: Hemisphere) -> Definition {
    let (name, pole, [south, north]) = match hemisphere {
        Hemisphere::North => ("UPS North", 90.0, [60.0, 90.0]),
        Hemisphere::South => ("UPS South", -90.0, [-90.0, -60.0]),
    };
    let plain = Definition::new(ellipsoid).with_origin(pole, 0.0).with_central_scale(0.994);
    let area = Some(Area { south, north, west: -180.0, east: 180.0 });
    Definition { name, area, ..plain.with_false_origin(FALSE_ORIGIN, FALSE_ORIGIN) }
}

fn of_code(codes: &str) -> Option<Definition> {
    match codes::horizontal(codes).ok()? {
        5041 | 32661 => Some(definition(Ellipsoid::WGS84, Hemisphere::North)),
        5042 | 32761 => Some(definition(Ellipsoid::WGS84, Hemisphere::South)),
        _ => None,
    }
}

fn of_wkt(text: &str) -> Option<Definition> {
    let system = wkt::system(text).ok()?;
    let ((_, method), (_, metres)) = (wkt::method(system).ok()?, wkt::axes(system).ok()?);
    wkt::numbers(system, metres).ok().filter(|_| METHODS.iter().any(|name| are_alike(name, method)))
}

fn of_proj(text: &str) -> Parsed<Option<Definition>> {
    let words = proj::Words::new(text, &["ups", "stere"])?;
    if let Some(codes) = words.code()? {
        return Ok(of_code(codes));
    }
    let (grid, true_scale) = (proj::numbers(&words)?, words.get("lat_ts", number)?);
    if !proj::is_ups(text) {
        return Ok(true_scale.is_none_or(|lat| lat == grid.origin_latitude).then_some(grid));
    }
    let cap = in_unit(definition(grid.ellipsoid, words.hemisphere()?), grid.length_unit);
    Ok(Some(Definition { central_meridian: grid.central_meridian, axes: grid.axes, ..cap }))
}

fn as_cap(grid: Definition) -> Option<(Definition, Hemisphere)> {
    let hemisphere = Hemisphere::of(grid.origin_latitude);
    let cap = in_unit(definition(grid.ellipsoid, hemisphere), grid.length_unit);
    (agree(&cap, &grid) && cap.check().is_ok()).then_some((cap, hemisphere))
}

/// The cap that a code, a PROJ string or WKT describes, with its ellipsoid and unit. Only a text with `+proj=ups` fails.
pub fn from_text(text: &str) -> Parsed<Option<(Definition, Hemisphere)>> {
    if text.len() > Definition::LONGEST_TEXT {
        return Ok(None);
    }
    let text = text.trim_start_matches('\u{feff}').trim();
    let grid = match codes::find(text) {
        Some(codes) => of_code(codes),
        None if is_wkt(text) => of_wkt(text),
        None if arcinfo::is_arcinfo(text) => None,
        None if proj::is_ups(text) => {
            let cap = of_proj(text)?.and_then(as_cap);
            return cap.map(Some).ok_or_else(|| {
                unsupported("+proj=ups", "has a meridian, axes or a unit that UPS cannot have")
            });
        }
        None => of_proj(text).unwrap_or(None),
    };
    Ok(grid.and_then(as_cap))
}
