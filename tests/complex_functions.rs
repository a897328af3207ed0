//! The legacy complex functions where textbook formulas lose their digits. Values are mpmath's.

use widetm::stuifbergen::{Complex64, cdasin, cdatan, cdatanh, cdtanh};

#[test]
fn small_huge_and_near_the_branch_points() {
    type Function = fn(Complex64) -> widetm::Result<Complex64>;
    let cases: [(Function, [f64; 4]); 16] = [
        (cdasin, [1e-20, -3e-20, 1e-20, -3e-20]),
        (cdasin, [1.0000000001, 1e-12, 1.5707962560851052, 1.4142312979825243e-05]),
        (cdasin, [-1e-12, 0.9999999999, -7.071067812219029e-13, 0.8813735869488324]),
        (cdasin, [-1e+200, 3e+199, -1.2793395323170296, 461.2532546274896]),
        (cdatan, [1e-20, -3e-20, 1e-20, -3e-20]),
        (cdatan, [1.0000000001, 1e-12, 0.7853981634474483, 4.9999999995e-13]),
        (cdatan, [-1e-12, 0.9999999999, -0.0049998329299221645, 11.85947401510907]),
        (cdatan, [-1e+200, 3e+199, -std::f64::consts::FRAC_PI_2, 2.7522935779816515e-201]),
        (cdtanh, [1e-20, -3e-20, 1e-20, -3e-20]),
        (cdtanh, [1.0000000001, 1e-12, 0.7615941559977624, 4.1997434155005607e-13]),
        (cdtanh, [-1e-12, 0.9999999999, -3.4255188197477737e-12, 1.5574077243123503]),
        (cdtanh, [1e-9, 4.712389, 2592282.74079365, -50848429.77895612]),
        (cdatanh, [1e-20, -3e-20, 1e-20, -3e-20]),
        (cdatanh, [1.0000000001, 1e-12, 11.859474015159071, 1.5657964938654745]),
        (cdatanh, [-1e-12, 0.9999999999, -5.0000000005e-13, 0.7853981633474483]),
        (cdatanh, [-1e+200, 3e+199, -9.174311926605505e-201, std::f64::consts::FRAC_PI_2]),
    ];
    for (function, [x, y, re, im]) in cases {
        let value = function(Complex64::new(x, y)).unwrap();
        assert!(
            (value.re - re).abs() <= 1e-15 * re.abs() && (value.im - im).abs() <= 1e-15 * im.abs(),
            "({x}, {y}): {value}"
        );
    }
}
