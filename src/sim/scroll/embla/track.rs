//! Where Embla's stops lie, and which of them a release is sent to.

use std::ops::Range;

use crate::sim::scroll::{Containment, EmblaOptions, Landing, Release, Scroller};
use crate::text::number::round_to;

/// Content that overflows by no more than this does not scroll.
const TOLERANCE: f64 = 2.0;
/// A slower release counts as none.
const FLICK_SPEED: f64 = 100.0;

/// Stops are worked out when they are asked for, so a long list costs no more than a short one.
#[derive(Clone)]
pub struct Track {
    pub options: EmblaOptions,
    pub view: f64,
    /// The length of one turn of the loop, if it loops.
    pub period: Option<f64>,
    slides: u32,
    size: f64,
    stride: f64,
    padding: f64,
    /// The furthest offset, if the stops are contained.
    end: Option<f64>,
    /// The groups of slides that have a stop.
    groups_with_stops: Range<u32>,
}

/// What a release asks for.
#[derive(Clone, Copy)]
pub struct Throw {
    /// How far it would go unsnapped.
    pub force: f64,
    /// How much of that is used.
    pub allowed: f64,
    /// It may lie beyond an edge, which then pulls it back.
    pub target: f64,
    pub stop: u32,
}

/// The first of `range` for which `holds` fails.
fn partition_point(mut range: Range<u32>, holds: impl Fn(u32) -> bool) -> u32 {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        range = if holds(middle) { middle + 1..range.end } else { range.start..middle };
    }
    range.start
}

impl Track {
    /// Embla turns its loop off unless the other slides fill the view while one is moved round.
    pub fn can_loop(scroller: &Scroller) -> bool {
        f64::from(scroller.item_count.saturating_sub(1)) * scroller.stride() >= scroller.viewport - 0.1
    }

    pub fn new(scroller: &Scroller, is_looping: bool) -> Self {
        let (options, slides) = (scroller.embla, scroller.item_count.max(1));
        let groups = slides.div_ceil(options.slides_to_scroll.max(1));
        let mut track = Self {
            options,
            view: scroller.viewport.round().max(1.0),
            period: None,
            slides,
            size: scroller.item_size,
            stride: scroller.stride(),
            padding: scroller.padding_start,
            end: None,
            groups_with_stops: 0..groups,
        };
        let content = track.edges(slides - 1)[1];
        if is_looping {
            track.period = Some((content + scroller.gap).max(1.0));
        } else if let Some(containment) = options.containment() {
            let end = content + scroller.padding_end - track.view;
            track.end = Some(end.max(0.0));
            if end <= TOLERANCE {
                track.groups_with_stops = 0..1;
            } else if containment == Containment::TrimSnaps && groups > 1 {
                let first = partition_point(1..groups - 1, |group| track.group_offset(group) <= 0.0) - 1;
                let last = partition_point(first + 1..groups - 1, |group| track.group_offset(group) < round_to(end, 3));
                track.groups_with_stops = first..last + 1;
            }
        }
        track
    }

    /// The browser reports a slide's place and size in whole pixels.
    fn edges(&self, slide: u32) -> [f64; 2] {
        let start = (self.padding + f64::from(slide) * self.stride).round();
        [start, start + self.size.round()]
    }

    fn group_offset(&self, group: u32) -> f64 {
        let each = self.options.slides_to_scroll.max(1);
        let (first, last) = (group * each, (group * each + each).min(self.slides) - 1);
        let (start, far) = (self.edges(first)[0], self.edges(last)[1]);
        let aligned = start - (self.view - (far - start)) * self.options.align.share();
        let Some(end) = self.end else { return aligned };
        let bounded = aligned.clamp(0.0, end);
        let is_at_end = group > 0 && (last + 1 == self.slides || end - bounded <= 1.0);
        round_to(
            if is_at_end {
                end
            } else if group == 0 || bounded <= 1.0 {
                0.0
            } else {
                bounded
            },
            3,
        )
    }

