//! Numbers that have a value in each frame, and the pose that blends them.
//!
//! Each frame has a weight, which springs towards 1 for the frame that is headed for and towards 0 for the others. A
//! spring is linear, so every blend of them moves as if it had a spring of its own, and keeps its speed when the target
//! changes. A channel is one such set of weights, for all that shares a spring and a delay.

use serde::Serialize;

/// The weight of each frame on each channel. A channel's sum to 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Pose {
    pub frames: usize,
    /// Channel by channel.
    pub weights: Vec<f64>,
}

impl Pose {
    /// Every channel at `progress` on the way from one frame to another.
    pub fn between(channels: usize, frames: usize, [from, to]: [usize; 2], progress: f64) -> Self {
        let mut weights = vec![0.0; frames];
        weights[from] += 1.0 - progress;
        weights[to] += progress;
        Self { frames, weights: weights.repeat(channels) }
    }

    pub fn of(&self, channel: usize) -> &[f64] {
        &self.weights[channel * self.frames..][..self.frames]
    }

    /// Where a channel is along the frames: 1.5 is halfway from the second to the third.
    pub fn position(&self, channel: usize) -> f64 {
        self.of(channel).iter().enumerate().map(|(frame, weight)| frame as f64 * weight).sum()
    }

    /// The frame that it shows, if it shows just one.
    pub fn resting_frame(&self) -> Option<usize> {
        let frame = self.of(0).iter().position(|weight| *weight > 0.5)?;
        let is_there = |(index, weight): (usize, &f64)| (weight - f64::from(index % self.frames == frame)).abs() < 1e-7;
        self.weights.iter().enumerate().all(is_there).then_some(frame)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Keyed {
    pub channel: usize,
    /// One for each frame, or a single one for all.
    pub keys: Vec<Vec<f64>>,
}

impl Keyed {
    pub fn constant(key: impl Into<Vec<f64>>) -> Self {
        Self { channel: 0, keys: vec![key.into()] }
    }

    /// Keys that differ by no more than `tolerance` are one. Only those that differ more are given a channel.
    pub fn new<K: Into<Vec<f64>>>(
        keys: impl IntoIterator<Item = K>,
        tolerance: f64,
        channel: impl FnOnce() -> usize,
    ) -> Self {
        let mut keys: Vec<Vec<f64>> = keys.into_iter().map(Into::into).collect();
        if keys.iter().all(|key| is_near(key, &keys[0], tolerance)) {
            return Self::constant(keys.swap_remove(0));
        }
        Self { channel: channel(), keys }
    }

    pub fn is_constant(&self) -> bool {
        self.keys.len() == 1
    }

    pub fn is_always(&self, value: f64) -> bool {
        self.is_constant() && self.keys[0].iter().all(|own| *own == value)
    }

    pub fn key(&self, frame: usize) -> &[f64] {
        &self.keys[frame.min(self.keys.len() - 1)]
    }

    pub fn is_like(&self, other: &Self, tolerance: f64) -> bool {
        (self.channel, self.keys.len()) == (other.channel, other.keys.len())
            && self.keys.iter().zip(&other.keys).all(|(own, other)| is_near(own, other, tolerance))
    }

    /// The number at `index`.
    pub fn number(&self, index: usize, pose: &Pose) -> f64 {
        if self.is_constant() {
            return self.keys[0][index];
        }
        self.keys.iter().zip(pose.of(self.channel)).map(|(key, weight)| key[index] * weight).sum()
    }

    pub fn at<const N: usize>(&self, pose: &Pose) -> [f64; N] {
        std::array::from_fn(|index| self.number(index, pose))
    }

    /// Its one number, from 0 to 1.
    pub fn share(&self, pose: &Pose) -> f64 {
        self.number(0, pose).clamp(0.0, 1.0)
    }

    /// Its first three numbers, as sRGB.
    pub fn colour(&self, pose: &Pose) -> [u8; 3] {
        self.at(pose).map(|channel: f64| channel.round() as u8)
    }
}

pub fn is_near(a: &[f64], b: &[f64], tolerance: f64) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= tolerance)
}

/// Lengths, in units, and shares that differ by less than these are the same.
pub const SAME_LENGTH: f64 = 0.03;
pub const SAME_SHARE: f64 = 0.002;
