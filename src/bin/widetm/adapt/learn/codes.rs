//! A routine's table of ellipsoids.

use super::chart::Chart;
use super::foothold::discrete;
use super::measure::Measured;
use crate::adapt::description::grid::Spheroid;
use crate::adapt::description::roles::Type;
use crate::adapt::original::slots::Value;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;
use crate::fitting::constants::Constants;

pub struct Codes {
    pub slot: usize,
    /// From the chart's own.
    pub table: Vec<(i16, Spheroid)>,
    pub other: Option<Spheroid>,
}

/// A code that no routine has.
const UNKNOWN: i32 = 97;

/// The error tells of a code that does more than choose an ellipsoid.
pub fn find(
    subject: &Subject,
    chart: &Chart,
    own: &Measured,
    constants: &Constants,
    taken: &[usize],
) -> Outcome<Result<Option<Codes>, String>> {
    let Some(rough) = chart.rough_grid(subject)? else { return Ok(Ok(None)) };
    let place = [[chart.start[0], own.definition.central_meridian + 0.5]];
    let mut codes: Vec<_> =
        [UNKNOWN].into_iter().chain(-1..=30).chain(subject.literals.iter().copied()).collect();
    codes[1..].sort_unstable();
    codes.dedup();
    for slot in discrete(subject)
        .into_iter()
        .filter(|slot| subject.slots()[*slot].kind() == Type::Integer && !taken.contains(slot))
        .take(12)
    {
        let with = |code: i32| {
            let mut other = chart.clone();
            other.base[slot] = subject.slots()[slot].holding(code.into());
            other
        };
        let rows = chart.sample_each(
            subject,
            rough,
            &vec![place[0]; codes.len()],
            codes.iter().map(|&code| with(code).base),
        )?;
        let usual = chart.sample(subject, rough, &place)?[0];
        if rows.iter().flatten().all(|row| Some(*row) == usual) {
            continue;
        }
        let (mut table, mut other) = (Vec::new(), None);
        for (&code, row) in codes.iter().zip(&rows).filter(|(_, row)| row.is_some()) {
            // What the routine does with any unknown code needs no entry, unless its own table has a gap or an end there.
            let is_special = |code: i32| {
                codes
                    .iter()
                    .zip(&rows)
                    .any(|(&own, row)| own == code && row.is_some() && *row != rows[0])
            };
            let is_next = (is_special(code - 1) || code == 1 && is_special(2))
                && table.iter().all(|(_, known): &(i16, Spheroid)| Some(*known) != other);
            if code != UNKNOWN && *row == rows[0] && !is_next {
                continue;
            }
            let numbers = |Measured { definition: own, .. }: &Measured| {
                [
                    own.central_meridian,
                    own.origin_latitude,
                    own.central_scale,
                    own.false_northing,
                    own.false_easting,
                ]
            };
            match with(code).measure(subject, constants)? {
                Ok(found) if numbers(&found) == numbers(own) && code == UNKNOWN => {
                    other = Some(found.figure.spheroid)
                }
                Ok(_) if code != UNKNOWN && i16::try_from(code).is_err() => {
                    return Ok(Err(format!(
                        "its code {code} is too large for a table of ellipsoids"
                    )));
                }
                Ok(found) if numbers(&found) == numbers(own) => {
                    table.push((code as i16, found.figure.spheroid))
                }
                Ok(_) => {
                    return Ok(Err(format!(
                        "with {} = {code} it has another grid, and not just another ellipsoid",
                        subject.slots()[slot].name
                    )));
                }
                Err(cause) => {
                    return Ok(Err(format!(
                        "with {} = {code}, {cause}",
                        subject.slots()[slot].name
                    )));
                }
            }
        }
        table.sort_by_key(|&(code, _)| Value::Number(code.into()) != chart.base[slot]);
        return Ok(Ok((!table.is_empty()).then_some(Codes { slot, table, other })));
    }
    Ok(Ok(None))
}
