//! How a model's surfaces look, in glTF's terms.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use glam::{Affine2, Vec2, Vec3, Vec4};
use image::RgbaImage;

/// What a vertex has besides its position and normal.
#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct VertexAttributes {
    pub uvs: [Vec2; 2],
    /// Linear, with alpha.
    pub colour: [u16; 4],
}

impl Default for VertexAttributes {
    fn default() -> Self {
        Self { uvs: [Vec2::ZERO; 2], colour: [u16::MAX; 4] }
    }
}

impl VertexAttributes {
    pub fn packed(colour: Vec4) -> [u16; 4] {
        (colour * 65535.0).round().to_array().map(|part| part as u16)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Wrap {
    #[default]
    Repeat,
    Mirror,
    Clamp,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Map {
    /// An index into [`Appearance::textures`].
    pub texture: usize,
    pub uses_second_uv: bool,
    pub transform: Affine2,
    pub wrap: [Wrap; 2],
    pub is_pixelated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Alpha {
    Opaque,
    /// Cut away below this.
    Mask(f32),
    Blend,
}

/// Colours are linear.
#[derive(Clone, Debug)]
pub struct Material {
    pub colour: Vec4,
    pub metalness: f32,
    pub roughness: f32,
    pub emission: Vec3,
    pub alpha: Alpha,
    pub is_double_sided: bool,
    pub is_unlit: bool,
    pub bumpiness: f32,
    pub occlusion: f32,
    /// For colour, metalness and roughness, emission, normals and occlusion.
    pub maps: [Option<Map>; 5],
}

impl Default for Material {
    /// For a surface that the file gives none.
    fn default() -> Self {
        Self {
            colour: Vec4::ONE,
            metalness: 0.0,
            roughness: 0.6,
            emission: Vec3::ZERO,
            alpha: Alpha::Opaque,
            is_double_sided: true,
            is_unlit: false,
            bumpiness: 1.0,
            occlusion: 1.0,
            maps: [None; 5],
        }
    }
}

#[derive(Debug)]
pub struct Texture {
    /// Each is half the one before, down to one pixel.
    pub levels: Vec<RgbaImage>,
    pub is_srgb: bool,
}

/// Triangles that are drawn together.
#[derive(Clone, Debug)]
pub struct Part {
    pub triangles: Range<u32>,
    pub material: usize,
    /// For drawing what is see-through from the back.
    pub centre: Vec3,
}

/// A model's own looks.
#[derive(Debug, Default)]
pub struct Appearance {
    /// One for each vertex.
    pub attributes: Vec<VertexAttributes>,
    pub materials: Vec<Material>,
    pub textures: Vec<Texture>,
    pub parts: Vec<Part>,
}
