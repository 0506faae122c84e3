//! Motions as a target's code: one to paste, or a file of named definitions.

use super::part::{Body, Definition, Part, schedule_warning};
use super::{Export, ExportError, Options, Target, css, csv, gsap, library, names, source_file, tools};
use crate::document::Preset;
use crate::motion::Profile;
use crate::runtime::fidelity::{self, ALLOWED_GAP, Closest};
use crate::runtime::{Language, Motion};
use crate::text::json;
use crate::warning::{Code, Warning};

fn part(motion: &Motion, target: Target, options: Options) -> Result<Part, ExportError> {
    let mut part = match target {
        Target::Runtime(runtime) => library::runtime_part(runtime, motion, options)?,
        Target::UiKit => tools::uikit(motion, options)?,
        Target::Figma => tools::figma(motion, options)?,
        Target::FigmaMotion => tools::figma_motion(motion, options)?,
        Target::Android => tools::android(motion, options)?,
        Target::Gsap => gsap::part(motion, options)?,
        Target::Tokens => tools::tokens(motion, options),
        Target::Css | Target::Tailwind => css::part(motion, options)?,
        Target::Csv => return Ok(csv::part(motion, options)),
        Target::Preset | Target::Set | Target::Page => {
            let mut preset = Preset::of_motion(motion.clone());
            preset.distance = options.travel.distance().clamp(Preset::MIN_DISTANCE, Preset::MAX_DISTANCE);
            return Ok(Part::new(Body::Json(preset.to_value())));
        }
    };
    part.warnings.extend(schedule_warning(motion));
    Ok(part)
}

/// The same, for a file in which it has only a name and its numbers.
fn named_part(motion: &Motion, target: Target, options: Options) -> Result<Part, ExportError> {
    let mut part = part(motion, target, options)?;
    let has_velocity = motion.is_spring() && motion.spring.velocity() != 0.0;
    if has_velocity && matches!(target.language(), Language::Kotlin | Language::Dart) {
        let message = format!(
            "In {}, the initial velocity is not part of a named spring; pass it where the animation starts.",
            target.title()
        );
        part.warnings.push(Warning::new(Code::VelocityDropped, message));
    }
    Ok(part)
}

/// Ready to paste.
pub fn snippet(motion: &Motion, target: Target, options: Options) -> Result<Export, ExportError> {
    let Part { body, config, gap, warnings, note } = part(motion, target, options)?;
    let code = match body {
        Body::Code(snippet) => snippet.usage + "\n",
        Body::Json(value) if target != Target::Tokens => json::pretty(&value),
        Body::Column(_) => write(target, vec![("value", "", body)], options),
        body => write(target, vec![(&motion.name, "", body)], options),
    };
    Ok(Export { code, config, gap, warnings, notes: Vec::from_iter(note) })
}

/// A motion that the target cannot express is left out, with a warning.
pub fn file(motions: &[Motion], target: Target, options: Options) -> Export {
    let (mut bodies, mut warnings, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for motion in motions {
        match named_part(motion, target, options) {
            Ok(part) => {
                warnings.extend(part.warnings.into_iter().map(|warning| warning.about(motion.title())));
                notes.extend(part.note.map(|note| format!("{}: {note}", motion.title())));
                bodies.push((motion.name.as_str(), motion.description.as_str(), part.body));
            }
            Err(error) => warnings.push(Warning::new(Code::NotExported, error.to_string()).about(motion.title())),
        }
    }
    Export { notes, ..Export::new(write(target, bodies, options), warnings) }
}

/// Each body comes after its name and its description.
pub fn write(target: Target, bodies: Vec<(&str, &str, Body)>, options: Options) -> String {
    let identifiers = names::identifiers(bodies.iter().map(|(name, ..)| *name), target);
    let mut snippets = Vec::new();
    let mut fields = serde_json::Map::new();
    let mut easings = Vec::new();
    let mut columns = Vec::new();
    for (name, (_, description, body)) in identifiers.into_iter().zip(bodies) {
        match body {
            Body::Code(snippet) => snippets.push(Definition { name, description, value: snippet.value }),
            Body::Json(mut value) => {
                if target == Target::Tokens && !description.is_empty() {
                    value["$description"] = description.into();
                }
                fields.insert(name, value);
            }
            Body::Css(value) => easings.push(Definition { name, description, value }),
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

/// Why `target` cannot play the motion from a file of named definitions, if it cannot.
pub fn obstacle(motion: &Motion, target: Target, options: Options) -> Option<String> {
    // These play any curve that ends, and fitting one takes too long for every frame of a drag.
    if target.is_sampled() || matches!(target, Target::Gsap | Target::Csv) {
        return css::curve(motion, options).err().map(|error| error.to_string());
    }
    let Part { gap, warnings, .. } = match named_part(motion, target, options) {
        Ok(part) => part,
        Err(error) => return Some(error.to_string()),
    };
    let would_show = |warning: &Warning| match warning.code {
        Code::Estimated | Code::VersionDiffers | Code::NotExported => false,
        // A fast spring is a little off wherever time is counted in whole milliseconds.
        Code::CurveGap => gap.is_some_and(|gap| gap > Profile::ALIKE_GAP),
        _ => true,
    };
    warnings.into_iter().find(would_show).map(|warning| warning.message)
}

/// The nearest spring that `target` plays faithfully, if it misses this one by `gap` and can do better.
pub fn closest(motion: &Motion, target: Target, options: Options, gap: f64) -> Option<Closest> {
    match target {
        _ if gap <= ALLOWED_GAP || !motion.is_spring() => None,
        Target::Runtime(runtime) => fidelity::closest(runtime.library.as_ref()?, &motion.spring, options.travel, gap),
        Target::UiKit | Target::Figma | Target::Android => tools::closest(motion, options, gap),
        _ => None,
    }
}
