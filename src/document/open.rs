//! Telling a preset from a snippet, and opening either.

use std::path::Path;

use serde_json::Value;

use super::error::FormatError;
use super::format::schema;
use super::parse::{parse_json, written_version};
use super::preset::Preset;
use crate::fault::Fault;
use crate::motion::Launch;
use crate::read::code::syntax::Syntax;
use crate::read::code::{self, Found, SnippetError};
use crate::runtime::Dialect;
use crate::text::without_fence;
use crate::warning::Warning;

/// What a text turned out to hold.
pub enum Contents {
    Preset(Box<Preset>, Vec<Warning>),
    /// Never empty.
    Springs(Vec<Found>),
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error(transparent)]
    Snippet(#[from] SnippetError),
}

impl Fault for OpenError {
    fn follows_name(&self) -> bool {
        match self {
            Self::Format(error) => error.follows_name(),
            Self::Snippet(error) => error.follows_name(),
        }
    }
}

/// `file` is where the text came from. With `dialect` and `travel`, it applies to snippets only.
pub fn parse_contents(
    text: &str,
    file: Option<&Path>,
    dialect: Option<&'static Dialect>,
    travel: Launch,
) -> Result<Contents, OpenError> {
    match preset_in(text) {
        Some(read) => Ok(read.map(|(preset, warnings)| Contents::Preset(Box::new(preset), warnings))?),
        None => Ok(Contents::Springs(code::read(text, file.and_then(Syntax::of_file), dialect, travel)?)),
    }
}

/// `None` if the text is not meant as a preset.
pub fn preset_in(text: &str) -> Option<Result<(Preset, Vec<Warning>), FormatError>> {
    let unfenced = without_fence(text);
    match parse_json(unfenced) {
        Ok(value) => is_preset(&value).then(|| Preset::from_value(value)),
        // The snippet reader would make what it could of a damaged preset, and drop the rest.
        Err(error) => (unfenced.starts_with('{')
            && ["\"version\":", "\"spring\":"].iter().any(|key| text.contains(key)))
        .then_some(Err(error)),
    }
}

fn is_preset(value: &Value) -> bool {
    let field =
        |name: &str| value.as_object()?.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value);
    // A theme may keep another library's config under `spring`.
    let is_ours = |spring: &Value| {
        spring.as_object().is_some_and(|keys| keys.is_empty() || !keys.values().all(Value::is_object))
            && ["version", "stiffness", "type", "dampingRatio", "response", "duration"]
                .iter()
                .all(|key| spring.get(key).is_none())
    };
    let is_stage = |name: &String| schema()["properties"]["stages"]["properties"].get(name).is_some();
    let has_version = written_version(value).is_some()
        && field("version").is_some_and(|version| version.is_number() || field("spring").is_some());
    has_version
        || field("stages").and_then(Value::as_object).is_some_and(|stages| stages.keys().any(is_stage))
        || field("spring").is_some_and(is_ours)
        || field("timing").is_some_and(|timing| timing.get("driver").is_some())
}

impl Found {
    pub fn preset(&self) -> Result<Preset, SnippetError> {
        let mut preset = Preset { name: self.name.clone().unwrap_or_default(), ..Preset::default() };
        preset.adopt(self.meaning.as_ref().map_err(Clone::clone)?, self.source.clone());
        Ok(preset)
    }
}
