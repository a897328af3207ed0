//! The numbers printed in the five papers. Hehl's table 1 is beside his method's code.

mod common;

use common::{PAPER_METHODS, assert_near, earth_sized, hayford, plain};
use widetm::stuifbergen::{gk2sp, sp2gk};
use widetm::{
    AngleUnit, ArcMethod, Definition, Ellipsoid, Error, Grid, Method, latitude_of_arc, meridian_arc,
};

/// Stuifbergen's "WGS-84", whose flattening is not that of WGS 84.
fn report_ellipsoid() -> Ellipsoid {
    earth_sized(1.0 / 298.25722293287)
}

#[test]
fn stuifbergen_a_2() {
    let (point, factors) = sp2gk(6378137.0, 52_f64.to_radians(), 30_f64.to_radians()).unwrap();
    assert_near(point.northing, 6224674.153338, 1e-6);
    assert_near(point.easting, 2029187.045570, 1e-6);
    assert_near(factors.convergence, 0.426969526963, 1e-12);
    // Printed as 1.061037170. The report's own formula, sec(asin(cos 52° sin 30°)), gives this.
    assert_near(factors.scale, 1.051037170, 1e-9);
    assert_near(
        gk2sp(6378137.0, 6224674.153338, 2029187.045570).unwrap().lat,
        0.907571211037,
        1e-12,
    );
}

#[test]
fn stuifbergen_a_4_6() {
    // Latitude, the true arc, and the printed errors of the series to e¹⁰, e⁸ and e⁶.
    let table = [
        (90.0, 10001965.729277, [0, 1, 216]),
        (80.0, 8885139.871894, [-45, -41, 759]),
        (70.0, 7768980.727721, [-69, -65, 956]),
        (60.0, 6654072.819437, [-60, -57, 760]),
        (50.0, 5540847.041631, [-24, -23, 407]),
        (40.0, 4429529.030301, [24, 25, 141]),
        (30.0, 3320113.397899, [61, 61, 28]),
        (20.0, 2212366.254142, [69, 69, 2]),
        (10.0, 1105854.833219, [45, 45, 0]),
    ];
    let ellipsoid = report_ellipsoid();
    let e2 = ellipsoid.eccentricity().powi(2);
    for (lat, arc, micrometres) in table {
        let by = |method| meridian_arc(ellipsoid, method, lat, AngleUnit::Degrees).unwrap();
        assert_near(by(ArcMethod::Wallis), arc, 1e-6);
        // The report's A₄ has 41/64 for 35/64 and 81/256 for 105/256. Adding that slip to the
        // mended series gives its printed errors.
        let slip = |order| {
            let terms = [(8, 6.0 / 64.0 * e2.powi(4)), (10, -24.0 / 256.0 * e2.powi(5))];
            let sum: f64 = terms.iter().filter(|term| term.0 <= order).map(|term| term.1).sum();
            6378137.0 * 15.0 / 256.0 * sum * (4.0 * lat).to_radians().sin()
        };
        for ((order, mended_bound), printed) in
            [(10, 1e-6), (8, 5e-6), (6, 1e-3)].into_iter().zip(micrometres)
        {
            let series = by(ArcMethod::Trigonometric(order));
            assert_near(series, arc, mended_bound);
            assert_near(series + slip(order) - arc, f64::from(printed) * 1e-6, 1.5e-6);
        }
    }
}

#[test]
fn stuifbergen_a_5_1_by_every_exact_method() {
    // The printed scales are finite differences, 1.0511296998133 and 1.0005208365438. These are the oracle's.
    let points = [
        (30.0, [6200529.3551360, 2033568.7650943, 1.051129699846838, 24.469356395842]),
        (3.0, [5767715.3137183, 206021.24821416, 1.000520837675004, 2.3648574978736]),
    ];
    for method in [Method::Auto, Method::Klotz, Method::Hehl, Method::Lee, Method::Krueger8] {
        for (lon, [northing, easting, scale, convergence]) in points {
            let grid = plain(hayford(), method);
            let (point, factors) = grid.forward_with_factors(52.0, lon).unwrap();
            assert_near(point.northing, northing, 1e-7);
            assert_near(point.easting, easting, 1e-7);
            assert_near(factors.scale, scale, 1e-14);
            assert_near(factors.convergence, convergence, 1e-12);
            let back = grid.inverse(northing, easting).unwrap();
            assert_near((back.lat - 52.0).hypot(back.lon - lon), 0.0, 1e-12);
        }
    }
}

#[test]
fn stuifbergen_a_5_2_by_klotz() {
    let grid = plain(report_ellipsoid(), Method::Klotz);
    let rows = common::reference::read("tests/data/stuifbergen_a_5_2.csv");
    assert_eq!(rows.len(), 28);
    for row in rows {
        let point = grid.forward(row.number("lat"), row.number("lon")).unwrap();
        assert_near(point.northing, row.number("northing"), row.number("tolerance_m"));
        assert_near(point.easting, row.number("easting"), row.number("tolerance_m"));
    }
}

