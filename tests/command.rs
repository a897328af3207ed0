//! The `widetm` command on files as people save them. The expected coordinates are PROJ's.

#[path = "common/command.rs"]
mod command;

use command::*;

/// (48.8584, 2.2945) and (51.2093, 3.2247) in zone 31 of UTM.
const PARIS: [&str; 2] = ["5411954.9099", "448252.0014"];
const BRUGGE: [&str; 2] = ["5673124.2476", "515696.0573"];
const FORWARD: &str = "forward --epsg 32631";

fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_clean_result() {
    for (delimiter, mark) in [(",", "."), (";", ","), ("\t", "."), (" ", ".")] {
        let styled = |text: &str| text.replace(',', delimiter).replace('.', mark);
        let clean = styled("name,lat,lon\nBéton,48.8584,2.2945\nBrugge,51.2093,3.2247\n");
        let expected = styled(&format!(
            "name,lat,lon,northing,easting\nBéton,48.8584,2.2945,{}\nBrugge,51.2093,3.2247,{}\n",
            PARIS.join(","),
            BRUGGE.join(",")
        ));
        let texts = [
            clean.clone(),
            clean.trim_end().into(),
            format!("\u{feff}{clean}"),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.replace('\n', &styled("\n\n,,\n")),
            format!("# exported\n{}", clean.replace("\nBrugge", "\n! checked\nBrugge")),
            format!("Survey of 2019, sheet 4\n\n{clean}"),
        ];
        let encoded = [
            utf_16(&format!("\u{feff}{clean}"), u16::to_le_bytes),
            utf_16(&format!("\u{feff}{clean}"), u16::to_be_bytes),
            utf_16(&clean, u16::to_le_bytes),
            clean.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
        ];
        for input in texts.map(String::into_bytes).into_iter().chain(encoded) {
            assert_prints(FORWARD, input, &expected);
        }
    }
}

#[test]
fn columns_and_angles_are_found_in_every_form() {
    for (flags, input) in [
        ("", "48.8584 2.2945"),
        ("", "Paris,48.8584,2.2945,33.5"),
        ("", "LONGITUDE,Height,Latitude (deg)\n2.2945,33,48.8584"),
        ("", "# lon lat\n2.2945 48.8584"),
        ("", "0.488584D+02  0.22945d1"),
        ("", "lat,lon\n48 51.504 N,2 17.67 E"),
        ("", "lat;lon\n48°51'30,24\"N;2°17'40,2\"E"),
        ("", "name,lat,lon\n\"Paris, \"\"Tour\"\"\nEiffel\",\"48.8584\",2.2945"),
        (" --lat y --lon x", "x,y\n2.2945,48.8584"),
        (" --lat 2 --lon 3", "17 48.8584 2.2945"),
    ] {
        let run = run(&format!("{FORWARD}{flags}"), input);
        let last_row = run.output.lines().last().unwrap_or_default().replace(',', ".");
        assert!(run.status == 0 && PARIS.iter().all(|value| last_row.contains(value)), "{run:?}");
        assert!(run.output.contains(input.lines().last().unwrap()), "{run:?}");
    }
}

#[test]
fn ambiguous_files_are_refused_with_the_cause() {
    assert_refused(FORWARD, "x,y\n2.2945,48.8584\n", "x is the northing to some");
    assert_refused(FORWARD, "17 48.8584 2.2945\n", "may be a point's number");
    assert_refused(FORWARD, "lat,latitude,lon\n48,49,2\n", "could be the latitude");
    assert_refused(FORWARD, "lat (rad),lon (rad)\n0.8,0.04\n", "says 'rad'");
    assert_refused(FORWARD, "point name lat lon\nA 48.8 2.2\n", "another number of cells");
    assert_refused(FORWARD, "", "no rows");
    assert_refused(FORWARD, b"PK\x03\x04 a workbook", "save the table as CSV");
    assert_refused("forward --epsg 32631 no-such-file.csv", "", "cannot read no-such-file.csv");
}

#[test]
fn bad_grids_are_refused_with_the_cause() {
    assert_refused("forward", "52 3", "name the grid");
    assert_refused("forward --epsg 3857", "52 3", "another projection");
    assert_refused("forward --utm 31I", "52 3", "band letter");
    assert_refused("forward --lon0 3 --a 6378137 --inv-f 0.0033", "52 3", "at least 10");
    assert_refused("transfer --epsg 32631 --to-epsg 23031", "5e6 5e5", "does not shift datums");
}

