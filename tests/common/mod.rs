//! What the test files share.

#![allow(dead_code, reason = "each test file uses a part")]

pub mod reference;

use widetm::{Definition, Ellipsoid, Grid, Method};

pub const PAPER_METHODS: [Method; 7] = [
    Method::Krueger4,
    Method::Krueger8,
    Method::Klotz,
    Method::Hehl,
    Method::Lee,
    Method::Redfearn,
    Method::Schoedlbauer,
];

/// From the flattest ellipsoid to the sphere, with one on each side of the engine's thresholds.
pub const FLATTENINGS: [f64; 10] =
    [0.1, 0.02, 1.0 / 149.0, 1.0 / 289.0, 1.0 / 298.257223563, 1e-4, 1e-9, 1e-20, 1e-39, 0.0];

pub fn hayford() -> Ellipsoid {
    Ellipsoid::new(6378388.0, 1.0 / 297.0).unwrap()
}

pub fn earth_sized(f: f64) -> Ellipsoid {
    Ellipsoid::new(6378137.0, f).unwrap()
}

pub fn plain(ellipsoid: Ellipsoid, method: Method) -> Grid {
    Grid::new(Definition::new(ellipsoid).with_method(method)).unwrap()
}

#[track_caller]
pub fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not within {tolerance} of {expected}"
    );
}

/// SplitMix64, so that a failure can be repeated anywhere.
pub struct Random(pub u64);

impl Random {
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e3779b97f4a7c15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58476d1ce4e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d049bb133111eb);
        low + (high - low) * ((bits ^ bits >> 31) >> 11) as f64 / (1_u64 << 53) as f64
    }

    fn sign(&mut self) -> f64 {
        self.between(-1.0, 1.0).signum()
    }

    /// Of any size from 10^smallest to 10^largest, or now and then 0.
    fn tiny(&mut self, smallest: f64, largest: f64) -> f64 {
        if self.between(0.0, 1.0) < 0.1 {
            0.0
        } else {
            10_f64.powf(self.between(smallest, largest))
        }
    }

    /// Latitude and longitude: anywhere, or crowded around one of the hard places.
    pub fn place(&mut self, ellipsoid: Ellipsoid) -> (f64, f64) {
        let branch = 90.0 * ellipsoid.eccentricity();
        let (lat, lon) = match self.between(0.0, 8.0) as u8 {
            0 => (self.between(0.0, 90.0), self.between(0.0, 5.0)),
            1 => (90.0 - self.tiny(-14.0, 0.0), self.between(0.0, 180.0)),
            2 => (
                self.tiny(-16.0, 0.0) * branch,
                90.0 - branch + self.sign() * self.tiny(-16.0, 0.0) * branch,
            ),
            3 => (self.between(0.0, 2.0 * branch), 90.0 + self.between(-2.0, 2.0) * branch),
            4 => (self.tiny(-20.0, 1.9), 90.0 + self.sign() * self.tiny(-14.0, 1.5)),
            5 => (self.tiny(-20.0, 1.0), self.between(0.0, 180.0)),
            _ => (self.between(0.0, 90.0), self.between(0.0, 180.0)),
        };
        (lat * self.sign(), lon * self.sign())
    }
}
