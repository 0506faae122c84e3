//! Turning a link and its way of travelling into pieces.

use kurbo::{Affine, Cap, Join, Point, Vec2};

use super::assign;
use super::cloud::{ALIKE, Cloud, Similarity};
use super::link::{Bond, Cast, Link, Places};
use super::order::Placed;
use super::piece::{Piece, Pose, Ramp, Style};
use super::stretch::{self, Shared};
use super::travel::Travel;
use super::unit::{Body, Unit};
use crate::geometry::FillRule;
use crate::geometry::contour::{Contour, mean};
use crate::read::svg::layer::Brush;
use crate::sim::morph::join::join;
use crate::sim::morph::part::Part;
use crate::sim::morph::warp::Warp;
use crate::sim::morph::{authored, collapse, fills, strokes};

// How a thing arrives, as progress and value; leaving is the reverse. None starts at 0, so that the swing back after
// an overshoot does not bring back what has gone.
const STEADILY: &[[f64; 2]] = &[[0.15, 0.0], [1.0, 1.0]];
/// Its area grows about steadily, and it pops with the spring.
const GROWING: &[[f64; 2]] = &[[0.15, 0.0], [0.4, 0.6], [1.0, 1.0], [1.6, 1.35]];
/// A line's width, without which its round cap would appear from nowhere.
const SWELLING: &[[f64; 2]] = &[[0.15, 0.0], [0.27, 1.0]];

pub struct Maker<'a> {
    pub cast: Cast<'a>,
    /// The middle of each shape.
    pub centres: [Point; 2],
    pub member: usize,
    pub placed: Vec<Placed>,
}

fn still_outline(body: &Body) -> Vec<Part> {
    body.contours().into_iter().map(Part::still).collect()
}

