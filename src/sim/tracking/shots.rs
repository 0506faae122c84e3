//! A clip as the pictures in it that differ, with where each differs from the one before.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use glam::Vec2;

use super::edges::BAND_ROWS;
use super::error::TrackingError;
use super::pixels::{Area, Grid};
use crate::progress::Progress;
use crate::read::clip::{Clip, Picture};

/// Frames are compared by square blocks of this side, which averages noise away.
const BLOCK: usize = 4;
/// A frame is new if a block's mean shifts by the first number of levels, and the block has changed at the second.
const MIN_NEW_LEVELS: u16 = 2;
const MIN_CHANGE_LEVELS: u16 = 5;
/// In a grainy clip, the second rises to this many times the median shift.
const GRAIN_FACTOR: u16 = 6;
/// What stays as it is for this long is at rest. A spring is still for a moment at each turn.
pub const REST_SECS: f64 = 0.4;
/// A key is the calmest shot this far each way, and two keys are no further apart than the second time.
const CALM_REACH_SECS: f64 = 0.2;
const MAX_KEY_GAP_SECS: f64 = 0.6;

/// A picture, for as long as it is on screen.
pub struct Shot {
    pub frame: usize,
    pub secs: f64,
    pub until_secs: f64,
    /// The blocks that differ from the shot before.
    changed: FixedBitSet,
    /// By how much they do, within the user's box.
    pub amount: f32,
    /// For each band of rows, the shot since which it has been as it is.
    pub bands_since: Vec<usize>,
}

pub struct Shots {
    pub all: Vec<Shot>,
    grid: Grid,
    /// The blocks that ever change. Elsewhere, as behind a phone's frame, nothing that moves can be seen.
    live: Zone,
}

/// Part of a picture.
pub struct Zone {
    grid: Grid,
    blocks: FixedBitSet,
}

impl Zone {
    pub fn contains(&self, point: Vec2) -> bool {
        self.grid.cell_at(point).is_some_and(|cell| self.blocks.contains(cell))
    }

    /// The middle of each of its blocks.
    pub fn places(&self) -> impl Iterator<Item = Vec2> {
        self.blocks.ones().map(|block| self.grid.centre_of(block))
    }
}

/// The sum of each block's levels.
fn block_sums(picture: &Picture, grid: Grid) -> Vec<[u16; 3]> {
    let mut sums = vec![[0u16; 3]; grid.len()];
    let mut columns = vec![0u16; 3 * BLOCK * grid.columns];
    for (rows, sums) in picture.pixels.chunks(picture.width * BLOCK).zip(sums.chunks_mut(grid.columns)) {
        columns.fill(0);
        for row in rows.chunks(picture.width) {
            for (sum, level) in columns.iter_mut().zip(row.as_flattened()) {
                *sum += u16::from(*level);
            }
        }
        for (sum, block) in sums.iter_mut().zip(columns.as_chunks::<{ 3 * BLOCK }>().0) {
            *sum = std::array::from_fn(|channel| (0..BLOCK).map(|column| block[3 * column + channel]).sum());
        }
    }
    sums
}

/// By how many levels a block's mean has shifted, in the channel that has most.
fn shift(old: [u16; 3], new: [u16; 3]) -> u16 {
    old[0].abs_diff(new[0]).max(old[1].abs_diff(new[1])).max(old[2].abs_diff(new[2])) / (BLOCK * BLOCK) as u16
}

/// What the picture was like when each part of it last changed, so that a slow drift is noticed in the end.
struct Known {
    grid: Grid,
    by_band: Vec<[u16; 3]>,
    by_block: Vec<[u16; 3]>,
}

impl Known {
    /// The bands in which `next` is new, and the blocks in which it has changed, each with its shift.
    fn update(&mut self, next: &[[u16; 3]]) -> (Vec<usize>, Vec<(usize, u16)>) {
        let shifts: Vec<u16> = self.by_band.iter().zip(next).map(|(old, new)| shift(*old, *new)).collect();
        // A larger median is the whole picture changing, and no grain.
        let median =
            (1..=2).filter(|level| 2 * shifts.iter().filter(|shift| *shift >= level).count() > shifts.len()).count();
        let least_change = MIN_CHANGE_LEVELS.max(GRAIN_FACTOR * median as u16);
        let per_band = self.grid.columns * BAND_ROWS / BLOCK;
        let (mut bands, mut blocks) = (Vec::new(), Vec::new());
        for (band, shifts) in shifts.chunks(per_band).enumerate() {
            if shifts.iter().all(|shift| *shift < MIN_NEW_LEVELS) {
                continue;
            }
            bands.push(band);
            for (block, sums) in next.iter().enumerate().skip(band * per_band).take(per_band) {
                let shift = shift(self.by_block[block], *sums);
                self.by_band[block] = *sums;
                if shift >= least_change {
                    self.by_block[block] = *sums;
                    blocks.push((block, shift));
                }
            }
        }
        (bands, blocks)
    }
}

