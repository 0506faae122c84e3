//! The designs that the stage shows until it is given frames.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "DesignSample")]
pub enum Sample {
    #[default]
    Card,
    Sheet,
}

macro_rules! frames {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../presets/frames/", $name, ".svg")))),*]
    };
}

impl Sample {
    pub const ALL: [Self; 2] = [Self::Card, Self::Sheet];

    pub fn title(self) -> &'static str {
        ["A card that opens", "A sheet with detents"][self as usize]
    }

    /// Each frame's name and SVG.
    pub fn frames(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Card => frames!("list", "detail"),
            Self::Sheet => frames!("peek", "half", "full"),
        }
    }
}
