//! The pieces of units that have ink in common, which keeps still and never pales.

use kurbo::{Affine, Cap, Join};

use super::pieces::{PieceBuilder, still_piece};
use crate::geometry::FillRule;
use crate::sim::morph::join::join;
use crate::sim::morph::stack::cloud::Similarity;
use crate::sim::morph::stack::link::UnitIndices;
use crate::sim::morph::stack::piece::Piece;
use crate::sim::morph::stack::pose::Pose;
use crate::sim::morph::stack::ramp::Ramp;
use crate::sim::morph::stack::stretch::{Gap, Shared, gaps};
use crate::sim::morph::stack::subpath::Subpath;
use crate::sim::morph::stack::unit::Unit;
use crate::sim::morph::warp::Warp;

impl PieceBuilder<'_> {
    /// Each side whole and rigid along `turn`, with the second showing before the first fades, so that ink which both
    /// have never pales.
    pub(super) fn dissolve(&mut self, indices: &UnitIndices, turn: Similarity) {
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
    pub(super) fn overlap(&mut self, indices: &UnitIndices) {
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
    pub(super) fn stretches(&mut self, indices: &UnitIndices, shared: &[Shared]) {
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
