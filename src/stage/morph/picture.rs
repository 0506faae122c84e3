//! The morph alone, for another stage to show at any progress.

use std::rc::Rc;

use egui::{Align2, Rect, Ui};

use super::job::{Preparation, preparation};
use super::views::{MorphPainter, picture_area};
use crate::document::MorphSettings;
use crate::stage::StageCache;
use crate::ui::{Paint, Palette, Type, size};

pub struct Picture {
    settings: MorphSettings,
    job: Rc<Preparation>,
}

impl Picture {
    pub fn new(settings: &MorphSettings, cache: &StageCache) -> Self {
        Self { settings: MorphSettings { take: None, ..settings.clone() }, job: preparation(settings, cache) }
    }

    pub fn is_ready(&self) -> bool {
        self.job.outcome().is_some()
    }

    /// All its parts move together. `key` tells it from others on the same stage.
    pub fn paint(&self, ui: &mut Ui, key: usize, rect: Rect, progress: f64) {
        if let Some(painter) = MorphPainter::of(&self.job, &self.settings, ui) {
            ui.painter().rect_filled(rect, size::RADIUS, painter.background.0);
            let progress = vec![progress; painter.prepared.stack.members.len()];
            ui.push_id(key, |ui| painter.paint_large(ui, picture_area(rect, false), &progress, &[], None));
        } else if self.is_ready() {
            let ink = Palette::of(ui).subdued;
            ui.painter().label(rect.center(), Align2::CENTER_CENTER, "No morph", Type::Small, ink);
        } else {
            ui.ctx().request_repaint_after_secs(0.03);
        }
    }
}
