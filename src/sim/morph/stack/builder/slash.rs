//! A figure that is crossed out. Each bit of it changes as the slash's tip passes, so the slash seems to cut its own gap
//! with no mask, which not every export has.

use kurbo::{Affine, BezPath, Rect, Shape as _};

use super::pieces::{PieceBuilder, Slash, piece_of};
use super::spare::LINEAR_ENTRY;
use crate::geometry::FillRule;
use crate::geometry::region::{Region, Solid};
use crate::sim::morph::part::Part;
use crate::sim::morph::stack::cloud::Similarity;
use crate::sim::morph::stack::link::{Link, Relation, UnitIndices};
use crate::sim::morph::stack::piece::{Piece, Style};
use crate::sim::morph::stack::ramp::Ramp;
use crate::sim::morph::stack::unit::Unit;

/// A bit that is longer than two of these shares of the slash changes in strips.
const STRIP: f64 = 0.1;
/// The progress that a bit takes to appear or to go, and the last at which it may.
const CHANGE: f64 = 0.006;
const LAST: f64 = 0.95;
/// In widths of the slash: a difference no thicker than twice this is only two drawings that do not quite agree.
const SLIVER: f64 = 0.2;

impl Slash {
    /// When the tip comes to `path` and when it has passed, at least `least` apart, as a thing of the shape `side` that
    /// arrives would have it.
    pub(super) fn passes(&self, path: &BezPath, side: usize, least: f64) -> [f64; 2] {
        let (bounds, start) = ((self.frame.inverse() * path).bounding_box(), LINEAR_ENTRY[0][0]);
        let [from, to] = [bounds.x0, bounds.x1].map(|x| start + (1.0 - start) * (x / self.length).clamp(0.0, 1.0));
        let to = to.max(from + least).min(LAST);
        let from = from.min(to - least);
        if side == self.side { [from, to] } else { [1.0 - to, 1.0 - from] }
    }

    /// The bit itself or, if it runs along the slash, strips of it that overlap.
    fn strips(&self, bit: Solid) -> Vec<Vec<Solid>> {
        let bounds = (self.frame.inverse() * bit.outline.path()).bounding_box();
        let count = (bounds.width() / (STRIP * self.length)).floor();
        if count <= 2.0 {
            return vec![vec![bit]];
        }
        let strip = |index: u8| {
            let [x0, x1] = [index, index + 1].map(|edge| bounds.x0 + bounds.width() * f64::from(edge) / count);
            let band = Rect { x0, x1, ..bounds }.inflate(0.02 * self.length, self.length);
            Region::of_solids([&bit]).within(Region::Fill(self.frame * band.to_path(0.1), FillRule::NonZero)).solids()
        };
        (0..count as u8).map(strip).filter(|solids| !solids.is_empty()).collect()
    }
}

impl PieceBuilder<'_> {
    /// The one slash among the spare lines, if there is a figure for it to cross out.
    pub(super) fn slash_among(&self, links: &[Link]) -> Option<Slash> {
        links.iter().find(|link| matches!(link.relation, Relation::Slashed | Relation::Stretches(_)))?;
        let mut slashes = links.iter().filter(|link| matches!(link.relation, Relation::Spare)).filter_map(|link| {
            let side = usize::from(link.indices[0].is_empty());
            let index = link.indices[side][0];
            let (line, pen) = self.scene.units[side][index].single_line().filter(|it| self.scene.is_slash(it.0))?;
            let [start, end] = [0.0, 1.0].map(|share| self.as_drawn(side, line, pen).point_at(share));
            let frame = Affine::translate(start.to_vec2()) * Affine::rotate((end - start).atan2());
            Some(Slash { side, index, frame, length: line.length, width: pen.width })
        });
        slashes.next().filter(|_| slashes.next().is_none())
    }

    fn solid_piece(&self, side: usize, index: usize, solids: &[Solid]) -> Piece {
        let outline = solids.iter().flat_map(Solid::contours).map(Part::still).collect();
        Piece { style: Style::Fill(FillRule::NonZero), ..piece_of(&self.scene.units[side][index], outline) }
    }

    pub(super) fn slashed(&mut self, indices: &UnitIndices) {
        let Some(slash) = self.slash else { return self.dissolve(indices, Similarity::NONE) };
        let figures = [0, 1]
            .map(|side| Region::Union(self.scene.units_at(side, &indices[side]).map(Unit::region).collect()).solids());
        let sliver = SLIVER * slash.width;
        for side in [0, 1] {
            let (index, figure) = (indices[side][0], Region::of_solids(&figures[side]));
            let own = figure.clone().without(Region::of_solids(&figures[1 - side])).solids();
            let under_slash = Rect::new(0.0, 0.0, slash.length, 0.0).inflate(0.0, 0.7 * slash.width).to_path(0.1);
            let under_slash =
                Region::of_solids(&own).within(Region::Fill(slash.frame * under_slash, FillRule::NonZero));
            let cores = Region::Union(vec![Region::shrunk(&own, sliver), under_slash]).solids();
            // At rest it is in one piece, as edges that are drawn twice look heavier.
            let whole = self.solid_piece(side, index, &figures[side]);
            let opacity = whole.opacity.times(&Ramp::for_side(side, &[[LAST, 0.0], [LAST + CHANGE, 1.0]]));
            self.add_to_side(Piece { opacity, ..whole }, side, index);
            let in_pieces = Ramp::for_side(side, &[[LAST + CHANGE, 1.0], [LAST + 2.0 * CHANGE, 0.0]]);
            let rest =
                figure.clone().without(Region::grown(&cores, 3.0 * sliver).within(Region::of_solids(&own))).solids();
            if !rest.is_empty() {
                let piece = self.solid_piece(side, index, &rest).cross_faded(side);
                self.add_to_side(Piece { opacity: piece.opacity.times(&in_pieces), ..piece }, side, index);
            }
            // The bits reach a little into the rest, to leave no seam.
            let bits = Region::grown(&cores, 4.0 * sliver).within(figure).solids();
            for solids in bits.into_iter().flat_map(|bit| slash.strips(bit)) {
                let piece = self.solid_piece(side, index, &solids);
                let passed = slash.passes(&piece.path_at(0.0), slash.side, 0.0)[1];
                let at = if side == slash.side { passed } else { 1.0 - passed };
                let opacity =
                    piece.opacity.times(&Ramp::for_side(side, &[[at - CHANGE, 0.0], [at, 1.0]])).times(&in_pieces);
                self.add_to_side(Piece { opacity, ..piece }, side, index);
            }
        }
    }
}
