//! Flutter's `SpringSimulation`: the closed form at whole microseconds, which stops where it is.

use serde_json::json;

use super::config::{Config, ConfigError, Keys, Precision, as_number, config_of, literal, rest_speed};
use super::definition::{Evidence, Implementation, Language, Runtime, Snippet, lacks_clamp};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use super::swiftui;
use crate::motion::{Driver, Easing, Family, Flight, Impossible, Launch, Spring, State, Timing, frame_ms};

pub static RUNTIME: Runtime = Runtime {
    name: "flutter",
    title: "Flutter",
    version: "3.32 or later, release not identified",
    evidence: Evidence::ReadFromSource,
    difference: "Exact. Has no clamp, and overshoot shows only with AnimationController.unbounded.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "flutter",
            title: "Flutter",
            ecosystem: Ecosystem::native(Language::Dart),
            keys: KEYS,
            calls: CALLS,
            wrappers: WRAPPERS,
            markers: &["SpringDescription", "SpringSimulation", "flutter", "Duration"],
            constant: |_| None,
            read: |keys| Ok(Box::new(simulation(keys)?)),
        },
        language: Language::Dart,
        write,
        code,
        timed_code,
        imports: &[
            ("curve:", "import 'package:flutter/animation.dart';"),
            ("SpringDescription(", "import 'package:flutter/physics.dart';"),
        ],
        limit: lacks_clamp,
        simulated_secs: None,
    }),
};

pub static LEGACY: Dialect = Dialect {
    name: "flutter-legacy",
    title: "Flutter before 3.32",
    ecosystem: Ecosystem { is_assumed: false, ..Ecosystem::native(Language::Dart) },
    keys: KEYS,
    calls: CALLS,
    wrappers: WRAPPERS,
    markers: &[],
    constant: |_| None,
    read: read_legacy,
};

const KEYS: &[&str] =
    &["mass", "stiffness", "damping", "ratio", "duration", "bounce", "velocity", "tolerance", "snapToEnd"];
const CALLS: &[Call] = &[
    Call::labelled("SpringDescription"),
    Call::labelled("SpringDescription.withDampingRatio"),
    Call::labelled("SpringDescription.withDurationAndBounce"),
];
const WRAPPERS: &[Call] = &[
    Call { name: "SpringSimulation", positional: &["", "", "", "velocity"] },
    Call { name: "ScrollSpringSimulation", positional: &["", "", "", "velocity"] },
];
const TOLERANCE: f64 = 0.001;

struct Simulation {
    spring: Spring,
    rest_speed: f64,
    snaps_to_end: bool,
}

/// An under-damped spring decayed at c·m/2 in place of c/2m, and swung at the right frequency.
fn read_legacy(keys: &mut Keys<'_>) -> ReadResult {
    let mut simulation = simulation(keys)?;
    let spring = simulation.spring;
    if spring.damping_ratio() < 1.0 {
        let decay = spring.friction * spring.mass / 2.0;
        let swing = spring.omega().powi(2) * (1.0 - spring.damping_ratio().powi(2));
        simulation.spring = Spring { mass: 1.0, tension: swing + decay * decay, friction: 2.0 * decay, ..spring }
            .checked(["mass", "stiffness", "damping"])?;
    }
    Ok(Box::new(simulation))
}

fn simulation(keys: &mut Keys<'_>) -> Result<Simulation, ConfigError> {
    let call = keys.text(Call::KEY)?.unwrap_or_default();
    let spring = if call.ends_with("withDurationAndBounce") || keys.has_any(&["duration", "bounce"]) {
        swiftui::from_feel(keys.number_or("duration", 500.0)? / 1000.0, keys.number_or("bounce", 0.0)?)?
    } else {
        let (mass, stiffness) = (keys.required("mass")?, keys.required("stiffness")?);
        let damping = if call.ends_with("withDampingRatio") || keys.has("ratio") {
            2.0 * Impossible::if_negative("ratio", keys.number_or("ratio", 1.0)?)? * (mass * stiffness).sqrt()
        } else {
            keys.required("damping")?
        };
        Spring::new(mass, stiffness, damping)
    };
    let tolerance = keys.get("tolerance", "a Tolerance", |value| {
        value.as_object().map(|fields| ["distance", "velocity"].map(|key| fields.get(key).and_then(as_number)))
    })?;
    let [precision, rest_speed] = tolerance.unwrap_or_default();
    let spring = Spring { precision, ..spring.with_velocity(keys.number("velocity")?.unwrap_or(0.0)) };
    Ok(Simulation {
        spring: spring.checked(["mass", "stiffness", "damping"])?,
        rest_speed: rest_speed.unwrap_or(TOLERANCE),
        snaps_to_end: keys.flag("snapToEnd")?,
    })
}

impl Program for Simulation {
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        Ok(Meaning::Spring(self.spring))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let oscillator = self.spring.oscillator(launch);
        Flight::stepped(launch, oscillator.at(0.0).velocity, fps, |frame| {
            let State { value, velocity } = oscillator.at((frame_ms(frame, fps) * 1000.0).round() / 1e6);
            let is_resting =
                value.abs() < self.spring.precision.unwrap_or(TOLERANCE) && velocity.abs() < self.rest_speed;
            let value = if is_resting && self.snaps_to_end { launch.to } else { launch.to + value };
            (State { value, velocity }, is_resting)
        })
    }
}

/// Always with a mass of 1: before 3.32 any other mass made an under-damped spring decay wrongly.
fn write(spring: &Spring, _: Launch) -> Config {
    let precision = Precision::of(spring);
    config_of(json!({
        "mass": 1,
        "stiffness": precision.short(spring.tension / spring.mass),
        "damping": precision.short(spring.friction / spring.mass),
        "velocity": precision.nonzero(spring.velocity()),
        "tolerance": spring.chosen_precision().map(|distance| json!({ "distance": distance, "velocity": rest_speed(spring) })),
    }))
}

fn code(config: &Config, launch: Launch) -> Snippet {
    let number = |key| literal(config, key).unwrap_or(0.0);
    let value =
        format!("SpringDescription(mass: 1, stiffness: {}, damping: {})", number("stiffness"), number("damping"));
    let tolerance = config.get("tolerance").and_then(|value| value.as_object()).map(|fields| {
        let [distance, velocity] = ["distance", "velocity"].map(|key| literal(fields, key).unwrap_or(TOLERANCE));
        format!(", tolerance: const Tolerance(distance: {distance}, velocity: {velocity})")
    });
    let usage = if tolerance.is_some() || config.contains_key("velocity") {
        let (Launch { from, to, .. }, velocity) = (launch, number("velocity"));
        format!("SpringSimulation(const {value}, {from}, {to}, {velocity}{})", tolerance.unwrap_or_default())
    } else {
        format!("const {value}")
    };
    Snippet { usage, value }
}

fn timed_code(timing: &Timing, _: Launch) -> Option<Snippet> {
    let curve = match timing.easing {
        _ if timing.driver == Driver::Decay => return None,
        // The rest of its Penner curves are Bézier approximations.
        Easing::Penner(Family::Bounce, mode) => format!("Curves.bounce{mode:?}"),
        easing => format!("Cubic({})", easing.as_bezier()?),
    };
    let usage = format!("duration: Duration(milliseconds: {}), curve: {curve}", timing.duration_ms.round());
    Some(Snippet { value: format!("({usage})"), usage })
}
