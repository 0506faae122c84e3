//! Turning a link and its way of travelling into pieces.

mod hand_over;
mod slash;
mod spare;
mod swap;

use std::f64::consts::PI;

use kurbo::{Affine, Cap, Join, Point, Vec2};

use super::assign;
use super::cloud::{ALIKE, Similarity};
use super::judge::Blend;
use super::link::{Link, Relation, Scene, UnitIndices};
use super::order::Placed;
use super::piece::{Piece, Pose, Ramp, Style};
use super::plan::{Gap, Shared, gaps};
use super::relation::HALF_TURN;
use super::subpath::{Drift, Subpath};
use super::travel::Travel;
use super::unit::{Body, Unit};
use crate::geometry::FillRule;
use crate::geometry::contour::{Contour, mean};
use crate::geometry::region::Solid;
use crate::read::svg::layer::Brush;
use crate::sim::morph::join::join;
use crate::sim::morph::part::Part;
use crate::sim::morph::warp::Warp;
use crate::sim::morph::{authored, fills, strokes};

/// A move of less than this share of the drawing's size is none.
const STILL: f64 = 0.0012;
/// How far beyond an end a line may go on without coming away from one that it touches.
const ATTACHED_OVERSHOOT: f64 = 0.04;

pub struct PieceBuilder<'a> {
    pub scene: Scene<'a>,
    /// The middle of each shape.
    centres: [Point; 2],
    /// The pieces of the link in hand, each with the indices of its units as its depths.
    placed: Vec<Placed>,
    /// Set for a trial: the blends that were found by search, and not drawn by the author.
    searched: Option<Vec<Blend>>,
}

fn still_outline(body: &Body) -> Vec<Part> {
    body.contours().into_iter().map(Part::still).collect()
}

fn piece_of(unit: &Unit, outline: Vec<Part>) -> Piece {
    Piece {
        member: 0,
        outline: outline.into_iter().map(Subpath::from).collect(),
        changes_shape: false,
        pose: Pose::default(),
        scale: Ramp::constant(1.0),
        style: match &unit.body {
            Body::Lines(_, pen) => Style::Stroke { pen: pen.clone(), width: Ramp::constant(pen.width) },
            Body::Solids(_) => Style::Fill(FillRule::NonZero),
        },
        brush: unit.brush.clone(),
        to_colour: None,
        opacity: Ramp::constant(unit.opacity),
        drawn: Ramp::constant(1.0),
    }
}

/// The unit just as its file has it.
fn still_piece(unit: &Unit) -> Piece {
    if unit.original.is_empty() {
        return piece_of(unit, still_outline(&unit.body));
    }
    let outline = unit.original.iter().flat_map(Solid::contours).map(Part::still).collect();
    Piece { style: Style::Fill(FillRule::NonZero), ..piece_of(unit, outline) }
}

fn is_same_brush(a: &Brush, b: &Brush, tolerance: f64) -> bool {
    let (Brush::Gradient(a), Brush::Gradient(b)) = (a, b) else { return a == b };
    let lands_alike = |(one, other): (&Point, Point)| (a.transform * *one).distance(b.transform * other) <= tolerance;
    (a.spread, &a.stops, std::mem::discriminant(&a.sweep)) == (b.spread, &b.stops, std::mem::discriminant(&b.sweep))
        && a.sweep.control_points().iter().zip(b.sweep.control_points()).all(lands_alike)
}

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

impl<'a> PieceBuilder<'a> {
    pub fn new(scene: Scene<'a>, centres: [Point; 2]) -> Self {
        Self { scene, centres, placed: Vec::new(), searched: None }
    }

    /// Whether every frame would look good if the link morphed.
    pub fn looks_good(&self, link: &Link) -> bool {
        let mut trial = Self { searched: Some(Vec::new()), ..Self::new(self.scene, self.centres) };
        trial.make(link, Travel::Morphs);
        trial.searched.iter().flatten().all(Blend::looks_good)
    }

