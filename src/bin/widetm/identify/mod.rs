//! `identify`: the grid and the conventions behind a file of an old routine's inputs and results.

mod candidate;
mod fit;
mod known;
mod sample;
mod wording;

use std::io::{self, Write};

use clap::ArgMatches;

use crate::compare::length_text;
use crate::failure::{Outcome, Verdict, tell};
use candidate::{Allowance, Candidate};
use known::Known;
use sample::Sample;

/// With fewer different points no grid is fitted, and none is certain.
const FEWEST_POINTS: usize = 5;
const LONGEST_LIST: usize = 8;

struct Finding {
    /// The likeliest first. Each grid is there under all its names.
    candidates: Vec<Candidate>,
    allowance: Allowance,
    is_fitted: bool,
}

/// A named grid goes first even if a series' error is needed to explain it, since a fit would take
/// that error into its parameters.
fn search(sample: &Sample, known: &Known) -> Option<Finding> {
    use Allowance::{FinerPair, Loose, Rounding, Series, SingleArithmetic};
    let near = known.candidates(sample);
    let finding = |candidates: Vec<_>, allowance, is_fitted| {
        (!candidates.is_empty()).then_some(Finding { candidates, allowance, is_fitted })
    };
    let named = |allowance| {
        let fitting = near.iter().filter(|candidate| candidate.fits(sample, allowance, 1.0));
        finding(fitting.copied().collect(), allowance, false)
    };
    let fitted = |ellipsoids, allowance| {
        (sample.rows.len() >= FEWEST_POINTS)
            .then(|| finding(fit::grids(sample, ellipsoids, allowance), allowance, true))?
    };
    let allowances = [FinerPair, Rounding, Series, SingleArithmetic];
    (allowances.into_iter().find_map(named))
        .or_else(|| {
            allowances.into_iter().find_map(|allowance| {
                fitted(&known.ellipsoids[..], allowance).or_else(|| fitted(&[], allowance))
            })
        })
        .or_else(|| named(Loose))
}

fn write_field(output: &mut impl Write, label: &str, lines: &[String]) -> io::Result<()> {
    for (index, line) in lines.iter().take(LONGEST_LIST).enumerate() {
        writeln!(output, "{:13}{line}", if index == 0 { label } else { "" })?;
    }
    if lines.len() > LONGEST_LIST {
        writeln!(output, "{:13}and {} more", "", lines.len() - LONGEST_LIST)?;
    }
    Ok(())
}

impl Finding {
    fn doubts(&self, sample: &Sample, has_rivals: bool) -> Vec<String> {
        let causes = [
            (sample.rows.len() < FEWEST_POINTS, "there are too few points"),
            (has_rivals, "these points cannot tell it from the grids below"),
            (
                self.is_fitted,
                "these are the simplest numbers that fit, and are known to hold near these points alone",
            ),
            (
                self.allowance == Allowance::Series,
                "the residual is more than rounding, as from a truncated series",
            ),
            (
                self.allowance == Allowance::SingleArithmetic,
                "the residual is more than rounding, as from arithmetic in REAL*4",
            ),
            (
                self.allowance == Allowance::Loose,
                "no grid fits closely: the routine is poor, or has another projection",
            ),
        ];
        causes
            .iter()
            .filter(|(holds, _)| *holds)
            .map(|(_, cause)| format!("in doubt: {cause}"))
            .collect()
    }

    fn write(&self, sample: &Sample, output: &mut impl Write) -> io::Result<()> {
        let mut grids: Vec<&Candidate> = Vec::new();
        for candidate in &self.candidates {
            if !grids.iter().any(|other| other.is_same(candidate)) {
                grids.push(candidate);
            }
        }
        if self.allowance == Allowance::Loose {
            grids.sort_by(|first, second| {
                first.residuals(sample)[1].total_cmp(&second.residuals(sample)[1])
            });
        }
        let (best, rivals) = grids.split_first().expect("a finding has a candidate");
        let named = |candidate: &Candidate| {
            let unit = candidate.other_length().map(|name| format!(", but in {name}"));
            Some(format!(
                "{} {}{}",
                candidate.code?,
                candidate.definition.name,
                unit.unwrap_or_default()
            ))
        };
        let systems: Vec<_> =
            self.candidates.iter().filter(|other| other.is_same(best)).filter_map(named).collect();
        let [worst, mean] = best.residuals(sample).map(length_text);
        let mut verdict = self.doubts(sample, !rivals.is_empty());
        if verdict.is_empty() {
            verdict.push("certain: no other known grid fits within the file's rounding".into());
        }
        let points = match (sample.rows.len() as u64, sample.rows_in_file) {
            (used, all) if used == all => used.to_string(),
            (used, all) => format!("{used} of {all}"),
        };
        write_field(output, "points", &[points])?;
        write_field(output, "flags", &[best.flags()])?;
        write_field(output, "EPSG", &systems)?;
        write_field(output, "residual", &[format!("{worst} at worst, {mean} RMS")])?;
        write_field(output, "verdict", &verdict)?;
        write_field(
            output,
            "also fits",
            &rivals.iter().map(|rival| rival.flags()).collect::<Vec<_>>(),
        )?;
        writeln!(output, "\n# For a description:")?;
        if sample.rows.iter().all(|row| row.storing[2] > row.printing[2]) {
            writeln!(output, "real = 4")?;
        }
        best.description().iter().try_for_each(|line| writeln!(output, "{line}"))
    }
}

pub fn run(options: &ArgMatches) -> Outcome<Verdict> {
    let (sample, verdict) = Sample::read(options)?;
    let known = Known::new();
    if let Some(finding) = search(&sample, &known) {
        finding.write(&sample, &mut io::stdout().lock())?;
        return Ok(verdict);
    }
    writeln!(io::stdout(), "no transverse Mercator grid fits")?;
    let swaps = [
        (sample.swapped(0), "the two angles"),
        (sample.swapped(2), "the two lengths"),
        (sample.swapped(0).swapped(2), "both pairs"),
    ];
    match swaps.iter().find(|(swapped, _)| !known.candidates(swapped).is_empty()) {
        Some((_, which)) => tell(format_args!(
            "one does with {which} swapped; name the columns with --lat, --lon, --northing and --easting"
        )),
        None if sample.rows.len() < FEWEST_POINTS => {
            tell(format_args!(
                "no named grid does, and fitting one takes {FEWEST_POINTS} different points"
            ));
        }
        None => {
            tell("the projection may be another, or the rows may be of several zones or datums")
        }
    }
    Ok(Verdict::Failed)
}
