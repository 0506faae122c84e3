//! Seeing what was drawn: the lines, discs and boxes in a merged outline, one line in several, and one solid as two.

use kurbo::{Affine, Cap, Join, Rect, Shape as _, Stroke};

use super::planner::Planner;
use crate::geometry::centre_line::{self, Line};
use crate::geometry::contour::Contour;
use crate::geometry::region::{Region, Solid};
use crate::geometry::{FillRule, threading};
use crate::sim::morph::stack::cloud::Similarity;
use crate::sim::morph::stack::link::Relation;
use crate::sim::morph::stack::unit::{Body, Unit};

/// Lines that cover more than this share of a solid's area outside it are not what it was drawn with.
pub const MAX_SPILL: f64 = 0.06;
const MAX_LINES: usize = 9;

/// A solid that was taken apart, and the units that took its place.
pub struct Taken {
    side: usize,
    whole: usize,
    parts: Vec<usize>,
}

/// The first of three solids' outlines, cut where the gap between the other two is, if they are alike and in its place.
pub fn halves(outlines @ [whole, _, _]: [&Contour; 3]) -> Option<Vec<Solid>> {
    let [path, a, b] = outlines.map(Contour::path);
    let along = Affine::rotate(-(b.bounding_box().center() - a.bounding_box().center()).atan2());
    let [own, before, after] = [&path, &a, &b].map(|path| (along * path).bounding_box());
    let both = before.union(after);
    let is_in_place = own.intersect(both).area() > 0.5 * own.area().max(both.area());
    if !is_in_place || !(0.4..2.5).contains(&(a.area() / b.area())) {
        return None;
    }
    let at = own.x0 + own.width() * (f64::midpoint(before.x1, after.x0) - both.x0) / both.width();
    let (around, mut halves) = (own.inflate(whole.length, whole.length), Vec::new());
    for half in [Rect { x1: at, ..around }, Rect { x0: at, ..around }] {
        let half = Region::Fill(along.inverse() * half.to_path(0.1), FillRule::NonZero);
        halves.extend(Region::Fill(path.clone(), FillRule::NonZero).within(half).solids());
    }
    (halves.len() == 2).then_some(halves)
}

impl Planner {
    pub(super) fn line_of(&self, side: usize, index: usize, line: Line, original: Vec<Solid>) -> Unit {
        Unit { original, ..self.units[side][index].reshaped(Body::Lines(vec![line.contour], line.pen), self.size) }
    }

    /// Makes one line of free ones that carry each other on.
    pub(super) fn join_lines(&mut self, side: usize) {
        let mut pens: Vec<Stroke> = Vec::new();
        for (_, pen) in self.scene().units_at(side, &self.free[side]).filter_map(Unit::single_line) {
            if !pens.contains(pen) {
                pens.push(pen.clone());
            }
        }
        for pen in &pens {
            self.join_lines_of(side, pen);
        }
    }

    fn join_lines_of(&mut self, side: usize, pen: &Stroke) {
        let units = &self.units[side];
        let (mut indices, mut lines) = (Vec::new(), Vec::<&Contour>::new());
        for &index in self.free[side].iter().filter(|index| units[**index].is_opaque()) {
            if let Some((line, _)) = units[index].single_line().filter(|(_, own)| *own == pen) {
                indices.push(index);
                lines.push(line);
            }
        }
        // With round caps and joins, two ends that meet look just as a corner does.
        let max_turn = if pen.start_cap == Cap::Round && pen.join == Join::Round { 1.75 } else { 0.2 };
        let threads = threading::thread(&lines, |[a, b]| {
            (a.point.distance(b.point) < 0.05 * pen.width && a.turn_to(b) < max_turn)
                .then(|| (a.turn_to(b), Vec::new()))
        });
        for (contour, members) in threads.into_iter().filter(|(_, members)| members.len() > 1) {
            let members: Vec<usize> = members.into_iter().map(|member| indices[member]).collect();
            let source = members.iter().copied().min().unwrap_or_default();
            let joined = self.line_of(side, source, Line { contour, pen: pen.clone() }, Vec::new());
            self.replace(side, &members, vec![joined]);
        }
    }

