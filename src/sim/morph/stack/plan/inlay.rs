//! Two solids with much the same outline, and other things inside it.
//!
//! They become one path under the even-odd rule. A mark is then ink where it is in a hole and a hole where it is on ink,
//! so a hole can be the partner of a solid, and a mark can be read as the fill grows across it.

use kurbo::{Affine, Point, Vec2};

use super::apart;
use super::inlay_frames::{LATE_START, collide, flashes, hold, polygon_at, stays_inside};
use super::planner::Planner;
use crate::geometry::contour::{Contour, signed_area};
use crate::geometry::region::{Region, Solid};
use crate::geometry::{FillRule, scanline};
use crate::sim::morph::align::Search;
use crate::sim::morph::part::Part;
use crate::sim::morph::stack::cloud::{ALIKE, Cloud, Similarity};
use crate::sim::morph::stack::judge::Blend;
use crate::sim::morph::stack::link::Relation;
use crate::sim::morph::stack::pose::Pose;
use crate::sim::morph::stack::subpath::{Drift, Subpath};
use crate::sim::morph::stack::{assign, relation};

/// How far two outlines may be apart, in radii, and be taken for one.
pub const LOOSELY_ALIKE: f64 = 0.22;
/// A solid with more than this share of its outline's area is filled, and not an outline itself.
const FILLED: f64 = 0.6;
const MAX_MARKS: usize = 12;
/// The progress in which the fill's edge crosses a mark. It is brief, as the mark is in two colours meanwhile.
const CROSSING: f64 = 0.14;

/// A closed subpath inside the outline, running as a solid does.
struct Mark {
    contour: Contour,
    cloud: Cloud,
    is_hole: bool,
}

impl Mark {
    fn holds(&self, other: &Self) -> bool {
        self.cloud.radius > other.cloud.radius && other.cloud.samples.iter().all(|point| self.cloud.encloses(*point))
    }
}

fn marks_of<'a>(contours: impl Iterator<Item = &'a Contour>, size: f64) -> Vec<Mark> {
    let mark = |contour: &Contour| {
        let is_hole = signed_area(&contour.polygon()) < 0.0;
        let contour = if is_hole { contour.reversed() } else { contour.clone() };
        Mark { cloud: Cloud::of(&[&contour], size), contour, is_hole }
    };
    contours.map(mark).collect()
}

fn blend(contours: [&Contour; 2], size: f64) -> Part {
    Search { contours, guide: None, fault: &|_| 0.0, tolerance: 1e-4 * size * size }.run().0
}

/// Whether one hole is the other with a part filled in, as in a half star: it lies within it, along much of its edge.
fn is_partly_filled([a, b]: [&Mark; 2], size: f64) -> bool {
    a.is_hole
        && b.is_hole
        && [[&a.cloud, &b.cloud], [&b.cloud, &a.cloud]].iter().any(|[part, whole]| {
            let is_on_edge = |point: &Point| whole.is_within(*point, ALIKE * whole.radius);
            whole.radius > 0.16 * size
                && part.samples.iter().all(|point| is_on_edge(point) || whole.encloses(*point))
                && 2 * part.samples.iter().filter(|point| is_on_edge(point)).count() > part.samples.len()
        })
}

/// The move from one mark to the other, and its cost, if they are plainly the same thing.
fn travel([a, b]: [&Mark; 2], size: f64) -> Option<(f64, Similarity)> {
    let clouds = [&a.cloud, &b.cloud];
    let growth = (a.cloud.radius / b.cloud.radius).ln().abs();
    let apart = a.cloud.centre.distance(b.cloud.centre) / size;
    let turn = match relation::between([&[&a.contour], &[&b.contour]], clouds, size, false) {
        Relation::Copy(turn) => turn,
        Relation::Similar(turn) if a.cloud.misfit(turn.affine(), &b.cloud, 0.3) < 0.3 => turn,
        _ if a.is_hole == b.is_hole && relation::is_resized(clouds) => a.cloud.shift_to(&b.cloud),
        _ => return None,
    };
    let is_plain = growth < if a.is_hole == b.is_hole { 0.7 } else { 0.5 } && (turn.radians == 0.0 || apart < 0.2);
    is_plain.then_some((growth + apart + 0.1 * turn.radians.abs(), turn))
}

