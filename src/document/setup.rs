//! What a stage is built from.

use super::design::Score;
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

    /// What moves a design. That is the chosen spring until a rule names one, and then the set's first.
    pub fn score(&self) -> Score {
        let design = &self.stages.design;
        let usual = if design.names_springs() { 0 } else { self.set.chosen() };
        let is_named = |motion: &Motion| design.rules.iter().any(|rule| rule.spring.as_ref() == Some(&motion.name));
        let mut motions = Vec::new();
        for (index, motion) in self.set.motions().enumerate().filter(|(index, it)| *index == usual || is_named(it)) {
            motions.push(if index == self.set.chosen() {
                self.motion.clone().named(self.name)
            } else {
                motion.clone()
            });
        }
        Score { motions, runtime: self.runtime, distance: self.distance, fps: self.fps }
    }

    /// A spring for a move from 0 to 1, with its velocity made to suit the distance.
    pub fn scaled_to_distance(&self, spring: Spring) -> Spring {
        spring.with_velocity((spring.velocity() * self.distance).clamp(-Spring::MAX, Spring::MAX))
    }
}
