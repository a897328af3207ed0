//! The numbers in a routine's compiled code. Comments lie, and these do not.

use widetm::Ellipsoid;

use crate::notation::units::LENGTHS;

#[derive(Clone, Default)]
pub struct Constants {
    /// Their sizes, each as its source would have written it.
    sizes: Vec<f64>,
}

impl Constants {
    pub fn new(numbers: impl IntoIterator<Item = f64>) -> Self {
        let written = |number: f64| {
            let single = number as f32;
            Some(single)
                .filter(|&single| f64::from(single) == number)
                .and_then(|single| single.to_string().parse().ok())
        };
        let both = |number: f64| [Some(number.abs()), written(number.abs())];
        let mut sizes: Vec<f64> = numbers
            .into_iter()
            .filter(|number| number.is_normal())
            .flat_map(both)
            .flatten()
            .collect();
        sizes.sort_by(f64::total_cmp);
        sizes.dedup();
        Self { sizes }
    }

    pub fn between(&self, low: f64, high: f64) -> &[f64] {
        let [start, end] = [
            self.sizes.partition_point(|&size| size < low),
            self.sizes.partition_point(|&size| size <= high),
        ];
        &self.sizes[start..end.max(start)]
    }

    /// Whether it is there, in single precision or to 13 digits.
    pub fn has(&self, number: f64) -> bool {
        let (size, single) = (number.abs(), f64::from(number.abs() as f32));
        !self.between(size * (1.0 - 1e-13), size * (1.0 + 1e-13)).is_empty()
            || !self.between(single, single).is_empty()
    }

    /// Whether it is there to ten digits or more, which tell GRS 80 from WGS 84.
    pub fn has_rounded(&self, number: f64) -> bool {
        let rounded =
            |digits: usize| format!("{number:.0$e}", digits - 1).parse().unwrap_or(number);
        self.has(number) || (10..=13).any(|digits| self.has(rounded(digits)))
    }

    pub fn has_length(&self, metres: f64) -> bool {
        LENGTHS.iter().any(|(_, count)| self.has(metres * count))
    }

    /// The axes of the named ellipsoids that are there.
    pub fn named_axes(&self) -> impl Iterator<Item = f64> {
        let axes =
            Ellipsoid::names().flat_map(Ellipsoid::from_name).map(|own| own.semi_major_axis());
        axes.filter(|&axis| self.has_length(axis) || self.has_length(0.9996 * axis))
    }

    /// In metres, those that are lengths within this range in some unit.
    pub fn lengths_between(&self, low: f64, high: f64) -> Vec<f64> {
        let in_unit = |&(_, count): &(&str, f64)| {
            self.between(low * count, high * count).iter().map(move |size| size / count)
        };
        LENGTHS
            .iter()
            .flat_map(in_unit)
            .map(|metres| format!("{metres:.14e}").parse().unwrap_or(metres))
            .collect()
    }

    /// Whether there is a flattening or an eccentricity like the Earth's, a minor axis, or UTM's scale.
    pub fn has_ellipsoid(&self) -> bool {
        let ranges = [
            (293.0, 301.0),
            (0.0033, 0.00342),
            (0.0066, 0.00687),
            (0.0814, 0.0828),
            (0.99959, 0.99961),
        ];
        ranges.into_iter().any(|(low, high)| !self.between(low, high).is_empty())
            || !self.lengths_between(6.355e6, 6.358e6).is_empty()
    }

    /// Whether there is a number of the Earth's size, or the length of a degree on it.
    pub fn has_earth(&self) -> bool {
        [(6.3e6, 6.41e6), (1.1e5, 1.12e5)]
            .into_iter()
            .any(|(low, high)| !self.lengths_between(low, high).is_empty())
    }
}
