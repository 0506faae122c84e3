//! What folds away under the spring's sliders: the rarer controls, and the readouts.

use egui::{Align, Align2, Layout, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use crate::document::Preset;
use crate::motion::{Driver, Readout, Spring};
use crate::text::number::{brief, duration_or_never, percent, significant};
use crate::ui::{
    NumberField, Paint, Palette, Scale, Slider, Tip, Type, fold_button, property, region, row_while_wanted, select,
    size, switch_row,
};

const REFRESH_RATES: [u32; 4] = [30, 60, 120, 144];
const LOOKS_DONE: &str = "From here on it stays within 1% of the distance.";

/// A control that is not at its default shows even while the others are folded.
pub fn more_ui(ui: &mut Ui, preset: &mut Preset, is_open: &mut bool) {
    let readout = preset.motion().spring.readout(preset.travel());
    let is_spring = preset.motion().timing.driver == Driver::Spring;
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
    let tooltip = "Velocity, precision, clamp, refresh rate, distance and the readouts";
    // The chevron, and not the button's edge, lines up with the labels.
    let button = region(ui, row.with_min_x(row.left() - 10.0), Layout::left_to_right(Align::Center), |ui| {
        fold_button(ui, "More", tooltip, *is_open)
    });
    *is_open ^= button.clicked();
    if is_spring && !*is_open {
        summary_ui(ui, row, &readout);
    }
    spring_rows_ui(ui, preset.distance, &mut preset.motion_mut().spring, *is_open);
    playing_rows_ui(ui, preset, *is_open);
    if is_spring && *is_open {
        ui.add_space(4.0);
        readouts_ui(ui, &preset.motion().spring, &readout);
    }
}

fn summary_ui(ui: &Ui, row: Rect, readout: &Readout) {
    let text = match readout.looks_done_secs {
        Some(_) => format!("Looks done in {}", duration_or_never(readout.looks_done_secs)),
        None => "Never looks done".to_owned(),
    };
    let rect =
        ui.painter().label(row.right_center(), Align2::RIGHT_CENTER, &text, Type::Small, Palette::of(ui).subdued);
    let response = ui.interact(rect, ui.scope_id().with("summary"), Sense::hover()).tip(LOOKS_DONE);
    response.widget_info(|| WidgetInfo::labeled(Role::Status, true, &text));
}

fn spring_rows_ui(ui: &mut Ui, distance: f64, spring: &mut Spring, is_open: bool) {
    // Velocity and precision are in the units of the move, so their useful ranges follow its size.
    let (reach, digits) = (significant(20.0 * distance, 1), -distance.log10().round() as i32);
    row_while_wanted(ui, "velocity", is_open || spring.velocity() != 0.0, |ui| {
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
    });
    row_while_wanted(ui, "precision", is_open || spring.chosen_precision().is_some(), |ui| {
        let precision = Slider {
            label: "Precision",
            tooltip: "It stops once it stays this close to the target. The default is 0.1% of the distance.",
            unit: "px",
            scale: Scale::Log,
            range: distance * 1e-5..=distance * 0.05,
            limits: Spring::MIN..=Spring::MAX,
            decimals: digits + 6,
            default: distance / 1000.0,
        };
        let mut units = spring.chosen_precision().unwrap_or(precision.default);
        if precision.show(ui, &mut units) {
            spring.precision = (units != precision.default).then_some(units);
        }
    });
    row_while_wanted(ui, "clamp", is_open || spring.clamp, |ui| {
        switch_row(ui, "Clamp", "Stop dead on reaching the target instead of passing it.", &mut spring.clamp);
    });
}

fn playing_rows_ui(ui: &mut Ui, preset: &mut Preset, is_open: bool) {
    let is_changed = preset.fps != Preset::DEFAULT_FPS;
    row_while_wanted(ui, "refresh rate", is_open || is_changed, |ui| {
        let tooltip = "The screen's frames a second. The exact curve is continuous; libraries step at this rate.";
        let rates = || REFRESH_RATES.map(|fps| (fps, format!("{fps} Hz"), ""));
        let list = |ui: &mut Ui| select(ui, ("Refresh rate", tooltip), &format!("{} Hz", preset.fps), 92.0, rates);
        let (chosen, is_reset) = property(ui, "Screen", tooltip, is_changed, list);
        preset.fps = if is_reset { Preset::DEFAULT_FPS } else { chosen.unwrap_or(preset.fps) };
    });
    let is_changed = preset.distance != Preset::DEFAULT_DISTANCE;
    row_while_wanted(ui, "distance", is_open || is_changed, |ui| {
        let tooltip = "How far the real thing moves. Libraries decide when to stop by distance, so small moves can play differently.";
        let limits = Preset::MIN_DISTANCE..=Preset::MAX_DISTANCE;
        let field = NumberField { label: "Travel distance", unit: "px", tooltip, limits, width: 92.0 };
        if property(ui, "Distance", tooltip, is_changed, |ui| field.show(ui, &mut preset.distance)).1 {
            preset.distance = Preset::DEFAULT_DISTANCE;
        }
    });
}

fn readouts_ui(ui: &mut Ui, spring: &Spring, readout: &Readout) {
    let palette = Palette::of(ui);
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 88.0));
    ui.painter().rect_filled(rect, size::RADIUS + 2.0, palette.field.gamma_multiply(0.6));
    let bounces = readout.bounces.map_or_else(|| "endless".to_owned(), |count| brief(count as f64));
    let cells = [
        (
            "Damping ratio",
            brief(significant(spring.damping_ratio(), 3)),
            "Below 1 it overshoots; at 1 it arrives soonest without; above 1 it creeps.",
        ),
        ("Overshoot", percent(readout.overshoot), "How far it passes the target, as a share of the distance."),
        ("Bounces", bounces, "Swings past the target, either way, before it settles."),
        ("Looks done", duration_or_never(readout.looks_done_secs), LOOKS_DONE),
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