    /// The link's pieces, each with its place from the bottom in the shapes that it shows in.
    pub fn pieces(&mut self, link: &Link, travel: Travel) -> Vec<Placed> {
        self.make(link, travel);
        self.hand_over();
        let mut placed = std::mem::take(&mut self.placed);
        for Placed { depths, .. } in &mut placed {
            *depths = [0, 1].map(|side| depths[side].map(|index| self.scene.units[side][index].source));
        }
        placed
    }

    fn make(&mut self, link: &Link, travel: Travel) {
        let best_fit = |is_mirrored: bool| {
            let [a, b] = self.scene.clouds(&link.indices);
            (a.best_fit(&b, is_mirrored).0, a.radius)
        };
        match (travel, &link.relation) {
            (Travel::Swaps, _) | (_, Relation::Swapped) => self.swap(&link.indices),
            (Travel::Draws | Travel::Scales | Travel::Fades, _) | (_, Relation::Spare) => {
                for (side, indices) in link.indices.iter().enumerate() {
                    self.spare(side, indices, travel);
                }
            }
            (Travel::Stays, Relation::Stretches(shared)) => self.stretches(&link.indices, shared),
            (Travel::Stays, Relation::Overlap | Relation::Inlaid(_)) => self.overlap(&link.indices),
            (Travel::Stays, Relation::Slashed { side, index }) => self.slashed(&link.indices, *side, *index),
            (Travel::Morphs, Relation::Inlaid(subpaths)) => {
                let pair = link.indices.each_ref().map(|indices| indices[0]);
                self.paint(pair, subpaths, FillRule::EvenOdd, Pose::default());
            }
            (Travel::Stays | Travel::Moves, Relation::Copy(turn)) => self.copy(&link.indices, *turn),
            (Travel::Morphs, Relation::Similar(turn)) => self.blend_all(&link.indices, *turn, true),
            (Travel::Moves, _) => {
                let (turn, radius) = best_fit(false);
                self.dissolve(&link.indices, turn.about_fixed_point(radius));
            }
            (Travel::Flips, _) => self.blend_all(&link.indices, best_fit(true).0, false),
            (Travel::Stays | Travel::Morphs, _) => self.blend_all(&link.indices, Similarity::NONE, false),
        }
    }

    fn add(&mut self, piece: Piece, depths: [Option<usize>; 2]) {
        self.placed.push(Placed { piece, depths });
    }

    fn add_to_side(&mut self, piece: Piece, side: usize, index: usize) {
        self.add(piece, [0, 1].map(|end| (end == side).then_some(index)));
    }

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

