//! A motion: a spring, an easing or a decay, with a name. It is what stages play and exports write.

use serde::{Deserialize, Serialize};

use super::dialect::Meaning;
use super::source::Source;
use crate::motion::{Driver, Flight, Launch, Profile, Spring, Timing};
use crate::text::number::{brief, significant, tidy};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Motion {
    pub name: String,
    /// What it is for.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub description: String,
    pub spring: Spring,
    pub timing: Timing,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<Source>,
}

impl Motion {
    /// With no name.
    pub fn new(spring: Spring, timing: Timing) -> Self {
        Self { spring, timing, ..Self::default() }
    }

    pub fn of_spring(spring: Spring) -> Self {
        Self::new(spring, Timing::default())
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// For one that has no name of its own.
    pub fn name_by_numbers(&self) -> String {
        let [mass, tension, friction] = [self.spring.mass, self.spring.tension, self.spring.friction].map(brief);
        match self.timing.driver {
            Driver::Spring if self.spring.mass == 1.0 => format!("{tension} / {friction}"),
            Driver::Spring => format!("{tension} / {friction}, mass {mass}"),
            Driver::Easing => self.timing.easing.to_string(),
            Driver::Decay => "decay".to_owned(),
        }
    }

    pub fn title(&self) -> &str {
        if self.name.trim().is_empty() { "Untitled" } else { &self.name }
    }

    pub fn is_spring(&self) -> bool {
        self.timing.driver == Driver::Spring
    }

    /// Whether the two have the same numbers, whatever they are called.
    pub fn has_numbers_of(&self, other: &Self) -> bool {
        self.spring == other.spring && self.timing == Timing { compare: self.timing.compare, ..other.timing }
    }

    /// Takes on the numbers of `other`, and keeps its own name and description.
    pub fn take_numbers_of(&mut self, other: &Self) {
        self.spring = other.spring;
        self.timing = other.timing;
        self.source.clone_from(&other.source);
    }

    /// With the delay, repeat and direction of `other`, so that the two moves line up.
    pub fn lined_up_with(&self, other: &Self) -> Self {
        let Timing { delay_ms, repeat, direction, compare, .. } = other.timing;
        Self { timing: Timing { compare, delay_ms, repeat, direction, ..self.timing }, ..self.clone() }
    }

    /// Its exact curve from 0 to 1, where the real move is `travel`.
    pub fn unit_flight(&self, travel: Launch) -> Flight {
        let unit = Launch::new(0.0, 1.0);
        self.timing.flight(unit).unwrap_or_else(|| Flight::spring(&self.spring.for_unit_move(travel), unit))
    }

    /// When it is within 1% of its target for good, its delay included.
    pub fn looks_done_secs(&self, travel: Launch) -> Option<f64> {
        let band = self.spring.looks_done_band(Launch::new(0.0, 1.0));
        Some(self.timing.delay_ms / 1000.0 + self.unit_flight(travel).last_secs_outside(band)?)
    }

    /// For telling how alike two motions look.
    pub fn profile(&self, travel: Launch) -> Profile {
        let (flight, delay_secs) = (self.unit_flight(travel), self.timing.delay_ms / 1000.0);
        Profile::of_curve(|secs| flight.at((secs - delay_secs).max(0.0)).value)
    }

    /// The same curve over another distance. Velocity and precision are in the units of the move.
    pub fn rescaled(&self, from_distance: f64, to_distance: f64) -> Self {
        let scaled = |units: f64| tidy(units * to_distance / from_distance).clamp(-Spring::MAX, Spring::MAX);
        let mut motion = self.clone();
        if from_distance != to_distance {
            motion.spring.velocity_per_ms = scaled(self.spring.velocity_per_ms);
            motion.spring.precision = self.spring.precision.map(scaled);
            motion.forget_stale_source(Launch::new(0.0, to_distance));
        }
        motion
    }

    /// The same curve, played `speed` times as fast.
    pub fn sped_up(&self, speed: f64) -> Self {
        if speed == 1.0 {
            return self.clone();
        }
        let (mut spring, mut timing) = (self.spring, self.timing);
        let shortened = |ms: f64| significant(ms / speed, 4).min(Timing::MAX_MS);
        timing.delay_ms = shortened(timing.delay_ms);
        match timing.driver {
            Driver::Spring => {
                spring = spring.reshaped(spring.omega() * speed, spring.damping_ratio()).tidied();
                spring.velocity_per_ms =
                    significant(spring.velocity_per_ms * speed, 5).clamp(-Spring::MAX, Spring::MAX);
            }
            Driver::Easing => timing.duration_ms = shortened(timing.duration_ms),
            Driver::Decay => {
                let kept = significant(1.0 - (1.0 - timing.deceleration) * speed, 8);
                timing.deceleration = kept.clamp(Timing::MIN_DECELERATION, Timing::MAX_DECELERATION);
            }
        }
        Self { spring, timing, source: None, ..self.clone() }
    }

    /// Takes on what a pasted config means.
    pub fn adopt(&mut self, meaning: &Meaning, source: Option<Source>) {
        match meaning {
            Meaning::Spring(spring) => {
                self.spring = *spring;
                self.timing.driver = Driver::Spring;
            }
            Meaning::Timed(timing) => {
                self.timing.driver = timing.driver;
                self.timing.easing = timing.easing;
                self.timing.duration_ms = timing.duration_ms.clamp(0.0, Timing::MAX_MS);
                self.timing.deceleration =
                    timing.deceleration.clamp(Timing::MIN_DECELERATION, Timing::MAX_DECELERATION);
            }
        }
        self.source = source.filter(|source| !source.is_plain_react_spring());
    }

    /// Drops the pasted config once it no longer describes the motion.
    pub fn forget_stale_source(&mut self, travel: Launch) {
        let Some(source) = &self.source else { return };
        let mut described = Self::new(self.spring, self.timing);
        let is_current = source.program().and_then(|program| program.meaning(travel).ok()).is_some_and(|meaning| {
            described.adopt(&meaning, None);
            described.timing == self.timing && described.spring.is_close_to(&self.spring)
        });
        if !is_current {
            self.source = None;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn speeding_up_only_squeezes_time_and_rescaling_keeps_the_curve(
            driver in prop::sample::select(vec![Driver::Spring, Driver::Easing, Driver::Decay]),
            (tension, friction, velocity) in (40.0..900.0, 6.0..70.0, -900.0..900.0),
            speed in 0.25..4.0,
            secs in 0.0..0.3,
        ) {
            let spring = Spring::new(1.5, tension, friction).with_velocity(velocity);
            let motion = Motion::new(spring, Timing { driver, ..Timing::default() });
            let at = |motion: &Motion, distance, secs| motion.unit_flight(Launch::new(0.0, distance)).at(secs).value;
            let expected = at(&motion, 300.0, secs);
            prop_assert!((at(&motion.sped_up(speed), 300.0, secs / speed) - expected).abs() < 2e-3);
            prop_assert!((at(&motion.rescaled(300.0, 7.0), 7.0, secs) - expected).abs() < 1e-9);
        }
    }
}
