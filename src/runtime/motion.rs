//! Motion: the closed form at whole milliseconds, ended on a 50 ms grid.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use super::config::{Config, ConfigError, Keys, Precision, as_number, config_of, rest_speed};
use super::definition::{Evidence, Implementation, Language, Limit, NO_CLAMP, Runtime, Snippet};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use crate::motion::{
    CubicBezier, Driver, Easing, Family, Flight, Impossible, Kick, Launch, Mode, Spring, State, Timing, frame_ms,
};
use crate::text::json::javascript;
use crate::text::number::{shortest, tidy};
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "motion",
    title: "Motion",
    version: "motion-dom 15.0.3",
    evidence: Evidence::Measured,
    difference: "Exact, but has no clamp, and its default rest thresholds cut moves of 5 to 50 units short.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "motion",
            title: "Motion",
            ecosystem: Ecosystem::npm(&[
                "motion",
                "framer-motion",
                "motion-dom",
                "motion-v",
                "svelte-motion",
                "framer",
            ]),
            keys: &[
                "type",
                "mass",
                "stiffness",
                "damping",
                "velocity",
                "restDelta",
                "restSpeed",
                "duration",
                "bounce",
                "visualDuration",
                "ease",
                "bounceStiffness",
                "bounceDamping",
            ],
            calls: &[
                Call { name: "spring", positional: &["visualDuration", "bounce", Call::SURPLUS] },
                Call { name: "useSpring", positional: &["", Call::CONFIG] },
            ],
            wrappers: &[],
            markers: &[
                "motion",
                "framer-motion",
                "transition",
                "Transition",
                "animate",
                "useSpring",
                "springValue",
                "useMotionValue",
                "MotionConfig",
                "variants",
            ],
            constant: |_| None,
            read,
        },
        language: Language::JavaScript,
        write,
        code: |config, _| frozen(javascript(&config.clone().into())),
        timed_code,
        imports: &[("cubicBezier(", "import { cubicBezier } from \"motion\";")],
        limit,
        simulated_secs: None,
    }),
};

const PHYSICS_KEYS: [&str; 3] = ["mass", "stiffness", "damping"];
const DEFAULTS: Spring = Spring::new(1.0, 100.0, 10.0);

const EASES: [(&str, Easing); 10] = [
    ("linear", Easing::LINEAR),
    ("easeIn", Easing::EASE_IN),
    ("easeOut", Easing::EASE_OUT),
    ("easeInOut", Easing::EASE_IN_OUT),
    ("circIn", Easing::Penner(Family::Circ, Mode::In)),
    ("circOut", Easing::Penner(Family::Circ, Mode::Out)),
    ("circInOut", Easing::Penner(Family::Circ, Mode::InOut)),
    ("backOut", Easing::Bezier(CubicBezier([0.33, 1.53, 0.69, 0.99]))),
    ("backIn", Easing::Bezier(CubicBezier([0.31, 0.01, 0.67, -0.53]))),
    ("anticipate", Easing::Anticipate),
];

struct SpringAnimation {
    spring: Spring,
    rest_speed: Option<f64>,
    /// `useSpring` has thresholds of its own, whatever the distance.
    is_hook: bool,
    /// Whether it was given as a duration and a bounce, with no mass, stiffness or damping.
    is_from_time: bool,
    /// The `duration` form ends on time, wherever it is.
    fixed_ms: Option<f64>,
    /// A value that Motion replaced with its default.
    replaced: Option<Impossible>,
}

struct Tween {
    ms: f64,
    easing: Easing,
    /// The spring that its keys describe, though Motion does not play it.
    intended: Option<Spring>,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    if keys.has_any(&["bounceStiffness", "bounceDamping"]) {
        // A drag coasts, and then springs back from beyond its bounds.
        keys.used.extend(["type", "power", "timeConstant", "modifyTarget", "min", "max"]);
        let spring =
            Spring::new(1.0, keys.number_or("bounceStiffness", 200.0)?, keys.number_or("bounceDamping", 40.0)?);
        return Ok(Box::new(spring.checked(["mass", "bounceStiffness", "bounceDamping"])?));
    }
    keys.has_overrides = true;
    let is_spring = match keys.text("type")? {
        Some("spring") => true,
        None | Some("tween" | "keyframes") => false,
        Some(other) => return Err(ConfigError::Form(format!("`type` is “{other}”, which is not a spring"))),
    };
    if is_spring && !keys.peek("duration").is_some_and(|value| as_number(value) == Some(0.0)) {
        return Ok(Box::new(read_spring(keys)?));
    }
    let ms = keys.number("duration")?.unwrap_or(0.3) * 1000.0;
    let easing = keys.get("ease", "a named ease or four numbers", read_ease)?.unwrap_or(Easing::EASE_OUT);
    let mut intended = None;
    if !keys.has("type") && (keys.has_any(&PHYSICS_KEYS) || keys.has_any(&["bounce", "visualDuration"])) {
        intended = Some(read_spring(keys)?.checked()?);
        let message = format!("Without `type: \"spring\"` Motion ignores these keys and plays a {ms} ms tween.");
        keys.warn(Code::MissingType, message);
    }
    Ok(Box::new(Tween { ms, easing, intended }))
}

