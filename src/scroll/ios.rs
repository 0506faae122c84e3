//! iOS. React Native's choice of a stop is open source; UIKit's projection, paging and motion are estimates.

use std::f64::consts::TAU;

use super::glide::Glide;
use super::{Alignment, Landing, Release, Rule, Scroller, choose_offset};
use crate::motion::{Oscillator, State};

/// A slower release goes to the nearest page.
const PAGING_SPEED: f64 = 300.0;
const BOUNCE_RESPONSE_SECS: f64 = 0.575;

pub fn range(scroller: &Scroller) -> [f64; 2] {
    let [leading, trailing] = scroller.insets();
    [0.0 - leading, (scroller.content() - scroller.viewport + trailing).max(0.0 - leading)]
}

/// How far an unsnapped fling goes for each unit of speed, which is also its time constant.
fn reach_secs(scroller: &Scroller) -> f64 {
    let rate = scroller.rate().value(0.998, 0.99);
    (rate / (1.0 - rate) / 1000.0).min(1e6)
}

/// What is subtracted from each multiple of the interval to give a stop.
pub fn grid_shift(scroller: &Scroller, interval: f64) -> f64 {
    match scroller.snap_to_alignment {
        Some(Alignment::Center) => (scroller.viewport + interval) / 2.0,
        Some(Alignment::End) => scroller.viewport,
        Some(Alignment::Start) | None => 0.0,
    }
}

pub fn land(scroller: &Scroller, release: Release) -> Landing {
    let (Release { offset, velocity, .. }, [low, high]) = (release, range(scroller));
    let projected = (offset + velocity * reach_secs(scroller)).clamp(low, high);
    // It guesses its axis from the content's width, so a short horizontal list is snapped the other way.
    let is_short = scroller.horizontal && scroller.content() <= scroller.viewport;
    let target = match scroller.rule() {
        Rule::Offsets if !is_short => {
            choose_offset(scroller, &scroller.snap_to_offsets, scroller.max_offset(), release, projected)
        }
        Rule::Interval(interval) if !is_short => {
            let shift = grid_shift(scroller, interval);
            let place = (if scroller.disable_interval_momentum { offset } else { projected } + shift) / interval;
            let stop = if velocity > 0.0 {
                place.ceil()
            } else if velocity < 0.0 {
                place.floor()
            } else {
                place.round()
            };
            stop * interval - shift
        }
        Rule::Paging => {
            let page = |count: f64| (count * scroller.viewport).clamp(low, high);
            let place = offset / scroller.viewport;
            match velocity {
                PAGING_SPEED.. => page(place.floor() + 1.0),
                _ if velocity <= -PAGING_SPEED => page(place.ceil() - 1.0),
                _ if offset - page(place.floor()) < page(place.ceil()) - offset => page(place.floor()),
                _ => page(place.ceil()),
            }
        }
        _ => projected,
    };
    Landing::new(projected, target.clamp(low, high))
}

/// What shows of a drag `excess` beyond an edge.
pub fn rubber_band(excess: f64, viewport: f64) -> f64 {
    viewport * 0.55 * excess / (viewport + 0.55 * excess.abs())
}

/// The drag that shows as `shown`.
pub fn without_rubber_band(shown: f64, viewport: f64) -> f64 {
    viewport * shown / (0.55 * (viewport - shown.abs()).max(1e-3 * viewport))
}

fn spring_back(from: f64, to: f64, velocity: f64) -> Glide {
    let oscillator = Oscillator::new(TAU / BOUNCE_RESPONSE_SECS, 1.0, State { value: from - to, velocity });
    Glide::new(oscillator.settle_secs(0.5, None).unwrap_or(0.0), to, move |secs| to + oscillator.at(secs).value)
}

/// The curve onto a snapped stop is not published. This one leaves at the release's speed where it can.
pub fn approach(release: Release, target: f64) -> Glide {
    let time_constant =
        if release.velocity == 0.0 { 0.1 } else { ((target - release.offset) / release.velocity).clamp(0.06, 0.5) };
    Glide::exponential(release.offset, target, time_constant)
}

pub fn glide(scroller: &Scroller, release: Release, landing: Landing) -> Glide {
    let (Release { offset, velocity, .. }, [low, high]) = (release, range(scroller));
    if !(low..=high).contains(&offset) {
        return if scroller.bounces { spring_back(offset, landing.rest, 0.0) } else { Glide::still(landing.rest) };
    }
    if scroller.rule() != Rule::Free {
        return approach(release, landing.rest);
    }
    let reach = reach_secs(scroller);
    let (unbounded, rest) = (offset + velocity * reach, landing.rest);
    let coast = move |secs: f64| unbounded - velocity * reach * (-secs / reach).exp();
    if rest == unbounded {
        // It is taken to end at 10 pt/s, and what is left by then is spread over the glide.
        let secs = reach * (velocity.abs() / 10.0).max(1.0).ln();
        return Glide::new(secs, rest, move |time| coast(time) + (rest - coast(secs)) * time / secs);
    }
    let edge_speed = (unbounded - rest) / reach;
    let to_edge = Glide::new(reach * (velocity / edge_speed).ln(), rest, coast);
    if scroller.bounces { to_edge.then(spring_back(rest, rest, edge_speed)) } else { to_edge }
}
