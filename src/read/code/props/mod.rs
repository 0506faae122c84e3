//! Reads a carousel out of pasted code, as the keys of a scroller.

mod cards;
mod classes;
mod embla;
mod error;
mod find;
mod length;
mod libraries;
mod native;
mod reader;
mod row;
mod style;
#[cfg(test)]
mod tests;
mod viewport;

pub use error::PropsError;
pub use find::is_list_only_prop;

use super::evaluate::{Evaluator, Execution};
use super::found::{MAX_BYTES, SnippetError};
use super::jsx::Element;
use super::origin::Origin;
use super::script::Script;
use super::{lexer, parser};
use crate::text::number::{brief, round_to};
use crate::text::{excerpt, without_fence};
use crate::warning::{Code, Warning};
use find::{Kind, List};
use reader::{Fields, Reader};

pub struct Reading {
    pub fields: Fields,
    pub warnings: Vec<Warning>,
    /// Whether another platform may read it differently.
    pub uses_platform: bool,
}

/// The text with its lists, lexed first as a file, where backticks hold text, then as prose, where they hold code.
fn scripts(text: &str) -> impl Iterator<Item = (Script<'_>, Vec<List>)> {
    let splits = [lexer::tokens_of_file, lexer::tokens].into_iter().skip(usize::from(text.contains("```")));
    let scripts = splits.map(|split| {
        let mut script = Script::new(text, split(text));
        let origin = Origin::of(text, &script.tokens, None);
        let lists = find::lists(&mut script, &origin);
        (script, lists)
    });
    scripts.filter(|(_, lists)| !lists.is_empty())
}

/// Whether the text holds a carousel or a list that snaps, or nothing but a list.
pub fn is_likely(text: &str) -> bool {
    text.len() <= MAX_BYTES
        && find::is_mentioned(text)
        && scripts(without_fence(text))
            .next()
            .is_some_and(|(_, lists)| lists.iter().any(|it| it.is_snapping || it.start == 0))
}

/// `window` is what `Dimensions` gives, `count` how many items a list of unknown data has, and `platform` is `Platform.OS`.
pub fn read(text: &str, window: [f64; 2], count: u32, platform: &'static str) -> Result<Reading, PropsError> {
    if text.len() > MAX_BYTES {
        return Err(SnippetError::TooLarge.into());
    }
    let text = if text.trim_start().starts_with("```") { without_fence(text) } else { text };
    let (script, lists) = scripts(text).next().ok_or(PropsError::NoScroller)?;
    let root = parser::parse(&script.tokens).map_err(|parser::TooDeep| SnippetError::TooDeep)?;
    let mut evaluator = Evaluator::new(text, &script.tokens, &root, None);
    evaluator.execution = Some(Execution::new(&script, window, platform, count));
    let list = &lists[0];
    let execution = evaluator.execution.as_ref().ok_or(PropsError::NoScroller)?;
    let reader = Reader::new(&evaluator, execution, list.kind == Kind::Embla);
    let fields = reader.as_used(list.start, || match (&list.kind, script.element_at(list.start)) {
        (Kind::Embla, element) => reader.embla(list.start, element),
        (Kind::Unknown(name), _) => Err(PropsError::UnknownLibrary(name.clone())),
        (_, None | Some(Element { is_cut_off: true, .. })) => Err(PropsError::CutOffProps),
        (Kind::Native, Some(element)) => reader.native(element),
        (Kind::SnapCarousel, Some(element)) => reader.snap_carousel(element),
        (Kind::ReanimatedCarousel, Some(element)) => reader.reanimated_carousel(element),
    });
    if !evaluator.spend(0) {
        return Err(PropsError::TooInvolved);
    }
    let mut fields = fields?;
    fields.retain(|_, value| !value.is_null());
    // Arithmetic leaves rounding errors, which would show in an export.
    for value in fields.values_mut() {
        if let Some(length) = value.as_f64().filter(|length| (1.0..1e9).contains(length)) {
            *value = round_to(length, 6).into();
        }
    }

    let others = lists[1..].iter().filter(|other| other.is_snapping);
    let lines: Vec<String> = others.take(8).map(|other| script.line_of(other.start).to_string()).collect();
    if !lines.is_empty() {
        let (own, others) = (script.line_of(list.start), lines.join(", "));
        reader.warn(Code::IgnoredKey, format!("The list on line {own} was read, and not those on: {others}."));
    }
    let mut assumed = evaluator.assumed.take();
    assumed.sort_unstable();
    assumed.dedup();
    if !assumed.is_empty() {
        let names: Vec<String> = assumed.iter().take(6).map(|code| format!("`{}`", excerpt(code))).collect();
        reader.warn(Code::SizeAssumed, format!("Taken at the default or first value: {}.", names.join(", ")));
    }
    for name in execution.taken_for_window.take() {
        reader.warn(Code::SizeAssumed, format!("`{}` is imported, and is taken to be the window's.", excerpt(&name)));
    }
    if execution.uses_window.get() {
        reader
            .warn(Code::SizeAssumed, format!("The window is taken to be {} × {}.", brief(window[0]), brief(window[1])));
    }
    Ok(Reading { fields, warnings: reader.warnings.take(), uses_platform: execution.uses_platform.get() })
}
