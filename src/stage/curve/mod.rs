//! The `curve` stage: the spring as plots, and on objects that move, scale, rotate, fade and change colour.

mod layout;
mod model;
mod objects;
mod plots;
mod settings;

use egui::{Rect, Ui};

use super::{Framing, Marker, Request, Scene, Stage, StageCache, TakeSlot};
use crate::document::Setup;
use crate::motion::Start;
use crate::runtime::Motion;
use crate::ui::Icon;
use layout::{Layout, ObjectLayout};
use model::Curve;

pub static STAGE: Stage = Stage {
    name: "curve",
    title: "Curve",
    summary: "Things that the spring moves, scales, turns and fades, over a curve that you can drag",
    icon: Icon::ChartSpline,
    build: |setup, pins, cache| Box::new(Curve::new(setup, pins, 0.0, cache)),
    settings_ui: |ui, preset, _| settings::settings_ui(ui, preset),
    take: Some(TakeSlot {
        get: |stages| stages.curve.take.as_ref(),
        get_mut: |stages| &mut stages.curve.take,
        script: |setup| model::scripted_take(&setup.motion.timing),
    }),
    has_room_for_two: false,
    pictures: None,
    exports: &[],
};

/// The position plot alone.
pub(super) fn tile(setup: Setup<'_>, pins: &[Motion], min_secs: f64, cache: &StageCache) -> Box<dyn Scene> {
    let mut curve = Curve::new(setup, pins, min_secs, cache);
    // The markers are timed from the first click, which a take that goes there and back would make misleading.
    curve.markers.clear();
    curve.is_tile = true;
    Box::new(curve)
}

impl Curve {
    fn layout(&self, rect: Rect, framing: Framing) -> Layout {
        if self.is_tile { Layout::of_position(rect) } else { Layout::new(rect, framing.has_details) }
    }
}

impl Scene for Curve {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        self.markers.clone()
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        self.channels(secs).into()
    }

    fn details(&self) -> Option<&'static str> {
        Some("Velocity and phase")
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        plots::interact(self, ui, &self.layout(rect, framing))
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        plots::paint(self, ui, &self.layout(rect, framing), secs);
    }

    fn subject_rect(&self, _: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        Some(self.layout(rect, framing).objects)
    }

    fn subject_aspect(&self, _: Framing) -> f32 {
        2.0
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        objects::interact(self, ui, &ObjectLayout::new(rect, framing.is_bare), secs).into_iter().collect()
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        objects::paint(self, ui, &ObjectLayout::new(rect, framing.is_bare), secs);
    }
}
