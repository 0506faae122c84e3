//! Finding the pose in which a cutout best explains one frame.

use glam::{Vec2, Vec3};

use super::changes::{Ends, difference, place, spread};
use super::cutout::{Cutout, Pose};
use super::outline::Area;
use super::scrim::colour;
use crate::read::clip::Picture;

/// The ways in which a pose may differ from rest.
#[derive(Clone, Copy, Debug)]
pub struct Freedom([bool; 4]);

impl Freedom {
    pub const ALL: Self = Self([true; 4]);

    pub fn has(self, way: usize) -> bool {
        self.0[way]
    }

    pub fn without(mut self, way: usize) -> Self {
        self.0[way] = false;
        self
    }

    fn allow(self, pose: Pose) -> Pose {
        // An opacity is relative to the frame that the thing was cut from, so an overshoot can take it past 0 or 1.
        let limits = [(f32::MIN, f32::MAX), (f32::MIN, f32::MAX), (0.02, 6.0), (-0.4, 1.5)];
        Pose(std::array::from_fn(|way| {
            if self.has(way) { pose.0[way].clamp(limits[way].0, limits[way].1) } else { Pose::REST.0[way] }
        }))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Sighting {
    Seen(Pose),
    /// Off screen, or faded or shrunk to nothing.
    Hidden,
    Lost,
}

impl Sighting {
    pub fn pose(self) -> Option<Pose> {
        if let Self::Seen(pose) = self { Some(pose) } else { None }
    }
}

/// A frame, and the pixels of it that say most about where things are.
pub struct Probe {
    frame: Picture,
    telling: Vec<usize>,
    /// Around what is in neither end's frame.
    novelty: Option<Area>,
    tolerance: f32,
}

struct Sample {
    at: Vec2,
    seen: Vec3,
    background: Vec3,
}

/// Some pixels of a frame, against which poses are tried.
struct Trial<'a> {
    cutout: &'a Cutout<'a>,
    freedom: Freedom,
    samples: Vec<Sample>,
    tolerance: f32,
}

impl Trial<'_> {
    /// From 0 for a perfect match to 1, however wrong, so that a shadow or a pointer does not pull the pose.
    fn miss(&self, sample: &Sample, pose: Pose) -> f32 {
        let bare = sample.seen.distance_squared(sample.background);
        let error = self.cutout.over(sample.at, pose).map_or(bare, |(colour, cover, sure)| {
            let covered =
                sample.seen.distance_squared(sample.background + (colour - sample.background * cover) * pose.opacity());
            // A gap is not free, or a cutout could match anything by stretching one over it.
            sure * covered + (1.0 - sure) * covered.min(bare + 0.6 * self.tolerance * self.tolerance)
        });
        error / (error + 3.0 * self.tolerance * self.tolerance)
    }

    fn cost(&self, pose: Pose) -> f32 {
        self.cost_below(usize::MAX, pose, 2.0).unwrap_or(1.0)
    }

    /// The cost if it is below `bar`. Most poses that are tried show themselves to be worse early on.
    fn cost_below(&self, count: usize, pose: Pose, bar: f32) -> Option<f32> {
        let samples = &self.samples[..count.min(self.samples.len())];
        let total = samples.len().max(1) as f32;
        let add = |sum: f32, sample| Some(sum + self.miss(sample, pose)).filter(|sum| *sum < bar * total);
        Some(samples.iter().try_fold(0.0, add)? / total).filter(|cost| *cost < bar)
    }

    /// A pattern search, with steps that move an edge by `step` pixels and halve down to `finest`.
    fn descend(&self, from: Pose, mut step: f32, finest: f32) -> (f32, Pose) {
        let half = self.cutout.bounds.size() / 2.0;
        let grow = 1.0 / half.max_element();
        // Growing with one edge held is a valley that steps along single ways cannot follow.
        let directions = [
            [1.0, 0.0, 0.0, 0.0],
            [0.0, 1.0, 0.0, 0.0],
            [0.0, 0.0, grow, 0.0],
            [0.0, 0.0, 0.0, 0.04],
            [half.x * grow, 0.0, grow, 0.0],
            [-half.x * grow, 0.0, grow, 0.0],
            [0.0, half.y * grow, grow, 0.0],
            [0.0, -half.y * grow, grow, 0.0],
        ];
        let is_free = |direction: &&[f32; 4]| (0..4).all(|way| direction[way] == 0.0 || self.freedom.has(way));
        let from = self.freedom.allow(from);
        let mut best = (self.cost(from), from);
        for _ in 0..60 {
            let before = best.0;
            for direction in directions.iter().filter(is_free) {
                for signed in [step, -step] {
                    let pose =
                        self.freedom.allow(Pose(std::array::from_fn(|way| best.1.0[way] + direction[way] * signed)));
                    if let Some(cost) = self.cost_below(usize::MAX, pose, best.0 - 1e-5) {
                        best = (cost, pose);
                        break;
                    }
                }
            }
            if best.0 == before {
                step /= 2.0;
            }
            if step < finest {
                break;
            }
        }
        best
    }
}