fn is_outermost(marks: &[Mark], index: usize) -> bool {
    !marks.iter().any(|other| other.holds(&marks[index]))
}

/// Which marks go to which, and how.
fn pair_marks(marks: &[Vec<Mark>; 2], size: f64) -> Vec<([usize; 2], Subpath)> {
    // Unless it keeps its place, only a plain mark can be read while it turns from ink to a hole.
    let is_plain = |side: usize, index: usize| {
        let (own, all) = (&marks[side][index], &marks[side]);
        !all.iter().any(|other| own.holds(other)) && all.iter().filter(|other| other.holds(own)).count() < 2
    };
    let of = |[a, b]: [usize; 2]| {
        let may_pair = (is_plain(0, a) && is_plain(1, b))
            || [(0, a), (1, b)].iter().all(|(side, index)| is_outermost(&marks[*side], *index));
        let pair @ [from, to] = [&marks[0][a], &marks[1][b]];
        let is_in_place = || from.cloud.coincides(Affine::IDENTITY, &to.cloud, 0.03 * size);
        let fills = || marks[0].len() == marks[1].len() && is_partly_filled(pair, size);
        let found = travel(pair, size).filter(|_| may_pair || is_in_place());
        found.or_else(|| fills().then_some((2.0, Similarity::NONE)))
    };
    let indices = marks.each_ref().map(|marks| (0..marks.len()).collect());
    let mut pairs = Vec::new();
    for pair @ [a, b] in assign::cheapest(&indices, |pair| of(pair).map_or(0.0, |(cost, _)| cost - 10.0)) {
        let Some((_, turn)) = of(pair) else { continue };
        let turn = if turn.radians == 0.0 { Pose::default() } else { Pose::of(turn) };
        let clouds = [&marks[0][a].cloud, &marks[1][b].cloud];
        // A resized mark is aligned in the first one's proportions, so that corner meets corner.
        let is_resized = turn == Pose::default() && relation::is_resized(clouds);
        let resize = if is_resized { relation::resize(clouds).0 } else { Affine::IDENTITY };
        let second = marks[1][b].contour.transformed((turn.at(1.0, 1.0) * resize).inverse());
        let mut part = blend([&marks[0][a].contour, &second], size);
        part.transform_end(1, resize);
        if Blend::of([&part], Some(FillRule::NonZero)).looks_good() {
            pairs.push((pair, Subpath { turn, ..part.into() }));
        }
    }
    pairs
}

/// The middle of a mark or, if that is not well inside it and is needed to be, its deepest point.
fn vanishing_point(mark: &Mark, outline: &[Vec<Point>; 1]) -> Point {
    let polygon = mark.contour.polygon();
    let stays_inside = |centre: Point| polygon.iter().all(|point| scanline::contains(outline, point.midpoint(centre)));
    if scanline::contains(outline, mark.cloud.centre) && stays_inside(mark.cloud.centre) {
        return mark.cloud.centre;
    }
    let deepest = scanline::inner_points(&[polygon]).into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
    deepest.map_or(mark.cloud.centre, |(point, _)| point)
}

/// One hole as the two halves that become two holes, if that looks good.
fn split_marks(marks: &[Vec<Mark>; 2]) -> Option<Vec<Part>> {
    let side = usize::from(marks[0].len() != 1);
    let ([one], [a, b]) = (&marks[side][..], &marks[1 - side][..]) else { return None };
    let halves =
        apart::halves([one, a, b].map(|mark| &mark.contour)).filter(|_| one.is_hole && a.is_hole && b.is_hole)?;
    let part = |(half, mark): (&Solid, &Mark)| {
        let mut contours = [&half.outline, &mark.contour];
        contours.rotate_left(side);
        blend(contours, one.cloud.radius)
    };
    let parts: Vec<Part> = halves.iter().zip([a, b]).map(part).collect();
    Blend::of(&parts, Some(FillRule::NonZero)).looks_good().then_some(parts)
}

