//! What stands between a grid's numbers and a projection's: checks, units, origin and signs.
//!
//! A point is folded into the north-east, projected there, and its signs restored. That makes the
//! symmetry about both axes exact for every method.

pub mod angles;
pub mod columns;
pub mod ordinary;
pub mod solver;

use std::f64::consts::PI;

use crate::ellipsoid::Ellipsoid;
use crate::math::lanes::{Lanes, Mask};
use crate::math::rarely;
use crate::math::two_part::TwoPart;
use angles::{AngleUnit, Angles};

/// The part of a grid's origin that can differ from one point of a call to the next, as in UTM.
#[derive(Clone, Copy, Debug)]
pub struct Origin<T = f64> {
    /// Within half a turn of zero.
    pub meridian: T,
    /// The northing of the equator, apart from [`Placement::equator_rest`].
    pub equator: T,
}

impl Origin {
    #[inline(always)]
    pub fn splat<V: Lanes>(self, simd: V::Level) -> Origin<V> {
        Origin { meridian: V::splat(simd, self.meridian), equator: V::splat(simd, self.equator) }
    }
}

/// One point or a vector of them: latitude and longitude, or northing and easting.
#[derive(Clone, Copy)]
pub struct Input<T = f64> {
    pub north: T,
    pub east: T,
    pub origin: Origin<T>,
}

impl Input {
    #[inline(always)]
    pub fn splat<V: Lanes>(self, simd: V::Level) -> Input<V> {
        Input {
            north: V::splat(simd, self.north),
            east: V::splat(simd, self.east),
            origin: self.origin.splat(simd),
        }
    }
}

/// The other pair of coordinates, then scale and convergence.
pub type Output<T = f64> = [T; 4];

/// How the map stretches and turns the ground at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    /// Grid distance over ground distance. It includes the central scale.
    pub scale: f64,
    /// The bearing of grid north, clockwise from true north, in the grid's unit of angle.
    pub convergence: f64,
}

/// [`Factors`] in each lane, at folded points.
#[derive(Clone, Copy)]
pub struct FactorLanes<V> {
    pub scale: V,
    pub convergence: V,
}

impl<V: Lanes> FactorLanes<V> {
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
    pub origin: Origin<V>,
    /// Clear in the lanes that are certain to fail.
    pub plausible: V::Mask,
}

impl<V: Lanes> Folded<V> {
    #[inline(always)]
    fn signed_convergence(&self, factors: FactorLanes<V>) -> V {
        factors.convergence.flipped(self.north.sign.flipped(self.east.sign))
    }
}

/// How far rounding may have moved a length on a body of this radius: a millimetre, whether the
/// unit is the metre or a smaller one, but never more than a thousandth of the body.
#[inline(always)]
pub fn rounding_slack(radius: f64) -> f64 {
    (2e-10 * radius).max(1e-3 * radius.min(1.0))
}

/// Where a grid's coordinates are counted from.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub origin: Origin,
    pub equator_rest: f64,
    pub false_easting: f64,
}

impl Placement {
    /// At (0, 0), with no false northing.
    pub const fn with_false_easting(false_easting: f64) -> Self {
        Self { origin: Origin { meridian: 0.0, equator: 0.0 }, equator_rest: 0.0, false_easting }
    }

    /// At the point of `meridian` that lies `arc` from the equator in the direction of the northing.
    #[inline]
    pub fn new(angles: &Angles, mut meridian: f64, arc: TwoPart, [north, east]: [f64; 2]) -> Self {
        let turn = angles.turn.hi;
        if meridian.abs() > 0.5 * turn {
            rarely();
            meridian -= turn * (meridian / turn).round_ties_even();
        }
        // The arc stays in the two parts that the projection gives it, so that the origin maps to
        // the false northing exactly. Adding 0 makes an offset of -0 an ordinary one.
        let equator = TwoPart::sum(north, -arc.hi);
        Self {
            origin: Origin { meridian: meridian + 0.0, equator: equator.hi + 0.0 },
            equator_rest: equator.lo - arc.lo + 0.0,
            false_easting: east + 0.0,
        }
    }
}

/// A grid's own few numbers. Lengths are in the grid's unit and include the central scale.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub angles: &'static Angles,
    pub ellipsoid: Ellipsoid,
    pub central_scale: f64,
    /// a.
    pub semi_major_axis: f64,
    /// A, the rectifying radius, shortened.
    pub radius: TwoPart,
    /// -0 for southing and westing, otherwise 0.
    pub axis_sign: f64,
    pub placement: Placement,
    /// A times one unit of angle, and its reciprocal.
    pub length_per_angle: TwoPart,
    pub angle_per_length: TwoPart,
    /// The reciprocals of A and of the quadrant.
    pub per_radius: f64,
    pub per_quadrant: f64,
    /// Whether the numbers that it was made from are each 0 or [ordinary](ordinary).
    pub is_ordinary: bool,
}

/// What a [`Frame`] is made from.
#[derive(Clone, Copy)]
pub struct Outline {
    pub ellipsoid: Ellipsoid,
    pub central_scale: f64,
    /// The grid's unit of length in that of the axis.
    pub length_unit: f64,
    pub angle_unit: AngleUnit,
    pub placement: Placement,
}

