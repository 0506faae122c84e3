//! The spring's sliders, and what there is to say about how it plays.

use egui::Ui;

use super::more::more_ui;
use crate::app::command::Command;
use crate::app::pins::Pins;
use crate::app::project::CodeDuration;
use crate::app::state::settings::SpringView;
use crate::app::workspace::Workspace;
use crate::motion::{Driver, Spring};
use crate::runtime::{Evidence, Words};
use crate::text::number::{round_to, significant};
use crate::ui::{Button, FocusStop, Icon, Scale, Slider, Tone, heading, hint, notice, panel_start, size};

const MASS: Slider = Slider {
    label: "Mass",
    tooltip: "Heavier things start slowly and swing for longer.",
    unit: "",
    scale: Scale::Log,
    range: 0.1..=20.0,
    limits: Spring::MIN..=Spring::MAX,
    decimals: 2,
    default: 1.0,
};
const TENSION: Slider = Slider {
    label: "Tension",
    tooltip: "How hard it is pulled to the target. More is quicker. Other libraries call it stiffness.",
    range: 10.0..=4000.0,
    decimals: 0,
    default: 170.0,
    ..MASS
};
const FRICTION: Slider = Slider {
    label: "Friction",
    tooltip: "How quickly the swinging dies away. Less is bouncier. Other libraries call it damping.",
    scale: Scale::Root(2.6),
    range: 0.0..=200.0,
    limits: 0.0..=Spring::MAX,
    decimals: 1,
    default: 26.0,
    ..MASS
};
const STIFFNESS: Slider = Slider {
    label: "Stiffness",
    tooltip: "How hard it is pulled to the target. More is quicker. react-spring calls it tension.",
    ..TENSION
};
const DAMPING: Slider = Slider {
    label: "Damping",
    tooltip: "How quickly the swinging dies away. Less is bouncier. react-spring calls it friction.",
    ..FRICTION
};
const DURATION: Slider = Slider {
    label: "Duration",
    tooltip: "The pace of the spring, as SwiftUI measures it: about when it seems to arrive.",
    unit: "ms",
    range: 60.0..=3000.0,
    limits: 1.0..=60_000.0,
    decimals: 0,
    default: 500.0,
    ..MASS
};
const CODE_DURATION: Slider =
    Slider { tooltip: "The duration as your code gives it, which its library measures in its own way.", ..DURATION };
const BOUNCE: Slider = Slider {
    label: "Bounce",
    tooltip: "0 arrives without overshoot, 1 swings for ever, and below 0 it creeps in.",
    scale: Scale::Linear,
    range: -0.8..=1.0,
    limits: -0.999..=1.0,
    default: 0.0,
    ..MASS
};
const SET_SPEED: Slider = Slider {
    label: "Set speed",
    tooltip: "Makes every spring of the set faster or slower. Each keeps its bounce.",
    unit: "×",
    range: 0.5..=2.0,
    limits: 0.1..=10.0,
    ..MASS
};

/// `duration` is that of the project's spring that is being tuned, if its code has one.
pub fn spring_ui(ui: &mut Ui, workspace: &mut Workspace, pins: &Pins, duration: Option<&mut CodeDuration>) {
    let preset = workspace.preset();
    let title = if preset.set.is_lone() { "Spring".to_owned() } else { preset.motion().name.clone() };
    let compare = Button::new("Compare").with_icon(Icon::Pin).bare().small();
    if heading(ui, &title, |ui| compare.tooltip("Pin this spring, to play beside the next one (P)").show(ui).clicked())
    {
        workspace.commands.push(Command::PinCurrent);
    }
    ui.add_space(2.0);
    panel_start(ui, FocusStop::Inspector);
    let (words, is_feel_first) = (workspace.settings.words, workspace.settings.spring_view == SpringView::Feel);
    let spring = &mut workspace.history.current.preset.motion_mut().spring;
    if is_feel_first {
        ui.push_id("feel", |ui| feel_ui(ui, spring, duration));
        ui.add_space(size::GAP);
        ui.push_id("physics", |ui| physics_ui(ui, spring, words));
    } else {
        ui.push_id("physics", |ui| physics_ui(ui, spring, words));
        ui.add_space(size::GAP);
        ui.push_id("feel", |ui| feel_ui(ui, spring, duration));
    }
    ui.push_id("set speed", |ui| set_speed_ui(ui, workspace));
    ui.add_space(4.0);
    more_ui(ui, &mut workspace.history.current.preset, &mut workspace.settings.shows_more);
    ui.push_id("notices", |ui| spring_notices_ui(ui, workspace, pins));
}

