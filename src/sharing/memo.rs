//! Values that are remembered for good by their keys, as far as a fixed room allows.

use super::WriteOnce;
use crate::error::{Error, Result};

/// How many slots, from its own on, a key may take.
const PROBES: usize = 8;

/// What to do for a value that is not remembered.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// Fail, with no arithmetic and no call.
    Recall,
    Make,
}

/// `SLOTS` is a power of two.
pub struct Memo<T, const WORDS: usize, const SLOTS: usize>([WriteOnce<(T, [u64; WORDS])>; SLOTS]);

#[inline(always)]
fn hash<const WORDS: usize>(key: [u64; WORDS]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    key.into_iter().fold(0, u64::wrapping_add).wrapping_mul(GOLDEN_RATIO)
}

impl<T: Copy, const WORDS: usize, const SLOTS: usize> Memo<T, WORDS, SLOTS> {
    pub const fn empty() -> Self {
        Self([const { WriteOnce::empty() }; SLOTS])
    }

    #[inline(always)]
    fn slot(&self, key: [u64; WORDS], probe: usize) -> &WriteOnce<(T, [u64; WORDS])> {
        let home = hash(key) >> (u64::BITS - SLOTS.ilog2());
        &self.0[(home as usize + probe) % SLOTS]
    }

    #[inline(always)]
    pub fn kept(&self, key: [u64; WORDS]) -> Option<&T> {
        for probe in 0..PROBES {
            // Word by word: as a vector, the key would have to go through memory.
            if let Some((value, own)) = self.slot(key, probe).get()
                && (0..WORDS).all(|index| own[index] == key[index])
            {
                return Some(value);
            }
        }
        None
    }

    #[cold]
    pub fn offer(&self, key: [u64; WORDS], value: &T) {
        (0..PROBES).any(|probe| self.slot(key, probe).offer(hash(key) | 1, &(*value, key)));
    }

    #[inline(always)]
    pub fn get(
        &self,
        key: [u64; WORDS],
        effort: Effort,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        match self.kept(key) {
            Some(value) => Ok(*value),
            None if effort == Effort::Recall => Err(Error::Internal),
            None => make().inspect(|value| self.offer(key, value)),
        }
    }
}
