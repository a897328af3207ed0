//! Lists of numbers that are costly to compute from a key, remembered in bounded memory.
//!
//! The first keys get a slot for good, which is read in place. Later ones pass through a [`Board`],
//! from which each use takes a copy.

use super::{Board, Memo};
use crate::error::{Error, Result};

const SLOTS: usize = 32;

pub type Passing<const N: usize> = Board<N, 16>;
/// Where a caller keeps its copy, if it needs one.
pub type Room<const N: usize> = Option<[f64; N]>;

/// Each list begins with its key.
pub struct Shelf<const N: usize> {
    slots: Memo<[f64; N], 1, SLOTS, 8>,
    /// A static of its own, so that its zeros take no room in the library's file.
    passing: &'static Passing<N>,
    /// Fills in a list from its key.
    compute: fn(&mut [f64; N]),
}

/// A list that stays at hand.
#[derive(Clone)]
pub enum Held<const N: usize> {
    Shared(&'static [f64; N]),
    Own(Box<[f64; N]>),
}

impl<const N: usize> Held<N> {
    #[inline(always)]
    pub fn get(&self) -> &[f64; N] {
        match self {
            Self::Shared(numbers) => numbers,
            Self::Own(numbers) => numbers,
        }
    }
}

impl<const N: usize> Shelf<N> {
    pub const fn new(passing: &'static Passing<N>, compute: fn(&mut [f64; N])) -> Self {
        Self { slots: Memo::empty(), passing, compute }
    }

    /// The key's list, if it has a slot.
    #[inline(always)]
    pub fn kept(&self, key: f64) -> Option<&[f64; N]> {
        self.slots.kept([key.to_bits()])
    }

    #[inline]
    pub fn get<'a>(&'a self, key: f64, room: &'a mut Room<N>) -> &'a [f64; N] {
        self.kept(key).unwrap_or_else(|| self.fetch(key, room))
    }

    #[inline]
    pub fn hold(&'static self, key: f64) -> Result<Held<N>> {
        self.kept(key).map_or_else(|| self.hold_new(key), |numbers| Ok(Held::Shared(numbers)))
    }

    #[cold]
    fn hold_new(&'static self, key: f64) -> Result<Held<N>> {
        let mut room = None;
        let numbers = self.fetch(key, &mut room);
        if let Some(numbers) = self.kept(key) {
            return Ok(Held::Shared(numbers));
        }
        // `Box::new` would abort where this fails.
        let mut own = Vec::new();
        own.try_reserve_exact(N).or(Err(Error::OutOfMemory))?;
        own.extend_from_slice(numbers);
        own.try_into().map(Held::Own).or(Err(Error::Internal))
    }

    #[cold]
    #[inline(never)]
    fn fetch<'a>(&self, key: f64, room: &'a mut Room<N>) -> &'a [f64; N] {
        let numbers = room.insert([0.0; N]);
        if !self.passing.find(key, numbers) {
            numbers[0] = key;
            (self.compute)(numbers);
            self.slots.offer([key.to_bits()], numbers);
            if self.kept(key).is_none() {
                self.passing.post(numbers);
            }
        }
        numbers
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;

    #[test]
    fn a_key_in_steady_use_is_computed_once_however_many_came_before() {
        static COMPUTED: AtomicUsize = AtomicUsize::new(0);
        static PASSING: Passing<2> = Board::empty();
        static SQUARES: Shelf<2> = Shelf::new(&PASSING, |numbers| {
            COMPUTED.fetch_add(1, Relaxed);
            numbers[1] = numbers[0] * numbers[0];
        });
        for key in (0..1000).map(f64::from) {
            for _ in 0..3 {
                assert_eq!(SQUARES.get(key, &mut None), &[key, key * key]);
                assert_eq!(SQUARES.hold(key).unwrap().get(), &[key, key * key]);
            }
        }
        assert_eq!(COMPUTED.load(Relaxed), 1000);
        assert!(SQUARES.kept(0.0).is_some() && SQUARES.kept(999.0).is_none());
    }
}
