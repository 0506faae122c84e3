//! Which place along one outline goes to which place along another.

use kurbo::{Point, Vec2};

use crate::geometry::contour::mean;

/// An outline as evenly spaced points, with the direction it runs in at each.
pub struct Samples {
    points: Vec<Vec2>,
    directions: Vec<Vec2>,
    is_loop: bool,
}

impl Samples {
    /// `points` run from start to end, so a loop's last is its first again. They are centred and scaled alike, so
    /// that only their form is compared.
    pub fn new(points: &[Point], is_loop: bool) -> Self {
        let (last, centre) = (points.len() - 1, mean(&points[1..]));
        let radius = (points.iter().map(|point| (*point - centre).hypot2()).sum::<f64>() / points.len() as f64)
            .sqrt()
            .max(1e-12);
        let direction = |index: usize| {
            let (before, after) = if is_loop {
                ((index + last - 1) % last, (index + 1) % last)
            } else {
                (index.saturating_sub(1), last.min(index + 1))
            };
            let chord = points[after] - points[before];
            chord / chord.hypot2().sqrt().max(1e-12)
        };
        Self {
            points: points.iter().map(|point| (*point - centre) / radius).collect(),
            directions: (0..=last).map(direction).collect(),
            is_loop,
        }
    }

    fn steps(&self) -> usize {
        self.points.len() - 1
    }

    fn wrap(&self, index: usize) -> usize {
        if self.is_loop && index >= self.steps() { index - self.steps() } else { index }
    }

    /// The mean squared travel when `other` starts `shift` samples on.
    pub fn travel(&self, other: &Self, shift: usize) -> f64 {
        let travel = |index: usize| (self.points[index] - other.points[other.wrap(index + shift)]).hypot2();
        (0..self.steps()).map(travel).sum::<f64>() / self.steps() as f64
    }

    /// The starts worth trying on a loop, best first: the least travel, its other dips, and its near neighbours.
    pub fn promising_shifts(&self, other: &Self) -> Vec<usize> {
        let steps = self.steps();
        let travel: Vec<f64> = (0..steps).map(|shift| self.travel(other, shift)).collect();
        let is_dip = |shift: &usize| [1, steps - 1].iter().all(|side| travel[*shift] <= travel[(shift + side) % steps]);
        let mut shifts: Vec<usize> = (0..steps).filter(is_dip).collect();
        shifts.sort_by(|a, b| travel[*a].total_cmp(&travel[*b]));
        shifts.truncate(2);
        let best = shifts.first().copied().unwrap_or(0);
        shifts.extend([1, 15, 2, 14, 4, 12].map(|sixteenths| (best + steps * sixteenths / 16) % steps));
        shifts
    }
}

/// How freely points may slide along the outline to find their match.
#[derive(Clone, Copy, Debug)]
pub struct Elasticity {
    /// What running in opposite directions costs, against a squared radius of travel.
    pub direction: f64,
    /// What it costs to move along one outline while standing still on the other.
    pub stall: f64,
}

/// A rising line through (share of one outline, share of the other). On loops it starts anywhere and runs on past 1.
pub struct Warp(Vec<[f64; 2]>);

impl Warp {
    pub fn even(shift: f64) -> Self {
        Self(vec![[0.0, shift], [1.0, 1.0 + shift]])
    }

    /// Dynamic time warping. A loop is cut where the two agree best, since the ends must match.
    pub fn elastic(a: &Samples, b: &Samples, shift: usize, elasticity: Elasticity) -> Self {
        let steps = a.steps();
        let cost = |i: usize, j: usize| {
            (a.points[i] - b.points[j]).hypot2()
                + elasticity.direction * (1.0 - a.directions[i].dot(b.directions[j])) / 2.0
        };
        let fit = |index: &usize| cost(*index, b.wrap(index + shift));
        let first = if a.is_loop { (0..steps).min_by(|x, y| fit(x).total_cmp(&fit(y))).unwrap_or(0) } else { 0 };
        let origin = [first, b.wrap(first + shift)];
        let side = steps + 1;
        let band = steps / 4;
        let mut totals = vec![f64::INFINITY; side * side];
        let options = |totals: &[f64], i: usize, j: usize| {
            let here = cost(a.wrap(origin[0] + i), b.wrap(origin[1] + j));
            let total = |di: usize, dj: usize| {
                if i >= di && j >= dj { totals[(i - di) * side + j - dj] } else { f64::INFINITY }
            };
            [total(1, 1) + 2.0 * here, total(1, 0) + here + elasticity.stall, total(0, 1) + here + elasticity.stall]
        };
        totals[0] = 0.0;
        for i in 0..side {
            for j in i.saturating_sub(band).max(usize::from(i == 0))..side.min(i + band + 1) {
                let [both, first, second] = options(&totals, i, j);
                totals[i * side + j] = if both <= first && both <= second {
                    both
                } else if first <= second {
                    first
                } else {
                    second
                };
            }
        }
        let (mut i, mut j, mut line) = (steps, steps, Vec::new());
        loop {
            // A little of the even warp keeps the line rising on both outlines.
            let eased = |own: usize| 0.96 * own as f64 + 0.02 * (i + j) as f64;
            line.push([(origin[0] as f64 + eased(i)) / steps as f64, (origin[1] as f64 + eased(j)) / steps as f64]);
            match options(&totals, i, j) {
                _ if i + j == 0 => break,
                [both, first, second] if i > 0 && j > 0 && both <= first && both <= second => (i, j) = (i - 1, j - 1),
                [_, first, second] if j == 0 || (i > 0 && first <= second) => i -= 1,
                _ => j -= 1,
            }
        }
        line.reverse();
        Self(line)
    }

    fn along(&self, key: impl Fn(&[f64; 2]) -> f64, value: f64) -> [f64; 2] {
        let next = self.0.partition_point(|point| key(point) < value).clamp(1, self.0.len() - 1);
        let (a, b) = (self.0[next - 1], self.0[next]);
        let t = (value - key(&a)) / (key(&b) - key(&a));
        [0, 1].map(|side| a[side] + (b[side] - a[side]) * t)
    }

    fn progress_of(&self, point: &[f64; 2]) -> f64 {
        (point[0] - self.0[0][0] + point[1] - self.0[0][1]) / 2.0
    }

    /// How far along the warp, from 0 to 1, outline `side` reaches `share`.
    pub fn progress(&self, side: usize, share: f64) -> f64 {
        let share = if share < self.0[0][side] { share + 1.0 } else { share };
        self.progress_of(&self.along(|point| point[side], share))
    }

    /// The share of outline `side` at `progress`, which on a loop may be any number of turns round.
    pub fn share(&self, side: usize, progress: f64) -> f64 {
        self.along(|point| self.progress_of(point), progress.rem_euclid(1.0))[side].rem_euclid(1.0)
    }
}
