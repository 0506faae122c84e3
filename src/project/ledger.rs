//! What the window has written into a project and how to take it back, saved ahead of each of its writes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::catalogue::Entry;
use super::changed_file::{Change, ChangedFile};
use super::code_file::{CodeFile, LockedFile};
use super::editing::Plan;
use super::error::{EditError, LedgerError};
use super::renames::{SpringFiles, follow_rename};
use super::summary::{ListedChange, Summary};
use crate::motion::Spring;
use crate::runtime::retune::Goal;
use crate::text::file;
use crate::text::path::plain;

const VERSION: u32 = 1;
/// A revert is tried only once, so it waits out any write that is under way.
const REVERT_PATIENCE: Duration = Duration::from_secs(5);

#[derive(Default, Serialize, Deserialize)]
struct Stored {
    version: u32,
    files: Vec<ChangedFile>,
    /// One file's record from before the last write, in case the process was killed before that write landed.
    previous: Option<ChangedFile>,
}

/// The record of changes, open for one task at a time. It holds a lock, since two windows may share a project.
pub struct Ledger {
    path: PathBuf,
    project: PathBuf,
    files: Vec<ChangedFile>,
    _lock: File,
}

impl Ledger {
    /// `folder` keeps one ledger for all projects, so that a file's changes show from whichever folder it is opened.
    pub fn open(folder: &Path, project: &Path) -> Result<Self, LedgerError> {
        let path = folder.join("changes.json");
        let lock = fs::create_dir_all(folder).and_then(|()| File::create(path.with_extension("lock")));
        let lock = lock.map_err(|source| LedgerError::NoFolder { folder: folder.to_owned(), source })?;
        // Not every file system has locks.
        let _ = lock.lock();
        let stored = match fs::read(&path) {
            Ok(bytes) => serde_json::from_slice::<Stored>(&bytes),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(Stored::default()),
            Err(error) => return Err(LedgerError::Unreadable { path, source: error.into() }),
        };
        let Stored { mut files, mut previous, .. } = match stored {
            Ok(stored) if stored.version > VERSION => return Err(LedgerError::Newer),
            Ok(stored) if stored.files.iter().chain(&stored.previous).all(ChangedFile::is_sound) => stored,
            Ok(_) => return Err(LedgerError::Damaged(file::set_aside(&path, "it is damaged"))),
            Err(error) => return Err(LedgerError::Damaged(file::set_aside(&path, error))),
        };
        // A list from Windows may spell its paths with a prefix.
        for file in files.iter_mut().chain(&mut previous) {
            file.path = plain(&file.path);
        }
        if let Some(previous) = previous.filter(|it| CodeFile::read(&it.path).is_ok_and(|file| file.text == it.written))
        {
            files.retain(|file| file.path != previous.path);
            files.push(previous);
        }
        files.retain(|file| !file.changes.is_empty());
        Ok(Self { path, project: project.to_owned(), files, _lock: lock })
    }

    fn save(&self, previous: Option<ChangedFile>) -> Result<(), EditError> {
        let stored = Stored { version: VERSION, files: self.files.clone(), previous };
        let text = serde_json::to_string(&stored).map_err(LedgerError::NotRecorded)?;
        Ok(file::write_atomically(&self.path, &text)?)
    }

    /// What is known of a file, brought up to its present text.
    fn state_of(&self, path: &Path, text: &str) -> ChangedFile {
        let known = self.files.iter().find(|file| file.path == path).cloned();
        let mut file = known.unwrap_or_else(|| ChangedFile::unchanged(path, text));
        file.catch_up(text);
        file
    }

    /// Takes a file from the text `on_disk` to `next`. It saves the ledger first and calls `write` second, so that no
    /// write is ever without its undo.
    pub(super) fn commit(
        &mut self,
        on_disk: &str,
        next: ChangedFile,
        write: impl FnOnce(&str) -> Result<(), EditError>,
    ) -> Result<(), EditError> {
        let previous = self.state_of(&next.path, on_disk);
        let untouched = self.files.clone();
        let text = next.written.clone();
        self.files.retain(|file| file.path != next.path);
        if !next.changes.is_empty() {
            self.files.push(next);
        }
        let outcome =
            if text == on_disk { self.save(None) } else { self.save(Some(previous)).and_then(|()| write(&text)) };
        if outcome.is_err() {
            self.files = untouched;
        }
        // This stores any rollback, and clears `previous`, with which putting the old text back by hand would look like
        // a write that never landed. If it fails, the first save still tells which of the two texts the file has.
        let _ = self.save(None);
        outcome
    }

