//! Reanimated 3's `withSpring`: other defaults than version 4's, and ended by thresholds.

use serde_json::json;

use super::config::{Config, ConfigError, Keys, Precision, config_of, rest_speed};
use super::definition::{
    Evidence, Implementation, Language, Limit, Runtime, frame_step_ms, plays_overdamped_as_critical,
};
use super::dialect::{Dialect, Ecosystem, Meaning, Program, ReadResult};
use super::reanimated::{self, Bounds};
use crate::motion::{Flight, Impossible, Kick, Launch, Spring, State, frame_ms};
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "reanimated-3",
    title: "Reanimated 3",
    version: "3.19.5",
    evidence: Evidence::Measured,
    difference: "Plays every over-damped spring as critical, and its rest thresholds cut small moves short.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "reanimated-3",
            title: "Reanimated 3",
            ecosystem: Ecosystem::by_import(reanimated::PACKAGES),
            keys: &[
                "mass",
                "stiffness",
                "damping",
                "velocity",
                "overshootClamping",
                "restDisplacementThreshold",
                "restSpeedThreshold",
                "duration",
                "dampingRatio",
                "clamp",
            ],
            calls: reanimated::CALLS,
            wrappers: &[],
            markers: &[],
            constant: |_| None,
            read,
        },
        language: Language::JavaScript,
        write,
        code: reanimated::code,
        timed_code: reanimated::timed_code,
        imports: reanimated::IMPORTS,
        limit,
        simulated_secs: None,
    }),
};

struct Animation {
    spring: Spring,
    /// Duration in milliseconds, and damping ratio.
    time_form: Option<(f64, f64)>,
    rest_speed: f64,
    bounds: Bounds,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    keys.used.push("type");
    let is_timed = keys.has_any(&["duration", "dampingRatio"]);
    let mut positive =
        |key, default| Ok::<_, ConfigError>(Impossible::unless_positive(key, keys.number_or(key, default)?)?);
    let mut spring = Spring::new(1.0, positive("stiffness", 100.0)?, 10.0);
    let mut time_form = None;
    if is_timed {
        time_form = Some((positive("duration", 2000.0)?, positive("dampingRatio", 0.5)?));
    } else {
        spring.mass = positive("mass", 1.0)?;
        spring.friction = positive("damping", 10.0)?;
    }
    spring = spring.with_velocity(keys.number("velocity")?.unwrap_or(0.0));
    spring.clamp = keys.flag("overshootClamping")? && !is_timed;
    spring.precision = keys.threshold("restDisplacementThreshold")?;
    let rest_speed = keys.threshold("restSpeedThreshold")?.unwrap_or(2.0);
    Ok(Box::new(Animation { spring, time_form, rest_speed, bounds: Bounds::read(keys)? }))
}

impl Animation {
    fn start(&self, launch: Launch) -> State {
        let own = self.spring.velocity();
        let velocity =
            if let Kick::Inherited(inherited) = launch.kick { own + inherited } else { launch.kick.velocity(own) };
        State { value: launch.from - launch.to, velocity }
    }

    /// The time form finds a mass, by a bisection that stops loosely.
    fn spring_for(&self, start: State) -> Spring {
        let Some((duration_ms, zeta)) = self.time_form else { return self.spring };
        let stiffness = self.spring.tension;
        let excess = |mass: f64| {
            let amplitude =
                (mass * start.velocity.powi(2) / stiffness + start.value.powi(2)) / (1.0 - zeta / 2.0).exp();
            1000.0 * (mass / stiffness).sqrt() / zeta * (amplitude / (self.rest_speed * 0.01)).ln() - duration_ms
        };
        let (mut low, mut high) = (0.0, 100.0);
        for _ in 0..20 {
            let middle = f64::midpoint(low, high);
            match excess(middle) {
                miss if miss.abs() <= 0.00005 => break,
                miss if miss < 0.0 => low = middle,
                _ => high = middle,
            }
        }
        let mass = f64::midpoint(low, high);
        Spring { mass, friction: 2.0 * zeta * (stiffness * mass).sqrt(), ..self.spring }
    }
}

impl Program for Animation {
    fn meaning(&self, launch: Launch) -> Result<Meaning, ConfigError> {
        Ok(Meaning::Spring(self.spring_for(self.start(launch)).checked(["mass", "stiffness", "damping"])?))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let start = self.start(launch);
        let spring = self.spring_for(start);
        let zeta = self.time_form.map_or(spring.damping_ratio(), |(_, zeta)| zeta);
        let oscillator = self.bounds.oscillator(spring.omega(), zeta, start, launch);
        let mut secs = 0.0;
        Flight::stepped(launch, start.velocity, fps, |frame| {
            secs += frame_step_ms(frame, fps) / 1000.0;
            let state = oscillator.at(secs);
            let is_quiet =
                state.value.abs() < spring.precision.unwrap_or(0.01) && state.velocity.abs() < self.rest_speed;
            let is_resting = match self.time_form {
                Some((duration_ms, _)) => frame_ms(frame, fps) >= duration_ms,
                None => is_quiet || (spring.clamp && state.value * start.value < 0.0),
            };
            (
                if is_resting { State::still(launch.to) } else { State { value: launch.to + state.value, ..state } },
                is_resting,
            )
        })
    }
}

fn write(spring: &Spring, _: Launch) -> Config {
    let [mass, stiffness, damping] = Precision::physics(spring);
    config_of(json!({
        "mass": mass,
        "stiffness": stiffness,
        "damping": damping,
        "velocity": Precision::of(spring).nonzero(spring.velocity()),
        "overshootClamping": spring.clamp.then_some(true),
        "restDisplacementThreshold": spring.chosen_precision(),
        "restSpeedThreshold": rest_speed(spring),
    }))
}

fn limit(spring: &Spring, _: Launch) -> Option<Limit> {
    if spring.friction == 0.0 {
        return Some((Code::RuntimeRejects, "it jumps straight to the target when there is no damping"));
    }
    plays_overdamped_as_critical(spring)
}
