//! Rewriting one entry, and proving the result by reading it again.

use std::sync::Arc;

use similar::TextDiff;

use super::catalogue::{Entry, faults, lines_around};
use super::error::EditError;
use super::resolver::Resolver;
use crate::read::code::{self, Edit, Place, Usages};
use crate::runtime::retune::{Goal, difference};
use crate::warning::{Code, Warning};

/// A change that has been worked out and checked, but not written.
#[derive(Clone, Debug)]
pub struct Plan {
    pub before: Entry,
    pub after: Entry,
    pub warnings: Vec<Warning>,
    /// From the text of `before`. Empty also for a plan from the ledger, which has only the two texts.
    pub(super) edits: Vec<Edit>,
}

/// The lines that differ, as a patch has them.
pub fn unified_diff(old: &str, new: &str, name: Option<&str>) -> String {
    let diff = TextDiff::from_lines(old, new);
    let header = name.map(|name| {
        // Git ends a name with a space in it by a tab, and quotes one that could be misread.
        let side = |side: &str| match format!("{side}/{name}") {
            path if name.contains(['"', '\\', '\n', '\t']) => serde_json::Value::from(path).to_string(),
            path if name.contains(' ') => path + "\t",
            path => path,
        };
        format!("--- {}\n+++ {}\n", side("a"), side("b"))
    });
    let hunks = diff.unified_diff().to_string();
    if hunks.is_empty() { hunks } else { header.unwrap_or_default() + &hunks }
}

/// Where `at` is after `edits`.
pub fn shifted(at: usize, edits: &[Edit]) -> usize {
    let earlier = edits.iter().filter(|edit| edit.span.start < at && edit.span.end <= at);
    earlier.fold(at, |at, edit| at + edit.text.len() - edit.span.len())
}

impl Plan {
    pub fn is_empty(&self) -> bool {
        self.before.text == self.after.text
    }

    pub fn diff(&self) -> String {
        unified_diff(&self.before.text, &self.after.text, None)
    }

    /// The lines that the spring is on, before and after.
    pub fn lines(&self) -> [&str; 2] {
        let (old, new) = (&*self.before.text, &*self.after.text);
        let editable_span = self.edits.iter().fold(self.before.editable_span.clone(), |editable_span, edit| {
            editable_span.start.min(edit.span.start)..editable_span.end.max(edit.span.end)
        });
        let lines = lines_around(old, &editable_span);
        let after = if self.edits.is_empty() { None } else { new.get(lines.start..lines.end + new.len() - old.len()) };
        [&old[lines], after.unwrap_or(self.after.lines())]
    }
}

impl Entry {
    /// Every spring in `text`, a state of this entry's file, and the index of the one at `at`.
    fn places_in(&self, text: &str, at: usize) -> Option<(Vec<Place>, usize)> {
        let resolver = Resolver::new(Arc::clone(&self.names));
        let mut places = resolver.analyse(&self.file, text, &Usages::new()).ok()?.places;
        let position = |places: &[Place]| places.iter().position(|place| place.at == at);
        if let Some(usage) = &self.usage {
            let usages = Usages::from([(places[position(&places)?].site, usage.clone())]);
            places = resolver.analyse(&self.file, text, &usages).ok()?.places;
        }
        position(&places).map(|index| (places, index))
    }

    fn at_place(&self, text: &str, place: &Place) -> Option<Self> {
        let entry = Self::new(&self.file, &text.into(), place, place.spring()?, &self.names);
        Some(Self { uses: self.uses.clone(), usage: self.usage.clone(), ..entry })
    }

    /// The entry that starts at `at` in another state of its file.
    pub(super) fn moved_to(&self, text: &str, at: usize) -> Option<Self> {
        let (places, index) = self.places_in(text, at)?;
        self.at_place(text, &places[index])
    }

    /// This spring as one of its `candidates` plays it, which is then no longer in doubt.
    pub fn read_as(&self, dialect: &'static crate::runtime::Dialect) -> Option<Self> {
        let usage = code::Usage { dialect, call: None, is_dialect_certain: true, is_transition: false };
        Self { usage: Some(usage), ..self.clone() }.moved_to(&self.text, self.at)
    }

