//! A guess at the moving thing: its pixels, cut from one end of the move, and the background without it.

use glam::{Vec2, Vec3, Vec4, Vec4Swizzles};

use super::changes::{Change, Ends, difference, place, spread};
use super::outline::{Area, Hull};
use super::scrim::{Scrim, colour};
use crate::read::clip::Picture;

/// How far it has moved across and down, its scale about its centre, and its opacity.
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

    pub fn with(mut self, way: usize, value: f32) -> Self {
        self.0[way] = value;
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

pub struct Cutout<'a> {
    pub is_from_last: bool,
    pub bounds: Area,
    pub scrim: Option<Scrim>,
    /// Settles ties, against guesses that are less likely on their face.
    pub doubt: f32,
    /// Where it is at the other end of the move, if that is known.
    pub elsewhere: Option<Vec2>,
    /// Points on its edges and details, then some from all over it.
    pub features: Vec<Vec2>,
    /// Points from all over it.
    pub body: Vec<Vec2>,
    source: &'a Picture,
    other: &'a Picture,
    cover: Vec<Cover>,
    /// It goes on past a side of the screen that it touches, as a sheet does, unless it touches the opposite one too.
    reach: Area,
    /// It shows nowhere else.
    pub screen: Area,
}

/// How far a thing has slid whose two places together fill `hull`.
fn slide(source: &Picture, other: &Picture, hull: &Hull, changed: &[Vec2], threshold: u8) -> Option<Vec2> {
    let (points, size) = (spread(changed.to_vec(), 250), hull.bounds().size().max(Vec2::ONE));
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
        // A plain thing matches itself at any shift from the true one up.
        misses.sum::<f32>() / points.len() as f32 + 0.1 * (shift / size).length()
    };
    let along = |axis: Vec2| {
        let reach = size.dot(axis) as i32;
        (-reach..=reach).map(move |step| axis * step as f32)
    };
    let grid = (-12..=12).flat_map(|x| (-12..=12).map(move |y| (size * Vec2::new(x as f32, y as f32) / 13.0).round()));
    let best = |shifts: &mut dyn Iterator<Item = Vec2>| {
        shifts.map(|shift| (cost(shift), shift)).min_by(|a, b| a.0.total_cmp(&b.0))
    };
    let mut found = best(&mut along(Vec2::X).chain(along(Vec2::Y)).chain(grid))?;
    for step in [8.0, 4.0, 2.0, 1.0, 1.0] {
        let from = found.1;
        found = best(&mut (0..9).map(|index| from + (place(index, 3) - 1.0) * step))?;
    }
    (found.0 < 0.45 && found.1 != Vec2::ZERO).then_some(found.1)
}

impl<'a> Cutout<'a> {
    pub fn guesses(ends: &'a Ends, area: Option<Area>) -> impl Iterator<Item = Self> {
        ends.changes().into_iter().flat_map(move |change| {
            let mut shapes = Vec::new();
            for group in change.groups(ends.first.width, area) {
                let hull = Hull::around(group.iter().copied(), ends.first.height);
                let slid = slide(&ends.last, &ends.first, &hull, &group, ends.threshold);
                if let Some(shift) = slid {
                    shapes.extend([
                        (true, hull.overlap(shift), Some(-shift), 0.0),
                        (false, hull.overlap(-shift), Some(shift), 0.0),
                    ]);
                }
                // On a plain background, both places of a thing that slid pass for one thing just as well.
                let doubt = if slid.is_some() { 0.002 } else { 0.0 };
                shapes.extend([(true, hull.clone(), None, doubt), (false, hull, None, doubt)]);
            }
            shapes.into_iter().filter_map(move |(is_from_last, hull, elsewhere, doubt)| {
                Self::new(ends, &change, is_from_last, &hull, elsewhere)
                    .map(|it| Self { doubt: it.doubt + doubt, ..it })
            })
        })
    }

