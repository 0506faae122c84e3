//! Telling, by its text, which file one that has gone has become.

use std::collections::{BTreeMap, HashMap};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::changed_file::ChangedFile;
use super::code_file::CodeFile;
use crate::text::file::ReadError;

/// Git takes a file for renamed from the same share on.
const MIN_LIKENESS: f64 = 0.5;

/// The files in which a scan found springs, each with its text.
pub type SpringFiles = BTreeMap<PathBuf, Arc<str>>;

/// The share of their words that two texts have in common, in any order.
fn likeness(first: &str, second: &str) -> f64 {
    let mut counts: HashMap<&str, [usize; 2]> = HashMap::new();
    for (side, text) in [first, second].into_iter().enumerate() {
        for word in text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
            counts.entry(word).or_default()[side] += 1;
        }
    }
    let shared: usize = counts.values().map(|[first, second]| 2 * first.min(second)).sum();
    shared as f64 / counts.values().flatten().sum::<usize>().max(1) as f64
}

/// Whether the file that had `text` is no longer at `path`. Another may have taken its name.
pub fn has_left(path: &Path, text: &str) -> bool {
    match CodeFile::read(path) {
        Ok(file) => file.text != text && likeness(&file.text, text) < MIN_LIKENESS,
        Err(ReadError::Io(error)) => matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory),
        Err(_) => false,
    }
}

/// Of `candidates`, the one whose text is most like `text`. `None` if none is like it, or two are equally so.
pub fn successor<'f>(
    text: &str,
    candidates: impl Iterator<Item = (&'f PathBuf, &'f Arc<str>)>,
) -> Option<(&'f PathBuf, &'f Arc<str>)> {
    let mut alike: Vec<_> = candidates.map(|candidate| (likeness(text, candidate.1), candidate)).collect();
    alike.retain(|(likeness, (path, _))| *likeness >= MIN_LIKENESS && path.is_file());
    alike.sort_by(|a, b| b.0.total_cmp(&a.0));
    match alike[..] {
        [(best, _), (next, _), ..] if best == next => None,
        _ => alike.first().map(|(_, candidate)| *candidate),
    }
}

/// Whether the file at `path`, whose text is `text`, has any of the changes of `file` in the same place.
fn has_changes_of(file: &ChangedFile, path: &Path, text: &str) -> bool {
    // This rules out nearly all files, for far less than a diff costs.
    let has_numbers = file
        .changes
        .iter()
        .any(|change| change.undo.iter().all(|edit| text.contains(&file.written[edit.span.clone()])));
    if !has_numbers || likeness(&file.written, text) < MIN_LIKENESS {
        return false;
    }
    let mut moved = ChangedFile { path: path.to_owned(), ..file.clone() };
    moved.catch_up(text);
    !moved.changes.is_empty()
}

/// Gives `file` its new path if it has one among `others`, or else notes its lookalikes. Returns whether it changed.
pub fn follow_rename(file: &mut ChangedFile, others: &SpringFiles, project: &Path) -> bool {
    let (is_own, has_left) = (file.path.starts_with(project), has_left(&file.path, &file.written));
    if !has_left && !is_own {
        return false;
    }
    // A record from outside the project is this project's only if its whole folder was moved.
    let may_be_it = |path: &Path| is_own || path.file_name() == file.path.file_name();
    let alike = others.iter().filter(|(path, text)| may_be_it(path) && has_changes_of(file, path, text));
    if !has_left {
        let lookalikes: Vec<PathBuf> = alike.map(|(path, _)| path.clone()).collect();
        let is_new = lookalikes != file.lookalikes;
        file.lookalikes = lookalikes;
        return is_new;
    }
    let Some((path, _)) = successor(&file.written, alike.filter(|(path, _)| !file.lookalikes.contains(path))) else {
        return false;
    };
    file.path.clone_from(path);
    true
}
