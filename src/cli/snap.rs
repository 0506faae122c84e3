//! `snap`: where one release of a list comes to rest.

use std::path::Path;

use anyhow::{Result, anyhow, bail};
use serde_json::json;

use super::input::choice;
use super::input::finite;
use super::report::{Format, Report};
use crate::document::open::preset_in;
use crate::document::{CarouselSettings, ListError, Preset, builtin};
use crate::export::{Export, carousel};
use crate::fault::About;
use crate::sim::scroll::{Behaviour, ListLibrary, Platform, Release, Run};
use crate::text::number::{brief, duration, round_to};
use crate::text::{excerpt, file};
use crate::warning::{Code, Warning};

const MAX_SNAP_POINTS: usize = 10_000;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    ReactNative,
    ReanimatedCarousel,
    Css,
    Embla,
}

impl Target {
    fn write(self, settings: &CarouselSettings) -> Export {
        match self {
            Self::ReactNative => carousel::react_native(settings),
            Self::ReanimatedCarousel => carousel::react_native(&CarouselSettings {
                library: ListLibrary::ReanimatedCarousel,
                ..settings.clone()
            }),
            Self::Css => carousel::css(settings),
            Self::Embla => carousel::embla(settings),
        }
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// A preset, a JSON object or code: a file, the text itself, or - for standard input
    scroller: String,
    /// Whose rules apply; spring settles with the preset's spring
    #[arg(long, value_parser = choice(Platform::ALL.into_iter().map(Platform::name), Platform::named))]
    #[arg(required_unless_present = "target")]
    platform: Option<Platform>,
    /// The content offset at the release
    #[arg(long, value_parser = finite, allow_hyphen_values = true, required_unless_present = "target")]
    offset: Option<f64>,
    /// The speed that the app is told, in units a second; positive increases the offset
    #[arg(long, default_value = "0", value_parser = finite, allow_hyphen_values = true)]
    velocity: f64,
    /// Where the drag began [default: --offset]
    #[arg(long, value_parser = finite, allow_hyphen_values = true)]
    drag_start: Option<f64>,
    /// Print the list as code instead; no release is needed
    #[arg(long)]
    target: Option<Target>,
    #[command(flatten)]
    pub format: Format,
}

fn load(argument: &str) -> Result<(Preset, Vec<Warning>)> {
    let (origin, decoded) = if let Some(builtin) = builtin::named(argument) {
        return Ok((builtin.preset(), Vec::new()));
    } else if argument == "-" {
        ("standard input", file::read_from(std::io::stdin()))
    } else if Path::new(argument).exists() {
        (argument, file::read(Path::new(argument)))
    } else if argument.contains(['{', '<', '=']) {
        return Ok(parse(argument)?);
    } else {
        bail!("no scroller found: “{}” is not a built-in preset, a file, JSON or props", excerpt(argument));
    };
    let decoded = decoded.about(origin)?;
    let (preset, mut warnings) = parse(&decoded.text).about(origin)?;
    warnings.extend(decoded.warning);
    Ok((preset, warnings))
}

fn parse(text: &str) -> Result<(Preset, Vec<Warning>), ListError> {
    if let Some(read) = preset_in(text).filter(|_| !CarouselSettings::is_likely(text)) {
        return Ok(read?);
    }
    let (settings, warnings) = CarouselSettings::read(text, None)?;
    let mut preset = Preset::default();
    preset.stages.carousel = Some(settings);
    Ok((preset, warnings))
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    let &Arguments { platform, offset, velocity, drag_start, .. } = arguments;
    let (preset, mut warnings) = load(&arguments.scroller)?;
    if preset.stages.carousel.is_none() {
        warnings.push(Warning::new(
            Code::SizeAssumed,
            "The preset has no `stages.carousel`, so the stage's sample list is used.",
        ));
    }
    let settings = preset.stages.carousel();
    let export = arguments.target.map(|target| target.write(settings));
    let Some((platform, offset)) = platform.zip(offset) else {
        let Export { code, warnings: own, .. } =
            export.ok_or_else(|| anyhow!("give --platform and --offset, or --target"))?;
        warnings.extend(own);
        return Ok(Report::new(code.clone(), json!({ "code": code, "warnings": [] }), warnings));
    };
    if settings.is_embla_alone() && platform != Platform::Embla {
        let message = "This is an Embla carousel, and only `--platform embla` plays its options.";
        warnings.push(Warning::new(Code::PropIgnored, message));
    }
    let release = Release { drag_start: drag_start.unwrap_or(offset), ..Release::new(offset, velocity) };
    // Offsets are those of the list as written, without a loop's clones.
    let is_looping = settings.r#loop && !settings.behaviour().is_native(platform);
    let mut run =
        Run::new(platform, &settings.list_on(platform), Behaviour { is_looping, ..settings.behaviour() }, 0.0);
    let fling = run.release(0.0, release, &preset.setup().player());
    let (rest, [low, high]) = (fling.landing.rest, run.scroller.range(platform));
    let span = high - low + 1.0 + (rest - rest.clamp(low, high)).abs();
    let (stops, is_cut) = run.stops([rest - span, rest + span], MAX_SNAP_POINTS);

    let shown: Vec<Platform> =
        Platform::ALL.into_iter().filter(|it| *it == platform || settings.platforms().contains(it)).collect();
    let findings = settings.findings(&shown, if settings.r#loop { &[] } else { std::slice::from_ref(&release) });
    warnings.extend(
        findings.into_iter().filter(|finding| finding.platforms.contains(&platform)).map(|finding| finding.warning),
    );
    if is_cut {
        warnings.push(Warning::new(
            Code::SnapPointsCut,
            format!("Only the {MAX_SNAP_POINTS} snap points nearest the rest offset are listed."),
        ));
    }
    let (index, estimated, tidy) = (run.item_at(rest), run.estimated(), |offset: f64| round_to(offset, 6) + 0.0);
    let stops: Vec<f64> = stops.into_iter().map(tidy).collect();
    let shown: Vec<String> = stops.iter().take(12).map(|stop| brief(*stop)).collect();
    let rows = [
        ("Rests at", "restOffset", brief(round_to(rest, 2))),
        ("Item", "index", index.map_or_else(|| "none".to_owned(), |index| index.to_string())),
        ("Takes", "durationMs", duration(fling.duration_secs)),
        ("Projected", "projectedOffset", brief(round_to(fling.landing.projected, 2))),
        (
            "Snap points",
            "snapPoints",
            if stops.is_empty() {
                "none".to_owned()
            } else {
                shown.join(", ") + if stops.len() > shown.len() { ", …" } else { "" }
            },
        ),
    ];
    let text = rows.map(|(label, key, value)| {
        let basis = platform.basis().filter(|_| estimated.contains(&key));
        format!("{label:<13}{value}{}\n", basis.map(|basis| format!(" ({basis})")).unwrap_or_default())
    });
    let mut json = json!({
        "restOffset": tidy(rest), "index": index, "durationMs": round_to(fling.duration_secs * 1000.0, 1),
        "projectedOffset": tidy(fling.landing.projected), "snapPoints": stops, "estimated": estimated, "warnings": [],
    });
    let Some(export) = export else { return Ok(Report::new(text.concat(), json, warnings)) };
    warnings.extend(export.warnings.into_iter().filter(|warning| warning.code == Code::NotExported));
    json["code"] = export.code.as_str().into();
    Ok(Report::new(export.code, json, warnings))
}
