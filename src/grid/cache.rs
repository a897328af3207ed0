//! The last few grids of each thread, for calls that name their ellipsoid every time.

use std::cell::RefCell;

use super::{Definition, Grid};
use crate::ellipsoid::Ellipsoid;
use crate::error::{Error, Result};
use crate::frame::angles::AngleUnit;

const CAPACITY: usize = 6;

/// The kinds of grid that an ellipsoid alone defines.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Central scale 1, no false origin, radians.
    GaussKrueger,
    Utm,
}

struct Cache {
    /// The bits of a and f.
    keys: [Option<(u64, u64, Kind)>; CAPACITY],
    grids: [Option<Grid>; CAPACITY],
    oldest: usize,
}

// A destructor would be called at thread exit, when the library may have been unloaded.
const _: () = assert!(!std::mem::needs_drop::<Cache>());

thread_local! {
    static CACHE: RefCell<Cache> =
        const { RefCell::new(Cache { keys: [None; CAPACITY], grids: [const { None }; CAPACITY], oldest: 0 }) };
}

impl Cache {
    #[cold]
    #[inline(never)]
    fn add(&mut self, a: f64, f: f64, kind: Kind) -> Result<usize> {
        let ellipsoid = Ellipsoid::new(a, f)?;
        let definition = match kind {
            Kind::GaussKrueger => Definition::new(ellipsoid).with_angle_unit(AngleUnit::Radians),
            Kind::Utm => Definition::any_utm_zone(ellipsoid),
        };
        let slot = self.oldest;
        self.grids[slot] = Some(Grid::new(definition)?);
        self.keys[slot] = Some((a.to_bits(), f.to_bits(), kind));
        self.oldest = (slot + 1) % CAPACITY;
        Ok(slot)
    }
}

#[inline]
pub fn with_grid<T>(
    a: f64,
    f: f64,
    kind: Kind,
    work: impl FnOnce(&Grid) -> Result<T>,
) -> Result<T> {
    CACHE.with(|cache| {
        // Only a signal handler can find the cache in use.
        let mut cache = cache.try_borrow_mut().or(Err(Error::Internal))?;
        let key = Some((a.to_bits(), f.to_bits(), kind));
        let slot = match cache.keys.iter().position(|known| *known == key) {
            Some(slot) => slot,
            None => cache.add(a, f, kind)?,
        };
        work(cache.grids[slot].as_ref().ok_or(Error::Internal)?)
    })
}