impl Shots {
    pub fn of(
        clip: &Clip,
        frames: Range<usize>,
        area: Option<Area>,
        progress: &Progress,
    ) -> Result<Self, TrackingError> {
        let grid = Grid::new(clip.picture_size(), BLOCK);
        let first = block_sums(&clip.picture(frames.start)?, grid);
        let mut known = Known { grid, by_band: first.clone(), by_block: first };
        let mut live = FixedBitSet::with_capacity(grid.len());
        let mut bands_since = vec![0; clip.picture_size()[1].div_ceil(BAND_ROWS)];
        let mut all: Vec<Shot> = Vec::new();
        for frame in frames.clone() {
            progress.check()?;
            let secs = clip.secs_of(frame);
            let (mut changed, mut amount) = (FixedBitSet::with_capacity(grid.len()), 0.0);
            let index = all.len();
            if let Some(last) = all.last_mut() {
                last.until_secs = secs;
                let (bands, blocks) = if clip.repeats(frame) {
                    Default::default()
                } else {
                    known.update(&block_sums(&clip.picture(frame)?, grid))
                };
                if bands.is_empty() {
                    continue;
                }
                for band in bands {
                    // The blur carries a change into the bands beside it.
                    for since in bands_since.iter_mut().take(band + 2).skip(band.saturating_sub(1)) {
                        *since = index;
                    }
                }
                for (block, shift) in blocks {
                    changed.insert(block);
                    amount +=
                        f32::from(shift) * f32::from(area.is_none_or(|area| area.contains(grid.centre_of(block))));
                }
            }
            live.union_with(&changed);
            all.push(Shot { frame, secs, until_secs: secs, changed, amount, bands_since: bands_since.clone() });
        }
        if let Some(last) = all.last_mut().filter(|_| frames.end == clip.frames()) {
            last.until_secs = clip.end_secs;
        }
        Ok(Self { all, grid, live: Zone { grid, blocks: live } })
    }

    pub fn live(&self) -> &Zone {
        &self.live
    }

    /// The time between two shots, without the time for which either is shown.
    pub fn secs_between(&self, a: usize, b: usize) -> f64 {
        (self.all[a.max(b)].secs - self.all[a.min(b)].until_secs).max(0.0)
    }

    /// What changes shortly before or after a shot.
    pub fn changes_around(&self, key: usize) -> Zone {
        let mut blocks = FixedBitSet::with_capacity(self.grid.len());
        let around = self.all[key].secs - REST_SECS..=self.all[key].until_secs + REST_SECS;
        for shot in self.all.iter().filter(|shot| around.contains(&shot.secs)) {
            blocks.union_with(&shot.changed);
        }
        Zone { grid: self.grid, blocks }
    }

    /// A few shots from shortly before and after one, to compare it with.
    pub fn probes(&self, key: usize) -> Vec<usize> {
        let is_near = |other: &usize| self.secs_between(key, *other) < REST_SECS;
        let first = (0..key).rev().take_while(is_near).last().unwrap_or(key);
        let last = (key..self.all.len()).take_while(is_near).last().unwrap_or(key);
        vec![first, (first + key) / 2, (key + last).div_ceil(2), last]
    }

    /// How fast the picture changes on leaving a shot. The first and last count as calm, so that they are keys.
    fn speed(&self, index: usize) -> f64 {
        match self.all.get(index + 1) {
            Some(next) if index > 0 => f64::from(next.amount + 1.0) / (next.secs - self.all[index].secs).powi(2),
            _ => 0.0,
        }
    }

    fn add_keys_between(&self, [first, last]: [usize; 2], keys: &mut Vec<usize>) {
        if last - first < 3 {
            return;
        }
        let total: f32 = self.all[first + 1..=last].iter().map(|shot| shot.amount).sum();
        if self.secs_between(first, last) > MAX_KEY_GAP_SECS {
            let third = (last - first) / 3;
            let calmest = (first + third..=last - third).min_by(|a, b| self.speed(*a).total_cmp(&self.speed(*b)));
            if let Some(middle) = calmest.filter(|_| total > 0.0) {
                keys.push(middle);
                self.add_keys_between([middle, last], keys);
                self.add_keys_between([first, middle], keys);
            }
        }
    }

    /// The shots in which to look for things. Things are plainest at rest, so calm shots come before those between
    /// them. Later ones come first: followed back in time, a spring sets off gently.
    pub fn keys(&self) -> Vec<usize> {
        let is_calmest = |index: &usize| {
            let is_near = |other: &usize| self.secs_between(*index, *other) < CALM_REACH_SECS;
            let before = (0..*index).rev().take_while(is_near);
            let after = (index + 1..self.all.len()).take_while(is_near);
            let shot = &self.all[*index];
            shot.until_secs - shot.secs >= REST_SECS
                || before.chain(after).all(|other| self.speed(other) >= self.speed(*index))
        };
        let mut keys = Vec::new();
        let mut later = None;
        for calm in (0..self.all.len()).rev().filter(is_calmest) {
            keys.push(calm);
            if let Some(later) = later.replace(calm) {
                self.add_keys_between([calm, later], &mut keys);
            }
        }
        keys
    }
}
