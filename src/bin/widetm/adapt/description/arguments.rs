//! The lists of a routine's arguments and variables, and its result.

use super::derived;
use super::entries::{Checked, Entry};
use super::names;
use super::roles::{Role, Type};
use super::routine::{
    Direction, Field, Flag, Holder, Integer, Language, Memory, Only, Passing, Place, Real, Routine,
    Scalar, Shape, Step,
};
use crate::notation::units::{ANGLES, LENGTHS};

pub const MOST_ARGUMENTS: usize = 64;

pub const PASSINGS: [(&str, Passing); 3] =
    [("value", Passing::Value), ("pointer", Passing::Pointer), ("reference", Passing::Reference)];
pub const MEMORIES: [(&str, Memory); 3] =
    [("new", Memory::New), ("malloc", Memory::Malloc), ("static", Memory::Static)];
pub const INTEGERS: [(&str, Integer); 6] = [
    ("int", Integer::Int),
    ("long", Integer::Long),
    ("short", Integer::Short),
    ("byte", Integer::Byte),
    ("unsigned", Integer::Unsigned),
    ("int32", Integer::Four),
];
pub const TYPES: [(&str, Type); 3] =
    [("real", Type::Real), ("integer", Type::Integer), ("logical", Type::Logical)];

const OF_FIELD: [&str; 14] = [
    "role", "forward", "inverse", "derived", "members", "elements", "type", "real", "integer",
    "text", "unit", "negated", "input", "values",
];
const OF_ARGUMENT: [&str; 8] =
    ["memory", "name", "module", "pass", "const", "optional", "array", "rank"];
const OF_VARIABLE: [&str; 5] = ["name", "module", "common", "count", "array"];

pub struct Arguments {
    language: Language,
    /// The sizes that the settings give.
    usual: Scalar,
}

fn flag(entry: Entry) -> Checked<(Flag, Type)> {
    let wrong =
        || entry.must_be("the values for yes and for no, such as [1, 0] or [\"Ss\", \"N\"]");
    let [yes, no] = entry.items("a value")?[..] else { return Err(wrong()) };
    let letters = |entry: Entry| {
        let text =
            entry.text().filter(|text| text.bytes().all(|byte| byte.is_ascii_alphabetic()))?;
        (1..=4).contains(&text.len()).then(|| text.bytes().map(i32::from).collect::<Vec<_>>())
    };
    let (flag, kind) = match (letters(yes), letters(no).as_deref()) {
        (Some(yes), Some(&[no])) => (Flag { yes, no }, Type::Letter),
        (None, None) => (Flag { yes: vec![yes.whole()?], no: no.whole()? }, Type::Integer),
        _ => return Err(wrong()),
    };
    if flag.yes.contains(&flag.no) { Err(wrong()) } else { Ok((flag, kind)) }
}

impl Arguments {
    /// The first of the tables that has a setting decides it.
    pub fn new(language: Language, tables: &[Entry]) -> Checked<Self> {
        let mut arguments = Self { language, usual: Scalar::new(Type::Real) };
        arguments.usual = arguments.sizes(|key| tables.iter().find_map(|table| table.get(key)))?;
        Ok(arguments)
    }

