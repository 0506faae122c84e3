//! A row of settings: a label, a control and a reset button.

use egui::{Align, Layout, Role, Sense, Ui, WidgetInfo, lerp, pos2, vec2};

use super::{Button, Icon, Paint, Palette, Tip, Type, region, size};

/// A row with a label in the label column. If `is_changed`, a reset button stands beside the label; returns
/// whether it was clicked.
pub fn property<R>(
    ui: &mut Ui,
    label: &str,
    tooltip: &str,
    is_changed: bool,
    add: impl FnOnce(&mut Ui) -> R,
) -> (R, bool) {
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
    let (label_rect, value_rect) = row.split_left_right_at_x(row.left() + size::LABEL_WIDTH);
    let (text_rect, reset_rect) = label_rect.split_left_right_at_x(label_rect.right() - 20.0);
    ui.painter().label_within(
        if is_changed { text_rect.with_max_x(text_rect.right() + 4.0) } else { label_rect },
        label,
        Type::Body,
        Palette::of(ui).text,
    );
    ui.interact(text_rect, ui.scope_id().with(("label", label)), Sense::hover()).tip(tooltip);
    let result = region(ui, value_rect, Layout::left_to_right(Align::Center), add);
    // Always made, so that the ids of the rows below do not change in the middle of a drag.
    let is_reset = region(ui, reset_rect, Layout::left_to_right(Align::Center), |ui| {
        is_changed
            && Button::icon(Icon::RotateCcw, &format!("Reset {}", label.to_lowercase())).tiny().show(ui).clicked()
    });
    (result, is_reset)
}

/// A labelled row with an on/off switch.
pub fn switch_row(ui: &mut Ui, label: &str, tooltip: &str, is_on: &mut bool) {
    property(ui, label, tooltip, false, |ui| {
        let palette = Palette::of(ui);
        let (rect, response) = ui.allocate_exact_size(vec2(30.0, 18.0), Sense::click());
        *is_on ^= response.clicked();
        response.widget_info(|| WidgetInfo::selected(Role::Switch, ui.is_enabled(), *is_on, label));
        let travel = ui.ctx().animate_bool_responsive(response.id, *is_on);
        ui.painter().rect_filled(rect, 9.0, palette.subdued.gamma_multiply(0.4).lerp_to_gamma(palette.accent, travel));
        let knob = pos2(lerp(rect.left() + 9.0..=rect.right() - 9.0, travel), rect.center().y);
        ui.painter().circle_filled(knob, 6.5, palette.on_accent);
        ui.painter().focus_ring(&response, rect.expand(3.0), 12.0, palette);
        response.tip(tooltip);
    });
}
