//! The pipelines and their layouts. They stay within WebGL2's limits, so that the GL backend serves too.

use eframe::wgpu::{self, BindingType, ShaderStages, TextureSampleType};

use crate::read::mesh::Vertex;

pub const COLOUR: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8UnormSrgb;
pub const DEPTH: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;
pub const SAMPLES: u32 = 4;
pub const MOTION_SOURCE: &str = include_str!("../../../shaders/motion.wgsl");
pub const MESH_SOURCE: &str = include_str!("../../../shaders/mesh.wgsl");

pub const VERTICES: wgpu::VertexBufferLayout<'_> = wgpu::VertexBufferLayout {
    array_stride: size_of::<Vertex>() as u64,
    step_mode: wgpu::VertexStepMode::Vertex,
    attributes: &wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x3],
};

pub struct Pipelines {
    /// A uniform buffer and a texture that is read texel by texel.
    pub uniforms_layout: wgpu::BindGroupLayout,
    pub shadow_layout: wgpu::BindGroupLayout,
    pub shadow: wgpu::RenderPipeline,
    pub ground: wgpu::RenderPipeline,
    pub mesh: wgpu::RenderPipeline,
    pub composite: wgpu::RenderPipeline,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// The pass has none.
    Absent,
    Ignored,
    Tested,
    Written,
}

/// What differs between one render pipeline and another.
pub struct PipelineSpec<'a> {
    pub module: &'a wgpu::ShaderModule,
    pub groups: &'a [Option<&'a wgpu::BindGroupLayout>],
    pub vertex: &'a str,
    pub fragment: Option<(&'a str, Option<wgpu::ColorTargetState>)>,
    /// Without any it draws a strip from the vertex numbers alone.
    pub buffers: &'a [Option<wgpu::VertexBufferLayout<'a>>],
    pub depth: Depth,
    pub samples: u32,
}

impl PipelineSpec<'_> {
    pub fn build(self, device: &wgpu::Device) -> wgpu::RenderPipeline {
        let (label, module) = (Some(self.vertex), self.module);
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts: self.groups,
            immediate_size: 0,
        });
        let (entry_point, target) = self.fragment.unzip();
        let targets = &Vec::from_iter(target.flatten().map(Some));
        let topology = if self.buffers.is_empty() {
            wgpu::PrimitiveTopology::TriangleStrip
        } else {
            wgpu::PrimitiveTopology::TriangleList
        };
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: label,
                buffers: self.buffers,
                compilation_options: wgpu::PipelineCompilationOptions::default(),
            },
            fragment: entry_point.map(|_| wgpu::FragmentState {
                module,
                entry_point,
                targets,
                compilation_options: wgpu::PipelineCompilationOptions::default(),
            }),
            // Nothing is culled: a negative scale turns a mesh inside out.
            primitive: wgpu::PrimitiveState { topology, ..wgpu::PrimitiveState::default() },
            depth_stencil: (self.depth != Depth::Absent).then(|| wgpu::DepthStencilState {
                format: DEPTH,
                depth_write_enabled: Some(self.depth == Depth::Written),
                depth_compare: Some(match self.depth {
                    Depth::Written => wgpu::CompareFunction::Less,
                    // A decal lies in the surface under it.
                    Depth::Tested => wgpu::CompareFunction::LessEqual,
                    Depth::Absent | Depth::Ignored => wgpu::CompareFunction::Always,
                }),
                stencil: wgpu::StencilState::default(),
                bias: wgpu::DepthBiasState::default(),
            }),
            multisample: wgpu::MultisampleState { count: self.samples, ..wgpu::MultisampleState::default() },
            multiview_mask: None,
            cache: None,
        })
    }
}

pub fn module(device: &wgpu::Device, label: &str, source: &str) -> wgpu::ShaderModule {
    device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: Some(label),
        source: wgpu::ShaderSource::Wgsl(source.into()),
    })
}

fn layout(
    device: &wgpu::Device,
    label: &str,
    visibility: ShaderStages,
    [first, second]: [BindingType; 2],
) -> wgpu::BindGroupLayout {
    let entries = &[(0, first), (1, second)].map(|(binding, ty)| wgpu::BindGroupLayoutEntry {
        binding,
        visibility,
        ty,
        count: None,
    });
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some(label), entries })
}

impl Pipelines {
    /// `window_format` is that of egui's pass.
    pub fn new(device: &wgpu::Device, window_format: wgpu::TextureFormat) -> Self {
        let texture = |sample_type| BindingType::Texture {
            sample_type,
            view_dimension: wgpu::TextureViewDimension::D2,
            multisampled: false,
        };
        let uniform = BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let uniforms_layout = layout(
            device,
            "figures",
            ShaderStages::VERTEX_FRAGMENT,
            [uniform, texture(TextureSampleType::Float { filterable: false })],
        );
        let comparing = BindingType::Sampler(wgpu::SamplerBindingType::Comparison);
        let shadow_layout =
            layout(device, "shadow map", ShaderStages::FRAGMENT, [texture(TextureSampleType::Depth), comparing]);
        let module = &module(device, "mesh", &[MOTION_SOURCE, MESH_SOURCE].concat());
        let groups = &[Some(&uniforms_layout), Some(&shadow_layout)];
        let lit = |vertex, fragment, is_mesh| PipelineSpec {
            module,
            groups,
            vertex,
            fragment: Some((fragment, Some(COLOUR.into()))),
            buffers: if is_mesh { &[Some(VERTICES)] } else { &[] },
            depth: if is_mesh { Depth::Written } else { Depth::Ignored },
            samples: SAMPLES,
        };
        let blended = wgpu::ColorTargetState {
            blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            ..window_format.into()
        };
        let composite = PipelineSpec {
            module: &self::module(device, "composite", include_str!("../../../shaders/composite.wgsl")),
            groups: &groups[..1],
            vertex: "vertex",
            fragment: Some(("fragment", Some(blended))),
            buffers: &[],
            depth: Depth::Absent,
            samples: 1,
        };
        Self {
            shadow: PipelineSpec { groups: &groups[..1], fragment: None, samples: 1, ..lit("shadow_vertex", "", true) }
                .build(device),
            // The ground hides nothing, so a mesh that overshoots through it stays whole.
            ground: lit("ground_vertex", "ground_fragment", false).build(device),
            mesh: lit("mesh_vertex", "mesh_fragment", true).build(device),
            composite: composite.build(device),
            uniforms_layout,
            shadow_layout,
        }
    }
}
