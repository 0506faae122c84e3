//! The window.

mod canvas;
mod clipboard;
mod command;
mod desktop;
mod dialogs;
mod dispatch;
mod document;
mod exporting;
mod files;
mod input;
mod library;
mod lists;
mod matching;
mod panels;
mod pins;
mod playback;
mod project;
pub mod render;
mod settings;
mod shapes;
mod shelf;
mod store;
mod tasks;
#[cfg(test)]
mod tests;
mod toasts;
mod watch;

use std::path::{Path, PathBuf};

use egui::{Context, Frame, Margin, Panel, Ui, Vec2, ViewportCommand};

pub use desktop::launch;
pub use settings::Settings;

use crate::gpu;
use crate::stage::{self, Pin};
use crate::ui::{self, Palette, Tone};
use command::Command;
use desktop::file_dialog::FileDialogs;
use dialogs::{AnimationChoices, Dialog};
use document::History;
use exporting::Exporting;
use panels::paste::Pasted;
use playback::Playback;
use project::Project;
use shelf::Shelf;
use store::Store;
use tasks::Task;
use toasts::Toasts;
use watch::Watch;

/// What the command line asked the window to show.
#[derive(Default)]
pub struct Opening {
    pub files: Vec<PathBuf>,
    pub stage: Option<String>,
    pub is_paused: bool,
}

pub struct App {
    history: History,
    playback: Playback,
    settings: Settings,
    store: Store,
    watch: Watch,
    shelf: Shelf,
    project: Option<Project>,
    /// How many of a project's springs have been chosen, which numbers the next.
    links: usize,
    /// The stage and the spring that the project's overview covers.
    under_overview: Option<(&'static stage::Stage, crate::motion::Spring)>,
    /// For other threads to wake the window with.
    ctx: Context,
    exporting: Exporting,
    toasts: Toasts,
    tasks: Vec<Task>,
    dialog: Option<Dialog>,
    animation: AnimationChoices,
    pasted: Option<Pasted>,
    /// What menus, buttons and keys have asked for in this frame.
    commands: Vec<Command>,
    /// Shortcuts pressed in a text field, which wait a frame.
    after_typing: Vec<Command>,
    /// A preset that was deleted since the last edit, and that Undo brings back.
    just_deleted: Option<PathBuf>,
    /// Without the system's, a path is typed.
    file_dialogs: Option<FileDialogs>,
    clipboard: clipboard::Clipboard,
    data_folder: PathBuf,
    /// Which end of the morph the next shape goes to.
    next_shape: usize,
    /// Whether the subject is shown alone.
    is_focused: bool,
    /// The place among the pins of the one that was last pinned or picked.
    chosen_pin: usize,
    /// The pin that the last swap made the current spring.
    swapped_in: Option<Pin>,
    /// The name that the last paste gave the preset, which the next may replace.
    pasted_name: String,
    title: String,
}

impl App {
    /// Keeps the library, settings and unsaved work in `data_folder`.
    pub fn new(ctx: &Context, data_folder: &Path, opening: &Opening) -> Self {
        ui::install(ctx);
        let (store, restored) = Store::open(data_folder, ctx.clone());
        let stage =
            stage::named(opening.stage.as_ref().unwrap_or(&restored.settings.stage)).unwrap_or_else(stage::first);
        let history = History::restored(restored.documents);
        let mut app = Self {
            playback: Playback::new(stage, &history.current.preset, &restored.settings),
            history,
            settings: restored.settings,
            store,
            watch: Watch::new(ctx.clone()),
            shelf: Shelf::new(data_folder),
            project: None,
            links: 0,
            under_overview: None,
            ctx: ctx.clone(),
            exporting: Exporting::default(),
            toasts: Toasts::default(),
            tasks: Vec::new(),
            dialog: None,
            animation: AnimationChoices::default(),
            pasted: None,
            commands: Vec::new(),
            after_typing: Vec::new(),
            just_deleted: None,
            file_dialogs: None,
            clipboard: clipboard::Clipboard::default(),
            data_folder: data_folder.to_owned(),
            next_shape: 0,
            is_focused: false,
            chosen_pin: Pin::MAX,
            swapped_in: None,
            pasted_name: String::new(),
            title: String::new(),
        };
        restored.problems.into_iter().for_each(|problem| app.toasts.add(Tone::Warning, problem));
        if app.history.current.is_dirty() {
            app.toasts
                .add(Tone::Info, format!("Your unsaved changes to “{}” are back.", app.history.current.preset.title()));
        }
        app.follow_file();
        for problem in app.shelf.library.set_aside_corrupt() {
            app.toasts.add(Tone::Warning, problem);
        }
        app.refresh_shelf();
        if !opening.files.iter().any(|file| file.is_dir()) {
            app.reopen_project();
        }
        opening.files.iter().for_each(|file| app.open_argument(file));
        if opening.stage.is_some() {
            app.playback.show_stage(stage);
        }
        if opening.is_paused {
            app.playback.clock.pause();
        }
        app
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        ctx.set_theme(self.settings.theme);
        self.exporting.is_dragging = ctx.dragged_id().is_some();
        self.follow_project();
        self.read_input(&ctx);
        if ctx.current_pass_index() == 0 {
            self.playback.advance(f64::from(ctx.input(|input| input.stable_dt)), self.settings.is_motion_reduced);
        }

        let palette = Palette::of(ui);
        let frame = |x: i8, y: i8| Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(x, y));
        Panel::top("top bar").exact_size(44.0).resizable(false).frame(frame(8, 0)).show(ui, |ui| self.top_bar_ui(ui));
        Panel::bottom("transport")
            .exact_size(52.0)
            .resizable(false)
            .frame(frame(12, 0))
            .show(ui, |ui| self.transport_ui(ui));
        self.side_panels_ui(ui);
        self.run_commands(&ctx);
        let stage_rect = self.canvas_ui(ui);