impl Probe {
    pub fn new(frame: Picture, ends: &Ends) -> Self {
        let stride = if frame.pixels.len() > 100_000 { 3 } else { 1 };
        let (mut novel, mut changed) = (Vec::new(), Vec::new());
        for index in (0..frame.pixels.len())
            .step_by(stride)
            .map(|index| index + index / frame.width % stride)
            .filter(|index| *index < frame.pixels.len())
        {
            let differs = |end: &Picture| difference(frame.pixels[index], end.pixels[index]) > ends.threshold;
            match (differs(&ends.first), differs(&ends.last)) {
                (true, true) => novel.push(index),
                (false, false) => {}
                _ => changed.push(index),
            }
        }
        let novelty = (novel.len() > 8).then(|| Area::around(novel.iter().map(|index| place(*index, frame.width))));
        changed.append(&mut novel);
        // Unchanged pixels near those speak against a pose that covers too much.
        let near = |(count, index): (usize, usize)| {
            let at = place(index, frame.width)
                + (place(count * 7 % 81, 9) - 4.0) * (frame.width.max(frame.height) as f32 / 100.0);
            (at.y as usize).min(frame.height - 1) * frame.width + (at.x as usize).min(frame.width - 1)
        };
        let telling =
            spread(changed, 800).into_iter().enumerate().map(|pair| if pair.0 % 4 == 3 { near(pair) } else { pair.1 });
        // Scans try only the first of them, which must come from all over.
        let telling: Vec<usize> = telling.collect();
        let telling = (0..telling.len()).map(|count| telling[count * 809 % telling.len()]).collect();
        Self { frame, telling, novelty, tolerance: ends.tolerance }
    }

