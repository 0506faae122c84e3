//! iOS: React Native's choice of a stop, which is open source. The motion to it is UIKit's.

use super::glide::Glide;
use super::snapping::choose_offset;
use super::uikit::{self, Coast, PagingSpring};
use super::{Alignment, Landing, Release, Rule, Scroller};

/// A slower release goes to the nearest page.
const PAGING_SPEED: f64 = 300.0;
/// The pixel ratio of today's iPhones, for a list that gives none.
const USUAL_PIXEL_RATIO: f64 = 3.0;

pub fn range(scroller: &Scroller) -> [f64; 2] {
    let [leading, trailing] = scroller.insets();
    [0.0 - leading, (scroller.content() - scroller.viewport + trailing).max(0.0 - leading)]
}

/// One of UIKit's two rates.
pub fn rate(scroller: &Scroller) -> f64 {
    uikit::played_rate(scroller.rate().value(uikit::NORMAL_RATE, uikit::FAST_RATE))
}

/// The release as the app is told of it.
fn reported_release(scroller: &Scroller, release: Release) -> Release {
    let [low, high] = range(scroller);
    let is_still = release.is_finger_speed
        && (low..=high).contains(&release.offset)
        && release.velocity.abs() < 1000.0 * uikit::STILL_SPEED;
    Release { velocity: if is_still { 0.0 } else { release.velocity }, ..release }
}

fn coast(scroller: &Scroller, release: Release) -> Coast {
    Coast { offset: release.offset, speed: release.velocity / 1000.0, rate: rate(scroller) }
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
    let release = reported_release(scroller, release);
    let (Release { offset, velocity, .. }, [low, high]) = (release, range(scroller));
    let coast = coast(scroller, release);
    let projected = (offset + coast.reach()).clamp(low, high);
    // React Native guesses the axis from the content's width, so a short horizontal list is snapped the other way.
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
        _ => coast.free_rest([low, high]),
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

/// `width` is the view's, whichever way it scrolls.
pub fn glide(scroller: &Scroller, release: Release, landing: Landing, width: f64) -> Glide {
    let coast = coast(scroller, reported_release(scroller, release));
    let range = range(scroller);
    if scroller.rule() == Rule::Paging {
        let spring = PagingSpring { width, pixel_ratio: scroller.pixel_ratio.unwrap_or(USUAL_PIXEL_RATIO) };
        let limits = if scroller.bounces { [f64::MIN, f64::MAX] } else { range };
        spring.glide(coast, landing.rest, limits)
    } else if landing.rest == coast.free_rest(range) {
        // That includes a fling into an end, which bounces even on a list that snaps.
        coast.free_glide(range, scroller.bounces)
    } else {
        coast.glide_to(landing.rest)
    }
}