        self.dialog_ui(ui);
        self.tasks_ui(ui, stage_rect);
        if let Some(fault) = gpu::take_fault(&ctx) {
            self.toasts.add(Tone::Error, format!("Your work is safe, but {}.", fault.trim_end_matches('.')));
        }
        let complaints = ui::take_complaints(&ctx).into_iter().map(|complaint| (Tone::Warning, complaint));
        for (tone, text) in complaints.chain(self.store.take_errors().into_iter().map(|error| (Tone::Error, error))) {
            self.toasts.add(tone, text);
        }
        self.commands.extend(self.toasts.show(ui, stage_rect));
        self.run_commands(&ctx);
        self.finish_frame(&ctx);
    }

    fn show_stage_alone(&mut self, ui: &mut Ui) {
        ui.ctx().set_theme(self.settings.theme);
        self.canvas_ui(ui);
    }

    fn finish_frame(&mut self, ctx: &Context) {
        self.send_to_project();
        // A drag or a scroll is one step of undo, so nothing is recorded until it is over.
        if !ctx.input(|input| input.pointer.any_down() || input.smooth_scroll_delta != Vec2::ZERO)
            && self.history.commit()
        {
            self.just_deleted = None;
            // Undo would now take this edit back instead.
            self.toasts.withdraw(&Command::Undo);
            ctx.request_repaint();
        }
        self.playback.remember_in(&mut self.settings);
        self.store.keep(&self.settings, &self.history);

        let document = &self.history.current;
        let title = format!("{}{} – springlab", document.preset.title(), if document.is_dirty() { " •" } else { "" });
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        let is_hidden =
            ctx.input(|input| input.viewport().minimized == Some(true) || input.viewport().occluded == Some(true));
        if (self.playback.is_moving() && !is_hidden) || !self.after_typing.is_empty() {
            ctx.request_repaint();
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }
}
