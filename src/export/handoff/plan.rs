//! Working out what a hand-off would write, and writing it.

use std::fs;
use std::path::{Path, PathBuf};

use super::changes::{self, Change};
use super::files::{
    DESIGN_FILES, PAGE_FILE, SET_FILE, UnknownTarget, file_name, has_room_for_mark, is_marked, marked, targets_of,
};
use super::record;
use crate::document::{DesignError, Preset, SetEntry};
use crate::export::design::{DesignTarget, Source};
use crate::export::page::Page;
use crate::export::{DEFAULT_ACCURACY, Export, ExportError, Options, Target, documents, names};
use crate::text::excerpt;
use crate::text::file::{self, WriteError};
use crate::text::path::is_same_file;
use crate::warning::{Code, Warning};

/// Of a file that may be one of ours.
const MAX_BYTES: u64 = 1 << 30;

#[derive(Debug, thiserror::Error)]
pub enum HandoffError {
    #[error(transparent)]
    Target(#[from] UnknownTarget),
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error(transparent)]
    Design(#[from] DesignError),
    #[error("{} is not a folder", .0.display())]
    NotAFolder(PathBuf),
    #[error("{} is not from a hand-off, and is never replaced. Move it, or choose another folder", .0.display())]
    Foreign(PathBuf),
    #[error("{0}. Nothing was written")]
    Write(#[from] WriteError),
}

/// What is at a file's place now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Found {
    Nothing,
    Same,
    Outdated,
    /// Something that no hand-off wrote.
    Foreign,
}

struct PlannedFile {
    path: PathBuf,
    text: String,
    found: Found,
}

pub struct Plan {
    folder: PathBuf,
    /// The set comes last, so that a run that is killed still finds the same changes next time.
    files: Vec<PlannedFile>,
    /// Whether there is no earlier set to compare with.
    pub is_first: bool,
    pub changes: Vec<Change>,
    pub warnings: Vec<Warning>,
}

/// With line endings as we write them, whatever a checkout has made of them.
fn text_at(path: &Path) -> Option<String> {
    // Not `file::read`, whose limit a page of photos can pass.
    file::check_regular(path).ok().filter(|()| file::stamp(path).is_some_and(|(_, bytes)| bytes < MAX_BYTES))?;
    file::decode(&fs::read(path).ok()?).ok().map(|decoded| decoded.text)
}

/// The page and the spec of a document's own frames, by file name. They can take seconds to write.
pub struct DesignFiles(Vec<(&'static str, Export)>);

impl DesignFiles {
    pub fn of(preset: &Preset) -> Result<Self, HandoffError> {
        let (settings, mut files) = (&preset.stages.design, Vec::new());
        if settings.frames.len() >= 2 {
            // Whichever spring is on the sliders, the same document gives the same files.
            let mut set = preset.clone();
            set.name_lone_spring();
            set.set.choose(0);
            let source = Source { settings, rig: &settings.rig()?, score: &set.setup().score() };
            for (name, target) in DESIGN_FILES.into_iter().zip([DesignTarget::Page, DesignTarget::Spec]) {
                files.push((name, target.write(&source)?));
            }
        }
        Ok(Self(files))
    }
}

impl Plan {
    /// Reads the folder, and writes nothing. `source` is the file that `preset` is kept in.
    pub fn new(preset: &Preset, source: Option<&Path>, folder: &Path) -> Result<Self, HandoffError> {
        Self::with_design(preset, source, folder, &DesignFiles::of(preset)?)
    }

    pub fn with_design(
        preset: &Preset,
        source: Option<&Path>,
        folder: &Path,
        design: &DesignFiles,
    ) -> Result<Self, HandoffError> {
        if folder.exists() && !folder.is_dir() {
            return Err(HandoffError::NotAFolder(folder.to_owned()));
        }
        let targets = targets_of(&preset.handoff)?;
        let set = record::handed_over(preset, &targets);
        let set_path = folder.join(SET_FILE);
        let is_own_file = source.is_some_and(|source| is_same_file(source, &set_path));
        let last = if is_own_file {
            text_at(&folder.join(PAGE_FILE)).and_then(|page| record::read_from_page(&page))
        } else {
            text_at(&set_path).and_then(|text| record::read(&text))
        };
        let changes = changes::between(last.as_ref(), &set);
        // Handing the same set over again must give the same page, so it keeps what it said.
        let news = match &last {
            None => Vec::new(),
            Some(last) if changes.is_empty() => last.handoff.changes.clone().unwrap_or_default(),
            Some(_) => changes.iter().map(Change::sentence).collect(),
        };
        let last_targets = last.as_ref().filter(|last| record::is_record(last)).map(|last| &last.handoff.targets);
        let mut plan = Self {
            folder: folder.to_owned(),
            files: Vec::new(),
            is_first: last.is_none(),
            changes,
            warnings: name_warnings(&set),
        };

        let options = Options { travel: set.travel(), accuracy: DEFAULT_ACCURACY, fps: f64::from(set.fps) };
        for target in Target::all().filter(|target| !matches!(target, Target::Page | Target::Set)) {
            let was_written = last_targets.is_some_and(|names| names.iter().any(|name| name == target.name()));
            if targets.contains(&target) {
                plan.add(target, documents::many(std::slice::from_ref(&set), target, options)?, was_written);
            } else {
                plan.warn_if_left_behind(target, was_written);
            }
        }
        let entries: Vec<SetEntry> = set.named_entries().collect();
        let page = Page {
            title: &set.name,
            description: &set.description,
            entries: &entries,
            morph: &set.stages.morph,
            platforms: &targets,
            changes: &news,
        };
        let mut page = page.write(options);
        page.code += &record::as_comment(&set, &news);
        plan.add(Target::Page, page, false);
        plan.add_design(design);
        if is_own_file {
            // It is the document itself, which may hold scenes that a copy would lose.
            plan.files.push(PlannedFile { path: set_path, text: String::new(), found: Found::Same });
        } else {
            plan.add(Target::Set, Export::new(record::as_file(&set, &news), Vec::new()), last_targets.is_some());
        }
        Ok(plan)
    }

    /// `was_written` is whether the last hand-off says that it wrote this target's file.
    fn add(&mut self, target: Target, export: Export, was_written: bool) {
        let text = marked(export.code, target);
        self.add_file(&file_name(target), text, export.warnings, |there| is_ours(there, target, was_written));
    }

    fn add_design(&mut self, design: &DesignFiles) {
        for (name, export) in &design.0 {
            // Markdown has HTML's comments.
            self.add_file(name, marked(export.code.clone(), Target::Page), export.warnings.clone(), is_marked);
        }
        for name in DESIGN_FILES.into_iter().filter(|_| design.0.is_empty()) {
            if text_at(&self.folder.join(name)).is_some_and(|there| is_marked(&there)) {
                let message = format!("{name} is no longer kept up to date, since the set has no design.");
                self.warnings.push(Warning::new(Code::OutOfDate, message));
            }
        }
    }

    fn add_file(&mut self, name: &str, text: String, warnings: Vec<Warning>, is_ours: impl Fn(&str) -> bool) {
        let path = self.folder.join(name);
        let found = match text_at(&path) {
            None if path.symlink_metadata().is_err() => Found::Nothing,
            Some(there) if there == text => Found::Same,
            Some(there) if is_ours(&there) => Found::Outdated,
            _ => Found::Foreign,
        };
        self.files.push(PlannedFile { path, text, found });
        for warning in warnings {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }

    fn warn_if_left_behind(&mut self, target: Target, was_written: bool) {
        let name = file_name(target);
        if text_at(&self.folder.join(&name)).is_some_and(|there| is_ours(&there, target, was_written)) {
            let message = format!("{name} is no longer kept up to date, since {} is not a target.", target.title());
            self.warnings.push(Warning::new(Code::OutOfDate, message));
        }
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| file.path.as_path())
    }

    /// The files that are missing or would change.
    pub fn stale_paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().filter(|file| file.found != Found::Same).map(|file| file.path.as_path())
    }

    /// Fails if a file that is not ours is in the way.
    pub fn check_clear(&self) -> Result<(), HandoffError> {
        let foreign = self.files.iter().find(|file| file.found == Found::Foreign);
        foreign.map_or(Ok(()), |file| Err(HandoffError::Foreign(file.path.clone())))
    }

    /// All of the stale files, or none.
    pub fn write(&self) -> Result<(), HandoffError> {
        self.check_clear()?;
        let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
        let new_folders: Vec<&Path> = self.folder.ancestors().take_while(is_missing).collect();
        let stale = self.files.iter().filter(|file| file.found != Found::Same);
        let files: Vec<(&Path, &str)> = stale.map(|file| (file.path.as_path(), file.text.as_str())).collect();
        let written = fs::create_dir_all(&self.folder)
            .map_err(|source| WriteError { path: self.folder.clone(), source })
            .and_then(|()| file::write_all_or_none(&files));
        if written.is_err() {
            for folder in new_folders {
                // The failure to write is the one to report.
                let _ = fs::remove_dir(folder);
            }
        }
        Ok(written?)
    }
}

fn is_ours(text: &str, target: Target, was_written: bool) -> bool {
    if has_room_for_mark(target) { is_marked(text) } else { was_written }
}

/// Names that are alike in code are numbered in order, so reordering them would swap their springs in the app.
fn name_warnings(set: &Preset) -> Vec<Warning> {
    let in_code: Vec<(String, &str)> = set.set.motions().map(|it| (names::words(&it.name), it.name.as_str())).collect();
    let mut warnings = Vec::new();
    for (index, (words, name)) in in_code.iter().enumerate() {
        if let Some((_, earlier)) = in_code[..index].iter().find(|(other, _)| other == words) {
            let (earlier, name) = (excerpt(earlier), excerpt(name));
            let message = format!(
                "“{earlier}” and “{name}” are spelt alike in code, where only their order tells them apart. Rename one."
            );
            warnings.push(Warning::new(Code::NamesAlike, message));
        }
    }
    warnings
}
