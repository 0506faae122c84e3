//! The pairs that ship in the binary. Each shape is a file in `presets/shapes/`.

pub struct Sample {
    pub names: [&'static str; 2],
    /// What it shows.
    pub note: &'static str,
    pub markup: [&'static str; 2],
}

macro_rules! samples {
    ($($from:literal $to:literal $note:literal;)+) => {
        &[$(Sample {
            names: [$from, $to],
            note: $note,
            markup: [include_str!(concat!("../../../presets/shapes/", $from, ".svg")), include_str!(concat!("../../../presets/shapes/", $to, ".svg"))],
        },)+]
    };
}

pub static ALL: &[Sample] = samples! {
    "star" "heart" "corners to curves";
    "bell" "bell-off" "shared lines stay";
    "east" "south" "a turned copy";
    "switch-off" "switch-on" "named layers";
    "day" "night" "gradients";
    "play" "pause" "drawn to morph";
    "menu" "close" "strokes";
    "plus" "tick" "too unlike, so swapped";
    "pin" "eye" "with a hole";
    "hexagon" "triangle" "arity error";
    "sun" "moon" "many parts to one";
    "bubble" "card" "holes that open";
};
