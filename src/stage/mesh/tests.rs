//! These draw on Mesa's software drivers, through Vulkan and through GL.

use std::sync::Arc;

use eframe::egui_wgpu::{ScreenDescriptor, WgpuSetupCreateNew};
use eframe::wgpu::{Backends, DeviceDescriptor, Limits};
use egui::{Pos2, RawInput};
use glam::Vec2;
use serde_json::{Value, json};

use super::*;
use crate::document::Preset;
use crate::gpu::mesh::{Picture, probe};
use crate::gpu::{self, Offscreen};
use crate::motion::Input;
use crate::stage::takes::PROGRESS;

const SIDE: u32 = 96;
const VIEW: Rect = Rect::from_min_max(Pos2::ZERO, Pos2::new(SIDE as f32, SIDE as f32));

struct Bench {
    gpu: Offscreen,
    ctx: Context,
}

impl Bench {
    fn on(backends: Backends, limits: Limits) -> Self {
        let mut setup = WgpuSetupCreateNew::without_display_handle();
        setup.instance_descriptor.backends = backends;
        setup.device_descriptor =
            Arc::new(move |_| DeviceDescriptor { required_limits: limits.clone(), ..DeviceDescriptor::default() });
        let (gpu, ctx) = (Offscreen::with(setup).unwrap(), Context::default());
        gpu::install(&gpu.state, &ctx);
        Self { gpu, ctx }
    }

    fn each() -> impl Iterator<Item = Self> {
        let backends: &[Backends] =
            if cfg!(target_os = "linux") { &[Backends::VULKAN, Backends::GL] } else { &[Backends::PRIMARY] };
        backends.iter().map(|backends| Self::on(*backends, Limits::downlevel_webgl2_defaults()))
    }

    fn draw(&self, picture: &Picture, rect: Rect) -> Vec<[u8; 4]> {
        let input = RawInput { screen_rect: Some(VIEW), ..RawInput::default() };
        let output = self.ctx.run_ui(input, |ui| gpu::mesh::paint(ui, 0, rect, 0.0, picture.clone()));
        self.gpu.update_textures(output.textures_delta);
        let screen = ScreenDescriptor { size_in_pixels: [SIDE; 2], pixels_per_point: 1.0 };
        self.gpu.draw(&self.ctx.tessellate(output.shapes, 1.0), &screen).unwrap().as_chunks().0.to_vec()
    }
}

fn preset(runtime: &str, mesh: &Value) -> Preset {
    Preset::from_value(
        json!({ "spring": { "tension": 180, "friction": 12 }, "runtime": runtime, "stages": { "mesh": mesh } }),
    )
    .unwrap()
    .0
}

fn loaded_scene(preset: &Preset, is_tile: bool) -> MeshScene {
    let scene = MeshScene::new(preset.setup(), is_tile, &StageCache::default());
    while scene.levels.geometry(1).is_none() {
        std::thread::yield_now();
    }
    scene
}

fn picture(scene: &MeshScene, secs: f64) -> Picture {
    scene.picture(scene.view_setup(VIEW).unwrap(), secs, true)
}

/// The shader adds moves up. This plays each instance's own take, with its own interruption.
#[test]
fn the_shaders_progress_is_the_cpus_for_every_instance() {
    for bench in Bench::each() {
        for (runtime, inputs) in [
            ("exact", json!([{ "tap": [0, 0.25, -0.4] }, { "tap": [300, -0.3, 0.1] }])),
            ("react-spring", json!([{ "tap": [0, 0.25, -0.4] }])),
            ("reanimated", json!([{ "toggle": 40 }])),
        ] {
            let preset = preset(
                runtime,
                &json!({ "field": true, "count": 397, "staggerMs": 700, "take": { "inputs": inputs } }),
            );
            let (take, player, secs) = (preset.stages.mesh.take.as_ref().unwrap(), preset.setup().player(), 0.6123);
            let values = probe::progress(&bench.gpu, &picture(&loaded_scene(&preset, true), secs));
            assert!(values.len() == 397 && values.iter().any(|value| *value > 1.1));
            for (instance, value) in (0u32..).zip(values) {
                let cell = (glam::DVec2::new(f64::from(instance % 20), f64::from(instance / 20)) - 9.5) / 20.0;
                let arrival = |earlier: &mut f64, input: &Input| {
                    let origin = if let Input::Tap([_, x, y]) = input { [*x, *y] } else { [0.0; 2] };
                    *earlier = earlier.max(1000.0 * input.start_secs() + 700.0 * cell.distance(origin.into()));
                    Some(Input::Toggle(*earlier))
                };
                let own =
                    crate::motion::Take { start: Vec::new(), inputs: take.inputs.iter().scan(0.0, arrival).collect() };
                let expected = takes::play(&own, PROGRESS, &player, preset.distance).at(secs).value / preset.distance;
                assert!(
                    (f64::from(value) - expected).abs() < 1e-3,
                    "{runtime}, instance {instance}: {value} against {expected}"
                );
            }
        }
    }
}

