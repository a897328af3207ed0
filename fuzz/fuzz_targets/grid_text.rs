//! Any text gives a grid that converts its own origin, or a printable fault.

#![no_main]

use libfuzzer_sys::fuzz_target;
use widetm::{Definition, Error, Grid};

fuzz_target!(|text: &str| {
    // No text is both a polar cap and a transverse Mercator grid.
    assert!(widetm::polar::from_text(text) == Ok(None) || Definition::from_text(text).is_err());
    match Definition::from_text(text) {
        Ok(definition) => {
            let grid = Grid::new(definition.with_area_check());
            let point = grid.and_then(|grid| {
                grid.forward(definition.origin_latitude, definition.central_meridian)
            });
            assert_ne!(point, Err(Error::Internal));
            assert!(
                point.iter().all(|point| point.northing.is_finite() && point.easting.is_finite())
            );
        }
        Err(fault) => {
            let message = fault.to_string();
            assert!(
                message.len() < 256 && message.bytes().all(|byte| (b' '..=b'~').contains(&byte))
            );
        }
    }
});
