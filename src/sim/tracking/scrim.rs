//! The see-through layer that dims the background while a sheet or a dialog comes in. It is fitted by RANSAC: many
//! guesses from one or two pixels each, of which the one that most pixels agree with wins.

use std::ops::Range;

use glam::{Vec2, Vec3};

use super::outline::{Area, Hull};
use super::pixels::{colour, position, subsample};
use crate::read::clip::Picture;

/// A pixel that changes by fewer levels says too little about a scrim to be told from noise.
const MIN_CHANGE_LEVELS: f32 = 18.0;
/// A pixel agrees with a guess if it is within this many levels of it, which is just above a codec's noise.
const INLIER_LEVELS: f32 = 7.0;
/// One in this many pixels near the edges must agree. That is few, because little of a dark screen shows that it dims.
const MIN_INLIERS_ONE_IN: usize = 20;
/// "Near the edges" is within this fraction of the screen's size.
const EDGE_BAND_DIVISOR: f32 = 16.0;
/// How many pixels are looked at near the edges and all over, and how many guesses are made. More only cost time.
const EDGE_SAMPLES: usize = 600;
const SCREEN_SAMPLES: usize = 300;
const MAX_GUESSES: usize = 120;
/// Two pixels whose colours are closer than this cannot tell gain from lift.
const MIN_COLOUR_DISTANCE: f32 = 30.0;
/// Beyond these the background is hidden and not dimmed, and cannot be worked back to.
const GAINS: Range<f32> = 0.1..10.0;
/// A changed area is taken for a phone's screen if it is over this share of the frame, and has a surround of more than
/// this many pixels.
const MIN_SCREEN_SHARE: f32 = 0.1;
const MIN_SURROUND_PIXELS: f32 = 4.0;
/// For this many pixels, a screen's rim is blurred into its surround.
const RIM: f32 = 3.0;

/// A pixel's index, and its colour before and after.
type Pair = (usize, Vec3, Vec3);

/// The last frame's background is the first one's times `gain`, plus `lift`.
#[derive(Clone)]
pub struct Scrim {
    /// Around what it covers.
    pub screen: Area,
    /// A phone's corners are round.
    shape: Option<Hull>,
    gain: f32,
    lift: Vec3,
    /// Pixels that show nothing but the scrim.
    inliers: Vec<Pair>,
}

impl Scrim {
    /// It covers the whole frame or, where a phone is filmed with its surround, only what has `changed`.
    pub fn between(first: &Picture, last: &Picture, changed: &Hull) -> Vec<Self> {
        let (frame, part) = (Area::of(first), changed.bounds());
        let mut scrims = Self::over(frame, first, last);
        let is_large =
            part.size().max(Vec2::ZERO).element_product() > MIN_SCREEN_SHARE * frame.size().element_product();
        if is_large && (frame.size() - part.size()).max_element() > MIN_SURROUND_PIXELS {
            scrims.extend(
                Self::over(part, first, last).into_iter().map(|it| Self { shape: Some(changed.clone()), ..it }),
            );
        }
        scrims
    }

    pub fn covers(&self, point: Vec2) -> bool {
        self.shape.as_ref().is_none_or(|shape| shape.contains(point))
    }

    /// The nearest point that shows only the screen.
    pub fn inside_rim(&self, point: Vec2) -> Vec2 {
        let Some(shape) = &self.shape else { return point };
        let y = point.y.max(self.screen.min.y + RIM).min(self.screen.max.y - RIM);
        let [above, below] = [y - RIM, y + RIM].map(|y| shape.row(y));
        let x = point.x.max(above[0].max(below[0]) + RIM).min(above[1].min(below[1]) - RIM);
        Vec2::new(x, y).clamp(self.screen.min, self.screen.max - 0.001)
    }

