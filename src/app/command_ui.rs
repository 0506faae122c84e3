//! Menu rows and buttons for commands.

use egui::{Response, Ui};

use super::command::Command;
use crate::ui::{Button, MenuItem};

#[derive(Clone, Copy)]
pub struct Status {
    pub can_run: bool,
    /// `None` unless it is a switch.
    pub is_on: Option<bool>,
}

/// A click closes the menu that it is in.
pub fn menu_item(ui: &mut Ui, command: &Command, status: Status, is_highlighted: bool) -> Response {
    let (label, icon) = command.label_and_icon();
    let item = MenuItem {
        label: &label,
        detail: &command.shortcut_text(ui.ctx()),
        icon: Some(icon),
        is_checked: status.is_on,
        is_disabled: !status.can_run,
        is_highlighted,
    };
    let response = item.show(ui);
    if response.clicked() && egui::containers::menu::is_in_menu(ui) {
        ui.close();
    }
    response
}

pub fn icon_button(ui: &mut Ui, command: &Command, status: Status) -> Response {
    let (label, icon) = command.label_and_icon();
    let shortcut = command.shortcut_text(ui.ctx());
    let tooltip = if shortcut.is_empty() { label.to_string() } else { format!("{label} ({shortcut})") };
    let mut button = Button::icon(icon, &label).tooltip(&tooltip).enabled(status.can_run);
    if let Some(is_on) = status.is_on {
        button = button.toggled(is_on);
    }
    button.show(ui)
}
