//! The meaning of WKT 1 (OGC 01-009), of Esri's dialect, and of WKT 2 (ISO 19162).

use super::known::{self, agree};
use super::nodes::{Node, are_alike};
use super::proj;
use super::syntax::{
    Parsed, in_unit, malformed, other_projection, unknown_parameter, unsupported, with_signed_scale,
};
use super::wkt_units::{LENGTH_UNIT, degrees, prime_meridian, unit};
use crate::ellipsoid::Ellipsoid;
use crate::grid::{Area, Axes, Definition};
use crate::utm::{Hemisphere, Zone};

const BASE: &[&str] = &["GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"];
const DATUM: &[&str] = &["DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"];
const METHOD: &[&str] = &["PROJECTION", "METHOD"];
const IDENTIFIER: &[&str] = &["AUTHORITY", "ID"];
/// What else a projected system, or its conversion, may hold.
#[rustfmt::skip]
const OTHER_PARTS: &[&str] = &[
    "PARAMETER", "CONVERSION", "CS", "AXIS", "EXTENSION", "USAGE", "SCOPE", "AREA", "BBOX", "VERTICALEXTENT",
    "TIMEEXTENT", "REMARK", "METADATA",
];
const AUTODESK_UTM: &str = "Universal Transverse Mercator System";
const METHODS: [(&str, Axes); 5] = [
    (AUTODESK_UTM, Axes::NorthEast),
    ("Transverse Mercator", Axes::NorthEast),
    ("Gauss Kruger", Axes::NorthEast),
    ("Transverse Mercator Complex", Axes::NorthEast),
    ("Transverse Mercator (South Orientated)", Axes::SouthWest),
];
/// The names of the origin's two angles, the scale, and the false northing and easting.
const PARAMETERS: [&[&str]; 5] = [
    &["latitude of origin", "latitude of natural origin"],
    &["central meridian", "longitude of origin", "longitude of natural origin"],
    &["scale factor", "scale factor at natural origin"],
    &["false northing"],
    &["false easting"],
];

fn ellipsoid(base: Node) -> Parsed<Ellipsoid> {
    let node = base.required(DATUM)?.required(&["ELLIPSOID", "SPHEROID"])?;
    let [a, inverse] = node.numbers(1)?;
    Ok(Ellipsoid::new(
        a * unit(node, LENGTH_UNIT)?.unwrap_or(1.0),
        if inverse == 0.0 { 0.0 } else { 1.0 / inverse },
    )?)
}

/// How many axes point north, east, south and west, and their unit in metres.
pub fn axes(system: Node) -> Parsed<([u32; 4], f64)> {
    let (mut seen, mut metres) = ([0; 4], unit(system, LENGTH_UNIT)?);
    for axis in system.children().filter(|child| child.is(&["AXIS"])) {
        let direction = ["north", "east", "south", "west", "up", "down"]
            .iter()
            .position(|name| are_alike(name, axis.word(1)));
        let direction = direction
            .ok_or_else(|| unsupported(axis.text, "has no direction of this projection"))?;
        let Some(count) = seen.get_mut(direction) else { continue };
        *count += 1;
        if unit(axis, LENGTH_UNIT)?.is_some_and(|own| *metres.get_or_insert(own) != own) {
            return Err(unsupported(axis.text, "has another unit than the other axis"));
        }
    }
    Ok((seen, metres.ok_or_else(|| malformed("UNIT", "is missing"))?))
}

