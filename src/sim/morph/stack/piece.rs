//! One path of a layered morph, as a function of progress.

use kurbo::{BezPath, Stroke};

use super::pose::Pose;
use super::ramp::Ramp;
use super::subpath::Subpath;
use crate::geometry::FillRule;
use crate::geometry::contour::Contour;
use crate::picture::Ink;
use crate::read::svg::layer::Brush;

#[derive(Clone, Debug, PartialEq)]
pub enum Style {
    Fill(FillRule),
    /// `pen` gives the caps and joins.
    Stroke {
        pen: Stroke,
        width: Ramp,
    },
}

#[derive(Clone, Debug)]
pub struct Piece {
    /// Which of the stack's members it belongs to.
    pub member: usize,
    /// Before the pose.
    pub(super) outline: Vec<Subpath>,
    pub changes_shape: bool,
    pub pose: Pose,
    /// About the pivot.
    pub scale: Ramp,
    pub style: Style,
    pub brush: Brush,
    /// What a solid brush's colour becomes.
    pub to_colour: Option<[u8; 3]>,
    pub opacity: Ramp,
    /// The share of its one line that shows, from its start.
    pub drawn: Ramp,
}

/// A piece at one progress, in the viewBox's coordinates.
pub struct Mark {
    pub member: usize,
    pub path: BezPath,
    pub ink: Ink,
    pub brush: Brush,
    pub opacity: f64,
}

impl Piece {
    /// The progresses at which its outline's blend bends, in order.
    pub fn shape_knots(&self) -> Vec<f64> {
        let mut knots = Vec::new();
        for subpath in &self.outline {
            subpath.add_knots(&mut knots);
        }
        knots.sort_by(f64::total_cmp);
        knots.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
        knots
    }

    pub(super) fn is_painted_like(&self, other: &Self) -> bool {
        (&self.style, &self.brush, &self.opacity) == (&other.style, &other.brush, &other.opacity)
    }

    pub fn is_posed(&self) -> bool {
        self.pose.shifts() || self.pose.degrees != 0.0 || !self.scale.is_constant()
    }

    pub fn segment_count(&self) -> usize {
        self.outline.iter().map(|subpath| subpath.part.segment_count()).sum()
    }

    /// Before the pose.
    pub fn path_at(&self, progress: f64) -> BezPath {
        let mut path = BezPath::with_capacity(self.segment_count() + 2 * self.outline.len());
        for subpath in &self.outline {
            subpath.append_to(&mut path, progress);
        }
        path
    }

    pub fn brush_at(&self, progress: f64) -> Brush {
        let (Brush::Solid(from), Some(to)) = (&self.brush, self.to_colour) else { return self.brush.clone() };
        let blend = |from: u8, to: u8| f64::from(from) + (f64::from(to) - f64::from(from)) * progress.clamp(0.0, 1.0);
        Brush::Solid([0, 1, 2].map(|channel| blend(from[channel], to[channel]).round() as u8))
    }

    /// As one of two that stand for each other, on `side`. Opaque ones overlap, so that together they never pale.
    pub(super) fn cross_faded(self, side: usize) -> Self {
        let is_opaque = self.brush.is_opaque() && self.opacity.0.iter().all(|[_, opacity]| *opacity >= 1.0);
        let arriving = [[0.15, 0.0], [if is_opaque { 0.5 } else { 0.85 }, 1.0]];
        Self { opacity: self.opacity.times(&Ramp::for_side(side, &arriving)), ..self }
    }

    pub fn shows_at(&self, progress: f64) -> bool {
        let has_width = !matches!(&self.style, Style::Stroke { width, .. } if width.at(progress) <= 0.0);
        has_width && [&self.scale, &self.opacity, &self.drawn].iter().all(|ramp| ramp.at(progress) > 0.0)
    }

    pub fn mark_at(&self, progress: f64) -> Option<Mark> {
        if !self.shows_at(progress) {
            return None;
        }
        let [scale, opacity, drawn] = [&self.scale, &self.opacity, &self.drawn].map(|ramp| ramp.at(progress));
        let (mut path, transform) = (self.path_at(progress), self.pose.at(progress, scale));
        if drawn < 1.0 {
            path = Contour::all_in(&path, false).first()?.between(0.0, drawn).path();
        }
        let ink = match &self.style {
            Style::Fill(rule) => Ink::Fill(*rule),
            Style::Stroke { pen, width } => Ink::Stroke(Stroke { width: width.at(progress) * scale, ..pen.clone() }),
        };
        let brush = self.brush_at(progress).transformed(transform);
        Some(Mark { member: self.member, path: transform * path, ink, brush, opacity })
    }
}
