//! What makes a pattern's moves: a spring or an easing, as one runtime plays it.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use crate::motion::{Driver, Flight, Kick, Launch};
use crate::runtime::{Motion, Player, Runtime};

const MAX_CACHED_FLIGHTS: usize = 8;
/// A budget for stepped frames, after which moves are played exactly. Only hundreds of moves on a spring that hardly
/// settles use it up.
const MAX_STEPPED_FRAMES: usize = 1_000_000;

pub struct Motor {
    player: Player,
    runtime: &'static Runtime,
    pub motion: Motion,
    /// The other springs of the set that the pattern names.
    pub others: Vec<Motion>,
    /// A progress from 0 to 1 is played over this many units, so that precision and velocity mean what they say.
    pub distance: f64,
    fps: f64,
    /// The latest flights, because a pattern makes the same few again and again.
    cached_flights: RefCell<VecDeque<Flight>>,
    frames_stepped: Cell<usize>,
}

impl Motor {
    pub fn new(runtime: &'static Runtime, motion: &Motion, distance: f64, fps: f64) -> Self {
        let mut motion = motion.clone();
        // A pasted decay goes wherever its velocity takes it, and a pattern has to arrive.
        if motion.timing.driver == Driver::Decay {
            motion.source = None;
        }
        Self {
            player: Player::new(runtime, &motion, Launch::new(0.0, distance), fps),
            runtime,
            motion,
            others: Vec::new(),
            distance,
            fps,
            cached_flights: RefCell::default(),
            frames_stepped: Cell::new(0),
        }
    }

    /// The same runtime playing something else.
    pub fn playing(&self, motion: &Motion) -> Self {
        Self { others: self.others.clone(), ..Self::new(self.runtime, motion, self.distance, self.fps) }
    }

    /// The refresh rate, unless it plays continuously.
    pub fn frame_rate(&self) -> Option<f64> {
        self.runtime.library.is_some().then_some(self.fps)
    }

    pub fn fly(&self, mut launch: Launch) -> Flight {
        if let (Driver::Decay, Kick::Given(velocity)) = (self.motion.timing.driver, launch.kick) {
            launch.kick = Kick::Inherited(velocity);
        }
        let mut cached_flights = self.cached_flights.borrow_mut();
        if let Some(flight) = cached_flights.iter().find(|flight| flight.launch == launch) {
            return flight.clone();
        }
        let flight = if self.frames_stepped.get() < MAX_STEPPED_FRAMES {
            self.player.fly(launch)
        } else {
            self.motion.timing.flight(launch).unwrap_or_else(|| Flight::spring(&self.motion.spring, launch))
        };
        self.frames_stepped.update(|count| count + flight.frames().map_or(0, |(_, frames)| frames.len()));
        cached_flights.truncate(MAX_CACHED_FLIGHTS - 1);
        cached_flights.push_front(flight.clone());
        flight
    }

    /// A round time by which a move is at rest, if it ever is.
    pub fn rest_ms(&self) -> f64 {
        let secs = self.fly(Launch::new(0.0, self.distance)).rest_secs;
        250.0 * (4.0 * secs.unwrap_or(3.0).min(12.0)).ceil()
    }

    /// A round time by which a move looks done, so that a script stays put through small edits.
    pub fn beat_ms(&self) -> f64 {
        let travel = Launch::new(0.0, self.distance);
        let secs = match self.motion.timing.flight(travel) {
            Some(flight) => flight.last_secs_outside(0.01 * self.distance),
            None => self.motion.spring.readout(travel).looks_done_secs,
        };
        [1000.0, 1500.0, 2000.0].into_iter().find(|ms| secs.is_some_and(|secs| secs * 1000.0 <= *ms)).unwrap_or(3000.0)
    }
}
