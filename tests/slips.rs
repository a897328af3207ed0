//! The command's warnings, zones, and files of surveyors and of NGA. The coordinates are PROJ's.

#[path = "common/command.rs"]
mod command;
mod common;

use command::*;
use common::Random;

#[track_caller]
fn assert_quiet(arguments: &str, input: &str) -> String {
    let run = run(arguments, input);
    assert!(run.status == 0 && run.messages.is_empty(), "{arguments}, {input}: {run:?}");
    run.output
}
/// The rows are converted with a warning, and are bad under `--strict`.
#[track_caller]
fn assert_warns(arguments: &str, input: &str, warning: &str) {
    let (lenient, strict) = (run(arguments, input), run(&format!("{arguments} --strict"), input));
    assert!(
        lenient.status == 0
            && lenient.messages.contains(warning)
            && !lenient.output.contains("NaN"),
        "{lenient:?}"
    );
    assert!(strict.status == 1 && strict.output.contains("NaN"), "{strict:?}");
}

#[test]
fn each_slip_is_named_and_fails_only_if_strict() {
    for (arguments, input, slip) in [
        ("inverse --utm 31N", "448252 5411955", "slip: northing and easting are swapped"),
        ("forward --epsg 32631", "2.2945 48.8584", "slip: latitude and longitude are swapped"),
        ("forward --epsg 7856", "33.87 151.21", "slip: the latitude has the wrong sign"),
        ("forward --epsg 26913", "40 105.3", "slip: the longitude has the wrong sign"),
        ("inverse --epsg 31467", "5540000 4468000", "slip: the easting has another zone's"),
        ("inverse --utm 11S", "3770000 385000", "band S"),
        (
            "inverse --utm 32N",
            "zone,northing,easting\n33,5540000,468000",
            "zone column contradicts",
        ),
        (
            "forward --utm 31N",
            "name,lat,lon\nParis,48.8584,2.2945\nTotal,89.6,4.5",
            "line 3: the point is far outside",
        ),
        ("inverse --epsg 27700", "180 530\n2181000 530\n673 325", "far outside"),
        ("inverse --epsg 25832", "5540 468", "slip: the unit of length is the kilometre"),
        ("inverse --epsg 26913", "14530000 1560000", "slip: the unit of length is the foot"),
        ("inverse --epsg 7856", "-3750000 334000", "slip: the northings are of the northern"),
        ("transfer --utm 31N --to-utm 35N", "5411955 448252", "the target's area"),
        ("forward --epsg 28355", "lat (dms),lon (dms)\n-37.570372,144.252952", "--packed dd.mmss"),
    ] {
        assert_warns(arguments, input, slip);
    }
}

#[test]
fn many_rows_get_few_lines() {
    let run = run("inverse --utm 31N", "448252 5411955\n".repeat(5000));
    assert!(
        run.messages.lines().count() <= 3 && run.messages.contains("5000 rows"),
        "{}",
        run.messages
    );
}

#[test]
fn good_files_get_no_warning() {
    assert_quiet("inverse --utm 11south", "3770000 385000");
    assert_quiet("inverse --utm 19S", "3770000 385000\n6298983 346039");
    assert_quiet("forward --utm 33N", "70.38 31.17\n59.3 4.85");
    assert_quiet("forward --utm 1N", "52 179");
    assert_quiet("forward --lon0 3", "2.2945 48.8584");
    assert_quiet(
        "inverse --utm 32U",
        "zone,northing,easting\nresidential,5540000,468000\n32,5540000,468000",
    );
    assert_quiet("inverse --utm 32U", "7C 5540000 468000\nP1 5540000 468000");
    assert_quiet("inverse --utm 32U", "5540000.5 468000.5 35m");
    assert_quiet("inverse --utm 32U", "5540000.5 468000.5 35 m");
    let mut random = Random(1);
    for spread in [0.001, 0.004, 0.05, 2.0] {
        let rows: String = (0..999)
            .map(|_| {
                format!(
                    "{:.6} {:.6}\n",
                    48.1212 + random.between(0.0, spread),
                    2.3101 + random.between(0.0, spread)
                )
            })
            .collect();
        assert_quiet("forward --utm 31N", &rows);
    }
}

#[test]
fn zones_are_read_in_every_form() {
    let melbourne = "-37.8125000000,144.9687500000";
    let (north, east) = ("5813044.5926740", "321199.1785533");
    for (header, zone) in [
        ("zone", "-55"),
        ("UTM Zone", "55H"),
        ("zone", "55 south"),
        ("zone", "55S"),
        ("zone,band", "55,h"),
        ("zone,hemisphere", "55,S"),
    ] {
        let table = format!("{header},northing,easting\n{zone},{north},{east}\n");
        assert!(assert_quiet("inverse --utm auto", &table).trim().ends_with(melbourne));
        let spaced = table.replace("UTM Zone", "zone").replace(',', " ");
        assert!(
            assert_quiet("inverse --utm auto", &spaced)
                .trim()
                .ends_with(&melbourne.replace(',', " "))
        );
    }
    for row in [
        format!("55H {east}E {north}N"),
        format!("55 H {east} mE {north} mN"),
        format!("55 south {north} {east}"),
    ] {
        assert!(
            assert_quiet("inverse --utm auto", &row).trim().ends_with(&melbourne.replace(',', " "))
        );
    }
    assert_refused("inverse --utm auto", "5540000 468000", "--zone");
    assert_eq!(run("inverse --utm 32U --length ft", "5540000mN 468000mE").status, 1);
}

