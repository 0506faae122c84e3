//! A take played on one platform: drags, releases, scrolls to an item, loop and autoplay.

use super::glide::{Glide, cosine};
use super::pages::Pages;
use super::{Landing, Library, Platform, Release, Scroller, android, ios, library};
use crate::motion::{Input, Oscillator, State, Take, held_at};
use crate::runtime::Player;

/// A looping list has this many copies of its other end on each side.
const CLONES: u32 = 3;
const AUTOPLAY_DELAY_SECS: f64 = 1.0;
/// How many steps of autoplay follow the last touch.
const AUTOPLAY_STEPS: u32 = 3;

#[derive(Clone, Copy, Debug, Default)]
pub struct Behaviour {
    pub library: Library,
    pub is_looping: bool,
    /// The time between its steps, if it is on.
    pub autoplay_secs: Option<f64>,
}

/// One release, and what came of it.
#[derive(Clone, Copy, Debug)]
pub struct Fling {
    pub secs: f64,
    pub release: Release,
    pub landing: Landing,
    pub duration_secs: f64,
}

pub struct Run {
    pub platform: Platform,
    /// The list as it is really laid out, clones included.
    pub scroller: Scroller,
    pub flings: Vec<Fling>,
    pub pages: Pages,
    behaviour: Behaviour,
    /// How many clones stand before the first real item.
    clones: u32,
    glide: Glide,
    /// How far a finger has pulled past an edge that does not give.
    pull: Glide,
    /// When each move began, and where it was going.
    headings: Vec<(f64, f64)>,
}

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
    let sum = |power: i32, is_weighted: bool| {
        recent().map(|(t, x)| t.powi(power) * if is_weighted { x } else { 1.0 }).sum::<f64>()
    };
    let ([n, s1, s2, s3, s4], [x0, x1, x2]) =
        ([0, 1, 2, 3, 4].map(|power| sum(power, false)), [0, 1, 2].map(|power| sum(power, true)));
    let (tt, tq, qq) = (s2 - s1 * s1 / n, s3 - s1 * s2 / n, s4 - s2 * s2 / n);
    let fitted = ((x1 - s1 * x0 / n) * qq - (x2 - s2 * x0 / n) * tq) / (tt * qq - tq * tq);
    let speed = if n >= 3.0 { fitted } else { (last - earlier) / (end - before) };
    // A parabola through a drag that tails off can turn back, which the finger never did.
    if speed.is_finite() && recent().any(|(_, place)| place * speed < 0.0) { speed.clamp(-1e6, 1e6) } else { 0.0 }
}

impl Run {
    /// At rest `start` strides past the first item's place.
    pub fn new(platform: Platform, scroller: &Scroller, behaviour: Behaviour, start: f64) -> Self {
        let clones = if behaviour.is_looping { CLONES.min(scroller.item_count) } else { 0 };
        let mut scroller = behaviour.library.scroller(scroller);
        let pages = Pages::new(&scroller, platform, clones > 0);
        scroller.item_count += 2 * clones;
        let [low, high] = scroller.range(platform);
        let offset = scroller.offset_of(clones, platform) + start * scroller.stride();
        // Only a take that began in the middle of a bounce starts beyond an edge.
        let glide = Glide::still(if start == 0.0 {
            offset.clamp(low, high)
        } else {
            offset.clamp(low - scroller.viewport, high + scroller.viewport)
        });
        let headings = vec![(0.0, glide.end)];
        Self {
            platform,
            scroller,
            flings: Vec::new(),
            pages,
            behaviour,
            clones,
            glide,
            pull: Glide::still(0.0),
            headings,
        }
    }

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

    pub fn offset_at(&self, secs: f64) -> f64 {
        self.glide.at(secs)
    }

    pub fn velocity_at(&self, secs: f64) -> f64 {
        let speed = (self.glide.at(secs + 0.001) - self.glide.at(secs)) / 0.001;
        // A loop's jump is no movement.
        if speed.abs() < 50_000.0 { speed } else { 0.0 }
    }

    /// Where the move that is under way at `secs` ends.
    pub fn heading_at(&self, secs: f64) -> f64 {
        self.headings[self.headings.partition_point(|(start, _)| *start <= secs).max(1) - 1].1
    }

