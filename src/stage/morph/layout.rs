//! Where the morph stage's cards go.

use egui::Rect;

use crate::stage::{columns, rows, take_top};
use crate::ui::size;

pub struct Cards {
    pub toolbar: Rect,
    pub picture: Rect,
    pub details: Option<Details>,
}

pub struct Details {
    /// The parts or, for one path, the shapes as written.
    pub beside: Rect,
    pub progress: Rect,
    pub filmstrip: Rect,
    pub check: Rect,
}

impl Cards {
    pub fn new(rect: Rect, is_one_path: bool, has_details: bool) -> Self {
        let [toolbar, below] = take_top(rect, size::TOOLBAR);
        if !has_details {
            return Self { toolbar, picture: below, details: None };
        }
        let ([picture, beside], timing, check) = if is_one_path {
            let is_low = rect.height() < 620.0;
            let [views, timing, check] = rows(below, if is_low { [0.32, 0.22, 0.46] } else { [0.46, 0.2, 0.34] });
            let [written, repaired] = columns(views, [0.5; 2]);
            ([repaired, written], timing, check)
        } else {
            let [views, timing] = rows(below, [0.75, 0.25]);
            let parts = (0.3 * rect.width()).clamp(196.0, 270.0) / rect.width().max(400.0);
            (columns(views, [1.0 - parts, parts]), timing, Rect::NOTHING)
        };
        let [progress, filmstrip] = columns(timing, [0.36, 0.64]);
        Self { toolbar, picture, details: Some(Details { beside, progress, filmstrip, check }) }
    }
}
