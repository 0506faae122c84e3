//! Lets tests see what the GPU has worked out.

use eframe::wgpu;

use super::Picture;
use super::pipelines::{Depth, MOTION_SOURCE, PipelineSpec, module};
use super::renderer::Renderer;
use super::resources::MeshResources;
use crate::gpu::Offscreen;
use crate::gpu::targets::{cleared, texture_descriptor};

/// One texel for each instance, through the same function and the same stage of the pipeline as the mesh.
const SOURCE: &str = "
struct Probed { @builtin(position) clip: vec4f, @location(0) @interpolate(flat, either) progress: f32 }

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Probed {
    let corner: vec2u = vec2u(instance % frame.columns + (index & 1u), instance / frame.columns + (index >> 1u));
    let share: vec2f = vec2f(corner) / vec2f(vec2u(frame.columns, frame.rows));
    return Probed(vec4f(share * vec2f(2.0, -2.0) + vec2f(-1.0, 1.0), 0.0, 1.0), state_of(instance).x);
}

@fragment
fn fragment(probed: Probed) -> @location(0) u32 {
    return bitcast<u32>(probed.progress);
}";

/// Each instance's progress.
pub fn progress(gpu: &Offscreen, picture: &Picture) -> Vec<f32> {
    let (device, queue, format) = (&gpu.state.device, &gpu.state.queue, wgpu::TextureFormat::R32Uint);
    let mut renderer = Renderer::new(device, gpu.state.target_format);
    renderer.draw(device, queue, &Picture { instances: 1, ..picture.clone() }, [1, 1], 0.0);
    let spec = PipelineSpec {
        module: &module(device, "probe", &[MOTION_SOURCE, SOURCE].concat()),
        groups: &[Some(&renderer.pipelines.uniforms_layout)],
        vertex: "vertex",
        fragment: Some(("fragment", Some(format.into()))),
        buffers: &[],
        depth: Depth::Absent,
        samples: 1,
    };
    let size = [picture.uniforms.columns, picture.uniforms.rows];
    let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
    let texture = device.create_texture(&texture_descriptor("probe", size, format, 1, usage));
    let view = texture.create_view(&wgpu::TextureViewDescriptor::default());
    let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
    let color_attachments = &[Some(cleared(&view, None, wgpu::Color::BLACK))];
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor { color_attachments, ..Default::default() });
    pass.set_pipeline(&spec.build(device));
    pass.set_bind_group(0, &renderer.response.as_ref().unwrap().1, &[]);
    pass.draw(0..4, 0..picture.instances);
    drop(pass);
    queue.submit([encoder.finish()]);
    gpu.read(&texture)
        .unwrap()
        .as_chunks()
        .0
        .iter()
        .map(|bytes| f32::from_le_bytes(*bytes))
        .take(picture.instances as usize)
        .collect()
}

/// How many times the mesh has really been drawn.
pub fn draw_count(gpu: &Offscreen) -> usize {
    gpu.state
        .renderer
        .read()
        .callback_resources
        .get::<MeshResources>()
        .unwrap()
        .renderers
        .get(&0)
        .map_or(0, |renderer| renderer.draw_count)
}
