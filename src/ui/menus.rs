//! Menu rows and drop-down lists.

use egui::{Align2, Popup, Rect, Response, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::{Icon, Paint, Palette, Tip, Type, size};

#[must_use]
#[derive(Default)]
pub struct MenuItem<'a> {
    pub label: &'a str,
    /// Quiet text on the right: a shortcut or a note.
    pub detail: &'a str,
    pub icon: Option<Icon>,
    pub is_checked: Option<bool>,
    pub is_disabled: bool,
    /// The row that Enter would choose.
    pub is_highlighted: bool,
}

impl MenuItem<'_> {
    pub fn show(self, ui: &mut Ui) -> Response {
        let palette = Palette::of(ui);
        let sense = if self.is_disabled { Sense::hover() } else { Sense::click() };
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), size::ROW), sense);
        response.widget_info(|| WidgetInfo {
            selected: self.is_checked,
            ..WidgetInfo::labeled(Role::MenuItem, !self.is_disabled, self.label)
        });
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        if !ui.is_rect_visible(rect) {
            return response;
        }
        let painter = ui.painter();
        let is_lit = self.is_highlighted || response.has_focus() || (response.hovered() && !self.is_disabled);
        if is_lit {
            painter.rect_filled(rect, size::RADIUS, palette.hover);
        }
        let icon = if self.is_checked == Some(true) {
            Some((Icon::Check, palette.accent))
        } else {
            self.icon.map(|icon| (icon, palette.subdued))
        };
        if let Some((icon, colour)) = icon {
            painter.icon(rect.left_center() + vec2(15.0, 0.0), icon, 13.0, colour);
        }
        let detail = painter.label(
            rect.right_center() - vec2(size::GAP, 0.0),
            Align2::RIGHT_CENTER,
            self.detail,
            Type::Small,
            palette.subdued,
        );
        let ink = if self.is_disabled { palette.subdued.gamma_multiply(0.7) } else { palette.strong };
        painter.label_within(
            rect.with_min_x(rect.left() + 30.0).with_max_x(detail.left() - 4.0),
            self.label,
            Type::Body,
            ink,
        );
        response
    }
}

/// The menu that `button` opens. A click on a row closes it.
pub fn dropdown(button: &Response, width: f32, add_items: impl FnOnce(&mut Ui)) {
    Popup::menu(button).gap(4.0).show(|ui| {
        ui.set_width(width);
        ui.spacing_mut().item_spacing.y = 0.0;
        // All the room there is on its roomier side.
        let (window, button) = (ui.ctx().content_rect(), button.rect);
        let height = (window.bottom() - button.bottom()).max(button.top() - window.top()) - 26.0;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, add_items);
    });
}

/// A drop-down that shows `current`. `options` gives each value with its label and a note; returns the one chosen.
pub fn select<T, Options: IntoIterator<Item = (T, String, &'static str)>>(
    ui: &mut Ui,
    about: (&str, &str),
    current: &str,
    width: f32,
    options: impl FnOnce() -> Options,
) -> Option<T> {
    select_with_more(ui, about, current, width, (options, |_| true), |_| ())
}

/// The same, with the uncommon options behind "More", and `footer` under them.
pub fn select_with_more<T, Options: IntoIterator<Item = (T, String, &'static str)>>(
    ui: &mut Ui,
    (label, tooltip): (&str, &str),
    current: &str,
    width: f32,
    (options, is_common): (impl FnOnce() -> Options, fn(&T) -> bool),
    footer: impl FnOnce(&mut Ui),
) -> Option<T> {
    let palette = Palette::of(ui);
    let (_, rect) = ui.allocate_space(vec2(width, size::ROW));
    let response = ui.interact(rect, ui.scope_id().with(("select", label)), Sense::click()).tip(tooltip);
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(current.to_owned()),
        ..WidgetInfo::labeled(Role::ComboBox, ui.is_enabled(), label)
    });
    let painter = ui.painter();
    painter.rect_filled(rect, size::RADIUS, if response.hovered() { palette.hover } else { palette.field });
    let text_rect = Rect::from_x_y_ranges(rect.left() + 9.0..=rect.right() - 20.0, rect.y_range());
    painter.label_within(text_rect, current, Type::Body, palette.strong);
    painter.icon(rect.right_center() - vec2(13.0, 0.0), Icon::ChevronDown, 12.0, palette.subdued);
    painter.focus_ring(&response, rect, size::RADIUS, palette);
    if !response.clicked() && !Popup::is_id_open(ui.ctx(), Popup::default_response_id(&response)) {
        return None;
    }
    let options: Vec<_> = options().into_iter().collect();
    let needed = |(_, text, note): &(T, String, &str)| {
        painter.width_of(text, Type::Body) + painter.width_of(note, Type::Small) + 60.0
    };
    let (mut chosen, id) = (None, response.id.with("more"));
    let shows_all = !response.clicked() && ui.data(|data| data.get_temp(id)).unwrap_or(false);
    ui.data_mut(|data| data.insert_temp(id, shows_all));
    dropdown(&response, options.iter().map(needed).fold(width - 12.0, f32::max), |ui| {
        let (mut listed, rare): (Vec<_>, Vec<_>) =
            options.into_iter().partition(|(value, text, _)| is_common(value) || text == current);
        let has_more = !shows_all && !rare.is_empty();
        if shows_all {
            listed.extend(rare);
        }
        for (value, text, note) in listed {
            if (MenuItem { label: &text, detail: note, is_checked: Some(text == current), ..MenuItem::default() })
                .show(ui)
                .clicked()
            {
                chosen = Some(value);
                ui.close();
            }
        }
        if has_more && (MenuItem { label: "More", is_checked: Some(false), ..MenuItem::default() }).show(ui).clicked() {
            ui.data_mut(|data| data.insert_temp(id, true));
        }
        footer(ui);
    });
    // Any click closes a menu, so a click on "More" has to open it again.
    if !shows_all && ui.data(|data| data.get_temp(id)) == Some(true) {
        Popup::open_id(ui.ctx(), Popup::default_response_id(&response));
    }
    chosen
}
