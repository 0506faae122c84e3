//! What a stage asks the GPU to draw.

use std::sync::Arc;

use super::uniforms::Uniforms;
use crate::read::mesh::Geometry;

/// Everything that the picture depends on.
#[derive(Clone)]
pub struct Picture {
    pub uniforms: Uniforms,
    pub geometry: Arc<Geometry>,
    pub instances: u32,
    /// For a model in its own materials: its parts, in the order in which they are drawn. Empty for the plain look.
    pub parts: Vec<usize>,
    /// The samples that `uniforms` describes.
    pub response: Arc<[[f32; 2]]>,
}
