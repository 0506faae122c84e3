//! The mesh's buffers and targets. Each is made again only when what it holds has changed.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use eframe::wgpu::{self, BindingResource, BufferUsages, TextureUsages};

use super::materials::GpuMaterials;
use super::pipelines::{COLOUR, DEPTH, Pipelines, SAMPLES};
use super::upload::{buffer, filled};
use super::{Picture, Uniforms};
use crate::gpu::targets::{cleared, texture_descriptor};
use crate::read::mesh::material::Alpha;

const SHADOW_SIDE: u32 = 1024;
const RESPONSE_WIDTH: usize = 512;

struct Targets {
    size: [u32; 2],
    multisampled: wgpu::TextureView,
    depth: wgpu::TextureView,
    resolved: wgpu::TextureView,
    composite_group: wgpu::BindGroup,
}

struct Buffers {
    serial: usize,
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
    materials: Option<GpuMaterials>,
}

impl Buffers {
    /// `plain` is the pipeline for a mesh that is not in its own materials.
    fn draw(&self, pass: &mut wgpu::RenderPass<'_>, picture: &Picture, plain: &wgpu::RenderPipeline, is_shadow: bool) {
        pass.set_vertex_buffer(0, self.vertices.slice(..));
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
        let (Some(materials), Some(appearance), false) =
            (&self.materials, &picture.geometry.appearance, picture.parts.is_empty())
        else {
            pass.set_pipeline(plain);
            return pass.draw_indexed(0..3 * picture.geometry.triangles.len() as u32, 0, 0..picture.instances);
        };
        pass.set_vertex_buffer(1, materials.attributes.slice(..));
        for part in picture.parts.iter().map(|index| &appearance.parts[*index]) {
            pass.set_pipeline(match appearance.materials[part.material].alpha {
                _ if is_shadow => &materials.shadow,
                Alpha::Blend => &materials.see_through,
                Alpha::Opaque | Alpha::Mask(_) => &materials.solid,
            });
            pass.set_bind_group(2, &materials.groups[part.material], &[]);
            pass.draw_indexed(3 * part.triangles.start..3 * part.triangles.end, 0, 0..picture.instances);
        }
    }
}

pub struct Renderer {
    pub(super) pipelines: Pipelines,
    /// Whether the window's format is not sRGB, so that the shader has to encode the colours.
    is_gamma: bool,
    uniforms: wgpu::Buffer,
    composite_uniforms: wgpu::Buffer,
    shadow_map: wgpu::TextureView,
    shadow_group: wgpu::BindGroup,
    targets: Option<Targets>,
    buffers: Option<Buffers>,
    pub(super) response: Option<(Arc<[[f32; 2]]>, wgpu::BindGroup)>,
    /// What the targets hold: its uniforms, its number of instances, and whether it has the plain look.
    drawn: Option<(Uniforms, u32, bool)>,
    /// A frame can be dropped after it is prepared, as in a resize, and its commands with it.
    was_shown: AtomicBool,
    corner_radius: f32,
    #[cfg(test)]
    pub(super) draw_count: usize,
}

fn target(
    device: &wgpu::Device,
    label: &str,
    size: [u32; 2],
    format: wgpu::TextureFormat,
    samples: u32,
) -> wgpu::TextureView {
    let read = if samples == 1 { TextureUsages::TEXTURE_BINDING } else { TextureUsages::empty() };
    let texture = device.create_texture(&texture_descriptor(
        label,
        size,
        format,
        samples,
        TextureUsages::RENDER_ATTACHMENT | read,
    ));
    texture.create_view(&wgpu::TextureViewDescriptor::default())
}

fn group(
    device: &wgpu::Device,
    layout: &wgpu::BindGroupLayout,
    [first, second]: [BindingResource<'_>; 2],
) -> wgpu::BindGroup {
    let entries = &[(0, first), (1, second)].map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource });
    device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries })
}

fn cleared_depth(view: &wgpu::TextureView) -> wgpu::RenderPassDepthStencilAttachment<'_> {
    let depth_ops = Some(wgpu::Operations { load: wgpu::LoadOp::Clear(1.0), store: wgpu::StoreOp::Store });
    wgpu::RenderPassDepthStencilAttachment { view, depth_ops, stencil_ops: None }
}