fn piece_of(unit: &Unit, outline: Vec<Part>) -> Piece {
    Piece {
        member: 0,
        outline,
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

fn pose_of(turn: Similarity) -> Pose {
    if turn.is_mirrored {
        Pose::default()
    } else {
        Pose { pivot: [turn.from, turn.to], degrees: turn.radians.to_degrees() }
    }
}

fn is_same_brush(a: &Brush, b: &Brush, tolerance: f64) -> bool {
    let (Brush::Gradient(a), Brush::Gradient(b)) = (a, b) else { return a == b };
    let lands_alike = |(one, other): (&Point, Point)| (a.transform * *one).distance(b.transform * other) <= tolerance;
    (a.spread, &a.stops, std::mem::discriminant(&a.sweep)) == (b.spread, &b.stops, std::mem::discriminant(&b.sweep))
        && a.sweep.landmarks().iter().zip(b.sweep.landmarks()).all(lands_alike)
}

/// The turn between corresponding points, if taking it out leaves much less to blend.
fn turn_between(parts: &[Part]) -> Option<Similarity> {
    let pairs: Vec<[Point; 2]> = parts.iter().flat_map(Part::vertices).collect();
    let [from, to] = [0, 1].map(|side| mean(&pairs.iter().map(|pair| pair[side]).collect::<Vec<_>>()));
    let sum = |term: fn(Vec2, Vec2) -> f64| pairs.iter().map(|[a, b]| term(*a - from, *b - to)).sum::<f64>();
    let (dot, cross, spreads) =
        (sum(Vec2::dot), sum(Vec2::cross), (sum(|a, _| a.hypot2()) * sum(|_, b| b.hypot2())).sqrt());
    let is_worth_it = spreads - dot.hypot(cross) < 0.25 * (spreads - dot) && cross.atan2(dot).abs() > 0.2;
    is_worth_it.then(|| Similarity { from, to, radians: cross.atan2(dot), ..Similarity::NONE })
}

impl Maker<'_> {
    pub fn make(&mut self, link: &Link, travel: Travel) {
        let best_fit = |is_mirrored: bool| {
            let [a, b] = self.cast.clouds(&link.places);
            (a.best_fit(&b, is_mirrored).0, a.radius)
        };
        match (travel, &link.bond) {
            (Travel::Draws | Travel::Scales | Travel::Fades, _) | (_, Bond::Spare) => {
                [0, 1].into_iter().for_each(|side| self.spare(side, &link.places[side], travel));
            }
            (Travel::Stays, Bond::Stretches(shared)) => self.stretches(&link.places, shared),
            (Travel::Stays, Bond::Overlap) => self.dissolve(&link.places, Similarity::NONE),
            (Travel::Stays | Travel::Moves, Bond::Copy(turn)) => self.copy(&link.places, *turn),
            (Travel::Morphs, Bond::Likeness(turn)) => self.blend_all(&link.places, *turn, true),
            (Travel::Moves, _) => {
                let (turn, radius) = best_fit(false);
                self.dissolve(&link.places, turn.about_fixed_point(radius));
            }
            (Travel::Flips, _) => self.blend_all(&link.places, best_fit(true).0, false),
            (Travel::Stays | Travel::Morphs, _) => self.blend_all(&link.places, Similarity::NONE, false),
        }
    }

    fn add(&mut self, piece: Piece, depths: [Option<usize>; 2]) {
        self.placed.push(Placed { piece: Piece { member: self.member, ..piece }, depths });
    }

    fn add_to_side(&mut self, piece: Piece, side: usize, place: usize) {
        self.add(piece, [0, 1].map(|end| (end == side).then_some(place)));
    }

    /// Which unit of a group lands on which after `turn`.
    fn partners(&self, places: &Places, turn: Similarity) -> Vec<[usize; 2]> {
        let (transform, size) = (turn.affine(), self.cast.size);
        let is_small = places[0].len() * places[1].len() <= 100;
        let cost = |pair: [usize; 2]| {
            let [a, b] = self.cast.pair(pair);
            let apart = (transform * a.cloud.centre).distance(b.cloud.centre)
                + (turn.scale * a.cloud.radius - b.cloud.radius).abs();
            let misfit = if is_small { a.cloud.misfit(transform, &b.cloud, f64::MAX) * b.cloud.radius } else { 0.0 };
            let paint = 0.001 * f64::from(!a.is_painted_like(b));
            if a.is_line() == b.is_line() { (apart + misfit) / size + paint - 100.0 } else { 0.0 }
        };
        if places.iter().all(|places| places.len() <= 400) {
            return assign::cheapest(places, cost);
        }
        places[0].iter().zip(&places[1]).map(|(a, b)| [*a, *b]).filter(|pair| cost(*pair) < 0.0).collect()
    }

    fn copy(&mut self, places: &Places, turn: Similarity) {
        let pairs = self.partners(places, turn);
        let lands = |pair: &[usize; 2]| {
            let [a, b] = self.cast.pair(*pair).map(|unit| &unit.cloud);
            let limit = ALIKE * (0.5 * self.cast.size / b.radius).max(2.0);
            a.misfit(turn.affine(), b, limit) <= limit
        };
        if places.iter().all(|places| places.len() == pairs.len()) && pairs.iter().all(lands) {
            pairs.into_iter().for_each(|pair| self.blend(pair, turn, false));
        } else {
            // The same picture, put together from other pieces.
            self.dissolve(places, turn);
        }
    }

    fn blend_all(&mut self, places: &Places, turn: Similarity, may_turn: bool) {
        let pairs = self.partners(places, turn);
        for side in [0, 1] {
            let spare: Vec<usize> =
                places[side].iter().copied().filter(|place| pairs.iter().all(|pair| pair[side] != *place)).collect();
            self.spare(side, &spare, Travel::Draws);
        }
        let is_alone = pairs.len() == 1;
        for pair in pairs {
            match self
                .as_authored(pair, may_turn && is_alone)
                .filter(|_| !turn.is_mirrored && (is_alone || turn.radians == 0.0))
            {
                Some((outline, rule, pose)) => self.finish(pair, &outline, rule, pose),
                None => self.blend(pair, turn, true),
            }
        }
    }

    /// Point for point as the author drew them, unless that would collapse the shape.
    fn as_authored(&self, pair: [usize; 2], may_turn: bool) -> Option<(Vec<Part>, FillRule, Pose)> {
        let [a, b] = self.cast.pair(pair);
        let ((first, rule), (second, _)) =
            a.written.as_ref().zip(b.written.as_ref()).filter(|_| a.has_commands_of(b))?;
        let contours = authored::of_elements([first, second], [Affine::IDENTITY; 2]);
        let rule = match (&a.body, &b.body) {
            (Body::Solids(a), Body::Solids(b)) => authored::fill_rule(&contours, &[a.clone(), b.clone()], *rule)?,
            _ => *rule,
        };
        let mut outline = authored::morph(&contours, !a.is_line(), &[]);
        let pose = turn_between(&outline).filter(|_| may_turn).map(pose_of).unwrap_or_default();
        outline.iter_mut().for_each(|part| part.transform_end(1, pose.at(1.0, 1.0).inverse()));
        let collapses = if a.is_line() { collapse::of_lines(&outline) } else { collapse::of_fills(&outline, rule) };
        (!collapses).then_some((outline, rule, pose))
    }

    /// Aligns the second with the first as it is once `turn` is undone. With `is_morph`, only a true turn needs a pose.
    fn blend(&mut self, pair: [usize; 2], turn: Similarity, is_morph: bool) {
        let ([a, b], forwards, size) = (self.cast.pair(pair), turn.affine(), self.cast.size);
        let (back, hair) = (forwards.inverse(), 0.0012 * size);
        let is_point_for_point = |(a, b): (&Contour, &Contour)| {
            a.segments.len() == b.segments.len()
                && Part::new(
                    a.transformed(forwards).segments.into_iter().zip(&b.segments).map(|(a, b)| [a, *b]).collect(),
                    false,
                )
                .is_still(hair)
        };
        let (own, theirs) = (a.body.contours(), b.body.contours());
        let is_exact = own.len() == theirs.len()
            && a.is_closed() == b.is_closed()
            && (own.into_iter().zip(theirs).all(is_point_for_point) || a.cloud.coincides(forwards, &b.cloud, hair));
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
        let pose = if is_morph && turn.radians == 0.0 && !has_gradient { Pose::default() } else { pose_of(turn) };
        outline.iter_mut().for_each(|part| part.transform_end(1, pose.at(1.0, 1.0).inverse() * forwards));
        self.finish(pair, &outline, FillRule::NonZero, pose);
    }

    /// Paints an outline that goes from one unit to the other. Paints that cannot blend are cross-faded.
    fn finish(&mut self, pair: [usize; 2], outline: &[Part], rule: FillRule, pose: Pose) {
        let ([a, b], hair) = (self.cast.pair(pair), 0.0012 * self.cast.size);
        let changes_shape = !outline.iter().all(|part| part.is_still(hair));
        let [mut first, mut second] =
            [a, b].map(|unit| Piece { changes_shape, pose, ..piece_of(unit, outline.to_vec()) });
        second.brush = second.brush.transformed(pose.at(1.0, 1.0).inverse());
        let mut is_same_pen = true;
        match (&mut first.style, &mut second.style) {
            (Style::Stroke { pen, width }, Style::Stroke { pen: other, width: other_width }) => {
                *width = Ramp::between([pen.width, other.width]);
                *other_width = width.clone();
                is_same_pen = (pen.start_cap, pen.join) == (other.start_cap, other.join);
            }
            (own, other) => (*own, *other) = (Style::Fill(rule), Style::Fill(rule)),
        }
        let to_colour =
            if let (Brush::Solid(_), Brush::Solid(to)) = (&first.brush, &second.brush) { Some(*to) } else { None };
        let is_same = is_same_brush(&first.brush, &second.brush, 4.0 * hair);
        if is_same_pen && (is_same || to_colour.is_some()) {
            let (to_colour, opacity) = (to_colour.filter(|_| !is_same), Ramp::between([a.opacity, b.opacity]));
            self.add(Piece { to_colour, opacity, ..first }, pair.map(Some));
        } else {
            self.add_to_side(first.cross_faded(0), 0, pair[0]);
            self.add_to_side(second.cross_faded(1), 1, pair[1]);
        }
    }

    /// Each side whole and rigid along `turn`, with the second showing before the first fades, so that ink which both
    /// have never pales.
    fn dissolve(&mut self, places: &Places, turn: Similarity) {
        let pose = pose_of(turn);
        let to_start = [Affine::IDENTITY, pose.at(1.0, 1.0).inverse()];
        for (side, place) in [0, 1].into_iter().flat_map(|side| places[side].iter().map(move |place| (side, *place))) {
            let unit = &self.cast.units[side][place];
            let mut outline = still_outline(&unit.body);
            outline
                .iter_mut()
                .for_each(|part| [0, 1].into_iter().for_each(|end| part.transform_end(end, to_start[side])));
            let scale = Ramp::between(if side == 0 { [1.0, turn.scale] } else { [1.0 / turn.scale, 1.0] });
            let piece = Piece { pose, scale, brush: unit.brush.transformed(to_start[side]), ..piece_of(unit, outline) };
            self.add_to_side(piece.cross_faded(side), side, place);
        }
    }

    /// What is shared keeps still, and the rest of each line draws on or off from it.
    fn stretches(&mut self, places: &Places, shared: &[Shared]) {
        for Shared { places: pair, spans } in shared {
            let [Some((a, _)), Some((b, _))] = self.cast.pair(*pair).map(Unit::single_line) else { continue };
            let [a, b] = [(a, spans[0]), (b, spans[1])].map(|(line, [from, to])| line.between(from, to));
            self.finish(*pair, &[join([&a, &b], &Warp::even(0.0))], FillRule::NonZero, Pose::default());
        }
        for (side, place) in [0, 1].into_iter().flat_map(|side| places[side].iter().map(move |place| (side, *place))) {
            let Some((line, pen)) = self.cast.units[side][place].single_line() else { continue };
            // Ends that are not round overlap, or there would be a hairline, or a corner without its join.
            let is_round = pen.start_cap == Cap::Round && pen.join == Join::Round;
            let lap = if is_round { 0.0 } else { 0.25 * pen.width / line.length };
            let spans = shared.iter().filter(|shared| shared.places[side] == place).map(|shared| shared.spans[side]);
            for stretch::Gap { span: [from, to], is_held } in stretch::gaps(line, spans) {
                let middle = f64::midpoint(from, to);
                let runs = match is_held {
                    [true, true] => vec![[from - lap, middle + lap], [to + lap, middle - lap]],
                    [false, true] => vec![[to + lap, from]],
                    _ => vec![[from - lap, to]],
                };
                runs.into_iter().for_each(|[from, to]| self.draw(side, place, &line.between(from, to)));
            }
        }
    }

    /// On from the line's start, or off towards it.
    fn draw(&mut self, side: usize, place: usize, line: &Contour) {
        let mut piece = piece_of(&self.cast.units[side][place], vec![Part::still(line)]);
        piece.drawn = Ramp::for_side(side, STEADILY);
        if let Style::Stroke { width, .. } = &mut piece.style {
            *width = width.times(&Ramp::for_side(side, SWELLING));
        }
        self.add_to_side(piece, side, place);
    }

    /// As a hand would draw it: outwards from the middle of the picture, or else from the left or the top.
    fn as_drawn(&self, side: usize, line: &Contour, pen: &kurbo::Stroke) -> Contour {
        if line.is_closed {
            let is_round = pen.start_cap == Cap::Round && pen.join == Join::Round;
            let (start, lap) =
                if is_round { (0.0, 0.0) } else { (line.share_at(1) / 2.0, 0.1 * pen.width / line.length) };
            return line.between(start, start + 1.0 + lap);
        }
        let [start, end] = [0.0, 1.0].map(|share| line.point_at(share));
        let outwards = end.distance(self.centres[side]) - start.distance(self.centres[side]);
        let is_forwards = if outwards.abs() > 0.4 * start.distance(end) {
            outwards > 0.0
        } else {
            (end - start).dot(Vec2::new(1.0, 0.5)) >= 0.0
        };
        if is_forwards { line.clone() } else { line.reversed() }
    }

    /// What cannot be drawn is scaled.
    fn spare(&mut self, side: usize, places: &[usize], travel: Travel) {
        let group: Option<Cloud> =
            (travel == Travel::Scales && places.len() > 1).then(|| self.cast.cloud(side, places));
        for &place in places {
            let unit = &self.cast.units[side][place];
            if let Some((line, pen)) =
                unit.single_line().filter(|(line, pen)| travel == Travel::Draws && line.length > pen.width / 2.0)
            {
                self.draw(side, place, &self.as_drawn(side, line, pen));
                continue;
            }
            let mut piece = piece_of(unit, still_outline(&unit.body));
            if travel == Travel::Fades {
                piece.opacity = piece.opacity.times(&Ramp::for_side(side, STEADILY));
            } else {
                piece.pose.pivot = [group.as_ref().unwrap_or(&unit.cloud).centre; 2];
                piece.scale = Ramp::for_side(side, GROWING);
            }
            self.add_to_side(piece, side, place);
        }
    }
}
