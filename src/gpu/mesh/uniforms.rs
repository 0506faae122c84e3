//! The uniforms of one frame, laid out as `Frame` in `shaders/motion.wgsl`, where each is described.

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3, Vec4};

pub const MAX_RIPPLES: usize = 16;

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Ripple {
    pub origin: Vec2,
    pub age_secs: f32,
    pub direction: f32,
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Uniforms {
    pub clip_from_world: Mat4,
    pub shadow_from_world: Mat4,
    pub eye: Vec3,
    pub roughness: f32,
    pub light: Vec3,
    pub shadow_strength: f32,
    pub foot: Vec3,
    pub radius: f32,
    pub backdrop: Vec3,
    pub squash: f32,
    pub floor: Vec3,
    pub lift: f32,
    /// Each is a scale, a rotation, a position and a colour.
    pub poses: [[Vec4; 4]; 2],
    pub state: Vec2,
    pub columns: u32,
    pub rows: u32,
    pub pitch: f32,
    pub secs_per_cell: f32,
    pub ripple_count: u32,
    pub is_stepped: u32,
    pub samples_per_sec: f32,
    pub last_sample: u32,
    pub rest_secs: f32,
    pub rest_value: f32,
    pub ripples: [Ripple; MAX_RIPPLES],
    pub tint: f32,
    pub padding: [f32; 3],
}
