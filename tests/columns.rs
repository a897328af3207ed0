//! How the command reads a table's columns. The coordinates are PROJ's and GeoConvert's.

#[path = "common/command.rs"]
mod command;

use command::*;

const FORWARD: &str = "forward --utm auto --decimals 1";
const INVERSE: &str = "inverse --utm auto --decimals 0";
/// (48.8584, 2.2945)
const PARIS: &str = "5411954.9,448252.0,31north";

/// The last row gets these results, with no message.
#[track_caller]
fn assert_ends(arguments: &str, input: &str, results: &str) {
    let run = run(arguments, input);
    let last = run.output.lines().last().unwrap_or_default().replace([' ', '\t', ';'], ",");
    assert!(
        run.status == 0 && run.messages.is_empty() && last.ends_with(results),
        "{input}: {run:?}"
    );
}

#[test]
fn a_stray_quote_swallows_no_row() {
    let place = "48.8584,2.2945";
    for (table, count) in [
        (format!("name,lat,lon\n\"Old mill,{place}\nB,{place}\npipe 5\",{place}\n"), 3),
        (format!("name,lat,lon\n\"Old mill,{place}\n\"B\",{place}\n"), 2),
        (format!("name,lat,lon\nA,{place}\n\"B,{place}\n"), 2),
        (format!("name,lat,lon,note\n\"a,b\",{place},\"wide\nB,{place},5\"\n"), 2),
        (format!("name,lat,lon\n\"stray,{place}\n\"two\nlines\",{place}\n"), 2),
        (format!("name,lat,lon\n\"a, b, c\nd\",{place}\n"), 1),
        (format!("lat,lon,note\n{place},\"first\n\nthird, and, last\"\n"), 1),
    ] {
        let run = run(FORWARD, &table);
        assert!(run.status == 0 && run.output.matches(PARIS).count() == count, "{table}: {run:?}");
    }
}

#[test]
fn a_row_that_may_be_commented_out_gets_a_warning() {
    for rows in ["A,48,2\n#B,48,2", "11,48,2\n#12,48,2"] {
        let run = run(FORWARD, format!("name,lat,lon\n{rows}\n"));
        assert!(
            run.status == 0 && run.messages.contains("line 3: the row starts as a comment"),
            "{run:?}"
        );
    }
    for rows in ["#A,48,2\n#B", "A,48,2\n#12", "# A,48,2\nB"] {
        assert_ends(FORWARD, &format!("name,lat,lon\n{rows},48.8584,2.2945\n"), PARIS);
    }
}

#[test]
fn thousands_are_told_by_the_flag_or_by_other_numbers() {
    for (flags, table) in [
        (" --decimal point", "northing;easting\n5411955;448,252"),
        ("", "northing;easting\n5,411,955;448,252"),
        ("", "northing\teasting\n5.411.955\t448.252"),
    ] {
        let run = run(&format!("inverse --utm 31N --decimals 0{flags}"), table);
        assert!(run.status == 0 && run.output.replace(',', ".").ends_with("2.294500\n"), "{run:?}");
    }
    assert_eq!(run("inverse --utm 31N", "northing;easting\n5411954.9;448,252").status, 1);
}
