//! Makes any two shapes into one pair of paths that every platform can blend.

use kurbo::{Affine, BezPath, Rect, Shape as _};

use super::edit::Edit;
use super::framing::Framing;
use super::part::Part;
use super::style::MorphStyle;
use super::{authored, collapse, fills, strokes, swap};
use crate::geometry::{FillRule, Tangled, format};
use crate::read::svg::{Pen, Shape};
use crate::text::number::significant;
use crate::warning::{Code, Warning};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    Fill(FillRule),
    /// The pen at each end.
    Stroke([Pen; 2]),
}

const ORDINALS: [&str; 2] = ["first", "second"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RepairError {
    #[error("the {} shape draws nothing that can be morphed", ORDINALS[*side])]
    Empty { side: usize },
    #[error("the {} shape is too intricate: {cause}", ORDINALS[*side])]
    Tangled { side: usize, cause: Tangled },
}

#[derive(Clone, Debug)]
pub struct Morph {
    pub parts: Vec<Part>,
    pub paint: Paint,
    pub view_box: Rect,
    /// Whether the shapes already corresponded point for point.
    pub is_authored: bool,
    /// Never `Auto`.
    pub style: MorphStyle,
    pub warnings: Vec<Warning>,
    /// Both ends as path data.
    pub data: [String; 2],
    pub(super) decimals: usize,
}

/// Both pens, if the shapes are to stay strokes. Open bare data is taken for a line beside another line.
pub(super) fn pens(shapes: [&Shape; 2], fit: Affine, size: f64) -> Option<[Pen; 2]> {
    let scale = [1.0, fit.determinant().sqrt()];
    let own =
        [0, 1].map(|side| shapes[side].pen.map(|pen| Pen { width: significant(pen.width * scale[side], 5), ..pen }));
    let is_line = |side: usize| own[side].is_some() || shapes[side].is_bare_and_open();
    let stated = [0, 1].map(|side| if shapes[side].is_markup { own[side] } else { None });
    let fallback = stated[0].or(stated[1]).unwrap_or(Pen::for_size(size));
    (is_line(0) && is_line(1) && own != [None; 2]).then(|| stated.map(|pen| pen.unwrap_or(fallback)))
}

/// With `fits`, a second shape with another viewBox is fitted to the first's. One path cannot fade, so it swaps only
/// when `style` says so.
pub fn repair(shapes: [&Shape; 2], fits: bool, style: MorphStyle, edits: &[Edit]) -> Result<Morph, RepairError> {
    let framing @ Framing { transforms, view_box, size } = Framing::of(shapes, fits);
    let (fit, swaps) = (transforms[1], style == MorphStyle::Swap);
    let mut warnings = framing.warnings(shapes, |shape| [&shape.warnings[..], &shape.flattening].concat());
    let corresponding = authored::contours(shapes, fit).filter(|_| !swaps);
    let refuse_empty = |counts: [usize; 2]| match counts {
        [0, _] => Err(RepairError::Empty { side: 0 }),
        [_, 0] => Err(RepairError::Empty { side: 1 }),
        _ => Ok(()),
    };

    let (parts, paint, is_authored) = if let Some(pens) = pens(shapes, fit, size) {
        if (pens[0].cap, pens[0].join) != (pens[1].cap, pens[1].join)
            || (pens[0].width - pens[1].width).abs() > 0.01 * pens[0].width
        {
            let message =
                "The two strokes differ. The width can be animated; the caps and joins are the first shape's.";
            warnings.push(Warning::new(Code::StrokesDiffer, message));
        }
        let corresponding = corresponding
            .filter(|contours| !edits.is_empty() || !collapse::of_lines(&authored::morph(contours, false, &[])));
        let is_authored = corresponding.is_some();
        let contours = corresponding.unwrap_or_else(|| [0, 1].map(|side| shapes[side].contours(transforms[side])));
        refuse_empty(contours.each_ref().map(Vec::len))?;
        let parts = if swaps {
            swap::of_lines(&contours, size)
        } else if is_authored {
            authored::morph(&contours, false, edits)
        } else {
            strokes::morph(&contours, size, edits)
        };
        (parts, Paint::Stroke(pens), is_authored)
    } else {
        let resolve = |side: usize| {
            shapes[side].region.resolve(transforms[side]).map_err(|cause| RepairError::Tangled { side, cause })
        };
        let solids = [resolve(0)?, resolve(1)?];
        refuse_empty(solids.each_ref().map(Vec::len))?;
        if shapes.iter().any(|shape| shape.region.has_stroke()) {
            let message =
                "Strokes are turned into filled outlines, because one path cannot be part stroke and part fill.";
            warnings.push(Warning::new(Code::StrokesOutlined, message));
        }
        let preferred = shapes[0].region.first_rule().unwrap_or_default();
        let kept =
            corresponding.and_then(|contours| Some((authored::fill_rule(&contours, &solids, preferred)?, contours)));
        // The designer's edits number the author's subpaths, so with any of those the author's points stay.
        let kept = kept.filter(|(rule, contours)| {
            !edits.is_empty() || !collapse::of_fills(&authored::morph(contours, true, &[]), *rule)
        });
        // Under the non-zero rule, reversing a subpath would change what is filled.
        let is_reversed = edits.iter().any(|edit| edit.reverse);
        if let Some((rule, contours)) = kept {
            let rule = if is_reversed {
                authored::fill_rule(&contours, &solids, FillRule::EvenOdd).unwrap_or(rule)
            } else {
                rule
            };
            (authored::morph(&contours, true, edits), Paint::Fill(rule), true)
        } else if swaps {
            (swap::of_solids(&solids, size), Paint::Fill(FillRule::NonZero), false)
        } else {
            let rule = if is_reversed { FillRule::EvenOdd } else { FillRule::NonZero };
            (fills::morph(solids, size, edits), Paint::Fill(rule), false)
        }
    };
    let collapses = match paint {
        Paint::Stroke(_) => collapse::of_lines(&parts),
        Paint::Fill(rule) => collapse::of_fills(&parts, rule),
    };
    if collapses && !swaps {
        let message =
            "As one pair of paths, it all but vanishes halfway. In layers, its parts can turn or cross-fade instead.";
        warnings.push(Warning::new(Code::Collapses, message));
    }
    let decimals = format::decimals_for(size);
    let style = if swaps { MorphStyle::Swap } else { MorphStyle::Morph };
    let mut morph = Morph { parts, paint, view_box, is_authored, style, warnings, data: Default::default(), decimals };
    morph.data = [morph.data_at(0.0), morph.data_at(1.0)];
    morph.warnings.extend(super::check::too_long(&morph.data[0], &morph.data[1]));
    Ok(morph)
}

impl Morph {
    /// The frame at progress `t`, which may leave 0…1.
    pub fn path_at(&self, t: f64) -> BezPath {
        let mut path = BezPath::with_capacity(self.segment_count() + 2 * self.parts.len());
        for part in &self.parts {
            part.append_to(&mut path, t);
        }
        path
    }

    pub fn segment_count(&self) -> usize {
        self.parts.iter().map(Part::segment_count).sum()
    }

    /// A copy with about `max_segments` segments at most, for drawing. It has no path data.
    pub fn coarsened(&self, max_segments: usize) -> Self {
        let stride = self.segment_count().div_ceil(max_segments);
        let parts = self.parts.iter().take(max_segments / 3).map(|part| part.coarsened(stride)).collect();
        Self { parts, warnings: Vec::new(), data: Default::default(), ..*self }
    }

    /// What both ends and the viewBox cover.
    pub fn bounds(&self) -> Rect {
        self.view_box.union(self.path_at(0.0).bounding_box()).union(self.path_at(1.0).bounding_box())
    }

    pub fn data_at(&self, t: f64) -> String {
        format::path_data(&self.path_at(t), self.decimals)
    }

    pub fn view_box_text(&self) -> String {
        format::view_box(self.view_box)
    }
}
