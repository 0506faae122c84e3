//! Morphs two filled shapes: solids to solids, and holes to holes that stay inside them.

use std::cell::OnceCell;

use kurbo::Point;

use super::align::{Search, TEST_TIMES, align_as_set};
use super::edit::Edit;
use super::pairing::{Candidate, Partners, pair};
use super::part::{FlatPart, Part};
use crate::geometry::contour::{Contour, mean, signed_area};
use crate::geometry::region::Solid;
use crate::geometry::scanline;

/// Only a solid's largest holes are kept inside it by search; the rest simply follow its outline.
const MAX_CHECKED_HOLES: usize = 32;

/// One closed subpath: a solid's outline, or a hole.
struct Ring {
    contour: Contour,
    polygon: Vec<Point>,
    centre: Point,
    area: f64,
    /// For a solid, the holes that follow it in the list; for a hole, none.
    holes: std::ops::Range<usize>,
    is_hole: bool,
}

/// One shape's subpaths: each solid, and then its holes.
struct Side {
    rings: Vec<Ring>,
    inner_points: OnceCell<Vec<(Point, f64)>>,
}

impl Side {
    fn new(solids: Vec<Solid>) -> Self {
        let mut rings = Vec::new();
        for Solid { outline, holes } in solids {
            let first_hole = rings.len() + 1;
            let ranges = std::iter::once(first_hole..first_hole + holes.len()).chain(std::iter::repeat(0..0));
            for (index, (contour, holes)) in std::iter::once(outline).chain(holes).zip(ranges).enumerate() {
                let polygon = contour.polygon();
                let centre = mean(&contour.samples(12)[1..]);
                rings.push(Ring {
                    area: signed_area(&polygon).abs(),
                    centre,
                    contour,
                    polygon,
                    holes,
                    is_hole: index > 0,
                });
            }
        }
        Self { rings, inner_points: OnceCell::new() }
    }

    fn solids(&self) -> impl Iterator<Item = usize> {
        (0..self.rings.len()).filter(|index| !self.rings[*index].is_hole)
    }

    fn net_area(&self, solid: usize) -> f64 {
        (self.rings[solid].area - self.rings[self.rings[solid].holes.clone()].iter().map(|hole| hole.area).sum::<f64>())
            .max(0.0)
    }

    fn inner_points(&self) -> &[(Point, f64)] {
        self.inner_points
            .get_or_init(|| scanline::inner_points(&self.rings.iter().map(|ring| &ring.polygon).collect::<Vec<_>>()))
    }
}

struct Builder<'a> {
    sides: &'a [Side; 2],
    edits: Vec<Option<&'a Edit>>,
    partners: Partners,
    size: f64,
    /// An area too small to see.
    tolerance: f64,
    parts: Vec<Part>,
}

pub fn morph(solids: [Vec<Solid>; 2], size: f64, edits: &[Edit]) -> Vec<Part> {
    let sides = solids.map(Side::new);
    let areas = sides.each_ref().map(|side| side.solids().map(|solid| side.net_area(solid)).sum::<f64>());
    let counts = sides.each_ref().map(|side| side.rings.len());
    let mut builder = Builder {
        sides: &sides,
        edits: vec![None; counts[0]],
        partners: Partners::none(counts),
        size,
        tolerance: 3e-4 * f64::midpoint(areas[0], areas[1]),
        parts: Vec::new(),
    };
    builder.apply(edits);
    builder.pair_solids();
    for solid in sides[0].solids() {
        builder.add_solid([Some(solid), builder.partners.0[0][solid]]);
    }
    for solid in sides[1].solids() {
        if builder.partners.0[1][solid].is_none() {
            builder.add_solid([None, Some(solid)]);
        }
    }
    builder.parts
}

