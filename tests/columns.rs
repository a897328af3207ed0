//! How the command reads a table's columns. The coordinates are PROJ's and GeoConvert's.

#[path = "common/command.rs"]
mod command;

use command::*;

const FORWARD: &str = "forward --utm auto --decimals 1";
const INVERSE: &str = "inverse --utm auto --decimals 0";
/// (48.8584, 2.2945)
const PARIS: &str = "5411954.9,448252.0,31north";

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

/// (-33.45, -70.66)
const SANTIAGO: &str = "6297592.0,345713.2,19south";
/// (48°51'30", 2°17'40")
const TOWER: &str = "5411947.5,448247.9,31north";

#[test]
fn signs_may_have_columns_of_their_own() {
    for table in [
        "name,lat,N/S,lon,E/W\nA,33.45,S,70.66,W",
        "name lat N/S lon E/W\nA 33.45 S 70.66 W",
        "GPSLatitude,GPSLongitude,GPSLongitudeRef,GPSLatitudeRef\n33.45,70.66,West,South",
        "lat_sign,lat,lon_sign,lon\n-1,33.45,-1,70.66",
        "latitud,a,longitud,b\n33.45,S,70.66,O",
        "lat,NS,lon,EW\n-33.45,S,-70.66,W",
        "南纬,南/北,西经,东/西\n33.45,南,70.66,西",
        "33.45,S,70.66,W,520.5",
        "7,S,33.45,W,70.66",
        "33.45,70.66,S,W",
        "A,70,39,36,W,33,27,0,S",
        "70.66W 33.45S",
    ] {
        assert_ends(FORWARD, table, SANTIAGO);
    }
    let turned = format!("{FORWARD} --south-positive --west-positive");
    assert_refused(FORWARD, "Latitud Sur,Longitud Oeste\n33.45,70.66", "--south-positive");
    assert_ends(&turned, "Latitud Sur,Longitud Oeste\n33.45,70.66", SANTIAGO);
    assert_ends(FORWARD, "Latitud Sur,Longitud Oeste\n-33.45,-70.66", SANTIAGO);
    for row in ["-33.45,N,70.66,W", "33.45,,70.66,W", "33.45,S,70.66,O"] {
        let run = run(FORWARD, format!("lat,NS,lon,EW\n33.45,S,70.66,E\n33.45,S,70.66,W\n{row}"));
        assert!(run.status == 1 && run.messages.contains("line 4"), "{run:?}");
    }
}

#[test]
fn letters_that_may_be_signs_are_asked_about() {
    let table = "lat,lon,part\n33.45,-70.66,S";
    assert_refused(FORWARD, table, "give --lat-sign part if it is, or --ignore part if not");
    assert_ends(&format!("{FORWARD} --lat-sign part"), table, SANTIAGO);
    assert_ends(&format!("{FORWARD} --ignore part"), "lat,lon,part\n48.8584,2.2945,S", PARIS);
    assert_refused(FORWARD, "lat,lon,hemisphere\n33.45,70.66,SW", "seems to hold signs");
    for (name, cell) in [("wind", "S"), ("part", "N"), ("band", "S"), ("ns", "1"), ("aspect", "W")]
    {
        assert_ends(FORWARD, &format!("lat,lon,{name}\n48.8584,2.2945,{cell}"), PARIS);
    }
}

#[test]
fn minutes_and_seconds_may_have_columns_of_their_own() {
    for names in [
        "LatD,LatM,LatS,LonD,LonM,LonS",
        "lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec",
        "LATDEG,LATMIN,LATSEC,LONGDEG,LONGMIN,LONGSEC",
        "Latitude,min,sec,Longitude,min,sec",
        "latitud_grados,latitud_minutos,latitud_segundos,longitud_grados,longitud_minutos,longitud_segundos",
        "纬度(度),纬度(分),纬度(秒),经度(度),经度(分),经度(秒)",
    ] {
        assert_ends(FORWARD, &format!("{names}\n48,51,30,2,17,40"), TOWER);
    }
    assert_ends(FORWARD, "lat_d,lat_m,lon_d,lon_m\n-33.0,27.0,-70,39.6", SANTIAGO);
    assert_ends(FORWARD, "lat_d,lat_m,lon_d,lon_m\n-0,30,3,0", "9944735.0,500000.0,31south");
    assert_ends(FORWARD, "lat,lon,lat_min,lat_max\n48.8584,2.2945,48,49", PARIS);
    assert_ends(
        FORWARD,
        "lat,lat_min,lat_sec,lon,lon_min,lon_sec\n48.8584,51,30,2.2945,17,40",
        PARIS,
    );
    assert_refused(FORWARD, "lat,a,lon,b\n48,51.5,2,17.6", "--lat-minutes a");
    assert_refused(&format!("{FORWARD} --lat 1 --lon 4"), "48,51,30,2,17,40", "--lat-minutes 2");
    let flags = "--lat 1 --lat-minutes 2 --lat-seconds 3 --lon 4 --lon-minutes 5 --lon-seconds 6";
    assert_ends(&format!("{FORWARD} {flags}"), "48,51,30,2,17,40", TOWER);
    assert_refused(&format!("{FORWARD} {flags} --angle grad"), "48,51,30,2,17,40", "no other unit");
    assert_eq!(
        run(FORWARD, "LatD,LatM,LonD,LonM\n48,51,2,17\n48,,2,17\n48,61,2,17")
            .output
            .matches("NaN\n")
            .count(),
        2
    );
}

