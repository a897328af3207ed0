//! A routine: the variables that it is given, and the role of each number in them.

use std::borrow::Cow;

use super::derived::Derived;
use super::grid::{Kind, Spheroid};
use super::roles::{Flow, Role, Type};
use super::settings::{Automatic, Edges, Hemisphere, Unit, Wrap, Zones};

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Language {
    Fortran,
    C,
    Cxx,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Fixed,
    Free,
}

#[derive(Clone)]
pub struct Description {
    pub language: Language,
    /// The Fortran module, or the C++ namespaces from the outermost.
    pub scope: Vec<String>,
    pub has_c_linkage: bool,
    pub form: Option<Form>,
    /// The header that declares the structures and classes.
    pub header: Option<String>,
    pub routines: Vec<Routine>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Inverse,
    /// With the switch's values for forward and inverse.
    Both([Value; 2], OtherValues),
}

/// What a switch's other values mean.
#[derive(Clone, Copy, PartialEq)]
pub enum OtherValues {
    Refused,
    Forward,
    Inverse,
    /// Those beyond either value mean the same as that one.
    Beyond,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    Whole(i32),
    Truth(bool),
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Passing {
    Value,
    Pointer,
    Reference,
}

/// Where a result that is a pointer leads.
#[derive(Clone, Copy, PartialEq)]
pub enum Memory {
    New,
    Malloc,
    Static,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Real {
    Bytes(u8),
    /// Fortran's `REAL` and `DOUBLE PRECISION`, whose sizes go by the compiler's flags.
    Default,
    Double,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Integer {
    Byte,
    Short,
    Int,
    Unsigned,
    Long,
    /// Fortran's `INTEGER*4`, whatever the default kind is.
    Four,
}

/// The type of one number or text.
#[derive(Clone, PartialEq)]
pub struct Scalar {
    pub kind: Type,
    pub real: Real,
    pub integer: Integer,
    pub is_string: bool,
    /// The type as the old source has it, where that is known and no key can say it.
    pub spelling: Option<String>,
}

#[derive(Clone, PartialEq)]
pub enum Place {
    Argument,
    Result,
    /// A variable of the program, and its Fortran module if that is not the routine's own.
    Variable(Option<String>),
    /// In the COMMON block of this name.
    Common(String),
}

#[derive(Clone, PartialEq)]
pub enum Shape {
    Scalar,
    /// The type's name, and its Fortran module.
    Structure(Option<String>, Option<String>),
    /// So many, and whether it is a Fortran array that knows its own shape.
    Elements(usize, bool),
    /// One element for each point, as many as the counts say.
    Counted,
    /// The same in a Fortran array of this rank that knows its own shape.
    Shaped(usize),
}

/// An argument, the result or a variable.
#[derive(Clone, PartialEq)]
pub struct Holder {
    pub name: Option<String>,
    pub place: Place,
    pub shape: Shape,
    /// Of itself, or of its elements.
    pub scalar: Scalar,
    pub passing: Option<Passing>,
    pub is_const: Option<bool>,
    pub is_optional: bool,
    pub memory: Option<Memory>,
    /// As the old Fortran declares it.
    pub intent: Option<String>,
}

#[derive(Clone, PartialEq, Debug)]
pub enum Step {
    Member(String),
    /// Counted from 0.
    Element(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Only {
    /// A text or a band is read going forward too.
    Input,
    Forward,
    Inverse,
}

/// How a flag that is no logical says yes and no.
#[derive(Clone, PartialEq)]
pub struct Flag {
    /// Any of these is yes, and the first is written.
    pub yes: Vec<i32>,
    pub no: i32,
}

/// A role, and the number or text in a holder that has it.
#[derive(Clone, PartialEq)]
pub struct Field {
    pub role: Role,
    pub holder: usize,
    pub path: Vec<Step>,
    pub scalar: Scalar,
    pub only: Option<Only>,
    /// In place of the routine's unit of angles or lengths.
    pub unit: Option<Unit>,
    /// It has the opposite sign.
    pub is_negated: bool,
    pub flag: Option<Flag>,
    pub derived: Option<Derived>,
}

/// What a routine's first statement says besides the name and the arguments.
#[derive(Clone, Default, PartialEq)]
pub struct Attributes {
    pub prefixes: Vec<&'static str>,
    /// The name that `bind(C)` gives it.
    pub binding: Option<String>,
    /// In C, a definition that the program has kept goes first.
    pub is_weak: bool,
}

#[derive(Clone)]
pub struct Routine {
    pub name: String,
    pub class: Option<String>,
    pub direction: Direction,
    /// The arguments in order, then the result and the variables.
    pub holders: Vec<Holder>,
    pub fields: Vec<Field>,
    /// The routine that the program calls first, and that stays as it is.
    pub setup: Option<Box<Routine>>,
    pub grid: Kind,
    pub ellipsoid: Spheroid,
    pub ellipsoids: Vec<(i16, Spheroid)>,
    /// For the codes that the table lacks.
    pub other_ellipsoid: Option<Spheroid>,
    /// An axis of 0 or less stands for `ellipsoid`.
    pub has_default_axis: bool,
    /// The size of the ellipsoid's shape says which form it has.
    pub is_shape_by_size: bool,
    /// A name, and how many make a metre.
    pub length: Unit,
    /// A name, and the degrees in one.
    pub angle: Unit,
    pub is_west_positive: bool,
    pub wrap: Wrap,
    pub zones: Zones,
    pub edges: Edges,
    /// Whether each of the `SPECIAL_EDGES` goes with the zone to its west, where `edges` does not say it.
    pub special_edges: [Option<bool>; 3],
    pub is_equator_south: bool,
    pub has_ups: bool,
    /// Going forward it refuses points south of the one and north of the other, in degrees.
    pub latitudes: Option<[f64; 2]>,
    /// The number that stands for no coordinate, going in and coming out.
    pub fill: Option<f64>,
    /// A point is refused if one coordinate is that number, and not only if both are.
    pub is_one_fill_enough: bool,
    /// What the outputs for the zone get on failure.
    pub failed_zone: Option<i32>,
    pub automatic: Option<Automatic>,
    pub zone: Option<i32>,
    pub hemisphere: Option<Hemisphere>,
    /// An index of the library's styles, and whether the letter is the hemisphere's and not the band's.
    pub zone_style: (usize, bool),
    /// For success and failure, in place of the library's numbers.
    pub statuses: Option<[Value; 2]>,
    /// Of inputs, and of outputs.
    pub passing: [Passing; 2],
    pub attributes: Attributes,
}

impl Value {
    pub const fn kind(self) -> Type {
        if matches!(self, Self::Truth(_)) { Type::Logical } else { Type::Integer }
    }

    pub fn number(self) -> i32 {
        match self {
            Self::Whole(whole) => whole,
            Self::Truth(truth) => truth.into(),
        }
    }
}

impl Scalar {
    pub const fn new(kind: Type) -> Self {
        Self { kind, real: Real::Bytes(8), integer: Integer::Int, is_string: false, spelling: None }
    }
}

impl Holder {
    pub const fn new(place: Place, scalar: Scalar) -> Self {
        Self {
            name: None,
            place,
            shape: Shape::Scalar,
            scalar,
            passing: None,
            is_const: None,
            is_optional: false,
            memory: None,
            intent: None,
        }
    }

    pub const fn has_points(&self) -> bool {
        matches!(self.shape, Shape::Counted | Shape::Shaped(_))
    }

    pub const fn is_variable(&self) -> bool {
        matches!(self.place, Place::Variable(_) | Place::Common(_))
    }
}

impl Field {
    pub const fn new(role: Role, holder: usize, path: Vec<Step>, scalar: Scalar) -> Self {
        Self {
            role,
            holder,
            path,
            scalar,
            only: None,
            unit: None,
            is_negated: false,
            flag: None,
            derived: None,
        }
    }

    pub fn shares_place(&self, other: &Self) -> bool {
        self.holder == other.holder && self.path == other.path
    }

    pub fn applies(&self, is_inverse: bool) -> bool {
        self.only != Some(if is_inverse { Only::Forward } else { Only::Inverse })
    }

    pub fn is_read(&self, is_inverse: bool) -> bool {
        match self.role.flow() {
            _ if !self.applies(is_inverse) => false,
            Flow::In | Flow::InAndOut => true,
            Flow::Out => false,
            Flow::InOrBack => !is_inverse,
            Flow::OutOrBack => is_inverse || self.only == Some(Only::Input),
        }
    }

    pub fn is_written(&self, is_inverse: bool) -> bool {
        match self.role.flow() {
            _ if !self.applies(is_inverse) || self.only == Some(Only::Input) => false,
            Flow::In => false,
            Flow::Out => true,
            Flow::InAndOut | Flow::OutOrBack => !is_inverse,
            Flow::InOrBack => is_inverse,
        }
    }
}

impl Routine {
    /// UTM on WGS 84 in metres and degrees, with no arguments yet.
    pub fn new(name: String, direction: Direction) -> Self {
        Self {
            name,
            class: None,
            direction,
            holders: Vec::new(),
            fields: Vec::new(),
            setup: None,
            grid: Kind::Utm,
            ellipsoid: Spheroid::WGS84,
            ellipsoids: Vec::new(),
            other_ellipsoid: None,
            has_default_axis: false,
            is_shape_by_size: false,
            length: crate::notation::units::LENGTHS[0],
            angle: crate::notation::units::ANGLES[0],
            is_west_positive: false,
            wrap: Wrap::HalfTurn,
            zones: Zones::Regular,
            edges: Edges::East,
            special_edges: [None; 3],
            is_equator_south: false,
            has_ups: false,
            latitudes: None,
            fill: None,
            is_one_fill_enough: false,
            failed_zone: None,
            automatic: None,
            zone: None,
            hemisphere: None,
            zone_style: (0, false),
            statuses: None,
            passing: [Passing::Value, Passing::Pointer],
            attributes: Attributes::default(),
        }
    }

    /// Its directions, each as whether it is the inverse.
    pub const fn ways(&self) -> &'static [bool] {
        match self.direction {
            Direction::Forward => &[false],
            Direction::Inverse => &[true],
            Direction::Both(..) => &[false, true],
        }
    }

    /// The routine as one direction sees it. The fields of the other keep their indices, and have no role.
    pub fn facing(&self, is_inverse: bool) -> Cow<'_, Self> {
        let mut own = Cow::Borrowed(self);
        for index in (0..self.fields.len()).filter(|&index| !self.fields[index].applies(is_inverse))
        {
            own.to_mut().fields[index].role = Role::UnusedReal;
        }
        own
    }

    pub fn find(&self, role: Role) -> Option<usize> {
        self.fields.iter().position(|field| field.role == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.find(role).is_some()
    }

    pub fn has_any(&self, roles: &[Role]) -> bool {
        self.fields.iter().any(|field| roles.contains(&field.role))
    }

    pub fn input(&self, role: Role, is_inverse: bool) -> Option<usize> {
        self.fields.iter().position(|field| field.role == role && field.is_read(is_inverse))
    }

    pub fn output(&self, role: Role, is_inverse: bool) -> Option<usize> {
        self.fields.iter().position(|field| field.role == role && field.is_written(is_inverse))
    }

    pub fn fields_of(&self, holder: usize) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(move |field| field.holder == holder)
    }

    /// Whether the routine ever stores into a holder.
    pub fn writes(&self, holder: usize) -> bool {
        self.fields_of(holder).any(|field| self.ways().iter().any(|&way| field.is_written(way)))
    }

    pub fn result(&self) -> Option<usize> {
        self.holders.iter().position(|holder| holder.place == Place::Result)
    }

    pub fn arity(&self) -> usize {
        self.holders.iter().filter(|holder| holder.place == Place::Argument).count()
    }

    pub fn has_points(&self) -> bool {
        self.holders.iter().any(Holder::has_points)
    }

    pub fn is_pure(&self) -> bool {
        let has = |prefix| self.attributes.prefixes.contains(&prefix);
        has("pure") || has("elemental") && !has("impure")
    }

    /// The field whose number names the zone.
    pub fn zone_field(&self) -> Option<usize> {
        Role::ZONES.into_iter().find_map(|role| self.find(role))
    }

    /// Which numbers of that field leave the choice to the routine.
    pub fn automatic(&self) -> Automatic {
        let has_sign = self.has_any(&[Role::SignedZone, Role::AbsoluteZone]);
        self.automatic.unwrap_or(if has_sign { Automatic::Never } else { Automatic::Zero })
    }

    pub fn is_optional(&self, field: usize) -> bool {
        self.holders[self.fields[field].holder].is_optional
    }

    pub fn has_zones(&self) -> bool {
        match self.grid {
            Kind::Utm => true,
            Kind::Epsg(..) => false,
            Kind::Parameters(_, strips) => strips.width > 0.0 || self.has(Role::ZoneWidth),
        }
    }

    /// Whether 10,000 km can be added to a northing.
    pub fn has_hemispheres(&self) -> bool {
        self.grid.is_utm()
            || self.hemisphere.is_some_and(|hemisphere| hemisphere != Hemisphere::North)
            || self.has_any(&Role::HEMISPHERES)
    }

    /// The degrees in one of a field's angles, or its lengths in a metre, with its sign.
    pub fn unit_of(&self, field: &Field) -> f64 {
        let usual = if field.role.is_angle() { self.angle } else { self.length };
        let size = if field.role.is_angle() || field.role.is_length() {
            field.unit.unwrap_or(usual).1
        } else {
            1.0
        };
        if field.is_negated { -size } else { size }
    }
}
