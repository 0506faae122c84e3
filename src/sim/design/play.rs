//! A take on a design: what clicks and drags do to each channel.
//!
//! A toggle goes to the next frame, and from the last to the first. A goto names a frame. A drag's x is how far it has
//! gone along the frames, and its y is the layer that is held.

use std::rc::Rc;

use kurbo::Point;
use serde::Serialize;

use super::keyed::Pose;
use super::rig::Rig;
use super::rules::Direction;
use super::tempo::Tempo;
use crate::motion::{Input, Start, Take, drag_state_at};
use crate::sim::pattern::parts::{Motor, Value, rubber_band, with_resistance};

/// How a design answers to a hand. Its page is given the same figures.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Feel {
    /// A release goes to the frame that is nearest to where its speed would take it in this time.
    projection_secs: f64,
    /// How far a drag can go beyond the first or last frame, in frames.
    stretch: f64,
    /// The share of a drag that shows at first beyond them.
    elasticity: f64,
    /// Layers that were ahead of the held one or behind it fall in with it at this rate, per second.
    catch_up: f64,
    /// A layer that moves fewer units than this between two frames cannot be dragged between them.
    least_travel: f64,
}

impl Feel {
    pub const USUAL: Self =
        Self { projection_secs: 0.15, stretch: 0.3, elasticity: 0.5, catch_up: 14.0, least_travel: 6.0 };
}

/// How far along the frames a finger has gone, if it is at `finger` and took hold at `position` of a point that lies
/// on `path` in each frame. `None` if that point does not move there.
pub fn frames_ahead(path: &[Point], position: f64, grabbed: Point, finger: Point) -> Option<f64> {
    let travels = |step: &usize| path[*step].distance(path[step + 1]) >= Feel::USUAL.least_travel;
    let last = path.len().checked_sub(2)?;
    let near = [(position + 1e-3).floor(), (position - 1e-3).floor()].map(|step| (step.max(0.0) as usize).min(last));
    let own = near.into_iter().find(travels)?;
    let first = (0..=own).rev().take_while(travels).last()?;
    let steps = first..=(own..=last).take_while(travels).last()?;
    let held = path[own].lerp(path[own + 1], position - own as f64) + (finger - grabbed);

    let mut nearest = (f64::INFINITY, position);
    for step in steps.clone() {
        let along = path[step + 1] - path[step];
        let share = (held - path[step]).dot(along) / along.hypot2();
        // Only the first and last frames can be overshot.
        let share = share.clamp(if step == 0 { f64::MIN } else { 0.0 }, if step == last { f64::MAX } else { 1.0 });
        let (there, inside) = (step as f64 + share, path[step] + along * share.clamp(0.0, 1.0));
        // Where the path doubles back, the nearer frame wins.
        let miss = inside.distance(held) + 1e-3 * (there - position).abs();
        if miss < nearest.0 {
            nearest = (miss, there);
        }
    }
    Some(nearest.1 - position)
}

/// The weight of `frame` at a position along `frames` frames, and its slope there.
fn weight_at(position: f64, frame: usize, frames: usize) -> (f64, f64) {
    let step = (position.floor().max(0.0) as usize).min(frames - 2);
    let share = position - step as f64;
    match frame.checked_sub(step) {
        Some(0) => (1.0 - share, -1.0),
        Some(1) => (share, 1.0),
        _ => (0.0, 0.0),
    }
}

/// One change of frame.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub secs: f64,
    pub from: usize,
    pub to: usize,
    pub is_release: bool,
}

struct Channel {
    /// The weight of each frame after the first, which has what is left.
    weights: Vec<Value>,
    /// Forward and back, each with its delay in seconds.
    motors: [(Rc<Motor>, f64); 2],
}

pub struct Play {
    frames: usize,
    channels: Vec<Channel>,
    first_frame: usize,
    pub legs: Vec<Leg>,
}

impl Channel {
    fn send(&mut self, secs: f64, to: usize, direction: Direction) {
        let (motor, delay_secs) = &self.motors[direction as usize];
        let delay_secs = delay_secs + motor.motion.timing.delay_ms / 1000.0;
        let shove = motor.motion.spring.velocity() / motor.distance;
        for (weight, frame) in self.weights.iter_mut().zip(1..) {
            let target = f64::from(frame == to);
            weight.cancel_after(secs);
            // A spring's own velocity is a shove towards the target, whichever way that lies.
            if target < weight.target(secs) && shove != 0.0 && !weight.is_moving(secs) {
                weight.release(secs + delay_secs, target, -shove, motor);
            } else {
                weight.go_after(secs, delay_secs, target, motor);
            }
        }
    }
}

/// From rest in one frame to another.
pub fn one_step(frames: usize, [from, to]: [usize; 2]) -> Take {
    let start = (1..frames).map(|frame| Start::still(f64::from(frame == from))).collect();
    Take { start, inputs: vec![Input::Goto([0.0, to as f64])] }
}

