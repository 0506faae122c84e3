//! What a stage is built from.

use super::handoff::HandoffSettings;
use super::set::SpringSet;
use super::stages::Stages;
use crate::motion::{Launch, Spring};
use crate::runtime::{Motion, Player, Runtime};
use crate::sim::pattern::parts::Motor;

/// One motion, how it is played, and the scenes that it plays in.
#[derive(Clone, Copy)]
pub struct Setup<'a> {
    pub motion: &'a Motion,
    /// What the motion goes by. One that is alone has its document's name.
    pub name: &'a str,
    /// For a scene that uses other springs too.
    pub set: &'a SpringSet,
    pub stages: &'a Stages,
    pub handoff: &'a HandoffSettings,
    pub runtime: &'static Runtime,
    pub fps: u32,
    pub distance: f64,
}

impl Setup<'_> {
    pub fn travel(&self) -> Launch {
        Launch::new(0.0, self.distance)
    }

    pub fn player(&self) -> Player {
        Player::new(self.runtime, self.motion, self.travel(), f64::from(self.fps))
    }

    /// What moves an interface pattern.
    pub fn motor(&self) -> Motor {
        let mut motor = Motor::new(self.runtime, self.motion, self.distance, f64::from(self.fps));
        motor.others = self.stages.spring_names().filter_map(|(_, name)| self.set.named(name)).cloned().collect();
        motor
    }

    /// A spring for a move from 0 to 1, with its velocity made to suit the distance.
    pub fn scaled_to_distance(&self, spring: Spring) -> Spring {
        spring.with_velocity((spring.velocity() * self.distance).clamp(-Spring::MAX, Spring::MAX))
    }
}
