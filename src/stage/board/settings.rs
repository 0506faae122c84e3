//! The board's tab, and what it offers beside a spring that is alone.

use egui::{Align, Layout, Rect, Ui, vec2};

use super::model::Board;
use crate::document::{Preset, starter};
use crate::sim::board::Component;
use crate::stage::{Request, StageCache};
use crate::ui::{Icon, Paint, Palette, Tone, Type, card, hint, list_item, notice, property, region, select, size};

const MAX_NOTES: usize = 12;
const STARTER_HEIGHT: f32 = 44.0;

pub fn settings_ui(ui: &mut Ui, preset: &mut Preset, cache: &StageCache) -> Option<Request> {
    let (index, about) = (preset.set.chosen(), ("Shown on", "The component that this spring moves on the board"));
    let current = preset.named_entry(index).component();
    let options = || Component::ALL.map(|component| (component, component.title().to_owned(), ""));
    let row = |ui: &mut Ui| select(ui, about, current.title(), ui.available_width(), options);
    if let (Some(component), _) = property(ui, about.0, about.1, false, row) {
        preset.set.entry_mut(index).shown_on = Some(component);
    }
    hint(ui, "Click a component or flick it. That also puts its spring on the sliders.");
    ui.add_space(4.0);
    let notes = Board::new(preset.setup(), cache).notes;
    for (place, note) in notes.iter().take(MAX_NOTES).enumerate() {
        ui.push_id(place, |ui| notice(ui, Tone::Warning, &format!("{}.", note.headline), |ui| hint(ui, &note.detail)));
    }
    if notes.len() > MAX_NOTES {
        hint(ui, &format!("And {} more.", notes.len() - MAX_NOTES));
    }
    None
}

pub fn starters_ui(ui: &mut Ui, rect: Rect) -> Option<Request> {
    let palette = Palette::of(ui);
    let title = card(ui.painter(), rect, "Start from a set", palette);
    let body = rect.shrink(size::PADDING).with_min_y(title.bottom() + 6.0);
    region(ui, body, Layout::top_down(Align::Min), |ui| {
        hint(ui, "A product has a handful of springs, and the board plays them side by side.");
        ui.add_space(6.0);
        let mut request = None;
        for starter in &starter::ALL {
            let (id, rect) = ui.allocate_space(vec2(ui.available_width(), STARTER_HEIGHT));
            let row = list_item(ui, rect.expand2(vec2(6.0, 0.0)), id, starter.title, false);
            let (painter, text) = (ui.painter(), rect.with_min_x(rect.left() + 26.0));
            painter.icon(rect.left_center() + vec2(8.0, 0.0), Icon::LayoutGrid, 15.0, palette.accent);
            painter.label_within(text.translate(vec2(0.0, -8.0)), starter.title, Type::Strong, palette.strong);
            painter.label_within(text.translate(vec2(0.0, 8.0)), starter.summary, Type::Small, palette.subdued);
            if row.clicked() {
                request = Some(Request::StartSet(starter));
            }
        }
        request
    })
}
