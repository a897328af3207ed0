//! Datums by their names and codes. `datums.txt` describes its own format.

use widetm::Ellipsoid;

use super::prose::{is_listed, tokens};

const TABLE: &str = include_str!("datums.txt");

/// Other spellings than EPSG's, as their letters and digits.
#[rustfmt::skip]
const ALIASES: [(&str, u32); 11] = [
    ("wgs wge wgs1984 worldgeodeticsystem1984", 4326),
    ("nad1927 northamerican1927 northamericandatum1927 northamericandatumof1927", 4267),
    ("nad1983 northamerican1983 northamericandatum1983 northamericandatumof1983", 4269),
    ("ed1950 european1950 europeandatum1950", 4230),
    ("osgb osgb1936", 4277), ("etrs etrs1989", 4258), ("gda1994", 4283), ("sirgas", 4674), ("cgcs2000", 4490),
    ("beijing54 bj54 北京54", 4214), ("xian80 西安80", 4610),
];
/// The most words in a name that is looked for in a text.
const LONGEST_NAME: usize = 5;

#[derive(Clone, Copy)]
pub struct Datum {
    /// That of its geographic system.
    pub code: u32,
    pub name: &'static str,
    axes: [f64; 2],
    /// Within a few metres of WGS 84.
    pub is_modern: bool,
}

fn all() -> impl Iterator<Item = Datum> {
    TABLE.lines().filter_map(|line| {
        let mut fields = line.split('|');
        let (code, (a, b)) = (fields.next()?.parse().ok()?, fields.next()?.split_once(' ')?);
        Some(Datum {
            code,
            axes: [a.parse().ok()?, b.parse().ok()?],
            name: fields.next()?,
            is_modern: fields.next()? == "modern",
        })
    })
}

impl Datum {
    pub fn by_code(code: u32) -> Option<Self> {
        all().find(|datum| datum.code == code)
    }

    /// The datum whose name is all these tokens.
    pub fn by_name(tokens: &[String]) -> Option<Self> {
        let name = tokens.concat();
        let is_it = |line: &&str| {
            let own = line
                .split('|')
                .nth(2)
                .unwrap_or_default()
                .chars()
                .filter(|letter| letter.is_alphanumeric());
            !line.starts_with('#') && own.flat_map(char::to_lowercase).eq(name.chars())
        };
        let alias =
            ALIASES.into_iter().find(|(names, _)| is_listed(names, &name)).map(|(_, code)| code);
        Self::by_code(alias.or_else(|| TABLE.lines().find(is_it)?.split('|').next()?.parse().ok())?)
    }

    /// The first that is named among other words. Its name must have a year, since Tokyo is a town too.
    pub fn mentioned(tokens: &[String]) -> Option<Self> {
        let is_year = |token: &String| {
            token.len() > 1 && token.starts_with(|first: char| first.is_ascii_digit())
        };
        let could_be = |run: &&[String]| match run {
            [word] => ALIASES.iter().any(|(names, _)| is_listed(names, word)),
            _ => run[0].starts_with(char::is_alphabetic) && run.last().is_some_and(is_year),
        };
        let runs = |start: usize| {
            (1..=LONGEST_NAME).rev().filter_map(move |count| tokens.get(start..start + count))
        };
        (0..tokens.len()).flat_map(runs).filter(could_be).find_map(Self::by_name)
    }

    /// That of an EPSG system, whose name starts with it.
    pub fn of_system(name: &str) -> Option<Self> {
        let tokens = tokens(name.split(" / ").next().filter(|start| !start.is_empty())?);
        Self::by_name(&tokens).or_else(|| Self::mentioned(&tokens))
    }

    /// The axes may be a few metres off, as are those of Stuifbergen's ellipsoids from EPSG's.
    pub fn is_on(self, ellipsoid: Ellipsoid) -> bool {
        let [a, b] = self.axes;
        (a - ellipsoid.semi_major_axis()).abs().max((b - ellipsoid.semi_minor_axis()).abs()) < 1.9
    }

    /// Whether coordinates on the one can stand for those on the other. Australia's two are 1.8 m apart by design.
    pub fn is_like(self, other: Self) -> bool {
        let is_australian = |datum: Self| datum.name.starts_with("GDA");
        self.name.starts_with(other.name)
            || other.name.starts_with(self.name)
            || self.is_modern && other.is_modern && !(is_australian(self) && is_australian(other))
    }
}
