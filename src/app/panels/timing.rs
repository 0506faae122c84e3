//! The Timing tab: easings and decay, and a move's delay, repeats and direction.

use egui::Ui;

use super::bezier::bezier_ui;
use crate::motion::{Direction, Driver, Easing, Timing};
use crate::text::number::round_to;
use crate::ui::{Button, Icon, Scale, Slider, heading, property, segmented, select, size, switch_row};

const DURATION: Slider = Slider {
    label: "Length",
    tooltip: "How long the easing takes.",
    unit: "ms",
    scale: Scale::Log,
    range: 50.0..=4000.0,
    limits: 0.0..=Timing::MAX_MS,
    decimals: -1,
    default: 400.0,
};
const DELAY: Slider = Slider {
    label: "Delay",
    tooltip: "The wait before a move starts.",
    scale: Scale::Root(2.0),
    range: 0.0..=2000.0,
    default: 0.0,
    ..DURATION
};
const REPEAT: Slider = Slider {
    label: "Repeat",
    tooltip: "How many more times a move plays after the first.",
    unit: "×",
    scale: Scale::Linear,
    range: 0.0..=8.0,
    limits: 0.0..=Timing::MAX_REPEAT as f64,
    decimals: 0,
    default: 0.0,
};
const SLOWING: Slider = Slider {
    label: "Slowing",
    tooltip: "The share of its speed lost each millisecond. 0.2% is a deceleration of 0.998, as in a normal iOS scroll.",
    unit: "%",
    scale: Scale::Log,
    range: 0.1..=4.0,
    limits: 0.02..=10.0,
    decimals: 2,
    default: 0.2,
};

pub fn closest_spring_ui(ui: &mut Ui) -> bool {
    Button::new("Closest spring")
        .with_icon(Icon::ScanSearch)
        .tooltip("Find the spring that plays most like this easing")
        .show(ui)
        .clicked()
}

/// Returns whether the spring closest to the easing is wanted.
pub fn timing_ui(ui: &mut Ui, timing: &mut Timing) -> bool {
    let mut wants_spring = false;
    let drivers = [
        (Driver::Spring, "Spring", "The spring moves things"),
        (Driver::Easing, "Easing", "A timed curve moves things instead"),
        (Driver::Decay, "Decay", "Things coast to a stop, like a flung list"),
    ];
    property(ui, "Driven by", "What moves things on every stage", false, |ui| {
        segmented(ui, ui.available_width(), &mut timing.driver, &drivers)
    });
    let tooltip = if timing.driver == Driver::Spring {
        "Draw a timed easing beside the spring."
    } else {
        "Draw the spring beside it."
    };
    switch_row(ui, "Compare", tooltip, &mut timing.compare);
    ui.push_id("driver", |ui| match timing.driver {
        Driver::Decay => {
            let mut percent = round_to((1.0 - timing.deceleration) * 100.0, 6);
            if SLOWING.show(ui, &mut percent) {
                timing.deceleration = round_to(1.0 - percent / 100.0, 8);
            }
        }
        Driver::Spring if !timing.compare => {}
        Driver::Spring | Driver::Easing => wants_spring = easing_ui(ui, timing),
    });

    ui.add_space(size::GAP);
    heading(ui, "Schedule", |_| ());
    DELAY.show(ui, &mut timing.delay_ms);
    let mut repeat = f64::from(timing.repeat);
    REPEAT.show(ui, &mut repeat);
    timing.repeat = repeat.round() as u32;
    let directions = [
        (Direction::Forward, "Forward", "Every play goes from the start to the target"),
        (Direction::Reverse, "Reverse", "Every play goes from the target to the start"),
        (Direction::Alternate, "Alternate", "Each repeat turns round"),
    ];
    property(ui, "Direction", "Which way a move and its repeats go", false, |ui| {
        segmented(ui, ui.available_width(), &mut timing.direction, &directions)
    });
    wants_spring
}

fn easing_ui(ui: &mut Ui, timing: &mut Timing) -> bool {
    let about = ("Curve", "A CSS keyword, a Penner curve as in d3, or drag the handles for your own");
    let name = if Easing::named().any(|easing| easing == timing.easing) {
        timing.easing.to_string()
    } else {
        "custom".to_owned()
    };
    let default = Timing::default().easing;
    let (chosen, is_reset) = property(ui, about.0, about.1, timing.easing != default, |ui| {
        select(ui, ("Easing curve", about.1), &name, ui.available_width(), || {
            Easing::named().map(|easing| (easing, easing.to_string(), ""))
        })
    });
    timing.easing = if is_reset { default } else { chosen.unwrap_or(timing.easing) };
    DURATION.show(ui, &mut timing.duration_ms);
    let wants_spring =
        property(ui, "As a spring", "Springs can be interrupted, and easings cannot", false, closest_spring_ui).0;
    ui.add_space(2.0);
    bezier_ui(ui, &mut timing.easing);
    wants_spring
}
