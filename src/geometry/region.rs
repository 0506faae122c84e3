//! What a shape covers, resolved into solids and holes that do not overlap.
//!
//! Boolean operations are robust only on polygons with integer corners. So curves are flattened, each chord
//! remembers where it came from, and the result's edges are joined back into pieces of the original curves.

use std::collections::HashMap;

use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use kurbo::{Affine, BezPath, CubicBez, ParamCurve, Point, Rect, Shape as _, Stroke};

use super::contour::{Contour, Segment, signed_area};
use super::fill_rule::FillRule;
use super::overlay::{Overlays, Polygons, Tangled};

/// Grid units across the shape.
const GRID: f64 = (1 << 24) as f64;
/// How far a chord may stray from its curve, in grid units.
const FLATNESS: f64 = GRID / 2500.0;
/// Shorter edges are rounding in the source, as where a subpath just misses its own start.
const MIN_EDGE: f64 = GRID / 3000.0;

#[derive(Clone, Debug)]
pub enum Region {
    Fill(BezPath, FillRule),
    /// A path, how it is stroked, and the transform applied after stroking.
    Stroke(BezPath, Stroke, Affine),
    Union(Vec<Self>),
    Intersection(Box<[Self; 2]>),
    Difference(Box<[Self; 2]>),
}

#[derive(Clone, Debug)]
pub struct Solid {
    pub outline: Contour,
    /// They run the other way.
    pub holes: Vec<Contour>,
}

impl Solid {
    pub fn contours(&self) -> impl Iterator<Item = &Contour> {
        std::iter::once(&self.outline).chain(&self.holes)
    }

    pub fn area(&self) -> f64 {
        self.contours().map(|contour| signed_area(&contour.polygon())).sum::<f64>().abs()
    }

    /// A mirror would make its outline run like a hole, so that is turned round again.
    pub fn transformed(&self, transform: Affine) -> Self {
        let moved = |contour: &Contour| {
            let moved = contour.transformed(transform);
            if transform.determinant() < 0.0 { moved.reversed() } else { moved }
        };
        Self { outline: moved(&self.outline), holes: self.holes.iter().map(moved).collect() }
    }
}

/// A start point, and the source and parameters that are followed from it; `None` for a straight edge of no source.
type Run = (Point, Option<(usize, [f64; 2])>);

impl Region {
    pub fn of_solids<'a>(solids: impl IntoIterator<Item = &'a Solid>) -> Self {
        Self::Fill(solids.into_iter().flat_map(Solid::contours).flat_map(Contour::path).collect(), FillRule::NonZero)
    }

    /// All within `distance` of the solids' outlines.
    fn edge(solids: &[Solid], distance: f64) -> Self {
        let path = solids.iter().flat_map(Solid::contours).flat_map(Contour::path).collect();
        Self::Stroke(path, Stroke::new(2.0 * distance), Affine::IDENTITY)
    }

    pub fn grown(solids: &[Solid], distance: f64) -> Self {
        Self::Union(vec![Self::of_solids(solids), Self::edge(solids, distance)])
    }

    pub fn shrunk(solids: &[Solid], distance: f64) -> Self {
        Self::of_solids(solids).without(Self::edge(solids, distance))
    }

    /// For a region that is too simple to be tangled.
    pub fn solids(&self) -> Vec<Solid> {
        self.resolve(Affine::IDENTITY).unwrap_or_default()
    }

    pub fn without(self, other: Self) -> Self {
        Self::Difference(Box::new([self, other]))
    }

    pub fn within(self, other: Self) -> Self {
        Self::Intersection(Box::new([self, other]))
    }

    pub fn bounds(&self) -> Option<Rect> {
        match self {
            Self::Fill(path, _) => (!path.is_empty()).then(|| path.bounding_box()),
            Self::Stroke(path, stroke, transform) => {
                Some(transform.transform_rect_bbox(path.bounding_box().inflate(stroke.width / 2.0, stroke.width / 2.0)))
            }
            Self::Union(regions) => regions.iter().filter_map(Self::bounds).reduce(|a, b| a.union(b)),
            Self::Intersection(pair) => Some(pair[0].bounds()?.intersect(pair[1].bounds()?)),
            Self::Difference(pair) => pair[0].bounds(),
        }
    }

    /// Whether it is one rectangle around all of `area`.
    pub fn covers(&self, area: Rect) -> bool {
        match self {
            Self::Union(regions) => matches!(&regions[..], [only] if only.covers(area)),
            Self::Intersection(pair) => pair.iter().all(|region| region.covers(area)),
            Self::Fill(path, _) => {
                let (bounds, slack) = (path.bounding_box(), 1e-4 * area.size().max_side());
                path.area().abs() > 0.9999 * bounds.area() && bounds.inflate(slack, slack).contains_rect(area)
            }
            _ => false,
        }
    }

    fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Fill(..) | Self::Stroke(..) => vec![self],
            Self::Union(regions) => regions.iter().flat_map(Self::leaves).collect(),
            Self::Intersection(pair) | Self::Difference(pair) => pair[0].leaves(),
        }
    }

    pub fn has_stroke(&self) -> bool {
        self.leaves().iter().any(|leaf| matches!(leaf, Self::Stroke(..)))
    }

    pub fn first_rule(&self) -> Option<FillRule> {
        self.leaves().iter().find_map(|leaf| if let Self::Fill(_, rule) = leaf { Some(*rule) } else { None })
    }

    /// Its solids after `transform`, largest first.
    pub fn resolve(&self, transform: Affine) -> Result<Vec<Solid>, Tangled> {
        let Some(bounds) = self.bounds() else { return Ok(Vec::new()) };
        let bounds = transform.transform_rect_bbox(bounds);
        let grid_from_user =
            Affine::scale(GRID / bounds.size().max_side()) * Affine::translate(-bounds.center().to_vec2());
        if !grid_from_user.is_finite() {
            return Ok(Vec::new());
        }
        let mut tracer = Tracer {
            grid_from_shape: grid_from_user * transform,
            sources: Vec::new(),
            chords: HashMap::new(),
            overlays: Overlays::default(),
        };
        let user_from_grid = grid_from_user.inverse();
        let mut solids: Vec<(f64, Solid)> = (tracer.resolve(self)?.iter())
            .filter_map(|shape| {
                let (area, outline) = tracer.contour(&shape[0], true, user_from_grid)?;
                let mut holes: Vec<_> =
                    shape[1..].iter().filter_map(|hole| tracer.contour(hole, false, user_from_grid)).collect();
                holes.sort_by(|a, b| b.0.total_cmp(&a.0));
                Some((area, Solid { outline, holes: holes.into_iter().map(|(_, hole)| hole).collect() }))
            })
            .collect();
        solids.sort_by(|a, b| b.0.total_cmp(&a.0));
        Ok(solids.into_iter().map(|(_, solid)| solid).collect())
    }
}

