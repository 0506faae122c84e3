//! CSS custom properties and Tailwind theme variables.

use serde_json::json;

use super::comment::doc_comment;
use super::part::{Body, Definition, Part, TimedEasing};
use super::{ExportError, Options, linear};
use crate::motion::{Driver, Easing, Flight, Launch, MAX_FLIGHT_SECS};
use crate::runtime::fidelity::{ALLOWED_GAP, miss_because};
use crate::runtime::{Language, Motion};
use crate::warning::{Code, Warning};

pub(super) fn timed(motion: &Motion, options: Options) -> Result<TimedEasing, ExportError> {
    let timing = &motion.timing;
    if timing.driver == Driver::Easing && matches!(timing.easing, Easing::Stops(_)) {
        return Ok(TimedEasing { easing: timing.easing.to_string(), duration_ms: timing.duration_ms, error: 0.0 });
    } else if timing.driver == Driver::Easing
        && let Some(curve) = timing.easing.as_bezier()
    {
        return Ok(TimedEasing {
            easing: Easing::Bezier(curve).to_string(),
            duration_ms: timing.duration_ms,
            error: 0.0,
        });
    }
    let (progress, duration_ms) = curve(motion, options)?;
    let fit = linear::fit(&progress, options.accuracy);
    Ok(TimedEasing { easing: linear::text(&fit.stops), duration_ms, error: fit.error })
}

/// Progress for each share of the duration, and that duration in milliseconds.
pub(super) fn curve(motion: &Motion, options: Options) -> Result<(impl Fn(f64) -> f64 + use<>, f64), ExportError> {
    let (timing, unit) = (motion.timing, Launch::new(0.0, 1.0));
    let spring = motion.spring.for_unit_move(options.travel);
    let band = (options.accuracy / 2.0).min(0.001);
    let (flight, secs) = match timing.flight(unit) {
        Some(flight) => (flight.clone(), flight.rest_secs),
        None => (Flight::ideal(&spring, unit), spring.secs_within(band, unit)),
    };
    let secs = secs.filter(|secs| *secs <= MAX_FLIGHT_SECS).ok_or(ExportError::NeverSettles)?;
    let duration_ms = if timing.driver == Driver::Easing { timing.duration_ms } else { (secs * 1000.0).ceil() };
    let progress = move |t: f64| match timing.driver {
        Driver::Easing => timing.easing.at(t),
        _ => flight.at(t * duration_ms / 1000.0).value,
    };
    Ok((progress, duration_ms))
}

pub(super) fn part(motion: &Motion, options: Options) -> Result<Part, ExportError> {
    let timed = timed(motion, options)?;
    let mut warnings = Vec::new();
    if timed.error > ALLOWED_GAP {
        warnings.push(miss_because("CSS", timed.error, Some((Code::CurveGap, "its straight segments are too coarse"))));
    }
    if options.travel.distance() == 0.0 && motion.spring.velocity() != 0.0 {
        warnings.push(Warning::new(Code::VelocityDropped, "CSS cannot push a value that has no distance to go."));
    }
    let config = json!({ "easing": timed.easing, "durationMs": timed.duration_ms });
    let gap = Some(timed.error);
    Ok(Part { config, gap, warnings, ..Part::new(Body::Css(timed)) })
}

pub(super) fn file(easings: &[Definition<'_, TimedEasing>], is_tailwind: bool) -> String {
    // Tailwind makes `duration-NAME` from the longer variable name.
    let (block, duration) = if is_tailwind { ("@theme", "transition-duration") } else { (":root", "duration") };
    let mut variables = String::new();
    let mut reduced = String::new();
    for Definition { name, description, value: TimedEasing { easing, duration_ms, .. } } in easings {
        variables += &doc_comment(description, Language::Css, "  ");
        variables
            .extend([format!("  --ease-{name}: {easing};\n"), format!("  --{duration}-{name}: {duration_ms}ms;\n")]);
        // Not 0, or `transitionend` would never fire.
        reduced.extend([format!("    --{duration}-{name}: 0.01ms;\n")]);
    }
    let name = easings.first().map_or("spring", |first| &first.name);
    let usage = if is_tailwind {
        format!("class=\"transition ease-{name} duration-{name}\"")
    } else {
        format!("transition: translate var(--duration-{name}) var(--ease-{name});")
    };
    format!(
        "/* {usage} */\n{block} {{\n{variables}}}\n\n@media (prefers-reduced-motion: reduce) {{\n  :root {{\n{reduced}  }}\n}}\n"
    )
}