    fn copy(&mut self, indices: &UnitIndices, turn: Similarity) {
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

    fn blend_all(&mut self, indices: &UnitIndices, turn: Similarity, may_turn: bool) {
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
        let forwards = turn.affine();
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
        let has_gradient = [a, b].iter().any(|unit| matches!(unit.brush, Brush::Gradient(_)));
        let pose = if is_morph && turn.radians == 0.0 && !has_gradient { Pose::default() } else { Pose::of(turn) };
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

    /// Adds a blend from one unit to the other. Where overshoot would break it, it holds its form.
    fn finish(&mut self, pair: [usize; 2], parts: Vec<Part>, rule: FillRule, pose: Pose) {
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
                if self.is_attached(side, pair[side]) {
                    return Some(Drift { limit: Some(ATTACHED_OVERSHOOT), ..drift });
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

    /// Paints an outline that goes from one unit to the other. Paints that cannot blend are cross-faded.
    fn paint(&mut self, pair: [usize; 2], outline: &[Subpath], rule: FillRule, pose: Pose) {
        let ([a, b], tolerance) = (self.scene.pair(pair), STILL * self.scene.size);
        let changes_shape = !outline.iter().all(|subpath| subpath.is_still(tolerance));
        let [mut first, mut second] =
            [a, b].map(|unit| Piece { changes_shape, pose, outline: outline.to_vec(), ..piece_of(unit, Vec::new()) });
        second.brush = second.brush.transformed(pose.at(1.0, 1.0).inverse());
        let mut is_same_pen = true;
        match (&mut first.style, &mut second.style) {
            (Style::Stroke { pen, width }, Style::Stroke { pen: other, width: other_width }) => {
                *width = Ramp::between([pen.width, other.width]);
                *other_width = width.clone();
                is_same_pen = (pen.start_cap, pen.join) == (other.start_cap, other.join);
            }
            (own, other) => {
                *own = Style::Fill(rule);
                *other = Style::Fill(rule);
            }
        }
        let to_colour =
            if let (Brush::Solid(_), Brush::Solid(to)) = (&first.brush, &second.brush) { Some(*to) } else { None };
        let is_same = is_same_brush(&first.brush, &second.brush, 4.0 * tolerance);
        if is_same_pen && (is_same || to_colour.is_some()) {
            let to_colour = if is_same { None } else { to_colour };
            let opacity = Ramp::between([a.opacity, b.opacity]);
            self.add(Piece { to_colour, opacity, ..first }, pair.map(Some));
        } else {
            self.add_to_side(first.cross_faded(0), 0, pair[0]);
            self.add_to_side(second.cross_faded(1), 1, pair[1]);
        }
    }

    /// Each side whole and rigid along `turn`, with the second showing before the first fades, so that ink which both
    /// have never pales.
    fn dissolve(&mut self, indices: &UnitIndices, turn: Similarity) {
        let pose = Pose::of(turn);
        let to_start = [Affine::IDENTITY, pose.at(1.0, 1.0).inverse()];
        for (side, index) in [0, 1].into_iter().flat_map(|side| indices[side].iter().map(move |index| (side, *index))) {
            let unit = &self.scene.units[side][index];
            let mut piece = still_piece(unit);
            for Subpath { part, .. } in &mut piece.outline {
                part.transform_end(0, to_start[side]);
                part.transform_end(1, to_start[side]);
            }
            let scale = Ramp::between(if side == 0 { [1.0, turn.scale] } else { [1.0 / turn.scale, 1.0] });
            let piece = Piece { pose, scale, brush: unit.brush.transformed(to_start[side]), ..piece };
            self.add_to_side(piece.cross_faded(side), side, index);
        }
    }

    /// Solids dissolve where they are, and the lines that carry on from them draw on or off.
    fn overlap(&mut self, indices: &UnitIndices) {
        let mut solids = indices.clone();
        for (side, solids) in solids.iter_mut().enumerate() {
            let units = &self.scene.units[side];
            for index in solids.extract_if(.., |index| units[*index].is_line()) {
                if let Some((line, pen)) = units[index].single_line() {
                    self.draw_onwards(side, index, line, pen);
                }
            }
        }
        self.dissolve(&solids, Similarity::NONE);
    }

    /// What is shared keeps still, and the rest of each line draws on or off from it.
    fn stretches(&mut self, indices: &UnitIndices, shared: &[Shared]) {
        for Shared { indices: pair, spans } in shared {
            let [Some((a, _)), Some((b, _))] = self.scene.pair(*pair).map(Unit::single_line) else { continue };
            let [a, b] = [(a, spans[0]), (b, spans[1])].map(|(line, [from, to])| line.between(from, to));
            self.finish(*pair, vec![join([&a, &b], &Warp::even(0.0))], FillRule::NonZero, Pose::default());
        }
        for (side, index) in [0, 1].into_iter().flat_map(|side| indices[side].iter().map(move |index| (side, *index))) {
            let Some((line, pen)) = self.scene.units[side][index].single_line() else { continue };
            // Ends that are not round overlap, or there would be a hairline, or a corner without its join.
            let is_round = pen.start_cap == Cap::Round && pen.join == Join::Round;
            let overlap = if is_round { 0.0 } else { 0.25 * pen.width / line.length };
            let spans = shared.iter().filter(|shared| shared.indices[side] == index).map(|shared| shared.spans[side]);
            for Gap { span: [from, to], is_held } in gaps(line, spans) {
                let middle = f64::midpoint(from, to);
                let runs = match is_held {
                    [true, true] => vec![[from - overlap, middle + overlap], [to + overlap, middle - overlap]],
                    [false, true] => vec![[to + overlap, from]],
                    _ => vec![[from - overlap, to]],
                };
                for [from, to] in runs {
                    self.draw(side, index, &line.between(from, to));
                }
            }
        }
    }
}
