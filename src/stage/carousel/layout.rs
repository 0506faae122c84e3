//! Where the carousel stage's cards go.

use egui::{Id, Rect, Ui, vec2};

use super::model::Carousel;
use crate::stage::{Framing, columns, rows, take_bottom, take_top};
use crate::ui::size;

/// One of the cards of analysis that go with the phones.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Detail {
    #[default]
    Diagnosis,
    Offset,
    Speeds,
}

impl Detail {
    /// The one that is shown where there is no room for all.
    pub fn chosen(ui: &Ui) -> Self {
        ui.data(|data| data.get_temp(Id::unique("carousel detail"))).unwrap_or_default()
    }

    pub fn choose(self, ui: &Ui) {
        ui.data_mut(|data| data.insert_temp(Id::unique("carousel detail"), self));
    }
}

pub struct Cards {
    pub toolbar: Rect,
    pub phones: Rect,
    pub ruler: Option<Rect>,
    /// Over the one detail that there is room for.
    pub tabs: Option<Rect>,
    pub details: Vec<(Detail, Rect)>,
}

impl Cards {
    pub fn new(ui: &Ui, rect: Rect, carousel: &Carousel, framing: Framing) -> Self {
        let [toolbar, below] = take_top(rect, size::TOOLBAR);
        if !framing.has_details {
            return Self { toolbar, phones: below, ruler: None, tabs: None, details: Vec::new() };
        }
        let is_tight = rect.height() < 720.0 || rect.width() < 640.0;
        let lanes = carousel.platforms.len() as f32;
        let [above, ruler] = take_bottom(below, 49.0 + (lanes + 1.0) * if is_tight { 13.0 } else { 15.8 });
        let ([width, height], count) = (carousel.settings.screen(), carousel.phones.len() as f32);
        // Upright phones grow only by being taller, so one or two stand beside the details and not above them.
        let is_beside = count <= 2.0 && width < height && !framing.is_paired;
        let [phones, room] = if is_beside {
            let wanted = count * ((above.height() - 48.0) * (width / height) as f32 + 24.0) + 12.0;
            let share = (wanted.max(150.0).min(above.width() - 262.0) / above.width()).clamp(0.2, 0.8);
            columns(above, [share, 1.0 - share])
        } else {
            rows(above, [0.58, 0.42])
        };
        let mut cards = Self { toolbar, phones, ruler: Some(ruler), tabs: None, details: Vec::new() };
        if is_tight || room.width() < 380.0 {
            let width = (room.width() - 40.0).clamp(120.0, 228.0);
            cards.tabs = Some(Rect::from_min_size(room.min + vec2(6.0, 5.0), vec2(width, size::ROW)));
            cards.details = vec![(Detail::chosen(ui), room)];
            return cards;
        }
        let parts = if is_beside {
            let speeds = (62.0 + 24.0 * lanes) / room.height();
            rows(room, [0.6 * (1.0 - speeds), 0.4 * (1.0 - speeds), speeds])
        } else {
            let [graphs, diagnosis] = columns(room, [0.54, 0.46]);
            let [offset, speeds] = rows(graphs, [0.53, 0.47]);
            [diagnosis, offset, speeds]
        };
        cards.details = [Detail::Diagnosis, Detail::Offset, Detail::Speeds].into_iter().zip(parts).collect();
        cards
    }
}
