//! Writing geometry as text.

use std::fmt::Write as _;

use kurbo::{BezPath, PathEl, Point, Rect};

use crate::text::number::round_to;

/// Three decimals suit a 16-unit icon; smaller artwork needs more.
pub fn decimals_for(size: f64) -> usize {
    (4.0 - size.log10()).ceil().clamp(3.0, 12.0) as usize
}

/// In the one spelling that react-spring, browsers and Android all read alike.
pub fn path_data(path: &BezPath, decimals: usize) -> String {
    let (mut text, scale) = (String::new(), 10u64.pow(decimals as u32));
    for element in path {
        let (letter, points): (char, &[Point]) = match element {
            PathEl::MoveTo(a) => ('M', &[a]),
            PathEl::LineTo(a) => ('L', &[a]),
            PathEl::QuadTo(a, b) => ('Q', &[a, b]),
            PathEl::CurveTo(a, b, c) => ('C', &[a, b, c]),
            PathEl::ClosePath => ('Z', &[]),
        };
        text.extend([letter, ' ']);
        for value in points.iter().flat_map(|point| [point.x, point.y]) {
            // Whole numbers print several times faster than floats, and never as -0.
            let units = (value.abs() * scale as f64 + 0.5) as u64;
            let sign = if value < 0.0 && units > 0 { "-" } else { "" };
            let _ = write!(text, "{sign}{}.{:0width$} ", units / scale, units % scale, width = decimals);
        }
    }
    text.pop();
    text
}

pub fn view_box(rect: Rect) -> String {
    [rect.x0, rect.y0, rect.width(), rect.height()].map(|value| round_to(value, 6).to_string()).join(" ")
}
