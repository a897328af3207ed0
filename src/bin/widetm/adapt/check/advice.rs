//! The areas in which a routine that has failed might pass.

use super::area::Area;
use super::case::{Case, Probe, Weight};
use super::judge::Judgement;
use super::trial::Trial;

impl Trial<'_> {
    /// The parts of the Earth where no call has failed.
    pub fn clean_areas(&self, judgement: &Judgement, area: Area) -> Vec<Area> {
        let is_plain = |index: usize| {
            self.cases[index].weight == Weight::Ordinary && self.cases[index].probe == Probe::None
        };
        let is_good =
            |&index: &usize| is_plain(index) && judgement.faults().all(|fault| fault.case != index);
        let good: Vec<_> =
            (0..self.cases.len()).filter(is_good).map(|index| &self.cases[index]).collect();
        let round_the_good = |half: Area| {
            let span = |of: fn(&Case) -> f64| {
                let own =
                    good.iter().filter(|case| half.has(case.lat, case.lon)).map(|&case| of(case));
                own.fold([f64::MAX, f64::MIN], |[low, high], own| {
                    [low.min(own.ceil()), high.max(own.floor())]
                })
            };
            Area { lat: span(|case| case.lat), lon: span(|case| case.lon) }
        };
        let [north, south, east, west] = Area::HALVES.map(|(_, half)| half);
        let parts = [
            Area { lat: [-80.0, 84.0], ..Area::WHOLE },
            north,
            south,
            east,
            west,
            north.within(east),
            north.within(west),
            south.within(east),
            south.within(west),
        ];
        let is_clean = |part: &Area| {
            let has = |case: &Case| part.has(case.lat, case.lon);
            *part != area
                && !judgement.faults().any(|fault| has(&self.cases[fault.case]))
                && good.iter().filter(|case| has(case)).count() >= 4
        };
        parts
            .into_iter()
            .chain([Area::WHOLE, north, south].map(round_the_good))
            .map(|part| part.within(area))
            .filter(is_clean)
            .collect()
    }
}
