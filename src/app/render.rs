//! Drawing a stage, or the whole window, to a file. It runs a second app off screen, so the code is the window's own.

use std::io::{BufWriter, Seek};
use std::path::PathBuf;
use std::time::Duration;

use eframe::egui_wgpu::ScreenDescriptor;
use egui::epaint::ClippedShape;
use egui::{Color32, Context, Pos2, RawInput, Rect, Vec2, ViewportId, vec2};

use super::document::{Document, Origin};
use super::settings::{DEFAULT_SIZE, LEAST_SIZE, Settings, Theme};
use super::{App, Opening};
use crate::document::Preset;
use crate::export::animation::{Encoder, Format};
use crate::export::video;
use crate::gpu::{self, Offscreen};
use crate::interrupt::Deferral;
use crate::progress::Progress;
use crate::stage::Stage;
use crate::text::file::{self, WriteError};
use crate::ui::{Backdrop, Palette};
use crate::warning::Warning;

/// The room that a stage has in the smallest window and in the default one.
const LEAST_STAGE: Vec2 = vec2(492.0, 544.0);
const USUAL_STAGE: Vec2 = vec2(876.0, 804.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shot {
    /// Only what moves.
    Subject,
    Stage,
    Window,
}

pub struct Order {
    pub preset: Preset,
    /// Without one, the stage that opening the preset and the files leads to.
    pub stage: Option<&'static Stage>,
    pub shot: Shot,
    /// Without one, the theme's. It may be transparent.
    pub background: Option<Color32>,
    pub files: Vec<PathBuf>,
    pub path: PathBuf,
    pub start_secs: f64,
    /// Without one, the rest of the take.
    pub duration_secs: Option<f64>,
    pub fps: u16,
    pub size: [u32; 2],
    pub is_dark: bool,
    pub settings: Settings,
}

pub struct Rendered {
    pub frames: usize,
    pub warnings: Vec<Warning>,
    pub duration_secs: f64,
}

impl Order {
    pub const SIDES: std::ops::RangeInclusive<u32> = 16..=8192;
    pub const MAX_SECS: f64 = 600.0;

    pub fn default_size(shot: Shot) -> [u32; 2] {
        if shot == Shot::Window { DEFAULT_SIZE.map(|side| side as u32) } else { [960, 800] }
    }

    fn is_transparent(&self) -> bool {
        self.background.is_some_and(|colour| !colour.is_opaque())
    }

    /// A small picture is the smallest layout scaled down, and a large one the usual layout made sharper.
    fn pixels_per_point(&self) -> f32 {
        let (least, usual) = if self.shot == Shot::Window {
            (LEAST_SIZE.into(), DEFAULT_SIZE.into())
        } else {
            (LEAST_STAGE, USUAL_STAGE)
        };
        let size = Vec2::from(self.size.map(|side| side as f32));
        (size / usual).min_elem().max(1.0).min((size / least).min_elem())
    }
}

struct Studio<'a> {
    order: &'a Order,
    app: App,
    ctx: Context,
    gpu: Offscreen,
    /// The interface's own time, which leaps so that its fades are always over.
    passes: u32,
}