fn read_ease(value: &Value) -> Option<Easing> {
    match value {
        Value::Array(points) => {
            let points: Vec<f64> = points.iter().map(as_number).collect::<Option<_>>()?;
            CubicBezier::new(points.try_into().ok()?).map(Easing::Bezier)
        }
        name => EASES.iter().find(|(known, _)| name == known).map(|(_, easing)| *easing),
    }
}

fn read_spring(keys: &mut Keys<'_>) -> Result<SpringAnimation, ConfigError> {
    let (is_hook, mut replaced) = (keys.text(Call::KEY)? == Some("useSpring"), None);
    let mut physics = [None; 3];
    for (key, slot) in PHYSICS_KEYS.into_iter().zip(&mut physics) {
        let check = if key == "damping" { Impossible::if_negative } else { Impossible::unless_positive };
        match keys.number(key)?.map(|value| check(key, value)) {
            Some(Err(error)) => {
                keys.warn(Code::InvalidValue, format!("{error}, so Motion uses its default."));
                replaced = Some(error);
            }
            valid => *slot = valid.and_then(Result::ok),
        }
    }
    let is_from_time = physics == [None; 3] && keys.has_any(&["duration", "bounce"]);
    let mut fixed_ms = None;
    let mut spring = if !is_from_time {
        let mut or_default = |index: usize, default: f64| {
            physics[index].unwrap_or_else(|| {
                keys.defaults.push((PHYSICS_KEYS[index], default));
                default
            })
        };
        Spring::new(or_default(0, DEFAULTS.mass), or_default(1, DEFAULTS.tension), or_default(2, DEFAULTS.friction))
    } else if let Some(visual_secs) = keys.threshold("visualDuration")? {
        let zeta = ratio_from_bounce(keys.number_or("bounce", 0.0)?);
        DEFAULTS.reshaped(overdamped_phase(zeta, TAU / 1.2) / visual_secs, zeta)
    } else {
        let written_secs =
            if is_hook { keys.number_or("duration", 800.0)? / 1000.0 } else { keys.number_or("duration", 0.8)? };
        if is_hook && written_secs < 0.01 {
            keys.warn(Code::InvalidValue, "In `useSpring`, `duration` is in milliseconds, and at least 10.");
        } else if written_secs > 10.0 {
            keys.warn(Code::InvalidValue, "Motion's `duration` is in seconds, and it cuts this one to 10.");
        }
        let secs = written_secs.clamp(0.01, 10.0);
        let zeta = ratio_from_bounce(keys.number_or("bounce", 0.3)?);
        fixed_ms = Some(secs * 1000.0);
        DEFAULTS.reshaped(phase_at_duration(zeta) / secs, zeta)
    };
    let mut rest_speed = None;
    if fixed_ms.is_none() {
        spring = spring.with_velocity(keys.number("velocity")?.unwrap_or(0.0));
        spring.precision = keys.threshold("restDelta")?;
        rest_speed = keys.threshold("restSpeed")?;
    }
    Ok(SpringAnimation { spring, rest_speed, is_hook, is_from_time, fixed_ms, replaced })
}

fn ratio_from_bounce(bounce: f64) -> f64 {
    Spring::ratio_from_bounce(bounce.clamp(-0.95, 0.95))
}

/// Motion stops its root searches after 11 steps, converged or not, so the count is part of the result.
fn newton(guess: f64, correction: impl Fn(f64) -> f64) -> f64 {
    (0..11).fold(guess, |root, _| root - correction(root))
}

/// The ωT at which a thousandth of the distance is left.
pub fn phase_at_duration(zeta: f64) -> f64 {
    if zeta >= 1.0 {
        return overdamped_phase(zeta, 9.233_413_476_451_586);
    }
    let amplitude = zeta / (1.0 - zeta * zeta).sqrt();
    newton(5.0, |phase| (0.001 * (zeta * phase).exp() / amplitude - 1.0) / zeta)
}

/// The ωT at which an over-damped spring has as far to go as a critical one has at `critical_phase`.
fn overdamped_phase(zeta: f64, critical_phase: f64) -> f64 {
    if zeta <= 1.0 {
        return critical_phase;
    }
    let split = (zeta * zeta - 1.0).sqrt();
    let left = 2.0 * split * (1.0 + critical_phase) * (-critical_phase).exp();
    newton(critical_phase, |phase| {
        let slow = ((split - zeta) * phase).exp();
        let fast = (-(zeta + split) * phase).exp();
        ((zeta + split) * slow - (zeta - split) * fast - left) / (fast - slow)
    })
}

impl SpringAnimation {
    fn checked(&self) -> Result<Spring, Impossible> {
        self.replaced.clone().map_or_else(|| self.spring.checked(PHYSICS_KEYS), Err)
    }
}

