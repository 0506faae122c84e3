//! The Help menu's dialogs: the shortcuts, and the version and licences.

use std::sync::LazyLock;

use egui::{Align2, Label, RichText, ScrollArea, Ui, vec2};

use crate::app::command::Command;
use crate::ui::{Outcome, Paint, Palette, Type, close_ui, title_ui};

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

/// The notices in rows of one height, so that only those in view are laid out. There are thousands.
static NOTICE_ROWS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    const COLUMNS: usize = 86;
    let mut rows = Vec::new();
    for line in crate::notice::NOTICE.lines() {
        let mut rest = line.trim_end();
        while let Some((limit, _)) = rest.char_indices().nth(COLUMNS) {
            let (row, after) = rest.split_at(rest[..limit].rfind(' ').unwrap_or(limit));
            rows.push(row);
            rest = after.trim_start();
        }
        rows.push(rest);
    }
    rows
});

pub(super) fn about_ui(ui: &mut Ui) -> Outcome {
    const ROW_HEIGHT: f32 = 16.0;
    title_ui(ui, concat!("springlab ", env!("CARGO_PKG_VERSION")));
    ui.label(concat!(env!("CARGO_PKG_DESCRIPTION"), "."));
    let palette = Palette::of(ui);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::vertical().max_height(320.0).min_scrolled_height(320.0).auto_shrink(false);
        area.show_rows(ui, ROW_HEIGHT, NOTICE_ROWS.len(), |ui, shown| {
            for row in &NOTICE_ROWS[shown] {
                let text = match row.strip_prefix("======== ").and_then(|rest| rest.strip_suffix(" ========")) {
                    Some(title) => RichText::new(title).font(Type::Strong.font()).color(palette.strong),
                    None => RichText::new(*row).font(Type::Code.font()).color(palette.subdued),
                };
                ui.add(Label::new(text.line_height(Some(ROW_HEIGHT))).truncate());
            }
        });
    });
    close_ui(ui, "Close")
}