/// For two filled solids with one outline: that, with the holes of one closing as those of the other open.
pub fn swapped_holes(solids: [&Solid; 2], size: f64) -> Option<Vec<Subpath>> {
    let [from, to] = solids.map(|solid| Cloud::of(&[&solid.outline], size));
    let is_filled = |solid: &&Solid| {
        (1..=MAX_MARKS).contains(&solid.holes.len()) && solid.area() > FILLED * signed_area(&solid.outline.polygon())
    };
    if !solids.iter().all(is_filled) || !from.coincides(Affine::IDENTITY, &to, 0.005 * size) {
        return None;
    }
    let marks = solids.map(|solid| marks_of(solid.holes.iter(), size));
    Some(subpaths(solids.map(|solid| &solid.outline), &marks, Vec::new(), size)).filter(|it| stays_inside(it))
}

/// The share of its size that `hole` can shrink to, about `centre`, and still have room around `points`.
fn size_around(hole: &Mark, centre: Point, points: &[Point]) -> f64 {
    let fits = |size: &f64| points.iter().all(|point| hole.cloud.encloses(centre.lerp(*point, 1.15 / size)));
    (4..19).map(|step| f64::from(step) / 20.0).find(fits).unwrap_or(0.95)
}

/// The outline, and then the marks. Those that are in none of `pairs` close or open.
fn subpaths(
    outlines: [&Contour; 2],
    marks: &[Vec<Mark>; 2],
    pairs: Vec<([usize; 2], Subpath)>,
    size: f64,
) -> Vec<Subpath> {
    let outline = blend(outlines, size);
    let (flat, mut subpaths) = (outline.flattened(), vec![Subpath::from(outline)]);
    for side in [0, 1] {
        let polygon = [outlines[side].polygon()];
        let is_spare = |index: &usize| pairs.iter().all(|(pair, _)| pair[side] != *index);
        let spares: Vec<&Mark> = (0..marks[side].len()).filter(is_spare).map(|index| &marks[side][index]).collect();
        for mark in &spares {
            // What is in a hole closes with it.
            let around =
                spares.iter().filter(|it| it.holds(mark)).max_by_key(|it| it.cloud.radius.to_bits()).unwrap_or(mark);
            let beside = pairs.iter().filter(|(pair, _)| !around.holds(&marks[side][pair[side]]));
            let push = beside.map(|(_, it)| Drift::of([&it.part], 1 - side).shift).find(|it| it.length() > 0.1 * size);
            // A hole in the way of a mark that slides is squeezed to its far end.
            let far_end = |push: Vec2| {
                let along = |point: &&Point| point.to_vec2().dot(push);
                around.cloud.samples.iter().max_by(|a, b| along(a).total_cmp(&along(b))).copied()
            };
            let point = push.and_then(far_end).unwrap_or_else(|| vanishing_point(around, &polygon));
            let start = if marks[1 - side].is_empty() { 0.0 } else { LATE_START };
            let mut sizes = vec![[start, 0.0], [1.0, 1.0]];
            let inside = pairs.iter().filter(|(pair, _)| around.holds(&marks[side][pair[side]]));
            let progress = if side == 1 { start + CROSSING } else { 1.0 - start - CROSSING };
            let held: Vec<Point> = inside.flat_map(|(_, subpath)| polygon_at(subpath, progress)).collect();
            if !held.is_empty() {
                sizes.insert(1, [start + CROSSING, size_around(around, point, &held)]);
            } else if start > 0.0 {
                // It makes up for its late start.
                sizes.insert(1, [start + CROSSING, 0.5]);
            }
            subpaths.push(Subpath::growing(&mark.contour, side, flat.carry(point, side), &sizes));
        }
    }
    subpaths.extend(pairs.into_iter().map(|(_, subpath)| subpath));
    for side in [0, 1] {
        hold(&mut subpaths, side, size);
    }
    subpaths
}

