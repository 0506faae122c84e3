//! The timed easing that comes closest to a move.

use super::simplex::minimise;
use super::springs::{Problem, Score};
use crate::motion::{CubicBezier, Easing};
use crate::text::number::round_to;

#[derive(Clone, Copy, Debug)]
pub struct EasingFit {
    pub easing: Easing,
    pub delay_secs: f64,
    pub secs: f64,
    pub gap: f64,
    squared_error: f64,
}

/// `timing` is the start and the logarithm of the duration, both in units of the problem's `time_scale`.
fn evaluate(problem: &Problem, easing: Easing, timing: [f64; 2]) -> EasingFit {
    let delay_secs = (problem.starts[1] + timing[0] * problem.time_scale).max(problem.starts[0]);
    let secs = timing[1].exp() * problem.time_scale;
    let Score { squared_error, gap, .. } =
        problem.score(|at| easing.at((at - delay_secs) / secs), Some(problem.last_value()));
    EasingFit { easing, delay_secs, secs, gap, squared_error }
}

fn timing_of(problem: &Problem, fit: &EasingFit) -> [f64; 2] {
    [(fit.delay_secs - problem.starts[1]) / problem.time_scale, (fit.secs / problem.time_scale).ln()]
}

fn fit_timing(problem: &Problem, easing: Easing, from: [f64; 2], rounds: usize) -> EasingFit {
    evaluate(
        problem,
        easing,
        minimise(from, [0.15, 0.15], rounds, |timing| evaluate(problem, easing, timing).squared_error).1,
    )
}

fn bezier([x1, y1, x2, y2]: [f64; 4]) -> Easing {
    Easing::Bezier(CubicBezier([x1.clamp(0.0, 1.0), y1.clamp(-5.0, 5.0), x2.clamp(0.0, 1.0), y2.clamp(-5.0, 5.0)]))
}

/// A named easing if it will do, or else any Bézier. `None` if the spring's gap leaves nothing to gain.
pub fn closest(problem: &Problem, spring_gap: f64) -> Option<EasingFit> {
    if spring_gap.is_nan() || spring_gap <= 1e-4 {
        return None;
    }
    let passes = |easing: Easing, level: f64| {
        (1..=100).map(|step| f64::from(step) / 100.0).find(|t| easing.at(*t).abs() > level)
    };
    // Each is first timed so that it starts moving and gets half way when the move does.
    let rough = Easing::named().filter_map(|easing| {
        let (onset, halfway) = (passes(easing, 0.03)?, passes(easing, 0.45)?);
        let length = 1.0 / (halfway - onset).max(0.02);
        Some(fit_timing(problem, easing, [-halfway * length, length.ln()], 12))
    });
    let mut rough: Vec<EasingFit> = rough.collect();
    rough.sort_by(|a, b| a.squared_error.total_cmp(&b.squared_error));
    let fine: Vec<_> =
        rough.iter().take(5).map(|fit| fit_timing(problem, fit.easing, timing_of(problem, fit), 60)).collect();
    let named = *fine.iter().min_by(|a, b| a.squared_error.total_cmp(&b.squared_error))?;
    if named.gap < 0.005 || spring_gap < 0.015 {
        return Some(named);
    }
    let [x1, y1, x2, y2] = named.easing.as_bezier().map_or([0.3, 0.3, 0.3, 1.0], |curve| curve.0);
    let [start, length] = timing_of(problem, &named);
    let cost = |[x1, y1, x2, y2, start, length]: [f64; 6]| {
        evaluate(problem, bezier([x1, y1, x2, y2]), [start, length]).squared_error
    };
    let first = minimise([x1, y1, x2, y2, start, length], [0.15, 0.2, -0.2, 0.15, 0.1, 0.15], 200, cost).1;
    let [x1, y1, x2, y2, start, length] = minimise(first, [0.05; 6], 200, cost).1;
    let free = fit_timing(problem, bezier([x1, y1, x2, y2].map(|point| round_to(point, 2))), [start, length], 40);
    Some(if free.gap < 0.5 * named.gap { free } else { named })
}