/// In degrees and the system's unit of length. Those are the units of WKT 1; for a parameter of WKT 2
/// that has none, its two editions disagree.
fn parameters(conversion: Node, base_degrees: f64, metres: f64) -> Parsed<[f64; 5]> {
    let mut values = [None; 5];
    for node in conversion.children().filter(|child| child.is(&["PARAMETER"])) {
        let index = PARAMETERS
            .iter()
            .position(|names| names.iter().any(|name| are_alike(name, node.word(0))));
        let index = index.ok_or_else(|| unknown_parameter(node.word(0)))?;
        let [value] = node.numbers(1)?;
        let (own, implied, usual) = match index {
            0 | 1 => (degrees(node)?, base_degrees, base_degrees),
            // Four of EPSG's systems have their scale in "metres".
            2 => (
                unit(node, &["UNIT", "SCALEUNIT"])?
                    .or(unit(node, &["LENGTHUNIT"])?.filter(|&size| size == 1.0)),
                1.0,
                1.0,
            ),
            _ => (unit(node, LENGTH_UNIT)?.map(|own| own / metres), 1.0, metres),
        };
        let has_other_part = node.children().filter(|child| !child.is(IDENTIFIER)).count()
            > usize::from(own.is_some());
        if has_other_part
            || own.is_none() && conversion.is(&["CONVERSION"]) && usual != 1.0 && value != 0.0
        {
            return Err(unsupported(node.text, "does not say its unit"));
        } else if values[index].replace(value * own.unwrap_or(implied)).is_some() {
            return Err(malformed(node.text, "is given twice"));
        }
    }
    Ok(std::array::from_fn(|index| values[index].unwrap_or(if index == 2 { 1.0 } else { 0.0 })))
}

/// Gives the grid the name and area of the EPSG system or UTM zone that it claims to be and is, or else
/// the area that the text states, or else that of the systems with its numbers.
fn identified(system: Node, grid: Definition) -> Definition {
    let code =
        system.children().find(|child| child.is(IDENTIFIER) && are_alike(child.word(0), "EPSG"));
    let by_code = code.and_then(|node| Definition::from_epsg(node.word(1).parse().ok()?).ok());
    let by_name = known::zone(&grid).filter(|_| system.word(0).contains("UTM"));
    let mut boxes = system
        .children()
        .filter(|child| child.is(&["USAGE"]))
        .chain([system])
        .flat_map(Node::children)
        .filter(|child| child.is(&["BBOX"]));
    let only_box =
        boxes.next().filter(|_| boxes.next().is_none()).and_then(|node| node.numbers(0).ok());
    let stated = only_box
        .map(|[south, west, north, east]| Area { south, north, west, east })
        .filter(|area| {
            -90.0 <= area.south
                && area.south <= area.north
                && area.north <= 90.0
                && area.west.abs().max(area.east.abs()) <= 180.0
        });
    match by_code
        .into_iter()
        .chain(by_name.filter(|_| stated.is_none()))
        .find(|known| agree(known, &grid))
    {
        Some(Definition { name, area, .. }) => Definition { name, area, ..grid },
        None => Definition {
            area: stated.or_else(|| by_code.is_none().then(|| known::area(&grid))?),
            ..grid
        },
    }
}

/// Autodesk gives UTM by its zone, and by 1 or -1 for the hemisphere.
fn autodesk_zone(system: Node, ellipsoid: Ellipsoid, metres: f64) -> Parsed<Definition> {
    let parameters = || system.children().filter(|child| child.is(&["PARAMETER"]));
    let value = |name| {
        let node = parameters().find(|node| are_alike(node.word(0), name));
        node.ok_or_else(|| malformed(name, "is missing"))?.numbers(1)
    };
    let ([number], [side]) =
        (value("UTM Zone Number (1 - 60)")?, value("Hemisphere, North or South")?);
    if parameters().count() > 2 || number.fract() != 0.0 || side.abs() != 1.0 {
        return Err(unsupported(AUTODESK_UTM, "takes a zone, and 1 or -1 for the hemisphere"));
    }
    let hemisphere = if side > 0.0 { Hemisphere::North } else { Hemisphere::South };
    Ok(in_unit(Definition::utm(ellipsoid, Zone::new(number as i32, hemisphere)?), metres))
}

/// The node that has the method and its parameters, and the method's name.
pub fn method<'a>(system: Node<'a>) -> Parsed<(Node<'a>, &'a str)> {
    let conversion = system.child(&["CONVERSION"])?.unwrap_or(system);
    Ok((conversion, conversion.required(METHOD)?.word(0)))
}