#[test]
fn an_s_that_fits_both_needs_a_flag() {
    let row = "11S,3769790.732979,384646.382897";
    let open = run("inverse --utm auto", row);
    assert!(open.status == 1 && open.messages.contains("--hemisphere"), "{open:?}");
    assert_prints(
        "inverse --utm auto --hemisphere north --decimals 0",
        row,
        &format!("{row},34.062500,-118.250000\n"),
    );
    assert!(
        assert_quiet("inverse --utm auto", &format!("zone,band,n,e\n{}", row.replace('S', ",S")))
            .contains(",34.06")
    );
}

#[test]
fn the_world_goes_through_its_zones_and_back() {
    let mut random = Random(2);
    let points: Vec<_> =
        (0..20_000).map(|_| [random.between(-90.0, 90.0), random.between(-180.0, 180.0)]).collect();
    let rows: String = points.iter().map(|[lat, lon]| format!("{lat},{lon}\n")).collect();
    for header in ["", "lat,lon\n"] {
        let back = assert_quiet(
            "inverse --utm auto",
            &assert_quiet("forward --utm auto", &format!("{header}{rows}")),
        );
        assert_eq!(back.lines().count(), points.len() + header.lines().count());
        for (line, [lat, lon]) in back.lines().skip(header.lines().count()).zip(&points) {
            let cells: Vec<f64> =
                line.split(',').skip(5).map(|cell| cell.parse().unwrap()).collect();
            assert!(
                (cells[0] - lat).hypot((cells[1] - lon) * lat.to_radians().cos())
                    < 1e-4 / 111_700.0,
                "{line}"
            );
        }
    }
}

/// The values are those of the GDA technical manual.
#[test]
fn packed_angles() {
    for (form, row) in [("dd.mmss", "-37.570372 144.252952"), ("ddmmss", "375703.72S 1442529.52E")]
    {
        let arguments = format!("forward --epsg 28355 --decimals 3 --packed {form}");
        assert_eq!(assert_quiet(&arguments, row), format!("{row} 5796489.783 273741.189\n"));
    }
    assert_eq!(run("forward --epsg 28355 --packed dd.mmss", "-37.6 144").status, 1);
    assert!(
        run("forward --epsg 28355", "-375703.72 1442529.52").messages.contains("--packed ddmmss")
    );
    assert!(run("forward --utm auto", "355344N,051732W").messages.contains("--packed ddmmss"));
    let mut random = Random(3);
    let mut angle = |degrees| {
        format!(
            "{degrees}.{:02}{:04}",
            random.between(0.0, 60.0) as u8,
            random.between(0.0, 6000.0) as u16
        )
    };
    let rows: String = (0..20).map(|_| format!("{} {}\n", angle(-37), angle(144))).collect();
    assert!(run("forward --epsg 28355", &rows).messages.contains("--packed dd.mmss"));
    assert_quiet("forward --epsg 28355 --angle degree", &rows);
}

#[test]
fn ngas_header_block_is_passed_over() {
    let block = "COORDINATES: Transverse Mercator\nORIGIN LATITUDE: 00.00000000\nCENTRAL MERIDIAN: 00.00000000\nEND OF HEADER\n";
    let row = "-483943.527503, 9722205.338481";
    for file in
        [format!("# Gold\n{block}\n# x, y\n{row}\n"), format!("# x, y\n# Gold\n{block}{row}\n")]
    {
        assert_refused("inverse --lon0 0", &file, "x is the northing to some");
        assert!(
            assert_quiet("inverse --lon0 0 --easting x --northing y", &file)
                .ends_with(",85.0000000000,-60.0000000000\n")
        );
    }
    assert!(
        assert_quiet("forward --lon0 0", &format!("{block}85.0, -60.0\n"))
            .ends_with(",9722205.3385,-483943.5275\n")
    );
}

#[test]
fn a_grid_comes_from_a_text_or_a_file() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("zone.prj");
    std::fs::write(&path, "+proj=utm +zone=32\r\n+datum=WGS84\r\n").unwrap();
    let row = "5411954.9099 448252.0014";
    assert_prints(
        &format!("transfer --grid EPSG:32631 --to-grid {}", path.display()),
        row,
        &format!("{row} 5433429.3968 8305.7812\n"),
    );
    assert_refused("forward --grid missing.prj", "1 2", "cannot read");
    assert_refused("forward --grid +proj=lcc", "1 2", "'lcc' is not");
}

