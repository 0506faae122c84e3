//! The `carousel` stage: one take on a list, as each platform plays it.

mod diagnosis;
mod graphs;
mod images;
mod model;
mod phone;
mod ruler;
mod settings;
mod toolbar;
mod touch;

use egui::{Align, Context, Id, Layout, Rect, Ui, vec2};

pub use images::{check_image, is_image};
pub(super) use model::swipe;

use super::{Framing, Marker, Request, Scene, Stage, StageExport, TakeSlot, columns, rows};
use crate::export::carousel::{css, react_native};
use crate::motion::Start;
use crate::preset::Preset;
use crate::ui::{Icon, Palette, card, region, segmented, size};
use model::Carousel;

pub static STAGE: Stage = Stage {
    name: "carousel",
    title: "Carousel",
    summary: "One fling on a snapping list, as iOS, Android, Windows and your spring play it",
    group: super::Group::Core,
    icon: Icon::GalleryHorizontal,
    build: |preset, _, _| Box::new(Carousel::new(preset, false)),
    settings_ui: |ui, preset, _| settings::settings_ui(ui, preset),
    take: Some(TakeSlot {
        get: |preset| preset.stages.carousel().take.as_ref(),
        get_mut: |preset| &mut preset.stages.carousel_mut().take,
        script: |preset| model::scripted_take(preset.stages.carousel()),
    }),
    has_room_for_two: false,
    exports: &[
        StageExport {
            title: "React Native props",
            extension: "jsx",
            write: |preset, _| Some(Ok(react_native(preset.stages.carousel()))),
        },
        StageExport {
            title: "CSS scroll-snap",
            extension: "css",
            write: |preset, _| Some(Ok(css(preset.stages.carousel()))),
        },
    ],
};

/// The spring's phone alone.
pub(super) fn tile(preset: &Preset) -> Box<dyn Scene> {
    Box::new(Carousel::new(preset, true))
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Detail {
    #[default]
    Diagnosis,
    Offset,
    Speeds,
}

struct Cards {
    /// Holds the toolbar and the phones.
    devices: Rect,
    toolbar: Rect,
    phones: Rect,
    ruler: Rect,
    /// Where there is no room for every detail, one is shown under tabs.
    tabs: Option<Rect>,
    details: Vec<(Detail, Rect)>,
}

impl Cards {
    fn new(ui: &Ui, rect: Rect) -> Self {
        let is_tight = rect.height() < 750.0 || rect.width() < 640.0;
        let ruler_share = if is_tight { 114.0 } else { 128.0 } / (rect.height() - 20.0).max(300.0);
        let devices_share = (1.0 - ruler_share) * 0.6;
        let [devices, ruler, lower] = rows(rect, [devices_share, ruler_share, 1.0 - devices_share - ruler_share]);
        let toolbar = Rect::from_min_size(devices.min + vec2(6.0, 6.0), vec2(devices.width() - 12.0, size::ROW));
        let phones = devices.with_min_y(toolbar.bottom());
        if is_tight {
            let tabs = Rect::from_min_size(lower.min + vec2(6.0, 5.0), vec2(228.0, size::ROW));
            return Self {
                devices,
                toolbar,
                phones,
                ruler,
                tabs: Some(tabs),
                details: vec![(Self::chosen(ui), lower)],
            };
        }
        let [graphs, diagnosis] = columns(lower, [0.54, 0.46]);
        let [offset, speeds] = rows(graphs, [0.55, 0.45]);
        let details = vec![(Detail::Diagnosis, diagnosis), (Detail::Offset, offset), (Detail::Speeds, speeds)];
        Self { devices, toolbar, phones, ruler, tabs: None, details }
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
        self.runs[0].flings.iter().take(8).map(|fling| Marker { secs: fling.secs, label: "Released" }).collect()
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        self.places(secs)
    }

    fn is_ready(&self, ctx: &Context) -> bool {
        images::textures(ctx, &self.settings.images).iter().all(Option::is_some)
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) -> Vec<Request> {
        let (cards, palette) = (Cards::new(ui, rect), Palette::of(ui));
        card(ui.painter(), cards.devices, "", palette);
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
                Detail::Diagnosis => requests.extend(diagnosis::diagnosis_ui(ui, rect, self)),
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
        let cards = Cards::new(ui, rect);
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
