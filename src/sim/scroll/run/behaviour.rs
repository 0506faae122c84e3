//! What a list does beyond its props: its library, looping and autoplay.

use crate::sim::scroll::embla::Track;
use crate::sim::scroll::{ContainScroll, Inset, ListLibrary, Platform, ReanimatedOptions, Scroller};

#[derive(Clone, Copy, Debug, Default)]
pub struct Behaviour {
    pub library: ListLibrary,
    pub is_looping: bool,
    /// The time between autoplay's steps, if it is on.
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
                list.padding_start = 0.0;
                list.embla.contain_scroll = ContainScroll::Switched(false);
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
