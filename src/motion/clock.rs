//! The one clock. It is told how much time has passed and never reads any itself.

use std::ops::RangeInclusive;

/// A stall, such as a dragged window, should not skip the animation.
const MAX_STEP_SECS: f64 = 0.1;

#[derive(Clone, Debug, PartialEq)]
pub struct Clock {
    secs: f64,
    length_secs: f64,
    speed: f64,
    is_playing: bool,
    pub is_looping: bool,
}

impl Default for Clock {
    fn default() -> Self {
        Self { secs: 0.0, length_secs: 1.0, speed: 1.0, is_playing: true, is_looping: true }
    }
}

impl Clock {
    pub const SPEEDS: RangeInclusive<f64> = 0.05..=2.0;

    pub fn secs(&self) -> f64 {
        self.secs
    }

    pub fn length_secs(&self) -> f64 {
        self.length_secs
    }

    pub fn speed(&self) -> f64 {
        self.speed
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing
    }

    /// The frame on screen at `fps`.
    pub fn frame(&self, fps: f64) -> u64 {
        (self.secs * fps + 1e-6) as u64
    }

    pub fn set_length(&mut self, secs: f64) {
        self.length_secs = secs;
        self.secs = self.secs.min(secs);
    }

    pub fn set_speed(&mut self, speed: f64) {
        self.speed = speed.clamp(*Self::SPEEDS.start(), *Self::SPEEDS.end());
    }

    /// Plays on, or from the start if it stands at the end.
    pub fn play(&mut self) {
        if self.secs >= self.length_secs {
            self.secs = 0.0;
        }
        self.is_playing = true;
    }

    pub fn pause(&mut self) {
        self.is_playing = false;
    }

    pub fn restart(&mut self) {
        self.secs = 0.0;
        self.is_playing = true;
    }

    /// Pauses at `secs`.
    pub fn scrub(&mut self, secs: f64) {
        self.secs = secs.clamp(0.0, self.length_secs);
        self.is_playing = false;
    }

    /// Pauses on the next frame, or the one before if `frames` is −1.
    pub fn step(&mut self, frames: i32, fps: f64) {
        let position = self.secs * fps;
        let from = if frames > 0 { (position + 1e-6).floor() } else { (position - 1e-6).ceil() };
        self.scrub((from + f64::from(frames)) / fps);
    }

    /// Moves on by `elapsed_secs` of real time. Returns whether it reached the end.
    pub fn advance(&mut self, elapsed_secs: f64) -> bool {
        if !self.is_playing {
            return false;
        }
        self.secs += elapsed_secs.clamp(0.0, MAX_STEP_SECS) * self.speed;
        let has_ended = self.secs + 1e-9 >= self.length_secs;
        if has_ended && self.is_looping {
            // What is left over is kept, or each loop would lose part of a frame.
            self.secs = (self.secs - self.length_secs).max(0.0) % self.length_secs;
        } else if has_ended {
            self.scrub(self.length_secs);
        }
        has_ended
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn speed_scales_time_and_a_stall_does_not_skip() {
        let mut clock = Clock::default();
        clock.set_speed(0.001);
        clock.advance(0.02);
        assert_eq!(clock.secs(), 0.001);
        clock.set_speed(9.0);
        clock.advance(30.0);
        assert_eq!(clock.secs(), 0.201);
    }

    #[test]
    fn the_end_loops_or_stops_and_play_starts_over() {
        let mut clock = Clock::default();
        clock.set_length(0.05);
        assert!(clock.advance(0.06));
        assert!((clock.secs() - 0.01).abs() < 1e-12 && clock.is_playing());
        clock.is_looping = false;
        clock.advance(0.06);
        assert_eq!((clock.secs(), clock.is_playing()), (0.05, false));
        clock.play();
        assert_eq!((clock.secs(), clock.is_playing()), (0.0, true));
    }

    #[test]
    fn stepping_lands_on_whole_frames() {
        let mut clock = Clock::default();
        clock.scrub(0.105);
        let frames = [1, 1, -1, -1, -1].map(|frames| {
            clock.step(frames, 60.0);
            clock.frame(60.0)
        });
        assert_eq!(frames, [7, 8, 7, 6, 5]);
    }
}
