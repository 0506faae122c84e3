//! A motion that is kept on show for comparison with the one being tuned.

use serde::{Deserialize, Serialize};

use crate::document::Preset;
use crate::motion::{Spring, Timing};

/// Another preset's motion, shown as a ghost: a faint curve or marker beside the current one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pin {
    pub name: String,
    pub spring: Spring,
    pub timing: Timing,
}

impl Pin {
    pub const MAX: usize = 4;

    pub fn of(preset: &Preset) -> Self {
        let timing = Timing { compare: false, ..preset.timing };
        Self { name: preset.title().to_owned(), spring: preset.spring, timing }
    }

    /// Gives `preset` this motion. The preset keeps its delay, repeat and direction, so that the two moves line up.
    pub fn apply_to(&self, preset: &mut Preset) {
        let Timing { delay_ms, repeat, direction, compare, .. } = preset.timing;
        preset.spring = self.spring;
        preset.source = None;
        preset.timing = Timing { compare, delay_ms, repeat, direction, ..self.timing };
    }
}
