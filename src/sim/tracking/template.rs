//! A guess at the moving thing: its pixels, cut from one end of the move, and the background without it.

use glam::{Vec2, Vec3, Vec4, Vec4Swizzles};

use super::changes::{Change, EndFrames};
use super::outline::{Area, Hull};
use super::pixels::{colour, difference, position, subsample};
use super::scrim::Scrim;
use crate::read::clip::Picture;

/// How many points stand for each part of a template. They bound the time of a search, whatever the thing's size.
const SHIFT_SAMPLES: usize = 250;
const RIM_SAMPLES: usize = 500;
const DETAIL_SAMPLES: usize = 700;
const FILL_SAMPLES: usize = 300;
const BODY_SAMPLES: usize = 2000;
/// A shift is first sought on a grid of this many steps each way, and then around the best in ever smaller steps.
const SHIFT_GRID_STEPS: i32 = 12;
const SHIFT_REFINEMENTS: [f32; 5] = [8.0, 4.0, 2.0, 1.0, 1.0];
/// A plain thing matches itself at any shift from the true one up, so a shift of its whole size costs this much more.
const SHIFT_LENGTH_COST: f32 = 0.1;
/// A shift that leaves more than this share of the change unexplained is no shift.
const MAX_SHIFT_COST: f32 = 0.45;
/// The penalties are small enough to settle only ties. On a plain background, both places of a thing that slid pass
/// for one thing just as well.
const BOTH_PLACES_PENALTY: f32 = 0.002;
/// The frame that holds the thing is the one with an edge around it.
const BLUNT_EDGE_PENALTY: f32 = 0.006;
/// Things are more often filmed coming in than going out.
const FROM_FIRST_PENALTY: f32 = 0.001;
/// A thinner change is a line of noise along an edge.
const MIN_SIDE_PIXELS: f32 = 2.0;
/// Below this scale a thing is about to vanish, and losing it is no failure.
const VANISHING_SCALE: f32 = 0.2;

/// Its four axes: how far the thing has moved across and down, its scale about its centre, and its opacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose(pub [f32; 4]);

impl Pose {
    pub const X: usize = 0;
    pub const Y: usize = 1;
    pub const SCALE: usize = 2;
    pub const OPACITY: usize = 3;
    pub const REST: Self = Self([0.0, 0.0, 1.0, 1.0]);

    pub fn shift(self) -> Vec2 {
        Vec2::new(self.0[Self::X], self.0[Self::Y])
    }

    pub fn scale(self) -> f32 {
        self.0[Self::SCALE]
    }

    pub fn opacity(self) -> f32 {
        self.0[Self::OPACITY]
    }

    pub fn with(mut self, axis: usize, value: f32) -> Self {
        self.0[axis] = value;
        self
    }

