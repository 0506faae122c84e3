//! What a design's exports are written from.

use crate::document::{DesignSettings, Score};
use crate::sim::design::Rig;

pub struct Source<'a> {
    pub settings: &'a DesignSettings,
    pub rig: &'a Rig,
    pub score: &'a Score,
}

impl Source<'_> {
    /// Its frames' names, as in "list → detail".
    pub fn title(&self) -> String {
        self.settings.frame_names().join(" → ")
    }
}
