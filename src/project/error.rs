//! Why a project cannot be scanned, or one of its springs cannot be written.

use std::io;
use std::path::PathBuf;

use crate::fault::Fault;
use crate::read::code::Obstacle;
use crate::text::file::{ReadError, SetAside, WriteError, reason};

#[derive(Debug, thiserror::Error)]
pub enum ScanError {
    #[error("{} cannot be read: {}", path.display(), reason(source))]
    Unreadable { path: PathBuf, source: io::Error },
    #[error("{} is not a folder or a source file", .0.display())]
    NotSource(PathBuf),
    #[error("the search cannot be set up")]
    NoSearch,
    #[error("A fault in springlab stopped the scan")]
    Panicked,
}

#[derive(Debug, thiserror::Error)]
pub enum EditError {
    #[error(transparent)]
    Obstacle(#[from] Obstacle),
    #[error("it is no longer there")]
    Gone,
    #[error("it would not read back as the new spring")]
    WouldNotReadBack,
    #[error("{}", .0.about("the file"))]
    Unreadable(#[from] ReadError),
    #[error("the file has changed, and the spring cannot be found in it")]
    LostInChange,
    #[error("the file has changed, and another spring is in its place")]
    Replaced,
    #[error("another program has just changed it")]
    ChangedMeanwhile,
    #[error("its first text can no longer be read")]
    OriginalUnreadable,
    #[error("Cannot save {}: {obstacle}", path.display())]
    CannotSave { path: PathBuf, obstacle: Obstacle },
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error(transparent)]
    Ledger(#[from] LedgerError),
}

impl EditError {
    /// Whether it is about the state that the file is in for now, so that the same write may succeed later.
    pub fn may_pass(&self) -> bool {
        matches!(
            self,
            Self::Unreadable(_)
                | Self::LostInChange
                | Self::Write(_)
                | Self::Obstacle(Obstacle::ReadOnly)
                | Self::CannotSave { obstacle: Obstacle::ReadOnly, .. }
        )
    }
}

/// What goes wrong with the list of changes, or with taking one back.
#[derive(Debug, thiserror::Error)]
pub enum LedgerError {
    #[error("the list of changes cannot be kept in {}: {}", folder.display(), reason(source))]
    NoFolder { folder: PathBuf, source: io::Error },
    #[error("{}", source.about(path.display()))]
    Unreadable { path: PathBuf, source: ReadError },
    #[error("{} does not read as code now, so its changes are not reverted", .0.display())]
    NotCode(PathBuf),
    #[error("a newer springlab keeps the list of changes")]
    Newer,
    #[error(transparent)]
    Damaged(SetAside),
    #[error("the change cannot be recorded: {0}")]
    NotRecorded(serde_json::Error),
    #[error("What was edited by hand in {} is left as it is", .0.display())]
    EditedByHand(PathBuf),
}
