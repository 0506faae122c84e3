//! The closed-form solution of x″ + 2ζω·x′ + ω²·x = 0.

use std::f64::consts::PI;

use super::{State, bisect};

/// A displacement from the target, released at time 0.
#[derive(Clone, Copy, Debug)]
pub struct Oscillator {
    omega: f64,
    /// ζω.
    decay: f64,
    /// ω√|1 − ζ²|: the ringing frequency below critical damping, half the gap between the two rates above it.
    split: f64,
    /// The rate at which the slowest part dies away.
    slowest_decay: f64,
    start: State,
    /// The weights of the odd solution in the value and the velocity, already divided by `split`.
    odd: State,
}

impl Oscillator {
    /// `omega` must be positive and `zeta` not negative.
    pub fn new(omega: f64, zeta: f64, start: State) -> Self {
        let split = omega * ((1.0 - zeta) * (1.0 + zeta)).abs().sqrt();
        let (decay, State { value, velocity }) = (zeta * omega, start);
        let slowest_decay = if decay < omega { decay } else { omega * omega / (decay + split) };
        let divisor = if split == 0.0 { 1.0 } else { split };
        let odd = State {
            value: (velocity + decay * value) / divisor,
            velocity: -(decay * velocity + omega * omega * value) / divisor,
        };
        Self { omega, decay, split, slowest_decay, start, odd }
    }

    fn rings(&self) -> bool {
        self.decay < self.omega
    }

    /// The three regimes share one form, in terms that neither cancel near ζ = 1 nor overflow for a large ζ.
    pub fn at(&self, secs: f64) -> State {
        let phase = self.split * secs;
        let (odd, even) = if self.split == 0.0 {
            (secs, 1.0)
        } else if self.rings() {
            phase.sin_cos()
        } else {
            let half_spent = -(-2.0 * phase).exp_m1() / 2.0;
            (half_spent, 1.0 - half_spent)
        };
        let envelope = (-self.slowest_decay * secs).exp();
        State {
            value: envelope * (self.start.value * even + self.odd.value * odd),
            velocity: envelope * (self.start.velocity * even + self.odd.velocity * odd),
        }
    }

    /// The first time after 0 at which the solution that starts at `value` with `slope` is zero.
    fn first_zero(&self, value: f64, slope: f64) -> Option<f64> {
        let odd_weight = slope + self.decay * value;
        if self.rings() && self.split > 0.0 {
            let phase = (-value * self.split / odd_weight).atan();
            return (!phase.is_nan()).then(|| (if phase > 0.0 { phase } else { phase + PI }) / self.split);
        }
        let critical_secs = -value / odd_weight;
        let secs = if self.split == 0.0 { critical_secs } else { (critical_secs * self.split).atanh() / self.split };
        (secs > 0.0 && secs.is_finite()).then_some(secs)
    }

    /// When it first reaches the target.
    pub fn first_crossing(&self) -> Option<f64> {
        self.first_zero(self.start.value, self.start.velocity)
    }

    /// When it first turns round.
    fn first_turn(&self) -> Option<f64> {
        let State { value, velocity } = self.start;
        self.first_zero(velocity, -2.0 * self.decay * velocity - self.omega * self.omega * value)
    }

    /// The time between turns, if it turns more than once.
    pub fn half_period(&self) -> Option<f64> {
        (self.rings() && self.split > 0.0).then(|| PI / self.split)
    }

    /// When it is farthest beyond the target.
    pub fn peak(&self) -> Option<f64> {
        let turn = self.first_turn()?;
        let State { value, velocity } = self.start;
        let is_beyond = value * velocity <= 0.0 && self.first_crossing().is_some() || value == 0.0;
        if is_beyond { Some(turn) } else { self.half_period().map(|half| turn + half) }
    }

    /// How many turns, from the one at `turn` on, lie farther out than `band`. Infinite without friction.
    pub fn turns_outside(&self, turn: f64, band: f64) -> f64 {
        let reach = self.at(turn).value.abs();
        match self.half_period() {
            _ if reach <= band => 0.0,
            Some(half) => ((reach / band).ln() / (self.decay * half)).ceil(),
            None => 1.0,
        }
    }

