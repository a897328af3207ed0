//! UTM, named ellipsoids, EPSG systems and transfers, through the Rust API.

mod common;

use common::{Random, assert_near};
use widetm::utm::{self, Hemisphere, Utm, Zone, ZoneChoice};
use widetm::{AngleUnit, Axes, Definition, Ellipsoid, Error, FactorArrays, Grid, Method};

fn epsg(code: u32) -> Grid {
    Grid::new(Definition::from_epsg(code).unwrap()).unwrap()
}

#[test]
fn lower_edges_belong_to_a_zone_and_upper_ones_do_not() {
    for zone in 1..=60 {
        let edge = f64::from(6 * zone - 186);
        for turn in [-360.0, 0.0, 360.0] {
            assert_eq!(utm::zone_number(0.0, edge + turn), Ok(zone));
            assert_eq!(utm::zone_number(0.0, (edge + turn + 6.0).next_down()), Ok(zone));
        }
    }
    let below = f64::next_down;
    let exceptions = [
        (56.0, 3.0, 32),
        (below(56.0), 3.0, 31),
        (below(64.0), 3.0, 32),
        (56.0, below(3.0), 31),
        (72.0, 8.0, 31),
        (below(72.0), 8.0, 32),
        (72.0, below(42.0), 37),
        (83.0, below(0.0), 30),
    ];
    for (lat, lon, zone) in exceptions {
        assert_eq!(utm::zone_number(lat, lon), Ok(zone), "({lat}, {lon})");
    }
    assert_eq!(
        [-80.0, below(0.0), -0.0, below(72.0), 72.0, below(84.0)].map(utm::band),
        ['C', 'M', 'N', 'W', 'X', 'X'].map(Ok)
    );
    assert_eq!(
        [below(-80.0), 84.0, 91.0].map(|lat| utm::zone_number(lat, 0.0)),
        [Error::UtmLatitude, Error::UtmLatitude, Error::Latitude].map(Err)
    );
}

#[test]
fn a_forced_hemisphere_has_no_jump_and_minus_zero_is_north() {
    let utm = Utm::new(Ellipsoid::WGS84);
    let northing = |lat, hemisphere| {
        utm.forward(lat, 40.0, ZoneChoice::Forced(31), hemisphere).unwrap().1.northing
    };
    assert_eq!(northing(-0.0, None), 0.0);
    assert_near(northing(-1e-12, None), 1e7, 1e-6);
    assert_near(northing(1e-12, Some(Hemisphere::South)), 1e7, 1e-6);
    assert_near(northing(-1e-12, Some(Hemisphere::North)), 0.0, 1e-6);
    assert!(utm.forward(89.0, 0.0, ZoneChoice::Forced(1), None).is_ok());
    assert_eq!(utm.forward(0.0, 0.0, ZoneChoice::Forced(61), None), Err(Error::UtmZone));
}

#[test]
fn utm_arrays_have_the_bits_of_each_zones_epsg_grid() {
    let (utm, mut random) = (Utm::new(Ellipsoid::WGS84), Random(5));
    let (lat, lon): (Vec<_>, Vec<_>) =
        (0..700).map(|_| (random.between(-85.0, 88.0), random.between(-180.0, 180.0))).unzip();
    for choice in [ZoneChoice::Automatic, ZoneChoice::Forced(33)] {
        let mut zones = vec![Zone::new(1, Hemisphere::North).ok(); lat.len()];
        let [mut northing, mut easting, mut back_lat, mut back_lon] =
            std::array::from_fn(|_| vec![0.0; lat.len()]);
        let forward = utm.forward_slices(
            [&lat, &lon],
            choice,
            None,
            &mut zones,
            [&mut northing, &mut easting],
            FactorArrays::default(),
        );
        let inverse = utm.inverse_slices(
            &zones,
            [&northing, &easting],
            [&mut back_lat, &mut back_lon],
            FactorArrays::default(),
        );
        let expected = if choice == ZoneChoice::Automatic {
            (Err(Error::UtmLatitude), Err(Error::UtmZone))
        } else {
            (Ok(()), Ok(()))
        };
        assert_eq!((forward, inverse), expected);
        for (index, zone) in zones.into_iter().enumerate() {
            assert_eq!(
                zone,
                utm.forward(lat[index], lon[index], choice, None).ok().map(|(zone, ..)| zone)
            );
            let Some(zone) = zone else {
                assert!(northing[index].is_nan() && back_lon[index].is_nan());
                continue;
            };
            let grid = epsg(zone.number() as u32 + if lat[index] < 0.0 { 32700 } else { 32600 });
            let point = grid.forward(lat[index], lon[index]).unwrap();
            assert_eq!((point.northing, point.easting), (northing[index], easting[index]));
            let back = grid.inverse(point.northing, point.easting).unwrap();
            assert_eq!((back.lat, back.lon), (back_lat[index], back_lon[index]));
            assert_eq!(utm.inverse(zone, point.northing, point.easting).unwrap().0, back);
        }
    }
}

