//! A drag on a list, and its release.

use super::state::{Fling, Mover, Run};
use crate::motion::{Oscillator, State, drag_state_at};
use crate::runtime::Player;
use crate::sim::scroll::glide::Glide;
use crate::sim::scroll::reanimated::Pager;
use crate::sim::scroll::{Landing, ListLibrary, Platform, Release, android, ios, library, windows};

/// The speed at the last sample, as Android finds it: a parabola fitted to the last 100 ms.
fn release_velocity(samples: &[(f64, f64)]) -> f64 {
    let [.., (before, earlier), (end, last)] = *samples else { return 0.0 };
    if earlier == last && end - before > 0.04 {
        return 0.0;
    }
    let recent = || {
        samples
            .iter()
            .rev()
            .take(20)
            .take_while(|(secs, _)| end - secs <= 0.1001)
            .map(|(secs, place)| (secs - end, place - last))
    };
    // Least squares: s1 to s4 sum the powers of time, and x0 to x2 weight them by position.
    let sum = |power: i32, is_weighted: bool| {
        recent().map(|(t, x)| t.powi(power) * if is_weighted { x } else { 1.0 }).sum::<f64>()
    };
    let [n, s1, s2, s3, s4] = [0, 1, 2, 3, 4].map(|power| sum(power, false));
    let [x0, x1, x2] = [0, 1, 2].map(|power| sum(power, true));
    let (tt, tq, qq) = (s2 - s1 * s1 / n, s3 - s1 * s2 / n, s4 - s2 * s2 / n);
    let fitted = ((x1 - s1 * x0 / n) * qq - (x2 - s2 * x0 / n) * tq) / (tt * qq - tq * tq);
    let speed = if n >= 3.0 { fitted } else { (last - earlier) / (end - before) };
    // A parabola through a drag that tails off can turn back, which the finger never did.
    if speed.is_finite() && recent().any(|(_, place)| place * speed < 0.0) { speed.clamp(-1e6, 1e6) } else { 0.0 }
}

impl Run {
    /// Plays a drag and its release. Returns the time of the release.
    pub(super) fn drag(&mut self, samples: &[[f64; 3]], player: &Player) -> f64 {
        let place = |[ms, along, _]: &[f64; 3]| (ms / 1000.0, (along - samples[0][1]) * self.scroller.viewport);
        let finger: Vec<(f64, f64)> = samples.iter().map(place).collect();
        let start_secs = finger[0].0;
        let end_secs = finger[finger.len() - 1].0;
        let velocity = release_velocity(&finger);
        let drag_start = self.offset_at(start_secs);
        let offset = match &mut self.mover {
            Mover::Embla(engine) => {
                let ((release, landing), glide) = engine.perform(start_secs, |engine| engine.drag(&finger));
                let duration_secs = (start_secs + glide.secs - end_secs).max(0.0);
                self.record_fling(Fling { secs: end_secs, release, landing, duration_secs });
                self.headings.push((end_secs, self.wrapped(glide.end)));
                self.glide.continue_with(start_secs, glide);
                return end_secs;
            }
            &mut Mover::Pager(pager) => self.drag_pages(pager, finger, drag_start),
            Mover::Native => self.drag_list(finger, drag_start),
        };
        self.release(end_secs, Release { drag_start, ..Release::of_finger(offset, velocity) }, player);
        end_secs
    }

    /// A drag on react-native-reanimated-carousel. Returns the offset at the release.
    fn drag_pages(&mut self, pager: Pager, mut finger: Vec<(f64, f64)>, start: f64) -> f64 {
        let start_secs = finger[0].0;
        let end_secs = finger[finger.len() - 1].0;
        let mut shown = start;
        for (index, (_, place)) in finger.iter_mut().enumerate() {
            shown = if index == 0 { start } else { pager.dragged(shown, start + *place) };
            *place = shown;
        }
        let held = move |secs: f64| drag_state_at(&finger, start_secs + secs).value;
        self.glide.continue_with(start_secs, Glide::new(end_secs - start_secs, shown, held));
        shown
    }

