//! An icon's attributes as text, and the branches of its conditionals.

use serde_json::Value;

use super::scan::{Attribute, closing, structure};
use crate::read::code::{Component, Unevaluated, as_text};
use crate::runtime::find_unevaluated;

/// An attribute's text.
pub type Written = Result<String, Unevaluated>;

/// At the last `operator` that is outside all brackets.
fn split_at<'c>(code: &'c str, operator: &str) -> Option<(&'c str, &'c str)> {
    let found = structure(code).filter(|(at, _, depth)| *depth == 0 && code[*at..].starts_with(operator));
    found.last().map(|(at, ..)| (&code[..at], &code[at + operator.len()..]))
}

/// From `viewBox: "…"` anywhere.
pub fn view_box<'a>(code: &'a str, component: &Component<'_, 'a>) -> Option<String> {
    as_text(&component.value(code.split_once("viewBox:")?.1.split([',', '\n', '}']).next()?)?)
}

/// A spread or a style object as the attributes that it holds, and anything else as it is.
pub fn expanded<'a>((name, attribute): (&str, Attribute<'a>), component: &Component<'_, 'a>) -> Vec<(String, Written)> {
    let code = match attribute {
        Attribute::Text(text) if !text.contains('{') => return vec![(name.to_owned(), Ok(text.to_owned()))],
        Attribute::Text(text) => text.trim_matches(['{', '}']),
        Attribute::Code(code) => code.trim().trim_start_matches("..."),
    };
    let written =
        |value: &Value| as_text(value).ok_or_else(|| Unevaluated::new(find_unevaluated(value).unwrap_or(code)));
    match component.value(code).unwrap_or_default() {
        Value::Object(fields) if name.is_empty() || name == "style" => {
            fields.iter().map(|(key, value)| (key.clone(), written(value))).collect()
        }
        value => vec![(name.to_owned(), written(&value))],
    }
}

/// The part of a conditional that counts, without its brackets. That of a false `&&` is empty.
pub fn branch<'a>(code: &'a str, component: &Component<'_, 'a>) -> Option<&'a str> {
    let (condition, (yes, no)) = match split_at(code, " ? ") {
        Some((condition, branches)) => (condition, split_at(branches, ":")?),
        None => split_at(code, " && ").map(|(condition, yes)| (condition, (yes, &yes[..0])))?,
    };
    let chosen = if component.holds(condition)? { yes } else { no }.trim();
    let is_bracketed = chosen.starts_with('(') && closing(chosen) == Some(chosen.len());
    Some(if is_bracketed { chosen.get(1..chosen.len() - 1)?.trim() } else { chosen })
}
