//! What differs between the frames before and after a move.

use glam::Vec2;

use super::outline::{Area, Hull};
use super::pixels::{colour, difference, position, subsample};
use super::scrim::Scrim;
use crate::read::clip::Picture;

/// A difference of up to this many levels is a codec's noise.
const NOISE_LEVELS: u8 = 6;
/// A pixel has changed if it differs by a fifth of the typical change, so that soft edges count and shadows mostly do
/// not. The cap keeps a thing's pale parts when the rest of it is of high contrast.
const THRESHOLD_DIVISOR: u8 = 5;
const MAX_THRESHOLD: u8 = 22;
/// The tolerance is this share of the typical change, within these limits: a codec's errors grow with contrast.
const TOLERANCE_SHARE: f32 = 0.25;
const TOLERANCE_LIMITS: [f32; 2] = [6.0, 24.0];
/// Enough pixels for a steady quartile.
const DIFFERENCE_SAMPLES: usize = 2000;
/// Changed pixels are joined by square cells of this side, which bridges the gaps in text.
const CELL: usize = 4;
/// Fewer changed pixels than these, in a cell and in a patch, are specks.
const MIN_CELL_PIXELS: usize = 4;
const MIN_PATCH_PIXELS: usize = 12;
/// A patch this many times smaller than the largest is taken for something else, such as a pointer or a clock.
const MAX_PATCH_RATIO: usize = 30;
/// Two patches are aligned if their edges differ by less than this share of the size, plus these pixels of blur.
const ALIGNED_SHARE: f32 = 0.25;
const ALIGNED_PIXELS: f32 = 2.0;

/// The least difference that counts as a change, and a typical change: the upper quartile of those above noise.
fn threshold_and_typical(differences: &[u8]) -> (u8, f32) {
    let mut real =
        subsample(differences.iter().copied().filter(|level| *level > NOISE_LEVELS).collect(), DIFFERENCE_SAMPLES);
    real.sort_unstable();
    let typical = real.get(real.len() * 3 / 4).copied().unwrap_or(NOISE_LEVELS);
    ((typical / THRESHOLD_DIVISOR).clamp(NOISE_LEVELS, MAX_THRESHOLD), typical.into())
}

/// The frames before and after the move.
pub struct EndFrames {
    pub first: Picture,
    pub last: Picture,
    /// Two pixels differ if they are more than this many levels apart.
    pub threshold: u8,
    /// An error of this many levels in each channel counts as half a miss.
    pub tolerance: f32,
}

/// The pixels that differ.
pub struct Change {
    pub scrim: Option<Scrim>,
    pub is_changed: Vec<bool>,
}

impl EndFrames {
    pub fn new(first: Picture, last: Picture) -> Self {
        let (threshold, typical) = threshold_and_typical(
            &first.pixels.iter().zip(&last.pixels).map(|(a, b)| difference(*a, *b)).collect::<Vec<_>>(),
        );
        Self {
            first,
            last,
            threshold,
            tolerance: (TOLERANCE_SHARE * typical).clamp(TOLERANCE_LIMITS[0], TOLERANCE_LIMITS[1]),
        }
    }

    /// The pixels that differ as they are and, if the background seems to dim, with that allowed for.
    pub fn changes(&self) -> Vec<Change> {
        let pairs = self.first.pixels.iter().zip(&self.last.pixels);
        let plain =
            Change { scrim: None, is_changed: pairs.map(|(a, b)| difference(*a, *b) > self.threshold).collect() };
        let changed = Hull::around(plain.patches(self.first.width).into_iter().flatten(), self.first.height);
        let dimmed = Scrim::between(&self.first, &self.last, &changed).into_iter().map(|scrim| {
            let differ = |point: Vec2| {
                if !scrim.covers(point) {
                    return 0;
                }
                let at = scrim.inside_rim(point);
                let [a, b] = [&self.first, &self.last].map(|it| it.pixels[at.y as usize * it.width + at.x as usize]);
                ((scrim.apply(colour(a), 1.0) - colour(b)).abs().max_element() / scrim.amplification()) as u8
            };
            let points = (0..self.first.pixels.len()).map(|index| position(index, self.first.width));
            let differences: Vec<u8> = points.map(differ).collect();
            let threshold = threshold_and_typical(&differences).0;
            Change { is_changed: differences.iter().map(|level| *level > threshold).collect(), scrim: Some(scrim) }
        });
        dimmed.chain([plain]).collect()
    }
}

impl Change {
    /// Changed pixels that lie together, the most first.
    fn patches(&self, width: usize) -> Vec<Vec<Vec2>> {
        let columns = width.div_ceil(CELL);
        let mut cells = vec![Vec::new(); columns * (self.is_changed.len() / width).div_ceil(CELL)];
        for index in (0..self.is_changed.len()).filter(|index| self.is_changed[*index]) {
            cells[index / width / CELL * columns + index % width / CELL].push(position(index, width));
        }
        let mut patches = Vec::new();
        for seed in 0..cells.len() {
            let (mut patch, mut pending) = (Vec::new(), vec![seed]);
            while let Some(cell) = pending.pop() {
                if cells.get(cell).is_some_and(|pixels| pixels.len() >= MIN_CELL_PIXELS) {
                    patch.append(&mut cells[cell]);
                    let across = (cell % columns).saturating_sub(1)..(cell % columns + 2).min(columns);
                    let down = (cell / columns).saturating_sub(1)..cell / columns + 2;
                    pending.extend(down.flat_map(|row| across.clone().map(move |column| row * columns + column)));
                }
            }
            if patch.len() >= MIN_PATCH_PIXELS {
                patches.push(patch);
            }
        }
        patches.sort_by_key(|patch| std::cmp::Reverse(patch.len()));
        patches
    }

    /// Sets of pixels that might each be one thing's doing.
    pub fn groups(&self, width: usize, area: Option<Area>) -> Vec<Vec<Vec2>> {
        let mut patches = self.patches(width);
        let is_inside = |point: &&Vec2| area.is_none_or(|area| area.contains(**point));
        patches.sort_by_cached_key(|patch| std::cmp::Reverse(patch.iter().filter(is_inside).count()));
        let Some(largest) = patches.first().filter(|patch| patch.iter().any(|point| is_inside(&point))) else {
            return Vec::new();
        };
        // A plain thing that moves less than its own length changes two strips, which are aligned.
        let bounds = Area::around(largest.iter().copied());
        let is_aligned = |patch: &&Vec<Vec2>| {
            let other = Area::around(patch.iter().copied());
            ((other.min - bounds.min).abs() + (other.max - bounds.max).abs())
                .cmplt(ALIGNED_SHARE * bounds.size() + ALIGNED_PIXELS)
                .any()
        };
        let twin = patches[1..].iter().find(is_aligned).or(patches.get(1).filter(|_| area.is_none()));
        let sizeable = patches.iter().filter(|patch| {
            patch.len() * MAX_PATCH_RATIO > largest.len() && patch.iter().any(|point| is_inside(&point))
        });
        let all: Vec<Vec2> = sizeable.flatten().copied().collect();
        let boxed = all.iter().filter(is_inside).copied().collect();
        let mut groups = vec![largest.clone(), [&largest[..], twin.map_or(&[], Vec::as_slice)].concat(), all, boxed];
        groups.sort_by_key(Vec::len);
        groups.dedup_by_key(|group| group.len());
        groups
    }
}
