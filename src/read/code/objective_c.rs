//! The little of Objective-C that UIKit's spring needs: its message, `#define`, and a method's parameters.

use super::lexer::{Token, punct, word};
use super::parser::{Group, Role};
use crate::runtime::UIKIT_RATIO_KEY;

const DEFINE: &str = "#define ";

pub fn has_header(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("#import") || line.starts_with("@implementation"))
}

/// Whether square brackets are the message that starts a spring.
pub fn is_spring(message: &Group<'_>) -> bool {
    message.entries.iter().any(|entry| entry.role == Role::Key(UIKIT_RATIO_KEY))
}

/// `#define NAME value` becomes `const   NAME=value`, which is as long, so that offsets stay.
pub fn with_defines_as_code(mut text: String) -> String {
    let starts: Vec<usize> = text.match_indices(DEFINE).map(|(start, _)| start).collect();
    for start in starts {
        let line = text[start + DEFINE.len()..].lines().next().unwrap_or_default();
        let name_and_value = line.trim_start();
        let value = name_and_value.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        if value.starts_with([' ', '\t']) && !value.trim().is_empty() {
            let gap = start + DEFINE.len() + line.len() - value.len();
            text.replace_range(gap..=gap, "=");
            text.replace_range(start..start + DEFINE.len(), "const   ");
        }
    }
    text
}

/// If a method such as `- (void)show:(CGFloat)damping {` starts at token `start`: its parameters, and its opening brace.
pub fn method_at<'a>(tokens: &[Token<'a>], start: usize) -> Option<(Vec<&'a str>, usize)> {
    const MAX_HEADER_TOKENS: usize = 120;
    if !(tokens[start].starts_line && matches!(punct(tokens, start), "-" | "+") && punct(tokens, start + 1) == "(") {
        return None;
    }
    let end = (start..start + MAX_HEADER_TOKENS).find(|index| matches!(punct(tokens, *index), "{" | ";" | "="))?;
    let after_type = (start + 1..end).filter(|index| punct(tokens, index - 1) == ")");
    // The first name after a type is the method's own.
    let names = after_type.map(|index| word(tokens, index)).filter(|name| !name.is_empty()).skip(1);
    (punct(tokens, end) == "{").then(|| (names.collect(), end))
}