impl Studio<'_> {
    fn pass(&mut self) -> Vec<ClippedShape> {
        self.passes += 1;
        let scale = self.order.pixels_per_point();
        let screen_rect =
            Some(Rect::from_min_size(Pos2::ZERO, Vec2::from(self.order.size.map(|side| side as f32)) / scale));
        let mut input =
            RawInput { screen_rect, time: Some(self.passes.into()), predicted_dt: 1.0, ..RawInput::default() };
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(scale);
        let output = self.ctx.run_ui(input, |ui| {
            if self.order.shot == Shot::Window { self.app.show(ui) } else { self.app.show_stage_alone(ui) }
        });
        self.gpu.update_textures(output.textures_delta);
        output.shapes
    }

    /// A transparent frame is drawn on black and on white: a pixel differs by as much as shows through it.
    fn frame(&mut self, secs: f64) -> Result<Vec<u8>, String> {
        self.app.playback.scrub(secs);
        let Some(tint) = self.order.background.filter(|_| self.order.is_transparent()) else {
            return self.frame_on(self.order.background);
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

    fn frame_on(&mut self, background: Option<Color32>) -> Result<Vec<u8>, String> {
        let hides_cards = self.order.shot == Shot::Subject;
        if let Some(colour) = background.or(hides_cards.then(|| Palette::of_theme(self.order.is_dark).card)) {
            Backdrop { colour, hides_cards }.install(&self.ctx);
        }
        let (shapes, pixels_per_point) = (self.pass(), self.order.pixels_per_point());
        let pixels = self.gpu.draw(
            &self.ctx.tessellate(shapes, pixels_per_point),
            &ScreenDescriptor { size_in_pixels: self.order.size, pixels_per_point },
        );
        gpu::take_fault(&self.ctx).map_or(pixels, Err)
    }

    fn set_up(&mut self, progress: &Progress) -> Result<(), String> {
        let (order, app) = (self.order, &mut self.app);
        app.settings = Settings {
            theme: if order.is_dark { Theme::Dark } else { Theme::Light },
            is_motion_reduced: false,
            ..order.settings.clone()
        };
        let is_builtin = crate::document::builtin::named(&order.preset.name).is_some();
        app.history.open(Document::new(
            order.preset.clone(),
            if is_builtin { Origin::Builtin(order.preset.name.clone()) } else { Origin::Nowhere },
        ));
        for file in &order.files {
            app.try_open_file(file)?;
            app.wait_for_tasks()?;
        }
        if let Some(stage) = order.stage {
            app.playback.show_stage(stage);
        }
        (app.toasts, app.pasted) = Default::default();
        if order.shot == Shot::Subject {
            (app.is_focused, app.settings.is_pin_beside) = (true, false);
        }
        app.playback.scrub(0.0);
        self.pass();
        while !self.app.playback.scene().is_ready(&self.ctx) {
            progress.reach(0.0)?;
            std::thread::sleep(Duration::from_millis(5));
        }
        // What has arrived may change the length of the take.
        self.app.playback.reload(&self.app.history.current.preset, &self.app.settings.pins);
        // Layouts that measure themselves settle within these.
        (0..3).for_each(|_| drop(self.pass()));
        Ok(())
    }
}

/// The file appears whole or not at all.
pub fn render(order: &Order, progress: &Progress) -> Result<Rendered, String> {
    let format = Format::of(&order.path)?;
    video::obstacle(format, order.is_transparent()).map_or(Ok(()), Err)?;
    let describe = |source: std::io::Error| WriteError { path: order.path.clone(), source }.to_string();
    // It has no name, so not even a kill leaves it behind.
    let mut draft = file::nameless_beside(&order.path).map_err(describe)?;
    let interrupt = Deferral::begin();
    let (ctx, gpu, folder) = (Context::default(), Offscreen::new()?, tempfile::tempdir().map_err(describe)?);
    gpu::install(&gpu.state, &ctx);
    let app = App::new(&ctx, folder.path(), &Opening::default());
    let mut studio = Studio { order, app, ctx, gpu, passes: 0 };
    studio.set_up(progress)?;

    let secs = order.duration_secs.unwrap_or(studio.app.playback.clock.length_secs() - order.start_secs);
    let (ticks, ticks_per_sec) = format.schedule(secs, order.fps.min(format.most_fps()));
    let (frames, unwritten) = (ticks.len() - 1, |error| describe(std::io::Error::other(format!("{error}"))));
    let mut encoder =
        Encoder::new(BufWriter::new(&mut draft), format, order.size, frames, ticks_per_sec, order.is_transparent())
            .map_err(unwritten)?;
    for (index, [start, end]) in ticks.array_windows().enumerate() {
        progress.reach(index as f32 / frames as f32)?;
        interrupt.check()?;
        let pixels = studio.frame(order.start_secs + f64::from(*start) / f64::from(ticks_per_sec))?;
        encoder.add(&pixels, (end - start) as u16, ticks_per_sec).map_err(unwritten)?;
    }
    encoder.finish().map_err(unwritten)?;
    progress.reach(1.0)?;
    interrupt.check()?;
    draft.rewind().map_err(describe)?;
    file::copy_atomically(&order.path, &mut draft).map_err(|error| error.to_string())?;
    Ok(Rendered {
        frames,
        warnings: studio.app.playback.scene().warnings(&studio.ctx),
        duration_secs: f64::from(ticks[frames]) / f64::from(ticks_per_sec),
    })
}
