//! The number in the text that gives each key its value. A rewrite changes only these, so every name stays in use.

use std::collections::HashMap;
use std::ops::Range;

use super::home::holder;
use super::obstacle::Obstacle;
use super::site::{Shape, Site, is_known_key};
use crate::read::code::evaluate::{Evaluator, Frames, Thunk, Value, anchor_of, converted};
use crate::read::code::syntax::{Kind, Node};
use crate::text::excerpt;

/// How many operators deep a number is looked for.
const MAX_DEPTH: u8 = 6;
/// Timed animations and timeouts have keys of these names too.
pub const TIME_KEYS: [&str; 4] = ["duration", "withDuration", "animateWithDuration", "speed"];

/// The key's value is `scale` times the number at `span`, plus `offset`.
#[derive(Clone, Debug)]
pub struct Slot {
    pub span: Range<usize>,
    pub scale: f64,
    pub offset: f64,
    /// Whether it is all of the key's value, as written, so that it cannot be another spring's too.
    pub is_direct: bool,
    /// Whether `span` is a library's named number, such as `Spring.StiffnessLow`. It has no declaration to change, so
    /// the number is a factor that is yet to be written after it.
    pub needs_factor: bool,
}

impl Slot {
    fn number(span: Range<usize>, is_direct: bool) -> Self {
        Self { span, scale: 1.0, offset: 0.0, is_direct, needs_factor: false }
    }
}

/// A key that is not here has to be added.
pub type Slots = HashMap<String, Result<Slot, Obstacle>>;

/// Where a node is, as seen from a spring's home.
pub fn position(node: Node<'_>, home: Node<'_>) -> String {
    let name = node.tree.file.file_name().filter(|_| !node.is_in_file_of(home)).map(|it| it.to_string_lossy());
    name.map_or_else(|| format!("line {}", node.line()), |name| format!("{name}:{}", node.line()))
}

pub fn slots<'t>(site: &Site<'t>, home: Node<'t>, evaluator: &Evaluator<'t>) -> Slots {
    let mut slots = Slots::new();
    if let Shape::Text(text) = site.shape {
        let mut at = text.start() + text.code().find('(').unwrap_or(0) + 1;
        for (field, number) in site.config.fields.iter().zip(text.tree.text[at..text.end()].split([',', ')'])) {
            let start = at + number.len() - number.trim_start().len();
            slots.insert(field.key.to_string(), Ok(Slot::number(start..start + number.trim().len(), true)));
            at += number.len() + 1;
        }
        return slots;
    }
    // A key that is added at home overrules what is spread in before it, and nothing after.
    let last_own = site.config.fields.iter().rposition(|field| holder(field) == Some(home));
    for (index, field) in site.config.fields.iter().enumerate().filter(|(_, field)| is_known_key(&field.key)) {
        let search = Search { key: &field.key, home, evaluator };
        // Remotion has keys beside its config as well as in it.
        let is_around = holder(field).is_some_and(|it| it.holds(home));
        let is_inherited = match site.shape {
            Shape::Statements(_) | Shape::Chain(_) => field.entry.is_none_or(|it| it.kind() == Kind::Field),
            _ if is_around => false,
            _ => last_own.is_some_and(|last| index <= last) && !field.entry.is_some_and(|it| home.holds(it)),
        };
        let slot = match field.value.node() {
            Some(value) if !is_inherited => {
                search.slot(&field.value, site.taker == home || is_around || home.holds(value), MAX_DEPTH)
            }
            None if last_own.is_some_and(|last| index > last)
                && let Some(entry) = field.entry =>
            {
                Err(search.elsewhere(entry))
            }
            _ => {
                slots.remove(&*field.key);
                continue;
            }
        };
        slots.insert(field.key.to_string(), slot);
    }
    slots
}

struct Search<'s, 't> {
    key: &'s str,
    home: Node<'t>,
    evaluator: &'s Evaluator<'t>,
}

