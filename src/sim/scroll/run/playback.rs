//! Playing a take's inputs in order, with autoplay between them.

use super::state::{Mover, Run};
use crate::motion::{Input, Take};
use crate::runtime::Player;
use crate::sim::scroll::Release;

const AUTOPLAY_DELAY_SECS: f64 = 1.0;
/// How many steps of autoplay follow the last touch.
const AUTOPLAY_STEPS: u32 = 3;

impl Run {
    /// Plays `take`, whose drags are in viewports. `velocity` is that of the pose it began from, in strides a second.
    pub fn play(mut self, take: &Take, velocity: f64, player: &Player) -> Self {
        let offset = self.glide.end;
        if take.inputs.first().is_none_or(|first| first.start_secs() > 0.0)
            && (velocity != 0.0 || !self.is_in_range(offset))
        {
            self.release(0.0, Release::new(offset, velocity * self.scroller.stride()), player);
            self.flings.clear();
        }
        let mut idle_secs = 0.0;
        for input in &take.inputs {
            self.autoplay(idle_secs, input.start_secs(), u32::MAX, player);
            idle_secs = input.start_secs();
            match input {
                Input::Toggle(_) | Input::Tap(_) | Input::Act(_) => self.step(idle_secs, player),
                Input::Goto([_, index]) => self.go_to(idle_secs, *index, player),
                Input::Drag(samples) => idle_secs = self.drag(samples, player),
            }
        }
        self.autoplay(idle_secs, f64::INFINITY, AUTOPLAY_STEPS, player);
        self
    }

    /// `index` is of the real items. In a loop it goes to the nearest copy.
    fn go_to(&mut self, secs: f64, index: f64, player: &Player) {
        let from = self.offset_at(secs);
        let [low, high] = self.scroller.range(self.platform);
        let original = self.scroller.offset_of(self.clones, self.platform) + index * self.scroller.stride();
        if let Mover::Embla(engine) = &mut self.mover {
            let ((), glide) = engine.perform(secs, |engine| engine.scroll_to(original));
            return self.follow(secs, glide);
        }
        let is_looping = self.clones > 0 || self.is_endless();
        let turn = if is_looping { f64::from(self.real_count()) * self.scroller.stride() } else { 0.0 };
        let copies =
            [original + turn, original, original - turn].into_iter().filter(|offset| self.is_in_range(*offset));
        let to =
            copies.min_by(|a, b| (a - from).abs().total_cmp(&(b - from).abs())).unwrap_or(original.clamp(low, high));
        self.follow(secs, self.scroll_to(from, to, self.velocity_at(secs), player));
    }

    /// On by one page from where it is heading.
    fn step(&mut self, secs: f64, player: &Player) {
        if let Some(index) = self.pages.step(self.strides_at(self.glide.end), 1) {
            self.go_to(secs, index, player);
        }
    }

    fn autoplay(&mut self, from_secs: f64, until_secs: f64, max_steps: u32, player: &Player) {
        let Some(interval) = self.behaviour.autoplay_secs else { return };
        let (delay, interval) = match self.mover {
            Mover::Native => (AUTOPLAY_DELAY_SECS, interval),
            // This library waits from the end of each move.
            Mover::Pager(_) => (0.0, interval + self.behaviour.reanimated.duration_ms / 1000.0),
            Mover::Embla(_) => (0.0, interval),
        };
        let times = (1..=max_steps).map(|step| from_secs + delay + f64::from(step) * interval);
        for secs in times.take_while(|secs| *secs < until_secs) {
            self.step(secs, player);
        }
    }
}