#[test]
fn ellipsoids_have_the_minor_axes_of_the_papers() {
    // Stuifbergen's A.4.4, with Clarke's misprint mended, then Dozier's table 1.
    let table = [
        ("GRS-80", 6356752.3142, 1e-4),
        ("wgs84", 6356752.3142, 1e-4),
        ("WGS 72", 6356750.52, 1e-2),
        ("pz90", 6356751.362, 1e-3),
        ("CLARKE 1866", 6356583.8, 1e-9),
        ("hayford", 6356911.946, 1e-3),
        ("Bessel_1841", 6356078.963, 1e-3),
        ("sphere", 6370949.0, 0.0),
        ("international", 6356912.0, 0.5),
        ("clarke1880", 6356515.0, 0.5),
        ("everest", 6356075.0, 0.5),
        ("modified everest", 6356103.0, 0.5),
        ("australian national", 6356775.0, 0.5),
        ("airy", 6356257.0, 0.5),
        ("modified airy", 6356036.0, 0.5),
        ("walbeck", 6355835.0, 0.5),
        ("southeast asia", 6356773.0, 0.5),
        ("krasovskiy", 6356863.0, 0.5),
        ("gtds model", 6356755.0, 0.5),
    ];
    for (name, minor, tolerance) in table {
        assert_near(Ellipsoid::from_name(name).unwrap().semi_minor_axis(), minor, tolerance);
    }
    assert_eq!(Ellipsoid::from_name(""), Err(Error::UnknownEllipsoid));
}

#[test]
fn epsg_systems_read_back_and_others_are_told_apart() {
    let south_african = Definition::from_epsg(2046).unwrap();
    assert_eq!(
        (south_african.name, south_african.axes),
        ("Hartebeesthoek94 / Lo15", Axes::SouthWest)
    );
    // 28° east of Ferro.
    assert_near(
        Definition::from_epsg(31251).unwrap().central_meridian,
        28.0 - 17.0 - 40.0 / 60.0,
        1e-14,
    );
    let refusals = [
        (2154, Error::NotTransverseMercator),
        (4326, Error::NotTransverseMercator),
        (32600, Error::EpsgLeftOut),
        (1, Error::UnknownEpsg),
    ];
    for (code, error) in refusals {
        assert_eq!(Definition::from_epsg(code), Err(error));
    }
}

#[test]
fn a_transfer_lands_where_the_target_puts_the_place() {
    // NAD83: UTM zone 12 in metres, and Arizona East in feet.
    let (source, target) = (epsg(26912), epsg(2222));
    let in_radians = Grid::new(target.definition().with_angle_unit(AngleUnit::Radians)).unwrap();
    let places: Vec<_> = (0..600)
        .map(|step| (31.0 + 0.01 * f64::from(step), -111.0 + 0.003 * f64::from(step)))
        .collect();
    let points = places.iter().map(|&(lat, lon)| source.forward(lat, lon).unwrap());
    let (mut northing, easting): (Vec<_>, Vec<_>) =
        points.map(|point| (point.northing, point.easting)).unzip();
    northing[300] = 9.97e36;
    let (mut north, mut east) = (vec![0.0; 600], vec![0.0; 600]);
    assert_eq!(
        source.transfer_slices(&in_radians, &northing, &easting, &mut north, &mut east),
        Err(Error::OffEllipsoid)
    );
    for (index, &(lat, lon)) in places.iter().enumerate().filter(|&(index, _)| index != 300) {
        let expected = target.forward(lat, lon).unwrap();
        assert_near(
            (north[index] - expected.northing).hypot(east[index] - expected.easting) * 0.3048,
            0.0,
            8e-9,
        );
        assert_eq!(
            source.transfer(&in_radians, northing[index], easting[index]).unwrap().northing,
            north[index]
        );
    }
    assert!(north[300].is_nan() && east[300].is_nan());
}

#[test]
fn a_transfer_reports_the_first_failure_of_either_step() {
    let source = Grid::new(Definition::new(Ellipsoid::WGS84)).unwrap();
    let target = Grid::new(source.definition().with_method(Method::Redfearn)).unwrap();
    let transfer = |easting: [f64; 2]| {
        source.transfer_slices(&target, &[0.0; 2], &easting, &mut [0.0; 2], &mut [0.0; 2])
    };
    assert_eq!(transfer([1.2e7, 3e7]), Err(Error::MethodDomain));
    assert_eq!(transfer([3e7, 1.2e7]), Err(Error::OffEllipsoid));
}

#[test]
fn wgs_84_and_grs_80_are_two_ellipsoids() {
    let mut out = [[0.0]; 2];
    let [north, east] = &mut out;
    assert_eq!(
        epsg(32612).transfer_slices(&epsg(26912), &[0.0], &[5e5], north, east),
        Err(Error::EllipsoidMismatch)
    );
    assert!(out[0][0].is_nan());
}
