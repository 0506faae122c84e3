//! Motion as a function of time. Times are in seconds and velocities in units per second unless a name says otherwise.

mod clock;
mod colour;
mod easing;
mod flight;
mod oscillator;
mod pacer;
mod profile;
mod range;
mod reference;
mod shaping;
mod spring;
mod stops;
mod take;
mod timing;
mod track;

pub use clock::Clock;
pub use colour::CssColour;
pub use easing::{CubicBezier, Easing, Family, Mode};
pub use flight::{Flight, Kick, Launch, MAX_FLIGHT_SECS, frame_ms};
pub use oscillator::Oscillator;
pub use pacer::Pacer;
pub use profile::Profile;
pub use range::{Edge, Range, Stop};
pub use reference::{Reference, Series};
pub use shaping::Handle;
pub use spring::{Impossible, Spring};
pub use take::{Act, Action, Input, Start, Take};
pub use timing::{Direction, Driver, Timing};
pub use track::{Cue, Track, held_at};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct State {
    pub value: f64,
    pub velocity: f64,
}

impl State {
    pub const fn still(value: f64) -> Self {
        Self { value, velocity: 0.0 }
    }
}

/// The boundary between `inside`, where `holds` is true, and `outside`, where it is not, to twelve digits.
pub fn bisect(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..64 {
        let middle = f64::midpoint(inside, outside);
        if (outside - inside).abs() <= 1e-12 * middle.abs() {
            break;
        }
        if holds(middle) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    outside
}
