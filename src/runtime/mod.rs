//! The libraries a spring ships in: how each reads a config, plays it and writes it.

mod compose;
mod config;
mod design_tools;
mod dialect;
pub mod fidelity;
mod flutter;
mod library;
mod motion;
mod player;
mod react_native;
mod react_spring;
mod reanimated;
#[cfg(test)]
mod recordings;
mod registry;
mod source;
mod swiftui;
mod words;

pub use config::{Config, ConfigError, Precision, config_of, find_unevaluated, unevaluated};
pub use dialect::{Call, Dialect, Meaning};
pub use library::{Evidence, Language, Runtime, Snippet};
pub use player::Player;
pub use source::Source;
pub use swiftui::relative_velocity;
pub use words::Words;
