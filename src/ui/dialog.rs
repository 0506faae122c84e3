//! The pieces of a modal dialog.

use egui::{Align, Layout, RichText, Ui, vec2};

use super::{Button, Palette, Tone, Type, notice, size};

/// Whether a dialog stays open after this frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Open,
    Closed,
}

pub fn title_ui(ui: &mut Ui, title: &str) {
    ui.label(RichText::new(title).font(Type::Title.font()).color(Palette::of(ui).strong));
}

/// Any error, then Cancel and the confirming button. Returns whether each of those was clicked.
pub fn footer_ui(ui: &mut Ui, error: Option<&str>, confirm: &str, extra: impl FnOnce(&mut Ui)) -> (bool, bool) {
    if let Some(error) = error {
        notice(ui, Tone::Error, error, |_| ());
    }
    ui.add_space(2.0);
    let row =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), size::ROW), Layout::right_to_left(Align::Center), |ui| {
            let is_confirmed = Button::new(confirm).primary().show(ui).clicked();
            let is_cancelled = Button::new("Cancel").show(ui).clicked();
            ui.with_layout(Layout::left_to_right(Align::Center), extra);
            (is_cancelled, is_confirmed)
        });
    row.inner
}

pub fn close_ui(ui: &mut Ui, label: &str) -> Outcome {
    ui.add_space(size::GAP);
    let row = vec2(ui.available_width(), size::ROW);
    let close = |ui: &mut Ui| Button::new(label).show(ui).clicked();
    if ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), close).inner {
        Outcome::Closed
    } else {
        Outcome::Open
    }
}
