//! Android: `OverScroller`'s fling, and React Native's snapping pass, which runs twice.

use super::glide::{Glide, cosine};
use super::snapping::{choose_offset, choose_stop};
use super::{Landing, Release, Rule, Scroller};
use crate::motion::{CubicBezier, Easing};

const MAX_SPEED: f64 = 8000.0;
/// A release no faster is not a fling.
const STILL_SPEED: f64 = 50.0;
/// A drag must go this far before the list follows it.
pub const TOUCH_SLOP: f64 = 8.0;
/// The spring that a stretched edge relaxes on.
pub const STRETCH_FREQUENCY: f64 = 24.657;
pub const STRETCH_DAMPING_RATIO: f64 = 0.98;
/// How long the list stands still after a fling before the second snapping pass.
const SECOND_PASS_SECS: f64 = 0.065;
const SPLINE: Easing = Easing::Bezier(CubicBezier([0.175, 0.5, 0.35, 1.0]));

/// The distance and time of a free fling.
pub fn fling(rate: f64, speed: f64) -> (f64, f64) {
    let friction = (1.0 - rate) * 51_890.2;
    let effort = 0.35 * speed.abs() / friction;
    if friction > 0.0 { (friction * effort.powf(1.73627), effort.powf(0.73627)) } else { (0.0, 0.0) }
}

fn rate(scroller: &Scroller) -> f64 {
    scroller.rate().value(0.985, 0.9)
}

/// Android ignores a slow release and caps a fast one.
fn effective_velocity(velocity: f64) -> f64 {
    if velocity.abs() <= STILL_SPEED { 0.0 } else { velocity.clamp(-MAX_SPEED, MAX_SPEED) }
}

/// The list as the native view has it: in whole pixels, if a density is given.
pub struct View<'a> {
    scroller: &'a Scroller,
    density: f64,
    viewport: f64,
    max: f64,
}

/// Where the stops of an interval, of pages or of children lie: `origin + k·step`, for `k` from 0 to `last`.
pub struct Grid {
    pub origin: f64,
    pub step: f64,
    pub last: f64,
}

impl<'a> View<'a> {
    pub fn new(scroller: &'a Scroller) -> Self {
        let mut view = Self { scroller, density: scroller.pixel_ratio.unwrap_or(1.0), viewport: 0.0, max: 0.0 };
        view.viewport = view.laid_out(scroller.viewport).max(Scroller::MIN_LENGTH);
        view.max = (view.laid_out(scroller.content()) - view.viewport).max(0.0);
        view
    }

    /// Layout rounds each edge.
    fn laid_out(&self, length: f64) -> f64 {
        if self.scroller.pixel_ratio.is_some() { (length * self.density).round() } else { length }
    }

    fn truncated(&self, pixels: f64) -> f64 {
        if self.scroller.pixel_ratio.is_some() { pixels.trunc() } else { pixels }
    }

    /// Props are multiplied in single precision, and truncated.
    pub fn prop_to_pixels(&self, length: f64) -> f64 {
        if self.scroller.pixel_ratio.is_some() {
            f64::from(length as f32 * self.density as f32).trunc()
        } else {
            length
        }
    }

    pub fn to_units(&self, pixels: f64) -> f64 {
        pixels / self.density
    }

    /// An interval under one pixel is no interval.
    fn interval(&self) -> Option<f64> {
        if let Rule::Interval(interval) = self.scroller.rule() {
            Some(self.prop_to_pixels(interval)).filter(|pixels| *pixels > 0.0)
        } else {
            None
        }
    }

    fn is_plain_paging(&self) -> bool {
        !matches!(self.scroller.rule(), Rule::Offsets | Rule::Free)
            && self.interval().is_none()
            && self.scroller.snap_to_alignment.is_none()
    }

    /// How far `snapToAlignment` moves the stop of something `size` pixels long.
    fn shift(&self, size: f64) -> f64 {
        self.truncated((self.viewport - size) * self.scroller.snap_to_alignment.map_or(0.0, super::Alignment::share))
    }

    /// In pixels.
    pub fn grid(&self) -> Grid {
        let scroller = self.scroller;
        match self.interval() {
            Some(step) => Grid { origin: -self.shift(step), step, last: (self.max / step).ceil() },
            // Pages count from the left whichever way the list runs.
            None if self.is_plain_paging() => {
                let origin = if scroller.is_mirrored() { self.max % self.viewport } else { 0.0 };
                Grid { origin, step: self.viewport, last: (self.max / self.viewport).ceil() }
            }
            // So do the children, though they are then compared with a mirrored offset.
            None => {
                let padding = if scroller.is_mirrored() { scroller.padding_end } else { scroller.padding_start };
                let origin = padding * self.density - self.shift(self.laid_out(scroller.item_size));
                Grid {
                    origin,
                    step: scroller.stride() * self.density,
                    last: f64::from(scroller.item_count.saturating_sub(1)),
                }
            }
        }
    }

