//! Vector pictures drawn through wgpu, each to a texture that egui then shows.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, Weak};

use eframe::egui_wgpu::RenderState;
use eframe::wgpu;
use egui::{Context, Id};
use kurbo::{Affine, Rect};
use vello_gpu::color::AlphaColor;
use vello_gpu::{
    AtlasConfig, ClearSettings, ImageId, ImageSource, Pixmap, RectU16, RenderError, RenderSettings, RenderSize,
    RenderTargetConfig, Renderer, Resources, Scene, TargetInit, TextureBindings, TextureId,
};

use super::faults::Faults;
use super::targets::texture_descriptor;
use crate::picture::{Node, Painter, Sprites};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
/// Small images share atlases, so that many are drawn in one call.
const ATLAS_SIDE: u16 = 2048;
const MAX_SHARED_SIDE: u16 = 1020;
/// vello panics when its atlases are full, so they are given far more room than is ever filled.
const MAX_ATLASES: usize = 64;
const MAX_SHARED_PIXELS: usize = 8 * ATLAS_SIDE as usize * ATLAS_SIDE as usize;

enum Home {
    Atlas(ImageId, usize),
    Own(TextureId),
}

struct Upload {
    /// Keeps its address from being used again, and tells when the pixels are gone.
    pixels: Weak<Pixmap>,
    home: Home,
}

struct Target {
    view: wgpu::TextureView,
    size: [u16; 2],
    id: egui::TextureId,
}

/// vello's renderer, with the images that it has been given.
struct Engine {
    renderer: Renderer,
    resources: Resources,
    bindings: TextureBindings,
    /// By the address of their pixels.
    uploads: HashMap<usize, Upload>,
    shared_pixels: usize,
}

pub struct VectorRenderer {
    state: RenderState,
    faults: Faults,
    /// Made for the first picture, since compiling its shaders takes a moment.
    engine: Option<Box<(Engine, Scene)>>,
    targets: HashMap<Id, Target>,
}

impl Engine {
    fn new(device: &wgpu::Device, [width, height]: [u16; 2]) -> Self {
        let mut settings = RenderSettings::default();
        settings.memory_settings.image_atlas_config =
            AtlasConfig { max_atlases: MAX_ATLASES, atlas_size: (ATLAS_SIDE, ATLAS_SIDE), ..AtlasConfig::default() };
        let (renderer, resources) =
            Renderer::new_with(device, &RenderTargetConfig { format: FORMAT, width, height }, settings);
        Self { renderer, resources, bindings: TextureBindings::new(), uploads: HashMap::new(), shared_pixels: 0 }
    }

    /// Submitted at once, or the clearing would come after a later upload to the same place.
    fn forget_what_is_gone(&mut self, state: &RenderState) {
        let mut encoder = None;
        for (_, upload) in self.uploads.extract_if(|_, upload| upload.pixels.strong_count() == 0) {
            match upload.home {
                Home::Atlas(id, pixels) => {
                    let encoder = encoder.get_or_insert_with(|| {
                        state.device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default())
                    });
                    self.renderer.destroy_image(&mut self.resources, encoder, id);
                    self.shared_pixels -= pixels;
                }
                Home::Own(id) => drop(self.bindings.remove(id)),
            }
        }
        if let Some(encoder) = encoder {
            state.queue.submit([encoder.finish()]);
        }
    }

    fn upload(&mut self, pixels: &Arc<Pixmap>, state: &RenderState, encoder: &mut wgpu::CommandEncoder) -> Home {
        let (RenderState { device, queue, .. }, count) = (state, pixels.data().len());
        if pixels.width().max(pixels.height()) <= MAX_SHARED_SIDE && self.shared_pixels + count <= MAX_SHARED_PIXELS {
            self.shared_pixels += count;
            return Home::Atlas(self.renderer.upload_image(&mut self.resources, device, queue, encoder, pixels), count);
        }
        let usage = wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST;
        let descriptor =
            texture_descriptor("image", [pixels.width(), pixels.height()].map(u32::from), FORMAT, 1, usage);
        let texture = device.create_texture(&descriptor);
        let layout =
            wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(4 * texture.width()), rows_per_image: None };
        queue.write_texture(texture.as_image_copy(), pixels.data_as_u8_slice(), layout, texture.size());
        let id = TextureId(Arc::as_ptr(pixels) as u64);
        self.bindings.insert(id, texture.create_view(&wgpu::TextureViewDescriptor::default()));
        Home::Own(id)
    }

    fn source_of(
        &mut self,
        pixels: &Arc<Pixmap>,
        state: &RenderState,
        encoder: &mut wgpu::CommandEncoder,
    ) -> ImageSource {
        let (address, is_see_through) = (Arc::as_ptr(pixels) as usize, pixels.may_have_transparency());
        if !self.uploads.contains_key(&address) {
            let home = self.upload(pixels, state, encoder);
            self.uploads.insert(address, Upload { pixels: Arc::downgrade(pixels), home });
        }
        match self.uploads[&address].home {
            Home::Atlas(id, _) => ImageSource::opaque_id_with_transparency_hint(id, is_see_through),
            Home::Own(id) => {
                ImageSource::external_texture(id, RectU16::new(0, 0, pixels.width(), pixels.height()), is_see_through)
            }
        }
    }
}

