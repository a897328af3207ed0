//! The first step: values for a routine's arguments that make it a map. No name plays a part.

use std::collections::HashSet;
use std::time::Duration;

use widetm::Ellipsoid;

use super::chart::{Chart, Slope, Sweep, starts};
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::Step;
use crate::adapt::original::harness::{Answer, Call, Ending, Pace};
use crate::adapt::original::slots::{Owner, Slot, Value};
use crate::adapt::original::stopwatch::Stopwatch;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;
use crate::units::{ANGLES, LENGTHS};

const MOST_SETTINGS: usize = 4000;
/// Sizes for the reals, each with the settings that it is tried in.
const FILLS: [(f64, usize); 3] = [(0.3125, MOST_SETTINGS), (450_000.0, 200), (42.0, 200)];
/// With more variables than this that are no reals, those with no effect on a plain call are passed over.
const FEW_VARIABLES: usize = 6;
const MOST_BEHAVIOURS: usize = 20;
const MOST_INPUTS: usize = 12;
/// With more inputs than this, the ways to give them roles are too many to try them all.
const FEW_INPUTS: usize = 6;
const CALLS_IN_A_BATCH: usize = 6000;

/// A chart, and the roles of the real inputs that it needed besides the coordinates.
#[derive(Clone)]
pub struct Foothold {
    pub chart: Chart,
    pub roles: Vec<(usize, Role)>,
}

/// Values for the whole numbers, logicals and texts, and the reals that then have an effect.
struct Mode {
    values: Vec<Value>,
    inputs: Vec<usize>,
    written: Vec<usize>,
    /// The inputs that make nonsense of the rest if they are 0, as an axis or a scale does.
    factors: Vec<usize>,
}

/// The roles of the real inputs besides the coordinates.
#[derive(Clone, Copy)]
enum Others<'a> {
    Known(&'a [(usize, Role)]),
    Any,
}

