//! A designer's own frames in motion: which layers are the same thing, how each gets from frame to frame, and when.

mod changes;
mod coats;
mod item;
mod keyed;
mod layers;
mod likeness;
mod nesting;
mod order;
mod pairing;
mod parts;
mod play;
mod rig;
mod rigging;
mod rules;
pub mod samples;
mod spots;
mod squash;
mod tempo;
#[cfg(test)]
mod tests;
mod unpack;
mod words;

pub use changes::{Change, Fate, Report};
pub use item::{Kind, Place};
pub use keyed::{Keyed, Pose};
pub use layers::Design;
pub use likeness::points_of;
pub use parts::{Body, MovingCoat, MovingShadow, Outline, Part, Placement, Strand};
pub use play::{Feel, Leg, Play, frames_ahead, one_step};
pub use rig::Rig;
pub use rules::{Direction, Entrance, Mend, Property, Rule};
pub use tempo::Tempo;
