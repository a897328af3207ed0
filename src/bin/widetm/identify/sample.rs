//! Some of a file's rows, and how far rounding may have moved their numbers.

use crate::failure::{Outcome, Verdict};
use crate::table::Table;
use crate::table::batch::Batch;
use crate::table::hints::{Hints, Wanted};

/// A longer file is thinned evenly to between half as many rows and this many.
const MOST_ROWS: usize = 512;

/// Latitude, longitude, northing and easting, in the file's own units.
pub type Numbers = [f64; 4];

#[derive(Clone, Copy)]
pub struct Row {
    pub values: Numbers,
    /// Half of the last digit that the column shows.
    pub printing: Numbers,
    /// Half a step of REAL*4, where the whole column could have been one.
    pub storing: Numbers,
}

#[derive(Clone, Default)]
pub struct Sample {
    pub rows: Vec<Row>,
    pub rows_in_file: u64,
    /// Rows that may be a routine's way of failing, each with its line. They are not among the others.
    pub suspects: Vec<(u64, Row)>,
}

/// Whether a pair is all zeros, or a number is all nines, as -999 and 9999.99 are.
fn is_suspect(values: Numbers) -> bool {
    let is_nines = |value: &f64| {
        value.abs() > 999.0 - 1e-9
            && (value.abs() as f32).to_string().trim_start_matches(['9', '.']).is_empty()
    };
    values.chunks(2).any(|pair| pair == [0.0; 2])
        || values.iter().any(is_nines)
        || values[0] == values[1] && values[0].abs() >= 99.0
}

/// The powers of ten of a number's first and last digits, when written with at most `most` digits.
fn digits(value: f64, most: usize) -> [i32; 2] {
    let text = format!("{:.*e}", most - 1, value.abs());
    let (mantissa, exponent) = text.split_once('e').expect("the format has an exponent");
    let first: i32 = exponent.parse().expect("the exponent is a number");
    [first, first + 2 - mantissa.trim_end_matches('0').len() as i32]
}

/// A column shows a fixed number either of decimals or of digits. Zeros at the end may be left out.
fn half_digits(column: &[f64], most: usize) -> Vec<f64> {
    let shown = || column.iter().filter(|&&value| value != 0.0).map(|&value| digits(value, most));
    let finest = shown().map(|[_, last]| last).fold(0, i32::min);
    let longest = shown().map(|[first, last]| first - last).fold(0, i32::max);
    let last = |value| finest.max(digits(value, most)[0] - longest).min(0);
    column.iter().map(|&value| 10_f64.powi(last(value)) / 2.0).collect()
}

fn rounding(column: &[f64], is_angle: bool) -> Vec<[f64; 2]> {
    let mut printing = half_digits(column, 15);
    if is_angle {
        // The file may have had degrees, minutes and seconds.
        let seconds: Vec<_> = column.iter().map(|angle| angle * 3600.0).collect();
        let of_seconds = half_digits(&seconds, 14);
        printing.iter_mut().zip(of_seconds).for_each(|(own, other)| *own = own.max(other / 3600.0));
    }
    let is_single = column.iter().zip(&printing).all(|(&value, half_digit)| {
        let single = value as f32;
        (f64::from(single) - value).abs() <= 1.01 * half_digit
            || single.to_string().parse() == Ok(value)
    });
    let half_step = |value: f32| f64::from(value.next_up() - value) / 2.0;
    let storing =
        column.iter().map(|value| if is_single { half_step(value.abs() as f32) } else { 0.0 });
    printing.into_iter().zip(storing).map(Into::into).collect()
}

impl Sample {
    pub fn read(file: &Hints) -> Outcome<(Self, Verdict)> {
        let mut table = Table::open(file, Wanted::results(None))?;
        let (mut batch, mut kept) = (Batch::default(), Vec::<Numbers>::new());
        let (mut rows_in_file, mut step, mut suspects) = (0, 1, Vec::new());
        while table.read(&mut batch)? {
            for index in 0..batch.count() {
                let values = [0, 1, 2, 3].map(|column| batch.values[column][index]);
                if !values.iter().all(|value| value.abs() < 1e12) {
                    batch.reject(index, || "a number is too large for a coordinate".into());
                    continue;
                } else if is_suspect(values) {
                    let own = Row { values, printing: [0.0; 4], storing: [0.0; 4] };
                    suspects
                        .extend((suspects.len() < MOST_ROWS).then_some((batch.line(index), own)));
                    continue;
                }
                if rows_in_file % step == 0 {
                    kept.push(values);
                }
                if kept.len() > MOST_ROWS {
                    (kept, step) = (kept.into_iter().step_by(2).collect(), step * 2);
                }
                rows_in_file += 1;
            }
            table.report_bad_rows(&batch);
        }
        let verdict = table.finish();
        kept.sort_by(|first, second| first.partial_cmp(second).expect("none is NaN"));
        kept.dedup();
        if kept.is_empty() {
            return Err("the file has no row with four real coordinates".into());
        }
        let columns = [0, 1, 2, 3].map(|column| {
            rounding(&kept.iter().map(|row| row[column]).collect::<Vec<_>>(), column < 2)
        });
        let row = |(index, values): (usize, Numbers)| {
            let [printing, storing] =
                [0, 1].map(|kind| columns.each_ref().map(|column| column[index][kind]));
            Row { values, printing, storing }
        };
        Ok((
            Self { rows: kept.into_iter().enumerate().map(row).collect(), rows_in_file, suspects },
            verdict,
        ))
    }

    /// The same with the two columns from `first` exchanged.
    pub fn swapped(&self, first: usize) -> Self {
        let mut swapped = self.clone();
        for Row { values, printing, storing } in &mut swapped.rows {
            [values, printing, storing]
                .into_iter()
                .for_each(|numbers| numbers.swap(first, first + 1));
        }
        swapped
    }
}
