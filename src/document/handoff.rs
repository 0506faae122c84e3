//! What a document remembers of its hand-offs.

use std::path::PathBuf;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Where the set is handed over, and for what.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct HandoffSettings {
    pub folder: Option<PathBuf>,
    /// As `--target` names them. With none: motion, swiftui, compose, css and tokens.
    pub targets: Vec<String>,
    /// Only in the copy that a hand-off writes: what changed in the last one that changed a spring. Saving drops it,
    /// since the file is then the user's own.
    #[serde(skip_serializing)]
    pub changes: Option<Vec<String>>,
}