#[test]
fn a_polar_cap_is_a_grid() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("cap.prj");
    let wkt = r#"PROJCS["UPS_South",GEOGCS["g",DATUM["d",SPHEROID["s",6378137,298.257223563]]],
        PROJECTION["Stereographic"],PARAMETER["False_Easting",2e6],PARAMETER["False_Northing",2e6],
        PARAMETER["Scale_Factor",0.994],PARAMETER["Latitude_Of_Origin",-90],UNIT["Meter",1]]"#;
    let stere = "+proj=stere +lat_0=-90 +lat_ts=-90 +k=0.994 +x_0=2e6 +y_0=2e6 +datum=WGS84";
    let from_file = format!("--grid {} --decimals 2", path.display());
    for text in [
        "EPSG:32761",
        "EPSG:5042",
        "+init=epsg:5042 +no_defs",
        "+proj=ups +south +datum=WGS84",
        stere,
        wkt,
    ] {
        std::fs::write(&path, text).unwrap();
        assert_prints(&format!("forward {from_file}"), "-85 30", "-85 30 2481040.21 2277728.70\n");
    }
    for other in [stere.replace("lat_ts=-90", "lat_ts=-71"), wkt.replace("0.994", "1")] {
        std::fs::write(&path, other).unwrap();
        assert_refused(&format!("forward {from_file}"), "-85 30", "is not a transverse Mercator");
    }
    let row = "1518959.79 2277728.70";
    assert_prints(
        "inverse --epsg 32661 --decimals 0",
        row,
        &format!("{row} 85.000000 30.000000\n"),
    );
    assert_eq!(run("forward --epsg 32661", "-85 30").status, 1);
    assert_refused("forward --epsg 32600", "52 3", "--utm auto");
    assert_refused(
        "forward --grid http://www.opengis.net/def/crs/EPSG/0/32600/",
        "52 3",
        "--utm auto",
    );
    assert_refused("forward --grid +proj=ups\t+ellps=nowhere", "85 3", "'+ellps=nowhere'");
    assert_refused("forward --grid +proj=ups\t+pm=paris", "85 3", "that UPS cannot have");
    assert_refused("forward --epsg 102629", "52 3", "Esri's");
}

#[test]
fn a_stated_datum_or_code_is_held_against_the_grid() {
    for (arguments, table, warning) in [
        (
            "forward --epsg 27700",
            "WGS84_lat,WGS84_lon\n51.5,-0.12",
            "says WGS 84, and the grid is on OSGB36",
        ),
        (
            "forward --utm auto",
            "lat,lon,datum\n45,-93,WGS84\n45,-93,NAD27",
            "line 3: the file says NAD27",
        ),
        (
            "forward --mgrs",
            "lat,lon,geodeticDatum\n35,139,Tokyo",
            "says Tokyo, and the grid is on WGS 84",
        ),
        ("forward --epsg 2100", "lat,lon,crs\n38,23.7,EPSG:4326", "the grid is on GGRS87"),
        ("forward --epsg 7856", "lat_gda94,lon_gda94\n-33.87,151.21", "the grid is on GDA2020"),
        ("forward --epsg 3003", "# Datum: ED50\n43,11", "the grid is on Monte Mario"),
        (
            "inverse --epsg 25832",
            "northing,easting,epsg\n5540000,468000,25833",
            "EPSG:25833 (ETRS89 / UTM zone 33N)",
        ),
        ("inverse --epsg 25832", "northing,easting,srid\n5540000,468000,23032", "says ED50"),
        ("inverse --utm auto", "zone,northing,easting,epsg\n56,6250816,334436,32756", "EPSG:32756"),
        ("inverse --utm 32N", "y_utm33n,x_utm33n\n5540000,468000", "says zone 33"),
    ] {
        assert_warns(arguments, table, warning);
    }
    for (arguments, table) in [
        ("forward --epsg 25832", "WGS84_lat,WGS84_lon\n50,9"),
        ("forward --epsg 3006", "lat_etrs89,lon_etrs89\n59,15"),
        ("forward --utm auto", "lat,lon,datum\n45,-93,NAD83(2011)"),
        ("forward --epsg 26715", "lat,lon,datum\n45,-93,North American Datum 1927"),
        ("forward --utm 15N --ellipsoid clarke1866", "lat,lon,datum\n45,-93,NAD27"),
        ("forward --utm auto", "lat,lon,Datum,town,vertical datum\n35,139,2019,Tokyo,ED50"),
        ("forward --utm auto", "lat,lon,easting,northing,epsg\n51.5,-0.12,530000,180000,27700"),
        ("inverse --utm 32N", "northing,easting,epsg\n5540000,468000,25832"),
    ] {
        assert_quiet(arguments, table);
    }
    assert_refused("forward --epsg 4326", "52 3", "code of latitudes and longitudes");
}

#[test]
fn a_transfer_from_a_cap_takes_the_method_of_its_target() {
    let transfer = "transfer --epsg 32661 --to-utm 31N --decimals 1";
    assert_ends(&format!("{transfer} --method lee"), "1300000 2000000", "9295686.4,463269.2");
    assert_refused("inverse --epsg 32661 --method lee", "1300000 2000000", "no effect");
}
