//! The units and the prime meridian of WKT. Each has a name and a number, which must agree.

use std::f64::consts::PI;

use super::nodes::{Node, are_alike};
use super::proj_names::{MERIDIANS, US_FOOT, find};
use super::syntax::{Parsed, unsupported};

pub const LENGTH_UNIT: &[&str] = &["UNIT", "LENGTHUNIT"];
const ANGLE_UNIT: &[&str] = &["UNIT", "ANGLEUNIT"];

/// The names of a unit, its metres or radians, and the share by which a text may miss that. The two
/// common feet differ by two in a million, and a plain "foot" may be any country's.
const SIZES: [(&[&str], f64, f64); 8] = [
    (&["metre", "meter", "metres", "meters", "m"], 1.0, 1e-9),
    (&["kilometre", "kilometer", "km"], 1e3, 1e-9),
    (&["foot", "feet", "ft"], 0.3048, 1e-4),
    (&["US survey foot", "Foot US", "US foot", "ftUS"], US_FOOT, 1.5e-6),
    (&["international foot", "foot international", "Foot Intl"], 0.3048, 1e-6),
    (&["degree", "degrees", "decimal degree"], PI / 180.0, 1e-6),
    (&["grad", "gon"], PI / 200.0, 1e-6),
    (&["radian"], 1.0, 1e-9),
];

/// The metres, radians or ones in a node's unit, if it has one.
pub fn unit(node: Node, keywords: &[&str]) -> Parsed<Option<f64>> {
    let Some(unit) = node.child(keywords)? else { return Ok(None) };
    let [size] = unit.numbers(1)?;
    let is_packed = unit
        .word(0)
        .split([' ', '_'])
        .any(|word| ["sexagesimal", "DMS"].iter().any(|mark| word.eq_ignore_ascii_case(mark)));
    let known =
        SIZES.iter().find(|(names, ..)| names.iter().any(|name| are_alike(name, unit.word(0))));
    if known.is_some_and(|&(_, known, tolerance)| (size / known - 1.0).abs() > tolerance) {
        Err(unsupported(unit.text, "has another size than the unit of that name"))
    } else if size > 0.0 && !is_packed {
        Ok(Some(size))
    } else {
        Err(unsupported(unit.text, "is no plain unit"))
    }
}

/// The degrees in a node's unit of angle. A degree's radians are written with as few as nine digits.
pub fn degrees(node: Node) -> Parsed<Option<f64>> {
    let exact = |size: f64| {
        [1.0, 0.9].into_iter().find(|exact| (size / exact - 1.0).abs() < 1e-7).unwrap_or(size)
    };
    Ok(unit(node, ANGLE_UNIT)?.map(|radians| exact(radians.to_degrees())))
}

/// The degrees of an angle written as DD.MMSS.
fn unpacked(value: f64) -> f64 {
    let digits = (value.abs() * 1e7).round();
    let [degrees, minutes, seconds] =
        [(digits / 1e7).trunc(), (digits % 1e7 / 1e5).trunc(), digits % 1e5 / 1e3];
    (degrees + minutes / 60.0 + seconds / 3600.0).copysign(value)
}

/// In degrees. Without a unit of its own it should be in the base's, but GDAL and Esri write degrees, and
/// old versions wrote EPSG's DD.MMSS as it stood.
pub fn prime_meridian(base: Node, base_degrees: f64) -> Parsed<f64> {
    let Some(node) = base.child(&["PRIMEM", "PRIMEMERIDIAN"])? else { return Ok(0.0) };
    let ([value], own) = (node.numbers(1)?, degrees(node)?);
    let Some(known) = find(&MERIDIANS, node.word(0)).map(|seconds| seconds / 3600.0) else {
        let unit = own.or((value == 0.0 || base_degrees == 1.0).then_some(1.0));
        return unit
            .map(|degrees| value * degrees)
            .ok_or_else(|| unsupported(node.text, "may be in degrees or in the system's unit"));
    };
    let readings = own.map_or([value, value * base_degrees, value * 0.9], |own| [value * own; 3]);
    (readings.into_iter().chain([unpacked(value)]).find(|reading| (known - reading).abs() < 1e-3))
        .ok_or_else(|| {
            unsupported(node.text, "has another longitude than the meridian of that name")
        })
}
