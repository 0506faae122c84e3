//! Telling a preset from a snippet, and opening either.

use std::path::Path;

use serde_json::{Map, Value};

use super::error::FormatError;
use super::format::schema;
use super::parse::{field, parse_json, written_version};
use super::preset::Preset;
use super::set::SetError;
use crate::fault::Fault;
use crate::motion::Launch;
use crate::read::code::syntax::Syntax;
use crate::read::code::{self, Found, SnippetError};
use crate::runtime::{Dialect, Motion};
use crate::text::{distinct, without_fence};
use crate::warning::Warning;

/// As many as a snippet may hold. A set takes fewer.
const MAX_KEYED_PRESETS: usize = 1000;

/// What a text turned out to hold.
pub enum Contents {
    Preset(Box<Preset>, Vec<Warning>),
    /// Several in one object, keyed by name, as `--target preset` writes them. Never empty.
    Presets(Vec<Preset>, Vec<Warning>),
    /// Never empty.
    Springs(Vec<Found>),
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error(transparent)]
    Snippet(#[from] SnippetError),
    #[error(transparent)]
    Set(#[from] SetError),
}

impl Fault for OpenError {
    fn follows_name(&self) -> bool {
        match self {
            Self::Format(error) => error.follows_name(),
            Self::Snippet(error) => error.follows_name(),
            Self::Set(_) => false,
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
    if let Some(read) = preset_in(text) {
        let (preset, warnings) = read?;
        return Ok(Contents::Preset(Box::new(preset), warnings));
    }
    match parse_json(without_fence(text)) {
        Ok(Value::Object(fields)) if !fields.is_empty() && fields.values().all(is_whole_preset) => {
            keyed_presets(fields)
        }
        _ => Ok(Contents::Springs(code::read(text, file.and_then(Syntax::of_file), dialect, travel)?)),
    }
}

fn is_whole_preset(value: &Value) -> bool {
    written_version(value).is_some() && field(value, "spring").is_some()
}

/// One that has no name, or another's, goes by its key.
fn keyed_presets(fields: Map<String, Value>) -> Result<Contents, OpenError> {
    let (mut presets, mut warnings) = (Vec::<Preset>::new(), Vec::new());
    for (key, value) in fields {
        let (mut preset, own) = Preset::from_value(value).map_err(|error| error.within(&key))?;
        warnings.extend(own.into_iter().map(|warning| warning.about(&key)));
        let is_taken = |name: &str| presets.iter().any(|other| other.name.trim() == name.trim());
        if preset.name.trim().is_empty() || is_taken(&preset.name) {
            preset.name = distinct(key.clone(), |count| format!("{key} {count}"), is_taken);
        }
        presets.push(preset);
        if presets.len() > MAX_KEYED_PRESETS {
            return Err(FormatError::invalid(key, format!("is past the limit of {MAX_KEYED_PRESETS} presets")).into());
        }
    }
    Ok(Contents::Presets(presets, warnings))
}

/// `None` if the text is not meant as a preset.
pub fn preset_in(text: &str) -> Option<Result<(Preset, Vec<Warning>), FormatError>> {
    let unfenced = without_fence(text);
    match parse_json(unfenced) {
        Ok(value) => is_preset(&value).then(|| Preset::from_value(value)),
        // The snippet reader would make what it could of a damaged preset, and drop the rest.
        Err(error) => (unfenced.starts_with('{')
            && ["\"version\":", "\"spring\":", "\"springs\": ["].iter().any(|key| text.contains(key)))
        .then_some(Err(error)),
    }
}

fn is_preset(value: &Value) -> bool {
    // A theme may keep another library's config under `spring`.
    let is_ours = |spring: &Value| {
        spring.as_object().is_some_and(|keys| keys.is_empty() || !keys.values().all(Value::is_object))
            && ["version", "stiffness", "type", "dampingRatio", "response", "duration"]
                .iter()
                .all(|key| spring.get(key).is_none())
    };
    let is_stage = |name: &String| schema()["properties"]["stages"]["properties"].get(name).is_some();
    let has_motion = |value: &Value| {
        field(value, "spring").is_some_and(is_ours)
            || field(value, "timing").is_some_and(|timing| timing.get("driver").is_some())
    };
    let springs = field(value, "springs").and_then(Value::as_array);
    let has_version = written_version(value).is_some()
        && field(value, "version")
            .is_some_and(|version| version.is_number() || field(value, "spring").is_some() || springs.is_some());
    has_version
        || field(value, "stages").and_then(Value::as_object).is_some_and(|stages| stages.keys().any(is_stage))
        || has_motion(value)
        || springs.is_some_and(|entries| entries.iter().any(has_motion))
}

impl Found {
    pub fn motion(&self) -> Result<Motion, SnippetError> {
        let mut motion = Motion::default().named(self.name.clone().unwrap_or_default());
        motion.adopt(self.meaning.as_ref().map_err(Clone::clone)?, self.source.clone());
        Ok(motion)
    }
}
