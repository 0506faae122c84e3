//! Why a preset cannot be read.

use std::fmt::Display;

use crate::fault::Fault;

/// The newest format this release reads, and the one it writes.
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FormatError {
    #[error("is not valid JSON: {0}")]
    Syntax(String),
    #[error("is a version {0} preset, and this springlab reads up to version {VERSION}; update springlab to open it")]
    Newer(f64),
    #[error("holds more than the limit of a million values")]
    TooManyValues,
    #[error("`{key}` {problem}")]
    Invalid { key: String, problem: String },
}

impl FormatError {
    pub fn invalid(key: impl Display, problem: impl Display) -> Self {
        Self::Invalid { key: key.to_string(), problem: problem.to_string() }
    }

    /// The same, of a preset that is under `outer` in a larger object.
    pub fn within(self, outer: &str) -> Self {
        match self {
            Self::Invalid { key, problem } => Self::Invalid { key: format!("{outer}.{key}"), problem },
            other => other,
        }
    }
}

impl Fault for FormatError {
    fn follows_name(&self) -> bool {
        !matches!(self, Self::Invalid { .. })
    }
}
