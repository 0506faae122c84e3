//! `fit`: the spring that comes closest to a curve, a table or a recording.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use serde_json::json;

use super::input::{Context, finite, split_name};
use super::output::protect_argument;
use super::report::{Format, Report};
use crate::document::library::name_from_path;
use crate::document::open::{Contents, OpenError, parse_contents, preset_in};
use crate::document::{MatchSettings, Preset, builtin};
use crate::fault::{About, Fault};
use crate::motion::{Driver, Easing, Launch, Reference, Timing};
use crate::progress::Progress;
use crate::read::code::SnippetError;
use crate::read::{clip, table};
use crate::runtime::{Meaning, Motion};
use crate::sim::fit::Fit;
use crate::sim::tracking;
use crate::text::excerpt;
use crate::text::file::{self, Decoded};
use crate::text::number::{brief, duration, percent, round_to};
use crate::warning::Warning;

#[derive(clap::Args)]
pub struct Arguments {
    /// A timed curve, a table of time and value, or a GIF, APNG, MP4, MOV or WebM: a file, text, or - for standard input
    reference: String,
    /// Where the moving thing is, in the recording's pixels [default: the largest thing that moves]
    #[arg(long, value_name = "X,Y,W,H", value_parser = region, allow_hyphen_values = true)]
    region: Option<[f64; 4]>,
    /// Look from this time on
    #[arg(long, value_name = "MS", value_parser = time, allow_hyphen_values = true)]
    start: Option<f64>,
    /// Look up to this time
    #[arg(long, value_name = "MS", value_parser = time, allow_hyphen_values = true)]
    end: Option<f64>,
    /// x, y, scale, opacity, or a column's heading [default: the one that changes most plainly]
    #[arg(long, value_name = "NAME")]
    property: Option<String>,
    /// Save a preset with the spring and the measured points
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    pub format: Format,
}

fn region(text: &str) -> Result<[f64; 4]> {
    let numbers =
        text.split(',').map(finite).collect::<Result<Vec<_>, _>>().ok().and_then(|all| <[f64; 4]>::try_from(all).ok());
    numbers
        .filter(|[.., width, height]| *width > 0.0 && *height > 0.0)
        .ok_or_else(|| anyhow!("expected left, top, width and height, such as 20,300,120,80"))
}

fn time(text: &str) -> Result<f64> {
    finite(text).ok().filter(|ms| *ms >= 0.0).ok_or_else(|| anyhow!("expected milliseconds, 0 or more"))
}

/// `subject` is what errors call it.
fn timed_curve(text: &str, subject: &str) -> Result<Timing> {
    if let Ok(easing) = text.parse::<Easing>() {
        return Ok(Timing { driver: Driver::Easing, easing, ..Timing::default() });
    }
    let meaning = |motion: &Motion| {
        if motion.is_spring() { Meaning::Spring(motion.spring) } else { Meaning::Timed(motion.timing) }
    };
    let meanings: Vec<Meaning> = match parse_contents(text, None, None, Launch::new(0.0, 1.0)) {
        Ok(Contents::Preset(preset, _)) => preset.set.motions().map(meaning).collect(),
        Ok(Contents::Presets(presets, _)) => presets.iter().map(Preset::motion).map(meaning).collect(),
        Ok(Contents::Springs(found)) => {
            found.into_iter().map(|it| it.meaning).collect::<Result<_, _>>().about(subject)?
        }
        Err(OpenError::Snippet(SnippetError::NoSpring)) => Vec::new(),
        Err(error) => bail!(error.about(subject)),
    };
    let curves: Vec<&Timing> = meanings
        .iter()
        .filter_map(|meaning| match meaning {
            Meaning::Timed(timing) if timing.driver == Driver::Easing => Some(timing),
            _ => None,
        })
        .collect();
    match (&curves[..], &meanings[..]) {
        ([timing], _) => Ok(**timing),
        ([], []) => {
            Err(anyhow!("{subject} is not a timed curve, a table with columns of time and value, or a recording"))
        }
        ([], _) => Err(anyhow!("{subject} is already a spring or a decay; `springlab inspect` reads those")),
        _ => Err(anyhow!("{subject} holds {} different curves; give one of them", curves.len())),
    }
}

