//! Where a spring's numbers are written, and what it is called there.

use super::site::{Shape, Site};
use crate::read::code::evaluate::{Evaluator, Field, Thunk, anchor_of};
use crate::read::code::syntax::{Kind, Node};
use crate::runtime::Call;

/// These say what a value is, and not what it is for.
const PLAIN_KEYS: [&str; 14] = [
    "animate",
    "animation",
    "animationSpec",
    "props",
    "config",
    "transition",
    "spring",
    "easing",
    "easingFunctionSpring",
    "value",
    "current",
    "default",
    "body",
    "render",
];

pub struct Home<'t> {
    /// An object, a call, a chain, a statement, or the name of a library's constant.
    pub node: Node<'t>,
    /// The offsets that may stand for the spring, best first: that of its branch of a conditional, then its start.
    pub offsets: Vec<usize>,
    /// Every object that gave the config a key or a number.
    pub parts: Vec<Node<'t>>,
}

/// The object or call that a field is written in.
pub fn holder<'t>(field: &Field<'t>) -> Option<Node<'t>> {
    let entry = field.entry?;
    let is_of_constant = field.value.node().is_none() && entry.kind() != Kind::Field;
    match entry.parent()? {
        spread if spread.kind() == Kind::Spread => spread.parent(),
        _ if is_of_constant => Some(entry),
        arguments if arguments.kind() == Kind::Arguments => arguments.parent_of_kind(Kind::Call).or(Some(arguments)),
        parent => Some(parent),
    }
}

/// The object or call that `value` is a field or an argument of.
fn container(value: Node<'_>) -> Option<Node<'_>> {
    let entry = value.parent_of_kind(Kind::Field).unwrap_or(value);
    entry.parent_of_kind(Kind::Object).or_else(|| entry.parent_of_kind(Kind::Arguments)?.parent())
}

/// Where a caller wrote the number, if it comes from one: in the call's arguments, or in an object among them.
fn passed<'t>(
    value: &Thunk<'t>,
    callers: &mut Vec<Node<'t>>,
    evaluator: &Evaluator<'t>,
    depth: u8,
) -> Option<Node<'t>> {
    let trail = evaluator.trail(value);
    callers.extend(trail.iter().flat_map(|(_, frames)| frames.iter()).filter_map(|frame| frame.call));
    let is_in_call = |node: &Node<'t>| {
        let mut outwards =
            node.ancestors().skip_while(|it| matches!(it.kind(), Kind::Field | Kind::Object | Kind::Arguments));
        container(*node).is_some() && outwards.next().is_some_and(|call| callers.contains(&call))
    };
    if let Some(argument) = trail.iter().map(|(node, _)| *node).rfind(is_in_call) {
        return Some(argument);
    }
    let (last, frames) = trail.last().filter(|(last, _)| last.kind() == Kind::Binary && depth > 0)?;
    last.children().find_map(|operand| passed(&frames.of(operand), callers, evaluator, depth - 1))
}

/// The one other object that all the numbers are read from, as in `{ stiffness: feel.k, damping: feel.c }`.
fn gathered<'t>(trails: &[Vec<Node<'t>>]) -> Option<Node<'t>> {
    let source = |trail: &Vec<Node<'t>>| {
        trail.iter().skip(1).filter(|it| it.parent_of_kind(Kind::Field).is_some()).find_map(|it| container(*it))
    };
    let first = source(trails.first()?)?;
    (trails.len() > 1 && trails.iter().all(|trail| source(trail) == Some(first))).then_some(first)
}

