//! Whether a blend dwindles on its way, as a chevron does whose ends swap places.

use kurbo::Point;

use super::part::{FlatPart, Part};
use crate::geometry::contour::mean;
use crate::geometry::{FillRule, scanline};

/// The area and the radius halfway, as shares of what the two ends would lead one to expect.
const MIN_AREA: f64 = 0.45;
const MIN_RADIUS: f64 = 0.4;

/// Whether any line shrinks towards a dot halfway.
pub fn of_lines(parts: &[Part]) -> bool {
    let radius = |points: &[Point]| {
        let centre = mean(points);
        (points.iter().map(|point| (*point - centre).hypot2()).sum::<f64>() / points.len() as f64).sqrt()
    };
    parts.iter().filter(|part| !part.is_spare()).any(|part| {
        let flat = FlatPart(part.points());
        let [from, middle, to] = [0.0, 0.5, 1.0].map(|t| radius(&flat.at(t)));
        middle < MIN_RADIUS * from.min(to)
    })
}

pub fn of_fills(parts: &[Part], rule: FillRule) -> bool {
    let flats: Vec<_> = parts.iter().map(Part::flattened).collect();
    let area = |t: f64| {
        let polygons: Vec<_> = flats.iter().map(|flat| flat.at(t)).collect();
        scanline::area(&polygons, 32, |winding| rule.fills(winding))
    };
    area(0.5) < MIN_AREA * (area(0.0) * area(1.0)).sqrt()
}