    /// One snapping pass, in pixels.
    fn snap_pass(&self, release: Release, projected: f64) -> f64 {
        if self.is_plain_paging() {
            let flip = |offset: f64| if self.scroller.is_mirrored() { self.max - offset } else { offset };
            let velocity = if self.scroller.is_mirrored() { -release.velocity } else { release.velocity };
            return flip(
                (self.page(flip(release.offset), velocity, flip(projected)) * self.viewport).clamp(0.0, self.max),
            );
        }
        let projected = if self.scroller.disable_interval_momentum { release.offset } else { projected };
        if self.scroller.rule() == Rule::Offsets {
            let offsets: Vec<f64> =
                self.scroller.snap_to_offsets.iter().map(|offset| self.prop_to_pixels(*offset)).collect();
            return choose_offset(self.scroller, &offsets, self.max, release, projected);
        }
        let Grid { origin, step, last } = self.grid();
        let bracket = if self.interval().is_some() {
            // The bracket is found before the alignment shifts it, so it may not contain the projection.
            let place = projected / step;
            [(origin + place.floor() * step).max(0.0), (origin + place.ceil() * step).min(self.max)]
        } else {
            let stop = |count: f64| {
                if self.scroller.pixel_ratio.is_some() {
                    (origin + count * step).round()
                } else {
                    origin + count * step
                }
            };
            let nearest = ((projected - origin) / step).round().clamp(0.0, last);
            let near = [nearest - 1.0, nearest, nearest + 1.0].map(|count| stop(count.clamp(0.0, last)));
            let below = near.into_iter().filter(|stop| *stop <= projected).fold(0.0, f64::max);
            let above = near.into_iter().filter(|stop| *stop >= projected).fold(self.max, f64::min);
            [below.max(stop(0.0).min(self.max)), above.min(stop(last).max(0.0))]
        };
        choose_stop(self.scroller, release, projected, bracket, [0.0, self.max]).clamp(0.0, self.max)
    }

    /// A flick turns the page only if its projection passes halfway, and never turns two.
    fn page(&self, offset: f64, velocity: f64, projected: f64) -> f64 {
        let place = offset / self.viewport;
        let (mut back, mut forward) = (place.floor(), place.ceil());
        if back == forward {
            back -= f64::from(velocity < 0.0);
            forward += f64::from(velocity > 0.0);
        }
        match (projected / self.viewport).round_ties_even() {
            reached if velocity > 0.0 && reached > back => forward,
            reached if velocity < 0.0 && reached < forward => back,
            _ => place.round_ties_even(),
        }
    }
}

pub fn max_offset(scroller: &Scroller) -> f64 {
    let view = View::new(scroller);
    view.to_units(view.max)
}

pub fn land(scroller: &Scroller, release: Release) -> Landing {
    let (view, velocity) = (View::new(scroller), effective_velocity(release.velocity));
    let offset = view.laid_out(release.offset).clamp(0.0, view.max);
    let projected = (offset + view.truncated(fling(rate(scroller), velocity).0.copysign(velocity) * view.density))
        .clamp(0.0, view.max);
    if scroller.rule() == Rule::Free {
        return Landing::new(view.to_units(projected), view.to_units(projected));
    }
    let target = view.snap_pass(Release::new(offset, velocity), projected);
    let rest = if velocity == 0.0 { target } else { view.snap_pass(Release::new(target, 0.0), target) };
    Landing { projected: view.to_units(projected), target: view.to_units(target), rest: view.to_units(rest) }
}

/// Along the fling curve of `velocity`, stopping dead on reaching `stop`.
fn fling_glide(scroller: &Scroller, from: f64, velocity: f64, stop: f64) -> Glide {
    let (distance, secs) = fling(rate(scroller), velocity);
    if distance == 0.0 || from == stop {
        return Glide::still(stop);
    }
    let share = ((stop - from).abs() / distance).min(1.0);
    let reached = crate::motion::bisect(0.0, 1.0, |t| SPLINE.at(t) < share);
    Glide::new(secs * reached, stop, move |time| from + distance.copysign(velocity) * SPLINE.at(time / secs))
}

fn snap_glide(scroller: &Scroller, from: f64, launch: f64, to: f64) -> Glide {
    let travel = to - from;
    if View::new(scroller).is_plain_paging() {
        Glide::eased(from, to, 0.25, cosine)
    } else if launch * travel < 0.0 {
        // Thrown away from its only allowed place, it is put there on the next frame.
        Glide::eased(from, to, 1.0 / 60.0, f64::floor)
    } else if fling(rate(scroller), launch).0 > travel.abs() {
        fling_glide(scroller, from, launch, to)
    } else {
        Glide::eased(from, to, (travel.abs() * scroller.pixel_ratio.unwrap_or(1.0) / 1000.0).sqrt(), |t| {
            t * t * (3.0 - 2.0 * t)
        })
    }
}

pub fn glide(scroller: &Scroller, release: Release, landing: Landing) -> Glide {
    let from = release.offset.clamp(0.0, max_offset(scroller));
    let velocity = effective_velocity(release.velocity);
    let Landing { projected, target, rest } = landing;
    if scroller.rule() == Rule::Free {
        return fling_glide(scroller, from, velocity, rest);
    }
    let aimed_at = if scroller.disable_interval_momentum { from } else { projected };
    let first = snap_glide(
        scroller,
        from,
        if velocity == 0.0 { target - from } else { velocity + 10.0 * (target - aimed_at) },
        target,
    );
    let pause = Glide::new(SECOND_PASS_SECS, target, move |_| target);
    if rest == target { first } else { first.then(pause).then(snap_glide(scroller, target, rest - target, rest)) }
}
