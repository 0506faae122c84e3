//! What drives a move when it is not the spring, and when and how often it plays.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Easing, Flight, Launch};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Driver {
    #[default]
    Spring,
    Easing,
    Decay,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    #[default]
    Forward,
    Reverse,
    Alternate,
}

/// The alternatives to the spring, and the schedule of a move.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Timing {
    /// What moves things: the spring, the easing or a decay.
    pub driver: Driver,
    pub easing: Easing,
    /// How long the easing takes.
    #[schemars(range(min = 0, max = Self::MAX_MS))]
    pub duration_ms: f64,
    /// Draw the easing beside the spring, or the spring beside the easing or decay.
    pub compare: bool,
    /// The share of its speed that a decay keeps each millisecond.
    #[schemars(range(min = Self::MIN_DECELERATION, max = Self::MAX_DECELERATION))]
    pub deceleration: f64,
    /// The wait before a move starts.
    #[schemars(range(min = 0, max = Self::MAX_MS))]
    pub delay_ms: f64,
    /// How many more times a move plays after the first.
    #[schemars(range(min = 0, max = Self::MAX_REPEAT))]
    pub repeat: u32,
    /// `reverse` starts at the end; `alternate` turns round on each repeat.
    pub direction: Direction,
}

impl Default for Timing {
    fn default() -> Self {
        Self {
            driver: Driver::Spring,
            easing: Easing::EASE,
            duration_ms: 400.0,
            compare: false,
            deceleration: 0.998,
            delay_ms: 0.0,
            repeat: 0,
            direction: Direction::Forward,
        }
    }
}

impl Timing {
    pub const MAX_MS: f64 = 30_000.0;
    pub const MIN_DECELERATION: f64 = 0.9;
    pub const MAX_DECELERATION: f64 = 0.9998;
    pub const MAX_REPEAT: u32 = 20;

    pub fn is_scheduled(&self) -> bool {
        self.delay_ms > 0.0 || self.repeat > 0 || self.direction == Direction::Reverse
    }

    /// Per second, as react-spring and React Native derive it.
    pub fn decay_rate(&self) -> f64 {
        (1.0 - self.deceleration) * 1000.0
    }

    /// The move, unless the spring drives it.
    pub fn flight(&self, launch: Launch) -> Option<Flight> {
        match self.driver {
            Driver::Spring => None,
            Driver::Easing => Some(Flight::tween(self.easing, self.duration_ms / 1000.0, launch)),
            Driver::Decay => Some(Flight::coast(self.decay_rate(), launch)),
        }
    }
}
