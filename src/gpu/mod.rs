//! wgpu: the mesh's pipelines, vector pictures, and drawing the interface off screen.

pub mod backends;
mod faults;
pub mod mesh;
mod offscreen;
mod targets;
mod vector;

use std::sync::Arc;

use eframe::egui_wgpu::RenderState;
use egui::Context;

pub use faults::take_fault;
pub use offscreen::Offscreen;
pub use vector::VectorRenderer;

use faults::Faults;

/// Makes a device ready for meshes and vector pictures, and turns its errors from panics into [`take_fault`]'s messages.
pub fn install(state: &RenderState, ctx: &Context) {
    let (faults, on_error, on_loss) = (Faults::of(ctx), Faults::of(ctx), Faults::of(ctx));
    state.device.on_uncaptured_error(Arc::new(move |error| on_error.report(&error)));
    state.device.set_device_lost_callback(move |_, message| on_loss.report(&format!("the device was lost. {message}")));
    state.renderer.write().callback_resources.insert(mesh::MeshResources::new(
        state.target_format,
        faults,
        ctx.clone(),
    ));
    // A software GPU takes many times as long over a vector picture as drawing it on the CPU directly does.
    let is_real = state.adapter.get_info().device_type != eframe::wgpu::DeviceType::Cpu;
    if std::env::var("SPRINGLAB_VECTORS").map_or(is_real, |choice| choice == "gpu") {
        VectorRenderer::install(state, ctx);
    }
}