    pub fn shifted(shift: Vec2) -> Self {
        Self([shift.x, shift.y, 1.0, 1.0])
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Cover {
    Outside,
    /// It looks as the background does there, so it may be a gap in the thing.
    Unsure,
    Sure,
}

/// Where to cut a template from. Its fields mean what those of [`Template`] do.
struct Outline {
    is_from_last: bool,
    hull: Hull,
    other_end_shift: Option<Vec2>,
    penalty: f32,
}

/// What a template lays over one point of a frame.
pub struct Overlay {
    /// Its colour times `alpha`.
    pub premultiplied: Vec3,
    pub alpha: f32,
    /// How much of that is sure to be the thing, and no gap in it.
    pub sure_share: f32,
}

pub struct Template<'a> {
    /// Whether it is cut from the last frame of the move, and not the first.
    pub is_from_last: bool,
    pub bounds: Area,
    pub scrim: Option<Scrim>,
    /// Added to its cost, for a guess that is less likely on its face.
    pub penalty: f32,
    /// Where it is at the other end of the move, if that is known.
    pub other_end_shift: Option<Vec2>,
    /// Points on its edges and details, then some from all over it.
    pub features: Vec<Vec2>,
    /// Points from all over it.
    pub body: Vec<Vec2>,
    /// The frame that it is cut from, and the one at the other end, which shows what it hides.
    source: &'a Picture,
    other: &'a Picture,
    cover: Vec<Cover>,
    /// It goes on past a side of the screen that it touches, as a sheet does, unless it touches the opposite one too.
    reach: Area,
    /// It is clipped to this.
    pub screen: Area,
}

/// How far a thing has slid whose two places together fill `hull`.
fn find_shift(source: &Picture, other: &Picture, hull: &Hull, changed: &[Vec2], threshold: u8) -> Option<Vec2> {
    let (points, size) = (subsample(changed.to_vec(), SHIFT_SAMPLES), hull.bounds().size().max(Vec2::ONE));
    let pixel = |picture: &Picture, at: Vec2| {
        picture.pixels[(at.y + 0.5) as usize * picture.width + ((at.x + 0.5) as usize).min(picture.width - 1)]
    };
    let cost = |shift: Vec2| {
        let miss = |here: &Picture, there: &Picture, at: Vec2, to: Vec2| {
            if !hull.contains(to) {
                return 1.0;
            }
            let error = (f32::from(difference(pixel(here, at), pixel(there, to))) / f32::from(threshold)).powi(2);
            error / (error + 1.0)
        };
        let misses =
            points.iter().map(|at| miss(source, other, *at, at - shift).min(miss(other, source, *at, at + shift)));
        misses.sum::<f32>() / points.len() as f32 + SHIFT_LENGTH_COST * (shift / size).length()
    };
    let along = |axis: Vec2| {
        let reach = size.dot(axis) as i32;
        (-reach..=reach).map(move |step| axis * step as f32)
    };
    let steps = || -SHIFT_GRID_STEPS..=SHIFT_GRID_STEPS;
    let on_grid = |x: i32, y: i32| (size * Vec2::new(x as f32, y as f32) / (SHIFT_GRID_STEPS + 1) as f32).round();
    let grid = steps().flat_map(|x| steps().map(move |y| on_grid(x, y)));
    let best = |shifts: &mut dyn Iterator<Item = Vec2>| {
        shifts.map(|shift| (cost(shift), shift)).min_by(|a, b| a.0.total_cmp(&b.0))
    };
    let mut found = best(&mut along(Vec2::X).chain(along(Vec2::Y)).chain(grid))?;
    for step in SHIFT_REFINEMENTS {
        let from = found.1;
        found = best(&mut (0..9).map(|index| from + (position(index, 3) - 1.0) * step))?;
    }
    (found.0 < MAX_SHIFT_COST && found.1 != Vec2::ZERO).then_some(found.1)
}

impl<'a> Template<'a> {
    pub fn guesses(ends: &'a EndFrames, area: Option<Area>) -> impl Iterator<Item = Self> {
        ends.changes().into_iter().flat_map(move |change| {
            let mut outlines = Vec::new();
            for group in change.groups(ends.first.width, area) {
                let hull = Hull::around(group.iter().copied(), ends.first.height);
                let mut penalty = 0.0;
                // If it slid, the hull holds both its places, and each is where the hull overlaps itself shifted.
                if let Some(shift) = find_shift(&ends.last, &ends.first, &hull, &group, ends.threshold) {
                    for (is_from_last, shift) in [(true, shift), (false, -shift)] {
                        outlines.push(Outline {
                            is_from_last,
                            hull: hull.overlap(shift),
                            other_end_shift: Some(-shift),
                            penalty,
                        });
                    }
                    penalty = BOTH_PLACES_PENALTY;
                }
                for is_from_last in [true, false] {
                    outlines.push(Outline { is_from_last, hull: hull.clone(), other_end_shift: None, penalty });
                }
            }
            outlines.into_iter().filter_map(move |outline| Self::new(ends, &change, outline))
        })
    }

