//! `springlab design frame`, `layers` and `export`.

use std::fmt::Write;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use kurbo::Affine;
use serde_json::{Value, json};

use super::input::{Context, choice};
use super::morph::progress;
use super::output::{deliver, protect_spring_files};
use super::report::{Format, Report};
use crate::document::{Preset, builtin};
use crate::export::design::{self, DesignTarget, Source};
use crate::picture::{Bitmap, Sprites, render};
use crate::sim::design::{Design, Rig, one_step};
use crate::text::file;
use crate::text::number::{brief, grouped};
use crate::warning::Warning;

/// Of a picture that is written.
const MAX_SIDE: f64 = 16_384.0;
const MAX_PIXELS: f64 = 100e6;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Draw one moment of the move, as PNG
    Frame(FrameArguments),
    /// List the layers, and what changes in each
    Layers(LayersArguments),
    /// Write a page to touch, Lottie, or a spec for engineers
    Export(ExportArguments),
}

#[derive(clap::Args)]
pub struct Input {
    /// Two to eight frames, as SVG or screenshots, or one preset that has them
    #[arg(value_name = "FILE", required = true)]
    files: Vec<String>,
    #[command(flatten)]
    format: Format,
}

#[derive(clap::Args)]
pub struct Step {
    /// Which move: 1 is from the first frame to the second
    #[arg(long, default_value_t = 1, value_name = "N")]
    step: usize,
    /// Take that move the other way, from rest
    #[arg(long)]
    back: bool,
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("moment").required(true))]
pub struct FrameArguments {
    #[command(flatten)]
    input: Input,
    /// The spring's value for every layer: 0 is the first frame and 1 the second, and it may go beyond them
    #[arg(long, group = "moment", allow_negative_numbers = true, value_parser = progress)]
    progress: Option<f64>,
    /// Milliseconds after the move starts, with each layer by its rules
    #[arg(long, group = "moment", value_name = "MS", value_parser = milliseconds)]
    at: Option<f64>,
    #[command(flatten)]
    step: Step,
    /// Pixels to a unit
    #[arg(long, default_value_t = 1.0, value_name = "N", value_parser = scale)]
    scale: f64,
    /// The PNG to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

#[derive(clap::Args)]
pub struct LayersArguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    step: Step,
}

#[derive(clap::Args)]
pub struct ExportArguments {
    #[command(flatten)]
    input: Input,
    /// What to write
    #[arg(long, value_parser = choice(DesignTarget::ALL.map(DesignTarget::name).into_iter(), DesignTarget::named))]
    target: DesignTarget,
    /// Write to a file instead of printing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn milliseconds(text: &str) -> Result<f64> {
    text.parse()
        .ok()
        .filter(|ms: &f64| (0.0..=1e9).contains(ms))
        .ok_or_else(|| anyhow!("it must be a number, 0 or more"))
}

fn scale(text: &str) -> Result<f64> {
    let scale = text.parse().ok().filter(|scale: &f64| (0.01..=100.0).contains(scale));
    scale.ok_or_else(|| anyhow!("it must be a number from 0.01 to 100"))
}

impl Command {
    pub fn format(&self) -> Format {
        match self {
            Self::Frame(FrameArguments { input, .. })
            | Self::Layers(LayersArguments { input, .. })
            | Self::Export(ExportArguments { input, .. }) => input.format,
        }
    }

    pub fn run(&self) -> Result<Report> {
        match self {
            Self::Frame(arguments) => frame(arguments),
            Self::Layers(arguments) => layers(arguments),
            Self::Export(arguments) => export(arguments),
        }
    }
}

impl Input {
    /// With the preset's own warnings.
    fn read(&self, output: Option<&Path>) -> Result<(Preset, Rig, Vec<Warning>)> {
        let (preset, warnings) = if let [argument] = &self.files[..] {
            let is_frame =
                crate::read::image::is_image(Path::new(argument)) || argument.to_lowercase().ends_with(".svg");
            ensure!(!is_frame, "{argument} is one frame, and a design needs two or more");
            let context = Context::default();
            let loaded = context.load(argument, None, context.travel())?;
            if let Some(output) = output {
                protect_spring_files(output, argument, &loaded, false)?;
            }
            (loaded.preset, loaded.warnings)
        } else {
            ensure!(self.files.len() <= Design::MAX_FRAMES, "a design has at most {} frames", Design::MAX_FRAMES);
            if let Some(output) = output {
                file::protect_inputs(output, &self.files)?;
            }
            let mut preset = builtin::named("default").map(builtin::Builtin::preset).unwrap_or_default();
            preset.stages.design.frames = self.files.iter().map(PathBuf::from).collect();
            (preset, Vec::new())
        };
        let settings = &preset.stages.design;
        ensure!(settings.frames.len() != 1, "{} has one frame, and a design needs two or more", self.files[0]);
        ensure!(
            *settings != crate::document::DesignSettings::default(),
            "{} has no `stages.design.frames`",
            self.files[0]
        );
        let rig = settings.rig()?;
        Ok((preset, rig, warnings))
    }
}