/// The system's ellipsoid and parameters, given its unit of length.
pub fn numbers(system: Node, metres: f64) -> Parsed<Definition> {
    let (conversion, method) = method(system)?;
    let is_known = |part: &Node| {
        [BASE, METHOD, LENGTH_UNIT, IDENTIFIER, OTHER_PARTS]
            .iter()
            .any(|keywords| part.is(keywords))
    };
    let is_misplaced = |part: &Node| conversion.is(&["CONVERSION"]) && part.is(&["PARAMETER"]);
    let strays = system.children().filter(|part| !is_known(part) || is_misplaced(part));
    if let Some(part) = strays.chain(conversion.children().filter(|part| !is_known(part))).next() {
        return Err(unsupported(part.text, "is an unknown part, which could change the numbers"));
    }
    let base = system.required(BASE)?;
    let of_meridian = base.child(&["PRIMEM", "PRIMEMERIDIAN"])?.map_or(Ok(None), degrees)?;
    let base_degrees = degrees(base)?.or(of_meridian).unwrap_or(1.0);
    let grid = if are_alike(method, AUTODESK_UTM) {
        Definition { area: None, ..autodesk_zone(conversion, ellipsoid(base)?, metres)? }
    } else {
        let [lat0, lon0, scale, northing, easting] = parameters(conversion, base_degrees, metres)?;
        let grid = with_signed_scale(Definition::new(ellipsoid(base)?), scale);
        Definition {
            length_unit: metres,
            ..grid.with_origin(lat0, lon0).with_false_origin(northing, easting)
        }
    };
    Ok(grid.with_origin(
        grid.origin_latitude,
        grid.central_meridian + prime_meridian(base, base_degrees)?,
    ))
}

fn projected(system: Node) -> Parsed<Definition> {
    let (_, method) = method(system)?;
    let (_, of_method) = METHODS
        .into_iter()
        .find(|(name, _)| are_alike(name, method))
        .ok_or_else(|| other_projection(method))?;
    let (seen, metres) = axes(system)?;
    let mut grid = numbers(system, metres)?;
    let directions = match seen {
        [0, 0, 0, 0] => None,
        [1, 1, 0, 0] => Some(Axes::NorthEast),
        [0, 0, 1, 1] => Some(Axes::SouthWest),
        _ => return Err(unsupported("AXIS", "must point north and east, or south and west")),
    };
    if of_method == Axes::SouthWest || directions == Some(Axes::SouthWest) {
        // Writers differ on whether axes that are merely turned take their false origin with them.
        let is_clear = if of_method == Axes::SouthWest {
            directions != Some(Axes::NorthEast)
        } else {
            grid.false_northing == 0.0 && grid.false_easting == 0.0
        };
        if !is_clear || grid.axes == Axes::SouthWest {
            return Err(unsupported(
                method,
                "does not fit the directions of the axes, or the sign of the scale",
            ));
        }
        grid.axes = Axes::SouthWest;
    }
    // GDAL lets such a string override the rest.
    for extension in
        system.children().filter(|part| part.is(&["EXTENSION"]) && part.word(0) == "PROJ4")
    {
        if !agree(&proj::parse(extension.word(1))?, &grid) {
            return Err(malformed(extension.word(1), "contradicts the rest of the WKT"));
        }
    }
    Ok(identified(system, grid))
}

/// The projected system of a text.
pub fn system(text: &str) -> Parsed<Node<'_>> {
    let mut node = Node::root(text)?;
    // The horizontal system is the first in a compound one, and the source in a bound one.
    while node.is(&["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"]) {
        let inner = node.child(&["SOURCECRS"])?.or(node.children().next());
        node = inner.ok_or_else(|| malformed(node.text, "holds no system"))?;
    }
    if node.is(&["PROJCS", "PROJCRS", "PROJECTEDCRS"]) {
        Ok(node)
    } else {
        Err(other_projection(node.text))
    }
}

pub fn parse(text: &str) -> Parsed<Definition> {
    projected(system(text)?)
}
