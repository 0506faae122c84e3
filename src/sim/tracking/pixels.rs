//! Small helpers for pixels and their positions. A *level* is one step of an 8-bit channel.

use glam::{Vec2, Vec3};

/// At most `count` of them, taken from all over and in no pattern that could line up with rows of pixels.
pub fn subsample<T: Copy>(items: Vec<T>, count: usize) -> Vec<T> {
    /// Its multiples fall as evenly as any can between 0 and 1.
    const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
    if items.len() <= count {
        return items;
    }
    let index = |step: usize| (step as f64 * GOLDEN_RATIO).fract() * items.len() as f64;
    (0..count).map(|step| items[index(step) as usize]).collect()
}

/// In levels, of the channel that differs most.
pub fn difference(a: [u8; 3], b: [u8; 3]) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

/// The column and row of the cell at `index`, in a grid of this width.
pub fn position(index: usize, width: usize) -> Vec2 {
    Vec2::new((index % width) as f32, (index / width) as f32)
}

pub fn colour(pixel: [u8; 3]) -> Vec3 {
    Vec3::new(pixel[0].into(), pixel[1].into(), pixel[2].into())
}
