//! The presets that ship in the binary. Each is a file in `presets/`.

use std::fmt;

use super::preset::Preset;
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
    // As a published study read them from iOS 27: https://github.com/nshelia/liquid-gpu, commit 5498d9d.
    "iOS": "ios-sheet" "ios-sheet-flung" "ios-push" "ios-switch" "ios-alert" "ios-menu";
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

/// The library preset that is most like a spring.
pub struct Nearest {
    pub builtin: &'static Builtin,
    /// The largest difference between their curves, as a share of the move.
    pub gap: f64,
}

/// `spring` is for a move from 0 to 1. `None` if no preset is anything like it.
pub fn nearest(spring: &Spring) -> Option<Nearest> {
    const MAX_GAP: f64 = 0.15;
    // A move that was thrown is unlike one from rest, however it is damped.
    let is_thrown = |spring: &Spring| spring.velocity().abs() > 0.1 * spring.omega();
    let mut profiles = Vec::new();
    for builtin in ALL.iter().filter(|it| ["react-spring", "SwiftUI", "iOS", "Material 3"].contains(&it.group)) {
        let preset = builtin.preset();
        let known = preset.motion().spring.for_unit_move(preset.travel());
        if is_thrown(&known) == is_thrown(spring) {
            profiles.push((builtin, Profile::with_velocity(&known)));
        }
    }
    let others = profiles.iter().map(|(builtin, profile)| (*builtin, profile));
    let (builtin, gap) = Profile::with_velocity(spring).nearest(others)?;
    (gap < MAX_GAP).then_some(Nearest { builtin, gap })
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
