//! What stands between a grid's numbers and a projection's: checks, units, origin and signs.
//!
//! A point is folded into the north-east, projected there, and its signs restored. That makes the
//! symmetry about both axes exact for every method.

pub mod angles;
pub mod columns;
pub mod solver;

use crate::ellipsoid::Ellipsoid;
use crate::math::lanes::Lanes;
use crate::math::two_part::{HALF_PI, LN_2, TwoPart};
use angles::{AngleUnit, Angles};

/// The part of a grid's origin that can differ from one point of a call to the next, as in UTM.
#[derive(Clone, Copy, Debug)]
pub struct Zone<T = f64> {
    /// Within half a turn of zero.
    pub meridian: T,
    /// The northing of the equator, apart from [`Frame::equator_rest`].
    pub equator: T,
}

impl Zone {
    #[inline(always)]
    pub fn splat<V: Lanes>(self, simd: V::Level) -> Zone<V> {
        Zone { meridian: V::splat(simd, self.meridian), equator: V::splat(simd, self.equator) }
    }
}

/// One point or a vector of them: latitude and longitude, or northing and easting.
#[derive(Clone, Copy)]
pub struct Input<T = f64> {
    pub north: T,
    pub east: T,
    pub zone: Zone<T>,
}

impl Input {
    #[inline(always)]
    pub fn splat<V: Lanes>(self, simd: V::Level) -> Input<V> {
        Input {
            north: V::splat(simd, self.north),
            east: V::splat(simd, self.east),
            zone: self.zone.splat(simd),
        }
    }
}

/// The other pair of coordinates, then scale and convergence.
pub type Output<T = f64> = [T; 4];

/// Scale and convergence at a folded point, in the grid's units.
#[derive(Clone, Copy)]
pub struct Factors<V> {
    pub scale: V,
    pub convergence: V,
}

impl<V: Lanes> Factors<V> {
    /// What a kernel gives when nobody asked.
    #[inline(always)]
    pub fn unwanted(lanes: V) -> Self {
        Self { scale: lanes.filled(0.0), convergence: lanes.filled(0.0) }
    }
}

/// A coordinate without its sign. A kernel pays only for the form that it reads.
#[derive(Clone, Copy)]
pub struct Magnitude<V> {
    pub parts: TwoPart<V>,
    pub rounded: V,
    /// ±0.
    pub sign: V,
}

impl<V: Lanes> Magnitude<V> {
    /// `axis_sign` is that of the direction in which the coordinate was counted.
    #[inline(always)]
    fn of(parts: TwoPart<V>, rounded: V, axis_sign: f64) -> Self {
        let sign = rounded.sign();
        Self { parts: parts.flipped(sign), rounded: rounded.abs(), sign: sign.flipped(axis_sign) }
    }
}

/// A distance or an angle from the central meridian, as a kernel gives it.
#[derive(Clone, Copy)]
pub enum Offset<V> {
    /// So small that its rounding does not show.
    Small(V),
    Large(TwoPart<V>),
}

/// A point measured from where the central meridian meets the equator, in the grid's units.
#[derive(Clone, Copy)]
pub struct Folded<V: Lanes> {
    pub north: Magnitude<V>,
    pub east: Magnitude<V>,
    pub zone: Zone<V>,
    /// Clear in the lanes that are certain to fail.
    pub plausible: V::Mask,
}

impl<V: Lanes> Folded<V> {
    #[inline(always)]
    fn signed_convergence(&self, factors: Factors<V>) -> V {
        factors.convergence.flipped(self.north.sign.flipped(self.east.sign))
    }
}

/// How far rounding may have moved a length on a body of this radius: a millimetre, whether the
/// unit is the metre or a smaller one, but never more than a thousandth of the body.
pub fn rounding_slack(radius: f64) -> f64 {
    (2e-10 * radius).max(1e-3 * radius.min(1.0))
}

/// A grid's units and origin. Lengths are in the grid's unit and include the central scale.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub angles: Angles,
    pub ellipsoid: Ellipsoid,
    pub central_scale: f64,
    /// The central scale times A / a.
    pub radius_scale: f64,
    /// a.
    pub semi_major_axis: f64,
    /// A, the rectifying radius, and its reciprocal.
    pub radius: f64,
    pub per_radius: f64,
    /// A π/4 and A ½ ln 2: the steps of the engine's arc tangent and logarithm.
    pub octant: TwoPart,
    pub log_step: TwoPart,
    /// A times one unit of angle, and its reciprocal.
    pub length_per_angle: TwoPart,
    pub angle_per_length: TwoPart,
    /// How far outside the map a grid point may lie because it was rounded.
    pub slack: f64,
    /// -0 for southing and westing, otherwise 0.
    pub axis_sign: f64,
    pub zone: Zone,
    pub equator_rest: f64,
    pub false_easting: f64,
}

impl Frame {
    /// A frame with its origin at (0, 0). `unit` is the grid's unit of length in that of the axis.
    pub fn new(ellipsoid: Ellipsoid, central_scale: f64, unit: f64, angle_unit: AngleUnit) -> Self {
        let angles = angle_unit.constants();
        let semi_major_axis = TwoPart::exact(ellipsoid.semi_major_axis())
            .times(TwoPart::exact(central_scale))
            .over(TwoPart::exact(unit));
        let radius = semi_major_axis.times(ellipsoid.rectifying_ratio());
        let half_radius = radius.times(TwoPart::exact(0.5));
        let length_per_angle = radius.times(HALF_PI).over(angles.right_angle);
        Self {
            angles,
            ellipsoid,
            central_scale,
            radius_scale: central_scale * ellipsoid.rectifying_ratio().hi,
            semi_major_axis: semi_major_axis.hi,
            radius: radius.hi,
            per_radius: TwoPart::exact(1.0).over(radius).hi,
            octant: half_radius.times(HALF_PI).shortened(),
            log_step: half_radius.times(LN_2).shortened(),
            length_per_angle: length_per_angle.shortened(),
            angle_per_length: TwoPart::exact(1.0).over(length_per_angle).shortened(),
            slack: rounding_slack(radius.hi),
            axis_sign: 0.0,
            zone: Zone { meridian: 0.0, equator: 0.0 },
            equator_rest: 0.0,
            false_easting: 0.0,
        }
    }

