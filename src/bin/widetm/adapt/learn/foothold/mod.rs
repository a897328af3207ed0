//! The first step: values for a routine's arguments that make it a map. No name plays a part.

mod assignments;
mod modes;

use std::time::Duration;

use widetm::Ellipsoid;

use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::Step;
use crate::adapt::learn::chart::{Chart, Slope, Sweep, starts};
use crate::adapt::original::harness::{Answer, Call, Ending, Pace};
use crate::adapt::original::slots::{Owner, Slot, Value};
use crate::adapt::original::stopwatch::Stopwatch;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;
use crate::notation::units::{ANGLES, LENGTHS};
use assignments::Assignment;

const MOST_BEHAVIOURS: usize = 20;
const MOST_INPUTS: usize = 12;
/// With no more inputs than this, any roles can be tried all over the Earth.
const SMALL_MODE: usize = 5;
const CALLS_IN_A_BATCH: usize = 6000;

/// A chart, and the roles of the real inputs that it needed besides the coordinates.
#[derive(Clone)]
pub struct Foothold {
    pub chart: Chart,
    pub roles: Assignment,
}

/// Values for the whole numbers, logicals and texts, and the reals that then have an effect.
struct Mode {
    values: Vec<Value>,
    inputs: Vec<usize>,
    written: Vec<usize>,
    /// The inputs that make nonsense of the rest if they are 0, as an axis or a scale does.
    factors: Vec<usize>,
    /// The inputs that a loop brings into range, so that an axis in one would make each call slow.
    angles: Vec<usize>,
}

/// The roles of the real inputs besides the coordinates.
#[derive(Clone, Copy)]
enum Others<'a> {
    Known(&'a [(usize, Role)]),
    Any(Pairs),
}

/// Where the coordinates stand among the inputs. Mostly they are neighbours.
#[derive(Clone, Copy, PartialEq)]
enum Pairs {
    All,
    Neighbours,
    Apart,
}

pub struct Search<'a> {
    subject: &'a Subject<'a>,
    watch: Stopwatch,
    patience: Duration,
    reals: Vec<usize>,
    /// How the last call that did not return ended.
    pub failure: Option<Ending>,
    pub has_returned: bool,
    pub was_cut_short: bool,
    /// Some call had no results, as from a routine that checks its range.
    has_refused: bool,
    /// Only charts whose longitudes count this way will do.
    is_west_positive: Option<bool>,
}

/// A slot's own way of holding a small whole number.
pub fn holding(slot: &Slot, number: i32) -> Value {
    match slot.kind() {
        Type::Text => slot.holding_text(
            format!("{}N", if (1..=60).contains(&number) { number } else { 31 }).as_bytes(),
        ),
        Type::Letter if number <= 2 => slot.holding(b'N'.into()),
        _ => slot.holding(number.into()),
    }
}

/// The slots that a caller can set, and that are no reals.
pub fn discrete(subject: &Subject) -> Vec<usize> {
    let is_free = |(index, slot): &(usize, &Slot)| {
        let is_far = slot.is_spare() && slot.path != [Step::Element(1)];
        slot.kind() != Type::Real
            && slot.owner != Owner::Result
            && !is_far
            && !subject.is_constant(*index)
    };
    subject.slots().iter().enumerate().filter(is_free).map(|(index, _)| index).collect()
}

impl Foothold {
    fn unlikeliness(&self) -> impl Ord + use<> {
        let Self { chart, roles } = self;
        // The two axes are so alike that they make a map in each other's places, with one for 1/f, and as two scales of 1.
        let has_swapped_axes = !chart.is_oblate
            && roles.iter().any(|(_, role)| [Role::SemiMinorAxis, Role::LengthUnit].contains(role));
        // A central meridian is as good as a longitude that counts the other way, but seldom stands next to the latitude.
        let gap = chart.slots[0].abs_diff(chart.slots[1]);
        (roles.len(), has_swapped_axes, chart.is_turned, gap, chart.is_west_positive)
    }
}

impl<'a> Search<'a> {
    pub fn new(subject: &'a Subject<'a>, patience: Duration) -> Self {
        let is_input = |(index, slot): &(usize, &Slot)| {
            slot.kind() == Type::Real && slot.owner != Owner::Result && !subject.is_constant(*index)
        };
        let reals =
            subject.slots().iter().enumerate().filter(is_input).map(|(index, _)| index).collect();
        Self {
            subject,
            watch: Stopwatch::start(),
            patience,
            reals,
            failure: None,
            has_returned: false,
            was_cut_short: false,
            has_refused: false,
            is_west_positive: None,
        }
    }

    fn is_late(&mut self) -> bool {
        self.was_cut_short |= self.watch.elapsed() > self.patience;
        self.was_cut_short
    }

