//! The whole window: its parts, and the order in which a frame visits them.

use std::path::{Path, PathBuf};

use anyhow::Result;
use egui::{Context, Event, Frame, Margin, Panel, Ui, Vec2, ViewportCommand};

use super::command::Command;
use super::dialogs::Dialogs;
use super::exporter::Exporter;
use super::import::{Importer, readable_folder};
use super::input::{Input, Paste};
use super::matching::Matching;
use super::pins::Pins;
use super::project::Project;
use super::state::document::History;
use super::state::settings::Side;
use super::state::store::Store;
use super::state::watch::Watch;
use super::tasks::tasks_ui;
use super::workspace::Workspace;
use super::{library, panels, saving};
use crate::document::builtin;
use crate::progress::Progress;
use crate::ui::{self, Palette, Tone};
use crate::{gpu, stage};

/// What the command line asked the window to show.
#[derive(Default)]
pub struct Opening {
    pub files: Vec<PathBuf>,
    pub stage: Option<String>,
    pub is_paused: bool,
}

pub struct App {
    pub(super) workspace: Workspace,
    pub(super) importer: Importer,
    pub(super) matching: Matching,
    pub(super) pins: Pins,
    pub(super) project: Option<Project>,
    pub(super) exporter: Exporter,
    pub(super) dialogs: Dialogs,
    pub(super) input: Input,
    pub(super) store: Store,
    watch: Watch,
    frames_watch: Watch,
    /// As the system was last told it.
    title: String,
}

impl App {
    /// Keeps the library, settings and unsaved work in `data_folder`.
    pub fn new(ctx: &Context, data_folder: &Path, opening: &Opening) -> Self {
        ui::install(ctx);
        let (store, restored) = Store::open(data_folder, ctx.clone());
        let stage =
            stage::named(opening.stage.as_ref().unwrap_or(&restored.settings.stage)).unwrap_or_else(stage::first);
        let mut workspace =
            Workspace::new(data_folder, History::restored(restored.documents), restored.settings, stage);
        for problem in restored.problems {
            workspace.toasts.add(Tone::Warning, problem.to_string());
        }
        if workspace.document().is_dirty() {
            let text = format!("Your unsaved changes to “{}” are back.", workspace.preset().title());
            workspace.toasts.add(Tone::Info, text);
        }
        saving::follow_file(&mut workspace);
        for problem in workspace.presets.library.set_aside_corrupt() {
            workspace.toasts.add(Tone::Warning, problem.to_string());
        }
        library::refresh(&mut workspace);

        let mut app = Self {
            workspace,
            importer: Importer::default(),
            matching: Matching::default(),
            pins: Pins::default(),
            project: None,
            exporter: Exporter::default(),
            dialogs: Dialogs::default(),
            input: Input::default(),
            store,
            watch: Watch::new(ctx.clone()),
            frames_watch: Watch::new(ctx.clone()),
            title: String::new(),
        };
        if !opening.files.iter().any(|file| file.is_dir()) {
            app.reopen_project(ctx);
        }
        app.begin_batch(opening.files.len());
        for argument in &opening.files {
            match argument.to_str() {
                Some(name) if !argument.is_file() && builtin::named(name).is_some() => app.workspace.open_builtin(name),
                _ => app.open_file(argument, ctx),
            }
        }
        app.importer.batch = None;
        if opening.stage.is_some() {
            app.workspace.playback.show_stage(stage);
        }
        if opening.is_paused {
            app.workspace.playback.clock.pause();
        }
        app
    }

