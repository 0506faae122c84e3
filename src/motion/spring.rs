//! The physical spring, and the figures a designer reads off it.

use std::f64::consts::TAU;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Launch, Oscillator, State};
use crate::text::number::{brief, significant, tidy};

/// Settled means within this share of the distance, for good.
const SETTLE_BAND: f64 = 0.001;
/// The eye stops seeing movement about here.
const LOOKS_DONE_BAND: f64 = 0.01;

/// A spring in react-spring's words and units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Spring {
    #[schemars(range(min = Self::MIN, max = Self::MAX))]
    pub mass: f64,
    /// The stiffness k.
    #[schemars(range(min = Self::MIN, max = Self::MAX))]
    pub tension: f64,
    /// The damping coefficient c. At 0 the spring never settles.
    #[schemars(range(min = 0, max = Self::MAX))]
    pub friction: f64,
    /// Initial velocity in units per millisecond. Positive raises the value.
    #[serde(rename = "velocity")]
    #[schemars(range(min = -Self::MAX, max = Self::MAX))]
    pub velocity_per_ms: f64,
    /// Stop on reaching the target instead of passing it.
    pub clamp: bool,
    /// How close to the target counts as at rest, in units. Without it, 0.1% of the distance.
    #[schemars(range(min = 0, max = Self::MAX))]
    pub precision: Option<f64>,
}

impl Default for Spring {
    fn default() -> Self {
        Self::new(1.0, 170.0, 26.0)
    }
}

/// A value no spring can have.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("`{key}` must be {rule}, but is {}", brief(*value))]
pub struct Impossible {
    pub key: String,
    pub value: f64,
    pub rule: &'static str,
}

impl Impossible {
    /// `value` if `holds`, or else the error that `key` must be `rule`.
    pub fn unless(holds: bool, key: &str, value: f64, rule: &'static str) -> Result<f64, Self> {
        if holds { Ok(value) } else { Err(Self { key: key.to_owned(), value, rule }) }
    }

    pub fn unless_positive(key: &str, value: f64) -> Result<f64, Self> {
        Self::unless(value > 0.0, key, value, "greater than 0")?;
        Self::unless((Spring::MIN..=Spring::MAX).contains(&value), key, value, "between 1e-9 and 1e12")
    }

    pub fn if_negative(key: &str, value: f64) -> Result<f64, Self> {
        Self::unless(value >= 0.0, key, value, "0 or more")?;
        Self::unless(value <= Spring::MAX, key, value, "at most 1e12")
    }
}

/// The figures shown for one move of a spring.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Readout {
    /// As a share of the distance.
    pub overshoot: f64,
    /// Swings past the target, either way, before it settles. `None` if they never end.
    pub bounces: Option<u64>,
    pub looks_done_secs: Option<f64>,
    pub settle_secs: Option<f64>,
}

impl Spring {
    /// Inside these limits every derived figure is finite.
    pub const MIN: f64 = 1e-9;
    pub const MAX: f64 = 1e12;

    pub const fn new(mass: f64, tension: f64, friction: f64) -> Self {
        Self { mass, tension, friction, velocity_per_ms: 0.0, clamp: false, precision: None }
    }

    /// The same mass and options with another natural frequency and damping ratio.
    pub fn reshaped(self, omega: f64, zeta: f64) -> Self {
        Self { tension: self.mass * omega * omega, friction: 2.0 * zeta * omega * self.mass, ..self }
    }

    pub fn from_response(mass: f64, response_secs: f64, zeta: f64) -> Self {
        Self { mass, ..Self::default() }.reshaped(TAU / response_secs, zeta)
    }

    /// With derived tension and friction cut to a length fit to read and store.
    pub fn tidied(self) -> Self {
        let short = |value: f64, min: f64| significant(value, 5).clamp(min, Self::MAX);
        Self { tension: short(self.tension, Self::MIN), friction: short(self.friction, 0.0), ..self }
    }

    pub fn with_velocity(self, per_sec: f64) -> Self {
        Self { velocity_per_ms: tidy(per_sec / 1000.0), ..self }
    }

    /// The spring that does from 0 to 1 what this one does over `travel`.
    pub fn for_unit_move(self, travel: Launch) -> Self {
        let per_unit = |value: f64| Some(tidy(value / (travel.to - travel.from))).filter(|share| share.is_finite());
        let precision = self.precision.and_then(per_unit).map(f64::abs);
        Self { precision, ..self.with_velocity(per_unit(self.velocity()).unwrap_or(0.0)) }
    }

    pub fn velocity(&self) -> f64 {
        if self.velocity_per_ms == 0.0 { 0.0 } else { tidy(self.velocity_per_ms * 1000.0) }
    }

    /// Checks every number. `keys` are the words for mass, tension and friction in the text it came from.
    pub fn checked(self, keys: [&str; 3]) -> Result<Self, Impossible> {
        Impossible::unless_positive(keys[0], self.mass)?;
        Impossible::unless_positive(keys[1], self.tension)?;
        Impossible::if_negative(keys[2], self.friction)?;
        Impossible::unless(self.velocity_per_ms.abs() <= Self::MAX, "velocity", self.velocity(), "at most 1e12")?;
        Impossible::if_negative("precision", self.precision.unwrap_or(0.0))?;
        Ok(self)
    }

