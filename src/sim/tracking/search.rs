//! Finding the pose in which a template best explains one frame.

use glam::{Vec2, Vec3};

use super::changes::EndFrames;
use super::outline::Area;
use super::pixels::{colour, difference, position, subsample};
use super::template::{Overlay, Pose, Template};
use crate::read::clip::Picture;

/// The scales that are tried. At 0 a pose could not be undone.
const SCALE_LIMITS: (f32, f32) = (0.02, 6.0);
/// An opacity is relative to the frame that the thing was cut from, so an overshoot can take it past 0 or 1.
const OPACITY_LIMITS: (f32, f32) = (-0.4, 1.5);
/// What a gap in the template costs, in squared tolerances. If it were free, one stretched wide would match anything.
const GAP_COST: f32 = 0.6;
/// Costs are from 0 to 1, so every one is below this.
const NO_LIMIT: f32 = 2.0;

/// A step of one pixel changes opacity by this much, which moves the cost about as far.
const OPACITY_PER_PIXEL: f32 = 0.04;
/// A descent ends after this many rounds, and a step must gain more than rounding error, so that it cannot creep on.
const MAX_ROUNDS: usize = 60;
const MIN_GAIN: f32 = 1e-5;
/// The first and the least step of each descent, in pixels. Each starts at about the error of the pose that it is given.
const FROM_SCAN: [f32; 2] = [4.0, 0.9];
const FROM_HINT: [f32; 2] = [2.0, 0.9];
const FOR_COMPARING: [f32; 2] = [0.5, 0.2];
const TO_HALF_PIXEL: [f32; 2] = [2.0, 0.4];
const TO_SUBPIXEL: [f32; 2] = [0.25, 0.02];
/// How many of the scans' poses are descended from.
const DESCENTS: usize = 3;
/// A pose far from the recent ones must be better by this much, or the next row of a list would do as well.
const JUMP_PENALTY: f32 = 0.01;

/// A frame of more pixels than this has only every third compared with the ends.
const LARGE_FRAME_PIXELS: usize = 100_000;
const LARGE_FRAME_STRIDE: usize = 3;
/// Up to this many pixels that are in neither end's frame are noise.
const MAX_STRAY_PIXELS: usize = 8;
/// How many informative pixels are kept, how many of them a scan tries, and how many a fine search adds to the
/// template's own. They bound the time of a search.
const INFORMATIVE_SAMPLES: usize = 800;
const SCAN_SAMPLES: usize = 120;
const FINE_SAMPLES: usize = 200;
/// Unchanged pixels speak against a pose that covers too much, so one sample in this many is moved aside, by steps of
/// this fraction of the frame.
const NEIGHBOUR_ONE_IN: usize = 4;
const NEIGHBOUR_STEP_DIVISOR: f32 = 100.0;

/// A scan along x or y takes steps of this many pixels, which a descent can make up.
const SCAN_STEP_PIXELS: f32 = 3.0;
/// It runs this many pixels beyond where the thing leaves the frame.
const SCAN_MARGIN_PIXELS: f32 = 2.0;
/// A scan of scale, or towards what is new, runs to this multiple, for overshoot.
const SCAN_OVERSHOOT: f32 = 1.5;
/// A scan between the two ends' places runs from this share of the way, for twice the way: beyond both.
const SCAN_START_SHARE: f32 = -0.6;
/// How many steps the other scans take.
const SCALE_STEPS: usize = 50;
const OPACITY_STEPS: usize = 10;
const BETWEEN_ENDS_STEPS: usize = 80;
const TOWARDS_NEW_STEPS: usize = 60;

