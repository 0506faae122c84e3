//! A list counted in pages: the places that arrows, dots and autoplay step between.

use super::embla::Track;
use super::{Platform, Rule, Scroller};

/// Of more stops than this, Embla's are taken to be regular.
const MAX_PLACES: u32 = 10_000;

/// Places are in strides from the first item's.
pub struct Pages {
    count: u32,
    items_each: f64,
    /// Each page's place, if they are irregular. Otherwise it is empty.
    places: Vec<f64>,
    /// The furthest that the list goes.
    end: f64,
    is_looping: bool,
    /// Embla's first and last stops may lie between items. A scroll to one aims at the first item or at this, the last.
    last_item: Option<f64>,
}

impl Pages {
    pub fn new(scroller: &Scroller, platform: Platform, is_looping: bool) -> Self {
        let strides = |offset: f64| (offset - scroller.offset_of(0, platform)) / scroller.stride();
        let (is_embla, max) = (platform == Platform::Embla, scroller.max_offset());
        let each = if is_embla { scroller.embla.slides_to_scroll.max(1) } else { scroller.items_per_stop() };
        let (mut places, mut last_item) = (Vec::new(), None);
        if is_embla {
            let track = Track::new(scroller, false);
            if !is_looping && track.count() <= MAX_PLACES {
                places = (0..track.count()).map(|index| strides(track.stop(index))).collect();
                places.dedup();
                last_item = Some(f64::from(scroller.item_count.saturating_sub(1)));
            }
        } else if scroller.rule() == Rule::Offsets && !is_looping {
            let within = scroller.snap_to_offsets.iter().copied().filter(|offset| (0.0..max).contains(offset));
            places = within.chain([0.0, max]).map(strides).collect();
            places.sort_by(f64::total_cmp);
            places.dedup();
        }
        let end = strides(scroller.range(platform)[1]);
        let whole = scroller.item_count.div_ceil(each);
        // Items that share the last view are one page, however many they are.
        let reachable =
            if is_looping { whole } else { whole.min((end / f64::from(each) - 0.01).ceil().min(1e9) as u32 + 1) };
        let count = if places.is_empty() { reachable.max(1) } else { places.len() as u32 };
        Self { count, items_each: f64::from(each), places, end, is_looping, last_item }
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    /// The page, from 0, nearest to `place`.
    pub fn at(&self, place: f64) -> u32 {
        if self.is_looping {
            return (place / self.items_each).round().rem_euclid(f64::from(self.count)) as u32;
        }
        let passed = if self.places.is_empty() {
            (place / self.items_each) as u32
        } else {
            self.places.partition_point(|other| *other <= place).saturating_sub(1) as u32
        };
        let [before, after] = [passed, passed.saturating_add(1)].map(|page| page.min(self.count - 1));
        if place - self.stop_of(before) < self.stop_of(after) - place { before } else { after }
    }

    /// What to scroll to, to show a page.
    pub fn place_of(&self, page: u32) -> f64 {
        match self.last_item {
            Some(_) if page == 0 => 0.0,
            Some(last) if page + 1 == self.count => last.max(self.stop_of(page)),
            Some(_) => self.stop_of(page).round(),
            None => self.stop_of(page),
        }
    }

    fn stop_of(&self, page: u32) -> f64 {
        let regular = f64::from(page) * self.items_each;
        self.places.get(page as usize).copied().unwrap_or(if self.is_looping {
            regular
        } else {
            regular.min(self.end.max(0.0))
        })
    }

    /// The place that is `steps` pages on from `place`, if there is one.
    pub fn step(&self, place: f64, steps: i64) -> Option<f64> {
        let (page, count) = (i64::from(self.at(place)) + steps, i64::from(self.count));
        (self.is_looping || (0..count).contains(&page)).then(|| self.place_of(page.rem_euclid(count) as u32))
    }
}
