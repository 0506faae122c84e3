//! The board as one HTML file, which also holds each platform's code.

use serde_json::{Value, json};

use super::{Export, Options, Target, css, definitions, linear, morph, template};
use crate::document::{MorphSettings, SetEntry};
use crate::motion::{CssColour, Driver};
use crate::read::svg::layer::Brush;
use crate::runtime::Motion;
use crate::sim::board::{Component, Feel};
use crate::sim::morph::stack::Stack;
use crate::text::number::{brief, duration, duration_or_never, percent, round_to};
use crate::warning::{Code, Warning};

/// How far the stops of an easing may stray from it, as a share of the distance.
const ACCURACY: f64 = 0.002;
/// The progress that a morph can be shown at.
const MORPH_REACH: [f64; 2] = [-1.0, 2.0];
const STYLE: &str = concat!(include_str!("page.css"), include_str!("components.css"));
/// Each comes after those that it imports.
const MODULES: [&str; 5] = [
    include_str!("flight.js"),
    include_str!("gesture.js"),
    include_str!("touch.js"),
    include_str!("curves.js"),
    include_str!("page.js"),
];

pub struct Page<'a> {
    pub title: &'a str,
    pub description: &'a str,
    pub entries: &'a [SetEntry],
    pub morph: &'a MorphSettings,
    /// Of these, it shows the ones that have code for a spring.
    pub platforms: &'a [Target],
    /// A sentence for each spring that the last hand-off changed.
    pub changes: &'a [String],
}

fn figures(motion: &Motion, options: Options) -> Value {
    let (spring, timing) = (&motion.spring, &motion.timing);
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

/// What `flight.js` plays from 0 to 1. A spring is solved there, so that it can start at any speed.
pub fn playable(motion: &Motion, options: Options) -> Value {
    let delay_secs = motion.timing.delay_ms / 1000.0;
    if !motion.is_spring()
        && let Ok((progress, ms)) = css::curve(motion, Options { accuracy: ACCURACY, ..options })
    {
        return json!({ "delaySecs": delay_secs, "secs": ms / 1000.0, "stops": linear::fit(&progress, ACCURACY).stops });
    }
    let spring = motion.spring.for_unit_move(options.travel);
    json!({
        "delaySecs": delay_secs, "omega": spring.omega(), "zeta": spring.damping_ratio(),
        "velocity": spring.velocity(), "clamp": spring.clamp, "precision": spring.chosen_precision(),
    })
}

fn code(motion: &Motion, target: Target, options: Options) -> Value {
    match definitions::snippet(motion, target, options) {
        Ok(export) => {
            let warnings: Value = export.warnings.into_iter().map(|warning| warning.message).collect();
            json!({ "code": export.code, "warnings": warnings, "notes": export.notes })
        }
        Err(error) => json!({ "code": "", "warnings": [error.to_string()], "notes": [] }),
    }
}

/// White for dark art and near black for light. Art in the text's colour suits the page as it is.
fn backdrop_for(stack: &Stack) -> Option<&'static str> {
    let Brush::Solid(bottom) = stack.pieces.iter().map(|piece| &piece.brush).find(|it| **it != Brush::Current)? else {
        return None;
    };
    let [least, most] = [bottom.iter().min()?, bottom.iter().max()?];
    if *most < 110 { Some("#ffffff") } else { (*least > 200).then_some("#17181e") }
}

fn morph_data(settings: &MorphSettings) -> Result<Value, Warning> {
    let left_out = |reason: &dyn std::fmt::Display| {
        Warning::new(Code::NotExported, format!("The page shows a card in place of the morph. {reason}"))
    };
    let stack = settings.stack().map_err(|error| left_out(&format!("{error}.")))?;
    let svg = morph::scrubbable(&stack, MORPH_REACH).map_err(|_| left_out(&"It is too detailed."))?;
    let backdrop = settings.backdrop.as_ref().map(CssColour::text).or(backdrop_for(&stack));
    Ok(json!({ "svg": svg, "firstProgress": MORPH_REACH[0], "backdrop": backdrop }))
}

/// With no `<`, nothing in a name can end the script that holds it.
pub fn embedded(data: &Value) -> String {
    data.to_string().replace('<', "\\u003c")
}

/// As one module, they need no imports.
pub fn script_of(modules: &[&str]) -> String {
    let lines = modules.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "));
    lines.flat_map(|line| [line, "\n"]).collect()
}

impl Page<'_> {
    pub fn write(&self, options: Options) -> Export {
        let has_code = |target: &Target| !matches!(target, Target::Page | Target::Set | Target::Csv);
        let platforms: Vec<Target> = self.platforms.iter().copied().filter(has_code).collect();
        let (mut morph, mut warnings) = (Value::Null, Vec::new());
        if self.entries.iter().any(|entry| entry.component() == Component::Morph) {
            match morph_data(self.morph) {
                Ok(data) => morph = data,
                Err(warning) => warnings.push(warning),
            }
        }
        let spring = |entry: &SetEntry| {
            let motion = &entry.motion;
            let component = Some(entry.component()).filter(|it| *it != Component::Morph || !morph.is_null());
            let done_secs = motion.looks_done_secs(options.travel);
            json!({
                "name": motion.title(),
                "description": motion.description,
                "component": component.unwrap_or(Component::Card),
                "length": duration_or_never(done_secs),
                "doneSecs": done_secs.map(|secs| round_to(secs, 5)),
                "motion": playable(motion, options),
                "figures": figures(motion, options),
                "code": platforms.iter().map(|target| code(motion, *target, options)).collect::<Value>(),
            })
        };
        let data = json!({
            "title": self.title,
            "description": self.description,
            "changes": self.changes,
            "feel": Feel::USUAL,
            "morph": morph,
            "platforms": platforms.iter().map(|target| target.title()).collect::<Value>(),
            "springs": self.entries.iter().map(spring).collect::<Value>(),
        });
        let slots = [("style", STYLE), ("data", &embedded(&data)), ("script", &script_of(&MODULES))];
        Export::new(template::fill(include_str!("page.html"), &slots), warnings)
    }
}
