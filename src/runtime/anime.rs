//! anime.js: the closed form as an easing, whose length is found in steps of 20 ms.

use serde_json::json;

use super::config::{Config, ConfigError, Keys, Precision, config_of};
use super::definition::{Evidence, Implementation, Language, Runtime, Snippet, lacks_clamp};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use super::swiftui::relative_velocity;
use crate::motion::{Flight, Launch, Oscillator, Spring, State, frame_ms};
use crate::text::json::javascript;
use crate::text::number::round_to;
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "anime",
    title: "anime.js",
    version: "5.0.1",
    evidence: Evidence::Measured,
    difference: "Exact, but it is an easing, so an interruption loses its speed. Has no clamp.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "anime",
            title: "anime.js",
            ecosystem: Ecosystem::by_import(&["animejs"]),
            keys: &["mass", "stiffness", "damping", "velocity", "bounce", "duration"],
            calls: &[
                Call { name: "spring", positional: &[Call::CONFIG] },
                Call { name: "createSpring", positional: &[Call::CONFIG] },
            ],
            wrappers: &[],
            markers: &["createSpring", "anime", "createTimeline", "createDraggable", "ease: spring"],
            constant: |_| None,
            read,
        },
        language: Language::JavaScript,
        write,
        code,
        timed_code: |_, _| None,
        imports: &[("spring(", "import { spring } from \"animejs\";")],
        limit: lacks_clamp,
        simulated_secs: None,
    }),
};

const MIN_VALUE: f64 = 1e-11;
const MAX_VALUE: f64 = 1e6;
const MAX_VALUE_IN_VERSION_4: f64 = 10_000.0;

struct Ease {
    spring: Spring,
    /// In distances a second.
    velocity: f64,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    let is_timed = keys.has_any(&["bounce", "duration"]);
    let mut read_clamped = |key: &'static str, default: f64, min: f64, max: f64| {
        let written = keys.number_or(key, default)?;
        let value = written.clamp(min, max);
        if (value - written).abs() > MIN_VALUE {
            keys.warn(Code::InvalidValue, format!("anime.js plays a `{key}` of {written} as {value}."));
        }
        Ok::<_, ConfigError>(value)
    };
    let mut ms = 0.0;
    let (spring, velocity) = if is_timed {
        let bounce = read_clamped("bounce", 0.5, -1.0, 1.0)?;
        ms = read_clamped("duration", 628.0, 10.0, MAX_VALUE)?;
        let Spring { tension, friction, .. } =
            Spring::from_response(1.0, ms / 1000.0, Spring::ratio_from_bounce(bounce.max(MIN_VALUE - 1.0)));
        (Spring::new(1.0, round_to(tension.min(MAX_VALUE), 3), round_to(friction.min(300.0), 3)), 0.0)
    } else {
        let mass = read_clamped("mass", 1.0, 1.0, MAX_VALUE)?;
        let stiffness = read_clamped("stiffness", 100.0, MIN_VALUE, MAX_VALUE)?;
        let spring = Spring::new(mass, stiffness, read_clamped("damping", 10.0, 0.0, MAX_VALUE)?);
        (spring, keys.number("velocity")?.unwrap_or(0.0).clamp(-MAX_VALUE, MAX_VALUE))
    };
    if [spring.mass, spring.tension, spring.friction, velocity.abs(), ms].iter().any(|it| *it > MAX_VALUE_IN_VERSION_4)
    {
        keys.warn(
            Code::VersionDiffers,
            "anime.js 4 cuts a spring's numbers off at 10,000, and so plays another spring.",
        );
    }
    Ok(Box::new(Ease { spring: spring.checked(["mass", "stiffness", "damping"])?, velocity }))
}

impl Program for Ease {
    fn meaning(&self, launch: Launch) -> Result<Meaning, ConfigError> {
        Ok(Meaning::Spring(self.spring.with_velocity(self.velocity * (launch.to - launch.from))))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let start = State { value: -1.0, velocity: self.velocity };
        let unit = Oscillator::new(self.spring.omega(), self.spring.damping_ratio(), start);
        let travel = launch.to - launch.from;
        // It ends on the eleventh quiet step in a row.
        let mut quiet = 0;
        let is_end = |step: &u16| {
            quiet = if unit.at(f64::from(*step) * 0.02).value.abs() < 0.0005 { quiet + 1 } else { 0 };
            quiet > 10
        };
        let end_ms = 20.0 * f64::from((0..3000).find(is_end).unwrap_or(3000));
        Flight::stepped(launch, self.velocity * travel, fps, |frame| match frame_ms(frame, fps) {
            ms if ms >= end_ms => (State::still(launch.to), true),
            ms => {
                let State { value, velocity } = unit.at(ms / 1000.0);
                (State { value: launch.to + travel * value, velocity: travel * velocity }, false)
            }
        })
    }
}

fn write(spring: &Spring, launch: Launch) -> Config {
    // It takes no mass below 1, and version 4 no number above 10,000.
    let fits = spring.mass >= 1.0 && spring.mass.max(spring.tension).max(spring.friction) <= MAX_VALUE_IN_VERSION_4;
    let light = Spring::new(1.0, spring.tension / spring.mass, spring.friction / spring.mass);
    let [mass, stiffness, damping] = Precision::physics(if fits { spring } else { &light });
    config_of(
        json!({ "mass": mass, "stiffness": stiffness, "damping": damping, "velocity": relative_velocity(spring, launch) }),
    )
}

fn code(config: &Config, _: Launch) -> Snippet {
    let value = format!("spring({})", javascript(&config.clone().into()));
    Snippet { usage: format!("ease: {value}"), value }
}
