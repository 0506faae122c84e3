//! A take played on one platform: drags, releases, scrolls to an item, loop and autoplay.

mod gesture;

use super::glide::{Glide, cosine};
use super::pages::Pages;
use super::reanimated::Pager;
use super::{
    ContainScroll, Engine, Inset, Landing, ListLibrary, Platform, ReanimatedOptions, Release, Scroller, SnapMode, Track,
};
use crate::motion::{Input, Take};
use crate::runtime::Player;

/// A looping list has this many copies of its other end on each side.
const CLONES: u32 = 3;
const AUTOPLAY_DELAY_SECS: f64 = 1.0;
/// How many steps of autoplay follow the last touch.
const AUTOPLAY_STEPS: u32 = 3;

#[derive(Clone, Copy, Debug, Default)]
pub struct Behaviour {
    pub library: ListLibrary,
    pub is_looping: bool,
    /// The time between its steps, if it is on.
    pub autoplay_secs: Option<f64>,
    pub reanimated: ReanimatedOptions,
    /// The screen's length across the list, if it is known.
    pub breadth: Option<f64>,
}

impl Behaviour {
    /// Whether the list is a native one, which loops by clones. The others move their cards themselves.
    pub fn is_native(&self, platform: Platform) -> bool {
        platform != Platform::Embla && self.library != ListLibrary::ReanimatedCarousel
    }

    /// The list that a platform lays out, without any clones.
    pub fn laid_out(&self, platform: Platform, scroller: &Scroller) -> Scroller {
        if platform == Platform::Embla {
            let mut list = scroller.clone();
            if self.is_looping && Track::can_loop(scroller) {
                (list.padding_start, list.embla.contain_scroll) = (0.0, ContainScroll::Switched(false));
            }
            return list;
        }
        let list = self.library.scroller(scroller);
        if self.is_native(platform) {
            return list;
        }
        let goes_on = self.reanimated.overscroll || self.is_looping;
        Scroller {
            padding_start: 0.0,
            padding_end: if goes_on { list.viewport - list.item_size } else { list.gap },
            pixel_ratio: None,
            snap_to_alignment: None,
            content_inset: Inset::default(),
            ..list
        }
    }
}

/// What moves the cards.
enum Mover {
    Native,
    Pager(Pager),
    Embla(Box<Engine>),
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
    mover: Mover,
    /// The length of one turn, if it loops without clones.
    period: Option<f64>,
    /// How many clones stand before the first real item.
    clones: u32,
    glide: Glide,
    /// How far a finger has pulled past an edge that does not give.
    pull: Glide,
    /// When each move began, and where it was going.
    headings: Vec<(f64, f64)>,
}

