//! The export in a wide view, with its lines unwrapped.

use egui::{Align, Layout, Ui, vec2};

use crate::app::command::{Command, Wanted};
use crate::app::exporter::CodeExport;
use crate::app::workspace::Workspace;
use crate::text::number::grouped;
use crate::ui::{Button, Icon, Outcome, Tone, hint, notice, size, title_ui, wide_code_view};

pub fn code_ui(ui: &mut Ui, workspace: &mut Workspace, code: &mut CodeExport) -> Outcome {
    title_ui(ui, code.title_and_extension(workspace).0);
    let prepared = code.prepared(workspace, Wanted::InTab);
    let bytes =
        prepared.export.as_ref().map(|export| format!("{} bytes", grouped(export.code.len()))).unwrap_or_default();
    match prepared.read_wide() {
        Ok(code) => {
            wide_code_view(ui, "Exported code, unwrapped", code, 0.86 * ui.ctx().content_rect().height() - 120.0);
        }
        Err(error) => notice(ui, Tone::Warning, &error.to_string(), |_| ()),
    }
    let buttons = |ui: &mut Ui| {
        let is_copied = Button::new("Copy and close").with_icon(Icon::Copy).primary().show(ui).clicked();
        if is_copied {
            workspace.commands.push(Command::CopyCode(Wanted::InTab));
        }
        let is_closed = Button::new("Close").show(ui).clicked();
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| hint(ui, &bytes));
        is_closed || is_copied
    };
    let row = vec2(ui.available_width(), size::ROW);
    let is_closed = ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), buttons).inner;
    if is_closed { Outcome::Closed } else { Outcome::Open }
}
