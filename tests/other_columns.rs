//! Columns that look like a part of a coordinate and are none, and parts under odd names. The coordinates are PROJ's.

#[path = "common/command.rs"]
mod command;

use command::*;

const FORWARD: &str = "forward --utm auto --decimals 1";
const INVERSE: &str = "inverse --utm auto --decimals 0";

#[test]
fn letters_of_other_things_turn_no_angle() {
    for table in [
        "well,lat,lon,twp,twp_ns,rng,rng_ew\nA,38.5123,-98.2123,18,S,9,W",
        "well,lat,lon,township,range,tdir,rdir\nA,38.5123,-98.2123,18,9,S,W",
        "lat,lon,activo\n38.5123,-98.2123,S",
        "lat,lon,bombea\n38.6,-98.3,N\n38.5123,-98.2123,S",
    ] {
        assert_ends(FORWARD, table, "14north");
    }
    assert_refused(FORWARD, "lat,lon,bombea\n38.5123,-98.2123,S", "could be the latitude's sign");
    assert_ends(FORWARD, "SN,lat,lon\nAB123,52.1,13.4", "33north");
}

#[test]
fn letters_after_both_angles_are_signs_under_any_name() {
    for header in ["lat,lat_letter,lon,lon_letter", "lat,side,lon,side", "lat,code,lon,code2"] {
        assert_ends(FORWARD, &format!("{header}\n33.45,S,70.66,W"), "19south");
    }
    assert_ends(FORWARD, "lat,lon,a,b\n34.05,118.24,N,W\n33.45,70.66,S,W", "19south");
    assert_ends(FORWARD, "lat,lon,lat_zone,lon_zone\n33.45,70.66,S,W", "19south");
    assert_refused(FORWARD, "lat,lon,Lat_Dir,Lon_Dir\n33.45,70.66,Sth,Wst", "seems to hold signs");
}

#[test]
fn named_signs_and_bands_count_though_the_rows_judged_have_none() {
    let after_blanks = |header: &str, blank: &str, last: &str| {
        format!("{header}\n{}{last}", format!("{blank}\n").repeat(1100))
    };
    for (header, blank, last) in [
        ("lat,N/S,lon,E/W", "33.45,N,70.66,", "33.45,S,70.66,W"),
        ("lat,hem,lon,hem", "33.45,,70.66,", "33.45,S,70.66,W"),
        ("lat,lon,E/W,N/S", "33.45,70.66,,", "33.45,70.66,W,S"),
        ("lat,lon,GPSLatitudeRef,GPSLongitudeRef", "33.45,70.66,,", "33.45,70.66,S,W"),
        ("lat,lon,hemisphere", "33.45,-70.66,", "33.45,-70.66,S"),
        ("lat,lon,hemisphere", "-33.45,-70.66,", "-33.45,-70.66,S"),
    ] {
        assert_ends(FORWARD, &after_blanks(header, blank, last), "6297592.0,345713.2,19south");
    }
    let planar = |name: &str, side: &str| {
        let [blank, last] = ["", side].map(|cell| format!("19,{cell},345713.15,6297592.03"));
        after_blanks(&format!("zone,{name},easting,northing"), &blank, &last)
    };
    for table in [planar("band", "H"), planar("N/S", "S")] {
        assert_ends(INVERSE, &table, "-33.450000,-70.660000");
        assert!(run("inverse --utm 19N", table).messages.contains("line 1102"));
    }
    assert_ends(INVERSE, "zone,northing,easting,band\n32,5540000,500000", "50.012316,9.000000");
    assert_refused(FORWARD, "lat,lon,hemisphere,part\n33.45,70.66,,S", "--lat-sign part");
}

#[test]
fn named_minutes_are_never_dropped() {
    for table in [
        "LatD,LatM,LonD,LonM\n33,27.5,70,39.1\n35,-999,72,-999\n36,-999,72,-999",
        "LatD,LatM,LonD,LonM\n33,27500,70,39120",
        "lat_deg,lat_min,lon_deg,lon_min\n33,75,70,39",
        "lat_deg,lat_min,lon_deg,lon_min\n33.5,27,70,39",
    ] {
        assert_refused(FORWARD, table, "--lat-minutes");
    }
    assert_refused(
        FORWARD,
        "LatD,LatM,LatS,LonD,LonM,LonS\n33,27,1250,70,39,3020",
        "--lat-seconds",
    );
}

#[test]
fn metres_and_minima_are_no_minutes() {
    for table in ["lat,lon,depth_m\n52,13,34", "lat,lon,min,max\n52,13,34,40"] {
        assert_ends(FORWARD, table, "5762926.8,362705.6,33north");
    }
    assert_refused(FORWARD, "lat,lon,lat_min,lon_min\n52,13,50,10", "--ignore lat_min");
    assert_refused(
        FORWARD,
        "lat,lon,min_lat,min_lon\n52,13,50,10\n52,33,40,20",
        "--ignore min_lat",
    );
    assert_refused(FORWARD, "lat,elev_m,lon,depth_m\n52,30,13,34", "--ignore elev_m");
}

