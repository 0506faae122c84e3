//! Areas by winding number, integrated along scan lines. Linear in the number of edges, unlike testing for crossings.

use kurbo::{Point, Rect};

use super::contour::to_segment;

pub fn bounds<'a>(points: impl IntoIterator<Item = &'a Point>) -> Rect {
    let empty = Rect::new(f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);
    points.into_iter().fold(empty, |rect, point| rect.union_pt(*point))
}

/// A stretch of one scan line.
#[derive(Clone, Copy)]
pub struct Span {
    pub y: f64,
    pub left: f64,
    pub right: f64,
    /// +1 inside a solid.
    pub winding: i32,
    pub area: f64,
}

/// Visits every stretch between two edges on `lines` scan lines across `window`, cut to it.
pub fn spans<P: AsRef<[Point]>>(polygons: &[P], window: Rect, lines: usize, mut visit: impl FnMut(Span)) {
    let step = window.height() / lines as f64;
    if !step.is_normal() || step < 0.0 {
        return;
    }
    // The first line at or below a point. Truncation stands in for `ceil`, which is a library call on plain x86-64.
    let line_of = |point: &Point| ((point.y - window.y0) / step + 0.5).clamp(0.0, lines as f64) as usize;
    let mut crossings: Vec<(usize, f64, i32)> = Vec::with_capacity(8 * lines);
    for polygon in polygons.iter().map(AsRef::as_ref) {
        let Some(mut before) = polygon.last().map(|point| (point, line_of(point))) else { continue };
        for b in polygon {
            let ((a, from), to) = (before, line_of(b));
            for line in from.min(to)..from.max(to) {
                let y = window.y0 + (line as f64 + 0.5) * step;
                crossings.push((line, a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), if to < from { 1 } else { -1 }));
            }
            before = (b, to);
        }
    }
    crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let mut winding = 0;
    for [(line, left, turn), (next_line, right, _)] in crossings.array_windows().copied() {
        winding += turn;
        let (left, right) = (left.max(window.x0), right.min(window.x1));
        if line == next_line && left < right {
            visit(Span {
                y: window.y0 + (line as f64 + 0.5) * step,
                left,
                right,
                winding,
                area: (right - left) * step,
            });
        }
    }
}

/// The area within `window` whose winding number passes `counts`.
pub fn area_within<P: AsRef<[Point]>>(polygons: &[P], window: Rect, lines: usize, counts: impl Fn(i32) -> bool) -> f64 {
    let mut area = 0.0;
    spans(polygons, window, lines, |span| area += if counts(span.winding) { span.area } else { 0.0 });
    area
}

pub fn area<P: AsRef<[Point]>>(polygons: &[P], lines: usize, counts: impl Fn(i32) -> bool) -> f64 {
    area_within(polygons, bounds(polygons.iter().flat_map(AsRef::as_ref)), lines, counts)
}

/// Points well inside what the polygons fill, each with roughly its distance from the edge.
pub fn inner_points<P: AsRef<[Point]>>(polygons: &[P]) -> Vec<(Point, f64)> {
    const LINES: usize = 24;
    const MAX_POINTS: usize = 160;
    let points = || polygons.iter().flat_map(AsRef::as_ref);
    let window = bounds(points());
    let mut candidates = Vec::new();
    spans(polygons, window, LINES, |span| {
        let count = if span.winding > 0 { ((span.right - span.left) / window.width() * 5.0) as usize + 1 } else { 0 };
        candidates.extend(
            (0..count)
                .map(|n| Point::new(span.left + (span.right - span.left) * (n as f64 + 0.5) / count as f64, span.y)),
        );
    });
    // A very detailed outline is thinned out first.
    let stride = points().count().div_ceil(600);
    let edges: Vec<[Point; 2]> = (polygons.iter().map(AsRef::as_ref))
        .flat_map(|polygon| (0..polygon.len()).map(move |index| [polygon[index], polygon[(index + 1) % polygon.len()]]))
        .step_by(stride.max(1))
        .collect();
    let depth = |point: Point| edges.iter().map(|edge| to_segment(point, *edge).0).fold(f64::INFINITY, f64::min).sqrt();
    candidates
        .iter()
        .step_by(candidates.len().div_ceil(MAX_POINTS).max(1))
        .map(|point| (*point, depth(*point)))
        .collect()
}

/// Whether `point` is inside the polygons, by the even-odd rule.
pub fn contains<P: AsRef<[Point]>>(polygons: &[P], point: Point) -> bool {
    let mut is_inside = false;
    for polygon in polygons.iter().map(AsRef::as_ref) {
        for (a, b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            is_inside ^=
                (a.y <= point.y) != (b.y <= point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y);
        }
    }
    is_inside
}
