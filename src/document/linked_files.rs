//! The model, images, frames, recording and hand-off folder that a preset names. In a file they are relative to it, so that a folder can be moved whole.

use std::path::{Component, Path, PathBuf};

use super::preset::Preset;
use crate::text::path::{canonical, is_same_file};

/// Absolute, and without `..`.
fn folder_of(preset_path: &Path) -> PathBuf {
    let path = joined(Path::new(""), &std::path::absolute(preset_path).unwrap_or_default());
    path.parent().map(Path::to_owned).unwrap_or_default()
}

/// `path` from `folder`, without `..`.
fn joined(folder: &Path, path: &Path) -> PathBuf {
    let mut whole = folder.to_owned();
    for part in path.components().filter(|part| *part != Component::CurDir) {
        if part == Component::ParentDir {
            whole.pop();
        } else {
            whole.push(part);
        }
    }
    whole
}

/// The file that a preset in `folder` means by `written`: the first of several candidates that exists.
fn find(written: &Path, folder: &Path) -> PathBuf {
    let text = written.to_string_lossy();
    let parts: Vec<&str> = text.split(['/', '\\']).filter(|part| !matches!(*part, "" | "..")).collect();
    // A preset may also hold an absolute path from another machine, or one relative to the working folder.
    let tails = (0..parts.len()).map(|skipped| folder.join(parts[skipped..].iter().collect::<PathBuf>()));
    // The two differ where the folder is reached through a link.
    let mut places =
        [joined(folder, written), folder.join(written)].into_iter().chain(std::path::absolute(written)).chain(tails);
    places.find(|place| place.is_file()).unwrap_or_else(|| joined(folder, written))
}

/// With slashes, which every system reads. `None` if `path` is on another drive.
fn relative(path: &Path, folder: &Path) -> Option<PathBuf> {
    if path.components().next() != folder.components().next() {
        return None;
    }
    let mut relative_path = pathdiff::diff_paths(joined(Path::new(""), path), folder)?;
    // From a linked folder, `..` leads up from where the folder really is.
    if path.is_file() && folder.is_dir() && !is_same_file(&folder.join(&relative_path), path) {
        relative_path = pathdiff::diff_paths(canonical(path).ok()?, canonical(folder).ok()?)
            .filter(|relative_path| relative_path.is_relative())?;
    }
    let parts: Vec<_> = relative_path.iter().map(|part| part.to_string_lossy()).collect();
    Some(if parts.is_empty() { ".".into() } else { parts.join("/").into() })
}

fn is_in_home(path: &Path) -> bool {
    std::env::home_dir().is_some_and(|home| path.starts_with(home))
}

impl Preset {
    pub fn linked_files(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        self.stages.files_mut().into_iter()
    }

    pub fn linked_paths(&self) -> Vec<PathBuf> {
        self.clone().linked_files().map(|path| path.clone()).collect()
    }

    /// For a preset that was read from `path`.
    pub fn resolve_paths(&mut self, path: &Path) {
        let folder = folder_of(path);
        for linked in self.linked_files() {
            *linked = find(linked, &folder);
        }
        self.handoff.folder = self.handoff.folder.take().map(|written| joined(&folder, &written));
    }

    /// For a preset that has no folder, as a pasted one has none: takes the files of the same names from `other`.
    pub fn resolve_paths_like(&mut self, mut other: Self) {
        self.handoff.folder = None;
        for linked in self.linked_files().filter(|path| !path.is_file()) {
            if let Some(known) = other.linked_files().find(|known| known.file_name() == linked.file_name()) {
                linked.clone_from(known);
            }
        }
    }

    /// As it is stored in a file at `path`.
    pub fn saved_at(&self, path: &Path) -> Self {
        let (mut preset, folder) = (self.clone(), folder_of(path));
        for linked in preset.linked_files() {
            if let Some(relative_path) = relative(linked, &folder) {
                *linked = relative_path;
            }
        }
        preset.handoff.folder = self.handoff.folder.as_ref().map(|own| relative(own, &folder).unwrap_or(own.clone()));
        preset
    }

    /// As it is passed on to someone else. Each path starts from the first of `preset_files` from which it need not name
    /// the user's home folder; failing that, it is the bare file name, and the hand-off folder is forgotten.
    pub fn shared_from<'a>(&self, preset_files: impl IntoIterator<Item = &'a Path>) -> Self {
        let folders: Vec<PathBuf> = preset_files.into_iter().map(folder_of).collect();
        let mut preset = self.clone();
        let shared = |path: &Path| {
            let mut starts = folders.iter().filter(|folder| is_in_home(folder) || !is_in_home(path));
            starts.find_map(|folder| relative(path, folder))
        };
        for linked in preset.linked_files().filter(|path| path.is_absolute()) {
            *linked = shared(linked).unwrap_or_else(|| linked.file_name().unwrap_or_default().into());
        }
        preset.handoff.folder = self.handoff.folder.as_deref().and_then(shared);
        preset
    }
}
