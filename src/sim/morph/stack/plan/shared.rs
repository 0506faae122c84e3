//! Lines and solids that run together for a while, and so keep still there.

use kurbo::Point;

use super::apart::MAX_SPILL;
use super::planner::Planner;
use crate::geometry::centre_line::{self, Line};
use crate::geometry::contour::Contour;
use crate::sim::morph::stack::cloud::{Cloud, Similarity};
use crate::sim::morph::stack::link::{Relation, UnitIndices};
use crate::sim::morph::stack::relation;
use crate::sim::morph::stack::stretch::{self, Shared};
use crate::sim::morph::stack::unit::{Body, Unit};

/// In widths: the shortest stretch that counts as shared, and the shortest that is worth drawing on.
const MIN_SHARED: f64 = 1.3;
const MIN_DRAWN: f64 = 3.0;
/// With less than this share of either side's outline in common, it is by chance.
const MIN_IN_COMMON: f64 = 0.42;
/// If each side has more than this share to itself, the two would be a muddle halfway.
const MAX_EXCHANGED: f64 = 0.2;

/// A stretch of a solid's centre line that the other shape lacks.
pub struct NewLine {
    pub line: Line,
    pub is_whole: bool,
}

/// The pairs in groups, so that those with a unit in common are together.
fn connected<T>(mut found: Vec<T>, indices_of: fn(&T) -> [usize; 2]) -> Vec<(UnitIndices, Vec<T>)> {
    let mut groups = Vec::new();
    while let Some(first) = found.pop() {
        let (mut indices, mut group) = (indices_of(&first).map(|index| vec![index]), vec![first]);
        let touches = |indices: &UnitIndices, [a, b]: [usize; 2]| indices[0].contains(&a) || indices[1].contains(&b);
        while let Some(next) = found.iter().position(|other| touches(&indices, indices_of(other))) {
            let pair = indices_of(group.push_mut(found.swap_remove(next)));
            for (indices, index) in indices.iter_mut().zip(pair) {
                if !indices.contains(&index) {
                    indices.push(index);
                }
            }
        }
        for indices in &mut indices {
            indices.sort_unstable();
        }
        groups.push((indices, group));
    }
    groups
}

/// The share of `own` that runs along any of `others`.
fn share_on(own: &Cloud, others: &[&Cloud], size: f64) -> f64 {
    let is_on = |point: &&Point| others.iter().any(|other| other.is_within(**point, 0.008 * size));
    own.samples.iter().filter(is_on).count() as f64 / own.samples.len() as f64
}

/// The stretches of `line` along which neither of its edges is an edge of `others`, but for those that they cover.
fn own_stretches(line: &Line, others: &[&Unit]) -> Vec<stretch::Gap> {
    let Line { contour, pen } = line;
    let steps = (4.0 * contour.length / pen.width).clamp(4.0, 300.0) as usize;
    let points = contour.samples(steps);
    let is_on_edge = |point: Point| others.iter().any(|other| other.cloud.is_within(point, 0.15 * pen.width));
    let is_covered = |point: Point| others.iter().any(|other| other.covers(point));
    let is_shared = |[a, b]: &[Point; 2]| {
        let (middle, aside) = (a.midpoint(*b), (*b - *a).normalize().turn_90() * pen.width / 2.0);
        (is_on_edge(middle + aside) || is_on_edge(middle - aside)) && is_covered(middle)
    };
    let flags: Vec<bool> = points.array_windows().map(is_shared).collect();
    let spans = stretch::runs(&flags).into_iter().map(|run| run.map(|step| step as f64 / steps as f64));
    let shared = spans.filter(|[from, to]| (to - from) * contour.length > MIN_SHARED * pen.width);
    let mut gaps = stretch::gaps(contour, shared);
    gaps.retain(|gap| {
        let stretch: Contour = contour.between(gap.span[0], gap.span[1]);
        let bare = stretch.samples(19).into_iter().filter(|point| !is_covered(*point)).count();
        stretch.length > MIN_DRAWN * pen.width && stretch.length * bare as f64 / 20.0 > 0.7 * pen.width
    });
    gaps
}

impl Planner {
    /// Whether they are one solid or loop in two sizes, which have edges in common by chance.
    fn is_one_resized(&self, indices: &UnitIndices) -> bool {
        let pair = self.scene().pair(indices.each_ref().map(|indices| indices[0]));
        indices.iter().all(|indices| indices.len() == 1)
            && pair.iter().all(|unit| unit.is_closed())
            && relation::is_resized(pair.map(|unit| &unit.cloud))
    }

    pub(super) fn link_stretches(&mut self) {
        let mut found = Vec::new();
        for indices in self.free_pairs() {
            let [Some((a, pen)), Some((b, _))] = self.scene().pair(indices).map(Unit::single_line) else { continue };
            let spans = stretch::find([a, b], (0.25 * pen.width).clamp(0.004 * self.size, 0.02 * self.size));
            let share = |side: usize| spans.iter().map(|spans| (spans[side][1] - spans[side][0]).abs()).sum::<f64>();
            // Less is a coincidence, like the left edge of play and of pause.
            if share(0).max(share(1)) > if a.is_closed && b.is_closed { 0.7 } else { 0.5 } {
                found.extend(spans.into_iter().map(|spans| Shared { indices, spans }));
            }
        }
        for (indices, shared) in connected(found, |shared| shared.indices) {
            let [from, to] = [0, 1].map(|side| {
                let length = |index: usize| self.units[side][index].length();
                let own = |it: &Shared| (it.spans[side][1] - it.spans[side][0]).abs() * length(it.indices[side]);
                shared.iter().map(own).sum::<f64>() / indices[side].iter().map(|index| length(*index)).sum::<f64>()
            });
            if self.is_one_resized(&indices) {
                self.link(indices, Relation::Similar(Similarity::NONE));
            } else if from.min(to) > MIN_IN_COMMON && from.max(to) > 1.0 - MAX_EXCHANGED {
                self.link(indices, Relation::Stretches(shared));
            }
        }
    }

