//! Which of the grids that fit is the likeliest.

use widetm::Ellipsoid;

use super::candidate::{Allowance, Candidate, Miss};
use super::fit;
use super::known::Known;
use super::sample::Sample;
use crate::grids::names::ellipsoid_name;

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

/// From the tightest.
const CLOSE: [Allowance; 4] =
    [Allowance::FinerPair, Allowance::Rounding, Allowance::Series, Allowance::SingleArithmetic];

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

/// The named grids that fit most closely, if they fit too well for chance or the file has digits to spare.
fn closest(near: &[Candidate], likeliest: &Candidate, sample: &Sample) -> Option<Finding> {
    let mut finding = CLOSE.into_iter().find_map(|allowance| named(near, sample, allowance))?;
    if finding.candidates[0].residuals(sample)[0] < 3.0 * CHANCE {
        return Some(finding);
    }
    if finding.candidates.iter().all(|own| !own.is_same(likeliest)) {
        finding.candidates.push(*likeliest);
    }
    (finding.allowance == Allowance::FinerPair).then_some(finding)
}

/// If a named grid with a poor series explains the rows, a fit must give numbers that somebody chose.
fn fitted(sample: &Sample, known: &Known, is_series: bool) -> Option<Finding> {
    let fit = |allowance| {
        let (digits, candidates) = fit::grids(sample, &known.ellipsoids, allowance)
            .or_else(|| (!is_series).then(|| fit::grids(sample, &[], allowance))?)?;
        Some((digits, Finding { candidates, allowance, is_fitted: true }))
    };
    let (digits, finding) =
        CLOSE.into_iter().filter(|_| sample.rows.len() >= FEWEST_POINTS).find_map(fit)?;
    let is_chosen = digits <= CHOSEN_DIGITS && finding.candidates[0].zone().is_none();
    (!is_series || is_chosen).then_some(finding)
}

/// A named grid goes first even if a series' error is needed to explain it, since a fit would take
/// that error into its parameters.
pub fn search(sample: &Sample, known: &Known) -> Option<Finding> {
    let mut near = known.fixed(sample);
    if near.is_empty() {
        near = known.chosen(sample);
    }
    let mut ranked = near.clone();
    ranked.sort_by_cached_key(|candidate| (candidate.unlikeliness(sample) * 1e9) as u64);
    let Some(likeliest) = ranked.first() else { return fitted(sample, known, false) };
    let with_likeliest = || {
        let allowance = CLOSE.into_iter().find(|&own| likeliest.fits(sample, own, 1.0))?;
        named(&ranked, sample, allowance)
    };
    let [error, rounding] = likeliest.easting_error(sample);
    closest(&near, likeliest, sample)
        .or_else(with_likeliest)
        .or_else(|| fitted(sample, known, error < EASTING_ERROR + 2.0 * rounding))
        .or_else(|| named(&ranked, sample, Allowance::Loose))
}
