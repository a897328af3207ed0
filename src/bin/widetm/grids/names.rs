//! Grids, ellipsoids and methods by their names.

use std::fs::File;

use widetm::{Definition, Ellipsoid, Error, Method};

use super::request::Kind;
use crate::notation::datums::Datum;
use crate::notation::prose::tokens;
use crate::table::short_text;

/// The option's value, the name in tables, and the method.
pub const METHODS: [(&str, &str, Method); 8] = [
    ("auto", "Engine", Method::Auto),
    ("krueger4", "Krüger 4", Method::Krueger4),
    ("krueger8", "Krüger 8", Method::Krueger8),
    ("klotz", "Klotz", Method::Klotz),
    ("hehl", "Hehl", Method::Hehl),
    ("lee", "Lee", Method::Lee),
    ("redfearn", "Redfearn", Method::Redfearn),
    ("schoedlbauer", "Schödlbauer", Method::Schoedlbauer),
];

/// The text itself, or the name of a file that holds it.
pub fn by_text(given: &str) -> Result<Kind, String> {
    let text = match File::open(given) {
        Ok(file) => {
            short_text(file, Definition::LONGEST_TEXT).map_err(|failure| failure.to_string())?
        }
        Err(error) if !given.contains([':', '=', '[', '(']) || given.ends_with(".prj") => {
            return Err(format!("cannot read it as a file: {error}"));
        }
        Err(_) => given.to_owned(),
    };
    kind(&text)
}

/// The one that follows the word "datum", in any of the forms of text.
fn datum(text: &str) -> Option<Datum> {
    let tokens = tokens(text);
    let start = tokens.iter().position(|token| token == "datum")? + 1;
    Datum::mentioned(&tokens[start..tokens.len().min(start + 6)])
}

fn kind(text: &str) -> Result<Kind, String> {
    if let Some((definition, hemisphere)) =
        widetm::polar::from_text(text).map_err(|fault| fault.to_string())?
    {
        return Ok(Kind::Cap(definition, hemisphere));
    }
    let code =
        text.trim_end().trim_end_matches('/').rsplit([':', '/', '#']).next().unwrap_or_default();
    let named =
        |grid: Definition| Kind::One(grid, datum(text).filter(|datum| datum.is_on(grid.ellipsoid)));
    Definition::from_text(text).map(named).map_err(|fault| match (fault.error(), code) {
        (Error::EpsgLeftOut, "32600" | "32700") => {
            "it stands for all zones of UTM at once; give --utm auto".into()
        }
        (Error::NotTransverseMercator, _) if code.parse().ok().and_then(Datum::by_code).is_some() => {
            "it is the code of latitudes and longitudes; name the grid of the northings and eastings".into()
        }
        _ => fault.to_string(),
    })
}

pub fn by_code(text: &str) -> Result<Kind, String> {
    kind(&if text.contains(':') { text.to_owned() } else { format!("EPSG:{text}") })
}

pub fn ellipsoid(name: &str) -> Result<Ellipsoid, String> {
    Ellipsoid::from_name(name).map_err(|_| {
        format!("the known names are {}", Ellipsoid::names().collect::<Vec<_>>().join(", "))
    })
}

pub fn ellipsoid_name(ellipsoid: Ellipsoid) -> Option<&'static str> {
    Ellipsoid::names().find(|name| Ellipsoid::from_name(name) == Ok(ellipsoid))
}
