//! The `carousel` stage: one take on a list, as each platform plays it.

mod diagnosis;
mod fields;
mod graphs;
mod images;
mod libraries;
mod model;
mod phone;
mod ruler;
mod settings;
mod toolbar;
mod touch;

use egui::{Align, Context, Id, Layout, Rect, Ui, vec2};

use super::{Framing, Marker, Request, Scene, Stage, StageExport, TakeSlot, columns, rows};
use crate::document::Setup;
use crate::export::carousel::{css, embla, react_native};
use crate::motion::Start;
use crate::ui::{Icon, Palette, card, region, segmented, size};
use crate::warning::{Code, Warning};
use model::Carousel;

pub(super) use model::swipe;

pub static STAGE: Stage = Stage {
    name: "carousel",
    title: "Carousel",
    summary: "One fling on a snapping list, as iOS, Android, Windows and your spring play it",
    group: super::Group::Core,
    icon: Icon::GalleryHorizontal,
    build: |setup, _, _| Box::new(Carousel::new(setup, false)),
    settings_ui: |ui, preset, _| settings::settings_ui(ui, preset),
    take: Some(TakeSlot {
        get: |stages| stages.carousel().take.as_ref(),
        get_mut: |stages| &mut stages.carousel_mut().take,
        script: |setup| model::scripted_take(setup.stages.carousel()),
    }),
    has_room_for_two: false,
    exports: &[
        StageExport {
            title: "React Native props",
            extension: "jsx",
            write: |setup, _| Some(Ok(react_native(setup.stages.carousel()))),
        },
        StageExport {
            title: "CSS scroll-snap",
            extension: "css",
            write: |setup, _| Some(Ok(css(setup.stages.carousel()))),
        },
        StageExport { title: "Embla", extension: "jsx", write: |setup, _| Some(Ok(embla(setup.stages.carousel()))) },
    ],
};

/// Embla's place among the stage's exports.
pub const EMBLA_EXPORT: usize = 2;

/// The spring's phone alone.
pub(super) fn tile(setup: Setup<'_>) -> Box<dyn Scene> {
    Box::new(Carousel::new(setup, true))
}

/// One of the cards of analysis that go with the phones.
#[derive(Clone, Copy, Default, PartialEq)]
enum Detail {
    #[default]
    Diagnosis,
    Offset,
    Speeds,
}

/// Where each part of the stage goes.
struct Cards {
    /// The cards behind the toolbar and the phones.
    devices: Vec<Rect>,
    toolbar: Rect,
    phones: Rect,
    ruler: Rect,
    /// Where there is no room for every detail, one is shown under tabs.
    tabs: Option<Rect>,
    details: Vec<(Detail, Rect)>,
}

