//! The document: a set of springs and its scenes, its file format, and the library of named ones.

pub mod builtin;
mod carousel;
mod conform;
mod design;
mod error;
mod format;
mod handoff;
pub mod library;
mod linked_files;
mod list_text;
mod matching;
mod mesh;
mod morph;
pub mod open;
mod parse;
mod preset;
mod schemas;
mod set;
mod set_edits;
#[cfg(test)]
mod set_tests;
mod setup;
mod stages;
pub mod starter;
#[cfg(test)]
mod tests;

pub use carousel::{Artwork, CarouselSettings};
pub use design::{DesignError, DesignSettings, Score, open_frames};
pub use format::schema;
pub use handoff::HandoffSettings;
pub use list_text::ListError;
pub use matching::MatchSettings;
pub use mesh::{Look, MeshSettings, Solid};
pub use morph::{MorphSettings, ShapeSource};
pub use parse::{parse_json, spring_lines};
pub use preset::{Preset, RuntimeChoice};
pub use set::{SetEntry, SetError, SpringSet, no_such_spring};
pub use setup::Setup;
pub use stages::{CurveSettings, Stages};
