//! Units of the two shapes that belong together.

use super::cloud::{Cloud, Similarity};
use super::stretch::Shared;
use super::unit::Unit;

/// Indices into each shape's units.
pub type UnitIndices = [Vec<usize>; 2];

/// How the linked units of the two shapes are related.
pub enum Relation {
    /// The second is the first after this transform, which may be the identity.
    Copy(Similarity),
    /// Different shapes, and the turn to take out before blending them.
    Similar(Similarity),
    /// Lines that run together for a while.
    Stretches(Vec<Shared>),
    /// Solids whose outlines run together for a while.
    Overlap,
    /// It is in one shape only.
    Spare,
}

pub struct Link {
    pub indices: UnitIndices,
    pub relation: Relation,
}

/// Both shapes' units, which all the planning of one morph refers to.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub units: &'a [Vec<Unit>; 2],
    /// The longer side of all that is drawn.
    pub size: f64,
}

impl<'a> Scene<'a> {
    pub fn pair(&self, [a, b]: [usize; 2]) -> [&'a Unit; 2] {
        [&self.units[0][a], &self.units[1][b]]
    }

    pub fn cloud(&self, side: usize, indices: &[usize]) -> Cloud {
        let contours: Vec<_> = indices.iter().flat_map(|index| self.units[side][*index].body.contours()).collect();
        Cloud::of(&contours, self.size)
    }

    pub fn clouds(&self, indices: &UnitIndices) -> [Cloud; 2] {
        [0, 1].map(|side| self.cloud(side, &indices[side]))
    }
}
