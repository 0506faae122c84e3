//! Fits a CSS `linear()` easing to a curve with as few stops as the accuracy allows.

use crate::text::number::round_to;

pub const DEFAULT_ACCURACY: f64 = 0.005;

pub struct Fit {
    /// Time and progress, each from 0 to 1.
    pub stops: Vec<[f64; 2]>,
    /// The worst difference from the curve, allowing for its bend between samples.
    pub error: f64,
}

/// `curve` takes 0…1, starts at 0 and ends near 1. `accuracy` is the worst difference allowed.
pub fn fit(curve: &dyn Fn(f64) -> f64, accuracy: f64) -> Fit {
    let (samples, sag) = sample(curve, accuracy);
    let last = samples.len() - 1;
    // A twentieth is kept back for what happens between samples.
    let stops = place_stops(&samples, 0.94 * accuracy);
    let error = sag + stops.array_windows().map(|[from, to]| line_error(*from, *to, &samples)).fold(0.0, f64::max);
    Fit { stops: stops.iter().map(|(index, value)| [*index as f64 / last as f64, *value]).collect(), error }
}

/// The stops as a `linear()` function. The first and last need no percentage.
pub fn text(stops: &[[f64; 2]]) -> String {
    let stop = |[time, value]: &[f64; 2]| match time {
        0.0 | 1.0 => value.to_string(),
        _ => format!("{value} {}%", round_to(100.0 * time, 3)),
    };
    format!("linear({})", stops.iter().map(stop).collect::<Vec<_>>().join(", "))
}

/// Evenly spaced samples, and how far the curve can sag from the chord between two. Stops sit on samples, so the
/// coarsest grid that follows the curve gives the shortest percentages.
fn sample(curve: &dyn Fn(f64) -> f64, accuracy: f64) -> (Vec<f64>, f64) {
    const COUNTS: [u32; 8] = [1000, 2000, 2500, 5000, 10_000, 20_000, 50_000, 100_000];
    let mut count = COUNTS[0];
    loop {
        let samples: Vec<f64> = (0..=count).map(|index| curve(f64::from(index) / f64::from(count))).collect();
        // The sag is an eighth of the second difference, and falls with the square of the count.
        let sag = samples.array_windows().map(|[a, b, c]| (a - 2.0 * b + c).abs() / 8.0).fold(0.0, f64::max);
        let needed = (f64::from(count) * (sag / (0.05 * accuracy)).sqrt()).min(1e5);
        match COUNTS.into_iter().find(|enough| f64::from(*enough) >= needed) {
            Some(finer) if finer > count => count = finer,
            _ => return (samples, sag),
        }
    }
}

/// The worst difference between the samples and the line from one stop to the next.
fn line_error((from, a): (usize, f64), (to, b): (usize, f64), samples: &[f64]) -> f64 {
    let slope = (b - a) / (to - from) as f64;
    (from..=to).map(|index| (a + slope * (index - from) as f64 - samples[index]).abs()).fold(0.0, f64::max)
}

/// From each stop, reaches as far as one straight line can. A stop may lie off the curve, on the outside of a
/// bend, which lets its lines use the tolerance on both sides and run about √2 times as long.
fn place_stops(samples: &[f64], tolerance: f64) -> Vec<(usize, f64)> {
    let last = samples.len() - 1;
    let decimals = (-(0.4 * tolerance).log10()).ceil() as i32;
    // No stop may invent an overshoot.
    let (lowest, highest) = samples.iter().fold((0.0, 1.0), |(low, high), value| (value.min(low), value.max(high)));
    let mut stops = vec![(0, 0.0)];
    while let Some(&(from, start)) = stops.last().filter(|(index, _)| *index < last) {
        // The slopes that stay within tolerance as far as each sample.
        let mut slopes = [f64::NEG_INFINITY, f64::INFINITY];
        let narrowed = |(index, value): (usize, &f64)| {
            let [least, most] = [-tolerance, tolerance].map(|off| (value + off - start) / (index - from) as f64);
            slopes = [slopes[0].max(least), slopes[1].min(most)];
            (slopes[0] <= slopes[1]).then_some((index, slopes))
        };
        let reachable: Vec<_> = samples.iter().enumerate().skip(from + 1).map_while(narrowed).collect();
        let stop_at = |&(index, [least, most]): &(usize, [f64; 2])| {
            let run = (index - from) as f64;
            let middle = (start + f64::midpoint(least, most) * run).clamp(lowest, highest);
            let ends =
                if index == last { [1.0; 2] } else { [decimals - 1, decimals].map(|places| round_to(middle, places)) };
            // The margin leaves the next line room to start.
            let fits = |end: &f64| {
                (least..=most).contains(&((end - start) / run)) && (end - samples[index]).abs() < 0.9 * tolerance
            };
            Some((index, ends.into_iter().find(fits)?))
        };
        let nearest = (from + 1, if from + 1 == last { 1.0 } else { round_to(samples[from + 1], decimals) });
        let reach = reachable.iter().rev().find_map(stop_at).unwrap_or(nearest);
        stops.push(reach);
    }
    even_out_ending(&mut stops, samples, tolerance, decimals);
    stops
}

/// Reaching as far as possible can leave a last segment so short that it is a small jump. Moves the stop before it
/// back, if both lines still fit.
fn even_out_ending(stops: &mut [(usize, f64)], samples: &[f64], tolerance: f64, decimals: i32) {
    let [.., before, stop, end] = stops else { return };
    let fits = |from, to| line_error(from, to, samples) <= tolerance;
    let earlier = (1..20).map(|step| before.0 + (stop.0 - before.0) * step / 20).filter(|index| *index > before.0);
    let mut candidates = earlier.map(|index| (index, round_to(samples[index], decimals)));
    *stop = candidates.find(|candidate| fits(*before, *candidate) && fits(*candidate, *end)).unwrap_or(*stop);
}
