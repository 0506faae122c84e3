//! react-spring: semi-implicit Euler in whole milliseconds.

use serde_json::{Value, json};

use super::config::{Config, ConfigError, Keys, Precision, as_number, config_of};
use super::definition::{Evidence, Implementation, Language, Limit, Runtime, Snippet, frame_step_ms};
use super::dialect::{Dialect, Ecosystem, Meaning, Program, ReadResult};
use crate::motion::{Driver, Easing, Family, Flight, Impossible, Kick, Launch, Mode, Spring, State, Timing};
use crate::text::json::javascript;
use crate::text::number::shortest;
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "react-spring",
    title: "react-spring",
    version: "10.1.2",
    evidence: Evidence::Measured,
    difference: "Steps in whole milliseconds, so it runs 2% fast at 60 Hz and 8% fast at 120 Hz.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "react-spring",
            title: "react-spring",
            ecosystem: Ecosystem::npm(&["react-spring", "@react-spring"]),
            keys: &[
                "mass",
                "tension",
                "friction",
                "velocity",
                "clamp",
                "precision",
                "restVelocity",
                "frequency",
                "damping",
                "bounce",
                "duration",
                "decay",
                "easing",
            ],
            calls: &[],
            wrappers: &[],
            markers: &[
                "useSpring",
                "useSprings",
                "useSpringValue",
                "useTrail",
                "useTransition",
                "SpringValue",
                "SpringConfig",
                "react-spring",
            ],
            constant,
            read,
        },
        language: Language::JavaScript,
        write,
        code: |config, _| Snippet::expression(javascript(&config.clone().into())),
        timed_code,
        imports: &[("easings.", "import { easings } from \"@react-spring/web\";")],
        limit,
        simulated_secs: Some(simulated_secs),
    }),
};

/// The step that react-spring takes on the first frame after idling, whatever the refresh rate.
const FIRST_STEP_MS: f64 = 16.667;

fn constant(path: &str) -> Option<Value> {
    let mut segments = path.rsplit('.');
    let (name, owner) = (segments.next()?, segments.next()?);
    if owner == "easings" {
        return Easing::named()
            .find(|easing| easing_name(*easing).as_deref() == Some(name))
            .map(|easing| json!(easing));
    }
    let (tension, friction) = match name {
        _ if !matches!(owner, "config" | "springConfig") => return None,
        "default" => (170, 26),
        "gentle" => (120, 14),
        "wobbly" => (180, 12),
        "stiff" => (210, 20),
        "slow" => (280, 60),
        "molasses" => (280, 120),
        _ => return None,
    };
    Some(json!({ "tension": tension, "friction": friction }))
}

enum Form {
    Spring { rest_velocity: Option<f64>, restitution: Option<f64> },
    Tween { ms: f64, easing: Easing },
    Decay { deceleration: f64 },
}

struct Animation {
    spring: Spring,
    form: Form,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    let decay = keys.get("decay", "true or a number below 1", |value| match value {
        Value::Bool(is_on) => Some(is_on.then_some(0.998)),
        value => as_number(value).filter(|rate| (0.0..1.0).contains(rate)).map(|rate| (rate > 0.0).then_some(rate)),
    })?;
    let mut spring = Spring::default();
    if let Some(ms) = keys.number("duration")? {
        let easing = keys.get("easing", "one of `easings`", |value| value.as_str()?.parse().ok())?;
        return Ok(Box::new(Animation { spring, form: Form::Tween { ms, easing: easing.unwrap_or(Easing::LINEAR) } }));
    }
    spring.velocity_per_ms = keys.number("velocity")?.unwrap_or(0.0);
    spring.precision = keys.threshold("precision")?;
    if let Some(deceleration) = decay.flatten() {
        return Ok(Box::new(Animation { spring, form: Form::Decay { deceleration } }));
    }
    spring.mass = Impossible::unless_positive("mass", keys.number_or("mass", 1.0)?)?;
    if let Some(response_secs) = keys.number("frequency")? {
        let zeta = keys.number_or("damping", 1.0)?.max(0.0);
        spring = spring.reshaped(std::f64::consts::TAU / response_secs.max(0.01), zeta);
    } else {
        spring.tension = keys.number_or("tension", 170.0)?;
        spring.friction = Impossible::if_negative("friction", keys.number_or("friction", 26.0)?)?;
    }
    if spring.tension <= 0.0 {
        keys.warn(Code::InvalidValue, "With no `tension`, react-spring jumps straight to the target.");
    }
    spring.clamp = keys.flag("clamp")?;
    let restitution = if spring.clamp { Some(0.0) } else { keys.number("bounce")? };
    if restitution.is_some_and(|share| share != 0.0) {
        let message =
            "`bounce` rebounds off the target in react-spring alone; other runtimes play the spring without it.";
        keys.warn(Code::NotExported, message);
    }
    Ok(Box::new(Animation {
        spring,
        form: Form::Spring { rest_velocity: keys.threshold("restVelocity")?, restitution },
    }))
}