    /// The project of the last run, out of the way.
    fn reopen_project(&mut self, ctx: &Context) {
        let Workspace { settings, toasts, data_folder, .. } = &mut self.workspace;
        let Some(last) = settings.project.take() else { return };
        match readable_folder(&last) {
            Ok(folder) => {
                settings.project = folder.to_str().is_some().then(|| folder.clone());
                self.project = Some(Project::open(folder, data_folder, ctx));
            }
            Err(error) => toasts.add(Tone::Warning, format!("The project {} {error}.", last.display())),
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        self.begin_frame(&ctx);
        self.panels_ui(ui);
        self.run_commands(&ctx);
        let stage_rect = panels::canvas_ui(ui, &mut self.workspace, &mut self.pins, self.project.as_mut());
        self.dialogs.show(ui, &mut self.workspace, &mut self.importer, &mut self.exporter, self.project.as_ref());
        self.run_commands(&ctx);

        self.gather_messages(&ctx);
        panels::drop_target_ui(ui, stage_rect);
        tasks_ui(ui, stage_rect, &self.pending_tasks());
        let clicked = self.workspace.toasts.show(ui, stage_rect);
        self.workspace.commands.extend(clicked);
        self.run_commands(&ctx);
        self.finish_frame(&ctx);
    }

    /// Takes in what has happened outside since the last frame, and moves the clock on.
    fn begin_frame(&mut self, ctx: &Context) {
        ctx.set_theme(self.workspace.settings.theme);
        self.exporter.code.is_dragging = ctx.dragged_id().is_some();
        if let Some(project) = &mut self.project {
            project.receive(&mut self.workspace);
        }
        let dropped = ctx.input_mut(|input| std::mem::take(&mut input.raw.dropped_files));
        self.open_files(&dropped.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>(), ctx);
        if ctx.input(|input| input.events.contains(&Event::WindowFocused(true))) {
            library::refresh(&mut self.workspace);
            if let Some(project) = &self.project {
                project.rescan();
            }
        }
        if self.watch.check(self.workspace.document().path().as_slice()) {
            saving::follow_file(&mut self.workspace);
        }
        let is_on_design = self.workspace.playback.stage() == stage::design();
        if self.frames_watch.check(if is_on_design { &self.workspace.preset().stages.design.frames } else { &[] }) {
            self.workspace.reload_scene();
        }
        for paste in self.input.read(ctx, &mut self.workspace, self.dialogs.open.is_some()) {
            self.paste(paste, ctx);
        }
        self.update_original_pin();
        // The stage holds still behind a preview, which plays by itself.
        if ctx.current_pass_index() == 0 && !self.dialogs.is_previewing() {
            let elapsed_secs = f64::from(ctx.input(|input| input.stable_dt));
            self.workspace.playback.advance(elapsed_secs, self.workspace.settings.is_motion_reduced);
        }
    }

    fn panels_ui(&mut self, ui: &mut Ui) {
        let Self { workspace, pins, project, exporter, .. } = self;
        let palette = Palette::of(ui);
        let bar = |panel: Panel, height: f32, margin: i8| {
            let frame = Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(margin, 0));
            panel.exact_size(height).resizable(false).frame(frame)
        };
        bar(Panel::top("top bar"), 44.0, 8).show(ui, |ui| panels::top_bar_ui(ui, workspace, &exporter.code));
        bar(Panel::bottom("transport"), 52.0, 12).show(ui, |ui| panels::transport_ui(ui, workspace));
        panels::side_panels_ui(ui, workspace, |ui, workspace, side| match side {
            Side::Sidebar => panels::sidebar_ui(ui, workspace, project.as_mut()),
            Side::Inspector => {
                let duration = project.as_mut().and_then(|project| project.code_duration(workspace));
                panels::inspector_ui(ui, workspace, pins, &mut exporter.code, duration);
            }
        });
    }

    /// Turns what has finished or failed out of sight into toasts.
    fn gather_messages(&mut self, ctx: &Context) {
        for outcome in self.take_finished_tasks() {
            if let Err(error) = outcome {
                self.workspace.toasts.error(error);
            }
            ctx.request_repaint();
        }
        let toasts = &mut self.workspace.toasts;
        if self.workspace.playback.scene().failure().is_some() {
            toasts.withdraw(&Command::MorphFrames);
        }
        if let Some(fault) = gpu::take_fault(ctx) {
            toasts.error(format!("Your work is safe, but {}", fault.trim_end_matches('.')));
        }
        for error in ui::take_field_errors(ctx) {
            toasts.add(Tone::Warning, error);
        }
        for error in self.store.take_errors() {
            toasts.add(Tone::Error, error);
        }
    }

