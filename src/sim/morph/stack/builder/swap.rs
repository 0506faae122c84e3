//! The swap that the platforms use for icons: the old shrinks and fades as the new springs in.

use kurbo::Rect;

use super::pieces::{PieceBuilder, still_piece};
use crate::geometry::FillRule;
use crate::sim::morph::stack::link::UnitIndices;
use crate::sim::morph::stack::piece::Piece;
use crate::sim::morph::stack::plan::swapped_holes;
use crate::sim::morph::stack::pose::Pose;
use crate::sim::morph::stack::ramp::Ramp;
use crate::sim::morph::stack::unit::Unit;

// How the new one arrives, as progress and value; the old one leaves in reverse.
const SCALE: &[[f64; 2]] = &[[0.3, 0.45], [1.0, 1.0], [1.6, 1.35]];
const OPACITY: &[[f64; 2]] = &[[0.3, 0.0], [0.7, 1.0]];
/// As a share of the drawing.
const MAX_SPOT: f64 = 0.36;

impl PieceBuilder<'_> {
    /// The units in the order that they are drawn, with a solid in the place of its parts if they are all there.
    pub(super) fn as_in_file(&self, side: usize, indices: &[usize]) -> Vec<usize> {
        let units = &self.scene.units[side];
        let is_all_there = |source: usize| {
            let mut parts = (source + 1..units.len()).filter(|index| units[*index].source == source);
            self.scene.is_icon && !units[source].is_line() && parts.all(|part| indices.contains(&part))
        };
        let whole = |index: &usize| {
            let unit = &units[*index];
            if unit.solids().len() <= 1 && is_all_there(unit.source) { unit.source } else { *index }
        };
        let mut indices: Vec<usize> = indices.iter().map(whole).collect();
        indices.sort_by_key(|index| (units[*index].source, *index));
        indices.dedup();
        indices
    }

    pub(super) fn swap(&mut self, indices: &UnitIndices) {
        if let ([a], [b]) = (&indices[0][..], &indices[1][..])
            && let [Some(from), Some(to)] = self.scene.pair([*a, *b]).map(Unit::single_solid)
            && let Some(subpaths) = swapped_holes([from, to], self.scene.size)
        {
            return self.paint([*a, *b], &subpaths, FillRule::EvenOdd, Pose::default());
        }
        for spot in self.spots(indices) {
            self.swap_as_one(&spot);
        }
    }

    /// Small things that each give way to another in their own place, as a list's bullets do, or else all the units.
    fn spots(&self, indices: &UnitIndices) -> Vec<UnitIndices> {
        let mut spots: Vec<(Rect, UnitIndices)> = Vec::new();
        for side in [0, 1].into_iter().filter(|_| self.scene.is_icon) {
            for &index in &indices[side] {
                let (mut bounds, mut own) = (self.scene.units[side][index].bounds(), UnitIndices::default());
                own[side].push(index);
                while let Some(place) = spots.iter().position(|(other, _)| other.overlaps(bounds)) {
                    let (other, [from, to]) = spots.swap_remove(place);
                    bounds = bounds.union(other);
                    own[0].extend(from);
                    own[1].extend(to);
                }
                spots.push((bounds, own));
            }
        }
        let is_spot = |(bounds, own): &(Rect, UnitIndices)| {
            bounds.size().max_side() < MAX_SPOT * self.scene.size && own.iter().all(|it| !it.is_empty())
        };
        if spots.len() > 1 && spots.iter().all(is_spot) {
            spots.into_iter().map(|(_, own)| own).collect()
        } else {
            vec![indices.clone()]
        }
    }

    fn swap_as_one(&mut self, indices: &UnitIndices) {
        for (side, indices) in indices.iter().enumerate() {
            let Some(bounds) = self.scene.bounds(side, indices) else { continue };
            let mut pieces: Vec<(Piece, usize)> = Vec::new();
            let mut before = None;
            for index in self.as_in_file(side, indices) {
                let unit = &self.scene.units[side][index];
                let (mut piece, is_next) = (still_piece(unit), self.scene.is_icon || before == index.checked_sub(1));
                before = Some(index);
                // As separate paths, lines that cross would be darker there while they fade.
                match pieces.last_mut() {
                    Some((last, _)) if is_next && unit.is_opaque() && last.is_painted_like(&piece) => {
                        last.outline.append(&mut piece.outline);
                    }
                    _ => pieces.push((piece, index)),
                }
            }
            for (mut piece, index) in pieces {
                piece.pose.pivot = [bounds.center(); 2];
                piece.scale = Ramp::for_side(side, SCALE);
                piece.opacity = piece.opacity.times(&Ramp::for_side(side, OPACITY));
                self.add_to_side(piece, side, index);
            }
        }
    }
}
