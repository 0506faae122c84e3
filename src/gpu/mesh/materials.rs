//! A model's own materials on the GPU, and the pipelines that draw them. Nothing here is built for a plain solid.

use std::collections::HashMap;

use bytemuck::{Pod, Zeroable};
use eframe::wgpu::{self, BindingResource, BindingType, BufferUsages, TextureFormat, TextureUsages};
use glam::{Vec3, Vec4, vec4};

use super::pipelines::{COLOUR, Depth, MESH_SOURCE, MOTION_SOURCE, PipelineSpec, Pipelines, SAMPLES, VERTICES, module};
use super::upload::{filled, flush};
use crate::gpu::targets::texture_descriptor;
use crate::read::mesh::material::{Alpha, Appearance, Map, Material, Texture, VertexAttributes, Wrap};

const VERTEX_ATTRIBUTES: wgpu::VertexBufferLayout<'_> = wgpu::VertexBufferLayout {
    array_stride: size_of::<VertexAttributes>() as u64,
    step_mode: wgpu::VertexStepMode::Vertex,
    attributes: &wgpu::vertex_attr_array![2 => Float32x4, 3 => Unorm16x4],
};

/// Laid out as `Material` in `shaders/material.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct MaterialUniforms {
    colour: Vec4,
    emission: Vec3,
    cutoff: f32,
    /// Metalness, roughness, bumpiness and occlusion.
    finish: [f32; 4],
    /// Blended, double-sided and unlit.
    flags: [f32; 4],
    maps: [[Vec4; 2]; 5],
}

impl MaterialUniforms {
    fn of(material: &Material) -> Self {
        let rows = |map: Option<Map>| {
            let Map { transform, uses_second_uv, .. } = map.unwrap_or_default();
            let [a, b, c, d, x, y] = transform.to_cols_array();
            [vec4(a, c, x, uses_second_uv.into()), vec4(b, d, y, map.is_some().into())]
        };
        Self {
            colour: material.colour,
            emission: material.emission,
            cutoff: if let Alpha::Mask(cutoff) = material.alpha { cutoff } else { -1.0 },
            finish: [material.metalness, material.roughness, material.bumpiness, material.occlusion],
            flags: [material.alpha == Alpha::Blend, material.is_double_sided, material.is_unlit, false].map(f32::from),
            maps: material.maps.map(rows),
        }
    }
}

pub struct GpuMaterials {
    pub attributes: wgpu::Buffer,
    /// One for each material.
    pub groups: Vec<wgpu::BindGroup>,
    pub solid: wgpu::RenderPipeline,
    pub see_through: wgpu::RenderPipeline,
    pub shadow: wgpu::RenderPipeline,
}

fn upload(device: &wgpu::Device, queue: &wgpu::Queue, source: &Texture) -> wgpu::TextureView {
    let format = if source.is_srgb { TextureFormat::Rgba8UnormSrgb } else { TextureFormat::Rgba8Unorm };
    let usage = TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST;
    let descriptor = texture_descriptor("map", source.levels[0].dimensions().into(), format, 1, usage);
    let texture =
        device.create_texture(&wgpu::TextureDescriptor { mip_level_count: source.levels.len() as u32, ..descriptor });
    for (mip_level, level) in (0..).zip(&source.levels) {
        let layout =
            wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(4 * level.width()), rows_per_image: None };
        let size = wgpu::Extent3d { width: level.width(), height: level.height(), depth_or_array_layers: 1 };
        queue.write_texture(wgpu::TexelCopyTextureInfo { mip_level, ..texture.as_image_copy() }, level, layout, size);
    }
    flush(device, queue);
    texture.create_view(&wgpu::TextureViewDescriptor::default())
}

