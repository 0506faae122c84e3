//! The presets that ship in the binary. Each is a file in `presets/`.

use super::document::Preset;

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