#[test]
fn the_hemisphere_needs_proof() {
    for (table, cause) in [
        (
            "datum,zone,easting,northing\nGDA94,55,320000,5810000\nNAD83,15,500000,4980000",
            "some rows",
        ),
        ("northing,easting,zone,observer\n5540000,468000,32,S", "--ignore observer"),
        ("easting,northing,zone,lote,lado\n568000,4962000,14,18,S", "--ignore lado"),
        ("easting,northing,zone,crs\n345000,6297000,19,UTM zone 19S", "--hemisphere"),
        ("# UTM zone 19 South\neasting,northing,zone\n345000,6297000,19", "--hemisphere"),
        ("Pozos, hemisferio sur\neasting,northing,zone\n345000,6297000,19", "--hemisphere"),
        ("easting,northing,zone\n345000,6297000,19H\n345000,6297000,19", "--hemisphere"),
        (
            "easting,northing,zone,hemisphere\n345000,6297000,19,S\n345000,6297000,19,",
            "--hemisphere",
        ),
        ("# +proj=utm +zone=19 +south\neasting,northing,zone\n345000,6297000,19", "--hemisphere"),
        (
            "NOTE: UTM 19 Sur\nEND OF HEADER\neasting,northing,zone\n345000,6297000,19",
            "--hemisphere",
        ),
        ("easting,northing,zone,is_south\n345000,6297000,19,true", "--hemisphere"),
    ] {
        assert_refused(INVERSE, table, cause);
    }
    assert_refused("inverse --utm 19", "# WGS 84 / UTM zone 19S\n6297000 345000", "--hemisphere");
    for title in ["UTM zone 32, South Hesse", "UTM, logged every 5 s", "By AMG Consulting"] {
        let table = format!("# {title}\nzone,easting,northing\n32,500000,5540000");
        assert_ends(INVERSE, &table, "50.012316,9.000000");
    }
    assert_ends(INVERSE, "zone,easting,northing,AGD\n32,500000,5540000,12.2", "50.012316,9.000000");
}

#[test]
fn a_label_is_no_zone_on_a_grid_that_has_none() {
    let polish = "inverse --epsg 2180 --decimals 0";
    assert_ends(polish, "1P,486000.12,800000.34", "52.158389,23.387834");
    assert_refused(&format!("{polish} --zone 1"), "1P,486000.12,800000.34", "no effect");
}

#[test]
fn small_numbers_yield_to_coordinates() {
    assert_refused(INVERSE, "N,E,x,y,zone\n3,4,500000,5540000,32N", "--northing and --easting");
    assert_ends(INVERSE, "N,E,UTM_X,UTM_Y,zone\n3,4,500000,5540000,32N", "50.012316,9.000000");
}

#[test]
fn letters_are_a_square_only_with_proof() {
    let british = "inverse --epsg 27700";
    assert_refused(british, "easting,northing,aspect\n90000,10000,SW", "--ignore aspect");
    assert_refused("inverse --epsg 29903", "A,34718,85855", "--ignore 1");
    assert_refused("inverse --epsg 29903", "B,34718,85855\nC,34720,85860", "--ignore 1");
    assert_refused("inverse --epsg 29903", "TQ 30000 80000", "British references");
    let run = run(british, "name,gridref\nBen Nevis,unknown\nB,TQ3000080000\n");
    assert!(run.status == 1 && run.output.starts_with("name,gridref"), "{run:?}");
}

#[test]
fn what_cannot_be_decided_gets_a_warning() {
    for (table, warning) in [
        ("lat,lon,note\n52.1,13.4,\"depths\n10,20,30\"\n", "stray"),
        ("-84.08,9.93\n", "longitude comes first"),
    ] {
        let run = run(FORWARD, table);
        assert!(run.status == 0 && run.messages.contains(warning), "{run:?}");
    }
    assert_ends(&format!("{FORWARD} --strict --lat 1 --lon 2"), "-84.08,9.93", "UPSsouth");
}

#[test]
fn remarks_times_and_heights_hide_no_place() {
    for table in [
        "Lat (approx),Lon\n52,13",
        "Latitude of sample,Longitude\n52,13",
        "52.0000,13.0000,12:30:00,13:45:00",
        "52.0,13.0,12:30,13:45",
        "52.5,14,30.1\n52.0,13,34.2",
    ] {
        assert_ends(FORWARD, table, "5762926.8,362705.6,33north");
    }
    assert_ends(FORWARD, "nest_lat,nest_lon\n5.61,-0.19", "30north");
    assert_refused(FORWARD, "fit_lat,fit_lon,a,b\n5.61,0.19,52.1,13.4", "may not be the latitude");
    assert_refused(FORWARD, "Latitude,Longitude (Ferro)\n52,31", "may not be the");
    assert_refused(FORWARD, "start_lat,end_lon\n52,13", "may not be the");
    assert_ends(INVERSE, "32U,5540000,500000\n32,5540000,500000", "50.012316,9.000000");
}