    fn parts_of(&self, side: usize, index: usize) -> Option<Vec<Unit>> {
        let unit = &self.units[side][index];
        let solid = unit.single_solid().filter(|_| unit.is_opaque())?;
        let mut lines = centre_line::lines_of(solid, self.size);
        // A lone stub is a box or a disc.
        lines.retain(|line| line.contour.length > 1.5 * line.pen.width);
        let width = lines.first().filter(|_| lines.len() <= MAX_LINES)?.pen.width;
        let cut = Some(centre_line::cut_out(solid, &lines)).filter(|cut| cut.spill < MAX_SPILL)?;
        let thick = if cut.rest.is_empty() { Vec::new() } else { centre_line::thick_parts(solid, &cut.rest, width) };
        let mut parts: Vec<Unit> =
            thick.into_iter().map(|it| unit.reshaped(Body::Solids(vec![it]), self.size)).collect();
        parts.extend(lines.into_iter().zip(cut.originals).map(|(line, own)| self.line_of(side, index, line, own)));
        Some(parts)
    }

    /// Puts the lines and the thick parts of each free solid in its place.
    pub(super) fn take_apart(&mut self) -> Vec<Taken> {
        let mut taken = Vec::new();
        for side in [0, 1] {
            for whole in self.free[side].clone() {
                if let Some(parts) = self.parts_of(side, whole) {
                    taken.push(Taken { side, whole, parts: self.replace(side, &[whole], parts) });
                }
            }
        }
        taken
    }

    /// Undoes it for solids of which no part has found a partner, unless they are all lines, and bent or with lines to go to. Gives
    /// those that it undid and that were all lines.
    pub(super) fn put_back(&mut self, mut taken: Vec<Taken>) -> Vec<Taken> {
        let is_all_lines =
            |planner: &Self, it: &Taken| it.parts.iter().all(|part| planner.units[it.side][*part].is_line());
        taken.retain(|it| it.parts.iter().all(|part| self.free[it.side].contains(part)));
        taken.sort_by_key(|it| is_all_lines(self, it));
        let mut lines = Vec::new();
        for it in taken {
            let others = &self.free[1 - it.side];
            let has_use = others.is_empty() || others.iter().any(|other| self.units[1 - it.side][*other].is_line());
            // A bar or a ring can become a plain solid, and a tick only a blob.
            let is_bent = |part: &usize| {
                self.units[it.side][*part].single_line().is_some_and(|(line, _)| !line.is_closed && !line.is_straight())
            };
            let is_open = it.parts.iter().all(is_bent);
            if !(is_all_lines(self, &it) && (has_use || is_open)) {
                self.free[it.side].retain(|index| !it.parts.contains(index));
                self.free[it.side].push(it.whole);
                lines.extend(is_all_lines(self, &it).then_some(it));
            }
        }
        lines
    }

    /// Takes apart again those that have found no partner whole, so that they can draw on.
    pub(super) fn draw_as_lines(&mut self, put_back: Vec<Taken>) {
        for Taken { side, whole, parts } in put_back {
            if let Some(place) = self.free[side].iter().position(|index| *index == whole) {
                self.free[side].splice(place..=place, parts);
            }
        }
    }

    /// Where one solid is left for two that are about as large together, splits it.
    pub(super) fn link_split(&mut self) {
        let side = usize::from(self.free[0].len() != 1);
        let (&[one], &[first, second]) = (&self.free[side][..], &self.free[1 - side][..]) else { return };
        let units = [&self.units[side][one], &self.units[1 - side][first], &self.units[1 - side][second]];
        let [Some(whole), Some(a), Some(b)] = units.map(|unit| unit.single_solid().filter(|it| it.holes.is_empty()))
        else {
            return;
        };
        if let Some(halves) = halves([whole, a, b].map(|it| &it.outline)).filter(|_| units[1].is_painted_like(units[2]))
        {
            let split = units[0].reshaped(Body::Solids(halves), self.size);
            let pair = units[1].reshaped(Body::Solids(vec![a.clone(), b.clone()]), self.size);
            let mut indices =
                [self.replace(side, &[one], vec![split]), self.replace(1 - side, &[first, second], vec![pair])];
            indices.rotate_left(side);
            self.link(indices, Relation::Similar(Similarity::NONE));
        }
    }
}
