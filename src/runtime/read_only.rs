//! Libraries whose configs are read, and then played as the exact curve.

use serde_json::{Value, json};

use super::config::{ConfigError, Keys};
use super::definition::Language;
use super::dialect::{Call, Dialect, Ecosystem, ReadResult};
use super::motion;
use crate::motion::{Impossible, Spring};
use crate::warning::Code;

pub static REACT_MOTION: Dialect = Dialect {
    name: "react-motion",
    title: "react-motion",
    ecosystem: Ecosystem::by_import(&["react-motion"]),
    keys: &["stiffness", "damping", "precision"],
    calls: &[Call { name: "spring", positional: &["", Call::CONFIG] }],
    wrappers: &[],
    markers: &["StaggeredMotion", "TransitionMotion", "defaultStyle"],
    constant: react_motion_preset,
    read: |keys| {
        let spring = Spring::new(1.0, keys.number_or("stiffness", 170.0)?, keys.number_or("damping", 26.0)?);
        Ok(Box::new(Spring { precision: keys.threshold("precision")?, ..spring.checked(PHYSICS_KEYS)? }))
    },
};

pub static VUEUSE: Dialect = Dialect {
    name: "vueuse",
    title: "VueUse Motion",
    ecosystem: Ecosystem::by_import(&["@vueuse/motion"]),
    keys: &["type", "mass", "stiffness", "damping", "velocity", "restDelta", "restSpeed", "duration", "bounce"],
    calls: &[Call { name: "useSpring", positional: &["", Call::CONFIG] }],
    wrappers: &[],
    markers: &["v-motion", "useMotion", "useMotions"],
    constant: |_| None,
    read: read_vueuse,
};

pub static ANIME_3: Dialect = Dialect {
    name: "anime-3",
    title: "anime.js 3",
    ecosystem: Ecosystem::by_import(&[]),
    keys: &["mass", "stiffness", "damping", "velocity"],
    calls: &[],
    wrappers: &[],
    markers: &[],
    constant: |_| None,
    read: read_anime_3,
};

pub static ANDROID: Dialect = Dialect {
    name: "android",
    title: "Android views",
    ecosystem: Ecosystem { language: Language::Kotlin, packages: &[], is_assumed: false },
    keys: &["stiffness", "dampingRatio", "damping"],
    calls: &[],
    wrappers: &[],
    markers: &["SpringForce", "SpringAnimation", "dynamicanimation", "withSpringForceProperties"],
    constant: android_constant,
    read: |keys| {
        // Material's tokens call the ratio "damping".
        let ratio_key = if keys.has("damping") { "damping" } else { "dampingRatio" };
        let zeta = Impossible::if_negative(ratio_key, keys.number_or(ratio_key, 0.5)?)?;
        let stiffness = Impossible::unless_positive("stiffness", keys.number_or("stiffness", 1500.0)?)?;
        keys.used.extend(["finalPosition", "spring"]);
        Ok(Box::new(Spring::new(1.0, stiffness, 2.0 * zeta * stiffness.sqrt()).checked([
            "mass",
            "stiffness",
            ratio_key,
        ])?))
    },
};

pub static CSS: Dialect = Dialect {
    name: "css",
    title: "CSS",
    ecosystem: Ecosystem { language: Language::Css, packages: &[], is_assumed: false },
    keys: &[],
    calls: &[],
    wrappers: &[],
    markers: &[],
    constant: |_| None,
    read: |_| Err(ConfigError::Form("CSS has easings, but no springs".to_owned())),
};

const PHYSICS_KEYS: [&str; 3] = ["mass", "stiffness", "damping"];

fn react_motion_preset(path: &str) -> Option<Value> {
    let (stiffness, damping) = match path.strip_prefix("presets.")? {
        "noWobble" => (170, 26),
        "gentle" => (120, 14),
        "wobbly" => (180, 12),
        "stiff" => (210, 20),
        _ => return None,
    };
    Some(json!({ "stiffness": stiffness, "damping": damping }))
}

fn android_constant(path: &str) -> Option<Value> {
    Some(json!(match path.rsplit('.').next()? {
        "STIFFNESS_HIGH" => 10_000.0,
        "STIFFNESS_MEDIUM" => 1500.0,
        "STIFFNESS_LOW" => 200.0,
        "STIFFNESS_VERY_LOW" => 50.0,
        "DAMPING_RATIO_NO_BOUNCY" => 1.0,
        "DAMPING_RATIO_LOW_BOUNCY" => 0.75,
        "DAMPING_RATIO_MEDIUM_BOUNCY" => 0.5,
        "DAMPING_RATIO_HIGH_BOUNCY" => 0.2,
        _ => return None,
    }))
}

fn read_vueuse(keys: &mut Keys<'_>) -> ReadResult {
    if let Some(other) = keys.text("type")?.filter(|kind| *kind != "spring") {
        return Err(ConfigError::Form(format!("`type` is “{other}”, which is not a spring")));
    }
    let spring = if !keys.has_any(&PHYSICS_KEYS) && keys.has_any(&["duration", "bounce"]) {
        let zeta = (1.0 - keys.number_or("bounce", 0.25)?).clamp(0.05, 1.0);
        let secs = (keys.number_or("duration", 800.0)? / 1000.0).clamp(0.01, 10.0);
        Spring::default().reshaped(motion::phase_at_duration(zeta) / secs, zeta)
    } else {
        Spring::new(keys.number_or("mass", 1.0)?, keys.number_or("stiffness", 100.0)?, keys.number_or("damping", 10.0)?)
            .with_velocity(keys.number("velocity")?.unwrap_or(0.0))
    };
    keys.used.push("restSpeed");
    Ok(Box::new(Spring { precision: keys.threshold("restDelta")?, ..spring.checked(PHYSICS_KEYS)? }))
}

/// It keeps each number between 0.1 and 100.
fn read_anime_3(keys: &mut Keys<'_>) -> ReadResult {
    let mut physics = [1.0, 100.0, 10.0];
    for (key, value) in PHYSICS_KEYS.into_iter().zip(&mut physics) {
        let written = keys.number_or(key, *value)?;
        *value = written.clamp(0.1, 100.0);
        if *value != written {
            keys.warn(Code::InvalidValue, format!("anime.js 3 plays a `{key}` of {written} as {value}."));
        }
    }
    let spring = Spring::new(physics[0], physics[1], physics[2]);
    if spring.damping_ratio() > 1.005 {
        keys.warn(Code::OverdampedAsCritical, "anime.js 3 plays a damping ratio above 1 as 1.");
    }
    if keys.number("velocity")?.is_some_and(|velocity| velocity > 0.1) {
        keys.warn(Code::VelocityDropped, "Its `velocity` is in distances a second, and is left out here.");
    }
    Ok(Box::new(spring))
}
