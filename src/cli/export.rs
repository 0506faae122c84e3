//! `springlab export`.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use serde_json::json;

use super::input::choice;
use super::input::{Context, Loaded, SPRING_HELP, finite, frame_rate, is_folder};
use super::output::{deliver, protect_spring_files};
use super::report::{Format, Report};
use crate::document::Preset;
use crate::export::{self, DEFAULT_ACCURACY, Options, Target};
use crate::read::code::describe;
use crate::runtime::Motion;
use crate::stage::{self, Stage};
use crate::text::number::percent;
use crate::warning::{Code, Warning};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(required = true, help = format!("{SPRING_HELP}. A set, several, or a folder give one file of named definitions"))]
    springs: Vec<String>,
    /// What to write
    #[arg(long, value_parser = choice(Target::all().map(Target::name), Target::named))]
    #[arg(required_unless_present = "stage")]
    target: Option<Target>,
    /// Write an interface pattern's component instead, with the preset's spring and settings
    #[arg(long, conflicts_with_all = ["target", "from", "to", "closest"], value_parser = choice(pattern_names(), stage::named))]
    stage: Option<&'static Stage>,
    /// Write the component as TypeScript, as a .tsx file for -o also does
    #[arg(long, conflicts_with = "target")]
    typescript: bool,
    /// Write the code to a file instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The worst error allowed in a sampled CSS easing, in percent of the distance
    #[arg(long, value_name = "PERCENT", default_value_t = DEFAULT_ACCURACY * 100.0, value_parser = accuracy)]
    accuracy: f64,
    /// Rows a second in a CSV
    #[arg(long, default_value = "60", value_parser = frame_rate)]
    fps: f64,
    /// Where the target cannot play a spring, write the closest one that it can
    #[arg(long)]
    closest: bool,
    #[command(flatten)]
    context: Context,
    #[command(flatten)]
    pub format: Format,
}

fn accuracy(text: &str) -> Result<f64> {
    let percent = finite(text.trim_end_matches('%')).ok().filter(|percent| (0.01..=10.0).contains(percent));
    percent.ok_or_else(|| anyhow!("expected a percentage from 0.01 to 10"))
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    match (arguments.target, arguments.stage) {
        (Some(target), _) => export_springs(arguments, target),
        (None, Some(stage)) => export_component(arguments, stage),
        (None, None) => Err(anyhow!("give --target or --stage")),
    }
}

pub(super) fn pattern_names() -> impl Iterator<Item = &'static str> + Clone {
    stage::all().filter(|stage| stage.is_pattern()).map(|stage| stage.name)
}

impl Arguments {
    fn output(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }
}

fn export_component(arguments: &Arguments, stage: &Stage) -> Result<Report> {
    let Ok([Loaded { preset, mut warnings, .. }]) = <[Loaded; 1]>::try_from(load_all(arguments)?) else {
        bail!("--stage takes one spring");
    };
    let is_typescript = arguments.typescript
        || arguments.output.as_deref().and_then(Path::extension).is_some_and(|extension| extension == "tsx");
    let export = stage.exports.iter().find(|export| export.is_typescript() == is_typescript);
    let written = export.and_then(|export| (export.write)(preset.setup(), &crate::stage::StageCache::default()));
    let exported = written.ok_or_else(|| anyhow!("this stage has no component"))??;
    warnings.extend(exported.warnings);
    let json = json!({ "stage": stage.name, "code": exported.code, "warnings": [] });
    Ok(Report::new(deliver(arguments.output(), exported.code)?, json, warnings))
}

