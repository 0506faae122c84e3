//! What one move of a pattern plays, where that is not the spring being tuned.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::{Driver, Easing, Family, Mode, Spring, Timing};
use crate::runtime::Motion;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum PaceKind {
    #[default]
    Preset,
    Spring,
    Easing,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Pace {
    /// The name of a spring of the set. With one, `kind` has no effect.
    pub spring: Option<String>,
    /// The spring being tuned, a spring of its own, or an easing.
    pub kind: PaceKind,
    /// The tension of its own spring, whose mass is 1.
    #[schemars(range(min = 1, max = Self::MAX_TENSION))]
    pub tension: f64,
    /// The friction of its own spring.
    #[schemars(range(min = 0, max = Self::MAX_FRICTION))]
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
            spring: None,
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
    const MAX_TENSION: f64 = 100_000.0;
    const MAX_FRICTION: f64 = 1000.0;

    /// What it plays instead of the spring being tuned, if anything. `set` has the spring that it may name.
    pub fn motion(&self, set: &[Motion]) -> Option<Motion> {
        if let Some(name) = &self.spring {
            return set.iter().find(|motion| motion.name == *name).cloned();
        }
        let driver = match self.kind {
            PaceKind::Preset => return None,
            PaceKind::Spring => Driver::Spring,
            PaceKind::Easing => Driver::Easing,
        };
        let timing = Timing { driver, easing: self.easing, duration_ms: self.duration_ms, ..Timing::default() };
        Some(Motion::new(Spring::new(1.0, self.tension, self.friction), timing))
    }

    /// For when the spring that it names leaves the set.
    pub fn keep_copy_of(&mut self, motion: &Motion) {
        let Motion { spring, timing, .. } = motion;
        let kept = Self { delay_ms: self.delay_ms, ..Self::default() };
        *self = match timing.driver {
            Driver::Spring => Self {
                kind: PaceKind::Spring,
                tension: (spring.tension / spring.mass).clamp(1.0, Self::MAX_TENSION),
                friction: (spring.friction / spring.mass).min(Self::MAX_FRICTION),
                ..kept
            },
            Driver::Easing => {
                Self { kind: PaceKind::Easing, easing: timing.easing, duration_ms: timing.duration_ms, ..kept }
            }
            Driver::Decay => kept,
        };
    }
}
