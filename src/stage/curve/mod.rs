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
use layout::Layout;
use model::Curve;

pub static STAGE: Stage = Stage {
    name: "curve",
    title: "Curve",
    summary: "Position, velocity and phase plots, beside objects that the spring moves",
    group: super::Group::Core,
    icon: Icon::ChartSpline,
    build: |setup, pins, cache| Box::new(Curve::new(setup, pins, 0.0, cache)),
    settings_ui: |ui, preset, _| settings::settings_ui(ui, preset),
    take: Some(TakeSlot {
        get: |stages| stages.curve.take.as_ref(),
        get_mut: |stages| &mut stages.curve.take,
        script: |setup| model::scripted_take(&setup.motion.timing),
    }),
    has_room_for_two: false,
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

    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) -> Vec<Request> {
        let layout = Layout::new(rect, self.is_tile);
        let mut requests = plots::interact(self, ui, &layout);
        if !self.is_tile {
            requests.extend(objects::interact(self, ui, &layout, secs));
        }
        requests
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) {
        let layout = Layout::new(rect, self.is_tile);
        if !self.is_tile {
            objects::paint(self, ui, &layout, secs);
        }
        plots::paint(self, ui, &layout, secs);
    }

    fn subject_aspect(&self) -> f32 {
        2.0
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) -> Vec<Request> {
        objects::interact(self, ui, &Layout::of_objects(rect), secs).into_iter().collect()
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) {
        objects::paint(self, ui, &Layout::of_objects(rect), secs);
    }
}
