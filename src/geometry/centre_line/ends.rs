//! Where a centre line stops, and the caps and joins that it was drawn with.

use kurbo::{Cap, Join, Point};

use super::boundary::Boundary;
use super::ribbons::Ribbon;
use crate::geometry::contour::{Contour, Segment, to_segment};
use crate::geometry::threading::End;

/// In widths: the farthest that an end is from its cap, and from the line that it runs into.
const MAX_TO_CAP: f64 = 1.5;
const MAX_TO_LINE: f64 = 3.5;

/// How far the end has to go on to come closest to one of `others`, if it meets one within `reach`.
fn distance_to_line(end: End, others: &[Vec<Point>], reach: f64, width: f64) -> Option<f64> {
    let (mut best, mut least) = (None, 0.3 * width);
    for step in 0..(20.0 * reach / width) as u32 {
        let distance = f64::from(step) * width / 20.0;
        let point = end.point + end.direction * distance;
        let chords = others.iter().flat_map(|line| line.array_windows());
        let apart = chords.map(|chord| to_segment(point, *chord).0).fold(f64::MAX, f64::min).sqrt();
        if apart < least {
            (best, least) = (Some(distance), apart);
        } else if best.is_some() {
            break;
        }
    }
    best
}

/// How far the end goes on, and its cap unless it is buried.
fn extension(end: End, width: f64, others: &[Vec<Point>], boundary: &Boundary) -> (f64, Option<Cap>) {
    let ahead = |sideways: f64| {
        let origin = end.point + end.direction.turn_90() * sideways * width;
        boundary.exit(origin, end.direction).map_or(0.0, |(distance, _)| distance)
    };
    let middle = ahead(0.0);
    if let Some(distance) = distance_to_line(end, others, middle.min(MAX_TO_LINE * width), width) {
        return (distance, None);
    } else if middle > MAX_TO_CAP * width {
        return (width.min(middle - width), None);
    }
    // At 0.4 of a width from the middle, a round cap has fallen back by 0.2.
    let fallen = middle - f64::midpoint(ahead(0.4), ahead(-0.4));
    if fallen > 0.1 * width { (middle - width / 2.0, Some(Cap::Round)) } else { (middle, Some(Cap::Butt)) }
}

/// The line with its ends in their places, and its cap if either end shows one.
pub fn finish(thread: &Ribbon, others: &[&Contour], boundary: &Boundary) -> (Contour, Option<Cap>) {
    let Ribbon { contour, width } = thread;
    if contour.is_closed {
        return (contour.clone(), None);
    }
    let polyline = |line: &&Contour| line.samples((3.0 * line.length / width).clamp(2.0, 200.0) as usize);
    let others: Vec<Vec<Point>> = others.iter().map(polyline).collect();
    let found = End::both_of(contour).map(|end| extension(end, *width, &others, boundary));
    let cap = [Cap::Butt, Cap::Round].into_iter().find(|cap| found.iter().any(|(_, own)| *own == Some(*cap)));
    let lengths = found.map(|(length, own)| if own.is_some() && own != cap { length + width / 2.0 } else { length });
    let [from, to] = lengths.map(|length| (-length / contour.length).clamp(0.0, 0.45));
    (contour.between(from, 1.0 - to).extended(lengths.map(|length| length.max(0.0))), cap)
}

/// Whether its corners come to a point, if it has any.
pub fn join_of(line: &Contour, width: f64, boundary: &Boundary) -> Option<Join> {
    let (count, mut votes) = (line.segments.len(), Vec::new());
    for index in (usize::from(!line.is_closed)..count).filter(|index| line.is_corner(*index)) {
        let (before, after): (Segment, Segment) = (line.segments[(index + count - 1) % count], line.segments[index]);
        let [arriving, leaving] = [before.tangents()[1], after.tangents()[0]].map(kurbo::Vec2::normalize);
        let mitre = width / (arriving + leaving).length();
        let between = after.curve.p0 + (arriving - leaving).normalize() * f64::midpoint(width / 2.0, mitre);
        votes.push(boundary.depth(between) > 0.0);
    }
    let pointed = votes.iter().filter(|is_pointed| **is_pointed).count();
    (!votes.is_empty()).then_some(if 2 * pointed > votes.len() { Join::Miter } else { Join::Round })
}
