//! Units of the two shapes that belong together.

use super::cloud::{Cloud, Similarity};
use super::stretch::Shared;
use super::unit::Unit;

/// Places among each shape's units.
pub type Places = [Vec<usize>; 2];

pub enum Bond {
    /// The second is the first after this, which may be nothing.
    Copy(Similarity),
    /// Different shapes, and the turn to take out before blending them.
    Likeness(Similarity),
    /// Lines that run together for a while.
    Stretches(Vec<Shared>),
    /// Solids whose outlines run together for a while.
    Overlap,
    /// It is in one shape only.
    Spare,
}

pub struct Link {
    pub places: Places,
    pub bond: Bond,
}

/// What all the planning of one morph refers to.
#[derive(Clone, Copy)]
pub struct Cast<'a> {
    pub units: &'a [Vec<Unit>; 2],
    /// The longer side of all that is drawn.
    pub size: f64,
}

impl<'a> Cast<'a> {
    pub fn pair(&self, [a, b]: [usize; 2]) -> [&'a Unit; 2] {
        [&self.units[0][a], &self.units[1][b]]
    }

    pub fn cloud(&self, side: usize, places: &[usize]) -> Cloud {
        let contours: Vec<_> = places.iter().flat_map(|place| self.units[side][*place].body.contours()).collect();
        Cloud::of(&contours, self.size)
    }

    pub fn clouds(&self, places: &Places) -> [Cloud; 2] {
        [0, 1].map(|side| self.cloud(side, &places[side]))
    }
}
