//! The carousel stage in numbers: one take, run on each platform.

use std::cell::OnceCell;

use egui::{Color32, Id, Ui};

use crate::document::{CarouselSettings, Setup};
use crate::motion::{Input, Start, Take};
use crate::sim::scroll::{Finding, Platform, Release, Run};
use crate::stage::{Request, bounded};
use crate::ui::Palette;

pub struct Carousel {
    pub settings: CarouselSettings,
    /// In the order of [`Platform::ALL`].
    pub runs: [Run; 5],
    /// Those on the ruler and the graphs, and in the diagnosis. Never empty.
    pub platforms: Vec<Platform>,
    /// Those of them that are drawn.
    pub phones: Vec<Platform>,
    pub findings: Vec<Finding>,
    pub length_secs: f64,
    /// Each run's offsets at even steps of time.
    pub traces: [Vec<(f64, f64)>; 5],
    /// Each run's scroll events, as times and offsets.
    pub events: [OnceCell<Vec<(f64, f64)>>; 5],
    pub fps: f64,
    /// Whether this is the overview's tile, which has only the spring's phone.
    pub is_tile: bool,
}

/// A steady drag for `ms`, at `speed` units a second.
pub fn swipe(start_ms: f64, speed: f64, ms: u8, viewport: f64) -> Input {
    let sample = |ms: u8| [start_ms + f64::from(ms), (speed * f64::from(ms) / 1000.0 / viewport).clamp(-1e6, 1e6), 0.0];
    Input::Drag((0..=ms).step_by(10).map(sample).collect())
}

/// A gentle swipe, a hard flick and one back. Under autoplay, only the first.
pub fn scripted_take(settings: &CarouselSettings) -> Take {
    let swipes = [(100.0, 900.0, 140), (1300.0, 2400.0, 70), (2400.0, -1100.0, 120)];
    let swipes = swipes.map(|(start_ms, speed, ms)| swipe(start_ms, speed, ms, settings.scroller.viewport));
    Take { start: Vec::new(), inputs: swipes[..if settings.autoplay { 1 } else { 3 }].into() }
}

pub fn edit(change: impl FnOnce(&mut CarouselSettings) + 'static) -> Request {
    Request::edit(|preset| change(preset.stages.carousel_mut()))
}

pub fn colour(platform: Platform, palette: &Palette) -> Color32 {
    [palette.series[3], palette.series[0], palette.series[1], palette.accent, palette.series[2]][platform as usize]
}

impl Carousel {
    pub const TRACE_STEPS: u16 = 360;

    pub fn new(setup: Setup<'_>, is_tile: bool) -> Self {
        let (settings, player) = (setup.stages.carousel(), setup.player());
        let take = settings.take.clone().unwrap_or_else(|| scripted_take(settings));
        let runs = Platform::ALL.map(|platform| {
            // A take that was recorded without Embla's phone starts it where the first one is.
            let start = take.start.get(platform as usize).copied().unwrap_or(take.start_of(0));
            Run::new(platform, &settings.list_on(platform), settings.behaviour(), start.value).play(
                &take,
                start.velocity,
                &player,
            )
        });
        let [platforms, phones] = if is_tile {
            [vec![Platform::Spring], vec![Platform::Spring]]
        } else {
            [settings.platforms(), settings.drawn()]
        };
        let releases: Vec<Release> =
            runs[platforms[0] as usize].flings.iter().rev().take(8).map(|fling| fling.release).collect();
        let rest_secs = platforms.iter().map(|platform| runs[*platform as usize].rest_secs()).fold(0.0, f64::max);
        let length_secs = ((rest_secs * 2.0 + 0.2).ceil() / 2.0).min(2.0 * Take::MAX_SECS);
        let trace = |run: &Run| {
            let times =
                (0..=Self::TRACE_STEPS).map(|step| length_secs * f64::from(step) / f64::from(Self::TRACE_STEPS));
            times.map(|secs| (secs, run.offset_at(secs))).collect()
        };
        Self {
            settings: CarouselSettings { take: None, ..settings.clone() },
            findings: if is_tile { Vec::new() } else { settings.findings(&platforms, &releases) },
            is_tile,
            traces: if is_tile { Default::default() } else { runs.each_ref().map(trace) },
            events: Default::default(),
            fps: f64::from(setup.fps),
            runs,
            platforms,
            phones,
            length_secs,
        }
    }

    /// Where each run stands, in items.
    pub fn places(&self, secs: f64) -> Vec<Start> {
        let pose = |run: &Run| Start {
            value: run.strides_at(run.offset_at(secs)).clamp(-Start::MAX_VALUE, Start::MAX_VALUE),
            velocity: bounded(run.velocity_at(secs) / run.scroller.stride()),
            target: run.strides_at(run.heading_at(secs)).clamp(-Start::MAX_VALUE, Start::MAX_VALUE),
        };
        let count = Platform::REACT_NATIVE.len() + usize::from(self.platforms.contains(&Platform::Embla));
        self.runs[..count].iter().map(pose).collect()
    }

    pub fn played(&self) -> impl DoubleEndedIterator<Item = &Run> {
        self.platforms.iter().map(|platform| &self.runs[*platform as usize])
    }

    /// The run of the first phone that is shown.
    pub fn first(&self) -> &Run {
        &self.runs[self.platforms[0] as usize]
    }

    /// The run of the phone that was last touched. The arrows, the ruler's view and the scroll events follow it.
    pub fn active(&self, ui: &Ui) -> &Run {
        let touched: Option<Platform> = ui.data(|data| data.get_temp(active_phone_id()));
        self.played().find(|run| Some(run.platform) == touched).unwrap_or(self.first())
    }
}

pub fn phones_id() -> Id {
    Id::unique("carousel phones")
}

pub fn active_phone_id() -> Id {
    Id::unique("carousel lead")
}