    pub fn pull_at(&self, secs: f64) -> f64 {
        self.pull.at(secs)
    }

    /// The last release by `secs`, or the first if there has been none yet. A scroll to an item ends its turn.
    pub fn fling_at(&self, secs: f64) -> Option<&Fling> {
        let fling = self.flings.get(self.flings.partition_point(|fling| fling.secs <= secs).max(1) - 1)?;
        (!self.headings.iter().any(|(start, _)| *start > fling.secs && *start <= secs)).then_some(fling)
    }

    /// As [`Scroller::stops`], by the platform's rule or the library's.
    pub fn stops(&self, window: [f64; 2], most: usize) -> (Vec<f64>, bool) {
        // Like a spring with no snap props, the library stops on every item.
        self.scroller.stops(
            if self.behaviour.library == Library::ScrollView { self.platform } else { Platform::Spring },
            window,
            most,
        )
    }

    /// The time and offset of each `onScroll`: on frames where the list has moved, no closer than the throttle.
    pub fn scroll_events(&self, fps: f64, throttle_secs: f64) -> Vec<(f64, f64)> {
        let least_secs = if throttle_secs <= 0.016 { 0.0 } else { throttle_secs - 1e-9 };
        let (mut events, mut before) = (Vec::<(f64, f64)>::new(), self.offset_at(0.0));
        for secs in
            (1..=(self.rest_secs().min(2.0 * Take::MAX_SECS) * fps).ceil() as u32).map(|frame| f64::from(frame) / fps)
        {
            let offset = self.offset_at(secs);
            if offset != std::mem::replace(&mut before, offset)
                && events.last().is_none_or(|(last, _)| secs - last >= least_secs)
            {
                events.push((secs, offset));
            }
        }
        events
    }

    pub fn rest_secs(&self) -> f64 {
        self.glide.secs
    }

    fn real_count(&self) -> u32 {
        self.scroller.item_count - 2 * self.clones
    }

    /// The real item that laid-out item `index` shows.
    pub fn real_item(&self, index: u32) -> u32 {
        (index + self.real_count() - self.clones).checked_rem(self.real_count()).unwrap_or(0)
    }

    /// The real item nearest its aligned place at `offset`.
    pub fn item_at(&self, offset: f64) -> Option<u32> {
        self.scroller.index_at(offset, self.platform).map(|index| self.real_item(index))
    }

    /// How many strides `offset` is past the first real item's place.
    pub fn strides_at(&self, offset: f64) -> f64 {
        (offset - self.scroller.offset_of(self.clones, self.platform)) / self.scroller.stride()
    }

    fn is_in_range(&self, offset: f64) -> bool {
        let [low, high] = self.scroller.range(self.platform);
        (low..=high).contains(&offset)
    }

    fn reachable(&self, index: u32) -> f64 {
        let [low, high] = self.scroller.range(self.platform);
        self.scroller.offset_of(index, self.platform).clamp(low, high)
    }

    /// Goes on with `next` from `secs`, and then jumps from a clone to its original.
    fn follow(&mut self, secs: f64, mut next: Glide) {
        let (stride, count) = (self.scroller.stride(), f64::from(self.real_count()));
        let turns = (self.strides_at(next.end).round() / count).floor();
        // The library jumps only if the offset is exactly the clone's, which whole pixels can prevent.
        let is_exact = self.scroller.pixel_ratio.is_none_or(|ratio| (stride * ratio).fract() == 0.0);
        if self.clones > 0 && is_exact {
            next.end -= turns * count * stride;
        }
        self.headings.push((secs, next.end));
        self.glide.go_on(secs, next);
    }

    fn scroll_to(&self, from: f64, to: f64, velocity: f64, player: &Player) -> Glide {
        match self.platform {
            Platform::Spring => Glide::sprung(player, from, to, velocity),
            Platform::Android => Glide::eased(from, to, 0.25, cosine),
            Platform::Ios | Platform::Windows => Glide::eased(from, to, 0.3, cosine),
        }
    }

