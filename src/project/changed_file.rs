//! One file's changes, and the edits that take them back.

use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::editing::shifted;
use super::offset_map::OffsetMap;
use crate::motion::Spring;
use crate::read::code::{Edit, Outline};

#[derive(Clone, Serialize, Deserialize)]
pub struct Change {
    pub name: Option<String>,
    /// Where the spring is in the file as it was written.
    pub at: usize,
    /// Where it started before the change, as an offset into the changed text. That is not `at` if the change gave a
    /// hook its first config, since the spring was then the call and is now the config.
    pub start: usize,
    pub original: Spring,
    /// The edits that take the change back.
    pub undo: Vec<Edit>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ChangedFile {
    pub path: PathBuf,
    /// The file's text as it was last written or seen.
    pub written: String,
    pub changes: Vec<Change>,
    /// Files that were seen beside this one and could be taken for it, so that none is if it goes missing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lookalikes: Vec<PathBuf>,
}

fn overlaps(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

impl ChangedFile {
    pub fn unchanged(path: &Path, text: &str) -> Self {
        Self { path: path.to_owned(), written: text.to_owned(), changes: Vec::new(), lookalikes: Vec::new() }
    }

    /// Whether every offset fits the text. A ledger that was edited by hand could point into a character.
    pub fn is_sound(&self) -> bool {
        let fits = |change: &Change| {
            [change.at, change.start].iter().all(|at| self.written.is_char_boundary(*at))
                && !change.undo.is_empty()
                && change.undo.iter().all(|edit| self.written.get(edit.span.clone()).is_some())
                && change.undo.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start)
        };
        self.changes.iter().all(fits)
    }

    /// Follows someone else's edits. What they have rewritten is theirs from then on, and so is a number that is now
    /// another key's or another spring's.
    ///
    /// Returns false if changes were dropped only because `text` has no outline, as with a syntax error.
    pub fn catch_up(&mut self, text: &str) -> bool {
        if self.written == text {
            return true;
        }
        let offset_map = OffsetMap::between(&self.written, text);
        let (old_outline, new_outline) = (Outline::of(&self.path, &self.written), Outline::of(&self.path, text));
        let (mut has_lost_address, mut has_any_address) = (false, false);
        let mut is_same_place = |old: usize, new: usize| {
            let (old, new) = (old_outline.address(old), new_outline.address(new));
            has_lost_address |= new.is_empty() && !old.is_empty();
            has_any_address |= !new.is_empty();
            old == new
        };
        let follow = |at: usize| offset_map.map(&(at..at + 1)).map(|span| span.start);
        self.changes.retain_mut(|change| {
            for edit in &mut change.undo {
                match offset_map.map(&edit.span) {
                    Some(span) if is_same_place(edit.span.start, span.start) => edit.span = span,
                    _ => return false,
                }
            }
            if follow(change.at).is_some_and(|at| !is_same_place(change.at, at)) {
                return false;
            }
            let first_edit = change.undo[0].span.start;
            change.at = follow(change.at).unwrap_or(first_edit);
            change.start = follow(change.start).unwrap_or(first_edit);
            true
        });
        text.clone_into(&mut self.written);
        has_any_address || !has_lost_address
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
    pub fn revert(&mut self, index: usize) -> usize {
        let change = self.changes.remove(index);
        self.apply(&change.undo);
        shifted(change.start, &change.undo)
    }

    pub fn original(&self) -> String {
        let mut file = self.clone();
        while !file.changes.is_empty() {
            file.revert(0);
        }
        file.written
    }

    /// Makes `edits`, and records them as `change`. Two springs may share a number, so where these overlap an earlier
    /// change, `change` takes over that part of its undo, and reverting goes back to the first text.
    pub fn record(&mut self, mut change: Change, edits: &[Edit]) {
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
