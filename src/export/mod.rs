//! Code and data to paste: for each runtime, and for the targets that are not runtimes.

pub mod animation;
pub mod carousel;
mod css;
mod csv;
mod error;
mod gsap;
mod keys;
mod linear;
pub mod mesh;
mod module;
pub mod morph;
mod names;
mod page;
pub mod patterns;
mod source_file;
mod template;
#[cfg(test)]
mod tests;
mod tools;

use serde_json::Value;

pub use error::ExportError;
pub use linear::DEFAULT_ACCURACY;

use crate::document::Preset;
use crate::motion::{Driver, Launch};
use crate::runtime::fidelity::{self, ALLOWED_GAP, Closest};
use crate::runtime::{Language, Runtime, Snippet};
use crate::text::json;
use crate::warning::{Code, Warning};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Runtime(&'static Runtime),
    UiKit,
    Css,
    Tailwind,
    Tokens,
    Figma,
    Preset,
    Csv,
    Gsap,
    Android,
    FigmaMotion,
    Page,
}

impl Target {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let runtimes = Runtime::all().filter(|runtime| runtime.library.is_some()).map(Self::Runtime);
        runtimes.chain([
            Self::UiKit,
            Self::Android,
            Self::Css,
            Self::Tailwind,
            Self::Gsap,
            Self::Tokens,
            Self::Figma,
            Self::FigmaMotion,
            Self::Page,
            Self::Preset,
            Self::Csv,
        ])
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|target| target.name() == name)
    }

    fn describe(self) -> (&'static str, &'static str, Language) {
        match self {
            Self::Runtime(runtime) => (
                runtime.name,
                runtime.title,
                runtime.library.as_ref().map_or(Language::Json, |library| library.language),
            ),
            Self::UiKit => ("uikit", "UIKit", Language::Swift),
            Self::Css => ("css", "CSS", Language::Css),
            Self::Tailwind => ("tailwind", "Tailwind", Language::Css),
            Self::Tokens => ("tokens", "Design tokens", Language::Json),
            Self::Figma => ("figma", "Figma", Language::Json),
            Self::Preset => ("preset", "Preset JSON", Language::Json),
            Self::Gsap => ("gsap", "GSAP", Language::JavaScript),
            Self::Android => ("android", "Android views", Language::Kotlin),
            Self::FigmaMotion => ("figma-motion", "Figma Motion", Language::Json),
            Self::Page => ("page", "Hand-off page", Language::Html),
            Self::Csv => ("csv", "CSV", Language::Csv),
        }
    }

    pub fn name(self) -> &'static str {
        self.describe().0
    }

    pub fn title(self) -> &'static str {
        self.describe().1
    }

    pub fn language(self) -> Language {
        self.describe().2
    }

    pub fn extension(self) -> &'static str {
        match self.language() {
            Language::JavaScript => "js",
            Language::Kotlin => "kt",
            Language::Dart => "dart",
            Language::Swift => "swift",
            Language::Css => "css",
            Language::Json => "json",
            Language::Csv => "csv",
            Language::Html => "html",
        }
    }

    /// Whether it is listed before anyone asks for more.
    pub fn is_common(self) -> bool {
        if let Self::Runtime(runtime) = self {
            runtime.is_common()
        } else {
            matches!(self, Self::Css | Self::Figma | Self::Page)
        }
    }

    /// Whether [`Options::accuracy`] has any effect.
    pub fn is_sampled(self) -> bool {
        matches!(self, Self::Css | Self::Tailwind | Self::Tokens)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    pub travel: Launch,
    /// The worst error allowed in a CSS `linear()`, as a share of the distance.
    pub accuracy: f64,
    /// The rate of a CSV's rows.
    pub fps: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Export {
    pub code: String,
    /// The object that a JavaScript target takes, or null.
    pub config: Value,
    /// The worst difference from the exact curve as a share of the distance, where it can be measured.
    pub gap: Option<f64>,
    pub warnings: Vec<Warning>,
    /// How to use it, where the code has no room to say.
    pub notes: Vec<String>,
}

impl Export {
    fn new(code: String, warnings: Vec<Warning>) -> Self {
        Self { code, config: Value::Null, gap: None, warnings, notes: Vec::new() }
    }
}

/// One preset in a target's words, before it has a name or a file around it.
struct Part {
    body: Body,
    config: Value,
    gap: Option<f64>,
    warnings: Vec<Warning>,
    note: Option<String>,
}

enum Body {
    Code(Snippet),
    Json(Value),
    Css(css::Timed),
    Column(Vec<f64>),
}

impl Part {
    fn new(body: Body) -> Self {
        Self { body, config: Value::Null, gap: None, warnings: Vec::new(), note: None }
    }
}

fn lacks(target: Target, preset: &Preset) -> ExportError {
    let motion = if preset.timing.driver == Driver::Decay {
        "this decay".to_owned()
    } else {
        format!("the easing {}", crate::text::excerpt(&preset.timing.easing.to_string()))
    };
    ExportError::Unsupported { target: target.title(), motion }
}

fn runtime_part(runtime: &'static Runtime, preset: &Preset, options: Options) -> Result<Part, ExportError> {
    let library = runtime.library.as_ref().ok_or(ExportError::ExactRuntime)?;
    if preset.timing.driver != Driver::Spring {
        let snippet = (library.timed_code)(&preset.timing, options.travel)
            .ok_or_else(|| lacks(Target::Runtime(runtime), preset))?;
        return Ok(Part::new(Body::Code(snippet)));
    }
    let fidelity::Written { config, gap } = fidelity::write(library, &preset.spring, options.travel);
    let doubts = library.dialect.read(&config).map(|reading| reading.warnings).unwrap_or_default();
    Ok(Part {
        body: Body::Code((library.code)(&config, options.travel)),
        config: if library.language == Language::JavaScript { config.into() } else { Value::Null },
        gap: Some(gap),
        warnings: (gap > ALLOWED_GAP)
            .then(|| fidelity::miss(runtime, &preset.spring, options.travel, gap))
            .into_iter()
            .chain(doubts.into_iter().filter(|warning| matches!(warning.code, Code::Estimated | Code::VersionDiffers)))
            .collect(),
        note: None,
    })
}

fn part(preset: &Preset, target: Target, options: Options) -> Result<Part, ExportError> {
    let mut part = match target {
        Target::Runtime(runtime) => runtime_part(runtime, preset, options)?,
        Target::UiKit => tools::uikit(preset, options)?,
        Target::Figma => tools::figma(preset, options)?,
        Target::FigmaMotion => tools::figma_motion(preset, options)?,
        Target::Android => tools::android(preset, options)?,
        Target::Gsap => gsap::part(preset, options)?,
        Target::Page => {
            return Ok(Part::new(Body::Code(Snippet::expression(page::write(std::slice::from_ref(preset), options)))));
        }
        Target::Tokens => tools::tokens(preset, options),
        Target::Css | Target::Tailwind => css::part(preset, options)?,
        Target::Preset => return Ok(Part::new(Body::Json(preset.to_value()))),
        Target::Csv => return Ok(csv::part(preset, options)),
    };
    part.warnings.extend(unscheduled(preset));
    Ok(part)
}

fn unscheduled(preset: &Preset) -> Option<Warning> {
    let message = "Delay, repeat and direction are not in this code; set them where the animation starts.";
    preset.timing.is_scheduled().then(|| Warning::new(Code::NotExported, message))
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
        return Export::new(page::write(presets, options), Vec::new());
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
    let (mut snippets, mut fields, mut easings, mut columns) =
        (Vec::new(), serde_json::Map::new(), Vec::new(), Vec::new());
    for (name, (_, body)) in identifiers.into_iter().zip(bodies) {
        match body {
            Body::Code(snippet) => snippets.push((name, snippet.value)),
            Body::Json(value) => drop(fields.insert(name, value)),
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

/// The preset in the words of the library called `name`, for a component to build on.
fn library_code(name: &str, preset: &Preset, travel: Launch) -> Result<(Snippet, Vec<Warning>), ExportError> {
    let target = Target::named(name).unwrap_or(Target::Preset);
    match part(preset, target, Options { travel, accuracy: DEFAULT_ACCURACY, fps: 60.0 })? {
        Part { body: Body::Code(snippet), warnings, .. } => Ok((snippet, warnings)),
        _ => Err(ExportError::NotALibrary(name.to_owned())),
    }
}

/// The code of a react-spring config that plays a progress from 0 to 1 as the preset plays `travel`.
fn unit_react_spring_config(preset: &Preset, travel: Launch) -> Result<(String, Vec<Warning>), ExportError> {
    let mut unit = preset.clone();
    unit.spring = preset.spring.for_unit_move(travel);
    library_code("react-spring", &unit, Launch::new(0.0, 1.0)).map(|(snippet, warnings)| (snippet.value, warnings))
}

/// What a react-spring import needs besides for this preset's config.
fn easings_import(preset: &Preset) -> &'static str {
    if preset.timing.driver == Driver::Easing { " easings," } else { "" }
}
