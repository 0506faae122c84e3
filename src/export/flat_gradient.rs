//! Gradients for Android and Lottie, where a gradient has no transform of its own.

use kurbo::{Affine, Point, Vec2};

use crate::picture::{Gradient, Sweep};
use crate::warning::{Code, Warning};

/// A gradient with its transform worked into its points.
pub struct FlatGradient {
    /// A linear gradient's ends, or a radial one's centre and a point on its rim.
    pub ends: [Point; 2],
    /// Only a radial gradient has one.
    pub focus: Option<Point>,
    /// An ellipse is a circle in a group that is scaled so and then turned by so many degrees.
    pub squash: Option<(Vec2, f64)>,
}

impl FlatGradient {
    /// Only a fill may be squashed, as a stroke's width would be too.
    pub fn of(gradient: &Gradient, may_squash: bool) -> Self {
        let transform = gradient.transform;
        match gradient.sweep {
            Sweep::Linear([start, end]) => {
                // Under a skew, the bands are no longer square to the line between the ends.
                let across = (transform * (start + (end - start).turn_90()) - transform * start).turn_90();
                let along = across * (across.dot(transform * end - transform * start) / across.hypot2().max(1e-300));
                Self { ends: [transform * start, transform * start + along], focus: None, squash: None }
            }
            Sweep::Radial { centre, radius, focus, .. } => {
                let (radii, radians) = kurbo::Ellipse::from_affine(transform).radii_and_rotation();
                let is_squashed = may_squash && is_oval(gradient);
                let squash = is_squashed.then(|| (Vec2::new(1.0, radii.y / radii.x), radians.to_degrees()));
                let mut flat = Self { ends: [Point::ZERO; 2], focus: None, squash };
                let place = flat.unsquash() * transform;
                let scale = if is_squashed { radii.x } else { (radii.x * radii.y).sqrt() };
                flat.ends = [place * centre, place * centre + (radius * scale, 0.0)];
                flat.focus = Some(place * focus);
                flat
            }
        }
    }

    /// What the path needs, to come out right inside the squashed group.
    pub fn unsquash(&self) -> Affine {
        let squashed = |(scale, degrees): (Vec2, f64)| {
            Affine::rotate(degrees.to_radians()) * Affine::scale_non_uniform(scale.x, scale.y)
        };
        self.squash.map_or(Affine::IDENTITY, |squash| squashed(squash).inverse())
    }
}

pub fn is_oval(gradient: &Gradient) -> bool {
    let radii = kurbo::Ellipse::from_affine(gradient.transform).radii();
    matches!(gradient.sweep, Sweep::Radial { .. }) && (0.001..0.98).contains(&(radii.y / radii.x))
}

/// Says once that a target cannot carry something.
pub fn cannot_carry(warnings: &mut Vec<Warning>, message: &str) {
    let warning = Warning::new(Code::NotExported, message);
    if !warnings.contains(&warning) {
        warnings.push(warning);
    }
}
