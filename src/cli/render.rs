//! `render`: a stage or the whole window, as a picture or an animation.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, anyhow, ensure};
use clap::builder::PossibleValuesParser;
use egui::Color32;
use serde_json::json;

use super::input::{Context, SPRING_HELP, choice, finite};
use super::output::protect_spring_files;
use super::report::{Format, Report};
use crate::app::{Composition, RenderOptions, Rendered, Settings, Shot, render};
use crate::document::{Preset, RuntimeChoice};
use crate::export::animation;
use crate::job::Job;
use crate::motion::CssColour;
use crate::runtime::{Motion, Runtime};
use crate::stage;
use crate::text::file;
use crate::text::number::{duration, round_to};
use crate::warning::{Code, Warning};

const WINDOW: &str = "window";

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(help = SPRING_HELP, default_value = "wobbly")]
    spring: String,
    /// The stage to draw, or window for the whole interface
    #[arg(long, value_parser = PossibleValuesParser::new(stage::all().map(|stage| stage.name).chain([WINDOW])))]
    stage: String,
    /// A .png for one frame, or a .gif, .apng, .mp4 or .webm for the animation
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The time of the frame, or of the animation's first
    #[arg(long, value_name = "MS", default_value = "0", value_parser = secs, allow_hyphen_values = true)]
    at: f64,
    /// How much of the take the animation has [default: the rest of it]
    #[arg(long, value_name = "MS", value_parser = length, allow_hyphen_values = true)]
    duration: Option<f64>,
    /// Below 1 slows the animation down
    #[arg(long, value_name = "RATE", default_value = "1", value_parser = speed, allow_hyphen_values = true)]
    speed: f64,
    /// The file's frames a second [default: 50 for a GIF, 60 for the others]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=240), allow_hyphen_values = true)]
    fps: Option<u16>,
    /// In pixels [default: 960x800, 1440x900 for the window, or 480x800 for each spring side by side]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<[u32; 2]>,
    /// SVGs, images, a mesh, a recording or a list's props, as the window would open them
    #[arg(long, value_name = "FILE")]
    open: Vec<PathBuf>,
    /// The runtime to play it as [default: the preset's]
    #[arg(long, value_parser = choice(Runtime::all().map(|runtime| runtime.name), Runtime::named))]
    runtime: Option<&'static Runtime>,
    /// Draw only what moves, without plots, titles or guides
    #[arg(long)]
    subject: bool,
    /// Draw the subject with this spring too, each under its name. It can be given up to five times
    #[arg(long, value_name = "SPRING", conflicts_with = "details")]
    beside: Vec<String>,
    /// Unfold the stage's graphs and facts
    #[arg(long, conflicts_with = "subject")]
    details: bool,
    /// A CSS colour to draw on, or none for a transparent picture [default: the theme's]
    #[arg(long, value_name = "COLOUR", value_parser = background)]
    background: Option<Color32>,
    /// The colours of the interface [default: dark, or light on a light background]
    #[arg(long, value_parser = ["dark", "light"])]
    theme: Option<String>,
    #[command(flatten)]
    context: Context,
    #[command(flatten)]
    pub format: Format,
}

fn secs(ms: &str) -> Result<f64> {
    let secs = finite(ms).ok().map(|ms| ms / 1000.0).filter(|secs| (0.0..=RenderOptions::MAX_SECS).contains(secs));
    secs.ok_or_else(|| anyhow!("expected milliseconds from 0 to {}", RenderOptions::MAX_SECS * 1000.0))
}

fn length(ms: &str) -> Result<f64> {
    Some(secs(ms)?).filter(|secs| *secs > 0.0).ok_or_else(|| anyhow!("expected more than 0"))
}

fn speed(text: &str) -> Result<f64> {
    finite(text).ok().filter(|speed| (0.01..=10.0).contains(speed)).ok_or_else(|| anyhow!("expected 0.01 to 10"))
}

fn background(text: &str) -> Result<Color32> {
    let colour = CssColour::try_from(if text == "none" { "transparent" } else { text }.to_owned());
    let [r, g, b, a] = colour.map_err(|_| anyhow!("expected a CSS colour such as white or #1e1e2e, or none"))?.rgba8();
    Ok(Color32::from_rgba_unmultiplied(r, g, b, a))
}

fn size(text: &str) -> Result<[u32; 2]> {
    let side = |text: &str| text.trim().parse().ok().filter(|side| Composition::SIDES.contains(side));
    let size = text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    size.ok_or_else(|| {
        anyhow!(
            "expected a size such as 960x800, with each side from {} to {}",
            Composition::SIDES.start(),
            Composition::SIDES.end()
        )
    })
}

