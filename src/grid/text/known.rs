//! The known systems that a text's numbers describe.

use crate::grid::{Area, Definition};
use crate::utm::{Hemisphere, Zone, regular_zone_number};

/// Whether two grids agree to about a millimetre.
pub fn agree(first: &Definition, second: &Definition) -> bool {
    let numbers = |grid: &Definition| {
        let [a, degree] = [grid.ellipsoid.semi_major_axis(), 1e5];
        [
            a,
            a * grid.ellipsoid.flattening(),
            a * grid.central_scale,
            a * grid.length_unit,
            degree * grid.origin_latitude,
            degree * grid.central_meridian,
            grid.false_northing,
            grid.false_easting,
        ]
    };
    first.axes == second.axes
        && numbers(first)
            .into_iter()
            .zip(numbers(second))
            .all(|(first, second)| (first - second).abs() < 1e-3)
}

/// The zone of UTM that the grid is, if it is one.
pub fn zone(grid: &Definition) -> Option<Definition> {
    let hemisphere = if grid.false_northing == 0.0 { Hemisphere::North } else { Hemisphere::South };
    let zone = Zone::new(regular_zone_number(0.0, grid.central_meridian).ok()?, hemisphere).ok()?;
    Some(Definition::utm(grid.ellipsoid, zone)).filter(|zone| agree(zone, grid))
}

/// The box around the areas of all that have the grid's numbers, since it could be any of them.
pub fn area(grid: &Definition) -> Option<Area> {
    let meridian = grid.central_meridian;
    let systems = Definition::epsg_systems_on(meridian).filter(|system| agree(system, grid));
    let offset = |lon: f64| (lon - meridian + 180.0).rem_euclid(360.0) - 180.0;
    systems.chain(zone(grid)).filter_map(|system| system.area).reduce(|first, second| Area {
        south: first.south.min(second.south),
        north: first.north.max(second.north),
        west: if offset(first.west) < offset(second.west) { first.west } else { second.west },
        east: if offset(first.east) > offset(second.east) { first.east } else { second.east },
    })
}