impl Step {
    fn frames(&self, rig: &Rig) -> Result<[usize; 2]> {
        let last = rig.frames.len() - 1;
        ensure!((1..=last).contains(&self.step), "--step must be from 1 to {last}, as there are {} frames", last + 1);
        Ok(if self.back { [self.step, self.step - 1] } else { [self.step - 1, self.step] })
    }
}

fn frame(arguments: &FrameArguments) -> Result<Report> {
    let output = &arguments.output;
    let is_png = output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
    ensure!(is_png, "{} must end in .png", output.display());
    let (preset, rig, mut warnings) = arguments.input.read(Some(output))?;
    let step = arguments.step.frames(&rig)?;
    let size = (rig.design.size * arguments.scale - kurbo::Size::new(1e-3, 1e-3)).ceil();
    if size.max_side() > MAX_SIDE || size.area() > MAX_PIXELS {
        bail!(
            "the picture would be {} × {}; the limit is {} pixels a side and {} megapixels. Lower --scale",
            brief(size.width),
            brief(size.height),
            grouped(MAX_SIDE as usize),
            MAX_PIXELS / 1e6
        );
    }
    let pose = match arguments.at {
        Some(ms) => preset.setup().score().play(&rig, &one_step(rig.frames.len(), step)).pose(ms / 1000.0),
        None => rig.pose_between(step, arguments.progress.unwrap_or_default()),
    };
    let pixels = render(&rig.picture(&pose), Affine::scale(arguments.scale), size.to_rect(), &Sprites::new());
    let (image, mut png) = (Bitmap::from(pixels).to_image(), Cursor::new(Vec::new()));
    image.write_to(&mut png, image::ImageFormat::Png)?;
    file::copy_atomically(output, &mut png.into_inner().as_slice())?;
    warnings.extend(preset.stages.design.warnings(&rig));
    let json =
        json!({ "file": output.to_string_lossy(), "width": image.width(), "height": image.height(), "warnings": [] });
    Ok(Report::new(String::new(), json, warnings))
}

fn describe(layer: &Value) -> String {
    let text =
        |value: &Value| value.as_str().map_or_else(|| value.to_string(), |text| text.replace(char::is_control, " "));
    let mut lines = format!("{} {}\n", text(&layer["name"]), text(&layer["kind"]));
    for change in layer["changes"].as_array().into_iter().flatten() {
        let [property, from, to, spring] = ["property", "from", "to", "spring"].map(|key| text(&change[key]));
        let delay_ms = change["delayMs"].as_f64().filter(|ms| *ms > 0.0);
        let delay = delay_ms.map(|ms| format!(" after {} ms", brief(ms))).unwrap_or_default();
        let mover = change.get("ridesWith").map_or(spring + &delay, |carrier| format!("with {}", text(carrier)));
        let _ = writeln!(lines, "  {property:<9} {from} → {to}, {mover}");
    }
    lines
}

fn layers(arguments: &LayersArguments) -> Result<Report> {
    let (preset, rig, mut warnings) = arguments.input.read(None)?;
    let source = Source { settings: &preset.stages.design, rig: &rig, score: &preset.setup().score() };
    let layers = design::layers(&source, arguments.step.frames(&rig)?);
    warnings.extend(source.settings.warnings(&rig));
    Ok(Report::new(layers.iter().map(describe).collect(), json!({ "layers": layers, "warnings": [] }), warnings))
}

fn export(arguments: &ExportArguments) -> Result<Report> {
    let output = arguments.output.as_deref();
    let (preset, rig, mut warnings) = arguments.input.read(output)?;
    let source = Source { settings: &preset.stages.design, rig: &rig, score: &preset.setup().score() };
    let export = arguments.target.write(&source)?;
    warnings.extend(export.warnings);
    let mut json = json!({ "target": arguments.target.name(), "notes": export.notes, "warnings": [] });
    match output {
        Some(path) => json["file"] = json!(path.to_string_lossy()),
        None => json["code"] = json!(export.code),
    }
    Ok(Report { notes: export.notes, ..Report::new(deliver(output, export.code)?, json, warnings) })
}
