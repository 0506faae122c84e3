//! How a `UIScrollView` moves once the finger has left it.
//!
//! UIKit is closed. These rules and figures follow a published study of iOS 27, whose authors checked them against the
//! simulator: <https://github.com/nshelia/liquid-gpu>, commit 5498d9d. Like the study, this file counts time in
//! milliseconds and speed in points a millisecond.

use super::glide::Glide;
use crate::motion::MAX_FLIGHT_SECS;

/// The share of its speed that a glide keeps each millisecond. There are only these two.
pub const NORMAL_RATE: f64 = 0.998;
pub const FAST_RATE: f64 = 0.99;
/// A finger that lifts more slowly counts as still.
pub const STILL_SPEED: f64 = 0.25;
/// A glide ends at this speed, or creeps at it if it has not reached its stop.
pub const STOP_SPEED: f64 = 0.01;
/// For a stop so near that the view's own rate would start too gently.
const SHORT_MOVE_RATE: f64 = 0.985;
const MAX_RATE: f64 = 0.999;
/// The share of the distance beyond an edge that is left after each millisecond.
const BOUNCE_RATE: f64 = 0.99;
const BOUNCE_END_DISTANCE: f64 = 0.5;
const MAX_MS: f64 = MAX_FLIGHT_SECS * 1000.0;

/// The rate that UIKit plays when it is given `rate`.
pub fn played_rate(rate: f64) -> f64 {
    if rate < 0.994 { FAST_RATE } else { NORMAL_RATE }
}

/// A glide from a curve that is timed in milliseconds.
fn leg(ms: f64, end: f64, at_ms: impl Fn(f64) -> f64 + 'static) -> Glide {
    Glide::new(ms / 1000.0, end, move |secs| at_ms(secs * 1000.0))
}

/// A move whose speed is multiplied by `rate` each millisecond.
#[derive(Clone, Copy, Debug)]
pub struct Coast {
    pub offset: f64,
    pub speed: f64,
    pub rate: f64,
}

impl Coast {
    /// How far it would go if it never stopped.
    pub fn reach(self) -> f64 {
        self.speed * self.rate / (1.0 - self.rate)
    }

    fn at(self, ms: f64) -> f64 {
        self.offset + self.reach() * (1.0 - self.rate.powf(ms))
    }

    fn speed_at(self, ms: f64) -> f64 {
        self.speed * self.rate.powf(ms)
    }

    /// When it has slowed to [`STOP_SPEED`].
    fn stop_ms(self) -> f64 {
        if self.speed.abs() <= STOP_SPEED { 0.0 } else { (STOP_SPEED / self.speed.abs()).ln() / self.rate.ln() }
    }

    /// When it passes `offset`, if it ever does.
    fn passing_ms(self, offset: f64) -> Option<f64> {
        let share = (offset - self.offset) / self.reach();
        (0.0..1.0).contains(&share).then(|| ((1.0 - share).ln() / self.rate.ln()).abs())
    }

    /// The same move with an edge at `edge` pulling it back.
    fn bouncing_at(self, edge: f64, ms: f64) -> f64 {
        edge + (self.at(ms) - edge) * BOUNCE_RATE.powf(ms)
    }

    /// For a move that starts beyond `range`: when its own speed carries it back in, and how it goes on from there.
    fn reentry(self, [low, high]: [f64; 2]) -> Option<(f64, Self)> {
        let edge = self.offset.clamp(low, high);
        let ms = self.passing_ms(edge)?;
        Some((ms, Self { offset: edge, speed: self.speed_at(ms) * BOUNCE_RATE.powf(ms), ..self }))
    }

    /// Where it rests if no stop is chosen for it.
    pub fn free_rest(self, range @ [low, high]: [f64; 2]) -> f64 {
        if (low..=high).contains(&self.offset) {
            return self.at(self.stop_ms()).clamp(low, high);
        }
        match self.reentry(range) {
            Some((_, inside)) => inside.free_rest(range),
            None => self.offset.clamp(low, high),
        }
    }

