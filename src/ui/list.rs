//! The pieces of a list in a side panel.

use egui::{Frame, Id, Margin, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};

use super::{Paint, Palette, Type, size};

pub const LIST_ROW_HEIGHT: f32 = 30.0;

/// A row or cell that shows its selection and hover.
pub fn list_item(ui: &Ui, rect: Rect, id: Id, label: &str, is_selected: bool) -> Response {
    let (palette, response) = (Palette::of(ui), ui.interact(rect, id, Sense::click()));
    response.widget_info(|| WidgetInfo::selected(Role::ListBoxOption, true, is_selected, label));
    if is_selected || response.contains_pointer() {
        ui.painter().rect_filled(
            rect,
            size::RADIUS,
            if is_selected { palette.accent.gamma_multiply(0.16) } else { palette.field },
        );
    }
    ui.painter().focus_ring(&response, rect, size::RADIUS, palette);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

pub fn group_title(ui: &mut Ui, title: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 23.0), Sense::hover());
    if ui.is_rect_visible(rect) {
        let text = rect.shrink2(vec2(8.0, 0.0)).translate(vec2(0.0, 2.0));
        ui.painter().label_within(text, title, Type::Small, Palette::of(ui).subdued);
    }
    response
}

/// With a margin of `x` on the left and the right.
pub fn inset<R>(ui: &mut Ui, x: i8, add: impl FnOnce(&mut Ui) -> R) -> R {
    Frame::new().inner_margin(Margin::symmetric(x, 0)).show(ui, add).inner
}
