//! A description's keys. Only numbers, choices and checked identifiers get past this file.

use super::arguments::Arguments;
use super::entries::{self, Checked, Entry};
use super::grid::{self, Kind, Spheroid};
use super::names;
use super::roles::Role;
use super::routine::{
    Description, Direction, Form, Language, OtherValues, Passing, Routine, Value,
};
use super::settings::{self, Wrap};
use crate::notation::units::{ANGLES, LENGTHS, length_name};

/// These hold for all routines at the top, and for one inside it.
const SETTINGS: [&str; 31] = [
    "real",
    "zero_axis",
    "shape",
    "grid",
    "ellipsoid",
    "ellipsoids",
    "length",
    "angle",
    "longitude",
    "wrap",
    "zone",
    "hemisphere",
    "zones",
    "edges",
    "greenwich",
    "antimeridian",
    "minus_180",
    "equator",
    "poles",
    "latitudes",
    "automatic",
    "zone_text",
    "switch",
    "status",
    "fill",
    "fill_in",
    "failed_zone",
    "integer",
    "inputs",
    "outputs",
    "text",
];
const OF_FILE: [&str; 7] =
    ["language", "routine", "module", "namespace", "linkage", "form", "include"];
const OF_ROUTINE: [&str; 7] =
    ["name", "class", "direction", "arguments", "returns", "variables", "setup"];

pub const LANGUAGES: [(&str, Language); 3] =
    [("fortran", Language::Fortran), ("c", Language::C), ("c++", Language::Cxx)];
pub const FORMS: [(&str, Form); 2] = [("fixed", Form::Fixed), ("free", Form::Free)];
pub const OTHER_VALUES: [(&str, OtherValues); 4] = [
    ("refused", OtherValues::Refused),
    ("forward", OtherValues::Forward),
    ("inverse", OtherValues::Inverse),
    ("beyond", OtherValues::Beyond),
];

pub fn parse(text: &str) -> Checked<Description> {
    let document = entries::parse(text)?;
    let top = Entry::root(text, &document).with_keys(&[&OF_FILE[..], &SETTINGS].concat())?;
    let (_, language) = top.required("language", "fortran, c or c++")?.choice(&LANGUAGES)?;
    let is_fortran = language == Language::Fortran;
    let key = |key, applies, languages| {
        top.get(key).map(|entry| entry.only_in(applies, languages)).transpose()
    };
    let mut scope = Vec::new();
    if let Some(module) = key("module", is_fortran, "Fortran")? {
        scope.push(names::identifier(module, module.text(), language)?);
    }
    if let Some(path) = key("namespace", language == Language::Cxx, "C++")? {
        for part in path.text().unwrap_or_default().split("::") {
            scope.push(names::identifier(path, Some(part), language)?);
        }
    }
    let linkage = key("linkage", language == Language::Cxx, "C++")?;
    let has_c_linkage =
        linkage.map_or(Ok(("", false)), |entry| entry.choice(&[("c++", false), ("c", true)]))?.1;
    let form = key("form", is_fortran, "Fortran")?.map(|entry| entry.choice(&FORMS)).transpose()?;
    let header = key("include", !is_fortran, "C and C++")?.map(|entry| {
        let path = entry.text().filter(|path| names::is_header(path));
        path.map(str::to_owned).ok_or_else(|| entry.must_be("a header's name, such as \"geo.h\""))
    });

    let list = top.required("routine", "begin each routine with [[routine]]")?;
    let mut routines: Vec<Routine> = Vec::new();
    for entry in list.items("a routine")? {
        let own = entry.with_keys(&[&OF_ROUTINE[..], &SETTINGS].concat())?;
        let routine = Reader { top, own, language }.routine()?;
        // C++ has overloads, but two routines with one list would clash.
        let can_overload = language == Language::Cxx && !has_c_linkage;
        let clashes = |other: &Routine| {
            names::are_same(&other.name, &routine.name, language)
                && other.class == routine.class
                && (!can_overload || other.list() == routine.list())
        };
        if routines.iter().any(clashes)
            || scope.iter().any(|name| names::are_same(name, &routine.name, language))
        {
            return Err(own
                .get("name")
                .unwrap_or(own)
                .fault(format!("the name {} is used twice", routine.name)));
        }
        routines.push(routine);
    }
    if routines.is_empty() {
        return Err(list.fault("there is no routine: begin each with [[routine]]"));
    }
    let (form, header) = (form.map(|(_, form)| form), header.transpose()?);
    Ok(Description { language, scope, has_c_linkage, form, header, routines })
}

