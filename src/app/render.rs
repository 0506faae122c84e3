//! Drawing a stage, or the whole window, to a file. It runs a second app off screen, so the code is the window's own.

use std::io::{BufWriter, Seek};
use std::time::Duration;

use anyhow::{Result, bail};
use eframe::egui_wgpu::ScreenDescriptor;
use egui::epaint::ClippedShape;
use egui::{Color32, Context, Pos2, RawInput, Rect, Vec2, ViewportId};

use super::render_options::{RenderOptions, Shot};
use super::state::document::{Document, Origin};
use super::state::settings::{Settings, Theme};
use super::toasts::Toasts;
use super::window::{App, Opening};
use crate::export::animation::{Encoder, Format};
use crate::gpu::{self, Offscreen};
use crate::interrupt::Deferral;
use crate::progress::Progress;
use crate::text::file::{self, WriteError};
use crate::ui::{Backdrop, Palette};
use crate::warning::Warning;

pub struct Rendered {
    pub frames: usize,
    pub warnings: Vec<Warning>,
    pub duration_secs: f64,
}

struct OffscreenApp<'a> {
    options: &'a RenderOptions,
    app: App,
    ctx: Context,
    gpu: Offscreen,
    /// The interface's own time, which leaps so that its fades are always over.
    passes: u32,
}

impl Drop for OffscreenApp<'_> {
    /// The context and the device hold each other, and neither would be freed.
    fn drop(&mut self) {
        self.ctx.data_mut(egui::util::IdTypeMap::clear);
    }
}

impl OffscreenApp<'_> {
    fn pass(&mut self) -> Vec<ClippedShape> {
        self.passes += 1;
        let scale = self.options.pixels_per_point();
        let screen_rect =
            Some(Rect::from_min_size(Pos2::ZERO, Vec2::from(self.options.size.map(|side| side as f32)) / scale));
        let max_texture_side = Some(self.gpu.state.device.limits().max_texture_dimension_2d as usize);
        let mut input = RawInput {
            screen_rect,
            max_texture_side,
            time: Some(self.passes.into()),
            predicted_dt: 1.0,
            ..RawInput::default()
        };
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(scale);
        let output = self.ctx.run_ui(input, |ui| {
            if self.options.shot == Shot::Window { self.app.show(ui) } else { self.app.show_stage_alone(ui) }
        });
        self.gpu.update_textures(output.textures_delta);
        output.shapes
    }

    /// A transparent frame is drawn on black and on white: a pixel differs by as much as shows through it.
    fn frame(&mut self, secs: f64) -> Result<Vec<u8>> {
        self.app.workspace.playback.scrub(secs);
        let Some(tint) = self.options.background.filter(|_| self.options.is_transparent()) else {
            return self.frame_on(self.options.background);
        };
        let mut pixels = self.frame_on(Some(Color32::BLACK.blend(tint)))?;
        let on_white = self.frame_on(Some(Color32::WHITE.blend(tint)))?;
        for (pixel, light) in pixels.as_chunks_mut::<4>().0.iter_mut().zip(on_white.as_chunks::<4>().0) {
            let through = (0..3).map(|channel| light[channel].saturating_sub(pixel[channel])).min().unwrap_or(0);
            *pixel =
                Color32::from_rgba_premultiplied(pixel[0], pixel[1], pixel[2], 255 - through).to_srgba_unmultiplied();
        }
        Ok(pixels)
    }

    fn frame_on(&mut self, background: Option<Color32>) -> Result<Vec<u8>> {
        let hides_cards = self.options.shot == Shot::Subject;
        if let Some(colour) = background.or(hides_cards.then(|| Palette::of_theme(self.options.is_dark).card)) {
            Backdrop { colour, hides_cards }.install(&self.ctx);
        }
        let (shapes, pixels_per_point) = (self.pass(), self.options.pixels_per_point());
        let pixels = self.gpu.draw(
            &self.ctx.tessellate(shapes, pixels_per_point),
            &ScreenDescriptor { size_in_pixels: self.options.size, pixels_per_point },
        );
        if let Some(fault) = gpu::take_fault(&self.ctx) {
            bail!(fault.trim_end_matches('.').to_owned());
        }
        Ok(pixels?)
    }

    fn set_up(&mut self, progress: &Progress) -> Result<()> {
        let (options, app) = (self.options, &mut self.app);
        app.workspace.settings = Settings {
            theme: if options.is_dark { Theme::Dark } else { Theme::Light },
            is_motion_reduced: false,
            ..options.settings.clone()
        };
        let is_builtin = crate::document::builtin::named(&options.preset.name).is_some();
        app.workspace.history.open(Document::new(
            options.preset.clone(),
            if is_builtin { Origin::Builtin(options.preset.name.clone()) } else { Origin::Nowhere },
        ));
        for file in &options.files {
            app.open_and_wait(file, &self.ctx)?;
        }
        if let Some(stage) = options.stage {
            app.workspace.playback.show_stage(stage);
        }
        app.workspace.toasts = Toasts::default();
        app.workspace.pasted = None;
        if options.shot == Shot::Subject {
            app.workspace.shows_subject_alone = true;
            app.workspace.settings.is_pin_beside = false;
        }
        app.workspace.playback.scrub(0.0);
        self.pass();
        while !self.app.workspace.playback.scene().is_ready(&self.ctx) {
            progress.reach(0.0)?;
            std::thread::sleep(Duration::from_millis(5));
        }
        // What has arrived may change the length of the take.
        self.app.workspace.reload_scene();
        if let Some(failure) = self.app.workspace.playback.scene().failure() {
            bail!(failure);
        }
        // Layouts that measure themselves settle within these.
        for _ in 0..3 {
            self.pass();
        }
        Ok(())
    }
}

