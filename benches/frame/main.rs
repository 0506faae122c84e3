//! The interface thread's CPU time for one frame at 1440×900 and 2×, while the Tension slider is dragged: the update,
//! the commands for vector pictures, and the tessellation.

#![allow(clippy::unwrap_used)]

mod screen;

use std::time::{Duration, Instant};

use cpu_time::ThreadTime;
use eframe::egui_wgpu::WgpuSetupCreateNew;
use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect, Vec2, ViewportId, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use serde_json::{Value, json};
use springlab::bench::{App, Offscreen, Opening, VectorRenderer, open_design, stage_names};
use wgpu::{Backends, Limits, NoopBackendOptions, PollType};

/// As in the executable.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const SIZE: Vec2 = vec2(1440.0, 900.0);
const PIXELS_PER_POINT: f32 = 2.0;
const FRAMES: u16 = 600;
const WARM_UP_FRAMES: u16 = 100;
const ROUNDS: usize = 3;

/// What draws the vector pictures.
#[derive(Clone, Copy)]
enum Drawer {
    /// wgpu checks and encodes the commands, and nothing runs them. So the cores are left alone, as by a real GPU.
    IdleGpu,
    /// The machine's own. A software one runs on the same cores between frames, and empties their caches.
    Gpu,
    Cpu,
}

#[derive(Clone)]
struct Case {
    stage: &'static str,
    name: &'static str,
    preset: Value,
    settings: Value,
    drawer: Drawer,
}

impl Case {
    fn new(stage: &'static str, name: &'static str, preset: Value) -> Self {
        Self { stage, name, preset, settings: json!({}), drawer: Drawer::IdleGpu }
    }
}

struct Bench {
    slider: Rect,
    idle_gpu: Offscreen,
    gpu: Offscreen,
}

fn idle_gpu() -> Offscreen {
    let mut setup = WgpuSetupCreateNew::without_display_handle();
    setup.instance_descriptor.backends = Backends::NOOP;
    setup.instance_descriptor.backend_options.noop =
        NoopBackendOptions { limits: Some(Limits::default()), ..NoopBackendOptions::enabled() };
    Offscreen::with(setup).unwrap()
}

fn slider_rect() -> Rect {
    let folder = tempfile::tempdir().unwrap();
    let build =
        |creation: &mut eframe::CreationContext<'_>| App::new(&creation.egui_ctx, folder.path(), &Opening::default());
    Harness::builder().with_size(SIZE).build_eframe(build).get_by_label("Tension").rect()
}

impl Bench {
    fn input(&self, frame: u16) -> RawInput {
        let pos = self.slider.lerp_inside(vec2(0.5 + 0.4 * (f32::from(frame) * 0.05).sin(), 0.5));
        let mut events = vec![Event::PointerMoved(pos)];
        if frame == 5 {
            let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
            events.push(Event::PointerButton { pos, button, pressed: true, modifiers });
        }
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, SIZE));
        let mut input = RawInput { screen_rect, time: Some(f64::from(frame) / 60.0), events, ..RawInput::default() };
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(PIXELS_PER_POINT);
        input
    }

    /// The median and the 99th percentile, in milliseconds.
    fn run(&self, case: &Case) -> [f64; 2] {
        let (folder, ctx) = (tempfile::tempdir().unwrap(), Context::default());
        let file = folder.path().join("preset.json");
        std::fs::write(&file, case.preset.to_string()).unwrap();
        std::fs::write(folder.path().join("settings.json"), case.settings.to_string()).unwrap();
        let gpu = match case.drawer {
            Drawer::IdleGpu => Some(&self.idle_gpu.state),
            Drawer::Gpu => Some(&self.gpu.state),
            Drawer::Cpu => None,
        };
        if let Some(gpu) = gpu {
            VectorRenderer::install(gpu, &ctx);
        }
        let opening = Opening { files: vec![file], stage: Some(case.stage.to_owned()), is_paused: false };
        let (mut app, mut times) = (App::new(&ctx, folder.path(), &opening), Vec::new());
        for frame in 0..FRAMES {
            let (input, start) = (self.input(frame), ThreadTime::now());
            let mut output = ctx.run_ui(input, |ui| app.show(ui));
            std::hint::black_box(ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point));
            let elapsed = start.elapsed();
            output.textures_delta.clear();
            if let Some(gpu) = gpu {
                gpu.device.poll(PollType::wait_indefinitely()).unwrap();
            }
            if frame < WARM_UP_FRAMES {
                // For what is read on other threads.
                std::thread::sleep(Duration::from_millis(if case.stage == "design" { 10 } else { 0 }));
            } else {
                assert!(ctx.dragged_id().is_some(), "the slider is not being dragged");
                times.push(elapsed.as_secs_f64() * 1000.0);
            }
        }
        times.sort_by(f64::total_cmp);
        [50, 99].map(|percent| times[times.len() * percent / 100])
    }

    /// The middle round's figures. The cases take turns, so that a busy minute on the machine spoils one round of each.
    fn measure(&self, cases: &[Case]) -> Vec<[f64; 2]> {
        let rounds: [Vec<[f64; 2]>; ROUNDS] = std::array::from_fn(|_| cases.iter().map(|it| self.run(it)).collect());
        let middle = |index: usize, figure: usize| {
            let mut values = rounds.each_ref().map(|round| round[index][figure]);
            values.sort_by(f64::total_cmp);
            values[ROUNDS / 2]
        };
        let report = |(index, Case { stage, name, .. }): (usize, &Case)| {
            let figures @ [median, p99] = [0, 1].map(|figure| middle(index, figure));
            println!("{stage:<12}{name:<38}{median:>10.2}{p99:>10.2}");
            figures
        };
        cases.iter().enumerate().map(report).collect()
    }

    fn compare_drawers(&self, stage: &'static str, preset: &Value) {
        let drawers = [
            ("through wgpu, commands not run", Drawer::IdleGpu),
            ("through wgpu, between draws", Drawer::Gpu),
            ("on the CPU", Drawer::Cpu),
        ];
        let figures =
            self.measure(&drawers.map(|(name, drawer)| Case { drawer, ..Case::new(stage, name, preset.clone()) }));
        let [idle, busy] = [0, 1].map(|row| figures[2][1] / figures[row][1]);
        println!("At the 99th percentile, wgpu costs {idle:.1}× less than the CPU, and {busy:.1}× less between draws");
    }
}

