//! The exact spring's value and velocity at any time, against Motion's generator in Node.

#![allow(clippy::unwrap_used)]

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use springlab::bench::sampler;

const SAMPLES: u32 = 1_000_000;
const SPRINGS: [(&str, [f64; 2]); 3] =
    [("under-damped", [180.0, 12.0]), ("critical", [100.0, 20.0]), ("over-damped", [280.0, 60.0])];

/// The same times as Motion is given: each half millisecond of the first half second.
fn nanoseconds(sample: impl Fn(f64) -> [f64; 2]) -> f64 {
    let times: Vec<f64> = (0..1000).map(|index| f64::from(index) * 0.0005).collect();
    let round = |_| {
        let start = Instant::now();
        for _ in 0..SAMPLES / 1000 {
            black_box(
                black_box(&times)
                    .iter()
                    .map(|secs| sample(*secs))
                    .map(|[value, velocity]| value + velocity)
                    .sum::<f64>(),
            );
        }
        start.elapsed().as_secs_f64() * 1e9 / f64::from(SAMPLES)
    };
    (0..7).map(round).fold(f64::MAX, f64::min)
}

fn main() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/conformance/node_modules/.cache/time-motion.cjs");
    for (name, spring @ [tension, friction]) in SPRINGS {
        let sample = black_box(sampler(tension, friction, 300.0));
        // The best of several turns each, because this is too short for a busy moment to fall on both alike.
        let turn = |_| {
            let printed = Command::new("node").arg(script).arg(format!("{spring:?}")).output().unwrap().stdout;
            let [theirs, their_value]: [f64; 2] = serde_json::from_slice(&printed).unwrap();
            assert!((sample(0.1)[0] - their_value).abs() < 1e-6, "the two are not the same spring");
            [nanoseconds(&sample), theirs]
        };
        let [ours, theirs] =
            (0..8).map(turn).fold([f64::MAX; 2], |best, next| [0, 1].map(|side| best[side].min(next[side])));
        println!("{name:<14}{ours:>6.1} ns a sample; Motion {theirs:>6.1} ns; {:.1}× as fast", theirs / ours);
    }
}
