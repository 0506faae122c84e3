//! A morph as a stack of layers, in which each part travels in the way that suits it.
//!
//! Layers are split into units (a line, or a solid with its holes), and units are linked across the two shapes. Each
//! link is given a way to travel, by how its frames look, and becomes pieces: paths whose every property is a function of the spring's progress.

mod assemble;
mod assign;
mod builder;
mod cloud;
mod crowd;
mod direct;
#[cfg(test)]
mod icon_tests;
mod judge;
mod link;
mod member;
mod order;
mod piece;
mod plan;
mod pose;
mod ramp;
mod relation;
mod review;
mod silhouette;
mod stretch;
mod subpath;
#[cfg(test)]
mod tests;
mod travel;
mod unit;

pub use assemble::{Recipe, Stack};
pub use member::Member;
pub use piece::{Mark, Piece, Style};
pub use ramp::Ramp;
pub use travel::{Choice, Travel};
