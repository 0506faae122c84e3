//! A project's changes as the user is shown them.

use std::path::{Path, PathBuf};

use super::catalogue::Entry;
use super::changed_file::ChangedFile;
use super::changed_lines::changed_lines;
use super::code_file::CodeFile;
use super::editing::unified_diff;
use crate::fault::Fault;
use crate::motion::Spring;
use crate::read::code::Edit;

#[derive(Clone, Debug, PartialEq)]
pub struct ListedChange {
    pub file: PathBuf,
    pub line: usize,
    pub name: Option<String>,
    pub original: Spring,
    /// Each run of lines that it changed, as it was and as it is.
    pub lines: Vec<[String; 2]>,
    pub at: usize,
}

/// A file whose changes are on record, but cannot be shown or reverted for now.
#[derive(Clone, Debug, PartialEq)]
pub struct UnreadFile {
    pub file: PathBuf,
    pub changes: usize,
    pub reason: String,
}

/// The changes that are in the files now, as a list and as a unified diff.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    pub changes: Vec<ListedChange>,
    pub unread: Vec<UnreadFile>,
    pub patch: String,
}

impl Summary {
    pub(super) fn of(mut files: Vec<ChangedFile>, project: &Path) -> Self {
        files.sort_by(|a, b| a.path.cmp(&b.path));
        let mut summary = Self::default();
        for mut file in files {
            let changes = file.changes.len();
            let reason = match CodeFile::read(&file.path).map(|on_disk| file.catch_up(&on_disk.text)) {
                Ok(true) => {
                    summary.add(&file, project);
                    continue;
                }
                Ok(false) => "the file does not read as code now".to_owned(),
                Err(error) => error.about("the file"),
            };
            summary.unread.push(UnreadFile { file: file.path, changes, reason });
        }
        summary
    }

    fn add(&mut self, file: &ChangedFile, project: &Path) {
        let (path, text) = (&file.path, &file.written);
        let name: Vec<_> =
            path.strip_prefix(project).unwrap_or(path).iter().map(|part| part.to_string_lossy()).collect();
        self.patch += &unified_diff(&file.original(), text, Some(&name.join("/")));
        for change in &file.changes {
            self.changes.push(ListedChange {
                file: path.clone(),
                line: 1 + text[..change.at].matches('\n').count(),
                name: change.name.clone(),
                original: change.original,
                lines: changed_lines(&Edit::apply(&change.undo, text), text),
                at: change.at,
            });
        }
    }

    /// With those in files that cannot be read.
    pub fn count(&self) -> usize {
        self.changes.len() + self.unread.iter().map(|file| file.changes).sum::<usize>()
    }

    pub fn change_for(&self, entry: &Entry) -> Option<&ListedChange> {
        self.changes.iter().find(|change| change.file == entry.file && change.at == entry.at)
    }
}
