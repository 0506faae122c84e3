//! A pattern's small picture over its name, as the sidebar and the gallery show it.

use egui::{Align2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::stage::gallery::Pattern;
use crate::stage::sketch;
use crate::ui::{Paint, Palette, Tip, Type, size};

pub const NAME_HEIGHT: f32 = 20.0;

pub fn pattern_tile(ui: &Ui, rect: Rect, pattern: &Pattern, is_shown: bool) -> Response {
    let (palette, painter) = (Palette::of(ui), ui.painter());
    let response = ui.interact(rect, ui.scope_id().with(pattern.name), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::ListBoxOption, true, is_shown, pattern.name));
    let picture = rect.with_max_y(rect.bottom() - NAME_HEIGHT);
    painter.rect_filled(picture, size::RADIUS, if response.hovered() { palette.hover } else { palette.field });
    sketch::paint(painter, picture, pattern.sketch, palette);
    if is_shown {
        painter.rect_stroke(picture, size::RADIUS, Stroke::new(1.5, palette.accent), StrokeKind::Inside);
    }
    let ink = if is_shown || response.hovered() { palette.strong } else { palette.text };
    painter.label(picture.center_bottom() + vec2(0.0, 10.0), Align2::CENTER_CENTER, pattern.name, Type::Small, ink);
    painter.focus_ring(&response, rect.expand(2.0), size::RADIUS + 2.0, palette);
    response.tip(pattern.summary)
}