fn sampler(device: &wgpu::Device, (wrap, is_pixelated): ([Wrap; 2], bool)) -> wgpu::Sampler {
    let [address_mode_u, address_mode_v] = wrap.map(|wrap| match wrap {
        Wrap::Repeat => wgpu::AddressMode::Repeat,
        Wrap::Mirror => wgpu::AddressMode::MirrorRepeat,
        Wrap::Clamp => wgpu::AddressMode::ClampToEdge,
    });
    device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u,
        address_mode_v,
        mag_filter: if is_pixelated { wgpu::FilterMode::Nearest } else { wgpu::FilterMode::Linear },
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Linear,
        ..wgpu::SamplerDescriptor::default()
    })
}

fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    let uniform =
        BindingType::Buffer { ty: wgpu::BufferBindingType::Uniform, has_dynamic_offset: false, min_binding_size: None };
    let texture = BindingType::Texture {
        sample_type: wgpu::TextureSampleType::Float { filterable: true },
        view_dimension: wgpu::TextureViewDimension::D2,
        multisampled: false,
    };
    let types =
        [uniform].into_iter().chain([[texture, BindingType::Sampler(wgpu::SamplerBindingType::Filtering)]; 5].concat());
    let entry = |(binding, ty)| {
        let visibility = if binding == 0 { wgpu::ShaderStages::VERTEX_FRAGMENT } else { wgpu::ShaderStages::FRAGMENT };
        wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None }
    };
    let entries: Vec<_> = (0..).zip(types).map(entry).collect();
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("material"), entries: &entries })
}

impl GpuMaterials {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, pipelines: &Pipelines, appearance: &Appearance) -> Self {
        let white = Texture { levels: vec![image::RgbaImage::from_pixel(1, 1, [u8::MAX; 4].into())], is_srgb: false };
        let views: Vec<_> =
            appearance.textures.iter().chain([&white]).map(|texture| upload(device, queue, texture)).collect();
        let (layout, mut samplers) = (layout(device), HashMap::new());
        let group = |material: &Material| {
            let uniforms = filled(
                device,
                queue,
                "material",
                bytemuck::bytes_of(&MaterialUniforms::of(material)),
                BufferUsages::UNIFORM,
            );
            let maps = material.maps.map(|map| {
                let Map { texture, wrap, is_pixelated, .. } =
                    map.unwrap_or(Map { texture: appearance.textures.len(), ..Map::default() });
                (
                    &views[texture],
                    samplers.entry((wrap, is_pixelated)).or_insert_with_key(|key| sampler(device, *key)).clone(),
                )
            });
            let maps = maps
                .iter()
                .flat_map(|(view, sampler)| [BindingResource::TextureView(view), BindingResource::Sampler(sampler)]);
            let resources = [uniforms.as_entire_binding()].into_iter().chain(maps);
            let entries: Vec<_> =
                (0..).zip(resources).map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource }).collect();
            device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout: &layout, entries: &entries })
        };
        let source = [MOTION_SOURCE, MESH_SOURCE, include_str!("../../../shaders/material.wgsl")].concat();
        let module = &module(device, "material", &source);
        let groups = [&pipelines.uniforms_layout, &pipelines.shadow_layout, &layout].map(Some);
        let lit = |blend, depth| PipelineSpec {
            module,
            groups: &groups,
            vertex: "material_vertex",
            fragment: Some(("material_fragment", Some(wgpu::ColorTargetState { blend, ..COLOUR.into() }))),
            buffers: &[Some(VERTICES), Some(VERTEX_ATTRIBUTES)],
            depth,
            samples: SAMPLES,
        };
        let shadow = PipelineSpec {
            groups: &[groups[0], None, groups[2]],
            vertex: "material_shadow_vertex",
            fragment: Some(("material_shadow_fragment", None)),
            samples: 1,
            ..lit(None, Depth::Written)
        };
        Self {
            attributes: filled(
                device,
                queue,
                "vertex attributes",
                bytemuck::cast_slice(&appearance.attributes),
                BufferUsages::VERTEX,
            ),
            groups: appearance.materials.iter().map(group).collect(),
            solid: lit(None, Depth::Written).build(device),
            see_through: lit(Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING), Depth::Tested).build(device),
            shadow: shadow.build(device),
        }
    }
}
