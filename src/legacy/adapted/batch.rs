//! Many points of one routine, through the engine's arrays.

use super::flags::*;
use super::{Adapted, Conventions, GRID_LEN};
use crate::engine::{Direction, Engine};
use crate::frame::columns::Columns;
use crate::frame::{Origin, Output};

/// Whole vectors at every level. Replacements pass so many at a time.
pub const BATCH: usize = 96;

/// Converts in place, as `wtm_adapted` would, the points whose flags are `how`. That names UTM, or a grid without zones
/// if there are no `zones`. Returns for each point whether it is done. The others are left for single calls.
pub fn convert_batch<D: Direction>(
    how: i32,
    grid: &[f64; GRID_LEN],
    hows: &[i32],
    zones: Option<&mut [[i32; 3]]>,
    points: &mut [Output],
) -> Option<[bool; BATCH]> {
    let conventions = Conventions::towards::<D>(how);
    let (len, room) = (points.len().min(BATCH), &mut None);
    let (units, origin, [place @ .., _, _, _]) = conventions.parts(grid);
    let known = conventions.known(units, origin, room).ok()?;
    let shared = match zones {
        Some(_) => conventions.utm(known, &mut [1, 1, 0], [0.0; 2]).ok()?,
        None => conventions.grid(known, place).ok()?,
    };

    // A NaN leaves its point out.
    let ([mut north, mut east], [mut meridian, mut equator]) =
        ([[0.0; BATCH]; 2], [[0.0; BATCH]; 2]);
    for (index, (point, &own)) in points[..len].iter().zip(hows).enumerate() {
        [north[index], east[index]] =
            known.in_own_units([if own == how { point[0] } else { f64::NAN }, point[1]]);
    }
    let has_zones = zones.is_some();
    for (index, zone) in zones.unwrap_or_default().iter_mut().take(len).enumerate() {
        let point = [north[index], east[index]];
        if !point[0].is_nan()
            && conventions.is_usual_at(point)
            && let Ok(own) = conventions.utm(known, zone, point)
        {
            Origin { meridian: meridian[index], equator: equator[index] } = own.placement.origin;
        } else {
            north[index] = f64::NAN;
        }
    }

    let mut results = [[0.0; BATCH]; 4];
    let [first, second, scale, convergence] = results.each_mut().map(|column| &mut column[..len]);
    let with_factors = conventions.has(WTM_ADAPTED_FACTORS);
    let columns = &mut Columns {
        inputs: [&north[..len], &east[..len]],
        origins: has_zones.then(|| Origin { meridian: &meridian[..len], equator: &equator[..len] }),
        coordinates: [first, second],
        factors: [scale, convergence].map(|column| with_factors.then_some(column)),
    };
    Engine::with_frame(&shared.frame(), |engine| engine.array::<D>(columns));

    let are_done = results[0].map(|first| !first.is_nan());
    for (index, point) in points[..len].iter_mut().enumerate().filter(|(index, _)| are_done[*index])
    {
        let meridian =
            if has_zones { conventions.unwrapped(meridian[index]) } else { shared.meridian };
        let output =
            Adapted { meridian, ..shared }.finish(results.each_ref().map(|column| column[index]));
        point[..2].copy_from_slice(&output[..2]);
        if with_factors {
            point[2..].copy_from_slice(&output[2..]);
        }
    }
    Some(are_done)
}
