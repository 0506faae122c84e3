//! Toggles from two stroked sets, beside morphicons.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use resvg::tiny_skia::{Color, Pixmap, Transform};
use springlab::bench::Layered;

use crate::ink::{SIDE, both, coverage, draw, overlap, total};

const PROGRESSES: [f64; 6] = [0.0, 0.3, 0.5, 0.7, 1.2, 1.0];
const LUCIDE: &str = "lucide-static/icons";
const TABLER: &str = "@tabler/icons/icons/outline";

/// What is asked of a toggle besides its ink.
#[derive(Clone, Copy)]
enum Kind {
    Changes,
    Shares,
    /// By this many degrees, either way.
    Turns(f32),
}
use Kind::{Changes, Shares, Turns};

const TOGGLES: [(&str, &str, &str, Kind); 32] = [
    (LUCIDE, "menu", "x", Changes),
    (LUCIDE, "play", "pause", Changes),
    (LUCIDE, "sun", "moon", Changes),
    (LUCIDE, "copy", "check", Changes),
    (LUCIDE, "search", "x", Changes),
    (LUCIDE, "maximize", "minimize", Changes),
    (LUCIDE, "plus", "x", Turns(45.0)),
    (LUCIDE, "chevron-down", "chevron-up", Turns(180.0)),
    (LUCIDE, "chevron-right", "chevron-down", Turns(90.0)),
    (LUCIDE, "arrow-right", "arrow-down", Turns(90.0)),
    (LUCIDE, "arrow-left", "arrow-right", Turns(180.0)),
    (LUCIDE, "circle-arrow-up", "circle-arrow-right", Turns(90.0)),
    (LUCIDE, "plus", "minus", Shares),
    (LUCIDE, "eye", "eye-off", Shares),
    (LUCIDE, "bell", "bell-off", Shares),
    (LUCIDE, "mic", "mic-off", Shares),
    (LUCIDE, "wifi", "wifi-off", Shares),
    (LUCIDE, "heart", "heart-off", Shares),
    (LUCIDE, "volume-2", "volume-x", Shares),
    (LUCIDE, "lock", "lock-open", Shares),
    (LUCIDE, "bookmark", "bookmark-check", Shares),
    (LUCIDE, "mail", "mail-check", Shares),
    (LUCIDE, "circle", "circle-check", Shares),
    (LUCIDE, "user", "user-check", Changes),
    (TABLER, "menu-2", "x", Changes),
    (TABLER, "player-play", "player-pause", Changes),
    (TABLER, "sun", "moon", Changes),
    (TABLER, "arrow-up", "arrow-down", Turns(180.0)),
    (TABLER, "eye", "eye-off", Shares),
    (TABLER, "bell", "bell-off", Shares),
    (TABLER, "video", "video-off", Shares),
    (TABLER, "calendar", "calendar-check", Shares),
];

/// Each pixel's coverage, with a margin for what turns out of its box.
fn ink(svg: &str, turn: Transform) -> Vec<f64> {
    let scale = SIDE as f32 / 32.0;
    coverage(svg, Transform::from_scale(scale, scale).pre_translate(4.0, 4.0).pre_concat(turn))
}

