//! The React Native libraries, which use no native snap prop, and react-native-snap-carousel's rule.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Rate, RateName, Scroller};

/// react-native-snap-carousel's `activeSlideOffset` and `swipeThreshold`.
const THRESHOLD: f64 = 20.0;

/// What decides where a release lands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum ListLibrary {
    #[default]
    ScrollView,
    /// At the release, by distance alone.
    SnapCarousel,
    /// The same, once a free glide has ended.
    SnapCarouselMomentum,
    /// By speed and direction, with no native list underneath.
    ReanimatedCarousel,
}

impl ListLibrary {
    /// The native list underneath it.
    pub fn scroller(self, scroller: &Scroller) -> Scroller {
        let rate = match self {
            Self::ScrollView => return scroller.clone(),
            Self::SnapCarousel | Self::ReanimatedCarousel => Rate::Named(RateName::Fast),
            Self::SnapCarouselMomentum => Rate::Number(0.9),
        };
        Scroller {
            paging_enabled: false,
            snap_to_interval: None,
            snap_to_offsets: Vec::new(),
            deceleration_rate: Some(rate),
            ..scroller.clone()
        }
    }
}

/// The item that react-native-snap-carousel goes to after the list has moved from `start` to `end`.
pub fn chosen_item(scroller: &Scroller, start: f64, end: f64) -> u32 {
    let last = f64::from(scroller.item_count.saturating_sub(1));
    let active = |offset: f64| {
        (((offset + scroller.stride() / 2.0 - THRESHOLD) / scroller.stride()).ceil() - 1.0).clamp(0.0, last)
    };
    let step =
        if active(start) == active(end) && (end - start).abs() > THRESHOLD { (end - start).signum() } else { 0.0 };
    (active(end) + step).clamp(0.0, last) as u32
}
