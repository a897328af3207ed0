//! Time for a search. On a busy machine it runs slower, so that the search gets as far as on an idle one.

use std::fs;
use std::time::{Duration, Instant};

/// It runs at least at this fraction of the clock's speed.
pub const MOST_STRETCH: u32 = 3;
/// Linux counts processor time in these for every program.
const TICK: Duration = Duration::from_millis(10);

#[derive(Clone, Copy)]
pub struct Stopwatch {
    start: Instant,
    used: Option<Duration>,
}

/// The processor time of this process and of the children that have ended.
fn used() -> Option<Duration> {
    let status = fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = status.rsplit_once(") ")?.1.split(' ').skip(11).take(4);
    Some(TICK * ticks.map(|own| own.parse::<u32>().ok()).sum::<Option<u32>>()?)
}

impl Stopwatch {
    pub fn start() -> Self {
        Self { start: Instant::now(), used: used() }
    }

    pub fn elapsed(self) -> Duration {
        let by_clock = self.start.elapsed();
        let busy =
            used().zip(self.used).map_or(by_clock, |(now, before)| now.saturating_sub(before));
        busy.clamp(by_clock / MOST_STRETCH, by_clock)
    }
}
