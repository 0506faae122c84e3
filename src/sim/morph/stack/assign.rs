//! Pairing units by shape, place and colour.

use kurbo::Vec2;

use super::link::{Scene, UnitIndices};
use super::unit::Unit;

/// Optimal assignment is cubic, so only this many of the largest on each side are paired.
const MAX_PAIRED: usize = 250;

/// How unlike two units may be and still be paired. Lines have their own limit, as an unpaired one can draw on.
#[derive(Clone, Copy)]
pub struct Limits {
    pub lines: f64,
    pub solids: f64,
}

impl Limits {
    pub const NONE: Self = Self { lines: 100.0, solids: 100.0 };
}

fn colour_gap([a, b]: [&Unit; 2]) -> f64 {
    let hue = match (a.brush.average(), b.brush.average()) {
        (Some(a), Some(b)) => {
            a.iter().zip(b).map(|(a, b)| f64::from(a.abs_diff(b)).powi(2)).sum::<f64>().sqrt() / 255.0
        }
        _ => 0.0,
    };
    hue.min(1.0) + (a.opacity - b.opacity).abs()
}

/// About 1 for a pair that is better not morphed.
fn pair_cost(scene: Scene<'_>, indices: [usize; 2], is_in_colour: bool) -> f64 {
    let pair @ [a, b] = scene.pair(indices);
    if a.is_line() != b.is_line() {
        return f64::INFINITY;
    }
    let (one, other) = (&a.cloud, &b.cloud);
    let shape = 0.9 * (one.sinuosity / other.sinuosity).ln().abs()
        + 0.4 * (one.elongation - other.elongation).abs()
        // A loop that is pulled open is a scribble on the way.
        + 1.2 * f64::from(a.is_closed() != b.is_closed());
    let position = 1.3 * one.centre.distance(other.centre) / scene.size + 0.45 * (one.radius / other.radius).ln().abs();
    // Of two lines that are otherwise as good, the one that already lies the right way.
    let turn = 0.12 * one.elongation.min(other.elongation) * (one.axis - other.axis).sin().abs();
    let depth = |side: usize| indices[side] as f64 / scene.units[side].len() as f64;
    let colour = if is_in_colour { 0.6 * colour_gap(pair) + 0.2 * (depth(0) - depth(1)).abs() } else { 0.0 };
    let is_copy = shape < 0.02 && one.elongation < 0.99;
    let has_same_name = a.names.last().is_some() && a.names.last() == b.names.last();
    shape + position + turn + colour - 0.25 * f64::from(is_copy) - 0.4 * f64::from(has_same_name)
}

/// The pairs that cost least in all, of those whose `cost` is below 0.
pub fn cheapest(indices: &UnitIndices, cost: impl Fn([usize; 2]) -> f64) -> Vec<[usize; 2]> {
    let costs: Vec<f64> = indices[0].iter().flat_map(|a| indices[1].iter().map(|b| cost([*a, *b]).min(0.0))).collect();
    let (rows, columns) = lsap::solve(indices[0].len(), indices[1].len(), &costs, false).unwrap_or_default();
    let found = rows.into_iter().zip(columns).filter(|(row, column)| costs[row * indices[1].len() + column] < 0.0);
    found.map(|(row, column)| [indices[0][row], indices[1][column]]).collect()
}

/// The pairs that are within `limits`, with the large served first.
pub fn pairs(scene: Scene<'_>, free: &UnitIndices, limits: Limits) -> Vec<[usize; 2]> {
    let largest = [0, 1].map(|side| {
        let mut indices = free[side].clone();
        indices.sort_by(|a, b| scene.units[side][*b].cloud.radius.total_cmp(&scene.units[side][*a].cloud.radius));
        indices.truncate(MAX_PAIRED);
        indices
    });
    let is_in_colour = scene.units.iter().any(|units| units.iter().any(|unit| !unit.is_painted_like(&units[0])));
    let cost = |indices: [usize; 2]| pair_cost(scene, indices, is_in_colour);
    let limit = |[index, _]: [usize; 2]| if scene.units[0][index].is_line() { limits.lines } else { limits.solids };
    let weight = |indices: [usize; 2]| {
        scene.pair(indices).map(|unit| unit.cloud.radius / scene.size).iter().product::<f64>().powf(0.25)
    };
    let mut pairs = cheapest(&largest, |indices| (cost(indices) - limit(indices)) * weight(indices));
    if largest.iter().all(|indices| indices.len() <= 8) {
        balance(scene, &largest, &mut pairs, |indices| Some(cost(indices)).filter(|cost| *cost < limit(indices)));
    }
    pairs
}

/// Keeps a symmetrical picture so: a spare unit takes a paired one's place if the whole then drifts less.
fn balance(
    scene: Scene<'_>,
    indices: &UnitIndices,
    pairs: &mut Vec<[usize; 2]>,
    cost: impl Fn([usize; 2]) -> Option<f64>,
) {
    let total = |pairs: &[[usize; 2]]| {
        let drift: Vec2 =
            pairs.iter().map(|pair| scene.pair(*pair)).map(|[a, b]| b.cloud.centre - a.cloud.centre).sum();
        Some(pairs.iter().map(|pair| cost(*pair)).sum::<Option<f64>>()? + 1.8 * drift.length() / scene.size)
    };
    if pairs.len() <= 1 {
        return;
    }
    for side in [0, 1] {
        for slot in 0..pairs.len() {
            for spare in &indices[side] {
                let mut trial = pairs.clone();
                trial[slot][side] = *spare;
                if pairs.iter().all(|pair| pair[side] != *spare)
                    && total(&trial).zip(total(pairs)).is_some_and(|(new, old)| new < old - 1e-9)
                {
                    *pairs = trial;
                }
            }
        }
    }
}