impl Frame {
    /// `ratio` is the ellipsoid's A / a, shortened, and `axis_over` is a over A and over the quadrant.
    #[inline(always)]
    pub fn new(outline: &Outline, ratio: TwoPart, axis_over: [f64; 2]) -> Self {
        let Outline { ellipsoid, central_scale, length_unit, .. } = *outline;
        let a = ellipsoid.semi_major_axis();
        let mut axis = TwoPart::split(a).times_unless_one(TwoPart::split(central_scale));
        let mut semi_major_axis = a * central_scale;
        if length_unit != 1.0 {
            axis = axis.times(TwoPart::split(length_unit).recip());
            semi_major_axis = axis.value();
        }
        let (angles, radius) = (outline.angle_unit.constants(), axis.times(ratio));
        let unplaced = Self {
            angles,
            ellipsoid,
            central_scale,
            semi_major_axis,
            radius,
            axis_sign: 0.0,
            placement: outline.placement,
            length_per_angle: radius.times_unless_one(angles.radians_each),
            angle_per_length: radius.recip().times_unless_one(angles.each_radian),
            per_radius: axis_over[0] / semi_major_axis,
            per_quadrant: axis_over[1] / semi_major_axis,
            is_ordinary: ordinary::or_zero([
                semi_major_axis,
                central_scale,
                ellipsoid.flattening(),
            ]),
        };
        unplaced.placed(outline.placement)
    }

    /// The same frame, with what the caller knows of it in plain sight of the compiler.
    #[inline(always)]
    pub const fn known_to_be_in(self, angle_unit: AngleUnit) -> Self {
        Self { angles: angle_unit.constants(), axis_sign: 0.0, ..self }
    }

    #[inline(always)]
    pub fn placed(self, placement: Placement) -> Self {
        let Placement { origin, equator_rest, false_easting } = placement;
        let is_ordinary = self.is_ordinary
            & ordinary::or_zero([origin.meridian, origin.equator, equator_rest, false_easting]);
        Self { placement, is_ordinary, ..self }
    }

    /// How far outside the map a grid point may lie because it was rounded.
    #[inline(always)]
    pub fn slack(&self) -> f64 {
        rounding_slack(self.radius.value())
    }

    #[inline(always)]
    pub fn fold_geodetic<V: Lanes>(&self, input: Input<V>) -> Folded<V> {
        let angles = self.angles;
        let size = input.north.abs();
        let (meridian, right_angle) = (input.origin.meridian, angles.right_angle.hi);
        let plain = input.east - meridian;
        let is_plain = size.below(right_angle) & plain.abs().below(0.499 * angles.turn.hi);
        if is_plain.all() {
            // What follows gives the same bits, after more work.
            let parts = TwoPart { hi: size, lo: size.filled(0.0) };
            return Folded {
                north: Magnitude { parts, rounded: size, sign: input.north.sign() },
                east: Magnitude::of(TwoPart::difference(input.east, meridian), plain, 0.0),
                origin: input.origin,
                plausible: is_plain,
            };
        }
        if V::IS_ONE_POINT {
            rarely();
        }
        let lat = size.min(angles.right_angle.hi);
        // The double nearest to π/2 stands for the pole itself.
        let at_pole = size.at_least(angles.right_angle.hi);
        let lo = lat.filled(0.0).unless(at_pole, angles.right_angle.lo);
        let turns = angles.turns(plain);
        let offset = TwoPart::difference(input.east, meridian).less_steps(turns, angles.turn);
        // Near the meridian, taking the turns off the longitude first is exact.
        let rounded = turns.mul_add(
            angles.turn_back.lo,
            turns.mul_add(angles.turn_back.hi, input.east) - meridian,
        );
        Folded {
            north: Magnitude {
                parts: TwoPart { hi: lat, lo },
                rounded: lat,
                sign: input.north.sign(),
            },
            east: Magnitude::of(offset, rounded, 0.0),
            origin: input.origin,
            plausible: size.at_most(angles.largest_latitude)
                & input.east.abs().at_most(angles.largest_longitude),
        }
    }

    #[inline(always)]
    pub fn fold_planar<V: Lanes>(&self, input: Input<V>) -> Folded<V> {
        let TwoPart { hi, lo } = TwoPart::difference(input.north, input.origin.equator);
        let rest = self.placement.equator_rest;
        // Waiting for the low part would delay the sine, for a gain that no tier shows.
        let north = Magnitude::of(TwoPart { hi, lo: lo - rest }, hi - rest, self.axis_sign);
        let east = TwoPart::difference(input.east, input.east.filled(self.placement.false_easting));
        let east = Magnitude::of(east, east.hi, self.axis_sign);
        let on_map = north.rounded.at_most(PI * self.radius.value() + self.slack());
        Folded {
            north,
            east,
            origin: input.origin,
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
        factors: FactorLanes<V>,
    ) -> Output<V> {
        let north = north.flipped(from.north.sign.flipped(self.axis_sign));
        let northing = (north.hi - from.origin.equator.opposite())
            + (north.lo - (0.0 - self.placement.equator_rest));
        let (sign, origin) =
            (from.east.sign.flipped(self.axis_sign), 0.0 - self.placement.false_easting);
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
        factors: FactorLanes<V>,
    ) -> Output<V> {
        // Sums are kept negated and subtracted, which lets a longitude of -0 through.
        let origin = from.origin.meridian.opposite();
        let (origin, rest) = match lon {
            Offset::Small(lon) => (origin, lon.flipped(from.east.sign)),
            Offset::Large(lon) => {
                let lon = lon.flipped(from.east.sign);
                let sum = TwoPart::difference(origin, lon.hi);
                (sum.hi, lon.lo - sum.lo)
            }
        };
        let (turn, mut lon) = (self.angles.turn, rest - origin);
        if lon.abs().at_least(0.499 * turn.hi).any() {
            let turns = self.angles.turns(lon);
            lon = turns.mul_add(self.angles.turn_back.lo, rest) - turns.mul_add(turn.hi, origin);
            lon = lon.min(0.5 * turn.hi).max(-0.5 * turn.hi);
        }
        [lat.flipped(from.north.sign), lon, factors.scale, from.signed_convergence(factors)]
    }
}
