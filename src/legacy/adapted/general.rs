//! One point under any flags, with the cause of any failure.

use super::flags::*;
use super::{Conventions, UTM_ORIGIN, spelt_pole_in_degrees};
use crate::engine::{Converter, Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::frame::Output;
use crate::ups::Ups;
use crate::utm::{self, Hemisphere};

/// The most numbers that a grid has.
pub const GRID_LEN: usize = 13;
const ALL_FLAGS: i32 = 2 * WTM_ADAPTED_MINUS_180_TURNED - 1;

/// Whether a call is neither a refusal nor a copy.
#[inline(always)]
pub const fn is_conversion(how: i32) -> bool {
    how & !(ALL_FLAGS - WTM_ADAPTED_COPY) == 0
}

/// How many numbers of the grid a call reads.
pub fn grid_len(how: i32) -> usize {
    match how {
        _ if !(0..=ALL_FLAGS).contains(&how) => 0,
        _ if how & WTM_ADAPTED_UTM != 0 => 4,
        _ if how & WTM_ADAPTED_STRIPS != 0 => GRID_LEN,
        _ => 10,
    }
}

/// What `wtm_adapted` does. On failure `zone` is left in any state.
pub fn convert(
    how: i32,
    grid: &[f64; GRID_LEN],
    zone: &mut [i32; 3],
    given: [f64; 2],
) -> Result<[f64; 4]> {
    let refusal =
        how.checked_neg().and_then(Error::from_status).filter(|&error| error != Error::Internal);
    ensure(grid_len(how) > 0, refusal.unwrap_or(Error::Options))?;
    if how & WTM_ADAPTED_COPY != 0 {
        return Ok([given[0], given[1], 1.0, 0.0]);
    }
    let conventions = Conventions::new(how);
    let (units, origin, numbers) = conventions.parts(grid);
    let room = &mut None;
    let known = conventions.known(units, origin, room)?;
    let mut point = known.in_own_units(given);
    if !conventions.is_inverse() {
        point[0] = spelt_pole_in_degrees(point[0]);
    }
    let may_be_in_cap = zone[0] == 0 && conventions.has(WTM_ADAPTED_POLAR);
    if conventions.has(WTM_ADAPTED_UTM) && (may_be_in_cap || !conventions.is_usual_at(point)) {
        let hemisphere = conventions.choose_hemisphere(known.lengths, zone, point)?;
        if may_be_in_cap && (conventions.is_inverse() || utm::band(point[0]).is_err()) {
            return conventions.cap(units, hemisphere, zone, point);
        } else if zone[0] == 0 {
            zone[0] = conventions.choose_zone(point);
        }
    }
    let grid = match numbers {
        _ if conventions.has(WTM_ADAPTED_UTM) => conventions.utm(known, zone, point),
        _ if conventions.has(WTM_ADAPTED_STRIPS) => conventions.strip(known, numbers, zone, point),
        [place @ .., _, _, _] => conventions.grid(known, place),
    }?;
    match conventions.is_inverse() {
        true => grid.point::<Inverse>(point, conventions.has(WTM_ADAPTED_FACTORS)),
        false => grid.point::<Forward>(point, conventions.has(WTM_ADAPTED_FACTORS)),
    }
}

impl Conventions {
    /// A grid's units, its central scale and latitude of origin, and the rest.
    pub(super) fn parts(self, grid: &[f64; GRID_LEN]) -> ([f64; 4], [f64; 2], [f64; 7]) {
        let [a, shape, lengths, degrees, k0, lat0, rest @ ..] = *grid;
        (
            [a, shape, lengths, degrees],
            if self.has(WTM_ADAPTED_UTM) { UTM_ORIGIN } else { [k0, lat0] },
            rest,
        )
    }

    /// UPS has its own unit of length, so the point goes through metres.
    fn cap(
        self,
        [a, shape, lengths, degrees]: [f64; 4],
        hemisphere: Hemisphere,
        zone: &mut [i32; 3],
        [north, east]: [f64; 2],
    ) -> Result<Output> {
        let (ellipsoid, _, factors) = self.units([a, shape, 1.0, degrees])?;
        let (ups, with_factors) = (Ups::new(ellipsoid), self.has(WTM_ADAPTED_FACTORS));
        let [first, second, scale, convergence] = if self.is_inverse() {
            ups.unproject(hemisphere, north / lengths, east / lengths, with_factors)?
        } else {
            let (own, [northing, easting, scale, convergence]) =
                ups.project(north, east, with_factors)?;
            let letters = if own == Hemisphere::North { b"YZ" } else { b"AB" };
            *zone = [0, own.sign(), letters[usize::from(easting >= 2e6)].into()];
            [northing * lengths, easting * lengths, scale, convergence]
        };
        Ok([
            first * factors[0],
            self.turned(second * factors[1], degrees),
            scale,
            convergence * factors[3],
        ])
    }
}