    /// `index` is of the real items. In a loop it goes to the nearest copy.
    fn go_to(&mut self, secs: f64, index: f64, player: &Player) {
        let (from, [low, high]) = (self.offset_at(secs), self.scroller.range(self.platform));
        let original = self.scroller.offset_of(self.clones, self.platform) + index * self.scroller.stride();
        let turn = if self.clones > 0 { f64::from(self.real_count()) * self.scroller.stride() } else { 0.0 };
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

    fn autoplay(&mut self, from_secs: f64, until_secs: f64, most_steps: u32, player: &Player) {
        let Some(interval) = self.behaviour.autoplay_secs else { return };
        let times = (1..=most_steps).map(|step| from_secs + AUTOPLAY_DELAY_SECS + f64::from(step) * interval);
        times.take_while(|secs| *secs < until_secs).for_each(|secs| self.step(secs, player));
    }

    /// Returns when it ends.
    fn drag(&mut self, samples: &[[f64; 3]], player: &Player) -> f64 {
        let (viewport, [low, high]) = (self.scroller.viewport, self.scroller.range(self.platform));
        let finger: Vec<(f64, f64)> =
            samples.iter().map(|[ms, along, _]| (ms / 1000.0, (along - samples[0][1]) * viewport)).collect();
        let (start_secs, end_secs, velocity) = (finger[0].0, finger[finger.len() - 1].0, release_velocity(&finger));
        let start = self.offset_at(start_secs);
        let slop = if self.platform == Platform::Android { android::TOUCH_SLOP } else { 0.0 };
        let stretches = self.platform != Platform::Android && (self.scroller.bounces || self.platform != Platform::Ios);
        let grabbed = start.clamp(low, high) + ios::without_rubber_band(start - start.clamp(low, high), viewport);
        // The offset within the range, and how far the finger has gone beyond it.
        let held = move |secs: f64| {
            let moved = held_at(&finger, start_secs + secs).value;
            let free = grabbed + moved - moved.clamp(-slop, slop);
            (free.clamp(low, high), free - free.clamp(low, high))
        };
        let shown = move |(within, excess): (f64, f64)| {
            within + if stretches { ios::rubber_band(excess, viewport) } else { 0.0 }
        };
        let (length_secs, last) = (end_secs - start_secs, held(end_secs - start_secs));
        if self.platform == Platform::Android {
            let (held, relaxing) = (
                held.clone(),
                Oscillator::new(android::STRETCH_FREQUENCY, android::STRETCH_DAMPING_RATIO, State::still(last.1)),
            );
            self.pull.go_on(
                start_secs,
                Glide::new(length_secs, last.1, move |secs| held(secs).1)
                    .then(Glide::new(0.5, 0.0, move |secs| relaxing.at(secs).value)),
            );
        }
        let offset = shown(last);
        self.glide.go_on(start_secs, Glide::new(length_secs, offset, move |secs| shown(held(secs))));
        self.release(end_secs, Release { offset, velocity, drag_start: start }, player);
        end_secs
    }

    /// Where `release` ends, by the platform's rule or the library's.
    pub fn land(&self, release: Release) -> Landing {
        let native = self.scroller.land(self.platform, release);
        let judged = match self.behaviour.library {
            Library::ScrollView => return native,
            Library::SnapCarousel => release.offset,
            Library::SnapCarouselMomentum => native.projected,
        };
        Landing {
            rest: self.reachable(library::chosen_item(&self.scroller, release.drag_start, judged)),
            target: judged,
            ..native
        }
    }

    pub fn release(&mut self, secs: f64, release: Release, player: &Player) -> Fling {
        let landing = self.land(release);
        let glide = match self.behaviour.library {
            Library::ScrollView => self.scroller.glide(self.platform, release, landing, player),
            Library::SnapCarouselMomentum if self.platform != Platform::Spring => {
                let coast =
                    self.scroller.glide(self.platform, release, Landing::new(landing.target, landing.target), player);
                coast.then(self.scroll_to(landing.target, landing.rest, 0.0, player))
            }
            _ => self.scroll_to(release.offset, landing.rest, release.velocity, player),
        };
        let fling = Fling { secs, release, landing, duration_secs: glide.secs };
        self.flings.push(fling);
        self.follow(secs, glide);
        fling
    }
}
