//! Reanimated's `withSpring`: the closed form advanced frame by frame, ended by energy.

use std::f64::consts::{PI, TAU};

use serde_json::{Value, json};

use super::config::{Config, ConfigError, Keys, Precision, as_number, config_of};
use super::definition::{
    Evidence, Implementation, Language, Limit, Runtime, Snippet, frame_step_ms, plays_overdamped_as_critical,
};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use super::react_native;
use crate::motion::{Driver, Flight, Impossible, Kick, Launch, Oscillator, Spring, State, Timing};
use crate::text::json::javascript;
use crate::text::number::significant;
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "reanimated",
    title: "Reanimated",
    version: "4.8.1",
    evidence: Evidence::Measured,
    difference: "Plays every over-damped spring as critical, and drops a velocity that points away from the target.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "reanimated",
            title: "Reanimated",
            ecosystem: Ecosystem::npm(PACKAGES),
            keys: &[
                "mass",
                "stiffness",
                "damping",
                "velocity",
                "overshootClamping",
                "energyThreshold",
                "duration",
                "dampingRatio",
                "clamp",
            ],
            calls: CALLS,
            wrappers: &[],
            markers: &["withSpring", "useSharedValue", "WithSpringConfig", "react-native-reanimated", "reduceMotion"],
            constant,
            read,
        },
        language: Language::JavaScript,
        write,
        code,
        timed_code,
        imports: IMPORTS,
        limit,
        simulated_secs: None,
    }),
};

pub const PACKAGES: &[&str] = &["react-native-reanimated", "moti", "@gorhom/bottom-sheet"];
pub const CALLS: &[Call] = &[
    Call { name: "withSpring", positional: &["", Call::CONFIG] },
    Call { name: ".springify", positional: &["duration"] },
];
pub const IMPORTS: &[(&str, &str)] = &[("Easing.", "import { Easing } from \"react-native-reanimated\";")];
const PHYSICS_KEYS: [&str; 3] = ["mass", "stiffness", "damping"];

fn constant(path: &str) -> Option<Value> {
    let name = path.rsplit('.').next()?;
    let (name, is_timed) = name.strip_suffix("WithDuration").map_or((name, false), |name| (name, true));
    let (mass, stiffness, damping, duration, ratio) = match name.strip_suffix("SpringConfig")? {
        "Gentle" => (4, 900, 120, 550, 1.0),
        "Wiggly" => (4, 900, 90, 550, 0.75),
        "Snappy" => (4, 900, 110, 550, 0.92),
        "Reanimated3Default" => (1, 100, 10, 1333, 0.5),
        _ => return None,
    };
    let mut config = if is_timed {
        json!({ "duration": duration, "dampingRatio": ratio })
    } else {
        json!({ "mass": mass, "stiffness": stiffness, "damping": damping })
    };
    if name.starts_with("Snappy") {
        config["overshootClamping"] = true.into();
    }
    Some(config)
}

struct Animation {
    /// In the time form only its mass, velocity and clamp count.
    spring: Spring,
    /// Duration in milliseconds, and damping ratio.
    time_form: Option<(f64, f64)>,
    energy_threshold: f64,
    bounds: Bounds,
    /// Reanimated jumps to the target over such a value.
    refused: Option<Impossible>,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    let mut spring = Spring::new(keys.number_or("mass", 4.0)?, 900.0, 120.0);
    // Moti passes its transition on to Reanimated whole.
    keys.used.push("type");
    let mut time_form = None;
    if keys.has_any(&["duration", "dampingRatio"]) {
        time_form = Some((keys.number_or("duration", 550.0)?, keys.number_or("dampingRatio", 1.0)?));
    } else {
        spring.tension = keys.number_or("stiffness", 900.0)?;
        spring.friction = keys.number_or("damping", 120.0)?;
    }
    spring = spring.with_velocity(keys.number("velocity")?.unwrap_or(0.0));
    spring.clamp = keys.flag("overshootClamping")?;
    let energy_threshold = keys.number("energyThreshold")?.unwrap_or(6e-9);
    let bounds = Bounds::read(keys)?;
    // Even a key that the time form overrides is checked.
    let refused = ["mass", "stiffness", "damping", "duration", "dampingRatio", "energyThreshold"]
        .into_iter()
        .filter_map(|key| Some((key, as_number(keys.peek(key)?)?)))
        .find_map(|(key, value)| Impossible::unless(value > 0.0, key, value, "greater than 0").err());
    if let Some(error) = &refused {
        keys.warn(Code::RuntimeRejects, format!("In Reanimated {error}, so it jumps straight to the target."));
    }
    Ok(Box::new(Animation { spring, time_form, energy_threshold, bounds, refused }))
}