    /// The last time it is `band` away from the target, looking no later than `stop`; `None` if it never stays inside.
    ///
    /// Turns shrink geometrically, so the last one outside the band is counted, not searched for. From there the
    /// curve is monotonic until the next turn, and bisection finds the entry.
    pub fn settle_secs(&self, band: f64, stop: Option<f64>) -> Option<f64> {
        let turn = self.first_turn().filter(|turn| stop.is_none_or(|stop| *turn < stop));
        let turns = turn.map_or(0.0, |turn| self.turns_outside(turn, band));
        let (outside, next_turn) = match (turn, self.half_period()) {
            (Some(turn), _) if turns > 0.0 && stop.is_some() => (turn, stop),
            (Some(turn), Some(half)) if turns > 0.0 => (turn + (turns - 1.0) * half, Some(turn + turns * half)),
            (Some(turn), None) if turns > 0.0 => (turn, None),
            _ if self.start.value.abs() > band => (0.0, turn.or(stop)),
            _ => return Some(0.0),
        };
        if !outside.is_finite() {
            return None;
        }
        let side = self.at(outside).value.signum();
        let is_outside = |secs: f64| side * self.at(secs).value > band;
        let inside = next_turn.or_else(|| {
            (0..1000).map(|doublings| outside + 2f64.powi(doublings) / self.omega).find(|secs| !is_outside(*secs))
        })?;
        Some(bisect(outside, inside, is_outside))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// Classic Runge–Kutta on the equation itself, which shares nothing with the closed form.
    fn integrate(omega: f64, zeta: f64, start: State, secs: f64) -> State {
        let steps = 20_000;
        let h = secs / f64::from(steps);
        let force = |x: f64, v: f64| -omega * omega * x - 2.0 * zeta * omega * v;
        let (mut x, mut v) = (start.value, start.velocity);
        for _ in 0..steps {
            let (v1, a1) = (v, force(x, v));
            let (v2, a2) = (v + h / 2.0 * a1, force(x + h / 2.0 * v1, v + h / 2.0 * a1));
            let (v3, a3) = (v + h / 2.0 * a2, force(x + h / 2.0 * v2, v + h / 2.0 * a2));
            let (v4, a4) = (v + h * a3, force(x + h * v3, v + h * a3));
            x += h / 6.0 * (v1 + 2.0 * v2 + 2.0 * v3 + v4);
            v += h / 6.0 * (a1 + 2.0 * a2 + 2.0 * a3 + a4);
        }
        State { value: x, velocity: v }
    }

    fn ratios() -> impl Strategy<Value = f64> {
        prop_oneof![0.05..1.0, Just(1.0), 1.0..6.0, (-1e-9..1e-9).prop_map(|epsilon: f64| 1.0 + epsilon)]
    }

    proptest! {
        #![proptest_config(seeded(128))]

        #[test]
        fn matches_a_fine_step_integrator(
            omega in 1.0..60.0, zeta in prop_oneof![Just(0.0), ratios()], velocity in -50.0..50.0, secs in 0.0..1.0,
        ) {
            let start = State { value: -1.0, velocity };
            let (ours, truth) = (Oscillator::new(omega, zeta, start).at(secs), integrate(omega, zeta, start, secs));
            prop_assert!((ours.value - truth.value).abs() < 1e-8, "{ours:?} {truth:?}");
            prop_assert!((ours.velocity - truth.velocity).abs() < 1e-7, "{ours:?} {truth:?}");
        }

        #[test]
        fn settle_time_and_peak_match_a_dense_scan(omega in 2.0..60.0, zeta in ratios(), velocity in -200.0..200.0) {
            let oscillator = Oscillator::new(omega, zeta, State { value: -1.0, velocity });
            let settle = oscillator.settle_secs(0.001, None).unwrap();
            let step = settle / 10_000.0;
            let scan = || (0..30_000).map(|n| (f64::from(n) * step, oscillator.at(f64::from(n) * step).value));
            let last_outside = scan().rfind(|(_, x)| x.abs() > 0.001).unwrap().0;
            prop_assert!((settle - last_outside).abs() <= 1.01 * step);
            let highest = scan().map(|(_, x)| x).fold(0.0, f64::max);
            let peak = oscillator.peak().map_or(0.0, |secs| oscillator.at(secs).value);
            prop_assert!((peak - highest).abs() <= 1e-3 * (1.0 + peak), "{peak} {highest}");
        }
    }

    #[test]
    fn is_continuous_across_critical_damping() {
        let at = |zeta| Oscillator::new(13.0, zeta, State { value: -1.0, velocity: 7.0 }).at(0.2).value;
        for epsilon in [f64::EPSILON, 1e-14, 1e-12] {
            assert!((at(1.0 - epsilon) - at(1.0)).abs() < 1e-11);
            assert!((at(1.0 + epsilon) - at(1.0)).abs() < 1e-11);
        }
    }

    #[test]
    fn without_friction_it_never_settles_unless_stopped() {
        let oscillator = Oscillator::new(10.0, 0.0, State::still(-1.0));
        assert_eq!(oscillator.settle_secs(0.001, None), None);
        let stopped = oscillator.settle_secs(0.001, oscillator.first_crossing()).unwrap();
        assert!((stopped - 0.001f64.acos() / 10.0).abs() < 1e-11);
    }

    #[test]
    fn extreme_damping_creeps_at_the_slow_rate() {
        let settle = Oscillator::new(10.0, 1e6, State::still(-1.0)).settle_secs(0.001, None).unwrap();
        assert!((settle / (1000f64.ln() * 2e6 / 10.0) - 1.0).abs() < 1e-9);
    }
}
