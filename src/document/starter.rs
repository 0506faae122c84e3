//! The sets to begin from. Each is a file in `presets/sets`.

use super::preset::Preset;

#[derive(Debug, PartialEq, Eq)]
pub struct Starter {
    pub title: &'static str,
    pub summary: &'static str,
    json: &'static str,
}

pub static ALL: [Starter; 4] = [
    Starter {
        title: "By use",
        summary: "Press, toast and sheet",
        json: include_str!("../../presets/sets/by-use.json"),
    },
    Starter { title: "iOS", summary: "The system's own", json: include_str!("../../presets/sets/ios.json") },
    Starter {
        title: "Material standard",
        summary: "Calm, in three speeds",
        json: include_str!("../../presets/sets/material-standard.json"),
    },
    Starter {
        title: "Material expressive",
        summary: "Bouncy, in three speeds",
        json: include_str!("../../presets/sets/material-expressive.json"),
    },
];

impl Starter {
    pub fn preset(&self) -> Preset {
        Preset::from_json(self.json).expect("a test reads every starter set").0
    }
}
