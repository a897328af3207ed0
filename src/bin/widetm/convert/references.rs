//! `forward --mgrs` and `inverse --mgrs`: to and from a column of grid references.

use std::io::{self, Write};

use clap::ArgMatches;
use widetm::mgrs;

use crate::convert::appended::Appended;
use crate::failure::{Outcome, Verdict, tell};
use crate::notation::role::Role;
use crate::table::{Batch, Table};

pub fn forward(options: &ArgMatches) -> Outcome<Verdict> {
    let digits = options.get_one("digits").copied().unwrap_or(5);
    let mut table = Table::open(options, &Role::GEODETIC, Some(1.0))?;
    let (separator, doubt) = (char::from(table.separator()), table.packing_doubt());
    let refusal = doubt.filter(|_| options.get_flag("strict"));
    let mut output = io::BufWriter::new(io::stdout().lock());
    if let Some(header) = table.header() {
        writeln!(output, "{header}{separator}{}", table.unused_name("mgrs"))?;
    }
    let mut batch = Batch::default();
    while table.read(&mut batch)? {
        for (index, row) in batch.rows().enumerate() {
            let reference = match refusal {
                Some(cause) => Err(cause.to_owned()),
                None => mgrs::forward(batch.values[0][index], batch.values[1][index], digits)
                    .map_err(|error| error.to_string()),
            };
            writeln!(
                output,
                "{}{separator}{}{}",
                row.cells,
                reference.as_deref().unwrap_or("NaN"),
                row.comment
            )?;
            if let Err(cause) = reference {
                table.report(&row, || cause);
            }
        }
        output.flush()?;
    }
    output.flush()?;
    let verdict = table.finish();
    doubt.inspect(|doubt| tell(format_args!("warning: {doubt}")));
    Ok(verdict)
}

/// The table gives a reference as its latitude and longitude.
pub fn inverse(options: &ArgMatches) -> Outcome<Verdict> {
    let (mut table, appended) =
        (Table::open(options, &[Role::Reference], Some(1.0))?, Appended::new(None, true, options));
    let mut output = io::stdout().lock();
    output.write_all(appended.header(&table).as_bytes())?;
    let (mut batch, mut text, marks) =
        (Batch::default(), Vec::new(), [table.separator(), table.decimal_mark()]);
    while table.read(&mut batch)? {
        text.clear();
        for (index, row) in batch.rows().enumerate() {
            let point = batch.values.each_ref().map(|column| column[index]);
            if point[0].is_nan() {
                table.report(&row, String::new);
            }
            appended.push(&mut text, &row, Some((point, None)), marks);
        }
        output.write_all(&text)?;
    }
    Ok(table.finish())
}
