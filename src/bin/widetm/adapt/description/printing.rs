//! A description as the TOML that reads back as the same.

use widetm::Axes;

use super::arguments::{INTEGERS, MEMORIES, PASSINGS, TYPES};
use super::derived;
use super::grid::{Kind, Spheroid};
use super::reading::{FORMS, LANGUAGES, OTHER_VALUES};
use super::roles::{Role, Type};
use super::routine::{
    Description, Direction, Field, Integer, Only, OtherValues, Place, Real, Routine, Scalar, Shape,
    Step, Value,
};
use super::settings::{self, Wrap, word_for};

const LONGEST_LINE: usize = 100;

type Keys = Vec<(&'static str, String)>;

fn quoted(word: &str) -> String {
    format!("\"{word}\"")
}

fn table<K: AsRef<str>>(keys: &[(K, String)]) -> String {
    let keys: Vec<_> =
        keys.iter().map(|(key, value)| format!("{} = {value}", key.as_ref())).collect();
    format!("{{ {} }}", keys.join(", "))
}

fn list(items: &[String]) -> String {
    let line = format!("[{}]", items.join(", "));
    if line.len() <= LONGEST_LINE { line } else { format!("[\n    {},\n]", items.join(",\n    ")) }
}

fn value(value: Value) -> String {
    if let Value::Truth(truth) = value { truth.to_string() } else { value.number().to_string() }
}

/// TOML has no whole number of 30 digits.
pub fn fill_text(fill: f64) -> String {
    if fill.abs() > 1e9 { format!("{fill:e}") } else { fill.to_string() }
}

impl Spheroid {
    pub fn text(self) -> String {
        let (key, number) = self.shape;
        let keys = [("a", self.ellipsoid.semi_major_axis().to_string()), (key, number.to_string())];
        self.name.map_or_else(|| table(&keys), quoted)
    }
}

impl Real {
    pub fn text(self) -> String {
        match self {
            Self::Bytes(bytes @ (4 | 8)) => bytes.to_string(),
            Self::Bytes(_) => quoted("long"),
            Self::Default => quoted("default"),
            Self::Double => quoted("double"),
        }
    }
}

impl Routine {
    /// The size that most of its reals have.
    fn usual_real(&self) -> Real {
        let reals = || {
            self.fields
                .iter()
                .filter(|field| field.scalar.kind == Type::Real)
                .map(|field| field.scalar.real)
        };
        reals()
            .max_by_key(|&real| reals().filter(|&other| other == real).count())
            .unwrap_or(Real::Bytes(8))
    }

    fn grid_text(&self) -> String {
        let (grid, strips) = match self.grid {
            Kind::Utm => return quoted("utm"),
            Kind::Epsg(code, _) => return quoted(&format!("EPSG:{code}")),
            Kind::Parameters(grid, strips) => (grid, strips),
        };
        let numbers = [
            (
                "lon0",
                grid.central_meridian,
                if self.has(Role::CentralMeridian) { 0.0 } else { f64::NAN },
            ),
            ("lat0", grid.origin_latitude, 0.0),
            ("k0", grid.central_scale, 1.0),
            ("false_northing", grid.false_northing, 0.0),
            ("false_easting", grid.false_easting, 0.0),
            ("width", strips.width, 0.0),
            ("prefix", strips.prefix, 0.0),
        ];
        let given = numbers.into_iter().filter(|(_, number, default)| number != default);
        let mut keys: Keys = given.map(|(key, number, _)| (key, number.to_string())).collect();
        keys.extend((grid.axes == Axes::SouthWest).then(|| ("south_west", "true".into())));
        if keys.is_empty() { quoted("arguments") } else { table(&keys) }
    }

    /// Every setting that has an effect, and whether its value is the default.
    fn settings(&self) -> Vec<(&'static str, String, bool)> {
        fn choice<T: PartialEq>(
            key: &'static str,
            choices: &[(&'static str, T)],
            own: T,
        ) -> (&'static str, String, bool) {
            (key, quoted(word_for(choices, &own)), own == choices[0].1)
        }
        let is_system = matches!(self.grid, Kind::Epsg(..));
        let mut all = vec![("grid", self.grid_text(), false)];
        if self.has(Role::EllipsoidCode) {
            let mut codes: Vec<_> =
                self.ellipsoids.iter().map(|(code, own)| (code.to_string(), own.text())).collect();
            codes.extend(self.other_ellipsoid.map(|other| ("other".into(), other.text())));
            all.push(("ellipsoids", table(&codes), false));
        } else if self.has_default_axis
            || !(is_system || self.has(Role::SemiMajorAxis) && self.has_any(&Role::SHAPES))
        {
            all.push(("ellipsoid", self.ellipsoid.text(), false));
        }
        let wrap = match self.wrap {
            Wrap::HalfTurn => "true",
            Wrap::None => "false",
            Wrap::WholeTurn => "360",
        };
        all.extend([
            ("real", self.usual_real().text(), self.usual_real() == Real::Bytes(8)),
            ("length", quoted(self.length.0), self.length.0 == "m" && !is_system),
            ("angle", quoted(self.angle.0), self.angle.0 == "degree"),
            choice("zero_axis", &settings::ZERO_AXES, self.has_default_axis),
            choice("shape", &settings::SHAPES, self.is_shape_by_size),
            choice("longitude", &settings::SIDES, self.is_west_positive),
            ("wrap", wrap.into(), self.wrap == Wrap::HalfTurn),
            choice("zones", &settings::ZONES, self.zones),
            choice("edges", &settings::EDGES, self.edges),
            choice("equator", &settings::EQUATORS, self.is_equator_south),
            choice("poles", &settings::POLES, self.has_ups),
            choice("zone_text", &settings::ZONE_STYLES, self.zone_style),
            choice("inputs", &PASSINGS, self.passing[0]),
            choice("outputs", &PASSINGS[1..], self.passing[1]),
        ]);
        all.extend(self.zone.map(|zone| ("zone", zone.to_string(), false)));
        all.extend(
            self.hemisphere
                .map(|own| ("hemisphere", quoted(word_for(&settings::HEMISPHERES, &own)), false)),
        );
        all.extend(
            self.automatic
                .map(|own| ("automatic", quoted(word_for(&settings::AUTOMATIC, &own)), false)),
        );
        for (key, is_west) in settings::SPECIAL_EDGES.into_iter().zip(self.special_edges) {
            all.extend(is_west.map(|own| (key, quoted(word_for(&settings::SIDES, &own)), false)));
        }
        all.extend(
            self.latitudes
                .map(|[south, north]| ("latitudes", format!("[{south}, {north}]"), false)),
        );
        all.extend(self.fill.map(|fill| ("fill", fill_text(fill), false)));
        all.push((
            "fill_in",
            quoted(word_for(&settings::FILLS_IN, &self.is_one_fill_enough)),
            !self.is_one_fill_enough,
        ));
        all.extend(self.failed_zone.map(|zone| ("failed_zone", zone.to_string(), false)));
        if let Direction::Both([forward, inverse], other) = self.direction {
            let mut keys = vec![("forward", value(forward)), ("inverse", value(inverse))];
            keys.extend(
                (other != OtherValues::Refused)
                    .then(|| ("other", quoted(word_for(&OTHER_VALUES, &other)))),
            );
            all.push(("switch", table(&keys), false));
        }
        if let Some([success, failure]) = self.statuses.filter(|_| self.has(Role::Status)) {
            all.push((
                "status",
                table(&[("success", value(success)), ("failure", value(failure))]),
                false,
            ));
        }
        all
    }

    fn size_keys(&self, scalar: &Scalar, usual: Real) -> Keys {
        match scalar.kind {
            Type::Real if scalar.real != usual => vec![("real", scalar.real.text())],
            Type::Integer if scalar.integer != Integer::Int => {
                vec![("integer", quoted(word_for(&INTEGERS, &scalar.integer)))]
            }
            Type::Text if scalar.is_string => vec![("text", quoted("string"))],
            _ => Vec::new(),
        }
    }

    /// The keys of the fields that lie `depth` steps into a holder, or of a `scalar` that has none.
    fn field_keys(&self, fields: &[&Field], depth: usize, scalar: &Scalar, usual: Real) -> Keys {
        let Some(first) = fields.first() else {
            let roles = [Role::UnusedReal, Role::UnusedInteger, Role::UnusedLogical];
            let role = roles
                .into_iter()
                .find(|role| role.usual_type() == scalar.kind)
                .unwrap_or(Role::UnusedLetter);
            return [vec![("role", quoted(role.name()))], self.size_keys(scalar, usual)].concat();
        };
        let part = |step: &Step| {
            let own: Vec<_> = fields
                .iter()
                .copied()
                .filter(|field| field.path.get(depth) == Some(step))
                .collect();
            entry(&self.field_keys(&own, depth + 1, &first.scalar, usual))
        };
        let steps = fields.iter().filter_map(|field| field.path.get(depth));
        let (mut members, mut len) = (Vec::<(&str, String)>::new(), 0);
        for step in steps {
            match step {
                Step::Member(name) if members.iter().all(|(other, _)| other != name) => {
                    members.push((name, part(step)))
                }
                Step::Member(_) => {}
                Step::Element(index) => len = len.max(index + 1),
            }
        }
        if !members.is_empty() {
            return vec![("members", table(&members))];
        } else if len > 0 {
            if let (0, Shape::Elements(whole, _)) = (depth, &self.holders[first.holder].shape) {
                len = len.max(*whole);
            }
            let elements: Vec<_> = (0..len).map(|index| part(&Step::Element(index))).collect();
            return vec![("elements", format!("[{}]", elements.join(", ")))];
        }
        let of_way = |key, only| {
            let own: Vec<_> = fields
                .iter()
                .filter(|field| field.only.is_none_or(|own| own == only))
                .map(|&field| Field { only: None, ..field.clone() })
                .collect();
            let keys = self.field_keys(&own.iter().collect::<Vec<_>>(), depth, scalar, usual);
            (!own.is_empty()).then(|| (key, entry(&keys)))
        };
        if fields.iter().any(|field| matches!(field.only, Some(Only::Forward | Only::Inverse))) {
            return of_way("forward", Only::Forward)
                .into_iter()
                .chain(of_way("inverse", Only::Inverse))
                .collect();
        }
        let roles: Vec<_> = fields.iter().map(|field| quoted(field.role.name())).collect();
        let mut keys = vec![match (first.derived, &roles[..]) {
            (Some(derived), _) => ("derived", quoted(derived::NAMES[derived])),
            (_, [role]) => ("role", role.clone()),
            _ => ("role", format!("[{}]", roles.join(", "))),
        }];
        if let Some(flag) = &first.flag {
            let letters = |codes: &[i32]| {
                quoted(&codes.iter().map(|&code| char::from(code as u8)).collect::<String>())
            };
            keys.push(match first.scalar.kind {
                Type::Letter => {
                    ("values", format!("[{}, {}]", letters(&flag.yes), letters(&[flag.no])))
                }
                _ => ("values", format!("[{}, {}]", flag.yes[0], flag.no)),
            });
        } else if first.scalar.kind != first.role.usual_type() && first.scalar.kind != Type::Logical
        {
            keys.push(("type", quoted(word_for(&TYPES, &first.scalar.kind))));
        }
        keys.extend(self.size_keys(&first.scalar, usual));
        keys.extend(first.unit.map(|(name, _)| ("unit", quoted(name))));
        keys.extend(first.is_negated.then(|| ("negated", "true".into())));
        keys.extend(first.only.map(|_| ("input", "true".into())));
        keys
    }

    fn holder_text(&self, index: usize, usual: Real) -> String {
        let (holder, fields): (_, Vec<_>) = (&self.holders[index], self.fields_of(index).collect());
        let mut keys = match holder.shape {
            Shape::Structure(..) if fields.is_empty() => vec![("members", "{}".into())],
            _ => self.field_keys(&fields, 0, &holder.scalar, usual),
        };
        let named = |key, name: &Option<String>| name.as_deref().map(|name| (key, quoted(name)));
        keys.extend(named("name", &holder.name));
        match &holder.place {
            Place::Variable(module) => keys.extend(named("module", module)),
            Place::Common(block) => keys.push(("common", quoted(block))),
            _ => {}
        }
        match &holder.shape {
            Shape::Structure(name, module) => {
                keys.extend(named("type", name).into_iter().chain(named("module", module)))
            }
            Shape::Elements(_, true) => keys.push(("rank", "1".into())),
            Shape::Elements(len, _) if fields.is_empty() && holder.is_variable() => {
                keys.push(("count", len.to_string()))
            }
            Shape::Counted => keys.push(("array", "true".into())),
            Shape::Shaped(rank) => keys.push(("rank", rank.to_string())),
            _ => {}
        }
        keys.extend(holder.passing.map(|passing| ("pass", quoted(word_for(&PASSINGS, &passing)))));
        keys.extend(holder.memory.map(|memory| ("memory", quoted(word_for(&MEMORIES, &memory)))));
        keys.extend(holder.is_const.map(|is_const| ("const", is_const.to_string())));
        keys.extend(holder.is_optional.then(|| ("optional", "true".into())));
        entry(&keys)
    }

    fn holder_texts(&self, usual: Real, is_wanted: impl Fn(&Place) -> bool) -> Vec<String> {
        let wanted = (0..self.holders.len()).filter(|&index| is_wanted(&self.holders[index].place));
        wanted.map(|index| self.holder_text(index, usual)).collect()
    }

    /// Its keys and their values, and whether each is the default.
    pub fn keys(&self) -> Vec<(&'static str, String, bool)> {
        let direction = match self.direction {
            Direction::Forward => "forward",
            Direction::Inverse => "inverse",
            Direction::Both(..) => "both",
        };
        let usual = self.usual_real();
        let arguments =
            |routine: &Self| routine.holder_texts(usual, |place| *place == Place::Argument);
        let mut keys = vec![("name", quoted(&self.name))];
        keys.extend(self.class.as_deref().map(|class| ("class", quoted(class))));
        keys.extend([("direction", quoted(direction)), ("arguments", list(&arguments(self)))]);
        keys.extend(self.result().map(|result| ("returns", self.holder_text(result, usual))));
        let variables =
            self.holder_texts(usual, |place| !matches!(place, Place::Argument | Place::Result));
        keys.extend((!variables.is_empty()).then(|| ("variables", list(&variables))));
        keys.extend(self.setup.as_deref().map(|setup| {
            let list = format!("[{}]", arguments(setup).join(", "));
            ("setup", table(&[("name", quoted(&setup.name)), ("arguments", list)]))
        }));
        keys.into_iter().map(|(key, value)| (key, value, false)).chain(self.settings()).collect()
    }
}

/// A role alone needs no table.
fn entry(keys: &Keys) -> String {
    match &keys[..] {
        [("role", role)] if !role.starts_with('[') => role.clone(),
        _ => table(keys),
    }
}

/// `comments` has one line for each routine.
pub fn print(description: &Description, comments: &[String]) -> String {
    let Description { language, scope, has_c_linkage, form, header, routines } = description;
    let mut keys = vec![("language", quoted(word_for(&LANGUAGES, language)))];
    let scope_key =
        if *language == super::routine::Language::Fortran { "module" } else { "namespace" };
    keys.extend((!scope.is_empty()).then(|| (scope_key, quoted(&scope.join("::")))));
    keys.extend(has_c_linkage.then(|| ("linkage", quoted("c"))));
    keys.extend(form.map(|form| ("form", quoted(word_for(&FORMS, &form)))));
    keys.extend(header.as_deref().map(|header| ("include", quoted(header))));
    let mut text: String = keys.iter().map(|(key, value)| format!("{key} = {value}\n")).collect();
    for (routine, comment) in routines.iter().zip(comments) {
        text += &format!("\n# {comment}\n[[routine]]\n");
        for (key, value, _) in routine.keys().into_iter().filter(|(.., is_default)| !is_default) {
            text += &format!("{key} = {value}\n");
        }
    }
    text
}
