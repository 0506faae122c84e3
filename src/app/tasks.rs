//! Long work on other threads, with a progress bar and a way to cancel.

use std::path::PathBuf;
use std::sync::Arc;
use std::thread::JoinHandle;

use egui::{Align, Align2, Area, Frame, Id, Layout, Order, Rect, Ui, vec2};

use super::App;
use super::matching::Tracked;
use crate::document::Solid;
use crate::progress::Progress;
use crate::read::mesh::Geometry;
use crate::stage::mesh;
use crate::text::fault_in;
use crate::ui::{Button, Paint, Palette, Tone, Type, region};

/// How the label of an animation's export starts.
pub const EXPORTING: &str = "Exporting";

pub enum Done {
    /// With the file's name.
    Saved(String),
    Mesh(PathBuf, Geometry),
    /// A pasted picture, now in this file.
    Image(PathBuf),
    Tracked(Box<Tracked>),
}

pub struct Task {
    label: String,
    progress: Arc<Progress>,
    thread: JoinHandle<Result<Done, String>>,
}

impl App {
    pub(super) fn start_task(
        &mut self,
        label: String,
        work: impl FnOnce(&Progress) -> Result<Done, String> + Send + 'static,
    ) {
        let progress = Arc::new(Progress::default());
        let watched = Arc::clone(&progress);
        self.tasks.push(Task { label, progress, thread: std::thread::spawn(move || work(&watched)) });
    }

    /// Those whose labels start with `verb`.
    pub(super) fn cancel_tasks(&self, verb: &str) {
        self.tasks.iter().filter(|task| task.label.starts_with(verb)).for_each(|task| task.progress.cancel());
    }

    /// Waits until they have removed their scratch files, which the end of the process would leave.
    pub(super) fn stop_exports(&mut self) {
        self.cancel_tasks(EXPORTING);
        for task in self.tasks.drain(..).filter(|task| task.label.starts_with(EXPORTING)) {
            let _ = task.thread.join();
        }
    }

    /// The scene stays as it is until the file has been read.
    pub(super) fn load_mesh(&mut self, path: PathBuf) {
        self.start_task(format!("Opening {}", path.file_name().unwrap_or_default().display()), move |progress| {
            let named =
                path.to_str().ok_or_else(|| "has a name that is not Unicode, which a preset cannot hold".to_owned());
            match named.and_then(|_| crate::read::mesh::read(&path, progress)) {
                Ok(geometry) => Ok(Done::Mesh(path, geometry)),
                Err(error) => Err(fault_in(path.display(), error) + "."),
            }
        });
    }

    fn finish_task(&mut self, task: Task) -> Result<(), String> {
        match task.thread.join().unwrap_or_else(|_| Err(format!("{} failed.", task.label))) {
            // A cancel that came too late to stop the file being written.
            Ok(Done::Saved(name)) => self.toasts.add(Tone::Info, format!("Saved {name}.")),
            _ if task.progress.is_cancelled() => {}
            Ok(Done::Mesh(path, geometry)) => {
                self.warn(geometry.warnings.clone());
                mesh::remember_file(path.clone(), geometry, &self.playback.workshop);
                let settings = &mut self.history.current.preset.stages.mesh;
                (settings.shape, settings.file) = (Solid::File, Some(path));
                self.toasts.clear_errors();
                self.playback.show_stage(&mesh::STAGE);
                self.playback.reload(&self.history.current.preset, &self.settings.pins);
            }
            Ok(Done::Image(path)) => {
                self.load_image(path).map_err(|error| fault_in("The pasted image", error) + ".")?;
            }
            Ok(Done::Tracked(tracked)) => self.show_tracked(*tracked),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    pub(super) fn wait_for_tasks(&mut self) -> Result<(), String> {
        std::mem::take(&mut self.tasks).into_iter().try_for_each(|task| self.finish_task(task))
    }

    pub(super) fn tasks_ui(&mut self, ui: &Ui, over: Rect) {
        for task in self.tasks.extract_if(.., |task| task.thread.is_finished()).collect::<Vec<_>>() {
            if let Err(error) = self.finish_task(task) {
                self.toasts.add(Tone::Error, error);
            }
            ui.ctx().request_repaint();
        }
        if self.tasks.is_empty() {
            return;
        }
        ui.ctx().request_repaint_after_secs(0.1);
        let area = Area::new(Id::unique("tasks")).order(Order::Foreground).pivot(Align2::CENTER_TOP);
        area.fixed_pos(over.center_top() + vec2(0.0, 24.0)).show(ui.ctx(), |ui| {
            for task in self.tasks.iter().filter(|task| !task.progress.is_cancelled()) {
                Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| task_ui(ui, task));
            }
        });
    }
}

fn task_ui(ui: &mut Ui, task: &Task) {
    let (palette, (_, rect)) = (Palette::of(ui), ui.allocate_space(vec2(340.0, 30.0)));
    let (words, share) = (rect.with_max_x(rect.right() - 76.0).with_max_y(rect.top() + 18.0), task.progress.share());
    ui.painter().label_within(words.with_max_x(words.right() - 38.0), &task.label, Type::Body, palette.strong);
    ui.painter().figures(words.right_center(), &format!("{:.0}%", 100.0 * share), Type::Small, palette.subdued);
    let bar = words.with_min_y(rect.bottom() - 6.0).with_max_y(rect.bottom() - 2.0);
    ui.painter().rect_filled(bar, 2.0, palette.hover);
    ui.painter().rect_filled(bar.with_max_x(bar.left() + bar.width() * share), 2.0, palette.accent);
    if region(ui, rect, Layout::right_to_left(Align::Center), |ui| Button::new("Cancel").show(ui).clicked()) {
        task.progress.cancel();
    }
}
