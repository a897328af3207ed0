//! Array calls allocate nothing.

use widetm::utm::{Utm, ZoneChoice};
use widetm::{Definition, Ellipsoid, FactorArrays, Grid, Method};

#[test]
fn array_calls_allocate_nothing() {
    let (lat, lon): (Vec<_>, Vec<_>) =
        (0..3000).map(|step| (f64::from(step % 93), 0.06 * f64::from(step))).unzip();
    let [mut northing, mut easting, mut north, mut east, mut scale] =
        std::array::from_fn(|_| vec![0.0; lat.len()]);
    let mut zones = vec![None; lat.len()];
    for method in [Method::Auto, Method::Lee] {
        let grid = Grid::new(Definition::new(Ellipsoid::WGS84).with_method(method)).unwrap();
        let mut outcomes = [Ok(()); 4];
        let allocations = allocation_counter::measure(|| {
            let factors = FactorArrays { scale: Some(&mut scale), convergence: None };
            outcomes = [
                grid.forward_slices(&lat, &lon, &mut northing, &mut easting, factors),
                grid.inverse_slices(
                    &northing,
                    &easting,
                    &mut north,
                    &mut east,
                    FactorArrays::default(),
                ),
                grid.transfer_slices(&grid, &northing, &easting, &mut north, &mut east),
                Utm::new(Ellipsoid::WGS84).forward_slices(
                    [&lat, &lon],
                    ZoneChoice::Automatic,
                    None,
                    &mut zones,
                    [&mut north, &mut east],
                    FactorArrays::default(),
                ),
            ];
        });
        // Some points fail, so that path is covered too.
        assert!(outcomes.iter().all(Result::is_err));
        assert_eq!(allocations.count_total, 0);
    }
    assert_eq!(allocation_counter::measure(|| drop(std::hint::black_box(vec![0]))).count_total, 1);
}