#[test]
fn a_name_that_only_contains_lat_is_not_enough() {
    for table in [
        "site,lat_err,lon_err,y,x\nA,0.5,0.7,48,2",
        "sigma_lat,sigma_lon\n12.5,13.5",
        "lat_q,lon_q\n0.5123,0.7123",
        "lat_q,lon_q,y,x\n12.5,13.7,48,2",
        "lat,long_term_mean,x\n48.85,25.3,2.29",
        "lat_min,lon_min\n51.5,17.6",
    ] {
        assert_refused(FORWARD, table, "name the columns with --lat and --lon");
    }
    for names in
        ["nest_lat,nest_lon", "GPSLatitude,GPSLongitude", "纬度,经度", "Lat1,Lon1", "Breite,Laenge"]
    {
        assert_ends(FORWARD, &format!("lat_err,{names}\n0.5,48.8584,2.2945"), PARIS);
    }
    for names in [
        "UTMY,UTMX,Huso",
        "Norte,Este,Zona",
        "Coord_Norte,Coord_Leste,Fuso",
        "Nord,Est,Fuseau",
        "北坐标,东坐标,带号",
    ] {
        assert_ends(INVERSE, &format!("{names}\n5411954.9,448252.0,31"), "48.858400,2.294500");
    }
    assert_refused(INVERSE, "UTMX,UTMY,zone\n5411954.9,448252.0,31", "--northing");
}

#[test]
fn without_a_header_no_label_time_or_height_is_a_coordinate() {
    for first in ["S1", "N12", "12N", "12:30:00", "2019-05-01,12:30"] {
        assert_ends(FORWARD, &format!("{first},48.8584,2.2945"), PARIS);
    }
    for first in ["35.5", "S1.5", "S1,E2", "12:30:00,13:45:00", "1.5,2.5"] {
        assert_refused(FORWARD, format!("{first},48.8584,2.2945"), "give the columns' numbers");
    }
    assert_refused(FORWARD, "12:30:00,48:51:30,2:17:40", "give the columns' numbers");
    assert_ends(FORWARD, "48:51:30,2:17:40,33.5", TOWER);
    assert_refused("inverse --utm 32N", "35.5,5540000.12,468000.25", "a height");
    for row in [
        "P1,5540000,468000,35.5,32north",
        "35.5,5540000,468000,32north",
        "32U 468000 5540000",
        "32 U 468000 5540000 35",
        "7,32N,468000,5540000",
    ] {
        assert_ends(INVERSE, row, "50.011456,8.553384");
    }
    assert_refused("inverse --epsg 2180", "EPSG:2180\n340566.9 547049.8 70.8", "east first");
    assert_refused(INVERSE, "31N 500000 600000", "either order");
}

#[test]
fn bands_and_hemispheres_are_found_under_any_name() {
    let (place, sydney) = ("334435.7,6250816.4", "-33.870000,151.210000");
    for (names, cells) in [
        ("UTM-Zone,UTM-Ch", "56,H"),
        ("zone,z2", "56,H"),
        ("zone,letter", "56,S"),
        ("zone,Hemisferio", "56,Sur"),
        ("zone,utm_zone", "3,56H"),
        ("where", "56H"),
        ("MGA Zone", "56"),
        ("zone,datum", "56,GDA94"),
    ] {
        assert_ends(INVERSE, &format!("{names},easting,northing\n{cells},{place}"), sydney);
    }
    assert_ends(
        "inverse --utm 56 --decimals 0",
        &format!("hemisphere,easting,northing\nS,{place}"),
        sydney,
    );
    assert_refused(INVERSE, format!("zone,easting,northing,q\n56,{place},H"), "--band q");
    assert_refused(
        INVERSE,
        format!("zone,easting,northing,lat\n56,{place},-33.87"),
        "--hemisphere south",
    );
    assert_ends(INVERSE, "zone,easting,northing,sex\n32,468000,5540000,M", "50.011456,8.553384");
    let tokyo = "54,S,381622,3950298";
    assert_ends(
        INVERSE,
        &format!("zone,q,easting,northing\n56,H,{place}\n{tokyo}"),
        "35.689492,139.691698",
    );
    for grid in ["auto", "32N"] {
        let run =
            run(&format!("inverse --utm {grid}"), "zone,easting,northing\n32T,468000,5540000");
        assert!(run.status == 1 && run.messages.contains("outside the band"), "{run:?}");
    }
}

#[test]
fn zones_are_written_with_their_bands_and_read_back() {
    let written = run(&format!("{FORWARD} --bands"), "lat,lon\n35.689492,139.691698").output;
    assert!(
        written.ends_with("zone_band\n35.689492,139.691698,3950298.0,381622.0,54S\n"),
        "{written}"
    );
    assert_ends(INVERSE, &written, "35.689492,139.691698");
    assert_ends("forward --utm 31N --bands", "48.8584,2.2945", "31U");
    assert_ends(&format!("{FORWARD} --bands"), "85,130", "UPSnorth");
    assert_eq!(run("forward --utm 31N --bands", "-1,3").status, 1);
    assert_refused("forward --epsg 27700 --bands", "52,0", "needs UTM");
}

#[test]
fn the_reading_is_shown_as_flags() {
    let table = "Survey\nname;lat;N/S;lon;East or West\nA;33,45;S;70,66;W\n";
    let flags = "--lat lat --lat-sign N/S --lon lon --lon-sign 5 --header 2 --delimiter semicolon --decimal comma";
    assert_prints(&format!("{FORWARD} --explain"), table, &format!("{flags}\n"));
    assert_eq!(run(&format!("{FORWARD} {flags}"), table).output, run(FORWARD, table).output);
    assert_refused(&format!("{FORWARD} --header 9"), table, "past the end");
    assert_refused(&format!("{FORWARD} --ignore height"), table, "no column 'height'");
}
