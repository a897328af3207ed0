//! Files that stand for kinds in public use, each of which was once misread. The values are GeoConvert's or PROJ's.

#[path = "common/command.rs"]
mod command;

use command::*;

const FOLDER: &str = "tests/data/inputs/";
const FORWARD: &str = "forward --utm auto --decimals 1";
const INVERSE: &str = "inverse --utm auto --decimals 0";

fn file(name: &str) -> String {
    std::fs::read_to_string(format!("{FOLDER}{name}")).unwrap()
}

#[test]
fn each_is_read_as_meant() {
    let sydney = "-33.870004,151.210003";
    for (name, arguments, results) in [
        ("sign-columns.csv", FORWARD, "6297592.0,345713.2,19south"),
        ("split-angles.csv", FORWARD, "5411947.5,448247.9,31north"),
        ("split-angles-named.csv", FORWARD, "5411947.5,448247.9,31north"),
        ("label-like-angle.csv", FORWARD, "5411954.9,448252.0,31north"),
        ("time-first.csv", FORWARD, "5411954.9,448252.0,31north"),
        ("band-column.csv", INVERSE, sydney),
        ("band-s-among-bands.csv", &format!("{INVERSE} --band UTM-Ch"), sydney),
        ("letter-s.csv", INVERSE, "-33.870000,151.210000"),
        ("height-before-zone.csv", INVERSE, "50.011457,8.553387"),
        ("zone-east-north.txt", INVERSE, "50.011456,8.553384"),
        ("sydney.txt", "inverse --utm 56 --hemisphere south --decimals 0", "-33.870000,151.210000"),
        ("thousands.csv", "inverse --utm 31N --decimal point --decimals 0", "48.858401,2.294500"),
        ("british-letters.txt", "inverse --epsg 27700 --decimals 0", "51.503480,-0.126748"),
        ("british-letters.csv", "inverse --epsg 27700 --decimals 0", "51.503480,-0.126748"),
    ] {
        assert_ends(arguments, &file(name), results);
    }
    assert!(run(INVERSE, file("band-s-among-bands.csv")).output.contains("35.689492,139.691698"));
    let run = run("forward --epsg 32631", file("open-quote.tsv"));
    assert!(run.status == 0 && run.output.matches("\t541").count() == 3, "{run:?}");
}

#[test]
fn the_others_are_refused_or_get_a_warning() {
    assert_refused(FORWARD, file("error-columns.csv"), "--lat and --lon");
    for (name, arguments, warning) in [
        ("commented-row.csv", FORWARD, "line 3: the row starts as a comment"),
        ("other-datum.csv", "forward --epsg 27700", "WGS 84, and the grid is on OSGB36"),
        (
            "no-area-swapped.txt",
            &format!("inverse --grid {FOLDER}no-area.prj"),
            "easting are swapped",
        ),
    ] {
        let run = run(arguments, file(name));
        assert!(run.status == 0 && run.messages.contains(warning), "{run:?}");
    }
}

#[test]
fn each_grids_file_is_taken() {
    for (name, place, results) in [
        ("autodesk.prj", "50 9", "5538630.703,500000.000"),
        ("arcinfo.prj", "50 9", "5538630.703,500000.000"),
        ("arcpy.prj", "56 13", "6208675.861,118803.762"),
    ] {
        assert_ends(&format!("forward --decimals 3 --grid {FOLDER}{name}"), place, results);
    }
}
