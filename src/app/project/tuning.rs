//! One spring in the code that has been put on the sliders.

use super::duration::CodeDuration;
use crate::motion::Spring;
use crate::project::{EditError, Entry, Plan};
use crate::runtime::Dialect;

/// What writing a spring would do.
pub struct Preview {
    pub spring: Spring,
    pub plan: Result<Plan, EditError>,
    /// The plan's, which take a diff of the whole file to find.
    pub changed_lines: Vec<[String; 2]>,
}

pub struct TunedSpring {
    /// As its file has it now.
    pub entry: Entry,
    pub duration: Option<CodeDuration>,
    /// The one that the user chose, where the code leaves it open.
    pub library: Option<&'static Dialect>,
    /// Before any change of ours.
    pub original: Spring,
    pub shows_original: bool,
    /// The last that the writer was asked to write. `None` asks again, even for the same.
    pub last_requested: Option<Spring>,
    /// Whether that has yet to land.
    pub is_being_written: bool,
    /// The last that it was asked to preview.
    pub last_previewed: Option<Spring>,
    /// It lags behind the sliders for a moment.
    pub preview: Option<Preview>,
    /// Why it cannot be reached in its file for now.
    pub blocked_by: Option<EditError>,
}

impl TunedSpring {
    pub fn new(entry: Entry, original: Spring, library: Option<&'static Dialect>) -> Self {
        Self {
            duration: CodeDuration::of(&entry),
            library,
            original,
            shows_original: true,
            last_requested: Some(entry.spring),
            is_being_written: false,
            last_previewed: None,
            preview: None,
            blocked_by: None,
            entry,
        }
    }

    /// Whether a write may be asked for. One to a file that is away waits for it.
    pub fn takes_writes(&self) -> bool {
        self.entry.obstacle.is_none() && self.blocked_by.as_ref().is_none_or(EditError::may_pass)
    }

    /// Whether the user has to say which library plays it before it is written.
    pub fn needs_library(&self) -> bool {
        self.library.is_none() && !self.entry.candidates.is_empty()
    }

    /// Whether the writer read `entry` before it heard which library was chosen.
    pub fn is_outdated(&self, entry: &Entry) -> bool {
        self.library.is_some_and(|library| library != entry.dialect)
    }

    /// Takes in how its file has it now.
    pub fn update(&mut self, entry: Entry) {
        if !self.entry.has_same_file_text(&entry)
            || self.entry.file != entry.file
            || self.entry.obstacle != entry.obstacle
        {
            self.last_previewed = None;
            self.duration = CodeDuration::of(&entry);
        }
        (self.entry, self.blocked_by, self.is_being_written) = (entry, None, false);
    }
}
