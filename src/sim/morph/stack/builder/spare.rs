//! The pieces of units that have no partner.

use kurbo::{Cap, Join, Point, Stroke, Vec2};

use super::pieces::{PieceBuilder, piece_of, still_piece};
use crate::geometry::contour::Contour;
use crate::sim::morph::part::Part;
use crate::sim::morph::stack::cloud::Cloud;
use crate::sim::morph::stack::piece::{Piece, Style};
use crate::sim::morph::stack::ramp::Ramp;
use crate::sim::morph::stack::subpath::Subpath;
use crate::sim::morph::stack::travel::Travel;
use crate::sim::morph::stack::unit::Unit;

// How a thing arrives, as progress and value; leaving is the reverse. None starts at 0, so that the swing back after
// an overshoot does not bring back what has gone.
pub const LINEAR_ENTRY: &[[f64; 2]] = &[[0.15, 0.0], [1.0, 1.0]];
/// A scale at which the area grows about steadily, and which pops with the spring.
const SCALE_ENTRY: &[[f64; 2]] = &[[0.15, 0.0], [0.4, 0.6], [1.0, 1.0], [1.6, 1.35]];
/// A badge is quicker, to fill the room that has been made for it.
const BADGE_ENTRY: &[[f64; 2]] = &[[0.1, 0.0], [0.25, 0.55], [0.5, 0.8], [1.0, 1.0], [1.6, 1.35]];
/// A line that spreads from the middle of others waits for them to make room.
const SPREAD_START: f64 = 0.3;
/// A line shorter than this share of the drawing is a detail of it.
const SHORT: f64 = 0.45;

