//! Plays moves the way one runtime would.

use super::config::Keys;
use super::definition::Runtime;
use super::dialect::Program;
use super::named_motion::Motion;
use super::{fidelity, react_spring};
use crate::motion::{Cue, Driver, Flight, Launch, Spring, Timing, Track};
use crate::warning::Warning;

pub struct Player {
    runtime: &'static Runtime,
    spring: Spring,
    timing: Timing,
    /// `None` plays continuously.
    fps: Option<f64>,
    program: Option<Box<dyn Program>>,
}

impl Player {
    /// A `source` in the runtime's own dialect plays to the letter. Anything else plays as its export for
    /// `travel` would.
    pub fn new(runtime: &'static Runtime, motion: &Motion, travel: Launch, fps: f64) -> Self {
        let &Motion { spring, timing, .. } = motion;
        let program = runtime.library.as_ref().and_then(|library| {
            let config = match &motion.source {
                Some(source) if source.dialect == runtime.name => return source.program(),
                _ if timing.flight(travel).is_some() => return None,
                None if *runtime == react_spring::RUNTIME => react_spring::verbatim(&spring),
                _ => fidelity::write(library, &spring, travel).config,
            };
            (library.dialect.read)(&mut Keys::new(&config)).ok()
        });
        Self { runtime, spring, timing, fps: runtime.library.is_some().then_some(fps), program }
    }

    pub fn fly(&self, launch: Launch) -> Flight {
        let exact = || self.timing.flight(launch).unwrap_or_else(|| Flight::spring(&self.spring, launch));
        match (&self.program, self.fps) {
            (Some(program), Some(fps)) => program.play(launch, fps),
            (None, Some(fps)) => exact().on_frames(fps),
            (_, None) => exact(),
        }
    }

    /// The worst difference between what it plays and the spring's curve. Merely running fast does not count.
    pub fn gap(&self, travel: Launch) -> Option<f64> {
        if self.timing.driver != Driver::Spring {
            return None;
        }
        let library = self.runtime.library.as_ref()?;
        let ideal_secs = library.simulated_secs.unwrap_or(fidelity::wall_secs);
        Some(fidelity::gap(&self.fly(travel), &self.spring, travel, ideal_secs))
    }

    /// Says so if the runtime plays another curve than the spring's, and why.
    pub fn fidelity_warning(&self, travel: Launch) -> Option<Warning> {
        let gap = self.gap(travel).filter(|gap| *gap > fidelity::ALLOWED_GAP)?;
        Some(fidelity::miss(self.runtime, &self.spring, travel, gap))
    }

    pub fn track(&self, initial: f64, cues: &[Cue]) -> Track {
        Track::new(initial, cues, &self.timing, &|launch| self.fly(launch))
    }

    /// One move, with the timing's delay, repeats and direction.
    pub fn scheduled(&self, travel: Launch) -> Track {
        Track::of_move(travel.from, travel.to, &self.timing, &|launch| self.fly(Launch { kick: travel.kick, ..launch }))
    }
}
