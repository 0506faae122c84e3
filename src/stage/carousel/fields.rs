//! What the rows of the carousel's settings have in common.

use egui::Ui;

use crate::sim::scroll::Scroller;
use crate::ui::{Scale, Slider, property, segmented};

pub const LENGTH: Slider = Slider {
    label: "",
    tooltip: "",
    unit: "",
    scale: Scale::Linear,
    range: 0.0..=200.0,
    limits: 0.0..=Scroller::MAX_LENGTH,
    decimals: 0,
    default: 0.0,
};
pub const SHARE: Slider = Slider { range: 0.0..=1.0, limits: 0.0..=1.0, decimals: 2, default: 1.0, ..LENGTH };

pub fn choice_row<T: Copy + PartialEq>(
    ui: &mut Ui,
    (label, tooltip): (&str, &str),
    value: &mut T,
    options: &[(T, &str, &str)],
) -> bool {
    property(ui, label, tooltip, false, |ui| segmented(ui, ui.available_width(), value, options)).0
}
