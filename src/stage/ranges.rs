//! Editing the stops of a range.

use egui::Ui;

use crate::motion::{CssColour, Edge, Range, Stop};
use crate::text::number::round_to;
use crate::ui::{Button, Icon, NumberField, colour_field, colour_of, property, segmented, size};

pub fn colours_ui(ui: &mut Ui, range: &mut Range<CssColour>, default: Range<CssColour>) {
    let between = |range: &Range<CssColour>, at| CssColour::from_rgba8(colour_of(range.at(at)).to_srgba_unmultiplied());
    range_ui(ui, range, default, between, |ui, label, width, colour| {
        if let Some(typed) = colour_field(ui, label, width, colour) {
            *colour = typed;
        }
    });
}

pub fn numbers_ui(ui: &mut Ui, range: &mut Range<f64>, default: Range<f64>, unit: &str) {
    range_ui(
        ui,
        range,
        default,
        |range, at| round_to(range.at(at), 3),
        |ui, label, width, value| {
            NumberField { label, unit, tooltip: "The value at this stop", limits: -1e4..=1e4, width }.show(ui, value);
        },
    );
}

fn range_ui<T: PartialEq>(
    ui: &mut Ui,
    range: &mut Range<T>,
    default: Range<T>,
    between: impl Fn(&Range<T>, f64) -> T,
    value_ui: impl Fn(&mut Ui, &str, f32, &mut T),
) {
    let (count, mut removed) = (range.stops.len(), None);
    for (index, stop) in range.stops.iter_mut().enumerate() {
        let name = format!("Stop {}", index + 1);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            let mut percent = stop.at * 100.0;
            let (label, tooltip) = (format!("{name} progress"), "How far along this stop is");
            if (NumberField { label: &label, unit: "%", tooltip, limits: -1e4..=1e4, width: size::LABEL_WIDTH - 6.0 })
                .show(ui, &mut percent)
            {
                stop.at = round_to(percent / 100.0, 6);
            }
            value_ui(ui, &format!("{name} value"), ui.available_width() - size::ROW - 6.0, &mut stop.value);
            if Button::icon(Icon::Minus, &format!("Remove {}", name.to_lowercase()))
                .enabled(count > 2)
                .show(ui)
                .clicked()
            {
                removed = Some(index);
            }
        });
    }
    if let Some(index) = removed {
        range.stops.remove(index);
    }
    range.stops.sort_by(|a, b| a.at.total_cmp(&b.at));
    for (label, place, edge) in [("Below", "first", &mut range.below), ("Above", "last", &mut range.above)] {
        let options =
            [(Edge::Extend, "Extend", "Carry on at the same slope"), (Edge::Clamp, "Clamp", "Hold the stop's value")];
        property(ui, label, &format!("What happens beyond the {place} stop"), false, |ui| {
            segmented(ui, ui.available_width(), edge, &options)
        });
    }
    ui.horizontal(|ui| {
        let add = Button::new("Add stop").with_icon(Icon::Plus).tooltip("Add a stop in the widest gap");
        if add.enabled(count < Range::<T>::MAX_STOPS).show(ui).clicked() {
            let gap = |index: &usize| range.stops[*index].at - range.stops[index - 1].at;
            let index = (1..range.stops.len()).max_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(1);
            let at = round_to(range.stops[index].at - gap(&index) / 2.0, 6);
            range.stops.insert(index, Stop { at, value: between(range, at) });
        }
        let reset =
            Button::new("Reset range").with_icon(Icon::RotateCcw).bare().tooltip("Go back to the stops it came with");
        if reset.enabled(*range != default).show(ui).clicked() {
            *range = default;
        }
    });
}
