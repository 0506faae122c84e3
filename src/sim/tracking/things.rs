//! Finding the things that change in a clip. On each key shot, the largest part that changes is followed, and takes
//! along the other parts that prove to move with it. Then the largest of the rest is followed, and so on.

use std::ops::Range;

use glam::Vec2;

use super::edges::{Band, Edge, Edges};
use super::error::TrackingError;
use super::footage::Footage;
use super::parts::{Part, parts};
use super::pixels::{Area, subsample};
use super::search::{Sighting, credit};
use super::shots::Shots;
use super::template::{SAMPLES, Template};
use super::track::Track;
use crate::progress::Progress;

/// For each key, the work stops at this many parts followed, or this many wide searches.
const MAX_TRIES: usize = 32;
const MAX_WIDE_SEARCHES: usize = 150;
/// A part this many times lighter than the weightiest is not worth following by itself.
const MAX_WEIGHT_RATIO: f32 = 80.0;
/// What is left of the weight of a part that stays in place, as this many of its edges show.
const STILL_WEIGHT: f32 = 0.15;
const PROBE_SAMPLES: usize = 16;
/// A track accounts for its edges on another key if it finds this share of them there, and has not outgrown them.
const MIN_ACCOUNTING_SHARE: f32 = 0.7;
const MAX_ACCOUNTING_SCALE: f32 = 1.6;
/// A thing is followed again if its other parts add this share to its edges.
const WORTHWHILE_GROWTH: f32 = 0.25;
/// If the whole is followed this many times as far as its outline, the outline snagged on the background.
const SNAGGED_FACTOR: f32 = 3.0;
/// A part is followed again by its own edges if their share of it is within these.
const OWN_SHARES: Range<f32> = 0.15..0.9;
/// An outline of this many edges that travels less than this may hide a thing that is a share of it within these.
const MIN_JOINED_EDGES: usize = 200;
const MAX_STILL_PIXELS: f32 = 6.0;
const STRAY_SHARES: Range<f32> = 0.1..0.6;

/// A track, with all the edges that its template is a sample of.
struct Thing {
    track: Track,
    edges: Vec<Edge>,
}

/// Which of a key's edges are in the box, and are not those of a thing that has been followed through it already.
fn free_edges(shots: &Shots, edges: &Band, key: usize, area: Option<Area>, things: &[Thing]) -> Vec<bool> {
    let mut is_free: Vec<bool> = edges.all.iter().map(|edge| area.is_none_or(|area| area.contains(edge.at))).collect();
    for Thing { track, edges: own } in things {
        if let Some(sighting) = track.sightings.get(&key).filter(|it| {
            track.passes_through(key, shots)
                && it.found_of_visible >= MIN_ACCOUNTING_SHARE
                && it.pose.scale().max_element() < MAX_ACCOUNTING_SCALE
        }) {
            for placed in own.iter().map(track.template.mover(sighting.pose)) {
                for index in edges.around(placed.at, Vec2::splat(1.5)).flatten() {
                    is_free[index] &= edges.all[index].at.distance_squared(placed.at) > 1.5 * 1.5;
                }
            }
        }
    }
    is_free
}

/// The edges of an outline that are the thing's own, unless that is nearly all of them.
///
/// An outline can stray onto an edge of the background, which then stays behind. And what slides out from behind a
/// frame, such as a phone's, has some of the frame in its outline and so seems to grow. Those edges are still there
/// when it has gone, with another colour on its side.
fn own_edges(footage: &Footage, track: &Track, edges: &[Edge]) -> Result<Option<Vec<Edge>>, TrackingError> {
    let shots = track.test_shots();
    let mut times_left = vec![0; edges.len()];
    for shot in &shots {
        let (seen, mover) = (footage.edges(*shot)?, track.template.mover(track.sightings[shot].pose));
        for (edge, count) in edges.iter().zip(&mut times_left) {
            *count += usize::from(credit(&seen, edge) > credit(&seen, &mover(edge)) + 0.5);
        }
    }
    let mut own: Vec<Edge> =
        edges.iter().zip(times_left).filter(|(_, count)| 2 * count < shots.len()).map(|(edge, _)| *edge).collect();
    if track.is_reshaped() {
        let seen = footage.edges(track.emptiest_shot())?;
        own.retain(|edge| seen.find(edge, 1.0).is_none_or(|found| edge.same_sides(&found.edge) != 1));
    }
    Ok(OWN_SHARES.contains(&(own.len() as f32 / edges.len() as f32)).then_some(own))
}

/// A thing's outline can be joined to a longer one that stays still, as a sheet's is to the screen's. Then it is those
/// edges that go missing.
fn strays(footage: &Footage, track: &Track, edges: &[Edge]) -> Result<Option<Part>, TrackingError> {
    let worst = track.sightings.iter().min_by(|a, b| a.1.found.total_cmp(&b.1.found));
    let Some((shot, sighting)) = worst.filter(|_| track.travel() < MAX_STILL_PIXELS && edges.len() >= MIN_JOINED_EDGES)
    else {
        return Ok(None);
    };
    let (seen, mover) = (footage.edges(*shot)?, track.template.mover(sighting.pose));
    let missing: Vec<Edge> = edges.iter().copied().filter(|edge| credit(&seen, &mover(edge)) == 0.0).collect();
    Ok(STRAY_SHARES.contains(&(missing.len() as f32 / edges.len() as f32)).then(|| Part::of(missing)))
}

