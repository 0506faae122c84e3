//! egui's own renderer, drawing to a texture that is read back. It needs no display.

use eframe::egui_wgpu::{
    RenderState, RendererOptions, ScreenDescriptor, WgpuConfiguration, WgpuError, WgpuSetup, WgpuSetupCreateNew,
};
use eframe::wgpu;
use egui::{ClippedPrimitive, TexturesDelta};

use super::backends;
use super::targets::{cleared, texture_descriptor};

#[derive(Debug, thiserror::Error)]
pub enum GpuError {
    #[error("no graphics adapter can draw it. {}", backends::advice(std::env::consts::OS))]
    NoAdapter,
    #[error(transparent)]
    Setup(#[from] WgpuError),
    /// With wgpu's reason.
    #[error("the picture cannot be read from the GPU: {0}")]
    ReadBack(String),
}

pub struct Offscreen {
    pub state: RenderState,
}

#[allow(clippy::missing_errors_doc, reason = "it is public only to the benchmarks")]
impl Offscreen {
    /// On the best adapter that works.
    pub fn new() -> Result<Self, GpuError> {
        backends::first_that_works(Self::with).map_err(|_| GpuError::NoAdapter)
    }

    pub fn with(setup: WgpuSetupCreateNew) -> Result<Self, GpuError> {
        let configuration =
            WgpuConfiguration { wgpu_setup: WgpuSetup::CreateNew(setup), ..WgpuConfiguration::default() };
        // Dither would only be noise for a GIF's palette to spend colours on.
        let options = RendererOptions { dithering: false, ..RendererOptions::default() };
        let instance = pollster::block_on(configuration.wgpu_setup.new_instance());
        let state = pollster::block_on(RenderState::create(&configuration, &instance, None, options));
        Ok(Self { state: state? })
    }

    pub fn update_textures(&self, mut delta: TexturesDelta) {
        let mut renderer = self.state.renderer.write();
        for (id, images) in delta.set.drain() {
            for image in images {
                renderer.update_texture(&self.state.device, &self.state.queue, id, &image);
            }
        }
        for id in delta.free.drain() {
            renderer.free_texture(&id);
        }
    }

    /// Gives the picture's rows as RGBA.
    pub fn draw(&self, primitives: &[ClippedPrimitive], screen: &ScreenDescriptor) -> Result<Vec<u8>, GpuError> {
        let RenderState { device, queue, target_format, .. } = &self.state;
        let mut renderer = self.state.renderer.write();
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
        let texture =
            device.create_texture(&texture_descriptor("off screen", screen.size_in_pixels, *target_format, 1, usage));
        let view = texture.create_view(&wgpu::TextureViewDescriptor::default());
        let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        let prepared = renderer.update_buffers(device, queue, &mut encoder, primitives, screen);
        let color_attachments = &[Some(cleared(&view, None, wgpu::Color::BLACK))];
        let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor { color_attachments, ..Default::default() });
        renderer.render(&mut pass.forget_lifetime(), primitives, screen);
        queue.submit(prepared.into_iter().chain([encoder.finish()]));
        self.read(&texture)
    }

    /// A texture of four bytes a texel.
    pub fn read(&self, texture: &wgpu::Texture) -> Result<Vec<u8>, GpuError> {
        let (device, row) = (&self.state.device, 4 * texture.width());
        let padded_row = row.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("read back"),
            size: u64::from(padded_row) * u64::from(texture.height()),
            usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(padded_row), rows_per_image: None };
        encoder.copy_texture_to_buffer(
            texture.as_image_copy(),
            wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
            texture.size(),
        );
        self.state.queue.submit([encoder.finish()]);
        // A failure shows as a range that is not mapped.
        buffer.map_async(wgpu::MapMode::Read, .., drop);
        let describe = |error: &dyn std::fmt::Display| GpuError::ReadBack(error.to_string());
        device.poll(wgpu::PollType::wait_indefinitely()).map_err(|error| describe(&error))?;
        let mapped = buffer.get_mapped_range(..).map_err(|error| describe(&error))?;
        Ok(mapped.chunks(padded_row as usize).map(|padded| &padded[..row as usize]).collect::<Vec<_>>().concat())
    }
}
