//! The export in a wide view, with its lines unwrapped.

use egui::{Align, Layout, Ui, vec2};

use super::{Outcome, title_ui};
use crate::app::App;
use crate::app::command::Command;
use crate::ui::{Button, Icon, Tone, notice, size, wide_code_view};

impl App {
    pub(super) fn code_dialog_ui(&mut self, ui: &mut Ui) -> Outcome {
        title_ui(ui, self.export_title_and_extension().0);
        match self.prepared_export().read_wide() {
            Ok(code) => {
                wide_code_view(ui, "Exported code, unwrapped", code, 0.86 * ui.ctx().content_rect().height() - 120.0);
            }
            Err(error) => notice(ui, Tone::Warning, &error.to_string(), |_| ()),
        }
        let buttons = |ui: &mut Ui| {
            let is_copied = Button::new("Copy and close").with_icon(Icon::Copy).primary().show(ui).clicked();
            self.commands.extend(is_copied.then_some(Command::CopyCode));
            Button::new("Close").show(ui).clicked() || is_copied
        };
        let row = vec2(ui.available_width(), size::ROW);
        let is_closed = ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), buttons).inner;
        if is_closed { Outcome::Closed } else { Outcome::Open }
    }
}
