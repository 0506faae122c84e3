//! The pieces of units that have a partner, and move or change shape to become it.

use std::f64::consts::PI;

use kurbo::{Affine, Point, Vec2};

use super::pieces::{PieceBuilder, STILL, still_outline};
use crate::geometry::FillRule;
use crate::geometry::contour::{Contour, mean};
use crate::read::svg::layer::Brush;
use crate::sim::morph::part::Part;
use crate::sim::morph::stack::assign;
use crate::sim::morph::stack::cloud::{ALIKE, Similarity};
use crate::sim::morph::stack::judge::Blend;
use crate::sim::morph::stack::link::UnitIndices;
use crate::sim::morph::stack::pose::Pose;
use crate::sim::morph::stack::relation::{self, HALF_TURN};
use crate::sim::morph::stack::subpath::{Drift, Subpath};
use crate::sim::morph::stack::travel::Travel;
use crate::sim::morph::stack::unit::{Body, Unit};
use crate::sim::morph::{authored, fills, strokes};

/// How far beyond an end a part may go on without coming away from one that it touches, or running into one that is near.
const CRAMPED_OVERSHOOT: f64 = 0.04;

/// The turn between corresponding points, if taking it out leaves much less to blend.
fn turn_between(parts: &[Part]) -> Option<Similarity> {
    let pairs: Vec<[Point; 2]> = parts.iter().flat_map(Part::vertices).collect();
    let [from, to] = [0, 1].map(|side| mean(&pairs.iter().map(|pair| pair[side]).collect::<Vec<_>>()));
    let sum = |term: fn(Vec2, Vec2) -> f64| pairs.iter().map(|[a, b]| term(*a - from, *b - to)).sum::<f64>();
    let dot = sum(Vec2::dot);
    let cross = sum(Vec2::cross);
    let spreads = (sum(|a, _| a.hypot2()) * sum(|_, b| b.hypot2())).sqrt();
    let is_worth_it = spreads - dot.hypot(cross) < 0.25 * (spreads - dot) && cross.atan2(dot).abs() > 0.2;
    is_worth_it.then(|| Similarity { from, to, radians: cross.atan2(dot), ..Similarity::NONE })
}