/// The `min` and `max` of `clamp`.
pub struct Bounds([Option<f64>; 2]);

impl Bounds {
    pub fn read(keys: &mut Keys<'_>) -> Result<Self, ConfigError> {
        let bounds = keys.get("clamp", "{ min, max } (the flag is `overshootClamping`)", |value| match value {
            Value::Object(fields) => Some(["min", "max"].map(|key| fields.get(key).and_then(as_number))),
            _ => None,
        });
        // A flag in its place is harmless to Reanimated, which finds no bounds in it.
        let bounds = match bounds {
            Err(error @ ConfigError::WrongType { .. }) => {
                keys.warn(Code::IgnoredKey, format!("{error}, so Reanimated ignores it."));
                None
            }
            bounds => bounds?,
        };
        Ok(Self(bounds.unwrap_or_default()))
    }

    /// `clamp` does not clip: it raises the damping until the first two swings roughly fit.
    fn bounded_ratio(&self, zeta: f64, launch: Launch) -> f64 {
        if launch.from == launch.to {
            return zeta;
        }
        let [min, max] = self.0;
        let (far, near) = if launch.from < launch.to { (max, min) } else { (min, max) };
        [(far, PI), (near, TAU)]
            .into_iter()
            .filter_map(|(bound, phase)| Some((((bound? - launch.to) / launch.distance()).abs().ln() / phase).abs()))
            .fold(zeta, f64::max)
    }

    pub fn oscillator(&self, omega: f64, written_zeta: f64, start: State, launch: Launch) -> Oscillator {
        let zeta = self.bounded_ratio(written_zeta, launch).min(1.0);
        // A raised ratio decays faster but keeps ringing at the frequency of the written one.
        let (omega, zeta) = if zeta < 1.0 && zeta > written_zeta {
            let equivalent = omega * (1.0 - written_zeta.powi(2) + zeta.powi(2)).sqrt();
            (equivalent, zeta * omega / equivalent)
        } else {
            (omega, zeta)
        };
        Oscillator::new(omega, zeta, start)
    }
}

impl Animation {
    fn energy(&self, stiffness: f64, state: State) -> f64 {
        stiffness * state.value.powi(2) + self.spring.mass * state.velocity.powi(2)
    }

    fn configured_velocity(&self, launch: Launch) -> f64 {
        if let Kick::Given(velocity) = launch.kick { velocity } else { self.spring.velocity() }
    }

    fn start(&self, launch: Launch) -> State {
        let inherited = if let Kick::Inherited(velocity) = launch.kick { velocity } else { 0.0 };
        let value = launch.from - launch.to;
        let velocity = self.configured_velocity(launch) + inherited;
        State { value, velocity: if value * velocity > 0.0 { 0.0 } else { velocity } }
    }

