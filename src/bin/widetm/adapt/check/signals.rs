//! What an old routine tells its program besides the results, and its replacement does not.

use super::case::{Case, Probe, Weight};
use super::comparison::Difference;
use super::judge::Judgement;
use super::trial::Trial;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::Field;
use crate::adapt::original::harness::Ending;
use crate::adapt::original::slots::Owner;

impl Trial<'_> {
    /// Whether the old routine has stored something in a slot.
    fn is_set(&self, index: usize, slot: usize) -> bool {
        self.subject.slots()[slot].owner == Owner::Result
            || self.old[index].values[slot] != self.calls[index].values[slot]
    }

    /// Whether a slot that is not the status has one value after all ordinary calls, and gets another in this.
    fn is_lost_status(&self, index: usize, slot: usize) -> bool {
        let (case, value) = (&self.cases[index], self.old[index].values[slot]);
        let is_status = |(field, slots): (&Field, &[usize])| {
            field.role == Role::Status && slots.contains(&slot)
        };
        let is_ordinary = |other: &Case| {
            other.weight == Weight::Ordinary
                && other.probe == Probe::None
                && other.is_inverse == case.is_inverse
        };
        let mut usual = self
            .cases
            .iter()
            .zip(&self.old)
            .filter(|(other, _)| is_ordinary(other))
            .map(|(_, answer)| answer.values[slot]);
        ![Type::Real, Type::Text].contains(&self.subject.slots()[slot].kind())
            && self.is_set(index, slot)
            && !self.reading(index).outputs().any(is_status)
            && usual.next().is_some_and(|first| first != value && usual.all(|own| own == first))
    }

    /// The negative number that the old routine stores as its zone when it fails.
    pub fn failed_zone(&self, index: usize) -> Option<(usize, i32)> {
        let (case, reading, old) = (&self.cases[index], self.reading(index), &self.old[index]);
        let (_, slots) =
            reading.outputs().find(|(own, _)| Role::PLAIN_ZONES_USED.contains(&own.role))?;
        let (slot, zone) = (slots[0], old.values[slots[0]].number());
        // A formula gives one for a wild longitude, and a zone that was given may be handed back.
        let is_derived = case.lon.abs() >= 180.0
            || case.roles.iter().any(|&(role, own)| role == Role::Lon || own == zone);
        (old.ending == Ending::Returned
            && self.is_set(index, slot)
            && (-32767.0..0.0).contains(&zone)
            && !is_derived
            && self.declines(index, old))
        .then_some((slot, zone as i32))
    }

    /// The variables with no role that the old routine sets and another may use, each with that as a cause.
    pub fn lost_variables(&self, difference: &Difference) -> Vec<(usize, String)> {
        let (subject, is_excused) =
            (self.subject, self.is_modelled && self.subject.target.setup.is_some());
        let lost = |&slot: &usize| {
            let user = subject.usages[slot]
                .user
                .as_ref()
                .filter(|_| !is_excused && !self.has_role(slot))?;
            Some((
                slot,
                format!(
                    "the old routine sets {}, which {user} may use",
                    subject.slots()[slot].name
                ),
            ))
        };
        difference.overwritten.iter().filter_map(lost).collect()
    }

    /// The cause, if an odd call loses a variable or a flag that a program may rely on. Others are noted.
    pub fn lost_signal(
        &self,
        index: usize,
        difference: &Difference,
        judgement: &mut Judgement,
    ) -> Option<String> {
        if let Some((_, cause)) = self.lost_variables(difference).pop() {
            return Some(cause);
        }
        let (usages, old) = (&self.subject.usages, &self.old[index]);
        let is_flag = |&slot: &usize| !usages[slot].is_private && self.is_lost_status(index, slot);
        let flags: Vec<_> = difference.overwritten.iter().copied().filter(is_flag).collect();
        for &flag in &flags {
            judgement.overwritten.extend((!judgement.overwritten.contains(&flag)).then_some(flag));
        }
        let status =
            difference.slots.iter().copied().find(|&slot| self.is_lost_status(index, slot));
        let flag = flags.into_iter().find(|&slot| !usages[slot].is_internal);
        let (reading, declines) = (self.reading(index), self.declines(index, old));
        let is_hidden = !reading.makes_sense(old) && !reading.is_refusal(&self.new[index]);
        let zone = self.failed_zone(index).filter(|_| self.built.routine.failed_zone.is_none());
        let slot = status.filter(|_| declines).or(zone.map(|(slot, _)| slot));
        let slot = slot.or(flag.filter(|_| declines || is_hidden))?;
        Some(format!(
            "the old routine tells of a failure in {}, and the replacement does not",
            self.subject.slots()[slot].name
        ))
    }
}
