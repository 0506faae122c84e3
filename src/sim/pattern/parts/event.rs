//! A take's inputs as a pattern meets them, and writing a scripted take.

use super::Gesture;
use crate::motion::{Act, Action, Input, Take};

#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// The pattern's main action.
    Toggle,
    Goto(f64),
    Act(Action, usize),
    Drag(Gesture<'a>),
}

/// Each with the second at which it begins.
pub fn events(take: &Take) -> impl Iterator<Item = (f64, Event<'_>)> {
    take.inputs.iter().filter_map(|input| {
        let event = match input {
            Input::Toggle(_) | Input::Tap(_) => Event::Toggle,
            Input::Goto([_, index]) => Event::Goto(*index),
            Input::Act(act) => Event::Act(act.action, act.index),
            Input::Drag(samples) => Event::Drag(Gesture::new(samples)?),
        };
        Some((input.start_secs(), event))
    })
}

/// Writes inputs one after another.
pub struct Script {
    take: Take,
    ms: f64,
}

impl Default for Script {
    fn default() -> Self {
        // A moment's stillness shows where things start from.
        Self { take: Take::default(), ms: 100.0 }
    }
}

impl Script {
    fn with(mut self, input: fn(f64) -> Input) -> Self {
        self.take.inputs.push(input(self.ms));
        self
    }

    pub fn wait(self, ms: f64) -> Self {
        Self { ms: self.ms + ms, ..self }
    }

    pub fn toggle(self) -> Self {
        self.with(Input::Toggle)
    }

    pub fn goto(mut self, index: f64) -> Self {
        self.take.inputs.push(Input::Goto([self.ms, index]));
        self
    }

    pub fn act(mut self, action: Action, index: usize) -> Self {
        self.take.inputs.push(Input::Act(Act { ms: self.ms, action, index }));
        self
    }

    fn drag(mut self, from: [f64; 2], by: [f64; 2], ms: f64, easing: fn(f64) -> f64) -> Self {
        let steps = (ms / 16.0).ceil();
        let sample = |step: u16| {
            let t = f64::from(step) / steps;
            [self.ms + ms * t, from[0] + by[0] * easing(t), from[1] + by[1] * easing(t)]
        };
        let samples = (0..=steps as u16).map(sample).collect();
        self.take.inputs.push(Input::Drag(samples));
        self.wait(ms)
    }

    /// A drag at a steady speed, let go while moving.
    pub fn flick(self, from: [f64; 2], by: [f64; 2], ms: f64) -> Self {
        self.drag(from, by, ms, |t| t)
    }

    /// A drag that slows to a stop before it is let go.
    pub fn pull(self, from: [f64; 2], by: [f64; 2], ms: f64) -> Self {
        self.drag(from, by, ms, |t| t * t * (3.0 - 2.0 * t))
    }

    pub fn take(self) -> Take {
        self.take
    }
}