/// Shows the progress if a person is watching.
fn render_with_progress(options: RenderOptions) -> Result<Rendered> {
    let job = Job::start(move |progress| render(&options, progress));
    let mut terminal = std::io::stderr();
    while terminal.is_terminal() && job.outcome().is_none() {
        let _ = write!(terminal, "{:>3.0}%\r", 100.0 * job.progress().share());
        job.wait_up_to(Duration::from_millis(100));
    }
    job.finish()
}

/// Mesa looks for Wayland even off screen, and prints errors if it has no folder to look in. A process cannot safely
/// change its own environment, so it starts again with one.
#[cfg(target_os = "linux")]
fn hush_wayland() {
    use std::os::unix::process::CommandExt;
    const FOLDER: &str = "XDG_RUNTIME_DIR";
    if let (None, Ok(program)) = (std::env::var_os(FOLDER), std::env::current_exe()) {
        // If this fails, the render goes ahead with the noise.
        let _ =
            std::process::Command::new(program).args(std::env::args_os().skip(1)).env(FOLDER, "/nonexistent").exec();
    }
}

impl Arguments {
    fn shot(&self) -> Result<Shot> {
        let most = Composition::MAX_SPRINGS - 1;
        ensure!(self.beside.len() <= most, "--beside can be given at most {most} times");
        if self.stage == WINDOW {
            let is_for_stage = self.subject || self.background.is_some() || !self.beside.is_empty();
            ensure!(!is_for_stage, "--subject, --beside and --background are for a stage, not the whole window");
            return Ok(Shot::Window);
        }
        Ok(match (self.beside.is_empty(), self.subject) {
            (false, _) => Shot::SideBySide,
            (true, true) => Shot::Subject,
            (true, false) => Shot::Stage,
        })
    }

    /// The preset's chosen spring, and those that play beside it.
    fn springs(&self, preset: &Preset, warnings: &mut Vec<Warning>) -> Result<Vec<Motion>> {
        let mut springs = vec![preset.named_motion()];
        for spring in &self.beside {
            let loaded = self.context.load(spring, None, self.context.travel())?;
            protect_spring_files(&self.output, spring, &loaded, false)?;
            springs.push(loaded.preset.over(preset.distance).named_motion());
            warnings.extend(loaded.warnings);
        }
        for motion in springs.iter_mut().filter(|motion| motion.name.is_empty()) {
            motion.name = motion.name_by_numbers();
        }
        Ok(springs)
    }

    fn settings(&self) -> Settings {
        let unfolded = stage::all().filter(|_| self.details);
        Settings { details: unfolded.map(|stage| stage.name.to_owned()).collect(), ..Settings::default() }
    }
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    #[cfg(target_os = "linux")]
    hush_wayland();
    let (path, background, shot) = (&arguments.output, arguments.background, arguments.shot()?);
    let format = animation::Format::of(path)?;
    let loaded = arguments.context.load(&arguments.spring, None, arguments.context.travel())?;
    protect_spring_files(path, &arguments.spring, &loaded, false)?;
    file::protect_inputs(path, &arguments.open)?;
    let (mut preset, mut warnings) = (loaded.preset, loaded.warnings);
    preset.runtime = arguments.runtime.map_or(preset.runtime, RuntimeChoice);
    if arguments.fps.is_some_and(|fps| fps > format.max_fps()) {
        let message = "Viewers slow down a GIF of more than 50 frames a second, so it has 50. An APNG can have more.";
        warnings.push(Warning::new(Code::FrameRateLimited, message));
    }
    let springs = arguments.springs(&preset, &mut warnings)?;
    let size = format.size_for(arguments.size.unwrap_or(Composition::default_size(shot, springs.len())));
    let is_dark = arguments.theme.as_ref().map(|theme| theme == "dark").or(Composition::is_dark_on(background));
    let composition = Composition {
        stage: stage::named(&arguments.stage),
        files: arguments.open.clone(),
        is_dark: is_dark.unwrap_or(true),
        settings: arguments.settings(),
        preset,
        shot,
        springs,
        background,
        size,
    };
    let Rendered { frames, duration_secs, warnings: left_out } = render_with_progress(RenderOptions {
        composition,
        path: path.clone(),
        start_secs: arguments.at,
        duration_secs: arguments.duration,
        speed: arguments.speed,
        fps: arguments.fps.unwrap_or(60).min(format.max_fps()),
    })?;
    let length = if format == animation::Format::Png {
        String::new()
    } else {
        format!(", {frames} frames in {}", duration(duration_secs))
    };
    let json = json!({
        "file": path.to_string_lossy(), "width": size[0], "height": size[1], "frames": frames,
        "durationMs": round_to(duration_secs * 1000.0, 3), "warnings": [],
    });
    warnings.extend(left_out);
    Ok(Report::new(format!("{}: {} × {}{length}\n", path.display(), size[0], size[1]), json, warnings))
}
