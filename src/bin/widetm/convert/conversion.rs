//! From a system to latitude and longitude, and from there to a system. Either may be missing.

use super::labels::{Label, Point};
use super::options::{Options, Source, Target};
use crate::failure::Outcome;
use crate::grids::request::Utm;
use crate::grids::system::{Results, System};
use crate::notation::datums::Datum;
use crate::notation::national::Lettering;
use crate::notation::references::Scheme;
use crate::notation::role::Role;
use crate::notation::zones::{AnyZone, Side, ZoneName};
use crate::table::batch::Batch;
use crate::table::hints::{Wanted, Zones};

pub struct Conversion {
    pub source: Option<System>,
    pub target: Option<System>,
    pub label: Option<Label>,
    /// That of the first flags' grid, if its text names one.
    pub datum: Option<Datum>,
    with_factors: bool,
}

/// A batch on its way.
#[derive(Default)]
pub struct Work {
    pub source_zones: Vec<Option<AnyZone>>,
    pub geodetic: Results,
    pub planar: Results,
    target_zones: Vec<Option<AnyZone>>,
    /// One for each row, and perhaps more that are kept for their memory.
    pub labels: Vec<String>,
}

impl Conversion {
    pub fn new(options: &Options) -> Outcome<Self> {
        let source = match &options.source {
            Source::Grid(request) => Some(request.system()?),
            _ => None,
        };
        let (target, label) = match options.target {
            Target::Angles => (None, None),
            Target::Mgrs { digits } => (None, Some(Label::Mgrs { digits })),
            Target::Grid(ref request, extra) => {
                let system = request.system()?;
                let label = Label::of_grid(&system, extra)?;
                (Some(system), label)
            }
        };
        if let Some((source, target)) = source.as_ref().zip(target.as_ref()) {
            source.check_transfer(target)?;
        }
        let with_factors = options.output.has_scale || options.output.has_convergence;
        let datum = match (&options.source, &options.target) {
            (Source::Grid(request), _) | (_, Target::Grid(request, _)) => request.datum(),
            _ => None,
        };
        Ok(Self { source, target, label, datum, with_factors })
    }

    /// The system that the first flags name.
    pub fn named(&self) -> Option<&System> {
        self.source.as_ref().or(self.target.as_ref())
    }

    pub fn length_unit(&self) -> f64 {
        self.named().map_or(1.0, |system| system.definition.length_unit)
    }

    pub fn wanted(&self, source: &Source) -> Wanted {
        let (roles, scheme): (&[Role], _) = match *source {
            Source::Angles => (&Role::GEODETIC, None),
            Source::Grid(_) => (
                &Role::PLANAR,
                self.named()
                    .and_then(|system| Lettering::of(&system.definition))
                    .map(Scheme::National),
            ),
            // The table gives such a reference as its latitude and longitude.
            Source::Mgrs(anchor) => (&[Role::Reference], Some(Scheme::Mgrs(anchor))),
        };
        let utm = if let Source::Grid(request) = source { request.utm() } else { None };
        let zones = match (utm, self.named().and_then(System::own_zone)) {
            (Some(Utm::Auto(hemisphere)), _) => Zones::Whole(hemisphere),
            (Some(Utm::One(ZoneName { number, side: Side::Unsaid })), _) => Zones::Side(number),
            (_, own) => own.map_or(Zones::Nothing, |own| Zones::Agreement(own.number())),
        };
        Wanted { roles, zones, length_unit: Some(self.length_unit()), scheme, prints_rows: true }
    }

    /// The error is that of the first point to fail.
    fn project(&self, inputs: [&[f64]; 2], work: &mut Work) -> widetm::Result<()> {
        let mut outcome = Ok(());
        if let Some(source) = &self.source {
            outcome =
                source.inverse(inputs, self.with_factors, &mut work.geodetic, &work.source_zones);
        } else {
            for (angles, given) in work.geodetic.iter_mut().zip(inputs) {
                given.clone_into(angles);
            }
        }
        let [lat, lon, ..] = &work.geodetic;
        let onward = |target: &System| {
            target.forward([lat, lon], self.with_factors, &mut work.planar, &mut work.target_zones)
        };
        outcome.and(self.target.as_ref().map_or(Ok(()), onward))
    }

    /// An array call names its first failure only, so a failed point is asked again alone.
    fn cause(&self, [north, east]: [f64; 2], zone: Option<AnyZone>) -> String {
        let alone = &mut Work { source_zones: vec![zone], ..Work::default() };
        self.project([&[north], &[east]], alone)
            .err()
            .map(|error| error.to_string())
            .unwrap_or_default()
    }

    pub const fn results<'a>(&self, work: &'a Work) -> &'a Results {
        if self.target.is_some() { &work.planar } else { &work.geodetic }
    }

    pub fn convert(&self, batch: &mut Batch, work: &mut Work) {
        if self.project([&batch.values[0], &batch.values[1]], work).is_err() {
            for row in (0..batch.count()).filter(|&row| self.results(work)[0][row].is_nan()) {
                let (given, zone) =
                    (batch.pair(row), work.source_zones.get(row).copied().flatten());
                batch.reject(row, || self.cause(given, zone));
            }
        }
        let Some(label) = self.label else { return };
        work.labels.resize(batch.count().max(work.labels.len()), String::new());
        for (row, text) in work.labels.iter_mut().enumerate().take(batch.count()) {
            text.clear();
            let [angles, lengths] = [&work.geodetic, &work.planar].map(|results| {
                [0, 1].map(|axis| results[axis].get(row).copied().unwrap_or(f64::NAN))
            });
            let zone = work.target_zones.get(row).copied().flatten();
            if let Err(cause) = label.write(text, Point { angles, lengths, zone }) {
                batch.reject(row, || cause);
            }
        }
    }
}
