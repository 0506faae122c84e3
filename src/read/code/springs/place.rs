//! A spring in a file: what it plays, where it is written, and how it can be rewritten.

use std::collections::HashSet;
use std::ops::Range;

use super::context::Context;
use super::home::{Home, name_of};
use super::infer::infer;
use super::insertion::Insertions;
use super::interpret;
use super::obstacle::Obstacle;
use super::site::{Evidence, INCIDENTAL_KEYS, Site};
use super::slots::{Slots, slots};
use crate::motion::Spring;
use crate::read::code::evaluate::anchor_of;
use crate::read::code::found::{Found, SnippetError};
use crate::read::code::syntax::{Kind, Node, Tree};
use crate::runtime::retune::ShapingKeys;
use crate::runtime::{Config, Meaning, find_unevaluated};
use crate::text::excerpt;
use crate::warning::Code;

#[derive(Clone)]
pub struct Place<'t> {
    pub home: Node<'t>,
    /// The offset that identifies it: its start, or that of its branch of a conditional.
    pub at: usize,
    pub found: Found,
    pub evidence: Evidence,
    /// Why it cannot be rewritten.
    pub obstacle: Option<Obstacle>,
    /// The calls and elements that play it.
    pub takers: Vec<Node<'t>>,
    /// Elsewhere: the names that stand for it, and the takers that get it without one.
    pub uses: Vec<Node<'t>>,
    /// The files that it takes to read it again, apart from those that they import.
    pub related: Vec<&'t Tree>,
    /// False if its taker adds to it.
    pub(super) is_played_as_written: bool,
    pub(super) parts: Vec<Node<'t>>,
    pub(super) config: Config,
    pub(super) slots: Slots,
    pub(super) insertions: Insertions,
}

impl<'t> Place<'t> {
    /// `None` if it turns out to be no spring. `assumed` is unknown code whose fallback was taken.
    pub(super) fn new(
        context: Context<'_, 't>,
        site: &Site<'t>,
        home: &Home<'t>,
        at: usize,
        assumed: Option<&str>,
    ) -> Option<Self> {
        let (evaluator, options, tree) = (context.evaluator, context.options, home.node.tree);
        let keys = evaluator.fields(&site.config);
        let mut inference = infer(context, site, &keys)?;
        let preferred = options.preferred.filter(|it| it.newest() == inference.dialect);
        let version = evaluator.project.version_of(context.tree, inference.dialect).or(preferred);
        inference.dialect = version.unwrap_or(inference.dialect);
        for other in &mut inference.alternatives {
            *other = evaluator.project.version_of(context.tree, other).unwrap_or(other);
        }
        let line = tree.line_of(at);
        let mut found = interpret::of_site(site, &keys, &inference, assumed, line, options);
        let mut config = site.completed(&keys, found.dialect);
        config.retain(|key, value| !INCIDENTAL_KEYS.contains(&key.as_str()) || find_unevaluated(value).is_none());
        found.name = config.get("name").and_then(|name| name.as_str()).or_else(|| name_of(home.node)).map(excerpt);
        let mut place = Self {
            home: home.node,
            at,
            found,
            evidence: site.evidence,
            obstacle: None,
            takers: vec![site.taker],
            uses: Vec::new(),
            related: vec![context.tree],
            is_played_as_written: site
                .written
                .is_none_or(|it| evaluator.trail(&it.into()).iter().any(|(node, _)| *node == home.node)),
            parts: home.parts.clone(),
            config,
            slots: Slots::new(),
            insertions: Insertions::default(),
        };
        // A tween is kept, though never listed, so that what it is made of is not left unclaimed.
        if options.is_paste || matches!(place.found.meaning, Ok(Meaning::Timed(_))) {
            return Some(place);
        }
        let found = &mut place.found;
        if let Some(older) = found.older.filter(|_| version.is_none()) {
            found.candidates.retain(|it| *it != found.dialect);
            found.candidates.splice(0..0, [found.dialect, older]);
        }
        found.warnings.retain(|warning| match warning.code {
            Code::VersionDiffers => version.is_none(),
            Code::IgnoredKey => !found.ignored.is_empty() && !found.schedule_warnings.contains(warning),
            _ => true,
        });
        if let Some((at, message)) = &tree.error {
            found.meaning = Err(SnippetError::Syntax { line: tree.line_of(*at), message: excerpt(message) });
        } else if found.meaning.is_ok() {
            place.slots = slots(site, home.node, evaluator);
            place.insertions = Insertions::of(site, home.node, found.dialect, evaluator);
            place.obstacle = place.first_obstacle();
            if let Some(anchor) = anchor_of(home.node).filter(|_| place.is_stored()) {
                evaluator.search_for_uses(anchor);
            }
        }
        Some(place)
    }

    /// Whether it stands alone: no call takes it, and it is no statement that changes a config.
    pub(super) fn is_unclaimed(&self) -> bool {
        self.evidence != Evidence::Reached && self.takers == [self.home] && self.home.kind() != Kind::Assign
    }

    /// The nodes that calls of a library were seen to get their keys from.
    pub(super) fn claimed(places: &[Self]) -> HashSet<Node<'t>> {
        let reached = places.iter().filter(|place| !place.is_unclaimed());
        reached.flat_map(|place| place.parts.iter().copied().chain([place.home])).collect()
    }

    /// The nodes that these get keys from, apart from each one's own home.
    pub fn parts_of_others(places: &[Self]) -> HashSet<Node<'t>> {
        places.iter().flat_map(|place| place.parts.iter().copied().filter(|part| *part != place.home)).collect()
    }

    /// Whether a name can stand for it. In JavaScript a spring's call gives the moving value, and not a config.
    pub(super) fn is_stored(&self) -> bool {
        self.home.tree.syntax.is_native() || self.evidence != Evidence::Reached || !self.takers[0].holds(self.home)
    }

    /// Why it cannot take every spring, if it cannot.
    fn first_obstacle(&self) -> Option<Obstacle> {
        let Some(ShapingKeys { pace, damping, .. }) = ShapingKeys::of(self.found.dialect, &self.config) else {
            return Some(Obstacle::GivenByName);
        };
        if pace.0 == "duration" && self.found.warnings.iter().any(|it| it.code == Code::MissingType) {
            return Some(Obstacle::Tween);
        }
        [pace.0, damping.0].into_iter().find_map(|key| match self.slots.get(key) {
            Some(slot) => slot.clone().err(),
            None => self.insertions.for_key(key).is_none().then(|| Obstacle::NoPlaceFor(key.to_owned())),
        })
    }

    pub fn spring(&self) -> Option<Spring> {
        if let Ok(Meaning::Spring(spring)) = self.found.meaning { Some(spring) } else { None }
    }

    /// The code that is shown for it.
    pub fn span(&self) -> Range<usize> {
        let taker = self.takers[0];
        let whole = if taker.is_in_file_of(self.home) && taker.start() == self.at { taker } else { self.home };
        // A call's closures, and the chain before a method, are no part of it.
        let end = whole
            .child(1)
            .filter(|_| whole.children().len() > 2 && !whole.callee_name().is_empty())
            .unwrap_or(whole)
            .end();
        let start = if whole.callee_name().is_empty() || whole.child(0).is_some_and(|it| it.end() <= self.at) {
            whole.start()
        } else {
            self.at
        };
        start.min(self.at)..end.max(self.at)
    }
}
