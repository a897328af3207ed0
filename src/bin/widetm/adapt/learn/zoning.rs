//! What moves a chart's central meridian: an argument, or the point itself.

use super::chart::Chart;
use super::foothold::{discrete, holding};
use crate::adapt::check::area::Area;
use crate::adapt::description::roles::Type;
use crate::adapt::original::harness::Ending;
use crate::adapt::original::slots::{Owner, Slot, Value};
use crate::adapt::subject::Subject;
use crate::failure::Outcome;
use crate::fitting::least_squares::{EASTING, MERIDIAN, SCALE};

/// So many slots are tried as what moves the meridian.
const MOST_TRIED: usize = 40;

#[derive(Clone, Copy)]
pub enum Zoning {
    Fixed,
    /// The slot has the meridian itself, in whole degrees.
    Meridian(usize),
    Zones {
        width: f64,
        /// In metres.
        prefix: f64,
        /// The slot that names the zone, and the number that it has in the chart.
        told: Option<(usize, i32)>,
    },
}

/// How far the meridian and the false easting are from one chart to the other, if they move by a whole step.
fn step(subject: &Subject, first: &Chart, second: &Chart) -> Outcome<Option<[f64; 2]>> {
    let Some((own, other)) = first.rough_grid(subject)?.zip(second.rough_grid(subject)?) else {
        return Ok(None);
    };
    let (turn, shift) = (other[MERIDIAN] - own[MERIDIAN], other[EASTING] - own[EASTING]);
    let turn = turn - 360.0 * (turn / 360.0).round();
    let is_whole = (turn - turn.round()).abs() < 0.1
        && turn.round() != 0.0
        && (360.0 / turn.round()).fract() == 0.0;
    Ok(is_whole.then(|| [turn.round(), (shift / 1e5).round() * 1e5 + 0.0]))
}

/// The reals that a caller can set.
fn real_inputs(subject: &Subject) -> impl Iterator<Item = usize> {
    let is_input = |&(index, slot): &(usize, &Slot)| {
        slot.kind() == Type::Real
            && !slot.is_spare()
            && slot.owner != Owner::Result
            && !subject.is_constant(index)
    };
    subject.slots().iter().enumerate().filter(is_input).map(|(index, _)| index)
}

/// The chart with its meridian well away from Greenwich, if a real input gives that. Some routines add a
/// turn to western longitudes, and so have half a map there.
pub fn off_greenwich(subject: &Subject, chart: &Chart) -> Outcome<Option<Chart>> {
    const DEGREES: f64 = 20.0;
    let is_unset =
        |slot: &usize| !chart.slots.contains(slot) && chart.base[*slot] == Value::Number(0.0);
    let [north, east] = chart.own_start();
    let start = [north, if chart.is_inverse { east } else { DEGREES + 0.6875 }];
    for slot in real_inputs(subject).filter(is_unset).take(MOST_TRIED) {
        for meridian in [DEGREES, DEGREES.to_radians()] {
            let mut base = chart.base.clone();
            base[slot] = subject.slots()[slot].holding(meridian);
            let Some(moved) = chart.moved(subject, &base, &[start])? else { continue };
            if moved
                .rough_grid(subject)?
                .is_some_and(|grid| (grid[MERIDIAN].abs() - DEGREES).abs() < 1.0)
            {
                return Ok(Some(moved));
            }
        }
    }
    Ok(None)
}