/// A pixel that misses by more shows something else, such as a pointer, and has no say in the opacity.
const MAX_OPACITY_MISS: f32 = 0.6;
/// A thinner sliver has no detail to go by.
const MIN_VISIBLE_PIXELS: f32 = 3.0;
/// It is hidden if the bare background misses under this share of its pixels, and by no more than this many times
/// what the thing does.
const MAX_BACKGROUND_MISSES: f32 = 0.1;
const BACKGROUND_TIE: f32 = 1.1;
/// It is lost if its pixels miss by more than this on average.
const MAX_MISSES: f32 = 0.45;
/// With opacity held, the thing must miss under this share of what the bare background does. With opacity free it may
/// be too faint for that, and need only match.
const OPAQUE_MARGIN: f32 = 0.85;

/// The axes along which a pose may differ from rest.
#[derive(Clone, Copy, Debug)]
pub struct FreeAxes([bool; 4]);

impl FreeAxes {
    pub const ALL: Self = Self([true; 4]);

    pub fn has(self, axis: usize) -> bool {
        self.0[axis]
    }

    pub fn without(mut self, axis: usize) -> Self {
        self.0[axis] = false;
        self
    }

    fn constrain(self, pose: Pose) -> Pose {
        let limits = [(f32::MIN, f32::MAX), (f32::MIN, f32::MAX), SCALE_LIMITS, OPACITY_LIMITS];
        Pose(std::array::from_fn(|axis| {
            if self.has(axis) { pose.0[axis].clamp(limits[axis].0, limits[axis].1) } else { Pose::REST.0[axis] }
        }))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Detection {
    Found(Pose),
    /// Off screen, or faded or shrunk to nothing.
    Hidden,
    /// Something is there, and the template does not explain it.
    Lost,
}

impl Detection {
    pub fn pose(self) -> Option<Pose> {
        if let Self::Found(pose) = self { Some(pose) } else { None }
    }
}

/// A frame, and the pixels of it that say most about where things are.
pub struct Frame {
    picture: Picture,
    informative: Vec<usize>,
    /// Around what is in neither end's frame.
    new_area: Option<Area>,
    tolerance: f32,
}

#[derive(Clone, Copy)]
pub struct Costs {
    /// On the thing's own edges and details. It shows an error of a pixel.
    pub edges: f32,
    /// On all that has changed in the frame. It shows a thing that is missed altogether.
    pub overall: f32,
}

struct Sample {
    at: Vec2,
    seen: Vec3,
    background: Vec3,
}

/// Some pixels of a frame, against which poses are tried.
struct Objective<'a> {
    template: &'a Template<'a>,
    axes: FreeAxes,
    samples: Vec<Sample>,
    tolerance: f32,
}

impl Objective<'_> {
    /// From 0 for a perfect match to 1, however wrong, so that a shadow or a pointer does not pull the pose.
    fn miss(&self, sample: &Sample, pose: Pose) -> f32 {
        let background_error = sample.seen.distance_squared(sample.background);
        let error = self.template.over(sample.at, pose).map_or(background_error, |overlay| {
            let Overlay { premultiplied, alpha, sure_share: sure } = overlay;
            let covered = sample
                .seen
                .distance_squared(sample.background + (premultiplied - sample.background * alpha) * pose.opacity());
            sure * covered + (1.0 - sure) * covered.min(background_error + GAP_COST * self.tolerance * self.tolerance)
        });
        error / (error + 3.0 * self.tolerance * self.tolerance)
    }

    fn cost(&self, pose: Pose) -> f32 {
        self.cost_below(usize::MAX, pose, NO_LIMIT).unwrap_or(1.0)
    }

    /// The mean miss of the first `count` samples, if it is below `limit`. Most poses that are tried show themselves to be worse early on.
    fn cost_below(&self, count: usize, pose: Pose, limit: f32) -> Option<f32> {
        let samples = &self.samples[..count.min(self.samples.len())];
        let total = samples.len().max(1) as f32;
        let add = |sum: f32, sample| Some(sum + self.miss(sample, pose)).filter(|sum| *sum < limit * total);
        Some(samples.iter().try_fold(0.0, add)? / total).filter(|cost| *cost < limit)
    }

