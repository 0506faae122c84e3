//! A thing that only grows or shrinks is in the frames at both ends, and there its smaller self passes for background.

use glam::Vec2;

use super::changes::EndFrames;
use super::pixels::{colour, position};
use super::search::Detection;
use super::template::{Pose, Template};
use crate::read::clip::Picture;

/// A pose at a larger scale has shrunk too little to show which way it drifts.
const MAX_DRIFT_SCALE: f32 = 0.95;
/// The smallest copy that is looked for, in percent.
const MIN_PERCENT: u8 = 10;
/// A pixel mismatches beyond this many times the usual tolerance, since a shrunk thing is resampled.
const TOLERANCE_FACTOR: f32 = 2.0;
/// A copy is there if under this share of its pixels mismatch, and that is clearly less than at full size.
const MAX_MISMATCH: f32 = 0.35;
const MIN_GAIN_OVER_FULL_SIZE: f32 = 0.15;
/// Scales within this of the least mismatch are as good as it.
const MISMATCH_TIE: f32 = 0.03;
/// This many pixels around the copy are painted out too, for its blurred edge.
const MARGIN: f32 = 2.0;

/// How far it moves for each unit of scale that it loses, which is nothing if it shrinks about its centre.
fn drift(detections: &[(f64, Detection)]) -> Option<Vec2> {
    let smaller =
        detections.iter().filter_map(|(_, detection)| detection.pose()).filter(|pose| pose.scale() < MAX_DRIFT_SCALE);
    let drifts: Vec<Vec2> = smaller.map(|pose| pose.shift() / (1.0 - pose.scale())).collect();
    let median = |axis: usize| {
        let mut along: Vec<f32> = drifts.iter().map(|drift| drift[axis]).collect();
        along.sort_by(f32::total_cmp);
        along.get(along.len() / 2).copied()
    };
    Some(Vec2::new(median(0)?, median(1)?))
}

fn pixel(picture: &Picture, at: Vec2) -> [u8; 3] {
    picture.pixels[(at.y.round() as usize).min(picture.height - 1) * picture.width
        + (at.x.round() as usize).min(picture.width - 1)]
}

/// The largest pose at which `picture` shows the thing. A plain one matches at every smaller scale too.
fn pose_in(picture: &Picture, template: &Template, drift: Vec2, tolerance: f32) -> Option<Pose> {
    let mismatch = |pose: Pose| {
        let differs = |point: &&Vec2| {
            let at = template.placed(**point, pose).round();
            template.over(at, pose).is_none_or(|overlay| {
                (overlay.premultiplied / overlay.alpha).distance(colour(pixel(picture, at)))
                    > TOLERANCE_FACTOR * tolerance
            })
        };
        template.body.iter().filter(differs).count() as f32 / template.body.len() as f32
    };
    let poses = (MIN_PERCENT..=100).rev().map(|percent| {
        let scale = f32::from(percent) / 100.0;
        Pose::shifted(drift * (1.0 - scale)).with(Pose::SCALE, scale)
    });
    let tried: Vec<(f32, Pose)> = poses.map(|pose| (mismatch(pose), pose)).collect();
    let least = tried.iter().map(|(mismatch, _)| *mismatch).fold(1.0, f32::min);
    let is_clear = least < MAX_MISMATCH && tried[0].0 > least + MIN_GAIN_OVER_FULL_SIZE;
    tried.into_iter().find(|(mismatch, _)| is_clear && *mismatch <= least + MISMATCH_TIE).map(|(_, pose)| pose)
}

/// The ends with the smaller thing painted out in the colours around it, if it is there.
pub fn without_smaller_copy(
    ends: &EndFrames,
    template: &Template,
    detections: &[(f64, Detection)],
) -> Option<EndFrames> {
    let (mut first, mut last) = (ends.first.clone(), ends.last.clone());
    let (seen, painted) = if template.is_from_last { (&ends.first, &mut first) } else { (&ends.last, &mut last) };
    let pose = pose_in(seen, template, drift(detections)?, ends.tolerance).filter(|_| template.scrim.is_none())?;
    let pose = pose.with(Pose::SCALE, pose.scale() + 2.0 * MARGIN / template.bounds.size().min_element());
    let centre = template.placed(template.bounds.centre(), pose);
    for (index, own) in painted.pixels.iter_mut().enumerate() {
        let mut at = position(index, seen.width);
        let outward = (at - centre).normalize_or(Vec2::X);
        while template.over(at, pose).is_some() {
            at += outward;
        }
        *own = pixel(seen, at);
    }
    Some(EndFrames::new(first, last))
}
