//! What differs between the frames before and after a move.

use glam::Vec2;

use super::outline::{Area, Hull};
use super::scrim::{Scrim, colour};
use crate::read::clip::Picture;

/// At most `count` of them, taken from all over and in no pattern that could line up with rows of pixels.
pub fn spread<T: Copy>(items: Vec<T>, count: usize) -> Vec<T> {
    if items.len() <= count {
        return items;
    }
    let place = |step: usize| (step as f64 * 0.618_033_988_749_895).fract() * items.len() as f64;
    (0..count).map(|step| items[place(step) as usize]).collect()
}

pub fn difference(a: [u8; 3], b: [u8; 3]) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

pub fn place(index: usize, width: usize) -> Vec2 {
    Vec2::new((index % width) as f32, (index / width) as f32)
}

/// The least difference that counts, and a typical one.
fn levels(differences: &[u8]) -> (u8, f32) {
    const NOISE: u8 = 6;
    let mut real = spread(differences.iter().copied().filter(|level| *level > NOISE).collect(), 2000);
    real.sort_unstable();
    let typical = real.get(real.len() * 3 / 4).copied().unwrap_or(NOISE);
    ((typical / 5).clamp(NOISE, 22), typical.into())
}

pub struct Ends {
    pub first: Picture,
    pub last: Picture,
    pub threshold: u8,
    /// An error of this many levels counts as half a miss.
    pub tolerance: f32,
}

/// The pixels that differ.
pub struct Change {
    pub scrim: Option<Scrim>,
    pub is_changed: Vec<bool>,
}

impl Ends {
    pub fn new(first: Picture, last: Picture) -> Self {
        let (threshold, typical) =
            levels(&first.pixels.iter().zip(&last.pixels).map(|(a, b)| difference(*a, *b)).collect::<Vec<_>>());
        Self { first, last, threshold, tolerance: (0.25 * typical).clamp(6.0, 24.0) }
    }

    /// As they are and, if the background seems to dim, with that allowed for.
    pub fn changes(&self) -> Vec<Change> {
        let pairs = self.first.pixels.iter().zip(&self.last.pixels);
        let plain =
            Change { scrim: None, is_changed: pairs.map(|(a, b)| difference(*a, *b) > self.threshold).collect() };
        let changed = Hull::around(plain.patches(self.first.width).into_iter().flatten(), self.first.height);
        let veiled = Scrim::between(&self.first, &self.last, &changed).into_iter().map(|scrim| {
            let differ = |point: Vec2| {
                if !scrim.covers(point) {
                    return 0;
                }
                let at = scrim.off_rim(point);
                let [a, b] = [&self.first, &self.last].map(|it| it.pixels[at.y as usize * it.width + at.x as usize]);
                ((scrim.veil(colour(a), 1.0) - colour(b)).abs().max_element() / scrim.amplification()) as u8
            };
            let points = (0..self.first.pixels.len()).map(|index| place(index, self.first.width));
            let differences: Vec<u8> = points.map(differ).collect();
            let threshold = levels(&differences).0;
            Change { is_changed: differences.iter().map(|level| *level > threshold).collect(), scrim: Some(scrim) }
        });
        veiled.chain([plain]).collect()
    }
}

impl Change {
    /// Changed pixels that lie together, the most first.
    fn patches(&self, width: usize) -> Vec<Vec<Vec2>> {
        const CELL: usize = 4;
        /// Fewer than this in a cell are specks.
        const LEAST_PIXELS: usize = 4;
        let columns = width.div_ceil(CELL);
        let mut cells = vec![Vec::new(); columns * (self.is_changed.len() / width).div_ceil(CELL)];
        for index in (0..self.is_changed.len()).filter(|index| self.is_changed[*index]) {
            cells[index / width / CELL * columns + index % width / CELL].push(place(index, width));
        }
        let mut patches = Vec::new();
        for seed in 0..cells.len() {
            let (mut patch, mut pending) = (Vec::new(), vec![seed]);
            while let Some(cell) = pending.pop() {
                if cells.get(cell).is_some_and(|pixels| pixels.len() >= LEAST_PIXELS) {
                    patch.append(&mut cells[cell]);
                    let across = (cell % columns).saturating_sub(1)..(cell % columns + 2).min(columns);
                    let down = (cell / columns).saturating_sub(1)..cell / columns + 2;
                    pending.extend(down.flat_map(|row| across.clone().map(move |column| row * columns + column)));
                }
            }
            patches.extend((patch.len() >= 3 * LEAST_PIXELS).then_some(patch));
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
        // A plain thing that moves less than its own length changes two strips, which are level with each other.
        let bounds = Area::around(largest.iter().copied());
        let is_level = |patch: &&Vec<Vec2>| {
            let other = Area::around(patch.iter().copied());
            ((other.min - bounds.min).abs() + (other.max - bounds.max).abs()).cmplt(0.25 * bounds.size() + 2.0).any()
        };
        let twin = patches[1..].iter().find(is_level).or(patches.get(1).filter(|_| area.is_none()));
        let sizeable = patches
            .iter()
            .filter(|patch| patch.len() * 30 > largest.len() && patch.iter().any(|point| is_inside(&point)));
        let all: Vec<Vec2> = sizeable.flatten().copied().collect();
        let boxed = all.iter().filter(is_inside).copied().collect();
        let mut groups = vec![largest.clone(), [&largest[..], twin.map_or(&[], Vec::as_slice)].concat(), all, boxed];
        groups.sort_by_key(Vec::len);
        groups.dedup_by_key(|group| group.len());
        groups
    }
}
