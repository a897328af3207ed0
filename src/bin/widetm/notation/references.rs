//! Grid references of any kind.

use widetm::mgrs::{self, Anchor};

use super::national::Lettering;

#[derive(Clone, Copy)]
pub enum Scheme {
    Mgrs(Anchor),
    National(Lettering),
}

impl Scheme {
    /// The latitude and the longitude for MGRS. For the others, the northing and the easting in metres.
    pub fn read(self, text: &str) -> Result<[f64; 2], String> {
        match self {
            Self::Mgrs(anchor) => mgrs::inverse(text, anchor)
                .map(|(point, _)| [point.lat, point.lon])
                .map_err(|error| error.to_string()),
            Self::National(lettering) => lettering.read(text).map_err(String::from),
        }
    }

    /// Whether a text is all of a reference but its last digits.
    pub fn is_square(self, text: &str) -> bool {
        match self {
            Self::Mgrs(anchor) => mgrs::inverse(text, anchor).is_ok(),
            Self::National(lettering) => lettering.square(text.trim_end()).is_some(),
        }
    }
}
