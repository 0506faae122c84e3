//! What the window has written into a project and how to take it back, saved ahead of each of its writes.

use std::fs::{self, File};
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::catalogue::{Entry, lines_around};
use super::code_file::CodeFile;
use super::editing::{Plan, shifted, unified_diff};
use super::error::{EditError, LedgerError};
use super::offset_map::OffsetMap;
use crate::motion::Spring;
use crate::read::code::Edit;
use crate::runtime::retune::Goal;
use crate::text::file;
use crate::text::path::plain;

const VERSION: u32 = 1;

#[derive(Clone, Serialize, Deserialize)]
struct Change {
    name: Option<String>,
    /// Where the spring is in the file as it was written.
    at: usize,
    /// Where it started before the change, as an offset into the changed text. That is not `at` if the change gave a
    /// hook its first config, since the spring was then the call and is now the config.
    start: usize,
    original: Spring,
    /// The edits that take the change back.
    undo: Vec<Edit>,
}

#[derive(Clone, Serialize, Deserialize)]
struct ChangedFile {
    path: PathBuf,
    /// The file's text as it was last written or seen.
    written: String,
    changes: Vec<Change>,
}

#[derive(Default, Serialize, Deserialize)]
struct Stored {
    version: u32,
    files: Vec<ChangedFile>,
    /// One file's record from before the last write, in case the process was killed before that write landed.
    previous: Option<ChangedFile>,
}

/// A change as the user is shown it.
#[derive(Clone, Debug, PartialEq)]
pub struct ListedChange {
    pub file: PathBuf,
    pub line: usize,
    pub name: Option<String>,
    pub original: Spring,
    /// Its lines as they were, and as they are.
    pub lines: [String; 2],
    pub at: usize,
}

/// A project's changes, as a list and as a unified diff.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    pub changes: Vec<ListedChange>,
    pub patch: String,
}

impl Summary {
    pub fn change_for(&self, entry: &Entry) -> Option<&ListedChange> {
        self.changes.iter().find(|change| change.file == entry.file && change.at == entry.at)
    }
}

