//! A shape to morph.

use kurbo::{Affine, BezPath, Cap, Join, Rect, Stroke};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::layer::{Element, Layer};
use crate::geometry::contour::Contour;
use crate::geometry::region::Region;
use crate::geometry::scanline;
use crate::warning::Warning;

/// How bare path data is drawn; an SVG says for itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Drawing {
    #[default]
    NonZero,
    EvenOdd,
    Stroke,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub width: f64,
    pub cap: Cap,
    pub join: Join,
}

impl Pen {
    /// For a line that came with no stroke of its own: the weight of the common 24-unit icon sets.
    pub fn for_size(size: f64) -> Self {
        Self { width: crate::text::number::significant(size / 10.0, 1), cap: Cap::Round, join: Join::Round }
    }

    pub fn stroke(self) -> Stroke {
        Stroke::new(self.width).with_caps(self.cap).with_join(self.join)
    }
}

#[derive(Clone, Debug)]
pub struct Shape {
    /// The path data that is judged as written.
    pub written: String,
    /// `None` for bare path data, and for markup with no size.
    pub view_box: Option<Rect>,
    pub is_markup: bool,
    /// sRGB, if it names one.
    pub colour: Option<[u8; 3]>,
    /// What was left out of it.
    pub warnings: Vec<Warning>,
    /// What more is lost when it is made one path.
    pub flattening: Vec<Warning>,
    /// From the bottom up.
    pub layers: Vec<Layer>,
    pub elements: Vec<Element>,
    pub region: Region,
    /// Set if it is nothing but strokes of one kind.
    pub pen: Option<Pen>,
}

impl Shape {
    pub const MAX_BYTES: usize = 4 << 20;

    pub fn element_count(&self) -> usize {
        self.elements.len()
    }

    /// Bare path data with no `Z`, which may as well be meant as a line.
    pub fn is_bare_and_open(&self) -> bool {
        !self.is_markup && self.elements[0].commands.iter().all(|command| command.kind() != 'Z')
    }

    pub fn contours(&self, transform: Affine) -> Vec<Contour> {
        self.elements.iter().flat_map(|element| Contour::all_in(&(transform * element.outline()), false)).collect()
    }
}

/// Whether filling it would show anything.
pub(super) fn has_area(path: &BezPath) -> bool {
    let polygons: Vec<_> = Contour::all_in(path, false).iter().map(Contour::polygon).collect();
    let is_flat = |polygon: &Vec<_>| {
        scanline::area(&[polygon], 16, |winding| winding != 0)
            <= 1e-9 * scanline::bounds(polygon).size().max_side().powi(2)
    };
    !polygons.iter().all(is_flat)
}
