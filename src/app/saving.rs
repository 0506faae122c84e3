//! The document and its file: saving it, and following what other programs do to it.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::command::Command;
use super::library;
use super::state::document::{Document, Origin};
use super::workspace::Workspace;
use crate::document::Preset;
use crate::document::library::name_from_path;
use crate::text::file::{self, WriteError};
use crate::text::path::file_name;
use crate::ui::Tone;

/// Within the data folder. A preset names its pictures by path, so a pasted one is given a file here.
pub const PASTED_FOLDER: &str = "pasted";

/// What the document's file holds now.
pub enum OnDisk {
    /// As it was saved, or there is no file.
    Unchanged,
    OtherPreset(Box<Preset>),
    NotAPreset,
}

pub fn on_disk(document: &Document) -> OnDisk {
    let Some(path) = document.path().filter(|path| path.is_file()) else { return OnDisk::Unchanged };
    let Ok(decoded) = file::read(path) else { return OnDisk::NotAPreset };
    let Ok((mut preset, _)) = Preset::from_json(&decoded.text) else { return OnDisk::NotAPreset };
    preset.resolve_paths(path);
    if preset.name.is_empty() {
        preset.name.clone_from(&document.saved.name);
    }
    // As text, because a pasted config's 1.0 is read back as 1.
    if preset.to_json() == document.saved.to_json() { OnDisk::Unchanged } else { OnDisk::OtherPreset(Box::new(preset)) }
}

pub fn has_changed_on_disk(document: &Document) -> bool {
    !matches!(on_disk(document), OnDisk::Unchanged)
}

/// A document with no edits follows its file. One with edits asks, and so does Save.
pub fn follow_file(workspace: &mut Workspace) {
    let OnDisk::OtherPreset(mut preset) = on_disk(workspace.document()) else { return };
    let origin = workspace.document().origin.clone();
    if workspace.document().is_dirty() {
        let question = format!("“{}” changed on disk, and you have unsaved edits.", preset.title());
        workspace.toasts.ask(question, "Load the file", Command::Load(origin));
    } else {
        workspace.toasts.add(Tone::Info, format!("“{}” changed on disk and was loaded again.", preset.title()));
        preset.set.choose(preset.set.position(&workspace.preset().motion().name).unwrap_or(0));
        workspace.history.open(Document::new(*preset, origin));
    }
}

pub fn save_to(workspace: &mut Workspace, path: &Path) -> Result<(), WriteError> {
    let outside = gather_linked_files(workspace, path);
    let mut preset = workspace.preset().clone();
    if preset.name.is_empty() || workspace.document().origin == Origin::Builtin(preset.name.clone()) {
        preset.name = name_from_path(path);
    }
    file::write_atomically(path, &preset.saved_at(path).to_json())?;
    finish_saving(workspace, &preset, path);
    if let Some(name) = outside.first().and_then(|path| path.file_name()) {
        let note =
            format!("{} is outside the preset's folder, so put a copy beside it before you send it.", name.display());
        workspace.toasts.add(Tone::Warning, note);
    }
    Ok(())
}

pub fn save_to_library(workspace: &mut Workspace, name: &str) -> Result<(), WriteError> {
    let mut preset = workspace.preset().clone();
    preset.name = workspace.presets.free_name(name);
    let path = workspace.presets.library.add(&preset)?;
    workspace.presets.query.clear();
    finish_saving(workspace, &preset, &path);
    Ok(())
}

fn finish_saving(workspace: &mut Workspace, preset: &Preset, path: &Path) {
    workspace.toasts.withdraw(&Command::Load(workspace.history.current.origin.clone()));
    workspace.history.mark_saved(preset, path);
    library::refresh(workspace);
    workspace.note_recent(path);
    workspace.toasts.clear_errors();
    workspace.toasts.saved(path);
}

/// Copies pasted pictures and frames to beside a preset that is being saved, and gives the files that stay outside its folder.
fn gather_linked_files(workspace: &mut Workspace, preset_path: &Path) -> Vec<PathBuf> {
    let Some(folder) = preset_path.parent().filter(|folder| !folder.starts_with(&workspace.data_folder)) else {
        return Vec::new();
    };
    let pasted = workspace.data_folder.join(PASTED_FOLDER);
    let preset = workspace.preset_mut();
    for image in preset.linked_files().filter(|path| path.starts_with(&pasted)) {
        let copy = folder.join(format!("pasted-{}", file_name(image)));
        if File::open(&image).is_ok_and(|mut source| file::copy_atomically(&copy, &mut source).is_ok()) {
            *image = copy;
        }
    }
    preset.linked_files().filter(|path| !path.starts_with(folder)).map(|path| path.clone()).collect()
}
