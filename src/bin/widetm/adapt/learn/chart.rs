//! A way of calling a routine that makes it a map, and what that map is.

use std::iter::repeat;
use std::ops::Range;

use widetm::{Definition, Ellipsoid, Grid};

use crate::adapt::description::roles::Role;
use crate::adapt::description::settings::Unit;
use crate::adapt::original::harness::{Answer, Call, Ending};
use crate::adapt::original::slots::Value;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;
use crate::fitting::least_squares::{
    EASTING, FLATTENING, MERIDIAN, NORTHING, Parameters, Problem, Row, SCALE,
};
use crate::notation::units::{ANGLES, LENGTHS};

/// The steps of a slope, in degrees and in metres.
const STEPS: [f64; 2] = [0.0625, 6250.0];
/// Places to start from going back: any false origin is near enough to one of them, with or without a zone's number.
const NORTHINGS: [f64; 5] = [4.4e6, 2e5, 6.6e6, -3e6, 8e6];
const EASTINGS: [f64; 11] =
    [5.2e5, 2e4, 1.52e6, 2.52e6, 3.52e6, 5.52e6, 20.52e6, 21.52e6, 31.52e6, 33.52e6, 39.52e6];

/// How widely to look for a place where the routine works.
#[derive(Clone, Copy, PartialEq)]
pub enum Sweep {
    /// Next to the origin, for a grid whose numbers are all 0.
    Near,
    Coarse,
    /// For a routine that refuses what lies outside one country.
    Fine,
}

#[derive(Clone)]
pub struct Chart {
    /// The values of all the other slots.
    pub base: Vec<Value>,
    pub is_inverse: bool,
    /// Of the latitude, the longitude, the northing and the easting.
    pub slots: [usize; 4],
    pub angle: Unit,
    pub is_west_positive: bool,
    /// North is down, as on a grid of southings, but also on the far side of any other.
    pub is_turned: bool,
    pub is_oblate: bool,
    pub length: Unit,
    /// A place where it works, in degrees east and metres.
    pub start: Row,
}

/// The inputs to try, in degrees or metres. No longitude is next to an edge of zones of 2°, 3° or 6°.
pub fn starts(is_inverse: bool, sweep: Sweep) -> Vec<[f64; 2]> {
    let grid = |firsts: &[f64], seconds: &[f64]| {
        firsts
            .iter()
            .flat_map(|&first| seconds.iter().map(move |&second| [first, second]))
            .collect()
    };
    let longitudes = |step: i32| {
        let mut all: Vec<_> =
            (-180 / step..=180 / step).map(|index| 0.6875 + f64::from(index * step)).collect();
        all.sort_by_key(|lon| (lon - 20.0).abs() as i32);
        all
    };
    match (is_inverse, sweep) {
        (false, Sweep::Near) => vec![[50.0, 0.6875]],
        (false, Sweep::Coarse) => grid(&[50.0], &longitudes(18)),
        (false, Sweep::Fine) => {
            grid(&[50.0, 37.0, 61.0, 24.0, 44.0, -30.0, -41.0, 55.0, 31.0], &longitudes(3))
        }
        (true, Sweep::Near) => vec![[NORTHINGS[0], 2e4]],
        (true, Sweep::Coarse) => grid(&NORTHINGS[..3], &EASTINGS),
        (true, Sweep::Fine) => grid(
            &[&NORTHINGS[3..], &[2.6e6, 5.5e6, 5e5]].concat(),
            &[&EASTINGS[..], &[2.5e5]].concat(),
        ),
    }
}

/// A pair of inputs at a start, and a step from there in each.
pub struct Slope<'a> {
    pub base: &'a [Value],
    pub is_inverse: bool,
    pub inputs: [usize; 2],
    /// The inputs' unit.
    pub unit: Unit,
    pub start: [f64; 2],
}

