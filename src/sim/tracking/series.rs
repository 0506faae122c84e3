//! From the poses found on each frame to values against time.

use super::search::{Detection, FreeAxes};
use super::template::{Pose, Template};
use crate::motion::{Reference, Series};
use crate::read::clip::Clip;
use crate::text::number::round_to;

/// In the order of a pose's axes.
pub const NAMES: [&str; 4] = [Series::X, Series::Y, Series::SCALE, Series::OPACITY];
/// Something fainter than this has no edges to measure.
const MIN_OPACITY: f32 = 0.15;
/// Series are ranked by how many pixels they move. A whole fade counts as this many: a smaller move says less than
/// the fade that goes with it.
const FADE_AS_PIXELS: f64 = 6.0;
/// A change of scale counts as this share of the thing's size: more than the half that its edges move, so that it
/// outranks the shift of the centre when the thing grows from one edge.
const SCALE_AS_SIZE: f64 = 0.65;
/// A series that moves fewer pixels than this, or has fewer points, is jitter.
const MIN_TRAVEL_PIXELS: f64 = 0.75;
const MIN_POINTS: usize = 3;
/// For this many frames as it comes into view or leaves, there is too little of it to find, and that is no failure.
const GRACE_FRAMES: usize = 2;
/// A point is on the way if it is further than this share of the span from both ends.
const MOVING_SHARE: f64 = 0.01;

/// A series for each axis that really changes, the one that moves furthest first. `None` if there is none.
pub fn of(clip: &Clip, template: &Template, axes: FreeAxes, detections: &[(f64, Detection)]) -> Option<Reference> {
    let (step, bounds) = (clip.step as f64, template.bounds);
    let centre = (bounds.centre() + 0.5).as_dvec2() * step;
    let size = bounds.size().as_dvec2() * step;
    // Each axis with its value at rest, its unit, and how many pixels one unit of its series counts as.
    let conversions = [
        (Pose::X, centre.x, step, 1.0),
        (Pose::Y, centre.y, step, 1.0),
        (Pose::SCALE, 0.0, 1.0, SCALE_AS_SIZE * size.max_element()),
        (Pose::OPACITY, 0.0, 1.0, FADE_AS_PIXELS * step),
    ];
    let mut ranked = Vec::new();
    for (axis, origin, unit, pixels) in conversions {
        if !axes.has(axis) {
            continue;
        }
        let mut points = Vec::new();
        for (secs, detection) in detections {
            if let Some(value) = value_of(*detection, axis) {
                points.push([round_to(secs * 1000.0, 3), round_to(origin + unit * f64::from(value), 4)]);
            }
        }
        let starts_hidden = value_of(detections[0].1, axis).is_none();
        let series = Series { name: NAMES[axis].to_owned(), starts_hidden, points }.without_repeats();
        let travel = series.span() * pixels;
        if travel >= MIN_TRAVEL_PIXELS * step && series.points.len() >= MIN_POINTS {
            ranked.push((travel, series));
        }
    }
    if ranked.is_empty() {
        return None;
    }
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    Some(Reference {
        series: ranked.into_iter().map(|(_, series)| series).collect(),
        stretch_ms: [detections[0].0, detections[detections.len() - 1].0].map(|secs| round_to(secs * 1000.0, 3)),
        bounds: Some([centre.x - size.x / 2.0, centre.y - size.y / 2.0, size.x, size.y]),
        lost_frames: count_missed(template, axes, detections)?,
    })
}

fn value_of(detection: Detection, axis: usize) -> Option<f32> {
    match detection {
        Detection::Found(pose) if axis == Pose::OPACITY || pose.opacity() >= MIN_OPACITY => Some(pose.0[axis]),
        Detection::Hidden if axis == Pose::OPACITY => Some(0.0),
        _ => None,
    }
}

/// The frames on which it should have been found and was not. `None` if it was found on none.
fn count_missed(template: &Template, axes: FreeAxes, detections: &[(f64, Detection)]) -> Option<u32> {
    let is_found = |(_, detection): &(f64, Detection)| detection.pose().is_some();
    let in_view = detections.iter().position(is_found)?..detections.iter().rposition(is_found)?;
    let (mut missed, mut is_leaving) = (0, false);
    for (index, (_, detection)) in detections.iter().enumerate() {
        missed += u32::from(match detection {
            Detection::Found(pose) => {
                is_leaving = template.is_half_gone(*pose);
                false
            }
            Detection::Lost => {
                in_view.contains(&index) || index + GRACE_FRAMES < in_view.start || index > in_view.end + GRACE_FRAMES
            }
            // An overshoot can take it off the screen and back.
            Detection::Hidden => in_view.contains(&index) && !axes.has(Pose::OPACITY) && !is_leaving,
        });
    }
    Some(missed)
}

/// Whether it was found on its way at least as often as it was lost. Frames at rest are easy, and prove nothing.
pub fn is_mostly_detected(reference: &Reference) -> bool {
    let (span, points) = (reference.series[0].span(), &reference.series[0].points);
    let (first, last) = (points[0][1], points[points.len() - 1][1]);
    let is_moving = |[_, value]: &&[f64; 2]| (value - first).abs().min((value - last).abs()) > MOVING_SHARE * span;
    reference.lost_frames as usize <= points.iter().filter(is_moving).count()
}
