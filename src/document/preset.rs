//! Everything that can be tuned.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use super::conform;
use super::error::VERSION;
use super::stages::Stages;
use crate::motion::{Launch, Spring, Timing};
use crate::runtime::{Meaning, Player, Runtime, Source};
use crate::sim::pattern::parts::Motor;

/// A springlab preset. Every key is optional, and files leave out what is at its default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Preset {
    /// For editors that complete and check JSON.
    #[serde(rename = "$schema")]
    pub(super) schema: Option<String>,
    #[schemars(range(min = 1, max = VERSION))]
    pub(super) version: u32,
    pub name: String,
    pub description: String,
    pub spring: Spring,
    pub timing: Timing,
    /// The library that the window plays it as.
    pub runtime: RuntimeChoice,
    /// The refresh rate it is played at.
    #[schemars(range(min = 1, max = Self::MAX_FPS))]
    pub fps: u32,
    /// How far the real thing travels, in its own units. Rest thresholds and velocity depend on it.
    #[schemars(range(min = Self::MIN_DISTANCE, max = Self::MAX_DISTANCE))]
    pub distance: f64,
    pub source: Option<Source>,
    pub stages: Stages,
    #[serde(skip)]
    pub(super) unknown: Vec<conform::UnknownEntry>,
}

impl Default for Preset {
    fn default() -> Self {
        Self {
            schema: None,
            version: VERSION,
            name: String::new(),
            description: String::new(),
            spring: Spring::default(),
            timing: Timing::default(),
            runtime: RuntimeChoice(Runtime::exact()),
            fps: 60,
            distance: 300.0,
            source: None,
            stages: Stages::default(),
            unknown: Vec::new(),
        }
    }
}

impl Preset {
    pub const MAX_FPS: u32 = 1000;
    pub const MIN_DISTANCE: f64 = 0.001;
    pub const MAX_DISTANCE: f64 = 1e6;

    pub fn title(&self) -> &str {
        if self.name.trim().is_empty() { "Untitled" } else { &self.name }
    }

    pub fn travel(&self) -> Launch {
        Launch::new(0.0, self.distance)
    }

    /// Plays the preset as `runtime`, for moves like `travel`.
    pub fn player_as(&self, runtime: &'static Runtime, travel: Launch, fps: f64) -> Player {
        Player::new(runtime, self.spring, self.timing, self.source.as_ref(), travel, fps)
    }

    /// Plays the preset as the window does.
    pub fn player(&self) -> Player {
        self.player_as(self.runtime.0, self.travel(), f64::from(self.fps))
    }

    /// What moves an interface pattern.
    pub fn motor(&self) -> Motor {
        Motor::new(self.runtime.0, (self.spring, self.timing), self.source.as_ref(), self.distance, f64::from(self.fps))
    }

    /// Takes on what a pasted config means.
    pub fn adopt(&mut self, meaning: &Meaning, source: Option<Source>) {
        match meaning {
            Meaning::Spring(spring) => {
                self.spring = *spring;
                self.timing.driver = crate::motion::Driver::Spring;
            }
            Meaning::Timed(timing) => {
                self.timing.driver = timing.driver;
                self.timing.easing = timing.easing;
                self.timing.duration_ms = timing.duration_ms.clamp(0.0, Timing::MAX_MS);
                self.timing.deceleration =
                    timing.deceleration.clamp(Timing::MIN_DECELERATION, Timing::MAX_DECELERATION);
            }
        }
        self.source = source.filter(|source| !source.is_plain_react_spring());
    }

    /// A spring for a move from 0 to 1, with its velocity made to suit this preset's distance.
    pub fn scaled_to_distance(&self, spring: Spring) -> Spring {
        spring.with_velocity((spring.velocity() * self.distance).clamp(-Spring::MAX, Spring::MAX))
    }

    pub fn adopt_unit_spring(&mut self, spring: Spring) {
        self.adopt(&Meaning::Spring(self.scaled_to_distance(spring)), None);
    }

    /// Drops the pasted config once it no longer describes the motion.
    pub fn forget_stale_source(&mut self) {
        let Some(source) = &self.source else { return };
        let mut described = Self { timing: self.timing, spring: self.spring, ..Self::default() };
        let is_current =
            source.program().and_then(|program| program.meaning(self.travel()).ok()).is_some_and(|meaning| {
                described.adopt(&meaning, None);
                described.timing == self.timing && described.spring.is_close_to(&self.spring)
            });
        if !is_current {
            self.source = None;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct RuntimeChoice(pub &'static Runtime);

#[derive(Debug, thiserror::Error)]
#[error("“{0}” is not a runtime")]
pub struct UnknownRuntime(String);

impl TryFrom<String> for RuntimeChoice {
    type Error = UnknownRuntime;

    fn try_from(name: String) -> Result<Self, UnknownRuntime> {
        Runtime::named(&name).map(Self).ok_or(UnknownRuntime(name))
    }
}

impl From<RuntimeChoice> for String {
    fn from(choice: RuntimeChoice) -> Self {
        choice.0.name.to_owned()
    }
}

impl JsonSchema for RuntimeChoice {
    fn schema_name() -> Cow<'static, str> {
        "Runtime".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "enum": Runtime::all().map(|runtime| runtime.name).collect::<Vec<_>>() })
    }
}
