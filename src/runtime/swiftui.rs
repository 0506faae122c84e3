//! SwiftUI and UIKit. Apple publishes the conversions but neither the stepping nor the rest rule.

use serde_json::{Value, json};

use super::config::{Config, ConfigError, Keys, Precision, as_number, config_of, literal};
use super::definition::{Evidence, Implementation, Language, Limit, Runtime, Snippet, lacks_clamp};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use super::uikit_duration;
use crate::motion::{Driver, Flight, Impossible, Launch, Spring, Timing};
use crate::text::number::tidy;
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "swiftui",
    title: "SwiftUI",
    version: "documentation only",
    evidence: Evidence::Estimated,
    difference: "Apple does not publish its stepping or its rest rule, so this is the exact curve. Has no clamp.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "swiftui",
            title: "SwiftUI",
            ecosystem: Ecosystem::native(Language::Swift),
            keys: &[
                "duration",
                "bounce",
                "extraBounce",
                "response",
                "dampingFraction",
                "dampingRatio",
                "mass",
                "stiffness",
                "damping",
                "initialVelocity",
                "allowOverDamping",
                "springDuration",
                "perceptualDuration",
                "initialSpringVelocity",
                "usingSpringWithDamping",
                "withDuration",
                "animateWithDuration",
                "settlingDuration",
            ],
            calls: &[
                Call { name: ".spring", positional: &[Call::CONFIG] },
                Call { name: ".interpolatingSpring", positional: &[Call::CONFIG] },
                Call::labelled(".interactiveSpring"),
                Call::labelled(".smooth"),
                Call::labelled(".snappy"),
                Call::labelled(".bouncy"),
                Call::labelled("Spring"),
                Call::labelled("UISpringTimingParameters"),
            ],
            wrappers: &[],
            markers: &["withAnimation", "SwiftUI", "UIKit", "UIView", "UIViewPropertyAnimator", "CASpringAnimation"],
            constant,
            read,
        },
        language: Language::Swift,
        write,
        code,
        timed_code,
        imports: &[("Animation.", "import SwiftUI")],
        limit,
        simulated_secs: None,
    }),
};

/// `.bouncy` and its kin need no brackets.
fn constant(path: &str) -> Option<Value> {
    let (owner, name) = path.rsplit_once('.')?;
    let is_spring =
        ["spring", "smooth", "snappy", "bouncy", "interactiveSpring", "interpolatingSpring"].contains(&name);
    match owner.trim_start_matches("SwiftUI.") {
        "" | "CGVector" if name == "zero" => Some(json!(0)),
        "" | "Animation" | "Spring" if is_spring => Some(json!({ Call::KEY: format!(".{name}") })),
        _ => None,
    }
}

/// The spring of Apple's `duration` and `bounce`.
pub fn from_feel(duration_secs: f64, bounce: f64) -> Result<Spring, Impossible> {
    Impossible::unless_positive("duration", duration_secs)?;
    Impossible::unless(bounce > -1.0 && bounce <= 1.0, "bounce", bounce, "above −1 and at most 1")?;
    Ok(Spring::from_response(1.0, duration_secs, Spring::ratio_from_bounce(bounce)))
}

