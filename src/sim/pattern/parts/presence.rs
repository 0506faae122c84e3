//! A thing that enters and leaves, stays until its exit ends, and can turn back on the way.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Motor, Value};
use crate::motion::Start;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Look {
    /// From 0, unseen, to 1.
    #[schemars(range(min = 0, max = 1))]
    pub opacity: f64,
    /// How far right of its place it is.
    #[schemars(range(min = -2000, max = 2000))]
    pub x: f64,
    /// How far below its place it is.
    #[schemars(range(min = -2000, max = 2000))]
    pub y: f64,
    /// Its size, where 1 is its own.
    #[schemars(range(min = 0, max = 10))]
    pub scale: f64,
    /// Clockwise, in degrees.
    #[schemars(range(min = -720, max = 720))]
    pub rotate: f64,
}

impl Default for Look {
    fn default() -> Self {
        Self { opacity: 1.0, x: 0.0, y: 0.0, scale: 1.0, rotate: 0.0 }
    }
}

impl Look {
    /// `blend` is given a way to read each property in turn.
    pub fn from_fn(blend: impl Fn(fn(&Self) -> f64) -> f64) -> Self {
        Self {
            opacity: blend(|look| look.opacity),
            x: blend(|look| look.x),
            y: blend(|look| look.y),
            scale: blend(|look| look.scale),
            rotate: blend(|look| look.rotate),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Waiting,
    Entering,
    Present,
    Leaving,
    Gone,
}

/// A spring is linear, so springing the weights of the enter and leave states is springing every property.
#[derive(Clone, Debug)]
pub struct Presence {
    /// The weight of the enter state.
    pub entered: Value,
    /// The weight of the leave state.
    pub left: Value,
}

impl Presence {
    pub fn new([entered, left]: [Start; 2], motor: &Motor) -> Self {
        Self { entered: Value::progress(entered, motor), left: Value::opposite(left, motor) }
    }

    /// Whether it is meant to be there, whatever it is doing about it.
    pub fn is_wanted(&self, secs: f64) -> bool {
        self.entered.target(secs) > 0.5
    }

    pub fn phase(&self, secs: f64) -> Phase {
        match (self.is_wanted(secs), self.entered.is_moving(secs) || self.left.is_moving(secs)) {
            (true, true) if self.entered.is_waiting(secs) && self.entered.at(secs) == 0.0 => Phase::Waiting,
            (true, true) => Phase::Entering,
            (true, false) => Phase::Present,
            (false, true) => Phase::Leaving,
            (false, false) => Phase::Gone,
        }
    }

    pub fn is_mounted(&self, secs: f64) -> bool {
        !matches!(self.phase(secs), Phase::Waiting | Phase::Gone)
    }

    pub fn show(&mut self, secs: f64, delay_secs: f64, motor: &Motor) {
        if self.phase(secs) == Phase::Gone {
            self.left.set(secs, 0.0);
        }
        self.entered.go_after(secs, delay_secs, 1.0, motor);
        self.left.go_after(secs, delay_secs, 0.0, motor);
    }

    pub fn hide(&mut self, secs: f64, delay_secs: f64, motor: &Motor) {
        match self.phase(secs) {
            Phase::Waiting => self.entered.set(secs, 0.0),
            Phase::Entering | Phase::Present => {
                self.entered.go_after(secs, delay_secs, 0.0, motor);
                self.left.go_after(secs, delay_secs, 1.0, motor);
            }
            Phase::Leaving | Phase::Gone => {}
        }
    }

    pub fn secs_to_rest(&self, secs: f64) -> f64 {
        self.entered.secs_to_rest(secs).max(self.left.secs_to_rest(secs))
    }

    pub fn look(&self, secs: f64, [from, enter, leave]: &[Look; 3]) -> Look {
        let (entered, left) = (self.entered.at(secs), self.left.at(secs));
        Look::from_fn(|of| of(from) + entered * (of(enter) - of(from)) + left * (of(leave) - of(from)))
    }
}
