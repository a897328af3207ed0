//! The routines of GEOTRANS 2, with their ranges and bits. Angles are radians, and the easting is first.
//!
//! Each of the four has its own process-wide set-up. Unlike the original, none changes another's.

pub mod mgrs;
pub mod tranmerc;
pub mod ups;
pub mod utm;

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use crate::ellipsoid::Ellipsoid;
use crate::sharing::Board;
use crate::utm::Hemisphere;

/// Errors and warnings.
pub type Bits = i32;
/// Results and the bits that go with them, or the bits of a call that has no results.
pub type Answer<T> = Result<(T, Bits), Bits>;

const LONGITUDES: RangeInclusive<f64> = -PI..=2.0 * PI;
const WGS84: [f64; 2] = [Ellipsoid::WGS84.semi_major_axis(), Ellipsoid::WGS84.flattening()];

/// Rounded as the original's limits are.
const fn radians(degrees: f64) -> f64 {
    degrees * PI / 180.0
}

/// The bits of the conditions that do not hold. Write them so that NaN fails.
fn faults<const N: usize>(conditions: [(bool, Bits); N]) -> Bits {
    conditions.into_iter().fold(0, |bits, (holds, bit)| if holds { bits } else { bits | bit })
}

fn require<const N: usize>(conditions: [(bool, Bits); N]) -> Result<(), Bits> {
    Some(faults(conditions)).filter(|&bits| bits != 0).map_or(Ok(()), Err)
}

fn is_axis(a: f64) -> bool {
    Ellipsoid::new(a, 0.0).is_ok()
}

fn is_flattening(f: f64) -> bool {
    (250.0..=350.0).contains(&(1.0 / f))
}

/// Before GEOTRANS 2.1 a set-up took the semi-minor axis in the flattening's place. No number is both.
fn is_minor_axis(a: f64, number: f64) -> bool {
    number > 1.0 && Ellipsoid::new(a, (a - number) / a).is_ok()
}

fn hemisphere_of(letter: u8) -> Option<Hemisphere> {
    [(b'N', Hemisphere::North), (b'S', Hemisphere::South)]
        .into_iter()
        .find(|&(own, _)| own == letter)
        .map(|(_, hemisphere)| hemisphere)
}

const fn letter_of(hemisphere: Hemisphere) -> u8 {
    if matches!(hemisphere, Hemisphere::North) { b'N' } else { b'S' }
}

/// The numbers of a set-up, of which the first two are a, and f or b. They are WGS 84's until it is called.
pub struct SetUp<const N: usize> {
    board: Board<N, 128>,
    defaults: fn() -> [f64; N],
}

impl<const N: usize> SetUp<N> {
    const fn new(defaults: fn() -> [f64; N]) -> Self {
        Self { board: Board::empty(), defaults }
    }

    pub fn get(&self) -> [f64; N] {
        self.board.latest().unwrap_or_else(self.defaults)
    }

    fn with_ellipsoid(&self) -> (Ellipsoid, [f64; N]) {
        let numbers = self.get();
        let (a, shape) = (numbers[0], numbers[1]);
        let f = if shape > 1.0 { (a - shape) / a } else { shape };
        (Ellipsoid::new(a, f).expect("the set-up has checked it"), numbers)
    }

    /// A set-up that is refused leaves the one before, as in the original.
    fn set(
        &self,
        numbers: [f64; N],
        [axis_bit, flattening_bit]: [Bits; 2],
        others: Bits,
    ) -> Answer<()> {
        require([
            (is_axis(numbers[0]), axis_bit),
            (is_flattening(numbers[1]) || is_minor_axis(numbers[0], numbers[1]), flattening_bit),
            (others == 0, others),
        ])?;
        assert!(self.board.post(&numbers), "fewer threads set up at once than the board has notes");
        Ok(((), 0))
    }
}
