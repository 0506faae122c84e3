//! Motion as a function of time. Times are in seconds and velocities in units per second unless a name says otherwise.

mod bisect;
mod clock;
mod colour;
mod easing;
mod flight;
mod launch;
mod oscillator;
mod pacer;
mod profile;
mod range;
mod reference;
mod shaping;
mod spring;
mod state;
mod stops;
mod take;
mod timing;
mod track;

pub use bisect::bisect;
pub use clock::Clock;
pub use colour::CssColour;
pub use easing::{CubicBezier, Easing, Family, Mode};
pub use flight::{Flight, MAX_FLIGHT_SECS, frame_ms};
pub use launch::{Kick, Launch};
pub use oscillator::Oscillator;
pub use pacer::Pacer;
pub use profile::Profile;
pub use range::{Edge, Range, Stop};
pub use reference::{Pace, Reference, Series, Stagger};
pub use shaping::Handle;
pub use spring::{Impossible, Readout, Spring};
pub use state::State;
pub use take::{Act, Action, Input, Start, Take};
pub use timing::{Direction, Driver, Timing};
pub use track::{Cue, Track, drag_state_at};
