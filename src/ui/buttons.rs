//! Buttons and segmented controls.

use egui::{Align2, Color32, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::{Icon, Paint, Palette, Tip, Type, size};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    /// No fill until hovered.
    Bare,
    Filled,
    Primary,
}

#[must_use]
pub struct Button<'a> {
    label: &'a str,
    icon: Option<Icon>,
    shows_label: bool,
    tooltip: Option<&'a str>,
    look: Look,
    is_on: Option<bool>,
    height: f32,
    is_enabled: bool,
}

impl<'a> Button<'a> {
    pub fn new(label: &'a str) -> Self {
        Self {
            label,
            icon: None,
            shows_label: true,
            tooltip: None,
            look: Look::Filled,
            is_on: None,
            height: size::ROW,
            is_enabled: true,
        }
    }

    /// The label is for its tooltip and for screen readers.
    pub fn icon(icon: Icon, label: &'a str) -> Self {
        Self { icon: Some(icon), shows_label: false, tooltip: Some(label), look: Look::Bare, ..Self::new(label) }
    }

    pub fn with_icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn tooltip(self, tooltip: &'a str) -> Self {
        Self { tooltip: Some(tooltip), ..self }
    }

    pub fn bare(self) -> Self {
        Self { look: Look::Bare, ..self }
    }

    pub fn primary(self) -> Self {
        Self { look: Look::Primary, ..self }
    }

    pub fn toggled(self, is_on: bool) -> Self {
        Self { is_on: Some(is_on), ..self }
    }

    pub fn tiny(self) -> Self {
        Self { height: 18.0, ..self }
    }

    pub fn small(self) -> Self {
        Self { height: 22.0, ..self }
    }

    pub fn large(self) -> Self {
        Self { height: 32.0, ..self }
    }

    pub fn enabled(self, is_enabled: bool) -> Self {
        Self { is_enabled, ..self }
    }

    fn icon_room(&self) -> f32 {
        if self.icon.is_some() { 19.0 } else { 0.0 }
    }

    pub fn width(&self, ui: &Ui) -> f32 {
        if self.shows_label {
            ui.painter().width_of(self.label, Type::Body) + self.icon_room() + 20.0
        } else {
            self.height
        }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let (palette, width, icon_room) = (Palette::of(ui), self.width(ui), self.icon_room());
        let is_enabled = self.is_enabled && ui.is_enabled();
        let (rect, response) =
            ui.allocate_exact_size(vec2(width, self.height), if is_enabled { Sense::click() } else { Sense::hover() });
        response.widget_info(|| WidgetInfo {
            selected: self.is_on,
            ..WidgetInfo::labeled(Role::Button, is_enabled, self.label)
        });
        if ui.is_rect_visible(rect) {
            let is_hovered = response.hovered() && is_enabled;
            let (fill, ink) = match self.look {
                _ if self.is_on == Some(true) => {
                    (palette.accent.gamma_multiply(if is_hovered { 0.28 } else { 0.18 }), palette.accent)
                }
                Look::Primary if is_hovered => {
                    (palette.accent.lerp_to_gamma(palette.on_accent, 0.14), palette.on_accent)
                }
                Look::Primary => (palette.accent, palette.on_accent),
                _ if is_hovered => (palette.hover, palette.strong),
                Look::Filled => (palette.field, palette.text),
                Look::Bare => (Color32::TRANSPARENT, if self.shows_label { palette.text } else { palette.subdued }),
            };
            let mut painter = ui.painter().clone();
            painter.multiply_opacity(if self.is_enabled { 1.0 } else { 0.45 });
            let radius = if self.height > size::ROW { self.height / 2.0 } else { size::RADIUS };
            // The outline sets it off from a tinted notice.
            let outline = if self.look == Look::Filled {
                Stroke::new(1.0, palette.subdued.gamma_multiply(0.22))
            } else {
                Stroke::NONE
            };
            painter.rect(rect, radius, fill, outline, StrokeKind::Inside);
            if let Some(icon) = self.icon {
                let centre = if self.shows_label { rect.left_center() + vec2(16.0, 0.0) } else { rect.center() };
                painter.icon(centre, icon, (0.6 * self.height).round().min(14.0), ink);
            }
            if self.shows_label {
                painter.label(
                    rect.left_center() + vec2(10.0 + icon_room, 0.0),
                    Align2::LEFT_CENTER,
                    self.label,
                    Type::Body,
                    ink,
                );
            }
            painter.focus_ring(
                &response,
                if self.look == Look::Primary { rect.expand(3.0) } else { rect },
                radius,
                palette,
            );
        }
        match self.tooltip {
            Some(tooltip) => response.tip(tooltip),
            None => response,
        }
    }
}

