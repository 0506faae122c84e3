//! JSON text to values, and values to settings.

use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, ast};
use serde_json::Value;

use super::error::FormatError;

const MAX_VALUES: usize = 1_000_000;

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
pub fn parse_json(text: &str) -> Result<Value, FormatError> {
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

/// A number that JSON cannot hold, such as `NaN`, becomes text, so that the error can name its key.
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

/// An object's value for `name`, in any case.
pub(super) fn field<'a>(value: &'a Value, name: &str) -> Option<&'a Value> {
    value.as_object()?.iter().find(|(key, _)| key.trim().eq_ignore_ascii_case(name)).map(|(_, value)| value)
}

/// The line on which each spring begins: each entry of `springs`, or else each value of the object.
pub fn spring_lines(text: &str) -> Vec<usize> {
    let parsed = jsonc_parser::parse_to_ast(text, &CollectOptions::default(), &ParseOptions::default());
    let Some(ast::Value::Object(object)) = parsed.ok().and_then(|parsed| parsed.value) else { return Vec::new() };
    let starts: Vec<usize> = match object.get_array("springs") {
        Some(list) => list.elements.iter().map(Ranged::start).collect(),
        None => object.properties.iter().map(Ranged::start).collect(),
    };
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    starts.into_iter().map(|start| 1 + line_ends.partition_point(|end| *end < start)).collect()
}

pub(super) fn written_version(value: &Value) -> Option<f64> {
    let version = field(value, "version")?;
    version.as_f64().or_else(|| version.as_str()?.trim().parse().ok())
}

pub(super) fn deserialize<T: serde::de::DeserializeOwned>(value: Value) -> Result<T, FormatError> {
    serde_path_to_error::deserialize(value).map_err(|error| FormatError::Invalid {
        key: error.path().to_string(),
        problem: format!("is wrong: {}", error.inner()),
    })
}
