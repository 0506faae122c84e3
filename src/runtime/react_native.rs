//! React Native's `Animated.spring`: the closed form, with three families of keys.

use serde_json::json;

use super::config::{Config, ConfigError, Keys, Precision, config_of, rest_speed};
use super::definition::{
    Evidence, Implementation, Language, Limit, Runtime, Snippet, frame_step_ms, plays_overdamped_as_critical,
};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use crate::motion::{Driver, Easing, Family, Flight, Launch, Mode, Oscillator, Spring, State, Timing};
use crate::text::json::javascript;
use crate::text::number::{shortest, tidy};
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "react-native",
    title: "React Native",
    version: "0.89.1",
    evidence: Evidence::Measured,
    difference: "Animated plays every over-damped spring as critical. Its tension and friction are other units.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "react-native",
            title: "React Native",
            ecosystem: Ecosystem::npm(&["react-native"]),
            keys: &[
                "mass",
                "stiffness",
                "damping",
                "tension",
                "friction",
                "bounciness",
                "speed",
                "velocity",
                "overshootClamping",
                "restDisplacementThreshold",
                "restSpeedThreshold",
            ],
            calls: &[Call { name: "Animated.spring", positional: &["", Call::CONFIG] }],
            wrappers: &[],
            markers: &["Animated", "toValue", "useNativeDriver", "SpringAnimationConfig"],
            constant: |_| None,
            read,
        },
        language: Language::JavaScript,
        write,
        code: |config, _| call("spring", "toValue, ", javascript(&config.clone().into())),
        timed_code,
        imports: &[("Easing.", "import { Easing } from \"react-native\";")],
        limit,
        simulated_secs: None,
    }),
};

const KEY_FAMILIES: [&[&str]; 3] =
    [&["mass", "stiffness", "damping"], &["bounciness", "speed"], &["tension", "friction"]];
const REST_THRESHOLD: f64 = 0.001;

struct Animation {
    spring: Spring,
    rest_displacement: f64,
    rest_speed: f64,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    let used: Vec<&str> =
        KEY_FAMILIES.iter().filter_map(|family| family.iter().copied().find(|key| keys.has(key))).collect();
    if let [first, second, ..] = used[..] {
        return Err(ConfigError::Form(format!("React Native throws when `{first}` and `{second}` are used together")));
    }
    let spring = if keys.has_any(KEY_FAMILIES[0]) {
        Spring::new(keys.number_or("mass", 1.0)?, keys.number_or("stiffness", 100.0)?, keys.number_or("damping", 10.0)?)
            .checked(["mass", "stiffness", "damping"])?
    } else if keys.has_any(KEY_FAMILIES[1]) {
        from_bounciness(keys.number_or("bounciness", 8.0)?, keys.number_or("speed", 12.0)?).checked([
            "mass",
            "speed, as a stiffness,",
            "bounciness, as a damping,",
        ])?
    } else {
        from_origami(keys.number_or("tension", 40.0)?, keys.number_or("friction", 7.0)?).checked([
            "mass",
            "tension, as a stiffness,",
            "friction, as a damping,",
        ])?
    };
    if spring.friction == 0.0 {
        keys.warn(Code::RuntimeRejects, "React Native throws when `damping` is 0, so the value never moves.");
    }
    let rest_displacement = keys.number("restDisplacementThreshold")?;
    let spring = Spring {
        clamp: keys.flag("overshootClamping")?,
        precision: rest_displacement.filter(|threshold| (0.0..Spring::MAX).contains(threshold)),
        ..spring.with_velocity(keys.number("velocity")?.unwrap_or(0.0))
    };
    Ok(Box::new(Animation {
        spring,
        rest_displacement: rest_displacement.unwrap_or(REST_THRESHOLD),
        rest_speed: keys.number("restSpeedThreshold")?.unwrap_or(REST_THRESHOLD),
    }))
}

fn from_origami(tension: f64, friction: f64) -> Spring {
    Spring::new(1.0, tidy(3.62 * tension + 85.4), tidy(3.0 * friction + 1.0))
}

fn from_bounciness(bounciness: f64, speed: f64) -> Spring {
    let tension = 0.5 + 199.5 * speed / 34.0;
    // Origami's fitted cubics for the friction that just stops the bouncing.
    let cubic = match tension {
        ..=18.0 => [0.0007, -0.031, 0.64, 1.28],
        ..=44.0 => [0.000_044, -0.006, 0.36, 2.0],
        _ => [4.5e-7, -0.000_332, 0.1078, 5.84],
    };
    let calm_friction = cubic.into_iter().fold(0.0, |sum, coefficient| sum * tension + coefficient);
    let calmness = (1.0 - 0.8 * bounciness / 34.0).powi(2);
    from_origami(tension, calmness * calm_friction + 0.01 * (1.0 - calmness))
}

