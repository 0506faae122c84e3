//! Jetpack Compose: the closed form in 32-bit floats at whole milliseconds, with an end worked out in advance.

use serde_json::{Value, json};

use super::config::{Config, ConfigError, Keys, Precision, config_of, literal};
use super::definition::{Evidence, Implementation, Language, Runtime, Snippet, lacks_clamp};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use crate::motion::{Driver, Flight, Impossible, Launch, Spring, State, Timing, frame_ms};

pub static RUNTIME: Runtime = Runtime {
    name: "compose",
    title: "Compose",
    version: "androidx ef8dd96",
    evidence: Evidence::ReadFromSource,
    difference: "Exact at whole milliseconds. Has no clamp, and ends once within 0.01 units.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "compose",
            title: "Compose",
            ecosystem: Ecosystem::native(Language::Kotlin),
            keys: &["dampingRatio", "stiffness", "visibilityThreshold", "initialVelocity"],
            calls: &[
                Call { name: "spring", positional: ARGUMENTS },
                Call { name: "SpringSpec", positional: ARGUMENTS },
                Call { name: "FloatSpringSpec", positional: ARGUMENTS },
            ],
            wrappers: &[Call { name: "animateTo", positional: &["", "", "initialVelocity"] }],
            markers: &["animationSpec", "animateFloatAsState", "animateDpAsState", "Animatable", "androidx", "val"],
            constant,
            read,
        },
        language: Language::Kotlin,
        write,
        code,
        timed_code,
        imports: &[
            ("CubicBezierEasing(", "import androidx.compose.animation.core.CubicBezierEasing"),
            ("spring<", "import androidx.compose.animation.core.spring"),
            ("tween<", "import androidx.compose.animation.core.tween"),
        ],
        limit: lacks_clamp,
        simulated_secs: None,
    }),
};

const ARGUMENTS: &[&str] = &["dampingRatio", "stiffness", "visibilityThreshold", Call::SURPLUS];
const FLOAT_THRESHOLD: f64 = 0.01;

#[expect(clippy::match_same_arms, reason = "unrelated constants that happen to be equal")]
fn constant(path: &str) -> Option<Value> {
    let mut segments = path.rsplit('.');
    Some(json!(match (segments.next()?, segments.next()) {
        ("StiffnessHigh", _) => 10_000.0,
        ("StiffnessMedium", _) => 1500.0,
        ("StiffnessMediumLow", _) => 400.0,
        ("StiffnessLow", _) => 200.0,
        ("StiffnessVeryLow", _) => 50.0,
        ("DampingRatioNoBouncy", _) => 1.0,
        ("DampingRatioLowBouncy", _) => 0.75,
        ("DampingRatioMediumBouncy", _) => 0.5,
        ("DampingRatioHighBouncy", _) => 0.2,
        ("DefaultDisplacementThreshold", _) => FLOAT_THRESHOLD,
        ("VisibilityThreshold", Some("Dp" | "DpOffset")) => 0.4,
        ("VisibilityThreshold", Some("Offset" | "Size" | "Rect" | "Int" | "IntOffset" | "IntSize")) => 1.0,
        _ => return None,
    }))
}

struct Spec {
    spring: Spring,
    zeta: f64,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    let zeta = Impossible::if_negative("dampingRatio", keys.number_or("dampingRatio", 1.0)?)?;
    let stiffness = Impossible::unless_positive("stiffness", keys.number_or("stiffness", 1500.0)?)?;
    let precision = keys.threshold("visibilityThreshold")?;
    let spring = Spring { precision, ..Spring::new(1.0, stiffness, 2.0 * zeta * stiffness.sqrt()) };
    Ok(Box::new(Spec { spring: spring.with_velocity(keys.number("initialVelocity")?.unwrap_or(0.0)), zeta }))
}

fn to_single_precision(value: f64) -> f64 {
    f64::from(value as f32)
}

impl Program for Spec {
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        Ok(Meaning::Spring(self.spring.checked(["mass", "stiffness", "dampingRatio"])?))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let omega = to_single_precision(self.spring.tension).sqrt();
        let zeta = to_single_precision(self.zeta);
        let oscillator = self.spring.reshaped(omega, zeta).oscillator(launch);
        let threshold = self.spring.precision.unwrap_or(FLOAT_THRESHOLD);
        let State { value, velocity } = oscillator.at(0.0);
        let end_secs = if zeta < 1.0 {
            let amplitude = value.hypot((velocity + zeta * omega * value) / (omega * (1.0 - zeta * zeta).sqrt()));
            (zeta > 0.0).then(|| (amplitude / threshold).ln() / (zeta * omega))
        } else {
            oscillator.settle_secs(threshold, None)
        };
        Flight::stepped(launch, velocity, fps, |frame| {
            let ms = frame_ms(frame, fps).floor();
            if end_secs.is_some_and(|end| ms >= (end * 1000.0).floor()) {
                return (State::still(launch.to), true);
            }
            let state = oscillator.at(ms / 1000.0);
            (State { value: to_single_precision(launch.to + state.value), ..state }, false)
        })
    }
}

fn write(spring: &Spring, _: Launch) -> Config {
    let precision = Precision::of(spring);
    config_of(json!({
        "dampingRatio": precision.short(spring.damping_ratio()),
        "stiffness": precision.short(spring.tension / spring.mass),
        "visibilityThreshold": spring.chosen_precision(),
        "initialVelocity": precision.nonzero(spring.velocity()),
    }))
}

/// A named value needs its type, which at the place of use is inferred.
fn call(function: &str, arguments: &str) -> Snippet {
    Snippet { usage: format!("{function}({arguments})"), value: format!("{function}<Float>({arguments})") }
}

fn code(config: &Config, launch: Launch) -> Snippet {
    let arguments = ARGUMENTS.iter().filter_map(|key| Some(format!("{key} = {}f", literal(config, key)?)));
    let mut snippet = call("spring", &arguments.collect::<Vec<_>>().join(", "));
    if let Some(velocity) = literal(config, "initialVelocity") {
        snippet.usage =
            format!("animatable.animateTo({}f, {}, initialVelocity = {velocity}f)", launch.to, snippet.usage);
    }
    snippet
}

fn timed_code(timing: &Timing, _: Launch) -> Option<Snippet> {
    if timing.driver != Driver::Easing {
        return None;
    }
    let [x1, y1, x2, y2] = timing.easing.as_bezier()?.0;
    let ms = timing.duration_ms.round();
    Some(call("tween", &format!("durationMillis = {ms}, easing = CubicBezierEasing({x1}f, {y1}f, {x2}f, {y2}f)")))
}
