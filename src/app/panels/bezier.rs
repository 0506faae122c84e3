//! An easing's picture, with handles if it is a cubic Bézier.

use egui::{CursorIcon, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use crate::motion::{CubicBezier, Easing};
use crate::text::number::round_to;
use crate::ui::{Axis, Palette, Plot, Tip, checked_text, size};

pub fn bezier_ui(ui: &mut Ui, easing: &mut Easing) {
    let palette = Palette::of(ui);
    let (id, rect) = ui.allocate_space(vec2(ui.available_width(), 176.0));
    let plot = Plot { rect: rect.shrink2(vec2(46.0, 10.0)), x: Axis::up_to(1.0), y: Axis { min: -0.6, max: 1.6 } };
    let handle_point = |curve: CubicBezier, index: usize| {
        plot.rect.clamp(plot.screen_from(curve.0[2 * index], curve.0[2 * index + 1]))
    };
    for (index, label) in ["First handle", "Second handle"].into_iter().enumerate() {
        let Some(mut curve) = easing.as_bezier() else { break };
        let response = ui.interact(
            Rect::from_center_size(handle_point(curve, index), Vec2::splat(22.0)),
            id.with(index),
            Sense::DRAG,
        );
        response.widget_info(|| WidgetInfo::labeled(Role::Figure, true, label));
        let response = response.on_hover_and_drag_cursor(CursorIcon::Move);
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.drag_delta() != Vec2::ZERO) {
            curve.0[2 * index..][..2]
                .copy_from_slice(&plot.value_from(plot.rect.clamp(pointer)).map(|value| round_to(value, 2)));
            *easing = Easing::Bezier(curve);
        }
    }

    let painter = ui.painter().with_clip_rect(rect);
    painter.rect(rect, size::RADIUS + 2.0, palette.canvas, Stroke::new(1.0, palette.line), StrokeKind::Inside);
    let corners = [plot.screen_from(0.0, 0.0), plot.screen_from(1.0, 1.0)];
    painter.rect_stroke(
        Rect::from_two_pos(corners[0], corners[1]),
        0.0,
        Stroke::new(1.0, palette.hover),
        StrokeKind::Middle,
    );
    let points = (0..=120).map(|step| f64::from(step) / 120.0).map(|t| (t, easing.at(t)));
    painter.line(plot.trace(points), Stroke::new(2.0, palette.accent));
    if let Some(curve) = easing.as_bezier() {
        for (index, corner) in corners.into_iter().enumerate() {
            painter.line_segment([corner, handle_point(curve, index)], Stroke::new(1.0, palette.subdued));
            painter.circle(handle_point(curve, index), 5.0, palette.on_accent, Stroke::new(1.5, palette.accent));
        }
    }

    let shown = easing.as_bezier().map_or_else(|| easing.to_string(), |curve| format!("cubic-bezier({curve})"));
    let (typed, response) = checked_text(ui, "Easing", ui.available_width(), (&shown, ""), |text| {
        Ok(text.parse::<Easing>().or_else(|error| format!("cubic-bezier({text})").parse().or(Err(error)))?)
    });
    response.tip("Type or paste a cubic-bezier(), its four numbers, or an easing's name");
    *easing = typed.unwrap_or(*easing);
}
