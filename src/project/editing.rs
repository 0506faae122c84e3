//! Rewriting one entry, and proving the result by reading it again.

use similar::TextDiff;

use super::catalogue::{Entry, faults, lines_around};
use super::error::EditError;
use super::sources::Sources;
use crate::read::code::springs::{self, Place};
use crate::read::code::{Edit, Obstacle};
use crate::runtime::Dialect;
use crate::runtime::retune::{Goal, SAME_SPRING_TOLERANCE, difference};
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
    /// Every place in `text`, a state of this entry's file. `sources` has read nothing yet.
    fn places_in<'s>(&self, text: &str, sources: &'s Sources) -> Option<Vec<Place<'s>>> {
        let own = sources.add(&self.file, text).as_ref().ok()?;
        let trees: Vec<_> =
            [own].into_iter().chain(self.related.iter().filter_map(|file| sources.tree(file))).collect();
        for tree in &trees {
            sources.list(tree);
        }
        let found = trees.iter().filter_map(|tree| sources.springs(tree, self.chosen).ok()).flatten();
        let mut places = springs::merge(found.collect(), self.chosen);
        places.retain(|place| place.home.tree.file == self.file);
        Some(places)
    }

    fn at_place(&self, place: &Place<'_>) -> Option<Self> {
        let entry = Self::new(place, place.spring()?, &place.home.tree.text.as_str().into(), &self.root);
        // Its other uses are only looked at in a scan.
        let shared = self.obstacle.clone().filter(|it| matches!(it, Obstacle::SharedName { .. }));
        Some(Self {
            obstacle: entry.obstacle.clone().or(shared),
            uses: self.uses.clone(),
            chosen: self.chosen,
            related: self.related.clone(),
            ..entry
        })
    }

    /// The entry that starts at `at` in another state of its file.
    pub(super) fn moved_to(&self, text: &str, at: usize) -> Option<Self> {
        self.at_place(self.places_in(text, &Sources::new(&self.root))?.iter().find(|place| place.at == at)?)
    }

    /// This spring as one of its `candidates` plays it, which is then no longer in doubt.
    pub fn read_as(&self, dialect: &'static Dialect) -> Option<Self> {
        Self { chosen: Some(dialect), ..self.clone() }.moved_to(&self.text, self.at)
    }

    /// Works out the edits that reach `goal`, and checks them by reading the result.
    pub fn plan(&self, goal: &Goal) -> Result<Plan, EditError> {
        if let Some(obstacle) = &self.obstacle {
            return Err(obstacle.clone().into());
        }
        let [old_sources, new_sources] = [(); 2].map(|()| Sources::new(&self.root));
        let places = self.places_in(&self.text, &old_sources).ok_or(EditError::Gone)?;
        let index = places.iter().position(|place| place.at == self.at).ok_or(EditError::Gone)?;
        let rewrite = springs::rewrite(&places[index], goal)?;
        let text = Edit::apply(&rewrite.edits, &self.text);
        let now = self.places_in(&text, &new_sources).ok_or(Obstacle::WouldNotParse)?;
        let new_tree = new_sources.tree(&self.file).ok_or(Obstacle::WouldNotParse)?;
        if new_tree.error.is_some() || new_tree.fault_count > places[index].home.tree.fault_count {
            return Err(Obstacle::WouldNotParse.into());
        }
        // A spring that was given its first config starts somewhere in the new text.
        let is_added = |place: &&Place<'_>| {
            rewrite.edits.iter().any(|edit| {
                let start = shifted(edit.span.start, &rewrite.edits);
                (start..start + edit.text.len()).contains(&place.at)
            })
        };
        let same =
            now.iter().find(|place| place.at == shifted(self.at, &rewrite.edits)).or_else(|| now.iter().find(is_added));
        let after = same.and_then(|place| self.at_place(place)).ok_or(EditError::WouldNotReadBack)?;
        // A number within a sum or a product is rounded again.
        let is_right = difference(&after.spring, &rewrite.spring) < SAME_SPRING_TOLERANCE / 4.0
            && after.spring.clamp == rewrite.spring.clamp;
        let read_count = |places: &[Place<'_>]| places.iter().filter(|place| place.spring().is_some()).count();
        if !is_right || after.dialect != self.dialect || read_count(&now) != read_count(&places) {
            return Err(EditError::WouldNotReadBack);
        }
        let mut warnings = rewrite.warnings;
        warnings.extend(faults(&after.spring, after.dialect));
        let is_doubt = |warning: &&Warning| match warning.code {
            Code::VersionDiffers => !after.candidates.is_empty(),
            code => matches!(code, Code::Estimated | Code::MissingType),
        };
        warnings.extend(after.warnings.iter().filter(is_doubt).cloned());
        let has_moved = |old: &&Place<'_>| {
            old.at != self.at
                && now.iter().any(|new| new.at == shifted(old.at, &rewrite.edits) && new.spring() != old.spring())
        };
        let moved = places.iter().filter(has_moved).count();
        if self.uses.len() > 1 && !rewrite.edits.is_empty() {
            warnings.push(Warning::new(Code::SharedSpring, format!("This constant moves {} places.", self.uses.len())));
        } else if moved > 0 {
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
    let (root, sources, shared) = (std::path::Path::new(""), Sources::default(), text.into());
    let tree = sources.add(std::path::Path::new(name), text).as_ref().ok();
    let places = springs::merge(tree.and_then(|tree| sources.springs(tree, None).ok()).unwrap_or_default(), None);
    let entries = places.iter().take(4).filter_map(|place| Some(Entry::new(place, place.spring()?, &shared, root)));
    let check = |plan: &Plan| {
        let [before, after] = plan.lines();
        let is_own = |at: usize| {
            plan.after.text.strip_prefix(&text[..at]).and_then(|it| it.strip_prefix(after))
                == Some(&text[at + before.len()..])
        };
        assert!(is_own(before.as_ptr().addr() - plan.before.text.as_ptr().addr()), "{}", plan.diff());
        for edit in &plan.edits {
            // Only a library's own names for numbers may go.
            let names = text[edit.span.clone()].split(|c: char| !c.is_alphanumeric() && c != '_');
            let mut lost = names
                .filter(|name| name.len() > 1 && name.starts_with(char::is_alphabetic) && !edit.text.contains(name));
            let is_constant =
                text[edit.span.clone()].split(' ').any(|name| Dialect::all().any(|it| (it.constant)(name).is_some()));
            assert!(is_constant || lost.all(|name| ["undefined", "true", "false"].contains(&name)), "{}", plan.diff());
        }
        if !plan.warnings.iter().any(|warning| warning.code == Code::CurveGap) {
            let gap = crate::motion::Profile::of(&plan.after.spring).gap(&crate::motion::Profile::of(&goal.spring));
            assert!(gap < 0.01, "{gap}: {}", plan.diff());
        }
    };
    entries.filter_map(|entry| entry.plan(goal).ok()).inspect(check).count()
}
