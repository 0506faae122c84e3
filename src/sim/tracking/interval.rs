//! When the move happens.

use glam::Vec2;

use super::error::TrackingError;
use super::outline::Area;
use super::selection::Selection;
use crate::progress::Cancelled;
use crate::read::clip::{Clip, ClipError, Picture};

/// Frames are compared by square blocks of this side, which averages noise away.
const BLOCK: usize = 4;
/// A block's mean must shift by this many levels to be more than a codec's noise.
const MIN_SHIFT: u16 = 5;
/// A move starts after this much stillness, and ends with this much. A spring is still for a moment at each turn.
const QUIET_BEFORE_SECS: f64 = 0.12;
const QUIET_AFTER_SECS: f64 = 0.4;
/// In a slow clip, the stillness before is at least this many frames.
const QUIET_BEFORE_FRAMES: f64 = 1.5;
/// What goes on for longer is not one spring.
const LONGEST_SECS: f64 = 10.0;
/// The noise floor is this many times the activity of the quietest fifth of the frames. It is capped at a share of
/// the greatest, for a clip that is nearly all move.
const NOISE_FLOOR_FACTOR: f32 = 3.0;
const MAX_NOISE_FLOOR_SHARE: f32 = 0.1;
/// A cut lasts one frame, so a frame counts for at most this many times the greatest of the next few.
const LASTING_FACTOR: f32 = 2.0;
const LASTING_FRAMES: usize = 3;
/// The first move that reaches this share of the largest is taken, since demos repeat theirs.
const FIRST_PEAK_SHARE: f32 = 0.7;
/// Activity above these shares of the peak is part of the move. A spring starts briskly, and its tail is faint.
const START_SHARE: f32 = 0.02;
const END_SHARE: f32 = 0.004;
/// Below this share of a frame's activity, another counts as still.
const STILL_SHARE: f32 = 0.01;
/// A jump has frames before and after it with less than these shares of its activity. No spring starts and slows so.
const BEFORE_JUMP_SHARE: f32 = 0.2;
const AFTER_JUMP_SHARE: f32 = 0.5;
/// A spring only dies down, so activity is another move if it is this many times the greatest of the recent past, and
/// over this share of the peak.
const NEW_MOVE_FACTOR: f32 = 2.5;
const NEW_MOVE_SHARE: f32 = 0.2;
const RECENT_SECS: f64 = 0.3;
/// The picture is back where it was if it differs by less than this share of a jump, or of the furthest that it went.
const BACK_FROM_JUMP_SHARE: f32 = 0.3;
const BACK_AT_START_SHARE: f32 = 0.2;
/// The way out lasts until the picture falls below this share of its furthest.
const FURTHEST_SHARE: f32 = 0.97;
/// How many frames are compared with the first, to see whether it comes back. Each is read from disk.
const RETURN_SAMPLES: usize = 24;

/// The frames of one move, both ends included.
pub struct Interval {
    pub first: usize,
    pub last: usize,
    /// How much changed on each frame of the clip.
    activity: Vec<f32>,
}

