//! A figure that is crossed out. It changes strip by strip, each as the slash's tip comes to it, so the slash seems to
//! cut its own gap with no mask, which not every export has.

use kurbo::{Affine, Rect, Shape as _};

use super::pieces::{PieceBuilder, piece_of};
use super::spare::LINEAR_ENTRY;
use crate::geometry::FillRule;
use crate::geometry::region::{Region, Solid};
use crate::sim::morph::part::Part;
use crate::sim::morph::stack::link::UnitIndices;
use crate::sim::morph::stack::piece::{Piece, Ramp, Style};
use crate::sim::morph::stack::unit::Unit;

const STRIPS: u8 = 8;
/// In progress: how long one figure takes to appear or to go, and where the strips take over from a whole figure.
const CHANGE: f64 = 0.008;
const WHOLE: f64 = 0.03;
/// Strips overlap by this share of the drawing's size, which is about a pixel of an icon, to leave no seam.
const OVERLAP: f64 = 0.04;

impl PieceBuilder<'_> {
    fn add_solids(&mut self, solids: &[Solid], side: usize, index: usize, opacity: &[[f64; 2]]) {
        if !solids.is_empty() {
            let outline = solids.iter().flat_map(Solid::contours).map(Part::still).collect();
            let piece = piece_of(&self.scene.units[side][index], outline);
            let opacity = piece.opacity.times(&Ramp::for_side(side, opacity));
            self.add_to_side(Piece { style: Style::Fill(FillRule::NonZero), opacity, ..piece }, side, index);
        }
    }

    /// The slash is the unit `slash` of the shape `slashed`.
    pub(super) fn slashed(&mut self, indices: &UnitIndices, slashed: usize, slash: usize) {
        let Some((line, pen)) = self.scene.units[slashed][slash].single_line() else { return };
        let (line, size) = (self.as_drawn(slashed, line, pen), self.scene.size);
        let start = line.point_at(0.0);
        let along = Affine::translate(start.to_vec2()) * Affine::rotate((line.point_at(1.0) - start).atan2());
        let edge = |strip: u8| match strip {
            0 => -2.0 * size,
            STRIPS => 2.0 * size,
            _ => line.length * f64::from(strip) / f64::from(STRIPS),
        };
        for (side, indices) in indices.iter().enumerate() {
            let all = Region::Union(self.scene.units_at(side, indices).map(Unit::region).collect());
            let whole = all.resolve(Affine::IDENTITY).unwrap_or_default();
            self.add_solids(&whole, side, indices[0], &[[1.0 - 2.0 * WHOLE, 0.0], [1.0 - WHOLE, 1.0]]);
            for strip in 0..STRIPS {
                let band = Rect::new(edge(strip), 0.0, edge(strip + 1), 0.0).inflate(OVERLAP * size / 2.0, 2.0 * size);
                let cut = Region::of_solids(&whole).within(Region::Fill(along * band.to_path(0.1), FillRule::NonZero));
                // When the tip of a slash that draws on is a little way into the strip.
                let reached =
                    LINEAR_ENTRY[0][0] + (1.0 - LINEAR_ENTRY[0][0]) * (f64::from(strip) + 0.3) / f64::from(STRIPS);
                let at = if side == slashed { reached } else { 1.0 - reached };
                let opacity = [[at - CHANGE, 0.0], [at, 1.0], [1.0 - WHOLE, 1.0], [1.0 - WHOLE + CHANGE, 0.0]];
                self.add_solids(&cut.resolve(Affine::IDENTITY).unwrap_or_default(), side, indices[0], &opacity);
            }
        }
    }
}
