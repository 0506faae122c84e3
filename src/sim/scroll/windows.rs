//! react-native-windows. Its stops are open source; the compositor's projection and motion are estimates.

use super::glide::Glide;
use super::{Alignment, Landing, Release, Rule, Scroller};

/// Inertia ends at this speed.
const REST_SPEED: f64 = 30.0;
/// How far a lone stop attracts.
const SINGLE_STOP_RANGE: f64 = 50.0;
/// The longest that the move onto a stop is taken to last.
const MAX_SNAP_SECS: f64 = 0.6;

/// Per second. A larger rate stops sooner here, and both names mean the default.
fn decay(scroller: &Scroller) -> f64 {
    (-(1.0 - scroller.rate().value(0.998, 0.998)).ln()).clamp(1e-6, 1e6)
}

/// What is subtracted from each multiple of the interval: `center` puts an item's edge mid-viewport.
pub fn grid_shift(scroller: &Scroller) -> f64 {
    scroller.viewport * scroller.snap_to_alignment.map_or(0.0, Alignment::share)
}

/// The upper on a tie.
fn nearest(stops: impl IntoIterator<Item = f64>, to: f64) -> f64 {
    stops.into_iter().min_by(|a, b| (a - to).abs().total_cmp(&(b - to).abs()).then(b.total_cmp(a))).unwrap_or(to)
}

pub fn land(scroller: &Scroller, release: Release) -> Landing {
    let max = scroller.max_offset();
    let projected =
        release.offset + ((release.velocity.abs() - REST_SPEED).max(0.0) / decay(scroller)).copysign(release.velocity);
    let target = match scroller.rule() {
        Rule::Interval(interval) => {
            let shift = grid_shift(scroller);
            let place = (projected.clamp(0.0, max) + shift) / interval;
            let around = [place.floor(), place.ceil()].map(|count| count * interval - shift);
            nearest(around.into_iter().filter(|stop| (0.0..=max).contains(stop)).chain([0.0, max]), projected)
        }
        Rule::Offsets => {
            let stops = || scroller.snap_to_offsets.iter().copied().chain(scroller.snap_to_start.then_some(0.0));
            let stop = nearest(stops(), projected);
            // Of two or more, the last claims all that is beyond it, so the rule for the end never gets its turn.
            if stops().any(|other| other != stop) || (stop - projected).abs() <= SINGLE_STOP_RANGE {
                stop
            } else if scroller.snap_to_end && projected >= f64::midpoint(stop, max) {
                max
            } else {
                projected
            }
        }
        // JavaScript never passes `pagingEnabled` on to Windows.
        Rule::Paging | Rule::Free => projected,
    };
    Landing::new(projected.clamp(0.0, max), target.clamp(0.0, max))
}

pub fn glide(scroller: &Scroller, release: Release, landing: Landing) -> Glide {
    let Release { offset, velocity, .. } = release;
    let rest = landing.rest;
    let decay = decay(scroller);
    let is_unsnapped = rest == landing.projected && rest > 0.0 && rest < scroller.max_offset();
    if is_unsnapped {
        let secs = (velocity.abs() / REST_SPEED).max(1.0).ln() / decay;
        return Glide::new(secs, rest, move |time| offset - velocity / decay * (-decay * time).exp_m1());
    }
    // The curve onto a stop is not published. This one slows exponentially, until half a unit is left.
    let travel = rest - offset;
    let time_constants = (2.0 * travel.abs()).max(1.0).ln();
    let secs = (time_constants / decay).min(MAX_SNAP_SECS);
    Glide::new(secs, rest, move |time| rest - travel * (-time_constants * time / secs).exp())
}
