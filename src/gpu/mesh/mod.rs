//! A mesh in a rectangle of the interface. It is drawn to targets of its own, and then copied into egui's pass.

mod materials;
mod picture;
mod pipelines;
#[cfg(test)]
pub mod probe;
mod renderer;
mod resources;
mod uniforms;
mod upload;

use eframe::egui_wgpu::{Callback, CallbackResources, CallbackTrait, ScreenDescriptor};
use eframe::wgpu;
use egui::emath::GuiRounding;
use egui::{PaintCallbackInfo, Rect, Ui};

pub use picture::Picture;
pub use uniforms::{MAX_RIPPLES, Ripple, Uniforms};

use renderer::Renderer;

pub(super) use resources::MeshResources;

struct View {
    index: usize,
    picture: Picture,
    rect: Rect,
    corner_radius: f32,
}

/// `index` tells it from other views in the same frame.
pub fn paint(ui: &Ui, index: usize, rect: Rect, corner_radius: f32, picture: Picture) {
    let rect = rect.round_to_pixels(ui.pixels_per_point());
    if rect.is_positive() {
        ui.painter().add(Callback::new_paint_callback(rect, View { index, picture, rect, corner_radius }));
    }
}

impl CallbackTrait for View {
    fn prepare(
        &self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        screen: &ScreenDescriptor,
        _: &mut wgpu::CommandEncoder,
        resources: &mut CallbackResources,
    ) -> Vec<wgpu::CommandBuffer> {
        let max_side = device.limits().max_texture_dimension_2d;
        let size = [self.rect.width(), self.rect.height()]
            .map(|side| ((side * screen.pixels_per_point).round() as u32).clamp(1, max_side));
        let attempt = Some((self.picture.geometry.serial, size));
        let Some(mesh) = resources.get_mut::<MeshResources>().filter(|mesh| mesh.failed != attempt) else {
            return Vec::new();
        };
        // The passes are encoded apart from egui's and dropped on an error, so that the window's frame still shows.
        let scopes = [wgpu::ErrorFilter::Internal, wgpu::ErrorFilter::OutOfMemory, wgpu::ErrorFilter::Validation]
            .map(|filter| device.push_error_scope(filter));
        let renderer = mesh.renderers.entry(self.index).or_insert_with(|| Renderer::new(device, mesh.format));
        let commands = renderer.draw(device, queue, &self.picture, size, self.corner_radius * screen.pixels_per_point);
        let errors: Vec<wgpu::Error> =
            scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
        // Running out of memory makes what follows invalid, so that is the error to report.
        if let Some(error) = errors.last() {
            mesh.renderers.clear();
            mesh.faults.report(error);
            mesh.ctx.request_repaint();
            mesh.failed = attempt;
            return Vec::new();
        }
        mesh.failed = None;
        commands.into_iter().collect()
    }

    fn paint(&self, _: PaintCallbackInfo, pass: &mut wgpu::RenderPass<'static>, resources: &CallbackResources) {
        if let Some(renderer) = resources.get::<MeshResources>().and_then(|mesh| mesh.renderers.get(&self.index)) {
            renderer.composite(pass);
        }
    }
}
