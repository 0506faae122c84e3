//! Embla 8.6, the web's carousel. It moves its slides itself, so React Native's props play no part.

mod engine;
mod track;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use engine::Engine;
pub use track::Track;

use super::{Alignment, Scroller};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum Containment {
    TrimSnaps,
    KeepSnaps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "it must be \"trimSnaps\", \"keepSnaps\" or false")]
pub enum ContainScroll {
    Named(Containment),
    Switched(bool),
}

/// Embla's options, with its names and defaults.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct EmblaOptions {
    pub align: Alignment,
    pub contain_scroll: ContainScroll,
    #[schemars(range(min = 1, max = Scroller::MAX_ITEMS))]
    pub slides_to_scroll: u32,
    pub skip_snaps: bool,
    pub drag_free: bool,
    /// How slowly it scrolls to a slide. It is not a time, and drags ignore it.
    #[schemars(range(min = 0, max = Self::MAX_DURATION))]
    pub duration: f64,
}

impl Default for EmblaOptions {
    fn default() -> Self {
        Self {
            align: Alignment::Center,
            contain_scroll: ContainScroll::Named(Containment::TrimSnaps),
            slides_to_scroll: 1,
            skip_snaps: false,
            drag_free: false,
            duration: 25.0,
        }
    }
}

impl EmblaOptions {
    pub const MAX_DURATION: f64 = 10_000.0;

    pub fn containment(&self) -> Option<Containment> {
        match self.contain_scroll {
            ContainScroll::Named(containment) => Some(containment),
            ContainScroll::Switched(is_on) => is_on.then_some(Containment::TrimSnaps),
        }
    }
}
