//! Following one thing from the shot that it was cut from, back and forth in time, until it rests or is lost.

use std::collections::BTreeMap;

use glam::Vec3;

use super::edges::{Edge, Edges};
use super::error::TrackingError;
use super::footage::Footage;
use super::pixels::{colour, subsample};
use super::pose::Pose;
use super::search::{Search, Sighting, credit};
use super::shots::{REST_SECS, Shots};
use super::template::Template;

/// It is at rest while it stays within this many pixels and levels.
const REST_PIXELS: f32 = 0.5;
const REST_LEVELS: f32 = 3.0;
/// It is looked for this long after it was last seen, since an overshoot can take it off the screen and back.
const MAX_LOST_SECS: f64 = 0.3;
const MAX_LOST_SHOTS: usize = 8;
/// What is fainter than this is about to fade out. It makes no leaps, and once lost is not looked for.
const FADED_CONTRAST: f32 = 0.45;
/// A thing is taken to be at least this share as fast as on the shot before, since it is slow for a moment at a turn.
const SPEED_MEMORY: f32 = 0.7;
/// A step that seems to have taken this many times longer than the next was a rest, and then a step of one frame.
const MAX_STEP_FACTOR: f32 = 2.5;
/// A thing that travels less only changes colour, if anything.
pub const MIN_TRAVEL_PIXELS: f32 = 2.0;
/// Whether a part is fixed to a thing is tested where the thing has first come this far.
const TEST_PIXELS: [f32; 4] = [2.5, 5.0, 10.0, 20.0];
const TEST_SAMPLES: usize = 24;
/// It is fixed to it if it is found this well when moved along, and by this much better than when left in place.
const MIN_CARRIED_CREDIT: f32 = 0.6;
const MIN_CARRIED_GAIN: f32 = 0.15;

pub struct Track {
    pub template: Template,
    /// The shot that it was cut from.
    pub key: usize,
    /// By shot. One that is left out is one on which it was not seen.
    pub sightings: BTreeMap<usize, Sighting>,
    /// Whether it was lost, and not at rest, before the first and after the last.
    pub is_lost: [bool; 2],
}

/// The mean colour on each side of a few of its edges.
fn sides_seen(template: &Template, edges: &Edges, pose: Pose) -> [Vec3; 2] {
    let (mut sums, mut count) = ([Vec3::ZERO; 2], 1e-3);
    for own in template.placed(pose).step_by(5) {
        if let Some(found) = edges.find(&own, 1.5) {
            // By which side is the lighter, so that the two sides of a stroke do not cancel.
            let lighter = usize::from(own.contrast().element_sum() > 0.0);
            for (side, sum) in [lighter, 1 - lighter].into_iter().zip(&mut sums) {
                *sum += colour(found.edge.sides[side]) - colour(own.sides[side]);
            }
            count += 1.0;
        }
    }
    sums.map(|sum| sum / count)
}

/// How far from where it is expected a thing can be, along its way and across it, if it has been making `speed` pixels a
/// second and `secs` is the time of one frame. Setting off, it can be anywhere. On its way, what turns up further off
/// is another thing like it, such as the next row.
fn leeway(speed: f32, secs: f32, is_faint: bool) -> [f32; 2] {
    /// By how many times a step can outdo the one before: this, and once more for each of these times.
    const MAX_GAIN: f32 = 2.0;
    const GAIN_SECS: f32 = 0.015;
    const MAX_SWERVE: f32 = 0.75;
    const LEAST_PIXELS: f32 = 14.0;
    let gain = if is_faint { MAX_SWERVE } else { MAX_GAIN + secs / GAIN_SECS };
    if speed > 0.0 { [gain, MAX_SWERVE].map(|share| LEAST_PIXELS + share * speed * secs) } else { [f32::INFINITY; 2] }
}

impl Track {
    pub fn follow(
        footage: &Footage,
        template: Template,
        key: usize,
        wide_searches: &mut usize,
    ) -> Result<Self, TrackingError> {
        let mut track = Self { template, key, sightings: [(key, Sighting::AS_CUT)].into(), is_lost: [false; 2] };
        track.is_lost = [
            track.extend(footage, (0..key).rev(), wide_searches)?,
            track.extend(footage, key + 1..footage.shots.all.len(), wide_searches)?,
        ];
        Ok(track)
    }