#[test]
fn a_former_datum_is_not_held_against_the_grid() {
    for table in ["lat,lon,original_datum\n52,13,NAD27", "# Converted from NAD27\nlat,lon\n52,13"] {
        assert_ends(FORWARD, table, "5762926.8,362705.6,33north");
    }
    for title in [
        "Converted from WGS84 to ED50",
        "ED50 (converted from DMS)",
        "ED50, to be converted to WGS84",
    ] {
        let run = run(FORWARD, format!("# {title}\nlat,lon\n52,13\n"));
        assert!(run.messages.contains("the file says ED50"), "{run:?}");
    }
}

#[test]
fn check_warns_of_another_datum() {
    for table in [
        "lat_nad27,lon_nad27,northing,easting\n52,13,5762926.8,362705.6\n",
        "# Datum NAD27\nlat,lon,northing,easting\n52,13,5762926.8,362705.6\n",
        "lat,lon,northing,easting,datum\n52,13,5762926.8,362705.6,NAD27\n",
    ] {
        let run = run("check --epsg 32633", table);
        assert!(run.status == 0 && run.messages.contains("the file says NAD27"), "{run:?}");
    }
}

#[test]
fn millimetres_and_colons_have_flags() {
    let table = "zone,northing_mm,easting_mm\n32N,5540000000,500000000";
    assert_refused(INVERSE, table, "--length");
    assert_ends("inverse --utm auto --length mm", table, "9.0000000000");
    assert_prints(
        &format!("{FORWARD} --delimiter colon"),
        "lat:lon\n52:13\n",
        "lat:lon:northing:easting:zone\n52:13:5762926.8:362705.6:33north\n",
    );
}

#[test]
fn a_label_in_some_rows_is_no_latitude() {
    for label in ["7", "S1", "12:30"] {
        let run = run(FORWARD, format!("45.38,12.83\n{label},45.79,12.64\n45.39,12.84\n"));
        assert!(
            run.status != 0 && !run.output.contains("38north") && !run.output.contains("38south"),
            "{run:?}"
        );
    }
    assert_ends(FORWARD, "45.38,12.83,7.5\n52.0,13.0", "5762926.8,362705.6,33north");
}

#[test]
fn rows_that_cannot_be_read_are_no_titles() {
    assert_refused(
        &format!("{FORWARD} --lat 2 --lon 3"),
        "A;09_25S;160_03E\nB;10_42S;165_48E",
        "no row has",
    );
}

#[test]
fn a_numbered_name_of_references_is_a_header() {
    assert_ends(
        "inverse --epsg 27700 --decimals 0",
        "name,GridRef1\nA,TQ 300800",
        "51.503480,-0.126748",
    );
}

#[test]
fn the_angles_of_receivers_and_weather_stations_are_read() {
    let table = "lat,NS,lon,EW\n3327.000,S,07039.600,W";
    assert!(run(FORWARD, table).messages.contains("--packed ddmm"));
    assert_ends(&format!("{FORWARD} --packed ddmm"), table, "6297592.0,345713.2,19south");
    assert_ends(FORWARD, "lat,lon\n33-27S,070-39-36W", "6297592.0,345713.2,19south");
}

#[test]
fn explaining_a_ragged_file_warns_of_its_longer_rows() {
    let run = run(&format!("{FORWARD} --explain"), "45.38,12.83\n12:30,45.79,12.64\n");
    assert!(run.messages.contains("'12:30,45.79,12.64'"), "{run:?}");
}

#[test]
fn columns_that_have_run_together_are_refused() {
    let table = "  ABG 40 7.00N 75 8.00W   0\n ABKT3755.82N 58 7.13E 678";
    assert_refused(FORWARD, table, "'ABKT3755.82N'");
    let table = "Nome Latitude (º ' '') Longitude (º ' '') h topo (m)\n1 7 41 54 53.371 -7 0 12.974 1338.77";
    assert_refused(FORWARD, table, "a remark is cut up");
    assert_ends(FORWARD, "lat lon (height, m)\n-33.45 -70.66 520 m", "6297592.0,345713.2,19south");
}

#[test]
fn points_in_one_cell_are_named_as_the_cause() {
    assert_refused(FORWARD, "id;geometry\n1;POINT (-70.66 -33.45)", "one cell of WKT");
    assert_refused(FORWARD, "id;site;geometry\n1;2;POINT (-70.66 -33.45)", "one cell of WKT");
    assert_ends(FORWARD, "lat,lon,geometry\n-33.45,-70.66,POINT (-70.66 -33.45)", "19south");
}

#[test]
fn russian_names_are_read() {
    assert_ends(FORWARD, "Долгота,Широта\n-70.66,-33.45", "6297592.0,345713.2,19south");
}
