//! Writes a random table.

use crate::common::Random;

pub struct Table {
    pub text: String,
    pub is_forward: bool,
    pub has_header: bool,
    pub delimiter: char,
    /// Each row's northing and easting, or its latitude and longitude.
    pub results: Vec<[f64; 2]>,
    /// They say what each column is.
    pub flags: Vec<String>,
}

struct Place {
    angles: [f64; 2],
    lengths: [f64; 2],
    zone: u8,
    band: char,
}

struct Column {
    name: String,
    cells: Vec<String>,
    flag: String,
}

/// Each angle's name for the whole, then its degrees, minutes, seconds and sign, where `*` stands for the whole's.
const ANGLE_NAMES: [([&str; 2], [&str; 4]); 12] = [
    (["lat", "lon"], ["*_deg", "*_min", "*_sec", "*_hem"]),
    (["Lat", "Lon"], ["*D", "*M", "*S", "*Dir"]),
    (["LAT", "LONG"], ["*DEG", "*MIN", "*SEC", "*HEM"]),
    (["Latitude", "Longitude"], ["*", "min", "sec", "dir"]),
    (["GPSLatitude", "GPSLongitude"], ["*Degrees", "*Minutes", "*Seconds", "*Ref"]),
    (["decimalLatitude", "decimalLongitude"], ["*", "minutes", "seconds", "h"]),
    (["site_lat", "site_lng"], ["*_d", "*_m", "*_s", "*_sign"]),
    (["nest.lat", "nest.long"], ["*.deg", "*.min", "*.sec", "*.card"]),
    (["Latitud", "Longitud"], ["*_grados", "*_minutos", "*_segundos", "*_hemisferio"]),
    (["纬度", "经度"], ["*(度)", "*(分)", "*(秒)", "*半球"]),
    (["Breite", "Länge"], ["*_Grad", "*_Minuten", "*_Sekunden", ""]),
    (["y", "x"], ["*", "*1", "*2", ""]),
];

const LENGTH_NAMES: [[&str; 2]; 10] = [
    ["northing", "easting"],
    ["N", "E"],
    ["UTMY", "UTMX"],
    ["UTM_N", "UTM_E"],
    ["Norte", "Este"],
    ["Coord_Norte", "Coord_Leste"],
    ["Nord", "Est"],
    ["plot_northing", "plot_easting"],
    ["北坐标", "东坐标"],
    ["UTM-North", "UTM-East"],
];

/// A name, and the cells that its rows pick from. A `#` is any digit.
const DECOYS: [(&str, &[&str]); 22] = [
    ("id", &["#", "1#", "1##"]),
    ("station", &["S#", "N1#", "E#", "W2#"]),
    ("plot", &["1#A", "#B"]),
    ("name", &["Mill", "Ford", "Nord"]),
    ("time", &["1#:3#:0#", "0#:1#:2#"]),
    ("date", &["201#-05-1#"]),
    ("height", &["#.#", "3#.#", "1##.#"]),
    ("depth_m", &["#", "4#"]),
    ("lat_err", &["0.##", "1#.#"]),
    ("lon_err", &["0.##", "1#.#"]),
    ("sigma_north", &["0.0##"]),
    ("east_velocity", &["-#.##", "#.##"]),
    ("wind", &["N", "S", "E", "W"]),
    ("sex", &["F", "M"]),
    ("size", &["S", "M", "L"]),
    ("aspect", &["S", "N"]),
    ("time_zone", &["1", "-3", "10"]),
    ("min", &["1#", "4#"]),
    ("ns", &["1#"]),
    ("relative", &["#.##"]),
    ("long_name", &["Upper_Mill"]),
    ("q", &["S", "N"]),
];

fn places() -> Vec<Place> {
    let place = |line: &str| {
        let cells: Vec<_> = line.split(',').collect();
        let [lat, lon, northing, easting] = [0, 1, 2, 3].map(|index| cells[index].parse().unwrap());
        Place {
            angles: [lat, lon],
            lengths: [northing, easting],
            zone: cells[4].parse().unwrap(),
            band: cells[5].parse().unwrap(),
        }
    };
    include_str!("../data/places.csv").lines().skip(1).map(place).collect()
}

struct Writer<'a> {
    random: Random,
    places: Vec<&'a Place>,
    has_header: bool,
    /// What an S or a bare zone means in this table.
    open_side: &'static str,
}

