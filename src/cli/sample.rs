//! `springlab sample`.

use anyhow::Result;
use serde_json::json;

use super::export::pattern_names;
use super::input::{Context, SPRING_HELP, choice, finite, frame_rate};
use super::report::{Format, Report};
use crate::document::{Preset, RuntimeChoice};
use crate::motion::{Kick, Launch, MAX_FLIGHT_SECS, frame_ms};
use crate::runtime::{Evidence, Player, Runtime};
use crate::stage::{self, Stage, StageCache};
use crate::text::number::duration;
use crate::warning::{Code, Warning};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(help = SPRING_HELP)]
    spring: String,
    /// The library to play it as
    #[arg(long, default_value = "exact", value_parser = choice(Runtime::all().map(|runtime| runtime.name), Runtime::named))]
    runtime: &'static Runtime,
    /// Initial velocity in units per second, instead of the spring's own
    #[arg(long, value_parser = finite, allow_hyphen_values = true)]
    velocity: Option<f64>,
    /// The refresh rate
    #[arg(long, default_value = "60", value_parser = frame_rate, allow_hyphen_values = true)]
    fps: f64,
    /// For the conformance script: the values that an interface pattern animates, on each frame of its take
    #[arg(long, hide = true, conflicts_with = "velocity", value_parser = choice(pattern_names(), stage::named))]
    stage: Option<&'static Stage>,
    #[command(flatten)]
    context: Context,
    #[command(flatten)]
    pub format: Format,
}

fn stage_frames(stage: &Stage, preset: &Preset, warnings: Vec<Warning>) -> Report {
    let (scene, fps) = ((stage.build)(preset.setup(), &[], &StageCache::default()), f64::from(preset.fps));
    let values_at = |frame| scene.pose(frame_ms(frame, fps) / 1000.0).iter().map(|start| start.value).collect();
    let poses: Vec<Vec<f64>> = (0..=(scene.length_secs() * fps) as usize).map(values_at).collect();
    let lines: Vec<String> = poses.iter().map(|values| format!("{values:?}\n")).collect();
    Report::new(lines.concat(), json!({ "poses": poses, "warnings": [] }), warnings)
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    let &Arguments { runtime, fps, .. } = arguments;
    let travel =
        Launch { kick: arguments.velocity.map_or(Kick::Configured, Kick::Given), ..arguments.context.travel() };
    let loaded = arguments.context.load(&arguments.spring, Some(runtime), travel)?;
    let (mut preset, mut warnings) = (loaded.preset, loaded.warnings);
    if let Some(stage) = arguments.stage {
        (preset.runtime, preset.fps) = (RuntimeChoice(runtime), fps.round() as _);
        return Ok(stage_frames(stage, &preset, warnings));
    }
    if let Some(velocity) = arguments.velocity {
        preset.motion_mut().spring = preset.motion().spring.with_velocity(velocity);
    }
    let player = Player::new(runtime, preset.motion(), travel, fps);
    let (values, rests) = player.scheduled(travel).frames(fps);
    // Impossible numbers have had their own warning, and have no exact curve to miss.
    if !warnings
        .iter()
        .any(|warning| matches!(warning.code, Code::InvalidValue | Code::RuntimeRejects | Code::MissingType))
    {
        warnings.extend(player.fidelity_warning(travel));
    }
    if !rests {
        warnings.push(Warning::new(
            Code::NeverSettles,
            format!("It does not come to rest, so the frames stop at {MAX_FLIGHT_SECS} s."),
        ));
    }
    warnings.extend(match runtime.evidence {
        Evidence::ClosedForm | Evidence::Measured => None,
        Evidence::ReadFromSource => Some(Warning::new(
            Code::ReadFromSource,
            format!("These frames follow {}'s source; it was not run.", runtime.title),
        )),
        Evidence::Estimated => {
            Some(Warning::new(Code::Estimated, format!("These frames are an estimate. {}", runtime.difference)))
        }
    });
    let rest_ms = rests.then(|| frame_ms(values.len() - 1, fps));
    let rows = values.iter().enumerate().map(|(frame, value)| {
        let value = if value.abs() < 1e12 { format!("{value:.6}") } else { format!("{value:.6e}") };
        format!("{frame:>5} {:>10.2} {value:>16}\n", frame_ms(frame, fps))
    });
    let ending = rest_ms
        .map(|ms| format!("{} rests on frame {}, at {}.\n", runtime.title, values.len() - 1, duration(ms / 1000.0)));
    let text = format!("frame         ms            value\n{}{}", rows.collect::<String>(), ending.unwrap_or_default());
    let frames: Vec<_> =
        values.iter().enumerate().map(|(frame, value)| json!({ "ms": frame_ms(frame, fps), "value": value })).collect();
    let json = json!({ "runtime": runtime.name, "evidence": runtime.evidence, "restMs": rest_ms, "frames": frames, "warnings": [] });
    Ok(Report::new(text, json, warnings))
}