impl Run {
    /// At rest `start` strides past the first item's place.
    pub fn new(platform: Platform, scroller: &Scroller, behaviour: Behaviour, start: f64) -> Self {
        let is_native = behaviour.is_native(platform);
        let is_looping = behaviour.is_looping
            && if platform == Platform::Embla { Track::can_loop(scroller) } else { scroller.item_count > 0 };
        let clones = if is_looping && is_native { CLONES.min(scroller.item_count) } else { 0 };
        let mut scroller = behaviour.laid_out(platform, scroller);
        let pages = Pages::new(&scroller, platform, is_looping);
        scroller.item_count += 2 * clones;
        let [low, high] = scroller.range(platform);
        let offset = scroller.offset_of(clones, platform) + start * scroller.stride();
        let track = (platform == Platform::Embla).then(|| Track::new(&scroller, is_looping));
        let glide = Glide::still(match &track {
            Some(track) if start == 0.0 => track.stop(0),
            None if start == 0.0 => offset.clamp(low, high),
            // Only a take that began in the middle of a bounce starts beyond an edge.
            _ => offset.clamp(low - scroller.viewport, high + scroller.viewport),
        });
        let turn = f64::from(scroller.item_count) * scroller.stride();
        let (period, mover) = match track {
            Some(track) => (track.period, Mover::Embla(Engine::new(track, glide.end).into())),
            None if is_native => (None, Mover::Native),
            None => (is_looping.then_some(turn), Mover::Pager(Pager::new(&scroller, behaviour.reanimated, is_looping))),
        };
        let headings = vec![(0.0, glide.end)];
        Self {
            platform,
            scroller,
            flings: Vec::new(),
            pages,
            behaviour,
            mover,
            period,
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
        self.wrapped(self.glide.at(secs))
    }

    /// Whether its cards go round for ever, with no clones.
    pub fn is_endless(&self) -> bool {
        self.period.is_some()
    }

    /// In an endless list, the same place in the first turn.
    fn wrapped(&self, offset: f64) -> f64 {
        let Some(period) = self.period else { return offset };
        let start = self.scroller.offset_of(0, self.platform) - self.scroller.stride() / 2.0;
        offset - period * ((offset - start) / period).floor()
    }

    /// The figures of a release that rest on closed source, by their names in the command line's output.
    pub fn estimated(&self) -> &'static [&'static str] {
        if matches!(self.mover, Mover::Native) { self.scroller.estimated(self.platform) } else { &[] }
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
        match self.behaviour.library {
            _ if self.platform == Platform::Embla => self.scroller.stops(self.platform, window, most),
            ListLibrary::ScrollView => self.scroller.stops(self.platform, window, most),
            ListLibrary::ReanimatedCarousel if self.behaviour.reanimated.snap_mode == SnapMode::None => {
                (Vec::new(), false)
            }
            // Like a spring with no snap props, a library stops on every item.
            _ => self.scroller.stops(Platform::Spring, window, most),
        }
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
    pub fn real_item(&self, index: i64) -> u32 {
        (index - i64::from(self.clones)).checked_rem_euclid(self.real_count().into()).unwrap_or(0) as u32
    }

    /// The real item nearest its aligned place at `offset`.
    pub fn item_at(&self, offset: f64) -> Option<u32> {
        // Embla's first stop stands for all the slides that are held back at the start.
        let is_first = matches!(&self.mover, Mover::Embla(it) if !self.is_endless() && offset <= it.track.stop(0));
        let index = self.scroller.index_at(self.wrapped(offset), self.platform)?;
        Some(if is_first { 0 } else { self.real_item(index.into()) })
    }

    /// How many strides `offset` is past the first real item's place.
    pub fn strides_at(&self, offset: f64) -> f64 {
        (offset - self.scroller.offset_of(self.clones, self.platform)) / self.scroller.stride()
    }

    fn is_in_range(&self, offset: f64) -> bool {
        let [low, high] = self.scroller.range(self.platform);
        self.is_endless() || (low..=high).contains(&offset)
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
        self.headings.push((secs, self.wrapped(next.end)));
        self.glide.go_on(secs, next);
    }

    fn scroll_to(&self, from: f64, to: f64, velocity: f64, player: &Player) -> Glide {
        match (self.platform, &self.mover) {
            (Platform::Spring, _) => Glide::sprung(player, from, to, velocity),
            (_, Mover::Pager(pager)) => pager.scroll_to(from, to),
            (Platform::Android, _) => Glide::eased(from, to, 0.25, cosine),
            _ => Glide::eased(from, to, 0.3, cosine),
        }
    }

    /// `index` is of the real items. In a loop it goes to the nearest copy.
    fn go_to(&mut self, secs: f64, index: f64, player: &Player) {
        let (from, [low, high]) = (self.offset_at(secs), self.scroller.range(self.platform));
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

    fn autoplay(&mut self, from_secs: f64, until_secs: f64, most_steps: u32, player: &Player) {
        let Some(interval) = self.behaviour.autoplay_secs else { return };
        let (delay, interval) = match self.mover {
            Mover::Native => (AUTOPLAY_DELAY_SECS, interval),
            // It waits from the end of each move.
            Mover::Pager(_) => (0.0, interval + self.behaviour.reanimated.duration_ms / 1000.0),
            Mover::Embla(_) => (0.0, interval),
        };
        let times = (1..=most_steps).map(|step| from_secs + delay + f64::from(step) * interval);
        times.take_while(|secs| *secs < until_secs).for_each(|secs| self.step(secs, player));
    }
}
