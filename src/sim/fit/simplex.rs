//! Nelder and Mead's downhill simplex.

/// The lowest place found near `start`, and its cost. A parameter whose step is 0 stays as it is.
pub fn minimise<const N: usize>(
    start: [f64; N],
    steps: [f64; N],
    rounds: usize,
    cost: impl Fn([f64; N]) -> f64,
) -> (f64, [f64; N]) {
    let corner = |at: [f64; N]| (Some(cost(at)).filter(|cost| !cost.is_nan()).unwrap_or(f64::INFINITY), at);
    let stepped = |way: usize| std::array::from_fn(|index| start[index] + if index == way { steps[way] } else { 0.0 });
    let mut corners: Vec<_> = (0..N).filter(|way| steps[*way] != 0.0).map(stepped).chain([start]).map(corner).collect();
    let last = corners.len() - 1;
    let toward = |from: [f64; N], to: [f64; N], share: f64| {
        corner(std::array::from_fn(|way| from[way] + (to[way] - from[way]) * share))
    };
    for _ in 0..rounds {
        corners.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (best, worst) = (corners[0], corners[last]);
        if last == 0 || worst.0 - best.0 <= 1e-6 * best.0 + 1e-16 {
            break;
        }
        let centre =
            std::array::from_fn(|way| corners[..last].iter().map(|(_, at)| at[way]).sum::<f64>() / last as f64);
        let mirrored = toward(centre, worst.1, -1.0);
        let other = match mirrored.0 {
            cost if cost < best.0 => toward(centre, worst.1, -2.0),
            cost if cost < corners[last - 1].0 => mirrored,
            cost => toward(centre, worst.1, if cost < worst.0 { -0.5 } else { 0.5 }),
        };
        let next = if other.0 < mirrored.0 { other } else { mirrored };
        if next.0 < worst.0 && (next.0 < mirrored.0 || next.0 < corners[last - 1].0) {
            corners[last] = next;
        } else {
            corners[1..].iter_mut().for_each(|far| *far = toward(best.1, far.1, 0.5));
        }
    }
    corners.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, start))
}