impl Cards {
    fn new(ui: &Ui, rect: Rect, carousel: &Carousel) -> Self {
        let is_tight = rect.height() < 750.0 || rect.width() < 640.0;
        let count = carousel.phones.len() as f32;
        let ruler_height = 49.0 + (count + 1.0) * if is_tight { 13.0 } else { 15.8 };
        let share = |height: f32| height / (rect.height() - 20.0).max(300.0);
        let toolbar_in =
            |card: Rect| Rect::from_min_size(card.min + vec2(6.0, 6.0), vec2(card.width() - 12.0, size::ROW));
        let tabs_in = |card: Rect| {
            Rect::from_min_size(card.min + vec2(6.0, 5.0), vec2((card.width() - 40.0).clamp(120.0, 228.0), size::ROW))
        };
        let [width, height] = carousel.settings.screen();
        // Upright phones grow only by being taller, so one or two stand beside the details and not above them.
        if count <= 2.0 && width < height {
            let [bar, ruler] = [size::ROW + 12.0, ruler_height].map(share);
            let [bar, middle, ruler] = rows(rect, [bar, 1.0 - bar - ruler, ruler]);
            let wanted = count * ((middle.height() - 48.0) * (width / height) as f32 + 24.0) + 12.0;
            let phones_share = (wanted.max(150.0).min(middle.width() - if count > 1.0 { 246.0 } else { 290.0 })
                / middle.width())
            .clamp(0.2, 0.8);
            let [phones, side] = columns(middle, [phones_share, 1.0 - phones_share]);
            let (tabs, details) = if is_tight || side.width() < 380.0 {
                (Some(tabs_in(side)), vec![(Self::chosen(ui), side)])
            } else {
                let speeds = (62.0 + 24.0 * count) / side.height();
                let parts = rows(side, [0.6 * (1.0 - speeds), 0.4 * (1.0 - speeds), speeds]);
                (None, [Detail::Diagnosis, Detail::Offset, Detail::Speeds].into_iter().zip(parts).collect())
            };
            return Self { devices: vec![bar, phones], toolbar: toolbar_in(bar), phones, ruler, tabs, details };
        }
        let ruler_share = share(ruler_height);
        let devices_share = (1.0 - ruler_share) * 0.6;
        let [devices, ruler, lower] = rows(rect, [devices_share, ruler_share, 1.0 - devices_share - ruler_share]);
        let (tabs, details) = if is_tight {
            (Some(tabs_in(lower)), vec![(Self::chosen(ui), lower)])
        } else {
            let [graphs, diagnosis] = columns(lower, [0.54, 0.46]);
            let [offset, speeds] = rows(graphs, [0.55, 0.45]);
            (None, vec![(Detail::Diagnosis, diagnosis), (Detail::Offset, offset), (Detail::Speeds, speeds)])
        };
        let toolbar = toolbar_in(devices);
        Self { devices: vec![devices], toolbar, phones: devices.with_min_y(toolbar.bottom()), ruler, tabs, details }
    }

    fn chosen(ui: &Ui) -> Detail {
        ui.data(|data| data.get_temp(Id::unique("carousel detail"))).unwrap_or_default()
    }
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
        !images::textures(ctx, &self.settings.images).is_loading
    }

    fn warnings(&self, ctx: &Context) -> Vec<Warning> {
        let faults = images::textures(ctx, &self.settings.images).errors.into_iter();
        faults.map(|fault| Warning::new(Code::NotDrawn, format!("{fault} The cards are drawn without it."))).collect()
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) -> Vec<Request> {
        let (cards, palette) = (Cards::new(ui, rect, self), Palette::of(ui));
        for rect in cards.devices {
            card(ui.painter(), rect, "", palette);
        }
        let mut requests = toolbar::toolbar_ui(ui, cards.toolbar, self, secs);
        requests.extend(touch::interact(ui, cards.phones, self, secs, Framing::default()));
        requests.extend(ruler::Ruler::new(ui, cards.ruler, self, secs).interact(ui));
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
            let mut chosen = Cards::chosen(ui);
            if region(ui, tabs, Layout::left_to_right(Align::Center), |ui| {
                segmented(ui, tabs.width(), &mut chosen, &options)
            }) {
                ui.data_mut(|data| data.insert_temp(Id::unique("carousel detail"), chosen));
                ui.ctx().request_discard("another detail was chosen");
            }
        }
        requests
    }

    fn subject_aspect(&self) -> f32 {
        let [width, height] = self.settings.screen();
        (width / height) as f32
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        touch::interact(ui, rect, self, secs, framing).into_iter().collect()
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        card(ui.painter(), rect, if framing.is_bare { "" } else { "Carousel" }, Palette::of(ui));
        phone::paint(ui, rect, self, secs, framing);
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) {
        let cards = Cards::new(ui, rect, self);
        phone::paint(ui, cards.phones, self, secs, Framing::default());
        ruler::Ruler::new(ui, cards.ruler, self, secs).paint(ui);
        for (detail, rect) in cards.details {
            match detail {
                Detail::Diagnosis => {}
                Detail::Offset => graphs::paint_offsets(ui, rect, self, secs),
                Detail::Speeds => graphs::paint_speeds(ui, rect, self, secs),
            }
        }
    }
}
