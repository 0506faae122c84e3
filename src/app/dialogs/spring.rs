//! Asking for the name of a spring of the set, and what it is for.

use egui::{Key, Ui};

use crate::app::workspace::Workspace;
use crate::ui::{Icon, Outcome, focus_and_select, footer_ui, hint, text_field, title_ui};

pub struct SpringDialog {
    /// As the set has it now. The file may be loaded again while the dialog is open, so a place would not do.
    old_name: String,
    name: String,
    description: String,
    error: Option<String>,
    wants_focus: bool,
}

impl SpringDialog {
    pub fn new(workspace: &Workspace, index: usize) -> Self {
        let motion = workspace.preset().set.entries()[index].motion.clone();
        let (name, description) = (motion.name, motion.description);
        Self { old_name: name.clone(), name, description, error: None, wants_focus: true }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Outcome {
        let Some(index) = workspace.preset().set.position(&self.old_name) else { return Outcome::Closed };
        title_ui(ui, "Name and purpose");
        let name = text_field(ui, "Spring name", Icon::Pencil, "press", &mut self.name);
        let purpose = text_field(ui, "What it is for", Icon::TextAlignStart, "What it is for", &mut self.description);
        hint(ui, "The code gets the name, and the line under it as a comment.");
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            focus_and_select(&name, &self.name);
        }
        let (is_cancelled, is_clicked) = footer_ui(ui, self.error.as_deref(), "Done", |_| ());
        let is_entered = (name.lost_focus() || purpose.lost_focus()) && ui.input(|input| input.key_pressed(Key::Enter));
        if is_clicked || is_entered {
            let Err(error) = workspace.history.current.rename_spring(index, self.name.trim()) else {
                let description = &mut workspace.preset_mut().set.entry_mut(index).motion.description;
                self.description.trim().clone_into(description);
                return Outcome::Closed;
            };
            self.error = Some(format!("{error}."));
            self.wants_focus = true;
        }
        if is_cancelled { Outcome::Closed } else { Outcome::Open }
    }
}