impl<'t> Search<'_, 't> {
    fn elsewhere(&self, node: Node<'t>) -> Obstacle {
        Obstacle::Elsewhere { key: self.key.to_owned(), place: position(node, self.home) }
    }

    /// `is_from_home` says whether the way to `value` has come through the home.
    fn slot(&self, value: &Thunk<'t>, is_from_home: bool, depth: u8) -> Result<Slot, Obstacle> {
        let steps = self.evaluator.trail(value);
        let trail: Vec<Node<'t>> = steps.iter().map(|(node, _)| *node).collect();
        let worked_out = || Obstacle::WorkedOut { key: self.key.to_owned(), code: excerpt(value.code()) };
        let (last, frames) = steps.last().ok_or_else(worked_out)?;
        let last_at_home = trail.iter().rposition(|node| self.home.holds(*node));
        let is_from_home = is_from_home || last_at_home.is_some();
        if is_from_home {
            self.check_names(&trail, last_at_home.map_or(0, |last| last + 1))?;
        }
        let is_plain_part = |it: Node<'t>| match it.kind() {
            Kind::Name => ["true", "false", "undefined"].contains(&it.word()),
            kind => matches!(kind, Kind::Number | Kind::Unary | Kind::Binary),
        };
        let is_plain = last.descendants().len() < 32 && last.descendants().all(is_plain_part);
        let is_direct = trail.len() == 1;
        let slot = match last.kind() {
            Kind::Text if last.code().len() > 2 && last.code().is_ascii() => {
                Slot::number(last.start() + 1..last.end() - 1, is_direct)
            }
            _ if is_plain => Slot::number(last.span(), is_direct),
            Kind::Name | Kind::Member
                if let Ok(Value::Number(scale)) = self.evaluator.value(&frames.of(*last))
                    && scale.is_normal() =>
            {
                Slot { scale, needs_factor: true, ..Slot::number(last.span(), is_direct) }
            }
            Kind::Call if let Some(number) = converted(*last).filter(|_| depth > 0) => {
                let slot = self.slot(&frames.of(number), is_from_home, depth - 1)?;
                // A `Duration` takes whole numbers.
                return Some(slot)
                    .filter(|it| last.callee_name() != "Duration" || it.scale == 1.0)
                    .ok_or_else(worked_out);
            }
            Kind::Binary if depth > 0 => {
                // The number beside an operator is likelier to be this spring's own than one behind a name.
                let mut sides = [0, 1];
                sides.sort_by_key(|side| last.child(*side).is_none_or(|it| it.kind() != Kind::Number));
                let [first, second] = sides.map(|side| self.operand(*last, frames, side, is_from_home, depth));
                return first.or_else(|first| second.map_err(|second| first.or(second).unwrap_or_else(worked_out)));
            }
            _ => return Err(worked_out()),
        };
        let is_whole = |it: Node<'t>| it.has_type(|word| ["Int", "int", "Long", "long", "NSInteger"].contains(&word));
        if !is_from_home || !last.is_in_file_of(self.home) {
            Err(self.elsewhere(*last))
        } else if last.parent().is_some_and(is_whole) && self.key != "duration" {
            Err(Obstacle::WholeNumber(self.key.to_owned()))
        } else {
            Ok(slot)
        }
    }

    /// A slot in one side of `a + b`, `a - b`, `a * b` or `a / b`, with the other side as it is.
    fn operand(
        &self,
        operation: Node<'t>,
        frames: &Frames<'t>,
        side: usize,
        is_from_home: bool,
        depth: u8,
    ) -> Result<Slot, Option<Obstacle>> {
        let other = self.evaluator.number(&frames.of(operation.child(1 - side))).map_err(|_| None)?;
        let is_whole = matches!(self.evaluator.value(&frames.of(operation)), Ok(Value::Integer(_)));
        let (scale, offset) = match (operation.word(), side) {
            ("+", _) => (1.0, other),
            ("-", 0) => (1.0, -other),
            ("-", _) => (-1.0, other),
            ("*", _) if other != 0.0 => (other, 0.0),
            ("/", 0) if !is_whole => (1.0 / other, 0.0),
            _ => return Err(None),
        };
        let inner = self.slot(&frames.of(operation.child(side)), is_from_home, depth - 1).map_err(Some)?;
        Ok(Slot { scale: scale * inner.scale, offset: scale * inner.offset + offset, is_direct: false, ..inner })
    }

    /// A number behind a name may be changed only if nothing else depends on it. The trail leaves home at `first`.
    fn check_names(&self, trail: &[Node<'t>], first: usize) -> Result<(), Obstacle> {
        let (Some(number), beyond) = (trail[first..].last(), &trail[first..]) else { return Ok(()) };
        if !number.is_in_file_of(self.home) {
            return Ok(());
        }
        let mut names: Vec<Node<'t>> = beyond.iter().copied().filter(|it| it.kind() == Kind::Binding).collect();
        let table = anchor_of(*number).filter(|it| !names.contains(it));
        names.extend(table);
        // Code in a native string, or in Vue's styles, is not parsed.
        for name in &names {
            let names_it = |text: &Node<'t>| {
                let codes = ["$", "\\(", "v-bind("].into_iter().flat_map(|mark| text.word().split(mark).skip(1));
                codes
                    .flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_').take(4))
                    .any(|word| word == name.word())
            };
            if let Some(text) = number.tree.all(Kind::Text).find(names_it) {
                return Err(Obstacle::SharedName {
                    key: self.key.to_owned(),
                    name: name.word().to_owned(),
                    place: position(text, self.home),
                });
            }
        }
        let outer = self.evaluator.is_searching.replace(true);
        let references: Vec<_> = names.iter().map(|name| (*name, self.evaluator.references(*name))).collect();
        self.evaluator.is_searching.set(outer);
        for (name, references) in references {
            let takes_it = |it: &&Node<'t>| {
                Some(name) != table || self.evaluator.trail(&(**it).into()).iter().any(|(node, _)| node == number)
            };
            if let Some(other) = references
                .iter()
                .filter(takes_it)
                .find(|it| !trail.iter().any(|own| it.holds(*own)) && !self.is_harmless(**it))
            {
                let (key, name) = (self.key.to_owned(), excerpt(other.code()));
                return Err(Obstacle::SharedName { key, name, place: position(*other, self.home) });
            }
        }
        Ok(())
    }

    /// Whether it is only listed, or is the same key of another spring in this file.
    fn is_harmless(&self, reference: Node<'t>) -> bool {
        let Some(parent) = reference.parent() else { return true };
        let is_prop = parent.ancestors().nth(1).is_some_and(|it| it.kind() == Kind::Element);
        let is_same_key = matches!(parent.kind(), Kind::Field | Kind::Assign)
            && parent.key() == Some(self.key)
            && !TIME_KEYS.contains(&self.key)
            && !is_prop;
        is_only_listed(reference) || (is_same_key && reference.is_in_file_of(self.home))
    }
}

/// Whether a name is an export, or among a hook's dependencies.
pub fn is_only_listed(name: Node<'_>) -> bool {
    let hook = name.parent_of_kind(Kind::List).and_then(|list| list.ancestors().nth(1));
    name.parent_of_kind(Kind::Export).is_some() || hook.is_some_and(|it| it.callee_name().starts_with("use"))
}
