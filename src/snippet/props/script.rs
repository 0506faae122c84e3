//! Evaluates the code of props among the variables of the text around them.

use std::fmt::Write;

use serde_json::{Map, Value};

use super::jsx::{closing, declaration, is_attribute, sign, word};
use crate::runtime::{find_unevaluated, unevaluated};
use crate::snippet::SnippetError;
use crate::snippet::evaluate::Evaluator;
use crate::snippet::lexer::{Lexeme, Token, tokens};
use crate::snippet::parser::{Expr, Kind, parse};

/// The most code that a `map` is written out as.
const MOST_UNROLLED_BYTES: usize = 200_000;

pub struct Script {
    /// The text, with React Native's calls replaced by their values.
    source: String,
    window: [f64; 2],
    pub uses_window: bool,
}

/// Whether an evaluated object stands for code that has no value here.
pub fn is_unknown(fields: &Map<String, Value>) -> bool {
    fields.len() == 1
        && fields.keys().all(|key| key.starts_with('$'))
        && find_unevaluated(&Value::Object(fields.clone())).is_some()
}

/// Returns whether the window's size was used too.
fn with_known_values(text: &str, tokens: &[Token<'_>], [width, height]: [f64; 2]) -> (String, bool) {
    let (mut source, mut copied, mut index, mut uses_window) = (String::new(), 0, 0, false);
    let mut declarations = String::new();
    let close = |open: usize| (open..tokens.len().min(open + 4)).find(|index| sign(tokens, *index) == ")");
    while index < tokens.len() {
        let window_end = match word(tokens, index) {
            "Dimensions" if word(tokens, index + 2) == "get" => close(index + 3),
            "useWindowDimensions" if sign(tokens, index + 1) == "(" => close(index + 1),
            _ => None,
        };
        let (last, replacement) = if let Some(end) = window_end {
            uses_window = true;
            // `const { width, height: tall } = …`
            let pattern = (index >= 2 && sign(tokens, index - 2) == "}")
                .then(|| (0..index - 2).rev().take(16).take_while(|at| sign(tokens, *at) != "{"));
            for at in pattern.into_iter().flatten().filter(|at| *at > 0 && sign(tokens, at - 1) != ":") {
                let name = word(tokens, if sign(tokens, at + 1) == ":" { at + 2 } else { at });
                if let key @ ("width" | "height") = word(tokens, at) {
                    let _ = writeln!(declarations, "const {name} = $window.{key};");
                }
            }
            (end, "$window")
        } else if word(tokens, index) == "StyleSheet" && word(tokens, index + 2) == "create" {
            (index + 2, "Object.freeze")
        } else if is_attribute(tokens, index) {
            // Or it would pass for an assignment to a variable of that name.
            (index, "$prop")
        } else {
            index += 1;
            continue;
        };
        source.extend([&text[copied..tokens[index].span.start], replacement]);
        (copied, index) = (tokens[last].span.end, last + 1);
    }
    let prelude = if uses_window {
        format!("const $window = {{ width: {width}, height: {height} }};\n{declarations}")
    } else {
        String::new()
    };
    (prelude + &source + &text[copied..], uses_window)
}

impl Script {
    pub fn new(text: &str, tokens: &[Token<'_>], window: [f64; 2]) -> Self {
        let (source, uses_window) = with_known_values(text, tokens, window);
        Self { source, window, uses_window }
    }

    /// One value for each piece of code. What has none is marked as unevaluated.
    pub fn evaluate(&self, codes: &[&str]) -> Result<Vec<Value>, String> {
        let mut source = self.source.clone();
        let mut spans = Vec::new();
        for code in codes {
            let known = with_known_values(code, &tokens(code), self.window).0;
            source.push('\n');
            let start = source.len();
            // Its prelude is in the text's already.
            source.push_str(
                known
                    .split_once("};\n")
                    .filter(|_| known.starts_with("const $window"))
                    .map_or(&known, |(_, code)| code),
            );
            spans.push(start..source.len());
        }
        // Each is parsed apart, so that a bracket left open in one does not swallow the next.
        let parsed = |span: std::ops::Range<usize>| {
            let shift = |token: Token<'_>| token.span.start + span.start..token.span.end + span.start;
            let shifted: Vec<Token<'_>> = tokens(&source[span.clone()])
                .into_iter()
                .map(|token| Token { span: shift(token.clone()), ..token })
                .collect();
            parse(&shifted).map_err(|_| SnippetError::TooDeep.to_string())
        };
        let root = parsed(0..self.source.len())?;
        let evaluator = Evaluator::new(&source, &root);
        let value = |(span, code): (std::ops::Range<usize>, &&str)| {
            let whole = parsed(span)?;
            Ok(match &whole.kind {
                _ if *code == "undefined" => Value::Null,
                Kind::Object(group) if let [only] = group.entries.as_slice() => {
                    value_of(&evaluator, &only.value).unwrap_or_else(|| unevaluated(code))
                }
                _ => unevaluated(code),
            })
        };
        spans.into_iter().zip(codes).map(value).collect()
    }
}

/// A list keeps the entries that have a value, since a card's styles often include an animated one.
fn value_of<'a>(evaluator: &Evaluator<'_, 'a>, expr: &Expr<'a>) -> Option<Value> {
    let Kind::List(group) = &expr.kind else { return evaluator.value(expr) };
    let entry = |expr: &Expr<'a>| evaluator.value(expr).unwrap_or_else(|| unevaluated(evaluator.text_of(expr)));
    Some(group.entries.iter().map(|each| entry(&each.value)).collect())
}

/// If `code` names a variable that is declared as a `map`, perhaps memoised, the code of that `map`; otherwise `code`.
pub fn mapping<'a>(text: &'a str, tokens: &[Token<'_>], code: &'a str) -> &'a str {
    let mapped = || {
        let name = declaration(tokens, code)?;
        let items = if word(tokens, name + 2) == "useMemo" { name + 7 } else { name + 2 };
        let close = closing(tokens, items + 3)
            .filter(|close| word(tokens, items + 2) == "map" && sign(tokens, close + 1) != ".")?;
        Some(&text[tokens[items].span.start..tokens[close].span.end])
    };
    mapped().unwrap_or(code)
}

/// Writes `items.map((_, i) => i * 320)` out as a list of `count` entries. Other code stays as it is.
pub fn unrolled(code: &str, count: u64) -> String {
    let tokens = tokens(code);
    let is_map = |at: &usize| {
        word(&tokens, *at) == "map"
            && sign(&tokens, at + 2) == "("
            && sign(&tokens, at + 4) == ","
            && sign(&tokens, at + 7) == "=>"
    };
    let map = (0..tokens.len())
        .find(is_map)
        .filter(|at| closing(&tokens, at + 1) == Some(tokens.len() - 1) && at + 9 < tokens.len());
    let Some(at) = map.filter(|_| (count as usize).saturating_mul(code.len()) <= MOST_UNROLLED_BYTES) else {
        return code.to_owned();
    };
    let entry = |index: u64| {
        let piece = |token: &Token<'_>| {
            if token.lexeme == Lexeme::Word(word(&tokens, at + 5)) {
                index.to_string()
            } else {
                code[token.span.clone()].to_owned()
            }
        };
        tokens[at + 8..tokens.len() - 1].iter().map(piece).collect::<String>()
    };
    format!("[{}]", (0..count).map(entry).collect::<Vec<_>>().join(", "))
}
