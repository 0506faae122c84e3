//! The model, images and recording that a preset names. In a file they are relative to it, so that a folder can be moved whole.

use std::path::{Component, Path, PathBuf};

use super::document::Preset;

/// A file that is further away than this many folders up is no part of the same project.
const MOST_STEPS_UP: usize = 2;

fn folder_of(preset_path: &Path) -> PathBuf {
    std::path::absolute(preset_path).ok().and_then(|path| path.parent().map(Path::to_owned)).unwrap_or_default()
}

/// `path` from `folder`, without `..`.
fn joined(folder: &Path, path: &Path) -> PathBuf {
    let mut whole = folder.to_owned();
    for part in path.components().filter(|part| *part != Component::CurDir) {
        if part == Component::ParentDir { _ = whole.pop() } else { whole.push(part) }
    }
    whole
}

fn find(written: &Path, folder: &Path) -> PathBuf {
    let text = written.to_string_lossy();
    let parts: Vec<&str> = text.split(['/', '\\']).filter(|part| !matches!(*part, "" | "..")).collect();
    // Earlier releases wrote absolute paths, and took relative ones from the working folder.
    let tails = (0..parts.len()).map(|skipped| folder.join(parts[skipped..].iter().collect::<PathBuf>()));
    let mut places = [joined(folder, written)].into_iter().chain(std::path::absolute(written)).chain(tails);
    places.find(|place| place.is_file()).unwrap_or_else(|| joined(folder, written))
}

fn relative(path: &Path, folder: &Path) -> Option<PathBuf> {
    let is_shared =
        |above: &Path| above.parent().is_none() || std::env::home_dir().is_some_and(|home| home.starts_with(above));
    let mut nearby =
        folder.ancestors().take(1 + MOST_STEPS_UP).enumerate().filter(|(ups, above)| *ups == 0 || !is_shared(above));
    let (ups, rest) = nearby.find_map(|(ups, above)| Some((ups, path.strip_prefix(above).ok()?)))?;
    // With slashes, which every system reads.
    Some(("../".repeat(ups) + &rest.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")).into())
}

impl Preset {
    pub fn companions(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        let images = self.stages.carousel.iter_mut().flat_map(|list| &mut list.images);
        self.stages.mesh.file.iter_mut().chain(images).chain(&mut self.stages.matching.clip)
    }

    /// For a preset that was read from `path`.
    pub fn find_companions(&mut self, path: &Path) {
        let folder = folder_of(path);
        self.companions().for_each(|companion| *companion = find(companion, &folder));
    }

    /// The text of a file at `path`.
    pub fn to_json_at(&self, path: &Path) -> String {
        let (mut preset, folder) = (self.clone(), folder_of(path));
        for companion in preset.companions() {
            *companion = relative(companion, &folder).unwrap_or_else(|| companion.clone());
        }
        preset.to_json()
    }
}
