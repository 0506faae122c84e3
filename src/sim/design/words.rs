//! Telling text from other paths once it has been turned into outlines.

use std::borrow::Cow;

use kurbo::{BezPath, PathEl, Rect};

use crate::picture::{Coat, Figure, Node, Paint};

/// A space between words is no wider than this, in heights of the line.
const MAX_GAP: f64 = 0.6;
/// Kerned letters overlap by no more than this.
const MAX_OVERLAP: f64 = 0.3;

/// The box around each subpath's points.
fn subpath_bounds(path: &BezPath) -> Vec<Rect> {
    let mut bounds: Vec<Rect> = Vec::new();
    for element in path.elements() {
        match (element, element.end_point(), bounds.last_mut()) {
            (PathEl::MoveTo(point), ..) => bounds.push(Rect::from_points(*point, *point)),
            (_, Some(point), Some(last)) => *last = last.union_pt(point),
            _ => {}
        }
    }
    bounds
}

/// Several filled shapes side by side in a row, or a great many in a block.
pub fn looks_like_text(figure: &Figure) -> bool {
    if !matches!(&figure.coats[..], [coat] if coat.is_fill()) {
        return false;
    }
    let mut shapes = subpath_bounds(&figure.path);
    shapes.sort_by(|a, b| a.x0.total_cmp(&b.x0));
    let (mut columns, mut right) = (0, f64::NEG_INFINITY);
    for shape in &shapes {
        columns += usize::from(shape.center().x > right);
        right = right.max(shape.x1);
    }
    let size = figure.bounds.size();
    let is_block = shapes.len() >= 12 && shapes.iter().all(|shape| shape.width() < 0.35 * size.width);
    is_block || (columns >= 2 && size.width > 1.25 * size.height)
}

/// The one plain fill of something that may be a letter.
fn letter(node: &Node) -> Option<(&Figure, &Coat)> {
    let figure = node.figure().filter(|_| node.name.is_none())?;
    let [coat @ Coat { paint: Paint::Solid(_), .. }] = &figure.coats[..] else { return None };
    (coat.is_fill() && figure.bounds.width() < 1.8 * figure.bounds.height().max(4.0)).then_some((figure, coat))
}

/// How many of `nodes`, from the first, are the letters of one line.
fn line_length(nodes: &[Node]) -> usize {
    let Some((first, paint)) = nodes.first().and_then(letter) else { return 0 };
    let (mut line, mut letters) = (first.bounds, vec![first]);
    for (figure, coat) in nodes[1..].iter().map_while(letter) {
        let (next, height) = (figure.bounds, line.height().max(figure.bounds.height()));
        let is_alike = coat.paint.average() == paint.paint.average() && coat.opacity == paint.opacity;
        let follows = (-MAX_OVERLAP..MAX_GAP).contains(&((next.x0 - line.x1) / height));
        if !(is_alike && follows && next.y0 < line.y1 && next.y1 > line.y0) {
            break;
        }
        line = line.union(next);
        letters.push(figure);
    }
    // A row of stars or of dots is not a word.
    let is_varied = letters.iter().any(|it| it.path.elements().len() != first.path.elements().len());
    if letters.len() >= 3 && is_varied { letters.len() } else { 0 }
}

/// With each line that was outlined letter by letter as one path.
pub fn with_letters_joined(mut nodes: &[Node]) -> Vec<Cow<'_, Node>> {
    let mut joined = Vec::new();
    while let Some(first) = nodes.first() {
        let length = line_length(nodes);
        if let Some(figure) = first.figure().filter(|_| length > 0) {
            let letters = nodes[..length].iter().filter_map(Node::figure);
            let path = letters.flat_map(|letter| letter.path.iter()).collect();
            joined.push(Cow::Owned(Figure::of_path(path, figure.coats.clone()).into()));
        } else {
            joined.push(Cow::Borrowed(first));
        }
        nodes = &nodes[length.max(1)..];
    }
    joined
}
