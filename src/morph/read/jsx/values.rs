//! The values of an icon's props, as they are when it is given none: literals, defaults and constants.

use std::cell::Cell;
use std::collections::HashMap;

use super::scan::{Attribute, closing, name_at, structure};

const MAX_DEPTH: usize = 8;
/// Constants can be defined by each other, many times over.
const MAX_STEPS: usize = 200_000;
const MAX_BYTES: usize = 1 << 20;

pub struct Values<'a> {
    code: &'a str,
    /// What follows the first `name =` of each name.
    defined: HashMap<&'a str, &'a str>,
    steps: Cell<usize>,
}

/// At the last of `operators` that is outside all brackets.
fn split_at<'c>(code: &'c str, operators: &[&'static str]) -> Option<(&'c str, &'static str, &'c str)> {
    let outside = structure(code).filter(|(at, _, depth)| *depth == 0 && *at > 0);
    let found = outside.filter_map(|(at, ..)| Some((at, *operators.iter().find(|it| code[at..].starts_with(**it))?)));
    found.last().map(|(at, operator)| (&code[..at], operator, &code[at + operator.len()..]))
}

/// The expression that `code` starts with.
fn first_expression(code: &str) -> &str {
    let code = code.trim_start();
    let end = structure(code).find(|(_, c, depth)| *depth < 0 || (*depth == 0 && ",;\n".contains(*c)));
    code[..end.map_or(code.len(), |(at, ..)| at)].trim().trim_end_matches(" as const")
}

/// An object literal's keys and values. A spread has no key.
fn fields(object: &str) -> Vec<(&str, &str)> {
    let Some(inside) = object.strip_prefix('{').and_then(|_| object.get(1..closing(object)? - 1)) else {
        return Vec::new();
    };
    let commas = structure(inside).filter(|(_, c, depth)| *c == ',' && *depth == 0).map(|(at, ..)| at);
    let mut start = 0;
    let entries = commas.chain([inside.len()]).map(|end| inside[std::mem::replace(&mut start, end + 1)..end].trim());
    let field = |entry| match str::split_once(entry, ':') {
        _ if str::starts_with(entry, "...") => ("", entry),
        Some((key, value)) => (key.trim().trim_matches(['"', '\'']), value.trim()),
        None => (entry, entry),
    };
    entries.filter(|entry| !entry.is_empty()).map(field).collect()
}

impl<'a> Values<'a> {
    pub fn in_code(code: &'a str) -> Self {
        let mut defined = HashMap::new();
        for (at, _) in code.match_indices(" =").filter(|(at, _)| code[at + 2..].starts_with([' ', '\r', '\n'])) {
            let line = code[code.floor_char_boundary(at.saturating_sub(120))..at].rsplit(['\n', '{', '(', ',']).next();
            // Before any type.
            let name = line.and_then(|line| line.split(':').next()?.split_whitespace().next_back());
            defined.entry(name.unwrap_or_default()).or_insert(&code[at + 2..]);
        }
        Self { code, defined, steps: Cell::new(0) }
    }

    /// From `viewBox: "…"` anywhere.
    pub fn view_box(&self) -> Option<String> {
        self.of(first_expression(self.code.split_once("viewBox:")?.1))
    }

