//! Following the thing that moves in a recording, by template matching.
//!
//! 1. [`interval`] finds the frames on which the move starts and ends.
//! 2. [`changes`] compares those two, allowing for a [`scrim`] that dims the background.
//! 3. [`template`] cuts several guesses at the thing out of them, each with the background that it hides.
//! 4. [`search`] finds the pose in which a template best explains a frame. The template that explains a few frames
//!    best is kept, and is then searched for on every frame.
//! 5. [`series`] turns those poses into values against time. If one axis proves to be noise, it is held still and the
//!    frames are searched again.
//! 6. A thing that grows is in both end frames. [`inpaint`] paints its smaller copy out, and steps 2 to 5 run again.
//!
//! Each threshold is a constant beside its use, with what it guards against. The values were set by trial on
//! recordings, and follow from no theory.

mod changes;
mod error;
mod inpaint;
mod interval;
mod outline;
mod pixels;
mod scrim;
mod search;
mod selection;
mod series;
mod template;
#[cfg(test)]
pub mod tests;

pub use error::TrackingError;
pub use selection::Selection;

use crate::motion::Reference;
use crate::progress::{Cancelled, Progress};
use crate::read::clip::{Clip, ClipError, Picture};
use changes::EndFrames;
use interval::Interval;
use outline::Area;
use search::{Costs, Detection, Frame, FreeAxes};
use template::{Pose, Template};

/// How many frames the templates are tried on. Each costs a full search for every template.
const TRIAL_FRAMES: usize = 6;
/// One blur evens out a codec's noise. A GIF's dither is far coarser, and takes more.
const BLUR_PASSES: usize = 1;
const BLUR_PASSES_IF_DITHERED: usize = 6;
/// A property that correlates less than this with the main one was only soaking up noise, and pulling the others.
const MIN_CORRELATION: f64 = 0.5;
/// An axis is held still if the costs then stay within this factor and margin, since a free one always fits a little
/// better.
const HELD_AXIS_FACTOR: f32 = 1.2;
const HELD_AXIS_MARGINS: Costs = Costs { edges: 0.005, overall: 0.03 };
/// The progress at which choosing a template starts, and at which following it starts.
const CHOOSING_SHARE: f32 = 0.3;
const FOLLOWING_SHARE: f32 = 0.6;

pub fn measure(clip: &Clip, selection: &Selection, progress: &Progress) -> Result<Reference, TrackingError> {
    let area = selection.area(clip)?;
    let report = |share: f32| progress.reach(CHOOSING_SHARE * share);
    let interval = interval::find(clip, selection, area, report)?.ok_or_else(|| selection.nothing_moves())?;
    let blur_passes = if clip.picture(interval.last)?.is_dithered() { BLUR_PASSES_IF_DITHERED } else { BLUR_PASSES };
    let tracker = Tracker { clip, interval, blur_passes, area, progress };
    let ends = EndFrames::new(tracker.picture(tracker.interval.first)?, tracker.picture(tracker.interval.last)?);
    let Tracked { mut reference, inpainted } = tracker.track(&ends)?.ok_or_else(|| selection.nothing_moves())?;
    // Over a busy background, what was painted in is too far from the truth, so the second try is not always better.
    if let Some(ends) = inpainted
        && let Some(Tracked { reference: Some(second), .. }) = tracker.track(&ends)?
        && reference.as_ref().is_none_or(|first| second.lost_frames <= first.lost_frames)
    {
        reference = Some(second);
    }
    reference.map(Reference::without_outliers).ok_or(TrackingError::NotOneThing)
}

struct Tracker<'a> {
    clip: &'a Clip,
    interval: Interval,
    blur_passes: usize,
    area: Option<Area>,
    progress: &'a Progress,
}

struct Tracked {
    /// `None` if the change was not one thing's.
    reference: Option<Reference>,
    /// End frames to try again with, if the thing turned out to be in both.
    inpainted: Option<EndFrames>,
}