#[test]
fn stuifbergen_a_5_3_order_by_order() {
    // Each within a unit of its last digit. The report ends the easting at 3° in 416, where the oracle
    // has 206021.2482141517.
    let table = [
        ["5767670.7", "206014.5", "6200505.8", "2033490.0"],
        ["5767715.1", "206021.2", "6200529.4", "2033568.3"],
        ["5767715.3131", "206021.2480", "6200529.356", "2033568.763"],
        ["5767715.31371", "206021.248213", "6200529.35514", "2033568.76508"],
        ["5767715.3137183", "206021.24821415", "6200529.3551360", "2033568.7650943"],
        ["5767715.3137183", "206021.24821415", "6200529.3551360", "2033568.7650943"],
    ];
    for (printed, order) in table.into_iter().zip(1..) {
        let grid =
            Grid::new(Definition::new(hayford()).with_method(Method::Klotz).with_order(order))
                .unwrap();
        let [near, far] = [3.0, 30.0].map(|lon| grid.forward(52.0, lon).unwrap());
        for (value, text) in
            [near.northing, near.easting, far.northing, far.easting].into_iter().zip(printed)
        {
            let decimals = text.len() - text.find('.').unwrap() - 1;
            assert_near(value, text.parse().unwrap(), 0.1_f64.powi(decimals as i32));
        }
        assert_near(grid.inverse(far.northing, far.easting).unwrap().lon, 30.0, 1e-12);
    }
}

#[test]
fn hehl_table_2() {
    // The example's reduced latitude is 45°.
    let lat = (1.0 / (1.0 - hayford().flattening())).atan();
    let arc =
        |order| meridian_arc(hayford(), ArcMethod::Hehl(order), lat, AngleUnit::Radians).unwrap();
    assert_near(arc(8), 4995775.138571393, 3e-9);
    let table = [
        (5009574.2206, -13799.0821, 1e-4),
        (4995794.8173, -19.6787, 1e-4),
        (4995775.1963, -0.0577, 1e-4),
        (4995775.1388, -2.2e-4, 1e-5),
        (4995775.1386, -9.2e-7, 1e-8),
        (4995775.1386, -3.7e-9, 1e-9),
    ];
    for ((printed, shortfall, tolerance), order) in table.into_iter().zip(0..) {
        assert_near(arc(order), printed, 1e-4);
        assert_near(arc(8) - arc(order), shortfall, tolerance);
        // The grid runs the same code on a complex latitude.
        let grid =
            Grid::new(Definition::new(hayford()).with_method(Method::Hehl).with_order(order))
                .unwrap();
        assert_near(grid.forward(lat.to_degrees(), 0.0).unwrap().northing, printed, 1e-4);
    }
}

#[test]
fn lantmateriet_worked_example() {
    let definition = Definition::new(Ellipsoid::from_name("GRS 1980").unwrap())
        .with_origin(0.0, 13.0 + 35.0 / 60.0 + 7.692 / 3600.0)
        .with_central_scale(1.00000254)
        .with_false_origin(-6226307.864, 84182.879);
    let miss = |method| {
        let point = Grid::new(definition.with_method(method)).unwrap().forward(66.0, 24.0).unwrap();
        (point.northing - 1135809.413803).hypot(point.easting - 555304.016555)
    };
    assert!(miss(Method::Auto) <= 1e-6);
    // The paper's own latitude series misses its example by 7 µm, and so must a faithful copy.
    assert!((6e-6..=10e-6).contains(&miss(Method::Krueger4)));
}

#[test]
fn truncated_methods_keep_their_own_errors() {
    let right = plain(Ellipsoid::WGS84, Method::Auto).forward(0.0, 60.0).unwrap();
    let miss = |method| {
        (plain(Ellipsoid::WGS84, method).forward(0.0, 60.0).unwrap().easting - right.easting).abs()
    };
    let misses =
        [Method::Krueger8, Method::Krueger4, Method::Schoedlbauer, Method::Redfearn].map(miss);
    assert!(
        misses[0] > 1e-8 && misses.windows(2).all(|pair| pair[1] > 10.0 * pair[0]),
        "{misses:?}"
    );
}

#[test]
fn methods_refuse_what_they_cannot_reach() {
    for method in PAPER_METHODS.into_iter().filter(|&method| method != Method::Lee) {
        let grid = plain(Ellipsoid::WGS84, method);
        assert_eq!(grid.forward(0.5, 86.8), Err(Error::MethodDomain), "{method:?}");
        assert_eq!(grid.inverse(1e6, 2.2e7), Err(Error::MethodDomain), "{method:?}");
    }
    for method in [Method::Redfearn, Method::Schoedlbauer] {
        assert_eq!(plain(Ellipsoid::WGS84, method).forward(50.0, 179.0), Err(Error::MethodDomain));
    }
}

#[test]
fn each_arc_method_inverts_itself() {
    for ellipsoid in common::FLATTENINGS.map(earth_sized) {
        for method in [
            ArcMethod::Wallis,
            ArcMethod::Hehl(0),
            ArcMethod::Hehl(30),
            ArcMethod::Trigonometric(6),
        ] {
            for lat in (-18..=18).map(|step| 5.0 * f64::from(step)) {
                let arc = meridian_arc(ellipsoid, method, lat, AngleUnit::Degrees).unwrap();
                assert_near(
                    latitude_of_arc(ellipsoid, method, arc, AngleUnit::Degrees).unwrap(),
                    lat,
                    1e-13,
                );
            }
        }
    }
    assert_eq!(
        latitude_of_arc(hayford(), ArcMethod::Wallis, 10002289.0, AngleUnit::Degrees),
        Err(Error::ArcLength)
    );
    assert_eq!(
        meridian_arc(hayford(), ArcMethod::Trigonometric(7), 1.0, AngleUnit::Degrees),
        Err(Error::Order)
    );
    assert_eq!(
        meridian_arc(hayford(), ArcMethod::Hehl(31), 1.0, AngleUnit::Degrees),
        Err(Error::Order)
    );
}