    /// A drag on a native list. Returns the offset at the release.
    fn drag_list(&mut self, finger: Vec<(f64, f64)>, start: f64) -> f64 {
        let viewport = self.scroller.viewport;
        let [low, high] = self.scroller.range(self.platform);
        let (start_secs, end_secs) = (finger[0].0, finger[finger.len() - 1].0);
        let slop = if self.platform == Platform::Android { android::TOUCH_SLOP } else { 0.0 };
        let stretches = self.platform != Platform::Android && (self.scroller.bounces || self.platform != Platform::Ios);
        let grabbed = start.clamp(low, high) + ios::without_rubber_band(start - start.clamp(low, high), viewport);
        // The offset within the range, and how far the finger has gone beyond it.
        let held = move |secs: f64| {
            let moved = drag_state_at(&finger, start_secs + secs).value;
            let free = grabbed + moved - moved.clamp(-slop, slop);
            (free.clamp(low, high), free - free.clamp(low, high))
        };
        let shown = move |(within, excess): (f64, f64)| {
            within + if stretches { ios::rubber_band(excess, viewport) } else { 0.0 }
        };
        let (length_secs, last) = (end_secs - start_secs, held(end_secs - start_secs));
        if self.platform == Platform::Android {
            let held = held.clone();
            let relaxing =
                Oscillator::new(android::STRETCH_FREQUENCY, android::STRETCH_DAMPING_RATIO, State::still(last.1));
            self.pull.continue_with(
                start_secs,
                Glide::new(length_secs, last.1, move |secs| held(secs).1)
                    .then(Glide::new(0.5, 0.0, move |secs| relaxing.at(secs).value)),
            );
        }
        let offset = shown(last);
        self.glide.continue_with(start_secs, Glide::new(length_secs, offset, move |secs| shown(held(secs))));
        offset
    }

    /// Where `release` ends, by the platform's rule or the library's.
    pub fn land(&self, release: Release) -> Landing {
        let native = match &self.mover {
            Mover::Embla(engine) => return engine.track.land(release),
            Mover::Pager(pager) => return pager.land(release),
            Mover::Native => self.scroller.land(self.platform, release),
        };
        let deciding_offset = match self.behaviour.library {
            ListLibrary::SnapCarousel => release.offset,
            ListLibrary::SnapCarouselMomentum => native.projected,
            _ => return native,
        };
        Landing {
            rest: self.reachable_offset(library::chosen_item(&self.scroller, release.drag_start, deciding_offset)),
            target: deciding_offset,
            ..native
        }
    }

    pub fn release(&mut self, secs: f64, release: Release, player: &Player) -> Fling {
        let landing = self.land(release);
        let glide = match (&mut self.mover, self.behaviour.library) {
            (Mover::Embla(engine), _) => engine.perform(secs, |engine| engine.release(release)).1,
            (Mover::Pager(pager), _) if self.platform != Platform::Spring => pager.glide(release, landing),
            (_, ListLibrary::ScrollView) => self.native_glide(release, landing, player),
            (_, ListLibrary::SnapCarouselMomentum) if self.platform != Platform::Spring => {
                let coast = self.native_glide(release, Landing::new(landing.target, landing.target), player);
                coast.then(self.scroll_to(landing.target, landing.rest, 0.0, player))
            }
            _ => self.scroll_to(release.offset, landing.rest, release.velocity, player),
        };
        let fling = self.record_fling(Fling { secs, release, landing, duration_secs: glide.secs });
        self.follow(secs, glide);
        fling
    }

    /// The motion from a release to its landing, on a list that no library moves.
    fn native_glide(&self, release: Release, landing: Landing, player: &Player) -> Glide {
        let scroller = &self.scroller;
        match self.platform {
            Platform::Ios => {
                let width = if scroller.horizontal {
                    scroller.viewport
                } else {
                    self.behaviour.breadth.unwrap_or(scroller.viewport)
                };
                ios::glide(scroller, release, landing, width)
            }
            Platform::Android => android::glide(scroller, release, landing),
            Platform::Windows => windows::glide(scroller, release, landing),
            // Embla's own engine takes its releases before they come here.
            Platform::Spring | Platform::Embla => Glide::sprung(player, release.offset, landing.rest, release.velocity),
        }
    }

    /// Keeps a fling, with its offsets in an endless list's first turn.
    fn record_fling(&mut self, mut fling: Fling) -> Fling {
        let Fling { release, landing, .. } = &mut fling;
        let turns = self.wrapped(release.offset) - release.offset;
        for offset in [&mut release.offset, &mut release.drag_start, &mut landing.projected] {
            *offset += turns;
        }
        landing.rest = self.wrapped(landing.rest);
        self.flings.push(fling);
        fling
    }
}
