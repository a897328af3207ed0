//! Grids from texts, and areas of use. The coordinates are those of PROJ's cs2cs.

use widetm::{AngleUnit, Area, Definition, Error, FactorArrays, Grid};

const BASE: &str = r#"GEOGCS["g",DATUM["d",SPHEROID["s",6378137,298.257222101],TOWGS84[1,2,3,0,0,0,0]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]"#;
/// (-25, 28) from the meridian 29° on GRS 80, with no false origin.
const PLAIN: [f64; 2] = [-2766426.5146, -100953.4081];

fn wkt(parts: &str) -> String {
    format!(
        r#"PROJCS["p",{BASE},PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",29],{parts}]"#
    )
}

#[track_caller]
fn assert_gives(text: &str, [northing, easting]: [f64; 2]) {
    let definition = Definition::from_text(text).unwrap_or_else(|fault| panic!("{text}: {fault}"));
    let point = Grid::new(definition).unwrap().forward(-25.0, 28.0).unwrap();
    assert!((point.northing - northing).hypot(point.easting - easting) < 1e-3, "{text}: {point:?}");
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let fault = Definition::from_text(text).unwrap_err().to_string();
    assert!(fault.contains(cause), "{text}: {fault}");
}

#[test]
fn proj_strings_follow_projs_rules() {
    let [north, east] = PLAIN;
    for (options, expected) in [
        ("", PLAIN),
        ("+title=my own grid +towgs84=1,2,3 +no_defs +type=crs", PLAIN),
        ("+x_0=1000 +y_0=2000 +units=ft", [(north + 2000.0) / 0.3048, (east + 1000.0) / 0.3048]),
        ("+x_0=1000 +y_0=2000 +axis=wsu", [-north - 2000.0, -east - 1000.0]),
        ("+to_meter=1200/3937", PLAIN.map(|metres| metres * 3937.0 / 1200.0)),
        ("+ellps=GRS80 +datum=WGS84", PLAIN),
        ("+ellps=intl +datum=nzgd49", [-2766463.7802, -100957.6364]),
        ("+a=6378388", [-2783468.9263, -100896.9843]),
        ("+a=6378388 +ellps=WGS84", [-2766535.3823, -100957.3809]),
        ("+rf=297 +ellps=WGS84", [-2766354.9154, -100953.6635]),
    ] {
        assert_gives(&format!("+proj=tmerc +lon_0=29 {options}"), expected);
    }
    assert_gives("+proj = tmerc +title= +lon_0= +29 +k =1", PLAIN);
    assert_gives("proj=etmerc lon_0=46d40'E pm=ferro", PLAIN);
    assert_gives(
        "+proj=utm +zone=35 +lat_0=10 +k=2 +lon_0=5 +x_0=7 +y_0=4",
        [-2765319.9440, 600913.0267],
    );
    assert_gives("+proj=utm +lon_0=29 +south", [1e7 - 2765319.9440, 600913.0267]);
    assert_gives("+proj=utm +zone=35 +pm=paris", [-2765613.3554, 365052.6618]);
}

