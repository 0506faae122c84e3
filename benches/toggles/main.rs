//! Everyday icon toggles in layers. Contact sheets are written beside the build's temporary files.
//!
//! `PAIRS` names another list than `pairs.csv`: two icons to a line, by their paths among the conformance packages.

#![allow(clippy::unwrap_used)]

mod ink;
mod stroked;

use std::path::Path;
use std::time::Instant;

use resvg::tiny_skia::{Color, Pixmap};
use springlab::bench::Layered;

use ink::{SIDE, coverage, draw, overlap, sized, total};

const PROGRESSES: [f64; 6] = [0.0, 0.25, 0.5, 0.75, 1.0, 1.15];
const CELL: f32 = 72.0;
const ROWS: usize = 10;
const COLUMNS: usize = 3;

fn ink_of(svg: &str) -> Vec<f64> {
    coverage(svg, sized(svg, SIDE as f32))
}

/// What can be measured to be wrong. Whether the frames between look good takes an eye.
fn faults(morph: &Layered, files: &[String; 2]) -> Vec<String> {
    let mut faults = Vec::new();
    for (file, end, beyond) in [(&files[0], 0.0, -0.15), (&files[1], 1.0, 1.15)] {
        let (own, mut check) = (ink_of(file), |is_wrong: bool, fault: String| faults.extend(is_wrong.then_some(fault)));
        let exactness = overlap(&ink_of(&morph.frame(end)), &own);
        check(exactness < 0.99, format!("overlaps its file by {exactness:.3} at {end}"));
        let kept = total(&ink_of(&morph.frame(beyond))) / total(&own);
        check(!(0.7..1.4).contains(&kept), format!("has {kept:.2} of its ink at {beyond}"));
    }
    faults
}

/// The morph, and the best of three times in milliseconds.
fn timed(files: &[String; 2]) -> (Layered, f64) {
    let once = || {
        let start = Instant::now();
        (Layered::new([&files[0], &files[1]]).unwrap(), start.elapsed().as_secs_f64() * 1000.0)
    };
    [once(), once(), once()].into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

/// The morphs run down each column in turn.
fn contact_sheet(morphs: &[Layered]) -> Pixmap {
    let (row_height, column_width) = (CELL + 16.0, 6.0 * (CELL + 6.0) + 40.0);
    let mut sheet = Pixmap::new(column_width as u32 * COLUMNS as u32, row_height as u32 * ROWS as u32).unwrap();
    sheet.fill(Color::WHITE);
    for (index, morph) in morphs.iter().enumerate() {
        for (place, progress) in PROGRESSES.into_iter().enumerate() {
            let x = (index / ROWS) as f32 * column_width + place as f32 * (CELL + 6.0) + 12.0;
            let frame = morph.frame(progress);
            draw(&frame, sized(&frame, CELL).post_translate(x, (index % ROWS) as f32 * row_height + 8.0), &mut sheet);
        }
    }
    sheet
}

fn run_list(list: &str, modules: &Path) {
    let (mut morphs, mut times, mut sound) = (Vec::new(), Vec::new(), 0);
    for (from, to) in list.lines().filter_map(|line| line.split_once(',')) {
        let files = [from, to].map(|name| std::fs::read_to_string(modules.join(format!("{name}.svg"))).unwrap());
        let (morph, ms) = timed(&files);
        let [from, to] = [from, to].map(|name| name.rsplit('/').next().unwrap());
        println!("{:>3} {from} to {to}: {} ({ms:.1} ms)", morphs.len() + 1, morph.travels().join(" "));
        let faults = faults(&morph, &files);
        sound += usize::from(faults.is_empty());
        for fault in faults {
            println!("      FAULT: it {fault}");
        }
        morphs.push(morph);
        times.push(ms);
    }
    times.sort_by(f64::total_cmp);
    let swapped = morphs.iter().filter(|morph| morph.swaps_whole()).count();
    println!("Of {} toggles, {sound} have no measured fault and {swapped} are swapped whole", morphs.len());
    println!("Preparation: median {:.1} ms, worst {:.1} ms", times[times.len() / 2], times[times.len() - 1]);
    for (page, morphs) in morphs.chunks(ROWS * COLUMNS).enumerate() {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("toggles-{}.png", page + 1));
        contact_sheet(morphs).save_png(&path).unwrap();
        println!("At 0, 25, 50, 75, 100 and 115%: {}", path.display());
    }
}

fn main() {
    let modules = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance/node_modules");
    let list = std::env::var("PAIRS").map(|path| std::fs::read_to_string(path).unwrap());
    run_list(list.as_deref().unwrap_or(include_str!("pairs.csv")), &modules);
    stroked::run(&modules);
}
