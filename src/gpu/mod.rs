//! wgpu: the mesh's pipelines, and drawing the interface off screen.

pub mod backends;
pub mod mesh;
mod offscreen;
mod targets;

use std::sync::{Arc, Mutex, PoisonError};

use eframe::egui_wgpu::RenderState;
use egui::{Context, Id};

pub use offscreen::Offscreen;

/// What the GPU has complained of. A fault that repeats on every frame is told once.
#[derive(Clone, Default)]
struct Faults(Arc<Mutex<(String, bool)>>);

impl Faults {
    fn of(ctx: &Context) -> Self {
        ctx.data_mut(|data| data.get_temp_mut_or_default::<Self>(Id::unique("gpu faults")).clone())
    }

    fn report(&self, error: &dyn std::fmt::Display) {
        // wgpu gives its causes one to a line, and the last is the one that tells.
        let message =
            error.to_string().lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default().trim().to_owned();
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if last.0 != message {
            *last = (message, true);
        }
    }
}

/// Makes a device ready for meshes, and turns its errors from panics into [`take_fault`]'s messages.
pub fn install(state: &RenderState, ctx: &Context) {
    let (faults, on_error, on_loss) = (Faults::of(ctx), Faults::of(ctx), Faults::of(ctx));
    state.device.on_uncaptured_error(Arc::new(move |error| on_error.report(&error)));
    state.device.set_device_lost_callback(move |_, message| on_loss.report(&format!("the device was lost. {message}")));
    state.renderer.write().callback_resources.insert(mesh::Slot::new(state.target_format, faults, ctx.clone()));
}

pub fn take_fault(ctx: &Context) -> Option<String> {
    let faults = Faults::of(ctx);
    let (message, is_new) = &mut *faults.0.lock().unwrap_or_else(PoisonError::into_inner);
    std::mem::take(is_new).then(|| format!("the GPU failed to draw: {message}"))
}
