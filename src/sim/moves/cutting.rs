//! Cutting what was measured on one thing into its moves, and fitting each.

use super::one_move::Move;
use super::ranking::merit;
use crate::motion::{Reference, Series};
use crate::read::clip::Clip;
use crate::sim::fit::{POOR_GAP, Stretch, stretches};
use crate::sim::tracking::{Property, Trace};

/// A change under this many tolerances is too small to fit a spring to.
const MIN_TOLERANCES: f64 = 6.0;
/// Changes in two properties are one move if this share of the lesser one's time is within the other's.
const SAME_MOVE_SHARE: f64 = 0.5;
/// A move takes at least this many steps. With fewer, it is a cut from one picture to the next.
const MIN_STEPS: usize = 3;
/// Outlines and travel beyond this many pixels make a move no plainer to the eye.
const PLAIN_WEIGHT: f64 = 1500.0;
const PLAIN_TRAVEL_PIXELS: f64 = 150.0;
/// A fit with a wider gap has this many other properties tried.
const SOUND_GAP: f64 = 0.015;
const MAX_OTHER_PROPERTIES: usize = 2;
/// A thing is plainest at rest. If it is found less well there than this share of on its way, that may be something else.
const MIN_FOUND_AT_REST: f64 = 0.85;

/// One move of one thing, before it is fitted.
pub struct Cut {
    pub reference: Reference,
    /// Which of the traces it is from.
    pub thing: usize,
    /// When it sets off, and when it stops.
    pub moving_ms: [f64; 2],
    /// How much it catches the eye, by the thing's size and how far it goes, and how surely it was followed.
    pub prominence: f64,
    /// What seems to be the thing before it sets off may be a still edge of the background that its track snagged on.
    may_be_snagged: bool,
}

fn overlap([start, end]: [f64; 2], other: [f64; 2]) -> f64 {
    end.min(other[1]) - start.max(other[0])
}

/// The properties that change during a stretch of the first of them, the plainest first.
fn series_during(trace: &Trace, main: &Property, stretch: &Stretch) -> Vec<Series> {
    let points = &main.series.points[stretch.lead..stretch.points.end];
    let times = points[0][0]..=points[points.len() - 1][0];
    let mut ranked = Vec::new();
    for property in &trace.properties {
        let all = &property.series.points;
        let points: Vec<[f64; 2]> = all.iter().copied().filter(|[ms, _]| times.contains(ms)).collect();
        let leaves_at_once =
            points.get(1).is_some_and(|next| (next[1] - points[0][1]).abs() > property.tolerance / 2.0);
        let starts_hidden = property.series.starts_hidden && points.first() == all.first() && leaves_at_once;
        let series = Series { name: property.series.name.clone(), starts_hidden, points };
        if series.name == main.series.name {
            ranked.push((f64::MAX, series));
        } else if series.span() > MIN_TOLERANCES * property.tolerance {
            ranked.push((series.span() * property.pixels_per_unit, series));
        }
    }
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.into_iter().map(|(_, series)| series).collect()
}

/// The mean share of its edges that were found, by distance and not by time, since a thing at rest is easy to find.
fn found_on_the_way(trace: &Trace, points: &[[f64; 2]]) -> f64 {
    let (mut sum, mut distance) = (0.0, f64::MIN_POSITIVE);
    for pair in points.windows(2) {
        let step = (pair[1][1] - pair[0][1]).abs();
        sum += step * (trace.found.at(pair[0][0]) + trace.found.at(pair[1][0])) / 2.0;
        distance += step;
    }
    sum / distance
}