#[test]
fn both_backends_draw_the_mesh_just_where_a_ray_picks_it() {
    let red = json!({ "colour": "#ff0000", "scale": [1, 1, 1] });
    let to = json!({ "colour": "#ff0000", "scale": [2, 1, -1], "rotation": [30, 50, 70], "position": [0.3, 0.2, 0] });
    let scene = loaded_scene(
        &preset("exact", &json!({ "shape": "torus", "from": red, "to": to, "squash": 0.8, "roughness": 1 })),
        true,
    );
    let view_setup = scene.view_setup(VIEW).unwrap();
    let coarse = crate::sim::mesh::primitives::torus(12);
    let is_picked = |index: u32| {
        let share = (Vec2::new((index % SIDE) as f32, (index / SIDE) as f32) + 0.5) / SIDE as f32;
        coarse.is_hit(scene.transform(0.2), view_setup.camera.ray((share * 2.0 - 1.0) * Vec2::new(1.0, -1.0)))
    };
    let picked: Vec<(usize, bool)> =
        (0..SIDE * SIDE).step_by(5).map(|index| (index as usize, is_picked(index))).collect();
    for bench in Bench::each() {
        let pixels = bench.draw(&picture(&scene, 0.2), VIEW);
        let disagreeing = picked
            .iter()
            .filter(|(index, is_picked)| (pixels[*index][0] > pixels[*index][2].saturating_add(20)) != *is_picked)
            .count();
        assert!(disagreeing * 8 < picked.iter().filter(|(_, is_picked)| *is_picked).count(), "{disagreeing}");
        // The backdrop goes through linear light and comes back as the same sRGB.
        assert!(
            pixels[1].iter().zip(Palette::of_theme(true).card.to_array()).all(|(a, b)| a.abs_diff(b) <= 1),
            "{:?}",
            pixels[1]
        );
    }
}

#[test]
fn a_mirrored_solid_is_lit_like_a_plain_one_and_a_flat_one_is_not_black() {
    let drawn = |bench: &Bench, scale: [f64; 3]| {
        let pose = json!({ "scale": scale, "colour": "#ffffff" });
        bench.draw(
            &picture(&loaded_scene(&preset("exact", &json!({ "shape": "box", "from": pose, "to": pose })), true), 0.0),
            VIEW,
        )
    };
    for bench in Bench::each() {
        let (plain, mirrored) = (drawn(&bench, [1.0; 3]), drawn(&bench, [-1.0, 1.0, 1.0]));
        assert!(plain.as_flattened().iter().zip(mirrored.as_flattened()).all(|(a, b)| a.abs_diff(*b) <= 3));
        assert!(drawn(&bench, [1.0, 1.0, 0.0])[(SIDE * SIDE / 2 + SIDE / 2) as usize][0] > 100);
    }
}

#[test]
fn it_redraws_only_on_a_change_and_survives_an_empty_view_and_an_error() {
    let bench = Bench::on(Backends::all(), Limits { max_buffer_size: 150_000, ..Limits::downlevel_webgl2_defaults() });
    let [small, large] =
        ["box", "sphere"].map(|shape| loaded_scene(&preset("exact", &json!({ "shape": shape })), true));
    let first = bench.draw(&picture(&small, 0.1), VIEW);
    assert!(bench.draw(&picture(&small, 0.1), VIEW) == first && probe::draw_count(&bench.gpu) == 1);
    assert!(bench.draw(&picture(&small, 0.2), VIEW) != first && probe::draw_count(&bench.gpu) == 2);
    bench.draw(&picture(&small, 0.2), Rect::ZERO);
    assert_eq!(gpu::take_fault(&bench.ctx), None);
    bench.draw(&picture(&large, 0.1), VIEW);
    let fault = gpu::take_fault(&bench.ctx).unwrap();
    assert!(fault.contains("maximum buffer size"), "{fault}");
    assert!(bench.draw(&picture(&small, 0.1), VIEW) == first && gpu::take_fault(&bench.ctx).is_none());
}

#[test]
fn a_new_take_carries_the_moving_ripples_on() {
    let mut preset =
        preset("exact", &json!({ "field": true, "take": { "inputs": [{ "tap": [0, 0.25, 0] }, { "toggle": 375 }] } }));
    let before = loaded_scene(&preset, false);
    assert!(before.plotted.iter().any(|(_, progress)| *progress > 0.1) && before.plotted.last().unwrap().1 == 0.0);
    preset.stages.mesh.take = Some(crate::motion::Take { start: before.pose(0.5), inputs: Vec::new() });
    assert_eq!(picture(&loaded_scene(&preset, true), 0.125).uniforms, picture(&before, 0.625).uniforms);
}