impl PieceBuilder<'_> {
    /// A line that arrives between two progresses. It widens, or its round cap would appear from nowhere.
    fn line_piece(&self, side: usize, index: usize, part: Part, [start, end]: [f64; 2]) -> Piece {
        let mut piece = piece_of(&self.scene.units[side][index], vec![part]);
        if let Style::Stroke { width, .. } = &mut piece.style {
            *width = width.times(&Ramp::for_side(side, &[[start, 0.0], [start + 0.15 * (end - start), 1.0]]));
        }
        piece
    }

    /// Adds a line that draws on from its start or, in the first shape, draws off towards it. Under a slash, it waits for
    /// the slash's tip.
    pub(super) fn draw(&mut self, side: usize, index: usize, line: &Contour) {
        let span @ [start, end] = match self.slash {
            Some(slash) if (slash.side, slash.index) != (side, index) => slash.passes(&line.path(), side, 0.15),
            _ => [LINEAR_ENTRY[0][0], 1.0],
        };
        let piece = self.line_piece(side, index, Part::still(line), span);
        self.add_to_side(Piece { drawn: Ramp::for_side(side, &[[start, 0.0], [end, 1.0]]), ..piece }, side, index);
    }

    /// As a hand would draw it: outwards from the middle of the picture if it is short, or else from the left or the top.
    pub(super) fn as_drawn(&self, side: usize, line: &Contour, pen: &Stroke) -> Contour {
        if line.is_closed {
            let is_round = pen.start_cap == Cap::Round && pen.join == Join::Round;
            let (start, overlap) =
                if is_round { (0.0, 0.0) } else { (line.share_at(1) / 2.0, 0.1 * pen.width / line.length) };
            return line.between(start, start + 1.0 + overlap);
        }
        let [start, end] = [0.0, 1.0].map(|share| line.point_at(share));
        let outwards = end.distance(self.centres[side]) - start.distance(self.centres[side]);
        let is_forwards = if outwards.abs() > 0.4 * start.distance(end) && line.length < SHORT * self.scene.size {
            outwards > 0.0
        } else {
            (end - start).dot(Vec2::new(1.0, 0.5)) >= 0.0
        };
        if is_forwards { line.clone() } else { line.reversed() }
    }

    /// A straight line that crosses the other shape in one place, or a short one that crosses another, grows from there,
    /// and a wave from its middle.
    fn draw_spare(&mut self, side: usize, index: usize, line: &Contour, pen: &Stroke) {
        let meetings =
            if line.is_straight() && self.slash.is_none() { self.scene.meetings(side, line) } else { Vec::new() };
        let is_crossing = |other: &Unit| {
            other.is_line() && [0.1, 0.5, 0.9].map(|at| other.covers(line.point_at(at))) == [false, true, false]
        };
        let is_crossed = line.length < SHORT * self.scene.size
            && self.scene.is_icon
            && self.slash.is_none()
            && line.is_straight()
            && self.scene.units[side].iter().any(is_crossing);
        match meetings[..] {
            _ if is_crossed => self.spread(side, index, line, line.point_at(0.5)),
            [[from, to]] if (to - from) * line.length < 3.0 * pen.width && (0.25..0.75).contains(&from) => {
                self.spread(side, index, line, line.point_at(f64::midpoint(from, to)));
            }
            _ if self.is_wave(side, line) => {
                let overlap = 0.1 * pen.width / line.length;
                self.draw(side, index, &line.between(0.5 + overlap, 0.0));
                self.draw(side, index, &line.between(0.5 - overlap, 1.0));
            }
            _ => self.draw(side, index, &self.as_drawn(side, line, pen)),
        }
    }

    /// Whether it is a shallow arc that lies evenly about the picture's middle, and so would be lopsided half drawn.
    fn is_wave(&self, side: usize, line: &Contour) -> bool {
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|share| line.point_at(share));
        let is_even = |point: Point| (point.distance(start) - point.distance(end)).abs() < 0.03 * self.scene.size;
        let is_arc = (0.65..0.99).contains(&(start.distance(end) / line.length));
        self.scene.is_icon && self.slash.is_none() && is_arc && is_even(middle) && is_even(self.centres[side])
    }

    /// Adds a stretch that draws on from the end at which it carries on from the other shape.
    pub(super) fn draw_onwards(&mut self, side: usize, index: usize, line: &Contour, pen: &Stroke) {
        match self.scene.meetings(side, line)[..] {
            [[0.0, _]] => self.draw(side, index, line),
            [[_, 1.0]] => self.draw(side, index, &line.reversed()),
            _ => self.draw_spare(side, index, line, pen),
        }
    }

    /// Adds a straight line that draws on both ways from `middle`, or off towards it.
    fn spread(&mut self, side: usize, index: usize, line: &Contour, middle: Point) {
        let outline = vec![Subpath::growing(line, side, middle, &[[SPREAD_START, 0.0], [1.0, 1.0]])];
        let piece = self.line_piece(side, index, Part::still(line), [SPREAD_START, 1.0]);
        self.add_to_side(Piece { outline, changes_shape: true, ..piece }, side, index);
    }

    /// Its middle or, for a loop that lies across the other shape, the side of it that is farthest from that.
    fn scaling_point(&self, side: usize, unit: &Unit) -> Point {
        let Some((line, _)) = unit.single_line().filter(|(line, _)| line.is_closed) else { return unit.cloud.centre };
        let (bounds, away) = (unit.cloud.bounds(), unit.cloud.centre - self.centres[1 - side]);
        if self.scene.meetings(side, line).is_empty() || away.length() < 0.03 * self.scene.size {
            return unit.cloud.centre;
        }
        bounds.center() + away * (bounds.width() / away.x.abs()).min(bounds.height() / away.y.abs()) / 2.0
    }

    /// Adds units that have no partner. Those that cannot be drawn on or off are scaled.
    pub(super) fn spare(&mut self, side: usize, indices: &[usize], travel: Travel) {
        let group: Option<Cloud> =
            (travel == Travel::Scales && indices.len() > 1).then(|| self.scene.cloud(side, indices));
        for &index in indices {
            let unit = &self.scene.units[side][index];
            if let Some((line, pen)) =
                unit.single_line().filter(|(line, pen)| travel == Travel::Draws && line.length > pen.width / 2.0)
            {
                self.draw_spare(side, index, line, pen);
                continue;
            }
            let mut piece = still_piece(unit);
            if travel == Travel::Fades {
                piece.opacity = piece.opacity.times(&Ramp::for_side(side, LINEAR_ENTRY));
            } else if let Some(badge) = self.badge.filter(|badge| badge.side == side) {
                piece.pose.pivot = [badge.room.center(); 2];
                piece.scale = Ramp::for_side(side, BADGE_ENTRY);
            } else {
                piece.pose.pivot = [group.as_ref().map_or_else(|| self.scaling_point(side, unit), |it| it.centre); 2];
                piece.scale = Ramp::for_side(side, SCALE_ENTRY);
            }
            self.add_to_side(piece, side, index);
        }
    }
}
