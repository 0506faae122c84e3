//! The ways in which a part can get from one shape to the other.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Travel {
    Stays,
    Moves,
    Flips,
    #[default]
    Morphs,
    Draws,
    Scales,
    Fades,
    Swaps,
}

impl Travel {
    /// Its name, and what it does.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Stays => ("Stays", "what both share keeps still"),
            Self::Moves => ("Moves", "turns, shifts and scales whole"),
            Self::Flips => ("Flips", "turns over"),
            Self::Morphs => ("Morphs", "changes shape"),
            Self::Draws => ("Draws", "on or off along itself"),
            Self::Scales => ("Scales", "in or out, in place"),
            Self::Fades => ("Fades", "in or out, in place"),
            Self::Swaps => ("Swaps", "shrinks away, springs in"),
        }
    }
}

/// The designer's choice of how one part travels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Choice {
    /// 0 for the first shape, 1 for the second.
    #[schemars(range(min = 0, max = 1))]
    pub shape: usize,
    /// The number of one of the part's lines or solids in that shape, from 0 at the bottom. Those that are found
    /// within its outlines come after them all.
    pub index: usize,
    pub travel: Travel,
}
