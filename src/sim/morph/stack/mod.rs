//! A morph as a stack of layers, in which each part travels in the way that suits it.
//!
//! Layers are split into units (a line, or a solid with its holes), units are linked across the two shapes, and each
//! link becomes pieces: paths whose every property is a function of the spring's progress.

mod assemble;
mod assign;
mod builder;
mod cloud;
mod link;
mod order;
mod piece;
mod plan;
mod stretch;
#[cfg(test)]
mod tests;
mod travel;
mod unit;

pub use assemble::{Member, Recipe, Stack};
pub use piece::{Mark, Piece, Ramp, Style};
pub use travel::{Choice, Travel};