    /// Moves the origin to the point of `meridian` that lies `arc` north of the equator.
    pub fn set_origin(
        &mut self,
        meridian: f64,
        arc: TwoPart,
        false_northing: f64,
        false_easting: f64,
    ) {
        let (turn, direction) = (self.angles.turn().hi, self.axis_sign.signum());
        // The arc stays in the two parts that the projection gives it, so that the origin maps to
        // the false northing exactly. Adding 0 makes an offset of -0 an ordinary one.
        let equator = TwoPart::sum(false_northing, -direction * arc.hi);
        self.zone.meridian = meridian - turn * (meridian / turn).round_ties_even() + 0.0;
        self.zone.equator = equator.hi + 0.0;
        self.equator_rest = equator.lo - direction * arc.lo + 0.0;
        self.false_easting = false_easting + 0.0;
    }

    /// The length from the equator to a pole.
    #[inline(always)]
    pub fn quadrant(&self) -> TwoPart {
        TwoPart { hi: 2.0 * self.octant.hi, lo: 2.0 * self.octant.lo }
    }

    #[inline(always)]
    pub fn fold_geodetic<V: Lanes>(&self, input: Input<V>) -> Folded<V> {
        let Self { angles, .. } = self;
        let size = input.north.abs();
        let lat = size.min(angles.right_angle.hi);
        // The double nearest to π/2 stands for the pole itself.
        let at_pole = size.at_least(angles.right_angle.hi);
        let lo = lat.filled(0.0).unless(at_pole, angles.right_angle.lo);
        let meridian = input.zone.meridian;
        let turns = angles.turns(input.east - meridian);
        let offset = TwoPart::difference(input.east, meridian).less_steps(turns, angles.turn());
        // Near the meridian, taking the turns off the longitude first is exact.
        let rounded = turns
            .mul_add(-angles.turn().lo, turns.mul_add(-angles.turn().hi, input.east) - meridian);
        Folded {
            north: Magnitude {
                parts: TwoPart { hi: lat, lo },
                rounded: lat,
                sign: input.north.sign(),
            },
            east: Magnitude::of(offset, rounded, 0.0),
            zone: input.zone,
            plausible: size.at_most(angles.largest_latitude)
                & input.east.abs().at_most(angles.largest_longitude),
        }
    }

    #[inline(always)]
    pub fn fold_planar<V: Lanes>(&self, input: Input<V>) -> Folded<V> {
        let TwoPart { hi, lo } = TwoPart::difference(input.north, input.zone.equator);
        let lo = lo - self.equator_rest;
        let north = Magnitude::of(TwoPart { hi, lo }, hi - lo.opposite(), self.axis_sign);
        let east = TwoPart::difference(input.east, input.east.filled(self.false_easting));
        let east = Magnitude::of(east, east.hi, self.axis_sign);
        let on_map = north.rounded.at_most(2.0 * self.quadrant().value() + self.slack);
        Folded {
            north,
            east,
            zone: input.zone,
            plausible: on_map & east.rounded.below(f64::INFINITY),
        }
    }

    /// Northing and easting from the distances that the projection gave for `from`.
    #[inline(always)]
    pub fn unfold_planar<V: Lanes>(
        &self,
        from: &Folded<V>,
        north: TwoPart<V>,
        east: Offset<V>,
        factors: Factors<V>,
    ) -> Output<V> {
        let north = north.flipped(from.north.sign.flipped(self.axis_sign));
        let northing =
            (north.hi - from.zone.equator.opposite()) + (north.lo - (0.0 - self.equator_rest));
        let (sign, origin) = (from.east.sign.flipped(self.axis_sign), 0.0 - self.false_easting);
        let easting = match east {
            Offset::Small(east) => east.flipped(sign) - origin,
            Offset::Large(east) => (east.hi.flipped(sign) - origin) + east.lo.flipped(sign),
        };
        [northing, easting, factors.scale, from.signed_convergence(factors)]
    }

    /// Latitude and longitude from the angles that the projection gave for `from`.
    #[inline(always)]
    pub fn unfold_geodetic<V: Lanes>(
        &self,
        from: &Folded<V>,
        lat: V,
        lon: Offset<V>,
        factors: Factors<V>,
    ) -> Output<V> {
        // Sums are kept negated and subtracted, which lets a longitude of -0 through.
        let origin = from.zone.meridian.opposite();
        let (origin, rest) = match lon {
            Offset::Small(lon) => (origin, lon.flipped(from.east.sign)),
            Offset::Large(lon) => {
                let lon = lon.flipped(from.east.sign);
                let sum = TwoPart::difference(origin, lon.hi);
                (sum.hi, lon.lo - sum.lo)
            }
        };
        let (turn, turns) = (self.angles.turn(), self.angles.turns(rest - origin));
        let lon = turns.mul_add(-turn.lo, rest) - turns.mul_add(turn.hi, origin);
        [
            lat.flipped(from.north.sign),
            lon.min(0.5 * turn.hi).max(-0.5 * turn.hi),
            factors.scale,
            from.signed_convergence(factors),
        ]
    }
}
