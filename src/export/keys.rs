//! The spring as a few keys joined by Bézier easings, for formats that have no springs.

use std::cell::RefCell;
use std::rc::Rc;

use crate::export::{DEFAULT_ACCURACY, ExportError, Options, css};
use crate::motion::{Launch, bisect};
use crate::runtime::Motion;
use crate::text::number::round_to;

/// How far the keys may stray from the curve, as a share of the distance.
pub const TOLERANCE: f64 = 0.002;
const SCAN_STEPS: u16 = 4000;
const MAX_HALVINGS: u8 = 7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Key {
    pub ms: f64,
    pub progress: f64,
    /// The heights of the easing to the next key, whose handles are a third and two thirds along.
    pub handles: [f64; 2],
}

const STRAIGHT: [f64; 2] = [1.0 / 3.0, 2.0 / 3.0];

impl Key {
    /// As `cubic-bezier()` takes it.
    pub fn easing(&self) -> [f64; 4] {
        [STRAIGHT[0], self.handles[0], STRAIGHT[1], self.handles[1]].map(|number| round_to(number, 4))
    }
}

/// A set of knots, and the keys that were worked out for it.
type CachedKeys = (Vec<f64>, Rc<[Key]>);

pub struct Timeline {
    curve: Box<dyn Fn(f64) -> f64>,
    duration_ms: f64,
    /// How long each member of a morph waits before it starts.
    delays_ms: Vec<f64>,
    /// The shares of the duration at which the curve turns round.
    turns: Vec<f64>,
    cache: RefCell<Vec<CachedKeys>>,
}

impl Timeline {
    pub fn new(motion: &Motion, travel: Launch, delays_ms: Vec<f64>) -> Result<Self, ExportError> {
        let (progress, duration_ms) = css::curve(motion, Options { travel, accuracy: DEFAULT_ACCURACY, fps: 60.0 })?;
        // The curve is cut off just short of its target, and has to end on it.
        let shortfall = 1.0 - progress(1.0);
        let curve = move |t: f64| progress(t) + shortfall * t.powi(8);
        let at = |step: u16| f64::from(step) / f64::from(SCAN_STEPS);
        let values: Vec<f64> = (0..=SCAN_STEPS).map(|step| curve(at(step))).collect();
        let turning = (1..).zip(values.array_windows()).filter(|(_, [a, b, c])| (b - a) * (c - b) < 0.0);
        let turns = turning.map(|(step, _)| at(step)).collect();
        Ok(Self {
            curve: Box::new(curve),
            duration_ms: duration_ms.max(1.0),
            delays_ms,
            turns,
            cache: RefCell::default(),
        })
    }

    /// Until the last member is at rest.
    pub fn length_ms(&self) -> f64 {
        self.duration_ms + self.delays_ms.iter().copied().fold(0.0, f64::max)
    }

    /// The keys of a member's property, with their values. `value_at` gives that for a progress, and has to be straight
    /// between `knots`. There are none where it holds still.
    pub fn keys<T: PartialEq>(&self, member: usize, knots: &[f64], value_at: impl Fn(f64) -> T) -> Vec<(Key, T)> {
        let delayed =
            |key: &Key| (Key { ms: round_to(key.ms + self.delays_ms[member], 3), ..*key }, value_at(key.progress));
        let all: Vec<(Key, T)> = self.keys_through(knots).iter().map(delayed).collect();
        let changes: Vec<bool> = all.array_windows().map(|[a, b]| a.1 != b.1).collect();
        let is_needed = |index: usize| changes[index.saturating_sub(1)..changes.len().min(index + 1)].contains(&true);
        all.into_iter().enumerate().filter(|(index, _)| is_needed(*index)).map(|(_, key)| key).collect()
    }

    /// Keys at each turn and each crossing of a knot, and between them as often as it takes.
    fn keys_through(&self, knots: &[f64]) -> Rc<[Key]> {
        if let Some((_, keys)) = self.cache.borrow().iter().find(|(cached, _)| cached == knots) {
            return Rc::clone(keys);
        }
        let ends: Vec<f64> = [0.0].into_iter().chain(self.turns.iter().copied()).chain([1.0]).collect();
        let mut stops: Vec<[f64; 2]> = ends.iter().map(|t| [*t, (self.curve)(*t)]).collect();
        for (&[from, to], &knot) in ends.array_windows().flat_map(|span| knots.iter().map(move |knot| (span, knot))) {
            let [before, after] = [from, to].map(|t| (self.curve)(t) - knot);
            if before * after < 0.0 && before.abs().min(after.abs()) > 1e-9 {
                stops.push([bisect(from, to, |t| ((self.curve)(t) - knot) * before > 0.0), knot]);
            }
        }
        stops.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut keys = Vec::new();
        for span in stops.array_windows() {
            self.ease(*span, MAX_HALVINGS, &mut keys);
        }
        keys.push(Key { ms: self.duration_ms, progress: 1.0, handles: STRAIGHT });
        Rc::clone(&self.cache.borrow_mut().push_mut((knots.to_vec(), keys.into())).1)
    }

    /// Adds the keys between two `[time, progress]` stops, halving the span until one easing fits it.
    fn ease(&self, [[start, from], [end, to]]: [[f64; 2]; 2], halvings: u8, keys: &mut Vec<Key>) {
        let (change, nudge) = (to - from, 1e-4 * (end - start));
        let slope = |t: f64| ((self.curve)(t + nudge) - (self.curve)(t)) / 1e-4 / (3.0 * change);
        // SMIL allows no handle outside 0…1.
        let handles = if change.abs() < 1e-9 {
            STRAIGHT
        } else {
            [slope(start), 1.0 - slope(end - nudge)].map(|y| y.clamp(0.0, 1.0))
        };
        let error_at = |step: u8| {
            let (s, rest) = (f64::from(step) / 12.0, 1.0 - f64::from(step) / 12.0);
            let eased = 3.0 * s * rest * (rest * handles[0] + s * handles[1]) + s.powi(3);
            (from + change * eased - (self.curve)(start + (end - start) * s)).abs()
        };
        if halvings == 0 || (1..12).map(error_at).all(|error| error <= TOLERANCE) {
            keys.push(Key { ms: start * self.duration_ms, progress: from, handles });
        } else {
            let middle = [f64::midpoint(start, end), (self.curve)(f64::midpoint(start, end))];
            self.ease([[start, from], middle], halvings - 1, keys);
            self.ease([middle, [end, to]], halvings - 1, keys);
        }
    }
}