impl Program for SpringAnimation {
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        Ok(Meaning::Spring(self.checked()?))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let launch = if self.fixed_ms.is_some() { Launch { kick: Kick::Given(0.0), ..launch } } else { launch };
        let oscillator = self.spring.oscillator(launch);
        let (omega, zeta) = (self.spring.omega(), self.spring.damping_ratio());
        // A guard against overflow that, in effect, snaps a very heavily damped spring to its target.
        let split = omega * (zeta * zeta - 1.0).max(0.0).sqrt();
        let cutoff_secs = if split >= 1000.0 && !self.is_from_time { 300.0 / split } else { f64::INFINITY };
        let (delta, speed) = match launch.distance() {
            _ if self.is_hook => (0.001, 0.01),
            ..5.0 => (0.005, 0.01),
            _ => (0.5, 2.0),
        };
        let rest_delta = self.spring.precision.unwrap_or(delta);
        let rest_speed = self.rest_speed.unwrap_or(speed);
        let sample = |ms: f64| {
            let secs = ms / 1000.0;
            let State { value, velocity } = oscillator.at(secs.min(cutoff_secs));
            let fade = if secs > cutoff_secs { (-zeta * omega * (secs - cutoff_secs)).exp() } else { 1.0 };
            let is_quiet = (value * fade).abs() <= rest_delta && (velocity * fade).abs() <= rest_speed;
            (launch.to + value * fade, is_quiet && self.fixed_ms.is_none())
        };
        let end_ms = self.fixed_ms.or_else(|| (0..400).map(|n| f64::from(n) * 50.0).find(|ms| sample(*ms).1));
        let mut shown = launch.from;
        Flight::stepped(launch, oscillator.at(0.0).velocity, fps, |frame| {
            let ms = frame_ms(frame, fps).round();
            let (value, is_quiet) = sample(ms);
            let is_resting = end_ms.map_or(is_quiet, |end| ms >= end);
            let value = if is_resting || is_quiet { launch.to } else { value };
            // An interruption inherits the change over the last frame, which is counted as at most 30 ms.
            let velocity = (value - std::mem::replace(&mut shown, value)) * fps.max(1000.0 / 30.0);
            (State { value, velocity }, is_resting)
        })
    }
}

impl Program for Tween {
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        let timing = Timing { driver: Driver::Easing, easing: self.easing, duration_ms: self.ms, ..Timing::default() };
        Ok(self.intended.map_or(Meaning::Timed(timing), Meaning::Spring))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let exact = Flight::tween(self.easing, self.ms.max(0.0) / 1000.0, launch);
        Flight::stepped(launch, 0.0, fps, |frame| {
            let ms = frame_ms(frame, fps).round();
            if ms >= self.ms { (State::still(launch.to), true) } else { (exact.at(ms / 1000.0), false) }
        })
    }
}

fn write(spring: &Spring, _: Launch) -> Config {
    let precision = Precision::of(spring);
    config_of(json!({
        "type": "spring",
        "stiffness": precision.short(spring.tension),
        "damping": precision.short(spring.friction),
        "mass": precision.short(spring.mass),
        "velocity": precision.nonzero(spring.velocity()),
        "restDelta": spring.chosen_precision(),
        "restSpeed": rest_speed(spring),
    }))
}

/// Freezing keeps `type` a literal in TypeScript, and is valid JavaScript too.
fn frozen(object: String) -> Snippet {
    Snippet { value: format!("Object.freeze({object})"), usage: object }
}

fn timed_code(timing: &Timing, launch: Launch) -> Option<Snippet> {
    let config = if timing.driver == Driver::Decay {
        let (rate, travel) = (timing.decay_rate(), launch.to - launch.from);
        json!({
            "type": "inertia",
            "velocity": shortest(travel * rate, 1e-4),
            "power": shortest(1.0 / rate, 1e-4),
            "timeConstant": shortest(1000.0 / rate, 1e-4),
            "restDelta": shortest(travel.abs() / 1000.0, 0.2),
        })
    } else {
        let named = EASES.iter().find(|(_, easing)| *easing == timing.easing).map(|(name, _)| json!(name));
        let ease = named.or_else(|| Some(json!(timing.easing.as_bezier()?.0)))?;
        json!({ "type": "tween", "duration": tidy(timing.duration_ms / 1000.0), "ease": ease })
    };
    // In a constant, TypeScript would take four numbers for a list of any length.
    if config["ease"].is_array()
        && let Some(curve) = timing.easing.as_bezier()
    {
        let named = format!("{{ type: \"tween\", duration: {}, ease: cubicBezier({curve}) }}", config["duration"]);
        return Some(Snippet { usage: javascript(&config), ..frozen(named) });
    }
    Some(frozen(javascript(&config)))
}

#[expect(clippy::unnecessary_wraps, reason = "the signature is `Implementation::limit`'s")]
fn limit(spring: &Spring, _: Launch) -> Option<Limit> {
    match spring.omega() * (spring.damping_ratio().powi(2) - 1.0).sqrt() {
        _ if spring.clamp => Some(NO_CLAMP),
        1000.0.. => Some((Code::CurveGap, "it snaps a spring this heavily damped to its target")),
        _ if spring.omega() > 30.0 => Some((Code::CurveGap, "it rounds time to whole milliseconds")),
        _ => Some((Code::CurveGap, "its rest thresholds cut this move short")),
    }
}
