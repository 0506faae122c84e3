//! Where a piece is and how it is turned.

use kurbo::{Affine, Point};

use super::cloud::Similarity;

/// A piece's rigid motion: a turn about a pivot, which goes in a straight line. Both carry on in overshoot.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    pub pivot: [Point; 2],
    /// Clockwise.
    pub degrees: f64,
}

impl Pose {
    pub(super) fn of(turn: Similarity) -> Self {
        if turn.is_mirrored {
            return Self::default();
        }
        Self { pivot: [turn.from, turn.to], degrees: turn.radians.to_degrees() }
    }

    pub fn shifts(&self) -> bool {
        self.pivot[0].distance(self.pivot[1]) > 1e-6
    }

    pub fn pivot_at(&self, progress: f64) -> Point {
        self.pivot[0].lerp(self.pivot[1], progress)
    }

    pub(super) fn at(&self, progress: f64, scale: f64) -> Affine {
        Affine::translate(self.pivot_at(progress).to_vec2())
            * Affine::rotate((self.degrees * progress).to_radians())
            * Affine::scale(scale)
            * Affine::translate(-self.pivot[0].to_vec2())
    }
}
