//! The match stage's settings: the reference, and where and when to look in it.

use egui::Ui;

use crate::document::{MatchSettings, Preset};
use crate::stage::{Request, StageCache};
use crate::ui::{Button, Icon, NumberField, hint, property};

/// Returns the numbers if one was typed.
fn numbers_ui<const N: usize>(ui: &mut Ui, labels: [&str; N], unit: &str, mut values: [f64; N]) -> Option<[f64; N]> {
    let width = ((ui.available_width() - 4.0 * (N - 1) as f32) / N as f32).floor();
    ui.spacing_mut().item_spacing.x = 4.0;
    let mut is_typed = false;
    for (label, value) in labels.iter().zip(&mut values) {
        is_typed |= NumberField { label, unit, tooltip: label, limits: 0.0..=1e6, width }.show(ui, value);
    }
    is_typed.then_some(values)
}

/// The trim and the box. Returns whether either changed, so that the clip has to be tracked again.
fn selection_ui(ui: &mut Ui, settings: &mut MatchSettings) -> bool {
    let before = settings.selection();
    let [start, end] = settings.measured.as_ref().map_or([0.0; 2], |it| it.stretch_ms);
    let times = [settings.start_ms.unwrap_or(start), settings.end_ms.unwrap_or(end)].map(f64::round);
    let is_trimmed = settings.start_ms.or(settings.end_ms).is_some();
    match property(ui, "Trim", "When the move starts and ends in the clip", is_trimmed, |ui| {
        numbers_ui(ui, ["Trim start", "Trim end"], "ms", times)
    }) {
        (_, true) => (settings.start_ms, settings.end_ms) = (None, None),
        (Some([start, end]), _) => {
            settings.start_ms = Some(start);
            settings.end_ms = (end > start).then_some(end);
        }
        _ => {}
    }
    let found = settings.measured.as_ref().and_then(|it| it.bounds).unwrap_or([0.0, 0.0, 100.0, 100.0]);
    let [left, top, width, height] = settings.region.unwrap_or(found).map(|number| number.round().max(0.0));
    let tooltip = "Where the thing is in the clip. You can also drag a box on it.";
    let (corner, is_reset) = property(ui, "Box", tooltip, settings.region.is_some(), |ui| {
        numbers_ui(ui, ["Box left", "Box top"], "px", [left, top])
    });
    let size = property(ui, "Box size", tooltip, false, |ui| {
        numbers_ui(ui, ["Box width", "Box height"], "px", [width, height])
    })
    .0;
    if corner.or(size).is_some() || is_reset {
        let [left, top] = corner.unwrap_or([left, top]);
        let [width, height] = size.unwrap_or([width, height]);
        settings.region = (!is_reset).then_some([left, top, width.max(1.0), height.max(1.0)]);
    }
    settings.selection() != before
}

pub fn settings_ui(ui: &mut Ui, preset: &mut Preset, _: &StageCache) -> Option<Request> {
    let settings = &mut preset.stages.matching;
    let is_empty = *settings == MatchSettings::default();
    let tooltip = "A GIF, APNG, MP4, MOV or WebM, or a CSV or TSV of time and value";
    let (is_opening, is_cleared) = property(ui, "Reference", tooltip, !is_empty, |ui| {
        Button::new("Open…").with_icon(Icon::FolderOpen).show(ui).clicked()
    });
    if is_cleared {
        *settings = MatchSettings::default();
    }
    let is_stale = ui.push_id("brief", |ui| settings.clip.is_some() && selection_ui(ui, settings)).inner;
    hint(
        ui,
        if is_empty {
            "For an easing, paste it or choose it under Timing, and press Closest spring."
        } else {
            "The outline and the curve are your spring. The dots were measured."
        },
    );
    if is_opening { Some(Request::Import { is_pasted: false }) } else { is_stale.then_some(Request::TrackAgain) }
}
