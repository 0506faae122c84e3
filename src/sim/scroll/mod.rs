//! React Native's `ScrollView` on each platform, and the carousel libraries: flings, snapping, and what goes wrong with them.
//!
//! Offsets count from the leading edge, so a right-to-left list is the mirror of a left-to-right one.

mod android;
mod diagnosis;
mod embla;
mod glide;
mod ios;
pub mod layout;
mod library;
mod overrides;
mod pages;
mod reanimated;
#[cfg(test)]
mod recordings;
mod run;
mod scroller;
mod stops;
#[cfg(test)]
mod tests;
pub mod uikit;
mod windows;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use diagnosis::{Finding, diagnose};
pub use embla::{ContainScroll, Containment, EmblaOptions};
pub use library::ListLibrary;
pub use overrides::Overrides;
pub use reanimated::{ReanimatedOptions, SnapMode};
pub use run::{Behaviour, Run};
pub use scroller::{Alignment, Inset, Rate, RateName, Rule, Scroller};

use embla::{Engine, Track};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Platform {
    Ios,
    Android,
    Windows,
    // A JavaScript carousel that settles with the designer's spring.
    Spring,
    Embla,
}

impl Platform {
    pub const ALL: [Self; 5] = [Self::Ios, Self::Android, Self::Windows, Self::Spring, Self::Embla];
    /// Those that heed its props.
    pub const REACT_NATIVE: [Self; 4] = [Self::Ios, Self::Android, Self::Windows, Self::Spring];
    pub const NATIVE: [Self; 3] = [Self::Ios, Self::Android, Self::Windows];

    pub fn name(self) -> &'static str {
        ["ios", "android", "windows", "spring", "embla"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["iOS", "Android", "Windows", "Spring", "Embla"][self as usize]
    }

    /// What the closed part of its motion rests on, if it has one.
    pub fn basis(self) -> Option<&'static str> {
        match self {
            Self::Ios => Some("follows a published study"),
            Self::Windows | Self::Spring => Some("estimate"),
            Self::Android | Self::Embla => None,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|platform| platform.name() == name)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Release {
    pub offset: f64,
    /// Positive increases the offset.
    pub velocity: f64,
    pub drag_start: f64,
    /// Whether `velocity` is the finger's own, and not yet what the app is told: iOS takes a slow finger for a still one.
    pub is_finger_speed: bool,
}

impl Release {
    pub fn new(offset: f64, velocity: f64) -> Self {
        Self { offset, velocity, drag_start: offset, is_finger_speed: false }
    }

    pub fn of_finger(offset: f64, velocity: f64) -> Self {
        Self { is_finger_speed: true, ..Self::new(offset, velocity) }
    }
}

/// Where a release ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Landing {
    /// Where the platform expects it to end with no snapping.
    pub projected: f64,
    /// Where it first stops. Android may then move on.
    pub target: f64,
    pub rest: f64,
}

impl Landing {
    fn new(projected: f64, rest: f64) -> Self {
        Self { projected, target: rest, rest }
    }
}

impl Scroller {
    /// The offsets that it can rest between.
    pub fn range(&self, platform: Platform) -> [f64; 2] {
        match platform {
            Platform::Ios => ios::range(self),
            Platform::Android => [0.0, android::max_offset(self)],
            Platform::Windows | Platform::Spring => [0.0, self.max_offset()],
            Platform::Embla => Track::new(self, false).range(),
        }
    }

    pub fn land(&self, platform: Platform, release: Release) -> Landing {
        match platform {
            Platform::Ios => ios::land(self, release),
            Platform::Android => android::land(self, release),
            Platform::Windows => windows::land(self, release),
            Platform::Embla => Track::new(self, false).land(release),
            // JavaScript carousels choose a stop as iOS does, and always end on one.
            Platform::Spring => {
                let Landing { projected, rest, .. } = ios::land(self, Release { is_finger_speed: false, ..release });
                let nearest_item =
                    || self.index_at(rest, platform).map_or(0.0, |index| self.offset_of(index, platform));
                Landing::new(
                    projected,
                    if self.rule() == Rule::Free { nearest_item() } else { rest }.clamp(0.0, self.max_offset()),
                )
            }
        }
    }

    /// The figures of a release that rest on closed source, by their names in the command line's output.
    fn estimated(&self, platform: Platform) -> &'static [&'static str] {
        match platform {
            Platform::Android | Platform::Embla => &[],
            Platform::Ios if self.rule() == Rule::Paging => {
                &["projectedOffset", "restOffset", "index", "durationMs", "snapPoints"]
            }
            Platform::Ios | Platform::Windows => &["projectedOffset", "restOffset", "index", "durationMs"],
            Platform::Spring => &["projectedOffset"],
        }
    }
}

/// The rule that iOS and Android share, once the stops either side of `projected` are known. `ends` are the first
/// and last stop, beyond which `snapToStart` and `snapToEnd` decide.
fn choose(
    scroller: &Scroller,
    release: Release,
    projected: f64,
    [below, above]: [f64; 2],
    [first, last]: [f64; 2],
) -> f64 {
    if !scroller.snap_to_end && projected >= last {
        if release.offset >= last { projected } else { last }
    } else if !scroller.snap_to_start && projected <= first {
        if release.offset <= first { projected } else { first }
    } else if release.velocity < 0.0
        || (release.velocity == 0.0 && (projected - below).abs() < (above - projected).abs())
    {
        below
    } else {
        above
    }
}

/// [`choose`] for `snapToOffsets`, which are taken in the order written.
fn choose_offset(scroller: &Scroller, offsets: &[f64], max: f64, release: Release, projected: f64) -> f64 {
    let below = offsets.iter().copied().filter(|offset| *offset <= projected).fold(0.0, f64::max);
    let above = offsets.iter().copied().filter(|offset| *offset >= projected).fold(max, f64::min);
    choose(scroller, release, projected, [below, above], [offsets[0], offsets[offsets.len() - 1]]).clamp(0.0, max)
}
