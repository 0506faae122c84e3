//! When the move happens.

use glam::Vec2;

use super::Brief;
use super::outline::Area;
use crate::progress::Progress;
use crate::read::clip::{Clip, Picture};
use crate::text::number::duration;

const BLOCK: usize = 4;
/// A block's mean must shift by this many levels to be more than a codec's noise.
const LEAST_SHIFT: u16 = 5;
const QUIET_BEFORE_SECS: f64 = 0.12;
const QUIET_AFTER_SECS: f64 = 0.4;
const LONGEST_SECS: f64 = 10.0;

pub struct Stretch {
    pub first: usize,
    pub last: usize,
    /// How much changed on each frame of the clip.
    activity: Vec<f32>,
}

impl Stretch {
    /// Frames spread evenly over the change.
    pub fn probes(&self, count: usize) -> Vec<usize> {
        let during = &self.activity[self.first + 1..=self.last];
        let (total, mut so_far) = (during.iter().sum::<f32>(), 0.0);
        let reached: Vec<f32> = during
            .iter()
            .map(|amount| {
                so_far += amount;
                so_far / total
            })
            .collect();
        let at =
            |step| reached.partition_point(|share| *share < (step as f32 + 0.5) / count as f32).min(during.len() - 1);
        let mut frames: Vec<usize> = (0..count).map(|step| self.first + 1 + at(step)).collect();
        frames.dedup();
        frames
    }
}

/// The sum of each block's levels.
struct Blocks {
    columns: usize,
    sums: Vec<[u16; 3]>,
}

impl Blocks {
    fn of(picture: &Picture) -> Self {
        let columns = picture.width / BLOCK;
        let mut sums = vec![[0u16; 3]; columns * (picture.height / BLOCK)];
        for (rows, sums) in picture.pixels.chunks_exact(picture.width * BLOCK).zip(sums.chunks_mut(columns)) {
            for row in rows.chunks(picture.width) {
                for (sum, pixels) in sums.iter_mut().zip(row.as_chunks::<BLOCK>().0) {
                    for [r, g, b] in pixels {
                        *sum = [sum[0] + u16::from(*r), sum[1] + u16::from(*g), sum[2] + u16::from(*b)];
                    }
                }
            }
        }
        Self { columns, sums }
    }

    /// How much differs from `next`, everywhere and in `area`. Blocks that differ take on the new value, so that a slow
    /// drift is noticed in the end.
    fn follow(&mut self, next: &Self, area: Option<Area>) -> [f32; 2] {
        let mut amounts = [0.0; 2];
        for (index, (old, new)) in self.sums.iter_mut().zip(&next.sums).enumerate() {
            let shift = old[0].abs_diff(new[0]).max(old[1].abs_diff(new[1])).max(old[2].abs_diff(new[2]))
                / (BLOCK * BLOCK) as u16;
            if shift >= LEAST_SHIFT {
                let centre =
                    (Vec2::new((index % self.columns) as f32, (index / self.columns) as f32) + 0.5) * BLOCK as f32;
                let amount = f32::from(shift + 1 - LEAST_SHIFT);
                amounts[0] += amount;
                amounts[1] += if area.is_none_or(|area| area.contains(centre)) { amount } else { 0.0 };
                *old = *new;
            }
        }
        amounts
    }
}

fn greatest(amounts: &[f32]) -> f32 {
    amounts.iter().copied().fold(0.0, f32::max)
}

/// What is left when the change that never stops, such as a spinner's, is taken away.
fn above_the_hum(amounts: &[f32]) -> Vec<f32> {
    let mut sorted = amounts.to_vec();
    sorted.sort_by(f32::total_cmp);
    let hum = (3.0 * sorted[sorted.len() / 5]).min(0.1 * greatest(amounts));
    amounts.iter().map(|amount| (amount - hum).max(0.0)).collect()
}

/// Activity on each frame from `offset` on.
struct Timeline<'a> {
    clip: &'a Clip,
    offset: usize,
    amounts: Vec<f32>,
}

