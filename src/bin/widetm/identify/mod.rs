//! `identify`: the grid and the conventions behind a file of an old routine's inputs and results.

mod candidate;
mod choice;
mod fit;
mod known;
mod sample;
mod search;
mod wording;

use std::io::{self, Write};

use crate::failure::{Outcome, Verdict, tell};
use crate::notation::prose::length_text;
use crate::table::hints::Hints;
use candidate::{Allowance, Candidate};
use known::Known;
use sample::{Row, Sample};
use search::{FEWEST_POINTS, Finding};

const LONGEST_LIST: usize = 8;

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
                "the residual is large, as from a poor series; a datum shift or another projection could do that too",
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
        best.description(sample).iter().try_for_each(|line| writeln!(output, "{line}"))
    }
}

pub fn run(file: &Hints) -> Outcome<Verdict> {
    let (sample, verdict) = Sample::read(file)?;
    let known = Known::new();
    let finding = search::search(&sample, &known);
    let best = finding.as_ref().map(|finding| finding.candidates[0]);
    // The origin of a grid is a row of zeros too.
    let is_real = |row: &Row| {
        best.is_some_and(|best| {
            best.fits(&Sample { rows: vec![*row], ..Sample::default() }, Allowance::Loose, 1.0)
        })
    };
    let fills: Vec<_> = sample.suspects.iter().filter(|(_, row)| !is_real(row)).collect();
    for (line, _) in fills.iter().take(LONGEST_LIST) {
        tell(format_args!(
            "line {line}: it has a fill value or zeros for a result, and is left out"
        ));
    }
    if fills.len() > LONGEST_LIST {
        tell("so are more rows like these");
    }
    if let Some(finding) = finding {
        finding.write(&sample, &mut io::stdout().lock())?;
        return Ok(if fills.is_empty() { verdict } else { Verdict::Failed });
    }
    writeln!(io::stdout(), "no transverse Mercator grid fits")?;
    let swaps = [
        (sample.swapped(0), "the two angles"),
        (sample.swapped(2), "the two lengths"),
        (sample.swapped(0).swapped(2), "both pairs"),
    ];
    match swaps
        .iter()
        .find(|(swapped, _)| !known.fixed(swapped).is_empty() || !known.chosen(swapped).is_empty())
    {
        Some((_, which)) => tell(format_args!(
            "one does with {which} swapped; name the columns with --lat, --lon, --northing and --easting"
        )),
        None if sample.rows.len() < FEWEST_POINTS => {
            tell(format_args!(
                "no named grid does, and fitting one takes {FEWEST_POINTS} different points"
            ));
        }
        None => {
            tell("the projection may be another, or the rows may be of several grids or datums")
        }
    }
    Ok(Verdict::Failed)
}
