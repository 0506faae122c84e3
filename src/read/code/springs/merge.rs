//! One entry for each place where numbers are written, however many calls play them.

use super::obstacle::Obstacle;
use super::place::Place;
use crate::runtime::Dialect;
use crate::runtime::retune::{SAME_SPRING_TOLERANCE, difference, is_shaping_key};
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