impl Writer<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.random.between(0.0, count as f64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn column(&self, name: &str, flag: &str, cell: impl Fn(&Place) -> String) -> Column {
        Column {
            name: name.into(),
            cells: self.places.iter().map(|place| cell(place)).collect(),
            flag: flag.into(),
        }
    }

    /// `count` numbers in a cell or in several, with a minus (0), a letter (1), or a column before (2) or after (3).
    fn angle(
        &self,
        axis: usize,
        names: ([&str; 2], [&str; 4]),
        [count, sign]: [usize; 2],
        is_split: bool,
    ) -> Vec<Column> {
        let (whole, flag) = (names.0[axis], ["--lat", "--lon"][axis]);
        let letter =
            |place: &Place| [["N", "S"], ["E", "W"]][axis][usize::from(place.angles[axis] < 0.0)];
        let parts = |place: &Place| {
            let hundredths = (place.angles[axis].abs() * 360_000.0).round() as u32;
            let [degrees, minutes] =
                [hundredths / 360_000, hundredths / 6000 % 60].map(|part| part.to_string());
            let rest = |unit: u32| f64::from(hundredths % (60 * unit)) / f64::from(unit);
            let mut parts = match count {
                1 => vec![format!("{:.4}", place.angles[axis].abs())],
                2 => vec![degrees, format!("{:.3}", rest(6000))],
                _ => vec![degrees, minutes, format!("{:.2}", rest(100))],
            };
            parts[0].insert_str(0, if sign == 0 && place.angles[axis] < 0.0 { "-" } else { "" });
            parts[count - 1].push_str(if sign == 1 { letter(place) } else { "" });
            parts
        };
        let mut columns: Vec<_> = if is_split && count > 1 {
            let part = |(index, suffix): (usize, &&str)| {
                self.column(
                    &names.1[index].replace('*', whole),
                    &format!("{flag}{suffix}"),
                    |place| parts(place).remove(index),
                )
            };
            ["", "-minutes", "-seconds"].iter().take(count).enumerate().map(part).collect()
        } else {
            vec![self.column(whole, flag, |place| parts(place).join(":"))]
        };
        let name = if names.1[3].is_empty() {
            ["N/S", "E/W"][axis].into()
        } else {
            names.1[3].replace('*', whole)
        };
        if sign > 1 {
            let signs = self.column(&name, &format!("{flag}-sign"), |place| letter(place).into());
            columns.insert(if sign == 2 { 0 } else { columns.len() }, signs);
        }
        columns
    }

    fn angles(&mut self) -> Vec<Vec<Column>> {
        let (names, style) = (
            self.pick(&ANGLE_NAMES[..ANGLE_NAMES.len() - 1]),
            [self.pick(&[1, 1, 2, 3]), self.pick(&[0, 0, 1, 2, 3, 3])],
        );
        let names = if self.below(40) == 0 { ANGLE_NAMES[ANGLE_NAMES.len() - 1] } else { names };
        let is_split = self.below(3) > 0;
        let mut groups: Vec<_> =
            (0..2).map(|axis| self.angle(axis, names, style, is_split)).collect();
        if (self.has_header || style[1] > 0) && self.below(3) == 0 {
            groups.reverse();
        }
        groups
    }

    fn lengths(&mut self) -> Vec<Vec<Column>> {
        let (names, zone_name) = (
            self.pick(&LENGTH_NAMES),
            self.pick(&["zone", "UTM_Zone", "Huso", "Fuso", "UTMZone", "带号"]),
        );
        let band_name = self.pick(&["band", "letter", "UTM-Ch", "zone_letter", "z2"]);
        let side_name = self.pick(&["hemisphere", "N/S", "Hemisferio", "h"]);
        let side =
            |place: &Place, words: [&'static str; 2]| words[usize::from(place.angles[0] < 0.0)];
        let number = self.column(zone_name, "--zone", |place| place.zone.to_string());
        let form = self.below(if self.has_header { 6 } else { 5 });
        self.open_side = if form == 3 { "south" } else { "north" };
        let zone = match form {
            0 => vec![
                self.column(zone_name, "--zone", |place| format!("{}{}", place.zone, place.band)),
            ],
            1 => vec![self.column(zone_name, "--zone", |place| {
                format!("{}{}", place.zone, side(place, ["north", "south"]))
            })],
            2 => vec![number, self.column(band_name, "--band", |place| place.band.into())],
            3 => vec![
                number,
                self.column(side_name, "--band", |place| side(place, ["N", "S"]).into()),
            ],
            4 => vec![
                number,
                self.column(side_name, "--band", |place| side(place, ["North", "South"]).into()),
            ],
            _ => vec![self.column(zone_name, "--zone", |place| {
                format!("{}{}", side(place, ["", "-"]), place.zone)
            })],
        };
        let length = |axis: usize| {
            self.column(names[axis], ["--northing", "--easting"][axis], |place| {
                format!("{:.2}", place.lengths[axis])
            })
        };
        let mut groups = vec![vec![length(0)], vec![length(1)]];
        let is_zone_first = self.below(2) == 0;
        if (self.has_header || is_zone_first) && self.below(2) == 0 {
            groups.reverse();
        }
        groups.insert(if is_zone_first { 0 } else { 2 }, zone);
        groups
    }

    /// Nothing could tell a stray N or S from a real one, beside a zone or without a header.
    fn decoy(&mut self, is_forward: bool) -> Column {
        let is_usable = |&(name, cells): &(&str, &[&str])| match self.has_header {
            true => is_forward || name != "q",
            false => cells[0].len() > 1 || cells[0] == "#",
        };
        let usable: Vec<_> = DECOYS.into_iter().filter(is_usable).collect();
        let (name, patterns) = self.pick(&usable);
        let rows = self.places.len();
        let cell =
            |_| {
                let pattern = self.pick(patterns);
                pattern
                    .chars()
                    .map(|letter| {
                        if letter == '#' { char::from(b'1' + self.below(9) as u8) } else { letter }
                    })
                    .collect()
            };
        Column { name: name.into(), cells: (0..rows).map(cell).collect(), flag: "--ignore".into() }
    }
}

impl Table {
    pub fn random(seed: u64) -> Self {
        let all = places();
        let mut writer = Writer {
            random: Random(seed),
            places: Vec::new(),
            has_header: !seed.is_multiple_of(4),
            open_side: "north",
        };
        let (start, is_local) = (6 * writer.below(all.len() / 6), writer.below(3) > 0);
        for index in 0..=writer.below(6) {
            let place = &all[if is_local { start + index } else { writer.below(all.len()) }];
            writer.places.push(place);
        }
        let is_forward = writer.below(2) == 0;
        let mut groups = if is_forward { writer.angles() } else { writer.lengths() };
        for _ in 0..writer.below(5) {
            let place = if writer.has_header {
                writer.below(groups.len() + 1)
            } else {
                writer.pick(&[0, groups.len()])
            };
            groups.insert(place, vec![writer.decoy(is_forward)]);
        }
        let columns: Vec<_> = groups.into_iter().flatten().collect();
        let (delimiter, mark) = writer.pick(&[
            (',', "."),
            (',', "."),
            (';', ","),
            (';', "."),
            ('\t', "."),
            ('|', "."),
            (' ', "."),
        ]);
        let line = |cell: &dyn Fn(&Column) -> String| {
            columns.iter().map(cell).collect::<Vec<_>>().join(&delimiter.to_string()) + "\n"
        };
        let mut text = writer.pick(&["", "", "", "# exported\n"]).to_owned();
        text.extend(writer.has_header.then(|| line(&|column| column.name.clone())));
        text.extend(
            (0..writer.places.len())
                .map(|row| line(&|column| column.cells[row].replace('.', mark))),
        );

        let mut flags: Vec<_> = columns
            .iter()
            .zip(1..)
            .map(|(column, number)| format!("{} {number}", column.flag))
            .collect();
        flags.push(format!(
            "--header {}",
            if writer.has_header {
                (1 + usize::from(text.starts_with('#'))).to_string()
            } else {
                "none".into()
            }
        ));
        flags.extend((!is_forward).then(|| format!("--hemisphere {}", writer.open_side)));
        let results = writer
            .places
            .iter()
            .map(|place| if is_forward { place.lengths } else { place.angles })
            .collect();
        Self { text, is_forward, has_header: writer.has_header, delimiter, results, flags }
    }
}
