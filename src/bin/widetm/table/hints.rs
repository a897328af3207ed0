//! What is known of a table before it is read: what its user has said, and what the job needs.

use std::path::PathBuf;

use widetm::utm::Hemisphere;

use crate::notation::national::Lettering;
use crate::notation::numbers::{Marks, loose_value};
use crate::notation::references::Scheme;
use crate::notation::role::Role;
use crate::notation::units::Angles;

/// What a column can give to a point.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// A coordinate, or the degrees of an angle.
    Main(Role),
    Minutes(Role),
    Seconds(Role),
    Sign(Role),
    Zone,
    /// A band or a hemisphere.
    Band,
    /// The letters of a British or Irish square.
    Square,
    /// Nothing, whatever its name and its cells suggest.
    Ignored,
}

impl Part {
    pub fn flag(self) -> String {
        match self {
            Self::Main(role) => format!("--{}", role.flag()),
            Self::Minutes(role) => format!("--{}-minutes", role.flag()),
            Self::Seconds(role) => format!("--{}-seconds", role.flag()),
            Self::Sign(role) => format!("--{}-sign", role.flag()),
            Self::Zone => "--zone".into(),
            Self::Band => "--band".into(),
            Self::Square => "--square".into(),
            Self::Ignored => "--ignore".into(),
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Main(role) => role.name().into(),
            Self::Minutes(role) => format!("{}'s minutes", role.name()),
            Self::Seconds(role) => format!("{}'s seconds", role.name()),
            Self::Sign(role) => format!("{}'s sign", role.name()),
            Self::Band => "band or hemisphere".into(),
            _ => self.flag().split_off(2),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum HeaderLine {
    Absent,
    /// Counted from 1.
    At(u64),
}

pub struct Hints {
    /// Without one, standard input is read.
    pub path: Option<PathBuf>,
    pub encoding: Option<String>,
    pub skip: u64,
    pub header: Option<HeaderLine>,
    pub delimiter: Option<u8>,
    pub marks: Option<Marks>,
    /// The names or numbers that the user has given.
    pub columns: Vec<(Part, String)>,
    pub angles: Angles,
    /// Whether a flag says how the angles are written.
    pub is_told_angles: bool,
    /// The reading is printed in place of the job.
    pub explains: bool,
}

impl Hints {
    pub fn column(&self, part: Part) -> Option<&str> {
        self.columns.iter().find(|(own, _)| *own == part).map(|(_, given)| given.as_str())
    }
}

/// What a job needs to know of each row's zone.
#[derive(Clone, Copy, PartialEq)]
pub enum Zones {
    Nothing,
    /// Whether it is the grid, which has this number.
    Agreement(i32),
    /// Its hemisphere, since the grid is only a number.
    Side(i32),
    /// All of it, with perhaps the user's word for a hemisphere that is left open.
    Whole(Option<Hemisphere>),
}

#[derive(Clone, Copy)]
pub struct Wanted {
    pub roles: &'static [Role],
    /// In metres. Without one, the header may state any units.
    pub length_unit: Option<f64>,
    /// That of the references that the table may have.
    pub scheme: Option<Scheme>,
    pub zones: Zones,
    /// Whether the job writes each row out again.
    pub prints_rows: bool,
}

impl Wanted {
    pub fn is_planar(&self) -> bool {
        self.roles == Role::PLANAR
    }

    pub const fn lettering(&self) -> Option<Lettering> {
        if let Some(Scheme::National(lettering)) = self.scheme { Some(lettering) } else { None }
    }

    pub fn is_value(&self, role: Role, cell: &str) -> bool {
        if role == Role::Reference {
            self.scheme.is_some_and(|scheme| scheme.read(cell).is_ok())
        } else {
            loose_value(role, cell).is_some()
        }
    }

    /// Whether a cell is a coordinate of any kind that could be wanted.
    pub fn is_coordinate(&self, cell: &str) -> bool {
        let roles = if self.roles == [Role::Reference] { self.roles } else { &Role::ALL };
        roles.iter().any(|&role| self.is_value(role, cell))
    }

    /// The flags that name its columns.
    pub fn flags(&self) -> String {
        self.roles.iter().map(|&role| Part::Main(role).flag()).collect::<Vec<_>>().join(" and ")
    }

    /// An old routine's inputs and results.
    pub const fn results(length_unit: Option<f64>) -> Self {
        Self {
            roles: &Role::ALL,
            length_unit,
            scheme: None,
            zones: Zones::Nothing,
            prints_rows: false,
        }
    }
}