impl Tracker<'_> {
    fn picture(&self, index: usize) -> Result<Picture, ClipError> {
        let mut picture = self.clip.picture(index)?;
        for _ in 0..self.blur_passes {
            picture = picture.softened();
        }
        Ok(picture)
    }

    /// `None` if nothing differs between the ends.
    fn track(&self, ends: &EndFrames) -> Result<Option<Tracked>, TrackingError> {
        let mut frames = Vec::new();
        for index in self.interval.spread_over_change(TRIAL_FRAMES) {
            frames.push(Frame::new(self.picture(index)?, ends));
        }
        let Some(template) = self.best_template(ends, &frames)? else { return Ok(None) };
        let mut axes = fewest_axes(&template, &frames);
        loop {
            let detections = self.follow(ends, &template, axes)?;
            let reference = series::of(self.clip, &template, axes, &detections);
            if let Some(axis) = reference.as_ref().and_then(noisy_axis) {
                axes = axes.without(axis);
                continue;
            }
            let inpainted =
                if axes.has(Pose::SCALE) { inpaint::without_smaller_copy(ends, &template, &detections) } else { None };
            return Ok(Some(Tracked { reference: reference.filter(series::is_mostly_detected), inpainted }));
        }
    }

    /// The one that explains `frames` best.
    fn best_template<'e>(&self, ends: &'e EndFrames, frames: &[Frame]) -> Result<Option<Template<'e>>, Cancelled> {
        /// There are seldom more, and their number is not known ahead.
        const USUAL_COUNT: usize = 15;
        let mut best: Option<(f32, Template)> = None;
        for (tried, template) in Template::guesses(ends, self.area).enumerate() {
            let share = tried.min(USUAL_COUNT) as f32 / USUAL_COUNT as f32;
            self.progress.reach(CHOOSING_SHARE + (FOLLOWING_SHARE - CHOOSING_SHARE) * share)?;
            let total: f32 = frames.iter().map(|frame| frame.cost(&template, FreeAxes::ALL)).sum();
            let score = total / frames.len() as f32 + template.penalty;
            if best.as_ref().is_none_or(|(least, _)| score < *least) {
                best = Some((score, template));
            }
        }
        Ok(best.map(|(_, template)| template))
    }

    /// Each frame's time, and where the thing is on it.
    fn follow(
        &self,
        ends: &EndFrames,
        template: &Template,
        axes: FreeAxes,
    ) -> Result<Vec<(f64, Detection)>, TrackingError> {
        // Outwards from the frame that it was cut from, where its place is certain.
        let mut order: Vec<usize> = (self.interval.first..=self.interval.last).collect();
        if template.is_from_last {
            order.reverse();
        }
        let mut detections = Vec::new();
        let mut recent = [Pose::REST; 2];
        let mut previous: Option<(Frame, Detection)> = None;
        for (done, &index) in order.iter().enumerate() {
            self.progress.reach(FOLLOWING_SHARE + (1.0 - FOLLOWING_SHARE) * done as f32 / order.len() as f32)?;
            let picture = self.picture(index)?;
            let (frame, detection) = match previous.take() {
                // Recorders repeat frames.
                Some((frame, detection)) if frame.shows(&picture) => (frame, detection),
                _ => {
                    let frame = Frame::new(picture, ends);
                    let detection = frame.detect(template, axes, recent);
                    (frame, detection)
                }
            };
            if let Detection::Found(pose) = detection {
                recent = [recent[1], pose];
            }
            detections.push((self.clip.secs_of(index), detection));
            previous = Some((frame, detection));
        }
        detections.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(detections)
    }
}

/// Holds each axis still in turn, and leaves it so if `frames` are explained about as well.
fn fewest_axes(template: &Template, frames: &[Frame]) -> FreeAxes {
    let mean_costs = |axes| {
        let mut sum = Costs { edges: 0.0, overall: 0.0 };
        for costs in frames.iter().map(|frame| frame.fine_costs(template, axes)) {
            sum.edges += costs.edges;
            sum.overall += costs.overall;
        }
        Costs { edges: sum.edges / frames.len() as f32, overall: sum.overall / frames.len() as f32 }
    };
    let mut axes = FreeAxes::ALL;
    let mut least = mean_costs(axes);
    for axis in [Pose::SCALE, Pose::OPACITY, Pose::X, Pose::Y] {
        let held = mean_costs(axes.without(axis));
        if held.edges <= HELD_AXIS_FACTOR * least.edges + HELD_AXIS_MARGINS.edges
            && held.overall <= HELD_AXIS_FACTOR * least.overall + HELD_AXIS_MARGINS.overall
        {
            axes = axes.without(axis);
            least = Costs { edges: least.edges.min(held.edges), overall: least.overall.min(held.overall) };
        }
    }
    axes
}

/// The first axis whose series does not move with the main one.
fn noisy_axis(reference: &Reference) -> Option<usize> {
    let (main, others) = reference.series.split_first()?;
    let is_noise = |name: &str| {
        others.iter().any(|series| series.name == name && series.line_against(main).correlation.abs() < MIN_CORRELATION)
    };
    series::NAMES.into_iter().position(is_noise)
}
