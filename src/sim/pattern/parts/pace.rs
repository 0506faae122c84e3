//! A move's own timing, in place of the spring being tuned.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::{Driver, Easing, Family, Mode, Spring, Timing};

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
