//! What the mesh views keep in egui's callback resources from frame to frame.

use std::collections::HashMap;

use eframe::wgpu;
use egui::Context;

use super::renderer::Renderer;
use crate::gpu::faults::Faults;

/// A renderer for each view, built when it is first needed.
pub struct MeshResources {
    pub(super) format: wgpu::TextureFormat,
    pub(super) faults: Faults,
    pub(super) ctx: Context,
    pub(super) renderers: HashMap<usize, Renderer>,
    /// The geometry and size that failed. They are not tried again.
    pub(super) failed: Option<(usize, [u32; 2])>,
}

impl MeshResources {
    pub fn new(format: wgpu::TextureFormat, faults: Faults, ctx: Context) -> Self {
        Self { format, faults, ctx, renderers: HashMap::new(), failed: None }
    }
}
