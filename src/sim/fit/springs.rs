//! Least squares over a spring's start, frequency, damping and velocity. Its two end values follow from those.

use super::simplex::minimise;
use crate::fault::Fault;
use crate::motion::{Oscillator, Series, Spring, State};
use crate::text::number::significant;

const MIN_POINTS: usize = 5;
const MAX_POINTS: usize = 400;
/// A fit whose gap is wider by no more than this looks as good.
const GAP_TOLERANCE: f64 = 0.005;

/// What the search varies: ln ω, ln ζ, the start time, and the velocity over ω. Time is in units of the problem's
/// `time_scale`, and the start counts from the half-way point.
type Shape = [f64; 4];

/// A spring placed on the points, and how well it fits them.
#[derive(Clone, Copy, Debug)]
pub struct Solution {
    shape: Shape,
    omega: f64,
    pub start_secs: f64,
    pub from: f64,
    pub to: f64,
    pub gap: f64,
    /// Whether it stops at its end value, as an opacity does at 1.
    pub is_capped: bool,
    squared_error: f64,
}

impl Solution {
    pub fn spring(&self) -> Spring {
        let spring = Spring::default().reshaped(self.omega, self.shape[1].exp()).tidied();
        spring.with_velocity(significant(self.shape[3] * self.omega, 4))
    }
}

/// How well a curve fits, between the end values that suit it best.
pub struct Score {
    from: f64,
    to: f64,
    /// Summed over the points, each as a share of the span.
    pub squared_error: f64,
    /// The worst error, as a share of the distance.
    pub gap: f64,
}

/// The points of one move, and what is known of its start and end.
pub struct Problem {
    /// Each a time in seconds and a value.
    pub points: Vec<[f64; 2]>,
    span: f64,
    /// The first and last time at which the move can have started.
    pub starts: [f64; 2],
    /// About how many seconds the move takes to get half way.
    pub time_scale: f64,
    from: Option<f64>,
    to: Option<f64>,
    pub starts_hidden: bool,
    may_be_capped: bool,
    /// How many of the points were measured. [`Self::pin_end`] adds the rest.
    measured: usize,
}

