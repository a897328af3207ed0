//! Units of angle, and the ranges of latitude and longitude.

use std::f64::consts::PI;

use crate::error::{Error, Result, ensure};
use crate::math::elementary::Stepped;
use crate::math::lanes::Lanes;
use crate::math::two_part::{HALF_PI, TwoPart};

/// The unit of every angle that a grid takes and gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AngleUnit {
    /// Degrees, which are reduced exactly before any conversion.
    #[default]
    Degrees,
    /// Radians.
    Radians,
}

/// How far past the end of its range rounding alone can put an angle, in radians.
pub const ROUNDING_ALLOWANCE: f64 = 1e-12;

/// The constants of an [`AngleUnit`], in that unit.
#[derive(Clone, Copy, Debug)]
pub struct Angles {
    pub right_angle: TwoPart,
    pub to_radians: f64,
    pub per_radian: f64,
    pub largest_latitude: f64,
    pub largest_longitude: f64,
    /// Right angles in one unit.
    pub to_right_angles: f64,
}

impl AngleUnit {
    pub(crate) const fn constants(self) -> Angles {
        let (right_angle, to_radians, per_radian, past_two_turns) = match self {
            Self::Degrees => (TwoPart::exact(90.0), PI / 180.0, 180.0 / PI, 0.0),
            Self::Radians => (HALF_PI, 1.0, 1.0, ROUNDING_ALLOWANCE),
        };
        Angles {
            right_angle,
            to_radians,
            per_radian,
            largest_latitude: right_angle.hi + ROUNDING_ALLOWANCE * per_radian,
            largest_longitude: 8.0 * right_angle.hi + past_two_turns,
            to_right_angles: 1.0 / right_angle.hi,
        }
    }

    /// What an angle in this unit is multiplied by to be in `other`.
    pub(crate) fn factor_to(self, other: Self) -> f64 {
        if self == other { 1.0 } else { self.constants().to_radians * other.constants().per_radian }
    }

    /// A latitude in this unit as radians, or why it is none.
    pub(crate) fn latitude_in_radians(self, lat: f64) -> Result<f64> {
        let angles = self.constants();
        angles.check(lat, 0.0)?;
        Ok((lat * angles.to_radians).clamp(-HALF_PI.hi, HALF_PI.hi))
    }
}

impl Angles {
    /// Whether this is a place on the ellipsoid, and if not, why.
    pub fn check(&self, lat: f64, lon: f64) -> Result<()> {
        ensure(lat.is_finite() && lon.is_finite(), Error::NotFinite)?;
        ensure(lat.abs() <= self.largest_latitude, Error::Latitude)?;
        ensure(lon.abs() <= self.largest_longitude, Error::Longitude)
    }

    /// A power of two times a right angle.
    #[inline(always)]
    fn right_angles(&self, count: f64) -> TwoPart {
        TwoPart { hi: count * self.right_angle.hi, lo: count * self.right_angle.lo }
    }

    #[inline(always)]
    pub fn turn(&self) -> TwoPart {
        self.right_angles(4.0)
    }

    /// The whole number of turns nearest to an angle.
    #[inline(always)]
    pub fn turns<V: Lanes>(&self, angle: V) -> V {
        angle.round_product(0.25 * self.to_right_angles)
    }

    /// An angle from 0 to half a turn as steps of π/2 and a rest in radians.
    #[inline(always)]
    pub fn reduce<V: Lanes>(&self, angle: TwoPart<V>) -> Stepped<V> {
        let count = angle.hi.round_product(self.to_right_angles);
        Stepped { count, rest: angle.less_steps(count, self.right_angle).total() * self.to_radians }
    }

    /// Steps of π/4 and a rest in radians, in this unit.
    #[inline(always)]
    pub fn of_octants<V: Lanes>(&self, angle: Stepped<V>) -> TwoPart<V> {
        TwoPart::steps(angle.count, self.right_angles(0.5), angle.rest * self.per_radian)
    }
}