/// Follows `part`, and moves into it those of `others` that belong to it.
fn follow(
    footage: &Footage,
    key: usize,
    part: Part,
    others: &mut Vec<Part>,
    wide_searches: &mut usize,
) -> Result<Thing, TrackingError> {
    let mut edges = part.edges;
    let mut track = Track::follow(footage, Template::new(&edges, SAMPLES), key, wide_searches)?;
    if let Some(rest) = strays(footage, &track, &edges)? {
        others.insert(others.partition_point(|other| other.weight > rest.weight), rest);
        return Ok(Thing { track, edges });
    }
    if track.test_shots().is_empty() {
        return Ok(Thing { track, edges });
    }
    if let Some(own) = own_edges(footage, &track, &edges)? {
        let again = Track::follow(footage, Template::new(&own, SAMPLES), key, wide_searches)?;
        if !again.test_shots().is_empty() {
            (track, edges) = (again, own);
        }
    }
    let (shots, own_count) = (track.test_shots(), edges.len());
    for other in std::mem::take(others) {
        if track.carries(footage, &other.edges, &shots)? {
            edges.extend(other.edges);
        } else {
            others.push(other);
        }
    }
    if (edges.len() - own_count) as f32 > WORTHWHILE_GROWTH * own_count as f32 {
        let whole = Track::follow(footage, Template::new(&edges, SAMPLES), key, wide_searches)?;
        // What it holds may fade or be cut off while its outline stays in view.
        if whole.sightings.len() >= track.sightings.len() || whole.travel() > SNAGGED_FACTOR * track.travel() {
            track = whole;
        } else {
            track.template.weight = whole.template.weight;
        }
    }
    Ok(Thing { track, edges })
}

/// Under a scrim everything changes, and the few parts that leave their place would be lost among the rest.
fn favour_what_moves(footage: &Footage, key: usize, parts: &mut [Part]) -> Result<(), TrackingError> {
    let mut probes = Vec::new();
    for shot in footage.shots.probes(key) {
        probes.push(footage.edges(shot)?);
    }
    for part in &mut *parts {
        let sample = subsample(&part.edges, PROBE_SAMPLES);
        let missing = |seen: &Edges| sample.iter().filter(|edge| credit(seen, edge) == 0.0).count();
        let share = probes.iter().map(missing).max().unwrap_or(0) as f32 / sample.len() as f32;
        part.weight *= STILL_WEIGHT + share * share;
    }
    parts.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    Ok(())
}

/// A colour can change where there is no edge at all, as a whole page's does. This stands for all that changes, in place.
fn backdrop(footage: &Footage, area: Option<Area>) -> Option<Track> {
    let places = footage.shots.live().places().filter(|at| area.is_none_or(|area| area.contains(*at)));
    let marks: Vec<Edge> = places.map(|at| Edge { at, normal: Vec2::X, sides: [[0; 3], [255; 3]] }).collect();
    let sightings = (0..footage.shots.all.len()).map(|shot| (shot, Sighting::AS_CUT)).collect();
    (marks.len() >= SAMPLES).then(|| Track {
        template: Template::new(&marks, SAMPLES),
        key: 0,
        sightings,
        is_lost: [false; 2],
    })
}

pub fn tracks(footage: &Footage, area: Option<Area>, progress: &Progress) -> Result<Vec<Track>, TrackingError> {
    let keys = footage.shots.keys();
    let mut things: Vec<Thing> = Vec::new();
    for (done, key) in keys.iter().copied().enumerate() {
        progress.reach(done as f32 / keys.len() as f32)?;
        let [width, height] = footage.clip.picture_size();
        let edges = Band::new(&footage.edges(key)?.iter().copied().collect::<Vec<_>>(), width, 0..height);
        let mut pending =
            parts(&edges, &footage.shots.changes_around(key), free_edges(&footage.shots, &edges, key, area, &things));
        favour_what_moves(footage, key, &mut pending)?;
        let least_weight = pending.first().map_or(0.0, |part| part.weight / MAX_WEIGHT_RATIO);
        let mut wide_searches = 0;
        for _ in 0..MAX_TRIES {
            if pending.first().is_none_or(|part| part.weight < least_weight) || wide_searches > MAX_WIDE_SEARCHES {
                break;
            }
            let part = pending.remove(0);
            things.push(follow(footage, key, part, &mut pending, &mut wide_searches)?);
        }
    }
    if things.is_empty() {
        return Ok(backdrop(footage, area).into_iter().collect());
    }
    Ok(things.into_iter().map(|thing| thing.track).collect())
}
