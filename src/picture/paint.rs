//! What a shape is painted with.

use std::sync::Arc;

use kurbo::{Affine, Point, Stroke};

use super::bitmap::Bitmap;
use crate::geometry::FillRule;

/// What a gradient does beyond its last stop, as in SVG's `spreadMethod`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spread {
    Pad,
    Reflect,
    Repeat,
}

/// A gradient's geometry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sweep {
    Linear([Point; 2]),
    Radial { centre: Point, radius: f64, focus: Point, focal_radius: f64 },
}

impl Sweep {
    /// Points that fix it, whatever transform it is under.
    pub fn control_points(self) -> [Point; 4] {
        match self {
            Self::Linear([start, end]) => [start, end, start + (end - start).turn_90(), start],
            Self::Radial { centre, radius, focus, .. } => {
                [centre, centre + (radius, 0.0), centre + (0.0, radius), focus]
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Gradient {
    pub sweep: Sweep,
    /// From the sweep's coordinates to those of the path that it paints.
    pub transform: Affine,
    pub spread: Spread,
    /// Each an offset, and sRGB with alpha.
    pub stops: Arc<[(f64, [u8; 4])]>,
}

/// Whether a shape is filled or stroked, and how.
#[derive(Clone, Debug, PartialEq)]
pub enum Ink {
    Fill(FillRule),
    /// In the shape's own units, before its transform.
    Stroke(Stroke),
}

#[derive(Clone, Debug)]
pub struct ImagePaint {
    pub bitmap: Arc<Bitmap>,
    /// From the unit square, which the image fills, to the coordinates of the path that it paints.
    pub transform: Affine,
    /// Otherwise its edge pixels go on for ever.
    pub repeats: bool,
}

#[derive(Clone, Debug)]
pub enum Paint {
    /// sRGB.
    Solid([u8; 3]),
    Gradient(Gradient),
    Image(ImagePaint),
}

impl Paint {
    /// From its own coordinates to those of the path that it paints.
    pub fn transform(&self) -> Affine {
        match self {
            Self::Solid(_) => Affine::IDENTITY,
            Self::Gradient(Gradient { transform, .. }) | Self::Image(ImagePaint { transform, .. }) => *transform,
        }
    }

    pub fn with_transform(&self, transform: Affine) -> Self {
        match self {
            Self::Solid(rgb) => Self::Solid(*rgb),
            Self::Gradient(gradient) => Self::Gradient(Gradient { transform, ..gradient.clone() }),
            Self::Image(image) => Self::Image(ImagePaint { transform, ..image.clone() }),
        }
    }

    pub fn is_opaque(&self) -> bool {
        match self {
            Self::Solid(_) => true,
            Self::Gradient(gradient) => gradient.stops.iter().all(|(_, rgba)| rgba[3] == u8::MAX),
            Self::Image(image) => image.bitmap.is_opaque(),
        }
    }

    /// The one colour that stands for it.
    pub fn average(&self) -> [u8; 3] {
        match self {
            Self::Solid(rgb) => *rgb,
            Self::Gradient(gradient) => gradient.average(),
            Self::Image(_) => [0x99; 3],
        }
    }
}

impl Gradient {
    pub fn average(&self) -> [u8; 3] {
        let sum = |channel: usize| self.stops.iter().map(|(_, rgba)| usize::from(rgba[channel])).sum::<usize>();
        [0, 1, 2].map(|channel| (sum(channel) / self.stops.len().max(1)) as u8)
    }

    /// The same gradient from (0, 0) to (1, 0), or in the unit circle, so that its transform alone says where it lies.
    pub fn in_unit_space(&self) -> Self {
        let (sweep, place) = match self.sweep {
            Sweep::Linear([start, end]) => {
                let along = end - start;
                let place = Affine::new([along.x, along.y, -along.y, along.x, start.x, start.y]);
                (Sweep::Linear([Point::ZERO, Point::new(1.0, 0.0)]), place)
            }
            Sweep::Radial { centre, radius, focus, focal_radius } => {
                let (focus, focal_radius) = (((focus - centre) / radius).to_point(), focal_radius / radius);
                let sweep = Sweep::Radial { centre: Point::ZERO, radius: 1.0, focus, focal_radius };
                (sweep, Affine::scale(radius).then_translate(centre.to_vec2()))
            }
        };
        if place.determinant() == 0.0 {
            return self.clone();
        }
        Self { sweep, transform: self.transform * place, ..self.clone() }
    }
}

/// One fill or one stroke.
#[derive(Clone, Debug)]
pub struct Coat {
    pub ink: Ink,
    pub paint: Paint,
    pub opacity: f64,
}

impl Coat {
    pub fn fill(paint: Paint) -> Self {
        Self { ink: Ink::Fill(FillRule::NonZero), paint, opacity: 1.0 }
    }

    pub fn is_fill(&self) -> bool {
        matches!(self.ink, Ink::Fill(_))
    }

    pub fn is_opaque(&self) -> bool {
        self.opacity > 0.995 && self.paint.is_opaque()
    }

    /// 0 for a fill.
    pub fn width(&self) -> f64 {
        if let Ink::Stroke(stroke) = &self.ink { stroke.width } else { 0.0 }
    }
}