impl Slope<'_> {
    pub fn calls(&self, subject: &Subject) -> [Call; 3] {
        let (step, factor) =
            if self.is_inverse { (STEPS[1], self.unit.1) } else { (STEPS[0], 1.0 / self.unit.1) };
        [[0.0, 0.0], [step, 0.0], [0.0, step]].map(|steps| {
            let mut values = self.base.to_vec();
            for (axis, slot) in self.inputs.into_iter().enumerate() {
                values[slot] =
                    subject.slots()[slot].holding((self.start[axis] + steps[axis]) * factor);
            }
            values.into()
        })
    }

    /// The chart, if some two outputs move as those of a conformal map do at about true scale, with north about up.
    pub fn chart(&self, subject: &Subject, calls: &[Call], answers: &[Answer]) -> Option<Chart> {
        let numbers = |slot: usize| [0, 1, 2].map(|index| answers[index].values[slot].number());
        let moves = |&slot: &usize| {
            let [own, first, second] = numbers(slot);
            subject.slots()[slot].can_change
                && !answers[0].values[slot].is_same(calls[0].values[slot])
                && own.is_finite()
                && (own != first || own != second)
        };
        let outputs: Vec<_> = (0..self.base.len())
            .filter(|_| answers.iter().all(|answer| answer.ending == Ending::Returned))
            .filter(moves)
            .collect();
        let pairs = outputs
            .iter()
            .flat_map(|&first| outputs.iter().map(move |&second| [first, second]))
            .filter(|[first, second]| first != second);
        let given =
            self.inputs.map(|slot| [0, 1, 2].map(|index| calls[index].values[slot].number()));
        let units: &[Unit] = if self.is_inverse { &ANGLES } else { &LENGTHS[..3] };
        let charts = pairs.flat_map(|pair| units.iter().map(move |&unit| (pair, unit))).filter_map(
            |(pair, unit)| {
                let ([angle, length], [angles, lengths], [geodetic, planar]) = match self.is_inverse
                {
                    true => ([unit, self.unit], [pair.map(numbers), given], [pair, self.inputs]),
                    false => ([self.unit, unit], [given, pair.map(numbers)], [self.inputs, pair]),
                };
                let ([lat, lon], [northing, easting]) = (
                    angles.map(|own| own.map(|number| number * angle.1)),
                    lengths.map(|own| own.map(|number| number / length.1)),
                );
                let ([is_west_positive, is_turned, is_oblate], defect) =
                    conformality([lat, lon, northing, easting])?;
                let start = [
                    lat[0],
                    if is_west_positive { -lon[0] } else { lon[0] },
                    northing[0],
                    easting[0],
                ];
                let slots = [geodetic[0], geodetic[1], planar[0], planar[1]];
                let (base, is_inverse) = (self.base.to_vec(), self.is_inverse);
                Some((
                    Chart {
                        base,
                        is_inverse,
                        slots,
                        angle,
                        is_west_positive,
                        is_turned,
                        is_oblate,
                        length,
                        start,
                    },
                    defect,
                ))
            },
        );
        // The meridian's arc, which a routine may keep in a variable, is nearly a northing.
        charts.min_by(|first, second| first.1.total_cmp(&second.1)).map(|(chart, _)| chart)
    }
}

/// Each coordinate at three points. Says whether the longitude counts to the west, north is down and the
/// Earth is flattened, and how far the map is from conformal.
fn conformality([lat, lon, northing, easting]: [[f64; 3]; 4]) -> Option<([bool; 3], f64)> {
    const METRES_IN_A_DEGREE: f64 = 111_300.0;
    let steps =
        |own: [f64; 3], factor: f64| [(own[1] - own[0]) * factor, (own[2] - own[0]) * factor];
    let [north, east] = [
        steps(lat, METRES_IN_A_DEGREE),
        steps(lon, METRES_IN_A_DEGREE * lat[0].to_radians().cos()),
    ];
    let determinant = north[0] * east[1] - north[1] * east[0];
    let slopes = |own: [f64; 2]| {
        [
            (own[0] * east[1] - own[1] * east[0]) / determinant,
            (own[1] * north[0] - own[0] * north[1]) / determinant,
        ]
    };
    let ([up, up_by_east], [across_by_north, across]) =
        (slopes(steps(northing, 1.0)), slopes(steps(easting, 1.0)));
    let mirror = (up * across).signum();
    let defects = [up - mirror * across, across_by_north + mirror * up_by_east].map(f64::abs);
    let is_square = defects.iter().all(|&defect| defect < 0.015);
    // Near the equator, a latitude could not be told from a longitude.
    let is_telling = (20.0..82.0).contains(&lat[0].abs()) && lon[0].abs() < 400.0;
    let is_oblate = up.hypot(across_by_north) < 0.999 * across.hypot(up_by_east);
    (is_telling
        && is_square
        && (0.96..1.06).contains(&up.hypot(across_by_north))
        && across_by_north.abs() < 0.3)
        .then_some(([mirror < 0.0, up < 0.0, is_oblate], defects[0] + defects[1]))
}

