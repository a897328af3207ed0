//! `forward`, `inverse` and `transfer`: each row with its results appended.

mod appended;
pub mod check;
mod claims;
mod conversion;
mod doubts;
mod labels;
pub mod options;
mod slips;
mod watch;
mod zoning;

use std::io::{self, Write};

use crate::failure::{Outcome, Verdict};
use crate::table::Table;
use crate::table::batch::Batch;
use appended::Appended;
use conversion::{Conversion, Work};
use options::Options;
use watch::Watch;
use zoning::Zoning;

pub fn run(options: &Options) -> Outcome<Verdict> {
    let mut conversion = Conversion::new(options)?;
    let mut table = Table::open(&options.file, conversion.wanted(&options.source))?;
    let mut zoning = Zoning::new(&options.source, &mut conversion, &mut table)?;
    let mut watch = Watch::new(&conversion, &mut table, options.output.is_strict);
    let appended = Appended::new(&conversion, &options.output, &table);

    let mut output = io::stdout().lock();
    output.write_all(appended.header(&table).as_bytes())?;
    let (mut batch, mut work, mut text) = (Batch::default(), Work::default(), Vec::new());
    while table.read(&mut batch)? {
        zoning.resolve(&mut batch, &mut work.source_zones);
        conversion.convert(&mut batch, &mut work);
        watch.doubt(&mut batch, &work, &zoning);
        appended.write(&batch, &work, &mut text);
        table.report_bad_rows(&batch);
        output.write_all(&text)?;
    }
    let verdict = table.finish();
    watch.finish();
    Ok(verdict)
}
