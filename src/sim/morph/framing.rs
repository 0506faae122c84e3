//! Bringing two shapes into one viewBox.

use kurbo::{Affine, Rect};

use crate::read::svg::Shape;
use crate::text::number::significant;
use crate::warning::{Code, Warning};

#[derive(Clone, Copy)]
pub struct Framing {
    /// From each shape's coordinates to the shared ones.
    pub transforms: [Affine; 2],
    pub view_box: Rect,
    /// The longer side of all that is drawn.
    pub size: f64,
}

/// The transform that centres `inner` in `outer` at the largest size that fits.
fn fitting(inner: Rect, outer: Rect) -> Affine {
    let scale = (outer.width() / inner.width()).min(outer.height() / inner.height());
    Affine::translate(outer.center().to_vec2()) * Affine::scale(scale) * Affine::translate(-inner.center().to_vec2())
}

impl Framing {
    /// With `fits`, a second shape with another viewBox is fitted to the first's.
    pub fn of(shapes: [&Shape; 2], fits: bool) -> Self {
        let fit = match shapes.map(|shape| shape.view_box) {
            [Some(outer), Some(inner)] if fits && outer != inner => fitting(inner, outer),
            _ => Affine::IDENTITY,
        };
        let transforms = [Affine::IDENTITY, fit];
        let bounds = shapes.map(|shape| shape.region.bounds().unwrap_or_default());
        let frame = |side: usize| shapes[side].view_box.unwrap_or(bounds[side].expand());
        let view_box = match shapes[0].view_box {
            Some(own) if fits && shapes[1].view_box.is_some() => own,
            _ => frame(0).union(frame(1)),
        };
        let size = bounds[0].union(fit.transform_rect_bbox(bounds[1])).size().max_side().max(1e-9);
        Self { transforms, view_box, size }
    }

    /// Each shape's own warnings, saying which shape they are about, and one if the second was scaled.
    pub fn warnings(&self, shapes: [&Shape; 2], of: impl Fn(&Shape) -> Vec<Warning>) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for (shape, name) in shapes.into_iter().zip(["First shape", "Second shape"]) {
            warnings.extend(of(shape).into_iter().map(|warning| warning.about(name)));
        }
        let percent = significant(100.0 * self.transforms[1].determinant().sqrt(), 3);
        if percent != 100.0 {
            let message = format!(
                "The second shape is scaled to {percent}% to fit the first one's viewBox. To keep its size, turn off Fit \
                 (`--no-fit`)."
            );
            warnings.push(Warning::new(Code::ScaledToFit, message));
        }
        warnings
    }
}