fn step_ms(frame: usize, fps: f64, kick: Kick) -> f64 {
    if frame == 1 && !matches!(kick, Kick::Inherited(_)) { FIRST_STEP_MS } else { frame_step_ms(frame, fps) }
}

fn simulated_secs(frame: usize, fps: f64) -> f64 {
    let later_frames = frame.saturating_sub(1) as f64 * frame_step_ms(1, fps).ceil();
    if frame == 0 { 0.0 } else { (FIRST_STEP_MS.ceil() + later_frames) / 1000.0 }
}

/// One move of a spring, in the library's milliseconds.
struct Stepper {
    spring: Spring,
    to: f64,
    precision: f64,
    rest_velocity: f64,
    restitution: Option<f64>,
    is_growing: bool,
}

impl Stepper {
    /// The state after `steps`, and whether it came to rest on the way. Dividing is half of a step's time and most
    /// masses are 1, so that case is compiled by itself.
    fn advance<const HAS_MASS: bool>(&self, [mut position, mut velocity]: [f64; 2], steps: u32) -> ([f64; 2], bool) {
        let (Spring { mass, tension, friction, .. }, to) = (self.spring, self.to);
        for _ in 0..steps {
            if velocity.abs() <= self.rest_velocity && (to - position).abs() <= self.precision {
                return ([position, velocity], true);
            }
            if let Some(share) = self.restitution
                && (position == to || (position > to) == self.is_growing)
            {
                std::hint::cold_path();
                (position, velocity) = (to, -velocity * share);
            }
            // The order of operations is the library's: it decides the frame on which a blow-up ends.
            let force = -tension * 1e-6 * (position - to) + -friction * 0.001 * velocity;
            velocity += if HAS_MASS { force / mass } else { force };
            position += velocity;
        }
        ([position, velocity], position.is_nan())
    }
}