    pub fn count(&self) -> u32 {
        self.groups_with_stops.end - self.groups_with_stops.start
    }

    pub fn stop(&self, index: u32) -> f64 {
        self.group_offset(self.groups_with_stops.start + index.min(self.count() - 1))
    }

    /// From its first stop to its last.
    pub fn range(&self) -> [f64; 2] {
        [self.stop(0), self.stop(self.count() - 1).max(self.stop(0))]
    }

    /// `offset` kept between the edges, of which a loop has none.
    pub fn bounded(&self, offset: f64) -> f64 {
        let [low, high] = self.range();
        if self.period.is_some() { offset } else { offset.clamp(low, high) }
    }

    /// From `offset` to a stop, by the shorter way round a loop.
    pub fn displacement_to(&self, index: u32, offset: f64) -> f64 {
        let displacement = self.stop(index) - offset;
        self.period.map_or(displacement, |period| displacement - period * (displacement / period).round())
    }

    /// Of stops that are equally near, the first.
    pub fn nearest(&self, offset: f64) -> u32 {
        let first = self.stop(0);
        let offset = self.period.map_or(self.bounded(offset), |period| first + (offset - first).rem_euclid(period));
        let from = |offset: f64| partition_point(0..self.count() - 1, |index| self.stop(index) < offset);
        let above = from(offset);
        let distance = |index: &u32| self.displacement_to(*index, offset).abs();
        let around = [0, from(self.stop(above.saturating_sub(1))), above];
        around.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
    }

    /// The stops within a window, or `max_count` of them around its middle, and whether there were more.
    pub fn stops(&self, [from, to]: [f64; 2], max_count: usize) -> (Vec<f64>, bool) {
        let before = |offset: f64| partition_point(0..self.count(), |index| self.stop(index) < offset);
        let first = before(from - 1e-9);
        let end = before(to + 1e-9);
        let max_count = max_count as u32;
        let start =
            before(from.midpoint(to)).saturating_sub(max_count / 2).min(end.saturating_sub(max_count)).max(first);
        (
            (start..end.min(start + max_count)).map(|index| self.stop(index)).collect(),
            end.saturating_sub(first) > max_count,
        )
    }

    /// A finger lets go at `offset`, while stop `selected` is the current one.
    pub fn throw(&self, offset: f64, velocity: f64, selected: u32) -> Throw {
        let EmblaOptions { drag_free, skip_snaps, .. } = self.options;
        let reach_secs = if drag_free { 0.6 } else { 0.4 };
        let force = if velocity.abs() > FLICK_SPEED { velocity * reach_secs } else { 0.0 };
        let snapped = |displacement: f64| {
            let to = offset + displacement;
            if drag_free || self.bounded(to) != to {
                displacement
            } else {
                displacement + self.displacement_to(self.nearest(to), to)
            }
        };
        let allowed = if drag_free || force.abs() < (0.2 * self.view).clamp(50.0, 225.0) {
            snapped(force)
        } else if skip_snaps && self.nearest(offset) != selected {
            snapped(force) / 2.0
        } else {
            let next = i64::from(selected) + force.signum() as i64;
            let count = i64::from(self.count());
            let next = if self.period.is_some() { next.rem_euclid(count) } else { next.clamp(0, count - 1) };
            self.displacement_to(next as u32, offset)
        };
        Throw { force, allowed, target: offset + snapped(allowed), stop: self.nearest(offset + allowed) }
    }

    pub fn landing(&self, offset: f64, throw: Throw) -> Landing {
        Landing::new(self.bounded(offset + throw.force), self.bounded(throw.target))
    }

    /// The current stop is taken to be the one nearest to where the drag began.
    pub fn land(&self, release: Release) -> Landing {
        self.landing(release.offset, self.throw(release.offset, release.velocity, self.nearest(release.drag_start)))
    }
}
