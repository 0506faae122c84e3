//! Keeping a scene's length and values finite, even for a spring that never rests or that blows up.

use crate::document::Setup;
use crate::motion::{Take, Track};
use crate::ui::nice_ceiling;

/// A round length for a timeline whose values rest at these times, with a pause before it loops.
pub fn timeline_secs(rest_secs: impl Iterator<Item = f64>) -> f64 {
    nice_ceiling(rest_secs.fold(0.3, f64::max) + 0.08).min(2.0 * Take::MAX_SECS)
}

/// How long a track needs to be seen: until it rests or, if it never does, for a few swings.
pub fn watch_secs(track: &Track, setup: Setup<'_>) -> f64 {
    let last_start = track.flights().last().map_or(0.0, |(start, _)| start);
    let endless = (4.0 * setup.motion.spring.response_secs()).clamp(1.5, 20.0);
    track.rest_secs().map_or(last_start + endless, |rest| rest.min(last_start + Take::MAX_SECS - 1.0))
}

/// Clamps a value that has blown up to a size that can be painted and stored.
pub fn bounded(share: f64) -> f64 {
    if share.is_nan() { 0.0 } else { share.clamp(-1e4, 1e4) }
}