fn read(argument: &str, subject: &str, settings: &mut MatchSettings, warnings: &mut Vec<Warning>) -> Result<Reference> {
    let path = Path::new(argument);
    if clip::is_picture_or_video(path) {
        settings.clip = std::path::absolute(path).ok().filter(|path| path.to_str().is_some());
        let clip = clip::read(path, &Progress::default()).about(subject)?;
        return tracking::measure(&clip, &settings.selection(), &Progress::default()).about(subject);
    }
    if settings.region.is_some() {
        bail!("{subject} is not a recording, so --region does not apply");
    }
    let decoded = match argument {
        "-" => file::read_from(std::io::stdin()),
        _ if !path.exists() && split_name(argument).is_some() => {
            let set = Context::default().load(argument, None, Launch::new(0.0, 1.0))?.preset;
            Ok(Decoded { text: set.only(set.set.chosen()).to_json(), warning: None })
        }
        _ if path.exists()
            || ["csv", "tsv", "txt", "json", "css"].iter().any(|it| path.extension() == Some(it.as_ref())) =>
        {
            file::read(path)
        }
        _ => Ok(Decoded { text: argument.to_owned(), warning: None }),
    };
    let Decoded { text, warning } = decoded.about(subject)?;
    warnings.extend(warning);
    let span = settings.start_ms.unwrap_or(f64::MIN)..=settings.end_ms.unwrap_or(f64::MAX);
    if table::is_likely(&text) {
        let (reference, guess) = table::read(&text).about(subject)?;
        warnings.extend(guess);
        return Ok(reference.within(&span));
    }
    Ok(Reference::of_timing(&timed_curve(&text, subject)?).about(subject)?.within(&span))
}

fn text(fit: &Fit, property: &str) -> String {
    let spring = &fit.spring;
    let mut rows = vec![
        ("spring", format!("mass 1, tension {}, friction {}", brief(spring.tension), brief(spring.friction))),
        ("velocity", format!("{} distances a second", brief(spring.velocity()))),
        ("starts at", duration(fit.delay_secs)),
        ("follows", property.to_owned()),
        ("worst gap", percent(fit.gap)),
        ("as good", fit.range_in_words()),
    ];
    rows.extend(builtin::nearest(spring).map(|near| ("nearest", near.to_string())));
    rows.into_iter().map(|(label, value)| format!("{label:<11}{value}\n")).collect::<Vec<_>>().concat()
}

/// A set does not count, since its other springs would be lost.
fn is_preset(path: &Path) -> bool {
    let is_lone = |read: Result<(Preset, _), _>| read.map_or(true, |(preset, _)| preset.set.is_lone());
    path.is_file() && file::read(path).is_ok_and(|decoded| preset_in(&decoded.text).is_some_and(is_lone))
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    let Arguments { reference: argument, region, start, end, property, .. } = arguments;
    if start.zip(*end).is_some_and(|(start, end)| end <= start) {
        bail!("--end must be later than --start");
    }
    if let Some(output) = arguments.output.as_deref().filter(|output| !is_preset(output)) {
        protect_argument(output, argument)?;
    }
    let path = Path::new(argument);
    let is_file = path.exists() || clip::is_picture_or_video(path);
    let subject = if argument == "-" {
        "standard input".to_owned()
    } else if is_file {
        argument.clone()
    } else {
        format!("“{}”", excerpt(argument))
    };
    let name =
        path.file_name().filter(|_| is_file).map_or_else(|| excerpt(argument), |name| name.display().to_string());
    let mut settings = MatchSettings {
        name,
        region: *region,
        start_ms: *start,
        end_ms: *end,
        property: property.clone(),
        ..MatchSettings::default()
    };
    let mut warnings = Vec::new();
    let reference = read(argument, &subject, &mut settings, &mut warnings)?;
    let names: Vec<String> = reference.series.iter().map(|series| series.name.clone()).collect();
    let series = reference
        .series_named(property.as_deref())
        .filter(|series| property.as_ref().is_none_or(|name| *name == series.name));
    let series =
        series.ok_or_else(|| anyhow!("{subject} has no such property that changes; it has {}", names.join(", ")))?;
    let fit = reference.fit(series).about(&subject)?;
    warnings.extend(fit.warnings.clone());

    let ms = |secs: f64| round_to(secs * 1000.0, 2);
    let json = json!({
        "mass": fit.spring.mass, "tension": fit.spring.tension, "friction": fit.spring.friction,
        "velocity": fit.spring.velocity(), "delayMs": ms(fit.delay_secs), "gap": round_to(fit.gap, 5),
        "property": series.name, "properties": names,
        "asGood": fit.as_good.map(|spring| json!({ "tension": spring.tension, "friction": spring.friction })),
        "nearest": builtin::nearest(&fit.spring).map(|near| json!({ "name": near.builtin.name, "gap": round_to(near.gap, 5) })),
        "easing": fit.easing.map(|it| json!({
            "easing": it.easing, "durationMs": ms(it.secs), "delayMs": ms(it.delay_secs), "gap": round_to(it.gap, 5),
        })),
        "warnings": [],
    });
    let report = Report::new(text(&fit, &series.name), json, warnings);
    if let Some(output) = &arguments.output {
        let mut preset = Preset::of_motion(Motion::of_spring(fit.spring).named(name_from_path(output)));
        // With a velocity, the move must be of the distance that the velocity counts in.
        preset.distance = if fit.spring.velocity() == 0.0 { preset.distance } else { 1.0 };
        preset.stages.matching = MatchSettings { measured: Some(reference), ..settings };
        file::write_atomically(output, &preset.saved_at(output).to_json())?;
    }
    Ok(report)
}
