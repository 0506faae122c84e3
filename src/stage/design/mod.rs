//! The `design` stage: the designer's own frames, with a spring for each layer.

mod exports;
mod frames;
mod input;
mod lanes;
mod loading;
mod model;
mod pairs;
mod rules;
mod selection;
mod toolbar;
mod tree;
mod view;

use egui::{Context, Rect, Ui};

use super::{Framing, Marker, Request, Scene, Stage, TakeSlot, columns, rows};
use crate::motion::Start;
use crate::ui::{Icon, Palette, card, size};
use crate::warning::Warning;
use model::DesignScene;
use selection::{Mode, Selection};

pub static STAGE: Stage = Stage {
    name: "design",
    title: "Design",
    summary: "Your own frames, with a spring for each layer",
    icon: Icon::Frame,
    build: |setup, _, cache| Box::new(DesignScene::new(setup, cache)),
    settings_ui: |ui, preset, cache| {
        let of_rules = rules::settings_ui(ui, preset, cache);
        ui.add_space(size::GAP);
        frames::settings_ui(ui, &mut preset.stages.design).or(of_rules)
    },
    take: Some(TakeSlot {
        get: |stages| stages.design.take.as_ref(),
        get_mut: |stages| &mut stages.design.take,
        script: model::scripted_take,
    }),
    has_room_for_two: true,
    pictures: None,
    exports: &exports::ALL,
};

const MIN_LANES_WIDTH: f32 = 300.0;

struct Layout {
    card: Rect,
    toolbar: Rect,
    subject: Rect,
    footer: Rect,
    /// While pairs are mended, the pictures need all the room.
    lanes: Option<Rect>,
}

impl DesignScene {
    /// The lanes go under the picture, unless it is alone and is shown larger with them beside it.
    fn layout(&self, ui: &Ui, rect: Rect, framing: Framing) -> Layout {
        let aspect = self.subject_aspect(framing);
        let inside = |card: Rect, lanes| {
            let (toolbar, below) = card.shrink(size::GAP).split_top_bottom_at_y(card.top() + size::GAP + size::ROW);
            let (subject, footer) = below.split_top_bottom_at_y(below.bottom() - size::ROW + 4.0);
            Layout { card, toolbar, subject: subject.shrink(4.0).with_min_y(subject.top() + size::GAP), footer, lanes }
        };
        if !framing.has_details || self.details().is_none() || Selection::of(ui).mode == Mode::Pair {
            return inside(rect, None);
        }
        let share = (0.34 * rect.height()).clamp(150.0, 280.0) / rect.height().max(300.0);
        let [above, under] = rows(rect, [1.0 - share, share]);
        let share = (1.1 * aspect * rect.height() / rect.width()).max(0.58).min(1.0 - MIN_LANES_WIDTH / rect.width());
        let [left, right] = columns(rect, [share, 1.0 - share]);
        let (stacked, beside) = (inside(above, Some(under)), inside(left, Some(right)));
        let height = |layout: &Layout| (layout.subject.width() / aspect).min(layout.subject.height());
        let is_beside = !framing.is_paired && left.width() > 270.0 && height(&beside) > 1.1 * height(&stacked);
        if is_beside { beside } else { stacked }
    }
}

impl Scene for DesignScene {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        let marker = |leg: &crate::sim::design::Leg| Marker {
            secs: leg.secs,
            label: if leg.is_release { "Let go" } else { "Clicked" },
        };
        self.staged.iter().flat_map(|staged| &staged.play.legs).map(marker).take(16).collect()
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        let Some(staged) = &self.staged else { return Vec::new() };
        let starts = staged.play.starts(staged.shown_secs(secs));
        if secs.is_infinite() { starts.iter().map(|start| Start::still(start.target)).collect() } else { starts }
    }

    fn is_ready(&self, _: &Context) -> bool {
        self.loading.outcome().is_some()
    }

    fn is_outdated(&self) -> bool {
        self.is_waiting && self.loading.outcome().is_some()
    }

    fn warnings(&self, _: &Context) -> Vec<Warning> {
        self.warnings.to_vec()
    }

    fn failure(&self) -> Option<String> {
        self.error()
    }

    fn details(&self) -> Option<&'static str> {
        self.staged.as_ref().filter(|staged| staged.rig.frames.len() > 1).map(|_| "Layers and timing")
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        let layout = self.layout(ui, rect, framing);
        card(ui.painter(), layout.card, "", Palette::of(ui));
        let mut requests = Vec::new();
        if let Some(staged) = &self.staged {
            requests.extend(toolbar::toolbar_ui(self, staged, ui, layout.toolbar, secs));
            requests.extend(toolbar::footer_ui(self, staged, ui, layout.footer));
            if Selection::is_newly_of_a_layer(ui) {
                requests.push(Request::ShowSettings);
            }
            requests.extend(layout.lanes.into_iter().flat_map(|rect| lanes::lanes_ui(self, staged, ui, rect, secs)));
        }
        requests
    }

    fn paint(&self, _: &mut Ui, _: Rect, _: f64, _: Framing) {}

    fn subject_rect(&self, ui: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        Some(self.layout(ui, rect, framing).subject)
    }

    fn subject_aspect(&self, _: Framing) -> f32 {
        self.staged.as_ref().map_or(1.0, |staged| staged.rig.design.size.aspect_ratio_width() as f32)
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        match &self.staged {
            Some(staged) if Selection::mode_in(ui, framing) == Mode::Pair => {
                pairs::interact(staged, ui, rect).into_iter().collect()
            }
            Some(staged) => input::interact(staged, ui, rect, secs, framing).into_iter().collect(),
            None => view::problem_ui(self, ui, rect).into_iter().collect(),
        }
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        if self.is_waiting {
            ui.ctx().request_repaint_after_secs(0.02);
        }
        match &self.staged {
            Some(staged) if Selection::mode_in(ui, framing) == Mode::Pair => pairs::paint(staged, ui, rect),
            Some(staged) => view::paint(staged, ui, rect, secs, framing),
            None => {}
        }
    }
}
