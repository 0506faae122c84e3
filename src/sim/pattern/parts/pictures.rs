//! The user's own pictures, which take the place of a pattern's sample interface.

use std::path::PathBuf;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Pictures {
    /// Files that what moves shows in turn: the sheet, the cards or the rows.
    #[schemars(length(max = Self::MAX_IMAGES))]
    pub images: Vec<PathBuf>,
    /// A file for the screen behind it, in a pattern that has one.
    pub screen: Option<PathBuf>,
    /// Shows each picture whole, instead of cutting it to fill its place.
    pub uncropped: bool,
}

impl Pictures {
    pub const MAX_IMAGES: usize = 64;

    pub fn is_empty(&self) -> bool {
        self.images.is_empty() && self.screen.is_none()
    }
}
