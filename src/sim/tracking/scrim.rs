//! A veil that dims the background while a sheet or a dialog comes in.

use glam::{Vec2, Vec3};

use super::changes::{place, spread};
use super::outline::{Area, Hull};
use crate::read::clip::Picture;

const FAINTEST: f32 = 18.0;

/// A pixel's index, and its colour before and after.
type Pair = (usize, Vec3, Vec3);

pub fn colour(pixel: [u8; 3]) -> Vec3 {
    Vec3::new(pixel[0].into(), pixel[1].into(), pixel[2].into())
}

/// The last frame's background is the first one's times `gain`, plus `lift`.
#[derive(Clone)]
pub struct Scrim {
    /// Around what it covers.
    pub screen: Area,
    /// A phone's corners are round.
    shape: Option<Hull>,
    gain: f32,
    lift: Vec3,
    /// Pixels that show nothing but the veil.
    witnesses: Vec<Pair>,
}

impl Scrim {
    /// It covers the whole frame or, where a phone is filmed with its surround, only what has `changed`.
    pub fn between(first: &Picture, last: &Picture, changed: &Hull) -> Vec<Self> {
        let (frame, part) = (Area::of(first), changed.bounds());
        let mut scrims = Self::over(frame, first, last);
        let is_large = part.size().max(Vec2::ZERO).element_product() > 0.1 * frame.size().element_product();
        if is_large && (frame.size() - part.size()).max_element() > 4.0 {
            scrims.extend(
                Self::over(part, first, last).into_iter().map(|it| Self { shape: Some(changed.clone()), ..it }),
            );
        }
        scrims
    }

    pub fn covers(&self, point: Vec2) -> bool {
        self.shape.as_ref().is_none_or(|shape| shape.contains(point))
    }

    /// The nearest point that shows only the screen, whose rim is blurred into the surround.
    pub fn off_rim(&self, point: Vec2) -> Vec2 {
        const RIM: f32 = 3.0;
        let Some(shape) = &self.shape else { return point };
        let y = point.y.max(self.screen.min.y + RIM).min(self.screen.max.y - RIM);
        let [above, below] = [y - RIM, y + RIM].map(|y| shape.row(y));
        let x = point.x.max(above[0].max(below[0]) + RIM).min(above[1].min(below[1]) - RIM);
        Vec2::new(x, y).clamp(self.screen.min, self.screen.max - 0.001)
    }

    /// Looks near the edges, where the thing itself is least likely to be. A plain sheet over a plain background can
    /// pass for a veil too, so there may be two.
    fn over(screen: Area, first: &Picture, last: &Picture) -> Vec<Self> {
        let (width, height) = (first.width, first.height);
        let is_near_edge = |index: &usize| {
            let at = place(*index, width);
            screen.contains(at) && (at - screen.min).min(screen.max - at).cmple((screen.size() + 1.0) / 16.0).any()
        };
        let pair = |index: usize| (index, colour(first.pixels[index]), colour(last.pixels[index]));
        let pairs: Vec<_> =
            spread((0..width * height).filter(is_near_edge).collect(), 600).into_iter().map(pair).collect();
        let within = (0..width * height).step_by(7).filter(|index| screen.contains(place(*index, width)));
        let all_over: Vec<_> = spread(within.collect(), 300).into_iter().map(pair).collect();
        let mut changed: Vec<_> =
            pairs.iter().filter(|(_, before, after)| (before - after).abs().max_element() > FAINTEST).collect();
        // Little of a dark screen shows that it dims.
        let least = pairs.len() / 20;
        let next = || {
            // Edges of one colour leave gain and lift open, so the rest of the screen has a say.
            let support =
                |scrim: &Self| scrim.witnesses.len() + all_over.iter().filter(|pair| scrim.explains(pair)).count();
            let scrim =
                Self::guesses(screen, &changed).filter(|scrim| scrim.witnesses.len() > least).max_by_key(support)?;
            changed.retain(|pair| !scrim.witnesses.contains(pair));
            Some(scrim)
        };
        std::iter::from_fn(next).take(2).collect()
    }

    fn guesses(screen: Area, changed: &[&Pair]) -> impl Iterator<Item = Self> {
        let guesses = (0..changed.len().min(120)).map(move |trial| {
            let [(_, a0, a1), (_, b0, b1)] = [trial * 37, trial * 101 + 13].map(|place| changed[place % changed.len()]);
            let (before, after) =
                if trial % 2 == 0 || a0.distance(*b0) < 30.0 { (*a0, *a1) } else { (a0 - b0, a1 - b1) };
            let gain = before.dot(after) / before.length_squared().max(1.0);
            let mut scrim = Self { screen, shape: None, gain, lift: a1 - a0 * gain, witnesses: Vec::new() };
            scrim.witnesses = changed.iter().copied().copied().filter(|pair| scrim.explains(pair)).collect();
            scrim
        });
        guesses.filter(|scrim| (0.1..10.0).contains(&scrim.gain))
    }

    fn explains(&self, (_, before, after): &Pair) -> bool {
        const ALIKE: f32 = 7.0;
        (self.veil(*before, 1.0) - after).abs().max_element() < ALIKE * self.amplification()
    }

    /// A colour of the first frame as it looks once the veil is `share` of the way to the last.
    pub fn veil(&self, before: Vec3, share: f32) -> Vec3 {
        before.lerp(before * self.gain + self.lift, share)
    }

    pub fn unveil(&self, after: Vec3) -> Vec3 {
        (after - self.lift) / self.gain
    }

    /// How much a difference between the frames overstates one on the dimmer of them.
    pub fn amplification(&self) -> f32 {
        self.gain.max(1.0)
    }

    pub fn share_in(&self, frame: &Picture) -> f32 {
        let share = |(index, before, after): &Pair| {
            (colour(frame.pixels[*index]) - before).dot(after - before) / after.distance_squared(*before)
        };
        let mut shares: Vec<f32> = self.witnesses.iter().map(share).collect();
        shares.sort_by(f32::total_cmp);
        shares[shares.len() / 2]
    }
}
