//! The modal dialogs. One is open at a time.

mod animation;
mod code;
mod help;
mod name;
mod palette;
mod path;

use egui::{Align, Align2, Color32, Frame, Id, Layout, Modal, RichText, Ui, vec2};

pub use animation::AnimationChoices;
pub use name::NamePurpose;
pub use path::PathPurpose;

use super::App;
use crate::ui::{Button, Palette, Tone, Type, notice, size};

pub enum Dialog {
    Path(path::PathDialog),
    Name(name::NameDialog),
    Palette(palette::PaletteDialog),
    Animation,
    Code,
    Review,
    Changes,
    Shortcuts,
    About,
}

impl Dialog {
    pub fn palette() -> Self {
        Self::Palette(palette::PaletteDialog::default())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Open,
    Closed,
}

impl App {
    pub(super) fn dialog_ui(&mut self, ui: &Ui) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let id = Id::unique(("dialog", std::mem::discriminant(&dialog)));
        let margin = if matches!(dialog, Dialog::Palette(_)) { 8 } else { 18 };
        let window = ui.ctx().content_rect();
        let (width, top) = match dialog {
            Dialog::Code => ((window.width() - 120.0).min(1200.0), 0.07),
            Dialog::Review | Dialog::Changes => (760.0, 0.07),
            Dialog::Shortcuts => (560.0, 0.07),
            Dialog::About => (620.0, 0.07),
            _ => (500.0, 0.14),
        };
        let modal = Modal::new(id)
            .area(Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, window.height() * top)))
            .backdrop_color(Color32::from_black_alpha(if ui.visuals().dark_mode { 140 } else { 60 }))
            .frame(Frame::popup(ui.style()).corner_radius(size::CARD_RADIUS + 2.0).inner_margin(margin));
        let shown = modal.show(ui.ctx(), |ui| {
            ui.set_width(width);
            ui.spacing_mut().item_spacing.y = size::GAP;
            match &mut dialog {
                Dialog::Path(dialog) => self.path_dialog_ui(ui, dialog),
                Dialog::Name(dialog) => self.name_dialog_ui(ui, dialog),
                Dialog::Palette(dialog) => self.palette_ui(ui, dialog),
                Dialog::Animation => self.animation_dialog_ui(ui),
                Dialog::Code => self.code_dialog_ui(ui),
                Dialog::Review => self.review_dialog_ui(ui),
                Dialog::Changes => self.changes_dialog_ui(ui),
                Dialog::Shortcuts => help::shortcuts_ui(ui),
                Dialog::About => help::about_ui(ui),
            }
        });
        if shown.inner == Outcome::Open && !shown.should_close() {
            self.dialog = Some(dialog);
        } else {
            ui.ctx().memory_mut(egui::Memory::stop_text_input);
            ui.ctx().request_repaint();
        }
    }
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
