//! Path morphing: reading shapes, judging whether two paths morph as written, and repairing them so that they do.

mod align;
mod authored;
pub mod check;
mod contour;
pub mod data;
mod fills;
mod join;
mod pairing;
mod part;
mod region;
mod repair;
pub mod samples;
mod scan;
mod shape;
mod strokes;
mod svg;
#[cfg(test)]
mod tests;
mod warp;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use part::Part;
pub use repair::{Edit, Morph, Paint, repair};
pub use shape::{Drawing, Pen, Shape};

/// A shape with more is refused.
pub const MAX_SEGMENTS: usize = 50_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum FillRule {
    #[default]
    NonZero,
    EvenOdd,
}

impl FillRule {
    pub fn name(self) -> &'static str {
        match self {
            Self::NonZero => "nonzero",
            Self::EvenOdd => "evenodd",
        }
    }

    fn fills(self, winding: i32) -> bool {
        match self {
            Self::NonZero => winding != 0,
            Self::EvenOdd => winding % 2 != 0,
        }
    }
}