#[test]
fn wkt_follows_its_dialects_rules() {
    let ([north, east], plain) = (PLAIN, wkt(r#"UNIT["Meter",1]"#));
    assert_gives(&format!("\u{feff} {}\r\n", plain.replace('[', " (\n").replace(']', ")")), PLAIN);
    assert_gives(&format!(r#"{plain},VERTCS["v",VDATUM["d"],UNIT["Meter",1]]"#), PLAIN);
    assert_gives(&format!(r#"COMPD_CS["a ""[b",{plain},VERT_CS["v"]]"#), PLAIN);
    assert_gives(&format!(r#"BOUNDCRS[SOURCECRS[{plain}],TARGETCRS[{BASE}]]"#), PLAIN);
    assert_gives(
        &wkt(r#"PARAMETER["False_Easting",1000],UNIT["foot",0.3048]"#),
        [north / 0.3048, east / 0.3048 + 1000.0],
    );
    assert_gives(
        &wkt(r#"PARAMETER["Scale_Factor",-1.0],PARAMETER["False_Easting",7],UNIT["Meter",1]"#),
        [-north, 7.0 - east],
    );
    // 29° is 29.6253009222 grads east of Paris, whose own longitude is written either way.
    for paris in ["2.33722917", "2.5969213"] {
        let in_grads = plain
            .replace(
                r#""Greenwich",0],UNIT["degree",0.0174532925199433"#,
                &format!(r#""Paris",{paris}],UNIT["grad",0.0157079632679489"#),
            )
            .replace(",29]", ",29.6253009222]");
        assert_gives(&in_grads, PLAIN);
    }
}

#[test]
fn what_is_unclear_is_refused_by_name() {
    let with = |part: &str| wkt(&format!(r#"{part},UNIT["Meter",1]"#));
    for (text, error, culprit) in [
        ("+lat_1=3 +proj=stere".to_owned(), Error::NotTransverseMercator, "stere"),
        ("+proj=tmerc +lon_wrap=180".into(), Error::TextParameter, "lon_wrap"),
        ("+proj=tmerc +south".into(), Error::TextParameter, "south"),
        ("+proj=tmerc +k=0,9996".into(), Error::TextParameter, "0,9996"),
        ("+proj=tmerc +axis=wnu".into(), Error::TextParameter, "wnu"),
        ("+proj=tmerc +k=1 +k_0=2".into(), Error::TextSyntax, "+k=1"),
        ("+proj=tmerc +x_0=1 +x_0=2".into(), Error::TextSyntax, "twice"),
        ("+proj=utm".into(), Error::TextSyntax, "zone"),
        ("+proj=utm +zone=61".into(), Error::UtmZone, "60"),
        ("EPSG:x".into(), Error::TextSyntax, "x"),
        (BASE.into(), Error::NotTransverseMercator, "GEOGCS"),
        (
            with("AXIS[\"E\",EAST]").replace("Transverse_", ""),
            Error::NotTransverseMercator,
            "Mercator",
        ),
        (with(r#"PARAMETER["Azimuth",3]"#), Error::TextParameter, "Azimuth"),
        (with(r#"PARAMETR["false_easting",3]"#), Error::TextParameter, "PARAMETR"),
        (with(r#"PARAMETER["scale_factor",0,9996]"#), Error::TextSyntax, "scale_factor"),
        (
            with(r#"PARAMETER["false_easting",3] PARAMETER["false_northing",3]"#),
            Error::TextSyntax,
            "false_easting",
        ),
        (with(r#"AXIS["W",WEST],AXIS["N",NORTH]"#), Error::TextParameter, "AXIS"),
        (with(r#"EXTENSION["PROJ4","+proj=tmerc +lon_0=28"]"#), Error::TextSyntax, "lon_0=28"),
        (wkt(r#"PARAMETER["false_easting",3]"#), Error::TextSyntax, "UNIT"),
        (with("AXIS[").to_owned(), Error::TextSyntax, "not closed"),
    ] {
        let fault = Definition::from_text(&text).unwrap_err();
        assert!(fault.error() == error && fault.to_string().contains(culprit), "{text}: {fault}");
    }
}

#[test]
fn new_and_compound_codes_are_known() {
    assert_eq!(Definition::from_text("epsg:7405").unwrap(), Definition::from_epsg(27700).unwrap());
    assert_eq!(
        Definition::from_text("urn:ogc:def:crs:EPSG::10306").unwrap().name,
        "LKS-2020 / Latvia TM"
    );
}

#[test]
fn a_claimed_code_gives_its_area_only_if_the_numbers_agree() {
    let claim = |code| {
        Definition::from_text(&wkt(&format!(
            r#"PARAMETER["scale_factor",-1],UNIT["m",1],AUTHORITY["EPSG","{code}"]"#
        )))
    };
    assert_eq!(claim(2053).unwrap().area, Definition::from_epsg(2053).unwrap().area);
    assert_eq!(claim(2054).unwrap().area, None);
}

/// The distances are GeodSolve's on a sphere, or by Napier's rule.
#[test]
fn distances_go_round_the_antimeridian_and_over_the_pole() {
    let across = Area { south: 50.0, north: 84.0, west: 174.0, east: -178.0 };
    for (lat, lon, distance) in [
        (60.0, -180.0, 0.0),
        (60.0, 539.0, 0.0),
        (44.0, 175.0, 6.0),
        (90.0, 0.0, 6.0),
        (89.0, -2.0, 6.998),
        (60.0, -168.0, 4.981),
    ] {
        assert!(
            (across.distance(lat, lon) - distance).abs() < 1e-3,
            "{lat}, {lon}: {}",
            across.distance(lat, lon)
        );
        assert_eq!(across.is_far_from(lat, lon), distance > 5.0);
    }
}

#[test]
fn only_a_checking_grid_refuses_far_points() {
    let zone = Definition::from_epsg(25833).unwrap().with_angle_unit(AngleUnit::Radians);
    let [plain, checking] =
        [zone, zone.with_area_check()].map(|definition| Grid::new(definition).unwrap());
    // Vardø and Utsira, the ends of Norway, then Dublin.
    let (lat, lon) = (
        [70.38, 59.3, 53.35, 59.3].map(f64::to_radians),
        [31.17, 4.85, -6.26, 4.85].map(f64::to_radians),
    );
    let [mut north, mut east, mut first, mut second] = [[0.0; 4]; 4];
    plain.forward_slices(&lat, &lon, &mut north, &mut east, FactorArrays::default()).unwrap();
    let far = Err(Error::OutsideArea);
    assert_eq!(
        checking.forward_slices(&lat, &lon, &mut first, &mut second, FactorArrays::default()),
        far
    );
    assert!(
        first[..2] == north[..2] && first[2].is_nan() && second[2].is_nan() && second[3] == east[3]
    );
    assert_eq!(
        checking.inverse_slices(&north, &east, &mut first, &mut second, FactorArrays::default()),
        far
    );
    assert_eq!(first.map(f64::is_nan), [false, false, true, false]);
    assert_eq!(plain.transfer_slices(&checking, &north, &east, &mut first, &mut second), far);
    assert_eq!(checking.transfer(&plain, north[2], east[2]).map(drop), far);
}

#[test]
fn a_code_may_be_a_urn_or_a_url() {
    for text in [
        "urn:ogc:def:crs:EPSG:6.9:27700",
        "urn:x-ogc:def:crs:EPSG:27700",
        "http://www.opengis.net/def/crs/EPSG/0/27700",
        "https://www.opengis.net/def/crs/EPSG/9.9.1/27700/",
        "http://www.opengis.net/gml/srs/epsg.xml#27700",
    ] {
        assert_eq!(Definition::from_text(text).unwrap().name, "OSGB36 / British National Grid");
    }
    assert_refused("urn:ogc:def:crs:EPSG::4326,crs:EPSG::27700", "is no EPSG code");
    assert_refused("ESRI:102629", "Esri's");
    assert_refused("EPSG:102629", "Esri's");
}

#[test]
fn a_datum_must_be_on_the_ellipsoid_given() {
    for ellipsoid in ["+ellps=clrk66", "+a=6378206.4 +b=6356583.8", "+rf=297", "+R=6370997"] {
        assert_refused(
            &format!("+proj=utm +zone=15 +datum=NAD83 {ellipsoid}"),
            "'+datum=NAD83' is on another",
        );
    }
}

#[test]
fn a_known_name_is_held_against_its_number() {
    let plain = wkt(r#"UNIT["Meter",1]"#);
    let from_ferro = |number: &str| {
        plain
            .replace(r#""Greenwich",0"#, &format!(r#""Ferro",{number}"#))
            .replace(",29]", ",46.666666666667]")
    };
    assert_gives(&from_ferro("-17.666666666667"), PLAIN);
    assert_gives(&from_ferro("-17.4"), PLAIN);
    assert_refused(&from_ferro("17.666666666667"), "another longitude");
    assert_refused(&plain.replace(r#""Greenwich",0"#, r#""Greenwich",2.3"#), "another longitude");
    assert_refused(&plain.replace("0.0174532925199433", "1"), "another size");
    for unit in [r#""Meter",0.3048"#, r#""Foot_US",0.3048"#, r#""foot",1"#] {
        assert_refused(&wkt(&format!("UNIT[{unit}]")), "another size");
    }
}

#[test]
fn a_text_without_a_code_gets_the_area_of_its_numbers() {
    let area = |parts| Definition::from_text(&wkt(parts).replace(",29]", ",13.5]")).unwrap().area;
    let sweref = area(r#"PARAMETER["False_Easting",150000],UNIT["Meter",1]"#);
    assert_eq!(sweref, Definition::from_epsg(3008).unwrap().area);
    assert_eq!(area(r#"PARAMETER["False_Easting",150001],UNIT["Meter",1]"#), None);
}

#[test]
fn arcpys_text_has_a_tail_and_perhaps_other_quotes() {
    let text =
        wkt(r#"UNIT["Meter",1]"#) + ";-5473200 -10002100 10000;-100000 10000;0,001;IsHighPrecision";
    assert_gives(&text, PLAIN);
    assert_gives(&text.replace('"', "'"), PLAIN);
    assert_gives(&text.replace(r#""p""#, r#""Côte d'Ivoire; 1""#), PLAIN);
    assert_refused(&format!("{text};PARAMETER[1]"), "follows the end");
}

/// (-25, 28) in zone 35 south on GRS 80.
const IN_ZONE: [f64; 2] = [1e7 - 2765319.9440, 600913.0267];

#[test]
fn autodesk_gives_a_zone_and_a_hemisphere() {
    let text = |zone, side| {
        format!(
            r#"PROJCS["UTM84",{BASE},PROJECTION["Universal Transverse Mercator System"],
            PARAMETER["UTM Zone Number (1 - 60)",{zone}],PARAMETER["Hemisphere, North or South",{side}],UNIT["Meter",1]]"#
        )
    };
    assert_gives(&text(35.0, -1), IN_ZONE);
    assert_gives(&text(35.0, 1), [IN_ZONE[0] - 1e7, IN_ZONE[1]]);
    assert_refused(&text(35.0, 0), "1 or -1");
    assert_refused(&text(35.5, 1), "takes a zone");
}

#[test]
fn arcinfos_keywords() {
    let utm = "Projection UTM\r\nZone 35\r\nDatum NAD83\r\nZunits NO\r\nUnits METERS\r\nYshift 10000000.0\r\nParameters";
    assert_gives(utm, IN_ZONE);
    assert_refused(&utm.replace("Zunits NO", "Spheroid CLARKE1866"), "on another ellipsoid");
    assert_refused(&utm.replace("NAD83", "OTHER"), "'Spheroid' is missing");
    assert_refused(&utm.replace("10000000.0", "-4000000"), "Yshift");
    assert_refused(&utm.replace("Zunits NO", "Quadrant NW"), "Quadrant");
    assert_refused(&utm.replace("UTM", "ALBERS"), "'ALBERS' is not");
    let own = "Projection TRANSVERSE\nUnits FEET\nSpheroid GRS80\nParameters\n1.0 /* scale\n28 59 59.9999999\n0 0 0\n1000\n2000";
    assert_gives(
        own,
        [PLAIN[0] + 2000.0, PLAIN[1] + 1000.0].map(|metres| metres * 3937.0 / 1200.0),
    );
    assert_refused(own.trim_end_matches("2000"), "must be five");
    assert_refused(&format!("{own}\n3"), "one parameter too many");
}
