//! The user's own presets: plain files in one folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use heck::ToKebabCase;

use super::error::FormatError;
use super::open::{Contents, OpenError, parse_contents};
use super::parse::parse_json;
use super::preset::Preset;
use crate::fault::Fault;
use crate::text::distinct;
use crate::text::file::{self, ReadError, SetAside, WriteError};

#[derive(Clone, Debug)]
pub struct Library {
    folder: PathBuf,
    trash: PathBuf,
}

#[derive(Debug, thiserror::Error)]
pub enum LibraryError {
    #[error("{}: {}", folder.display(), file::reason(source))]
    Folder { folder: PathBuf, source: io::Error },
    #[error("{}", source.about(path.display()))]
    Read { path: PathBuf, source: ReadError },
    #[error("{}", source.about(path.display()))]
    Open { path: PathBuf, source: OpenError },
    #[error("{} holds several springs", .0.display())]
    SeveralSprings(PathBuf),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error("Cannot move {}: {}", path.display(), file::reason(source))]
    Move { path: PathBuf, source: io::Error },
}

#[derive(Debug, Default)]
pub struct Listing {
    /// Sorted by name.
    pub presets: Vec<(PathBuf, Preset)>,
    /// Files that could not be read. They are left as they are.
    pub problems: Vec<LibraryError>,
}

/// The `.json` files in `folder`, by file name.
pub fn files_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let is_preset = |path: &PathBuf| {
        let is_hidden = path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'));
        !is_hidden && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) && path.is_file()
    };
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    paths.retain(is_preset);
    paths.sort();
    Ok(paths)
}

pub fn name_from_path(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A file name without its extension that is safe on every platform.
pub fn file_stem(name: &str) -> String {
    let stem: String = deunicode::deunicode(name).to_kebab_case().chars().take(60).collect();
    let is_windows_device =
        matches!(stem.trim_end_matches(|c: char| c.is_ascii_digit()), "con" | "prn" | "aux" | "nul" | "com" | "lpt");
    match stem.as_str() {
        "" => "spring".to_owned(),
        _ if is_windows_device => format!("{stem}-spring"),
        _ => stem.trim_end_matches('-').to_owned(),
    }
}

fn free_path(folder: &Path, stem: &str) -> PathBuf {
    folder.join(distinct(
        format!("{stem}.json"),
        |count| format!("{stem}-{count}.json"),
        |name| folder.join(name).exists(),
    ))
}

fn read(path: &Path) -> Result<Preset, LibraryError> {
    let unopened = |source| LibraryError::Open { path: path.to_owned(), source };
    let text = file::read(path).map_err(|source| LibraryError::Read { path: path.to_owned(), source })?.text;
    let mut preset = match parse_contents(&text, Some(path), None, Preset::default().travel()).map_err(unopened)? {
        Contents::Preset(preset, _) => *preset,
        Contents::Presets(..) => return Err(LibraryError::SeveralSprings(path.to_owned())),
        Contents::Springs(found) => match &found[..] {
            [only] => Preset::of_motion(only.motion().map_err(|error| unopened(error.into()))?),
            _ => return Err(LibraryError::SeveralSprings(path.to_owned())),
        },
    };
    preset.resolve_paths(path);
    if preset.name.is_empty() {
        preset.name = name_from_path(path);
    }
    Ok(preset)
}

impl Library {
    pub fn in_data_folder(data: &Path) -> Self {
        Self { folder: data.join("presets"), trash: data.join("deleted") }
    }

    pub fn list(&self) -> Listing {
        let mut listing = Listing::default();
        match files_in(&self.folder) {
            Ok(paths) => {
                for path in paths {
                    match read(&path) {
                        Ok(preset) => listing.presets.push((path, preset)),
                        Err(problem) => listing.problems.push(problem),
                    }
                }
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(source) => listing.problems.push(LibraryError::Folder { folder: self.folder.clone(), source }),
        }
        listing.presets.sort_by_cached_key(|(_, preset)| preset.name.to_lowercase());
        listing
    }

    /// Sets aside the files that are not JSON or code at all. One with a wrong value or a newer version
    /// stays where it is, to be mended or opened by a newer release.
    pub fn set_aside_corrupt(&self) -> Vec<SetAside> {
        let set_aside = |path: PathBuf| {
            let reason = match file::read(&path) {
                Err(error @ ReadError::Binary) => format!("it {error}"),
                Ok(decoded) if read(&path).is_err() => match parse_json(&decoded.text) {
                    Ok(serde_json::Value::Null) => "it is empty".to_owned(),
                    Err(error @ FormatError::Syntax(_)) => format!("it {error}"),
                    _ => return None,
                },
                _ => return None,
            };
            Some(file::set_aside(&path, reason))
        };
        files_in(&self.folder).unwrap_or_default().into_iter().filter_map(set_aside).collect()
    }

    /// Saves a preset as a new file, never over another.
    pub fn add(&self, preset: &Preset) -> Result<PathBuf, WriteError> {
        let path = free_path(&self.folder, &file_stem(&preset.name));
        file::write_creating_folder(&path, &preset.saved_at(&path).to_json())?;
        Ok(path)
    }

    /// Gives the preset and its file a new name.
    pub fn rename(&self, path: &Path, name: &str) -> Result<PathBuf, LibraryError> {
        let preset = Preset { name: name.to_owned(), ..read(path)? };
        file::write_atomically(path, &preset.saved_at(path).to_json())?;
        let stem = file_stem(name);
        if name_from_path(path) == stem { Ok(path.to_owned()) } else { move_into(&self.folder, path, &stem) }
    }

    /// Moves the file to a folder of deleted presets, from which [`Self::restore`] brings it back.
    pub fn delete(&self, path: &Path) -> Result<PathBuf, LibraryError> {
        move_into(&self.trash, path, &name_from_path(path))
    }

    pub fn restore(&self, deleted: &Path) -> Result<PathBuf, LibraryError> {
        move_into(&self.folder, deleted, &name_from_path(deleted))
    }
}

fn move_into(folder: &Path, path: &Path, stem: &str) -> Result<PathBuf, LibraryError> {
    let destination = free_path(folder, stem);
    fs::create_dir_all(folder)
        .and_then(|()| fs::rename(path, &destination))
        .map_err(|source| LibraryError::Move { path: path.to_owned(), source })?;
    Ok(destination)
}
