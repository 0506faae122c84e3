//! Finding an entry again in a file that others may have changed, and writing it there.

use super::catalogue::{Entry, lines_around};
use super::code_file::CodeFile;
use super::editing::Plan;
use super::error::EditError;
use super::offset_map::OffsetMap;
use crate::runtime::retune::Goal;

impl Entry {
    /// This spring in another state of its file, whether or not its numbers have changed there.
    pub(super) fn found_in(&self, text: &str) -> Option<Self> {
        if *self.text == *text {
            return Some(self.clone());
        }
        let first = self.text[self.at..].chars().next().map_or(0, char::len_utf8);
        let followed = OffsetMap::between(&self.text, text).map(&(self.at..self.at + first)).map(|span| span.start);
        // Code that was moved is the same only if there is no other like it.
        let lines = lines_around(&self.text, &self.editable_span);
        let own = self.text[lines.clone()].trim_start();
        let only = |text: &str| text.find(own).filter(|at| text.rfind(own) == Some(*at));
        let moved = only(&self.text).and(only(text)).map(|start| start + self.at - (lines.end - own.len()));
        moved.into_iter().chain(followed).find_map(|at| self.moved_to(text, at))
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

    /// Reads the file again, and finds this spring in it.
    pub(super) fn refreshed(&self) -> Result<(CodeFile, Self), EditError> {
        let file = CodeFile::read(&self.file)?;
        let entry = self.found_in(&file.text).ok_or(EditError::LostInChange)?;
        Ok((file, entry))
    }
}

/// Gives `entry` another spring in its file, unless someone else has just done so. The ledger is not told.
pub fn set(entry: &Entry, goal: &Goal, is_dry_run: bool) -> Result<Plan, EditError> {
    let (file, current) = entry.refreshed()?;
    if !current.agrees_with(entry) {
        return Err(EditError::ChangedMeanwhile);
    }
    let plan = current.plan(goal)?;
    if !(is_dry_run || plan.is_empty()) {
        file.replace(&entry.file, &plan.after.text)?;
    }
    Ok(plan)
}
