//! The process-wide set-up of USGS GCTP's transverse Mercator routines. Angles are radians.

use std::ffi::c_long;
use std::sync::{PoisonError, RwLock};

use crate::ellipsoid::Ellipsoid;
use crate::engine::Direction;
use crate::error::{Error, Result};
use crate::frame::angles::AngleUnit;
use crate::grid::{Definition, Grid};
use crate::utm::{Hemisphere, Zone};

/// The grid that one set-up routine made for its conversion routine.
pub struct Slot(RwLock<Option<Grid>>);

impl Slot {
    pub const fn empty() -> Self {
        Self(RwLock::new(None))
    }

    /// A failure empties the slot: the grid from before would give plausible wrong numbers.
    pub fn set_up(&self, definition: Result<Definition>) -> Result<()> {
        let mut grid = self.0.write().unwrap_or_else(PoisonError::into_inner);
        // Many programs repeat the set-up for every point.
        grid.take_if(|grid| Ok(*grid.definition()) != definition);
        if grid.is_none() {
            *grid = Some(Grid::new(definition?)?);
        }
        Ok(())
    }

    pub fn convert<D: Direction>(&self, north: f64, east: f64) -> Result<[f64; 2]> {
        let grid = self.0.read().unwrap_or_else(PoisonError::into_inner);
        let [north, east, ..] =
            grid.as_ref().ok_or(Error::NotSetUp)?.point::<D>(north, east, false)?;
        Ok([north, east])
    }
}

fn ellipsoid(major: f64, minor: f64) -> Result<Ellipsoid> {
    Ellipsoid::new(major, (major - minor) / major)
}

/// The arguments of `tmforint` and `tminvint`, in their order.
pub fn transverse_mercator(
    [major, minor, scale, lon0, lat0, false_easting, false_northing]: [f64; 7],
) -> Result<Definition> {
    let plain = Definition::new(ellipsoid(major, minor)?).with_angle_unit(AngleUnit::Radians);
    Ok(plain
        .with_origin(lat0, lon0)
        .with_central_scale(scale)
        .with_false_origin(false_northing, false_easting))
}

/// The arguments of `utmforint` and `utminvint`. A negative zone is south.
pub fn utm(major: f64, minor: f64, scale: f64, zone: c_long) -> Result<Definition> {
    let number = i32::try_from(zone.unsigned_abs()).or(Err(Error::UtmZone))?;
    let zone = Zone::new(number, if zone < 0 { Hemisphere::South } else { Hemisphere::North })?;
    Ok(Definition::utm(ellipsoid(major, minor)?, zone)
        .with_central_scale(scale)
        .with_angle_unit(AngleUnit::Radians))
}
