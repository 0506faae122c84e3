//! The outline of a stroke, right even for a loop that is narrower than its pen, which is how some icons draw a dot.
//!
//! kurbo, and so vello, turns such a loop's inner edge inside out, and that makes a hole.

use kurbo::{BezPath, Cap, Join, PathEl, Shape as _, Stroke, StrokeOpts};

fn is_tight_loop(subpath: &[PathEl], stroke: &Stroke) -> bool {
    subpath.last() == Some(&PathEl::ClosePath)
        && stroke.dash_pattern.is_empty()
        && subpath.bounding_box().size().min_side() < stroke.width
}

pub fn has_tight_loop(path: &BezPath, stroke: &Stroke) -> bool {
    path.subpaths().any(|subpath| is_tight_loop(subpath, stroke))
}

/// To be filled by the non-zero rule.
pub fn outline(path: &BezPath, stroke: &Stroke, tolerance: f64) -> BezPath {
    let (options, mut outline) = (StrokeOpts::default(), BezPath::new());
    for subpath in path.subpaths() {
        let is_tight = is_tight_loop(subpath, stroke);
        let is_dot = || (f64::EPSILON..0.1 * stroke.width).contains(&subpath.bounding_box().size().max_side());
        // In a mere dot, the joins can turn the outer edge over too.
        if is_tight && stroke.join == Join::Round && is_dot() {
            let pen = stroke.clone().with_caps(Cap::Round);
            for segment in subpath.path_segments(tolerance) {
                outline.extend(kurbo::stroke(segment.path_elements(tolerance), &pen, &options, tolerance));
            }
        } else {
            let edges = kurbo::stroke(subpath.iter().copied(), stroke, &options, tolerance);
            let outer = edges.subpaths().max_by(|a, b| a.area().abs().total_cmp(&b.area().abs())).filter(|_| is_tight);
            outline.extend(outer.unwrap_or(edges.elements()).iter().copied());
        }
    }
    outline
}