impl Program for Animation {
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        let timing = Timing::default();
        Ok(match self.form {
            Form::Spring { restitution, .. } => {
                let spring = Spring { clamp: restitution == Some(0.0), ..self.spring };
                Meaning::Spring(spring.checked(["mass", "tension", "friction"])?)
            }
            Form::Tween { ms, easing } => {
                Meaning::Timed(Timing { driver: Driver::Easing, duration_ms: ms, easing, ..timing })
            }
            Form::Decay { deceleration } => Meaning::Timed(Timing { driver: Driver::Decay, deceleration, ..timing }),
        })
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let Launch { from, to, kick } = launch;
        let Spring { mass, tension, .. } = self.spring;
        let initial = match kick {
            Kick::Configured => self.spring.velocity_per_ms,
            Kick::Given(velocity) | Kick::Inherited(velocity) => velocity / 1000.0,
        };
        let precision = self.spring.precision.unwrap_or_else(|| match launch.distance() {
            0.0 => 0.005,
            distance => (distance * 0.001).min(1.0).max(from.abs().max(to.abs()).max(1.0) * f64::EPSILON),
        });
        let is_growing = if from == to { initial > 0.0 } else { from < to };
        let (mut position, mut velocity, mut elapsed_ms) = (from, initial, 0.0);
        Flight::stepped(launch, initial * 1000.0, fps, |frame| {
            let step_ms = step_ms(frame, fps, kick);
            elapsed_ms += step_ms;
            let before = position;
            let is_resting = match self.form {
                Form::Tween { ms, easing } => {
                    position = from + (to - from) * easing.at(elapsed_ms / ms);
                    velocity = (position - before) / step_ms;
                    elapsed_ms >= ms
                }
                Form::Decay { deceleration } => {
                    let kept = (-(1.0 - deceleration) * elapsed_ms).exp();
                    position = from + initial / (1.0 - deceleration) * (1.0 - kept);
                    let state = State { value: position, velocity: initial * kept * 1000.0 };
                    return (state, (position - before).abs() <= precision);
                }
                Form::Spring { .. } if tension <= 0.0 => true,
                Form::Spring { rest_velocity, restitution } => {
                    let rest_velocity = rest_velocity.unwrap_or(precision / 10.0);
                    let stepper =
                        Stepper { spring: self.spring, to, precision, rest_velocity, restitution, is_growing };
                    let advance = if mass == 1.0 { Stepper::advance::<false> } else { Stepper::advance::<true> };
                    let is_resting;
                    ([position, velocity], is_resting) = advance(&stepper, [position, velocity], step_ms.ceil() as u32);
                    is_resting
                }
            };
            (
                if is_resting { State::still(to) } else { State { value: position, velocity: velocity * 1000.0 } },
                is_resting,
            )
        })
    }
}

fn write(spring: &Spring, _: Launch) -> Config {
    let precision = Precision::of(spring);
    verbatim(&Spring {
        mass: precision.short(spring.mass),
        tension: precision.short(spring.tension),
        friction: precision.short(spring.friction),
        velocity_per_ms: precision.short(spring.velocity_per_ms),
        ..*spring
    })
}

/// A preset's `spring`, digit for digit.
pub fn verbatim(spring: &Spring) -> Config {
    config_of(json!({
        "mass": spring.mass,
        "tension": spring.tension,
        "friction": spring.friction,
        "velocity": (spring.velocity_per_ms != 0.0).then_some(spring.velocity_per_ms),
        "clamp": spring.clamp.then_some(true),
        "precision": spring.chosen_precision(),
    }))
}

/// The easing's name in react-spring's `easings`, where that is the same curve as ours.
fn easing_name(easing: Easing) -> Option<String> {
    match easing {
        Easing::Penner(Family::Back | Family::Elastic, Mode::InOut) => None,
        Easing::Penner(family, mode) => Some(format!("ease{mode:?}{family:?}")),
        _ => (easing == Easing::LINEAR).then(|| "linear".to_owned()),
    }
}

fn timed_code(timing: &Timing, launch: Launch) -> Option<Snippet> {
    Some(Snippet::expression(if timing.driver == Driver::Decay {
        let velocity = shortest((launch.to - launch.from) * (1.0 - timing.deceleration), 1e-4);
        // A decay rests once a frame moves less than `precision`, which by default is far too early.
        let precision = shortest(velocity.abs() / 60.0, 0.2);
        format!("{{ decay: {}, velocity: {velocity}, precision: {precision} }}", timing.deceleration)
    } else {
        format!("{{ duration: {}, easing: easings.{} }}", timing.duration_ms, easing_name(timing.easing)?)
    }))
}

#[expect(clippy::unnecessary_wraps, reason = "the signature is `Implementation::limit`'s")]
fn limit(spring: &Spring, _: Launch) -> Option<Limit> {
    Some(if (spring.friction + spring.tension / 2000.0) / spring.mass >= 2000.0 {
        (Code::Diverges, "its 1 ms steps blow up when friction or tension is this large for the mass")
    } else if spring.omega() < 15.0 && spring.damping_ratio() < 0.2 {
        (Code::CurveGap, "its 1 ms steps drift over so many swings")
    } else {
        (Code::CurveGap, "its 1 ms steps are coarse for a move this fast")
    })
}
