//! Asking for a preset's name.

use std::path::PathBuf;

use egui::{Key, Ui};

use super::{Dialog, Outcome, footer_ui, title_ui};
use crate::app::App;
use crate::app::document::Origin;
use crate::ui::{Icon, focus_and_select, text_field};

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

impl App {
    pub(in crate::app) fn ask_for_name(&mut self, purpose: NamePurpose) {
        let current = &self.history.current;
        // A library preset's name and its file go together.
        let purpose = match current.path() {
            Some(path) if purpose == NamePurpose::RenameCurrent && self.shelf.find(&current.origin).is_some() => {
                NamePurpose::RenameFile(path.to_owned())
            }
            _ => purpose,
        };
        let name = match &purpose {
            NamePurpose::RenameFile(path) => {
                self.shelf.find(&Origin::File(path.clone())).map_or(&current.preset, |entry| &entry.preset).name.clone()
            }
            NamePurpose::RenameCurrent => current.preset.name.clone(),
            NamePurpose::SaveToLibrary => self.shelf.free_name(current.preset.title()),
        };
        self.dialog = Some(Dialog::Name(NameDialog { purpose, name, error: None, wants_focus: true }));
    }

    pub(super) fn name_dialog_ui(&mut self, ui: &mut Ui, dialog: &mut NameDialog) -> Outcome {
        let (title, confirm) = if dialog.purpose == NamePurpose::SaveToLibrary {
            ("Save to library", "Save")
        } else {
            ("Rename preset", "Rename")
        };
        title_ui(ui, title);
        let field = text_field(ui, "Preset name", Icon::Pencil, "Card pop", &mut dialog.name);
        if !ui.is_sizing_pass() && std::mem::take(&mut dialog.wants_focus) {
            focus_and_select(&field, &dialog.name);
        }
        let (is_cancelled, is_clicked) = footer_ui(ui, dialog.error.as_deref(), confirm, |_| ());
        if is_clicked || (field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))) {
            let outcome = match (&dialog.purpose, dialog.name.trim()) {
                (_, "") => Err("Type a name.".to_owned()),
                (NamePurpose::SaveToLibrary, name) => self.save_to_library(name),
                (NamePurpose::RenameFile(path), name) => self.rename_file(path, name),
                (NamePurpose::RenameCurrent, name) => {
                    name.clone_into(&mut self.history.current.preset.name);
                    Ok(())
                }
            };
            let Err(error) = outcome else { return Outcome::Closed };
            (dialog.error, dialog.wants_focus) = (Some(error), true);
        }
        if is_cancelled { Outcome::Closed } else { Outcome::Open }
    }
}