impl PieceBuilder<'_> {
    /// Which unit of a group lands on which after `turn`.
    fn partners(&self, indices: &UnitIndices, turn: Similarity) -> Vec<[usize; 2]> {
        let (transform, size) = (turn.affine(), self.scene.size);
        let is_small = indices[0].len() * indices[1].len() <= 100;
        let cost = |pair: [usize; 2]| {
            let [a, b] = self.scene.pair(pair);
            let apart = (transform * a.cloud.centre).distance(b.cloud.centre)
                + (turn.scale * a.cloud.radius - b.cloud.radius).abs();
            let misfit = if is_small { a.cloud.misfit(transform, &b.cloud, f64::MAX) * b.cloud.radius } else { 0.0 };
            let paint = 0.001 * f64::from(!a.is_painted_like(b));
            if a.is_line() == b.is_line() { (apart + misfit) / size + paint - 100.0 } else { 0.0 }
        };
        if indices.iter().all(|indices| indices.len() <= 400) {
            return assign::cheapest(indices, cost);
        }
        indices[0].iter().zip(&indices[1]).map(|(a, b)| [*a, *b]).filter(|pair| cost(*pair) < 0.0).collect()
    }

    pub(super) fn copy(&mut self, indices: &UnitIndices, turn: Similarity) {
        let pairs = self.partners(indices, turn);
        let lands = |pair: &[usize; 2]| {
            let [a, b] = self.scene.pair(*pair).map(|unit| &unit.cloud);
            let limit = ALIKE * (0.5 * self.scene.size / b.radius).max(2.0);
            a.misfit(turn.affine(), b, limit) <= limit
        };
        if indices.iter().all(|indices| indices.len() == pairs.len()) && pairs.iter().all(lands) {
            for pair in pairs {
                self.blend(pair, turn, false);
            }
        } else {
            // The same picture, put together from other pieces.
            self.dissolve(indices, turn);
        }
    }

    pub(super) fn blend_all(&mut self, indices: &UnitIndices, turn: Similarity, may_turn: bool) {
        let pairs = self.partners(indices, turn);
        for side in [0, 1] {
            let spare: Vec<usize> =
                indices[side].iter().copied().filter(|index| pairs.iter().all(|pair| pair[side] != *index)).collect();
            self.spare(side, &spare, Travel::Draws);
        }
        let is_alone = pairs.len() == 1;
        let may_keep_points = !turn.is_mirrored && (is_alone || turn.radians == 0.0);
        // A half turn that the shapes themselves do not call for is only a line that was drawn the other way.
        let max_turn = if !(may_turn && is_alone) {
            0.0
        } else if turn.radians == 0.0 {
            HALF_TURN
        } else {
            PI
        };
        for pair in pairs {
            let authored = if may_keep_points { self.as_authored(pair, max_turn) } else { None };
            match authored {
                Some((outline, rule, pose)) => self.finish(pair, outline, rule, pose),
                None => self.blend(pair, turn, true),
            }
        }
    }

    /// Point for point as the author drew them, unless that would pinch the shape. `max_turn` is in radians.
    fn as_authored(&self, pair: [usize; 2], max_turn: f64) -> Option<(Vec<Part>, FillRule, Pose)> {
        let [a, b] = self.scene.pair(pair);
        if !a.has_commands_of(b) {
            return None;
        }
        let (first, rule) = a.written.as_ref()?;
        let (second, _) = b.written.as_ref()?;
        let contours = authored::of_elements([first, second], [Affine::IDENTITY; 2]);
        let rule = match (&a.body, &b.body) {
            (Body::Solids(a), Body::Solids(b)) => authored::fill_rule(&contours, &[a.clone(), b.clone()], *rule)?,
            _ => *rule,
        };
        let mut outline = authored::morph(&contours, !a.is_line(), &[]);
        let pose =
            turn_between(&outline).filter(|turn| turn.radians.abs() <= max_turn).map(Pose::of).unwrap_or_default();
        for part in &mut outline {
            part.transform_end(1, pose.at(1.0, 1.0).inverse());
        }
        (!Blend::of(&outline, (!a.is_line()).then_some(rule)).pinches()).then_some((outline, rule, pose))
    }

    /// Aligns the second with the first as it is once `turn` is undone. With `is_morph`, only a true turn needs a pose.
    fn blend(&mut self, pair: [usize; 2], turn: Similarity, is_morph: bool) {
        let [a, b] = self.scene.pair(pair);
        let has_gradient = [a, b].iter().any(|unit| matches!(unit.brush, Brush::Gradient(_)));
        let is_posed = !is_morph || turn.radians != 0.0 || has_gradient;
        // Solids of very different proportions are aligned in the same ones, so that corner meets corner.
        let (resize, squash) = relation::resize([&a.cloud, &b.cloud]);
        let is_plain = |unit: &&Unit| unit.single_solid().is_some_and(|solid| solid.holes.is_empty());
        let is_squashed =
            !is_posed && !turn.is_mirrored && [a, b].iter().all(is_plain) && (2.0..50.0).contains(&squash);
        let forwards = if is_squashed { resize } else { turn.affine() };
        let size = self.scene.size;
        let (back, tolerance) = (forwards.inverse(), STILL * size);
        let is_point_for_point = |(a, b): (&Contour, &Contour)| {
            a.segments.len() == b.segments.len()
                && Part::new(
                    a.transformed(forwards).segments.into_iter().zip(&b.segments).map(|(a, b)| [a, *b]).collect(),
                    false,
                )
                .is_still(tolerance)
        };
        let (own, theirs) = (a.body.contours(), b.body.contours());
        let is_exact = own.len() == theirs.len()
            && a.is_closed() == b.is_closed()
            && (own.into_iter().zip(theirs).all(is_point_for_point)
                || a.cloud.coincides(forwards, &b.cloud, tolerance));
        let mut outline = match (&a.body, &b.body) {
            _ if is_exact => still_outline(&a.body),
            (Body::Solids(from), Body::Solids(to)) => {
                fills::morph([from.clone(), to.iter().map(|solid| solid.transformed(back)).collect()], size, &[])
            }
            (from, to) => {
                let from = from.contours().into_iter().cloned().collect();
                strokes::morph(&[from, to.contours().iter().map(|line| line.transformed(back)).collect()], size, &[])
            }
        };
        let pose = if is_posed { Pose::of(turn) } else { Pose::default() };
        for part in &mut outline {
            part.transform_end(1, pose.at(1.0, 1.0).inverse() * forwards);
        }
        if let Some(searched) = &mut self.searched {
            searched.push(Blend::of(&outline, (!a.is_line()).then_some(FillRule::NonZero)));
        }
        self.finish(pair, outline, FillRule::NonZero, pose);
    }

    /// Whether it is a line of an icon that touches another, as an arrow's head does its shaft.
    fn is_attached(&self, side: usize, index: usize) -> bool {
        let (units, own) = (&self.scene.units[side], &self.scene.units[side][index]);
        let touches = |other: &Unit| {
            let count = own.cloud.samples.iter().filter(|point| other.covers(**point)).count();
            // One that covers much of it is the line itself, or a stretch that it was joined from.
            other.is_line() && (1..own.cloud.samples.len() / 3).contains(&count)
        };
        self.scene.is_icon && own.is_line() && units.iter().any(touches)
    }

    /// Whether the blend of a part of an icon would run into another part, a little beyond the end `side`.
    fn bumps(&self, parts: &[Part], side: usize, index: usize) -> bool {
        let (units, own) = (&self.scene.units[side], &self.scene.units[side][index]);
        let half_width = |unit: &Unit| unit.single_line().map_or(0.0, |(_, pen)| pen.width / 2.0);
        let meets = |other: &Unit, beyond: f64| {
            let mut points = parts.iter().flat_map(Part::points).map(|it| it[side].lerp(it[1 - side], -beyond));
            points.any(|point| other.covers(point) || other.cloud.is_within(point, half_width(own) + half_width(other)))
        };
        let mut others = units.iter().filter(|other| other.source != own.source);
        self.scene.is_icon && others.any(|other| meets(other, 0.2) && !meets(other, 0.0))
    }

    /// Adds a blend from one unit to the other. Where overshoot would break it, it holds its form.
    pub(super) fn finish(&mut self, pair: [usize; 2], parts: Vec<Part>, rule: FillRule, pose: Pose) {
        if self.searched.is_some() {
            return;
        }
        let mut held = [None; 2];
        if !parts.iter().all(|part| part.is_still(STILL * self.scene.size)) {
            let blend = Blend::of(&parts, (!self.scene.pair(pair)[0].is_line()).then_some(rule));
            // A subpath that has closed up would open again.
            let has_spares = parts.iter().any(Part::is_spare);
            let safe_overshoot =
                |side: usize| blend.safe_overshoot(side).map(|safe| if has_spares { 0.0 } else { safe });
            held = [0, 1].map(|side| {
                let drift = Drift::of(&parts, side);
                if self.is_attached(side, pair[side])
                    || (pose == Pose::default() && self.bumps(&parts, side, pair[side]))
                {
                    return Some(Drift { limit: Some(CRAMPED_OVERSHOOT), ..drift });
                }
                let start = safe_overshoot(side)?;
                Some(if start > 0.0 { drift.starting_at(start) } else { drift.or_pop(&parts, self.scene.size) })
            });
        }
        let mut outline: Vec<Subpath> = parts.into_iter().map(Subpath::from).collect();
        for subpath in &mut outline {
            subpath.held = [0, 1].map(|side| held[side].or(subpath.held[side]));
        }
        self.paint(pair, &outline, rule, pose);
    }
}
