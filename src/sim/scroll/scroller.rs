//! A list's sizes, its React Native props and its Embla options.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Platform;
use crate::text::number::round_to;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Alignment {
    Start,
    Center,
    End,
}

impl Alignment {
    /// How far through the spare room an aligned thing sits.
    pub fn share(self) -> f64 {
        [0.0, 0.5, 1.0][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["start", "center", "end"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum RateName {
    Normal,
    Fast,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "it must be \"normal\", \"fast\" or a number")]
pub enum Rate {
    Named(RateName),
    Number(f64),
}

impl Rate {
    /// As a number, given what a platform means by the two names.
    pub(super) fn value(self, normal: f64, fast: f64) -> f64 {
        match self {
            Self::Named(RateName::Normal) => normal,
            Self::Named(RateName::Fast) => fast,
            Self::Number(rate) => rate.clamp(0.0, 1.0),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Inset {
    #[schemars(range(min = -Scroller::MAX_LENGTH, max = Scroller::MAX_LENGTH))]
    pub top: f64,
    #[schemars(range(min = -Scroller::MAX_LENGTH, max = Scroller::MAX_LENGTH))]
    pub left: f64,
    #[schemars(range(min = -Scroller::MAX_LENGTH, max = Scroller::MAX_LENGTH))]
    pub bottom: f64,
    #[schemars(range(min = -Scroller::MAX_LENGTH, max = Scroller::MAX_LENGTH))]
    pub right: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum Containment {
    TrimSnaps,
    KeepSnaps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "it must be \"trimSnaps\", \"keepSnaps\" or false")]
pub enum ContainScroll {
    Named(Containment),
    Switched(bool),
}

/// Embla's options, with its names and defaults.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct EmblaOptions {
    pub align: Alignment,
    pub contain_scroll: ContainScroll,
    #[schemars(range(min = 1, max = Scroller::MAX_ITEMS))]
    pub slides_to_scroll: u32,
    pub skip_snaps: bool,
    pub drag_free: bool,
    /// How slowly it scrolls to a slide. It is not a time, and drags ignore it.
    #[schemars(range(min = 0, max = Self::MAX_DURATION))]
    pub duration: f64,
}

impl Default for EmblaOptions {
    fn default() -> Self {
        Self {
            align: Alignment::Center,
            contain_scroll: ContainScroll::Named(Containment::TrimSnaps),
            slides_to_scroll: 1,
            skip_snaps: false,
            drag_free: false,
            duration: 25.0,
        }
    }
}

impl EmblaOptions {
    pub const MAX_DURATION: f64 = 10_000.0;

    pub fn containment(&self) -> Option<Containment> {
        match self.contain_scroll {
            ContainScroll::Named(containment) => Some(containment),
            ContainScroll::Switched(is_on) => is_on.then_some(Containment::TrimSnaps),
        }
    }
}

#[expect(clippy::struct_excessive_bools, reason = "they are React Native's props")]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Scroller {
    /// The view's length along the axis it scrolls on.
    #[schemars(range(min = Self::MIN_LENGTH, max = Self::MAX_LENGTH))]
    pub viewport: f64,
    #[schemars(range(min = 0, max = Self::MAX_ITEMS))]
    pub item_count: u32,
    #[schemars(range(min = Self::MIN_LENGTH, max = Self::MAX_LENGTH))]
    pub item_size: f64,
    /// Between items.
    #[schemars(range(min = 0, max = Self::MAX_LENGTH))]
    pub gap: f64,
    /// The content container's.
    #[schemars(range(min = 0, max = Self::MAX_LENGTH))]
    pub padding_start: f64,
    #[schemars(range(min = 0, max = Self::MAX_LENGTH))]
    pub padding_end: f64,
    /// Without one, nothing is rounded to pixels.
    #[schemars(range(min = 0.1, max = 16))]
    pub pixel_ratio: Option<f64>,
    pub rtl: bool,
    pub horizontal: bool,
    pub paging_enabled: bool,
    #[schemars(range(min = 0, max = Self::MAX_LENGTH))]
    pub snap_to_interval: Option<f64>,
    #[schemars(length(max = Self::MAX_OFFSETS), inner(range(min = -1e15, max = 1e15)))]
    pub snap_to_offsets: Vec<f64>,
    pub snap_to_alignment: Option<Alignment>,
    pub snap_to_start: bool,
    pub snap_to_end: bool,
    pub deceleration_rate: Option<Rate>,
    pub disable_interval_momentum: bool,
    pub bounces: bool,
    pub content_inset: Inset,
    pub embla: EmblaOptions,
}

impl Default for Scroller {
    fn default() -> Self {
        Self {
            viewport: 390.0,
            item_count: 10,
            item_size: 300.0,
            gap: 0.0,
            padding_start: 0.0,
            padding_end: 0.0,
            pixel_ratio: None,
            rtl: false,
            horizontal: false,
            paging_enabled: false,
            snap_to_interval: None,
            snap_to_offsets: Vec::new(),
            snap_to_alignment: None,
            snap_to_start: true,
            snap_to_end: true,
            deceleration_rate: None,
            disable_interval_momentum: false,
            bounces: true,
            content_inset: Inset::default(),
            embla: EmblaOptions::default(),
        }
    }
}

/// The snapping prop that wins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    Offsets,
    Interval(f64),
    Paging,
    Free,
}

impl Scroller {
    pub const MIN_LENGTH: f64 = 0.001;
    pub const MAX_LENGTH: f64 = 1e7;
    pub const MAX_ITEMS: u32 = 100_000_000;
    pub const MAX_OFFSETS: usize = 200_000;

    /// From one item's start to the next one's.
    pub fn stride(&self) -> f64 {
        self.item_size + self.gap
    }

    /// The length of all the items, gaps and padding.
    pub fn content(&self) -> f64 {
        self.padding_start + (f64::from(self.item_count) * self.stride() - self.gap).max(0.0) + self.padding_end
    }

    pub fn max_offset(&self) -> f64 {
        (self.content() - self.viewport).max(0.0)
    }

    pub fn is_mirrored(&self) -> bool {
        self.rtl && self.horizontal
    }

    pub fn rule(&self) -> Rule {
        match self.snap_to_interval {
            _ if !self.snap_to_offsets.is_empty() => Rule::Offsets,
            // Anything finer is lost in the arithmetic.
            Some(interval) if interval > 0.0 => Rule::Interval(interval.max(1e-9)),
            _ if self.paging_enabled => Rule::Paging,
            _ => Rule::Free,
        }
    }

    pub(super) fn rate(&self) -> Rate {
        self.deceleration_rate.unwrap_or(Rate::Named(RateName::Normal))
    }

    /// The leading and trailing inset along its axis.
    pub fn insets(&self) -> [f64; 2] {
        let Inset { top, left, bottom, right } = self.content_inset;
        if self.horizontal { [left, right] } else { [top, bottom] }
    }

    /// `snapToAlignment`, where `platform` heeds it.
    pub fn alignment(&self, platform: Platform) -> Option<Alignment> {
        let is_heeded =
            matches!(self.rule(), Rule::Interval(_)) || (self.rule() == Rule::Paging && platform == Platform::Android);
        if is_heeded { self.snap_to_alignment } else { None }
    }

    /// The step between its offsets, if they are regular. The first and last may differ, as they often do to meet an end.
    pub fn offset_step(&self) -> Option<f64> {
        let steps: Vec<f64> = self.snap_to_offsets.array_windows().map(|[a, b]| b - a).collect();
        let inner = if steps.len() >= 4 { &steps[1..steps.len() - 1] } else { &steps[..] };
        let step = inner.iter().sum::<f64>() / inner.len() as f64;
        (inner.len() >= 2 && step >= 1.0 && inner.iter().all(|other| (other - step).abs() < 1.0)).then_some(step)
    }

    /// How many items one stop moves on.
    pub fn items_per_stop(&self) -> u32 {
        match self.rule() {
            Rule::Interval(interval) => (interval / self.stride()).round().max(1.0) as u32,
            Rule::Paging => ((self.viewport + self.gap) / self.stride()).round().max(1.0) as u32,
            Rule::Offsets | Rule::Free => 1,
        }
    }

    /// The offset that aligns item `index`, whether or not it can be reached. With no alignment, that is where the
    /// first item stands at offset 0.
    pub fn offset_of(&self, index: u32, platform: Platform) -> f64 {
        let first = match self.alignment(platform) {
            _ if platform == Platform::Embla => {
                let group = f64::from(self.embla.slides_to_scroll) * self.stride() - self.gap;
                self.padding_start - (self.viewport - group) * self.embla.align.share()
            }
            Some(Alignment::Start) if self.rule() != Rule::Paging => 0.0,
            Some(alignment) => self.padding_start - (self.viewport - self.item_size) * alignment.share(),
            None => 0.0,
        };
        first + f64::from(index) * self.stride()
    }

    /// The item nearest its aligned place at `offset`.
    pub fn index_at(&self, offset: f64, platform: Platform) -> Option<u32> {
        let index = ((offset - self.offset_of(0, platform)) / self.stride()).round();
        self.item_count.checked_sub(1).map(|last| (index as u32).min(last))
    }

    /// With the props that centre every card, one to a swipe, on iOS, Android and Windows alike.
    pub fn centred(&self) -> Self {
        let padding = round_to((self.viewport - self.item_size).max(0.0) / 2.0, 4);
        Self {
            padding_start: padding,
            padding_end: padding,
            paging_enabled: false,
            snap_to_interval: Some(round_to(self.stride(), 6).min(Self::MAX_LENGTH)),
            snap_to_offsets: Vec::new(),
            snap_to_alignment: None,
            snap_to_start: true,
            snap_to_end: true,
            deceleration_rate: Some(Rate::Named(RateName::Fast)),
            disable_interval_momentum: true,
            content_inset: Inset::default(),
            ..self.clone()
        }
    }

    /// With cards sized so that `count` fill a page, a gap from each edge, and a page to a swipe.
    pub fn paged(&self, count: u32) -> Self {
        let stride = ((self.viewport - self.gap) / f64::from(count)).floor();
        let item_size = round_to(stride - self.gap, 4).max(Self::MIN_LENGTH);
        let page = f64::from(count) * (item_size + self.gap);
        let padding = round_to((self.viewport - page + self.gap).max(0.0) / 2.0, 4);
        let empty_slots = f64::from((count - self.item_count % count) % count) * (item_size + self.gap);
        Self {
            item_size,
            padding_start: padding,
            padding_end: round_to(padding + empty_slots, 4).min(Self::MAX_LENGTH),
            snap_to_interval: Some(round_to(page, 4).min(Self::MAX_LENGTH)),
            ..self.centred()
        }
    }

    /// Laid out for another viewport, as an app that sizes its cards by the window would be.
    pub fn resized(&self, viewport: f64) -> Self {
        let scale = |length: f64| (length * viewport / self.viewport).round().min(Self::MAX_LENGTH);
        let item_size = scale(self.item_size).max(Self::MIN_LENGTH);
        let gap = scale(self.gap);
        // An interval that matched the cards still does, and cards that were centred still are.
        let by_stride = |length: f64| round_to(length * (item_size + gap) / self.stride(), 4).clamp(-1e15, 1e15);
        let spare =
            |viewport: f64, stride: f64, gap: f64| (viewport - f64::from(self.items_per_stop()) * stride + gap) / 2.0;
        let is_centring = |padding: f64| (padding - spare(self.viewport, self.stride(), self.gap)).abs() < 1e-3;
        let padding = |padding: f64| {
            if is_centring(padding) { spare(viewport, item_size + gap, gap).max(0.0) } else { scale(padding) }
        };
        Self {
            viewport,
            item_size,
            gap,
            padding_start: padding(self.padding_start),
            padding_end: padding(self.padding_end),
            snap_to_interval: self.snap_to_interval.map(|interval| by_stride(interval).min(Self::MAX_LENGTH)),
            snap_to_offsets: self.snap_to_offsets.iter().copied().map(by_stride).collect(),
            ..self.clone()
        }
    }
}
