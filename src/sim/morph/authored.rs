//! Keeps the point correspondence of two shapes that were drawn to morph.

use kurbo::{Affine, Point};

use super::edit::Edit;
use super::join::join;
use super::part::Part;
use super::strokes;
use super::warp::Warp;
use crate::geometry::contour::Contour;
use crate::geometry::region::Solid;
use crate::geometry::{FillRule, path_data, scanline};
use crate::read::svg::Shape;
use crate::read::svg::layer::Element;

/// Both shapes' subpaths with the same segments, if they have the same commands.
pub fn contours(shapes: [&Shape; 2], fit: Affine) -> Option<[Vec<Contour>; 2]> {
    let [first, second] = shapes.map(|shape| &shape.elements);
    if first.len() != second.len() || !first.iter().zip(second).all(|(a, b)| a.has_commands_of(b)) {
        return None;
    }
    let mut contours = [Vec::new(), Vec::new()];
    for (a, b) in first.iter().zip(second) {
        let [from, to] = of_elements([a, b], [Affine::IDENTITY, fit]);
        contours[0].extend(from);
        contours[1].extend(to);
    }
    Some(contours)
}

/// The same for two elements that have the same commands, each after a further transform.
pub fn of_elements(elements: [&Element; 2], transforms: [Affine; 2]) -> [Vec<Contour>; 2] {
    let pieces = |index: usize| elements[0].commands[index].pieces().max(elements[1].commands[index].pieces());
    [0, 1].map(|side| {
        let Element { commands, transform } = elements[side];
        Contour::all_in(&(transforms[side] * *transform * path_data::outline_in_pieces(commands, pieces)), true)
    })
}

/// A rule under which each shape's subpaths, as one path, fill what the shape does. Overlapping elements or
/// differing rules can leave none.
pub fn fill_rule(contours: &[Vec<Contour>; 2], solids: &[Vec<Solid>; 2], preferred: FillRule) -> Option<FillRule> {
    const LINES: usize = 200;
    let is_faithful = |side: usize, rule: FillRule| {
        let written: Vec<Vec<Point>> = contours[side].iter().map(Contour::dense_polygon).collect();
        let resolved: Vec<Vec<Point>> = solids[side]
            .iter()
            .flat_map(|solid| solid.holes.iter().chain([&solid.outline]))
            .map(Contour::dense_polygon)
            .collect();
        let window = scanline::bounds(written.iter().flatten());
        let expected = scanline::area_within(&resolved, window, LINES, |winding| winding != 0);
        (scanline::area_within(&written, window, LINES, |winding| rule.fills(winding)) - expected).abs()
            <= 0.003 * expected
    };
    [preferred, FillRule::NonZero, FillRule::EvenOdd]
        .into_iter()
        .find(|rule| is_faithful(0, *rule) && is_faithful(1, *rule))
}

/// Subpath to subpath and segment to segment, but for the designer's `edits`.
pub fn morph(contours: &[Vec<Contour>; 2], is_filled: bool, edits: &[Edit]) -> Vec<Part> {
    let (mut partners, edit_of) = strokes::apply_edits(contours, edits);
    let count = contours[0].len();
    let mut free: Vec<usize> = (0..count).filter(|index| edit_of[*index].is_none()).collect();
    free.retain(|index| {
        let is_taken = partners.0[1][*index].is_some();
        if !is_taken {
            partners.link([*index, *index]);
        }
        is_taken
    });
    let left_over: Vec<usize> = (0..count).filter(|index| partners.0[1][*index].is_none()).collect();
    for (a, b) in free.into_iter().zip(left_over) {
        partners.link([a, b]);
    }

    strokes::parts(contours, &partners, |[a, b]| {
        let (first, second) = (&contours[0][a], &contours[1][b]);
        let (shift, is_reversed) = edit_of[a].map_or((0.0, false), |edit| (edit.shift, edit.reverse));
        if a == b && shift == 0.0 && !is_reversed {
            return Part::new(
                first.segments.iter().zip(&second.segments).map(|(a, b)| [*a, *b]).collect(),
                first.is_closed,
            );
        }
        let second = if is_reversed { second.reversed() } else { second.clone() };
        match (is_filled || first.is_closed, is_filled || second.is_closed) {
            (true, true) => join([&first.closed(), &second.closed()], &Warp::even(shift.rem_euclid(1.0))),
            (false, false) => join([first, &second], &Warp::even(0.0)),
            _ => super::align::align_lines([first, &contours[1][b]], shift, is_reversed),
        }
    })
}
