//! Turning the measured times between frames into the screen's own even steps.
//!
//! A frame is timed when the program wakes, a millisecond or two either side of the refresh that shows it. A stepped
//! runtime that is looked up by such times holds some of its frames and skips others.

use std::collections::VecDeque;

/// The commonest first, which is how a tie is settled.
const REFRESH_RATES: [f64; 13] = [60.0, 120.0, 144.0, 165.0, 75.0, 90.0, 100.0, 240.0, 180.0, 50.0, 30.0, 72.0, 48.0];
/// How far apart the earliest and the latest waking may be, against an even beat.
const JITTER_SECS: f64 = 0.005;
/// How many frame intervals are kept: enough to tell neighbouring rates apart, and too few to tell 59.94 from 60.
const MAX_INTERVALS: usize = 48;
/// The share of a lag beyond the jitter that each step makes up.
const CATCH_UP: f64 = 0.2;

#[derive(Clone, Debug, Default)]
pub struct Pacer {
    /// Newest first.
    intervals: VecDeque<f64>,
    /// The last period that explained all that is remembered. It outlasts a pause or a dropped frame.
    known_period: Option<f64>,
    /// Real time less the steps given out.
    lag_secs: f64,
}

impl Pacer {
    /// The step to take for a frame that came `elapsed_secs` after the last.
    pub fn step(&mut self, elapsed_secs: f64) -> f64 {
        self.intervals.truncate(MAX_INTERVALS - 1);
        self.intervals.push_front(elapsed_secs);
        let Some(period) = self.period() else { return elapsed_secs };
        self.lag_secs += elapsed_secs - period;
        // Jitter is left alone, and a true drift only ever pushes one way. So the playhead passes each frame's
        // boundary once, and does not hover on it.
        let excess = self.lag_secs - self.lag_secs.clamp(-JITTER_SECS, JITTER_SECS);
        let step = (period + CATCH_UP * excess).max(0.0);
        self.lag_secs -= step - period;
        step
    }

    /// The refresh period that explains the most frames, counting back from now.
    fn period(&mut self) -> Option<f64> {
        let mean = self.intervals.iter().sum::<f64>() / self.intervals.len() as f64;
        let candidates = self.known_period.into_iter().chain(REFRESH_RATES.map(f64::recip)).chain([mean]);
        let (period, explained) = candidates
            .map(|period| (period, self.explained_by(period)))
            .min_by_key(|(_, count)| MAX_INTERVALS - count)?;
        if explained == MAX_INTERVALS {
            self.known_period = Some(period);
        }
        (explained > 0).then_some(period)
    }

    /// How many of the latest frames keep to `period`, within the jitter.
    fn explained_by(&self, period: f64) -> usize {
        let (mut offset, mut earliest, mut latest) = (0.0, 0.0f64, 0.0f64);
        let is_on_the_beat = |interval: &&f64| {
            offset += **interval - period;
            earliest = earliest.min(offset);
            latest = latest.max(offset);
            latest - earliest <= JITTER_SECS
        };
        self.intervals.iter().take_while(is_on_the_beat).count()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn however_frames_come_it_keeps_to_real_time(intervals in prop::collection::vec(0.0005..0.08, 1..400)) {
            let (mut pacer, mut lag) = (Pacer::default(), 0.0);
            for interval in intervals {
                let step = pacer.step(interval);
                lag += interval - step;
                prop_assert!(step >= 0.0 && lag.abs() < 0.03, "{step} {lag}");
            }
        }
    }

    #[test]
    fn it_follows_the_window_to_another_screen_and_over_a_dropped_frame() {
        let (mut pacer, mut random, mut late) = (Pacer::default(), fastrand::Rng::with_seed(1), 0.0);
        let mut frame = |secs: f64| {
            let earlier = std::mem::replace(&mut late, 0.004 * random.f64() - 0.002);
            pacer.step(secs + late - earlier)
        };
        for rate in [144.0, 60.0, 85.0, 120.0] {
            let steps: Vec<f64> = (0..400).map(|index| frame(if index == 300 { 2.0 } else { 1.0 } / rate)).collect();
            let is_even = |step: &f64| (step * rate - 1.0).abs() < 0.05;
            assert!(steps[100..300].iter().chain(&steps[350..]).all(is_even), "{rate}: {steps:?}");
        }
    }
}
