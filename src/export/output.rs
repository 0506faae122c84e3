//! A finished export: the text to paste, with its warnings.

use serde_json::Value;

use crate::warning::Warning;

#[derive(Clone, Debug, PartialEq)]
pub struct Export {
    pub code: String,
    /// The object that a JavaScript target takes, or null.
    pub config: Value,
    /// The worst difference from the exact curve as a share of the distance, where it can be measured.
    pub gap: Option<f64>,
    pub warnings: Vec<Warning>,
    /// How to use it, where the code has no room to say.
    pub notes: Vec<String>,
}

impl Export {
    pub(super) fn new(code: String, warnings: Vec<Warning>) -> Self {
        Self { code, config: Value::Null, gap: None, warnings, notes: Vec::new() }
    }
}
