//! What the carousel stage keeps in a preset.

use std::path::PathBuf;
use std::sync::LazyLock;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::Take;
use crate::sim::scroll::layout::{Inactive, Layout};
use crate::sim::scroll::{
    Behaviour, Finding, ListLibrary, Overrides, Platform, ReanimatedOptions, Release, Scroller, diagnose,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Artwork {
    #[default]
    Landscapes,
    Stats,
}

#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct CarouselSettings {
    #[serde(flatten)]
    pub scroller: Scroller,
    /// The keys that differ on Android.
    #[schemars(with = "Scroller")]
    pub android: Overrides,
    /// The keys that differ on Windows.
    #[schemars(with = "Scroller")]
    pub windows: Overrides,
    /// Whether `itemSize` is a guess, because pasted code did not give it.
    pub size_assumed: bool,
    /// The platforms that the stage shows and diagnoses. Without them it shows iOS and the spring, and diagnoses
    /// Android and Windows too.
    #[schemars(length(min = 1, max = Platform::ALL.len()))]
    pub phones: Option<Vec<Platform>>,
    /// The screen's length across the axis that the list scrolls on.
    #[schemars(range(min = Scroller::MIN_LENGTH, max = Scroller::MAX_LENGTH))]
    pub breadth: f64,
    /// What decides where a release lands.
    pub library: ListLibrary,
    pub reanimated_carousel: ReanimatedOptions,
    pub layout: Layout,
    pub inactive: Inactive,
    pub r#loop: bool,
    pub autoplay: bool,
    /// In milliseconds.
    #[schemars(range(min = Self::MIN_AUTOPLAY_MS, max = Self::MAX_AUTOPLAY_MS))]
    pub autoplay_interval: f64,
    /// The least time between scroll events, in milliseconds. Up to 16 means every frame.
    #[schemars(range(min = 0, max = Self::MAX_THROTTLE_MS))]
    pub scroll_event_throttle: f64,
    /// What the cards show when there are no images.
    pub artwork: Artwork,
    /// Files that the cards show in turn.
    #[schemars(length(max = Self::MAX_IMAGES))]
    pub images: Vec<PathBuf>,
    /// Shows each image whole, instead of cutting it to fill its card.
    pub uncropped: bool,
    /// Played instead of the scripted take. Drags are in viewports, and starts in items.
    pub take: Option<Take>,
}

impl Default for CarouselSettings {
    fn default() -> Self {
        Self {
            scroller: Scroller::default(),
            android: Overrides::default(),
            windows: Overrides::default(),
            size_assumed: false,
            phones: None,
            reanimated_carousel: ReanimatedOptions::default(),
            breadth: 844.0,
            library: ListLibrary::default(),
            layout: Layout::default(),
            inactive: Inactive::default(),
            r#loop: false,
            autoplay: false,
            autoplay_interval: 3000.0,
            scroll_event_throttle: 0.0,
            artwork: Artwork::default(),
            images: Vec::new(),
            uncropped: false,
            take: None,
        }
    }
}

/// The keys that JSON must give, unless there is a stage to take them from.
pub(super) const SIZES: [&str; 3] = ["viewport", "itemCount", "itemSize"];

impl CarouselSettings {
    pub const MIN_AUTOPLAY_MS: f64 = 100.0;
    pub const MAX_AUTOPLAY_MS: f64 = 60_000.0;
    pub const MAX_THROTTLE_MS: f64 = 1e6;
    pub const MAX_IMAGES: usize = 64;

