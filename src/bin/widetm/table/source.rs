//! Opens a table's file or standard input, and shows how much of it has been read.

use std::fs::File;
use std::io::{self, IsTerminal};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::hints::Hints;
use super::lines::Lines;
use crate::failure::Outcome;

/// indicatif draws on standard error, and only if that is a terminal.
fn progress_bar(size: Option<u64>) -> ProgressBar {
    let (bar, template) = match size {
        Some(size) => (ProgressBar::new(size), "{wide_bar} {bytes}/{total_bytes}, {eta} left"),
        None => (ProgressBar::new_spinner(), "{spinner} {bytes} read"),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear)
}

pub fn open(hints: &Hints, prints_rows: bool) -> Outcome<(Lines, ProgressBar)> {
    let encoding = hints.encoding.as_deref();
    // Rows on the terminal show the progress themselves, and a bar would garble them or the typing.
    let prints_rows = prints_rows && io::stdout().is_terminal();
    let bar = |size, is_typed: bool| {
        if prints_rows || is_typed { ProgressBar::hidden() } else { progress_bar(size) }
    };
    let Some(path) = &hints.path else {
        let progress = bar(None, io::stdin().is_terminal());
        return Ok((Lines::new(progress.wrap_read(io::stdin()), encoding)?, progress));
    };
    let cannot_read =
        |cause: &dyn std::fmt::Display| format!("cannot read {}: {cause}", path.display());
    let file = File::open(path).map_err(|error| cannot_read(&error))?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(cannot_read(&"it is a folder").into());
    }
    let progress = bar(metadata.is_file().then_some(metadata.len()), false);
    Ok((Lines::new(progress.wrap_read(file), encoding)?, progress))
}