    fn run(&mut self, calls: &[Call]) -> Outcome<Vec<Answer>> {
        let budget = self
            .patience
            .saturating_sub(self.watch.elapsed())
            .clamp(Duration::from_millis(300), self.subject.pace().budget);
        let answers = self.subject.run(calls, Pace { budget, ..self.subject.pace() })?;
        for answer in &answers {
            match &answer.ending {
                Ending::Returned => self.has_returned = true,
                Ending::NotMade => {}
                ending => self.failure = Some(ending.clone()),
            }
        }
        Ok(answers)
    }

    fn written(&self, call: &Call, answer: &Answer) -> Vec<usize> {
        let is_written = |&slot: &usize| {
            self.subject.slots()[slot].kind() == Type::Real
                && !answer.values[slot].is_same(call.values[slot])
        };
        (0..call.values.len())
            .filter(|_| answer.ending == Ending::Returned)
            .filter(is_written)
            .collect()
    }

    /// Each pair of a mode's inputs as the coordinates, with roles for the others. The simplest come first.
    fn trials(&self, mode: &Mode, others: Others) -> Vec<([usize; 2], Assignment)> {
        let slots = self.subject.slots();
        let is_argument = |&slot: &usize| {
            matches!(slots[slot].owner, Owner::Parameter(_)) && !slots[slot].is_kept
        };
        let arguments: Vec<_> = mode.inputs.iter().copied().filter(is_argument).collect();
        let coordinates = if arguments.len() >= 2 { &arguments } else { &mode.inputs };
        let pairs = coordinates
            .iter()
            .flat_map(|&first| coordinates.iter().map(move |&second| [first, second]));
        let mut trials = Vec::new();
        for pair in pairs.filter(|[first, second]| first != second) {
            let mut free: Vec<_> =
                mode.inputs.iter().copied().filter(|slot| !pair.contains(slot)).collect();
            let are_neighbours = free.iter().all(|&slot| (slot < pair[0]) == (slot < pair[1]));
            let own = if are_neighbours { Pairs::Neighbours } else { Pairs::Apart };
            let assignments = match others {
                Others::Known(roles) if roles.iter().all(|(slot, _)| !pair.contains(slot)) => {
                    vec![roles.to_vec()]
                }
                Others::Any(pairs) if [Pairs::All, own].contains(&pairs) => {
                    free.retain(|slot| !mode.angles.contains(slot));
                    assignments::all(&free, &mode.factors)
                }
                _ => Vec::new(),
            };
            trials.extend(assignments.into_iter().map(|roles| (pair, roles)));
        }
        trials.sort_by_key(|(_, roles)| roles.len());
        trials
    }

    fn try_mode(
        &mut self,
        mode: &Mode,
        is_inverse: bool,
        sweep: Sweep,
        others: Others,
    ) -> Outcome<Option<Foothold>> {
        if self.is_late() {
            return Ok(None);
        }
        let (slots, trials) = (self.subject.slots(), self.trials(mode, others));
        let starts = starts(is_inverse, sweep);
        // Nonsense in one unit may hang the routine, so each has its own batch.
        let units = if is_inverse { &LENGTHS[..3] } else { &ANGLES[..] };
        for (some, &unit) in trials
            .chunks(CALLS_IN_A_BATCH / 3 / starts.len())
            .flat_map(|some| units.iter().map(move |unit| (some, unit)))
        {
            if self.is_late() {
                break;
            }
            let base = |(_, roles): &([usize; 2], Assignment)| {
                let mut base = mode.values.clone();
                for &(slot, role) in roles {
                    base[slot] = slots[slot].holding(match role {
                        Role::SemiMajorAxis => Ellipsoid::WGS84.semi_major_axis(),
                        Role::CentralScale | Role::LengthUnit => 1.0,
                        Role::ZoneWidth => 6.0,
                        _ => role.shape_of(Ellipsoid::WGS84),
                    });
                }
                base
            };
            let bases: Vec<_> = some.iter().map(base).collect();
            let slopes = some.iter().zip(&bases).flat_map(|((inputs, _), base)| {
                starts.iter().map(move |&start| Slope {
                    base,
                    is_inverse,
                    inputs: *inputs,
                    unit,
                    start,
                })
            });
            let slopes: Vec<_> = slopes.collect();
            let calls: Vec<_> = slopes.iter().flat_map(|slope| slope.calls(self.subject)).collect();
            let answers = self.run(&calls)?;
            let found = calls.chunks(3).zip(answers.chunks(3)).enumerate().filter_map(
                |(index, (calls, answers))| {
                    Some(Foothold {
                        chart: slopes[index].chart(self.subject, calls, answers)?,
                        roles: some[index / starts.len()].1.clone(),
                    })
                },
            );
            let found =
                found.filter(|own| self.is_west_positive != Some(!own.chart.is_west_positive));
            if let Some(foothold) = found.min_by_key(Foothold::unlikeliness) {
                return Ok(Some(foothold));
            }
            self.has_refused |= calls
                .iter()
                .zip(&answers)
                .any(|(call, answer)| self.written(call, answer).len() < 2)
                || answers.windows(2).any(|pair| {
                    mode.written.iter().all(|&slot| pair[0].values[slot] == pair[1].values[slot])
                });
        }
        Ok(None)
    }