fn export_springs(arguments: &Arguments, target: Target) -> Result<Report> {
    let options =
        Options { travel: arguments.context.travel(), accuracy: arguments.accuracy / 100.0, fps: arguments.fps };
    let loaded = load_all(arguments)?;
    let is_single = is_single(arguments, &loaded);
    // A device or a pipe has no folder for paths to start from.
    let is_device = |path: &Path| path.starts_with("/dev") || (path.exists() && !path.is_file());
    let preset_file =
        arguments.output().filter(|path| matches!(target, Target::Preset | Target::Set) && !is_device(path));
    let (mut presets, mut warnings) = (Vec::new(), Vec::new());
    for spring in &loaded {
        let about = |warning: Warning, name: &str| if is_single { warning } else { warning.about(name) };
        warnings.extend(spring.warnings.iter().map(|warning| about(warning.clone(), spring.preset.title())));
        for preset in spring.presets() {
            let mut preset = preset.shared_from(preset_file.into_iter().chain(spring.path.as_deref()));
            if arguments.closest {
                for index in 0..preset.set.entries().len() {
                    let warning = use_closest(&mut preset.set.entry_mut(index).motion, target, options);
                    warnings.extend(warning.map(|it| about(it, preset.named_entry(index).motion.title())));
                }
            }
            presets.push(preset);
        }
    }
    let mut exported = match &presets[..] {
        [preset] if is_single => export::one(preset, target, options)?,
        presets => export::many(presets, target, options)?,
    };
    let closest = exported.gap.and_then(|gap| export::closest(presets[0].motion(), target, options, gap));
    if let (Some(closest), Some(warning)) = (closest, exported.warnings.first_mut()) {
        let (spring, gap) = (describe(&closest.spring), percent(closest.gap));
        warning.message = format!(
            "{} The closest spring it can play is {spring}, {gap} off; --closest writes that one.",
            warning.message
        );
    }
    warnings.extend(exported.warnings);
    let closest = closest.map(|closest| {
        let spring = closest.spring;
        json!({ "mass": spring.mass, "tension": spring.tension, "friction": spring.friction, "gap": closest.gap })
    });
    let json = json!({
        "target": target.name(), "code": exported.code, "config": exported.config,
        "gap": exported.gap, "closest": closest, "notes": exported.notes, "warnings": [],
    });
    Ok(Report { notes: exported.notes, ..Report::new(deliver(arguments.output(), exported.code)?, json, warnings) })
}

/// Whether one spring is to be written bare, and not as a file of named definitions.
fn is_single(arguments: &Arguments, loaded: &[Loaded]) -> bool {
    let ([argument], [Loaded { preset, is_one_chosen, .. }]) = (&arguments.springs[..], loaded) else { return false };
    let is_preset_of_one = arguments.target == Some(Target::Preset) && !preset.set.has_several();
    !is_folder(argument) && (*is_one_chosen || preset.set.is_lone() || is_preset_of_one)
}

fn load_all(arguments: &Arguments) -> Result<Vec<Loaded>> {
    let mut loaded: Vec<Loaded> = Vec::new();
    for argument in &arguments.springs {
        for spring in arguments.context.load_all(argument)? {
            // A file may be written over where all of it is in what replaces it.
            let is_kept_whole = match arguments.target {
                _ if spring.is_one_chosen || !spring.keyed.is_empty() || is_folder(argument) => false,
                Some(Target::Preset) => arguments.springs.len() == 1 && spring.preset.set.is_lone(),
                Some(Target::Set) => loaded.is_empty(),
                _ => false,
            };
            if let Some(output) = arguments.output() {
                protect_spring_files(output, argument, &spring, is_kept_whole)?;
            }
            loaded.push(spring);
        }
    }
    Ok(loaded)
}

fn use_closest(motion: &mut Motion, target: Target, options: Options) -> Option<Warning> {
    let gap = export::one(&Preset::of_motion(motion.clone()), target, options).ok()?.gap?;
    let closest = export::closest(motion, target, options, gap)?;
    motion.spring = closest.spring;
    let message = format!(
        "This is the closest spring that {} can play, {} off the original.",
        target.title(),
        percent(closest.gap)
    );
    Some(Warning::new(Code::CurveGap, message))
}