fn main() {
    let bench = Bench { slider: slider_rect(), idle_gpu: idle_gpu(), gpu: Offscreen::new().unwrap() };
    // The match stage is empty without something to match: two seconds of a recording, here.
    let moved = |secs: f64| 300.0 - 300.0 * (-8.0 * secs).exp() * ((12.0 * secs).cos() + (12.0 * secs).sin() / 1.5);
    let points: Vec<_> =
        (0..120).map(|frame| f64::from(frame) / 60.0).map(|secs| [1000.0 * secs, moved(secs)]).collect();
    let stages = json!({ "match": { "name": "table", "measured": { "series": [{ "name": "x", "points": points }], "stretchMs": [0, 2000] } } });
    let wobbly = |runtime: &str, fps: u32| json!({ "version": 1, "spring": { "tension": 180, "friction": 12 }, "runtime": runtime, "fps": fps, "stages": stages });
    let pins = [(120, 14), (210, 20), (280, 60), (280, 120)]
        .map(|(tension, friction)| json!({ "name": "ghost", "spring": { "tension": tension, "friction": friction }, "timing": {} }));
    let cases_of = |stage| {
        let stepped = Case::new(stage, "unfolded, 144 Hz, 4 ghosts, CSS", wobbly("react-spring", 144));
        let settings = json!({ "pins": pins, "target": "css", "tab": "export", "more": true, "details": [stage] });
        [Case::new(stage, "exact", wobbly("exact", 60)), Case { settings, ..stepped }]
    };
    println!("{:<12}{:<38}{:>10}{:>10}", "stage", "case", "median ms", "p99 ms");
    let wanted = std::env::args().nth(1).filter(|argument| !argument.starts_with('-'));
    let is_wanted = |name: &&str| wanted.as_ref().is_none_or(|wanted| wanted == name);
    bench.measure(&stage_names().filter(is_wanted).flat_map(cases_of).collect::<Vec<_>>());
    if is_wanted(&"board") {
        compare_set_sizes(&bench);
    }
    if is_wanted(&"carousel") {
        compare_list_lengths(&bench);
    }
    if is_wanted(&"morph") {
        compare_morphs(&bench);
    }
    if is_wanted(&"screen") {
        compare_screens(&bench);
    }
}

fn compare_list_lengths(bench: &Bench) {
    let list = |count: u32| {
        let list = json!({ "itemCount": count, "itemSize": 312, "gap": 16, "horizontal": true, "snapToInterval": 328, "paddingStart": 39, "paddingEnd": 39, "disableIntervalMomentum": true });
        json!({ "version": 1, "stages": { "carousel": list } })
    };
    let figures = bench
        .measure(&[Case::new("carousel", "10 items", list(10)), Case::new("carousel", "100,000 items", list(100_000))]);
    println!("100,000 items cost {:.2}× what 10 do", figures[1][0] / figures[0][0]);
}

fn compare_set_sizes(bench: &Bench) {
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
    bench.measure(&cases.map(|(name, set)| Case::new("board", name, set)));
}

fn compare_morphs(bench: &Bench) {
    let [from, to] = [include_str!("../../presets/shapes/day.svg"), include_str!("../../presets/shapes/night.svg")]
        .map(|text| json!({ "name": "shape", "text": text }));
    let preset =
        json!({ "version": 1, "spring": { "friction": 12 }, "stages": { "morph": { "from": from, "to": to } } });
    println!("Day to night");
    bench.compare_drawers("morph", &preset);
}

fn compare_screens(bench: &Bench) {
    let folder = tempfile::tempdir().unwrap();
    let pairs = [300, 3000].map(|layers| screen::write_pair(folder.path(), layers));
    // So little friction keeps it moving on every frame.
    let preset = json!({ "version": 1, "spring": { "friction": 6 }, "stages": { "design": { "frames": pairs[0] } } });
    println!("300 layers");
    bench.compare_drawers("design", &preset);
    for frames in &pairs {
        let open = |_| {
            let start = Instant::now();
            let layers = open_design(frames, 1600.0).unwrap();
            (start.elapsed(), layers)
        };
        let mut runs: [(Duration, usize); 7] = std::array::from_fn(open);
        runs.sort();
        println!("A pair of {} layers opens in {:.0} ms", runs[3].1, runs[3].0.as_secs_f64() * 1000.0);
    }
}
