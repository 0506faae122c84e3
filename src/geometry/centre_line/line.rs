//! A line that was found in an outline.

use kurbo::{Affine, Stroke};

use crate::geometry::contour::Contour;
use crate::geometry::region::Region;

#[derive(Clone, Debug)]
pub struct Line {
    pub contour: Contour,
    pub pen: Stroke,
}

impl Line {
    pub fn region(&self) -> Region {
        Region::Stroke(self.contour.path(), self.pen.clone(), Affine::IDENTITY)
    }
}
