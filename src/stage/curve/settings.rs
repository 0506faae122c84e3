//! The curve stage's settings: the trail, and the range each object maps progress through.

use egui::{Id, Ui};

use crate::document::{CurveSettings, Preset};
use crate::stage::Request;
use crate::stage::ranges::{colours_ui, numbers_ui};
use crate::ui::{Scale, Slider, heading, hint, segmented, size};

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
    let max = f64::from(CurveSettings::MAX_TRAIL);
    let slider = Slider {
        label: "Trail",
        tooltip: "How many earlier frames show behind each object. Wide spacing means speed.",
        unit: "",
        scale: Scale::Linear,
        range: 0.0..=max,
        limits: 0.0..=max,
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
        Object::Colour => colours_ui(ui, &mut settings.colour, defaults.colour),
    });
    hint(ui, "Overshoot takes progress past 100%. Clamp an end to keep a value from following it.");
    None
}