/// A straight piece of a flattened curve, with the index of that curve and the parameters at its ends.
#[derive(Clone, Copy)]
struct Chord {
    source: usize,
    ends: [Point; 2],
    parameters: [f64; 2],
}

impl Chord {
    /// The parameter at `point`, if it lies on the chord.
    fn parameter_at(&self, point: Point) -> Option<f64> {
        let ([a, b], [from, to]) = (self.ends, self.parameters);
        let along = ((point - a).dot(b - a) / (b - a).hypot2()).clamp(0.0, 1.0);
        // Each operation rounds its crossings to the grid.
        ((a.lerp(b, along) - point).hypot2() < 64.0).then_some(from + (to - from) * along)
    }
}

/// Flattens a region for the boolean operations, and traces the result back to its curves.
struct Tracer {
    grid_from_shape: Affine,
    /// In grid units.
    sources: Vec<Segment>,
    /// The chords that meet at each point.
    chords: HashMap<IntPoint, Vec<Chord>>,
    overlays: Overlays,
}

fn to_point(point: IntPoint) -> Point {
    Point::new(f64::from(point.x), f64::from(point.y))
}

impl Tracer {
    fn resolve(&mut self, region: &Region) -> Result<Vec<Polygons>, Tangled> {
        match region {
            Region::Union(regions) => {
                let resolved = regions.iter().map(|region| self.resolve(region)).collect::<Result<_, _>>()?;
                self.overlays.union(resolved)
            }
            Region::Intersection(pair) | Region::Difference(pair) => {
                let is_difference = matches!(region, Region::Difference(_));
                let rule = if is_difference { OverlayRule::Difference } else { OverlayRule::Intersect };
                let [subject, clip] = [self.resolve(&pair[0])?.concat(), self.resolve(&pair[1])?.concat()];
                self.overlays.combine(&subject, &clip, rule)
            }
            Region::Fill(path, rule) => {
                let polygons = self.flatten(path);
                self.overlays.fill(&polygons, *rule)
            }
            Region::Stroke(path, stroke, transform) => {
                let tolerance = FLATNESS / (self.grid_from_shape * *transform).determinant().abs().sqrt();
                let polygons = self.flatten(&(*transform * super::stroke::outline(path, stroke, tolerance)));
                self.overlays.fill(&polygons, FillRule::NonZero)
            }
        }
    }

    fn flatten(&mut self, path: &BezPath) -> Polygons {
        let contours = Contour::all_in(&(self.grid_from_shape * path), false);
        contours
            .iter()
            .map(|contour| contour.segments.iter().fold(Vec::new(), |polygon, segment| self.add(polygon, *segment)))
            .collect()
    }

