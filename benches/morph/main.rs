//! Morph quality and preparation time on seeded random pairs of real icons, and how the time grows with size.
//!
//! `SEED` picks other pairs. Contact sheets are written beside the build's temporary files.

#![allow(clippy::unwrap_used)]

mod measure;

use std::f64::consts::TAU;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use measure::Fixed;
use springlab::bench::morph_fix;

const PAIRS: usize = 100;
const FILLED_SETS: [&str; 4] = ["@mdi/svg/svg", "heroicons/24/solid", "bootstrap-icons/icons", "simple-icons/icons"];
const STROKED_SETS: [&str; 1] = ["lucide-static/icons"];

fn modules() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance/node_modules")
}

/// Each icon is from a set chosen at random, so that the largest set does not crowd out the others.
fn random_pairs(sets: &[&str], mut seed: u64) -> Vec<[PathBuf; 2]> {
    let list = |set: &&str| {
        let entries = std::fs::read_dir(modules().join(set)).expect("scripts/bench installs the icon sets");
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths
    };
    let sets: Vec<Vec<PathBuf>> = sets.iter().map(list).collect();
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % limit
    };
    let mut icon = || {
        let set = &sets[below(sets.len())];
        set[below(set.len())].clone()
    };
    (0..PAIRS).map(|_| [icon(), icon()]).collect()
}

/// The result, and the best of three times in milliseconds.
fn timed(texts: [&str; 2]) -> (serde_json::Value, f64) {
    let once = || {
        let start = Instant::now();
        (morph_fix(texts).unwrap(), start.elapsed().as_secs_f64() * 1000.0)
    };
    [once(), once(), once()].into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn flubber_median_ms(morphs: &[(Fixed, f64)]) -> f64 {
    let pairs: Vec<_> = morphs.iter().map(|(fixed, _)| fixed.original_data()).collect();
    let mut node = Command::new("node");
    let mut node = node
        .arg(modules().join(".cache/time-flubber.mjs"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    node.stdin.take().unwrap().write_all(&serde_json::to_vec(&pairs).unwrap()).unwrap();
    String::from_utf8(node.wait_with_output().unwrap().stdout).unwrap().trim().parse().unwrap()
}

fn run_set(name: &str, sets: &[&str], seed: u64) {
    let pairs = random_pairs(sets, seed);
    let prepare = |paths: &[PathBuf; 2]| {
        let originals = paths.each_ref().map(|path| std::fs::read_to_string(path).unwrap());
        let (result, ms) = timed([&originals[0], &originals[1]]);
        (Fixed::new(originals, result), ms)
    };
    let morphs: Vec<(Fixed, f64)> = pairs.iter().map(prepare).collect();
    let report = |label: &str, values: Vec<f64>, is_bad: fn(f64) -> bool| {
        let bad: Vec<_> = pairs.iter().zip(&values).filter(|(_, value)| is_bad(**value)).collect();
        println!("  {label:<18}{:>3} of {PAIRS}   median {:.4}", bad.len(), median(values.iter().copied()));
        for (paths, value) in bad {
            let [from, to] = paths.each_ref().map(|path| path.strip_prefix(modules()).unwrap().display());
            println!("      {value:.4}  {from} {to}");
        }
    };
    let each = |measure: fn(&Fixed) -> f64| morphs.iter().map(|(fixed, _)| measure(fixed)).collect::<Vec<f64>>();
    println!("{name} icons, seed {seed}");
    report("IoU under 0.99", each(Fixed::fidelity), |iou| iou < 0.99);
    if name == "filled" {
        report("self-intersect", each(Fixed::self_intersection), |share| share > 0.01);
        report("collapse", each(Fixed::middle_area), |share| share < 0.6);
        println!(
            "  holes astray      {:>3} of {PAIRS}",
            each(Fixed::stray_holes).iter().filter(|share| **share > 0.01).count()
        );
        println!("  flubber           median {:.2} ms", flubber_median_ms(&morphs));
    }
    let times = || morphs.iter().map(|(_, ms)| *ms);
    println!("  preparation       median {:.2} ms, worst {:.1} ms", median(times()), times().fold(0.0, f64::max));
    println!("  frame             median {:.0} bytes", median(each(Fixed::frame_bytes).into_iter()));
    for (page, chunk) in morphs.chunks(50).enumerate() {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{page}.png"));
        measure::contact_sheet(chunk.iter().map(|(fixed, _)| fixed)).save_png(&path).unwrap();
        println!("  contact sheet     {}", path.display());
    }
}

/// A wavy ring of `count` segments.
fn one_outline(count: usize, lobes: f64) -> String {
    let point = |index: usize| {
        let angle = TAU * index as f64 / count as f64;
        let radius = 400.0 + 60.0 * (lobes * angle).sin() + 8.0 * (angle * count as f64 / 8.0).sin();
        format!("{:.3} {:.3}", radius * angle.cos(), radius * angle.sin())
    };
    format!("M{}Z", (0..count).map(point).collect::<Vec<_>>().join("L"))
}

/// A grid of squares with `count` segments in all.
fn many_subpaths(count: usize, side: f64) -> String {
    let columns = (count / 4).isqrt();
    let square =
        |index: usize| format!("M{} {}l{side} 1l-1 {side}l-{side} -1z", 10 * (index % columns), 10 * (index / columns));
    (0..count / 4).map(square).collect()
}

fn main() {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    run_set("filled", &FILLED_SETS, seed);
    run_set("stroked", &STROKED_SETS, seed);
    println!("{:>10}{:>16}{:>18}", "segments", "one outline ms", "many subpaths ms");
    for count in [200, 2000, 20_000] {
        let single = timed([&one_outline(count, 5.0), &one_outline(count - 8, 3.0)]).1;
        let several = timed([&many_subpaths(count, 7.0), &many_subpaths(count * 3 / 4, 5.0)]).1;
        println!("{count:>10}{single:>16.1}{several:>18.1}");
    }
}