impl Planner {
    /// The free solids in the paint of `index` that lie within `hole`.
    fn inside(&self, side: usize, index: usize, hole: &Mark) -> Vec<usize> {
        let (units, polygon) = (&self.units[side], [hole.contour.polygon()]);
        let is_inside = |other: &usize| {
            let unit = &units[*other];
            *other != index
                && !unit.is_line()
                && unit.is_painted_like(&units[index])
                && unit.cloud.samples.iter().all(|point| scanline::contains(&polygon, *point))
        };
        self.free[side].iter().copied().filter(is_inside).collect()
    }

    fn link_inlay(&mut self, pair: [usize; 2], solids: [&Solid; 2]) {
        let holes = solids.map(|solid| marks_of(solid.holes.iter(), self.size));
        let inside =
            [0, 1].map(|side| holes[side].iter().map(|hole| self.inside(side, pair[side], hole)).collect::<Vec<_>>());
        let marks_with = |side: usize, inner: &[usize]| {
            let inner = inner.iter().map(|index| Region::of_solids(self.units[side][*index].solids()));
            let merged = Region::Union(inner.collect()).solids();
            marks_of(solids[side].holes.iter().chain(merged.iter().flat_map(Solid::contours)), self.size)
        };
        let all = [0, 1].map(|side| marks_with(side, &inside[side].concat()));
        // A hole is not kept if what is in it makes a better partner.
        let kept = pair_marks(if all.iter().all(|it| it.len() <= MAX_MARKS) { &all } else { &holes }, self.size);
        let is_kept = |side: usize, hole: usize| {
            kept.iter().any(|(pair, _)| pair[side] == hole && pair[1 - side] < holes[1 - side].len())
        };
        let mut indices = pair.map(|index| vec![index]);
        for side in [0, 1] {
            // What is in a hole that is kept can travel by itself.
            for (_, inner) in inside[side].iter().enumerate().filter(|(hole, _)| !is_kept(side, *hole)) {
                indices[side].extend(inner);
            }
        }
        let marks = [0, 1].map(|side| marks_with(side, &indices[side][1..]));
        if marks.iter().any(|marks| marks.len() > MAX_MARKS) {
            return;
        }
        let mut pairs = pair_marks(&marks, self.size);
        if collide(&pairs) {
            return;
        }
        if let Some(halves) = split_marks(&marks).filter(|_| pairs.is_empty()) {
            let one = usize::from(marks[0].len() != 1);
            let pair = |half: usize| [0, 1].map(|side| if side == one { 0 } else { half });
            pairs = halves.into_iter().enumerate().map(|(half, part)| (pair(half), part.into())).collect();
        }
        let subpaths = subpaths(solids.map(|solid| &solid.outline), &marks, pairs, self.size);
        if !flashes(&subpaths) {
            self.link(indices, Relation::Inlaid(subpaths));
        }
    }

    /// Links free solids whose outlines are within `misfit` of each other, and of which either has a hole.
    pub(super) fn link_inlays(&mut self, misfit: f64) {
        for pair in self.free_pairs() {
            let [Some(a), Some(b)] = self.scene().pair(pair).map(|unit| unit.single_solid()) else { continue };
            if !self.are_free(pair) || !(1..=MAX_MARKS).contains(&a.holes.len().max(b.holes.len())) {
                continue;
            }
            let [from, to] = [a, b].map(|solid| Cloud::of(&[&solid.outline], self.size));
            let is_near = from.centre.distance(to.centre) < from.radius && (from.radius / to.radius).ln().abs() < 0.4;
            let is_copy = || misfit > ALIKE && from.misfit(from.shift_to(&to).affine(), &to, misfit) < 0.6 * misfit;
            if is_near && (from.misfit(Affine::IDENTITY, &to, misfit) < misfit || is_copy()) {
                self.link_inlay(pair, [&a.clone(), &b.clone()]);
            }
        }
    }
}
