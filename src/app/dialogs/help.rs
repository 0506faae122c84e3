//! The Help menu's dialogs: the shortcuts, and the version and licences.

use egui::{Align2, ScrollArea, Ui, vec2};

use super::{Outcome, close_ui, title_ui};
use crate::app::command::Command;
use crate::ui::{Paint, Palette, Type, hint};

pub(super) fn shortcuts_ui(ui: &mut Ui) -> Outcome {
    title_ui(ui, "Keyboard shortcuts");
    let keyed = Command::fixed().filter(|command| !matches!(command, Command::ShowStage(_)));
    let row = |command: Command| {
        (command.label_and_icon().0.trim_end_matches('…').to_owned(), command.shortcut_text(ui.ctx()))
    };
    let mut rows: Vec<(String, String)> = keyed.map(row).filter(|(_, keys)| !keys.is_empty()).collect();
    let others = [("The first nine stages", "1 to 9"), ("Move the focus", "Tab"), ("Let the focus go", "Esc")];
    rows.extend(others.map(|(label, keys)| (label.to_owned(), keys.to_owned())));
    let palette = Palette::of(ui);
    ui.spacing_mut().item_spacing = vec2(28.0, 0.0);
    ui.columns(2, |columns| {
        for (ui, rows) in columns.iter_mut().zip(rows.chunks(rows.len().div_ceil(2))) {
            for (label, keys) in rows {
                let (_, row) = ui.allocate_space(vec2(ui.available_width(), 23.0));
                ui.painter().label_within(row, label, Type::Body, palette.text);
                ui.painter().label(row.right_center(), Align2::RIGHT_CENTER, keys, Type::Small, palette.subdued);
            }
        }
    });
    close_ui(ui, "Close")
}

pub(super) fn about_ui(ui: &mut Ui) -> Outcome {
    title_ui(ui, concat!("springlab ", env!("CARGO_PKG_VERSION")));
    ui.label(concat!(env!("CARGO_PKG_DESCRIPTION"), "."));
    ScrollArea::vertical().max_height(300.0).min_scrolled_height(300.0).show(ui, |ui| {
        for paragraph in crate::NOTICE.split("\n\n") {
            hint(ui, paragraph.replace('\n', " ").trim().trim_matches(['=', '-', ' ']));
        }
    });
    close_ui(ui, "Close")
}