fn set_speed_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let set = &mut workspace.history.current.preset.set;
    if set.has_several() {
        ui.add_space(6.0);
        let mut speed = workspace.set_speed.of(set);
        if SET_SPEED.show(ui, &mut speed) {
            workspace.set_speed.apply(speed, set);
        }
    }
}

fn spring_notices_ui(ui: &mut Ui, workspace: &mut Workspace, pins: &Pins) {
    pins.sync_scene(workspace, ui.ctx());
    let fidelity_warning = workspace.playback.fidelity_warning().map(|warning| warning.message.clone());
    let config = if workspace.document().link().is_some() { "your code's config" } else { "the pasted config" };
    let preset = &mut workspace.history.current.preset;
    let runtime = preset.runtime.0;
    let driver = &mut preset.motion_mut().timing.driver;
    if *driver != Driver::Spring {
        ui.add_space(4.0);
        let other = if *driver == Driver::Easing { "An easing" } else { "A decay" };
        let text = format!("{other} is playing instead of this spring.");
        if notice(ui, Tone::Info, &text, |ui| Button::new("Use the spring").show(ui).clicked()) {
            *driver = Driver::Spring;
        }
    }
    if let Some(fidelity_warning) = fidelity_warning {
        ui.add_space(4.0);
        notice(ui, Tone::Warning, &fidelity_warning, |_| ());
    }
    if preset.motion().source.as_ref().is_some_and(|source| source.dialect == runtime.name) {
        ui.add_space(4.0);
        let text = format!("Playing {config} exactly as written, until you edit the spring.");
        if notice(ui, Tone::Info, &text, |ui| Button::new("Play its export instead").show(ui).clicked()) {
            preset.motion_mut().source = None;
        }
    }
    match runtime.evidence {
        Evidence::ClosedForm | Evidence::Measured => {}
        Evidence::ReadFromSource => {
            hint(ui, &format!("{} is played as read from its source; it was not run.", runtime.title));
        }
        Evidence::Estimated => {
            hint(ui, &format!("{} is an estimate: how it plays each frame is not published.", runtime.title));
        }
    }
}

fn physics_ui(ui: &mut Ui, spring: &mut Spring, words: Words) {
    MASS.show(ui, &mut spring.mass);
    let [pull, drag] = if words == Words::TensionFriction { [TENSION, FRICTION] } else { [STIFFNESS, DAMPING] };
    pull.show(ui, &mut spring.tension);
    drag.show(ui, &mut spring.friction);
}

fn feel_ui(ui: &mut Ui, spring: &mut Spring, mut duration: Option<&mut CodeDuration>) {
    let code_ms = duration.as_mut().and_then(|duration| duration.ms_of(*spring));
    let duration = duration.filter(|_| code_ms.is_some());
    // Stored tension and friction have five digits, which leaves noise beyond these.
    let mut ms = code_ms.map_or(significant(spring.response_secs() * 1000.0, 4), |ms| significant(ms, 6));
    let mut bounce = round_to(spring.bounce(), 3);
    let slider = if duration.is_some() { CODE_DURATION } else { DURATION };
    let (is_paced, is_bounced) = (slider.show(ui, &mut ms), BOUNCE.show(ui, &mut bounce));
    if is_paced || is_bounced {
        let ratio = Spring::ratio_from_bounce(bounce);
        // What is shown is rounded, so it is not written back for the one that was not edited.
        let reshaped = match &duration {
            Some(duration) if !is_bounced => duration.paced(*spring, ms),
            Some(duration) => duration.paced(spring.reshaped(spring.omega(), ratio), ms),
            None if !is_paced => Some(spring.reshaped(spring.omega(), ratio)),
            None => Some(spring.reshaped(std::f64::consts::TAU * 1000.0 / ms, ratio)),
        };
        *spring = reshaped.map_or(*spring, Spring::tidied);
    }
    if let Some(duration) = duration {
        hint(ui, &format!("Duration is your code's “{}”.", duration.key));
    }
}
