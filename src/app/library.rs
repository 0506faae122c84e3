//! Renaming, duplicating, deleting and restoring the presets in the user's library.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use super::command::Command;
use super::state::document::Origin;
use super::workspace::Workspace;
use crate::document::Preset;
use crate::document::library::LibraryError;
use crate::ui::Tone;

/// Reads the library's folder again.
pub fn refresh(workspace: &mut Workspace) {
    for problem in workspace.presets.refresh() {
        workspace.toasts.add(Tone::Warning, format!("Left out of the library: {problem}."));
    }
}

pub fn rename(workspace: &mut Workspace, path: &Path, name: &str) -> Result<(), LibraryError> {
    let renamed = workspace.presets.library.rename(path, name)?;
    workspace.history.amend(|document| {
        if document.path() == Some(path) {
            document.origin = Origin::File(renamed.clone());
            name.clone_into(&mut document.preset.name);
            name.clone_into(&mut document.saved.name);
        }
    });
    refresh(workspace);
    Ok(())
}

pub fn duplicate(workspace: &mut Workspace, origin: &Origin) {
    let Some(mut preset) = workspace.presets.find(origin).map(|entry| entry.preset.clone()) else { return };
    if matches!(origin, Origin::Builtin(_)) {
        preset.description.clear();
    }
    preset.name = workspace.presets.free_name(&format!("{} copy", preset.name));
    let added = workspace.presets.library.add(&preset);
    if after_change(workspace, added).is_some() {
        workspace.toasts.add(Tone::Info, format!("Added “{}” to your presets.", preset.name));
    }
}

pub fn delete(workspace: &mut Workspace, path: &Path) {
    let entry = workspace.presets.find(&Origin::File(path.to_owned()));
    let name = entry.map(|entry| entry.preset.name.clone()).unwrap_or_default();
    let Some(deleted) = after_change(workspace, workspace.presets.library.delete(path)) else { return };
    workspace.history.amend(|document| {
        if document.path() == Some(path) {
            document.origin = Origin::Nowhere;
            document.saved = Preset::default();
        }
    });
    workspace.just_deleted = Some(deleted.clone());
    workspace.toasts.offer(format!("Deleted “{name}”."), "Restore", Command::Restore(deleted));
}

pub fn restore(workspace: &mut Workspace, deleted: &Path) {
    workspace.just_deleted = None;
    workspace.toasts.withdraw(&Command::Restore(deleted.to_owned()));
    let Some(path) = after_change(workspace, workspace.presets.library.restore(deleted)) else { return };
    // If it was open when it was deleted, and still is, the document has its file back.
    if let Some(entry) = workspace.presets.find(&Origin::File(path.clone()))
        && workspace.document().origin == Origin::Nowhere
        && workspace.preset().name == entry.preset.name
    {
        workspace.history.mark_saved(&entry.preset, &path);
    }
}

/// Lists the library again, and shows the error if there was one.
fn after_change(workspace: &mut Workspace, outcome: Result<PathBuf, impl Display>) -> Option<PathBuf> {
    refresh(workspace);
    outcome.map_err(|error| workspace.toasts.error(error)).ok()
}
