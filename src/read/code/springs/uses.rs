//! Where else a spring is used, and whether its numbers serve something else there.

use super::obstacle::Obstacle;
use super::place::Place;
use super::slots::{TIME_KEYS, is_only_listed, position};
use crate::read::code::evaluate::{Evaluator, Purpose, anchor_of};
use crate::read::code::found::SnippetError;
use crate::read::code::project::Project;
use crate::read::code::syntax::{Kind, Node};
use crate::runtime::ConfigError;
use crate::runtime::retune::{ShapingKeys, is_shaping_key};
use crate::text::excerpt;

/// Fills in `uses`, for places that are all in one file. A place whose numbers also serve something else is locked or,
/// if nothing but its keys made it a spring, no longer read as one.
pub fn add_uses<'t>(places: &mut [Place<'t>], project: &'t dyn Project) {
    let Some(first) = places.first() else { return };
    let evaluator = Evaluator::new(first.home.tree, project, Purpose::Springs);
    for place in places.iter_mut().filter(|place| place.spring().is_some()) {
        let home = place.home;
        let names = names_for(place, &evaluator);
        if let Some((name, key)) = names.iter().find_map(|name| other_purpose(*name, place, &evaluator)) {
            let (key, position) = (key.to_owned(), position(name, home));
            if place.is_unclaimed() && home.field("type").is_none() {
                let reason =
                    format!("no library is seen to take it, and {position} uses its `{key}` for something else");
                let error = ConfigError::Form(reason);
                place.found.meaning = Err(SnippetError::Config { line: place.found.line, error });
            }
            place.obstacle.get_or_insert(Obstacle::SharedName { key, name: excerpt(name.code()), place: position });
        }
        place.uses = names.into_iter().filter(|name| !is_alias(*name)).collect();
        for taker in &place.takers {
            // An element's children are not its own business.
            let own = taker.child(1).filter(|_| taker.kind() == Kind::Element).unwrap_or(*taker);
            if !own.holds(home)
                && !home.holds(*taker)
                && !place.uses.iter().any(|name| own.holds(*name) || name == taker)
            {
                place.uses.push(*taker);
            }
        }
        place.uses.sort_by_key(|node| (&node.tree.file, node.start()));
    }
}

/// The names, outside a place, that stand for it or for one of its numbers.
fn names_for<'t>(place: &Place<'t>, evaluator: &Evaluator<'t>) -> Vec<Node<'t>> {
    let home = place.home;
    let Some(anchor) = anchor_of(home).filter(|_| place.is_stored()) else { return Vec::new() };
    let leads_there = |name: &Node<'t>| {
        let trail = evaluator.trail(&(*name).into());
        trail.last().is_some_and(|(last, _)| home.holds(*last) || last.holds(home))
            || trail.iter().any(|(step, _)| *step == home)
    };
    evaluator.references(anchor).iter().copied().filter(|name| !home.holds(*name)).filter(leads_there).collect()
}

/// Giving it another name plays nothing.
fn is_alias(name: Node<'_>) -> bool {
    name.parent().is_some_and(|it| matches!(it.kind(), Kind::Variable | Kind::Export) || it.key() == Some("exports"))
}

/// The single numbers that are read through `name`, each with its key: `feel.mass`, or the uses of a variable that
/// `const m = feel.mass` or `const { mass } = feel` declares.
fn numbers_read<'t>(name: Node<'t>, evaluator: &Evaluator<'t>) -> Vec<(Node<'t>, &'t str)> {
    let is_number = name.kind() == Kind::Member && evaluator.number(&name.into()).is_ok();
    let patterns: Vec<(Node<'t>, &str)> = match name.parent_of_kind(Kind::Variable).and_then(|it| it.child(0)) {
        Some(pattern) if is_number => vec![(pattern, name.word())],
        Some(pattern) if pattern.kind() == Kind::ObjectPattern => {
            pattern.children().filter_map(|field| Some((field, field.key()?))).collect()
        }
        _ if is_number => return vec![(name, name.word())],
        _ => Vec::new(),
    };
    let mut numbers = Vec::new();
    for (pattern, key) in patterns {
        if let Some(variable) = pattern.descendants().find(|it| it.kind() == Kind::Binding) {
            numbers.extend(evaluator.references(variable).iter().map(|reference| (*reference, key)));
        }
    }
    numbers
}

/// Where a number is taken through `name` for something else, and its key: as a tween's or a timeout's time, as a limit,
/// or in a sum.
fn other_purpose<'t>(name: Node<'t>, place: &Place<'t>, evaluator: &Evaluator<'t>) -> Option<(Node<'t>, &'t str)> {
    let pace = ShapingKeys::of(place.found.dialect, &place.config)?.pace.0;
    for (number, key) in numbers_read(name, evaluator) {
        // Another spring may take it under the same key, or work out its own number from it.
        let new_key = number.ancestors().find(|it| it.kind() != Kind::Binary).and_then(Node::key);
        let is_spring_s = new_key == Some(key) && !TIME_KEYS.contains(&key);
        let is_played = place.takers.iter().any(|taker| taker.holds(number));
        if is_shaping_key(key) && !is_spring_s && !is_played && !is_only_listed(number) {
            return Some((number, key));
        }
    }
    let is_tween = |outer: Node<'t>| match outer.kind() {
        Kind::Object => outer.field("ease").is_some() || outer.field("type").is_some_and(|it| it.word() != "spring"),
        _ => outer.callee_name().to_lowercase().ends_with("timing"),
    };
    let mut outwards = name
        .ancestors()
        .take_while(|it| matches!(it.kind(), Kind::Spread | Kind::Object | Kind::Arguments | Kind::Call));
    let is_whole = evaluator.number(&name.into()).is_err();
    (is_whole && TIME_KEYS.contains(&pace) && outwards.any(is_tween)).then_some((name, pace))
}
