//! Targets that take mass, stiffness and damping as they are: UIKit, Android views, Figma and design tokens.

use serde_json::{Value, json};

use super::part::{Body, Part, unsupported};
use super::{ExportError, Options, Target, css};
use crate::motion::{CubicBezier, Driver, Flight, Launch, Spring};
use crate::runtime::Motion;
use crate::runtime::fidelity::{self, ALLOWED_GAP, Closest, miss_because, wall_secs};
use crate::runtime::{Precision, Snippet, relative_velocity};
use crate::text::number::{duration_or_never, percent, round_to, tidy};
use crate::warning::{Code, Warning};

/// The Bézier to export instead of the spring, if an easing drives the motion.
fn bezier(motion: &Motion, target: Target) -> Result<Option<CubicBezier>, ExportError> {
    match motion.timing.driver {
        Driver::Spring => Ok(None),
        Driver::Easing => motion.timing.easing.as_bezier().map(Some).ok_or_else(|| unsupported(target, motion)),
        Driver::Decay => Err(unsupported(target, motion)),
    }
}

fn gap_between(played: &Spring, goal: &Spring, launch: Launch) -> f64 {
    fidelity::gap(&Flight::spring(played, launch), goal, launch, wall_secs)
}

/// The spring as a tool with no clamp and no thresholds plays it.
fn without_limits(spring: &Spring) -> Spring {
    Spring { clamp: false, precision: None, ..*spring }
}

fn unclamped_part(body: Body, spring: &Spring, target: Target, launch: Launch) -> Part {
    let gap = gap_between(&without_limits(spring), spring, launch);
    let limit = Some((Code::ClampUnsupported, "it has no clamp"));
    let warnings = if gap > ALLOWED_GAP { vec![miss_because(target.title(), gap, limit)] } else { Vec::new() };
    Part { gap: Some(gap), warnings, ..Part::new(body) }
}

pub(super) fn closest(motion: &Motion, options: Options, gap: f64) -> Option<Closest> {
    let spring = fidelity::nearest(without_limits(&motion.spring), &motion.spring, options.travel, |_| true)?;
    Some(Closest { spring, gap: gap_between(&spring, &motion.spring, options.travel) })
        .filter(|closest| closest.gap < gap)
}

pub(super) fn uikit(motion: &Motion, options: Options) -> Result<Part, ExportError> {
    if let Some(CubicBezier([x1, y1, x2, y2])) = bezier(motion, Target::UiKit)? {
        let points = format!("controlPoint1: CGPoint(x: {x1}, y: {y1}), controlPoint2: CGPoint(x: {x2}, y: {y2})");
        let secs = tidy(motion.timing.duration_ms / 1000.0);
        return Ok(Part::new(Body::Code(Snippet {
            usage: format!("UIViewPropertyAnimator(duration: {secs}, {points})"),
            value: format!("(duration: {secs}, timing: UICubicTimingParameters({points}))"),
        })));
    }
    let (spring, launch) = (&motion.spring, options.travel);
    let [mass, stiffness, damping] = Precision::physics(spring);
    let velocity =
        relative_velocity(spring, launch).map_or_else(|| ".zero".to_owned(), |v| format!("CGVector(dx: {v}, dy: {v})"));
    let code = format!(
        "UISpringTimingParameters(mass: {mass}, stiffness: {stiffness}, damping: {damping}, initialVelocity: {velocity})"
    );
    let mut part = unclamped_part(Body::Code(Snippet::expression(code)), spring, Target::UiKit, launch);
    let gap_if_critical = gap_between(
        &without_limits(spring).reshaped(spring.omega(), spring.damping_ratio().min(1.0)),
        &without_limits(spring),
        launch,
    );
    if gap_if_critical > ALLOWED_GAP {
        let message = format!(
            "UIKit may play a damping ratio above 1 as exactly 1 (unconfirmed), which would miss by {} of the distance.",
            percent(gap_if_critical)
        );
        part.warnings.push(Warning::new(Code::OverdampedAsCritical, message));
    }
    Ok(part)
}

pub(super) fn android(motion: &Motion, options: Options) -> Result<Part, ExportError> {
    if motion.timing.driver != Driver::Spring {
        return Err(unsupported(Target::Android, motion));
    }
    let (spring, precision) = (&motion.spring, Precision::of(&motion.spring));
    let [ratio, stiffness] = [spring.damping_ratio(), spring.tension / spring.mass].map(|it| precision.short(it));
    let set = format!(".setDampingRatio({ratio}f).setStiffness({stiffness}f)");
    let start = precision.nonzero(spring.velocity()).map(|velocity| format!(".setStartVelocity({velocity}f)"));
    let usage = format!(
        "SpringAnimation(view, property).setSpring(SpringForce(finalPosition){set}){}.start()",
        start.unwrap_or_default()
    );
    let body = Body::Code(Snippet { usage, value: format!("SpringForce(){set}") });
    Ok(unclamped_part(body, spring, Target::Android, options.travel))
}