    /// The code that a name, or a path such as `colors.primary`, stands for.
    fn definition(&self, path: &str) -> Option<&'a str> {
        let mut names = path.strip_prefix("props.").unwrap_or(path).split('.');
        let first = names.next()?;
        let defaults = || self.code.split_once("defaultProps =").map(|(_, object)| first_expression(object));
        let field = |object: &'a str, name: &str| Some(fields(object).into_iter().find(|(key, _)| *key == name)?.1);
        let own = self.defined.get(first).map(|code| first_expression(code)).or_else(|| field(defaults()?, first))?;
        names.try_fold(own, field)
    }

    /// A spread or a style object as the attributes that it holds, and anything else as it is.
    pub fn expanded<'c>(&self, &(name, attribute): &(&'c str, Attribute<'c>)) -> Vec<(&'c str, Attribute<'c>)>
    where
        'a: 'c,
    {
        match attribute {
            Attribute::Code(code) if name.is_empty() || name == "style" => {
                let code = code.trim().trim_start_matches("...");
                let entries = fields(self.definition(code).unwrap_or(code)).into_iter();
                entries.filter(|(key, _)| !key.is_empty()).map(|(key, value)| (key, Attribute::Code(value))).collect()
            }
            _ => vec![(name, attribute)],
        }
    }

    /// As an attribute's text.
    pub fn of(&self, code: &str) -> Option<String> {
        self.evaluate(code, 0)
    }

    fn holds(&self, condition: &str, depth: usize) -> Option<bool> {
        let (condition, inner) = (condition.trim(), |code: &str| self.evaluate(code, depth + 1));
        if let Some((left, operator, right)) = split_at(condition, &[" === ", " !== "]) {
            return Some((inner(left)? == inner(right)?) == (operator == " === "));
        }
        let name = condition.trim_start_matches('!');
        let is_set = match self.definition(name) {
            _ if name_at(name) != name => return None,
            Some("true") => true,
            Some("false" | "null" | "undefined") => false,
            Some(code) => !matches!(inner(code)?.as_str(), "" | "0"),
            // A prop that is not given.
            None => (!name.trim_start_matches("props.").contains('.')).then_some(false)?,
        };
        Some(is_set == (condition.len() - name.len()).is_multiple_of(2))
    }

    /// The part of a conditional that counts, without its brackets. That of a false `&&` is empty.
    pub fn branch<'c>(&self, code: &'c str, depth: usize) -> Option<&'c str> {
        let (condition, operator, rest) = split_at(code, &[" ? "]).or_else(|| split_at(code, &[" && "]))?;
        let (yes, _, no) = if operator == " ? " { split_at(rest, &[":"])? } else { (rest, "", &rest[..0]) };
        let chosen = if self.holds(condition, depth)? { yes } else { no }.trim();
        let is_bracketed = chosen.starts_with('(') && closing(chosen) == Some(chosen.len());
        Some(if is_bracketed { chosen.get(1..chosen.len() - 1)?.trim() } else { chosen })
    }

    fn evaluate(&self, code: &str, depth: usize) -> Option<String> {
        let (code, inner) = (code.trim(), |code: &str| self.evaluate(code, depth + 1));
        self.steps.set(self.steps.get() + 1);
        if depth > MAX_DEPTH || self.steps.get() > MAX_STEPS {
            return None;
        } else if code.parse::<f64>().is_ok_and(f64::is_finite) {
            return Some(code.to_owned());
        } else if let Some((first, _, second)) = split_at(code, &["??", "||"]) {
            return inner(first).or_else(|| inner(second));
        } else if split_at(code, &[" ? "]).is_some() {
            return inner(self.branch(code, depth)?);
        } else if let Some((left, operator, right)) =
            split_at(code, &["+", " - "]).or_else(|| split_at(code, &["*", "/"]))
        {
            let (left, right) = (inner(left)?, inner(right)?);
            let Ok((a, b)) = left.parse::<f64>().and_then(|a| Ok((a, right.parse::<f64>()?))) else {
                return (operator == "+" && left.len() < MAX_BYTES).then(|| left + &right);
            };
            return Some(
                [a + b, a - b, a * b, a / b][["+", " - ", "*", "/"].iter().position(|it| *it == operator)?].to_string(),
            );
        }
        let inside = || code.get(1..code.len().checked_sub(1)?);
        match code.chars().next()? {
            '"' | '\'' => inside().map(str::to_owned),
            '(' | '{' if closing(code) == Some(code.len()) => inner(inside()?),
            '`' => {
                let mut pieces = inside()?.split("${");
                let start = pieces.next()?.to_owned();
                pieces.try_fold(start, |text, piece| {
                    let (code, after) = piece.split_once('}').filter(|_| text.len() < MAX_BYTES)?;
                    Some(text + &inner(code)? + after)
                })
            }
            _ => inner(self.definition(code).filter(|_| name_at(code) == code)?),
        }
    }
}