    fn finish_frame(&mut self, ctx: &Context) {
        let workspace = &mut self.workspace;
        // A file, Undo or a row of the comparison can change the library too.
        if workspace.preset().runtime.0 != workspace.followed_runtime {
            workspace.follow_runtime();
            ctx.request_repaint();
        }
        self.exporter.hand_over_waiting(workspace, ctx);
        if !self.dialogs.is_previewing() {
            self.exporter.preview.close();
        }
        if let Some(project) = &mut self.project {
            project.send_changes(workspace);
        }
        // A drag or a scroll is one step of undo, so nothing is recorded until it is over.
        let is_in_gesture = ctx.input(|input| input.pointer.any_down() || input.smooth_scroll_delta != Vec2::ZERO);
        if !is_in_gesture && workspace.history.commit() {
            workspace.just_deleted = None;
            // Undo would now take this edit back instead.
            workspace.toasts.withdraw(&Command::Undo);
            ctx.request_repaint();
        }
        workspace.playback.remember_in(&mut workspace.settings);
        self.store.keep(&workspace.settings, &workspace.history);

        let document = workspace.document();
        let title = format!("{}{} – springlab", document.preset.title(), if document.is_dirty() { " •" } else { "" });
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        let is_hidden =
            ctx.input(|input| input.viewport().minimized == Some(true) || input.viewport().occluded == Some(true));
        if (workspace.playback.is_moving() && !is_hidden) || self.input.has_waiting_commands() {
            ctx.request_repaint();
        }
    }

    pub(super) fn update_original_pin(&mut self) {
        self.pins.original = self.project.as_ref().and_then(|project| project.original_pin(&self.workspace));
    }

    pub(super) fn pending_tasks(&self) -> Vec<(&str, &Progress)> {
        self.importer
            .tasks
            .pending()
            .chain(self.matching.tasks.pending())
            .chain(self.exporter.renders.pending())
            .collect()
    }

    fn take_finished_tasks(&mut self) -> Vec<Result<()>> {
        let mut outcomes = self.importer.take_finished(&mut self.workspace);
        outcomes.extend(self.matching.take_finished(&mut self.workspace));
        outcomes.extend(self.exporter.take_finished(&mut self.workspace));
        outcomes
    }

    pub(super) fn paste(&mut self, paste: Paste, ctx: &Context) {
        match paste {
            Paste::Files(paths) => self.open_files(&paths, ctx),
            Paste::Image(image) => self.importer.paste_image(&self.workspace, image),
            Paste::Text(text) => {
                if let Err(error) = self.importer.paste_text(&mut self.workspace, &text) {
                    self.workspace.toasts.error(error);
                }
                self.run_commands(ctx);
            }
        }
    }

    fn open_files(&mut self, paths: &[PathBuf], ctx: &Context) {
        self.begin_batch(paths.len());
        for path in paths {
            self.open_file(path, ctx);
        }
        self.importer.batch = None;
    }

    /// Two shapes that come together are the two ends of a morph, and several frames are a whole design.
    fn begin_batch(&mut self, count: usize) {
        if count > 1 {
            (self.importer.next_shape, self.importer.batch) = (0, Some(0));
        }
    }

    /// What it asks for is done at once, so that several files take effect in their order.
    pub(super) fn open_file(&mut self, path: &Path, ctx: &Context) {
        if let Err(error) = self.importer.open_file(&mut self.workspace, path) {
            self.workspace.toasts.error(error);
        }
        self.run_commands(ctx);
    }

    /// For a render, which has nobody to show a progress bar or a toast to.
    pub(super) fn open_and_wait(&mut self, path: &Path, ctx: &Context) -> Result<()> {
        self.importer.open_file(&mut self.workspace, path)?;
        self.run_commands(ctx);
        self.importer.tasks.wait();
        self.matching.tasks.wait();
        self.take_finished_tasks().into_iter().collect()
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }
}
