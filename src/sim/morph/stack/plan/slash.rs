//! Seeing that one shape is the other, crossed out.

use kurbo::Point;

use super::planner::Planner;
use super::shared::NewLine;
use crate::geometry::centre_line::{self, Line};
use crate::geometry::contour::{Contour, to_segment};
use crate::sim::morph::stack::link::Relation;
use crate::sim::morph::stack::unit::Unit;

/// In widths: how far from a slash its gap may reach.
const GAP: f64 = 2.5;
/// The share of the crossed-out figure's outline that has to be the plain one's, and the other way round.
const MIN_KEPT: [f64; 2] = [0.75, 0.55];

impl Planner {
    /// Whether, away from `slash`, the shape `side` is what the other is.
    fn is_crossed_out(&self, side: usize, slash: &Line) -> bool {
        let ends = [0.0, 1.0].map(|share| slash.contour.point_at(share));
        let is_clear = |point: &&Point| to_segment(**point, ends).0.sqrt() > GAP * slash.pen.width;
        [side, 1 - side].into_iter().zip(MIN_KEPT).all(|(own, least)| {
            let is_kept =
                |point: &&Point| self.units[1 - own].iter().any(|it| it.cloud.is_within(**point, 0.02 * self.size));
            let (mut kept, mut all) = (0.0, 0.0);
            for unit in &self.units[own] {
                let step = unit.length() / unit.cloud.samples.len() as f64;
                kept += step * unit.cloud.samples.iter().filter(is_clear).filter(is_kept).count() as f64;
                all += step * unit.cloud.samples.iter().filter(is_clear).count() as f64;
            }
            kept > least * all && all > self.size
        })
    }

    /// A free unit that is a slash or has one in it, and the slash.
    fn find_slash(&self, side: usize) -> Option<(usize, Line)> {
        for &index in self.free[side].iter().filter(|index| self.units[side][**index].is_opaque()) {
            let unit = &self.units[side][index];
            let mut lines = unit.single_solid().map_or(Vec::new(), |solid| centre_line::lines_of(solid, self.size));
            // It may run on round a corner.
            for Line { contour, pen } in lines.clone().into_iter().filter(|line| !line.contour.is_straight()) {
                let straight = contour.segments.iter().filter(|segment| segment.is_line);
                lines.extend(straight.map(|it| Line { contour: Contour::new(vec![*it], false), pen: pen.clone() }));
            }
            lines.extend(unit.single_line().map(|(line, pen)| Line { contour: line.clone(), pen: pen.clone() }));
            let is_new = |line: &Line| {
                let ends = [0.03, 0.97].map(|share| line.contour.point_at(share));
                ends.iter().any(|end| !self.units[1 - side].iter().any(|other| other.covers(*end)))
            };
            let mut slashes = lines.into_iter().filter(|line| self.scene().is_slash(&line.contour) && is_new(line));
            if let Some(slash) = slashes.find(|line| self.is_crossed_out(side, line)) {
                return Some((index, slash));
            }
        }
        None
    }

    /// Leaves the slash free, and links all else. Lines alone have a better way: they draw off where it will be.
    pub(super) fn link_slashed(&mut self) {
        let are_all_lines =
            [0, 1].iter().all(|side| self.scene().units_at(*side, &self.free[*side]).all(Unit::is_line));
        if !self.is_icon || are_all_lines || self.is_done() {
            return;
        }
        for side in [1, 0] {
            let Some((mut index, line)) = self.find_slash(side) else { continue };
            if !self.units[side][index].is_line() {
                let taken = self.units[side].len();
                if self.take_out(side, index, &[NewLine { line, is_whole: true }]).is_none() {
                    continue;
                }
                index = taken;
            }
            let mut indices = self.free.clone();
            indices[side].retain(|other| *other != index);
            if !indices[side].is_empty() {
                self.link(indices, Relation::Slashed);
            }
            return;
        }
    }
}
