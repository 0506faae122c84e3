//! The CPU's work for one frame of the field, against react-spring stepping as many springs.

#![allow(clippy::unwrap_used)]

use std::process::Command;
use std::time::Instant;

use eframe::egui_wgpu::ScreenDescriptor;
use eframe::wgpu::{CommandEncoderDescriptor, PollType};
use egui::epaint::Primitive;
use egui::{Context, Pos2, RawInput, Rect, Vec2};
use serde_json::json;
use springlab::bench::{App, Framing, Offscreen, Opening, Scene, install, mesh_view};

const COUNTS: [u32; 4] = [100, 1000, 10_000, 100_000];
const SIDE: u16 = 256;

/// Microseconds to work the frame out, upload its figures and encode its commands.
fn frame_us(ctx: &Context, gpu: &Offscreen, scene: &dyn Scene, secs: f64, is_drawn: bool) -> f64 {
    let (rect, mut elapsed) = (Rect::from_min_size(Pos2::ZERO, Vec2::splat(SIDE.into())), std::time::Duration::ZERO);
    let output = ctx.run_ui(RawInput { screen_rect: Some(rect), ..RawInput::default() }, |ui| {
        let start = Instant::now();
        scene.interact_subject(ui, rect, secs, Framing::default());
        scene.paint_subject(ui, rect, secs, Framing::default());
        elapsed = start.elapsed();
    });
    gpu.update_textures(output.textures_delta);
    let mut primitives = ctx.tessellate(output.shapes, 1.0);
    primitives.retain(|clipped| matches!(clipped.primitive, Primitive::Callback(_)));
    let (state, screen) = (&gpu.state, ScreenDescriptor { size_in_pixels: [SIDE.into(); 2], pixels_per_point: 1.0 });
    let mut encoder = state.device.create_command_encoder(&CommandEncoderDescriptor::default());
    let start = Instant::now();
    let commands =
        state.renderer.write().update_buffers(&state.device, &state.queue, &mut encoder, &primitives, &screen);
    elapsed += start.elapsed();
    assert_eq!(commands.len(), 1, "the field was not encoded");
    state.queue.submit(commands.into_iter().filter(|_| is_drawn));
    state.device.poll(PollType::wait_indefinitely()).unwrap();
    elapsed.as_secs_f64() * 1e6
}

fn react_spring_us() -> f64 {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/conformance/node_modules/.cache/time-react-spring.cjs");
    let printed = String::from_utf8(Command::new("node").arg(script).output().unwrap().stdout).unwrap();
    1000.0 * printed.trim().parse::<f64>().unwrap()
}

fn main() {
    let (ctx, gpu, folder) = (Context::default(), Offscreen::new().unwrap(), tempfile::tempdir().unwrap());
    // For its fonts.
    let _app = App::new(&ctx, folder.path(), &Opening::default());
    install(&gpu.state, &ctx);
    // The very first frame has no mesh.
    gpu.update_textures(ctx.run_ui(RawInput::default(), |_| ()).textures_delta);
    let preset = |count: u32| json!({ "stages": { "mesh": { "shape": "box", "field": true, "count": count } } });
    let scenes = COUNTS.map(|count| mesh_view(&preset(count).to_string()).unwrap());
    while !scenes.iter().all(|scene| scene.is_ready(&ctx)) {}
    let rival = react_spring_us();
    println!("{}; react-spring steps 10,000 springs in {rival:.0} µs", gpu.state.adapter.get_info().name);
    // A software GPU draws on the same cores, and empties their caches between frames.
    for (case, is_drawn, frames) in [("CPU alone", false, 2001), ("between software draws", true, 41)] {
        // Frame about, so that a busy moment on the machine falls on every count alike.
        let round = |frame: u32| {
            scenes.each_ref().map(|scene| frame_us(&ctx, &gpu, &**scene, f64::from(frame % 90) / 60.0, is_drawn))
        };
        let rounds: Vec<[f64; 4]> = (0..frames).map(round).collect();
        let medians = [0, 1, 2, 3].map(|index| {
            let mut times: Vec<f64> = rounds.iter().map(|round| round[index]).collect();
            times.sort_by(f64::total_cmp);
            times[times.len() / 2]
        });
        println!("{case}: {medians:.1?} µs for {COUNTS:?}");
        println!(
            "  100,000 cost {:.2}× what 100 do; 10,000 are {:.0}× below react-spring",
            medians[3] / medians[0],
            rival / medians[2]
        );
    }
}
