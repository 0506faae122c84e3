//! Turning templates, macros and diffs into plain code before it is split into tokens.

use std::borrow::Cow;

use super::objective_c;
use super::project_context::ProjectContext;

/// A file's text as it is parsed. Every byte offset stays as it was.
pub fn code_of_file(text: &str, context: &dyn ProjectContext) -> String {
    let text = if text.contains('\n') { text.to_owned() } else { text.replace('\r', "\n") };
    if context.has_bindings() { with_bindings_as_code(&text) } else { objective_c::with_defines_as_code(text) }
}

/// A template, such as Vue's, keeps its code in an attribute's quotes. They become brackets, so that offsets stay.
pub fn with_bindings_as_code(text: &str) -> String {
    let mut code = text.to_owned();
    for (at, _) in text.match_indices("=\"") {
        let name = text[text.floor_char_boundary(at.saturating_sub(60))..at].rsplit(char::is_whitespace).next();
        let is_bound = name.is_some_and(|name| name.starts_with([':', '[']) || name.starts_with("v-"));
        if (is_bound || text[at + 2..].starts_with('{'))
            && let Some(length) = text[at + 2..].find('"')
        {
            code.replace_range(at + 1..at + 2, "(");
            code.replace_range(at + 2 + length..at + 3 + length, ")");
        }
    }
    code
}

/// If `text` is a diff, the code as it stands after it, on the same lines.
pub fn after_diff(text: &str) -> Cow<'_, str> {
    let has =
        |mark: char| text.lines().any(|line| line.strip_prefix(mark).is_some_and(|rest| rest.starts_with([' ', '\t'])));
    if !(has('+') && has('-')) {
        return text.into();
    }
    let kept = text.lines().map(|line| if line.starts_with('-') { "" } else { line.trim_start_matches('+') });
    kept.collect::<Vec<_>>().join("\n").into()
}