fn lowest_by<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    items.into_iter().min_by(|a, b| key(a).total_cmp(&key(b)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FitError {
    #[error("has only {0} points on the move, and a spring takes {MIN_POINTS} or more")]
    TooFewPoints(usize),
    #[error("has a value that never changes")]
    Constant,
    #[error("has a move that ends where it began. Trim it to one way")]
    RoundTrip,
}

impl Fault for FitError {}

impl Problem {
    pub fn new(series: &Series, earliest_secs: f64) -> Result<Self, FitError> {
        let (span, all) = (series.span(), &series.points);
        if all.len() < MIN_POINTS {
            return Err(FitError::TooFewPoints(all.len()));
        }
        let (first, last) = (all[0][1], all[all.len() - 1][1]);
        let away = |share: f64| all.iter().position(|[_, value]| (value - first).abs() > share * span);
        let (Some(onset), Some(halfway)) = (away(0.03), away(0.45)) else {
            return Err(FitError::Constant);
        };
        if (last - first).abs() < 0.1 * span && !series.starts_hidden {
            return Err(FitError::RoundTrip);
        }
        // A long wait on either side would crowd out the move.
        let settled = all.iter().rposition(|[_, value]| (value - last).abs() > 0.002 * span).unwrap_or(0) + 1;
        let margin = (settled.saturating_sub(onset)).max(20);
        let kept = &all[onset.saturating_sub(margin)..(settled + margin).min(all.len())];
        let points: Vec<_> =
            kept.iter().step_by(kept.len().div_ceil(MAX_POINTS)).map(|[ms, value]| [ms / 1000.0, *value]).collect();
        let is_easing = series.name == Series::PROGRESS;
        let secs = |index: usize| all[index][0] / 1000.0;
        let time_scale =
            (secs(halfway) - secs(onset)).max((secs((onset + 1).min(all.len() - 1)) - secs(onset)) / 2.0).max(1e-6);
        Ok(Self {
            starts: [
                if series.starts_hidden { earliest_secs.min(secs(0) - 2.0 * time_scale) } else { points[0][0] },
                secs(halfway),
            ],
            from: is_easing.then_some(0.0),
            to: is_easing.then_some(1.0),
            starts_hidden: series.starts_hidden,
            may_be_capped: series.name.eq_ignore_ascii_case(Series::OPACITY),
            measured: points.len(),
            points,
            span,
            time_scale,
        })
    }

    fn last(&self) -> [f64; 2] {
        self.points[self.measured - 1]
    }

    /// Takes the last value for the end of the move, where it then stays.
    pub fn pin_end(&mut self) {
        let [secs, value] = self.last();
        let step = (secs - self.starts[1]).max(self.time_scale) / 6.0;
        self.to = Some(value);
        self.points.extend((1..=6).map(|count| [secs + step * f64::from(count), value]));
    }

    /// What grows from out of sight most likely grows from nothing, and a few frames cannot tell otherwise.
    pub fn prefer_start(&mut self, value: f64, free: Solution) -> Solution {
        self.from = Some(value);
        let pinned = self.solve();
        if pinned.gap < 1.5 * free.gap + 0.003 {
            return pinned;
        }
        self.from = None;
        free
    }

    /// Fits the end values to a curve of progress by linear least squares, unless they are already known.
    pub fn score(&self, progress: impl Fn(f64) -> f64, to: Option<f64>) -> Score {
        let shares: Vec<f64> = self.points.iter().map(|[secs, _]| progress(*secs)).collect();
        let origin = self.points[0][1];
        let pairs = || shares.iter().zip(&self.points).map(|(share, [_, value])| (*share, value - origin));
        // The normal equations' sums of products: f is the weight of `from`, t that of `to`, and v the value.
        let (mut ff, mut ft, mut tt, mut fv, mut tv) = (1e-12, 0.0, 1e-12, 0.0, 0.0);
        for (share, value) in pairs() {
            let rest = 1.0 - share;
            ff += rest * rest;
            ft += rest * share;
            tt += share * share;
            fv += rest * value;
            tv += share * value;
        }
        let near =
            |value: f64, known: f64, reach: f64| value.max(known - reach * self.span).min(known + reach * self.span);
        let free_to = near((ff * tv - ft * fv) / (ff * tt - ft * ft), self.last()[1] - origin, 0.7);
        let to = to.or(self.to).map_or(free_to, |to| to - origin);
        let free_from = near((fv - ft * to) / ff, 0.0, if self.starts_hidden { 3.0 } else { 0.03 });
        let from = self.from.map_or(free_from, |from| from - origin);
        let errors = pairs().map(|(share, value)| (from + (to - from) * share - value).abs() / self.span);
        let (squared_error, worst) = errors
            .fold((0.0, 0.0f64), |(squared_error, worst), error| (squared_error + error * error, worst.max(error)));
        let gap = worst * self.span / (to - from).abs().min(self.span).max(1e-3 * self.span);
        Score { from: from + origin, to: to + origin, squared_error, gap }
    }

    pub fn last_value(&self) -> f64 {
        self.last()[1]
    }

    fn oscillator(&self, shape: Shape) -> (f64, Oscillator) {
        let omega = shape[0].exp() / self.time_scale;
        (omega, Oscillator::new(omega, shape[1].exp(), State { value: -1.0, velocity: shape[3] * omega }))
    }

    fn try_shape(&self, wanted: Shape, is_capped: bool) -> Solution {
        let earliest = (self.starts[0] - self.starts[1]) / self.time_scale;
        let limits = [(-5.0, 4.0), (-6.0, 1.8), (earliest, 0.0), (-20.0, 20.0)];
        let shape: Shape = std::array::from_fn(|axis| wanted[axis].clamp(limits[axis].0, limits[axis].1));
        let (omega, oscillator) = self.oscillator(shape);
        let start_secs = self.starts[1] + shape[2] * self.time_scale;
        let cap = if is_capped { 1.0 } else { f64::MAX };
        let Score { from, to, squared_error, gap } =
            self.score(|secs| (1.0 + oscillator.at((secs - start_secs).max(0.0)).value).min(cap), None);
        // A slope back to the limits keeps the search from stalling beyond them.
        let beyond: f64 = wanted.iter().zip(shape).map(|(wanted, held)| (wanted - held).abs()).sum();
        Solution {
            shape,
            omega,
            start_secs,
            from,
            to,
            gap,
            is_capped,
            squared_error: squared_error * (1.0 + 0.1 * beyond),
        }
    }

    fn refine(&self, from: &Solution, steps: Shape, rounds: usize) -> Solution {
        let found = minimise(from.shape, steps, rounds, |shape| self.try_shape(shape, from.is_capped).squared_error).1;
        self.try_shape(found, from.is_capped)
    }

    fn search(&self, is_capped: bool, velocities: &[f64]) -> Option<Solution> {
        let steps = [0.2, 0.3, 0.2, if velocities == [0.0] { 0.0 } else { 0.3 }];
        let from_ratio = |zeta: f64| {
            let shapes = [0.25, 0.5, 0.75, 1.0, 1.5, 2.5].into_iter().flat_map(|omega: f64| {
                let starts = [-0.8, -1.3, -2.0].into_iter();
                starts.flat_map(move |start| {
                    velocities.iter().map(move |velocity| [(omega * zeta.max(1.0)).ln(), zeta.ln(), start, *velocity])
                })
            });
            lowest_by(shapes.map(|shape| self.try_shape(shape, is_capped)), |it| it.squared_error)
                .map(|rough| self.refine(&rough, steps, 60))
        };
        let best = lowest_by([0.08, 0.3, 0.7, 1.5].into_iter().filter_map(from_ratio), |it| it.squared_error)?;
        Some(self.refine(&self.refine(&best, steps.map(|step| step / 3.0), 200), steps.map(|step| step / 10.0), 200))
    }

    /// Most moves start from rest, and a later start with some speed draws nearly the same curve. So a velocity, or a
    /// cap, is kept only if it fits clearly better.
    pub fn solve(&self) -> Solution {
        let plain = self.search(false, &[0.0]).unwrap_or_else(|| self.try_shape([0.0; 4], false));
        let capped = if self.may_be_capped { self.search(true, &[0.0]) } else { None };
        let best = capped.filter(|capped| capped.squared_error < 0.7 * plain.squared_error).unwrap_or(plain);
        let is_worth_trying = !self.starts_hidden && best.gap > 0.002 && self.moving_points() > MIN_POINTS;
        let with_initial_velocity =
            if is_worth_trying { self.search(best.is_capped, &[-1.0, 0.4, 1.0, 2.5]) } else { None };
        // A spring that is damped far past critical is how a start from rest imitates a throw.
        let margin = if best.shape[1] > 0.9 {
            1.0
        } else if self.from.is_some() {
            0.8
        } else if best.gap > 0.012 {
            0.4
        } else {
            0.1
        };
        with_initial_velocity
            .filter(|with_initial_velocity| with_initial_velocity.squared_error < margin * best.squared_error)
            .unwrap_or(best)
    }

    /// The time of the point that is furthest from the spring.
    pub fn worst_secs(&self, solution: &Solution) -> f64 {
        let oscillator = self.oscillator(solution.shape).1;
        let cap = if solution.is_capped { 1.0 } else { f64::MAX };
        let error = |[secs, value]: &&[f64; 2]| {
            let share = (1.0 + oscillator.at((secs - solution.start_secs).max(0.0)).value).min(cap);
            -(solution.from + (solution.to - solution.from) * share - value).abs()
        };
        lowest_by(&self.points, error).map_or(0.0, |point| point[0])
    }

    /// How far from rest the spring is at the last point, as a share of the distance.
    pub fn distance_from_rest(&self, solution: &Solution) -> f64 {
        let state = self.oscillator(solution.shape).1.at((self.last()[0] - solution.start_secs).max(0.0));
        if solution.is_capped && state.value >= 0.0 { 0.0 } else { state.value.hypot(state.velocity / solution.omega) }
    }

    /// Whether the spring comes to rest away from the last value.
    pub fn stops_short(&self, solution: &Solution) -> bool {
        (solution.to - self.last()[1]).abs() > 0.015 * self.span
    }

    pub fn ends_moving(&self) -> bool {
        let tail = &self.points[self.measured - 3..self.measured];
        (tail[0][1] - tail[2][1]).abs() > 0.02 * self.span
    }

    pub fn moving_points(&self) -> usize {
        let is_away = |value: f64, end: [f64; 2]| (value - end[1]).abs() > 0.005 * self.span;
        self.points.iter().filter(|[_, value]| is_away(*value, self.points[0]) && is_away(*value, self.last())).count()
    }

    /// The furthest that the damping ratio can go each way, with the rest fitted again, before the gap shows.
    pub fn as_good(&self, best: &Solution) -> [Solution; 2] {
        let steps = [0.05, 0.0, 0.05, if best.shape[3] == 0.0 { 0.0 } else { 0.1 }];
        [-1.0, 1.0].map(|direction| {
            let (mut furthest, mut stride) = (*best, 0.08);
            for _ in 0..10 {
                let mut shape = furthest.shape;
                shape[1] += direction * stride;
                let next = self.refine(&self.try_shape(shape, best.is_capped), steps, 40);
                if next.gap <= best.gap + GAP_TOLERANCE {
                    (furthest, stride) = (next, stride * 1.3);
                } else {
                    stride /= 2.0;
                }
            }
            furthest
        })
    }
}