    fn trial<'a>(&self, cutout: &'a Cutout, freedom: Freedom, indices: impl Iterator<Item = usize>) -> Trial<'a> {
        let veiled = cutout.scrim.as_ref().map_or(0.0, |scrim| scrim.share_in(&self.frame));
        let sample = |index: usize| Sample {
            at: place(index, self.frame.width),
            seen: colour(self.frame.pixels[index]),
            background: cutout.background(index, veiled),
        };
        Trial { cutout, freedom, samples: indices.map(sample).collect(), tolerance: self.tolerance }
    }

    fn size(&self) -> Vec2 {
        Vec2::new(self.frame.width as f32, self.frame.height as f32)
    }

    /// The best pose along each line that a move is likely to take.
    fn seeds(&self, trial: &Trial) -> Vec<Pose> {
        const QUICK: usize = 120;
        let (bounds, size, freedom) = (trial.cutout.bounds, self.size(), trial.freedom);
        let best_of = |count: usize, pose_at: &dyn Fn(f32) -> Pose| {
            let poses = (0..=count).map(|step| freedom.allow(pose_at(step as f32 / count as f32)));
            let better = |best: (f32, Option<Pose>), pose| {
                trial.cost_below(QUICK, pose, best.0).map_or(best, |cost| (cost, Some(pose)))
            };
            poses.fold((2.0, None), better).1
        };
        let mut seeds = Vec::new();
        let opacities: &[f32] = if freedom.has(Pose::OPACITY) { &[1.0, 0.5] } else { &[1.0] };
        for opacity in opacities {
            let faded = Pose::REST.with(Pose::OPACITY, *opacity);
            for way in [Pose::X, Pose::Y].into_iter().filter(|way| freedom.has(*way)) {
                let (least, most) = (-bounds.max[way] - 2.0, size[way] - bounds.min[way] + 2.0);
                seeds.extend(best_of(((most - least) / 3.0) as usize, &|share| {
                    faded.with(way, least + (most - least) * share)
                }));
            }
            if freedom.has(Pose::SCALE) {
                seeds.extend(best_of(50, &|share| faded.with(Pose::SCALE, 1.5 * share)));
            }
        }
        seeds.extend(best_of(10, &|share| Pose::REST.with(Pose::OPACITY, share)));
        seeds.extend(
            trial.cutout.elsewhere.and_then(|shift| best_of(80, &|share| Pose::shifted(shift * (2.0 * share - 0.6)))),
        );
        if let Some(novelty) = self.novelty {
            let shift = novelty.centre() - bounds.centre();
            seeds.extend(best_of(60, &|share| Pose::shifted(shift * 1.5 * share)));
            seeds.push(Pose::shifted(shift).with(Pose::SCALE, (novelty.size() / bounds.size()).max_element()));
        }
        seeds
    }

    /// `hints` are preferred to an equal match elsewhere, as the next row of a list would be.
    fn roughly(&self, cutout: &Cutout, freedom: Freedom, hints: &[Pose]) -> (f32, Pose) {
        let trial = self.trial(cutout, freedom, self.telling.iter().copied());
        let mut seeds: Vec<_> =
            self.seeds(&trial).into_iter().map(|pose| (trial.cost(freedom.allow(pose)), pose)).collect();
        seeds.sort_by(|a, b| a.0.total_cmp(&b.0));
        let hinted = hints.iter().map(|pose| trial.descend(*pose, 2.0, 0.9));
        let found = seeds.iter().take(3).map(|(_, pose)| trial.descend(*pose, 4.0, 0.9));
        let handicap = if hints.is_empty() { 0.0 } else { 0.01 };
        let all = hinted.chain(found.map(|(cost, pose)| (cost + handicap, pose)));
        all.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((1.0, Pose::REST))
    }

    /// The pixels on which points of the thing fall.
    fn indices_of(&self, points: &[Vec2], cutout: &Cutout, pose: Pose) -> impl Iterator<Item = usize> {
        let placed = points.iter().map(move |point| cutout.placed(*point, pose).round());
        let inside = placed.filter(|at| at.cmpge(Vec2::ZERO).all() && at.cmplt(self.size()).all());
        inside.map(|at| at.y as usize * self.frame.width + at.x as usize)
    }

    /// By least squares over its whole body, since a codec lets the edges of a fade lag.
    fn with_mean_opacity(&self, cutout: &Cutout, pose: Pose) -> Pose {
        let trial = self.trial(cutout, Freedom::ALL, self.indices_of(&cutout.body, cutout, pose));
        let terms = trial.samples.iter().filter(|sample| trial.miss(sample, pose) < 0.6).filter_map(|sample| {
            let (colour, cover, sure) = cutout.over(sample.at, pose)?;
            let contrast = colour - sample.background * cover;
            Some(sure * Vec2::new(contrast.dot(sample.seen - sample.background), contrast.length_squared()))
        });
        let sums: Vec2 = terms.sum();
        if sums.y > 0.0 { pose.with(Pose::OPACITY, sums.x / sums.y) } else { pose }
    }

    /// To a small part of a pixel, by the thing's own edges.
    fn exactly<'a>(&self, cutout: &'a Cutout, freedom: Freedom, rough: Pose) -> (Trial<'a>, Pose) {
        let trial_at = |pose: Pose| {
            let indices = self.indices_of(&cutout.features, cutout, pose);
            self.trial(cutout, freedom, indices.chain(self.telling.iter().copied().take(200)))
        };
        let closer = trial_at(rough).descend(rough, 2.0, 0.4).1;
        let trial = trial_at(closer);
        let pose = trial.descend(closer, 0.25, 0.02).1;
        (trial, pose)
    }

    pub fn is_of(&self, frame: &Picture) -> bool {
        self.frame == *frame
    }

    /// Comparable between cutouts.
    pub fn cost(&self, cutout: &Cutout, freedom: Freedom) -> f32 {
        let rough = self.roughly(cutout, freedom, &[]).1;
        self.trial(cutout, freedom, self.telling.iter().copied()).descend(rough, 0.5, 0.2).0
    }

    /// Comparable between freedoms. The first is sensitive to a pixel's error, and the second to a thing that is missed.
    pub fn close_costs(&self, cutout: &Cutout, freedom: Freedom) -> Vec2 {
        let (trial, pose) = self.exactly(cutout, freedom, self.roughly(cutout, freedom, &[]).1);
        let overall = self.trial(cutout, freedom, self.telling.iter().copied()).cost(pose);
        Vec2::new(trial.cost(pose).max(overall / 2.0), overall)
    }

    /// `recent` are its last two poses.
    pub fn sight(&self, cutout: &Cutout, freedom: Freedom, recent: [Pose; 2]) -> Sighting {
        /// A thinner sliver has no detail to go by.
        const LEAST_PIXELS: f32 = 3.0;
        const MOST_MISSES: f32 = 0.45;
        let onward = Pose(std::array::from_fn(|way| 2.0 * recent[1].0[way] - recent[0].0[way]));
        let (trial, pose) = self.exactly(cutout, freedom, self.roughly(cutout, freedom, &[recent[1], onward]).1);
        let [min, max] = [cutout.bounds.min, cutout.bounds.max]
            .map(|corner| cutout.placed(corner, pose).clamp(cutout.screen.min, cutout.screen.max + 1.0));
        let covered = trial.samples.iter().filter(|sample| cutout.over(sample.at, pose).is_some());
        let (misses, absent, count) = covered.fold((0.0, 0.0, 0.0), |(misses, absent, count), sample| {
            (misses + trial.miss(sample, pose), absent + trial.miss(sample, pose.with(Pose::OPACITY, 0.0)), count + 1.0)
        });
        // A solid thing must explain clearly more than its absence does. A faint one cannot.
        let margin = if freedom.has(Pose::OPACITY) { 1.0 } else { 0.85 };
        if (max - min).min_element() < LEAST_PIXELS.min(cutout.bounds.size().min_element())
            || (absent <= misses * 1.1 && absent <= 0.1 * count)
        {
            Sighting::Hidden
        } else if misses > MOST_MISSES * count || misses > margin * absent {
            Sighting::Lost
        } else {
            Sighting::Seen(if freedom.has(Pose::OPACITY) { self.with_mean_opacity(cutout, pose) } else { pose })
        }
    }
}
