//! Nelder and Mead's downhill simplex.

/// The lowest place found near `start`, and its cost. A parameter whose step is 0 stays as it is.
pub fn minimise<const N: usize>(
    start: [f64; N],
    steps: [f64; N],
    rounds: usize,
    cost: impl Fn([f64; N]) -> f64,
) -> (f64, [f64; N]) {
    let vertex = |at: [f64; N]| (Some(cost(at)).filter(|cost| !cost.is_nan()).unwrap_or(f64::INFINITY), at);
    let stepped =
        |axis: usize| std::array::from_fn(|index| start[index] + if index == axis { steps[axis] } else { 0.0 });
    let mut vertices: Vec<_> =
        (0..N).filter(|axis| steps[*axis] != 0.0).map(stepped).chain([start]).map(vertex).collect();
    let last = vertices.len() - 1;
    let toward = |from: [f64; N], to: [f64; N], share: f64| {
        vertex(std::array::from_fn(|axis| from[axis] + (to[axis] - from[axis]) * share))
    };
    for _ in 0..rounds {
        vertices.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (best, worst) = (vertices[0], vertices[last]);
        if last == 0 || worst.0 - best.0 <= 1e-6 * best.0 + 1e-16 {
            break;
        }
        let centre =
            std::array::from_fn(|axis| vertices[..last].iter().map(|(_, at)| at[axis]).sum::<f64>() / last as f64);
        let reflected = toward(centre, worst.1, -1.0);
        let other = match reflected.0 {
            cost if cost < best.0 => toward(centre, worst.1, -2.0),
            cost if cost < vertices[last - 1].0 => reflected,
            cost => toward(centre, worst.1, if cost < worst.0 { -0.5 } else { 0.5 }),
        };
        let next = if other.0 < reflected.0 { other } else { reflected };
        if next.0 < worst.0 && (next.0 < reflected.0 || next.0 < vertices[last - 1].0) {
            vertices[last] = next;
        } else {
            for far in &mut vertices[1..] {
                *far = toward(best.1, far.1, 0.5);
            }
        }
    }
    vertices.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, start))
}