fn overlaps(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

impl ChangedFile {
    /// Whether every offset fits the text. A ledger that was edited by hand could point into a character.
    fn is_sound(&self) -> bool {
        let fits = |change: &Change| {
            [change.at, change.start].iter().all(|at| self.written.is_char_boundary(*at))
                && !change.undo.is_empty()
                && change.undo.iter().all(|edit| self.written.get(edit.span.clone()).is_some())
                && change.undo.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start)
        };
        self.changes.iter().all(fits)
    }

    /// Follows someone else's edits. What they have rewritten is theirs from then on.
    fn catch_up(&mut self, text: &str) {
        if self.written == text {
            return;
        }
        let offset_map = OffsetMap::between(&self.written, text);
        self.changes.retain_mut(|change| {
            let undo = change
                .undo
                .iter()
                .map(|edit| Some(Edit { span: offset_map.map(&edit.span)?, text: edit.text.clone() }));
            let Some(undo) = undo.collect::<Option<Vec<_>>>() else { return false };
            let follow = |at: usize| offset_map.map(&(at..at + 1)).map_or(undo[0].span.start, |span| span.start);
            change.at = follow(change.at);
            change.start = follow(change.start);
            change.undo = undo;
            true
        });
        text.clone_into(&mut self.written);
    }

    /// Makes `edits`, and gives those that take them back.
    fn apply(&mut self, edits: &[Edit]) -> Vec<Edit> {
        let mut growth = 0isize;
        let inverse = |edit: &Edit| {
            let start = edit.span.start.saturating_add_signed(growth);
            growth += edit.text.len() as isize - edit.span.len() as isize;
            Edit { span: start..start + edit.text.len(), text: self.written[edit.span.clone()].to_owned() }
        };
        let undo = edits.iter().map(inverse).collect();
        for change in &mut self.changes {
            change.at = shifted(change.at, edits);
            change.start = shifted(change.start, edits);
            for own in &mut change.undo {
                let start = shifted(own.span.start + 1, edits).saturating_sub(1);
                own.span = start..start + own.span.len();
            }
        }
        self.written = Edit::apply(edits, &self.written);
        undo
    }

    /// Takes back the change at `index`, and gives where its spring then is.
    fn revert(&mut self, index: usize) -> usize {
        let change = self.changes.remove(index);
        self.apply(&change.undo);
        shifted(change.start, &change.undo)
    }

    fn original(&self) -> String {
        let mut file = self.clone();
        while !file.changes.is_empty() {
            file.revert(0);
        }
        file.written
    }

    /// Makes `edits`, and records them as `change`. Two springs may share a number, so where these overlap an earlier
    /// change, `change` takes over that part of its undo, and reverting goes back to the first text.
    fn record(&mut self, mut change: Change, edits: &[Edit]) {
        let mut earlier = Vec::new();
        for other in &mut self.changes {
            earlier
                .extend(other.undo.extract_if(.., |older| edits.iter().any(|edit| overlaps(&edit.span, &older.span))));
        }
        self.changes.retain(|other| !other.undo.is_empty());
        change.start = shifted(change.start, edits);
        change.undo = self.apply(edits);
        for (undo, edit) in change.undo.iter_mut().zip(edits) {
            let inside =
                earlier.iter().filter(|older| edit.span.start <= older.span.start && older.span.end <= edit.span.end);
            let local = |older: &Edit| Edit {
                span: older.span.start - edit.span.start..older.span.end - edit.span.start,
                text: older.text.clone(),
            };
            let mut inside: Vec<Edit> = inside.map(local).collect();
            inside.sort_by_key(|older| older.span.start);
            undo.text = Edit::apply(&inside, &undo.text);
        }
        if !edits.is_empty() {
            self.changes.push(change);
        }
        self.changes.sort_by_key(|change| change.at);
    }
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
        let mut file = known.unwrap_or_else(|| ChangedFile {
            path: path.to_owned(),
            written: text.to_owned(),
            changes: Vec::new(),
        });
        file.catch_up(text);
        file
    }

    /// Saves the ledger first and the file second, so that no write is ever without its undo.
    fn commit(&mut self, on_disk: &CodeFile, next: ChangedFile) -> Result<(), EditError> {
        let previous = self.state_of(&next.path, &on_disk.text);
        let untouched = self.files.clone();
        let (path, text) = (next.path.clone(), next.written.clone());
        self.files.retain(|file| file.path != path);
        if !next.changes.is_empty() {
            self.files.push(next);
        }
        let outcome = if text == on_disk.text {
            self.save(None)
        } else {
            self.save(Some(previous)).and_then(|()| on_disk.replace(&path, &text))
        };
        if outcome.is_err() {
            self.files = untouched;
        }
        // Whatever the outcome: it stores the rollback, and clears `previous`, with which putting the old text back by
        // hand would look like a write that never landed.
        let cleared = self.save(None);
        outcome.and(cleared)
    }

    /// Works from the spring's first text, so that coming back to its numbers gives back its bytes.
    fn prepare(&self, entry: &Entry, spring: Spring) -> Result<(Plan, ChangedFile), EditError> {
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
    pub fn write(&mut self, on_disk: &CodeFile, entry: &Entry, spring: Spring) -> Result<Plan, EditError> {
        let (plan, file) = self.prepare(entry, spring)?;
        if !plan.is_empty() {
            self.commit(on_disk, file)?;
        }
        Ok(plan)
    }

    fn own_paths(&self) -> Vec<PathBuf> {
        self.files.iter().map(|file| file.path.clone()).filter(|path| path.starts_with(&self.project)).collect()
    }

    /// Takes back one change, or all. Gives what kept any from being taken back.
    pub fn revert(&mut self, only: Option<&ListedChange>) -> Vec<EditError> {
        let paths = only.map_or_else(|| self.own_paths(), |only| vec![only.file.clone()]);
        let mut revert_in = |path: &Path| {
            let on_disk =
                CodeFile::read(path).map_err(|source| LedgerError::Unreadable { path: path.to_owned(), source })?;
            let (mut file, known) =
                (self.state_of(path, &on_disk.text), self.files.iter().find(|file| file.path == path));
            let lost = known.map_or(0, |known| known.changes.len()) - file.changes.len();
            let is_meant = |change: &Change| only.is_none_or(|only| only.at == change.at);
            while let Some(index) = file.changes.iter().position(is_meant) {
                file.revert(index);
                if only.is_some() {
                    break;
                }
            }
            self.commit(&on_disk, file)?;
            if lost == 0 { Ok(()) } else { Err(LedgerError::EditedByHand(path.to_owned()).into()) }
        };
        paths.iter().filter_map(|path| revert_in(path).err()).collect()
    }

    /// Leaves the changes in the code, and empties the list.
    pub fn keep_all(&mut self) -> Result<(), EditError> {
        self.files.retain(|file| !file.path.starts_with(&self.project));
        self.save(None)
    }

    /// The changes that are in the files now.
    pub fn summary(&self) -> Summary {
        let (mut summary, mut paths) = (Summary::default(), self.own_paths());
        paths.sort();
        for (path, on_disk) in paths.iter().filter_map(|path| Some((path, CodeFile::read(path).ok()?))) {
            let file = self.state_of(path, &on_disk.text);
            let name = path
                .strip_prefix(&self.project)
                .unwrap_or(path)
                .iter()
                .map(|part| part.to_string_lossy())
                .collect::<Vec<_>>();
            summary.patch += &unified_diff(&file.original(), &file.written, Some(&name.join("/")));
            for change in &file.changes {
                let (text, undo) = (&file.written, &change.undo);
                let lines = lines_around(text, &(undo[0].span.start..undo[undo.len() - 1].span.end));
                let old = Edit::apply(undo, text);
                summary.changes.push(ListedChange {
                    file: path.clone(),
                    line: 1 + text[..change.at].matches('\n').count(),
                    name: change.name.clone(),
                    original: change.original,
                    lines: [old[lines.start..lines.end + old.len() - text.len()].to_owned(), text[lines].to_owned()],
                    at: change.at,
                });
            }
        }
        summary
    }
}