    /// Stiffness and damping ratio, before `clamp` raises the ratio.
    fn shape(&self, start: State) -> (f64, f64) {
        let Some((duration_ms, zeta)) = self.time_form else {
            return (self.spring.tension, self.spring.damping_ratio());
        };
        let excess = |stiffness: f64| {
            let end =
                Oscillator::new(zeta * (stiffness / self.spring.mass).sqrt(), 1.0, start).at(duration_ms * 0.0015);
            self.energy(stiffness, end) / self.energy(stiffness, start) - self.energy_threshold
        };
        // The library's bisection stops loosely, so its path decides the answer as much as the root does.
        let (mut low, mut high) = (f64::EPSILON, 8000.0);
        let is_rising = excess(high) >= excess(low);
        for _ in 0..100 {
            let middle = (low + high) / 2.0;
            match excess(middle) {
                miss if miss.is_nan() || miss.abs() <= self.energy_threshold * 1e-3 => break,
                miss if (miss < 0.0) == is_rising => low = middle,
                _ => high = middle,
            }
        }
        ((low + high) / 2.0, zeta)
    }
}

impl Program for Animation {
    fn meaning(&self, launch: Launch) -> Result<Meaning, ConfigError> {
        if let Some(error) = self.refused.as_ref().filter(|error| error.key != "damping" || error.value < 0.0) {
            return Err(error.clone().into());
        }
        let (stiffness, zeta) = self.shape(self.start(launch));
        let omega = (stiffness / self.spring.mass).sqrt();
        let spring = if self.time_form.is_some() { self.spring.reshaped(omega, zeta) } else { self.spring };
        Ok(Meaning::Spring(spring.checked(PHYSICS_KEYS)?))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let start = self.start(launch);
        if self.refused.is_some() {
            return Flight::stepped(launch, 0.0, fps, |_| (State::still(launch.to), true));
        }
        let (stiffness, written_zeta) = self.shape(start);
        let omega = (stiffness / self.spring.mass).sqrt();
        let oscillator = self.bounds.oscillator(omega, written_zeta, start, launch);
        let initial_energy = self.energy(stiffness, State { velocity: self.configured_velocity(launch), ..start });
        let mut secs = 0.0;
        Flight::stepped(launch, start.velocity, fps, |frame| {
            secs += frame_step_ms(frame, fps) / 1000.0;
            let state = oscillator.at(secs);
            let value = launch.to + state.value;
            let has_left = value < launch.from.min(launch.to) || value > launch.from.max(launch.to);
            let is_spent =
                initial_energy == 0.0 || self.energy(stiffness, state) / initial_energy <= self.energy_threshold;
            let is_resting = is_spent || (self.spring.clamp && has_left);
            (if is_resting { State::still(launch.to) } else { State { value, ..state } }, is_resting)
        })
    }
}

fn write(spring: &Spring, launch: Launch) -> Config {
    let precision = Precision::of(spring);
    let share = spring.chosen_precision().map(|units| units / spring.span(launch));
    config_of(json!({
        "mass": precision.short(spring.mass),
        "stiffness": precision.short(spring.tension),
        "damping": precision.short(spring.friction),
        "velocity": precision.nonzero(spring.velocity()),
        "overshootClamping": spring.clamp.then_some(true),
        "energyThreshold": share.map(|share| significant(share.clamp(1e-100, 1.0).powi(2), 2)),
    }))
}

fn call(function: &str, config: String) -> Snippet {
    Snippet { usage: format!("{function}(toValue, {config})"), value: config }
}

pub fn code(config: &Config, _: Launch) -> Snippet {
    call("withSpring", javascript(&config.clone().into()))
}

pub fn timed_code(timing: &Timing, _: Launch) -> Option<Snippet> {
    // `withDecay` slows on a different curve from ours.
    if timing.driver != Driver::Easing {
        return None;
    }
    let easing = react_native::easing_code(timing.easing)?;
    Some(call("withTiming", format!("{{ duration: {}, easing: {easing} }}", timing.duration_ms)))
}

fn limit(spring: &Spring, launch: Launch) -> Option<Limit> {
    if spring.friction == 0.0 {
        Some((Code::RuntimeRejects, "it jumps straight to the target when there is no damping"))
    } else if spring.velocity() * (launch.to - launch.from) < 0.0 {
        Some((Code::VelocityDropped, "it drops a velocity that points away from the target"))
    } else {
        plays_overdamped_as_critical(spring)
    }
}
