//! The pieces of units that have no partner.

use kurbo::{Cap, Join, Point, Stroke, Vec2};

use super::{PieceBuilder, piece_of, still_piece};
use crate::geometry::contour::Contour;
use crate::sim::morph::part::Part;
use crate::sim::morph::stack::cloud::Cloud;
use crate::sim::morph::stack::piece::{Ramp, Style};
use crate::sim::morph::stack::travel::Travel;

// How a thing arrives, as progress and value; leaving is the reverse. None starts at 0, so that the swing back after
// an overshoot does not bring back what has gone.
const LINEAR_ENTRY: &[[f64; 2]] = &[[0.15, 0.0], [1.0, 1.0]];
/// A scale at which the area grows about steadily, and which pops with the spring.
const SCALE_ENTRY: &[[f64; 2]] = &[[0.15, 0.0], [0.4, 0.6], [1.0, 1.0], [1.6, 1.35]];
/// A line's width, without which its round cap would appear from nowhere.
const WIDTH_ENTRY: &[[f64; 2]] = &[[0.15, 0.0], [0.27, 1.0]];

impl PieceBuilder<'_> {
    /// Adds a line that draws on from its start or, in the first shape, draws off towards it.
    pub(super) fn draw(&mut self, side: usize, index: usize, line: &Contour) {
        let mut piece = piece_of(&self.scene.units[side][index], vec![Part::still(line)]);
        piece.drawn = Ramp::for_side(side, LINEAR_ENTRY);
        if let Style::Stroke { width, .. } = &mut piece.style {
            *width = width.times(&Ramp::for_side(side, WIDTH_ENTRY));
        }
        self.add_to_side(piece, side, index);
    }

    /// As a hand would draw it: outwards from the middle of the picture, or else from the left or the top.
    fn as_drawn(&self, side: usize, line: &Contour, pen: &Stroke) -> Contour {
        if line.is_closed {
            let is_round = pen.start_cap == Cap::Round && pen.join == Join::Round;
            let (start, overlap) =
                if is_round { (0.0, 0.0) } else { (line.share_at(1) / 2.0, 0.1 * pen.width / line.length) };
            return line.between(start, start + 1.0 + overlap);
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

    /// The stretches in which a line draws on. It grows from where it meets the other shape, if that is in one place or
    /// at its two ends.
    fn runs(&self, side: usize, line: &Contour, pen: &Stroke) -> Vec<Contour> {
        const STEPS: usize = 40;
        let others = if self.scene.is_icon && !line.is_closed { &self.scene.units[1 - side][..] } else { &[] };
        let meets = |point: Point| others.iter().any(|other| other.covers(point));
        let (flags, mut start, mut meetings) =
            (Vec::from_iter(line.samples(STEPS).into_iter().map(meets)), 0, Vec::new());
        for run in flags.chunk_by(|a, b| a == b) {
            if run[0] {
                meetings.push([start, start + run.len() - 1].map(|step| step as f64 / STEPS as f64));
            }
            start += run.len();
        }
        // Square ends overlap, or there would be a hairline between them.
        let overlap = 0.1 * pen.width / line.length;
        let is_brief = |[from, to]: [f64; 2]| (to - from) * line.length < 3.0 * pen.width;
        match meetings[..] {
            [[0.0, 1.0]] => vec![self.as_drawn(side, line, pen)],
            [[0.0, _]] => vec![line.clone()],
            [[_, 1.0]] => vec![line.reversed()],
            [only @ [from, to]] if is_brief(only) => {
                let middle = f64::midpoint(from, to);
                vec![line.between(middle + overlap, 0.0), line.between(middle - overlap, 1.0)]
            }
            [[0.0, _], .., [_, 1.0]] => vec![line.between(0.0, 0.5 + overlap), line.between(1.0, 0.5 - overlap)],
            _ => vec![self.as_drawn(side, line, pen)],
        }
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
                for run in self.runs(side, line, pen) {
                    self.draw(side, index, &run);
                }
                continue;
            }
            let mut piece = still_piece(unit);
            if travel == Travel::Fades {
                piece.opacity = piece.opacity.times(&Ramp::for_side(side, LINEAR_ENTRY));
            } else {
                piece.pose.pivot = [group.as_ref().unwrap_or(&unit.cloud).centre; 2];
                piece.scale = Ramp::for_side(side, SCALE_ENTRY);
            }
            self.add_to_side(piece, side, index);
        }
    }
}
