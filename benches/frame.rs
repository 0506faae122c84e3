//! The interface thread's CPU time for one frame (update and tessellation) at 1440×900, while the Tension slider is dragged.

#![allow(clippy::unwrap_used)]

use cpu_time::ThreadTime;
use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect, Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use serde_json::{Value, json};
use springlab::bench::{App, Opening, stage_names};

/// As in the executable.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const SIZE: Vec2 = vec2(1440.0, 900.0);
const FRAMES: u16 = 1200;
const WARM_UP_FRAMES: usize = 200;
const ROUNDS: usize = 3;

fn slider_rect() -> Rect {
    let folder = tempfile::tempdir().unwrap();
    let build =
        |creation: &mut eframe::CreationContext<'_>| App::new(&creation.egui_ctx, folder.path(), &Opening::default());
    Harness::builder().with_size(SIZE).build_eframe(build).get_by_label("Tension").rect()
}

/// Gives a function that runs the next frame, and returns its time in milliseconds.
fn open(stage: &str, preset: &Value, settings: &Value, slider: Rect) -> impl FnMut(u16) -> f64 + use<> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("preset.json");
    std::fs::write(&file, preset.to_string()).unwrap();
    std::fs::write(folder.path().join("settings.json"), settings.to_string()).unwrap();
    let ctx = Context::default();
    let app =
        App::new(&ctx, folder.path(), &Opening { files: vec![file], stage: Some(stage.to_owned()), is_paused: false });
    // The folder lives as long as the app.
    let mut running = Box::new((app, folder));
    move |frame| {
        let pos = slider.lerp_inside(vec2(0.5 + 0.4 * (f32::from(frame) * 0.05).sin(), 0.5));
        let mut events = vec![Event::PointerMoved(pos)];
        if frame == 5 {
            events.push(Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed: true,
                modifiers: Modifiers::NONE,
            });
        }
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, SIZE));
        let input = RawInput { screen_rect, time: Some(f64::from(frame) / 60.0), events, ..RawInput::default() };
        let start = ThreadTime::now();
        let mut output = ctx.run_ui(input, |ui| running.0.show(ui));
        std::hint::black_box(ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point));
        let elapsed = start.elapsed();
        output.textures_delta.clear();
        assert!(usize::from(frame) < WARM_UP_FRAMES || ctx.dragged_id().is_some(), "the slider is not being dragged");
        elapsed.as_secs_f64() * 1000.0
    }
}

/// The median and the 99th percentile.
fn percentiles(mut frame: impl FnMut(u16) -> f64) -> [f64; 2] {
    let mut times: Vec<f64> = (0..FRAMES).map(&mut frame).collect::<Vec<_>>().split_off(WARM_UP_FRAMES);
    times.sort_by(f64::total_cmp);
    [50, 99].map(|percent| times[times.len() * percent / 100])
}

/// The middle round's figures. The cases take turns, so that a busy minute on the machine spoils one round of each.
fn measure(runs: &[(&str, &str, &Value, &Value)], slider: Rect) -> Vec<[f64; 2]> {
    let run = |&(stage, _, preset, settings): &(&str, &str, &Value, &Value)| {
        percentiles(open(stage, preset, settings, slider))
    };
    let rounds: [Vec<[f64; 2]>; ROUNDS] = std::array::from_fn(|_| runs.iter().map(run).collect());
    let middle = |index: usize, figure: usize| {
        let mut values = rounds.each_ref().map(|round| round[index][figure]);
        values.sort_by(f64::total_cmp);
        values[ROUNDS / 2]
    };
    let report = |(index, (stage, case, ..)): (usize, &(&str, &str, &Value, &Value))| {
        let figures @ [median, p99] = [0, 1].map(|figure| middle(index, figure));
        println!("{stage:<12}{case:<38}{median:>10.2}{p99:>10.2}");
        figures
    };
    runs.iter().enumerate().map(report).collect()
}

fn main() {
    let slider = slider_rect();
    // The match stage is empty without something to match: two seconds of a recording, here.
    let moved = |secs: f64| 300.0 - 300.0 * (-8.0 * secs).exp() * ((12.0 * secs).cos() + (12.0 * secs).sin() / 1.5);
    let points: Vec<_> =
        (0..120).map(|frame| f64::from(frame) / 60.0).map(|secs| [1000.0 * secs, moved(secs)]).collect();
    let stages = json!({ "match": { "name": "table", "measured": { "series": [{ "name": "x", "points": points }], "stretchMs": [0, 2000] } } });
    let wobbly = |runtime: &str, fps: u32| json!({ "version": 1, "spring": { "tension": 180, "friction": 12 }, "runtime": runtime, "fps": fps, "stages": stages });
    let pins = [(120, 14), (210, 20), (280, 60), (280, 120)]
        .map(|(tension, friction)| json!({ "name": "ghost", "spring": { "tension": tension, "friction": friction }, "timing": {} }));
    let cases = [
        ("exact", wobbly("exact", 60), json!({})),
        ("react-spring 144 Hz, 4 ghosts, CSS", wobbly("react-spring", 144), json!({ "pins": pins, "target": "css" })),
    ];
    println!("{:<12}{:<38}{:>10}{:>10}", "stage", "case", "median ms", "p99 ms");
    let wanted = std::env::args().nth(1).filter(|argument| !argument.starts_with('-'));
    let is_wanted = |stage: &&str| wanted.as_ref().is_none_or(|wanted| wanted == stage);
    let cases_of = |stage| cases.iter().map(move |(name, preset, settings)| (stage, *name, preset, settings));
    measure(&stage_names().filter(is_wanted).flat_map(cases_of).collect::<Vec<_>>(), slider);
    if is_wanted(&"board") {
        compare_set_sizes(slider);
    }
    if is_wanted(&"carousel") {
        compare_list_lengths(slider);
    }
}

fn compare_list_lengths(slider: Rect) {
    let list = |count: u32| {
        let list = json!({ "itemCount": count, "itemSize": 312, "gap": 16, "horizontal": true, "snapToInterval": 328, "paddingStart": 39, "paddingEnd": 39, "disableIntervalMomentum": true });
        json!({ "version": 1, "stages": { "carousel": list } })
    };
    let (few, many, settings) = (list(10), list(100_000), json!({}));
    let figures =
        measure(&[("carousel", "10 items", &few, &settings), ("carousel", "100,000 items", &many, &settings)], slider);
    println!("100,000 items cost {:.2}× what 10 do", figures[1][0] / figures[0][0]);
}

fn compare_set_sizes(slider: Rect) {
    let components = ["button", "switch", "toast", "sheet", "dialog", "page", "card", "tab-indicator", "morph"];
    let set = |count: usize, runtime: &str, fps: u32| {
        let entry = |(index, component)| {
            let spring = json!({ "tension": 120 + 40 * index, "friction": 14 + index });
            json!({ "name": format!("spring {index}"), "description": "What it is for", "spring": spring, "shownOn": component })
        };
        let springs: Vec<Value> = (0..count).zip(components.into_iter().cycle()).map(entry).collect();
        json!({ "version": 1, "springs": springs, "runtime": runtime, "fps": fps })
    };
    let cases = [
        ("1 spring", set(1, "exact", 60)),
        ("12 springs", set(12, "exact", 60)),
        ("12 springs, react-spring 144 Hz", set(12, "react-spring", 144)),
        ("200 springs", set(200, "exact", 60)),
    ];
    let settings = json!({});
    measure(&cases.each_ref().map(|(name, set)| ("board", *name, set, &settings)), slider);
}
