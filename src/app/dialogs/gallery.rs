//! Every interface pattern, as a small picture.

use egui::{FocusDirection, Key, Rect, Ui, vec2};

use crate::app::command::Command;
use crate::app::pattern_tile::{NAME_HEIGHT, pattern_tile};
use crate::app::workspace::Workspace;
use crate::stage::gallery::GROUPS;
use crate::ui::{Button, Icon, Outcome, heading, hint, size};

pub const WIDTH: f32 = 760.0;
const PICTURE_HEIGHT: f32 = 72.0;

pub fn gallery_ui(ui: &mut Ui, workspace: &mut Workspace) -> Outcome {
    let is_closed = heading(ui, "Try the spring on a pattern", |ui| Button::icon(Icon::X, "Close").show(ui).clicked());
    let (shown, mut chosen) = (workspace.pattern(), None);
    // The first press of an arrow key starts from the pattern on show.
    let arrows = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];
    let mut wants_focus = ui.memory(|memory| memory.focused().is_none())
        && ui.input(|input| arrows.iter().any(|key| input.key_pressed(*key)));
    ui.spacing_mut().item_spacing.y = 5.0;
    for (title, patterns) in &GROUPS {
        hint(ui, title);
        let (_, row) = ui.allocate_space(vec2(ui.available_width(), PICTURE_HEIGHT + NAME_HEIGHT + 4.0));
        let pitch = (row.width() + size::GAP) / patterns.len() as f32;
        for (index, pattern) in patterns.iter().enumerate() {
            let corner = row.min + vec2(pitch * index as f32, 0.0);
            let rect = Rect::from_min_size(corner, vec2(pitch - size::GAP, PICTURE_HEIGHT + NAME_HEIGHT));
            let tile = pattern_tile(ui, rect, pattern, shown == Some(pattern));
            if wants_focus && shown.is_none_or(|shown| shown == pattern) {
                tile.request_focus();
                ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
                wants_focus = false;
            }
            if tile.clicked() {
                chosen = Some(pattern);
            }
        }
    }
    workspace.commands.extend(chosen.map(Command::ShowPattern));
    if is_closed || chosen.is_some() { Outcome::Closed } else { Outcome::Open }
}