struct Animation {
    spring: Spring,
    /// In distances per second, positive towards the target.
    relative_velocity: f64,
    allows_overdamping: bool,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    if keys.has(uikit_duration::RATIO_KEY) {
        let (spring, relative_velocity) = uikit_duration::read(keys)?;
        return Ok(Box::new(Animation { spring, relative_velocity, allows_overdamping: true }));
    }
    if keys.has("settlingDuration") {
        return Err(ConfigError::Form("Apple does not document how `settlingDuration` chooses a stiffness".to_owned()));
    }
    let call = keys.text(Call::KEY)?.unwrap_or_default();
    if keys.has("dampingRatio") && (keys.has("duration") || call == "UISpringTimingParameters") {
        return Err(ConfigError::Form(
            "Apple does not document how a damping ratio and a total duration choose a stiffness".to_owned(),
        ));
    }
    if call == "UISpringTimingParameters" && !keys.has_any(&["stiffness", "response", "duration", "bounce"]) {
        return Err(ConfigError::Form("Apple does not document UIKit's default spring".to_owned()));
    }
    let is_interactive = call == ".interactiveSpring";
    let duration_key = ["springDuration", "perceptualDuration"].into_iter().find(|key| keys.has(key));
    let has_feel = duration_key.is_some() || keys.has_any(&["duration", "bounce", "extraBounce"]);
    let base_bounce = match call {
        ".smooth" => Some(0.0),
        ".snappy" => Some(0.15),
        ".bouncy" => Some(0.3),
        _ => (is_interactive && has_feel).then_some(0.15),
    };
    let mut allows_overdamping = true;
    let has_response = keys.has_any(&["response", "dampingFraction", "dampingRatio"]);
    // Since the iOS 17 SDK, the `duration:bounce:` overload takes a call that would fit either.
    if call == ".spring" && !(has_feel || has_response || keys.has_any(&["mass", "stiffness", "damping"])) {
        keys.warn(
            Code::VersionDiffers,
            "Built with an SDK before iOS 17, a bare `.spring` has a damping ratio of 0.825, and bounces a little.",
        );
    }
    // A widely copied extension of `UISpringTimingParameters` calls the ratio "damping".
    let spring = if keys.has_any(&["mass", "stiffness", "damping"]) && !keys.has("response") {
        allows_overdamping = call != "Spring" || keys.flag("allowOverDamping")?;
        // With no call, these are properties of a `CASpringAnimation`, which has defaults.
        let mut physics =
            |key, default| if call.is_empty() { keys.number_or(key, default) } else { keys.required(key) };
        let stiffness = physics("stiffness", 100.0)?;
        let damping = physics("damping", 10.0)?;
        Spring::new(keys.number_or("mass", 1.0)?, stiffness, damping)
    } else if let Some(base_bounce) = base_bounce {
        let duration = keys.number_or("duration", if is_interactive { 0.15 } else { 0.5 })?;
        from_feel(duration, base_bounce + keys.number("extraBounce")?.unwrap_or(0.0))?
    } else if has_feel || !(is_interactive || has_response) {
        from_feel(keys.number_or(duration_key.unwrap_or("duration"), 0.5)?, keys.number_or("bounce", 0.0)?)?
    } else {
        let (response, zeta) = if is_interactive { (0.15, 0.86) } else { (0.5, 0.825) };
        let ratio_key = ["dampingRatio", "damping"].into_iter().find(|key| keys.has(key)).unwrap_or("dampingFraction");
        let response = keys.number_or("response", response)?;
        let zeta = Impossible::if_negative(ratio_key, keys.number_or(ratio_key, zeta)?)?;
        Spring::from_response(1.0, Impossible::unless_positive("response", response)?, zeta)
    }
    .checked(["mass", "stiffness", "damping"])?;
    let spring = match keys.number(".speed")? {
        Some(speed) => {
            spring.reshaped(spring.omega() * Impossible::unless_positive("speed", speed)?, spring.damping_ratio())
        }
        None => spring,
    };
    if !allows_overdamping && spring.damping_ratio() > 1.0 {
        keys.warn(
            Code::OverdampedAsCritical,
            "Without `allowOverDamping: true`, SwiftUI plays this spring as critical.",
        );
    }
    if call == ".interpolatingSpring" && spring.damping_ratio() > 1.0 + 1e-6 {
        keys.warn(
            Code::Estimated,
            "`.interpolatingSpring` may play a damping ratio above 1 as exactly 1 (unconfirmed).",
        );
    }
    let velocity_key = if keys.has("initialSpringVelocity") { "initialSpringVelocity" } else { "initialVelocity" };
    let relative_velocity = keys.get(velocity_key, "a number or a CGVector", |value| {
        // A vector's first non-zero part is the axis that moves.
        let parts = ["dx", "dy"].map(|key| value.get(key).and_then(as_number));
        as_number(value).or(parts[0].filter(|dx| *dx != 0.0)).or(parts[1])
    })?;
    Ok(Box::new(Animation { spring, relative_velocity: relative_velocity.unwrap_or(0.0), allows_overdamping }))
}

impl Animation {
    fn spring_for(&self, launch: Launch) -> Spring {
        self.spring.with_velocity(self.relative_velocity * (launch.to - launch.from))
    }
}

impl Program for Animation {
    fn meaning(&self, launch: Launch) -> Result<Meaning, ConfigError> {
        Ok(Meaning::Spring(self.spring_for(launch).checked(["mass", "stiffness", "damping"])?))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let spring = self.spring_for(launch);
        let zeta = if self.allows_overdamping { spring.damping_ratio() } else { spring.damping_ratio().min(1.0) };
        spring.reshaped(spring.omega(), zeta).play(launch, fps)
    }
}

/// Apple's unit of velocity, unless there is none or no distance to measure it in.
pub fn relative_velocity(spring: &Spring, launch: Launch) -> Option<f64> {
    Precision::of(spring).nonzero(spring.velocity() / (launch.to - launch.from)).filter(|velocity| velocity.is_finite())
}

fn write(spring: &Spring, launch: Launch) -> Config {
    let precision = Precision::of(spring);
    let response = precision.short(spring.response_secs());
    let zeta = precision.short(spring.damping_ratio());
    let velocity = relative_velocity(spring, launch);
    if velocity.is_none() && zeta <= 1.0 {
        return config_of(json!({ Call::KEY: ".spring", "response": response, "dampingFraction": zeta }));
    }
    // Shortened by its distance from ±1, which is what sets the ratio.
    let bounce = tidy(if zeta <= 1.0 { 1.0 - zeta } else { precision.short(1.0 / spring.damping_ratio()) - 1.0 });
    let call = if velocity.is_some() { ".interpolatingSpring" } else { ".spring" };
    config_of(json!({ Call::KEY: call, "duration": response, "bounce": bounce, "initialVelocity": velocity }))
}

fn animation(usage: String) -> Snippet {
    Snippet { value: format!("Animation{usage}"), usage }
}

fn code(config: &Config, _: Launch) -> Snippet {
    let arguments: Vec<String> =
        config.keys().filter_map(|key| Some(format!("{key}: {}", literal(config, key)?))).collect();
    let call = config.get(Call::KEY).and_then(Value::as_str).unwrap_or(".spring");
    animation(format!("{call}({})", arguments.join(", ")))
}

fn timed_code(timing: &Timing, _: Launch) -> Option<Snippet> {
    if timing.driver != Driver::Easing {
        return None;
    }
    let curve = timing.easing.as_bezier()?;
    Some(animation(format!(".timingCurve({curve}, duration: {})", tidy(timing.duration_ms / 1000.0))))
}

fn limit(spring: &Spring, launch: Launch) -> Option<Limit> {
    if spring.velocity() != 0.0 && launch.distance() == 0.0 {
        return Some((Code::VelocityDropped, "it measures velocity in distances, and this move has none"));
    }
    lacks_clamp(spring, launch)
}
