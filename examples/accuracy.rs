//! Prints the engine's worst errors on a table of oracle points, by ellipsoid and region.
//!
//!     cargo run --release --example accuracy -- tests/data/oracle.csv
//!
//! It fails if an ellipsoid with f ≤ 1/150 has an error above 5 nm.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/common/reference.rs"]
mod reference;

use std::collections::BTreeMap;
use std::process::ExitCode;

fn main() -> widetm::Result<ExitCode> {
    let rows: Vec<_> = std::env::args().skip(1).flat_map(|path| reference::read(&path)).collect();
    // Forward, inverse, scale and convergence, each with its row.
    let mut worst = BTreeMap::<_, [(f64, usize); 4]>::new();
    let mut is_within_bounds = !rows.is_empty();
    for (index, row) in rows.iter().enumerate() {
        let errors = row.errors(widetm::Method::Auto)?;
        let (scale, convergence) = row.factor_errors(errors.forward_factors);
        let found =
            [row.nanometres(errors.forward), row.nanometres(errors.inverse), scale, convergence];
        is_within_bounds &= row.number("inv_f") < 150.0 || found[0].max(found[1]) <= 5.0;
        for key in [(row.text("inv_f"), row.text("region")), (row.text("inv_f"), "(all)")] {
            for (slot, error) in worst
                .entry(key)
                .or_default()
                .iter_mut()
                .zip(found)
                .filter(|(slot, error)| *error > slot.0)
            {
                *slot = (error, index);
            }
        }
    }
    println!("{} points, {}", rows.len(), widetm::simd_level());
    println!("{:14} {:13} forward  inverse    scale  convergence", "1/f", "region");
    for ((inv_f, region), [forward, inverse, scale, convergence]) in worst {
        println!(
            "{inv_f:14} {region:13} {:4.2} nm  {:4.2} nm  {:.1e}  {:.1e}°",
            forward.0, inverse.0, scale.0, convergence.0
        );
        if region == "(all)" {
            println!(
                "    forward worst: {}\n    inverse worst: {}",
                rows[forward.1], rows[inverse.1]
            );
        }
    }
    Ok(if is_within_bounds { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
