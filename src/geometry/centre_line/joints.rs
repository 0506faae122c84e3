//! Joining ribbons into whole lines, across the corners and crossings that part them.

use kurbo::{CubicBez, Point, Vec2};

use super::boundary::Boundary;
use super::ribbons::{Ribbon, TRIM};
use crate::geometry::contour::{Contour, Segment};
use crate::geometry::threading::{self, End};

/// More ribbons than this are hatching or text.
const MAX_RIBBONS: usize = 60;
/// In widths: how far a ribbon may stop short of a corner, and how near the edge a joint may pass.
const MAX_LEG: f64 = 4.0;
const MIN_DEPTH: f64 = 0.36;
/// In radians: the turn that is none, and the least that is taken for a corner before a curve.
const STRAIGHT: f64 = 0.15;
const CORNER: f64 = 0.9;

/// The curve from `from` to `to` that rounds off `corner` as a circle would.
fn rounded(from: Point, corner: Point, to: Point, turn: f64) -> Segment {
    let reach = 4.0 / 3.0 * (turn / 4.0).tan() / (turn / 2.0).tan();
    Segment { curve: CubicBez::new(from, from.lerp(corner, reach), to.lerp(corner, reach), to), is_line: false }
}

/// The ways from one end to the other, likeliest first.
fn routes([a, b]: [End; 2], width: f64) -> Vec<Vec<Segment>> {
    let (gap, turn) = (b.point - a.point, a.turn_to(b));
    let is_in_line = |direction: Vec2| gap.cross(direction).abs() < 0.15 * width + 0.02 * gap.length();
    if gap.dot(a.direction) <= 0.0 && gap.dot(b.direction) >= 0.0 {
        return Vec::new();
    } else if turn < STRAIGHT && is_in_line(a.direction) && is_in_line(b.direction) {
        return vec![vec![Segment::line(a.point, b.point)]];
    }
    let legs = [b, a].map(|other| gap.cross(other.direction) / a.direction.cross(b.direction));
    if !legs.iter().all(|leg| (0.0..MAX_LEG * width).contains(leg)) {
        let handles = [a, b].map(|end| end.point + end.direction * gap.length() / 3.0);
        let curve = Segment { curve: CubicBez::new(a.point, handles[0], handles[1], b.point), is_line: false };
        return if turn < CORNER && gap.length() < 2.0 * width { vec![vec![curve]] } else { Vec::new() };
    }
    let corner = a.point + a.direction * legs[0];
    let sharp = vec![Segment::line(a.point, corner), Segment::line(corner, b.point)];
    let wide = vec![rounded(a.point, corner, b.point, turn)];
    let [from, to] = [a, b].map(|end| corner - end.direction * (legs[0].min(legs[1]) - TRIM * width).max(0.0));
    let tight = vec![Segment::line(a.point, from), rounded(from, corner, to, turn), Segment::line(to, b.point)];
    if turn > CORNER || (a.is_straight && b.is_straight) { vec![sharp, tight, wide] } else { vec![wide, sharp] }
}

/// The route that keeps best to the middle of the solid, if any does.
fn joint(ends: [End; 2], width: f64, boundary: &Boundary) -> Option<Vec<Segment>> {
    let (mut best, mut deepest) = (None, MIN_DEPTH * width);
    for route in routes(ends, width) {
        let mut depth = 0.47 * width;
        for segment in &route {
            let contour = Contour::new(vec![*segment], false);
            for point in contour.samples((2.0 * contour.length / width).clamp(4.0, 40.0) as usize) {
                if depth > deepest {
                    depth = depth.min(boundary.depth(point));
                }
            }
        }
        if depth > deepest {
            (best, deepest) = (Some(route), depth);
        }
    }
    best
}

pub fn join(ribbons: &[Ribbon], boundary: &Boundary) -> Vec<Ribbon> {
    let Some(first) = ribbons.first().filter(|_| ribbons.len() <= MAX_RIBBONS) else { return Vec::new() };
    let contours: Vec<&Contour> = ribbons.iter().map(|ribbon| &ribbon.contour).collect();
    let threads = threading::thread(&contours, |ends @ [a, b]| {
        // At a junction, a line goes straight on if it can.
        let cost = a.turn_to(b) + 0.3 * a.point.distance(b.point) / first.width;
        Some((cost, joint(ends, first.width, boundary)?))
    });
    let with_width = |(contour, members): (Contour, Vec<usize>)| {
        let longest = members.iter().map(|index| &ribbons[*index]).max_by_key(|it| it.contour.length.to_bits());
        Ribbon { contour, width: longest.unwrap_or(first).width }
    };
    threads.into_iter().map(with_width).collect()
}
