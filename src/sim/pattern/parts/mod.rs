//! What the patterns are made of.

mod chase;
mod drag;
mod event;
mod length;
mod motor;
mod pace;
mod pictures;
mod presence;
mod value;

pub use chase::{Chase, trail};
pub use drag::{Gesture, Reason, Release, Side, Thresholds, rubber_band, with_resistance};
pub use event::{Event, Script, events};
pub use length::{Length, Unit};
pub use motor::Motor;
pub use pace::{Pace, PaceKind};
pub use pictures::Pictures;
pub use presence::{Look, Phase, Presence};
pub use value::{Value, stagger};
