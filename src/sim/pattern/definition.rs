//! What every pattern provides.

use super::parts::{Motor, Value};
use crate::motion::{Start, Take};

/// A piece of interface whose values respond to the inputs of a take.
pub trait Pattern: Sized {
    type Settings: Clone + PartialEq + 'static;

    /// A take that demonstrates the pattern, at the pace of `motor`.
    fn script(settings: &Self::Settings, motor: &Motor) -> Take;

    fn play(settings: &Self::Settings, take: &Take, motor: &Motor) -> Self;

    /// Its whole state, in the order of a take's `start`.
    fn values(&self) -> Vec<&Value>;

    /// Its state at `secs`, for a new take to start from.
    fn pose(&self, secs: f64) -> Vec<Start> {
        self.values().iter().map(|value| value.pose(secs)).collect()
    }

    /// When there is nothing more to see.
    fn end_secs(&self) -> f64 {
        self.values().iter().map(|value| value.end_secs()).fold(0.0, f64::max)
    }
}