/// Figma's `Easing`. A transition keeps its duration beside it.
pub(super) fn figma(motion: &Motion, options: Options) -> Result<Part, ExportError> {
    if let Some(CubicBezier([x1, y1, x2, y2])) = bezier(motion, Target::Figma)? {
        let easing = json!({ "type": "CUSTOM_CUBIC_BEZIER", "easingFunctionCubicBezier": { "x1": x1, "y1": y1, "x2": x2, "y2": y2 } });
        let message = format!(
            "An easing has no time. Set the transition's `duration` to {} s.",
            tidy(motion.timing.duration_ms / 1000.0)
        );
        let warnings = vec![Warning::new(Code::NotExported, message)];
        let note = format!("In Figma, choose Custom bezier and type {x1}, {y1}, {x2}, {y2}. The JSON is for plugins.");
        return Ok(Part { warnings, note: Some(note), ..Part::new(Body::Json(easing)) });
    }
    let [mass, stiffness, damping] = Precision::physics(&motion.spring);
    // Its typings ask for `initialVelocity`, but Figma is reported to refuse a spring that has one.
    let part = figma_spring(&json!({ "mass": mass, "stiffness": stiffness, "damping": damping }), motion, options);
    let note = format!(
        "In Figma, choose Custom spring and type Stiffness {stiffness}, Damping {damping} and Mass {mass}. The JSON is for plugins."
    );
    Ok(Part { note: Some(note), ..part })
}

fn figma_spring(numbers: &Value, motion: &Motion, options: Options) -> Part {
    let body = Body::Json(json!({ "type": "CUSTOM_SPRING", "easingFunctionSpring": numbers }));
    let mut part = unclamped_part(body, &motion.spring, Target::Figma, options.travel);
    if motion.spring.velocity() != 0.0 {
        let message = "Figma takes no initial velocity, so it starts from rest.";
        part.warnings.push(Warning::new(Code::VelocityDropped, message));
    }
    part
}

pub(super) fn figma_motion(motion: &Motion, options: Options) -> Result<Part, ExportError> {
    if motion.timing.driver != Driver::Spring {
        return figma(motion, options);
    }
    let spring = &motion.spring;
    let mut part = figma_spring(&json!({ "bounce": round_to(spring.bounce().max(0.0), 4) }), motion, options);
    let settles = duration_or_never(spring.settle_secs(options.travel));
    let message = format!(
        "Figma Motion stores only the bounce, and does not document its curve. Set the length by eye; this spring settles in {settles}."
    );
    part.warnings.push(Warning::new(Code::Estimated, message));
    if spring.bounce() < -1e-4 {
        let message = "It has no bounce below 0, so this spring becomes critical.";
        part.warnings.push(Warning::new(Code::OverdampedAsCritical, message));
    }
    Ok(Part { gap: None, ..part })
}

const STRING_CAVEAT: &str =
    "A CSS easing. The type string is not in the DTCG standard, so a strict tool may refuse this token.";

/// DTCG 2025.10, which has no spring type.
pub(super) fn tokens(motion: &Motion, options: Options) -> Part {
    let token = |kind: &str, value: Value| json!({ "$type": kind, "$value": value });
    let (mut group, mut extension, mut warnings) = (json!({}), json!({}), Vec::new());
    let spring = &motion.spring;
    if motion.timing.driver == Driver::Spring {
        let physics = ["mass", "stiffness", "damping"].into_iter().zip(Precision::physics(spring).map(Some));
        let options =
            [("velocity", Precision::of(spring).nonzero(spring.velocity())), ("precision", spring.chosen_precision())];
        for (key, value) in physics.chain(options).filter_map(|(key, value)| Some((key, value?))) {
            group[key] = token("number", value.into());
        }
        if spring.clamp {
            extension["clamp"] = true.into();
        }
    } else if let Ok(Some(curve)) = bezier(motion, Target::Tokens) {
        group["timingFunction"] = token("cubicBezier", json!(curve.0));
    }
    match css::timed(motion, options) {
        Ok(timed) => {
            group["duration"] = token("duration", json!({ "value": timed.duration_ms, "unit": "ms" }));
            // Token tools drop `$extensions`, so only a token's value reaches a stylesheet.
            group["easing"] = token("string", timed.easing.as_str().into());
            group["easing"]["$description"] = STRING_CAVEAT.into();
            extension["easing"] = timed.easing.into();
        }
        Err(_) => {
            warnings.push(Warning::new(Code::NeverSettles, "It does not settle, so it has no duration or CSS easing."));
        }
    }
    group["$extensions"] = json!({ "springlab": extension });
    Part { warnings, ..Part::new(Body::Json(group)) }
}
