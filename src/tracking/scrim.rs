//! A veil that dims the background while a sheet or a dialog comes in.

use glam::Vec3;

use crate::clip::Picture;

pub fn colour(pixel: [u8; 3]) -> Vec3 {
    Vec3::new(pixel[0].into(), pixel[1].into(), pixel[2].into())
}

/// The last frame's background is the first one's times `gain`, plus `lift`.
#[derive(Clone)]
pub struct Scrim {
    gain: f32,
    lift: Vec3,
    /// Pixels that show nothing but the veil: an index, and its colour before and after.
    witnesses: Vec<(usize, Vec3, Vec3)>,
}

impl Scrim {
    /// Looks near the frame's edges, where the thing itself is least likely to be. A plain sheet over a plain
    /// background can pass for a veil too, so there may be two.
    pub fn between(first: &Picture, last: &Picture) -> Vec<Self> {
        const FAINTEST: f32 = 18.0;
        let (width, height) = (first.width, first.height);
        let is_near_edge = |index: &usize| {
            let (x, y) = (index % width, index / width);
            x.min(width - 1 - x) <= width / 16 || y.min(height - 1 - y) <= height / 16
        };
        let indices = super::changes::spread((0..width * height).filter(is_near_edge).collect(), 600);
        let pairs: Vec<_> =
            indices.into_iter().map(|index| (index, colour(first.pixels[index]), colour(last.pixels[index]))).collect();
        let mut changed: Vec<_> =
            pairs.iter().filter(|(_, before, after)| (before - after).abs().max_element() > FAINTEST).collect();
        let least = pairs.len() / 6;
        let next = || {
            let scrim = Self::likeliest(&changed).filter(|scrim| scrim.witnesses.len() > least)?;
            changed.retain(|pair| !scrim.witnesses.contains(pair));
            Some(scrim)
        };
        std::iter::from_fn(next).take(2).collect()
    }

    fn likeliest(changed: &[&(usize, Vec3, Vec3)]) -> Option<Self> {
        const ALIKE: f32 = 7.0;
        let guesses = (0..changed.len().min(120)).map(|trial| {
            let [(_, a0, a1), (_, b0, b1)] = [trial * 37, trial * 101 + 13].map(|place| changed[place % changed.len()]);
            let (before, after) =
                if trial % 2 == 0 || a0.distance(*b0) < 30.0 { (*a0, *a1) } else { (a0 - b0, a1 - b1) };
            let gain = before.dot(after) / before.length_squared().max(1.0);
            let lift = a1 - a0 * gain;
            let agrees = |(_, before, after): &(usize, Vec3, Vec3)| {
                (before * gain + lift - after).abs().max_element() < ALIKE * gain.max(1.0)
            };
            Self { gain, lift, witnesses: changed.iter().copied().copied().filter(agrees).collect() }
        });
        guesses.filter(|scrim| (0.1..10.0).contains(&scrim.gain)).max_by_key(|scrim| scrim.witnesses.len())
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
        let share = |(index, before, after): &(usize, Vec3, Vec3)| {
            (colour(frame.pixels[*index]) - before).dot(after - before) / after.distance_squared(*before)
        };
        let mut shares: Vec<f32> = self.witnesses.iter().map(share).collect();
        shares.sort_by(f32::total_cmp);
        shares[shares.len() / 2]
    }
}
