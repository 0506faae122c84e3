//! The CPU's work for one frame of the field, against react-spring stepping as many springs.

#![allow(clippy::unwrap_used)]

use std::process::Command;
use std::time::{Duration, Instant};

use eframe::egui_wgpu::ScreenDescriptor;
use eframe::wgpu::{CommandEncoderDescriptor, PollType};
use egui::epaint::Primitive;
use egui::{Context, Pos2, RawInput, Rect, Vec2};
use serde_json::json;
use springlab::bench::{App, Offscreen, Opening, install, mesh_view};

const COUNTS: [u32; 4] = [100, 1000, 10_000, 100_000];
const SIDE: u16 = 256;

fn median_us(mut times: Vec<Duration>) -> f64 {
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e6
}

/// The stage's own work, and encoding its commands. They are timed apart, because a software GPU shares the CPU's caches.
fn measure(ctx: &Context, gpu: &Offscreen, count: u32) -> [f64; 2] {
    let scene =
        mesh_view(&json!({ "stages": { "mesh": { "shape": "box", "field": true, "count": count } } }).to_string())
            .unwrap();
    while !scene.is_ready(ctx) {}
    let rect = Rect::from_min_size(Pos2::ZERO, Vec2::splat(SIDE.into()));
    let paint = |frame: u32| {
        let (secs, mut elapsed) = (f64::from(frame % 90) / 60.0, Duration::ZERO);
        let output = ctx.run_ui(RawInput { screen_rect: Some(rect), ..RawInput::default() }, |ui| {
            let start = Instant::now();
            scene.interact(ui, rect, secs);
            scene.paint(ui, rect, secs);
            elapsed = start.elapsed();
        });
        gpu.update_textures(output.textures_delta);
        (elapsed, output.shapes)
    };
    let encode = |frame: u32| {
        let (state, screen) =
            (&gpu.state, ScreenDescriptor { size_in_pixels: [SIDE.into(); 2], pixels_per_point: 1.0 });
        let mut primitives = ctx.tessellate(paint(frame).1, 1.0);
        primitives.retain(|clipped| matches!(clipped.primitive, Primitive::Callback(_)));
        let mut encoder = state.device.create_command_encoder(&CommandEncoderDescriptor::default());
        let start = Instant::now();
        let commands =
            state.renderer.write().update_buffers(&state.device, &state.queue, &mut encoder, &primitives, &screen);
        let elapsed = start.elapsed();
        assert_eq!(commands.len(), 1, "the field was not drawn");
        state.queue.submit(commands);
        state.device.poll(PollType::wait_indefinitely()).unwrap();
        elapsed
    };
    [median_us((0..20_000).map(|frame| paint(frame).0).collect()), median_us((0..101).map(encode).collect())]
}

fn main() {
    let (ctx, gpu, folder) = (Context::default(), Offscreen::new().unwrap(), tempfile::tempdir().unwrap());
    // For its fonts.
    let _app = App::new(&ctx, folder.path(), &Opening::default());
    install(&gpu.state, &ctx);
    println!("{}\n{:>10}{:>12}{:>12}", gpu.state.adapter.get_info().name, "instances", "stage µs", "encode µs");
    let times = COUNTS.map(|count| {
        let [stage, encode] = measure(&ctx, &gpu, count);
        println!("{count:>10}{stage:>12.1}{encode:>12.1}");
        [stage, stage + encode]
    });
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/conformance/node_modules/.cache/time-react-spring.cjs");
    let rival_ms: f64 =
        String::from_utf8(Command::new("node").arg(script).output().unwrap().stdout).unwrap().trim().parse().unwrap();
    println!("react-spring steps 10,000 in {rival_ms:.2} ms");
    for (index, work) in ["the stage", "with encoding"].into_iter().enumerate() {
        let (growth, lead) = (times[3][index] / times[0][index], 1000.0 * rival_ms / times[2][index]);
        println!("{work}: 100,000 cost {growth:.2}× what 100 do, and 10,000 are {lead:.0}× below react-spring");
    }
}
