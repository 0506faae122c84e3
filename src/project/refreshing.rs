//! Finding an entry again in a file that others may have changed, and writing it there.

use std::path::Path;
use std::time::Duration;

use super::catalogue::{Entry, lines_around};
use super::code_file::{CodeFile, LockedFile};
use super::editing::Plan;
use super::error::EditError;
use super::offset_map::OffsetMap;
use crate::read::code::{Obstacle, Outline};
use crate::runtime::retune::Goal;

/// Long enough for a script that starts dozens of writes to one folder at once.
const SET_PATIENCE: Duration = Duration::from_secs(30);

impl Entry {
    /// The offsets in another state of its file at which it may now start, likeliest first.
    fn likely_starts(&self, text: &str) -> Vec<usize> {
        // Code that was moved is the same only if there is no other like it.
        let lines = lines_around(&self.text, &(self.at..self.editable_span.end.max(self.at)));
        let own = self.text[lines.clone()].trim_start();
        let only = |text: &str| text.find(own).filter(|at| text.rfind(own) == Some(*at));
        let moved = only(&self.text).and(only(text)).map(|start| start + self.at - (lines.end - own.len()));

        let offset_map = OffsetMap::between(&self.text, text);
        let followed = offset_map.map(&(self.at..self.text.ceil_char_boundary(self.at + 1))).map(|span| span.start);
        // Its own start is gone where a name has taken the place of its numbers.
        let after_previous = || offset_map.map(&(self.at.checked_sub(1)?..self.at)).map(|span| span.end);
        let mut starts: Vec<usize> = moved.into_iter().chain(followed.or_else(after_previous)).collect();
        starts.dedup();
        starts
    }

    fn address(&self) -> Vec<String> {
        Outline::of(&self.file, &self.text).address(self.at)
    }

    /// This spring in another state of its file, whether or not its numbers have changed there. Numbers alone do not
    /// identify it: it must have the same name, and be in the same declarations, calls and keys.
    fn found_in(&self, text: &str) -> Result<Self, EditError> {
        if *self.text == *text {
            return Ok(self.clone());
        }
        let mut error = EditError::LostInChange;
        for found in self.likely_starts(text).into_iter().filter_map(|at| self.moved_to(text, at)) {
            if found.name == self.name && found.address() == self.address() {
                return Ok(found);
            }
            error = EditError::Replaced;
        }
        Err(error)
    }

    /// This spring as it was last seen, if its file is now `path` and it is still in that file's `text`.
    pub(super) fn renamed(&self, path: &Path, text: &str) -> Option<Self> {
        let mut renamed = Self { file: path.to_owned(), ..self.clone() };
        // It may be named after its file.
        if let Some(read_again) = renamed.moved_to(&self.text, self.at) {
            renamed.name = read_again.name;
        }
        renamed.found_in(text).is_ok().then_some(renamed)
    }

    /// Whether the two say the same, however they are laid out.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.spring == other.spring && self.dialect == other.dialect
    }

    pub fn has_same_file_text(&self, other: &Self) -> bool {
        self.text == other.text
    }

    pub fn has_same_position(&self, other: &Self) -> bool {
        (&self.file, self.line, self.column) == (&other.file, other.line, other.column)
    }

    /// This spring in its file as that has just been read.
    pub(super) fn refreshed(&self, file: &CodeFile) -> Result<Self, EditError> {
        let mut entry = self.found_in(&file.text)?;
        if matches!(entry.obstacle, Some(Obstacle::ReadOnly)) {
            // That may be over, and may have hidden an obstacle of the spring's own.
            entry.obstacle = entry.moved_to(&file.text, entry.at).ok_or(EditError::LostInChange)?.obstacle;
        }
        entry.obstacle = file.obstacle(&self.file).or(entry.obstacle);
        Ok(entry)
    }
}

/// Gives `entry` another spring in its file, unless someone else has just done so. The ledger is not told.
pub fn set(entry: &Entry, goal: &Goal, is_dry_run: bool) -> Result<Plan, EditError> {
    let on_disk = LockedFile::open(&entry.file, SET_PATIENCE)?;
    let current = entry.refreshed(&on_disk.file)?;
    if !current.agrees_with(entry) {
        return Err(EditError::ChangedMeanwhile);
    }
    let plan = current.plan(goal)?;
    if !(is_dry_run || plan.is_empty()) {
        on_disk.replace(&plan.after.text)?;
    }
    Ok(plan)
}