    fn new(ends: &'a EndFrames, change: &Change, outline: Outline) -> Option<Self> {
        let Outline { is_from_last, hull, other_end_shift, penalty } = outline;
        let (source, other) = if is_from_last { (&ends.last, &ends.first) } else { (&ends.first, &ends.last) };
        let (bounds, width) =
            (Some(hull.bounds()).filter(|bounds| bounds.size().min_element() >= MIN_SIDE_PIXELS)?, source.width);
        let cover_of = |(index, is_changed): (usize, &bool)| match (hull.contains(position(index, width)), is_changed) {
            (false, _) => Cover::Outside,
            (true, false) => Cover::Unsure,
            (true, true) => Cover::Sure,
        };
        let cover: Vec<Cover> = change.is_changed.iter().enumerate().map(cover_of).collect();
        let inside: Vec<usize> = (0..cover.len()).filter(|index| cover[*index] != Cover::Outside).collect();
        let last = Vec2::new(width as f32, source.height as f32) - 1.0;
        let around = |index: usize| {
            [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y]
                .map(|step| (position(index, width) + step).clamp(Vec2::ZERO, last))
                .map(|at| at.y as usize * width + at.x as usize)
        };
        let slope = |picture: &Picture, index: usize| {
            let [right, down, left, up] = around(index).map(|index| picture.pixels[index]);
            difference(right, left).max(difference(down, up))
        };
        let rim: Vec<usize> = inside
            .iter()
            .copied()
            .filter(|index| around(*index).iter().any(|next| cover[*next] == Cover::Outside))
            .collect();
        let details = inside.iter().copied().filter(|index| slope(source, *index) > ends.threshold).collect();
        // An edge is placed by the pixels on both sides of it, so the points are scattered 5 by 5 around the rim.
        let beside_rim = subsample(rim.clone(), RIM_SAMPLES)
            .into_iter()
            .enumerate()
            .map(|(count, index)| position(index, width) + position(count % 25, 5) - 2.0);
        let body = subsample(inside.clone(), BODY_SAMPLES).into_iter().map(|index| position(index, width)).collect();
        let features = [subsample(details, DETAIL_SAMPLES), subsample(inside, FILL_SAMPLES)]
            .concat()
            .into_iter()
            .map(|index| position(index, width));
        let sharpness = |picture| rim.iter().map(|index| f32::from(slope(picture, *index))).sum::<f32>() + 1.0;
        let screen = change.scrim.as_ref().map_or(Area::of(source), |scrim| scrim.screen);
        let (touches_min, touches_max) = (bounds.min.cmple(screen.min + 1.0), bounds.max.cmpge(screen.max - 1.0));
        Some(Self {
            penalty: BLUNT_EDGE_PENALTY * sharpness(other) / (sharpness(source) + sharpness(other))
                + if is_from_last { 0.0 } else { FROM_FIRST_PENALTY }
                + penalty,
            features: beside_rim.chain(features).collect(),
            reach: Area {
                min: Vec2::select(touches_min & !touches_max, Vec2::MIN, Vec2::splat(-0.5)),
                max: Vec2::select(touches_max & !touches_min, Vec2::MAX, last + 0.5),
            },
            body,
            scrim: change.scrim.clone(),
            screen,
            is_from_last,
            bounds,
            other_end_shift,
            source,
            other,
            cover,
        })
    }

    /// Where a point of it is in a frame.
    pub fn placed(&self, point: Vec2, pose: Pose) -> Vec2 {
        (point - self.bounds.centre()) * pose.scale() + self.bounds.centre() + pose.shift()
    }

    pub fn is_half_gone(&self, pose: Pose) -> bool {
        !self.screen.contains(self.placed(self.bounds.centre(), pose)) || pose.scale() < VANISHING_SCALE
    }

    /// The pixel at `index` without the thing. `dimmed` is how far the scrim has come.
    pub fn background(&self, index: usize, dimmed: f32) -> Vec3 {
        let is_covered = self.cover[index] != Cover::Outside;
        let seen = colour(if is_covered { self.other } else { self.source }.pixels[index]);
        let Some(scrim) = self.scrim.as_ref().filter(|scrim| scrim.covers(position(index, self.source.width))) else {
            return seen;
        };
        let is_from_first_frame = is_covered == self.is_from_last;
        scrim.apply(if is_from_first_frame { seen } else { scrim.remove(seen) }, dimmed)
    }

    /// Sampled bilinearly. `None` where it does not reach.
    pub fn over(&self, point: Vec2, pose: Pose) -> Option<Overlay> {
        let centre = self.bounds.centre();
        let at = (point - pose.shift() - centre) / pose.scale() + centre;
        let width = self.source.width;
        let clamped = at.clamp(self.screen.min, self.screen.max - 0.001);
        let clamped = self.scrim.as_ref().map_or(clamped, |scrim| scrim.inside_rim(clamped));
        if !self.screen.contains(point)
            || self.scrim.as_ref().is_some_and(|scrim| !scrim.covers(point))
            || !self.reach.contains(at)
            || (clamped - centre).abs().cmpgt(self.bounds.size() / 2.0 + 1.0).any()
        {
            return None;
        }
        let (x, y) = (clamped.x as usize, clamped.y as usize);
        let (across, down, index) = (clamped.x - x as f32, clamped.y - y as f32, y * width + x);
        let (mut sum, mut sure) = (Vec4::ZERO, 0.0);
        for (index, weight) in [
            (index, (1.0 - across) * (1.0 - down)),
            (index + 1, across * (1.0 - down)),
            (index + width, (1.0 - across) * down),
            (index + width + 1, across * down),
        ] {
            if self.cover[index] != Cover::Outside {
                sum += colour(self.source.pixels[index]).extend(1.0) * weight;
                sure += if self.cover[index] == Cover::Sure { weight } else { 0.0 };
            }
        }
        (sum.w > 1e-4).then(|| Overlay { premultiplied: sum.xyz(), alpha: sum.w, sure_share: sure / sum.w })
    }
}