#[test]
fn a_bad_row_keeps_its_place() {
    let run = run(FORWARD, "lat,lon\n48.8584,2.2945\n\nnorth,3\n-9999,3\n#N/A,3\n51.2093,3.2247\n");
    let expected = format!(
        "lat,lon,northing,easting\n48.8584,2.2945,{}\nnorth,3,NaN,NaN\n-9999,3,NaN,NaN\n\
         #N/A,3,NaN,NaN\n51.2093,3.2247,{}\n",
        PARIS.join(","),
        BRUGGE.join(",")
    );
    assert_eq!((run.status, run.output), (1, expected));
    for cause in ["line 4: the latitude 'north'", "line 5: the latitude is past a pole", "line 6"] {
        assert!(run.messages.contains(cause), "{}", run.messages);
    }
}

#[test]
fn inverse_and_transfer() {
    let row = PARIS.join(" ");
    assert_prints(
        "inverse --utm 31N --decimals 2",
        &row,
        &format!("{row} 48.85840000 2.29450000\n"),
    );
    let expected = format!("{row} 5433429.397 8305.781\n");
    assert_prints("transfer --utm 31N --to-epsg 32632 --decimals 3", &row, &expected);
}

#[test]
fn factors_and_methods() {
    // Stuifbergen's tables A.5.1 and A.5.3.
    let hayford = "forward --ellipsoid hayford --lon0 0";
    let expected = "52 30 6200529.3551 2033568.7651 1.051129699847 24.4693563958\n";
    assert_prints(&format!("{hayford} --scale --convergence"), "52 30", expected);
    let first_order = format!("{hayford} --method klotz --order 1 --decimals 0");
    assert_prints(&first_order, "52 30", "52 30 6200506 2033490\n");
}

#[test]
fn check_finds_the_worst_row_and_holds_the_tolerance() {
    // The second row is 3 m north and 4 m east of its place, where the scale is 0.9996.
    let input =
        format!("48.8584 2.2945 {}\n51.2093 3.2247 5673127.2476 515700.0573", PARIS.join(" "));
    for (tolerance, status) in [(5.003, 0), (5.001, 1)] {
        let run = run(&format!("check --utm 31N --tolerance {tolerance}"), &input);
        let facts = ["worst error  5.001", "RMS error    3.536", "line 2, latitude 51.2093"];
        assert!(
            run.status == status && facts.iter().all(|fact| run.output.contains(fact)),
            "{run:?}"
        );
    }
}

#[test]
fn an_endless_line_is_refused() {
    let mut child = start(FORWARD);
    feed(&mut child, std::io::repeat(b'7'));
    let run = finish(child);
    assert!(run.status == 2 && run.messages.contains("limit of 65536 bytes"), "{run:?}");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start(FORWARD);
    drop(child.stdout.take());
    feed(&mut child, std::io::Cursor::new("52 3\n".repeat(100_000)));
    let run = finish(child);
    assert_eq!((run.status, run.messages.as_str()), (0, ""));
}

#[test]
fn a_title_is_escaped() {
    let picture = run("graticule --title <b>&\u{1}", "").output;
    assert!(picture.contains("&lt;b&gt;&amp;") && !picture.contains(['\u{1}']), "{picture}");
}

#[test]
fn units_and_signs_are_those_of_the_flags() {
    let forward = "forward --utm 31N --length km --west-positive";
    for lon in ["-2.2945", "2.2945E", "-2:17:40.2"] {
        let row = format!("48.8584,{lon}");
        assert_prints(forward, &row, &format!("{row},5411.9549099,448.2520014\n"));
    }
    let row = "5411.9549099 448.2520014";
    assert_prints(
        "inverse --epsg 32631 --length km --west-positive --angle grad --decimals 1",
        row,
        &format!("{row} 54.2871111 -2.5494444\n"),
    );
    assert_prints(
        "transfer --utm 31N --length km --to-lon0 3 --to-k0 0.9996 --to-length ft --to-false-easting 1e6 --decimals 2",
        row,
        &format!("{row} 17755757.58 830223.10\n"),
    );
    assert_refused("inverse --utm 31N --length km", "northing_m,easting_m\n1,2", "--length");
    assert_refused("forward --utm 31N", "lat_rad,lon_rad\n1,0", "--angle");
}

#[test]
fn a_flag_that_cannot_take_effect_is_refused() {
    for (arguments, cause) in [
        ("inverse --utm 32N --hemisphere south", "contradicts the grid"),
        ("inverse --epsg 27700 --hemisphere north", "no effect"),
        ("inverse --epsg 32631 --k0 1", "named grid"),
        ("inverse --utm 31N --corner", "--mgrs"),
        ("forward --mgrs --decimals 2", "cannot be used"),
        ("forward --epsg 32661 --method lee", "no effect"),
        ("compare --title errors", "--svg"),
        ("adapt --list --bare", "cannot be used"),
    ] {
        assert_refused(arguments, "52 3", cause);
    }
    let row = "6250816.4 334435.7";
    for grid in ["--utm 56", "--utm 56S", "--epsg 32756"] {
        let arguments = format!("inverse {grid} --hemisphere south --decimals 0");
        assert_prints(&arguments, row, &format!("{row} -33.870000 151.210000\n"));
    }
}