    /// Equal but for rounding, which differs between machines.
    pub fn is_close_to(&self, other: &Self) -> bool {
        let numbers = |spring: &Self| [spring.mass, spring.tension, spring.friction, spring.velocity_per_ms];
        (self.clamp, self.precision) == (other.clamp, other.precision)
            && numbers(self).iter().zip(numbers(other)).all(|(a, b)| (a - b).abs() <= 1e-9 * a.abs())
    }

    /// The natural frequency ω, in radians a second.
    pub fn omega(&self) -> f64 {
        (self.tension / self.mass).sqrt()
    }

    pub fn damping_ratio(&self) -> f64 {
        self.friction / (2.0 * (self.tension * self.mass).sqrt())
    }

    /// The period it would have without friction: SwiftUI's duration.
    pub fn response_secs(&self) -> f64 {
        TAU / self.omega()
    }

    /// SwiftUI's bounce: 1 rings for ever, 0 is critical, towards −1 ever more sluggish.
    pub fn bounce(&self) -> f64 {
        let zeta = self.damping_ratio();
        if zeta <= 1.0 { 1.0 - zeta } else { 1.0 / zeta - 1.0 }
    }

    pub fn ratio_from_bounce(bounce: f64) -> f64 {
        if bounce >= 0.0 { 1.0 - bounce } else { 1.0 / (1.0 + bounce) }
    }

    /// As in react-spring, a precision of 0 means the default.
    pub fn chosen_precision(&self) -> Option<f64> {
        self.precision.filter(|precision| *precision > 0.0)
    }

    fn start(&self, launch: Launch) -> State {
        State { value: launch.from - launch.to, velocity: launch.kick.velocity(self.velocity()) }
    }

    pub fn oscillator(&self, launch: Launch) -> Oscillator {
        Oscillator::new(self.omega(), self.damping_ratio(), self.start(launch))
    }

    /// The length that shares are taken of: the distance or, for a push in place, the reach of that push.
    pub fn span(&self, launch: Launch) -> f64 {
        let start = self.start(launch);
        let span = if start.value == 0.0 { start.velocity / self.omega() } else { start.value };
        span.abs().max(f64::MIN_POSITIVE)
    }

    /// When clamping stops it, if it does.
    pub fn stop_secs(&self, launch: Launch) -> Option<f64> {
        match self.clamp {
            true if launch.from == launch.to => Some(0.0),
            true => self.oscillator(launch).first_crossing(),
            false => None,
        }
    }

    /// The last time it is `band` units from the target.
    pub fn secs_within(&self, band: f64, launch: Launch) -> Option<f64> {
        self.oscillator(launch).settle_secs(band, self.stop_secs(launch))
    }

    pub fn settle_secs(&self, launch: Launch) -> Option<f64> {
        self.secs_within(SETTLE_BAND * self.span(launch), launch)
    }

    pub fn rest_secs(&self, launch: Launch) -> Option<f64> {
        self.secs_within(self.chosen_precision().unwrap_or(SETTLE_BAND * self.span(launch)), launch)
    }

    pub fn looks_done_band(&self, launch: Launch) -> f64 {
        LOOKS_DONE_BAND * self.span(launch)
    }

    pub fn readout(&self, launch: Launch) -> Readout {
        let (oscillator, span) = (self.oscillator(launch), self.span(launch));
        let peak = if self.clamp { None } else { oscillator.peak() };
        let bounces = peak.map_or(0.0, |peak| oscillator.turns_outside(peak, SETTLE_BAND * span));
        Readout {
            overshoot: peak.map_or(0.0, |peak| oscillator.at(peak).value.abs() / span),
            bounces: bounces.is_finite().then_some(bounces as u64),
            looks_done_secs: self.secs_within(self.looks_done_band(launch), launch),
            settle_secs: self.settle_secs(launch),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn overshoot_and_bounces_follow_the_textbook_formula() {
        let wobbly = Spring::new(1.0, 180.0, 12.0);
        let zeta = 0.2f64.sqrt();
        let overshoot = (-PI * zeta / (1.0 - zeta * zeta).sqrt()).exp();
        let readout = wobbly.readout(Launch::new(40.0, -260.0));
        assert!((readout.overshoot - overshoot).abs() < 1e-12);
        assert_eq!(readout.bounces, Some((1..99).take_while(|n| overshoot.powi(*n) > 0.001).count() as u64));
    }

    #[test]
    fn feel_matches_apples_example_and_converts_back() {
        let spring = Spring::from_response(1.0, 0.5, Spring::ratio_from_bounce(0.3));
        assert!((spring.tension - 157.9).abs() < 0.05 && (spring.friction - 17.6).abs() < 0.05);
        for bounce in [-0.8, 0.0, 0.3, 1.0] {
            let spring = Spring::from_response(3.0, 0.4, Spring::ratio_from_bounce(bounce));
            assert!((spring.bounce() - bounce).abs() < 1e-12 && (spring.response_secs() - 0.4).abs() < 1e-12);
        }
    }

    #[test]
    fn clamping_removes_the_overshoot_and_ends_an_endless_spring() {
        let endless = Spring::new(1.0, 100.0, 0.0);
        let launch = Launch::new(0.0, 1.0);
        assert_eq!((endless.readout(launch).settle_secs, endless.readout(launch).bounces), (None, None));
        let clamped = Spring { clamp: true, ..endless }.readout(launch);
        assert_eq!(clamped.overshoot, 0.0);
        assert!((clamped.settle_secs.unwrap() - PI / 20.0).abs() < 1e-3);
    }
}
