//! Targets that take mass, stiffness and damping as they are: UIKit, Figma and design tokens.

use serde_json::{Value, json};

use super::{Body, Options, Part, Target, Unexportable, css, lacks};
use crate::motion::{CubicBezier, Driver, Flight, Launch, Spring};
use crate::preset::Preset;
use crate::runtime::fidelity::{self, ALLOWED_GAP, Closest, miss_because, wall_secs};
use crate::runtime::{Precision, Snippet, relative_velocity};
use crate::text::number::{percent, tidy};
use crate::warning::{Code, Warning};

fn physics(spring: &Spring) -> [f64; 3] {
    [spring.mass, spring.tension, spring.friction].map(|value| Precision::of(spring).short(value))
}

/// The Bézier to export instead of the spring, if an easing drives the preset.
fn bezier(preset: &Preset, target: Target) -> Result<Option<CubicBezier>, Unexportable> {
    match preset.timing.driver {
        Driver::Spring => Ok(None),
        Driver::Easing => preset.timing.easing.as_bezier().map(Some).ok_or_else(|| lacks(target, preset)),
        Driver::Decay => Err(lacks(target, preset)),
    }
}

fn gap_between(played: &Spring, goal: &Spring, launch: Launch) -> f64 {
    fidelity::gap(&Flight::spring(played, launch), goal, launch, wall_secs)
}

/// The spring as a tool with no clamp and no thresholds plays it.
fn plain(spring: &Spring) -> Spring {
    Spring { clamp: false, precision: None, ..*spring }
}

fn unclamped_part(body: Body, spring: &Spring, target: Target, launch: Launch) -> Part {
    let gap = gap_between(&plain(spring), spring, launch);
    let limit = Some((Code::ClampUnsupported, "it has no clamp"));
    let warnings = (gap > ALLOWED_GAP).then(|| miss_because(target.title(), gap, limit)).into_iter().collect();
    Part { gap: Some(gap), warnings, ..Part::new(body) }
}

pub(super) fn closest(preset: &Preset, options: Options, gap: f64) -> Option<Closest> {
    let spring = fidelity::nearest(plain(&preset.spring), &preset.spring, options.travel, |_| true)?;
    Some(Closest { spring, gap: gap_between(&spring, &preset.spring, options.travel) })
        .filter(|closest| closest.gap < gap)
}

pub(super) fn uikit(preset: &Preset, options: Options) -> Result<Part, Unexportable> {
    if let Some(CubicBezier([x1, y1, x2, y2])) = bezier(preset, Target::UiKit)? {
        let points = format!("controlPoint1: CGPoint(x: {x1}, y: {y1}), controlPoint2: CGPoint(x: {x2}, y: {y2})");
        let secs = tidy(preset.timing.duration_ms / 1000.0);
        return Ok(Part::new(Body::Code(Snippet {
            usage: format!("UIViewPropertyAnimator(duration: {secs}, {points})"),
            value: format!("(duration: {secs}, timing: UICubicTimingParameters({points}))"),
        })));
    }
    let (spring, launch) = (&preset.spring, options.travel);
    let [mass, stiffness, damping] = physics(spring);
    let velocity =
        relative_velocity(spring, launch).map_or_else(|| ".zero".to_owned(), |v| format!("CGVector(dx: {v}, dy: {v})"));
    let code = format!(
        "UISpringTimingParameters(mass: {mass}, stiffness: {stiffness}, damping: {damping}, initialVelocity: {velocity})"
    );
    let mut part = unclamped_part(Body::Code(Snippet::expression(code)), spring, Target::UiKit, launch);
    let gap_if_critical =
        gap_between(&plain(spring).reshaped(spring.omega(), spring.damping_ratio().min(1.0)), &plain(spring), launch);
    if gap_if_critical > ALLOWED_GAP {
        let message = format!(
            "UIKit may play a damping ratio above 1 as exactly 1 (unconfirmed), which would miss by {} of the distance.",
            percent(gap_if_critical)
        );
        part.warnings.push(Warning::new(Code::OverdampedAsCritical, message));
    }
    Ok(part)
}

pub(super) fn figma(preset: &Preset, options: Options) -> Result<Part, Unexportable> {
    if let Some(CubicBezier([x1, y1, x2, y2])) = bezier(preset, Target::Figma)? {
        let easing = json!({ "type": "CUSTOM_CUBIC_BEZIER", "easingFunctionCubicBezier": { "x1": x1, "y1": y1, "x2": x2, "y2": y2 } });
        return Ok(Part::new(Body::Json(
            json!({ "easing": easing, "duration": tidy(preset.timing.duration_ms / 1000.0) }),
        )));
    }
    let spring = &preset.spring;
    let [mass, stiffness, damping] = physics(spring);
    let velocity = Precision::of(spring).short(spring.velocity());
    let numbers = json!({ "mass": mass, "stiffness": stiffness, "damping": damping, "initialVelocity": velocity });
    let body = Body::Json(json!({ "type": "CUSTOM_SPRING", "easingFunctionSpring": numbers }));
    let mut part = unclamped_part(body, spring, Target::Figma, options.travel);
    if velocity != 0.0 {
        let message = "Figma does not document the unit of `initialVelocity`; it is written per second.";
        part.warnings.push(Warning::new(Code::Estimated, message));
    }
    Ok(part)
}

/// DTCG 2025.10, which has no spring type.
pub(super) fn tokens(preset: &Preset, options: Options) -> Part {
    let token = |kind: &str, value: Value| json!({ "$type": kind, "$value": value });
    let (mut group, mut extension, mut warnings) = (json!({}), json!({}), Vec::new());
    let spring = &preset.spring;
    if preset.timing.driver == Driver::Spring {
        let physics = ["mass", "stiffness", "damping"].into_iter().zip(physics(spring).map(Some));
        let options =
            [("velocity", Precision::of(spring).nonzero(spring.velocity())), ("precision", spring.chosen_precision())];
        for (key, value) in physics.chain(options).filter_map(|(key, value)| Some((key, value?))) {
            group[key] = token("number", value.into());
        }
        if spring.clamp {
            extension["clamp"] = true.into();
        }
    } else if let Ok(Some(curve)) = bezier(preset, Target::Tokens) {
        group["timingFunction"] = token("cubicBezier", json!(curve.0));
    }
    match css::timed(preset, options) {
        Ok(timed) => {
            group["duration"] = token("duration", json!({ "value": timed.duration_ms, "unit": "ms" }));
            extension["easing"] = timed.easing.into();
        }
        Err(_) => {
            warnings.push(Warning::new(Code::NeverSettles, "It does not settle, so it has no duration or CSS easing."));
        }
    }
    group["$extensions"] = json!({ "springlab": extension });
    Part { warnings, ..Part::new(Body::Json(group)) }
}
