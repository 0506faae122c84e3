//! Cuts two contours into the same number of segments, following a warp between them.

use super::part::Part;
use super::warp::Warp;
use crate::geometry::contour::{Contour, Segment};

/// Vertices this close along the warp become one. Two corners reach farther for each other.
const SNAP: f64 = 0.012;
const CORNER_SNAP: f64 = 0.06;

/// A vertex of one contour, placed along the warp.
#[derive(Clone, Copy)]
struct Vertex {
    progress: f64,
    /// The segment that starts there.
    index: usize,
    is_corner: bool,
}

/// A place where a contour is cut: a segment, and a parameter in it.
#[derive(Clone, Copy)]
struct Cut {
    index: usize,
    t: f64,
    is_vertex: bool,
}

/// Pairs the vertices that are each other's nearest, which keeps their order. Gives indices into the two lists.
fn snaps(vertices: &[Vec<Vertex>; 2], is_loop: bool) -> Vec<[usize; 2]> {
    let nearest = |list: &[Vertex], progress: f64| {
        let next = list.partition_point(|vertex| vertex.progress < progress).min(list.len() - 1);
        let before = next.saturating_sub(1);
        if (list[before].progress - progress).abs() < (list[next].progress - progress).abs() { before } else { next }
    };
    let snap = |(index, a): (usize, &Vertex)| {
        let other = nearest(&vertices[1], a.progress);
        let b = vertices[1][other];
        let reach = if a.is_corner && b.is_corner { CORNER_SNAP } else { SNAP };
        (nearest(&vertices[0], b.progress) == index && (a.progress - b.progress).abs() < reach)
            .then_some([index, other])
    };
    let inner = vertices[0].iter().enumerate().filter_map(snap).filter(|[a, b]| is_loop || (*a > 0 && *b > 0));
    // Two open lines always start together.
    let mut pairs = if is_loop { Vec::new() } else { vec![[0, 0]] };
    pairs.extend(inner);
    pairs
}

/// Cuts each contour wherever the other has a vertex that it lacks. Nothing is approximated.
pub fn join(contours: [&Contour; 2], warp: &Warp) -> Part {
    let is_loop = contours[0].is_closed;
    let mut vertices = [0, 1].map(|side| {
        let contour = contours[side];
        let vertex = |index| Vertex {
            progress: warp.progress(side, contour.share_at(index)),
            index,
            is_corner: contour.is_corner(index),
        };
        let mut list: Vec<Vertex> = (0..contour.segments.len()).map(vertex).collect();
        let first = (0..list.len()).min_by(|a, b| list[*a].progress.total_cmp(&list[*b].progress)).unwrap_or(0);
        list.rotate_left(first);
        list
    });
    if is_loop {
        turn_to_widest_gap(&mut vertices);
    }
    let snaps = snaps(&vertices, is_loop);
    let mut anchors: Vec<[f64; 2]> =
        snaps.iter().map(|snap| [0, 1].map(|side| vertices[side][snap[side]].progress)).collect();
    let (first, last) = (anchors.first().copied().unwrap_or([0.0; 2]), anchors.last().copied().unwrap_or([0.0; 2]));
    anchors.insert(0, last.map(|progress| progress - 1.0));
    anchors.extend([1.0, 2.0].map(|turns| first.map(|progress| progress + turns)));
    // Between two snapped pairs, the warp is stretched to fit them.
    let across = |side: usize, progress: f64| {
        let next = anchors.partition_point(|anchor| anchor[side] < progress).clamp(1, anchors.len() - 1);
        let (a, b) = (anchors[next - 1], anchors[next]);
        a[1 - side] + (b[1 - side] - a[1 - side]) * ((progress - a[side]) / (b[side] - a[side]).max(1e-15))
    };

    let mut cuts: Vec<[Cut; 2]> = Vec::new();
    let mut places = vertices.each_ref().map(|list| Cut { index: list[list.len() - 1].index, t: 0.0, is_vertex: true });
    let (mut next, mut snaps) = ([0, 0], snaps.iter().peekable());
    while next[0] < vertices[0].len() || next[1] < vertices[1].len() {
        let is_waiting = [0, 1].map(|side| next[side] == snaps.peek().map_or(vertices[side].len(), |snap| snap[side]));
        let moves = match is_waiting {
            [true, true] => [snaps.next().is_some(); 2],
            [false, false] => {
                let is_first = across(0, vertices[0][next[0]].progress) <= vertices[1][next[1]].progress;
                [is_first, !is_first]
            }
            [first, second] => [second, first],
        };
        for side in [0, 1] {
            if moves[side] {
                places[side] = Cut { index: vertices[side][next[side]].index, t: 0.0, is_vertex: true };
            } else {
                let share = warp.share(side, across(1 - side, vertices[1 - side][next[1 - side]].progress));
                let Cut { index, t, .. } = places[side];
                places[side] = Cut { index, t: parameter_near(contours[side], index, share).max(t), is_vertex: false };
            }
        }
        next = [0, 1].map(|side| next[side] + usize::from(moves[side]));
        cuts.push(places);
    }
    Part::new(segments_between(contours, &cuts), is_loop)
}

/// Starts both lists where no vertices lie close, so that none miss each other across the seam.
fn turn_to_widest_gap(vertices: &mut [Vec<Vertex>; 2]) {
    let mut all: Vec<f64> = vertices.iter().flatten().map(|vertex| vertex.progress).collect();
    all.sort_by(f64::total_cmp);
    all.push(all[0] + 1.0);
    let seam = all
        .array_windows()
        .max_by(|[a, b], [c, d]| (b - a).total_cmp(&(d - c)))
        .map_or(0.0, |[a, b]| f64::midpoint(*a, *b));
    for list in vertices {
        let before = list.partition_point(|vertex| vertex.progress < seam);
        for vertex in &mut list[..before] {
            vertex.progress += 1.0;
        }
        list.rotate_left(before);
    }
}

/// The parameter in segment `index` nearest to `share`, going round the loop if that is shorter.
fn parameter_near(contour: &Contour, index: usize, share: f64) -> f64 {
    let middle = f64::midpoint(contour.share_at(index), contour.share_at(index + 1));
    contour.parameter_in(index, share + (middle - share).round())
}

fn segments_between(contours: [&Contour; 2], cuts: &[[Cut; 2]]) -> Vec<[Segment; 2]> {
    let piece = |at: usize, side: usize| {
        let (from, to) = (cuts[at][side], cuts[(at + 1) % cuts.len()][side]);
        contours[side].segments[from.index].between(from.t, if to.is_vertex { 1.0 } else { to.t })
    };
    (0..cuts.len()).map(|at| [piece(at, 0), piece(at, 1)]).collect()
}
