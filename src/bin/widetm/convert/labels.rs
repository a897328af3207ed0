//! The one column of text that a conversion can append.

use std::fmt::Write;

use widetm::mgrs;

use crate::notation::zones::AnyZone;

#[derive(Clone, Copy)]
pub enum Label {
    Zone,
    Mgrs { digits: u32 },
}

impl Label {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Zone => "zone",
            Self::Mgrs { .. } => "mgrs",
        }
    }

    /// Appends a point's label, or says why it has none.
    pub fn write(
        self,
        text: &mut String,
        [lat, lon]: [f64; 2],
        zone: Option<AnyZone>,
    ) -> Result<(), String> {
        let written = match self {
            Self::Zone => write!(text, "{}", zone.ok_or("the point has no zone")?),
            Self::Mgrs { digits } => {
                text.write_str(&mgrs::forward(lat, lon, digits).map_err(|error| error.to_string())?)
            }
        };
        written.map_err(|error| error.to_string())
    }
}
