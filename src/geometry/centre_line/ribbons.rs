//! The stretches of a solid whose two edges run side by side.

use kurbo::{CubicBez, ParamCurve, Vec2};

use super::boundary::Boundary;
use crate::geometry::contour::{Contour, Segment};
use crate::geometry::region::Solid;

const PROBES: f64 = 900.0;
/// The cosine of the angle within which two edges face each other.
const FACING: f64 = 0.96;
/// The cosine of the sharpest turn that an edge makes within one ribbon.
const SMOOTH: f64 = 0.9;
/// How far a line's width may vary, as a share of it.
const EVENNESS: f64 = 0.14;
/// What is taken off each end of a ribbon, in widths, as its edges begin to part there.
pub const TRIM: f64 = 0.2;

/// A stretch of centre line.
pub struct Ribbon {
    pub contour: Contour,
    pub width: f64,
}

/// A short stretch of the edge, and how thick the solid is behind it if the far edge faces it.
struct Probe {
    contour: usize,
    segment: usize,
    span: [f64; 2],
    normal: Vec2,
    length: f64,
    width: Option<f64>,
    /// True on just one of a ribbon's two edges.
    is_first_edge: bool,
}

fn probe(solid: &Solid, boundary: &Boundary) -> Vec<Probe> {
    let step = solid.contours().map(|contour| contour.length).sum::<f64>() / PROBES;
    let mut probes = Vec::new();
    for (index, chord) in boundary.chords.iter().enumerate() {
        let length = chord.ends[0].distance(chord.ends[1]);
        let count = (length / step).ceil();
        for share in (0..count as u32).map(|n| [f64::from(n) / count, f64::from(n + 1) / count]) {
            let origin = chord.ends[0].lerp(chord.ends[1], f64::midpoint(share[0], share[1]));
            let exit = boundary.exit(origin, chord.normal);
            let facing = exit.filter(|(_, far)| boundary.chords[*far].normal.dot(chord.normal) < -FACING);
            probes.push(Probe {
                contour: chord.contour,
                segment: chord.segment,
                span: share.map(|share| chord.span[0] + (chord.span[1] - chord.span[0]) * share),
                normal: chord.normal,
                length: length / count,
                width: facing.map(|(width, _)| width),
                is_first_edge: facing.is_some_and(|(_, far)| index < far),
            });
        }
    }
    probes
}

/// The width that the most of the edge has.
fn commonest_width(probes: &[Probe], max_width: f64) -> Option<f64> {
    let mut widths: Vec<(f64, f64)> = probes.iter().filter_map(|it| Some((it.width?, it.length))).collect();
    widths.retain(|(width, _)| *width <= max_width);
    widths.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut best, mut start, mut length) = (None, 0, 0.0);
    for (end, (width, own)) in widths.iter().enumerate() {
        length += own;
        while widths[start].0 < width * (1.0 - EVENNESS) {
            length -= widths[start].1;
            start += 1;
        }
        if best.is_none_or(|(most, _)| length > most) {
            best = Some((length, widths[usize::midpoint(start, end)].0));
        }
    }
    best.map(|(_, width)| width)
}

/// Adds `segment` moved sideways into the solid, in halves if one curve does not follow it.
fn add_offset(segment: Segment, distance: f64, halvings: u8, segments: &mut Vec<Segment>) {
    let CubicBez { p0, p1, p2, p3 } = segment.curve;
    let [first, last] = segment.tangents().map(|tangent| distance * tangent.normalize().turn_90());
    let (start, end) = (p0 + first, p3 + last);
    let scale = (end - start).dot(p3 - p0) / (p3 - p0).hypot2();
    // Round the outside of a corner, the centre line stands still.
    if !(scale * p0.distance(p3)).is_finite() || scale * p0.distance(p3) < 0.05 * distance {
        return;
    }
    let curve = CubicBez::new(start, start + (p1 - p0) * scale, end + (p2 - p3) * scale, end);
    if halvings > 0 && (curve.eval(0.5).distance(segment.curve.eval(0.5)) / distance - 1.0).abs() > 0.03 {
        add_offset(segment.between(0.0, 0.5), distance, halvings - 1, segments);
        add_offset(segment.between(0.5, 1.0), distance, halvings - 1, segments);
    } else {
        segments.push(Segment { curve, ..segment });
    }
}

/// The ribbon behind a run of probes along `edge`.
fn ribbon_of(run: &[Probe], edge: &Contour) -> Option<Ribbon> {
    let length: f64 = run.iter().map(|probe| probe.length).sum();
    let mut widths: Vec<f64> = run.iter().filter_map(|probe| probe.width).collect();
    widths.sort_by(f64::total_cmp);
    let width = widths[widths.len() / 2];
    let mut segments = Vec::new();
    for along in run.chunk_by(|a, b| a.segment == b.segment) {
        let segment = edge.segments[along[0].segment].between(along[0].span[0], along[along.len() - 1].span[1]);
        add_offset(segment, width / 2.0, 2, &mut segments);
    }
    let contour = Contour::joining(segments, length > 0.995 * edge.length)?;
    if contour.is_closed {
        return (contour.length > 2.0 * width).then_some(Ribbon { contour, width });
    }
    let trim = TRIM * width / contour.length;
    (trim < 0.4).then(|| Ribbon { contour: contour.between(trim, 1.0 - trim), width })
}

pub fn find(solid: &Solid, boundary: &Boundary, max_width: f64) -> Vec<Ribbon> {
    let probes = probe(solid, boundary);
    // A dot or a square is as wide one way as another.
    let width = commonest_width(&probes, max_width).filter(|width| solid.area() > 1.5 * width * width);
    let Some(width) = width else { return Vec::new() };
    let is_ribbon = |it: &Probe| it.is_first_edge && it.width.is_some_and(|own| (own / width - 1.0).abs() < EVENNESS);
    let edges: Vec<&Contour> = solid.contours().collect();
    let is_smooth = |a: &Probe, b: &Probe| a.contour == b.contour && a.normal.dot(b.normal) > SMOOTH;
    let runs = probes.chunk_by(|a, b| is_smooth(a, b) && is_ribbon(a) == is_ribbon(b));
    runs.filter(|run| is_ribbon(&run[0])).filter_map(|run| ribbon_of(run, edges[run[0].contour])).collect()
}
