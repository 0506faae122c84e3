//! Jobs that the user waits for, each with a label, a progress bar and a way to cancel.

use std::time::Duration;

use anyhow::Result;
use egui::{Align, Align2, Area, Frame, Id, Layout, Order, Rect, Ui, vec2};

use crate::job::Job;
use crate::progress::Progress;
use crate::ui::{Button, Paint, Palette, Type, region};

pub struct Tasks<T>(Vec<(String, Job<T>)>);

impl<T> Default for Tasks<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

pub struct Finished<T> {
    pub outcome: Result<T>,
    /// The outcome may be a success all the same, if the cancel came too late.
    pub was_cancelled: bool,
}

impl<T: Send + Sync + 'static> Tasks<T> {
    pub fn start(&mut self, label: String, work: impl FnOnce(&Progress) -> Result<T> + Send + 'static) {
        self.0.push((label, Job::start(work)));
    }

    pub fn cancel_all(&self) {
        for (_, job) in &self.0 {
            job.progress().cancel();
        }
    }

    /// Waits until every one has ended.
    pub fn wait(&self) {
        for (_, job) in &self.0 {
            job.wait_up_to(Duration::MAX);
        }
    }

    pub fn take_finished(&mut self) -> Vec<Finished<T>> {
        let ended = self.0.extract_if(.., |(_, job)| job.outcome().is_some());
        ended.map(|(_, job)| Finished { was_cancelled: job.progress().is_cancelled(), outcome: job.finish() }).collect()
    }

    /// The label and the progress of each that has not been taken.
    pub fn pending(&self) -> impl Iterator<Item = (&str, &Progress)> {
        self.0.iter().map(|(label, job)| (label.as_str(), job.progress()))
    }
}

pub fn tasks_ui(ui: &Ui, over: Rect, pending: &[(&str, &Progress)]) {
    if pending.is_empty() {
        return;
    }
    ui.ctx().request_repaint_after_secs(0.1);
    let area = Area::new(Id::unique("tasks")).order(Order::Foreground).pivot(Align2::CENTER_TOP);
    area.fixed_pos(over.center_top() + vec2(0.0, 24.0)).show(ui.ctx(), |ui| {
        for (label, progress) in pending.iter().filter(|(_, progress)| !progress.is_cancelled()) {
            Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| task_ui(ui, label, progress));
        }
    });
}

fn task_ui(ui: &mut Ui, label: &str, progress: &Progress) {
    let (palette, (_, rect)) = (Palette::of(ui), ui.allocate_space(vec2(340.0, 30.0)));
    let (words, share) = (rect.with_max_x(rect.right() - 76.0).with_max_y(rect.top() + 18.0), progress.share());
    ui.painter().label_within(words.with_max_x(words.right() - 38.0), label, Type::Body, palette.strong);
    ui.painter().figures(words.right_center(), &format!("{:.0}%", 100.0 * share), Type::Small, palette.subdued);
    let bar = words.with_min_y(rect.bottom() - 6.0).with_max_y(rect.bottom() - 2.0);
    ui.painter().rect_filled(bar, 2.0, palette.hover);
    ui.painter().rect_filled(bar.with_max_x(bar.left() + bar.width() * share), 2.0, palette.accent);
    if region(ui, rect, Layout::right_to_left(Align::Center), |ui| Button::new("Cancel").show(ui).clicked()) {
        progress.cancel();
    }
}
