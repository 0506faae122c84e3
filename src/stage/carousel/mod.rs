//! The `carousel` stage: one take on a list, as each platform plays it.

mod diagnosis;
mod fields;
mod graphs;
mod layout;
mod libraries;
mod model;
mod phone;
mod ruler;
mod settings;
mod toolbar;
mod touch;

use egui::{Align, Context, Layout, Rect, Ui};

use super::{Framing, Marker, Request, Scene, Stage, StageExport, TakeSlot, images};
use crate::document::Setup;
use crate::export::carousel::{css, embla, react_native};
use crate::motion::Start;
use crate::ui::{Icon, Palette, Tone, card, region, segmented};
use crate::warning::Warning;
use layout::{Cards, Detail};
use model::Carousel;

pub(super) use model::swipe;

pub static STAGE: Stage = Stage {
    name: "carousel",
    title: "Carousel",
    summary: "One fling on a snapping list, with your spring beside iOS, Android or Windows",
    icon: Icon::GalleryHorizontal,
    build: |setup, _, _| Box::new(Carousel::new(setup, false)),
    settings_ui: |ui, preset, _| settings::settings_ui(ui, preset),
    take: Some(TakeSlot {
        get: |stages| stages.carousel().take.as_ref(),
        get_mut: |stages| &mut stages.carousel_mut().take,
        script: |setup| model::scripted_take(setup.stages.carousel()),
    }),
    has_room_for_two: true,
    pictures: None,
    exports: &[
        StageExport {
            title: "React Native props",
            noun: "React Native props",
            extension: "jsx",
            write: |setup, _| Some(Ok(react_native(setup.stages.carousel()))),
        },
        StageExport {
            title: "CSS scroll-snap",
            noun: "scroll-snap CSS",
            extension: "css",
            write: |setup, _| Some(Ok(css(setup.stages.carousel()))),
        },
        StageExport {
            title: "Embla",
            noun: "Embla component",
            extension: "jsx",
            write: |setup, _| Some(Ok(embla(setup.stages.carousel()))),
        },
    ],
};

/// Embla's place among the stage's exports.
pub const EMBLA_EXPORT: usize = 2;

/// The spring's phone alone.
pub(super) fn tile(setup: Setup<'_>) -> Box<dyn Scene> {
    Box::new(Carousel::new(setup, true))
}

impl Scene for Carousel {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        self.first().flings.iter().take(8).map(|fling| Marker { secs: fling.secs, label: "Released" }).collect()
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        self.places(secs)
    }

    fn is_ready(&self, ctx: &Context) -> bool {
        !images::load(ctx, &self.settings.images).is_loading
    }

    fn warnings(&self, ctx: &Context) -> Vec<Warning> {
        images::load(ctx, &self.settings.images).warnings()
    }

    fn details(&self) -> Option<&'static str> {
        Some("Ruler and diagnosis")
    }

    fn caption(&self, ctx: &Context) -> Option<(Tone, String)> {
        if let Some(error) = images::load(ctx, &self.settings.images).errors.pop() {
            return Some((Tone::Error, error));
        }
        let mut faults = self.findings.iter().filter(|finding| !finding.is_caveat());
        Some(match (faults.next(), faults.count()) {
            (None, _) => (Tone::Info, "Flick a phone, drop pictures, or paste a list's props.".to_owned()),
            (Some(only), 0) => (Tone::Warning, only.warning.message.clone()),
            (Some(_), others) => (Tone::Warning, format!("{} things are wrong with these props.", others + 1)),
        })
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        let (cards, palette) = (Cards::new(ui, rect, self, framing), Palette::of(ui));
        card(ui.painter(), cards.toolbar, "", palette);
        let mut requests = toolbar::toolbar_ui(ui, cards.toolbar.shrink(6.0), self, secs);
        requests.extend(cards.ruler.and_then(|card| ruler::Ruler::new(ui, card, self, secs).interact(ui)));
        for (detail, rect) in cards.details {
            let title = if cards.tabs.is_some() {
                ""
            } else {
                ["Diagnosis", "Offset", "Release speed to item"][detail as usize]
            };
            card(ui.painter(), rect, title, palette);
            match detail {
                Detail::Diagnosis => requests.extend(diagnosis::diagnosis_ui(
                    ui,
                    rect,
                    self,
                    cards.tabs.is_some() && rect.width() < 400.0,
                )),
                Detail::Offset => requests.extend(graphs::scrub(ui, rect, self)),
                Detail::Speeds => {}
            }
        }
        if let Some(tabs) = cards.tabs {
            let options = [
                (Detail::Diagnosis, "Diagnosis", "What is wrong with the props"),
                (Detail::Offset, "Offset", "The offset over time, and its scroll events"),
                (Detail::Speeds, "Speeds", "The item that each release speed lands on"),
            ];
            let mut chosen = Detail::chosen(ui);
            if region(ui, tabs, Layout::left_to_right(Align::Center), |ui| {
                segmented(ui, tabs.width(), &mut chosen, &options)
            }) {
                chosen.choose(ui);
                ui.ctx().request_discard("another detail was chosen");
            }
        }
        requests
    }

    fn subject_rect(&self, ui: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        Some(Cards::new(ui, rect, self, framing).phones)
    }

    fn subject_aspect(&self, framing: Framing) -> f32 {
        let [width, height] = self.settings.screen();
        (width / height) as f32 * if framing.is_paired { 1.0 } else { self.phones.len() as f32 }
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        touch::interact(ui, rect, self, secs, framing).into_iter().collect()
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        card(ui.painter(), rect, if self.is_tile && !framing.is_bare { "Carousel" } else { "" }, Palette::of(ui));
        phone::paint(ui, rect, self, secs, framing);
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        let cards = Cards::new(ui, rect, self, framing);
        if let Some(card) = cards.ruler {
            ruler::Ruler::new(ui, card, self, secs).paint(ui);
        }
        for (detail, rect) in cards.details {
            match detail {
                Detail::Diagnosis => {}
                Detail::Offset => graphs::paint_offsets(ui, rect, self, secs),
                Detail::Speeds => graphs::paint_speeds(ui, rect, self, secs),
            }
        }
    }
}
