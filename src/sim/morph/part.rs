//! One subpath of a morph: the same segments at both ends.

use kurbo::{Affine, BezPath, CubicBez, ParamCurve, Point};

use crate::geometry::contour::{Contour, Segment};

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// Which subpath of each shape it is. A spare part has only one, and is a point at the other end.
    pub subpaths: [Option<usize>; 2],
    pub is_closed: bool,
    pub is_hole: bool,
    /// Never empty.
    pub(super) segments: Vec<[Segment; 2]>,
}

impl Part {
    pub(super) fn new(segments: Vec<[Segment; 2]>, is_closed: bool) -> Self {
        Self { subpaths: [None; 2], is_closed, is_hole: false, segments }
    }

    /// `contour`, which belongs to shape `side`, and `point` in the other.
    pub(super) fn spare(contour: &Contour, side: usize, point: Point) -> Self {
        let pair = |segment: &Segment| {
            let mut pair = [Segment::line(point, point); 2];
            pair[side] = *segment;
            pair
        };
        Self::new(contour.segments.iter().map(pair).collect(), contour.is_closed)
    }

    /// The same at both ends.
    pub(super) fn still(contour: &Contour) -> Self {
        Self::new(contour.segments.iter().map(|segment| [*segment; 2]).collect(), contour.is_closed)
    }

    pub fn is_spare(&self) -> bool {
        self.subpaths[0].is_some() != self.subpaths[1].is_some()
    }

    /// Whether no point moves farther than `tolerance`.
    pub(super) fn is_still(&self, tolerance: f64) -> bool {
        let points = |segment: &Segment| [segment.curve.p0, segment.curve.p1, segment.curve.p2, segment.curve.p3];
        self.segments.iter().all(|[a, b]| points(a).iter().zip(points(b)).all(|(a, b)| a.distance(b) <= tolerance))
    }

    pub(super) fn transform_end(&mut self, side: usize, transform: Affine) {
        for pair in &mut self.segments {
            pair[side].curve = transform * pair[side].curve;
        }
    }

    pub fn segment_count(&self) -> usize {
        self.segments.len()
    }

    /// Where each vertex is at both ends, from the start point on.
    pub fn vertices(&self) -> impl Iterator<Item = [Point; 2]> {
        let open_end = if self.is_closed { None } else { self.segments.last() };
        let end = open_end.map(|pair| pair.map(|segment| segment.curve.p3));
        self.segments.iter().map(|pair| pair.map(|segment| segment.curve.p0)).chain(end)
    }

    /// With one line for every `stride` segments, but no fewer than a shape needs.
    pub(super) fn coarsened(&self, stride: usize) -> Self {
        let line = |run: &[[Segment; 2]]| match run {
            [only] => *only,
            _ => [0, 1].map(|side| Segment::line(run[0][side].curve.p0, run[run.len() - 1][side].curve.p3)),
        };
        Self { segments: self.segments.chunks(stride.min(self.segments.len() / 4).max(1)).map(line).collect(), ..*self }
    }

    /// Adds the part at progress `t`, which may leave 0…1.
    pub fn append_to(&self, path: &mut BezPath, t: f64) {
        for (index, [a, b]) in self.segments.iter().enumerate() {
            let blend = |point: fn(&CubicBez) -> Point| point(&a.curve).lerp(point(&b.curve), t);
            if index == 0 {
                path.move_to(blend(|curve| curve.p0));
            }
            match a.is_line && b.is_line {
                // The close draws it.
                true if self.is_closed && index + 1 == self.segments.len() && index > 0 => {}
                true => path.line_to(blend(|curve| curve.p3)),
                false => path.curve_to(blend(|curve| curve.p1), blend(|curve| curve.p2), blend(|curve| curve.p3)),
            }
        }
        if self.is_closed {
            path.close_path();
        }
    }

    /// Corresponding points at both ends, close enough together to judge the frames between.
    pub(super) fn flattened(&self) -> FlatPart {
        let reach = |segment: &Segment| (segment.curve.p3 - segment.curve.p0).hypot2().sqrt();
        let length = |[a, b]: &[Segment; 2]| reach(a) + reach(b);
        let step = self.segments.iter().map(length).sum::<f64>() / 64.0;
        let mut points = Vec::with_capacity(self.segments.len() + 96);
        for pair in &self.segments {
            let count = if pair[0].is_line && pair[1].is_line { 1 } else { ((length(pair) / step) as u32 + 2).min(10) };
            points.extend((0..count).map(|n| pair.map(|segment| segment.curve.eval(f64::from(n) / f64::from(count)))));
        }
        FlatPart(points)
    }

    /// The same, with the point at which it ends.
    pub(super) fn points(&self) -> Vec<[Point; 2]> {
        let mut points = self.flattened().0;
        points.extend(self.segments.last().map(|pair| pair.map(|segment| segment.curve.p3)));
        points
    }
}

/// A part as a polyline: where each point is at both ends of the morph.
pub(super) struct FlatPart(pub Vec<[Point; 2]>);

impl FlatPart {
    pub fn at(&self, t: f64) -> Vec<Point> {
        self.0.iter().map(|[a, b]| a.lerp(*b, t)).collect()
    }

    /// Where `point` of shape `side` is carried if it follows the nearest parts of this outline.
    pub fn carry(&self, point: Point, side: usize) -> Point {
        let (mut sum, mut total) = (kurbo::Vec2::ZERO, 0.0);
        for pair in self.0.iter().step_by(self.0.len().div_ceil(128)) {
            let weight = ((pair[side] - point).hypot2() + 1e-12).powi(-2);
            sum += (pair[1 - side] - pair[side]) * weight;
            total += weight;
        }
        point + sum / total
    }
}
