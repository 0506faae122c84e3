//! The offsets that a list can rest on.

use super::android::{self, Grid};
use super::embla::Track;
use super::{Platform, Release, Rule, Scroller, ios, windows};

impl Scroller {
    /// Whether any release at `offset` stays there.
    pub fn can_rest_at(&self, platform: Platform, offset: f64) -> bool {
        [0.0, 2000.0, -2000.0]
            .into_iter()
            .any(|velocity| (self.land(platform, Release::new(offset, velocity)).rest - offset).abs() < 0.5)
    }

    /// Its snap points within `window`, in order, and whether there were more than `max_count`. Then those nearest to
    /// the window's middle are given. The time taken does not depend on the number of items.
    pub fn stops(&self, platform: Platform, window: [f64; 2], max_count: usize) -> (Vec<f64>, bool) {
        let [low, high] = self.range(platform);
        let view = android::View::new(self);
        let endless = |origin: f64, step: f64| Grid {
            origin: origin.rem_euclid(step) - step * (low.abs() / step).ceil() - step,
            step,
            last: f64::INFINITY,
        };
        let grid = match (self.rule(), platform) {
            (_, Platform::Embla) => return Track::new(self, false).stops(window, max_count),
            (Rule::Offsets, _) => None,
            (Rule::Free, Platform::Spring) => Some(endless(0.0, self.stride())),
            (Rule::Free, _) | (Rule::Paging, Platform::Windows) => return (Vec::new(), false),
            (_, Platform::Android) => {
                let Grid { origin, step, last } = view.grid();
                Some(Grid { origin: view.to_units(origin), step: view.to_units(step), last })
            }
            (Rule::Interval(step), Platform::Windows) => Some(endless(-windows::grid_shift(self), step)),
            (Rule::Interval(step), _) => Some(endless(-ios::grid_shift(self, step), step)),
            (Rule::Paging, _) => Some(endless(0.0, self.viewport)),
        };
        let from = window[0].max(low);
        let to = window[1].min(high);
        let middle = f64::midpoint(window[0], window[1]);
        let mut stops: Vec<f64> = match grid {
            Some(Grid { origin, step, last }) => {
                let count = |offset: f64| (offset - origin) / step;
                let (first, last) = (count(from).ceil().max(0.0), count(to).floor().min(last));
                let first =
                    (count(middle).round() - max_count as f64 / 2.0).min(last - max_count as f64).max(first).round();
                (0..=max_count)
                    .map(|index| first + index as f64)
                    .take_while(|count| *count <= last)
                    .map(|count| origin + count * step)
                    .collect()
            }
            None if platform == Platform::Android => {
                self.snap_to_offsets.iter().map(|offset| view.to_units(view.prop_to_pixels(*offset))).collect()
            }
            None => self.snap_to_offsets.clone(),
        };
        if self.rule() == Rule::Offsets {
            stops.retain(|stop| *stop >= 0.0 && *stop <= self.max_offset());
        }
        // With offsets, an end that is only part of a free zone is no snap point.
        let is_free = |is_snapped: bool| self.rule() == Rule::Offsets && !is_snapped;
        let ends = [
            (low, self.snap_to_start),
            (0.0, self.snap_to_start),
            (self.max_offset(), self.snap_to_end),
            (high, self.snap_to_end),
        ];
        for (end, is_snapped) in ends {
            if !is_free(is_snapped) && self.can_rest_at(platform, end) {
                stops.push(end.clamp(low, high));
            }
        }
        stops.retain(|stop| (from - 1e-9..=to + 1e-9).contains(stop));
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|a, b| {
            (*a - *b).abs() < 1e-9
                || (platform == Platform::Android
                    && self.pixel_ratio.is_some()
                    && (*a - *b).abs() < view.to_units(0.99))
        });
        let first = stops
            .partition_point(|stop| *stop < middle)
            .saturating_sub(max_count / 2)
            .min(stops.len().saturating_sub(max_count));
        let is_truncated = stops.len() > max_count;
        (stops.into_iter().skip(first).take(max_count).collect(), is_truncated)
    }
}
