//! The spring's two views, Physics and Feel, and its readouts.

use egui::{Align, Align2, Layout, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use crate::app::command::Command;
use crate::app::pins::Pins;
use crate::app::project::CodeDuration;
use crate::app::state::settings::SpringView;
use crate::app::workspace::Workspace;
use crate::document::Preset;
use crate::motion::{Driver, Spring};
use crate::runtime::{Evidence, Words};
use crate::text::number::{brief, duration_or_never, percent, round_to, significant};
use crate::ui::{
    Button, Paint, Palette, Scale, Slider, Tip, Tone, Type, heading, hint, notice, region, segmented, size, switch_row,
};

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
    heading(ui, &title, |ui| {
        let views = [
            (SpringView::Physics, "Physics", "The spring as its physical numbers"),
            (SpringView::Feel, "Feel", "The same spring as a duration and a bounce"),
        ];
        segmented(ui, 124.0, &mut workspace.settings.spring_view, &views);
        workspace.command_button(ui, Command::PinCurrent);
    });
    ui.add_space(2.0);
    let preset = &mut workspace.history.current.preset;
    let (distance, spring) = (preset.distance, &mut preset.motion_mut().spring);
    ui.push_id(workspace.settings.spring_view as u8, |ui| match workspace.settings.spring_view {
        SpringView::Physics => physics_ui(ui, spring, distance, workspace.settings.words),
        SpringView::Feel => feel_ui(ui, spring, workspace.settings.words, duration),
    });
    ui.add_space(6.0);
    readouts_ui(ui, preset);
    ui.push_id("set speed", |ui| set_speed_ui(ui, workspace));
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
    if let Some(fidelity_warning) = fidelity_warning {
        ui.add_space(4.0);
        notice(ui, Tone::Warning, &fidelity_warning, |_| ());
    }
    if preset.motion().source.as_ref().is_some_and(|source| source.dialect == runtime.name) {
        ui.add_space(4.0);
        let text = format!("Playing {config} to the letter, until you edit the spring.");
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
            hint(ui, &format!("{} is an estimate: its stepping is not published.", runtime.title));
        }
    }
}

fn physics_ui(ui: &mut Ui, spring: &mut Spring, distance: f64, words: Words) {
    MASS.show(ui, &mut spring.mass);
    let [pull, drag] = if words == Words::TensionFriction { [TENSION, FRICTION] } else { [STIFFNESS, DAMPING] };
    pull.show(ui, &mut spring.tension);
    drag.show(ui, &mut spring.friction);
    // Velocity and precision are in the units of the move, so their useful ranges follow its size.
    let (reach, digits) = (significant(20.0 * distance, 1), -distance.log10().round() as i32);
    let velocity = Slider {
        label: "Velocity",
        tooltip: "The speed it starts with, in px a second, as if thrown. Positive is towards the target.",
        unit: "/s",
        scale: Scale::Root(2.0),
        range: -reach..=reach,
        limits: -Spring::MAX..=Spring::MAX,
        decimals: digits + 1,
        default: 0.0,
    };
    let mut per_sec = spring.velocity();
    if velocity.show(ui, &mut per_sec) {
        *spring = spring.with_velocity(per_sec);
    }
    let precision = Slider {
        label: "Precision",
        tooltip: "It stops once it stays this close to the target. The default is 0.1% of the distance.",
        unit: "px",
        range: distance * 1e-5..=distance * 0.05,
        decimals: digits + 6,
        default: distance / 1000.0,
        ..MASS
    };
    let mut units = spring.chosen_precision().unwrap_or(precision.default);
    if precision.show(ui, &mut units) {
        spring.precision = (units != precision.default).then_some(units);
    }
    switch_row(ui, "Clamp", "Stop dead on reaching the target instead of passing it.", &mut spring.clamp);
}

