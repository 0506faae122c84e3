//! Finding where two lines run together, as a bell's outline does with that of the bell crossed out.

use kurbo::Point;

use crate::geometry::contour::{Contour, to_segment};

/// A stretch along which a line of each shape runs.
pub struct Shared {
    pub indices: [usize; 2],
    /// In each line, from and to as shares of its length. The second may run backwards, and on a loop they may leave 0…1.
    pub spans: [[f64; 2]; 2],
}

const MAX_STEPS: f64 = 400.0;

/// The stretches along which the two lines are within `reach` of each other.
pub fn find(lines: [&Contour; 2], reach: f64) -> Vec<[[f64; 2]; 2]> {
    let steps = lines.map(|line| (2.0 * line.length / reach).ceil().clamp(2.0, MAX_STEPS) as usize);
    let (own, other) = (lines[0].samples(steps[0]), lines[1].samples(steps[1]));
    let share_near = |point: &Point| {
        let chords = other.array_windows().enumerate().map(|(index, chord)| (index, to_segment(*point, *chord)));
        let (index, (squared, along)) = chords.min_by(|a, b| a.1.0.total_cmp(&b.1.0))?;
        (squared <= reach * reach).then(|| (index as f64 + along) / steps[1] as f64)
    };
    let near: Vec<Option<f64>> = own.iter().map(share_near).collect();
    // A loop is followed from a place where they are apart, so that no stretch is cut in two.
    let start = if lines[0].is_closed { near.iter().position(Option::is_none).unwrap_or(0) } else { 0 };
    let stride = 3.0 * reach + 2.0 * lines[0].length / steps[0] as f64;
    let mut runs: Vec<Vec<[f64; 2]>> = vec![Vec::new()];
    for step in start..=start + steps[0] {
        let found = near[if step > steps[0] { step - steps[0] } else { step }];
        let last = runs[runs.len() - 1].last();
        let share = found.map(|share| match last {
            Some([_, last]) if lines[1].is_closed => share + (last - share).round(),
            _ => share,
        });
        if last.is_some_and(|[_, last]| share.is_none_or(|share| (share - last).abs() * lines[1].length > stride)) {
            runs.push(Vec::new());
        }
        let current = runs.len() - 1;
        runs[current].extend(share.map(|share| [step as f64 / steps[0] as f64, share]));
    }
    runs.iter().filter_map(|run| spans(run, lines, reach)).collect()
}

fn spans(run: &[[f64; 2]], lines: [&Contour; 2], reach: f64) -> Option<[[f64; 2]; 2]> {
    // Past the other's end, every point is nearest to that end.
    let first = run.array_windows().position(|[a, b]| a[1] != b[1])?;
    let last = 1 + run.array_windows().rposition(|[a, b]| a[1] != b[1])?;
    let spans = [0, 1].map(|side| {
        let (line, tolerance) = (lines[side], 1.5 * reach / lines[side].length);
        [run[first][side], run[last][side]].map(|share| match share {
            _ if line.is_closed => share,
            _ if share < tolerance => 0.0,
            _ if share > 1.0 - tolerance => 1.0,
            _ => share,
        })
    });
    let [a, b] = [0, 1].map(|side| (spans[side][1] - spans[side][0]).abs() * lines[side].length);
    // Lines that only cross or touch are near each other for a moment too.
    (a.min(b) > 4.5 * reach && a.min(b) > 0.7 * a.max(b)).then_some(spans)
}

/// A stretch that only one of the lines has.
pub struct Gap {
    pub span: [f64; 2],
    /// Whether a shared stretch meets it at each end.
    pub is_held: [bool; 2],
}

pub fn gaps(line: &Contour, shared: impl Iterator<Item = [f64; 2]>) -> Vec<Gap> {
    let forwards = |[a, b]: [f64; 2]| {
        let laps = if line.is_closed { a.min(b).floor() } else { 0.0 };
        [a.min(b) - laps, a.max(b) - laps]
    };
    let mut spans: Vec<[f64; 2]> = shared.map(forwards).collect();
    spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let (start, end) = match spans.first() {
        Some(first) if line.is_closed => (first[0], first[0] + 1.0),
        _ => (0.0, 1.0),
    };
    let (mut gaps, mut reached) = (Vec::new(), start);
    for [from, to] in spans.into_iter().chain([[end; 2]]) {
        if from > reached + 1e-6 {
            gaps.push(Gap {
                span: [reached, from],
                is_held: [line.is_closed || reached > 0.0, line.is_closed || from < 1.0],
            });
        }
        reached = reached.max(to);
    }
    gaps
}

/// The steps at which each run of true flags starts, and those just after it.
pub fn runs(flags: &[bool]) -> Vec<[usize; 2]> {
    let (mut start, mut runs) = (0, Vec::new());
    for run in flags.chunk_by(|a, b| a == b) {
        if run[0] {
            runs.push([start, start + run.len()]);
        }
        start += run.len();
    }
    runs
}
