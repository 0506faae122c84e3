//! A list's motion on one platform, and what can be read from it at any time.

use super::Behaviour;
use crate::motion::Take;
use crate::runtime::Player;
use crate::sim::scroll::embla::{Engine, Track};
use crate::sim::scroll::glide::{Glide, cosine};
use crate::sim::scroll::pages::Pages;
use crate::sim::scroll::reanimated::Pager;
use crate::sim::scroll::{Landing, ListLibrary, Platform, Release, Scroller, SnapMode};

/// A looping list has this many copies of its other end on each side.
const CLONES: u32 = 3;

/// What moves the cards.
pub enum Mover {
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

/// A list's motion through one take on one platform.
pub struct Run {
    pub platform: Platform,
    /// The list as it is really laid out, clones included.
    pub scroller: Scroller,
    pub flings: Vec<Fling>,
    pub pages: Pages,
    pub(super) behaviour: Behaviour,
    pub(super) mover: Mover,
    /// The length of one turn of the loop, if it loops without clones.
    period: Option<f64>,
    /// How many clones stand before the first real item.
    pub(super) clones: u32,
    pub(super) glide: Glide,
    /// How far a finger has pulled past an edge that does not give.
    pub(super) pull: Glide,
    /// When each move began, and where it was going.
    pub(super) headings: Vec<(f64, f64)>,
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

    pub fn offset_at(&self, secs: f64) -> f64 {
        self.wrapped(self.glide.at(secs))
    }

    /// Whether its cards go round for ever, with no clones.
    pub fn is_endless(&self) -> bool {
        self.period.is_some()
    }

    /// In an endless list, the same place in the first turn.
    pub(super) fn wrapped(&self, offset: f64) -> f64 {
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

    /// The last release by `secs`, or the first if there has been none yet. `None` once another move has followed it.
    pub fn fling_at(&self, secs: f64) -> Option<&Fling> {
        let fling = self.flings.get(self.flings.partition_point(|fling| fling.secs <= secs).max(1) - 1)?;
        (!self.headings.iter().any(|(start, _)| *start > fling.secs && *start <= secs)).then_some(fling)
    }

    /// As [`Scroller::stops`], by the platform's rule or the library's.
    pub fn stops(&self, window: [f64; 2], max_count: usize) -> (Vec<f64>, bool) {
        match self.behaviour.library {
            _ if self.platform == Platform::Embla => self.scroller.stops(self.platform, window, max_count),
            ListLibrary::ScrollView => self.scroller.stops(self.platform, window, max_count),
            ListLibrary::ReanimatedCarousel if self.behaviour.reanimated.snap_mode == SnapMode::None => {
                (Vec::new(), false)
            }
            // Like a spring with no snap props, a library stops on every item.
            _ => self.scroller.stops(Platform::Spring, window, max_count),
        }
    }

    /// The time and offset of each `onScroll`: on frames where the list has moved, no closer than the throttle.
    pub fn scroll_events(&self, fps: f64, throttle_secs: f64) -> Vec<(f64, f64)> {
        let min_interval_secs = if throttle_secs <= 0.016 { 0.0 } else { throttle_secs - 1e-9 };
        let (mut events, mut before) = (Vec::<(f64, f64)>::new(), self.offset_at(0.0));
        let last_frame = (self.rest_secs().min(2.0 * Take::MAX_SECS) * fps).ceil() as u32;
        for frame in 1..=last_frame {
            let secs = f64::from(frame) / fps;
            let offset = self.offset_at(secs);
            if offset != before && events.last().is_none_or(|(last, _)| secs - last >= min_interval_secs) {
                events.push((secs, offset));
            }
            before = offset;
        }
        events
    }

    pub fn rest_secs(&self) -> f64 {
        self.glide.secs
    }

    pub(super) fn real_count(&self) -> u32 {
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

    pub(super) fn is_in_range(&self, offset: f64) -> bool {
        let [low, high] = self.scroller.range(self.platform);
        self.is_endless() || (low..=high).contains(&offset)
    }

    /// The nearest that the list can scroll to item `index`'s aligned place.
    pub(super) fn reachable_offset(&self, index: u32) -> f64 {
        let [low, high] = self.scroller.range(self.platform);
        self.scroller.offset_of(index, self.platform).clamp(low, high)
    }

    /// Goes on with `next` from `secs`, and then jumps from a clone to its original.
    pub(super) fn follow(&mut self, secs: f64, mut next: Glide) {
        let (stride, count) = (self.scroller.stride(), f64::from(self.real_count()));
        let turns = (self.strides_at(next.end).round() / count).floor();
        // The library jumps only if the offset is exactly the clone's, which whole pixels can prevent.
        let is_exact = self.scroller.pixel_ratio.is_none_or(|ratio| (stride * ratio).fract() == 0.0);
        if self.clones > 0 && is_exact {
            next.end -= turns * count * stride;
        }
        self.headings.push((secs, self.wrapped(next.end)));
        self.glide.continue_with(secs, next);
    }

    pub(super) fn scroll_to(&self, from: f64, to: f64, velocity: f64, player: &Player) -> Glide {
        match (self.platform, &self.mover) {
            (Platform::Spring, _) => Glide::sprung(player, from, to, velocity),
            (_, Mover::Pager(pager)) => pager.scroll_to(from, to),
            (Platform::Android, _) => Glide::eased(from, to, 0.25, cosine),
            _ => Glide::eased(from, to, 0.3, cosine),
        }
    }
}