impl Chart {
    pub fn roles(&self) -> impl Iterator<Item = (usize, Role)> {
        self.slots.into_iter().zip([Role::Lat, Role::Lon, Role::Northing, Role::Easting])
    }

    /// What a row's numbers are multiplied by in the routine.
    fn factors(&self) -> Row {
        [
            1.0 / self.angle.1,
            if self.is_west_positive { -1.0 } else { 1.0 } / self.angle.1,
            self.length.1,
            self.length.1,
        ]
    }

    /// The half of a row that the routine is given.
    const fn inputs(&self) -> Range<usize> {
        if self.is_inverse { 2..4 } else { 0..2 }
    }

    pub fn call(&self, subject: &Subject, row: &Row, mut values: Vec<Value>) -> Call {
        for index in self.inputs() {
            let slot = self.slots[index];
            values[slot] = subject.slots()[slot].holding(row[index] * self.factors()[index]);
        }
        values.into()
    }

    /// Gives the routine its half of each row, and takes the other half from it.
    fn complete(
        &self,
        subject: &Subject,
        rows: &[Row],
        bases: impl Iterator<Item = Vec<Value>>,
    ) -> Outcome<Vec<Option<Row>>> {
        let (factors, inputs) = (self.factors(), self.inputs());
        let calls: Vec<_> =
            rows.iter().zip(bases).map(|(row, base)| self.call(subject, row, base)).collect();
        let row = |((call, answer), asked): ((&Call, Answer), &Row)| {
            let values =
                |index| if inputs.contains(&index) { &call.values } else { &answer.values };
            let mut row: Row = std::array::from_fn(|index| {
                values(index)[self.slots[index]].number() / factors[index]
            });
            row[1] -= 360.0 * ((row[1] - asked[1]) / 360.0).round();
            let is_written = (0..4).any(|index| {
                !inputs.contains(&index)
                    && answer.values[self.slots[index]] != call.values[self.slots[index]]
            });
            (answer.ending == Ending::Returned
                && is_written
                && row.iter().all(|number| number.is_finite()))
            .then_some(row)
        };
        Ok(calls.iter().zip(subject.run(&calls, subject.pace())?).zip(rows).map(row).collect())
    }

    /// The routine's rows at about these places, where it agrees roughly with a grid.
    pub fn sample(
        &self,
        subject: &Subject,
        grid: Parameters,
        places: &[[f64; 2]],
    ) -> Outcome<Vec<Option<Row>>> {
        self.sample_each(subject, grid, places, repeat(self.base.clone()))
    }

    /// The same, with other values in the other slots for each place.
    pub fn sample_each(
        &self,
        subject: &Subject,
        grid: Parameters,
        places: &[[f64; 2]],
        bases: impl Iterator<Item = Vec<Value>>,
    ) -> Outcome<Vec<Option<Row>>> {
        let projection = Ellipsoid::new(Ellipsoid::WGS84.semi_major_axis(), grid[FLATTENING])
            .and_then(|own| Grid::new(Definition::new(own)));
        let row = |&[lat, lon]: &[f64; 2]| {
            let point = projection.as_ref().ok()?.forward(lat, lon - grid[MERIDIAN]).ok()?;
            Some([
                lat,
                lon,
                grid[NORTHING] + grid[SCALE] * point.northing,
                grid[EASTING] + grid[SCALE] * point.easting,
            ])
        };
        let Some(rows) = places.iter().map(row).collect::<Option<Vec<_>>>() else {
            return Ok(vec![None; places.len()]);
        };
        let is_near = |own: &Row| {
            row(&[own[0], own[1]])
                .is_some_and(|other| (own[2] - other[2]).hypot(own[3] - other[3]) < 30e3)
        };
        Ok(self
            .complete(subject, &rows, bases)?
            .into_iter()
            .map(|own| own.filter(is_near))
            .collect())
    }

