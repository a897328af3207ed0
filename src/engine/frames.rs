//! The frames of grids that a call describes by their numbers. Deriving one takes half as long as a point, so they
//! are remembered.

use super::shape::Near;
use crate::ellipsoid::Ellipsoid;
use crate::error::Result;
use crate::frame::{Frame, Outline, Placement};
use crate::sharing::Memo;

type Frames = Memo<Frame, 5, 64, 3>;

/// Those with a central scale of 1 are apart, since a program may give Stuifbergen's routines any number of radii.
static UNSCALED: Frames = Memo::empty();
static SCALED: Frames = Memo::empty();

impl Outline {
    #[inline(never)]
    pub fn derived(&self) -> Frame {
        Near::of(self.ellipsoid, &mut None).frame(self)
    }

    #[inline(always)]
    fn place_in_memory(&self) -> (&'static Frames, [u64; 5]) {
        let Self { ellipsoid, central_scale, length_unit, angle_unit, .. } = *self;
        let [a, f, k0, unit] =
            [ellipsoid.semi_major_axis(), ellipsoid.flattening(), central_scale, length_unit]
                .map(f64::to_bits);
        (
            if central_scale == 1.0 { &UNSCALED } else { &SCALED },
            [a, f, k0, unit, angle_unit as u64],
        )
    }

    #[cold]
    #[inline(never)]
    fn remembered(self) -> Frame {
        let (frames, key) = self.place_in_memory();
        let frame = Self { placement: Placement::with_false_easting(0.0), ..self }.derived();
        frames.offer(key, &frame);
        frame
    }

    #[inline(always)]
    fn own(&self, frame: &Frame) -> Frame {
        frame.known_to_be_in(self.angle_unit).placed(self.placement)
    }

    #[inline]
    pub fn frame(&self) -> Frame {
        let (frames, key) = self.place_in_memory();
        self.own(&frames.kept(key).copied().unwrap_or_else(|| self.remembered()))
    }

    /// [`frame`](Self::frame) for the short way. The ellipsoid may be unchecked, since only sound ones are remembered.
    #[inline(always)]
    pub fn recalled(&self) -> Result<Frame> {
        let ((frames, key), new) = (self.place_in_memory(), &mut None);
        let frame = match frames.kept(key) {
            Some(frame) => frame,
            None => {
                let ellipsoid =
                    Ellipsoid::new(self.ellipsoid.semi_major_axis(), self.ellipsoid.flattening())?;
                // Deriving it may have raised any exception.
                new.insert(Frame { is_ordinary: false, ..Self { ellipsoid, ..*self }.remembered() })
            }
        };
        Ok(self.own(frame))
    }
}
