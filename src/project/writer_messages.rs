//! What the window asks of the writer, and what it hears back.

use std::sync::Arc;

use super::catalogue::{Catalogue, Entry};
use super::editing::Plan;
use super::error::EditError;
use super::renames::SpringFiles;
use super::summary::{ListedChange, Summary};
use crate::motion::Spring;

/// The caller's own number for a spring that it has registered.
pub type SpringId = usize;

pub enum WriterRequest {
    Register(SpringId, Box<Entry>),
    /// Works out what a write would do.
    Preview(SpringId, Spring),
    Write(SpringId, Spring),
    /// Gives up the write that is waiting for this spring's file.
    Withdraw(SpringId),
    /// Files have changed, perhaps that of this spring.
    Check(Option<SpringId>),
    /// A scan has ended. Files that were renamed are looked for among these.
    Scanned(Arc<SpringFiles>),
    /// One change, or all. Writes that are waiting for their files are given up.
    Revert(Option<ListedChange>),
    /// Leaves the changes in the code, and empties the ledger's list. A later write can still change them.
    KeepAll,
}

pub enum WriterEvent {
    Previewed(SpringId, Spring, Box<Result<Plan, EditError>>),
    /// A spring as its file has it now, after a write or a check. Nothing blocks it, and no write is waiting.
    Current(SpringId, Box<Entry>),
    /// Its numbers were changed by another program or by a `Revert`. It is no longer registered.
    ChangedElsewhere(SpringId, Box<Entry>),
    /// The spring cannot be reached until the next `Current`. If the error may pass, the last write waits for that.
    Blocked(SpringId, EditError),
    /// The last write was given up. Another may succeed.
    NotWritten(SpringId, EditError),
    Changes(Summary),
    Problem(EditError),
}

impl WriterRequest {
    pub fn scanned(catalogue: &Catalogue) -> Self {
        let files = catalogue.entries.iter().map(|entry| (entry.file.clone(), Arc::clone(&entry.text)));
        Self::Scanned(Arc::new(files.collect()))
    }

    /// Whether only the latest of its kind matters.
    pub(super) fn is_replaceable(&self) -> bool {
        matches!(self, Self::Write(..) | Self::Preview(..) | Self::Check(_) | Self::Scanned(_))
    }

    pub(super) fn replaces(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Write(a, _), Self::Write(b, _)) | (Self::Preview(a, _), Self::Preview(b, _)) => a == b,
            (Self::Check(a), Self::Check(b)) => a == b,
            _ => false,
        }
    }
}
