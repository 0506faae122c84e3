//! Makes any two shapes into one pair of paths that every platform can blend.

use std::fmt::Write as _;

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape as _};

use super::edit::Edit;
use super::fill_rule::FillRule;
use super::part::Part;
use super::shape::{Pen, Shape};
use super::{authored, fills, strokes};
use crate::text::number::{round_to, significant};
use crate::warning::{Code, Warning};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    Fill(FillRule),
    /// The pen at each end.
    Stroke([Pen; 2]),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the {0} shape draws nothing that can be morphed")]
pub struct RepairError(&'static str);

#[derive(Clone, Debug)]
pub struct Morph {
    pub parts: Vec<Part>,
    pub paint: Paint,
    pub view_box: Rect,
    /// Whether the shapes already corresponded point for point.
    pub is_authored: bool,
    pub warnings: Vec<Warning>,
    /// Both ends as path data.
    pub data: [String; 2],
    decimals: usize,
}

/// The transform that centres `inner` in `outer` at the largest size that fits.
fn fitting(inner: Rect, outer: Rect) -> Affine {
    let scale = (outer.width() / inner.width()).min(outer.height() / inner.height());
    Affine::translate(outer.center().to_vec2()) * Affine::scale(scale) * Affine::translate(-inner.center().to_vec2())
}

/// Both pens, if the shapes are to stay strokes. Open bare data is taken for a line beside another line.
fn pens(shapes: [&Shape; 2], fit: Affine, size: f64) -> Option<[Pen; 2]> {
    let scale = [1.0, fit.determinant().sqrt()];
    let own =
        [0, 1].map(|side| shapes[side].pen.map(|pen| Pen { width: significant(pen.width * scale[side], 5), ..pen }));
    let is_line = |side: usize| own[side].is_some() || shapes[side].is_bare_and_open();
    let stated = [0, 1].map(|side| own[side].filter(|_| shapes[side].is_markup));
    let fallback = stated[0].or(stated[1]).unwrap_or(Pen::for_size(size));
    (is_line(0) && is_line(1) && own != [None; 2]).then(|| stated.map(|pen| pen.unwrap_or(fallback)))
}

/// With `fits`, a second shape with another viewBox is fitted to the first's.
pub fn repair(shapes: [&Shape; 2], fits: bool, edits: &[Edit]) -> Result<Morph, RepairError> {
    let fit = match shapes.map(|shape| shape.view_box) {
        [Some(outer), Some(inner)] if fits && outer != inner => fitting(inner, outer),
        _ => Affine::IDENTITY,
    };
    let transforms = [Affine::IDENTITY, fit];
    let frame = |side: usize| {
        shapes[side].view_box.or_else(|| shapes[side].region.bounds().map(Rect::expand)).unwrap_or_default()
    };
    let view_box = match shapes[0].view_box {
        Some(own) if fits && shapes[1].view_box.is_some() => own,
        _ => frame(0).union(frame(1)),
    };
    let drawn = |side: usize| transforms[side].transform_rect_bbox(shapes[side].region.bounds().unwrap_or_default());
    let size = drawn(0).union(drawn(1)).size().max_side().max(1e-9);
    let mut warnings: Vec<Warning> = (shapes.iter().zip(["First shape", "Second shape"]))
        .flat_map(|(shape, name)| shape.warnings.iter().map(move |warning| warning.clone().about(name)))
        .collect();
    let corresponding = authored::contours(shapes, fit);
    let refuse_empty = |counts: [usize; 2]| match counts {
        [0, _] => Err(RepairError("first")),
        [_, 0] => Err(RepairError("second")),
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
        let is_authored = corresponding.is_some();
        let contours = corresponding.unwrap_or_else(|| [0, 1].map(|side| shapes[side].contours(transforms[side])));
        refuse_empty(contours.each_ref().map(Vec::len))?;
        let parts =
            if is_authored { authored::morph(&contours, false, edits) } else { strokes::morph(&contours, size, edits) };
        (parts, Paint::Stroke(pens), is_authored)
    } else {
        let solids = [0, 1].map(|side| shapes[side].region.resolve(transforms[side]));
        refuse_empty(solids.each_ref().map(Vec::len))?;
        if shapes.iter().any(|shape| shape.region.has_stroke()) {
            let message =
                "Strokes are turned into filled outlines, because one path cannot be part stroke and part fill.";
            warnings.push(Warning::new(Code::StrokesOutlined, message));
        }
        let preferred = shapes[0].region.first_rule().unwrap_or_default();
        let kept =
            corresponding.and_then(|contours| Some((authored::fill_rule(&contours, &solids, preferred)?, contours)));
        // Under the non-zero rule, reversing a subpath would change what is filled.
        let is_reversed = edits.iter().any(|edit| edit.reverse);
        if let Some((rule, contours)) = kept {
            let rule = if is_reversed {
                authored::fill_rule(&contours, &solids, FillRule::EvenOdd).unwrap_or(rule)
            } else {
                rule
            };
            (authored::morph(&contours, true, edits), Paint::Fill(rule), true)
        } else {
            let rule = if is_reversed { FillRule::EvenOdd } else { FillRule::NonZero };
            (fills::morph(solids, size, edits), Paint::Fill(rule), false)
        }
    };
    // Three decimals suit a 16-unit icon; smaller artwork needs more.
    let decimals = (4.0 - size.log10()).ceil().clamp(3.0, 12.0) as usize;
    let mut morph = Morph { parts, paint, view_box, is_authored, warnings, data: Default::default(), decimals };
    morph.data = [morph.data_at(0.0), morph.data_at(1.0)];
    morph.warnings.extend(super::check::too_long(&morph.data[0], &morph.data[1]));
    Ok(morph)
}

impl Morph {
    /// The frame at progress `t`, which may leave 0…1.
    pub fn path_at(&self, t: f64) -> BezPath {
        let mut path = BezPath::with_capacity(self.segment_count() + 2 * self.parts.len());
        self.parts.iter().for_each(|part| part.append_to(&mut path, t));
        path
    }

    pub fn segment_count(&self) -> usize {
        self.parts.iter().map(Part::segment_count).sum()
    }

    /// A copy with about `most` segments at most, for drawing. It has no path data.
    pub fn coarsened(&self, most: usize) -> Self {
        let stride = self.segment_count().div_ceil(most);
        let parts = self.parts.iter().take(most / 3).map(|part| part.coarsened(stride)).collect();
        Self { parts, warnings: Vec::new(), data: Default::default(), ..*self }
    }

    /// What both ends and the viewBox cover.
    pub fn bounds(&self) -> Rect {
        self.view_box.union(self.path_at(0.0).bounding_box()).union(self.path_at(1.0).bounding_box())
    }

    /// In the one spelling that react-spring, browsers and Android all read alike.
    pub fn data_at(&self, t: f64) -> String {
        let (mut text, scale) = (String::new(), 10u64.pow(self.decimals as u32));
        for element in self.path_at(t) {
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
                let _ = write!(text, "{sign}{}.{:0width$} ", units / scale, units % scale, width = self.decimals);
            }
        }
        text.pop();
        text
    }

    pub fn view_box_text(&self) -> String {
        let Rect { x0, y0, .. } = self.view_box;
        [x0, y0, self.view_box.width(), self.view_box.height()].map(|value| round_to(value, 6).to_string()).join(" ")
    }
}
