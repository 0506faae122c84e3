//! Path morphing: reading shapes, judging whether two paths morph as written, and repairing them so that they do.

mod align;
mod authored;
pub mod check;
mod collapse;
mod contour;
pub mod data;
mod edit;
mod fill_rule;
mod fills;
mod framing;
mod join;
pub mod layer;
mod pairing;
mod part;
mod read;
mod region;
mod repair;
pub mod samples;
mod scan;
mod shape;
pub mod spelling;
pub mod stack;
mod strokes;
#[cfg(test)]
mod tests;
mod warp;

pub use edit::Edit;
pub use fill_rule::FillRule;
pub use part::Part;
pub use repair::{Morph, Paint, repair};
pub use shape::{Drawing, Shape};
