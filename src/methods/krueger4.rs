//! Krüger's formulas as Lantmäteriet (2008) gives them: order n⁴, and series for the latitudes.

use super::krueger::Formulas;
use crate::ellipsoid::Ellipsoid;
use crate::frame::solver::Acute;
use crate::math::fourier::polynomial;

#[derive(Clone, Copy, Debug)]
pub struct Lantmateriet;

/// A, B, C and D, each over its lowest power of e², in powers of e².
const TO_CONFORMAL: [&[f64]; 4] =
    [&[1.0], &[5.0 / 6.0, -1.0 / 6.0], &[104.0 / 120.0, -45.0 / 120.0], &[1237.0 / 1260.0]];

/// A*, B*, C* and D*, likewise.
const TO_GEODETIC: [&[f64]; 4] = [
    &[1.0, 1.0, 1.0, 1.0],
    &[-7.0 / 6.0, -17.0 / 6.0, -30.0 / 6.0],
    &[224.0 / 120.0, 889.0 / 120.0],
    &[-4279.0 / 1260.0],
];

/// sin θ cos θ (A + B sin²θ + C sin⁴θ + D sin⁶θ).
fn latitude_shift(rows: [&[f64]; 4], e2: f64, angle: Acute) -> f64 {
    let (sin, cos) = angle.sin_cos();
    sin * cos * e2 * polynomial(&rows.map(|row| polynomial(row, e2)), e2 * sin * sin)
}

impl Formulas for Lantmateriet {
    const RADIUS: &[f64] = &[1.0 / 4.0, 1.0 / 64.0];
    const ALPHA: &[&[f64]] = &[
        &[1.0 / 2.0, -2.0 / 3.0, 5.0 / 16.0, 41.0 / 180.0],
        &[13.0 / 48.0, -3.0 / 5.0, 557.0 / 1440.0],
        &[61.0 / 240.0, -103.0 / 140.0],
        &[49561.0 / 161280.0],
    ];
    const BETA: &[&[f64]] = &[
        &[-1.0 / 2.0, 2.0 / 3.0, -37.0 / 96.0, 1.0 / 360.0],
        &[-1.0 / 48.0, -1.0 / 15.0, 437.0 / 1440.0],
        &[-17.0 / 480.0, 37.0 / 840.0],
        &[-4397.0 / 161280.0],
    ];

    fn conformal_tangent(ellipsoid: Ellipsoid, lat: Acute) -> f64 {
        let (sin, cos) = lat.plus(-latitude_shift(TO_CONFORMAL, ellipsoid.e2(), lat)).sin_cos();
        sin / cos
    }

    fn geodetic_latitude(ellipsoid: Ellipsoid, conformal: f64) -> Acute {
        let chi = Acute::from_legs(conformal, 1.0);
        chi.plus(latitude_shift(TO_GEODETIC, ellipsoid.e2(), chi))
    }
}
