//! Interface patterns in numbers. Each plays a take on a few values, by rules built from the shared [`parts`].
//!
//! Lengths are in the points of the mock screen, and gesture speeds in points a millisecond, as libraries give them.

pub mod cards;
pub mod gauge;
pub mod layout;
pub mod list;
pub mod modal;
pub mod page_slide;
pub mod pager;
pub mod parts;
pub mod presence;
pub mod sequence;
#[cfg(test)]
mod tests;

use crate::motion::{Start, Take};
use parts::{Motor, Value};

/// The width and height of the screen that the touch patterns are laid out on.
pub const PHONE: [f64; 2] = [360.0, 700.0];

pub trait Pattern: Sized {
    type Settings: Clone + PartialEq + 'static;

    /// A take that shows it off, at the pace of `motor`.
    fn script(settings: &Self::Settings, motor: &Motor) -> Take;

    fn play(settings: &Self::Settings, take: &Take, motor: &Motor) -> Self;

    /// Its whole state, in the order of a take's `start`.
    fn values(&self) -> Vec<&Value>;

    fn pose(&self, secs: f64) -> Vec<Start> {
        self.values().iter().map(|value| value.pose(secs)).collect()
    }

    /// When there is nothing more to see.
    fn end_secs(&self) -> f64 {
        self.values().iter().map(|value| value.end_secs()).fold(0.0, f64::max)
    }
}
