//! Path morphing: judging whether two paths morph as written, and repairing them so that they do.

mod align;
mod authored;
pub mod check;
mod collapse;
mod edit;
mod fills;
mod framing;
mod join;
mod pairing;
mod part;
mod repair;
pub mod samples;
pub mod stack;
mod strokes;
mod style;
mod swap;
#[cfg(test)]
mod tests;
mod warp;

pub use edit::Edit;
pub use part::Part;
pub use repair::{Morph, Paint, RepairError, repair};
pub use style::MorphStyle;
