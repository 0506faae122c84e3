//! The presets that ship in the binary. Each is a file in `presets/`.

use std::fmt;

use super::document::Preset;
use crate::motion::{Profile, Spring};
use crate::text::number::percent;

#[derive(Debug)]
pub struct Builtin {
    pub group: &'static str,
    pub name: &'static str,
    json: &'static str,
}

macro_rules! builtins {
    ($($group:literal: $($name:literal)+;)+) => {
        &[$($(Builtin { group: $group, name: $name, json: include_str!(concat!("../../presets/", $name, ".json")) },)+)+]
    };
}

pub static ALL: &[Builtin] = builtins! {
    "By use": "button" "toggle" "toast" "card" "sheet";
    "react-spring": "default" "gentle" "wobbly" "stiff" "slow" "molasses";
    "SwiftUI": "smooth" "snappy" "bouncy" "swiftui-spring" "interactive";
    "Material 3": "standard-fast" "standard-default" "standard-slow" "expressive-fast" "expressive-default"
        "expressive-slow" "effects-fast" "effects-default" "effects-slow";
    "Meshes": "spreading-box" "jelly" "ripple";
    "Carousels": "centred-cards" "full-width-paging" "irregular-offsets" "lifted-images" "stack" "tinder" "three-stats";
};

pub fn stage_of(group: &str) -> Option<&'static str> {
    match group {
        "Meshes" => Some("mesh"),
        "Carousels" => Some("carousel"),
        _ => None,
    }
}

pub fn named(name: &str) -> Option<&'static Builtin> {
    ALL.iter().find(|builtin| builtin.name.eq_ignore_ascii_case(name.trim()))
}

impl Builtin {
    /// The name of the stage that it is made for, if it is more than a spring.
    pub fn stage(&self) -> Option<&'static str> {
        stage_of(self.group)
    }

    pub fn preset(&self) -> Preset {
        Preset::from_json(self.json).expect("a test reads every built-in preset").0
    }
}

/// A library's own preset, and its worst difference from a spring.
pub struct Nearest {
    pub builtin: &'static Builtin,
    pub gap: f64,
}

/// `None` if none is anything like it.
pub fn nearest(spring: &Spring) -> Option<Nearest> {
    const UNLIKE: f64 = 0.15;
    let known = ALL.iter().filter(|builtin| ["react-spring", "SwiftUI", "Material 3"].contains(&builtin.group));
    let profiles: Vec<_> = known.map(|builtin| (builtin, Profile::of(&builtin.preset().spring))).collect();
    // Presets start from rest, so a move that was thrown is unlike them however it is damped.
    let is_thrown = spring.velocity().abs() > 0.1 * spring.omega();
    let (builtin, gap) = Profile::of(spring).nearest(profiles.iter().map(|(builtin, profile)| (*builtin, profile)))?;
    (gap < UNLIKE && !is_thrown).then_some(Nearest { builtin, gap })
}

impl fmt::Display for Nearest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Builtin { group, name, .. } = self.builtin;
        let name = match (*group, *name) {
            ("SwiftUI", "interactive") => ".interactiveSpring".to_owned(),
            ("SwiftUI", name) => format!(".{}", name.trim_start_matches("swiftui-")),
            (_, name) => name.to_owned(),
        };
        write!(f, "{group}'s `{name}`, within {}", percent((self.gap * 100.0).ceil().max(1.0) / 100.0))
    }
}
