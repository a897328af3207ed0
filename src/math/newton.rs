//! Complex Newton iteration that stays inside a rectangle.

use super::complex::Complex;

pub const MOST_STEPS: usize = 40;

/// Far from the root, a long step can jump to another sheet.
pub fn shortened(step: Complex) -> Complex {
    step * (0.5 / step.l1_norm()).min(1.0)
}

/// The root in the rectangle from 0 to `corner`, or `None`. `step` gives f / f'.
///
/// The iteration ends after a step below `tolerance`, which quadratic convergence has then
/// squared. A root outside the rectangle is never returned: steps towards it do not shrink.
pub fn solve(
    guess: Complex,
    corner: Complex,
    tolerance: f64,
    step: impl Fn(Complex) -> Complex,
) -> Option<Complex> {
    let confine = |w: Complex| Complex::new(w.re.clamp(0.0, corner.re), w.im.clamp(0.0, corner.im));
    let mut root = confine(guess);
    for _ in 0..MOST_STEPS {
        let change = step(root);
        root = confine(root - shortened(change));
        if change.l1_norm() <= tolerance {
            return Some(root);
        }
    }
    None
}
