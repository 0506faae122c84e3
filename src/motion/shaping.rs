//! Shaping a spring by a point on its curve.

use std::f64::consts::PI;

use super::{Launch, Spring, bisect};

/// A smaller overshoot is invisible, and its peak lies too late to be a useful handle.
const MIN_OVERSHOOT: f64 = 0.001;
/// The lowest and highest natural frequency that a drag can give.
const OMEGA_LIMITS: [f64; 2] = [0.3, 300.0];

/// The point a designer drags: the peak or, on a curve without one, where it settles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handle {
    pub secs: f64,
    /// Beyond the target, as a share of the distance.
    pub overshoot: f64,
}

impl Spring {
    pub fn handle(&self, launch: Launch) -> Option<Handle> {
        let readout = self.readout(launch);
        match self.oscillator(launch).peak() {
            Some(secs) if readout.overshoot >= MIN_OVERSHOOT => Some(Handle { secs, overshoot: readout.overshoot }),
            _ => Some(Handle { secs: readout.settle_secs.filter(|secs| *secs > 0.0)?, overshoot: 0.0 }),
        }
    }

    /// The spring of the same mass whose handle is at `goal`, or as near as a spring can get.
    pub fn with_handle(&self, goal: Handle, launch: Launch) -> Self {
        if self.clamp || goal.overshoot < MIN_OVERSHOOT {
            let zeta = if self.clamp { self.damping_ratio() } else { self.damping_ratio().max(1.0) };
            return self.slowest_on_time(zeta, |spring| spring.settle_secs(launch).is_none_or(|secs| secs > goal.secs));
        }
        let peaking_on_time = |zeta: f64| {
            if launch.kick.velocity(self.velocity()) == 0.0 {
                let omega = PI / (goal.secs * (1.0 - zeta * zeta).sqrt());
                return self.reshaped(omega.clamp(OMEGA_LIMITS[0], OMEGA_LIMITS[1]), zeta);
            }
            self.slowest_on_time(zeta, |spring| spring.oscillator(launch).peak().is_none_or(|secs| secs > goal.secs))
        };
        // With the peak held at its time, more damping always lowers it.
        peaking_on_time(bisect(0.01, 0.999, |zeta| {
            let oscillator = peaking_on_time(zeta).oscillator(launch);
            oscillator.peak().is_some_and(|secs| oscillator.at(secs).value.abs() > goal.overshoot * self.span(launch))
        }))
    }

    /// The slowest spring of damping ratio `zeta` that is not late.
    fn slowest_on_time(&self, zeta: f64, is_late: impl Fn(Self) -> bool) -> Self {
        self.reshaped(bisect(OMEGA_LIMITS[0], OMEGA_LIMITS[1], |omega| is_late(self.reshaped(omega, zeta))), zeta)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(48))]

        #[test]
        fn the_peak_lands_where_it_is_dragged(
            secs in 0.05..0.5, overshoot in 0.05..0.9, velocity in prop_oneof![Just(0.0), -500.0..500.0],
        ) {
            let launch = Launch::new(0.0, 300.0);
            let spring = Spring::new(2.0, 170.0, 26.0).with_velocity(velocity);
            let landed = spring.with_handle(Handle { secs, overshoot }, launch).handle(launch).unwrap();
            prop_assert!((landed.secs - secs).abs() < 1e-6 && (landed.overshoot - overshoot).abs() < 1e-6, "{landed:?}");
        }
    }

    #[test]
    fn dragging_down_to_the_target_gives_a_critical_spring_that_settles_there() {
        let launch = Launch::new(0.0, 1.0);
        let spring = Spring::new(1.0, 180.0, 12.0).with_handle(Handle { secs: 0.5, overshoot: -0.1 }, launch);
        assert!((spring.damping_ratio() - 1.0).abs() < 1e-12);
        // (1 + u)·e^(−u) = 0.001 at u = 9.2334.
        assert!((spring.omega() * 0.5 - 9.233_413_476).abs() < 1e-6);
    }
}
