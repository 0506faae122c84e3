//! The lines that a solid was stroked from, where it has an even width.
//!
//! Ribbons are found between edges that face each other at one width. They are joined across corners and crossings, and
//! their loose ends run on to a cap or into another line.

mod boundary;
mod cut;
mod ends;
mod joints;
mod line;
mod ribbons;
#[cfg(test)]
mod tests;

use kurbo::{Cap, Join, Stroke};

use super::region::Solid;
use boundary::Boundary;
pub use cut::{cut_out, thick_parts};
pub use line::Line;

/// An outline with more segments is a drawing, and no icon.
const MAX_SEGMENTS: usize = 300;
/// The widest line, as a share of the whole drawing, and the shortest, in widths.
const MAX_WIDTH: f64 = 0.26;
const MIN_LENGTH: f64 = 1.0;

/// Longest first. `size` is that of the whole drawing.
pub fn lines_of(solid: &Solid, size: f64) -> Vec<Line> {
    if solid.contours().map(|contour| contour.segments.len()).sum::<usize>() > MAX_SEGMENTS {
        return Vec::new();
    }
    let boundary = Boundary::of(solid);
    let ribbons = ribbons::find(solid, &boundary, MAX_WIDTH * size);
    let threads = joints::join(&ribbons, &boundary);
    let mut lines = Vec::new();
    for (index, thread) in threads.iter().enumerate() {
        let others = threads.iter().enumerate().filter(|(other, _)| *other != index).map(|(_, other)| &other.contour);
        let (contour, cap) = ends::finish(thread, &others.collect::<Vec<_>>(), &boundary);
        let join = ends::join_of(&contour, thread.width, &boundary);
        // Where nothing shows which, the two go together as they do in most icons.
        let is_sharp = cap == Some(Cap::Butt) || join == Some(Join::Miter);
        let cap = cap.unwrap_or(if is_sharp { Cap::Butt } else { Cap::Round });
        let join = join.unwrap_or(if is_sharp { Join::Miter } else { Join::Round });
        let caps = if cap == Cap::Round { 0.0 } else { thread.width / 2.0 };
        if contour.length > MIN_LENGTH * thread.width + caps {
            let pen = Stroke::new(thread.width).with_caps(cap).with_join(join);
            lines.push(Line { contour, pen });
        }
    }
    lines.sort_by(|a, b| b.contour.length.total_cmp(&a.contour.length));
    lines
}