impl Timeline<'_> {
    fn secs(&self, index: usize) -> f64 {
        self.clip.secs_of(self.offset + index)
    }

    fn index(&self, secs: f64) -> usize {
        self.clip.index_at(secs).saturating_sub(self.offset).min(self.amounts.len() - 1)
    }

    /// The height of the first move that is nearly as large as any. A cut, which lasts one frame, counts for little.
    fn peak(&self) -> Option<usize> {
        let lasting = |index: usize| {
            let later = &self.amounts[index + 1..(index + 4).min(self.amounts.len())];
            self.amounts[index].min(2.0 * greatest(later) + 0.01 * self.amounts[index])
        };
        let heights: Vec<f32> = (0..self.amounts.len()).map(lasting).collect();
        let top = greatest(&heights);
        heights.iter().position(|height| *height >= 0.7 * top).filter(|_| top > 0.0)
    }

    fn start(&self, peak: usize) -> usize {
        let mut stirs = peak;
        for index in (1..peak).rev() {
            if self.secs(stirs) - self.secs(index)
                > QUIET_BEFORE_SECS.max(1.5 * (self.secs(stirs.min(self.amounts.len() - 2) + 1) - self.secs(stirs)))
            {
                break;
            } else if self.amounts[index] > 0.02 * self.amounts[peak] {
                stirs = index;
            }
        }
        self.index(self.secs(stirs) - QUIET_BEFORE_SECS).min(stirs.saturating_sub(1))
    }

    /// A frame after `first`, and no later than `peak`, that changes far more than those beside it.
    fn jump(&self, first: usize, peak: usize) -> Option<usize> {
        (first + 1..=peak).rfind(|index| {
            let amount = self.amounts[*index];
            let next = self.amounts[index + 1..].iter().find(|next| **next > 0.01 * amount);
            amount >= self.amounts[peak]
                && self.amounts[index - 1] < 0.2 * amount
                && next.is_some_and(|next| *next < 0.5 * amount)
        })
    }

    fn end(&self, peak: usize) -> usize {
        const MEMORY_SECS: f64 = 0.3;
        let mut stirs = peak;
        for index in peak + 1..self.amounts.len() {
            let (secs, amount) = (self.secs(index), self.amounts[index]);
            let lately = || {
                greatest(
                    &self.amounts
                        [self.index(secs - MEMORY_SECS).min(index.saturating_sub(3))..index.saturating_sub(1).max(1)],
                )
            };
            let is_new_move =
                secs - self.secs(peak) > MEMORY_SECS && amount > 0.2 * self.amounts[peak] && amount > 2.5 * lately();
            if is_new_move {
                return index.saturating_sub(2).max(peak);
            } else if secs - self.secs(stirs) > QUIET_AFTER_SECS || secs - self.secs(peak) > LONGEST_SECS {
                return index - 1;
            } else if amount > 0.004 * self.amounts[peak] {
                stirs = index;
            }
        }
        self.amounts.len() - 1
    }
}

/// `None` if nothing moves.
pub fn find(clip: &Clip, brief: &Brief, area: Option<Area>, progress: &Progress) -> Result<Option<Stretch>, String> {
    let offset = clip.index_at(brief.start_secs.unwrap_or(0.0));
    let limit = clip.index_at(brief.end_secs.unwrap_or(f64::MAX));
    if limit <= offset {
        return Err(format!("has no two frames in that time; its last is at {}", duration(clip.last_secs())));
    }
    let blocks = |index: usize| Ok::<_, String>(Blocks::of(&clip.picture(index)?));
    let (mut latest, mut amounts) = (blocks(offset)?, vec![[0.0; 2]]);
    for index in offset + 1..=limit {
        progress.reach(0.3 * (index - offset) as f32 / (limit - offset) as f32)?;
        amounts.push(latest.follow(&blocks(index)?, area));
    }
    let [whole, within] = [0, 1].map(|part| Timeline {
        clip,
        offset,
        amounts: above_the_hum(&amounts.iter().map(|both| both[part]).collect::<Vec<_>>()),
    });
    let Some(peak) = within.peak() else { return Ok(None) };
    // A box may hold only one end of the move, so the whole frame has a say in when it starts and ends.
    let mut first = offset
        + if brief.start_secs.is_some() && brief.end_secs.is_some() {
            0
        } else {
            within.start(peak).min(whole.start(peak))
        };
    let mut last = if brief.end_secs.is_some() && brief.start_secs.is_some() {
        limit
    } else {
        offset + within.end(peak).max(whole.end(peak))
    };

    let distance = |from: usize, to: usize| Ok::<_, String>(blocks(from)?.follow(&blocks(to)?, area)[1]);
    let distances_from = |from: usize, last: usize| {
        let stops = (from + 1..=last).step_by(last.saturating_sub(from).div_ceil(24).max(1));
        stops.map(|index| Ok((index, distance(from, index)?))).collect::<Result<Vec<_>, String>>()
    };
    // A demo jumps back to its start and plays again. Only its return tells that from frames that were dropped.
    if let Some(jump) = whole.jump(first - offset, peak).filter(|_| brief.start_secs.is_none()).map(|it| offset + it) {
        let leap = distance(jump - 1, jump)?;
        if distances_from(jump - 1, last)?.iter().any(|(_, distance)| *distance < 0.3 * leap) {
            first = jump;
        }
    }
    // Of a move that goes out and comes back, the way out is taken.
    let distances = distances_from(first, last)?;
    let furthest = greatest(&distances.iter().map(|(_, distance)| *distance).collect::<Vec<_>>());
    if distance(first, last)? < 0.2 * furthest {
        last = distances.iter().rfind(|(_, distance)| *distance >= 0.97 * furthest).map_or(last, |(index, _)| *index);
    }
    let activity = std::iter::repeat_n(0.0, offset).chain(amounts.iter().map(|both| both[0] + 1e-3)).collect();
    Ok((last > first).then_some(Stretch { first, last, activity }))
}
