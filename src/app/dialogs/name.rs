//! Asking for a preset's name.

use std::path::PathBuf;

use anyhow::bail;
use egui::{Key, Ui};

use crate::app::state::document::Origin;
use crate::app::workspace::Workspace;
use crate::app::{library, saving};
use crate::ui::{Icon, Outcome, focus_and_select, footer_ui, text_field, title_ui};

#[derive(PartialEq, Eq)]
pub enum NamePurpose {
    SaveToLibrary,
    RenameCurrent,
    RenameFile(PathBuf),
}

pub struct NameDialog {
    purpose: NamePurpose,
    name: String,
    error: Option<String>,
    wants_focus: bool,
}

impl NameDialog {
    pub fn new(purpose: NamePurpose, workspace: &Workspace) -> Self {
        let current = &workspace.history.current;
        // A library preset's name and its file go together.
        let purpose = match current.path() {
            Some(path)
                if purpose == NamePurpose::RenameCurrent && workspace.presets.find(&current.origin).is_some() =>
            {
                NamePurpose::RenameFile(path.to_owned())
            }
            _ => purpose,
        };
        let name = match &purpose {
            NamePurpose::RenameFile(path) => workspace
                .presets
                .find(&Origin::File(path.clone()))
                .map_or(&current.preset, |entry| &entry.preset)
                .name
                .clone(),
            NamePurpose::RenameCurrent => current.preset.name.clone(),
            NamePurpose::SaveToLibrary => workspace.presets.free_name(current.preset.title()),
        };
        Self { purpose, name, error: None, wants_focus: true }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Outcome {
        let (title, confirm) = if self.purpose == NamePurpose::SaveToLibrary {
            ("Save to library", "Save")
        } else {
            ("Rename preset", "Rename")
        };
        title_ui(ui, title);
        let field = text_field(ui, "Preset name", Icon::Pencil, "Card pop", &mut self.name);
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            focus_and_select(&field, &self.name);
        }
        let (is_cancelled, is_clicked) = footer_ui(ui, self.error.as_deref(), confirm, |_| ());
        if is_clicked || (field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))) {
            let Err(error) = self.use_name(workspace) else { return Outcome::Closed };
            self.error = Some(format!("{error}."));
            self.wants_focus = true;
        }
        if is_cancelled { Outcome::Closed } else { Outcome::Open }
    }

    fn use_name(&self, workspace: &mut Workspace) -> anyhow::Result<()> {
        match (&self.purpose, self.name.trim()) {
            (_, "") => bail!("Type a name"),
            (NamePurpose::SaveToLibrary, name) => saving::save_to_library(workspace, name)?,
            (NamePurpose::RenameFile(path), name) => library::rename(workspace, path, name)?,
            (NamePurpose::RenameCurrent, name) => name.clone_into(&mut workspace.preset_mut().name),
        }
        Ok(())
    }
}
