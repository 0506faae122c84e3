//! Dialects that describe a spring but have no runtime of their own: Figma's JSON and design tokens.

use super::config::{ConfigError, Keys, as_number};
use super::dialect::{Dialect, Ecosystem, ReadResult};
use crate::motion::Spring;
use crate::warning::Code;

pub static FIGMA: Dialect = Dialect {
    name: "figma",
    title: "Figma",
    ecosystem: Ecosystem::npm(&[]),
    keys: &["type", "mass", "stiffness", "damping", "initialVelocity", "bounce"],
    calls: &[],
    wrappers: &[],
    markers: &["easingFunctionSpring", "CUSTOM_SPRING", "GENTLE", "QUICK", "BOUNCY", "SLOW"],
    constant: |_| None,
    read: read_figma,
};

pub static TOKENS: Dialect = Dialect {
    name: "tokens",
    title: "Design tokens",
    ecosystem: Ecosystem::npm(&[]),
    keys: &["mass", "stiffness", "damping", "duration", "velocity", "precision", "easing"],
    calls: &[],
    wrappers: &[],
    markers: &["$value"],
    constant: |_| None,
    read: read_tokens,
};

fn read_physics(keys: &mut Keys<'_>, velocity_key: &'static str) -> Result<Spring, ConfigError> {
    let spring = Spring::new(keys.number_or("mass", 1.0)?, keys.required("stiffness")?, keys.required("damping")?);
    Ok(spring.with_velocity(keys.number(velocity_key)?.unwrap_or(0.0)).checked(["mass", "stiffness", "damping"])?)
}

fn read_figma(keys: &mut Keys<'_>) -> ReadResult {
    let (stiffness, damping) = match keys.text("type")? {
        Some("GENTLE") => (100.0, 15.0),
        Some("QUICK") => (300.0, 20.0),
        Some("BOUNCY") => (600.0, 15.0),
        Some("SLOW") => (80.0, 20.0),
        _ if keys.has("bounce") && !keys.has("stiffness") => {
            keys.warn(Code::Estimated, "Figma stores only this spring's bounce, so its response is taken to be 0.5 s.");
            return Ok(Box::new(super::swiftui::from_feel(0.5, keys.required("bounce")?)?));
        }
        _ => {
            let spring = read_physics(keys, "initialVelocity")?;
            if spring.velocity() != 0.0 {
                keys.warn(
                    Code::Estimated,
                    "Figma does not document the unit of `initialVelocity`; it is read per second.",
                );
            }
            return Ok(Box::new(spring));
        }
    };
    keys.warn(Code::Estimated, "Figma does not publish the numbers of its named springs; these are unconfirmed.");
    Ok(Box::new(Spring::new(1.0, stiffness, damping)))
}

fn read_tokens(keys: &mut Keys<'_>) -> ReadResult {
    // These tokens are derived from the spring.
    keys.used.extend(["duration", "easing"]);
    let clamp = keys.peek("$extensions").and_then(|extensions| extensions.pointer("/springlab/clamp")?.as_bool());
    let precision =
        keys.get("precision", "a positive number", |value| as_number(value).filter(|units| *units > 0.0))?;
    Ok(Box::new(Spring { clamp: clamp.unwrap_or(false), precision, ..read_physics(keys, "velocity")? }))
}
