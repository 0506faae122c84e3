//! What makes a pattern's moves: the preset's spring as its runtime plays it, or a timing of the move's own.

use std::cell::RefCell;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::{Driver, Easing, Family, Flight, Kick, Launch, Mode, Spring, Timing};
use crate::runtime::{Player, Runtime, Source};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum PaceKind {
    #[default]
    Preset,
    Spring,
    Easing,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Pace {
    /// The spring being tuned, a spring of its own, or an easing.
    pub kind: PaceKind,
    /// The tension of its own spring, whose mass is 1.
    #[schemars(range(min = 1, max = 100_000))]
    pub tension: f64,
    /// The friction of its own spring.
    #[schemars(range(min = 0, max = 1000))]
    pub friction: f64,
    /// The curve of its easing.
    pub easing: Easing,
    /// How long its easing takes.
    #[schemars(range(min = 0, max = Timing::MAX_MS))]
    pub duration_ms: f64,
    /// The wait before it starts.
    #[schemars(range(min = 0, max = Timing::MAX_MS))]
    pub delay_ms: f64,
}

impl Default for Pace {
    fn default() -> Self {
        Self {
            kind: PaceKind::Preset,
            tension: 300.0,
            friction: 35.0,
            easing: Easing::Penner(Family::Cubic, Mode::Out),
            duration_ms: 200.0,
            delay_ms: 0.0,
        }
    }
}

impl Pace {
    /// What it plays instead of the preset's spring and timing, if anything.
    pub fn own(&self) -> Option<(Spring, Timing)> {
        let driver = match self.kind {
            PaceKind::Preset => return None,
            PaceKind::Spring => Driver::Spring,
            PaceKind::Easing => Driver::Easing,
        };
        let timing = Timing { driver, easing: self.easing, duration_ms: self.duration_ms, ..Timing::default() };
        Some((Spring::new(1.0, self.tension, self.friction), timing))
    }
}

pub struct Motor {
    player: Player,
    runtime: &'static Runtime,
    pub spring: Spring,
    pub timing: Timing,
    /// A progress from 0 to 1 is played over this many units, so that precision and velocity mean what they say.
    pub distance: f64,
    fps: f64,
    /// A pattern makes the same few moves again and again.
    flown: RefCell<Vec<Flight>>,
}

impl Motor {
    pub fn new(
        runtime: &'static Runtime,
        (spring, timing): (Spring, Timing),
        source: Option<&Source>,
        distance: f64,
        fps: f64,
    ) -> Self {
        // A pasted decay goes wherever its velocity takes it, and a pattern has to arrive.
        let source = source.filter(|_| timing.driver != Driver::Decay);
        let player = Player::new(runtime, spring, timing, source, Launch::new(0.0, distance), fps);
        Self { player, runtime, spring, timing, distance, fps, flown: RefCell::default() }
    }

    /// The same runtime playing something else.
    pub fn playing(&self, motion: (Spring, Timing)) -> Self {
        Self::new(self.runtime, motion, None, self.distance, self.fps)
    }

    /// The refresh rate, unless it plays continuously.
    pub fn frame_rate(&self) -> Option<f64> {
        self.runtime.library.is_some().then_some(self.fps)
    }

    pub fn fly(&self, mut launch: Launch) -> Flight {
        if let (Driver::Decay, Kick::Given(velocity)) = (self.timing.driver, launch.kick) {
            launch.kick = Kick::Inherited(velocity);
        }
        let mut flown = self.flown.borrow_mut();
        if let Some(flight) = flown.iter().rev().take(8).find(|flight| flight.launch == launch) {
            return flight.clone();
        }
        flown.push_mut(self.player.fly(launch)).clone()
    }

    /// A round time by which a move is at rest, if it ever is.
    pub fn rest_ms(&self) -> f64 {
        let secs = self.fly(Launch::new(0.0, self.distance)).rest_secs;
        250.0 * (4.0 * secs.unwrap_or(3.0).min(12.0)).ceil()
    }

    /// A round time by which a move looks done, so that a script stays put through small edits.
    pub fn beat_ms(&self) -> f64 {
        let travel = Launch::new(0.0, self.distance);
        let secs = match self.timing.flight(travel) {
            Some(flight) => flight.last_secs_outside(0.01 * self.distance),
            None => self.spring.readout(travel).looks_done_secs,
        };
        [1000.0, 1500.0, 2000.0].into_iter().find(|ms| secs.is_some_and(|secs| secs * 1000.0 <= *ms)).unwrap_or(3000.0)
    }
}
