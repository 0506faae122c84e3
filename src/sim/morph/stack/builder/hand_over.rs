//! Keeping the ends exactly the files'. A line that was found in an outline is only nearly that outline, so the outline
//! takes its place for the last moment of the way.

use super::pieces::{PieceBuilder, still_piece};
use crate::sim::morph::stack::piece::{Piece, Style};
use crate::sim::morph::stack::ramp::Ramp;
use crate::sim::morph::stack::subpath::Subpath;
use crate::sim::morph::stack::unit::Unit;

// The opacity of the outline and of the line as they arrive, by progress. One is always whole, so the ink never pales.
const RESTING: [&[[f64; 2]]; 2] = [&[[0.94, 0.0], [0.98, 1.0]], &[[0.98, 1.0], [1.0, 0.0]]];
/// A line that goes on in overshoot takes over again there.
const PASSING: [&[[f64; 2]]; 2] =
    [&[[0.96, 0.0], [0.99, 1.0], [1.01, 1.0], [1.04, 0.0]], &[[0.99, 1.0], [1.0, 0.0], [1.01, 1.0]]];

impl PieceBuilder<'_> {
    pub(super) fn hand_over(&mut self) {
        if !self.scene.is_icon {
            return;
        }
        let mut outlines: Vec<(Piece, usize, usize)> = Vec::new();
        for side in [0, 1] {
            let units = &self.scene.units[side];
            let goes_on = self
                .placed
                .iter()
                .any(|it| it.piece.is_posed() || (it.piece.changes_shape && it.depths.iter().all(Option::is_some)));
            let [outline_opacity, line_opacity] =
                if goes_on { PASSING } else { RESTING }.map(|it| Ramp::for_side(side, it));
            // A line in several pieces shows where they overlap.
            let is_in_pieces =
                |index: usize| self.placed.iter().filter(|it| it.depths[side] == Some(index)).count() > 1;
            let is_inexact = |(index, unit): (usize, &Unit)| {
                !unit.original.is_empty() || (!units[unit.source].is_line() && is_in_pieces(index))
            };
            let is_inexact: Vec<bool> = units.iter().enumerate().map(is_inexact).collect();
            for placed in self.placed.iter_mut().filter(|it| matches!(it.piece.style, Style::Stroke { .. })) {
                let Some(index) = placed.depths[side].filter(|index| is_inexact[*index]) else { continue };
                placed.piece.opacity = placed.piece.opacity.times(&line_opacity);
                if outlines.iter().all(|(_, other_side, other)| (*other_side, *other) != (side, index)) {
                    let pose = placed.piece.pose;
                    let mut outline = Piece { pose, opacity: outline_opacity.clone(), ..still_piece(&units[index]) };
                    for Subpath { part, .. } in &mut outline.outline {
                        for end in [0, 1] {
                            part.transform_end(end, pose.at(side as f64, 1.0).inverse());
                        }
                    }
                    outlines.push((outline, side, index));
                }
            }
        }
        for (outline, side, index) in outlines {
            self.add_to_side(outline, side, index);
        }
    }
}
