//! The ways in which a routine behaves as its whole numbers, logicals and texts are varied.

use super::{MOST_BEHAVIOURS, MOST_INPUTS, Mode, Search, discrete, holding};
use crate::adapt::description::roles::Type;
use crate::adapt::description::routine::Step;
use crate::adapt::original::harness::{Answer, Call, Ending};
use crate::adapt::original::slots::{Slot, Value};
use crate::failure::Outcome;
use std::collections::HashSet;

const MOST_SETTINGS: usize = 4000;
/// Sizes for the reals, each with the settings that it is tried in.
const FILLS: [(f64, usize); 3] = [(0.3125, MOST_SETTINGS), (450_000.0, 200), (42.0, 200)];
/// With more variables than this that are no reals, those with no effect on a plain call are passed over.
const FEW_VARIABLES: usize = 6;
/// With more inputs than this, the ways to give them roles are too many to try them all.
const FEW_INPUTS: usize = 6;

/// What a real is moved by. In single precision the first is lost beside a false easting.
const NUDGES: [f64; 2] = [0.015625, 16.0];

/// A setting, and one call with it.
struct Behaviour {
    values: Vec<Value>,
    call: Call,
    answer: Answer,
    written: Vec<usize>,
    is_sound: bool,
    /// How many with the same outputs came before it.
    rank: usize,
}

impl Behaviour {
    fn keep_if_new(mut self, kept: &mut Vec<Self>) {
        let alike = || {
            kept.iter()
                .filter(|other| other.written == self.written && other.is_sound == self.is_sound)
        };
        let is_known = |other: &Self| {
            let is_same = |&slot: &usize| other.answer.values[slot] == self.answer.values[slot];
            other.values == self.values
                || !self.written.is_empty() && self.written.iter().all(is_same)
        };
        let (rank, most) = (alike().count(), if self.written.len() < 2 { 4 } else { 10 });
        if rank < most && !alike().any(is_known) {
            self.rank = rank;
            kept.push(self);
        }
    }
}

impl Search<'_> {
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

    /// Whether it has set two reals or more, and all to numbers.
    fn is_sound(&self, call: &Call, answer: &Answer) -> bool {
        let written = self.written(call, answer);
        written.len() >= 2 && written.iter().all(|&slot| answer.values[slot].number().is_finite())
    }

    fn mode(
        &mut self,
        Behaviour { values, call, answer, written, is_sound, .. }: Behaviour,
    ) -> Outcome<Mode> {
        let slots = self.subject.slots();
        let nudged = |&slot: &usize| {
            NUDGES.map(|nudge| {
                let mut call = call.clone();
                call.values[slot] = slots[slot].holding(call.values[slot].number() * 1.25 + nudge);
                call
            })
        };
        let answers = self.run(&self.reals.iter().flat_map(nudged).collect::<Vec<_>>())?;
        let has_effect = |other: &Answer| {
            other.ending != Ending::Returned
                || written.iter().any(|&slot| !other.values[slot].is_same(answer.values[slot]))
        };
        let effective = self
            .reals
            .iter()
            .zip(answers.chunks(NUDGES.len()))
            .filter(|(_, own)| own.iter().any(has_effect));
        let mut inputs: Vec<_> = effective.map(|(&slot, _)| slot).collect();
        if inputs.len() < 2 || !is_sound {
            let is_likely = |slot: &usize| {
                !written.contains(slot)
                    && !inputs.contains(slot)
                    && (!slots[*slot].is_spare() || slots[*slot].path == [Step::Element(1)])
            };
            inputs.extend(self.reals.iter().copied().filter(is_likely).collect::<Vec<_>>());
        }
        inputs.sort_by_key(|&slot| (slots[slot].is_variable(), slots[slot].is_spare()));
        inputs.truncate(MOST_INPUTS);
        let factors = if is_sound && inputs.len() > FEW_INPUTS {
            self.factors(&inputs, &call, &written)?
        } else {
            Vec::new()
        };
        let others = inputs.iter().filter(|slot| !factors.is_empty() && !factors.contains(slot));
        let angles = self.angles(others.copied().collect(), &call)?;
        Ok(Mode { values, inputs, written, factors, angles })
    }

    /// Those of the inputs that hang the routine if they are huge.
    fn angles(&self, inputs: Vec<usize>, call: &Call) -> Outcome<Vec<usize>> {
        let huge = |&slot: &usize| {
            let mut call = call.clone();
            call.values[slot] = self.subject.slots()[slot].holding(1e11);
            call
        };
        let answers = self.subject.recall(&inputs.iter().map(huge).collect::<Vec<_>>())?;
        let hung = inputs.into_iter().zip(answers).filter(|(_, own)| own.ending == Ending::Hung);
        Ok(hung.map(|(slot, _)| slot).collect())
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
    pub(super) fn modes(&mut self) -> Outcome<Vec<Mode>> {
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
        let mut kept = Vec::new();
        for (size, count) in FILLS {
            let calls: Vec<_> =
                settings.iter().take(count).map(|values| self.filled(values, size)).collect();
            let answers = self.run(&calls)?;
            for ((values, call), answer) in settings.iter().cloned().zip(calls).zip(answers) {
                let (written, is_sound) =
                    (self.written(&call, &answer), self.is_sound(&call, &answer));
                Behaviour { values, call, answer, written, is_sound, rank: 0 }
                    .keep_if_new(&mut kept);
            }
            if !self.has_returned && matches!(self.failure, Some(Ending::Hung | Ending::Flooded)) {
                return Ok(Vec::new());
            }
        }
        // Such as a code past the end of a table. Each further crash would cost a process.
        if kept.iter().any(|own| own.written.len() >= 2) {
            kept.retain(|own| own.answer.ending != Ending::Crashed);
        }
        // Of one setting, a call with numbers for results shows more than one with NaN.
        let sound: Vec<_> =
            kept.iter().filter(|own| own.is_sound).map(|own| own.values.clone()).collect();
        kept.retain(|own| own.is_sound || !sound.contains(&own.values));
        kept.sort_by_key(|own| (own.written.len() < 2, own.rank));
        kept.into_iter().take(MOST_BEHAVIOURS).map(|own| self.mode(own)).collect()
    }
}