    /// The transverse Mercator grid that is nearest to it, to within some metres, in metres.
    pub fn rough_grid(&self, subject: &Subject) -> Outcome<Option<Parameters>> {
        let square = || {
            (-1..=1)
                .flat_map(|first| (-1..=1).map(move |second| [f64::from(first), f64::from(second)]))
        };
        let [lat, lon, northing, easting] = self.start;
        let near: Vec<_> = square()
            .map(|[up, across]| {
                [
                    lat + 0.25 * up,
                    lon + 0.125 * across,
                    northing + 25e3 * up,
                    easting + 12e3 * across,
                ]
            })
            .collect();
        let rows: Vec<_> = self
            .complete(subject, &near, repeat(self.base.clone()))?
            .into_iter()
            .flatten()
            .collect();
        let Some(mut grid) =
            (rows.len() == near.len()).then(|| Problem::new(&rows).search()).flatten()
        else {
            return Ok(None);
        };
        for _ in 0..2 {
            let places: Vec<_> = square()
                .map(|[up, across]| [lat + 2.0 * up, grid[MERIDIAN] + 0.75 * across])
                .collect();
            let rows: Vec<_> = self.sample(subject, grid, &places)?.into_iter().flatten().collect();
            let solution = (rows.len() >= 6)
                .then(|| {
                    Problem::new(&rows)
                        .solve(grid, &[NORTHING, EASTING, SCALE, MERIDIAN, FLATTENING])
                })
                .flatten();
            grid = solution.map_or(grid, |solution| solution.parameters);
        }
        Ok(Some(grid))
    }

    /// The same inputs and outputs with other values in the rest, from the first of the starts that works.
    pub fn moved(
        &self,
        subject: &Subject,
        base: &[Value],
        starts: &[[f64; 2]],
    ) -> Outcome<Option<Self>> {
        let (inputs, unit) = if self.is_inverse {
            ([self.slots[2], self.slots[3]], self.length)
        } else {
            ([self.slots[0], self.slots[1]], self.angle)
        };
        let slopes: Vec<_> = starts
            .iter()
            .map(|&start| Slope { base, is_inverse: self.is_inverse, inputs, unit, start })
            .collect();
        let calls: Vec<_> = slopes.iter().flat_map(|slope| slope.calls(subject)).collect();
        let answers = subject.run(&calls, subject.pace())?;
        let mut charts = slopes
            .iter()
            .zip(calls.chunks(3).zip(answers.chunks(3)))
            .filter_map(|(slope, (calls, answers))| slope.chart(subject, calls, answers));
        Ok(charts.find(|other| {
            (other.slots, other.angle, other.is_west_positive, other.is_turned)
                == (self.slots, self.angle, self.is_west_positive, self.is_turned)
        }))
    }

    /// Its own start, as the routine is given it.
    pub fn own_start(&self) -> [f64; 2] {
        let [lat, lon, northing, easting] = self.start;
        if self.is_inverse {
            [northing, easting]
        } else {
            [lat, if self.is_west_positive { -lon } else { lon }]
        }
    }

    /// The same with one slot changed, wherever on its own parallel it then works.
    pub fn with(&self, subject: &Subject, slot: usize, value: Value) -> Outcome<Option<Self>> {
        let (mut base, own) = (self.base.clone(), self.own_start());
        base[slot] = value;
        let others = starts(self.is_inverse, Sweep::Coarse)
            .into_iter()
            .map(|[first, second]| [if self.is_inverse { first } else { own[0] }, second]);
        self.moved(subject, &base, &[own].into_iter().chain(others).collect::<Vec<_>>())
    }
}
