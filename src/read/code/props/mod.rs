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

use super::evaluate::{Evaluator, Phone, Purpose};
use super::project::NoProject;
use super::syntax::Tree;
use crate::text::number::{brief, round_to};
use crate::text::{excerpt, without_fence};
use crate::warning::{Code, Warning};
use find::Library;
use reader::{Fields, Reader};

pub struct Reading {
    pub fields: Fields,
    pub warnings: Vec<Warning>,
    /// Whether another platform may read it differently.
    pub uses_platform: bool,
}

/// Whether the text holds a carousel or a list that snaps, or nothing but a list.
pub fn is_likely(text: &str) -> bool {
    let Some(Ok(tree)) = find::is_mentioned(text).then(|| Tree::of_markup(without_fence(text))) else { return false };
    let evaluator = Evaluator::new(&tree, &NoProject, Purpose::List(Phone::default()));
    find::lists(&tree, &evaluator).iter().any(|it| it.is_snapping || it.node.start() == 0)
}

/// `window` is what `Dimensions` gives, `count` how many items a list of unknown data has, and `platform` is `Platform.OS`.
pub fn read(text: &str, window: [f64; 2], count: u32, platform: &'static str) -> Result<Reading, PropsError> {
    let tree = Tree::of_markup(if text.trim_start().starts_with("```") { without_fence(text) } else { text })?;
    // Looking for lists assumes things too, which must not count against the one that is read.
    let lists = find::lists(&tree, &Evaluator::new(&tree, &NoProject, Purpose::List(Phone::default())));
    let list = lists.first().ok_or(PropsError::NoScroller)?;
    let phone = Phone { window, platform, item_count: count.into(), ..Phone::default() };
    let evaluator = Evaluator::new(&tree, &NoProject, Purpose::List(phone));
    let phone = evaluator.phone().ok_or(PropsError::NoScroller)?;
    let reader = Reader::new(&tree, &evaluator, phone, list.library == Library::Embla);
    let fields = match &list.library {
        Library::Embla => reader.embla(list.node),
        Library::Unknown(name) => Err(PropsError::UnknownLibrary(name.clone())),
        Library::Native => reader.list(list.node).and_then(|it| reader.native(&it)),
        Library::SnapCarousel => reader.list(list.node).and_then(|it| reader.snap_carousel(&it)),
        Library::ReanimatedCarousel => reader.list(list.node).and_then(|it| reader.reanimated_carousel(&it)),
    };
    if evaluator.has_given_up() {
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
    let lines: Vec<String> = others.take(8).map(|other| other.node.line().to_string()).collect();
    if !lines.is_empty() {
        let (own, others) = (list.node.line(), lines.join(", "));
        reader.warn(Code::IgnoredKey, format!("The list on line {own} was read, and not those on: {others}."));
    }
    let mut assumed = evaluator.assumed.take();
    assumed.sort_unstable();
    assumed.dedup();
    if !assumed.is_empty() {
        let names: Vec<String> = assumed.iter().take(6).map(|code| format!("`{}`", excerpt(code))).collect();
        reader.warn(Code::SizeAssumed, format!("Taken at the default or first value: {}.", names.join(", ")));
    }
    for name in phone.taken_for_window.take() {
        reader.warn(Code::SizeAssumed, format!("`{}` is imported, and is taken to be the window's.", excerpt(&name)));
    }
    if phone.uses_window.get() {
        reader
            .warn(Code::SizeAssumed, format!("The window is taken to be {} × {}.", brief(window[0]), brief(window[1])));
    }
    Ok(Reading { fields, warnings: reader.warnings.take(), uses_platform: phone.uses_platform.get() })
}
