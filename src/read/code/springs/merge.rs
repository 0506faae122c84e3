//! One entry for each place where numbers are written, however many calls play them.

use super::obstacle::Obstacle;
use super::place::Place;
use super::slots::{TIME_KEYS, position};
use crate::read::code::evaluate::{Evaluator, Purpose, anchor_of};
use crate::read::code::project::Project;
use crate::read::code::syntax::{Kind, Node};
use crate::runtime::Dialect;
use crate::runtime::retune::{SAME_SPRING_TOLERANCE, ShapingKeys, difference, is_shaping_key};
use crate::text::excerpt;
use crate::warning::{Code, Warning};

/// In order of file and offset. Where several libraries play one place, it is read as `preferred` does.
pub fn merge<'t>(mut places: Vec<Place<'t>>, preferred: Option<&Dialect>) -> Vec<Place<'t>> {
    let claimed = Place::claimed(&places);
    places.retain(|it| !it.is_unclaimed() || !claimed.contains(&it.home));
    places.sort_by_key(|place| {
        let rank = (place.spring().is_none(), Some(place.found.dialect) != preferred, !place.is_played_as_written);
        (&place.home.tree.file, place.at, rank, &place.takers[0].tree.file, place.takers[0].start())
    });
    let mut merged: Vec<Place<'t>> = Vec::new();
    for place in places {
        match merged.last_mut().filter(|first| first.home.is_in_file_of(place.home) && first.at == place.at) {
            Some(first) => absorb(first, place, preferred.is_some()),
            None => merged.push(place),
        }
    }
    merged
}

/// One constant can be two springs, if two calls take it in different units.
fn absorb<'t>(first: &mut Place<'t>, other: Place<'t>, is_decided: bool) {
    first.takers.extend(&other.takers);
    let (ours, theirs) = (first.found.dialect, other.found.dialect);
    let has_same_numbers =
        other.config.iter().all(|(key, value)| !is_shaping_key(key) || first.config.get(key) == Some(value));
    let differs = first.spring().zip(other.spring()).is_some_and(|(a, b)| difference(&a, &b) > SAME_SPRING_TOLERANCE);
    if !(differs && has_same_numbers) || first.found.candidates.contains(&theirs) {
        return;
    }
    first.related.extend(other.related);
    if ours == theirs {
        first.obstacle = Some(Obstacle::TwoUnits);
    } else if !is_decided {
        if first.found.candidates.is_empty() {
            first.found.candidates.push(ours);
        }
        first.found.candidates.push(theirs);
        let message = format!("Read as {}, but {} plays it too, and plays it differently.", ours.title, theirs.title);
        first.found.warnings.push(Warning::new(Code::DialectGuess, message));
    }
}

/// Fills in `uses`, for places that are all in one file.
pub fn add_uses<'t>(places: &mut [Place<'t>], project: &'t dyn Project) {
    let Some(first) = places.first() else { return };
    let evaluator = Evaluator::new(first.home.tree, project, Purpose::Springs);
    for place in places {
        let home = place.home;
        let is_use = |name: &Node<'t>| {
            // Giving it another name plays nothing.
            let is_alias = name
                .parent()
                .is_some_and(|it| matches!(it.kind(), Kind::Variable | Kind::Export) || it.key() == Some("exports"));
            let leads_there = || {
                let trail = evaluator.trail(&(*name).into());
                trail.last().is_some_and(|(last, _)| home.holds(*last) || last.holds(home))
                    || trail.iter().any(|(step, _)| *step == home)
            };
            !is_alias && !home.holds(*name) && leads_there()
        };
        let names = anchor_of(home).filter(|_| place.is_stored()).map(|anchor| evaluator.references(anchor));
        place.uses = names.iter().flat_map(|it| it.iter().copied()).filter(is_use).collect();
        if place.obstacle.is_none() {
            place.obstacle = place.uses.iter().find_map(|name| other_purpose(*name, place, &evaluator));
        }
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

/// A use that takes one of a config's numbers for something else: as a tween's or a timeout's time, or in a sum.
fn other_purpose<'t>(name: Node<'t>, place: &Place<'t>, evaluator: &Evaluator<'t>) -> Option<Obstacle> {
    let pace = ShapingKeys::of(place.found.dialect, &place.config)?.pace.0;
    let is_timed = TIME_KEYS.contains(&pace);
    let key = if name.kind() == Kind::Member && evaluator.number(&name.into()).is_ok() {
        // Another spring may take it under the same key, or work out its own number from it.
        let key = name.ancestors().find(|it| it.kind() != Kind::Binary).and_then(Node::key);
        let is_spring_s = key == Some(name.word()) && !TIME_KEYS.contains(&name.word());
        Some(name.word())
            .filter(|word| is_shaping_key(word) && !is_spring_s && !place.takers.iter().any(|it| it.holds(name)))?
    } else {
        let is_tween = |outer: Node<'t>| match outer.kind() {
            Kind::Object => {
                outer.field("ease").is_some() || outer.field("type").is_some_and(|it| it.word() != "spring")
            }
            _ => outer.callee_name().to_lowercase().ends_with("timing"),
        };
        let mut outwards = name
            .ancestors()
            .take_while(|it| matches!(it.kind(), Kind::Spread | Kind::Object | Kind::Arguments | Kind::Call));
        Some(pace).filter(|_| is_timed && outwards.any(is_tween))?
    };
    Some(Obstacle::SharedName { key: key.to_owned(), name: excerpt(name.code()), place: position(name, place.home) })
}
