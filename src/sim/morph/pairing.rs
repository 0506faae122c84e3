//! Decides which subpath of one shape becomes which of the other.

use kurbo::Point;

/// Optimal assignment is cubic, so only this many of the largest on each side get it.
const MAX_OPTIMAL: usize = 48;

#[derive(Clone, Copy)]
pub struct Candidate {
    /// The caller's own number for it.
    pub id: usize,
    pub centre: Point,
    /// How much of its shape it is, from 0 to 1.
    pub weight: f64,
}

/// Pairs as many as it can, large with large and near with near. `size` is the length that counts as far.
pub fn pair(mut sides: [Vec<Candidate>; 2], size: f64) -> Vec<[usize; 2]> {
    for side in &mut sides {
        side.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    }
    let counts = sides.each_ref().map(|side| side.len().min(MAX_OPTIMAL));
    let cost = |a: &Candidate, b: &Candidate| {
        let (travel, shared) = ((a.centre - b.centre).hypot2() / (size * size), (a.weight * b.weight).sqrt());
        travel * (shared + 0.05) - shared
    };
    let costs: Vec<f64> =
        sides[0][..counts[0]].iter().flat_map(|a| sides[1][..counts[1]].iter().map(|b| cost(a, b))).collect();
    let (rows, columns) = lsap::solve(counts[0], counts[1], &costs, false).unwrap_or_default();
    let mut pairs: Vec<[usize; 2]> =
        rows.iter().zip(&columns).map(|(row, column)| [sides[0][*row].id, sides[1][*column].id]).collect();

    // The rest are paired in the order of a curve that visits the plane, spread evenly over the longer list.
    let rest = [0, 1].map(|side| {
        let mut rest: Vec<Candidate> = sides[side]
            .iter()
            .filter(|candidate| !pairs.iter().any(|pair| pair[side] == candidate.id))
            .copied()
            .collect();
        let origin = crate::geometry::scanline::bounds(rest.iter().map(|candidate| &candidate.centre)).origin();
        rest.sort_by_cached_key(|candidate| z_order((candidate.centre - origin) / size));
        rest
    });
    let count = rest[0].len().min(rest[1].len());
    pairs.extend((0..count).map(|index| rest.each_ref().map(|rest| rest[index * rest.len() / count].id)));
    pairs
}

fn z_order(place: kurbo::Vec2) -> u32 {
    let [x, y] = [place.x, place.y].map(|share| (share * 1024.0) as u32);
    (0..12).map(|bit| ((x >> bit & 1) | (y >> bit & 1) << 1) << (2 * bit)).sum()
}

/// For each subpath of each shape, the index of its partner in the other shape.
pub struct Partners(pub [Vec<Option<usize>>; 2]);

impl Partners {
    pub fn none(counts: [usize; 2]) -> Self {
        Self(counts.map(|count| vec![None; count]))
    }

    pub fn link(&mut self, [a, b]: [usize; 2]) {
        self.0[0][a] = Some(b);
        self.0[1][b] = Some(a);
    }

    pub fn unlink(&mut self, [a, b]: [usize; 2]) {
        self.0[0][a] = None;
        self.0[1][b] = None;
    }
}
