//! A box with round corners, and telling one from its outline.

use std::f64::consts::{FRAC_PI_4, SQRT_2};

use kurbo::{Affine, BezPath, ParamCurve, PathEl, Point, Rect, Shape, Vec2};

/// How far a cubic's handles reach, in radii, to make a quarter circle.
const HANDLE: f64 = 0.552_284_749_8;
/// How far an outline may stray, in radii. Smoothed corners, as on iOS, stray by up to 3%.
const CORNER_TOLERANCE: f64 = 0.035;
const MAX_ELEMENTS: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RoundedBox {
    pub rect: Rect,
    /// Clockwise from the top left.
    pub radii: [f64; 4],
}

impl RoundedBox {
    /// Radii that do not fit shrink together, as in CSS.
    pub fn new(rect: Rect, radii: [f64; 4]) -> Self {
        let radii = radii.map(|radius| radius.max(0.0));
        let mut share = 1.0_f64;
        for (corner, side) in [rect.width(), rect.height(), rect.width(), rect.height()].into_iter().enumerate() {
            let both = radii[corner] + radii[(corner + 1) % 4];
            if both > side && both > 0.0 {
                share = share.min(side.max(0.0) / both);
            }
        }
        Self { rect, radii: radii.map(|radius| radius * share) }
    }

    pub fn sharp(rect: Rect) -> Self {
        Self { rect, radii: [0.0; 4] }
    }

    pub fn max_radius(&self) -> f64 {
        self.radii.into_iter().fold(0.0, f64::max)
    }

    pub fn has_even_corners(&self) -> bool {
        self.radii.iter().all(|radius| self.max_radius() - radius < 0.25)
    }

    /// Larger by `amount` on each side, with the same radii.
    pub fn spread(&self, amount: f64) -> Self {
        let size = (self.rect.size().to_vec2() + Vec2::splat(2.0 * amount)).to_size();
        Self::new(Rect::from_center_size(self.rect.center(), size.max(kurbo::Size::ZERO)), self.radii)
    }

    /// Always four lines and four curves, so that two boxes can be blended point by point.
    pub fn path(&self) -> BezPath {
        let Rect { x0, y0, x1, y1 } = self.rect;
        let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from);
        let (mut path, mut heading) = (BezPath::with_capacity(10), Vec2::new(1.0, 0.0));
        path.move_to(corners[0] + heading * self.radii[0]);
        for index in [1, 2, 3, 0] {
            let (corner, radius, next) = (corners[index], self.radii[index], heading.turn_90());
            let inset = radius * (1.0 - HANDLE);
            path.line_to(corner - heading * radius);
            path.curve_to(corner - heading * inset, corner + next * inset, corner + next * radius);
            heading = next;
        }
        path.close_path();
        path
    }

    /// Negative inside.
    pub fn distance_to(&self, point: Point) -> f64 {
        let (offset, half) = (point - self.rect.center(), self.rect.size() / 2.0);
        // A corner may reach past the middle, so each is asked, and not only the nearest.
        let from_corner = |(radius, (across, down)): (&f64, (f64, f64))| {
            let (x, y) = (across * offset.x - half.width + radius, down * offset.y - half.height + radius);
            x.max(0.0).hypot(y.max(0.0)) + x.max(y).min(0.0) - radius
        };
        let corners = self.radii.iter().zip([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]);
        corners.map(from_corner).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The upright box that `path` goes round, if it is one. A circle is a box too.
    pub fn of_path(path: &BezPath) -> Option<Self> {
        let elements = path.elements();
        let subpaths = elements.iter().filter(|element| matches!(element, PathEl::MoveTo(_))).count();
        let is_closed = path.segments().last()?.end().distance(path.segments().next()?.start()) < 1e-2 && subpaths == 1;
        if !is_closed || elements.len() > MAX_ELEMENTS {
            return None;
        }
        // A corner's radius shows in how far the outline stops short of it along the diagonal.
        let (rect, turn) = (path.bounding_box(), Affine::rotate(FRAC_PI_4));
        let (sharp, round) = (turn.transform_rect_bbox(rect), (turn * path).bounding_box());
        let gaps = [round.y0 - sharp.y0, sharp.x1 - round.x1, sharp.y1 - round.y1, round.x0 - sharp.x0];
        let found = Self::new(rect, gaps.map(|gap| if gap < 1e-3 { 0.0 } else { gap / (SQRT_2 - 1.0) }));

        let tolerance = CORNER_TOLERANCE * found.max_radius() + 2e-3 * rect.size().min_side();
        let samples = path.segments().flat_map(|segment| [0.0, 0.25, 0.5, 0.75].map(|t| segment.eval(t)));
        let strays = samples.into_iter().any(|point| found.distance_to(point).abs() > tolerance);
        let goes_round = (path.area().abs() / found.path().area().abs() - 1.0).abs() < 0.03;
        (goes_round && !strays).then_some(found)
    }
}

#[cfg(test)]
mod tests {
    use kurbo::{Circle, Ellipse, RoundedRect};

    use super::*;

    #[test]
    fn a_box_is_told_from_its_outline_with_each_radius() {
        let path = RoundedRect::new(10.0, 20.0, 210.0, 100.0, (24.0, 8.0, 0.0, 40.0)).to_path(1e-4);
        let found = RoundedBox::of_path(&path).unwrap();
        assert!((found.rect.area() - 16_000.0).abs() < 1e-3);
        for (radius, expected) in found.radii.into_iter().zip([24.0, 8.0, 0.0, 40.0]) {
            assert!((radius - expected).abs() < 0.02, "{found:?}");
        }
        let circle = RoundedBox::of_path(&Circle::new((5.0, 5.0), 12.0).to_path(1e-3)).unwrap();
        assert!(circle.radii.iter().all(|radius| (radius - 12.0).abs() < 0.02));
    }

    #[test]
    fn other_shapes_are_not_boxes() {
        let written = ["M0 0H10L5 8Z", "M5 0L10 5L5 10L0 5Z", "M0 0H10V10H0", "M0 0H10V10H0ZM2 2H8V8H2Z", "M0 0H9Z"];
        for path in written.map(|data| BezPath::from_svg(data).unwrap()) {
            assert_eq!(RoundedBox::of_path(&path), None, "{}", path.to_svg());
        }
        assert_eq!(RoundedBox::of_path(&Ellipse::new((0.0, 0.0), (30.0, 10.0), 0.0).to_path(0.01)), None);
    }
}
