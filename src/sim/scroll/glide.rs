//! An offset as a function of time, made of legs that follow one another.

use std::rc::Rc;

use crate::motion::{Kick, Launch, MAX_FLIGHT_SECS};
use crate::runtime::Player;

/// The frame rate at which the JavaScript carousels are played.
pub const FPS: f64 = 60.0;

type Curve = Rc<dyn Fn(f64) -> f64>;

#[derive(Clone)]
pub struct Glide {
    /// Each leg's start time, and its offset by the time since then.
    legs: Vec<(f64, Curve)>,
    pub secs: f64,
    pub end: f64,
}

impl Glide {
    pub fn still(offset: f64) -> Self {
        Self { legs: Vec::new(), secs: 0.0, end: offset }
    }

    pub fn new(secs: f64, end: f64, curve: impl Fn(f64) -> f64 + 'static) -> Self {
        Self { legs: vec![(0.0, Rc::new(curve))], secs: secs.clamp(0.0, MAX_FLIGHT_SECS), end }
    }

    /// From `from` to `to` along `easing`, which takes and gives 0…1.
    pub fn eased(from: f64, to: f64, secs: f64, easing: fn(f64) -> f64) -> Self {
        if from == to {
            Self::still(to)
        } else {
            Self::new(secs, to, move |time| from + (to - from) * easing(time / secs))
        }
    }

    /// Through offsets that follow one another `steps_per_sec` times a second, from `late_secs` after the first.
    pub fn of_steps(offsets: Vec<f64>, steps_per_sec: f64, late_secs: f64, end: f64) -> Self {
        Self::new((offsets.len() - 1) as f64 / steps_per_sec - late_secs, end, move |secs| {
            let place = (secs + late_secs).max(0.0) * steps_per_sec;
            let [before, after] = [0, 1].map(|ahead| offsets.get(place as usize + ahead).copied().unwrap_or(end));
            before + (after - before) * place.fract()
        })
    }

    pub fn sprung(player: &Player, from: f64, to: f64, velocity: f64) -> Self {
        let flight = player.fly(Launch { from, to, kick: Kick::Given(velocity) });
        let (secs, end) = (flight.rest_secs.unwrap_or(MAX_FLIGHT_SECS), flight.end);
        // A runtime that blows up must not take the list's arithmetic with it.
        Self::new(secs, end, move |time| Some(flight.at(time).value).filter(|value| value.abs() < 1e15).unwrap_or(end))
    }

    /// Cuts it off at `secs`, or waits until then, and goes on with `next`.
    pub fn continue_with(&mut self, secs: f64, next: Self) {
        let (end, ended) = (self.end, self.secs);
        self.legs.retain(|(start, _)| *start < secs);
        if ended < secs {
            self.legs.push((ended, Rc::new(move |_| end)));
        }
        self.legs.extend(next.legs.into_iter().map(|(start, curve)| (secs + start, curve)));
        (self.secs, self.end) = (secs + next.secs, next.end);
    }

    pub fn then(mut self, next: Self) -> Self {
        self.continue_with(self.secs, next);
        self
    }

    pub fn at(&self, secs: f64) -> f64 {
        match self.legs[..self.legs.partition_point(|(start, _)| *start <= secs)].last() {
            Some((start, curve)) if secs < self.secs => curve(secs - start),
            _ => self.end,
        }
    }
}

/// The easing of an animated `scrollTo`, and of Android's paging.
pub fn cosine(t: f64) -> f64 {
    (1.0 - (std::f64::consts::PI * t).cos()) / 2.0
}