impl Program for Animation {
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        Ok(Meaning::Spring(self.spring.checked(["mass", "stiffness", "damping"])?))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let Launch { from, to, kick } = launch;
        if self.spring.friction == 0.0 {
            return Flight::stepped(launch, 0.0, fps, |_| (State::still(from), false));
        }
        let start = State { value: from - to, velocity: kick.velocity(self.spring.velocity()) };
        let oscillator = Oscillator::new(self.spring.omega(), self.spring.damping_ratio().min(1.0), start);
        let is_quiet =
            |state: State| state.value.abs() <= self.rest_displacement && state.velocity.abs() <= self.rest_speed;
        let mut secs = 0.0;
        Flight::stepped(launch, start.velocity, fps, |frame| {
            secs += frame_step_ms(frame, fps) / 1000.0;
            let state = oscillator.at(secs);
            let value = to + state.value;
            let is_past = if from < to { value > to } else { value < to };
            // It also looks once as it starts, before any frame.
            let is_resting = is_quiet(start) || is_quiet(state) || (self.spring.clamp && is_past);
            (if is_resting { State::still(to) } else { State { value, ..state } }, is_resting)
        })
    }
}

fn write(spring: &Spring, _: Launch) -> Config {
    let precision = Precision::of(spring);
    config_of(json!({
        "stiffness": precision.short(spring.tension),
        "damping": precision.short(spring.friction),
        "mass": precision.short(spring.mass),
        "velocity": precision.nonzero(spring.velocity()),
        "overshootClamping": spring.clamp.then_some(true),
        "restDisplacementThreshold": spring.chosen_precision(),
        "restSpeedThreshold": rest_speed(spring),
    }))
}

fn call(function: &str, target: &str, config: String) -> Snippet {
    let keys = config.trim_matches(['{', '}', ' ']);
    let usage = format!("Animated.{function}(value, {{ {target}{keys}, useNativeDriver: true }}).start()");
    Snippet { usage, value: config }
}

/// An easing in the words of the `Easing` module, which Reanimated shares.
pub fn easing_code(easing: Easing) -> Option<String> {
    let (family, mode) = match easing {
        Easing::Bezier(_) if easing == Easing::LINEAR => return Some("Easing.linear".to_owned()),
        Easing::Bezier(curve) => return Some(format!("Easing.bezier({curve})")),
        Easing::Penner(family, mode) => (family, mode),
        Easing::Anticipate | Easing::Stops(_) => return None,
    };
    let ease_in = match family {
        Family::Quad => "Easing.quad",
        Family::Cubic => "Easing.cubic",
        Family::Quart => "Easing.poly(4)",
        Family::Quint => "Easing.poly(5)",
        Family::Sine => "Easing.sin",
        Family::Expo => "Easing.exp",
        Family::Circ => "Easing.circle",
        Family::Back => "Easing.back(1.70158)",
        // Its `bounce` is Penner's ease-out.
        Family::Bounce if mode == Mode::Out => return Some("Easing.bounce".to_owned()),
        Family::Bounce => "Easing.out(Easing.bounce)",
        Family::Elastic => return None,
    };
    Some(match mode {
        Mode::In => ease_in.to_owned(),
        Mode::Out => format!("Easing.out({ease_in})"),
        Mode::InOut => format!("Easing.inOut({ease_in})"),
    })
}

fn timed_code(timing: &Timing, launch: Launch) -> Option<Snippet> {
    Some(if timing.driver == Driver::Decay {
        let velocity = shortest((launch.to - launch.from) * (1.0 - timing.deceleration), 1e-4);
        call("decay", "", format!("{{ velocity: {velocity}, deceleration: {} }}", timing.deceleration))
    } else {
        call(
            "timing",
            "toValue, ",
            format!("{{ duration: {}, easing: {} }}", timing.duration_ms, easing_code(timing.easing)?),
        )
    })
}

fn limit(spring: &Spring, _: Launch) -> Option<Limit> {
    if spring.friction == 0.0 {
        return Some((Code::RuntimeRejects, "it throws when there is no damping"));
    }
    plays_overdamped_as_critical(spring)
}
