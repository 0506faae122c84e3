//! A mesh in a rectangle of the interface. It is drawn to targets of its own, and then copied into egui's pass.

mod materials;
mod pipelines;
#[cfg(test)]
pub mod probe;
mod renderer;
mod uniforms;
mod upload;

use std::sync::Arc;

use eframe::egui_wgpu::{Callback, CallbackResources, CallbackTrait, ScreenDescriptor};
use eframe::wgpu;
use egui::emath::GuiRounding;
use egui::{Context, PaintCallbackInfo, Rect, Ui};

pub use uniforms::{MOST_RIPPLES, Ripple, Uniforms};

use super::Faults;
use crate::read::mesh::Geometry;
use renderer::Renderer;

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

/// The device's place for a renderer for each of two views, which is built when it is first needed.
pub(super) struct Slot {
    format: wgpu::TextureFormat,
    faults: Faults,
    ctx: Context,
    renderers: [Option<Renderer>; 2],
    /// The geometry and size that failed. They are not tried again.
    failed: Option<(usize, [u32; 2])>,
}

impl Slot {
    pub(super) fn new(format: wgpu::TextureFormat, faults: Faults, ctx: Context) -> Self {
        Self { format, faults, ctx, renderers: [None, None], failed: None }
    }
}

struct View {
    index: usize,
    picture: Picture,
    rect: Rect,
    corner_radius: f32,
}

/// `index` is 0, or 1 for a second view in the same frame.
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
        let most = device.limits().max_texture_dimension_2d;
        let size = [self.rect.width(), self.rect.height()]
            .map(|side| ((side * screen.pixels_per_point).round() as u32).clamp(1, most));
        let attempt = Some((self.picture.geometry.serial, size));
        let Some(slot) = resources.get_mut::<Slot>().filter(|slot| slot.failed != attempt) else { return Vec::new() };
        // The passes are encoded apart from egui's and dropped on an error, so that the window's frame still shows.
        let scopes = [wgpu::ErrorFilter::Internal, wgpu::ErrorFilter::OutOfMemory, wgpu::ErrorFilter::Validation]
            .map(|filter| device.push_error_scope(filter));
        let renderer = slot.renderers[self.index].get_or_insert_with(|| Renderer::new(device, slot.format));
        let commands = renderer.draw(device, queue, &self.picture, size, self.corner_radius * screen.pixels_per_point);
        let errors: Vec<wgpu::Error> =
            scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
        // Running out of memory makes what follows invalid, so it is the one to tell of.
        slot.failed = errors.last().and_then(|error| {
            slot.renderers = [None, None];
            slot.faults.report(error);
            slot.ctx.request_repaint();
            attempt
        });
        commands.into_iter().filter(|_| errors.is_empty()).collect()
    }

    fn paint(&self, _: PaintCallbackInfo, pass: &mut wgpu::RenderPass<'static>, resources: &CallbackResources) {
        if let Some(renderer) = resources.get::<Slot>().and_then(|slot| slot.renderers[self.index].as_ref()) {
            renderer.composite(pass);
        }
    }
}
