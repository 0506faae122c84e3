//! The `board` stage: every spring of the set at once, each on a component of its own.

mod components;
mod curves;
mod model;
mod settings;
mod tiles;

use egui::{Context, Rect, Ui};

use super::{Framing, Marker, Request, Scene, Stage, TakeSlot, take_bottom};
use crate::motion::Start;
use crate::ui::{Icon, Tone};
use model::Board;
pub(super) use model::colour;

pub static STAGE: Stage = Stage {
    name: "board",
    title: "Board",
    summary: "Every spring of the set at once, each on a component that you can touch",
    icon: Icon::LayoutGrid,
    build: |setup, _, cache| Box::new(Board::new(setup, cache)),
    settings_ui: settings::settings_ui,
    take: Some(TakeSlot {
        get: |stages| stages.board.take.as_ref(),
        get_mut: |stages| &mut stages.board.take,
        script: model::scripted_take,
    }),
    has_room_for_two: false,
    pictures: None,
    exports: &[],
};

impl Board {
    /// The tiles, and the card under them. Folded, that is only a bar, for a set that has several pages.
    fn parts(&self, rect: Rect, framing: Framing) -> (Rect, Option<Rect>) {
        let height = if framing.has_details {
            (0.28 * rect.height()).clamp(140.0, 240.0)
        } else if tiles::Grid::new(self, rect, framing).page_size < self.lanes.len() {
            curves::HEADER_HEIGHT
        } else {
            return (rect, None);
        };
        let [tiles, card] = take_bottom(rect, height);
        (tiles, Some(card))
    }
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

    fn details(&self) -> Option<&'static str> {
        Some("Curves")
    }

    fn caption(&self, _: &Context) -> Option<(Tone, String)> {
        Some(match curves::headline(self) {
            Some(line) => (Tone::Warning, line),
            None => (Tone::Info, "Click or flick a component to tune its spring.".to_owned()),
        })
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        let (room, card) = self.parts(rect, framing);
        let grid = tiles::Grid::new(self, room, framing);
        let mut requests = card.map(|card| curves::interact(self, ui, card, &grid, framing)).unwrap_or_default();
        requests.extend(grid.spare.and_then(|spare| settings::starters_ui(ui, spare)));
        requests
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        if let Some(card) = self.parts(rect, framing).1.filter(|_| framing.has_details) {
            curves::paint(self, ui, card, secs);
        }
    }

    fn subject_rect(&self, _: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        Some(self.parts(rect, framing).0)
    }

    fn subject_aspect(&self, _: Framing) -> f32 {
        1.4
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        tiles::interact(self, ui, rect, framing)
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        tiles::paint(self, ui, rect, secs, framing);
    }
}
