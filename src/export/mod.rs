//! Code and data to paste: for each runtime, and for the targets that are not runtimes.

pub mod animation;
pub mod carousel;
mod comment;
mod css;
mod csv;
mod definitions;
mod documents;
mod error;
mod gsap;
pub mod handoff;
mod keys;
mod library;
mod linear;
pub mod mesh;
mod module;
pub mod morph;
mod names;
mod output;
mod page;
mod part;
pub mod patterns;
mod source_file;
mod target;
mod template;
#[cfg(test)]
mod tests;
mod tools;

pub use definitions::{closest, obstacle};
pub use documents::{many, one};
pub use error::ExportError;
pub use linear::DEFAULT_ACCURACY;
pub use output::Export;
pub use target::{Options, Target};
