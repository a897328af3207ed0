//! Which of the grids that fit is the likeliest.

use widetm::Ellipsoid;

use super::candidate::{Allowance, Candidate, Miss};
use super::fit;
use super::known::Known;
use super::sample::Sample;
use crate::grid_options::ellipsoid_name;

/// With fewer different points no grid is fitted, and none is certain.
pub const FEWEST_POINTS: usize = 5;
/// No series is so far off in the eastings, in metres.
const EASTING_ERROR: f64 = 1.0;
/// In metres. One of the many ellipsoids may come this near to a poor series by chance.
const CHANCE: f64 = 0.05;
/// A fitted grid with no more digits than this is one that somebody chose.
const CHOSEN_DIGITS: f64 = 8.0;
/// The ellipsoids that old routines have most often after WGS 84.
const COMMON: [&str; 6] = ["GRS 80", "Clarke 1866", "Hayford", "Bessel", "Krassowsky", "Airy"];

pub struct Finding {
    /// The likeliest first. Each grid is there under all its names.
    pub candidates: Vec<Candidate>,
    pub allowance: Allowance,
    pub is_fitted: bool,
}

impl Candidate {
    /// The eastings' residuals and their rounding, as root mean squares in metres.
    fn easting_error(&self, sample: &Sample) -> [f64; 2] {
        let misses = self.misses(sample, Allowance::Rounding).unwrap_or_default();
        let mean = |of: fn(&Miss) -> f64| {
            misses.iter().map(of).fold(0.0, f64::hypot) / (misses.len() as f64).sqrt()
        };
        [mean(|miss| miss.residual[1]), mean(|miss| miss.allowed[1])]
    }

    /// A poor series is metres off in the arc of the meridian, and hardly at all in the eastings. So those
    /// count most, and a rare grid must fit them much better than a common one.
    fn unlikeliness(&self, sample: &Sample) -> f64 {
        let ellipsoid = self.definition.ellipsoid;
        let rarity = match ellipsoid_name(ellipsoid) {
            _ if self.code.is_some() && self.other_length().is_some() => 6.0,
            _ if ellipsoid == Ellipsoid::WGS84 => 1.0,
            _ if COMMON.iter().any(|name| Ellipsoid::from_name(name) == Ok(ellipsoid)) => 1.2,
            _ => 6.0,
        };
        rarity * (self.easting_error(sample)[0] + CHANCE + 0.002 * self.residuals(sample)[1])
    }
}

fn named(near: &[Candidate], sample: &Sample, allowance: Allowance) -> Option<Finding> {
    let candidates: Vec<_> =
        near.iter().copied().filter(|own| own.fits(sample, allowance, 1.0)).collect();
    (!candidates.is_empty()).then_some(Finding { candidates, allowance, is_fitted: false })
}

/// A named grid goes first even if a series' error is needed to explain it, since a fit would take
/// that error into its parameters.
pub fn search(sample: &Sample, known: &Known) -> Option<Finding> {
    use Allowance::{FinerPair, Loose, Rounding, Series, SingleArithmetic};
    const CLOSE: [Allowance; 4] = [FinerPair, Rounding, Series, SingleArithmetic];
    let mut near = known.fixed(sample);
    if near.is_empty() {
        near = known.chosen(sample);
    }
    let closest = CLOSE.into_iter().find_map(|allowance| named(&near, sample, allowance));
    near.sort_by_cached_key(|candidate| (candidate.unlikeliness(sample) * 1e9) as u64);
    if let (Some(mut closest), Some(likeliest)) = (closest, near.first()) {
        if closest.candidates[0].residuals(sample)[0] < 3.0 * CHANCE {
            return Some(closest);
        } else if closest.allowance == FinerPair {
            closest.candidates.extend(
                closest.candidates.iter().all(|own| !own.is_same(likeliest)).then_some(likeliest),
            );
            return Some(closest);
        }
    }
    let is_likeliest =
        |allowance: &Allowance| near.first().is_some_and(|best| best.fits(sample, *allowance, 1.0));
    if let Some(allowance) = CLOSE.into_iter().find(is_likeliest) {
        return named(&near, sample, allowance);
    }
    let is_series = near
        .first()
        .map(|best| best.easting_error(sample))
        .is_some_and(|[error, rounding]| error < EASTING_ERROR + 2.0 * rounding);
    let fitted = |ellipsoids, allowance| {
        let (digits, candidates) = fit::grids(sample, ellipsoids, allowance)?;
        Some((digits, Finding { candidates, allowance, is_fitted: true }))
    };
    let best =
        CLOSE.into_iter().filter(|_| sample.rows.len() >= FEWEST_POINTS).find_map(|allowance| {
            fitted(&known.ellipsoids[..], allowance)
                .or_else(|| (!is_series).then(|| fitted(&[], allowance))?)
        });
    let is_chosen = |(digits, own): &(f64, Finding)| {
        *digits <= CHOSEN_DIGITS && own.candidates[0].zone().is_none()
    };
    best.filter(|own| !is_series || is_chosen(own))
        .map(|(_, finding)| finding)
        .or_else(|| named(&near, sample, Loose))
}
