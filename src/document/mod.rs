//! The document: everything tunable, its file format, and the library of named ones.

pub mod builtin;
mod carousel;
mod conform;
mod error;
mod format;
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
mod stages;
#[cfg(test)]
mod tests;

pub use carousel::{Artwork, CarouselSettings};
pub use format::schema;
pub use list_text::ListError;
pub use matching::MatchSettings;
pub use mesh::{Look, MeshSettings, Solid};
pub use morph::{MorphSettings, ShapeSource};
pub use parse::parse_json;
pub use preset::{Preset, RuntimeChoice};
pub use stages::{CurveSettings, Stages};