    /// A pattern search, with steps that move an edge by `step` pixels and halve down to `finest`.
    fn descend(&self, from: Pose, [mut step, finest]: [f32; 2]) -> (f32, Pose) {
        let half = self.template.bounds.size() / 2.0;
        let grow = 1.0 / half.max_element();
        // Growing with one edge held is a valley that steps along single axes cannot follow.
        let directions = [
            [1.0, 0.0, 0.0, 0.0],
            [0.0, 1.0, 0.0, 0.0],
            [0.0, 0.0, grow, 0.0],
            [0.0, 0.0, 0.0, OPACITY_PER_PIXEL],
            [half.x * grow, 0.0, grow, 0.0],
            [-half.x * grow, 0.0, grow, 0.0],
            [0.0, half.y * grow, grow, 0.0],
            [0.0, -half.y * grow, grow, 0.0],
        ];
        let is_free = |direction: &&[f32; 4]| (0..4).all(|axis| direction[axis] == 0.0 || self.axes.has(axis));
        let from = self.axes.constrain(from);
        let mut best = (self.cost(from), from);
        for _ in 0..MAX_ROUNDS {
            let before = best.0;
            for direction in directions.iter().filter(is_free) {
                for signed in [step, -step] {
                    let pose = self
                        .axes
                        .constrain(Pose(std::array::from_fn(|axis| best.1.0[axis] + direction[axis] * signed)));
                    if let Some(cost) = self.cost_below(usize::MAX, pose, best.0 - MIN_GAIN) {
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

impl Frame {
    pub fn new(frame: Picture, ends: &EndFrames) -> Self {
        let stride = if frame.pixels.len() > LARGE_FRAME_PIXELS { LARGE_FRAME_STRIDE } else { 1 };
        let (mut new, mut changed) = (Vec::new(), Vec::new());
        for index in (0..frame.pixels.len())
            .step_by(stride)
            .map(|index| index + index / frame.width % stride)
            .filter(|index| *index < frame.pixels.len())
        {
            let differs = |end: &Picture| difference(frame.pixels[index], end.pixels[index]) > ends.threshold;
            match (differs(&ends.first), differs(&ends.last)) {
                (true, true) => new.push(index),
                (false, false) => {}
                _ => changed.push(index),
            }
        }
        let new_area =
            (new.len() > MAX_STRAY_PIXELS).then(|| Area::around(new.iter().map(|index| position(*index, frame.width))));
        changed.append(&mut new);
        // To a cell of a 9 by 9 grid around it, taken in a scattered order.
        let near = |(count, index): (usize, usize)| {
            let at = position(index, frame.width)
                + (position(count * 7 % 81, 9) - 4.0) * (frame.width.max(frame.height) as f32 / NEIGHBOUR_STEP_DIVISOR);
            (at.y as usize).min(frame.height - 1) * frame.width + (at.x as usize).min(frame.width - 1)
        };
        let informative = subsample(changed, INFORMATIVE_SAMPLES)
            .into_iter()
            .enumerate()
            .map(|pair| if (pair.0 + 1) % NEIGHBOUR_ONE_IN == 0 { near(pair) } else { pair.1 });
        // Scans try only the first of them, so they are shuffled, by a prime stride that is larger than their count.
        let informative: Vec<usize> = informative.collect();
        let informative = (0..informative.len()).map(|count| informative[count * 809 % informative.len()]).collect();
        Self { picture: frame, informative, new_area, tolerance: ends.tolerance }
    }

    fn objective<'a>(
        &self,
        template: &'a Template,
        axes: FreeAxes,
        indices: impl Iterator<Item = usize>,
    ) -> Objective<'a> {
        let dimmed = template.scrim.as_ref().map_or(0.0, |scrim| scrim.share_in(&self.picture));
        let sample = |index: usize| Sample {
            at: position(index, self.picture.width),
            seen: colour(self.picture.pixels[index]),
            background: template.background(index, dimmed),
        };
        Objective { template, axes, samples: indices.map(sample).collect(), tolerance: self.tolerance }
    }

    fn size(&self) -> Vec2 {
        Vec2::new(self.picture.width as f32, self.picture.height as f32)
    }

    /// The best pose along each line that a move is likely to take.
    fn starting_poses(&self, objective: &Objective) -> Vec<Pose> {
        let (bounds, size, axes) = (objective.template.bounds, self.size(), objective.axes);
        let best_of = |count: usize, pose_at: &dyn Fn(f32) -> Pose| {
            let poses = (0..=count).map(|step| axes.constrain(pose_at(step as f32 / count as f32)));
            let better = |best: (f32, Option<Pose>), pose| {
                objective.cost_below(SCAN_SAMPLES, pose, best.0).map_or(best, |cost| (cost, Some(pose)))
            };
            poses.fold((NO_LIMIT, None), better).1
        };
        let mut starting_poses = Vec::new();
        let opacities: &[f32] = if axes.has(Pose::OPACITY) { &[1.0, 0.5] } else { &[1.0] };
        for opacity in opacities {
            let faded = Pose::REST.with(Pose::OPACITY, *opacity);
            for axis in [Pose::X, Pose::Y].into_iter().filter(|axis| axes.has(*axis)) {
                let (least, most) =
                    (-bounds.max[axis] - SCAN_MARGIN_PIXELS, size[axis] - bounds.min[axis] + SCAN_MARGIN_PIXELS);
                starting_poses.extend(best_of(((most - least) / SCAN_STEP_PIXELS) as usize, &|share| {
                    faded.with(axis, least + (most - least) * share)
                }));
            }
            if axes.has(Pose::SCALE) {
                starting_poses.extend(best_of(SCALE_STEPS, &|share| faded.with(Pose::SCALE, SCAN_OVERSHOOT * share)));
            }
        }
        starting_poses.extend(best_of(OPACITY_STEPS, &|share| Pose::REST.with(Pose::OPACITY, share)));
        starting_poses.extend(objective.template.other_end_shift.and_then(|shift| {
            best_of(BETWEEN_ENDS_STEPS, &|share| Pose::shifted(shift * (2.0 * share + SCAN_START_SHARE)))
        }));
        if let Some(new_area) = self.new_area {
            let shift = new_area.centre() - bounds.centre();
            starting_poses.extend(best_of(TOWARDS_NEW_STEPS, &|share| Pose::shifted(shift * SCAN_OVERSHOOT * share)));
            starting_poses
                .push(Pose::shifted(shift).with(Pose::SCALE, (new_area.size() / bounds.size()).max_element()));
        }
        starting_poses
    }

    /// The best pose to about a pixel, and its cost. `hints` are preferred to an equal match elsewhere.
    fn coarse_pose(&self, template: &Template, axes: FreeAxes, hints: &[Pose]) -> (f32, Pose) {
        let objective = self.objective(template, axes, self.informative.iter().copied());
        let mut starting_poses: Vec<_> = self
            .starting_poses(&objective)
            .into_iter()
            .map(|pose| (objective.cost(axes.constrain(pose)), pose))
            .collect();
        starting_poses.sort_by(|a, b| a.0.total_cmp(&b.0));
        let hinted = hints.iter().map(|pose| objective.descend(*pose, FROM_HINT));
        let found = starting_poses.iter().take(DESCENTS).map(|(_, pose)| objective.descend(*pose, FROM_SCAN));
        let penalty = if hints.is_empty() { 0.0 } else { JUMP_PENALTY };
        let all = hinted.chain(found.map(|(cost, pose)| (cost + penalty, pose)));
        all.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((1.0, Pose::REST))
    }

    /// The pixels on which points of the thing fall.
    fn indices_of(&self, points: &[Vec2], template: &Template, pose: Pose) -> impl Iterator<Item = usize> {
        let placed = points.iter().map(move |point| template.placed(*point, pose).round());
        let inside = placed.filter(|at| at.cmpge(Vec2::ZERO).all() && at.cmplt(self.size()).all());
        inside.map(|at| at.y as usize * self.picture.width + at.x as usize)
    }

    /// By least squares over its whole body, since a codec lets the edges of a fade lag.
    fn with_mean_opacity(&self, template: &Template, pose: Pose) -> Pose {
        let objective = self.objective(template, FreeAxes::ALL, self.indices_of(&template.body, template, pose));
        let terms =
            objective.samples.iter().filter(|sample| objective.miss(sample, pose) < MAX_OPACITY_MISS).filter_map(
                |sample| {
                    let Overlay { premultiplied, alpha, sure_share: sure } = template.over(sample.at, pose)?;
                    let contrast = premultiplied - sample.background * alpha;
                    Some(sure * Vec2::new(contrast.dot(sample.seen - sample.background), contrast.length_squared()))
                },
            );
        let sums: Vec2 = terms.sum();
        if sums.y > 0.0 { pose.with(Pose::OPACITY, sums.x / sums.y) } else { pose }
    }

    /// To a small part of a pixel, by the thing's own edges.
    fn fine_pose<'a>(&self, template: &'a Template, axes: FreeAxes, rough: Pose) -> (Objective<'a>, Pose) {
        let objective_at = |pose: Pose| {
            let indices = self.indices_of(&template.features, template, pose);
            self.objective(template, axes, indices.chain(self.informative.iter().copied().take(FINE_SAMPLES)))
        };
        let closer = objective_at(rough).descend(rough, TO_HALF_PIXEL).1;
        let objective = objective_at(closer);
        let pose = objective.descend(closer, TO_SUBPIXEL).1;
        (objective, pose)
    }

    pub fn shows(&self, frame: &Picture) -> bool {
        self.picture == *frame
    }

    /// Comparable between templates.
    pub fn cost(&self, template: &Template, axes: FreeAxes) -> f32 {
        let rough = self.coarse_pose(template, axes, &[]).1;
        self.objective(template, axes, self.informative.iter().copied()).descend(rough, FOR_COMPARING).0
    }

    /// Comparable between choices of axes.
    pub fn fine_costs(&self, template: &Template, axes: FreeAxes) -> Costs {
        let (objective, pose) = self.fine_pose(template, axes, self.coarse_pose(template, axes, &[]).1);
        let overall = self.objective(template, axes, self.informative.iter().copied()).cost(pose);
        // A pose that has left the frame has no edges to be wrong, and must not look perfect for it.
        Costs { edges: objective.cost(pose).max(overall / 2.0), overall }
    }

    /// `recent` are its last two poses.
    pub fn detect(&self, template: &Template, axes: FreeAxes, recent: [Pose; 2]) -> Detection {
        let onward = Pose(std::array::from_fn(|axis| 2.0 * recent[1].0[axis] - recent[0].0[axis]));
        let (objective, pose) =
            self.fine_pose(template, axes, self.coarse_pose(template, axes, &[recent[1], onward]).1);
        let [min, max] = [template.bounds.min, template.bounds.max]
            .map(|corner| template.placed(corner, pose).clamp(template.screen.min, template.screen.max + 1.0));
        let (mut misses, mut background_misses, mut count) = (0.0, 0.0, 0.0);
        for sample in objective.samples.iter().filter(|sample| template.over(sample.at, pose).is_some()) {
            misses += objective.miss(sample, pose);
            background_misses += objective.miss(sample, pose.with(Pose::OPACITY, 0.0));
            count += 1.0;
        }
        let margin = if axes.has(Pose::OPACITY) { 1.0 } else { OPAQUE_MARGIN };
        if (max - min).min_element() < MIN_VISIBLE_PIXELS.min(template.bounds.size().min_element())
            || (background_misses <= misses * BACKGROUND_TIE && background_misses <= MAX_BACKGROUND_MISSES * count)
        {
            Detection::Hidden
        } else if misses > MAX_MISSES * count || misses > margin * background_misses {
            Detection::Lost
        } else {
            Detection::Found(if axes.has(Pose::OPACITY) { self.with_mean_opacity(template, pose) } else { pose })
        }
    }
}