impl Interval {
    /// Frames spread evenly over the change.
    pub fn spread_over_change(&self, count: usize) -> Vec<usize> {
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

/// How much has changed between two frames.
#[derive(Clone, Copy, Default)]
struct Activity {
    everywhere: f32,
    in_area: f32,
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

    /// How much differs from `next`. Blocks that differ take on the new value, so that a slow
    /// drift is noticed in the end.
    fn absorb(&mut self, next: &Self, area: Option<Area>) -> Activity {
        let mut activity = Activity::default();
        for (index, (old, new)) in self.sums.iter_mut().zip(&next.sums).enumerate() {
            let shift = old[0].abs_diff(new[0]).max(old[1].abs_diff(new[1])).max(old[2].abs_diff(new[2]))
                / (BLOCK * BLOCK) as u16;
            if shift >= MIN_SHIFT {
                let centre =
                    (Vec2::new((index % self.columns) as f32, (index / self.columns) as f32) + 0.5) * BLOCK as f32;
                let amount = f32::from(shift + 1 - MIN_SHIFT);
                activity.everywhere += amount;
                if area.is_none_or(|area| area.contains(centre)) {
                    activity.in_area += amount;
                }
                *old = *new;
            }
        }
        activity
    }
}

fn greatest(amounts: &[f32]) -> f32 {
    amounts.iter().copied().fold(0.0, f32::max)
}

/// What is left when the change that never stops, such as a spinner's, is taken away.
fn above_noise_floor(amounts: &[f32]) -> Vec<f32> {
    let mut sorted = amounts.to_vec();
    sorted.sort_by(f32::total_cmp);
    let floor = (NOISE_FLOOR_FACTOR * sorted[sorted.len() / 5]).min(MAX_NOISE_FLOOR_SHARE * greatest(amounts));
    amounts.iter().map(|amount| (amount - floor).max(0.0)).collect()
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

    /// The first frame that is nearly as busy as any. It stands for the peak of the move.
    fn peak(&self) -> Option<usize> {
        let lasting = |index: usize| {
            let later = &self.amounts[index + 1..(index + 1 + LASTING_FRAMES).min(self.amounts.len())];
            self.amounts[index].min(LASTING_FACTOR * greatest(later) + STILL_SHARE * self.amounts[index])
        };
        let heights: Vec<f32> = (0..self.amounts.len()).map(lasting).collect();
        let top = greatest(&heights);
        heights.iter().position(|height| *height >= FIRST_PEAK_SHARE * top).filter(|_| top > 0.0)
    }

    fn start(&self, peak: usize) -> usize {
        let mut active = peak;
        for index in (1..peak).rev() {
            if self.secs(active) - self.secs(index)
                > QUIET_BEFORE_SECS
                    .max(QUIET_BEFORE_FRAMES * (self.secs(active.min(self.amounts.len() - 2) + 1) - self.secs(active)))
            {
                break;
            } else if self.amounts[index] > START_SHARE * self.amounts[peak] {
                active = index;
            }
        }
        self.index(self.secs(active) - QUIET_BEFORE_SECS).min(active.saturating_sub(1))
    }

    /// A frame after `first`, and no later than `peak`, that changes far more than those beside it.
    fn jump(&self, first: usize, peak: usize) -> Option<usize> {
        (first + 1..=peak).rfind(|index| {
            let amount = self.amounts[*index];
            let next = self.amounts[index + 1..].iter().find(|next| **next > STILL_SHARE * amount);
            amount >= self.amounts[peak]
                && self.amounts[index - 1] < BEFORE_JUMP_SHARE * amount
                && next.is_some_and(|next| *next < AFTER_JUMP_SHARE * amount)
        })
    }

    fn end(&self, peak: usize) -> usize {
        let mut active = peak;
        for index in peak + 1..self.amounts.len() {
            let (secs, amount) = (self.secs(index), self.amounts[index]);
            // Without the frame just before, on which a new move may already have begun.
            let recent = || {
                greatest(
                    &self.amounts
                        [self.index(secs - RECENT_SECS).min(index.saturating_sub(3))..index.saturating_sub(1).max(1)],
                )
            };
            let is_new_move = secs - self.secs(peak) > RECENT_SECS
                && amount > NEW_MOVE_SHARE * self.amounts[peak]
                && amount > NEW_MOVE_FACTOR * recent();
            if is_new_move {
                return index.saturating_sub(2).max(peak);
            } else if secs - self.secs(active) > QUIET_AFTER_SECS || secs - self.secs(peak) > LONGEST_SECS {
                return index - 1;
            } else if amount > END_SHARE * self.amounts[peak] {
                active = index;
            }
        }
        self.amounts.len() - 1
    }
}

/// `None` if nothing moves.
pub fn find(
    clip: &Clip,
    selection: &Selection,
    area: Option<Area>,
    report_progress: impl Fn(f32) -> Result<(), Cancelled>,
) -> Result<Option<Interval>, TrackingError> {
    let offset = clip.index_at(selection.start_secs.unwrap_or(0.0));
    let limit = clip.index_at(selection.end_secs.unwrap_or(f64::MAX));
    if limit <= offset {
        return Err(TrackingError::TooFewFrames { last_secs: clip.last_secs() });
    }
    let blocks = |index: usize| Ok::<_, ClipError>(Blocks::of(&clip.picture(index)?));
    let (mut latest, mut amounts) = (blocks(offset)?, vec![Activity::default()]);
    for index in offset + 1..=limit {
        report_progress((index - offset) as f32 / (limit - offset) as f32)?;
        amounts.push(latest.absorb(&blocks(index)?, area));
    }
    let timeline = |part: fn(&Activity) -> f32| Timeline {
        clip,
        offset,
        amounts: above_noise_floor(&amounts.iter().map(part).collect::<Vec<_>>()),
    };
    let (whole, within) = (timeline(|it| it.everywhere), timeline(|it| it.in_area));
    let Some(peak) = within.peak() else { return Ok(None) };
    let (mut first, mut last) = if selection.start_secs.is_some() && selection.end_secs.is_some() {
        (offset, limit)
    } else {
        // A box may hold only one end of the move, so the whole frame has a say in when it starts and ends.
        (offset + within.start(peak).min(whole.start(peak)), offset + within.end(peak).max(whole.end(peak)))
    };

    let distance = |from: usize, to: usize| Ok::<_, ClipError>(blocks(from)?.absorb(&blocks(to)?, area).in_area);
    let distances_from = |from: usize, last: usize| {
        let stops = (from + 1..=last).step_by(last.saturating_sub(from).div_ceil(RETURN_SAMPLES).max(1));
        stops.map(|index| Ok((index, distance(from, index)?))).collect::<Result<Vec<_>, ClipError>>()
    };
    // A demo jumps back to its start and plays again. Only its return tells that from frames that were dropped.
    if let Some(jump) =
        whole.jump(first - offset, peak).filter(|_| selection.start_secs.is_none()).map(|it| offset + it)
    {
        let leap = distance(jump - 1, jump)?;
        if distances_from(jump - 1, last)?.iter().any(|(_, distance)| *distance < BACK_FROM_JUMP_SHARE * leap) {
            first = jump;
        }
    }
    // Of a move that goes out and comes back, the way out is taken.
    let distances = distances_from(first, last)?;
    let furthest = greatest(&distances.iter().map(|(_, distance)| *distance).collect::<Vec<_>>());
    if distance(first, last)? < BACK_AT_START_SHARE * furthest {
        last = distances
            .iter()
            .rfind(|(_, distance)| *distance >= FURTHEST_SHARE * furthest)
            .map_or(last, |(index, _)| *index);
    }
    // Never quite 0, so that frames can be spread over it.
    let activity = std::iter::repeat_n(0.0, offset).chain(amounts.iter().map(|it| it.everywhere + 1e-3)).collect();
    Ok((last > first).then_some(Interval { first, last, activity }))
}
