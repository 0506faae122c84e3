//! The libraries a spring ships in: how each reads a config, plays it and writes it.

mod anime;
mod compose;
mod config;
mod definition;
mod design_tools;
mod dialect;
pub mod fidelity;
mod flutter;
mod language;
mod motion;
mod named_motion;
mod player;
mod react_native;
mod react_spring;
mod read_only;
mod reanimated;
mod reanimated_3;
#[cfg(test)]
mod recordings;
mod registry;
mod remotion;
pub mod retune;
mod source;
mod svelte;
mod swiftui;
mod uikit_duration;
mod words;

pub use config::{Config, ConfigError, Precision, as_number, config_of, find_unevaluated, is_unevaluated, unevaluated};
pub use definition::{Evidence, Language, Runtime, Snippet};
pub use dialect::{Call, Dialect, Meaning, is_within_package};
pub use named_motion::Motion;
pub use player::Player;
pub use source::Source;
pub use swiftui::relative_velocity;
pub use uikit_duration::RATIO_KEY as UIKIT_RATIO_KEY;
pub use words::Words;