/// One of a few, side by side. Each option is a value, a label and a tooltip.
pub fn segmented<T: Copy + PartialEq>(ui: &mut Ui, width: f32, value: &mut T, options: &[(T, &str, &str)]) -> bool {
    let palette = Palette::of(ui);
    let (id, rect) = ui.allocate_space(vec2(width, size::ROW));
    ui.painter().rect_filled(rect, size::RADIUS + 1.0, palette.field);
    let widths: Vec<f32> = options.iter().map(|(_, label, _)| ui.painter().width_of(label, Type::Body)).collect();
    let padding = (width - 4.0 - widths.iter().sum::<f32>()) / options.len() as f32;
    let (before, mut left) = (*value, rect.left() + 2.0);
    for (&(option, label, tooltip), text_width) in options.iter().zip(widths) {
        let cell = Rect::from_x_y_ranges(left..=left + text_width + padding, rect.y_range().shrink(2.0));
        left = cell.right();
        let response = ui.interact(cell, id.with(label), Sense::click()).tip(tooltip);
        if response.clicked() {
            *value = option;
        }
        let is_selected = before == option;
        response.widget_info(|| WidgetInfo::selected(Role::RadioButton, ui.is_enabled(), is_selected, label));
        if is_selected {
            ui.painter().rect_filled(cell, size::RADIUS - 1.0, palette.raised);
        }
        let ink = if is_selected || response.hovered() { palette.strong } else { palette.subdued };
        ui.painter().label(cell.center(), Align2::CENTER_CENTER, label, Type::Body, ink);
        ui.painter().focus_ring(&response, cell, size::RADIUS - 1.0, palette);
    }
    if *value != before {
        ui.ctx().request_repaint();
    }
    *value != before
}

/// Unfolds and folds what `label` names.
pub fn fold_button(ui: &mut Ui, label: &str, tooltip: &str, is_open: bool) -> Response {
    let icon = if is_open { Icon::ChevronDown } else { Icon::ChevronRight };
    let response = Button::new(label).with_icon(icon).bare().small().tooltip(tooltip).show(ui);
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_expanded(is_open));
    response
}

/// Tabs of which none need be open: a click on the open one folds it. Each is a value, a label and a tooltip.
pub fn folding_tabs<T: Copy + PartialEq>(ui: &mut Ui, open: &mut Option<T>, tabs: &[(T, &str, &str)]) {
    let palette = Palette::of(ui);
    let (id, row) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
    let width = row.width() / tabs.len() as f32;
    for (index, &(tab, label, tooltip)) in tabs.iter().enumerate() {
        let cell = Rect::from_min_size(row.min + vec2(width * index as f32, 0.0), vec2(width - 2.0, size::ROW));
        let (response, is_open) = (ui.interact(cell, id.with(label), Sense::click()).tip(tooltip), *open == Some(tab));
        response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_open, label));
        if response.clicked() {
            *open = (!is_open).then_some(tab);
            ui.ctx().request_repaint();
        }
        if is_open || response.hovered() {
            ui.painter().rect_filled(cell, size::RADIUS, if is_open { palette.field } else { palette.hover });
        }
        let (icon, ink) =
            if is_open { (Icon::ChevronDown, palette.strong) } else { (Icon::ChevronRight, palette.text) };
        ui.painter().icon(cell.left_center() + vec2(16.0, 0.0), icon, 13.0, ink);
        ui.painter().label_within(cell.with_min_x(cell.left() + 29.0), label, Type::Body, ink);
        ui.painter().focus_ring(&response, cell, size::RADIUS, palette);
    }
}
