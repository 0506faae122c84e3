//! react-native-reanimated-carousel 4 and 5. It moves its pages itself, in the same way on every platform.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::glide::{FPS, Glide};
use super::{Landing, Release, Scroller};
use crate::motion::{CubicBezier, Easing};

/// A release is projected this far ahead.
const PROJECTION_SECS: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum SnapMode {
    Page,
    Nearest,
    None,
}

/// The props of react-native-reanimated-carousel.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct ReanimatedOptions {
    #[schemars(range(min = 4, max = 5))]
    pub version: u8,
    pub snap_mode: SnapMode,
    /// Of a scroll to a page. Version 4 takes 100 ms more after a release.
    #[schemars(range(min = 0, max = Self::MAX_DURATION_MS))]
    pub duration_ms: f64,
    /// Whether the last page goes on to the start of a view that is longer than a page.
    pub overscroll: bool,
}

impl Default for ReanimatedOptions {
    fn default() -> Self {
        Self { version: 5, snap_mode: SnapMode::Page, duration_ms: 500.0, overscroll: true }
    }
}

impl ReanimatedOptions {
    pub const MAX_DURATION_MS: f64 = 60_000.0;
}

/// The library on one list. A page is a card and its gap.
#[derive(Clone, Copy)]
pub struct Pager {
    options: ReanimatedOptions,
    size: f64,
    last_page: f64,
    /// The furthest offset, unless it loops.
    end: Option<f64>,
}

fn tween(from: f64, to: f64, ms: f64) -> Glide {
    Glide::eased(from, to, ms / 1000.0, |t| Easing::Bezier(CubicBezier([0.25, 1.0, 0.5, 1.0])).at(t))
}

/// Reanimated's decay at 0.999, which brakes harder on every frame.
fn coast(Release { mut offset, mut velocity, .. }: Release) -> Glide {
    let mut frames = vec![offset];
    while velocity.abs() >= 1.0 {
        velocity *= (-0.1 * frames.len() as f64 / FPS).exp();
        offset += velocity / FPS;
        frames.push(offset);
    }
    Glide::of_steps(frames, FPS, 0.0, offset)
}

impl Pager {
    pub fn new(scroller: &Scroller, options: ReanimatedOptions, is_looping: bool) -> Self {
        let last_page = f64::from(scroller.item_count.saturating_sub(1));
        Self { options, size: scroller.stride(), last_page, end: (!is_looping).then(|| scroller.max_offset()) }
    }

    pub fn scroll_to(&self, from: f64, to: f64) -> Glide {
        tween(from, to, self.options.duration_ms)
    }

    fn settle(&self, from: f64, to: f64) -> Glide {
        tween(from, to, self.options.duration_ms + if self.options.version == 4 { 100.0 } else { 0.0 })
    }

    /// What shows when the finger is at `free`, given what showed at the event before.
    pub fn dragged(&self, shown: f64, free: f64) -> f64 {
        match self.end {
            Some(end) if !self.options.overscroll && self.options.version > 4 => free.clamp(0.0, end),
            Some(end) if !(0.0..=end).contains(&shown) => shown.clamp(0.0, end).midpoint(free),
            _ => free,
        }
    }

    /// Without paging, whatever passes the first or last page is brought back.
    fn clamped_to_pages(&self, offset: f64) -> f64 {
        let is_clamped = self.end.is_some() && self.options.snap_mode != SnapMode::Page;
        if is_clamped { offset.clamp(0.0, self.last_page * self.size) } else { offset }
    }

    pub fn land(&self, release: Release) -> Landing {
        let Release { offset, velocity, drag_start, .. } = release;
        let coasted = coast(release).end;
        // JavaScript rounds a half up, and the library's offsets are negative.
        let projected = ((offset + PROJECTION_SECS * velocity) / self.size - 0.5).ceil();
        let page = match self.options.snap_mode {
            SnapMode::None => return Landing::new(coasted, self.clamped_to_pages(coasted)),
            SnapMode::Nearest => projected,
            // The library goes by the drag's direction. Where there was no drag, the release's own stands in.
            SnapMode::Page if offset == drag_start && velocity == 0.0 => projected,
            SnapMode::Page => {
                let direction = if offset == drag_start { velocity } else { offset - drag_start }.signum();
                let passed = direction * (direction * offset / self.size).floor();
                match self.end {
                    _ if passed == projected || velocity * direction <= 0.0 => passed,
                    Some(_) => (passed + direction).clamp(0.0, self.last_page),
                    None => passed + direction,
                }
            }
        };
        let target = match self.end {
            _ if self.options.overscroll => page * self.size,
            // Version 4 limits the distance on either side of the start.
            Some(end) if self.options.version == 4 => (page * self.size).clamp(-end, end),
            Some(end) => (page * self.size).clamp(0.0, end),
            None => page * self.size,
        };
        Landing { projected: coasted, target, rest: self.clamped_to_pages(target) }
    }

    pub fn glide(&self, release: Release, landing: Landing) -> Glide {
        let is_free = self.options.snap_mode == SnapMode::None;
        let mut glide = if is_free { coast(release) } else { self.settle(release.offset, landing.target) };
        let mut times = (1..=(glide.secs * FPS).ceil().max(1.0) as u32).map(|frame| f64::from(frame) / FPS);
        if glide.end != landing.rest
            && let Some(secs) = times.find(|secs| (glide.at(*secs) - landing.rest) * (glide.end - landing.rest) > 0.0)
        {
            glide.continue_with(secs, self.settle(glide.at(secs), landing.rest));
        }
        glide
    }
}