impl<'t> Home<'t> {
    pub fn of(site: &Site<'t>, evaluator: &Evaluator<'t>) -> Self {
        let shaping = site.shaping(evaluator);
        let nodes = |field: &&Field<'t>| evaluator.trail(&field.value).into_iter().map(|(node, _)| node).collect();
        let trails: Vec<Vec<Node<'t>>> = shaping.iter().map(nodes).collect();
        let is_read = site.config.rest.is_none() && shaping.iter().all(|it| evaluator.known(&it.value).is_ok());
        let mut callers: Vec<Node<'t>> = evaluator.chosen_callers().into_iter().flatten().collect();
        let given: Vec<_> = shaping.iter().filter_map(|it| passed(&it.value, &mut callers, evaluator, 4)).collect();
        let of_caller = given.last().and_then(|it| container(*it)).filter(|_| is_read);
        let marks = ["type", "$type", Call::KEY].into_iter().filter_map(|key| site.config.field(key));
        let own = shaping.iter().rev().copied().chain(marks).find_map(holder);
        let node = match site.shape {
            _ if let Some(node) = of_caller.or_else(|| gathered(&trails).filter(|_| is_read)) => node,
            Shape::Chain(_) | Shape::Statements(_) | Shape::Text(_) => site.taker,
            _ => own.or(site.written).unwrap_or(site.taker),
        };
        let is_branch =
            |it: &Node<'t>| it.parent_of_kind(Kind::Conditional).is_some() && node.holds(*it) && *it != node;
        let mut offsets: Vec<usize> =
            trails.iter().flat_map(|it| it.iter().rev()).copied().filter(is_branch).map(Node::start).collect();
        offsets.push(match given.iter().find(|it| node.holds(**it)) {
            Some(prop) if node.parent_of_kind(Kind::Element).is_some() => prop.parent().unwrap_or(*prop).start(),
            _ => start_of(node, site),
        });
        offsets.extend(trails.iter().flatten().filter(|it| node.holds(**it)).map(|it| it.start()));
        let mut parts: Vec<Node<'t>> = site.config.fields.iter().filter_map(holder).collect();
        parts.extend(trails.iter().flatten().filter_map(|it| it.parent_of_kind(Kind::Field)?.parent()));
        parts.extend(site.config.fields.iter().filter_map(|it| it.entry));
        // What is said of a call is said of the objects that it is given.
        if site.refusal.is_some() || matches!(site.shape, Shape::Missing(_)) {
            parts.extend(site.taker.arguments());
        }
        parts.dedup();
        Self { node, offsets, parts }
    }
}

/// A call stands for the config that is written in it, and a method of a long chain for itself.
fn start_of<'t>(home: Node<'t>, site: &Site<'t>) -> usize {
    let is_in_call = site.config.field(Call::KEY).is_some() && site.taker.kind() == Kind::Call;
    let mut outwards =
        home.ancestors().skip_while(|it| matches!(it.kind(), Kind::Field | Kind::Object | Kind::Arguments));
    let node = if is_in_call && outwards.next() == Some(site.taker) { site.taker } else { home };
    match (site.shape, node.child(0)) {
        (Shape::Chain(_) | Shape::Statements(_), _) if home == site.taker => site.written.unwrap_or(home).start(),
        (_, Some(callee)) if node.kind() == Kind::Call && callee.path().starts_with('.') => callee.dot(),
        _ => node.start(),
    }
}

/// The key that it has in a table, or else the nearest variable, function or component.
pub fn name_of(home: Node<'_>) -> Option<&str> {
    let is_table = |it: &Node<'_>| matches!(it.kind(), Kind::Field | Kind::Object | Kind::List | Kind::Conditional);
    let is_in_table = home
        .ancestors()
        .find(|it| !is_table(it))
        .is_none_or(|it| !matches!(it.kind(), Kind::Element | Kind::Arguments));
    let keys: Vec<&str> = home.ancestors().take_while(|it| is_in_table && is_table(it)).filter_map(Node::key).collect();
    // Inside a transition, a key names a property and not the spring.
    let outside = keys.iter().rposition(|key| *key == "transition").unwrap_or(0);
    let variables = home.ancestors().filter_map(declared_name);
    keys[outside..]
        .iter()
        .copied()
        .chain(variables)
        .find(|name| !name.is_empty() && !PLAIN_KEYS.contains(name) && !["this", "self", "exports"].contains(name))
}

/// The name that a statement gives a value, or that a table gives one of its functions.
fn declared_name(node: Node<'_>) -> Option<&str> {
    match node.kind() {
        Kind::Variable | Kind::Default | Kind::Assign => {
            let target = node.child(0)?;
            // `offset.value` is named after `offset`.
            let is_holder = target.kind() == Kind::Member && ["value", "current"].contains(&target.word());
            let named = if is_holder { target.child(0)? } else { target };
            matches!(named.kind(), Kind::Binding | Kind::Name | Kind::Member).then(|| named.word())
        }
        Kind::Field if node.value()?.kind() == Kind::Function && anchor_of(node.value()?).is_some() => node.key(),
        _ => None,
    }
}