pub struct Search<'a> {
    subject: &'a Subject<'a>,
    watch: Stopwatch,
    patience: Duration,
    reals: Vec<usize>,
    /// How the last call that did not return ended.
    pub failure: Option<Ending>,
    pub has_returned: bool,
    /// Some call had no results, as from a routine that checks its range.
    has_refused: bool,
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
            has_refused: false,
        }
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

    /// From the plainest: all slots alike, and then each with a value of its own.
    fn settings(&self, free: &[usize]) -> Vec<Vec<Value>> {
        let slots = self.subject.slots();
        let first: Vec<_> = slots.iter().map(|slot| slot.first).collect();
        let setting = |number: &dyn Fn(usize) -> i32| {
            let mut values = first.clone();
            // A variable that has a first value is likely to work with it.
            let is_open = |slot: &Slot| !slot.is_variable() || slot.first.number() == 0.0;
            free.iter()
                .enumerate()
                .filter(|&(_, &slot)| is_open(&slots[slot]))
                .for_each(|(rank, &slot)| values[slot] = holding(&slots[slot], number(rank)));
            values
        };
        let mut backgrounds: Vec<_> = [1, 0, 2, 31, 3].map(|number| setting(&|_| number)).into();
        backgrounds.extend(
            (1..1 << free.len().min(4)).map(|bits| setting(&|rank| bits >> rank.min(4) & 1)),
        );
        let (mut all, mut seen) = (backgrounds.clone(), HashSet::new());
        for number in [0, 1, 2, -1, 3, 31, 4, 5, 6, -2]
            .into_iter()
            .chain(self.subject.literals.iter().flat_map(|&literal| [literal, -literal]))
        {
            for (background, &slot) in backgrounds
                .iter()
                .flat_map(|background| free.iter().map(move |slot| (background, slot)))
            {
                let mut values = background.clone();
                values[slot] = holding(&slots[slot], number);
                if all.len() < MOST_SETTINGS
                    && seen.insert(
                        free.iter()
                            .map(|&slot| values[slot].number().to_bits())
                            .collect::<Vec<_>>(),
                    )
                {
                    all.push(values);
                }
            }
        }
        all.dedup();
        all
    }

    /// Reals that are harmless in any unit, or else that a routine which checks its range may take.
    fn filled(&self, values: &[Value], size: f64) -> Call {
        let mut values = values.to_vec();
        for (rank, &slot) in self.reals.iter().enumerate() {
            let own = &self.subject.slots()[slot];
            if !own.is_variable() || own.first == Value::Number(0.0) {
                values[slot] = own.holding(size * (1.0 + (rank % 23) as f64 / 32.0));
            }
        }
        values.into()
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

    fn mode(&mut self, values: Vec<Value>, call: &Call, answer: &Answer) -> Outcome<Mode> {
        let (slots, written) = (self.subject.slots(), self.written(call, answer));
        let nudged = |&slot: &usize| {
            let mut call = call.clone();
            call.values[slot] = slots[slot].holding(call.values[slot].number() * 1.25 + 0.015625);
            call
        };
        let answers = self.run(&self.reals.iter().map(nudged).collect::<Vec<_>>())?;
        let has_effect = |other: &Answer| {
            other.ending != Ending::Returned
                || written.iter().any(|&slot| !other.values[slot].is_same(answer.values[slot]))
        };
        let mut inputs: Vec<_> = self
            .reals
            .iter()
            .zip(&answers)
            .filter(|(_, other)| has_effect(other))
            .map(|(&slot, _)| slot)
            .collect();
        if inputs.len() < 2
            || written.len() < 2
            || written.iter().any(|&slot| !answer.values[slot].number().is_finite())
        {
            let is_likely = |slot: &&usize| {
                !written.contains(slot)
                    && (!slots[**slot].is_spare() || slots[**slot].path == [Step::Element(1)])
            };
            let others: Vec<_> = self
                .reals
                .iter()
                .filter(is_likely)
                .filter(|slot| !inputs.contains(slot))
                .copied()
                .collect();
            inputs.extend(others);
        }
        inputs.sort_by_key(|&slot| (slots[slot].is_variable(), slots[slot].is_spare()));
        inputs.truncate(MOST_INPUTS);
        let is_sound = written.len() >= 2
            && written.iter().all(|&slot| answer.values[slot].number().is_finite());
        let factors = if is_sound && inputs.len() > FEW_INPUTS {
            self.factors(&inputs, call, &written)?
        } else {
            Vec::new()
        };
        Ok(Mode { values, inputs, written, factors })
    }

    /// Those of the inputs whose 0 leaves no finite result, or takes the effect from three others.
    fn factors(&mut self, inputs: &[usize], call: &Call, written: &[usize]) -> Outcome<Vec<usize>> {
        let slots = self.subject.slots();
        let changed = |zeroed: Option<usize>, nudged: Option<usize>| {
            let mut call = call.clone();
            nudged.inspect(|&slot| {
                call.values[slot] = slots[slot].holding(call.values[slot].number() * 1.25)
            });
            zeroed.inspect(|&slot| call.values[slot] = Value::Number(0.0));
            call
        };
        let each = || [None].into_iter().chain(inputs.iter().copied().map(Some));
        let answers = self.run(
            &each()
                .flat_map(|zeroed| each().map(move |nudged| changed(zeroed, nudged)))
                .collect::<Vec<_>>(),
        )?;
        let effects = |own: &[Answer]| {
            let results = || {
                written
                    .iter()
                    .copied()
                    .filter(|&slot| !slots[slot].is_kept && !inputs.contains(&slot))
            };
            let is_finite = own[0].ending == Ending::Returned
                && results().all(|slot| own[0].values[slot].number().is_finite());
            let has_effect = |other: &&Answer| {
                results().any(|slot| !other.values[slot].is_same(own[0].values[slot]))
            };
            own[1..].iter().filter(|_| is_finite).filter(has_effect).count()
        };
        let counts: Vec<_> = answers.chunks(inputs.len() + 1).map(effects).collect();
        Ok(inputs
            .iter()
            .zip(&counts[1..])
            .filter(|&(_, count)| count + 3 < counts[0])
            .map(|(&slot, _)| slot)
            .collect())
    }

    /// The discrete slots that are worth varying.
    fn heeded(&mut self, plain: &[Call]) -> Outcome<Vec<usize>> {
        let (slots, all) = (self.subject.slots(), discrete(self.subject));
        let (variables, mut heeded): (Vec<_>, Vec<_>) =
            all.iter().partition(|&&slot| slots[slot].is_variable());
        if variables.len() <= FEW_VARIABLES {
            return Ok(all);
        }
        let with = |slot: usize, number| {
            let mut call = plain[0].clone();
            call.values[slot] = holding(&slots[slot], number);
            call
        };
        let answers = self.run(
            &variables
                .iter()
                .flat_map(|&slot| [0, 1, 31].map(|number| with(slot, number)))
                .collect::<Vec<_>>(),
        )?;
        let differ = |own: &Answer, other: &Answer| {
            own.ending != other.ending
                || (0..slots.len()).any(|slot| {
                    slots[slot].kind() == Type::Real
                        && !own.values[slot].is_same(other.values[slot])
                })
        };
        heeded.extend(
            variables
                .iter()
                .zip(answers.chunks(3))
                .filter(|(_, own)| differ(&own[0], &own[1]) || differ(&own[1], &own[2]))
                .map(|(&slot, _)| slot),
        );
        Ok(heeded)
    }

    /// One for each behaviour, with each set of outputs early.
    fn modes(&mut self) -> Outcome<Vec<Mode>> {
        let arguments: Vec<_> = discrete(self.subject)
            .into_iter()
            .filter(|&slot| !self.subject.slots()[slot].is_variable())
            .collect();
        let plain: Vec<_> = self
            .settings(&arguments)
            .iter()
            .take(5)
            .map(|values| self.filled(values, FILLS[0].0))
            .collect();
        self.subject.look_for_memory(&[&plain[..], &plain].concat())?;
        let free = self.heeded(&plain)?;
        let settings = self.settings(&free);
        let mut kept: Vec<(usize, Vec<Value>, Call, Answer)> = Vec::new();
        for (size, count) in FILLS {
            let calls: Vec<_> =
                settings.iter().take(count).map(|values| self.filled(values, size)).collect();
            let answers = self.run(&calls)?;
            for ((values, call), answer) in settings.iter().zip(calls).zip(answers) {
                let written = self.written(&call, &answer);
                let alike: Vec<_> = kept
                    .iter()
                    .filter(|(_, _, call, answer)| self.written(call, answer) == written)
                    .collect();
                let is_known = |(_, other, _, own): &&(usize, Vec<Value>, Call, Answer)| {
                    other == values
                        || !written.is_empty()
                            && written.iter().all(|&slot| {
                                own.values[slot].is_same(answer.values[slot])
                                    && own.values[slot].number().is_finite()
                            })
                };
                if alike.len() < if written.len() < 2 { 4 } else { 10 }
                    && !alike.iter().any(is_known)
                {
                    kept.push((
                        alike.len() + 100 * usize::from(written.len() < 2),
                        values.clone(),
                        call,
                        answer,
                    ));
                }
            }
            if !self.has_returned && matches!(self.failure, Some(Ending::Hung | Ending::Flooded)) {
                return Ok(Vec::new());
            }
        }
        kept.sort_by_key(|(rank, ..)| *rank);
        kept.into_iter()
            .take(MOST_BEHAVIOURS)
            .map(|(_, values, call, answer)| self.mode(values, &call, &answer))
            .collect()
    }

    /// The ways to give the other inputs an ellipsoid and a scale. Those left at 0 are an origin's, or a sphere's shape.
    fn assignments(others: &[usize], factors: &[usize]) -> Vec<Vec<(usize, Role)>> {
        let choices = |taken: &[(usize, Role)], roles: &[Role]| {
            let is_factor = roles == [Role::LengthUnit];
            let free = if is_factor { factors } else { others }.iter().filter(|&&slot| {
                others.contains(&slot) && taken.iter().all(|&(own, _)| own != slot)
            });
            let longer = free
                .flat_map(|&slot| roles.iter().map(move |&role| [taken, &[(slot, role)]].concat()));
            [taken.to_vec()].into_iter().chain(longer).collect::<Vec<_>>()
        };
        let axes = choices(&[], &[Role::SemiMajorAxis, Role::ZoneWidth]);
        let shapes = axes.iter().flat_map(|axis| {
            choices(
                axis,
                if axis.is_empty() { &[] } else { &[Role::InverseFlattening, Role::SemiMinorAxis] },
            )
        });
        let scales = shapes.flat_map(|shape| choices(&shape, &[Role::CentralScale]));
        let units = scales.flat_map(|scale| {
            choices(
                &scale,
                if factors.len() > 2
                    && scale
                        .iter()
                        .filter(|(_, role)| {
                            [Role::SemiMajorAxis, Role::CentralScale].contains(role)
                        })
                        .count()
                        == 2
                {
                    &[Role::LengthUnit]
                } else {
                    &[]
                },
            )
        });
        let has_all = |roles: &Vec<(usize, Role)>| {
            roles.len() <= 2
                || factors.iter().all(|factor| roles.iter().any(|(slot, _)| slot == factor))
        };
        let mut all: Vec<_> = units.skip(1).filter(has_all).collect();
        all.sort_by_key(Vec::len);
        all
    }

    /// Tries each pair of a mode's inputs.
    fn try_mode(
        &mut self,
        mode: &Mode,
        is_inverse: bool,
        sweep: Sweep,
        others: Others,
    ) -> Outcome<Option<Foothold>> {
        if self.watch.elapsed() > self.patience {
            return Ok(None);
        }
        let slots = self.subject.slots();
        let mut trials = Vec::new();
        let is_argument = |&slot: &usize| {
            matches!(slots[slot].owner, Owner::Parameter(_)) && !slots[slot].is_kept
        };
        let has_arguments = mode.inputs.iter().copied().filter(is_argument).count() >= 2;
        let can_be_coordinate = |slot: usize| !has_arguments || is_argument(&slot);
        for (&first, &second) in mode
            .inputs
            .iter()
            .flat_map(|first| mode.inputs.iter().map(move |second| (first, second)))
            .filter(|(first, second)| {
                first != second && can_be_coordinate(**first) && can_be_coordinate(**second)
            })
        {
            let is_free = |slot: &usize| ![first, second].contains(slot);
            let assignments = match others {
                Others::Any => Self::assignments(
                    &mode
                        .inputs
                        .iter()
                        .copied()
                        .filter(is_free)
                        .take(MOST_INPUTS - 2)
                        .collect::<Vec<_>>(),
                    &mode.factors,
                ),
                Others::Known(roles) => Vec::from_iter(
                    roles.iter().all(|(slot, _)| is_free(slot)).then(|| roles.to_vec()),
                ),
            };
            trials.extend(assignments.into_iter().map(|roles| ([first, second], roles)));
        }
        trials.sort_by_key(|(_, roles)| roles.len());
        let starts = starts(is_inverse, sweep);
        // Nonsense in one unit may hang the routine, so each has its own batch.
        let units = if is_inverse { &LENGTHS[..3] } else { &ANGLES[..] };
        for (some, &unit) in trials
            .chunks(CALLS_IN_A_BATCH / 3 / starts.len())
            .flat_map(|some| units.iter().map(move |unit| (some, unit)))
        {
            if self.watch.elapsed() > self.patience {
                break;
            }
            let base = |(_, roles): &([usize; 2], Vec<(usize, Role)>)| {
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
            // A central meridian is as good as a longitude that counts the other way, but seldom stands next to the latitude.
            let rank = |Foothold { chart, roles }: &Foothold| {
                (
                    roles.len(),
                    chart.is_turned,
                    chart.slots[0].abs_diff(chart.slots[1]),
                    chart.is_west_positive,
                )
            };
            if let Some(foothold) = found.min_by_key(rank) {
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
            if let Some(foothold) = self.try_mode(mode, is_inverse, sweep, others)? {
                return Ok(Some(foothold));
            }
        }
        Ok(None)
    }

    /// One for each direction that the routine has.
    pub fn footholds(&mut self) -> Outcome<Vec<Foothold>> {
        let (modes, has_earth) = (self.modes()?, self.subject.constants.has_earth());
        // With many variables, finding the modes may have taken all the time.
        self.patience = self.patience.max(self.watch.elapsed() + self.patience * 3 / 4);
        let some = |count: usize, inputs: usize| {
            modes.iter().take(count).filter(|mode| mode.inputs.len() <= inputs).collect::<Vec<_>>()
        };
        let (all, plain) = (some(MOST_BEHAVIOURS, MOST_INPUTS), Others::Known(&[]));
        let passes = [
            (all.clone(), Sweep::Coarse, plain),
            (all, Sweep::Near, Others::Any),
            (some(6, 5), Sweep::Coarse, Others::Any),
            (some(4, 6), Sweep::Fine, plain),
        ];
        for (some, sweep, others) in
            passes.into_iter().filter(|(.., others)| has_earth || matches!(others, Others::Any))
        {
            if sweep == Sweep::Fine && !self.has_refused {
                break;
            }
            let Some(first) = self.first(&some, &[false, true], sweep, others)? else { continue };
            self.patience = self.patience.max(self.watch.elapsed() + Duration::from_secs(1));
            let is_other = |mode: &&Mode| {
                discrete(self.subject)
                    .into_iter()
                    .any(|slot| mode.values[slot] != first.chart.base[slot])
            };
            let (rest, sweep): (Vec<_>, _) = (
                modes.iter().filter(is_other).collect(),
                if sweep == Sweep::Fine { sweep } else { Sweep::Coarse },
            );
            let second =
                self.first(&rest, &[!first.chart.is_inverse], sweep, Others::Known(&first.roles))?;
            return Ok([first].into_iter().chain(second).collect());
        }
        Ok(Vec::new())
    }
}
