//! `forward`, `inverse` and `transfer`: each row with its results appended.

mod appended;
pub mod check;
pub mod references;
mod slips;
mod watch;

use std::io::{self, Write};

use clap::ArgMatches;
use widetm::Ellipsoid;
use widetm::utm::{Hemisphere, Zone};

use crate::convert::appended::Appended;
use crate::convert::watch::{Doubt, Watch, is_far};
use crate::failure::{Outcome, Verdict};
use crate::grid_options::{self, Utm};
use crate::grids::system::{Results, System};
use crate::notation::role::Role;
use crate::notation::zones::{AnyZone, NORTHINGS_OF_BAND_S, Side, ZoneName};
use crate::table::{Batch, Table};

/// From a system to latitude and longitude, and from there to a system. One of the two may be missing.
struct Conversion {
    source: Option<System>,
    target: Option<System>,
    with_factors: bool,
}

/// A batch on its way.
#[derive(Default)]
struct Work {
    source_zones: Vec<Option<AnyZone>>,
    geodetic: Results,
    planar: Results,
    target_zones: Vec<Option<AnyZone>>,
}

/// The source and the target.
type Systems = Outcome<[Option<System>; 2]>;

pub fn forward(system: System, _: &ArgMatches) -> Systems {
    Ok([None, Some(system)])
}

pub fn inverse(system: System, _: &ArgMatches) -> Systems {
    Ok([Some(system), None])
}

pub fn transfer(system: System, options: &ArgMatches) -> Systems {
    let target = grid_options::system(options, "to-", system.grid.definition().ellipsoid)?;
    // With no points, this checks the ellipsoids alone.
    system.grid.transfer_slices(&target.grid, &[], &[], &mut [], &mut [])?;
    Ok([Some(system), Some(target)])
}

impl Conversion {
    /// The system that the first flags name.
    fn named(&self) -> &System {
        self.source.as_ref().or(self.target.as_ref()).expect("a conversion has a system")
    }

    /// The error is that of the first point to fail.
    fn convert(&self, inputs: [&[f64]; 2], work: &mut Work) -> widetm::Result<()> {
        let (mut angles, mut outcome) = (inputs, Ok(()));
        if let Some(source) = &self.source {
            outcome =
                source.inverse(inputs, self.with_factors, &mut work.geodetic, &work.source_zones);
            angles = [&work.geodetic[0], &work.geodetic[1]];
        }
        let onward = |target: &System| {
            target.forward(angles, self.with_factors, &mut work.planar, &mut work.target_zones)
        };
        outcome.and(self.target.as_ref().map_or(Ok(()), onward))
    }

    /// An array call names its first failure only, so a failed point is asked again alone.
    fn cause(&self, [north, east]: [f64; 2], zone: Option<AnyZone>) -> String {
        let outcome = self.convert(
            [&[north], &[east]],
            &mut Work { source_zones: vec![zone], ..Work::default() },
        );
        outcome.err().map(|error| error.to_string()).unwrap_or_default()
    }
}

/// What the flags say about zones.
struct ZoneRules {
    unit: f64,
    hemisphere: Option<Hemisphere>,
    /// The zone that the named grid is.
    own: Option<Zone>,
    /// The number of a zone that was named with an S, while that may have meant the band.
    lettered: Option<i32>,
}

impl ZoneRules {
    fn new(conversion: &Conversion, options: &ArgMatches) -> Self {
        let lettered = match options.get_one("utm") {
            Some(&Utm::One(ZoneName { number, side: Side::LetterS }))
                if conversion.source.is_some() =>
            {
                Some(number)
            }
            _ => None,
        };
        let hemisphere = options.try_get_one::<String>("hemisphere").ok().flatten();
        Self {
            unit: conversion.named().grid.definition().length_unit,
            hemisphere: hemisphere
                .map(|word| if word == "south" { Hemisphere::South } else { Hemisphere::North }),
            own: conversion.named().own_zone(),
            lettered,
        }
    }

    fn fits_band_s(&self, northing: f64) -> bool {
        NORTHINGS_OF_BAND_S.contains(&(northing * self.unit))
    }