impl VectorRenderer {
    fn key() -> Id {
        Id::unique("vector renderer")
    }

    /// From now on, `ctx` draws its vector pictures on this device.
    pub fn install(state: &RenderState, ctx: &Context) {
        let renderer = Self { state: state.clone(), faults: Faults::of(ctx), engine: None, targets: HashMap::new() };
        ctx.data_mut(|data| data.insert_temp(Self::key(), Arc::new(Mutex::new(renderer))));
    }

    /// `None` where they are drawn on the CPU.
    pub(crate) fn of(ctx: &Context) -> Option<Arc<Mutex<Self>>> {
        ctx.data(|data| data.get_temp(Self::key()))
    }

    fn target(&mut self, name: Id, size: [u16; 2]) -> &Target {
        if self.targets.get(&name).is_none_or(|target| target.size != size) {
            let (device, mut egui) = (&self.state.device, self.state.renderer.write());
            let usage = wgpu::TextureUsages::RENDER_ATTACHMENT
                | wgpu::TextureUsages::TEXTURE_BINDING
                | wgpu::TextureUsages::COPY_SRC;
            let texture =
                device.create_texture(&texture_descriptor("vector picture", size.map(u32::from), FORMAT, 1, usage));
            let view = texture.create_view(&wgpu::TextureViewDescriptor::default());
            let id = match self.targets.get(&name) {
                Some(Target { id, .. }) => {
                    egui.update_egui_texture_from_wgpu_texture(device, &view, wgpu::FilterMode::Linear, *id);
                    *id
                }
                None => egui.register_native_texture(device, &view, wgpu::FilterMode::Linear),
            };
            self.targets.insert(name, Target { view, size, id });
        }
        &self.targets[&name]
    }

    fn render(
        &mut self,
        view: &wgpu::TextureView,
        size: [u16; 2],
        node: &Node,
        sprites: &Sprites,
    ) -> Result<(), RenderError> {
        let (state, [width, height]) = (&self.state, size);
        let made = || Box::new((Engine::new(&state.device, size), Scene::new(width, height)));
        let (engine, scene) = &mut **self.engine.get_or_insert_with(made);
        engine.forget_what_is_gone(state);
        let mut encoder = state.device.create_command_encoder(&wgpu::CommandEncoderDescriptor::default());
        scene.reset_and_resize(width, height);
        let source_of = &mut |pixels: &Arc<Pixmap>| engine.source_of(pixels, state, &mut encoder);
        let visible = Rect::new(0.0, 0.0, width.into(), height.into());
        Painter { surface: scene, visible, sprites, source_of }.node(node, Affine::IDENTITY);

        let clear = TargetInit::Clear(ClearSettings::Viewport { color: AlphaColor::TRANSPARENT });
        let (Engine { renderer, resources, bindings, .. }, size) = (engine, RenderSize { width, height });
        renderer.render(
            scene,
            resources,
            &state.device,
            &state.queue,
            &mut encoder,
            &size,
            view,
            None,
            bindings,
            clear,
        )?;
        state.queue.submit([encoder.finish()]);
        Ok(())
    }

