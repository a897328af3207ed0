//! The values that a routine's source suggests calling it with.

use crate::adapt::original::program::Program;
use crate::adapt::original::reach::Reach;
use crate::adapt::original::signature::Procedure;
use std::collections::BTreeSet;
use std::ops::Range;

/// Of the whole numbers in a routine's text, so many are tried as codes and switches.
const MOST_LITERALS: usize = 48;
/// The same for its quoted texts, and for the boxes on the map that its conditions may describe.
const MOST_CLUES: usize = 40;

impl Program {
    /// The quoted texts and the regions in the routines of a reach.
    pub(super) fn clues(&self, reach: &Reach) -> (Vec<Vec<u8>>, Vec<[f64; 2]>) {
        let (mut texts, mut regions) = (BTreeSet::new(), Vec::new());
        for own in self.procedures.iter().filter(|own| self.is_reached(reach, own)) {
            let Some(text) = self.text_of(own) else {
                continue;
            };
            let found = self.found(own);
            let quoted = text.quoted(found.bytes);
            // A text may be compared one letter at a time.
            let spelt = quoted
                .chunk_by(|first, second| first.len() == 1 && second.len() == 1)
                .flat_map(|letters| {
                    (0..letters.len())
                        .take(MOST_CLUES)
                        .map(move |start| letters[start..letters.len().min(start + 4)].concat())
                });
            texts.extend(quoted.iter().cloned().chain(spelt).map(|own| (own.len(), own)));
            let numbers = text.compared_numbers(found.lines);
            let boxes = numbers.windows(4).filter(|own| {
                own[0] != own[1] && own[2] != own[3] && own.iter().all(|&own| own <= 360.0)
            });
            regions.extend(boxes.map(|own| [own[0].midpoint(own[1]), own[2].midpoint(own[3])]));
            // A zone's number may stand for the longitudes.
            let of_zones = numbers
                .windows(3)
                .flat_map(|own| [[own[0], own[1], own[2]], [own[2], own[0], own[1]]]);
            let of_zones = of_zones.filter(|&[zone, low, high]| {
                (1.0..=60.0).contains(&zone) && low != high && low.max(high) <= 90.0
            });
            regions
                .extend(of_zones.map(|[zone, low, high]| [low.midpoint(high), 6.0 * zone - 183.0]));
        }
        regions.truncate(MOST_CLUES);
        (texts.into_iter().map(|(_, own)| own).take(MOST_CLUES).collect(), regions)
    }

    /// The numbers in a routine's file. Of Fortran's, only the whole parts are seen.
    pub(super) fn numbers_beside(&self, procedure: &Procedure) -> Vec<f64> {
        let words = self.text_of(procedure).map(|text| text.words(0..usize::MAX));
        words.into_iter().flatten().filter_map(|word| word.parse().ok()).collect()
    }

    /// Those of the routine's own lines come first, and then all that might define a name in them.
    pub(super) fn literals(&self, procedure: &Procedure, lines: Range<usize>) -> Vec<i32> {
        let own = self.text_of(procedure).map(|text| text.words(lines));
        let others = self.sources.iter().map(|source| source.text.words(0..usize::MAX));
        let words = own.into_iter().chain(others).flatten();
        let mut literals = Vec::new();
        // Fortran's blanks are gone, so a number may run on from `case`.
        for literal in words.filter_map(|word| word.trim_start_matches("case").parse().ok()) {
            if literals.len() < MOST_LITERALS && !literals.contains(&literal) {
                literals.push(literal);
            }
        }
        literals
    }
}
