//! A spring whose target moves on every frame.

use super::value::Move;
use super::{Motor, Value};
use crate::motion::{Kick, Launch, MAX_FLIGHT_SECS, Spring, Start, State};
use crate::runtime::Motion;

/// The steps a second that stand in for a continuous spring.
const FINE_RATE: f64 = 400.0;
/// A chaser this near its target, as a share of the whole move, is at rest.
const REST_BAND: f64 = 0.001;

/// Steps a spring towards a moving target. One frame of a runtime's spring is linear in the gap and the velocity, so
/// two trial flights give its coefficients.
#[derive(Clone, Copy, Debug)]
pub struct Chase {
    pub fps: f64,
    from_gap: State,
    from_velocity: State,
    is_continuous: bool,
    is_clamped: bool,
}

impl Chase {
    /// An easing has no way to follow a moving target, so it is always the spring that chases.
    pub fn new(motor: &Motor) -> Self {
        // Large, so that no rest threshold ends a trial.
        const GAP: f64 = 1e4;
        let spring = Spring { clamp: false, precision: None, velocity_per_ms: 0.0, ..motor.motion.spring };
        let motor_for_trials = motor.playing(&Motion::of_spring(spring));
        let fps = motor.frame_rate().unwrap_or(FINE_RATE);
        let [slow, fast] = [GAP, 2.0 * GAP].map(|speed| {
            motor_for_trials.fly(Launch { from: GAP, to: 0.0, kick: Kick::Inherited(-speed) }).at(1.0 / fps)
        });
        Self {
            fps,
            from_gap: State {
                value: (2.0 * slow.value - fast.value) / GAP,
                velocity: (2.0 * slow.velocity - fast.velocity) / GAP,
            },
            from_velocity: State {
                value: (slow.value - fast.value) / GAP,
                velocity: (slow.velocity - fast.velocity) / GAP,
            },
            is_continuous: motor.frame_rate().is_none(),
            is_clamped: motor.motion.spring.clamp,
        }
    }

    /// Its state on each frame, as it follows a progress that has these values. It goes on until it has caught up.
    pub fn follow(&self, mut state: State, targets: &[f64]) -> Vec<State> {
        let target_on = |frame: usize| targets.get(frame).or(targets.last()).copied().unwrap_or(state.value);
        let end = target_on(targets.len());
        let max_frames = targets.len().max((MAX_FLIGHT_SECS * self.fps) as usize);
        let mut states = Vec::with_capacity(2 * targets.len() + 1);
        states.push(state);
        for frame in 1..=max_frames {
            if frame >= targets.len()
                && (state.value - end).abs() < REST_BAND
                && state.velocity.abs() < 10.0 * REST_BAND
            {
                break;
            }
            let [before, now] = [frame - 1, frame].map(|frame| targets.get(frame).copied().unwrap_or(end));
            let target = if self.is_continuous { f64::midpoint(before, now) } else { now };
            let gap = state.value - target;
            let next = State {
                value: self.from_gap.value * gap + self.from_velocity.value * state.velocity,
                velocity: self.from_gap.velocity * gap + self.from_velocity.velocity * state.velocity,
            };
            let has_blown_up = !(next.value.abs() + next.velocity.abs()).lt(&Start::MAX_VALUE);
            state = if has_blown_up || (self.is_clamped && next.value * gap < 0.0) {
                State::still(target)
            } else {
                State { value: target + next.value, ..next }
            };
            states.push(state);
        }
        states
    }

    /// The times of the frames up to `until_secs`.
    pub fn times(&self, until_secs: f64) -> impl Iterator<Item = f64> + use<> {
        let fps = self.fps;
        (0..=(until_secs.min(2.0 * MAX_FLIGHT_SECS) * fps).ceil() as usize).map(move |frame| frame as f64 / fps)
    }
}

/// The values that follow `leader`, each chasing the one before it.
pub fn trail(leader: &Value, starts: impl Iterator<Item = Start>, motor: &Motor) -> Vec<Value> {
    let chase = Chase::new(motor);
    let mut ahead: Vec<f64> = chase.times(leader.end_secs()).map(|secs| leader.at(secs)).collect();
    let follower = |start: Start| {
        let states = chase.follow(State { value: start.value, velocity: start.velocity }, &ahead);
        ahead = states.iter().map(|state| state.value).collect();
        let moves = moves_after(leader, &ahead, chase.fps);
        Value { moves, ..Value::of_frames(chase.fps, states, leader.target(f64::INFINITY)) }
    };
    starts.map(follower).collect()
}

/// A follower has the leader's targets, but its span runs from when it is first seen to move until it has arrived.
fn moves_after(leader: &Value, values: &[f64], fps: f64) -> Vec<Move> {
    let frame_at = |secs: f64| ((secs * fps) as usize).min(values.len() - 1);
    let mut requests = vec![(0.0, leader.target(0.0))];
    requests.extend(leader.moves.iter().filter(|it| it.requested > 0.0).map(|it| (it.requested, it.target)));
    let moved = |(index, &(requested, target)): (usize, &(f64, f64))| {
        let first = frame_at(requested);
        let frames = &values[first..=requests.get(index + 1).map_or(values.len() - 1, |(next, _)| frame_at(*next))];
        let start = frames.iter().position(|value| (value - frames[0]).abs() > REST_BAND).unwrap_or(0);
        let rest = frames.iter().rposition(|value| (value - target).abs() > REST_BAND).map_or(0, |last| last + 1);
        let [start, rest] = [start, rest].map(|frame| ((first + frame) as f64 / fps).max(requested));
        Move { requested, start, rest, target }
    };
    requests.iter().enumerate().map(moved).collect()
}