    fn add(&mut self, mut polygon: Vec<IntPoint>, segment: Segment) -> Vec<IntPoint> {
        let CubicBez { p0, p1, p2, p3 } = segment.curve;
        let bend = ((p0 - p1) + (p2 - p1)).hypot2().max(((p1 - p2) + (p3 - p2)).hypot2()).sqrt();
        let count = if segment.is_line { 1 } else { ((0.75 * bend / FLATNESS).sqrt() as u32 + 1).min(64) };
        // A clip may reach far beyond the shape, and beyond what the integers hold.
        let snap = |t: f64| {
            let point = segment.curve.eval(t);
            let [x, y] = [point.x, point.y].map(|value| value.clamp(-30.0 * GRID, 30.0 * GRID).round() as i32);
            IntPoint::new(x, y)
        };
        let mut before = (0.0, snap(0.0));
        if polygon.is_empty() {
            polygon.push(before.1);
        }
        for t in (1..=count).map(|step| f64::from(step) / f64::from(count)) {
            let point = snap(t);
            if point != before.1 {
                let chord = Chord {
                    source: self.sources.len(),
                    ends: [before.1, point].map(to_point),
                    parameters: [before.0, t],
                };
                for end in [before.1, point] {
                    self.chords.entry(end).or_default().push(chord);
                }
                polygon.push(point);
            }
            before = (t, point);
        }
        self.sources.push(segment);
        polygon
    }

    /// The source that the edge from `a` to `b` lies on, with the parameters there.
    fn trace(&self, a: IntPoint, b: IntPoint) -> Option<(usize, [f64; 2])> {
        let mut chords = [a, b].into_iter().filter_map(|end| self.chords.get(&end)).flatten();
        chords.find_map(|chord| {
            Some((chord.source, [chord.parameter_at(to_point(a))?, chord.parameter_at(to_point(b))?]))
        })
    }

    /// The polygon as curves again, with its area; `None` if it is too small or too thin to see.
    fn contour(&self, polygon: &[IntPoint], is_solid: bool, user_from_grid: Affine) -> Option<(f64, Contour)> {
        let mut ring = polygon.to_vec();
        let area = signed_area(&ring.iter().copied().map(to_point).collect::<Vec<_>>());
        if (area > 0.0) != is_solid {
            ring.reverse();
        }
        let mut runs: Vec<Run> = Vec::new();
        let continues = |(source, [_, end]): (usize, [f64; 2]), (next, [start, _]): (usize, [f64; 2])| {
            source == next && (end - start).abs() < 1e-6
        };
        for (index, a) in ring.iter().enumerate() {
            match (runs.last_mut(), self.trace(*a, ring[(index + 1) % ring.len()])) {
                (Some((_, Some(run))), Some(next)) if continues(*run, next) => run.1[1] = next.1[1],
                (_, next) => runs.push((to_point(*a), next)),
            }
        }
        if let [(first_point, Some(first)), .., (last_point, Some(last))] = &mut runs[..]
            && continues(*last, *first)
        {
            *first_point = *last_point;
            first.1[0] = last.1[0];
            runs.pop();
        }
        let segments = self.segments(&runs);
        let contour = Contour::new(
            segments.iter().map(|segment| Segment { curve: user_from_grid * segment.curve, ..*segment }).collect(),
            true,
        );
        let perimeter = contour.length / user_from_grid.determinant().sqrt();
        (!segments.is_empty() && area.abs() > perimeter * MIN_EDGE / 8.0).then_some((area.abs(), contour))
    }

    /// Joins the runs end to end, leaving out tiny edges and making one line of a straight stretch.
    fn segments(&self, runs: &[Run]) -> Vec<Segment> {
        let mut segments: Vec<Segment> = Vec::new();
        for (index, (point, run)) in runs.iter().enumerate() {
            let start = segments.last().map_or(runs[0].0, |last| last.curve.p3);
            let end = runs[(index + 1) % runs.len()].0;
            let piece =
                run.map_or(Segment::line(*point, end), |(source, [from, to])| self.sources[source].between(from, to));
            let is_too_short = [piece.curve.p1, piece.curve.p2, end]
                .iter()
                .all(|point| (*point - start).hypot2() < MIN_EDGE * MIN_EDGE);
            let joined = |segment: Segment, start: Point| {
                if segment.is_line {
                    Segment::line(start, end)
                } else {
                    Segment { curve: CubicBez { p0: start, p3: end, ..segment.curve }, ..segment }
                }
            };
            match segments.last_mut() {
                Some(last) if is_too_short && index + 1 == runs.len() => *last = joined(*last, last.curve.p0),
                _ if is_too_short => {}
                Some(last) if last.is_line && piece.is_line && is_straight(last.curve.p0, start, end) => {
                    *last = joined(piece, last.curve.p0);
                }
                _ => segments.push(joined(piece, start)),
            }
        }
        segments
    }
}

fn is_straight(a: Point, b: Point, c: Point) -> bool {
    (b - a).dot(c - b) > 0.0 && (b - a).cross(c - a).powi(2) < 16.0 * (c - a).hypot2()
}
