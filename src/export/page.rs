//! One HTML file that plays some springs and holds each platform's code for them.

use serde_json::{Value, json};

use super::{Export, ExportError, Options, Target, template};
use crate::document::Preset;
use crate::motion::{Driver, Flight};
use crate::text::number::{brief, duration, duration_or_never, percent, round_to};

const MAX_SECS: f64 = 10.0;
const SAMPLES: u16 = 360;

fn figures(preset: &Preset, options: Options) -> Value {
    let (spring, timing) = (&preset.spring, &preset.timing);
    let readout = spring.readout(options.travel);
    match timing.driver {
        Driver::Spring => json!([
            ["Mass", brief(spring.mass)],
            ["Stiffness", brief(spring.tension)],
            ["Damping", brief(spring.friction)],
            ["Damping ratio", brief(spring.damping_ratio())],
            ["Response", duration(spring.response_secs())],
            ["Overshoot", percent(readout.overshoot)],
            ["Looks done", duration_or_never(readout.looks_done_secs)],
            ["Settles", duration_or_never(readout.settle_secs)],
        ]),
        Driver::Easing => {
            json!([
                ["Easing", crate::text::excerpt(&timing.easing.to_string())],
                ["Duration", duration(timing.duration_ms / 1000.0)]
            ])
        }
        Driver::Decay => json!([["Deceleration", timing.deceleration.to_string()]]),
    }
}

/// One spring's data. `exports` has its export for each of [`platforms`], in that order.
pub(super) fn entry(preset: &Preset, exports: Vec<Result<Export, ExportError>>, options: Options) -> Value {
    let unit = crate::motion::Launch::new(0.0, 1.0);
    let spring = preset.spring.for_unit_move(options.travel);
    let flight = preset.timing.flight(unit).unwrap_or_else(|| Flight::spring(&spring, unit));
    let secs = flight.rest_secs.unwrap_or(MAX_SECS).clamp(0.05, MAX_SECS);
    let sample = |step: u16| round_to(flight.at(secs * f64::from(step) / f64::from(SAMPLES)).value, 4);
    let code = |export: Result<Export, ExportError>| match export {
        Ok(export) => {
            let warnings: Value = export.warnings.into_iter().map(|warning| warning.message).collect();
            json!({ "code": export.code, "warnings": warnings, "notes": export.notes })
        }
        Err(error) => json!({ "code": "", "warnings": [error.to_string()], "notes": [] }),
    };
    json!({
        "name": preset.title(),
        "description": preset.description,
        "ms": round_to(1000.0 * secs, 1),
        "values": (0..=SAMPLES).map(sample).collect::<Value>(),
        "figures": figures(preset, options),
        "code": exports.into_iter().map(code).collect::<Value>(),
    })
}

/// The targets whose code the page holds.
pub(super) fn platforms() -> impl Iterator<Item = Target> {
    Target::all().filter(|target| !matches!(target, Target::Page | Target::Csv))
}

pub(super) fn write(entries: &[Value]) -> String {
    let data = json!({
        "platforms": platforms().map(Target::title).collect::<Value>(),
        "springs": entries,
    });
    // With no `<`, nothing in a name can end the script.
    let data = data.to_string().replace('<', "\\u003c");
    template::fill(include_str!("templates/page.html"), &[("data", &data)])
}