fn told(subject: &Subject, chart: &Chart, taken: &[usize]) -> Outcome<Option<(Chart, Zoning)>> {
    let slots = subject.slots();
    let candidates = discrete(subject).into_iter().chain(real_inputs(subject));
    for slot in candidates
        .filter(|slot| {
            !chart.slots.contains(slot)
                && !taken.contains(slot)
                && slots[*slot].kind() != Type::Logical
        })
        .take(MOST_TRIED)
    {
        for number in [20, 32, 2, 50, 10] {
            let value = |number| {
                if slots[slot].kind() == Type::Real {
                    Value::Number(f64::from(number))
                } else {
                    holding(&slots[slot], number)
                }
            };
            let Some(first) = chart.with(subject, slot, value(number))? else { continue };
            let Some(second) = first.with(subject, slot, value(number + 1))? else { continue };
            match step(subject, &first, &second)? {
                Some([turn, _]) if turn.abs() == 1.0 && slots[slot].kind() == Type::Real => {}
                Some([turn, _]) if turn.abs() == 1.0 => {
                    return Ok(Some((first, Zoning::Meridian(slot))));
                }
                Some([width, prefix])
                    if width > 0.0 && (slots[slot].kind() != Type::Real || width <= 6.0) =>
                {
                    return Ok(Some((
                        first,
                        Zoning::Zones { width, prefix, told: Some((slot, number)) },
                    )));
                }
                _ => {}
            }
            break;
        }
    }
    Ok(None)
}

/// The zone follows the longitude going forward, and the easting's first digits going back.
fn chosen(subject: &Subject, chart: &Chart) -> Outcome<Option<(Chart, Zoning)>> {
    let [north, east] = chart.own_start();
    let sign = if chart.is_west_positive { -1.0 } else { 1.0 };
    let (homes, stride) = if chart.is_inverse {
        ([20.52e6, east], 1e6)
    } else {
        ([sign * 15.6875, east], sign * 1.5)
    };
    for home in homes {
        let Some(first) = chart.moved(subject, &chart.base, &[[north, home]])? else { continue };
        for count in 1..=if chart.is_inverse { 1 } else { 7 } {
            let Some(second) =
                chart.moved(subject, &chart.base, &[[north, home + stride * f64::from(count)]])?
            else {
                break;
            };
            if let Some([width, prefix]) = step(subject, &first, &second)?
                .filter(|[width, prefix]| *width > 0.0 && (!chart.is_inverse || *prefix != 0.0))
            {
                return Ok(Some((first, Zoning::Zones { width, prefix, told: None })));
            }
        }
    }
    Ok(None)
}

/// The longitudes of the zones for which the routine does not stop.
pub fn home(subject: &Subject, chart: &Chart, zoning: Zoning, meridian: f64) -> Outcome<Area> {
    let (Zoning::Zones { width, prefix, told: Some((slot, own)) }, Some(rough)) =
        (zoning, chart.rough_grid(subject)?)
    else {
        return Ok(Area::WHOLE);
    };
    let mut meridians = Vec::new();
    let call = |zone: i32| {
        let steps = f64::from(zone - own);
        meridians.push(meridian + steps * width);
        let mut row = chart.start;
        (row[1], row[3]) =
            (row[1] + steps * width, row[3] + steps * prefix * rough[SCALE].signum());
        let mut base = chart.base.clone();
        base[slot] = holding(&subject.slots()[slot], zone);
        chart.call(subject, &row, base)
    };
    let answers =
        subject.run(&(1..=(360.0 / width) as i32).map(call).collect::<Vec<_>>(), subject.pace())?;
    let taken =
        meridians.iter().zip(&answers).filter(|(_, answer)| answer.ending != Ending::Stopped);
    let lon = taken.fold([f64::MAX, f64::MIN], |[west, east], (own, _)| {
        [west.min(own - width / 2.0), east.max(own + width / 2.0)]
    });
    Ok(if lon[0] < lon[1] && lon[1] - lon[0] < 180.0 && lon[1] <= 180.0 {
        Area { lon, ..Area::WHOLE }
    } else {
        Area::WHOLE
    })
}

/// With a chart of one of the zones. `taken` are the slots that have another role.
pub fn find(subject: &Subject, chart: &Chart, taken: &[usize]) -> Outcome<(Chart, Zoning)> {
    match told(subject, chart, taken)? {
        Some(found) => Ok(found),
        None => Ok(chosen(subject, chart)?.unwrap_or((chart.clone(), Zoning::Fixed))),
    }
}
