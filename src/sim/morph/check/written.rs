//! A path exactly as its author wrote it.

use serde::Serialize;

use super::numbers::numbers;
use crate::geometry::path_data::{self, Command, DataError};

/// One path as written.
#[derive(Clone, Debug)]
pub struct Written {
    pub text: String,
    pub commands: Vec<Command>,
    pub counts: Counts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Counts {
    /// As react-spring finds them.
    pub numbers: usize,
    pub commands: usize,
    pub subpaths: usize,
}

impl Written {
    pub(super) fn new(text: &str) -> Result<Self, DataError> {
        let commands = path_data::parse(text)?;
        // Drawing on after a close starts a subpath too.
        let reopened =
            commands.array_windows().filter(|[a, b]| a.kind() == 'Z' && !matches!(b.kind(), 'M' | 'Z')).count();
        let subpaths = commands.iter().filter(|command| command.kind() == 'M').count() + reopened;
        let counts = Counts { numbers: numbers(text).len(), commands: commands.len(), subpaths };
        Ok(Self { text: text.to_owned(), commands, counts })
    }

    pub(super) fn describe(&self, index: usize) -> String {
        self.commands.get(index).map_or_else(|| "nothing".to_owned(), |command| format!("`{}`", command.letter))
    }
}