    /// Its motion to [`Self::free_rest`].
    pub fn free_glide(self, range @ [low, high]: [f64; 2], bounces: bool) -> Glide {
        if !(low..=high).contains(&self.offset) {
            let edge = self.offset.clamp(low, high);
            return match self.reentry(range) {
                Some((ms, inside)) => {
                    leg(ms, edge, move |ms| self.bouncing_at(edge, ms)).then(inside.free_glide(range, bounces))
                }
                None if bounces => self.bounce(edge),
                None => Glide::still(edge),
            };
        }
        let rest = self.free_rest(range);
        let meets_edge = rest != self.at(self.stop_ms());
        let ms = if meets_edge { self.passing_ms(rest).unwrap_or(0.0) } else { self.stop_ms() };
        let glide = leg(ms, rest, move |ms| self.at(ms));
        if meets_edge && bounces {
            glide.then(Self { offset: rest, speed: self.speed_at(ms), ..self }.bounce(rest))
        } else {
            glide
        }
    }

    fn bounce(self, edge: f64) -> Glide {
        let mut ms = Self { rate: self.rate * BOUNCE_RATE, ..self }.stop_ms();
        while (self.bouncing_at(edge, ms) - edge).abs() >= BOUNCE_END_DISTANCE && ms < MAX_MS {
            ms += 1.0;
        }
        leg(ms, edge, move |ms| self.bouncing_at(edge, ms))
    }

    /// Its motion to a stop that the app has chosen.
    pub fn glide_to(self, stop: f64) -> Glide {
        let aimed = self.aimed_at(stop);
        if let Some(ms) = aimed.passing_ms(stop).filter(|ms| *ms <= aimed.stop_ms()) {
            return leg(ms, stop, move |ms| aimed.at(ms));
        }
        let slowed = aimed.at(aimed.stop_ms());
        let creep = Glide::eased(slowed, stop, (stop - slowed).abs() / STOP_SPEED / 1000.0, |share| share);
        leg(aimed.stop_ms(), slowed, move |ms| aimed.at(ms)).then(creep)
    }

    /// For a stop within its reach UIKit changes the rate, and for any other the speed.
    fn aimed_at(self, stop: f64) -> Self {
        let travel = stop - self.offset;
        let last_speed = if self.speed < 0.0 { -STOP_SPEED } else { STOP_SPEED };
        if travel * self.speed > 0.0 && travel.abs() < self.reach().abs() {
            return Self { rate: (-(self.speed - last_speed) / travel).exp().min(MAX_RATE), ..self };
        }
        let with_rate = |rate: f64| Self { speed: last_speed - travel * rate.ln(), rate, ..self };
        let aimed = with_rate(self.rate);
        if aimed.speed.abs() < STILL_SPEED { with_rate(SHORT_MOVE_RATE) } else { aimed }
    }
}

/// The spring that `pagingEnabled` turns a page on.
pub struct PagingSpring {
    /// The view's width, even if it pages vertically.
    pub width: f64,
    pub pixel_ratio: f64,
}

impl PagingSpring {
    /// Nothing beyond `limits` is shown.
    pub fn glide(&self, release: Coast, page: f64, [low, high]: [f64; 2]) -> Glide {
        let width = self.width.min(1024.0);
        let friction = 0.966_818_182 + 0.000_009_943_181_82 * width;
        let pull = 0.000_359_090_909 - 0.000_000_184_659_091 * width;
        let Coast { mut offset, mut speed, .. } = release;
        let mut offsets = vec![offset];
        while (speed.abs() >= STOP_SPEED || (page - offset).abs() >= 0.5 / self.pixel_ratio)
            && (offsets.len() as f64) < MAX_MS
        {
            speed = (speed + pull * (page - offset)) * friction;
            offset += speed;
            offsets.push(offset.clamp(low, high));
        }
        Glide::of_steps(offsets, 1000.0, 0.0, page)
    }
}
