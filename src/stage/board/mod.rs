//! The `board` stage: every spring of the set at once, each on a component of its own.

mod components;
mod curves;
mod model;
mod settings;
mod tiles;

use egui::{Context, Rect, Ui};

use super::{Framing, Group, Marker, Request, Scene, Stage, TakeSlot, rows};
use crate::motion::Start;
use crate::ui::Icon;
use model::Board;
pub(super) use model::colour;

pub static STAGE: Stage = Stage {
    name: "board",
    title: "Board",
    summary: "Every spring of the set at once, each on a component that you can touch",
    group: Group::Core,
    icon: Icon::LayoutGrid,
    build: |setup, _, cache| Box::new(Board::new(setup, cache)),
    settings_ui: settings::settings_ui,
    take: Some(TakeSlot {
        get: |stages| stages.board.take.as_ref(),
        get_mut: |stages| &mut stages.board.take,
        script: model::scripted_take,
    }),
    has_room_for_two: false,
    exports: &[],
};

/// The tiles, and the curves under them.
fn parts(rect: Rect) -> [Rect; 2] {
    let curves = (0.28 * rect.height()).clamp(140.0, 240.0) / rect.height().max(280.0);
    rows(rect, [1.0 - curves, curves])
}

impl Scene for Board {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        self.markers.clone()
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        self.lanes.iter().map(|lane| self.pose_of(lane, secs)).collect()
    }

    fn is_ready(&self, _: &Context) -> bool {
        self.morph.as_ref().is_none_or(super::morph::Picture::is_ready)
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        let [room, card] = parts(rect);
        let grid = tiles::Grid::new(self, room, framing);
        let mut requests = curves::interact(self, ui, card, &grid);
        requests.extend(grid.spare.and_then(|spare| settings::starters_ui(ui, spare)));
        requests
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) {
        curves::paint(self, ui, parts(rect)[1], secs);
    }

    fn subject_rect(&self, _: &Ui, rect: Rect, _: Framing) -> Option<Rect> {
        Some(parts(rect)[0])
    }

    fn subject_aspect(&self) -> f32 {
        1.4
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        tiles::interact(self, ui, rect, framing)
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        tiles::paint(self, ui, rect, secs, framing);
    }
}