    fn new_lines(&self, side: usize, index: usize, others: &[usize]) -> Vec<NewLine> {
        let unit = &self.units[side][index];
        let Some(solid) = unit.single_solid().filter(|_| self.is_icon && unit.is_opaque()) else { return Vec::new() };
        let (others, mut found) = (self.scene().units_at(1 - side, others).collect::<Vec<_>>(), Vec::new());
        for line in centre_line::lines_of(solid, self.size) {
            for stretch::Gap { span: [from, to], .. } in own_stretches(&line, &others) {
                let is_whole = to - from > 0.999;
                let contour = if is_whole { line.contour.clone() } else { line.contour.between(from, to) };
                found.push(NewLine { line: Line { contour, pen: line.pen.clone() }, is_whole });
            }
        }
        found
    }

    /// Takes the lines out of a solid. Gives what is left of it, with those that carry on from that. Whole lines are
    /// left free.
    pub(super) fn take_out(&mut self, side: usize, index: usize, new: &[NewLine]) -> Option<Vec<usize>> {
        let unit = &self.units[side][index];
        let lines: Vec<Line> = new.iter().map(|it| it.line.clone()).collect();
        let cut = centre_line::cut_out(unit.single_solid().filter(|_| !lines.is_empty())?, &lines);
        if cut.spill > MAX_SPILL {
            return None;
        }
        let rest = (!cut.rest.is_empty()).then(|| unit.reshaped(Body::Solids(cut.rest), self.size));
        let mut parts: Vec<Unit> =
            lines.into_iter().zip(cut.originals).map(|(line, own)| self.line_of(side, index, line, own)).collect();
        parts.extend(rest);
        let parts = self.replace(side, &[index], parts).into_iter().enumerate();
        Some(parts.filter(|(place, _)| new.get(*place).is_none_or(|it| !it.is_whole)).map(|(_, part)| part).collect())
    }

    /// The share of the outlines of `indices` on this side that those on the other side have too.
    fn share_in_common(&self, indices: &UnitIndices, side: usize) -> f64 {
        let (mut shared, mut all) = (0.0, 0.0);
        for unit in self.scene().units_at(side, &indices[side]) {
            let others: Vec<&Cloud> = self.scene().units_at(1 - side, &indices[1 - side]).map(|it| &it.cloud).collect();
            shared += unit.length() * share_on(&unit.cloud, &others, self.size);
            all += unit.length();
        }
        shared / all
    }

    fn link_overlap(&mut self, indices: UnitIndices) {
        if self.is_one_resized(&indices) {
            return self.link(indices, Relation::Similar(Similarity::NONE));
        }
        let [from, to] = [0, 1].map(|side| self.share_in_common(&indices, side));
        if from.min(to) < MIN_IN_COMMON || from.max(to) < 1.0 - MAX_EXCHANGED {
            return;
        }
        let new = [0, 1].map(|side| {
            indices[side].iter().map(|index| self.new_lines(side, *index, &indices[1 - side])).collect::<Vec<_>>()
        });
        // One stretch drawing off while another draws on would leave the figure broken.
        if new.iter().all(|lines| lines.iter().flatten().any(|it| !it.is_whole)) {
            return;
        }
        let mut staying = UnitIndices::default();
        for side in [0, 1] {
            for (&index, new) in indices[side].iter().zip(&new[side]) {
                staying[side].extend(self.take_out(side, index, new).unwrap_or(vec![index]));
            }
        }
        if staying.iter().all(|indices| !indices.is_empty()) {
            self.link(staying, Relation::Overlap);
        }
    }

    pub(super) fn link_overlaps(&mut self) {
        let shared = |indices: [usize; 2]| {
            let [a, b] = self.scene().pair(indices);
            let share = |own: &Cloud, other: &Cloud| share_on(own, &[other], self.size);
            let may_overlap = !a.is_line() && !b.is_line() && (self.is_icon || a.is_painted_like(b));
            if may_overlap { share(&a.cloud, &b.cloud).max(share(&b.cloud, &a.cloud)) } else { 0.0 }
        };
        let shares: Vec<([usize; 2], f64)> = self.free_pairs().into_iter().map(|pair| (pair, shared(pair))).collect();
        let is_near_strong =
            |[a, b]: [usize; 2]| shares.iter().any(|([c, d], share)| *share > 0.45 && (a == *c || b == *d));
        let found = shares.iter().filter(|(pair, share)| *share > 0.2 && is_near_strong(*pair)).map(|(pair, _)| *pair);
        for (indices, _) in connected(found.collect(), |pair| *pair) {
            self.link_overlap(indices);
        }
    }
}