    fn zone(&self, batch: &Batch, index: usize) -> Result<AnyZone, &'static str> {
        let name = batch.zones[index].ok_or(
            "the zone is none of the forms 55, -55, 55H and 55 south, or its parts disagree",
        )?;
        name.resolve(batch.values[0][index] * self.unit, self.hemisphere)
    }

    fn doubt(&self, batch: &Batch, index: usize) -> Option<Doubt> {
        let name = batch.zones.get(index).copied().flatten();
        let other = self.own.filter(|&own| name.is_some_and(|name| name.contradicts(own)));
        let is_open = || {
            self.fits_band_s(batch.values[0][index])
                && !matches!(name, Some(ZoneName { side: Side::Known(_), .. }))
        };
        other
            .map(Doubt::OtherZone)
            .or_else(|| self.lettered.filter(|_| is_open()).map(Doubt::BandS))
    }
}

pub fn run(systems: fn(System, &ArgMatches) -> Systems, options: &ArgMatches) -> Outcome<Verdict> {
    let [source, target] = systems(grid_options::system(options, "", Ellipsoid::WGS84)?, options)?;
    let appended = Appended::new(target.as_ref(), source.is_some(), options);
    let conversion = Conversion { source, target, with_factors: appended.has_factors() };
    let (is_planar, named) = (conversion.source.is_some(), conversion.named());
    let (needs_zones, is_strict) = (is_planar && named.has_zones(), options.get_flag("strict"));
    let (mut rules, mut watch) = (ZoneRules::new(&conversion, options), Watch::new(is_planar));
    let mut table = Table::open(
        options,
        &if is_planar { Role::PLANAR } else { Role::GEODETIC },
        Some(rules.unit),
    )?;
    if needs_zones && !table.has_zones() {
        return Err("--utm auto needs a column of zones; name it with --zone".to_owned().into());
    }
    let mut output = io::stdout().lock();
    output.write_all(appended.header(&table).as_bytes())?;

    let (mut batch, mut work, mut text) = (Batch::default(), Work::default(), Vec::new());
    let (packed, marks) =
        (table.packing_doubt().map(Doubt::Packed), [table.separator(), table.decimal_mark()]);
    let mut is_first = true;
    while table.read(&mut batch)? {
        let [north, east, ..] = &batch.values;
        // A file that goes beyond band S is not of that band.
        if std::mem::take(&mut is_first)
            && 10
                * north
                    .iter()
                    .filter(|&&north| north.is_finite() && !rules.fits_band_s(north))
                    .count()
                > north.len()
        {
            rules.lettered = None;
        }
        if needs_zones {
            work.source_zones =
                (0..north.len()).map(|index| rules.zone(&batch, index).ok()).collect();
        }
        // Each failure shows as NaN, and is reported with its row.
        let _ = conversion.convert([north, east], &mut work);
        let results = if conversion.target.is_some() { &work.planar } else { &work.geodetic };
        let [lat, lon, ..] = if is_planar { &work.geodetic } else { &batch.values };
        text.clear();
        for (index, row) in batch.rows().enumerate() {
            let (given, zone) =
                ([north[index], east[index]], work.source_zones.get(index).copied().flatten());
            let mut is_bad = results[0][index].is_nan();
            if is_bad {
                let of_zone = needs_zones.then(|| rules.zone(&batch, index).err()).flatten();
                table.report(&row, || {
                    of_zone.map_or_else(|| conversion.cause(given, zone), String::from)
                });
            }
            // A zone that was chosen for the point is never far from it.
            let far = |system: &System, zone| {
                system.grid_of(zone).is_some_and(|grid| is_far(grid, lat[index], lon[index]))
            };
            let target = conversion.target.as_ref().filter(|_| is_planar);
            let doubt = packed.or_else(|| {
                (!is_bad).then_some(())?;
                (rules.doubt(&batch, index))
                    .or_else(|| far(named, zone).then_some(Doubt::FarOutside))
                    .or_else(|| {
                        target
                            .is_some_and(|target| far(target, None))
                            .then_some(Doubt::FarOutsideTarget)
                    })
            });
            if let Some(doubt) = doubt {
                let system = target.filter(|_| doubt == Doubt::FarOutsideTarget).unwrap_or(named);
                watch.note(doubt, row.line, system.grid_of(zone).unwrap_or(&system.grid), given);
                if is_strict && !std::mem::replace(&mut is_bad, true) {
                    table.report(&row, || doubt.text());
                }
            }

            let point = (!is_bad).then(|| {
                (
                    results.each_ref().map(|result| result[index]),
                    work.target_zones.get(index).copied().flatten(),
                )
            });
            appended.push(&mut text, &row, point, marks);
        }
        output.write_all(&text)?;
    }
    let verdict = table.finish();
    watch.finish();
    Ok(verdict)
}