    /// What the stage shows for a preset that has no list of its own.
    pub fn sample() -> &'static Self {
        static SAMPLE: LazyLock<CarouselSettings> = LazyLock::new(|| {
            let cards = Scroller { horizontal: true, item_size: 312.0, gap: 16.0, ..Scroller::default() };
            CarouselSettings { scroller: cards.centred(), ..CarouselSettings::default() }
        });
        &SAMPLE
    }

    pub fn behaviour(&self) -> Behaviour {
        let autoplay_secs = self.autoplay.then_some(self.autoplay_interval / 1000.0);
        Behaviour {
            library: self.library,
            is_looping: self.r#loop,
            autoplay_secs,
            reanimated: self.reanimated_carousel,
            breadth: Some(self.breadth),
        }
    }

    /// The screen's width and height.
    pub fn screen(&self) -> [f64; 2] {
        let viewport = self.scroller.viewport;
        if self.scroller.horizontal { [viewport, self.breadth] } else { [self.breadth, viewport] }
    }

    /// Lays the list out for another screen.
    pub fn set_screen(&mut self, [width, height]: [f64; 2]) {
        let [viewport, breadth] = if self.scroller.horizontal { [width, height] } else { [height, width] };
        let share = viewport / self.scroller.viewport;
        let own = |list: &Scroller, common: f64| {
            if list.viewport == common {
                viewport
            } else {
                (list.viewport * share).clamp(Scroller::MIN_LENGTH, Scroller::MAX_LENGTH)
            }
        };
        let common = self.scroller.viewport;
        self.change_lists(|_, list| list.resized(own(&list, common)));
        self.breadth = breadth;
    }

    /// What a platform has in place of the common list's keys. `None` for one that always plays the common list.
    pub fn overrides_mut(&mut self, platform: Platform) -> Option<&mut Overrides> {
        match platform {
            Platform::Android => Some(&mut self.android),
            Platform::Windows => Some(&mut self.windows),
            _ => None,
        }
    }

    pub fn list_on(&self, platform: Platform) -> Scroller {
        match platform {
            Platform::Android => self.android.applied_to(&self.scroller),
            Platform::Windows => self.windows.applied_to(&self.scroller),
            _ => self.scroller.clone(),
        }
    }

    /// Changes each platform's list, and keeps as overrides what then differs.
    pub fn change_lists(&mut self, change: impl Fn(Platform, Scroller) -> Scroller) {
        let [common, android, windows] = Platform::NATIVE.map(|platform| change(platform, self.list_on(platform)));
        self.android = Overrides::between(&common, &android);
        self.windows = Overrides::between(&common, &windows);
        self.scroller = common;
    }

    /// Makes a finding's fix on its platforms, and on those that have the same list.
    pub fn apply_fix(&mut self, platforms: &[Platform], fixed: &Scroller) {
        let faulty = self.list_on(platforms.first().copied().unwrap_or(Platform::Ios));
        let changes = Overrides::between(&faulty, fixed);
        self.change_lists(|platform, list| {
            let differences = Overrides::between(&faulty, &list);
            let is_alike = differences.0.keys().all(|key| key == "decelerationRate" && !changes.0.contains_key(key));
            if is_alike || platforms.contains(&platform) { changes.applied_to(&list) } else { list }
        });
    }

    /// The platforms that are played and diagnosed, each once and in the usual order.
    pub fn platforms(&self) -> Vec<Platform> {
        let chosen = self.phones.as_deref().filter(|phones| !phones.is_empty()).unwrap_or(&Platform::REACT_NATIVE);
        Platform::ALL.into_iter().filter(|platform| chosen.contains(platform)).collect()
    }

    /// Those that are drawn as phones.
    pub fn drawn(&self) -> Vec<Platform> {
        if self.phones.is_some() { self.platforms() } else { vec![Platform::Ios, Platform::Spring] }
    }

    pub fn is_embla_alone(&self) -> bool {
        self.platforms() == [Platform::Embla]
    }

    /// What is wrong on any of `platforms`. `releases` are gestures to compare across them.
    pub fn findings(&self, platforms: &[Platform], releases: &[Release]) -> Vec<Finding> {
        let lists: Vec<_> = platforms.iter().map(|platform| (*platform, self.list_on(*platform))).collect();
        let findings = diagnose(&lists, self.behaviour(), releases);
        if !self.size_assumed {
            return findings;
        }
        let doubt = Finding::of_assumed_size(&self.scroller);
        [doubt].into_iter().chain(findings.into_iter().filter_map(Finding::under_assumed_size)).collect()
    }
}
