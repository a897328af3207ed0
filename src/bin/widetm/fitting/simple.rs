//! The simplest number that a measurement allows.

pub const PARTS_OF_A_DEGREE: [f64; 6] = [2.0, 4.0, 6.0, 12.0, 60.0, 3600.0];

/// The roundest number within `reach`, and its cost in digits. A multiple of `coarsest` costs none.
pub fn simplest(value: f64, reach: f64, coarsest: f64, more_parts: &[f64]) -> (f64, f64) {
    let mut parts: Vec<f64> =
        (0..16).map(|digits| 10_f64.powi(digits)).chain(more_parts.iter().copied()).collect();
    parts.sort_by(f64::total_cmp);
    let rounded =
        |parts: f64| ((value * parts / coarsest).round() * coarsest / parts + 0.0, parts.log10());
    parts
        .into_iter()
        .map(rounded)
        .find(|(number, _)| (number - value).abs() <= reach)
        .unwrap_or((value, 16.0))
}

/// A false origin may be round in the file's unit, or in metres.
pub fn simplest_length(value: f64, reach: f64, unit: f64) -> (f64, f64) {
    let own = simplest(value, reach, if unit > 1.0 { 1e3 } else { 1e6 }, &[2.0, 20.0]);
    let (metres, digits) = simplest(value * unit, reach * unit, 1e6, &[2.0, 20.0]);
    if digits + 0.3 < own.1 { (metres / unit, digits + 0.3) } else { own }
}