    fn sizes<'a>(&self, get: impl Fn(&'static str) -> Option<Entry<'a>>) -> Checked<Scalar> {
        let mut scalar = self.usual.clone();
        if let Some(entry) = get("real") {
            scalar.real = match (entry.whole(), entry.text()) {
                (Ok(bytes @ (4 | 8)), _) => Real::Bytes(bytes as u8),
                (_, Some("long")) => Real::Bytes(16),
                (_, Some(word @ ("default" | "double"))) => {
                    entry.only_in(self.language == Language::Fortran, "Fortran")?;
                    if word == "default" { Real::Default } else { Real::Double }
                }
                _ => return Err(entry.must_be("4 or 8, or one of default, double, long")),
            };
        }
        if let Some(entry) = get("integer") {
            scalar.integer = entry.choice(&INTEGERS)?.1;
        }
        if let Some(entry) = get("text") {
            scalar.is_string = entry.choice(&[("chars", false), ("string", true)])?.1;
            entry.only_in(!scalar.is_string || self.language == Language::Cxx, "C++")?;
        }
        Ok(scalar)
    }

    /// Fills in the holders and fields. Returns the list of arguments, for messages.
    pub fn read<'a>(&self, table: Entry<'a>, routine: &mut Routine) -> Checked<Entry<'a>> {
        let list = table.required("arguments", "the role of each, in order")?;
        let mut entries: Vec<_> =
            list.items("a role")?.into_iter().map(|entry| (entry, Place::Argument)).collect();
        if entries.len() > MOST_ARGUMENTS {
            return Err(
                list.fault(format!("a routine may have {MOST_ARGUMENTS} arguments at most"))
            );
        }
        entries.extend(table.get("returns").map(|entry| (entry, Place::Result)));
        for entry in
            table.get("variables").map_or(Ok(Vec::new()), |list| list.items("a variable"))?
        {
            entries.push((entry, Place::Variable(None)));
        }
        for (entry, place) in entries {
            self.read_holder(entry, place, routine)?;
        }
        Ok(list)
    }

    fn read_holder(&self, entry: Entry, mut place: Place, routine: &mut Routine) -> Checked<()> {
        let (language, is_variable) = (self.language, place == Place::Variable(None));
        let is_fortran = language == Language::Fortran;
        if entry.is_table() || is_variable {
            entry.with_keys(
                &[&OF_FIELD[..], if is_variable { &OF_VARIABLE } else { &OF_ARGUMENT }].concat(),
            )?;
        }
        let identifier = |entry: Entry| names::identifier(entry, entry.text(), language);
        let of_fortran =
            |key| entry.get(key).map(|entry| entry.only_in(is_fortran, "Fortran")).transpose();
        let name = if is_variable {
            Some(entry.required("name", "the variable's")?)
        } else {
            entry.get("name")
        };
        let name = name.map(identifier).transpose()?;
        let taken = || {
            routine.holders.iter().filter_map(|other| other.name.as_ref()).chain([&routine.name])
        };
        if name
            .as_ref()
            .is_some_and(|name| taken().any(|other| names::are_same(name, other, language)))
        {
            return Err(entry.fault("this name is used twice"));
        }
        let module = of_fortran("module")?.map(identifier).transpose()?;
        if let Some(block) = of_fortran("common")? {
            // Blank COMMON has no name.
            let is_blank = block.text() == Some("");
            place = Place::Common(if is_blank {
                String::new()
            } else {
                names::word(block, block.text(), language)?
            });
        } else if is_variable {
            place = Place::Variable(module.clone());
        } else if let (Some(key), None) = (entry.get("module"), entry.get("members")) {
            return Err(key.fault("an argument has a module only if it has members"));
        }

        let scalar = self.read_fields(entry, routine.holders.len(), &[], routine)?;
        let mut holder = Holder { name, ..Holder::new(place, scalar) };
        let truth = |key| entry.get(key).map(Entry::truth).transpose();
        let size = |entry: Entry, most: f64| {
            let size = entry
                .number()
                .ok()
                .filter(|size| size.fract() == 0.0 && (1.0..=most).contains(size));
            size.map(|size| size as usize)
                .ok_or_else(|| entry.must_be(&format!("a whole number from 1 to {most}")))
        };
        let mut shapes = Vec::new();
        if entry.get("members").is_some() {
            let name = if is_variable {
                entry.get("type")
            } else {
                Some(entry.required("type", "the structure's")?)
            };
            let name = name.map(|name| {
                let text = name.text().filter(|text| names::is_type(text, language));
                text.map(str::to_owned).ok_or_else(|| name.must_be("the name of a type"))
            });
            shapes.push(Shape::Structure(name.transpose()?, module.filter(|_| !is_variable)));
        }
        let rank = of_fortran("rank")?.map(|rank| size(rank, 7.0)).transpose()?;
        match entry.get("elements") {
            Some(elements) => {
                shapes.push(Shape::Elements(elements.items("a role")?.len(), rank.is_some()))
            }
            None => shapes.extend(rank.map(Shape::Shaped)),
        }
        if let Some(count) = entry.get("count") {
            if routine.fields_of(routine.holders.len()).next().is_some() {
                return Err(count.fault("a count is for an array with an unused_ role"));
            }
            shapes.push(Shape::Elements(size(count, 2e9)?, false));
        }
        shapes.extend((truth("array")? == Some(true)).then_some(Shape::Counted));
        if shapes.len() > 1 {
            return Err(
                entry.fault("this may have only one of members, elements, count, array and rank")
            );
        }
        holder.shape = shapes.pop().unwrap_or(Shape::Scalar);
        if let Some(pass) = entry.get("pass") {
            let (_, passing) = pass.choice(&PASSINGS)?;
            pass.only_in(passing != Passing::Pointer || !is_fortran, "C and C++")?;
            pass.only_in(
                passing != Passing::Reference || language != Language::C,
                "C++ and Fortran",
            )?;
            if passing == Passing::Value && routine.writes(routine.holders.len()) {
                return Err(pass.fault("an output cannot go by value"));
            }
            holder.passing = Some(passing);
        }
        if let Some(key) = entry.get("memory") {
            let (_, memory) = key.only_in(!is_fortran, "C and C++")?.choice(&MEMORIES)?;
            key.only_in(memory != Memory::New || language == Language::Cxx, "C++")?;
            if holder.place != Place::Result
                || !matches!(holder.shape, Shape::Elements(..) | Shape::Structure(..))
            {
                return Err(key.fault("memory is for a result with elements or members"));
            }
            holder.memory = Some(memory);
        } else if !is_fortran
            && holder.place == Place::Result
            && matches!(holder.shape, Shape::Elements(..))
        {
            return Err(
                entry.fault("a result with elements is a pointer, and needs the key memory")
            );
        }
        (holder.is_const, holder.is_optional) =
            (truth("const")?, truth("optional")?.unwrap_or(false));
        routine.holders.push(holder);
        Ok(())
    }

    fn read_part(
        &self,
        entry: Entry,
        holder: usize,
        path: &[Step],
        routine: &mut Routine,
    ) -> Checked<Scalar> {
        self.read_fields(
            if entry.is_table() { entry.with_keys(&OF_FIELD)? } else { entry },
            holder,
            path,
            routine,
        )
    }

    /// Adds the fields of a role, or of a table with roles, members or elements. Returns the type of the last.
    fn read_fields(
        &self,
        entry: Entry,
        holder: usize,
        path: &[Step],
        routine: &mut Routine,
    ) -> Checked<Scalar> {
        let mut parts = Vec::new();
        for member in entry.get("members").map_or(Ok(Vec::new()), Entry::members)? {
            parts.push((
                Step::Member(names::word(member, Some(member.key), self.language)?),
                member,
            ));
        }
        let elements = entry.get("elements").map_or(Ok(Vec::new()), |list| list.items("a role"))?;
        parts.extend(
            elements
                .into_iter()
                .enumerate()
                .map(|(index, element)| (Step::Element(index), element)),
        );
        let is_whole = entry.get("members").or(entry.get("elements")).is_some();
        if let Some(role) = entry.get("role").filter(|_| is_whole) {
            return Err(role.fault("with members or elements, those have the roles"));
        }
        let mut scalar = self.sizes(|key| entry.get(key))?;
        let inner = Self { language: self.language, usual: scalar.clone() };
        for (step, part) in parts {
            scalar = inner.read_part(part, holder, &[path, &[step]].concat(), routine)?;
        }
        if is_whole {
            return Ok(scalar);
        }
        let mut field = Field::new(Role::Derived, holder, path.to_vec(), scalar);
        if let Some(derived) = entry.get("derived") {
            let choices: Vec<_> = derived::NAMES.into_iter().zip(0..).collect();
            field.derived = Some(derived.choice(&choices)?.1);
            field.scalar.kind = Type::Real;
            routine.fields.push(field.clone());
            return Ok(field.scalar);
        }
        let ways = [("forward", Only::Forward), ("inverse", Only::Inverse)];
        let ways: Vec<_> =
            ways.into_iter().filter_map(|(key, only)| Some((entry.get(key)?, only))).collect();
        for &(part, only) in &ways {
            if entry
                .members()?
                .iter()
                .any(|key| OF_FIELD[..4].contains(&key.key) && !OF_FIELD[1..3].contains(&key.key))
            {
                return Err(part.fault("this has a role for both directions already"));
            }
            let first = routine.fields.len();
            field.scalar = inner.read_part(part, holder, path, routine)?;
            routine.fields[first..].iter_mut().for_each(|field| field.only = Some(only));
        }
        if !ways.is_empty() {
            return Ok(field.scalar);
        }
        let roles =
            if entry.is_table() { entry.required("role", "what it is for")? } else { entry };
        let mut kind = None;
        for role in if roles.is_list() { roles.items("a role")? } else { vec![roles] } {
            let choices: Vec<_> =
                Role::ALL.iter().copied().filter(|&(_, role)| role != Role::Derived).collect();
            field.role = role.choice(&choices)?.1;
            self.read_manner(entry, &mut field, routine)?;
            if kind.replace(field.scalar.kind).is_some_and(|kind| kind != field.scalar.kind) {
                return Err(role.fault("the roles of one place must have one type"));
            } else if !field.role.is_unused() {
                routine.fields.push(field.clone());
            }
        }
        kind.map(|_| field.scalar).ok_or_else(|| roles.must_be("a role"))
    }

    /// How a field holds its role: the type, the unit and the values.
    fn read_manner(&self, entry: Entry, field: &mut Field, routine: &Routine) -> Checked<()> {
        let role = field.role;
        let misplaced =
            |key: Entry| key.fault(format!("the role {} takes no such {}", role.name(), key.key));
        field.scalar.kind = match (role, routine.direction, routine.statuses) {
            (Role::Switch, Direction::Both([value, _], _), _)
            | (Role::Status, _, Some([value, _])) => value.kind(),
            _ => role.usual_type(),
        };
        if let Some(key) = entry.get("type") {
            let is_number = |kind| [Type::Real, Type::Integer].contains(&kind);
            let kind = key.choice(&TYPES)?.1;
            // NaN has no place in an integer, and a coordinate must be able to show a failure.
            let is_allowed =
                is_number(kind) && is_number(field.scalar.kind) && !role.is_coordinate();
            if !is_allowed && kind != field.scalar.kind {
                return Err(misplaced(key));
            }
            field.scalar.kind = kind;
        }
        if let Some(key) = entry.get("values") {
            let (values, kind) = flag(key)?;
            Role::FLAGS.contains(&role).then_some(()).ok_or_else(|| misplaced(key))?;
            (field.flag, field.scalar.kind) = (Some(values), kind);
        }
        field.unit = match entry.get("unit") {
            Some(key) if role.is_angle() => Some(key.choice(&ANGLES)?),
            Some(key) if role.is_length() => Some(key.choice(&LENGTHS)?),
            Some(key) => return Err(misplaced(key)),
            None => None,
        };
        if let Some(key) = entry.get("negated") {
            (role.is_angle() || role.is_length()).then_some(()).ok_or_else(|| misplaced(key))?;
            field.is_negated = key.truth()?;
        }
        if let Some(key) = entry.get("input") {
            [Role::ZoneText, Role::Band]
                .contains(&role)
                .then_some(())
                .ok_or_else(|| misplaced(key))?;
            field.only = key.truth()?.then_some(Only::Input);
        }
        Ok(())
    }
}

impl Routine {
    /// How an argument is passed in C and C++.
    pub fn passing_of(&self, index: usize) -> Passing {
        let holder = &self.holders[index];
        let usual = match holder.shape {
            _ if holder.memory.is_some() => Passing::Pointer,
            _ if holder.place != Place::Argument => Passing::Value,
            Shape::Scalar if holder.scalar.kind == Type::Text && holder.scalar.is_string => {
                Passing::Reference
            }
            Shape::Scalar if holder.scalar.kind == Type::Text => Passing::Pointer,
            Shape::Elements(..) | Shape::Counted => Passing::Pointer,
            _ if holder.is_optional => Passing::Pointer,
            _ => self.passing[usize::from(self.writes(index))],
        };
        holder.passing.unwrap_or(usual)
    }

    /// What tells one overload from another.
    pub(super) fn list(&self) -> Vec<(&Scalar, &Shape, Passing, bool)> {
        let entry = |index: usize| {
            let (holder, passing) = (&self.holders[index], self.passing_of(index));
            (&holder.scalar, &holder.shape, passing, holder.is_const.unwrap_or(!self.writes(index)))
        };
        (0..self.arity()).map(entry).collect()
    }
}
