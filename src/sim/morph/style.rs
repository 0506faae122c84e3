//! The choice between a morph and a swap.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum MorphStyle {
    /// Swap the parts that would look bad morphing; in one path, none.
    #[default]
    Auto,
    /// Swap nothing.
    Morph,
    /// Swap all that the shapes do not share.
    Swap,
}

impl MorphStyle {
    pub const ALL: [Self; 3] = [Self::Auto, Self::Morph, Self::Swap];

    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Morph => "morph",
            Self::Swap => "swap",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|style| style.name() == name)
    }
}