    /// Looks near the edges, where the thing itself is least likely to be. A plain sheet over a plain background can
    /// pass for a scrim too, so there may be two.
    fn over(screen: Area, first: &Picture, last: &Picture) -> Vec<Self> {
        let (width, height) = (first.width, first.height);
        let is_near_edge = |index: &usize| {
            let at = position(*index, width);
            screen.contains(at)
                && (at - screen.min).min(screen.max - at).cmple((screen.size() + 1.0) / EDGE_BAND_DIVISOR).any()
        };
        let pair = |index: usize| (index, colour(first.pixels[index]), colour(last.pixels[index]));
        let pairs: Vec<_> =
            subsample((0..width * height).filter(is_near_edge).collect(), EDGE_SAMPLES).into_iter().map(pair).collect();
        // Every seventh pixel is plenty to choose from.
        let within = (0..width * height).step_by(7).filter(|index| screen.contains(position(*index, width)));
        let all_over: Vec<_> = subsample(within.collect(), SCREEN_SAMPLES).into_iter().map(pair).collect();
        let mut changed: Vec<_> = pairs
            .iter()
            .filter(|(_, before, after)| (before - after).abs().max_element() > MIN_CHANGE_LEVELS)
            .collect();
        let least = pairs.len() / MIN_INLIERS_ONE_IN;
        let next = || {
            // Edges of one colour leave gain and lift open, so the rest of the screen has a say.
            let support =
                |scrim: &Self| scrim.inliers.len() + all_over.iter().filter(|pair| scrim.explains(pair)).count();
            let scrim =
                Self::guesses(screen, &changed).filter(|scrim| scrim.inliers.len() > least).max_by_key(support)?;
            changed.retain(|pair| !scrim.inliers.contains(pair));
            Some(scrim)
        };
        std::iter::from_fn(next).take(2).collect()
    }

    fn guesses(screen: Area, changed: &[&Pair]) -> impl Iterator<Item = Self> {
        let guesses = (0..changed.len().min(MAX_GUESSES)).map(move |trial| {
            // Strides that are primes pick pairs in no pattern, and the same ones on every run.
            let [(_, a0, a1), (_, b0, b1)] = [trial * 37, trial * 101 + 13].map(|pick| changed[pick % changed.len()]);
            // From one pixel the guess is a plain darkening, and from two it has a tint as well.
            let (before, after) =
                if trial % 2 == 0 || a0.distance(*b0) < MIN_COLOUR_DISTANCE { (*a0, *a1) } else { (a0 - b0, a1 - b1) };
            let gain = before.dot(after) / before.length_squared().max(1.0);
            let mut scrim = Self { screen, shape: None, gain, lift: a1 - a0 * gain, inliers: Vec::new() };
            scrim.inliers = changed.iter().copied().copied().filter(|pair| scrim.explains(pair)).collect();
            scrim
        });
        guesses.filter(|scrim| GAINS.contains(&scrim.gain))
    }

    fn explains(&self, (_, before, after): &Pair) -> bool {
        (self.apply(*before, 1.0) - after).abs().max_element() < INLIER_LEVELS * self.amplification()
    }

    /// A colour of the first frame as it looks once the scrim is `share` of the way to the last.
    pub fn apply(&self, before: Vec3, share: f32) -> Vec3 {
        before.lerp(before * self.gain + self.lift, share)
    }

    /// A colour of the last frame as it was without the scrim.
    pub fn remove(&self, after: Vec3) -> Vec3 {
        (after - self.lift) / self.gain
    }

    /// How much a difference between the frames overstates one on the dimmer of them.
    pub fn amplification(&self) -> f32 {
        self.gain.max(1.0)
    }

    /// How far it has come in `frame`, from 0 at the first frame to 1 at the last.
    pub fn share_in(&self, frame: &Picture) -> f32 {
        let share = |(index, before, after): &Pair| {
            (colour(frame.pixels[*index]) - before).dot(after - before) / after.distance_squared(*before)
        };
        let mut shares: Vec<f32> = self.inliers.iter().map(share).collect();
        shares.sort_by(f32::total_cmp);
        shares[shares.len() / 2]
    }
}