    /// Works from the spring's first text, so that coming back to its numbers gives back its bytes.
    fn prepare(&self, entry: &Entry, spring: Spring) -> Result<(Plan, ChangedFile), EditError> {
        if let Some(obstacle) = &entry.obstacle {
            return Err(obstacle.clone().into());
        }
        let mut file = self.state_of(&entry.file, &entry.text);
        let first = match file.changes.iter().position(|change| change.at == entry.at) {
            Some(index) => {
                let at = file.revert(index);
                entry.moved_to(&file.written, at).ok_or(EditError::OriginalUnreadable)?
            }
            None => entry.clone(),
        };
        let plan = first.plan(&Goal::of(spring, &first.spring))?;
        file.record(
            Change {
                name: entry.name.clone(),
                at: plan.after.at,
                start: first.at,
                original: first.spring,
                undo: Vec::new(),
            },
            &plan.edits,
        );
        // The edits are to the first text, and so do not fit `before`.
        Ok((Plan { before: entry.clone(), edits: Vec::new(), ..plan }, file))
    }

    pub fn preview(&self, entry: &Entry, spring: Spring) -> Result<Plan, EditError> {
        Ok(self.prepare(entry, spring)?.0)
    }

    /// `entry` is in `on_disk`'s text.
    pub fn write(&mut self, on_disk: &LockedFile, entry: &Entry, spring: Spring) -> Result<Plan, EditError> {
        let (plan, file) = self.prepare(entry, spring)?;
        if !plan.is_empty() {
            self.commit(&on_disk.file.text, file, |text| on_disk.replace(text))?;
        }
        Ok(plan)
    }

    fn own_files(&self) -> impl Iterator<Item = &ChangedFile> {
        self.files.iter().filter(|file| file.path.starts_with(&self.project))
    }

    /// Takes back one change, or all. Gives what kept any from being taken back.
    pub fn revert(&mut self, only: Option<&ListedChange>) -> Vec<EditError> {
        let files: Vec<ChangedFile> =
            self.own_files().filter(|file| only.is_none_or(|only| only.file == file.path)).cloned().collect();
        files.into_iter().filter_map(|file| self.revert_in(file, only).err()).collect()
    }

    fn revert_in(&mut self, mut file: ChangedFile, only: Option<&ListedChange>) -> Result<(), EditError> {
        let (path, recorded) = (file.path.clone(), file.changes.len());
        let on_disk = match LockedFile::open(&path, REVERT_PATIENCE) {
            Err(EditError::Unreadable(source)) => return Err(LedgerError::Unreadable { path, source }.into()),
            on_disk => on_disk?,
        };
        if !file.catch_up(&on_disk.file.text) {
            return Err(LedgerError::NotCode(path).into());
        }
        let is_whole = file.changes.len() == recorded;
        if let Some(only) = only {
            if let Some(index) = file.changes.iter().position(|change| change.at == only.at) {
                file.revert(index);
            }
        } else {
            while !file.changes.is_empty() {
                file.revert(0);
            }
        }
        self.commit(&on_disk.file.text, file, |text| on_disk.replace(text))?;
        if is_whole { Ok(()) } else { Err(LedgerError::EditedByHand(path).into()) }
    }

    /// Moves the record of each file that has been renamed or moved to the one among `scanned` that it has become.
    pub fn follow_renames(&mut self, scanned: &SpringFiles) -> Result<(), EditError> {
        let mut has_changed = false;
        for index in 0..self.files.len() {
            let mut unclaimed = scanned.clone();
            unclaimed.retain(|path, _| !self.files.iter().any(|file| file.path == *path));
            has_changed |= follow_rename(&mut self.files[index], &unclaimed, &self.project);
        }
        if has_changed { self.save(None) } else { Ok(()) }
    }

    /// Leaves the changes in the code, and empties the list.
    pub fn keep_all(&mut self) -> Result<(), EditError> {
        self.files.retain(|file| !file.path.starts_with(&self.project));
        self.save(None)
    }

    /// The changes that are in the files now.
    pub fn summary(&self) -> Summary {
        Summary::of(self.own_files().cloned().collect(), &self.project)
    }
}
