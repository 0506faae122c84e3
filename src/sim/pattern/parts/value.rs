//! One animated number of a pattern, which its rules steer input by input.

use super::Motor;
use crate::motion::{Easing, Flight, Kick, Launch, MAX_FLIGHT_SECS, Start, State, Track};

/// How long a move that never rests is watched.
const ENDLESS_SECS: f64 = 4.0;
/// About how many points a trace has at most.
const MAX_TRACE_POINTS: f64 = 400.0;

/// One move of a value, with its times in seconds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub requested: f64,
    /// Later than `requested` by any delay.
    pub start: f64,
    /// Infinite if it never rests.
    pub rest: f64,
    pub target: f64,
}

#[derive(Clone, Debug)]
pub struct Value {
    /// In the runtime's units, of which `unit` make one of the value's.
    pub(super) track: Track,
    pub(super) unit: f64,
    pub(super) initial: f64,
    pub(super) moves: Vec<Move>,
}

impl Value {
    /// A length, played in its own points.
    pub fn length(start: Start, motor: &Motor) -> Self {
        Self::resumed(start, 1.0, motor)
    }

    /// A share, played over the preset's distance.
    pub fn progress(start: Start, motor: &Motor) -> Self {
        Self::resumed(start, motor.distance, motor)
    }

    /// A share that an initial velocity lowers instead of raising.
    pub fn opposite(start: Start, motor: &Motor) -> Self {
        Self::resumed(start, -motor.distance, motor)
    }

    /// A value that is only ever [`Self::set`].
    pub fn still(value: f64) -> Self {
        Self { track: Track::still(value), unit: 1.0, initial: value, moves: Vec::new() }
    }

    /// One move through these states, of which there is at least one.
    pub fn of_frames(fps: f64, states: Vec<State>, target: f64) -> Self {
        let (mut value, rest) = (Self::still(states[0].value), states.len() as f64 / fps);
        value.push_move(Move { requested: 0.0, start: 0.0, rest, target });
        value.track.launch(0.0, Flight::of_frames(fps, states, target));
        value
    }

    fn resumed(start: Start, unit: f64, motor: &Motor) -> Self {
        let mut value = Self { track: Track::still(start.value * unit), unit, ..Self::still(start.value) };
        if start != Start::still(start.value) {
            value.fly(0.0, 0.0, start.target, Kick::Inherited(start.velocity * unit), motor);
        }
        value
    }

    fn move_at(&self, secs: f64) -> Option<&Move> {
        self.moves[..self.moves.partition_point(|it| it.requested <= secs)].last()
    }

    /// Forgets whatever was to happen later than `secs`.
    pub fn cancel_after(&mut self, secs: f64) {
        self.moves.truncate(self.moves.partition_point(|it| it.requested <= secs));
        self.track.cancel_after(secs);
    }

    fn push_move(&mut self, next: Move) {
        self.moves.truncate(self.moves.partition_point(|it| it.requested <= next.requested));
        self.moves.push(next);
    }

    fn fly(&mut self, requested: f64, start: f64, target: f64, kick: Kick, motor: &Motor) {
        let launch =
            Launch { from: self.clamped(self.track.at(start)).value * self.unit, to: target * self.unit, kick };
        let is_there = launch.from == launch.to && kick.velocity(0.0) == 0.0;
        let flight = if is_there { Flight::tween(Easing::LINEAR, 0.0, launch) } else { motor.fly(launch) };
        self.push_move(Move { requested, start, rest: start + flight.rest_secs.unwrap_or(f64::INFINITY), target });
        self.track.launch(start, flight);
    }

    /// Heads for `target`, keeping its velocity.
    pub fn go(&mut self, secs: f64, target: f64, motor: &Motor) {
        self.go_after(secs, 0.0, target, motor);
    }

    /// Until the delay is over it carries on as it was. A move that was still waiting is called off.
    pub fn go_after(&mut self, secs: f64, delay_secs: f64, target: f64, motor: &Motor) {
        if target == self.target(secs) {
            return;
        }
        self.track.cancel_after(secs);
        let start = secs + delay_secs.clamp(0.0, MAX_FLIGHT_SECS);
        let velocity = self.clamped(self.track.at(start)).velocity * self.unit;
        self.fly(
            secs,
            start,
            target,
            if velocity == 0.0 { Kick::Configured } else { Kick::Inherited(velocity) },
            motor,
        );
    }

    pub fn set(&mut self, secs: f64, value: f64) {
        self.push_move(Move { requested: secs, start: secs, rest: secs, target: value });
        let there = Launch::new(value * self.unit, value * self.unit);
        self.track.launch(secs, Flight::tween(Easing::LINEAR, 0.0, there));
    }

