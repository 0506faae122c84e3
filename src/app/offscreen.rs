//! A second app off screen, so that what is rendered is drawn by the window's own code.

use std::time::Duration;

use anyhow::{Result, bail};
use eframe::egui_wgpu::ScreenDescriptor;
use egui::epaint::ClippedShape;
use egui::{CentralPanel, Color32, Context, Pos2, RawInput, Rect, Ui, Vec2, ViewportId};
use tempfile::TempDir;

use super::lineup::{self, Lineup};
use super::panels;
use super::render_options::{Composition, Shot};
use super::state::document::{Document, Origin};
use super::state::settings::{Settings, Theme};
use super::toasts::Toasts;
use super::window::{App, Opening};
use crate::document::builtin;
use crate::gpu::{self, Offscreen};
use crate::progress::Progress;
use crate::stage::Scene;
use crate::ui::{Backdrop, Palette};
use crate::warning::Warning;

pub struct OffscreenApp {
    app: App,
    lineup: Option<Lineup>,
    ctx: Context,
    gpu: Offscreen,
    /// The interface's own time, which leaps so that its fades are always over.
    passes: u32,
    /// The app's data folder, which stays empty of the user's things.
    _folder: TempDir,
}

/// One frame of a composition, at its own size or at another of the same shape.
#[derive(Clone, Copy)]
pub struct Exposure<'a> {
    pub composition: &'a Composition,
    pub size: [u32; 2],
    pub secs: f64,
}

impl Exposure<'_> {
    fn pixels_per_point(self) -> f32 {
        self.composition.pixels_per_point() * (self.size[0] as f32 / self.composition.size[0] as f32)
    }
}

impl Drop for OffscreenApp {
    /// The context and the device hold each other, and neither would be freed.
    fn drop(&mut self) {
        self.ctx.data_mut(egui::util::IdTypeMap::clear);
    }
}

fn stage_alone_ui(ui: &mut Ui, app: &mut App, lineup: Option<&Lineup>, secs: f64) {
    ui.ctx().set_theme(app.workspace.settings.theme);
    CentralPanel::default().frame(panels::canvas_frame(ui)).show(ui, |ui| match lineup {
        Some(lineup) => lineup.paint(ui, ui.max_rect(), secs),
        None => panels::stage_ui(ui, &mut app.workspace, &mut app.pins, ui.max_rect()),
    });
}

fn wait_for(scene: &dyn Scene, ctx: &Context, progress: &Progress) -> Result<()> {
    while !scene.is_ready(ctx) {
        progress.reach(0.0)?;
        std::thread::sleep(Duration::from_millis(5));
    }
    Ok(())
}

impl OffscreenApp {
    pub fn new() -> Result<Self> {
        let (ctx, gpu, folder) = (Context::default(), Offscreen::new()?, tempfile::tempdir()?);
        gpu::install(&gpu.state, &ctx);
        let app = App::new(&ctx, folder.path(), &Opening::default());
        Ok(Self { app, lineup: None, ctx, gpu, passes: 0, _folder: folder })
    }

    pub fn length_secs(&self) -> f64 {
        self.lineup.as_ref().map_or(self.app.workspace.playback.clock.length_secs(), Lineup::length_secs)
    }

    pub fn warnings(&self) -> Vec<Warning> {
        self.app.workspace.playback.scene().warnings(&self.ctx)
    }

