//! How far a list scrolls and where a release lands, by each platform's own rule.

use super::embla::Track;
use super::{Landing, Platform, Release, Rule, Scroller, android, ios, windows};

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
    pub(super) fn estimated(&self, platform: Platform) -> &'static [&'static str] {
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
