//! Svelte's `Spring`: one Euler step a frame, with numbers that are per 60th of a second.

use serde_json::json;

use super::config::{Config, ConfigError, Keys, Precision, config_of};
use super::definition::{Evidence, Implementation, Language, Limit, NO_CLAMP, NO_VELOCITY, Runtime, Snippet};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use crate::motion::{Flight, Impossible, Launch, Spring, State};
use crate::text::json::javascript;
use crate::text::number::shortest;
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "svelte",
    title: "Svelte",
    version: "5.61.1",
    evidence: Evidence::Measured,
    difference: "Takes one coarse step a frame, so it runs half a frame ahead, and changes with the refresh rate.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "svelte",
            title: "Svelte",
            ecosystem: Ecosystem::by_import(&["svelte/motion"]),
            keys: &["stiffness", "damping", "precision"],
            calls: &[
                Call { name: "spring", positional: ARGUMENTS },
                Call { name: "Spring", positional: ARGUMENTS },
                Call { name: "Spring.of", positional: ARGUMENTS },
            ],
            wrappers: &[],
            markers: &["svelte/motion"],
            constant: |_| None,
            read,
        },
        language: Language::JavaScript,
        write,
        code,
        timed_code: |_, _| None,
        imports: &[],
        limit,
        simulated_secs: None,
    }),
};

const ARGUMENTS: &[&str] = &["", Call::CONFIG];
/// The refresh rate that Svelte's numbers are defined at.
const BASE_FPS: f64 = 60.0;

struct Store {
    stiffness: f64,
    damping: f64,
    precision: Option<f64>,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    let stiffness = Impossible::if_negative("stiffness", keys.number_or("stiffness", 0.15)?)?;
    let damping = Impossible::if_negative("damping", keys.number_or("damping", 0.8)?)?;
    // The class keeps both within range. The older store takes them as written, and jumps if both are 1 or more.
    let is_as_written = keys.text(Call::KEY)? == Some("spring") && (stiffness < 1.0 || damping < 1.0);
    if is_as_written && (damping > 1.0 || stiffness >= 2.0 * (2.0 - damping)) {
        return Err(ConfigError::Form(
            "with these numbers Svelte's `spring` turns round on every frame, as no real spring does".to_owned(),
        ));
    }
    let mut share = |key: &str, value: f64| {
        if value > 1.0 && !is_as_written {
            keys.warn(Code::InvalidValue, format!("Svelte's `{key}` runs from 0 to 1, so {value} plays as 1."));
            return 1.0;
        }
        value
    };
    let (stiffness, damping) = (share("stiffness", stiffness), share("damping", damping));
    Ok(Box::new(Store { stiffness, damping, precision: keys.threshold("precision")? }))
}

impl Program for Store {
    /// The spring that decays and swings as the step does at 60 Hz.
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        // With a damping of 1 nothing is carried over, which no spring with a mass can do.
        let kept = (1.0 - self.damping).max(1e-9);
        let cosine = (1.0 + kept - self.stiffness) / (2.0 * kept.sqrt());
        let decay = -kept.ln() / 2.0;
        let swing = if cosine < 1.0 { cosine.acos().powi(2) } else { -cosine.acosh().powi(2) };
        let spring = Spring::new(1.0, BASE_FPS * BASE_FPS * (decay * decay + swing), 2.0 * BASE_FPS * decay);
        Impossible::unless_positive("stiffness", self.stiffness)?;
        Ok(Meaning::Spring(Spring { precision: self.precision, ..spring }.checked(["mass", "stiffness", "damping"])?))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let (step, precision) = ((BASE_FPS / fps).min(2.0), self.precision.unwrap_or(0.01));
        let mut state = State { value: launch.from, velocity: launch.kick.velocity(0.0) };
        Flight::stepped(launch, state.velocity, fps, |_| {
            let left = launch.to - state.value;
            let frame_velocity = (1.0 - self.damping) * state.velocity / BASE_FPS + self.stiffness * left;
            let is_resting = (frame_velocity * step).abs() < precision && left.abs() < precision;
            state = if is_resting {
                State::still(launch.to)
            } else {
                State { value: state.value + frame_velocity * step, velocity: frame_velocity * BASE_FPS }
            };
            (state, is_resting)
        })
    }
}

/// Stiffness and damping, which may be beyond Svelte's range.
fn per_frame(spring: &Spring) -> [f64; 2] {
    let (frame_omega, zeta) = (spring.omega() / BASE_FPS, spring.damping_ratio());
    let decay = zeta * frame_omega;
    let split = frame_omega * (zeta * zeta - 1.0).abs().sqrt();
    let poles =
        if zeta < 1.0 { 2.0 * (-decay).exp() * split.cos() } else { (split - decay).exp() + (-split - decay).exp() };
    let kept = (-2.0 * decay).exp();
    [1.0 + kept - poles, 1.0 - kept]
}

fn write(spring: &Spring, _: Launch) -> Config {
    let (precision, [stiffness, damping]) = (Precision::of(spring), per_frame(spring));
    // Near 1, what sets the curve is how far it is from 1.
    let damping =
        if damping > 0.5 { shortest(damping, 1e-4 * (1.0 - damping).max(1e-9)) } else { precision.short(damping) };
    config_of(
        json!({ "stiffness": precision.short(stiffness.min(1.0)), "damping": damping, "precision": spring.chosen_precision() }),
    )
}

fn code(config: &Config, launch: Launch) -> Snippet {
    let value = javascript(&config.clone().into());
    Snippet { usage: format!("new Spring({}, {value})", launch.from), value }
}

#[expect(clippy::unnecessary_wraps, reason = "the signature is `Implementation::limit`'s")]
fn limit(spring: &Spring, _: Launch) -> Option<Limit> {
    Some(match spring.velocity() {
        _ if spring.clamp => NO_CLAMP,
        0.0 => (Code::CurveGap, "it takes one step a frame, which puts it about half a frame ahead"),
        _ => NO_VELOCITY,
    })
}
