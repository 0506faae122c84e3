//! One subpath, measured along its length.

use kurbo::{Affine, BezPath, CubicBez, ParamCurve, PathEl, Point, Vec2};

/// Chords to a curve when it is measured.
const CHORDS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// A line has its handles at thirds, so that its parameter is its length.
    pub curve: CubicBez,
    pub is_line: bool,
}

impl Segment {
    pub fn line(from: Point, to: Point) -> Self {
        Self { curve: CubicBez::new(from, from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to), is_line: true }
    }

    pub fn between(self, from: f64, to: f64) -> Self {
        Self { curve: self.curve.subsegment(from..to), ..self }
    }

    pub fn reversed(self) -> Self {
        let CubicBez { p0, p1, p2, p3 } = self.curve;
        Self { curve: CubicBez::new(p3, p2, p1, p0), ..self }
    }

    /// The length up to the end of each chord.
    fn lengths(&self) -> [f64; CHORDS] {
        let (mut before, mut length) = (self.curve.p0, 0.0);
        std::array::from_fn(|index| {
            let point = self.curve.eval((index + 1) as f64 / CHORDS as f64);
            length += (point - std::mem::replace(&mut before, point)).length();
            length
        })
    }

    /// The directions in which it starts and ends.
    pub fn tangents(&self) -> [Vec2; 2] {
        let CubicBez { p0, p1, p2, p3 } = self.curve;
        let least = (p3 - p0).hypot2() * 1e-6;
        let first = |options: [Vec2; 3]| options.into_iter().find(|option| option.hypot2() > least).unwrap_or_default();
        [first([p1 - p0, p2 - p0, p3 - p0]), first([p3 - p2, p3 - p1, p3 - p0])]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Contour {
    /// Never empty. A closed contour ends where it starts.
    pub segments: Vec<Segment>,
    pub is_closed: bool,
    pub length: f64,
    /// The share of the length at the start of each segment, and then 1.
    starts: Vec<f64>,
    /// Within each segment, the length up to the end of each chord.
    chords: Vec<[f64; CHORDS]>,
}

impl Contour {
    pub fn new(segments: Vec<Segment>, is_closed: bool) -> Self {
        let chords: Vec<_> = segments.iter().map(Segment::lengths).collect();
        let length: f64 = chords.iter().map(|lengths| lengths[CHORDS - 1]).sum();
        // Even a segment with no length gets a sliver, so that every place has one answer.
        let sliver = if length > 0.0 { length * 1e-9 } else { 1.0 };
        let mut starts = vec![0.0];
        for lengths in &chords {
            starts.push(starts[starts.len() - 1] + lengths[CHORDS - 1] + sliver);
        }
        let total = starts[segments.len()];
        for start in &mut starts {
            *start /= total;
        }
        Self { segments, is_closed, length, starts, chords }
    }

    /// Segments that nearly meet, made to meet, with one line for each straight stretch. `None` if they have no length.
    pub fn joining(segments: Vec<Segment>, is_closed: bool) -> Option<Self> {
        let is_straight = |a: &Segment, b: &Segment| {
            let (first, second) = (a.curve.p3 - a.curve.p0, b.curve.p3 - b.curve.p0);
            a.is_line && b.is_line && first.cross(second).abs() < 0.02 * first.dot(second)
        };
        let from = |start: Point, segment: Segment| match segment.curve {
            curve if segment.is_line => Segment::line(start, curve.p3),
            curve => Segment { curve: CubicBez { p0: start, p1: start + (curve.p1 - curve.p0), ..curve }, ..segment },
        };
        let lengths: Vec<f64> = segments.iter().map(|segment| segment.lengths()[CHORDS - 1]).collect();
        let least = 1e-5 * lengths.iter().filter(|length| length.is_finite()).sum::<f64>();
        let mut joined: Vec<Segment> = Vec::new();
        for (segment, _) in segments.into_iter().zip(lengths).filter(|(_, length)| *length > least) {
            match joined.last_mut() {
                Some(last) if is_straight(last, &segment) => *last = from(last.curve.p0, segment),
                Some(&mut last) => joined.push(from(last.curve.p3, segment)),
                None => joined.push(segment),
            }
        }
        let last = *joined.last()?;
        if is_closed && joined.len() > 2 && is_straight(&last, &joined[0]) {
            joined.pop();
        }
        if is_closed {
            joined[0] = from(joined[joined.len() - 1].curve.p3, joined[0]);
        }
        Some(Self::new(joined, is_closed))
    }

    /// The subpaths of `path`. With `keeps_closing_line`, a close is a segment even where it has no length, so that
    /// paths with the same commands have the same segments.
    pub fn all_in(path: &BezPath, keeps_closing_line: bool) -> Vec<Self> {
        let (mut contours, mut segments) = (Vec::new(), Vec::<Segment>::new());
        let (mut start, mut pen) = (Point::ZERO, Point::ZERO);
        for element in path.iter().chain([PathEl::MoveTo(Point::ZERO)]) {
            let from = std::mem::replace(&mut pen, element.end_point().unwrap_or(start));
            match element {
                PathEl::LineTo(to) => segments.push(Segment::line(from, to)),
                PathEl::QuadTo(middle, to) => {
                    segments.push(Segment { curve: kurbo::QuadBez::new(from, middle, to).raise(), is_line: false });
                }
                PathEl::CurveTo(first, second, to) => {
                    segments.push(Segment { curve: CubicBez::new(from, first, second, to), is_line: false });
                }
                PathEl::ClosePath => {
                    if keeps_closing_line || segments.is_empty() || (from - start).hypot2() > 1e-18 {
                        segments.push(Segment::line(from, start));
                    }
                    contours.push(Self::new(std::mem::take(&mut segments), true));
                }
                PathEl::MoveTo(to) => {
                    start = to;
                    if !segments.is_empty() {
                        contours.push(Self::new(std::mem::take(&mut segments), false));
                    }
                }
            }
        }
        contours
    }

    pub fn path(&self) -> BezPath {
        let mut path = BezPath::new();
        path.move_to(self.segments[0].curve.p0);
        for Segment { curve, is_line } in &self.segments {
            path.push(if *is_line { PathEl::LineTo(curve.p3) } else { PathEl::CurveTo(curve.p1, curve.p2, curve.p3) });
        }
        if self.is_closed {
            path.close_path();
        }
        path
    }

    /// As it is filled: with a line back to its start if it has none.
    pub fn closed(&self) -> Self {
        let mut segments = self.segments.clone();
        if !self.is_closed {
            segments.push(Segment::line(segments[segments.len() - 1].curve.p3, segments[0].curve.p0));
        }
        Self::new(segments, true)
    }

    pub fn reversed(&self) -> Self {
        Self::new(self.segments.iter().rev().map(|segment| segment.reversed()).collect(), self.is_closed)
    }

    /// An open line, carried straight on by these lengths before its start and after its end.
    pub fn extended(&self, [before, after]: [f64; 2]) -> Self {
        if self.is_closed {
            return self.clone();
        }
        let (first, last) = (self.segments[0], self.segments[self.segments.len() - 1]);
        let mut segments =
            vec![Segment::line(first.curve.p0 - first.tangents()[0].normalize() * before, first.curve.p0)];
        segments.extend(&self.segments);
        segments.push(Segment::line(last.curve.p3, last.curve.p3 + last.tangents()[1].normalize() * after));
        Self::joining(segments, false).unwrap_or_else(|| self.clone())
    }

    /// The same loop, starting at `share` of its length.
    pub fn restarted(&self, share: f64, is_closed: bool) -> Self {
        let (index, t) = self.locate(share);
        let cut = self.segments[index];
        let others = self.segments[index + 1..].iter().chain(&self.segments[..index]).copied();
        let last = (t > 0.0).then(|| cut.between(0.0, t));
        Self::new(std::iter::once(cut.between(t, 1.0)).chain(others).chain(last).collect(), is_closed)
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        let moved = |segment: &Segment| Segment { curve: transform * segment.curve, ..*segment };
        Self::new(self.segments.iter().map(moved).collect(), self.is_closed)
    }

    /// The open stretch between two shares of its length, backwards if `to` is less. On a loop they may leave 0…1.
    pub fn between(&self, from: f64, to: f64) -> Self {
        if to < from {
            return self.between(to, from).reversed();
        }
        let count = self.segments.len() as i64;
        let place = |share: f64| {
            let laps = if self.is_closed { share.floor() } else { 0.0 };
            let (index, t) = self.locate((share - laps).clamp(0.0, 1.0));
            (laps as i64 * count + index as i64, t)
        };
        let ((first, start), (last, end)) = (place(from), place(to));
        let piece = |index: i64| {
            let (start, end) = (if index == first { start } else { 0.0 }, if index == last { end } else { 1.0 });
            (end - start > 1e-6 || first == last)
                .then(|| self.segments[index.rem_euclid(count) as usize].between(start, end))
        };
        let segments: Vec<Segment> = (first..=last).filter_map(piece).collect();
        Self::new(
            if segments.is_empty() { vec![Segment::line(self.point_at(0.0), self.point_at(0.0))] } else { segments },
            false,
        )
    }

    /// Where the vertex at the start of segment `index` is, as a share of the length.
    pub fn share_at(&self, index: usize) -> f64 {
        self.starts[index]
    }

    /// The parameter within segment `index` that comes nearest to `share` of the whole length.
    pub fn parameter_in(&self, index: usize, share: f64) -> f64 {
        let within = ((share - self.starts[index]) / (self.starts[index + 1] - self.starts[index])).clamp(0.0, 1.0);
        let lengths = &self.chords[index];
        let length = within * lengths[CHORDS - 1];
        let chord = lengths.partition_point(|end| *end < length).min(CHORDS - 1);
        let before = chord.checked_sub(1).map_or(0.0, |before| lengths[before]);
        if self.segments[index].is_line || lengths[chord] <= before {
            return within;
        }
        (chord as f64 + (length - before) / (lengths[chord] - before)) / CHORDS as f64
    }

    /// The segment and parameter at `share` of the length.
    pub fn locate(&self, share: f64) -> (usize, f64) {
        let index = self.starts.partition_point(|start| *start <= share).clamp(1, self.segments.len()) - 1;
        (index, self.parameter_in(index, share))
    }

    pub fn point_at(&self, share: f64) -> Point {
        let (index, t) = self.locate(share);
        self.segments[index].curve.eval(t)
    }

    /// `steps + 1` evenly spaced points from start to end.
    pub fn samples(&self, steps: usize) -> Vec<Point> {
        (0..=steps).map(|step| self.point_at(step as f64 / steps as f64)).collect()
    }

    pub fn is_straight(&self) -> bool {
        self.point_at(0.0).distance(self.point_at(1.0)) > 0.999 * self.length
    }

    /// Whether it turns sharply at the start of segment `index`.
    pub fn is_corner(&self, index: usize) -> bool {
        let count = self.segments.len();
        let (arriving, leaving) =
            (self.segments[(index + count - 1) % count].tangents()[1], self.segments[index].tangents()[0]);
        arriving.dot(leaving) < 0.9 * (arriving.hypot2() * leaving.hypot2()).sqrt()
    }

    /// Its vertices, and three more points on each curve.
    pub fn polygon(&self) -> Vec<Point> {
        self.polygon_with(4)
    }

    /// Close enough to the curves to compare areas to a thousandth.
    pub fn dense_polygon(&self) -> Vec<Point> {
        self.polygon_with(24)
    }

    pub fn polygon_with(&self, chords: u32) -> Vec<Point> {
        let points = |segment: &Segment| {
            let (curve, count) = (segment.curve, if segment.is_line { 1 } else { chords });
            (0..count).map(move |step| curve.eval(f64::from(step) / f64::from(count)))
        };
        let end = (!self.is_closed).then(|| self.segments[self.segments.len() - 1].curve.p3);
        self.segments.iter().flat_map(points).chain(end).collect()
    }
}

/// The square of the distance, and how far along the nearest place is.
pub fn to_segment(point: Point, [a, b]: [Point; 2]) -> (f64, f64) {
    let along = ((point - a).dot(b - a) / (b - a).hypot2().max(1e-300)).clamp(0.0, 1.0);
    ((a.lerp(b, along) - point).hypot2(), along)
}

pub fn mean(points: &[Point]) -> Point {
    (points.iter().map(|point| point.to_vec2()).sum::<Vec2>() / points.len() as f64).to_point()
}

/// Positive for the direction in which solids run.
pub fn signed_area(polygon: &[Point]) -> f64 {
    let from_first = |point: &Point| *point - polygon[0];
    polygon.array_windows().map(|[a, b]| from_first(a).cross(from_first(b))).sum::<f64>() / 2.0
}
