//! Why a preset cannot be read.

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