    /// Draws `node`, which is in pixels, to the texture of this name. `None` if that failed, which has been reported.
    pub fn draw(&mut self, name: Id, size: [u16; 2], node: &Node, sprites: &Sprites) -> Option<egui::TextureId> {
        let Target { view, id, .. } = self.target(name, size);
        let (view, id) = (view.clone(), *id);
        self.render(&view, size, node, sprites).inspect_err(|error| self.faults.report(error)).ok().map(|()| id)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::gpu::{Offscreen, take_fault};
    use crate::picture::{Still, rasterise, render};
    use crate::sim::design::samples::Sample;
    use crate::testing::{drop_shadow, rig, share_different, two_tone_url};

    /// Every kind of drawing call, in motion.
    fn everything(at: u32) -> String {
        format!(
            r#"{}<linearGradient id="g"><stop stop-color="white"/><stop offset="1" stop-color="teal" stop-opacity=".3"/></linearGradient>
            <mask id="m"><rect width="192" height="192" fill="url(#g)"/></mask><clipPath id="c"><circle cx="96" cy="96" r="{}"/></clipPath>
            <g clip-path="url(#c)"><image x="{at}" width="{}" height="150" href="{}"/></g>
            <g filter="url(#f)" opacity=".8"><rect x="20" y="{at}" width="{}" height="50" rx="9" fill="url(#g)" stroke="black"/></g>
            <g mask="url(#m)"><path d="M{at} 120l90 9l-30 60z" fill="lime"/></g>
            <g style="mix-blend-mode:multiply"><circle cx="120" cy="{at}" r="30" fill="yellow"/></g>
            <text x="9" y="180" font-family="springlab" font-size="{at}" fill="rgb({at},0,200)">Go</text>"#,
            drop_shadow("f", 4.0, f64::from(at) / 8.0),
            40 + at,
            100 + at,
            two_tone_url(),
            60 + at
        )
    }

    #[test]
    fn the_gpu_and_the_cpu_draw_the_same_with_and_without_sprites() {
        let (gpu, ctx, name) = (Offscreen::new().unwrap(), Context::default(), Id::unique("picture"));
        crate::gpu::install(&gpu.state, &ctx);
        VectorRenderer::install(&gpu.state, &ctx);
        let renderer = VectorRenderer::of(&ctx).unwrap();
        let mut renderer = renderer.lock().unwrap();
        let samples =
            Sample::ALL.map(|it| rig(&it.frames().iter().map(|(_, svg)| *svg).collect::<Vec<_>>(), json!([])));
        for rig in samples.into_iter().chain([rig(&[&everything(20), &everything(50)], json!([]))]) {
            // Large enough for a whole frame to need a texture of its own.
            let (scale, size) = (1.5, (rig.design.size * 1.5).ceil());
            let sprite = |still: &Arc<Still>| (still.key, rasterise(&still.node, still.reach.inflate(1.0, 1.0), scale));
            for sprites in [rig.stills().into_iter().map(sprite).collect(), Sprites::new()] {
                for progress in [0.0, 0.4, 1.1] {
                    let node = rig.picture(&rig.pose_between([0, 1], progress)).transformed(Affine::scale(scale));
                    renderer.draw(name, [size.width as u16, size.height as u16], &node, &sprites).unwrap();
                    let on_gpu = gpu.read(renderer.targets[&name].view.texture()).unwrap();
                    let on_cpu = render(&node, Affine::IDENTITY, size.to_rect(), &sprites);
                    let share = share_different(&on_gpu, on_cpu.data_as_u8_slice(), 8);
                    assert!(share < 0.002, "{share} of {size} differs at {progress}, with {} sprites", sprites.len());
                }
            }
        }
        assert_eq!(take_fault(&ctx), None);
    }
}
