//! The preset file: reading it, writing it and its JSON Schema.

use std::sync::LazyLock;

use jsonc_parser::{CollectOptions, ParseOptions, ast};
use schemars::generate::SchemaSettings;
use serde_json::Value;

use super::carousel::{CarouselSettings, SIZES};
use super::conform::Conformed;
use super::{Preset, VERSION};
use crate::text::json;
use crate::warning::Warning;

const MAX_VALUES: usize = 1_000_000;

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

pub fn schema() -> &'static Value {
    static SCHEMA: LazyLock<Value> = LazyLock::new(|| {
        let settings = SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
        let mut schema = settings.into_generator().into_root_schema_for::<Preset>().to_value();
        drop_nested_defaults(&mut schema);
        schema
    });
    &SCHEMA
}

/// An object's default only repeats those of its keys.
fn drop_nested_defaults(schema: &mut Value) {
    if let Value::Object(fields) = schema {
        if fields.get("properties").is_some_and(|properties| properties.get("stops").is_none()) {
            fields.shift_remove("default");
        }
        fields.values_mut().for_each(drop_nested_defaults);
    }
}

/// About how many values a text holds. Each costs a hundred bytes or more once it is parsed.
fn count_values(text: &str) -> usize {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let starts_value = |byte: &u8| {
        is_quoted = *byte != b'\n' && is_quoted != (*byte == b'"' && !is_escaped);
        is_escaped = *byte == b'\\' && !is_escaped;
        !is_quoted && b",[{".contains(byte)
    };
    text.bytes().filter(starts_value).count()
}

/// JSON as people edit it: with comments, trailing commas, bare keys, or the quotes a word processor leaves.
pub(super) fn parse_json(text: &str) -> Result<Value, FormatError> {
    if text.len() > MAX_VALUES && count_values(text) > MAX_VALUES {
        return Err(FormatError::TooManyValues);
    }
    let parse = |text: &str| {
        let parsed = jsonc_parser::parse_to_ast(text, &CollectOptions::default(), &ParseOptions::default());
        parsed.map(|parsed| parsed.value.map_or(Value::Null, from_ast))
    };
    parse(text)
        .or_else(|error| {
            let straightened = text.replace(['“', '”'], "\"").replace(['‘', '’'], "'").replace('−', "-");
            parse(&straightened.replace(['\u{a0}', '\u{202f}', '\u{200b}'], " ")).or(Err(error))
        })
        .map_err(|error| {
            FormatError::Syntax(
                error
                    .to_string()
                    .to_lowercase()
                    .replace("maximum nesting depth exceeded", "it is nested more than 512 deep"),
            )
        })
}

/// `NaN` and its kin become text, so that the error can name their key.
fn from_ast(node: ast::Value<'_>) -> Value {
    match node {
        ast::Value::Object(object) => {
            object.properties.into_iter().map(|field| (field.name.into_string(), from_ast(field.value))).collect()
        }
        ast::Value::Array(array) => array.elements.into_iter().map(from_ast).collect(),
        ast::Value::NumberLit(number) => serde_json::from_str(number.value).unwrap_or_else(|_| {
            number
                .value
                .parse()
                .ok()
                .and_then(serde_json::Number::from_f64)
                .map_or_else(|| number.value.into(), Value::Number)
        }),
        ast::Value::StringLit(text) => text.value.into(),
        ast::Value::BooleanLit(flag) => flag.value.into(),
        ast::Value::NullKeyword(_) => Value::Null,
    }
}

pub(super) fn written_version(value: &Value) -> Option<f64> {
    let (_, version) = value.as_object()?.iter().find(|(key, _)| key.eq_ignore_ascii_case("version"))?;
    version.as_f64().or_else(|| version.as_str()?.trim().parse().ok())
}

pub(super) fn deserialize<T: serde::de::DeserializeOwned>(value: Value) -> Result<T, FormatError> {
    serde_path_to_error::deserialize(value).map_err(|error| FormatError::Invalid {
        key: error.path().to_string(),
        problem: format!("is wrong: {}", error.inner()),
    })
}

impl Preset {
    pub fn from_json(text: &str) -> Result<(Self, Vec<Warning>), FormatError> {
        Self::from_value(parse_json(text)?)
    }

    pub fn from_value(mut value: Value) -> Result<(Self, Vec<Warning>), FormatError> {
        if let Some(version) = written_version(&value).filter(|version| *version > f64::from(VERSION)) {
            return Err(FormatError::Newer(version));
        }
        if !value.is_object() {
            return Err(FormatError::Syntax("expected an object".to_owned()));
        }
        let mut conformed = Conformed::default();
        conformed.walk(&mut value, schema(), "")?;
        let mut preset: Self = deserialize(value)?;
        preset.stages.check().map_err(|(key, problem)| FormatError::Invalid { key, problem })?;
        preset.unknown = conformed.unknown;
        // Someone may have edited `spring` by hand.
        preset.forget_stale_source();
        Ok((preset, conformed.warnings))
    }

    pub fn to_value(&self) -> Value {
        static DEFAULTS: LazyLock<Value> = LazyLock::new(|| serde_json::json!(Preset::default()));
        let mut value = serde_json::json!(self);
        for unknown in &self.unknown {
            unknown.restore(&mut value);
        }
        if let Some(list) = value.pointer_mut("/stages/carousel") {
            leave_out_defaults(list, &serde_json::json!(CarouselSettings::default()));
        }
        leave_out_defaults(&mut value, &DEFAULTS);
        value
    }

    pub fn to_json(&self) -> String {
        json::pretty(&self.to_value())
    }
}

fn leave_out_defaults(value: &mut Value, defaults: &Value) {
    const ALWAYS_WRITTEN: [&str; 5] = ["version", "spring", "mass", "tension", "friction"];
    // A range is only meaningful whole.
    let Some(fields) = value.as_object_mut().filter(|fields| !fields.contains_key("stops")) else { return };
    fields.retain(|key, value| {
        let Some(default) = defaults.get(key) else { return true };
        let differs = value != default;
        leave_out_defaults(value, default);
        differs || ALWAYS_WRITTEN.contains(&key.as_str()) || SIZES.contains(&key.as_str())
    });
}
