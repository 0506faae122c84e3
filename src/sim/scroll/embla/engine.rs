//! Embla's motion: a body that chases a target in steps of a sixtieth of a second, shown one step late.

use super::Track;
use crate::motion::MAX_FLIGHT_SECS;
use crate::sim::scroll::glide::{FPS, Glide};
use crate::sim::scroll::{Landing, Release};

const FRICTION: f64 = 0.68;
/// A release's speed is measured from a moment that is renewed after this long.
const VELOCITY_WINDOW_SECS: f64 = 0.170_000_1;
const REST_DISTANCE: f64 = 0.001;

#[derive(Clone)]
pub struct Engine {
    pub track: Track,
    selected: u32,
    target: f64,
    position: f64,
    shown: f64,
    /// The distance that one step moves.
    speed: f64,
    duration: f64,
    friction: f64,
    is_held: bool,
    /// While it animates, how many steps the next frame takes. The first takes two.
    steps_due: Option<u8>,
    /// The number of the last frame.
    frame: u32,
    /// The offset shown on each frame since the current move began.
    trace: Vec<f64>,
}

impl Engine {
    pub fn new(track: Track, offset: f64) -> Self {
        Self {
            selected: track.nearest(offset),
            target: offset,
            position: offset,
            shown: offset,
            speed: 0.0,
            duration: track.options.duration,
            friction: FRICTION,
            is_held: false,
            steps_due: None,
            frame: 0,
            trace: vec![offset],
            track,
        }
    }

    fn is_beyond_edge(&self) -> bool {
        [self.target, self.shown].iter().all(|offset| self.track.bounded(*offset) != *offset)
    }

    /// Takes one step, and returns the position before it.
    fn step(&mut self) -> f64 {
        if self.is_beyond_edge() {
            let (lead, view) = (self.target - self.shown, self.track.view);
            let overshoot = (self.shown - self.track.bounded(self.shown)).abs();
            self.target -= lead * (overshoot / (view / 2.0)).clamp(0.1, 0.99);
            if !self.is_held && lead.abs() < view / 10.0 {
                self.target = self.track.bounded(self.target);
                self.duration = 25.0;
                self.friction = FRICTION;
            }
        }
        if self.duration == 0.0 {
            (self.speed, self.position) = (0.0, self.target);
        } else {
            // A tiny duration makes it blow up, which must not take the list's arithmetic with it.
            self.speed =
                ((self.speed + (self.target - self.position) / self.duration) * self.friction).clamp(-1e9, 1e9);
        }
        let before = self.position;
        self.position += self.speed;
        before
    }

    fn show_frame(&mut self) {
        if let Some(steps) = self.steps_due {
            let mut shown = self.shown;
            for _ in 0..steps {
                shown = self.step();
            }
            let is_settled = (self.target - self.shown).abs() < REST_DISTANCE && !self.is_beyond_edge();
            self.shown = shown;
            self.steps_due = (self.is_held || !is_settled).then_some(1);
        }
        self.frame += 1;
        self.trace.push(self.shown);
    }

    fn wake(&mut self) {
        self.steps_due.get_or_insert(2);
    }

    fn run_until(&mut self, secs: f64) {
        while f64::from(self.frame + 1) <= secs * FPS + 1e-6 {
            self.show_frame();
        }
    }

    /// Does `act` from `secs`. Gives the motion from then on, as it is if nothing else happens.
    pub fn perform<T>(&mut self, secs: f64, act: impl FnOnce(&mut Self) -> T) -> (T, Glide) {
        self.run_until(secs);
        self.trace = vec![self.shown];
        let (first_secs, outcome) = (f64::from(self.frame) / FPS, act(self));
        let mut ahead = self.clone();
        while ahead.steps_due.is_some() && (ahead.trace.len() as f64) < MAX_FLIGHT_SECS * FPS {
            ahead.show_frame();
        }
        (outcome, Glide::of_steps(ahead.trace, FPS, secs - first_secs, self.track.bounded(ahead.target)))
    }

    pub fn scroll_to(&mut self, offset: f64) {
        self.selected = self.track.nearest(offset);
        self.duration = self.track.options.duration;
        self.friction = FRICTION;
        self.head_for(self.target + self.track.displacement_to(self.selected, self.target));
    }

    fn head_for(&mut self, target: f64) {
        if std::mem::replace(&mut self.target, target) != target || self.shown != target {
            self.wake();
        }
    }

    /// `finger` has the time of each sample and how far it has gone. It lifts at the last.
    pub fn drag(&mut self, finger: &[(f64, f64)]) -> (Release, Landing) {
        self.is_held = true;
        self.duration = 0.0;
        self.target = self.position;
        let mut anchor = finger[0];
        let mut last = finger[0];
        let end_secs = finger[finger.len() - 1].0;
        for &(secs, moved) in finger {
            self.run_until(secs);
            // A finger that is still sends no events.
            if moved != last.1 {
                (self.duration, self.friction) = (0.75, 0.3);
                self.target += moved - last.1;
                self.wake();
                last = (secs, moved);
                if secs - anchor.0 > VELOCITY_WINDOW_SECS {
                    anchor = last;
                }
            }
        }
        let is_measured = end_secs > anchor.0 && end_secs - last.0 <= VELOCITY_WINDOW_SECS;
        let velocity = if is_measured { ((last.1 - anchor.1) / (end_secs - anchor.0)).clamp(-1e6, 1e6) } else { 0.0 };
        let release =
            Release { drag_start: self.track.stop(self.selected), ..Release::of_finger(self.target, velocity) };
        (release, self.let_go(velocity))
    }

    /// A release with no drag before it: the body is taken to keep pace with the finger.
    pub fn release(&mut self, release: Release) -> Landing {
        self.target = release.offset;
        self.position = release.offset;
        self.shown = release.offset;
        self.selected = self.track.nearest(release.drag_start);
        self.speed = release.velocity / FPS;
        self.trace = vec![self.shown];
        self.wake();
        self.let_go(release.velocity)
    }

    fn let_go(&mut self, velocity: f64) -> Landing {
        let offset = self.target;
        let throw = self.track.throw(self.target, velocity, self.selected);
        let is_truncated = throw.allowed != 0.0 && throw.allowed.abs() < throw.force.abs();
        let unused = if is_truncated { 1.0 - (throw.allowed / throw.force).abs() } else { 0.0 };
        self.duration = if self.track.options.drag_free { 43.0 } else { 25.0 } - 10.0 * unused;
        self.friction = FRICTION + unused / 50.0;
        self.is_held = false;
        self.selected = throw.stop;
        self.head_for(throw.target);
        self.track.landing(offset, throw)
    }
}