/// The file appears whole or not at all.
pub fn render(options: &RenderOptions, progress: &Progress) -> Result<Rendered> {
    let format = Format::of(&options.path)?;
    format.check(options.is_transparent())?;
    let describe = |source: std::io::Error| WriteError { path: options.path.clone(), source };
    // It has no name, so not even a kill leaves it behind.
    let mut draft = file::nameless_beside(&options.path).map_err(describe)?;
    let interrupt = Deferral::begin();
    let (ctx, gpu, folder) = (Context::default(), Offscreen::new()?, tempfile::tempdir().map_err(describe)?);
    gpu::install(&gpu.state, &ctx);
    let app = App::new(&ctx, folder.path(), &Opening::default());
    let mut window = OffscreenApp { options, app, ctx, gpu, passes: 0 };
    window.set_up(progress)?;

    let secs = options.duration_secs.unwrap_or(window.app.workspace.playback.clock.length_secs() - options.start_secs);
    let (ticks, ticks_per_sec) = format.schedule(secs, options.fps.min(format.max_fps()));
    let (frames, unwritten) = (ticks.len() - 1, |error| describe(std::io::Error::other(format!("{error}"))));
    let mut encoder =
        Encoder::new(BufWriter::new(&mut draft), format, options.size, frames, ticks_per_sec, options.is_transparent())
            .map_err(unwritten)?;
    for (index, [start, end]) in ticks.array_windows().enumerate() {
        progress.reach(index as f32 / frames as f32)?;
        interrupt.check()?;
        let pixels = window.frame(options.start_secs + f64::from(*start) / f64::from(ticks_per_sec))?;
        encoder.add(&pixels, (end - start) as u16, ticks_per_sec).map_err(unwritten)?;
    }
    encoder.finish().map_err(unwritten)?;
    progress.reach(1.0)?;
    interrupt.check()?;
    draft.rewind().map_err(describe)?;
    file::copy_atomically(&options.path, &mut draft)?;
    Ok(Rendered {
        frames,
        warnings: window.app.workspace.playback.scene().warnings(&window.ctx),
        duration_secs: f64::from(ticks[frames]) / f64::from(ticks_per_sec),
    })
}
