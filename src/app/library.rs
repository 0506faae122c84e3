//! Adding to the user's library, and renaming, duplicating, deleting and restoring what is in it.

use std::path::{Path, PathBuf};

use super::App;
use super::command::Command;
use super::document::Origin;
use crate::document::Preset;
use crate::ui::Tone;

impl App {
    pub(super) fn save_to_library(&mut self, name: &str) -> Result<(), String> {
        let mut preset = self.history.current.preset.clone();
        preset.name = self.shelf.free_name(name);
        let path = self.shelf.library.add(&preset).map_err(|error| format!("{error}."))?;
        self.shelf.query.clear();
        self.finish_saving(&preset, &path);
        Ok(())
    }

    pub(super) fn refresh_shelf(&mut self) {
        for problem in self.shelf.refresh() {
            self.toasts.add(Tone::Warning, format!("Left out of the library: {problem}."));
        }
    }

    pub(super) fn rename_file(&mut self, path: &Path, name: &str) -> Result<(), String> {
        let renamed = self.shelf.library.rename(path, name)?;
        self.history.amend(|document| {
            if document.path() == Some(path) {
                document.origin = Origin::File(renamed.clone());
                (document.preset.name, document.saved.name) = (name.to_owned(), name.to_owned());
            }
        });
        self.refresh_shelf();
        Ok(())
    }

    pub(super) fn duplicate(&mut self, origin: &Origin) {
        let Some(mut preset) = self.shelf.find(origin).map(|entry| entry.preset.clone()) else { return };
        if matches!(origin, Origin::Builtin(_)) {
            preset.description.clear();
        }
        preset.name = self.shelf.free_name(&format!("{} copy", preset.name));
        let added = self.shelf.library.add(&preset).map_err(|error| error.to_string());
        if self.after_library_change(added).is_some() {
            self.toasts.add(Tone::Info, format!("Added “{}” to your presets.", preset.name));
        }
    }

    pub(super) fn delete(&mut self, path: &Path) {
        let name =
            self.shelf.find(&Origin::File(path.to_owned())).map(|entry| entry.preset.name.clone()).unwrap_or_default();
        let Some(deleted) = self.after_library_change(self.shelf.library.delete(path)) else { return };
        self.history.amend(|document| {
            if document.path() == Some(path) {
                (document.origin, document.saved) = (Origin::Nowhere, Preset::default());
            }
        });
        self.just_deleted = Some(deleted.clone());
        self.toasts.offer(format!("Deleted “{name}”."), "Restore", Command::Restore(deleted));
    }

    pub(super) fn restore(&mut self, deleted: &Path) {
        self.just_deleted = None;
        self.toasts.withdraw(&Command::Restore(deleted.to_owned()));
        let Some(path) = self.after_library_change(self.shelf.library.restore(deleted)) else { return };
        let restored = self.shelf.find(&Origin::File(path.clone())).map(|entry| entry.preset.clone());
        let current = &self.history.current;
        if let Some(preset) =
            restored.filter(|preset| current.origin == Origin::Nowhere && preset.name == current.preset.name)
        {
            self.history.mark_saved(&preset, &path);
        }
    }

    fn after_library_change(&mut self, outcome: Result<PathBuf, String>) -> Option<PathBuf> {
        self.refresh_shelf();
        outcome.map_err(|error| self.toasts.add(Tone::Error, format!("{error}."))).ok()
    }
}
