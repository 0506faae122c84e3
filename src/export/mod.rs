//! Code and data to paste: for each runtime, and for the targets that are not runtimes.

pub mod animation;
pub mod carousel;
mod comment;
mod css;
mod csv;
mod definitions;
pub mod design;
mod documents;
mod error;
mod flat_gradient;
mod gsap;
pub mod handoff;
mod keys;
mod library;
mod linear;
mod lottie;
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