/// What is wrong with `frames`, which are at `PROGRESSES`.
fn faults(files: &[String; 2], frames: &[String], kind: Kind) -> Vec<String> {
    let [from, to] = files.each_ref().map(|file| ink(file, Transform::identity()));
    let (shared, mut faults) = (both(&from, &to), Vec::new());
    for (progress, frame) in PROGRESSES.into_iter().zip(frames) {
        let frame = ink(frame, Transform::identity());
        let mut check = |name: &str, value: f64, range: std::ops::RangeInclusive<f64>| {
            faults.extend((!range.contains(&value)).then(|| format!("{name} {value:.2} at {progress}")));
        };
        check("ink", total(&frame) / (total(&from) + (total(&to) - total(&from)) * progress.min(1.0)), 0.7..=1.3);
        match kind {
            _ if progress == 0.0 || progress == 1.0 => {
                check("end", overlap(&frame, [&from, &to][progress as usize]), 0.95..=1.01);
            }
            // Where a slash crosses the old outline, the two files have ink in common that is not the same line.
            Shares => check("shared", total(&both(&shared, &frame)) / total(&shared), 0.9..=1.01),
            Turns(degrees) => {
                let turned = |way: f32, size: f32| {
                    let turn = Transform::from_rotate(way * degrees * progress as f32).pre_scale(size, size);
                    overlap(&frame, &ink(&files[0], turn.pre_translate(-12.0, -12.0).post_translate(12.0, 12.0)))
                };
                let sizes = [1.0, 1.05, 1.1, 1.15, 1.2, 1.25];
                check(
                    "shape",
                    sizes.into_iter().map(|size| turned(1.0, size).max(turned(-1.0, size))).fold(0.0, f64::max),
                    0.8..=1.01,
                );
            }
            Changes => {}
        }
    }
    faults
}

fn morphicons(modules: &Path, pairs: &[[String; 2]]) -> Vec<Vec<String>> {
    let mut node = Command::new("node");
    let mut node =
        node.arg(modules.join(".cache/morphicons.mjs")).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    node.stdin.take().unwrap().write_all(&serde_json::to_vec(&(pairs, PROGRESSES)).unwrap()).unwrap();
    let paths: Vec<Vec<String>> = serde_json::from_slice(&node.wait_with_output().unwrap().stdout).unwrap();
    let pen = r#"fill="none" stroke="black" stroke-width="2" stroke-linecap="round" stroke-linejoin="round""#;
    let svg = |data: &String| {
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path {pen} d="{data}"/></svg>"#)
    };
    paths.iter().map(|frames| frames.iter().map(svg).collect()).collect()
}

pub fn run(modules: &Path) {
    let read =
        |set: &str, name: &str| std::fs::read_to_string(modules.join(set).join(name).with_extension("svg")).unwrap();
    let files = TOGGLES.map(|(set, from, to, _)| [read(set, from), read(set, to)]);
    let (mut sheet, mut passes, mut times) = (Pixmap::new(1400, 16 * 64).unwrap(), [0, 0], Vec::new());
    sheet.fill(Color::WHITE);
    for (index, ((set, from, to, kind), theirs)) in TOGGLES.into_iter().zip(morphicons(modules, &files)).enumerate() {
        let start = Instant::now();
        let morph = Layered::new([&files[index][0], &files[index][1]]).unwrap();
        times.push(start.elapsed().as_secs_f64() * 1000.0);
        let ours: Vec<String> = PROGRESSES.map(|progress| morph.frame(progress)).into();
        for (who, frames) in [ours, theirs].iter().enumerate() {
            let faults = faults(&files[index], frames, kind);
            passes[who] += usize::from(faults.is_empty());
            if who == 0 && !faults.is_empty() {
                println!("{set} {from} to {to}: {}", faults.join(", "));
            }
            for (column, frame) in frames[..5].iter().enumerate() {
                let [x, y] = [720 * (index / 16) + 335 * who + 62 * column + 8, 64 * (index % 16) + 8];
                draw(frame, Transform::from_scale(2.0, 2.0).post_translate(x as f32, y as f32), &mut sheet);
            }
        }
    }
    times.sort_by(f64::total_cmp);
    println!("Of {} stroked toggles, springlab passes {} and morphicons {}", TOGGLES.len(), passes[0], passes[1]);
    println!("Preparation: median {:.1} ms, worst {:.1} ms", times[times.len() / 2], times[times.len() - 1]);
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("toggles-stroked.png");
    sheet.save_png(&path).unwrap();
    println!("At 0, 30, 50, 70 and 120%, with springlab to the left of morphicons: {}", path.display());
}