impl<'a> Builder<'a> {
    fn ring(&self, side: usize, index: usize) -> &'a Ring {
        &self.sides[side].rings[index]
    }

    /// An edit that does not fit these shapes is passed over.
    fn apply(&mut self, edits: &'a [Edit]) {
        for edit in edits.iter().filter(|edit| edit.from < self.sides[0].rings.len()) {
            let is_free = |to: usize| {
                self.partners.0[1].get(to) == Some(&None) && self.ring(1, to).is_hole == self.ring(0, edit.from).is_hole
            };
            if self.edits[edit.from].is_none() && edit.to.is_none_or(is_free) {
                self.edits[edit.from] = Some(edit);
                if let Some(to) = edit.to {
                    self.partners.link([edit.from, to]);
                }
            }
        }
    }

    fn is_free(&self, side: usize, index: usize) -> bool {
        self.partners.0[side][index].is_none() && (side == 1 || self.edits[index].is_none())
    }

    fn pair_solids(&mut self) {
        let candidates = [0, 1].map(|side| {
            // An outline with little ink still dominates the picture.
            let presence = |solid: usize| (self.sides[side].net_area(solid) * self.ring(side, solid).area).sqrt();
            let total: f64 = self.sides[side].solids().map(presence).sum();
            let candidate = |id: usize| Candidate {
                id,
                centre: self.ring(side, id).centre,
                weight: presence(id) / total.max(1e-300),
            };
            self.sides[side].solids().filter(|solid| self.is_free(side, *solid)).map(candidate).collect()
        });
        for pair in pair(candidates, self.size) {
            self.partners.link(pair);
        }
    }

    fn push(&mut self, part: Part, subpaths: [Option<usize>; 2], is_hole: bool) {
        self.parts.push(Part { subpaths, is_hole, ..part });
    }

    fn align(&self, [a, b]: [usize; 2], guide: Option<&FlatPart>, fault: &dyn Fn(&FlatPart) -> f64) -> (Part, f64) {
        let contours = [&self.ring(0, a).contour, &self.ring(1, b).contour];
        match self.edits[a] {
            Some(edit) if edit.reverse => (align_as_set([contours[0], &contours[1].reversed()], edit.shift), 0.0),
            Some(edit) if edit.shift != 0.0 => (align_as_set(contours, edit.shift), 0.0),
            _ => Search { contours, guide, fault, tolerance: self.tolerance }.run(),
        }
    }

    fn add_solid(&mut self, solids: [Option<usize>; 2]) {
        let part = match solids {
            [Some(a), Some(b)] => self.align([a, b], None, &|_| 0.0).0,
            [Some(index), _] | [_, Some(index)] => {
                let side = usize::from(solids[0].is_none());
                Part::spare(&self.ring(side, index).contour, side, self.vanishing_point(side, index))
            }
            [None, None] => return,
        };
        let holes = [0, 1].map(|side| solids[side].map_or(0..0, |solid| self.ring(side, solid).holes.clone()));
        let outline = (!holes[0].is_empty() || !holes[1].is_empty()).then(|| part.flattened());
        self.push(part, solids, false);
        if let Some(outline) = outline {
            self.add_holes(solids, &holes, &outline);
        }
    }

    /// Where a spare solid shrinks to: inside the other shape if that is near, so that it grows out of it and stays hidden
    /// when a spring overshoots.
    fn vanishing_point(&self, side: usize, solid: usize) -> Point {
        let centre = self.ring(side, solid).centre;
        let wanted_depth = 0.2 * self.ring(side, solid).area.sqrt();
        let cost =
            |(point, depth): &(Point, f64)| (*point - centre).hypot2().sqrt() + 3.0 * (wanted_depth - depth).max(0.0);
        let best = self.sides[1 - side]
            .inner_points()
            .iter()
            .map(|inner| (cost(inner), inner.0))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        best.map(|(_, point)| point).filter(|point| point.distance(centre) < 0.3 * self.size).unwrap_or(centre)
    }

    fn add_holes(&mut self, solids: [Option<usize>; 2], holes: &[std::ops::Range<usize>; 2], outline: &FlatPart) {
        let candidates = [0, 1].map(|side| {
            let whole = solids[side].map_or(1.0, |solid| self.ring(side, solid).area);
            let candidate = |id: usize| {
                let Ring { centre, area, .. } = *self.ring(side, id);
                // Both are judged halfway through the morph.
                Candidate { id, centre: centre.midpoint(outline.carry(centre, side)), weight: area / whole }
            };
            holes[side].clone().filter(|hole| self.is_free(side, *hole)).map(candidate).collect()
        });
        // Holes have less room to cross than solids do.
        for pair in pair(candidates, self.size / 2.0) {
            self.partners.link(pair);
        }

        let mut checker = HoleChecker { frames: TEST_TIMES.map(|t| vec![outline.at(t)]), outline, solids };
        for a in holes[0].clone() {
            let Some(b) = self.partners.0[0][a] else { continue };
            let (part, escape) = self.align([a, b], Some(outline), &|flat| checker.escape(flat));
            // Two holes that cannot meet without leaving the solid do better to close and open where they are.
            let is_astray = self.edits[a].is_none()
                && escape > 4.0 * self.tolerance + 0.02 * self.ring(0, a).area.min(self.ring(1, b).area);
            if is_astray && escape > 3.0 * (self.spare_hole(0, a, &checker).1 + self.spare_hole(1, b, &checker).1) {
                self.partners.unlink([a, b]);
            } else {
                checker.add(&part);
                self.push(part, [Some(a), Some(b)], true);
            }
        }
        for side in [0, 1] {
            for hole in holes[side].clone() {
                if self.partners.0[side][hole].is_none() {
                    let (part, _) = self.spare_hole(side, hole, &checker);
                    checker.add(&part);
                    self.push(part, [0, 1].map(|end| (end == side).then_some(hole)), true);
                }
            }
        }
    }

    /// A hole that closes to the point that best keeps it inside its solid, and how much of it escapes even so.
    fn spare_hole(&self, side: usize, hole: usize, checker: &HoleChecker<'_>) -> (Part, f64) {
        let ring = self.ring(side, hole);
        let carried = checker.outline.carry(ring.centre, side);
        if checker.solids[1 - side].is_none() {
            // It closes with its solid.
            return (Part::spare(&ring.contour, side, checker.outline.0[0][1 - side]), 0.0);
        }
        let escape = |point: Point| {
            checker.escape(&FlatPart(
                ring.polygon.iter().map(|own| if side == 0 { [*own, point] } else { [point, *own] }).collect(),
            ))
        };
        // A point in a hole or outside would show as a speck when a spring overshoots.
        let mut points: Vec<(Point, f64)> = self.sides[1 - side].inner_points().to_vec();
        points.sort_by(|a, b| (a.0.distance(carried) - a.1).total_cmp(&(b.0.distance(carried) - b.1)));
        let is_inside = points.first().is_some_and(|(point, depth)| point.distance(carried) < *depth);
        let mut inner = points.iter().map(|(point, _)| *point);
        let preferred = if is_inside { carried } else { inner.next().unwrap_or(carried) };
        let mut best = (preferred, escape(preferred));
        for point in [carried, ring.centre].into_iter().chain(inner.step_by(3).take(14)) {
            if best.1 <= self.tolerance {
                break;
            }
            let escaped = escape(point);
            if escaped < 0.8 * best.1 {
                best = (point, escaped);
            }
        }
        (Part::spare(&ring.contour, side, best.0), best.1)
    }
}

/// A solid and the holes placed in it so far, at the times that are tested.
struct HoleChecker<'a> {
    frames: [Vec<Vec<Point>>; 3],
    outline: &'a FlatPart,
    solids: [Option<usize>; 2],
}

impl HoleChecker<'_> {
    fn is_full(&self) -> bool {
        self.frames[0].len() > MAX_CHECKED_HOLES
    }

    fn add(&mut self, hole: &Part) {
        if !self.is_full() {
            let flat = hole.flattened();
            for (frame, t) in self.frames.iter_mut().zip(TEST_TIMES) {
                frame.push(flat.at(t));
            }
        }
    }

    /// The most area by which a hole leaves the solid or covers another hole. Either would be painted.
    fn escape(&self, hole: &FlatPart) -> f64 {
        let escape = |(frame, t): (&Vec<Vec<Point>>, f64)| {
            let polygon = hole.at(t);
            let polygons: Vec<&Vec<Point>> = frame.iter().chain([&polygon]).collect();
            scanline::area_within(&polygons, scanline::bounds(&polygon), 16, |winding| winding < 0)
        };
        if self.is_full() { 0.0 } else { self.frames.iter().zip(TEST_TIMES).map(escape).fold(0.0, f64::max) }
    }
}
