//! Joining lines end to end.

use kurbo::{Point, Vec2};

use super::contour::{Contour, Segment};

/// One end of an open line.
#[derive(Clone, Copy)]
pub struct End {
    pub point: Point,
    /// Of length 1, and away from the line.
    pub direction: Vec2,
    pub is_straight: bool,
}

impl End {
    /// Its start and its finish.
    pub fn both_of(line: &Contour) -> [Self; 2] {
        let (first, last) = (line.segments[0], line.segments[line.segments.len() - 1]);
        [
            Self { point: first.curve.p0, direction: -first.tangents()[0].normalize(), is_straight: first.is_line },
            Self { point: last.curve.p3, direction: last.tangents()[1].normalize(), is_straight: last.is_line },
        ]
    }

    /// In radians, for a pen that leaves by this end and goes on by the other.
    pub fn turn_to(self, other: Self) -> f64 {
        (-self.direction.dot(other.direction)).clamp(-1.0, 1.0).acos()
    }
}

/// Joins the lines, cheapest joint first. `joint` gives the cost and the segments from one end to another, if they can be
/// joined. Each result has the indices of the lines that are in it.
pub fn thread(
    lines: &[&Contour],
    joint: impl Fn([End; 2]) -> Option<(f64, Vec<Segment>)>,
) -> Vec<(Contour, Vec<usize>)> {
    // Line n starts at end 2n and finishes at end 2n + 1.
    let ends: Vec<End> = lines.iter().flat_map(|line| End::both_of(line)).collect();
    let open: Vec<usize> = (0..ends.len()).filter(|end| !lines[end / 2].is_closed).collect();
    let mut joints = Vec::new();
    for (index, &a) in open.iter().enumerate() {
        for &b in &open[..index] {
            joints.extend(joint([ends[a], ends[b]]).map(|(cost, route)| (cost, a, b, route)));
        }
    }
    joints.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut onwards: Vec<Option<(usize, Vec<Segment>)>> = vec![None; ends.len()];
    for (_, a, b, route) in joints {
        if onwards[a].is_none() && onwards[b].is_none() {
            onwards[b] = Some((a, route.iter().rev().map(|segment| segment.reversed()).collect()));
            onwards[a] = Some((b, route));
        }
    }

    let (loose, joined): (Vec<usize>, Vec<usize>) = (0..ends.len()).partition(|end| onwards[*end].is_none());
    let (mut is_used, mut threads) = (vec![false; lines.len()], Vec::new());
    for start in loose.into_iter().chain(joined) {
        let (mut segments, mut members, mut end) = (Vec::new(), Vec::new(), start);
        while !std::mem::replace(&mut is_used[end / 2], true) {
            let line = lines[end / 2];
            segments.extend(if end % 2 == 0 { line.clone() } else { line.reversed() }.segments);
            members.push(end / 2);
            if let Some((next, route)) = &onwards[end ^ 1] {
                segments.extend(route);
                end = *next;
            }
        }
        let is_closed = onwards[start].is_some() || lines[start / 2].is_closed;
        threads.extend(Contour::joining(segments, is_closed).map(|contour| (contour, members)));
    }
    threads
}
