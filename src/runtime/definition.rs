//! What each runtime states about itself, and the behaviour that several share.

use serde::Serialize;

use super::config::Config;
use super::dialect::Dialect;
use crate::motion::{Launch, Spring, Timing};
use crate::warning::Code;

pub use super::language::Language;

/// What our model of a runtime rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Evidence {
    ClosedForm,
    Measured,
    ReadFromSource,
    Estimated,
}

impl Evidence {
    pub fn label(self) -> &'static str {
        match self {
            Self::ClosedForm => "closed form",
            Self::Measured => "measured",
            Self::ReadFromSource => "read from source",
            Self::Estimated => "estimated",
        }
    }
}

/// One animation in a target's language.
#[derive(Clone, Debug)]
pub struct Snippet {
    /// What to paste where the animation starts.
    pub usage: String,
    /// An expression to give a name to, in a file of several.
    pub value: String,
}

impl Snippet {
    pub fn expression(text: String) -> Self {
        Self { usage: text.clone(), value: text }
    }
}

/// Something that plays springs: a library, or the exact physics.
#[derive(Debug)]
pub struct Runtime {
    pub name: &'static str,
    pub title: &'static str,
    /// The release that was checked.
    pub version: &'static str,
    pub evidence: Evidence,
    /// How it departs from the exact curve, in a designer's words.
    pub difference: &'static str,
    /// `None` for the exact runtime, which has no words of its own.
    pub library: Option<Implementation>,
}

/// Why a library cannot play a spring, as a warning code and a clause.
pub type Limit = (Code, &'static str);

/// What a real library adds to a runtime: how it reads and writes a config, and what it cannot play.
#[derive(Debug)]
pub struct Implementation {
    pub dialect: Dialect,
    pub language: Language,
    /// The spring in the library's words.
    pub write: fn(&Spring, Launch) -> Config,
    pub code: fn(&Config, Launch) -> Snippet,
    /// An easing or decay in the library's words, if it has it.
    pub timed_code: fn(&Timing, Launch) -> Option<Snippet>,
    /// Each pair is a piece of code, and the import line that a file containing it needs.
    pub imports: &'static [(&'static str, &'static str)],
    pub limit: fn(&Spring, Launch) -> Option<Limit>,
    /// How much time it has simulated by a frame, where that is not the time on the wall.
    pub simulated_secs: Option<fn(usize, f64) -> f64>,
}

impl Runtime {
    /// Whether it is listed before anyone asks for more.
    pub fn is_common(&self) -> bool {
        self.library.as_ref().is_none_or(|library| library.dialect.ecosystem.is_assumed)
    }
}

impl PartialEq for Runtime {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

pub const NO_CLAMP: Limit = (Code::ClampUnsupported, "it has no clamp");

pub const NO_VELOCITY: Limit = (Code::VelocityDropped, "it always starts from rest");

pub fn lacks_clamp(spring: &Spring, _: Launch) -> Option<Limit> {
    spring.clamp.then_some(NO_CLAMP)
}

/// Shared by Reanimated and React Native, whose solvers have the same ancestor.
pub fn plays_overdamped_as_critical(spring: &Spring) -> Option<Limit> {
    (spring.damping_ratio() > 1.0)
        .then_some((Code::OverdampedAsCritical, "it plays any damping ratio above 1 as exactly 1"))
}

/// The longest step that the JavaScript libraries take after a slow frame.
const MAX_STEP_MS: f64 = 64.0;

pub fn frame_step_ms(frame: usize, fps: f64) -> f64 {
    (crate::motion::frame_ms(frame, fps) - crate::motion::frame_ms(frame - 1, fps)).min(MAX_STEP_MS)
}
