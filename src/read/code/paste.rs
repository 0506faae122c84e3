//! The springs of a text that stands alone or, if it has none, its timed curves.

use std::borrow::Cow;

use super::easings;
use super::found::{Found, MAX_SPRINGS, SnippetError};
use super::project::NoProject;
use super::springs::{self, Evidence, Options, Place};
use super::syntax::{Syntax, Tree};
use crate::motion::Launch;
use crate::runtime::{Dialect, Meaning};

/// Every different spring in `text`, in order; never an empty list. `syntax` is that of the file that it came from, and
/// `travel` gives meaning to relative velocities.
pub fn read(
    text: &str,
    syntax: Option<Syntax>,
    dialect: Option<&'static Dialect>,
    travel: Launch,
) -> Result<Vec<Found>, SnippetError> {
    let tree = Tree::of_paste(&after_diff(text), syntax)?;
    let options = Options { is_paste: true, chosen: dialect, preferred: None, travel };
    let mut places = springs::merge(springs::find(&tree, &NoProject, options)?, None);
    // A transition with one of Figma's eases in it is not Motion's, though it has the same keys.
    let figma_eases = easings::figma_eases(&tree);
    places.retain(|place| !figma_eases.iter().any(|ease| place.span().contains(&ease.start)));
    if places.iter().any(|place| place.evidence > Evidence::Fallback) {
        places.retain(|place| place.evidence > Evidence::Fallback);
    }
    // What only serves to build another is no answer of its own.
    let parts = Place::parts_of_others(&places);
    if places.iter().any(|place| !parts.contains(&place.home)) {
        places.retain(|place| place.evidence == Evidence::Reached || !parts.contains(&place.home));
    }
    let mut all: Vec<Found> = places.into_iter().map(|place| place.found).collect();
    let is_timed = |found: &Found| matches!(found.meaning, Ok(Meaning::Timed(_)));
    // A comment counts only where the code has no spring, and a tween only where there is none at all.
    if all.iter().all(is_timed)
        && let Some(figma) = Dialect::named("figma")
    {
        for (start, config) in easings::commented_springs(&tree.text) {
            all.push(springs::of_config(&config, dialect.unwrap_or(figma), tree.line_of(start), travel));
        }
    }
    if all.iter().any(|found| matches!(found.meaning, Ok(Meaning::Spring(_)))) {
        all.retain(|found| !is_timed(found));
    } else if all.is_empty() {
        let sheet = crate::read::css::without_comments(&tree.text);
        let tweens = easings::find(&tree, &sheet, figma_eases).into_iter().take(MAX_SPRINGS);
        all.extend(tweens.filter_map(|tween| springs::of_tween(tree.line_of(tween.start), tween)));
    }
    let mut different: Vec<Found> = Vec::new();
    for next in all {
        if !different.iter().any(|earlier| earlier.meaning == next.meaning) {
            different.push(next);
        }
    }
    if different.is_empty() { Err(SnippetError::NoSpring) } else { Ok(different) }
}

/// If `text` is a diff, the code as it stands after it, on the same lines.
fn after_diff(text: &str) -> Cow<'_, str> {
    let has =
        |mark: char| text.lines().any(|line| line.strip_prefix(mark).is_some_and(|rest| rest.starts_with([' ', '\t'])));
    if !(has('+') && has('-')) {
        return text.into();
    }
    let kept = text.lines().map(|line| if line.starts_with('-') { "" } else { line.trim_start_matches('+') });
    kept.collect::<Vec<_>>().join("\n").into()
}
