//! A swap as one path: the first shape shrinks to a point while the second grows from one, and what they share stays.

use kurbo::Point;

use super::part::Part;
use crate::geometry::contour::Contour;
use crate::geometry::region::Solid;
use crate::geometry::scanline;

/// Only so many subpaths are compared with each other.
const MAX_COMPARED: usize = 200;

/// Subpaths that stay or go together: a line, or a solid and its holes.
type Group<'a> = Vec<&'a Contour>;

fn is_same(a: &Group<'_>, b: &Group<'_>, size: f64) -> bool {
    let is_near = |a: &Contour, b: &Contour| {
        let points = b.polygon();
        let lies_on = |own: &Point| points.iter().any(|point| point.distance(*own) < 1e-3 * size);
        (a.length - b.length).abs() < 1e-3 * size && a.segments.len() <= MAX_COMPARED && a.polygon().iter().all(lies_on)
    };
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_near(a, b))
}

/// `hidden` are the points of each shape at which the other cannot be seen once it has shrunk.
fn swap(groups: &[Vec<Group<'_>>; 2], hidden: &[Vec<Point>; 2], size: f64) -> Vec<Part> {
    let are_few = groups.iter().all(|groups| groups.len() <= MAX_COMPARED);
    let mut parts = Vec::new();
    for side in [0, 1] {
        let points: Vec<Point> = groups[side].iter().flat_map(|group| group[0].polygon()).collect();
        let centre = scanline::bounds(&points).center();
        let nearest = hidden[1 - side].iter().min_by(|a, b| a.distance(centre).total_cmp(&b.distance(centre)));
        let mut number = 0;
        for group in &groups[side] {
            let is_shared = are_few && groups[1 - side].iter().any(|other| is_same(group, other, size));
            for contour in group {
                if !is_shared {
                    let subpaths = [0, 1].map(|end| (end == side).then_some(number));
                    parts.push(Part { subpaths, ..Part::spare(contour, side, *nearest.unwrap_or(&centre)) });
                } else if side == 0 {
                    parts.push(Part::still(contour));
                }
                number += 1;
            }
        }
    }
    parts
}

pub fn of_lines(lines: &[Vec<Contour>; 2], size: f64) -> Vec<Part> {
    let hidden = lines.each_ref().map(|lines| lines.iter().take(MAX_COMPARED).flat_map(|it| it.samples(32)).collect());
    swap(&lines.each_ref().map(|lines| lines.iter().map(|line| vec![line]).collect()), &hidden, size)
}

pub fn of_solids(solids: &[Vec<Solid>; 2], size: f64) -> Vec<Part> {
    let hidden = solids.each_ref().map(|solids| {
        let polygons: Vec<Vec<Point>> = solids.iter().flat_map(Solid::contours).map(Contour::polygon).collect();
        scanline::inner_points(&polygons).into_iter().map(|(point, _)| point).collect()
    });
    swap(&solids.each_ref().map(|solids| solids.iter().map(|it| it.contours().collect()).collect()), &hidden, size)
}
