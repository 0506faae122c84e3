//! Pairing units by shape, place and colour.

use kurbo::Vec2;

use super::link::{Cast, Places};
use super::unit::Unit;

/// Optimal assignment is cubic, so only this many of the largest on each side are paired.
const MOST_PAIRED: usize = 250;

/// How unlike two units may be and still be paired. A line has the better way to come and go.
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
fn unlikeness(cast: Cast<'_>, places: [usize; 2], is_in_colour: bool) -> f64 {
    let pair @ [a, b] = cast.pair(places);
    if a.is_line() != b.is_line() {
        return f64::INFINITY;
    }
    let (one, other) = (&a.cloud, &b.cloud);
    let shape = 0.9 * (one.winding / other.winding).ln().abs()
        + 0.4 * (one.elongation - other.elongation).abs()
        // A loop that is pulled open is a scribble on the way.
        + 1.2 * f64::from(a.is_closed() != b.is_closed());
    let place = 1.3 * one.centre.distance(other.centre) / cast.size + 0.45 * (one.radius / other.radius).ln().abs();
    let depth = |side: usize| places[side] as f64 / cast.units[side].len() as f64;
    let colour = if is_in_colour { 0.6 * colour_gap(pair) + 0.2 * (depth(0) - depth(1)).abs() } else { 0.0 };
    let is_copy = shape < 0.02 && one.elongation < 0.99;
    let is_namesake = a.names.last().is_some() && a.names.last() == b.names.last();
    shape + place + colour - 0.25 * f64::from(is_copy) - 0.4 * f64::from(is_namesake)
}

/// The pairs that cost least in all, of those whose `cost` is below 0.
pub fn cheapest(places: &Places, cost: impl Fn([usize; 2]) -> f64) -> Vec<[usize; 2]> {
    let costs: Vec<f64> = places[0].iter().flat_map(|a| places[1].iter().map(|b| cost([*a, *b]).min(0.0))).collect();
    let (rows, columns) = lsap::solve(places[0].len(), places[1].len(), &costs, false).unwrap_or_default();
    let found = rows.into_iter().zip(columns).filter(|(row, column)| costs[row * places[1].len() + column] < 0.0);
    found.map(|(row, column)| [places[0][row], places[1][column]]).collect()
}

/// The pairs that are within `limits`, with the large served first.
pub fn pairs(cast: Cast<'_>, free: &Places, limits: Limits) -> Vec<[usize; 2]> {
    let largest = [0, 1].map(|side| {
        let mut places = free[side].clone();
        places.sort_by(|a, b| cast.units[side][*b].cloud.radius.total_cmp(&cast.units[side][*a].cloud.radius));
        places.truncate(MOST_PAIRED);
        places
    });
    let is_in_colour = cast.units.iter().any(|units| units.iter().any(|unit| !unit.is_painted_like(&units[0])));
    let cost = |places: [usize; 2]| unlikeness(cast, places, is_in_colour);
    let limit = |[place, _]: [usize; 2]| if cast.units[0][place].is_line() { limits.lines } else { limits.solids };
    let weight = |places: [usize; 2]| {
        cast.pair(places).map(|unit| unit.cloud.radius / cast.size).iter().product::<f64>().powf(0.25)
    };
    let mut pairs = cheapest(&largest, |places| (cost(places) - limit(places)) * weight(places));
    if largest.iter().all(|places| places.len() <= 8) {
        balance(cast, &largest, &mut pairs, |places| Some(cost(places)).filter(|cost| *cost < limit(places)));
    }
    pairs
}

/// Of three bars, it is the outer two that make a cross: a spare unit takes a pair's place if the whole then drifts less.
fn balance(cast: Cast<'_>, places: &Places, pairs: &mut Vec<[usize; 2]>, cost: impl Fn([usize; 2]) -> Option<f64>) {
    let total = |pairs: &[[usize; 2]]| {
        let drift: Vec2 = pairs.iter().map(|pair| cast.pair(*pair)).map(|[a, b]| b.cloud.centre - a.cloud.centre).sum();
        Some(pairs.iter().map(|pair| cost(*pair)).sum::<Option<f64>>()? + 1.8 * drift.length() / cast.size)
    };
    for (side, index) in [0, 1]
        .into_iter()
        .flat_map(|side| (0..pairs.len()).map(move |index| (side, index)))
        .filter(|_| pairs.len() > 1)
        .collect::<Vec<_>>()
    {
        for spare in &places[side] {
            let mut trial = pairs.clone();
            trial[index][side] = *spare;
            if pairs.iter().all(|pair| pair[side] != *spare)
                && total(&trial).zip(total(pairs)).is_some_and(|(new, old)| new < old - 1e-9)
            {
                *pairs = trial;
            }
        }
    }
}
