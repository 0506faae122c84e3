//! `springlab inspect`.

use anyhow::{Result, bail};
use serde_json::{Map, Value, json};

use super::input::{Context, Loaded, SPRING_HELP};
use super::report::{Format, Report};
use crate::motion::{Driver, Launch};
use crate::runtime::{Dialect, Motion, Player, Runtime};
use crate::text::number::{brief, duration, duration_or_never, percent};
use crate::warning::{Code, Warning};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(help = SPRING_HELP)]
    spring: String,
    /// List every spring in the text or the set
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    context: Context,
    #[command(flatten)]
    pub format: Format,
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    let (context, travel) = (&arguments.context, arguments.context.travel());
    if !arguments.all {
        return figures(context.load(&arguments.spring, None, travel)?, travel)
            .map(|(text, json, warnings)| Report::new(text, json, warnings));
    }
    let (mut text, mut springs, mut unread) = (String::new(), Vec::new(), Vec::new());
    for (line, name, loaded) in context.load_every(&arguments.spring)? {
        let title = name.as_ref().map_or_else(|| format!("Line {line}"), |name| format!("Line {line}, {name}"));
        match loaded.and_then(|loaded| figures(loaded, travel)) {
            Ok((rows, mut json, warnings)) => {
                text.extend([&title, "\n", &rows]);
                text.extend(warnings.iter().flat_map(|warning| ["Warning        ", &warning.message, "\n"]));
                (json["line"], json["name"], json["warnings"]) = (line.into(), name.into(), json!(warnings));
                springs.push(json);
            }
            Err(error) => {
                let reason = error.to_string();
                text.extend([&title, "\nNot read       ", &reason, "\n"]);
                unread.push(json!({ "line": line, "name": name, "reason": reason }));
            }
        }
        text.push('\n');
    }
    if let ([], [first, ..]) = (&springs[..], &unread[..]) {
        bail!("{}", first["reason"].as_str().unwrap_or_default());
    }
    Ok(Report::new(text, json!({ "springs": springs, "unread": unread, "warnings": [] }), Vec::new()))
}

/// The figures are the exact curve's, so they mislead where the library plays another.
fn library_differs(motion: &Motion, dialect: &Dialect, travel: Launch) -> Option<Warning> {
    /// Below this, a gap with no cause of its own is only the library's timing of frames.
    const PLAIN_GAP: f64 = 0.1;
    let runtime = Runtime::named(dialect.name)?;
    let player = Player::new(runtime, motion, travel, 60.0);
    let fidelity_warning = player.fidelity_warning(travel)?;
    let message = format!("{} These figures are the exact curve's.", fidelity_warning.message);
    (fidelity_warning.code != Code::CurveGap || player.gap(travel)? > PLAIN_GAP)
        .then(|| Warning::new(fidelity_warning.code, message))
}

/// As text and as JSON.
fn figures(loaded: Loaded, travel: Launch) -> Result<(String, Value, Vec<Warning>)> {
    let Loaded { preset, dialect, defaults, ignored, mut warnings, is_snippet, .. } = loaded;
    let motion = preset.motion();
    if !motion.is_spring() {
        let kind = match motion.timing.driver {
            Driver::Decay => "a decay".to_owned(),
            _ => format!("a {} ms tween", motion.timing.duration_ms),
        };
        if is_snippet {
            bail!("no spring found: in {} this is {kind}", dialect.title);
        }
        warnings
            .push(Warning::new(Code::NotASpring, format!("This preset plays {kind}; these figures are its spring's.")));
    }
    let spring = motion.spring;
    let readout = spring.readout(travel);
    if readout.settle_secs.is_none() {
        warnings.push(Warning::new(Code::NeverSettles, "With no friction this spring never settles."));
    }
    warnings.extend(
        library_differs(motion, dialect, travel)
            .filter(|_| is_snippet)
            .filter(|found| warnings.iter().all(|known| known.code != found.code)),
    );
    let filled: Vec<String> = defaults.iter().map(|(key, value)| format!("{key} {value}")).collect();
    let rows = [
        ("Dialect", dialect.title.to_owned()),
        ("Defaults", filled.join(", ")),
        ("Mass", brief(spring.mass)),
        ("Tension", brief(spring.tension)),
        ("Friction", brief(spring.friction)),
        ("Velocity", format!("{} per second", brief(spring.velocity()))),
        ("Clamp", if spring.clamp { "yes" } else { "no" }.to_owned()),
        ("Damping ratio", brief(spring.damping_ratio())),
        ("Response", duration(spring.response_secs())),
        ("Overshoot", percent(readout.overshoot)),
        ("Bounces", readout.bounces.map_or_else(|| "endless".to_owned(), |count| count.to_string())),
        ("Looks done", duration_or_never(readout.looks_done_secs)),
        ("Settles", duration_or_never(readout.settle_secs)),
    ];
    let lines =
        rows.iter().filter(|(_, value)| !value.is_empty()).map(|(label, value)| format!("{label:<15}{value}\n"));
    let ms = |secs: Option<f64>| secs.map(|secs| secs * 1000.0);
    let json = json!({
        "mass": spring.mass,
        "tension": spring.tension,
        "friction": spring.friction,
        "velocity": spring.velocity(),
        "clamp": spring.clamp,
        "precision": spring.chosen_precision(),
        "dampingRatio": spring.damping_ratio(),
        "responseMs": spring.response_secs() * 1000.0,
        "bounce": spring.bounce(),
        "overshoot": readout.overshoot,
        "bounces": readout.bounces,
        "looksDoneMs": ms(readout.looks_done_secs),
        "settleMs": ms(readout.settle_secs),
        "dialect": dialect.name,
        "defaults": defaults.iter().map(|(key, value)| ((*key).to_owned(), Value::from(*value))).collect::<Map<_, _>>(),
        "ignoredKeys": ignored,
        "warnings": [],
    });
    Ok((lines.collect(), json, warnings))
}