impl Play {
    pub fn new(rig: &Rig, take: &Take, motor_of: impl Fn(&Tempo) -> Rc<Motor>) -> Self {
        let frames = rig.frames.len();
        // Rules may have changed since the take began, and the first channel's start then serves for all.
        let has_all = take.start.len() == rig.tempos.len() * (frames - 1);
        let start =
            |channel: usize, frame: usize| take.start_of(usize::from(has_all) * channel * (frames - 1) + frame - 1);
        let first_frame = (1..frames).find(|frame| start(0, *frame).target > 0.5).unwrap_or(0);
        let mut channels = Vec::new();
        for (index, tempos) in rig.tempos.iter().enumerate() {
            let motors = tempos.each_ref().map(|tempo| (motor_of(tempo), tempo.wait_ms() / 1000.0));
            let resumed = |frame| Start { target: f64::from(frame == first_frame), ..start(index, frame) };
            let motor = &motors[usize::from(first_frame == 0)].0;
            channels
                .push(Channel { weights: (1..frames).map(|it| Value::progress(resumed(it), motor)).collect(), motors });
        }
        let mut play = Self { frames, channels, first_frame, legs: Vec::new() };
        for input in take.inputs.iter().filter(|_| frames > 1) {
            let (secs, from) = (input.start_secs(), play.heading(f64::INFINITY));
            match input {
                Input::Toggle(_) | Input::Tap(_) => play.go(secs, (from + 1) % frames),
                Input::Goto([_, frame]) => play.go(secs, (frame.max(0.0) as usize).min(frames - 1)),
                Input::Drag(samples) => play.drag(samples, rig),
                Input::Act(_) => {}
            }
        }
        play
    }

    fn go(&mut self, secs: f64, to: usize) {
        let from = self.heading(f64::INFINITY);
        if from != to {
            self.legs.push(Leg { secs, from, to, is_release: false });
            for channel in &mut self.channels {
                channel.send(secs, to, Direction::between(from, to));
            }
        }
    }

    fn drag(&mut self, samples: &[[f64; 3]], rig: &Rig) {
        let Some(&[grabbed_ms, _, layer]) = samples.first() else { return };
        let Feel { projection_secs, stretch, elasticity, catch_up, .. } = Feel::USUAL;
        let (grabbed, frames, last) = (grabbed_ms / 1000.0, self.frames, (self.frames - 1) as f64);
        let held = self.pose(grabbed).position(rig.lead_channel(layer.max(0.0) as usize));
        let shown = |[ms, by, _]: &[f64; 3]| {
            (ms / 1000.0, with_resistance(held, *by, [0.0, last], |over| rubber_band(over, stretch, elasticity)))
        };
        let positions: Vec<(f64, f64)> = samples.iter().map(shown).collect();
        let released = positions[positions.len() - 1].0;
        let state = drag_state_at(&positions, released);
        let to = (state.value + state.velocity * projection_secs).round().clamp(0.0, last) as usize;
        let direction = if (to as f64) < state.value { Direction::Back } else { Direction::Forward };
        for channel in &mut self.channels {
            for (weight, frame) in channel.weights.iter_mut().zip(1..) {
                let lead = weight.at(grabbed) - weight_at(held, frame, frames).0;
                let follow = |(secs, position): &(f64, f64)| {
                    (*secs, weight_at(*position, frame, frames).0 + lead * (catch_up * (grabbed - secs)).exp())
                };
                weight.cancel_after(grabbed);
                weight.hold(positions.iter().map(follow));
                let velocity = weight_at(state.value, frame, frames).1 * state.velocity;
                weight.release(released, f64::from(frame == to), velocity, &channel.motors[direction as usize].0);
            }
        }
        let from = if direction == Direction::Back { (to + 1).min(frames - 1) } else { to.saturating_sub(1) };
        self.legs.push(Leg { secs: released, from, to, is_release: true });
    }

    /// The last change of frame that was asked for by `secs`.
    pub fn leg_at(&self, secs: f64) -> Option<&Leg> {
        self.legs[..self.legs.partition_point(|leg| leg.secs <= secs)].last()
    }

    /// The frame that it is at, or on its way to.
    pub fn heading(&self, secs: f64) -> usize {
        self.leg_at(secs).map_or(self.first_frame, |leg| leg.to)
    }

    pub fn pose(&self, secs: f64) -> Pose {
        let mut weights = Vec::with_capacity(self.channels.len() * self.frames);
        for channel in &self.channels {
            let first = weights.len();
            weights.push(1.0);
            for weight in &channel.weights {
                // A runtime that blows up must not send the picture out of sight.
                let weight = weight.at(secs).clamp(-8.0, 9.0);
                weights[first] -= weight;
                weights.push(weight);
            }
        }
        Pose { frames: self.frames, weights }
    }

    /// How a take that began at `secs` would start.
    pub fn starts(&self, secs: f64) -> Vec<Start> {
        self.channels.iter().flat_map(|channel| &channel.weights).map(|weight| weight.pose(secs)).collect()
    }

    pub fn end_secs(&self) -> f64 {
        self.channels.iter().flat_map(|channel| &channel.weights).map(Value::end_secs).fold(0.0, f64::max)
    }
}
