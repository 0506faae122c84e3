//! Holds loaded JSON to its schema: mends what is unambiguous, sets unknown keys aside, and names what is wrong.

use serde_json::{Map, Value};

use super::error::FormatError;
use crate::text::number::brief;
use crate::text::{excerpt, json, likely_spelling};
use crate::warning::{Code, Warning};

/// Other libraries' words for our keys.
const SYNONYMS: [(&str, &str); 5] = [
    ("stiffness", "tension"),
    ("damping", "friction"),
    ("overshootClamping", "clamp"),
    ("restDelta", "precision"),
    ("initialVelocity", "velocity"),
];
const MAX_WARNINGS: usize = 20;

/// A key that this release does not know, kept to be written back.
#[derive(Clone, Debug, PartialEq)]
pub struct UnknownEntry {
    /// A JSON pointer to the object that held it.
    owner: String,
    key: String,
    value: Value,
}

impl UnknownEntry {
    pub fn at_top(key: String, value: Value) -> Self {
        Self { owner: String::new(), key, value }
    }

    /// Whether it is somewhere in the object at `pointer`.
    pub fn is_within(&self, pointer: &str) -> bool {
        self.owner.strip_prefix(pointer).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }

    /// Takes out those in the object at `pointer`, which becomes their root.
    pub fn take_within(all: &mut Vec<Self>, pointer: &str) -> Vec<Self> {
        let within = all.extract_if(.., |unknown| unknown.is_within(pointer));
        within.map(|unknown| Self { owner: unknown.owner[pointer.len()..].to_owned(), ..unknown }).collect()
    }

    /// A key that has come into use since keeps its new value.
    pub fn restore(&self, root: &mut Value) {
        if let Some(Value::Object(fields)) = root.pointer_mut(&self.owner) {
            fields.entry(&self.key).or_insert_with(|| self.value.clone());
        }
    }
}

/// What checking a value against its schema has turned up.
#[derive(Default)]
pub struct Conformed {
    pub unknown: Vec<UnknownEntry>,
    pub warnings: Vec<Warning>,
}

/// `/spring/mass` as `spring.mass`.
fn dotted(pointer: &str) -> String {
    pointer.trim_start_matches('/').replace('/', ".")
}

fn invalid(pointer: &str, problem: String) -> FormatError {
    FormatError::Invalid { key: dotted(pointer), problem }
}

impl Conformed {
    /// `schema` must have its subschemas inline.
    pub fn walk(&mut self, value: &mut Value, schema: &Value, pointer: &str) -> Result<(), FormatError> {
        if let Some(variants) = schema["anyOf"].as_array() {
            return self.walk_variants(value, variants, pointer);
        }
        let allows = |name: &str| {
            schema["type"] == name || schema["type"].as_array().is_some_and(|all| all.contains(&name.into()))
        };
        let expected = match value {
            Value::Null if allows("null") => return Ok(()),
            _ if allows("number") || allows("integer") => {
                return conform_number(value, schema, allows("integer"), pointer);
            }
            Value::String(text) if allows("boolean") && text.trim().to_lowercase().parse::<bool>().is_ok() => {
                *value = text.trim().eq_ignore_ascii_case("true").into();
                return Ok(());
            }
            Value::String(text) if allows("string") => return conform_choice(text, schema, pointer),
            Value::Array(items) if allows("array") => return self.walk_items(items, schema, pointer),
            Value::Object(fields) if allows("object") || schema["oneOf"].is_array() => {
                return self.walk_fields(fields, schema, pointer);
            }
            _ if allows("boolean") && !value.is_boolean() => "true or false",
            _ if allows("string") && schema["enum"].is_array() => {
                return conform_choice(&mut json::inline(value), schema, pointer);
            }
            _ if allows("string") => "text",
            _ if allows("array") => "a list",
            _ if allows("object") => "an object",
            _ => return Ok(()),
        };
        Err(invalid(pointer, format!("must be {expected}, but is {}", excerpt(&json::inline(value)))))
    }

    /// Takes the first `anyOf` variant that the value fits. The error names them all.
    fn walk_variants(&mut self, value: &mut Value, variants: &[Value], pointer: &str) -> Result<(), FormatError> {
        let (mut expected, is_null) = (Vec::new(), value.is_null());
        for variant in variants.iter().filter(|variant| is_null || variant["type"] != "null") {
            match self.walk(value, variant, pointer) {
                Err(FormatError::Invalid { problem, .. }) => {
                    expected.extend(problem.trim_start_matches("must be ").split(", but is").next().map(str::to_owned));
                }
                outcome => return outcome,
            }
        }
        Err(invalid(pointer, format!("must be {}, but is {}", expected.join(" or "), excerpt(&json::inline(value)))))
    }

