//! Values that are remembered for good by their keys, as far as a fixed room allows.

use std::hint::black_box;

use super::WriteOnce;

/// The first keys take slots that need no hash, so the processor can load their values before it has read the key.
const FRONT: usize = 3;

/// `SLOTS` is a power of two. Any later key may take one of `PROBES` slots from its own on.
pub struct Memo<T, const WORDS: usize, const SLOTS: usize, const PROBES: usize>(
    [Slot<T, WORDS>; SLOTS],
);
type Slot<T, const WORDS: usize> = WriteOnce<(T, [u64; WORDS])>;

#[inline(always)]
fn value_of<T: Copy, const WORDS: usize>(key: [u64; WORDS], slot: &Slot<T, WORDS>) -> Option<&T> {
    let (value, own) = slot.get()?;
    (0..WORDS).all(|index| own[index] == key[index]).then_some(value)
}

#[inline(always)]
fn hash<const WORDS: usize>(key: [u64; WORDS]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    key.into_iter().fold(0, |sum: u64, word| sum.rotate_left(23) ^ word).wrapping_mul(GOLDEN_RATIO)
}

impl<T: Copy, const WORDS: usize, const SLOTS: usize, const PROBES: usize>
    Memo<T, WORDS, SLOTS, PROBES>
{
    pub const fn empty() -> Self {
        Self([const { WriteOnce::empty() }; SLOTS])
    }

    #[inline(always)]
    fn slot(&self, key: [u64; WORDS], probe: usize) -> &Slot<T, WORDS> {
        let home = hash(key) >> (u64::BITS - SLOTS.ilog2());
        &self.0[(home as usize + probe) % SLOTS]
    }

    #[inline(always)]
    pub fn kept(&self, key: [u64; WORDS]) -> Option<&T> {
        // If the compiler knew the slots, it would compare whole keys in vectors, which is slower.
        let slots = if WORDS > 1 { black_box(&self.0) } else { &self.0 };
        for slot in &slots[..FRONT] {
            if let Some(value) = value_of(key, slot) {
                return Some(value);
            }
        }
        // Not unrolled, since every caller has a copy.
        for probe in 0..black_box(PROBES) {
            if let Some(value) = value_of(key, self.slot(key, probe)) {
                return Some(value);
            }
        }
        None
    }

    #[inline]
    pub fn offer(&self, key: [u64; WORDS], value: &T) {
        let (tag, entry) = (hash(key) | 1, (*value, key));
        let mut slots =
            self.0[..FRONT].iter().chain((0..PROBES).map(|probe| self.slot(key, probe)));
        slots.any(|slot| slot.offer(tag, &entry));
    }
}
