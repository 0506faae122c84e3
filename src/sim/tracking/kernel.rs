//! A thing that only grows or shrinks is in the frames at both ends, and there its smaller self passes for background.

use glam::Vec2;

use super::changes::{Ends, place};
use super::cutout::{Cutout, Pose};
use super::placing::Sighting;
use super::scrim::colour;
use crate::read::clip::Picture;

/// How far it moves for each unit of scale that it loses, which is nothing if it shrinks about its centre.
fn drift(sightings: &[(f64, Sighting)]) -> Option<Vec2> {
    let smaller = sightings.iter().filter_map(|(_, sighting)| sighting.pose()).filter(|pose| pose.scale() < 0.95);
    let drifts: Vec<Vec2> = smaller.map(|pose| pose.shift() / (1.0 - pose.scale())).collect();
    let middle = |axis: usize| {
        let mut along: Vec<f32> = drifts.iter().map(|drift| drift[axis]).collect();
        along.sort_by(f32::total_cmp);
        along.get(along.len() / 2).copied()
    };
    Some(Vec2::new(middle(0)?, middle(1)?))
}

fn pixel(picture: &Picture, at: Vec2) -> [u8; 3] {
    picture.pixels[(at.y.round() as usize).min(picture.height - 1) * picture.width
        + (at.x.round() as usize).min(picture.width - 1)]
}

/// The largest pose at which `picture` shows the thing. A plain one matches at every smaller scale too.
fn pose_in(picture: &Picture, cutout: &Cutout, drift: Vec2, tolerance: f32) -> Option<Pose> {
    let mismatch = |pose: Pose| {
        let differs = |point: &&Vec2| {
            let at = cutout.placed(**point, pose).round();
            cutout
                .over(at, pose)
                .is_none_or(|(own, cover, _)| (own / cover).distance(colour(pixel(picture, at))) > 2.0 * tolerance)
        };
        cutout.body.iter().filter(differs).count() as f32 / cutout.body.len() as f32
    };
    let poses = (10..=100u8).rev().map(|percent| {
        let scale = f32::from(percent) / 100.0;
        Pose::shifted(drift * (1.0 - scale)).with(Pose::SCALE, scale)
    });
    let tried: Vec<(f32, Pose)> = poses.map(|pose| (mismatch(pose), pose)).collect();
    let least = tried.iter().map(|(mismatch, _)| *mismatch).fold(1.0, f32::min);
    let is_clear = least < 0.35 && tried[0].0 > least + 0.15;
    tried.into_iter().find(|(mismatch, _)| is_clear && *mismatch <= least + 0.03).map(|(_, pose)| pose)
}

/// The ends with the smaller thing painted out in the colours around it, if it is there.
pub fn bared(ends: &Ends, cutout: &Cutout, sightings: &[(f64, Sighting)]) -> Option<Ends> {
    const MARGIN: f32 = 2.0;
    let (mut first, mut last) = (ends.first.clone(), ends.last.clone());
    let (seen, bare) = if cutout.is_from_last { (&ends.first, &mut first) } else { (&ends.last, &mut last) };
    let pose = pose_in(seen, cutout, drift(sightings)?, ends.tolerance).filter(|_| cutout.scrim.is_none())?;
    let pose = pose.with(Pose::SCALE, pose.scale() + 2.0 * MARGIN / cutout.bounds.size().min_element());
    let centre = cutout.placed(cutout.bounds.centre(), pose);
    for (index, own) in bare.pixels.iter_mut().enumerate() {
        let mut at = place(index, seen.width);
        let outward = (at - centre).normalize_or(Vec2::X);
        while cutout.over(at, pose).is_some() {
            at += outward;
        }
        *own = pixel(seen, at);
    }
    Some(Ends::new(first, last))
}
