//! Grids from an EPSG code, a PROJ string or WKT. Nothing here allocates or recurses without a bound.

mod arcinfo;
mod codes;
mod known;
mod nodes;
#[cfg(any(feature = "cli", fuzzing))]
pub mod polar;
mod proj;
mod proj_names;
mod syntax;
mod wkt;
mod wkt_units;

use super::Definition;
use crate::error::Error;
pub use syntax::TextError;
use syntax::{malformed, unsupported};

impl Definition {
    /// The most bytes that [`from_text`](Self::from_text) takes.
    pub const LONGEST_TEXT: usize = 65536;

    /// The grid of `EPSG:n`, a PROJ string, ArcInfo's .prj, or WKT 1, Esri's WKT or WKT 2 with up to
    /// 32 levels.
    ///
    /// Coordinates are in the text's unit of length, north (or south) first, and angles are degrees from
    /// Greenwich. A datum gives its ellipsoid alone: widetm does not shift datums.
    ///
    /// ```
    /// let grid = widetm::Definition::from_text("+proj=utm +zone=32 +ellps=GRS80")?;
    /// assert_eq!(grid.central_meridian, 9.0);
    /// let refusal = widetm::Definition::from_text("+proj=lcc +lat_1=45").unwrap_err();
    /// assert_eq!(refusal.to_string(), "'lcc' is not a transverse Mercator grid");
    /// # Ok::<(), widetm::Error>(())
    /// ```
    pub fn from_text(text: &str) -> Result<Self, TextError> {
        if text.len() > Self::LONGEST_TEXT {
            return Err(Error::TextLimit.into());
        }
        let text = text.trim_start_matches('\u{feff}').trim();
        codes::refuse_esri(text)?;
        let definition = match codes::find(text) {
            Some(codes) => codes::parse(codes)?,
            None if nodes::is_wkt(text) => wkt::parse(text)?,
            None if arcinfo::is_arcinfo(text) => arcinfo::parse(text)?,
            None if text.contains('=') => proj::parse(text)?,
            None => return Err(malformed(text, "is neither EPSG:n, a PROJ string nor WKT")),
        };
        definition.check()?;
        // So it is in EPSG's records 6996 and 6997.
        if definition.central_scale < 1e-3 {
            return Err(unsupported(
                "scale",
                "is under 0.001, as if parts per million were misread",
            ));
        }
        Ok(definition)
    }
}
