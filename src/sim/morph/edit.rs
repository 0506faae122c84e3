//! The designer's changes to the automatic pairing.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The designer's choice for one subpath of the first shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Edit {
    /// Its number, from 0.
    pub from: usize,
    /// The subpath of the second shape that it becomes. Without one it shrinks away.
    pub to: Option<usize>,
    /// How far the second's start point is moved on, as a share of its outline.
    #[schemars(range(min = -1, max = 1))]
    pub shift: f64,
    /// Whether the second runs the other way.
    pub reverse: bool,
}
