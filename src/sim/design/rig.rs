//! A design with its rules applied: ready to be drawn in any pose.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use kurbo::Point;

use super::changes::{Report, report};
use super::item::Kind;
use super::keyed::{Keyed, Pose};
use super::layers::Design;
use super::parts::{Placement, Strand};
use super::rigging::Rigging;
use super::rules::Rule;
use super::spots::spots;
use super::squash::Squasher;
use super::tempo::{Channels, Rules, Tempo};
use crate::geometry::RoundedBox;
use crate::job::next_serial;
use crate::picture::{Coat, Content, Figure, Node, Paint, Still};
use crate::warning::Warning;

pub struct Rig {
    /// No other rig has it.
    pub serial: usize,
    pub design: Arc<Design>,
    /// From the bottom up.
    pub strands: Vec<Strand>,
    /// Each frame as its file draws it, for when nothing moves.
    pub frames: Vec<Arc<Still>>,
    /// Each channel's, forward and back.
    pub tempos: Vec<[Tempo; 2]>,
    /// Each layer's.
    pub placements: Vec<Placement>,
    pub fades: Vec<Keyed>,
    /// For each of [`Self::steps`].
    reports: HashMap<[usize; 2], Vec<Report>>,
    /// Of rules that name no layer.
    pub warnings: Vec<Warning>,
}

fn whole_frame(design: &Design, index: usize) -> Arc<Still> {
    let (frame, mut key) = (&design.frames[index], DefaultHasher::new());
    (design.serial, "frame", index).hash(&mut key);
    let edge = Figure::of_box(RoundedBox::sharp(frame.size.to_rect()), vec![Coat::fill(Paint::Solid([0; 3]))]);
    let node = Node { clips: vec![edge.into()], ..Node::group(vec![frame.root.clone()]) };
    Arc::new(Still { key: key.finish(), node, reach: frame.size.to_rect() })
}

/// From each frame to the next and back, and from the last round to the first.
fn steps(frames: usize) -> impl Iterator<Item = [usize; 2]> {
    let forward = (1..frames).map(|frame| [frame - 1, frame]);
    let back = (1..frames).rev().map(|frame| [frame, frame - 1]);
    forward.chain(back).chain((frames > 2).then_some([frames - 1, 0]))
}

impl Rig {
    pub fn new(design: Arc<Design>, rules: &[Rule]) -> Self {
        let (count, rules) = (design.layers.len(), Rules::new(&design, rules));
        let spots = spots(&design, &rules);
        let reports_of = |step| (step, (0..count).filter_map(|layer| report(&design, &spots, layer, step)).collect());
        let mut reports: HashMap<[usize; 2], Vec<Report>> = steps(design.frames.len()).map(reports_of).collect();

        let mut moves = vec![false; count];
        for report in reports.values().flatten().filter(|it| it.changes.iter().any(|change| change.mover == it.layer)) {
            for layer in design.lineage(report.layer) {
                moves[layer] = true;
            }
        }
        let channels = Channels::new(&rules, &moves);
        let rigging = Rigging { design: &design, spots: &spots, channels: &channels };
        let placements = (0..count).map(|layer| rigging.placement(layer)).collect();
        let fades = (0..count).map(|layer| rigging.fade(layer)).collect();
        let strands = rigging.strands();
        for step in steps(design.frames.len()) {
            for change in reports.entry(step).or_default().iter_mut().flat_map(|report| &mut report.changes) {
                change.channel = channels.of(change.mover, change.property);
            }
        }
        let tempos = channels.into_tempos();
        let home = Pose::between(tempos.len(), design.frames.len(), [0, 0], 0.0);
        let strands = Squasher { page: design.size.to_rect(), home }.squash(strands);
        let frames = (0..design.frames.len()).map(|index| whole_frame(&design, index)).collect();
        let warnings = rules.warnings;
        Self { serial: next_serial(), design, strands, frames, tempos, placements, fades, reports, warnings }
    }

    pub fn steps(&self) -> impl Iterator<Item = [usize; 2]> {
        steps(self.frames.len())
    }

    /// What happens in one of [`Self::steps`] to each layer that a designer would know, from the bottom up.
    pub fn reports(&self, step: [usize; 2]) -> impl Iterator<Item = &Report> {
        let all = self.reports.get(&step).into_iter().flatten();
        all.filter(|report| !self.design.layers[report.layer].kind.is_helper())
    }

    /// Every layer at one progress.
    pub fn pose_between(&self, step: [usize; 2], progress: f64) -> Pose {
        Pose::between(self.tempos.len(), self.frames.len(), step, progress)
    }

    pub fn picture(&self, pose: &Pose) -> Node {
        match pose.resting_frame() {
            Some(frame) => Content::Still(Arc::clone(&self.frames[frame]), None).into(),
            None => Node::group(self.strands.iter().filter_map(|strand| strand.node(pose)).collect()),
        }
    }

    /// Every still that any pose can show.
    pub fn stills(&self) -> Vec<&Arc<Still>> {
        let mut found: Vec<&Arc<Still>> = self.frames.iter().collect();
        for strand in &self.strands {
            strand.stills(&mut found);
        }
        found
    }

    fn is_hit(&self, layer: usize, point: Point, pose: &Pose) -> bool {
        if !self.is_drawn(layer) || self.fades[layer].share(pose) <= 0.1 {
            return false;
        }
        let place = self.placements[layer].at(pose);
        if !place.size.to_rect().inflate(1.5, 1.5).contains(place.transform().inverse() * point) {
            return false;
        }
        let weights = pose.of(self.lead_channel(layer));
        let frames = (0..weights.len()).filter(|frame| weights[*frame] > 0.1);
        let mut shown = frames.filter_map(|frame| self.design.item(layer, frame)).peekable();
        // One that arrives or leaves may be in no frame that is on show.
        shown.peek().is_none()
            || shown
                .any(|item| item.is_hit_at(item.place.transform().inverse() * item.place.moved_from(&place) * point))
    }

    /// The layers that show at `point`, from the top down.
    pub fn layers_at(&self, point: Point, pose: &Pose) -> impl Iterator<Item = usize> {
        (0..self.placements.len()).rev().filter(move |layer| self.is_hit(*layer, point, pose))
    }

    /// The layers that a finger can take hold of, from the top down.
    pub fn handles(&self) -> impl Iterator<Item = usize> {
        let moves = |layer: &usize| !(self.placements[*layer].shifts.is_empty() && self.placements[*layer].is_rigid());
        (0..self.placements.len()).rev().filter(|layer| self.is_drawn(*layer)).filter(moves)
    }

    fn is_drawn(&self, layer: usize) -> bool {
        !matches!(self.design.layers[layer].kind, Kind::Group | Kind::Clip | Kind::Shadow)
    }

    /// Where the point of a layer that is at `point` in `pose` lies in each frame.
    pub fn path_of(&self, layer: usize, point: Point, pose: &Pose) -> Vec<Point> {
        let (placement, now) = (&self.placements[layer], self.placements[layer].at(pose));
        (0..self.frames.len()).map(|frame| placement.in_frame(frame).moved_from(&now) * point).collect()
    }

    /// The channel that a finger on this layer goes by.
    pub fn lead_channel(&self, layer: usize) -> usize {
        self.placements.get(layer).map_or(0, |own| own.shifts.last().unwrap_or(&own.size).channel)
    }
}