    /// Follows (seconds, value) samples, until [`Self::release`].
    pub fn hold(&mut self, samples: impl Iterator<Item = (f64, f64)>) {
        let samples: Vec<(f64, f64)> = samples.map(|(secs, value)| (secs, value * self.unit)).collect();
        if let (Some(&(grabbed, _)), Some(&(released, _))) = (samples.first(), samples.last()) {
            self.push_move(Move { requested: grabbed, start: grabbed, rest: released, target: self.target(grabbed) });
            self.track.hold(samples);
        }
    }

    /// `velocity` is in the value's units a second.
    pub fn release(&mut self, secs: f64, target: f64, velocity: f64, motor: &Motor) {
        self.fly(secs, secs, target, Kick::Given(velocity * self.unit), motor);
    }

    /// Lets go into an exponential slowing at `rate` a second, which ends at `stop_speed`.
    pub fn coast(&mut self, secs: f64, velocity: f64, rate: f64, stop_speed: f64) {
        let from = self.track.at(secs).value;
        let flight = Flight::coast_until(stop_speed * self.unit.abs(), rate, from, velocity * self.unit);
        let rest = secs + flight.rest_secs.unwrap_or(0.0);
        self.push_move(Move { requested: secs, start: secs, rest, target: flight.end / self.unit });
        self.track.launch(secs, flight);
    }

    /// A runtime that blows up must not take the pattern's arithmetic with it.
    fn clamped(&self, state: State) -> State {
        let bounded = |units: f64| match units / self.unit {
            number if number.is_nan() => 0.0,
            number => number.clamp(-Start::MAX_VALUE, Start::MAX_VALUE),
        };
        State { value: bounded(state.value), velocity: bounded(state.velocity) }
    }

    pub fn state(&self, secs: f64) -> State {
        if self.is_moving(secs) { self.clamped(self.track.at(secs)) } else { State::still(self.target(secs)) }
    }

    pub fn at(&self, secs: f64) -> f64 {
        self.state(secs).value
    }

    /// Where it was last sent, even if it is still waiting to go.
    pub fn target(&self, secs: f64) -> f64 {
        self.move_at(secs).map_or(self.initial, |it| it.target)
    }

    /// True from when a move is asked for until it rests.
    pub fn is_moving(&self, secs: f64) -> bool {
        self.move_at(secs).is_some_and(|it| secs < it.rest)
    }

    /// When the move that it is on at `secs` was asked for.
    pub fn asked_secs(&self, secs: f64) -> Option<f64> {
        self.move_at(secs).map(|it| it.requested)
    }

    pub fn is_waiting(&self, secs: f64) -> bool {
        self.move_at(secs).is_some_and(|it| secs < it.start)
    }

    /// How long after `secs` it rests if nothing interrupts it.
    pub fn secs_to_rest(&self, secs: f64) -> f64 {
        self.move_at(secs).map_or(0.0, |it| (it.rest - secs).max(0.0))
    }

    /// Within the limits of a stored take.
    pub fn pose(&self, secs: f64) -> Start {
        let State { value, velocity } = self.state(secs);
        let [value, target] =
            [value, self.target(secs)].map(|number| number.clamp(-Start::MAX_VALUE, Start::MAX_VALUE));
        Start { value, velocity, target }
    }

    pub fn end_secs(&self) -> f64 {
        self.moves.last().map_or(0.0, |it| if it.rest.is_finite() { it.rest } else { it.start + ENDLESS_SECS })
    }

    /// When each move starts and when it rests or is cut off, with its target.
    pub fn spans(&self) -> impl Iterator<Item = ([f64; 2], f64)> {
        self.moves.iter().enumerate().filter_map(|(index, it)| {
            let next = self.moves.get(index + 1);
            let end = next.map_or(it.rest, |next| next.start.min(it.rest));
            (it.start < end && next.is_none_or(|next| it.start <= next.requested))
                .then_some(([it.start, end], it.target))
        })
    }

    /// Enough (seconds, value) points to draw it.
    pub fn trace(&self, until_secs: f64) -> Vec<(f64, f64)> {
        let points = self.track.coarse_outline(until_secs, until_secs / MAX_TRACE_POINTS).into_iter();
        points.map(|(secs, state)| (secs, self.clamped(state).value)).collect()
    }
}

/// Sends each value to `target`: the first after `delay_secs`, and each one `step_secs` after the one before.
pub fn stagger<'a>(
    values: impl Iterator<Item = &'a mut Value>,
    secs: f64,
    [delay_secs, step_secs]: [f64; 2],
    target: f64,
    motor: &Motor,
) {
    for (place, value) in values.enumerate() {
        value.go_after(secs, delay_secs + place as f64 * step_secs, target, motor);
    }
}
