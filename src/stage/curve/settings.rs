//! The curve stage's settings: the trail, and the range each object maps progress through.

use egui::{Id, Ui};

use crate::motion::{CssColour, Edge, Range, Stop};
use crate::preset::{CurveSettings, Preset};
use crate::stage::Request;
use crate::text::number::round_to;
use crate::ui::{
    Button, Icon, NumberField, Scale, Slider, colour_field, colour_of, heading, hint, property, segmented, size,
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Object {
    #[default]
    Move,
    Scale,
    Rotate,
    Fade,
    Colour,
}

pub fn settings_ui(ui: &mut Ui, preset: &mut Preset) -> Option<Request> {
    let (settings, defaults) = (&mut preset.stages.curve, CurveSettings::default());
    let most = f64::from(CurveSettings::MAX_TRAIL);
    let slider = Slider {
        label: "Trail",
        tooltip: "How many earlier frames show behind each object. Wide spacing means speed.",
        unit: "",
        scale: Scale::Linear,
        range: 0.0..=most,
        limits: 0.0..=most,
        decimals: 0,
        default: f64::from(defaults.trail),
    };
    let mut trail = f64::from(settings.trail);
    slider.show(ui, &mut trail);
    settings.trail = trail.round() as u32;

    ui.add_space(size::GAP);
    heading(ui, "Ranges", |_| ());
    let id = Id::unique("range object");
    let mut object: Object = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let options = [
        (Object::Move, "Move", "Progress to a share of the lane"),
        (Object::Scale, "Scale", "Progress to a scale factor"),
        (Object::Rotate, "Rotate", "Progress to degrees"),
        (Object::Fade, "Fade", "Progress to opacity, from 0 to 1"),
        (Object::Colour, "Colour", "Progress to any CSS colour"),
    ];
    segmented(ui, ui.available_width(), &mut object, &options);
    ui.data_mut(|data| data.insert_temp(id, object));
    ui.add_space(2.0);
    ui.push_id(object as u8, |ui| match object {
        Object::Move => numbers_ui(ui, &mut settings.r#move, defaults.r#move, ""),
        Object::Scale => numbers_ui(ui, &mut settings.scale, defaults.scale, "×"),
        Object::Rotate => numbers_ui(ui, &mut settings.rotate, defaults.rotate, "°"),
        Object::Fade => numbers_ui(ui, &mut settings.fade, defaults.fade, ""),
        Object::Colour => {
            let between =
                |range: &Range<CssColour>, at| CssColour::from_rgba8(colour_of(range.at(at)).to_srgba_unmultiplied());
            range_ui(ui, &mut settings.colour, defaults.colour, between, |ui, label, width, colour| {
                if let Some(typed) = colour_field(ui, label, width, colour) {
                    *colour = typed;
                }
            });
        }
    });
    None
}

fn numbers_ui(ui: &mut Ui, range: &mut Range<f64>, default: Range<f64>, unit: &str) {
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
            let (label, tooltip) = (format!("{name} progress"), "How far the spring has gone at this stop");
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
            Button::new("Reset range").with_icon(Icon::RotateCcw).bare().tooltip("Go back to this object's two stops");
        if reset.enabled(*range != default).show(ui).clicked() {
            *range = default;
        }
    });
    hint(ui, "Overshoot takes progress past 100%. Clamp an end to keep a value from following it.");
}