    fn new(ends: &'a Ends, change: &Change, is_from_last: bool, hull: &Hull, elsewhere: Option<Vec2>) -> Option<Self> {
        let (source, other) = if is_from_last { (&ends.last, &ends.first) } else { (&ends.first, &ends.last) };
        let (bounds, width) = (Some(hull.bounds()).filter(|bounds| bounds.size().min_element() >= 2.0)?, source.width);
        let cover_of = |(index, is_changed): (usize, &bool)| match (hull.contains(place(index, width)), is_changed) {
            (false, _) => Cover::Outside,
            (true, false) => Cover::Unsure,
            (true, true) => Cover::Sure,
        };
        let cover: Vec<Cover> = change.is_changed.iter().enumerate().map(cover_of).collect();
        let inside: Vec<usize> = (0..cover.len()).filter(|index| cover[*index] != Cover::Outside).collect();
        let last = Vec2::new(width as f32, source.height as f32) - 1.0;
        let around = |index: usize| {
            [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y]
                .map(|step| (place(index, width) + step).clamp(Vec2::ZERO, last))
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
        // An edge is felt from both sides.
        let beside_rim = spread(rim.clone(), 500)
            .into_iter()
            .enumerate()
            .map(|(count, index)| place(index, width) + place(count % 25, 5) - 2.0);
        let body = spread(inside.clone(), 2000).into_iter().map(|index| place(index, width)).collect();
        let features =
            [spread(details, 700), spread(inside, 300)].concat().into_iter().map(|index| place(index, width));
        // The frame that holds the thing is the one with an edge around it.
        let sharpness = |picture| rim.iter().map(|index| f32::from(slope(picture, *index))).sum::<f32>() + 1.0;
        let screen = change.scrim.as_ref().map_or(Area::of(source), |scrim| scrim.screen);
        let (touches_min, touches_max) = (bounds.min.cmple(screen.min + 1.0), bounds.max.cmpge(screen.max - 1.0));
        Some(Self {
            doubt: 0.006 * sharpness(other) / (sharpness(source) + sharpness(other))
                + if is_from_last { 0.0 } else { 0.001 },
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
            elsewhere,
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
        !self.screen.contains(self.placed(self.bounds.centre(), pose)) || pose.scale() < 0.2
    }

    /// `veiled` is how far the scrim has come.
    pub fn background(&self, index: usize, veiled: f32) -> Vec3 {
        let is_covered = self.cover[index] != Cover::Outside;
        let seen = colour(if is_covered { self.other } else { self.source }.pixels[index]);
        self.scrim.as_ref().filter(|scrim| scrim.covers(place(index, self.source.width))).map_or(seen, |scrim| {
            scrim.veil(if is_covered == self.is_from_last { seen } else { scrim.unveil(seen) }, veiled)
        })
    }

    /// What it lays over a point of a frame: its colour times its cover, that cover, and how much of it is sure.
    pub fn over(&self, point: Vec2, pose: Pose) -> Option<(Vec3, f32, f32)> {
        let centre = self.bounds.centre();
        let at = (point - pose.shift() - centre) / pose.scale() + centre;
        let width = self.source.width;
        let held = at.clamp(self.screen.min, self.screen.max - 0.001);
        let held = self.scrim.as_ref().map_or(held, |scrim| scrim.off_rim(held));
        if !self.screen.contains(point)
            || self.scrim.as_ref().is_some_and(|scrim| !scrim.covers(point))
            || !self.reach.contains(at)
            || (held - centre).abs().cmpgt(self.bounds.size() / 2.0 + 1.0).any()
        {
            return None;
        }
        let (x, y) = (held.x as usize, held.y as usize);
        let (across, down, index) = (held.x - x as f32, held.y - y as f32, y * width + x);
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
        (sum.w > 1e-4).then(|| (sum.xyz(), sum.w, sure / sum.w))
    }
}