    fn pass(&mut self, exposure: Exposure<'_>) -> Vec<ClippedShape> {
        self.passes += 1;
        self.app.workspace.playback.scrub(exposure.secs);
        let scale = exposure.pixels_per_point();
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(
                Pos2::ZERO,
                Vec2::from(exposure.size.map(|side| side as f32)) / scale,
            )),
            max_texture_side: Some(self.gpu.state.device.limits().max_texture_dimension_2d as usize),
            time: Some(self.passes.into()),
            predicted_dt: 1.0,
            ..RawInput::default()
        };
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(scale);
        let output = self.ctx.run_ui(input, |ui| match exposure.composition.shot {
            Shot::Window => self.app.show(ui),
            _ => stage_alone_ui(ui, &mut self.app, self.lineup.as_ref(), exposure.secs),
        });
        self.gpu.update_textures(output.textures_delta);
        output.shapes
    }

    /// As RGBA. A transparent frame is drawn on black and on white: a pixel differs by as much as shows through it.
    pub fn frame(&mut self, exposure: Exposure<'_>) -> Result<Vec<u8>> {
        let background = exposure.composition.background;
        let Some(tint) = background.filter(|_| exposure.composition.is_transparent()) else {
            return self.frame_on(exposure, background);
        };
        let mut pixels = self.frame_on(exposure, Some(Color32::BLACK.blend(tint)))?;
        let on_white = self.frame_on(exposure, Some(Color32::WHITE.blend(tint)))?;
        for (pixel, light) in pixels.as_chunks_mut::<4>().0.iter_mut().zip(on_white.as_chunks::<4>().0) {
            let through = (0..3).map(|channel| light[channel].saturating_sub(pixel[channel])).min().unwrap_or(0);
            *pixel =
                Color32::from_rgba_premultiplied(pixel[0], pixel[1], pixel[2], 255 - through).to_srgba_unmultiplied();
        }
        Ok(pixels)
    }

    fn frame_on(&mut self, exposure: Exposure<'_>, background: Option<Color32>) -> Result<Vec<u8>> {
        let hides_cards = exposure.composition.shot.is_bare();
        let colour = background.or(hides_cards.then(|| Palette::of_theme(exposure.composition.is_dark).card));
        Backdrop::set(&self.ctx, colour.map(|colour| Backdrop { colour, hides_cards }));
        let (shapes, pixels_per_point) = (self.pass(exposure), exposure.pixels_per_point());
        let pixels = self.gpu.draw(
            &self.ctx.tessellate(shapes, pixels_per_point),
            &ScreenDescriptor { size_in_pixels: exposure.size, pixels_per_point },
        );
        if let Some(fault) = gpu::take_fault(&self.ctx) {
            bail!(fault.trim_end_matches('.').to_owned());
        }
        Ok(pixels?)
    }

    fn open(&mut self, composition: &Composition) -> Result<()> {
        let (Composition { preset, shot, settings, .. }, app) = (composition, &mut self.app);
        app.workspace.settings = Settings {
            theme: if composition.is_dark { Theme::Dark } else { Theme::Light },
            is_motion_reduced: false,
            is_pin_beside: settings.is_pin_beside && !shot.is_bare(),
            ..settings.clone()
        };
        let origin = builtin::named(&preset.name).map_or(Origin::Nowhere, |_| Origin::Builtin(preset.name.clone()));
        app.workspace.history.open(Document::new(preset.clone(), origin));
        app.workspace.followed_runtime = preset.runtime.0;
        // A picture goes into the pattern that is on show.
        if let Some(stage) = composition.stage.filter(|stage| stage.is_pattern()) {
            app.workspace.playback.show_stage(stage);
        }
        for file in &composition.files {
            app.open_and_wait(file, &self.ctx)?;
        }
        let workspace = &mut app.workspace;
        let stage = composition.stage.unwrap_or(workspace.playback.stage());
        workspace.playback.show_stage(if *shot == Shot::SideBySide { lineup::stage_for(stage) } else { stage });
        workspace.toasts = Toasts::default();
        workspace.pasted = None;
        workspace.shows_subject_alone = shot.is_bare();
        Ok(())
    }

    /// Opens what `exposure` is of, and waits until all of it has been read.
    pub fn set_up(&mut self, exposure: Exposure<'_>, progress: &Progress) -> Result<()> {
        let composition = exposure.composition;
        self.lineup = None;
        self.open(composition)?;
        self.pass(exposure);
        wait_for(self.app.workspace.playback.scene(), &self.ctx, progress)?;
        // What has arrived may change the length of the take.
        let workspace = &mut self.app.workspace;
        workspace.reload_scene();
        if let Some(failure) = workspace.playback.scene().failure() {
            bail!(failure);
        }
        if composition.shot == Shot::SideBySide {
            let playback = &workspace.playback;
            let lineup = Lineup::new(workspace.preset(), playback.stage(), &composition.springs, &playback.cache);
            for scene in &lineup.scenes {
                wait_for(scene.as_ref(), &self.ctx, progress)?;
            }
            self.lineup = Some(lineup);
        }
        // Layouts that measure themselves settle within these.
        for _ in 0..3 {
            self.pass(exposure);
        }
        Ok(())
    }
}