impl Renderer {
    pub fn new(device: &wgpu::Device, window_format: wgpu::TextureFormat) -> Self {
        let pipelines = Pipelines::new(device, window_format);
        let shadow_map = target(device, "shadow map", [SHADOW_SIDE; 2], DEPTH, 1);
        let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            compare: Some(wgpu::CompareFunction::LessEqual),
            ..wgpu::SamplerDescriptor::default()
        });
        Self {
            shadow_group: group(
                device,
                &pipelines.shadow_layout,
                [BindingResource::TextureView(&shadow_map), BindingResource::Sampler(&sampler)],
            ),
            is_gamma: !window_format.is_srgb(),
            uniforms: buffer(device, "frame", size_of::<Uniforms>(), BufferUsages::UNIFORM),
            composite_uniforms: buffer(device, "placing", size_of::<[f32; 4]>(), BufferUsages::UNIFORM),
            pipelines,
            shadow_map,
            targets: None,
            buffers: None,
            response: None,
            drawn: None,
            was_shown: AtomicBool::new(false),
            corner_radius: f32::NAN,
            #[cfg(test)]
            draw_count: 0,
        }
    }

    fn upload_response(&self, device: &wgpu::Device, queue: &wgpu::Queue, samples: &[[f32; 2]]) -> wgpu::BindGroup {
        let (rows, mut padded) = (samples.len().div_ceil(RESPONSE_WIDTH).max(1), samples.to_vec());
        padded.resize(rows * RESPONSE_WIDTH, [0.0; 2]);
        let size = [RESPONSE_WIDTH as u32, rows as u32];
        let usage = TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST;
        let texture =
            device.create_texture(&texture_descriptor("response", size, wgpu::TextureFormat::Rg32Float, 1, usage));
        let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(8 * size[0]), rows_per_image: None };
        queue.write_texture(texture.as_image_copy(), bytemuck::cast_slice(&padded), layout, texture.size());
        let view = texture.create_view(&wgpu::TextureViewDescriptor::default());
        group(
            device,
            &self.pipelines.uniforms_layout,
            [self.uniforms.as_entire_binding(), BindingResource::TextureView(&view)],
        )
    }

    fn update_resources(&mut self, device: &wgpu::Device, queue: &wgpu::Queue, picture: &Picture, size: [u32; 2]) {
        if self.targets.as_ref().is_none_or(|targets| targets.size != size) {
            let resolved = target(device, "mesh picture", size, COLOUR, 1);
            let composite_group = group(
                device,
                &self.pipelines.uniforms_layout,
                [self.composite_uniforms.as_entire_binding(), BindingResource::TextureView(&resolved)],
            );
            let [multisampled, depth] = [("mesh samples", COLOUR), ("mesh depth", DEPTH)]
                .map(|(label, format)| target(device, label, size, format, SAMPLES));
            self.targets = Some(Targets { size, multisampled, depth, resolved, composite_group });
            self.drawn = None;
        }
        let geometry = &picture.geometry;
        if self.buffers.as_ref().is_none_or(|buffers| buffers.serial != geometry.serial) {
            let vertices =
                filled(device, queue, "vertices", bytemuck::cast_slice(&geometry.vertices), BufferUsages::VERTEX);
            let indices =
                filled(device, queue, "indices", bytemuck::cast_slice(&geometry.triangles), BufferUsages::INDEX);
            self.buffers = Some(Buffers { serial: geometry.serial, vertices, indices, materials: None });
            self.drawn = None;
        }
        if !picture.parts.is_empty()
            && let (Some(buffers), Some(appearance)) = (&mut self.buffers, &geometry.appearance)
        {
            buffers.materials.get_or_insert_with(|| GpuMaterials::new(device, queue, &self.pipelines, appearance));
        }
        if self
            .response
            .as_ref()
            .is_none_or(|(samples, _)| !Arc::ptr_eq(samples, &picture.response) && *samples != picture.response)
        {
            let group = self.upload_response(device, queue, &picture.response);
            self.response = Some((Arc::clone(&picture.response), group));
            self.drawn = None;
        }
    }

    /// Gives nothing if the targets hold this picture already. Sizes are in pixels.
    pub fn draw(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        picture: &Picture,
        size: [u32; 2],
        corner_radius: f32,
    ) -> Option<wgpu::CommandBuffer> {
        self.update_resources(device, queue, picture, size);
        let wanted = (picture.uniforms, picture.instances, picture.parts.is_empty());
        if std::mem::replace(&mut self.corner_radius, corner_radius) != corner_radius {
            queue.write_buffer(
                &self.composite_uniforms,
                0,
                bytemuck::bytes_of(&[corner_radius, f32::from(self.is_gamma), 0.0, 0.0]),
            );
        }
        let is_drawn = self.drawn.replace(wanted) == Some(wanted) && *self.was_shown.get_mut();
        *self.was_shown.get_mut() = is_drawn;
        if is_drawn {
            return None;
        }
        let (Some(targets), Some(buffers), Some((_, frame_group))) = (&self.targets, &self.buffers, &self.response)
        else {
            return None;
        };
        #[cfg(test)]
        {
            self.draw_count += 1;
        }
        queue.write_buffer(&self.uniforms, 0, bytemuck::bytes_of(&picture.uniforms));
        let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some("mesh") });
        if picture.uniforms.shadow_strength > 0.0 {
            let depth_stencil_attachment = Some(cleared_depth(&self.shadow_map));
            let mut pass = encoder
                .begin_render_pass(&wgpu::RenderPassDescriptor { depth_stencil_attachment, ..Default::default() });
            pass.set_bind_group(0, frame_group, &[]);
            buffers.draw(&mut pass, picture, &self.pipelines.shadow, true);
        }
        let [r, g, b] = picture.uniforms.backdrop.as_dvec3().to_array();
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(cleared(
                &targets.multisampled,
                Some(&targets.resolved),
                wgpu::Color { r, g, b, a: 1.0 },
            ))],
            depth_stencil_attachment: Some(cleared_depth(&targets.depth)),
            ..Default::default()
        });
        pass.set_bind_group(0, frame_group, &[]);
        pass.set_bind_group(1, &self.shadow_group, &[]);
        pass.set_pipeline(&self.pipelines.ground);
        pass.draw(0..4, 0..1);
        buffers.draw(&mut pass, picture, &self.pipelines.mesh, false);
        drop(pass);
        Some(encoder.finish())
    }

    pub fn composite(&self, pass: &mut wgpu::RenderPass<'_>) {
        self.was_shown.store(true, Ordering::Relaxed);
        if let Some(targets) = &self.targets {
            pass.set_pipeline(&self.pipelines.composite);
            pass.set_bind_group(0, &targets.composite_group, &[]);
            pass.draw(0..4, 0..1);
        }
    }
}
