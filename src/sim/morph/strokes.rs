//! Morphs two shapes made of strokes, which stay strokes.

use kurbo::Point;

use super::align::align_lines;
use super::edit::Edit;
use super::pairing::{Candidate, Partners, pair};
use super::part::Part;
use crate::geometry::contour::{Contour, mean};

pub fn morph(contours: &[Vec<Contour>; 2], size: f64, edits: &[Edit]) -> Vec<Part> {
    let (mut partners, edit_of) = apply_edits(contours, edits);
    let candidates = [0, 1].map(|side| {
        let total: f64 = contours[side].iter().map(|contour| contour.length).sum();
        let is_free = |id: &usize| partners.0[side][*id].is_none() && (side == 1 || edit_of[*id].is_none());
        let candidate = |id: usize| Candidate {
            id,
            centre: centre(&contours[side][id]),
            weight: contours[side][id].length / total.max(1e-300),
        };
        (0..contours[side].len()).filter(is_free).map(candidate).collect()
    });
    for pair in pair(candidates, size) {
        partners.link(pair);
    }
    parts(contours, &partners, |[a, b]| {
        let (shift, is_flipped) = edit_of[a].map_or((0.0, false), |edit| (edit.shift, edit.reverse));
        align_lines([&contours[0][a], &contours[1][b]], shift, is_flipped)
    })
}

fn centre(contour: &Contour) -> Point {
    mean(&contour.samples(8))
}

/// The pairs that `edits` ask for, and the edit of each subpath of the first shape. One that does not fit is passed over.
pub fn apply_edits<'a>(contours: &[Vec<Contour>; 2], edits: &'a [Edit]) -> (Partners, Vec<Option<&'a Edit>>) {
    let mut partners = Partners::none(contours.each_ref().map(Vec::len));
    let mut edit_of = vec![None; contours[0].len()];
    for edit in edits {
        if edit_of.get(edit.from) == Some(&None) && edit.to.is_none_or(|to| partners.0[1].get(to) == Some(&None)) {
            edit_of[edit.from] = Some(edit);
            if let Some(to) = edit.to {
                partners.link([edit.from, to]);
            }
        }
    }
    (partners, edit_of)
}

/// A part for each pair, and one for each subpath left over. That one shrinks onto the other shape's line, where the
/// dot that a round cap leaves is hidden.
pub fn parts(contours: &[Vec<Contour>; 2], partners: &Partners, align: impl Fn([usize; 2]) -> Part) -> Vec<Part> {
    let landings = contours.each_ref().map(|contours| {
        let thinned = contours.iter().step_by(contours.len().div_ceil(64).max(1));
        thinned.flat_map(|contour| (0..16).map(|n| contour.point_at((f64::from(n) + 0.5) / 16.0))).collect::<Vec<_>>()
    });
    let spare = |side: usize, index: usize| {
        let (contour, own) = (&contours[side][index], centre(&contours[side][index]));
        let landing = landings[1 - side].iter().min_by(|a, b| (**a - own).hypot2().total_cmp(&(**b - own).hypot2()));
        Part {
            subpaths: [0, 1].map(|end| (end == side).then_some(index)),
            ..Part::spare(contour, side, landing.copied().unwrap_or(own))
        }
    };
    let of_first = partners.0[0].iter().enumerate().map(|(a, partner)| match *partner {
        Some(b) => Part { subpaths: [Some(a), Some(b)], ..align([a, b]) },
        None => spare(0, a),
    });
    of_first.chain((0..contours[1].len()).filter(|b| partners.0[1][*b].is_none()).map(|b| spare(1, b))).collect()
}
