//! UIKit's `usingSpringWithDamping:`, which takes a damping ratio, a total duration and a velocity.
//!
//! Apple does not say how it picks the stiffness. The rule here gives both values that a published study read from
//! iOS 27 (<https://github.com/nshelia/liquid-gpu>, commit 5498d9d): the spring's slowest term has fallen to a
//! thousandth of the distance when the duration is over.

use super::config::{ConfigError, Keys, as_number};
use crate::motion::{Impossible, Spring, bisect};
use crate::warning::Code;

pub const RATIO_KEY: &str = "usingSpringWithDamping";
/// Swift's label, Objective-C's, and the usual one of an app's own wrapper.
const DURATION_KEYS: [&str; 3] = ["withDuration", "animateWithDuration", "duration"];
const LEFT_AT_END: f64 = 0.001;

/// The natural frequency. `velocity` is in distances a second.
fn omega(secs: f64, zeta: f64, velocity: f64) -> Option<f64> {
    let is_still_moving = |omega: f64| {
        let amplitude = if zeta < 1.0 {
            (zeta * omega - velocity) / (omega * (1.0 - zeta * zeta).sqrt())
        } else {
            1.0 + (omega - velocity) * secs
        };
        amplitude.abs() * (-zeta * omega * secs).exp() > LEFT_AT_END
    };
    // With a velocity, soft springs whose slowest term happens to vanish fit too, so the search starts from the stiff end.
    let mut stiffer = 50.0 / (zeta * secs);
    while stiffer * secs > 0.1 {
        let softer = 0.98 * stiffer;
        if is_still_moving(softer) {
            return Some(bisect(softer, stiffer, is_still_moving));
        }
        stiffer = softer;
    }
    None
}

/// The spring, and its velocity in distances a second.
pub fn read(keys: &mut Keys<'_>) -> Result<(Spring, f64), ConfigError> {
    let duration_key = DURATION_KEYS.into_iter().find(|key| keys.has(key)).unwrap_or(DURATION_KEYS[0]);
    let secs = Impossible::unless_positive(duration_key, keys.required(duration_key)?)?;
    let ratio = keys.required(RATIO_KEY)?;
    Impossible::unless(ratio >= 0.01, RATIO_KEY, ratio, "at least 0.01")?;
    let velocity = keys.number("initialSpringVelocity")?.unwrap_or(0.0);
    // The method cannot be called without these, so they are no sign of a mistake.
    keys.used.push("options");
    if keys.peek("delay").and_then(as_number) == Some(0.0) {
        keys.used.push("delay");
    }
    let zeta = ratio.min(1.0);
    let omega = omega(secs, zeta, velocity)
        .ok_or_else(|| ConfigError::Form(format!("no stiffness is known for a `{RATIO_KEY}` of {ratio}")))?;
    let doubt = if velocity > 0.0 { " With a velocity more than one can fit, and this is the stiffest." } else { "" };
    keys.warn(
        Code::Estimated,
        format!("Apple does not say how `{RATIO_KEY}` chooses a stiffness, so this is an estimate.{doubt}"),
    );
    if ratio > 1.0 {
        keys.warn(Code::OverdampedAsCritical, "UIKit is taken to play a damping ratio above 1 as 1 (unconfirmed).");
    }
    Ok((Spring::new(1.0, omega * omega, 2.0 * zeta * omega), velocity))
}
