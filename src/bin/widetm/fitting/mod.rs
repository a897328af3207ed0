//! From points to the grid behind them. `identify` has its points from a file, and `adapt` from calls.

pub mod constants;
pub mod least_squares;
pub mod simple;
pub mod survey;
