//! Code and data to paste: for each runtime, and for the targets that are not runtimes.

pub mod animation;
pub mod carousel;
mod css;
mod csv;
mod error;
mod gsap;
mod keys;
mod library;
mod linear;
pub mod mesh;
mod module;
pub mod morph;
mod names;
mod output;
mod page;
mod part;
pub mod patterns;
mod source_file;
mod target;
mod template;
#[cfg(test)]
mod tests;
mod tools;

pub use error::ExportError;
pub use linear::DEFAULT_ACCURACY;
pub use output::Export;
pub use target::{Options, Target};

use crate::document::Preset;
use crate::motion::Driver;
use crate::runtime::fidelity::{self, ALLOWED_GAP, Closest};
use crate::runtime::{Language, Snippet};
use crate::text::json;
use crate::warning::{Code, Warning};
use part::{Body, Part, schedule_warning};

fn part(preset: &Preset, target: Target, options: Options) -> Result<Part, ExportError> {
    let mut part = match target {
        Target::Runtime(runtime) => library::runtime_part(runtime, preset, options)?,
        Target::UiKit => tools::uikit(preset, options)?,
        Target::Figma => tools::figma(preset, options)?,
        Target::FigmaMotion => tools::figma_motion(preset, options)?,
        Target::Android => tools::android(preset, options)?,
        Target::Gsap => gsap::part(preset, options)?,
        Target::Page => {
            return Ok(Part::new(Body::Code(Snippet::expression(hand_off_page(
                std::slice::from_ref(preset),
                options,
            )))));
        }
        Target::Tokens => tools::tokens(preset, options),
        Target::Css | Target::Tailwind => css::part(preset, options)?,
        Target::Preset => return Ok(Part::new(Body::Json(preset.to_value()))),
        Target::Csv => return Ok(csv::part(preset, options)),
    };
    part.warnings.extend(schedule_warning(preset));
    Ok(part)
}

fn hand_off_page(presets: &[Preset], options: Options) -> String {
    let mut entries = Vec::new();
    for preset in presets {
        let exports = page::platforms().map(|target| one(preset, target, options)).collect();
        entries.push(page::entry(preset, exports, options));
    }
    page::write(&entries)
}

/// One preset, ready to paste.
pub fn one(preset: &Preset, target: Target, options: Options) -> Result<Export, ExportError> {
    let Part { body, config, gap, warnings, note } = part(preset, target, options)?;
    let code = match body {
        Body::Code(snippet) => snippet.usage + "\n",
        Body::Json(value) if target != Target::Tokens => json::pretty(&value),
        Body::Column(_) => file(target, vec![("value", body)], options),
        body => file(target, vec![(preset.name.as_str(), body)], options),
    };
    Ok(Export { code, config, gap, warnings, notes: Vec::from_iter(note) })
}

/// One file of named definitions. A preset that the target cannot express is left out, with a warning.
pub fn many(presets: &[Preset], target: Target, options: Options) -> Export {
    if target == Target::Page {
        return Export::new(hand_off_page(presets, options), Vec::new());
    }
    let (mut bodies, mut warnings, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for preset in presets {
        match part(preset, target, options) {
            Ok(part) => {
                warnings.extend(part.warnings.into_iter().map(|warning| warning.about(preset.title())));
                if matches!(target.language(), Language::Kotlin | Language::Dart) && preset.spring.velocity() != 0.0 {
                    let message =
                        "The initial velocity is not part of a named spring; pass it where the animation starts.";
                    warnings.push(Warning::new(Code::VelocityDropped, message).about(preset.title()));
                }
                notes.extend(part.note.map(|note| format!("{}: {note}", preset.title())));
                bodies.push((preset.name.as_str(), part.body));
            }
            Err(error) => warnings.push(Warning::new(Code::NotExported, error.to_string()).about(preset.title())),
        }
    }
    Export { notes, ..Export::new(file(target, bodies, options), warnings) }
}

fn file(target: Target, bodies: Vec<(&str, Body)>, options: Options) -> String {
    let identifiers = names::identifiers(bodies.iter().map(|(name, _)| *name), target);
    let mut snippets = Vec::new();
    let mut fields = serde_json::Map::new();
    let mut easings = Vec::new();
    let mut columns = Vec::new();
    for (name, (_, body)) in identifiers.into_iter().zip(bodies) {
        match body {
            Body::Code(snippet) => snippets.push((name, snippet.value)),
            Body::Json(value) => {
                fields.insert(name, value);
            }
            Body::Css(timed) => easings.push((name, timed)),
            Body::Column(values) => columns.push((name, values)),
        }
    }
    match target.language() {
        Language::Json => json::pretty(&fields.into()),
        Language::Css => css::file(&easings, target == Target::Tailwind),
        Language::Csv => csv::file(&columns, options.fps),
        _ => source_file::write(target, &snippets),
    }
}

/// The nearest spring that `target` plays faithfully, if it misses this one by `gap` and can do better.
pub fn closest(preset: &Preset, target: Target, options: Options, gap: f64) -> Option<Closest> {
    match target {
        _ if gap <= ALLOWED_GAP || preset.timing.driver != Driver::Spring => None,
        Target::Runtime(runtime) => fidelity::closest(runtime.library.as_ref()?, &preset.spring, options.travel, gap),
        Target::UiKit | Target::Figma | Target::Android => tools::closest(preset, options, gap),
        _ => None,
    }
}