    /// Works out the edits that reach `goal`, and checks them by reading the result.
    pub fn plan(&self, goal: &Goal) -> Result<Plan, EditError> {
        if let Some(obstacle) = &self.obstacle {
            return Err(obstacle.clone().into());
        }
        let (places, index) = self.places_in(&self.text, self.at).ok_or(EditError::Gone)?;
        let rewrite = code::rewrite(&self.text, &places[index], goal)?;
        let text = Edit::apply(&rewrite.edits, &self.text);
        // A spring that was given its first config starts somewhere new: at the first brace that was added or, as in
        // `useSpring({ config: { … } })`, at the second.
        let added =
            rewrite.edits.last().and_then(|edit| Some(shifted(edit.span.start, &rewrite.edits) + edit.text.find('{')?));
        let mut starts = [shifted(self.at, &rewrite.edits)]
            .into_iter()
            .chain(added)
            .chain(added.and_then(|at| Some(at + 1 + text[at + 1..].find('{')?)));
        let (now, index_now) = starts.find_map(|at| self.places_in(&text, at)).ok_or(EditError::WouldNotReadBack)?;
        let after = self.at_place(&text, &now[index_now]).ok_or(EditError::WouldNotReadBack)?;
        let is_right = difference(&after.spring, &rewrite.spring) < 1e-9 && after.spring.clamp == rewrite.spring.clamp;
        if !is_right || after.dialect != self.dialect || now.len() != places.len() {
            return Err(EditError::WouldNotReadBack);
        }
        let mut warnings = rewrite.warnings;
        warnings.extend(faults(&after.spring, after.dialect));
        warnings.extend(after.warnings.iter().filter(|warning| warning.code == Code::Estimated).cloned());
        let has_moved =
            |(other, (old, new)): &(usize, (&Place, &Place))| *other != index && old.spring() != new.spring();
        let moved = places.iter().zip(&now).enumerate().filter(has_moved).count();
        if self.uses.len() > 1 && !rewrite.edits.is_empty() {
            warnings.push(Warning::new(Code::SharedSpring, format!("This constant moves {} places.", self.uses.len())));
        } else if moved > 0 && self.uses.is_empty() {
            warnings.push(Warning::new(
                Code::SharedSpring,
                format!("Its numbers are shared, so this moves {} places.", moved + 1),
            ));
        }
        Ok(Plan { before: self.clone(), after, warnings, edits: rewrite.edits })
    }
}

/// Rewrites each spring in a text as if it were the file `name`, and gives how many it could.
///
/// # Panics
/// If a rewrite does more than it should.
#[cfg(any(test, feature = "bench"))]
pub fn check_rewrites(name: &str, text: &str, goal: &Goal) -> usize {
    let file = std::path::Path::new(name);
    let names = Arc::default();
    let shared = text.into();
    let places = Resolver::default().analyse(file, text, &Usages::new()).map(|it| it.places).unwrap_or_default();
    let entries =
        places.iter().take(4).filter_map(|place| Some(Entry::new(file, &shared, place, place.spring()?, &names)));
    let check = |plan: &Plan| {
        let [before, after] = plan.lines();
        let is_own = |at: usize| {
            plan.after.text.strip_prefix(&text[..at]).and_then(|it| it.strip_prefix(after))
                == Some(&text[at + before.len()..])
        };
        assert!(is_own(before.as_ptr().addr() - plan.before.text.as_ptr().addr()), "{}", plan.diff());
        if !plan.warnings.iter().any(|warning| warning.code == Code::CurveGap) {
            let gap = crate::motion::Profile::of(&plan.after.spring).gap(&crate::motion::Profile::of(&goal.spring));
            assert!(gap < 0.01, "{gap}: {}", plan.diff());
        }
    };
    entries.filter_map(|entry| entry.plan(goal).ok()).inspect(check).count()
}
