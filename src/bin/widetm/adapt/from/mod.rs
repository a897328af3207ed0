//! `adapt --from`: which of a file's routines are replaced.

mod account;
mod finder;
mod learned;
mod tried;

use super::bench::{Bench, Checked};
use crate::failure::{Outcome, Verdict};
use account::Account;
use finder::Finder;
use learned::check_learned;
use tried::Tried;

/// The routines that were learned, and their check. One that fails it is dropped if others stand in for it.
fn choose<'t>(finder: &Finder, tried: &'t [Tried]) -> Outcome<(Vec<&'t Tried<'t>>, Checked)> {
    let mut chosen: Vec<_> = tried.iter().filter(|own| own.is_learned()).collect();
    if chosen.is_empty() {
        return Ok((chosen, Checked::failure("No transverse Mercator routine was learned.")));
    }
    loop {
        let learned: Vec<_> =
            chosen.iter().filter_map(|own| Some((&own.subject, own.draft()?))).collect();
        let checked = check_learned(finder.bench, &learned)?;
        let (failed, good): (Vec<&Tried>, Vec<_>) = chosen.iter().partition(|own| {
            checked.has_failed(&own.subject)
                || checked.text.is_err() && own.subject.found.obstacle.is_some()
        });
        if failed.is_empty() || !failed.iter().all(|own| finder.is_excused(own, &good)) {
            return Ok((chosen, checked));
        }
        chosen = good;
    }
}

pub fn run(bench: &Bench) -> Outcome<Verdict> {
    let mut finder = Finder::new(bench);
    let mut candidates = finder.candidates()?;
    let harness = finder.link(&mut candidates)?;
    let mut tried = finder.try_all(harness.as_ref(), &candidates)?;

    let mut with_setups = finder.with_setups(&tried);
    // A set-up that cannot be called from the routine's file is merely no help.
    let second_harness = finder.link(&mut with_setups).unwrap_or_default();
    for again in finder.try_all(second_harness.as_ref(), &with_setups)? {
        if let Some(own) = tried.iter_mut().find(|own| again.is_better_than(own)) {
            *own = again;
        }
    }

    let (chosen, checked) = choose(&finder, &tried)?;
    let (text, checked) = Account::new(&finder, &chosen, checked).of(&tried)?;
    checked.finish(&text, bench)
}