    fn walk_items(&mut self, items: &mut [Value], schema: &Value, pointer: &str) -> Result<(), FormatError> {
        let [least, most] = [schema["minItems"].as_u64().unwrap_or(0), schema["maxItems"].as_u64().unwrap_or(u64::MAX)];
        if !(least..=most).contains(&(items.len() as u64)) {
            return Err(invalid(pointer, format!("must have {least} to {most} entries, but has {}", items.len())));
        }
        for (index, item) in items.iter_mut().enumerate() {
            self.walk(item, &schema["items"], &format!("{pointer}/{index}"))?;
        }
        Ok(())
    }

    fn walk_fields(
        &mut self,
        fields: &mut Map<String, Value>,
        schema: &Value,
        pointer: &str,
    ) -> Result<(), FormatError> {
        let variants = schema["oneOf"].as_array().map_or(std::slice::from_ref(schema), Vec::as_slice);
        let known: Vec<(&String, &Value)> =
            variants.iter().filter_map(|variant| variant["properties"].as_object()).flatten().collect();
        if known.is_empty() {
            return Ok(());
        }
        for (written, mut value) in std::mem::take(fields) {
            let Some((key, schema)) = known.iter().find(|(key, _)| key.eq_ignore_ascii_case(written.trim())) else {
                self.set_aside(UnknownEntry { owner: pointer.to_owned(), key: written, value }, &known);
                continue;
            };
            let pointer = format!("{pointer}/{key}");
            self.walk(&mut value, schema, &pointer)?;
            if fields.insert((*key).clone(), value).is_some() {
                return Err(invalid(&pointer, "is given twice".to_owned()));
            }
        }
        Ok(())
    }

    fn set_aside(&mut self, unknown: UnknownEntry, known: &[(&String, &Value)]) {
        if self.warnings.len() < MAX_WARNINGS {
            let key = excerpt(&unknown.key);
            let names = || known.iter().map(|(name, _)| name.as_str());
            let synonym = SYNONYMS.iter().find(|(theirs, ours)| *theirs == key && names().any(|name| name == *ours));
            let likely = synonym.map(|(_, ours)| *ours).or_else(|| likely_spelling(&key, names()));
            let hint = likely.map(|likely| format!(" Did you mean `{likely}`?")).unwrap_or_default();
            let path = dotted(&format!("{}/{key}", unknown.owner));
            let message = format!("`{path}` is not a known key and has no effect.{hint}");
            self.warnings.push(Warning::new(Code::UnknownKey, message));
        }
        self.unknown.push(unknown);
    }
}

fn conform_number(value: &mut Value, schema: &Value, is_whole: bool, pointer: &str) -> Result<(), FormatError> {
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number| number.is_finite());
    let Some(number) = number.filter(|number| !is_whole || number.fract() == 0.0) else {
        let expected = if is_whole { "a whole number" } else { "a number" };
        return Err(invalid(pointer, format!("must be {expected}, but is {}", excerpt(&json::inline(value)))));
    };
    let rule = match (schema["minimum"].as_f64(), schema["maximum"].as_f64()) {
        (Some(least), _) if number <= 0.0 && least > 0.0 => "greater than 0".to_owned(),
        (Some(least), _) if number < least => format!("{} or more", brief(least)),
        (_, Some(most)) if number > most => format!("at most {}", brief(most)),
        _ => {
            *value = if is_whole { (number as i64).into() } else { number.into() };
            return Ok(());
        }
    };
    Err(invalid(pointer, format!("must be {rule}, but is {}", brief(number))))
}

fn conform_choice(text: &mut String, schema: &Value, pointer: &str) -> Result<(), FormatError> {
    let length = text.chars().count();
    if let Some(most) = schema["maxLength"].as_u64().filter(|most| length as u64 > *most) {
        return Err(invalid(pointer, format!("must be at most {most} characters long, but is {length}")));
    }
    let Some(choices) = schema["enum"].as_array() else { return Ok(()) };
    let choices: Vec<&str> = choices.iter().filter_map(Value::as_str).collect();
    let choice = choices.iter().find(|choice| choice.eq_ignore_ascii_case(text.trim()));
    let problem = || format!("must be one of {}, but is “{}”", choices.join(", "), excerpt(text));
    *text = (*choice.ok_or_else(|| invalid(pointer, problem()))?).to_owned();
    Ok(())
}