    /// Follows it through `order` while it keeps changing. Returns whether it was lost.
    fn extend(
        &mut self,
        footage: &Footage,
        order: impl Iterator<Item = usize>,
        wide_searches: &mut usize,
    ) -> Result<bool, TrackingError> {
        let (shots, half) = (&footage.shots, self.template.half());
        let (mut last_shot, mut last) = (self.key, Sighting::AS_CUT);
        let (mut step, mut step_secs, mut speed, mut lost) = (Pose::default(), f32::MAX, 0.0f32, 0);
        let (mut rest_shot, mut rest_pose, mut rest_sides) = (self.key, Pose::default(), [Vec3::ZERO; 2]);
        for shot in order {
            let is_faint = last.contrast < FADED_CONTRAST;
            let limit = if is_faint || last.pose.reach(half) < MIN_TRAVEL_PIXELS { 1 } else { MAX_LOST_SHOTS };
            if lost >= limit || (lost > 0 && shots.secs_between(last_shot, shot) > MAX_LOST_SECS) {
                break;
            }
            let secs = (shots.all[shot].secs - shots.all[last_shot].secs).abs() as f32;
            let edges = footage.edges(shot)?;
            let velocity = step * if step_secs > MAX_STEP_FACTOR * secs { secs } else { step_secs }.recip();
            if lost == 0 && (speed > 0.0 || last.pose.reach(half) > MIN_TRAVEL_PIXELS) {
                speed = velocity.reach(half).max(SPEED_MEMORY * speed);
            }
            let [along, across] = leeway(speed, secs / (1 + lost) as f32, is_faint);
            let search = Search {
                template: &self.template,
                edges: &edges,
                edges_before: &footage.edges(last_shot)?,
                last,
                expected_step: if lost == 0 && secs < REST_SECS as f32 { velocity * secs } else { Pose::default() },
                leeway: [along * (1 + lost) as f32, across],
                heading: velocity.shift.normalize_or_zero(),
                live: shots.live(),
                size: footage.clip.picture_size(),
            };
            let Some(sighting) = search.run(wide_searches) else {
                lost += 1;
                continue;
            };
            self.sightings.insert(shot, sighting);
            (step, step_secs) = (sighting.pose - last.pose, secs);
            (last_shot, last, lost) = (shot, sighting, 0);

            let sides = sides_seen(&self.template, &edges, sighting.pose);
            let has_recoloured = (0..2).any(|side| (sides[side] - rest_sides[side]).abs().max_element() > REST_LEVELS);
            if has_recoloured || self.template.visible_travel(sighting.pose - rest_pose) > REST_PIXELS {
                (rest_shot, rest_pose, rest_sides) = (shot, sighting.pose, sides);
            }
            if self.secs_still(shots, rest_shot, shot) >= REST_SECS {
                return Ok(false);
            }
        }
        Ok(lost > 0)
    }

    /// For how long it is shown from one shot to another. The key does not count, or a long rest on it would end the
    /// track before the faint tail of the move beside it.
    fn secs_still(&self, shots: &Shots, a: usize, b: usize) -> f64 {
        let (first, last) = (a.min(b), a.max(b));
        let from = if first == self.key { shots.all[first].until_secs } else { shots.all[first].secs };
        let to = if last == self.key { shots.all[last].secs } else { shots.all[last].until_secs };
        to - from
    }

    pub fn travel(&self) -> f32 {
        self.sightings.values().map(|it| self.template.visible_travel(it.pose)).fold(0.0, f32::max)
    }

    /// Whether it was followed well past a shot both ways. Just beyond where it was left at rest, it may move again.
    pub fn passes_through(&self, shot: usize, shots: &Shots) -> bool {
        let ends = [self.sightings.first_key_value(), self.sightings.last_key_value()];
        let goes_on = |end: usize, is_lost: bool| {
            let (earlier, later) = (&shots.all[end.min(shot)], &shots.all[end.max(shot)]);
            let secs = if end < shot { later.secs - earlier.secs } else { later.until_secs - earlier.until_secs };
            end != shot && (is_lost || secs >= REST_SECS || end == 0 || end == shots.all.len() - 1)
        };
        ends.into_iter().zip(self.is_lost).all(|(end, is_lost)| end.is_some_and(|(end, _)| goes_on(*end, is_lost)))
    }

    pub fn is_reshaped(&self) -> bool {
        let stretch = |it: &Sighting| self.template.visible_travel(Pose { growth: it.pose.growth, ..Pose::default() });
        self.sightings.values().any(|it| stretch(it) >= MIN_TRAVEL_PIXELS)
    }

    /// The shot just before it came into view, or just after it went, or else the one on which it is smallest.
    pub fn emptiest_shot(&self) -> usize {
        let shots = || self.sightings.keys().copied();
        let area = |shot: &usize| self.sightings[shot].pose.scale().element_product();
        let shot = match self.is_lost {
            [true, _] => shots().next().map(|first| first - 1),
            [_, true] => shots().next_back().map(|last| last + 1),
            _ => shots().min_by(|a, b| area(a).total_cmp(&area(b))),
        };
        shot.unwrap_or(self.key)
    }

    /// The shots on which to test whether a part moves with it, on both sides of the key.
    pub fn test_shots(&self) -> Vec<usize> {
        let along = |sightings: Vec<(&usize, &Sighting)>| {
            let reaching =
                |pixels: f32| sightings.iter().find(|(_, it)| self.template.visible_travel(it.pose) >= pixels);
            let mut shots: Vec<usize> = TEST_PIXELS.into_iter().filter_map(reaching).map(|(shot, _)| **shot).collect();
            shots.dedup();
            shots
        };
        let mut shots = along(self.sightings.range(..self.key).rev().collect());
        shots.extend(along(self.sightings.range(self.key..).collect()));
        shots
    }

    /// Whether `part`, of the key shot, moves as this does on nearly all of `shots`.
    pub fn carries(&self, footage: &Footage, part: &[Edge], shots: &[usize]) -> Result<bool, TrackingError> {
        let sample = subsample(part, TEST_SAMPLES);
        let (mut passed, mut failed) = (0, 0);
        for shot in shots {
            let edges = footage.edges(*shot)?;
            let mover = self.template.mover(self.sightings[shot].pose);
            let (mut moved, mut left, mut visible) = (0.0, 0.0, 0.0);
            for edge in sample.iter().filter(|edge| footage.shots.live().contains(mover(edge).at)) {
                moved += credit(&edges, &mover(edge));
                left += credit(&edges, edge);
                visible += 1.0;
            }
            if visible < sample.len() as f32 / 3.0 {
                continue;
            }
            if moved < MIN_CARRIED_CREDIT * visible {
                failed += 1;
            } else if moved > left + MIN_CARRIED_GAIN * visible {
                passed += 1;
            }
            if 3 * failed > shots.len() {
                return Ok(false);
            }
        }
        Ok(passed > 0 && passed >= 3 * failed)
    }
}
