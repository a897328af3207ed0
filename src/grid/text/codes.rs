//! EPSG codes, bare or as OGC's URNs and URLs.

use super::syntax::{Parsed, TextError, malformed, without_prefix};
use crate::error::Error;
use crate::grid::Definition;

const ESRI: &str = "is a code of Esri's, not of EPSG; give the system's .prj file or WKT";

/// What follows a version such as `6.9`, which may be empty or left out.
fn after_version(text: &str, separator: char) -> &str {
    let is_version =
        |version: &str| version.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    text.split_once(separator)
        .filter(|(version, _)| is_version(version))
        .map_or(text, |(_, rest)| rest)
}

/// The part of a text that is the code, if the text names one.
pub fn find(text: &str) -> Option<&str> {
    let after =
        |text, prefixes: &[&str]| prefixes.iter().find_map(|prefix| without_prefix(text, prefix));
    if let Some(rest) = after(text, &["urn:ogc:def:crs:epsg:", "urn:x-ogc:def:crs:epsg:"]) {
        return Some(after_version(rest, ':'));
    } else if let Some(address) = after(text, &["http://", "https://"]) {
        let path = after(address, &["www.opengis.net/", "opengis.net/"])?;
        let code = after(path, &["def/crs/epsg/"])
            .map(|rest| after_version(rest.trim_end_matches('/'), '/'));
        return code.or(after(path, &["gml/srs/epsg.xml#"]));
    }
    after(text, &["epsg::", "epsg:"])
}

pub fn refuse_esri(text: &str) -> Parsed<()> {
    without_prefix(text, "esri:").map_or(Ok(()), |_| Err(malformed(text, ESRI)))
}

/// A code, perhaps with that of a vertical system after a plus.
pub fn horizontal(codes: &str) -> Parsed<u32> {
    let (horizontal, vertical) = codes.split_once('+').unwrap_or((codes, "0"));
    let code =
        |text: &str| text.trim().parse::<u32>().map_err(|_| malformed(codes, "is no EPSG code"));
    code(vertical).and(code(horizontal))
}

pub fn parse(codes: &str) -> Parsed<Definition> {
    match horizontal(codes)? {
        53000..55000 | 102000..105000 => Err(TextError::new(Error::UnknownEpsg, codes, ESRI)),
        code => Ok(Definition::from_epsg(code)?),
    }
}
