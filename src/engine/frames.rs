//! The frames of grids that a call describes by their numbers. Deriving one takes half as long as a point, so they
//! are remembered.

use super::shape::Near;
use crate::error::Result;
use crate::frame::{Frame, Outline, Placement};
use crate::sharing::{Effort, Memo};

static FRAMES: Memo<Frame, 5, 128> = Memo::empty();

impl Outline {
    #[inline(never)]
    pub fn derived(&self) -> Frame {
        Near::of(self.ellipsoid, &mut None).frame(self)
    }

    /// It fails only for [`Effort::Recall`].
    #[inline(always)]
    pub fn recalled(&self, effort: Effort) -> Result<Frame> {
        let Self { ellipsoid, central_scale, length_unit, angle_unit, placement } = *self;
        let [a, f, k0, unit] =
            [ellipsoid.semi_major_axis(), ellipsoid.flattening(), central_scale, length_unit]
                .map(f64::to_bits);
        let make = || Ok(Self { placement: Placement::with_false_easting(0.0), ..*self }.derived());
        Ok(FRAMES
            .get([a, f, k0, unit, angle_unit as u64], effort, make)?
            .known_to_be_in(angle_unit)
            .placed(placement))
    }

    #[inline]
    pub fn frame(&self) -> Frame {
        self.recalled(Effort::Make).unwrap_or_else(|_| self.derived())
    }
}
