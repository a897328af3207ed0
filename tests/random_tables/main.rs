//! Tables of known places in random layouts, with decoy columns. The coordinates are GeoConvert's.
//!
//! No table is one that nobody could read: a southern zone says so somewhere, and bare numbers without a header
//! have north first.

#[path = "../common/command.rs"]
mod command;
#[path = "../common/mod.rs"]
mod common;
mod layouts;

use command::{Run, run};
use layouts::Table;

const TABLES: u64 = 2000;

/// How many rows have their right results, and how many have others.
fn judge(table: &Table, output: &str) -> [usize; 2] {
    let mut counts = [0, 0];
    for (row, expected) in output
        .lines()
        .rev()
        .zip(table.results.iter().rev())
        .filter(|(row, _)| !row.ends_with("NaN"))
    {
        let cells: Vec<_> = row
            .split([table.delimiter, ' '])
            .rev()
            .skip(usize::from(table.is_forward))
            .take(2)
            .collect();
        let tolerance = if table.is_forward { 0.02 } else { 1e-6 };
        let is_near = |(cell, value): (&&str, &f64)| {
            cell.replace(',', ".").parse().is_ok_and(|found: f64| (found - value).abs() < tolerance)
        };
        counts[usize::from(!cells.iter().rev().zip(expected).all(is_near))] += 1;
    }
    counts
}

/// Whether the table is read with no flag, or what went wrong.
fn check(table: &Table) -> Result<bool, String> {
    let (job, text) =
        (if table.is_forward { "forward --utm auto" } else { "inverse --utm auto" }, &table.text);
    let ensure = |holds: bool, fault: &str, run: &Run| {
        holds.then_some(()).ok_or(format!("{fault}\n{text}{}", run.messages))
    };
    let unaided = run(job, text);
    let ([right, wrong], is_read) = (judge(table, &unaided.output), unaided.status == 0);
    ensure(wrong == 0 && (!is_read || right == table.results.len()), "misread", &unaided)?;
    ensure(is_read || unaided.messages.contains("--"), "no flag is named", &unaided)?;

    let asked = if is_read { job.to_owned() } else { format!("{job} {}", table.flags.join(" ")) };
    let aided = if is_read { unaided } else { run(&asked, text) };
    ensure(judge(table, &aided.output) == [table.results.len(), 0], &asked, &aided)?;
    let mut flags = run(&format!("{asked} --explain"), text).output.trim().to_owned();
    flags.extend(
        table
            .flags
            .last()
            .filter(|flag| !is_read && flag.starts_with("--hemisphere"))
            .map(|flag| format!(" {flag}")),
    );
    let again = run(&format!("{job} {flags}"), text);
    ensure(
        (again.status, &again.output) == (0, &aided.output),
        &format!("explained as {flags}"),
        &again,
    )?;
    Ok(is_read)
}

#[test]
fn none_is_misread_and_most_need_no_flag() {
    let first: u64 = std::env::var("WIDETM_SEED").map_or(0, |seed| seed.parse().unwrap());
    let (mut counts, mut faults) = ([[0; 2]; 2], Vec::new());
    let half = |start: u64| {
        let tables = (start..start + TABLES / 2).map(Table::random);
        std::thread::spawn(move || {
            tables.map(|table| (table.has_header, check(&table))).collect::<Vec<_>>()
        })
    };
    for (has_header, outcome) in
        [first, first + TABLES / 2].map(half).into_iter().flat_map(|half| half.join().unwrap())
    {
        match outcome {
            Ok(is_read) => counts[usize::from(has_header)][usize::from(is_read)] += 1,
            Err(fault) => faults.push(fault),
        }
    }
    let [[bare_asked, bare_read], [asked, read]] = counts;
    println!(
        "with a header: {read} read, {asked} need a flag; without: {bare_read} read, {bare_asked} need a flag"
    );
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
    assert!(read >= 9 * asked && bare_read > bare_asked, "{counts:?}");
}
