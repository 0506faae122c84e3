//! React Native's choice between two stops, which iOS and Android share.

use super::{Release, Scroller};

/// The stop that a release goes to, given those either side of `projected`. `first` and `last` are the outermost
/// stops, beyond which `snapToStart` and `snapToEnd` decide.
pub fn choose_stop(
    scroller: &Scroller,
    release: Release,
    projected: f64,
    [below, above]: [f64; 2],
    [first, last]: [f64; 2],
) -> f64 {
    if !scroller.snap_to_end && projected >= last {
        if release.offset >= last { projected } else { last }
    } else if !scroller.snap_to_start && projected <= first {
        if release.offset <= first { projected } else { first }
    } else if release.velocity < 0.0
        || (release.velocity == 0.0 && (projected - below).abs() < (above - projected).abs())
    {
        below
    } else {
        above
    }
}

/// [`choose_stop`] for `snapToOffsets`, which are taken in the order written.
pub fn choose_offset(scroller: &Scroller, offsets: &[f64], max: f64, release: Release, projected: f64) -> f64 {
    let below = offsets.iter().copied().filter(|offset| *offset <= projected).fold(0.0, f64::max);
    let above = offsets.iter().copied().filter(|offset| *offset >= projected).fold(max, f64::min);
    choose_stop(scroller, release, projected, [below, above], [offsets[0], offsets[offsets.len() - 1]]).clamp(0.0, max)
}
