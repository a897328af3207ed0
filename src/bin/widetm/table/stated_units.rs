//! Holds what a column's name says of its unit and its direction against how it would be read.

use super::coordinate::Coordinate;
use super::sheet::Sheet;
use crate::notation::angles::is_signed;
use crate::notation::prose::is_listed;
use crate::notation::role::Role;
use crate::notation::signs::{EAST, NORTH, SOUTH, WEST};

/// Words that would be untrue, how the column would be read, and the flag that changes that.
type Rule = (&'static str, String, &'static str);

fn of_length(unit: f64) -> Vec<Rule> {
    let in_feet = (0.3..0.31).contains(&unit);
    let units = [
        ("mm", unit == 0.001),
        ("cm", unit == 0.01),
        ("km", unit == 1000.0),
        ("ft ftus feet", in_feet),
        ("m metre metres meter meters", !in_feet && ![0.001, 0.01, 1000.0].contains(&unit)),
    ];
    let reading = format!("the grid's {}", if in_feet { "feet" } else { "unit" });
    units
        .into_iter()
        .filter(|&(_, is_so)| !is_so)
        .map(|(words, _)| (words, reading.clone(), "--length"))
        .collect()
}

fn of_angle(sheet: &Sheet, own: Coordinate) -> Vec<Rule> {
    let (angles, column) = (sheet.hints.angles, &sheet[own.column]);
    let (is_turned, [usual, opposite], [plus, minus], flag) = match own.role {
        Role::Lat => {
            (angles.is_south_positive, [NORTH, SOUTH], ["north", "south"], "--south-positive")
        }
        _ => (angles.is_west_positive, [EAST, WEST], ["east", "west"], "--west-positive"),
    };
    let reading = format!("{}s {}", angles.unit.0, if is_turned { minus } else { plus });
    let units =
        [("degree", "deg degree degrees"), ("radian", "rad radian radians"), ("grad", "gon grads")];
    let others = units.into_iter().filter(|&(unit, _)| unit != angles.unit.0);
    let mut rules: Vec<Rule> =
        others.map(|(_, words)| (words, reading.clone(), "--angle")).collect();
    // "N/S" or "d m s" states no direction, and cells that have their own sign need none.
    let is_neutral = column.name.is_of_hemispheres()
        || column.name.words().iter().filter(|word| word.len() == 1).count() > 1
        || own.sign.is_some()
        || !is_turned && column.all(is_signed);
    if !is_neutral {
        rules.push((if is_turned { usual } else { opposite }, reading.clone(), flag));
        let is_west = own.role == Role::Lon && !is_turned && !column.name.has("lange laenge");
        rules.extend(is_west.then_some(("o", reading, flag)));
    }
    rules
}

pub fn check(sheet: &Sheet, own: Coordinate) -> Result<(), String> {
    let rules = match (own.role, sheet.wanted.length_unit) {
        (Role::Reference, _) | (_, None) => return Ok(()),
        (Role::Lat | Role::Lon, _) => of_angle(sheet, own),
        (_, Some(unit)) => of_length(unit),
    };
    let name = &sheet[own.column].name;
    // A letter that was split off, as from `lat_30s`, is no word.
    let words = || name.words().iter().chain(name.pieces().iter().filter(|piece| piece.len() > 2));
    for (untrue, reading, flag) in rules {
        if let Some(word) = words().find(|word| is_listed(untrue, word)) {
            return Err(format!(
                "the column {} says '{word}', but would be read in {reading}; change that with {flag}, or rename it if it is right",
                sheet.title(own.column)
            ));
        }
    }
    Ok(())
}