/// Two different values, both whole numbers or both logical.
fn two_values(entry: Entry, keys: &[&'static str]) -> Checked<[Value; 2]> {
    let table = entry.with_keys(keys)?;
    let value = |key| {
        let entry = table.required(key, "a whole number, true or false")?;
        entry.truth().map(Value::Truth).or_else(|_| entry.whole().map(Value::Whole))
    };
    let [first, second] = [value(keys[0])?, value(keys[1])?];
    match first != second && first.kind() == second.kind() {
        true => Ok([first, second]),
        false => Err(entry.must_be("two different whole numbers, or true and false")),
    }
}

fn fill(entry: Entry) -> Checked<f64> {
    entry
        .number()
        .ok()
        .filter(|fill| fill.abs() <= 1e38)
        .ok_or_else(|| entry.must_be("a number within ±1e38"))
}

fn latitudes(entry: Entry) -> Checked<[f64; 2]> {
    let numbers: Vec<_> =
        entry.items("a latitude")?.into_iter().map(Entry::number).collect::<Checked<_>>()?;
    match numbers[..] {
        [south, north] if -90.0 <= south && south < north && north <= 90.0 => Ok([south, north]),
        _ => {
            Err(entry.must_be("the southern and the northern limit in degrees, such as [-80, 84]"))
        }
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    top: Entry<'a>,
    own: Entry<'a>,
    language: Language,
}

impl<'a> Reader<'a> {
    fn setting(&self, key: &'a str) -> Option<Entry<'a>> {
        self.own.get(key).or(self.top.get(key))
    }

    fn given<T: Copy>(&self, key: &'a str, choices: &[(&'static str, T)]) -> Checked<Option<T>> {
        self.setting(key).map(|entry| Ok(entry.choice(choices)?.1)).transpose()
    }

    /// The first choice is the default.
    fn choice<T: Copy>(&self, key: &'a str, choices: &[(&'static str, T)]) -> Checked<T> {
        Ok(self.given(key, choices)?.unwrap_or(choices[0].1))
    }

    fn passing(&self, key: &'a str, choices: &[(&'static str, Passing)]) -> Checked<Passing> {
        let passing = self.choice(key, choices)?;
        if let Some(entry) = self.setting(key) {
            entry.only_in(self.language != Language::Fortran, "C and C++")?;
            entry
                .only_in(passing != Passing::Reference || self.language == Language::Cxx, "C++")?;
        }
        Ok(passing)
    }

    fn direction(&self) -> Checked<Direction> {
        let entry = self.own.required("direction", "forward, inverse or both")?;
        let choices = [
            ("forward", Some(Direction::Forward)),
            ("inverse", Some(Direction::Inverse)),
            ("both", None),
        ];
        if let Some(direction) = entry.choice(&choices)?.1 {
            return Ok(direction);
        }
        let switch = self.setting("switch").ok_or_else(|| {
            entry.fault("both directions need a key such as switch = { forward = 0, inverse = 1 }")
        })?;
        let values = two_values(switch, &["forward", "inverse", "other"])?;
        let other =
            switch.get("other").map_or(Ok(OTHER_VALUES[0]), |entry| entry.choice(&OTHER_VALUES))?;
        Ok(Direction::Both(values, other.1))
    }

    fn read_grid(&self, routine: &mut Routine) -> Checked<()> {
        routine.grid = grid::kind(
            self.setting("grid").map_or_else(|| self.top.required("grid", grid::GRIDS), Ok)?,
        )?;
        match (routine.grid, self.setting("ellipsoid")) {
            (Kind::Epsg(..), Some(entry)) => {
                return Err(
                    entry.fault("an EPSG system brings its own ellipsoid: leave this key out")
                );
            }
            (Kind::Epsg(_, system), None) => {
                let unit = system.length_unit;
                routine.ellipsoid = Spheroid { name: None, ..Spheroid::of(system.ellipsoid) };
                routine.length = (length_name(unit).unwrap_or("the system's unit"), 1.0 / unit);
            }
            (_, Some(entry)) => routine.ellipsoid = grid::ellipsoid(entry)?,
            (_, None) => {}
        }
        if let Some(table) = self.setting("ellipsoids") {
            routine.ellipsoids = grid::ellipsoids(table)?;
            routine.other_ellipsoid = table.get("other").map(grid::ellipsoid).transpose()?;
        }
        routine.length =
            self.setting("length").map_or(Ok(routine.length), |entry| entry.choice(&LENGTHS))?;
        routine.angle =
            self.setting("angle").map_or(Ok(routine.angle), |entry| entry.choice(&ANGLES))?;
        routine.has_default_axis = self.choice("zero_axis", &settings::ZERO_AXES)?;
        routine.is_shape_by_size = self.choice("shape", &settings::SHAPES)?;
        routine.is_west_positive = self.choice("longitude", &settings::SIDES)?;
        routine.wrap = match self.setting("wrap").map(|entry| (entry.truth(), entry.whole(), entry))
        {
            None | Some((Ok(true), ..)) => Wrap::HalfTurn,
            Some((Ok(false), ..)) => Wrap::None,
            Some((_, Ok(360), _)) => Wrap::WholeTurn,
            Some((.., entry)) => return Err(entry.must_be("true, false or 360")),
        };
        Ok(())
    }

    fn read_zones(&self, routine: &mut Routine) -> Checked<()> {
        let count = match routine.grid {
            Kind::Parameters(_, strips) if strips.width > 0.0 => (360.0 / strips.width) as i32,
            _ => 60,
        };
        let zone = self.setting("zone").map(|entry| {
            let zone = entry.whole().ok().filter(|zone| (1..=count).contains(zone));
            zone.ok_or_else(|| entry.must_be(&format!("1 to {count}")))
        });
        routine.zone = zone.transpose()?;
        routine.hemisphere = self.given("hemisphere", &settings::HEMISPHERES)?;
        routine.automatic = self.given("automatic", &settings::AUTOMATIC)?;
        routine.zones = self.choice("zones", &settings::ZONES)?;
        routine.edges = self.choice("edges", &settings::EDGES)?;
        for (is_west, key) in routine.special_edges.iter_mut().zip(settings::SPECIAL_EDGES) {
            *is_west = self.given(key, &settings::SIDES)?;
        }
        routine.is_equator_south = self.choice("equator", &settings::EQUATORS)?;
        routine.has_ups = self.choice("poles", &settings::POLES)?;
        routine.latitudes = self.setting("latitudes").map(latitudes).transpose()?;
        routine.zone_style = self.choice("zone_text", &settings::ZONE_STYLES)?;
        Ok(())
    }

    fn routine(&self) -> Checked<Routine> {
        let Self { top, own, language } = *self;
        let name = own.required("name", "the old routine's")?;
        let mut routine =
            Routine::new(names::identifier(name, name.text(), language)?, self.direction()?);
        if let Some(class) = own.get("class") {
            let class = class.only_in(language == Language::Cxx, "C++")?;
            routine.class = Some(names::identifier(class, class.text(), language)?);
        }
        self.read_grid(&mut routine)?;
        self.read_zones(&mut routine)?;
        routine.statuses = self
            .setting("status")
            .map(|entry| two_values(entry, &["success", "failure"]))
            .transpose()?;
        routine.fill = self.setting("fill").map(fill).transpose()?;
        routine.is_one_fill_enough = self.choice("fill_in", &settings::FILLS_IN)?;
        routine.failed_zone = self.setting("failed_zone").map(Entry::whole).transpose()?;
        let [_, by_pointer, by_reference] = super::arguments::PASSINGS;
        routine.passing = [
            self.passing("inputs", &super::arguments::PASSINGS)?,
            self.passing("outputs", &[by_pointer, by_reference])?,
        ];
        let arguments = Arguments::new(language, &[own, top])?;
        if let Some(entry) = own.get("setup") {
            let entry = entry.with_keys(&["name", "arguments"])?;
            let name =
                entry.required("name", "that of the routine which the program calls first")?;
            let mut setup = Routine {
                name: names::identifier(name, name.text(), language)?,
                ..routine.clone()
            };
            arguments.read(entry, &mut setup)?;
            routine.setup = Some(Box::new(setup));
        }
        let list = arguments.read(own, &mut routine)?;
        let has_meridian = routine.has(Role::CentralMeridian)
            || !matches!(routine.grid, Kind::Parameters(..))
            || self.setting("grid").is_some_and(|grid| grid.get("lon0").is_some());
        let fault = |cause: &str| list.fault(format!("{} {cause}", routine.name));
        routine.check().map_err(|cause| fault(&cause))?;
        match has_meridian {
            true => Ok(routine),
            false => Err(fault("needs the role central_meridian, or lon0 in its grid")),
        }
    }
}