    /// The first mode that works in one of the directions.
    fn first(
        &mut self,
        modes: &[&Mode],
        ways: &[bool],
        sweep: Sweep,
        others: Others,
    ) -> Outcome<Option<Foothold>> {
        for (mode, &is_inverse) in
            modes.iter().flat_map(|mode| ways.iter().map(move |way| (mode, way)))
        {
            let Some(found) = self.try_mode(mode, is_inverse, sweep, others)? else { continue };
            // Greenwich may be on the grid's far side, where north is down.
            if sweep == Sweep::Near && found.chart.is_turned {
                let nearer =
                    self.try_mode(mode, is_inverse, Sweep::Coarse, Others::Known(&found.roles))?;
                return Ok(nearer.or(Some(found)));
            }
            return Ok(Some(found));
        }
        Ok(None)
    }

    /// The other direction, among the modes that end the first one.
    fn second(
        &mut self,
        first: &Foothold,
        modes: &[Mode],
        sweep: Sweep,
    ) -> Outcome<Option<Foothold>> {
        self.patience = self.patience.max(self.watch.elapsed() + Duration::from_secs(1));
        self.was_cut_short = false;
        let (chart, mut rest) = (&first.chart, Vec::new());
        for mode in modes {
            let mut base = chart.base.clone();
            discrete(self.subject).into_iter().for_each(|slot| base[slot] = mode.values[slot]);
            if base != chart.base
                && chart.moved(self.subject, &base, &[chart.own_start()])?.is_none()
            {
                rest.push(mode);
            }
        }
        let sweep = if sweep == Sweep::Fine { sweep } else { Sweep::Coarse };
        self.first(&rest, &[!chart.is_inverse], sweep, Others::Known(&first.roles))
    }

    /// The forward one first. It may have the central meridian for a longitude that counts the other way, and
    /// the inverse cannot.
    fn paired(&mut self, mut pair: [Foothold; 2], modes: &[&Mode]) -> Outcome<Vec<Foothold>> {
        pair.sort_by_key(|foothold| foothold.chart.is_inverse);
        let [mut forward, inverse] = pair;
        if forward.chart.is_west_positive != inverse.chart.is_west_positive {
            self.is_west_positive = Some(inverse.chart.is_west_positive);
            forward = self
                .first(modes, &[false], Sweep::Coarse, Others::Known(&inverse.roles))?
                .unwrap_or(forward);
        }
        Ok(vec![forward, inverse])
    }

    /// One for each direction that the routine has.
    pub fn footholds(&mut self) -> Outcome<Vec<Foothold>> {
        let (modes, has_earth) = (self.modes()?, self.subject.constants.has_earth());
        let is_result = |&slot: &usize| self.subject.slots()[slot].owner == Owner::Result;
        // A function of one number, such as the meridian's arc, is no map.
        if modes.iter().all(|mode| matches!(&mode.written[..], [only] if is_result(only))) {
            return Ok(Vec::new());
        }
        // With many variables, finding the modes may have taken all the time.
        self.patience = self.patience.max(self.watch.elapsed() + self.patience * 3 / 4);
        let all: Vec<_> = modes.iter().collect();
        let (small, large): (Vec<_>, Vec<_>) =
            modes.iter().partition(|mode| mode.inputs.len() <= SMALL_MODE);
        let first_few: Vec<_> =
            modes.iter().take(4).filter(|mode| mode.inputs.len() <= SMALL_MODE + 1).collect();
        // From the cheapest.
        let passes = [
            (&all[..], Sweep::Coarse, Others::Known(&[])),
            (&small, Sweep::Near, Others::Any(Pairs::All)),
            (&small[..small.len().min(6)], Sweep::Coarse, Others::Any(Pairs::All)),
            (&large, Sweep::Near, Others::Any(Pairs::Neighbours)),
            (&large, Sweep::Near, Others::Any(Pairs::Apart)),
            (&first_few, Sweep::Fine, Others::Known(&[])),
        ];
        for (some, sweep, others) in passes {
            let lacks_earth = !has_earth && matches!(others, Others::Known(_));
            if lacks_earth || sweep == Sweep::Fine && !self.has_refused {
                continue;
            }
            if let Some(first) = self.first(some, &[false, true], sweep, others)? {
                let Some(second) = self.second(&first, &modes, sweep)? else {
                    return Ok(vec![first]);
                };
                return self.paired([first, second], &all);
            }
        }
        Ok(Vec::new())
    }
}
