//! `check`: how far an old routine's results are from the right ones.

use std::io::{self, Write};

use super::claims::Judge;
use crate::failure::{Failure, Outcome, Verdict, tell};
use crate::grids::request::Request;
use crate::grids::system::Results;
use crate::notation::prose::length_text;
use crate::table::Table;
use crate::table::batch::Batch;
use crate::table::hints::{Hints, Wanted};

pub struct Options {
    pub grid: Request,
    pub file: Hints,
    /// In metres on the ground.
    pub tolerance: Option<f64>,
}

/// One row's error, in metres.
#[derive(Clone, Copy)]
struct Miss {
    on_ground: f64,
    north: f64,
    east: f64,
    line: u64,
    lat: f64,
    lon: f64,
}

pub fn run(options: &Options) -> Outcome<Verdict> {
    let system = options.grid.system()?;
    let unit = system.definition.length_unit;
    let mut table = Table::open(&options.file, Wanted::results(Some(unit)))?;
    let (mut batch, mut results) = (Batch::default(), Results::default());
    let (mut count, mut norm, mut worst) = (0_u64, 0.0_f64, None::<Miss>);
    let (mut judge, mut doubt) = (Judge::new(Some(&system), options.grid.datum(), false), None);
    while table.read(&mut batch)? {
        let mut claims = table.claims().iter().chain(batch.claims.iter().flatten());
        doubt = doubt.or_else(|| claims.find_map(|&claim| judge.doubt(claim, None)));
        let [lat, lon, ..] = &batch.values;
        // Each failure shows as NaN, and is reported with its row.
        let _ = system.forward([lat, lon], true, &mut results, &mut Vec::new());
        let [right_northing, right_easting, scale, _] = &results;
        for index in 0..batch.count() {
            let [lat, lon, northing, easting] = batch.values.each_ref().map(|column| column[index]);
            let (north, east) = (
                (northing - right_northing[index]) * unit,
                (easting - right_easting[index]) * unit,
            );
            let miss = Miss {
                on_ground: north.hypot(east) / scale[index],
                north,
                east,
                line: batch.line(index),
                lat,
                lon,
            };
            if miss.on_ground.is_nan() {
                batch.reject(index, || {
                    system
                        .forward([&[lat], &[lon]], true, &mut Results::default(), &mut Vec::new())
                        .err()
                        .map(|error| error.to_string())
                        .unwrap_or_default()
                });
                continue;
            }
            (count, norm) = (count + 1, norm.hypot(miss.on_ground));
            worst = worst.filter(|worst| worst.on_ground >= miss.on_ground).or(Some(miss));
        }
        table.report_bad_rows(&batch);
    }
    let rows = table.finish();
    if let Some(doubt) = doubt {
        tell(format_args!("warning: {}", doubt.text()));
    }
    let worst =
        worst.ok_or(Failure::Refused("the file has no row that could be checked".into()))?;

    let mut output = io::stdout().lock();
    let metres = |length: f64| format!("{length:.9} m ({})", length_text(length));
    writeln!(output, "points       {count}")?;
    writeln!(output, "worst error  {} on the ground", metres(worst.on_ground))?;
    writeln!(output, "RMS error    {} on the ground", metres(norm / (count as f64).sqrt()))?;
    writeln!(
        output,
        "worst at     line {}, latitude {}, longitude {}",
        worst.line, worst.lat, worst.lon
    )?;
    writeln!(
        output,
        "off there by {:+.9} m in northing, {:+.9} m in easting",
        worst.north, worst.east
    )?;
    let Some(tolerance) = options.tolerance else { return Ok(rows) };
    let is_met = worst.on_ground <= tolerance;
    writeln!(output, "tolerance    {tolerance} m is {}", if is_met { "met" } else { "exceeded" })?;
    Ok(if is_met { rows } else { Verdict::Failed })
}
