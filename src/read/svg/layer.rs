//! One fill or one stroke of a drawing, with its paint.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Stroke};

use crate::geometry::path_data::{self, Command};
use crate::geometry::region::Region;
use crate::picture::{Gradient, Ink};

/// One path as its author wrote it.
#[derive(Clone, Debug)]
pub struct Element {
    pub commands: Arc<[Command]>,
    pub transform: Affine,
}

impl Element {
    pub fn outline(&self) -> BezPath {
        self.transform * path_data::outline(&self.commands)
    }

    pub fn has_commands_of(&self, other: &Self) -> bool {
        self.commands.iter().map(Command::kind).eq(other.commands.iter().map(Command::kind))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Brush {
    /// `currentColor`: that of the text around it.
    Current,
    Solid([u8; 3]),
    Gradient(Gradient),
}

impl Brush {
    pub fn transformed(&self, transform: Affine) -> Self {
        match self {
            Self::Gradient(gradient) => {
                Self::Gradient(Gradient { transform: transform * gradient.transform, ..gradient.clone() })
            }
            other => other.clone(),
        }
    }

    /// The one colour that stands for it, if it has any of its own.
    pub fn average(&self) -> Option<[u8; 3]> {
        match self {
            Self::Current => None,
            Self::Solid(rgb) => Some(*rgb),
            Self::Gradient(gradient) => Some(gradient.average()),
        }
    }

    pub fn is_opaque(&self) -> bool {
        !matches!(self, Self::Gradient(gradient) if gradient.stops.iter().any(|(_, rgba)| rgba[3] < u8::MAX))
    }
}

/// A see-through group, whose layers hide each other before the whole is faded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OpacityGroup {
    pub id: usize,
    pub opacity: f64,
}

#[derive(Clone, Debug)]
pub struct Layer {
    /// The names of the groups around it from the outermost in, and then its own.
    pub names: Vec<Arc<str>>,
    pub element: Element,
    pub ink: Ink,
    pub brush: Brush,
    /// Multiplied by the opacity of every group around it.
    pub opacity: f64,
    /// The clips and masks that it shows through.
    pub stencils: Vec<Arc<Region>>,
    pub opacity_group: Option<OpacityGroup>,
}

impl Layer {
    pub fn new(element: Element, ink: Ink, brush: Brush) -> Self {
        Self { names: Vec::new(), element, ink, brush, opacity: 1.0, stencils: Vec::new(), opacity_group: None }
    }

    /// What it covers before any stencil.
    pub fn region(&self) -> Region {
        match &self.ink {
            Ink::Fill(rule) => Region::Fill(self.element.outline(), *rule),
            Ink::Stroke(style) => {
                Region::Stroke(path_data::outline(&self.element.commands), style.clone(), self.element.transform)
            }
        }
    }

    pub fn visible_region(&self) -> Region {
        let through = |region: Region, stencil: &Arc<Region>| region.within((**stencil).clone());
        self.stencils.iter().fold(self.region(), through)
    }

    /// Its stroke after the element's transform, if that is still an even, unbroken line.
    pub fn even_stroke(&self) -> Option<Stroke> {
        let Ink::Stroke(style) = &self.ink else { return None };
        let [a, b, c, d, ..] = self.element.transform.as_coeffs();
        let is_uniform = (a.hypot(b) - c.hypot(d)).abs() + (a * c + b * d).abs().sqrt() < 0.02 * a.hypot(b);
        (is_uniform && style.dash_pattern.is_empty())
            .then(|| Stroke { width: style.width * a.hypot(b), ..style.clone() })
    }
}