fn feel_ui(ui: &mut Ui, spring: &mut Spring, words: Words, mut duration: Option<&mut CodeDuration>) {
    let code_ms = duration.as_mut().and_then(|duration| duration.ms_of(*spring));
    let duration = duration.filter(|_| code_ms.is_some());
    // Stored tension and friction have five digits, which leaves noise beyond these.
    let mut ms = code_ms.map_or(significant(spring.response_secs() * 1000.0, 4), |ms| significant(ms, 6));
    let mut bounce = round_to(spring.bounce(), 3);
    let slider = if duration.is_some() { CODE_DURATION } else { DURATION };
    let (is_paced, is_bounced) = (slider.show(ui, &mut ms), BOUNCE.show(ui, &mut bounce));
    if is_paced || is_bounced {
        let ratio = Spring::ratio_from_bounce(bounce);
        let reshaped = match &duration {
            // The rounded bounce would rewrite the code's own when only the duration was edited.
            Some(duration) if !is_bounced => duration.paced(*spring, ms),
            Some(duration) => duration.paced(spring.reshaped(spring.omega(), ratio), ms),
            None => Some(spring.reshaped(std::f64::consts::TAU * 1000.0 / ms, ratio)),
        };
        *spring = reshaped.map_or(*spring, Spring::tidied);
    }
    let own = duration.map(|duration| format!("Duration is your code's “{}”. ", duration.key)).unwrap_or_default();
    hint(ui, &format!("{own}That is {}.", words.describe(spring)));
}

fn readouts_ui(ui: &mut Ui, preset: &mut Preset) {
    let (palette, readout) = (Palette::of(ui), preset.motion().spring.readout(preset.travel()));
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 88.0));
    ui.painter().rect_filled(rect, size::RADIUS + 2.0, palette.field.gamma_multiply(0.6));
    // In the readouts' place, so that nothing below moves.
    if preset.motion().timing.driver != Driver::Spring {
        let driver = if preset.motion().timing.driver == Driver::Easing { "An easing" } else { "A decay" };
        return region(ui, rect.shrink2(vec2(size::PADDING, 16.0)), Layout::top_down(Align::Center), |ui| {
            ui.label(format!("{driver} is playing instead of this spring."));
            ui.add_space(6.0);
            if Button::new("Use the spring").show(ui).clicked() {
                preset.motion_mut().timing.driver = Driver::Spring;
            }
        });
    }
    let bounces = readout.bounces.map_or_else(|| "endless".to_owned(), |count| brief(count as f64));
    let cells = [
        (
            "Damping ratio",
            brief(significant(preset.motion().spring.damping_ratio(), 3)),
            "Below 1 it overshoots; at 1 it arrives soonest without; above 1 it creeps.",
        ),
        ("Overshoot", percent(readout.overshoot), "How far it passes the target, as a share of the distance."),
        ("Bounces", bounces, "Swings past the target, either way, before it settles."),
        ("Looks done", duration_or_never(readout.looks_done_secs), "From here on it stays within 1% of the distance."),
        ("Settles", duration_or_never(readout.settle_secs), "From here on it stays within 0.1% of the distance."),
    ];
    let inner = rect.shrink2(vec2(size::PADDING, 5.0));
    let cell_size = vec2(inner.width() / 2.8, inner.height() / 2.0);
    for (index, (label, value, tooltip)) in cells.iter().enumerate() {
        let cell = Rect::from_min_size(inner.min + vec2((index % 3) as f32, (index / 3) as f32) * cell_size, cell_size)
            .intersect(inner);
        ui.painter().label(cell.min + vec2(0.0, 4.0), Align2::LEFT_TOP, label, Type::Small, palette.subdued);
        ui.painter().label_within(cell.with_min_y(cell.top() + 17.0), value, Type::Strong, palette.strong);
        let response = ui.interact(cell, ui.scope_id().with(label), Sense::hover()).tip(*tooltip);
        response.widget_info(|| WidgetInfo::labeled(Role::Status, true, format!("{label} {value}")));
    }
}