/// The moves of a thing, by the property that is `wanted`, or else by whichever changes most each time.
pub fn cuts(trace: &Trace, thing: usize, wanted: Option<&str>) -> Vec<Cut> {
    let mut all = Vec::new();
    for property in trace.properties.iter().filter(|it| wanted.is_none_or(|name| it.series.name == name)) {
        for stretch in stretches(&property.series, property.tolerance) {
            let points = &property.series.points[stretch.points.clone()];
            let steps =
                points.windows(2).filter(|pair| (pair[1][1] - pair[0][1]).abs() > property.tolerance / 3.0).count();
            if stretch.travel > MIN_TOLERANCES * property.tolerance && steps >= MIN_STEPS {
                all.push((stretch.travel * property.pixels_per_unit, property, stretch));
            }
        }
    }
    all.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut cuts: Vec<Cut> = Vec::new();
    for (pixels, property, stretch) in all {
        let [start, end] = stretch.moving_ms;
        if cuts.iter().any(|cut| overlap(cut.moving_ms, stretch.moving_ms) > SAME_MOVE_SHARE * (end - start)) {
            continue;
        }
        let points = &property.series.points;
        let (first_ms, last_ms) = (points[stretch.lead][0], points[stretch.points.end - 1][0]);
        let gone_ms = trace.gone_ms.filter(|_| stretch.points.end == points.len());
        let reference = Reference {
            series: series_during(trace, property, &stretch),
            stretch_ms: [first_ms, gone_ms.unwrap_or(last_ms)],
            bounds: Some(trace.bounds),
            lost_frames: trace.lost_ms.iter().filter(|ms| (start..end).contains(ms)).count() as u32,
            ..Reference::default()
        };
        let found = found_on_the_way(trace, &points[stretch.points.clone()]);
        let prominence = (trace.weight.min(PLAIN_WEIGHT) * pixels.min(PLAIN_TRAVEL_PIXELS)).sqrt() * found * found;
        let may_be_snagged = trace.found.at(start) < MIN_FOUND_AT_REST * found;
        cuts.push(Cut { reference, thing, moving_ms: stretch.moving_ms, prominence, may_be_snagged });
    }
    cuts
}

impl Cut {
    /// A snag makes the rest of a move look like a throw from rest. This is the move without that rest, if it has one.
    fn unsnagged(&self, it: &Move) -> Option<Move> {
        let is_thrown = it.fit.spring.velocity() > 0.0 && !it.fit.is_release && it.fit.easing.is_none();
        if !(self.may_be_snagged && is_thrown) {
            return None;
        }
        let first_ms = it.reference.series[0].points.iter().map(|[ms, _]| *ms).find(|ms| *ms > self.moving_ms[0])?;
        let mut reference = it.reference.clone().within(&(first_ms..=it.reference.stretch_ms[1]));
        for series in &mut reference.series {
            series.starts_hidden = true;
        }
        Move::of(reference).ok()
    }

    /// `None` if it has too few points. If the plainest property is no spring's, one of the next may be: it may have
    /// been followed better, or the first may only result from it.
    pub fn fitted(self, clip: &Clip, may_change_property: bool) -> Option<Move> {
        let fitted_on = |index: usize| {
            let mut reference = Reference { pace: clip.pace, ..self.reference.clone() };
            reference.series[..=index].rotate_right(1);
            let it = Move::of(reference.without_outliers()).ok()?;
            Some(self.unsnagged(&it).unwrap_or(it))
        };
        let mut plain = fitted_on(0)?;
        let is_sound = |it: &Move| it.fit.gap < SOUND_GAP && !it.fit.is_release;
        if may_change_property && !is_sound(&plain) {
            let others = (1..self.reference.series.len()).take(MAX_OTHER_PROPERTIES).filter_map(fitted_on);
            let is_better = |it: &Move| {
                is_sound(it)
                    && (!it.is_tint() || plain.fit.gap > 2.0 * POOR_GAP)
                    && merit(it) > 1.5 * merit(&plain)
                    && it.fit.spread < plain.fit.spread
            };
            plain = others.into_iter().find(is_better).unwrap_or(plain);
        }
        let region = plain.reference.swept_region(clip.size);
        let moving_ms = [self.moving_ms[0].max(plain.fit.first_secs * 1000.0), self.moving_ms[1]];
        Some(Move { region, moving_ms, prominence: self.prominence, thing: self.thing, ..plain })
    }
}
