//! The source of a replacement.

pub mod body;
pub mod c;
mod declarations;
pub mod fortran;
mod page;
pub mod statements;

use super::description::grid::Kind;
use super::description::roles::Role;
use super::description::routine::Direction;
use super::description::{Description, Language, Routine};
use crate::failure::tell;

/// The whole file. `origin` completes "Made by widetm adapt from".
pub fn source(description: &Description, origin: &str) -> String {
    let has_fill = description.routines.iter().any(|routine| routine.fill.is_some());
    let result = if has_fill { "a fill" } else { "NaN" };
    let heading = [
        format!("Made by widetm adapt from {origin}."),
        format!("Link with -lwidetm. Bad input gives {result} and wtm_last_status()."),
    ];
    match description.language {
        Language::Fortran => fortran::file(description, &heading).text,
        Language::C | Language::Cxx => c::file(description, &heading),
    }
}

/// No way to continue a line suits free form and fixed form of every width.
pub fn depends_on_form(description: &Description) -> bool {
    description.language == Language::Fortran
        && description.form.is_none()
        && fortran::file(description, &[]).is_continued
}

pub fn warn_of_form(description: &Description) {
    if depends_on_form(description) {
        tell(
            "a statement goes on after column 72, so this source is not valid under -ffixed-line-length-132; \
             add form = \"fixed\" or form = \"free\" to the description",
        );
    }
}

impl Routine {
    /// Sentences for the comment above a replacement.
    pub fn summary(&self) -> [String; 2] {
        let grid = match self.grid {
            Kind::Utm => self.zone.map_or("UTM".into(), |zone| format!("UTM zone {zone}")),
            Kind::Epsg(code, _) => format!("EPSG:{code}"),
            Kind::Parameters(..) if self.has_zones() => "zones of its own".into(),
            Kind::Parameters(..) => "a grid of its own".into(),
        };
        let way = match self.direction {
            Direction::Forward => "To",
            Direction::Inverse => "From",
            Direction::Both(..) => "To and from",
        };
        let is_fixed = !self.has_any(&[Role::EllipsoidCode, Role::SemiMajorAxis])
            && !self.has_any(&Role::SHAPES);
        let ellipsoid = self
            .ellipsoid
            .name
            .filter(|_| is_fixed)
            .map_or(String::new(), |name| format!(", on {name}"));
        let length = if self.has(Role::LengthUnit) { "its own unit" } else { self.length.0 };
        let side = if self.is_west_positive { "west" } else { "east" };
        [
            format!("{way} {grid}{ellipsoid}."),
            format!("Lengths in {length}, angles in {}s, {side} positive.", self.angle.0),
        ]
    }
}
