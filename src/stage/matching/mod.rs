//! The `match` stage: a recording or a curve, with the current spring laid over it.

mod footage;
mod model;
mod moves;
mod plots;
mod recording;
mod settings;
mod trim;
mod verdict;

use egui::{Align, Align2, Context, Layout, Rect, Ui, vec2};

use self::model::Match;
use super::{Framing, Marker, Request, Scene, Stage, columns, rows, take_bottom, take_top};
use crate::motion::Start;
use crate::ui::{Button, Icon, Paint, Palette, Type, card, hint, region, size};
use crate::warning::{Code, Warning};

pub use self::model::{fitted, loaded_recording, remember_recording};
pub use self::recording::Recording;

pub static STAGE: Stage = Stage {
    name: "match",
    title: "Match",
    summary: "Find the spring in a screen recording, a GIF, a table or an easing",
    icon: Icon::ScanSearch,
    build: |setup, _, cache| Box::new(Match::new(setup, cache)),
    settings_ui: settings::settings_ui,
    take: None,
    has_room_for_two: false,
    pictures: None,
    exports: &[],
};

/// Where each part of the stage goes.
struct Cards {
    subject: Rect,
    trim: Option<Rect>,
    curve: Option<Rect>,
    residual: Option<Rect>,
    verdict: Rect,
}

impl Match {
    fn cards(&self, ui: &Ui, rect: Rect, has_details: bool) -> Cards {
        const RESIDUAL_HEIGHT: f32 = 112.0;
        const LANE_HEIGHT: f32 = 104.0;
        let with_verdict = |rect: Rect| take_bottom(rect, verdict::height(self, ui, rect.width(), has_details));
        // With no recording, the points under the curve are what there is to see.
        let Some(aspect) = self.aspect() else {
            let [subject, rest] = take_top(rect, LANE_HEIGHT.min(0.16 * rect.height()));
            let [plots, verdict] = with_verdict(rest);
            if !has_details {
                return Cards { subject, trim: None, curve: Some(plots), residual: None, verdict };
            }
            let [curve, residual] =
                if plots.height() < 300.0 { columns(plots, [0.62, 0.38]) } else { take_bottom(plots, RESIDUAL_HEIGHT) };
            return Cards { subject, trim: None, curve: Some(curve), residual: Some(residual), verdict };
        };
        let [above, trim] = take_bottom(rect, trim::HEIGHT + if moves::has_row(self) { moves::HEIGHT } else { 0.0 });
        if !has_details {
            let [subject, verdict] = with_verdict(above);
            return Cards { subject, trim: Some(trim), curve: None, residual: None, verdict };
        }
        let (subject, [curve, residual], verdict) = if aspect < 1.0 {
            let share = (aspect * above.height() / above.width()).clamp(0.3, 0.42);
            let [subject, side] = columns(above, [share, 1.0 - share]);
            let [plots, verdict] = with_verdict(side);
            (subject, take_bottom(plots, RESIDUAL_HEIGHT.min(0.42 * plots.height())), verdict)
        } else {
            let [upper, plots] = rows(above, [0.54, 0.46]);
            let [subject, verdict] = columns(upper, [0.58, 0.42]);
            (subject, columns(plots, [0.58, 0.42]), verdict)
        };
        Cards { subject, trim: Some(trim), curve: Some(curve), residual: Some(residual), verdict }
    }
}

fn empty_state_ui(ui: &mut Ui, rect: Rect, has_buttons: bool) -> Option<Request> {
    let (palette, centre) = (Palette::of(ui), rect.center() - vec2(0.0, 70.0));
    card(ui.painter(), rect, "", palette);
    ui.painter().circle_filled(centre, 30.0, palette.accent.gamma_multiply(0.14));
    ui.painter().icon(centre, STAGE.icon, 26.0, palette.accent);
    ui.painter().label(
        centre + vec2(0.0, 56.0),
        Align2::CENTER_CENTER,
        "Drop a motion that you admire",
        Type::Bold(16.0),
        palette.strong,
    );
    let words = Rect::from_center_size(centre + vec2(0.0, 98.0), vec2((rect.width() - 48.0).clamp(1.0, 330.0), 44.0));
    region(ui, words, Layout::top_down(Align::Center), |ui| {
        hint(
            ui,
            "A screen recording or a GIF, a table of time and value, or After Effects keyframes. You get the spring that plays it.",
        );
    });
    let [left, right] = columns(Rect::from_center_size(centre + vec2(-4.0, 136.0), vec2(240.0, size::ROW)), [0.5; 2]);
    let is_opening = has_buttons
        && region(ui, left, Layout::right_to_left(Align::Center), |ui| {
            Button::new("Choose a file…").primary().show(ui).clicked()
        });
    let is_pasted = has_buttons
        && region(ui, right, Layout::left_to_right(Align::Center), |ui| {
            Button::new("Paste a table").show(ui).clicked()
        });
    (is_opening || is_pasted).then_some(Request::Import { is_pasted })
}

impl Scene for Match {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        let secs = self.start_secs - self.origin_secs;
        if self.fit().is_some() && secs >= 0.0 { vec![Marker { secs, label: "Starts" }] } else { Vec::new() }
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        if self.fit().is_none() {
            return Vec::new();
        }
        vec![Start { value: self.progress(self.reference_secs(secs)), velocity: 0.0, target: 1.0 }]
    }

    fn is_ready(&self, _: &Context) -> bool {
        !self.is_loading()
    }

    fn warnings(&self, _: &egui::Context) -> Vec<Warning> {
        self.clip_fault().map(|fault| Warning::new(Code::NotDrawn, fault)).into_iter().collect()
    }

    fn details(&self) -> Option<&'static str> {
        (!self.is_empty()).then_some("Graphs and facts")
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        if self.is_empty() {
            return empty_state_ui(ui, rect, true).into_iter().collect();
        }
        let cards = self.cards(ui, rect, framing.has_details);
        let mut requests = Vec::new();
        if let Some(curve) = cards.curve {
            requests.extend(plots::curve_ui(self, ui, curve));
        }
        requests.extend(cards.residual.and_then(|residual| plots::residual_ui(self, ui, residual)));
        requests.extend(verdict::show(self, ui, cards.verdict, framing.has_details));
        if let Some(bar) = cards.trim {
            card(ui.painter(), bar, "", Palette::of(ui));
            if moves::has_row(self) {
                requests.extend(moves::interact(self, ui, bar));
            }
            requests.extend(trim::interact(self, ui, bar));
        }
        requests
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        if !self.is_empty() {
            let cards = self.cards(ui, rect, framing.has_details);
            if let Some(card) = cards.curve {
                plots::paint_curve(self, ui, card, secs);
            }
            if let Some(card) = cards.residual {
                plots::paint_residual(self, ui, card, secs);
            }
            if let Some(card) = cards.trim {
                trim::paint(self, ui, card, secs);
                if moves::has_row(self) {
                    moves::paint(self, ui, card);
                }
            }
        }
    }

    fn subject_rect(&self, ui: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        (!self.is_empty()).then(|| self.cards(ui, rect, framing.has_details).subject)
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        footage::interact(self, ui, rect, framing)
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        if self.is_empty() {
            empty_state_ui(ui, rect, false);
        } else {
            footage::paint(self, ui, rect, trim::held_secs(ui), secs, framing);
        }
    }
}
