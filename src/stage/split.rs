//! Splitting a rectangle into columns or rows of cards.

use egui::{Rangef, Rect};

const GAP: f32 = 10.0;

/// Splits a range by `shares`, which sum to 1, with a gap between the parts.
fn split<const N: usize>(range: Rangef, shares: [f32; N]) -> [Rangef; N] {
    let room = (range.span() - GAP * (N - 1) as f32).max(0.0);
    let mut start = range.min;
    shares.map(|share| {
        let part = Rangef::new(start.round(), (start + room * share).round());
        start += room * share + GAP;
        part
    })
}

pub fn columns<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    split(rect.x_range(), shares).map(|x| Rect::from_x_y_ranges(x, rect.y_range()))
}

pub fn rows<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    split(rect.y_range(), shares).map(|y| Rect::from_x_y_ranges(rect.x_range(), y))
}

/// A card of `height` at the top, and the rest.
pub fn take_top(rect: Rect, height: f32) -> [Rect; 2] {
    let share = (height / (rect.height() - GAP).max(1.0)).min(0.5);
    rows(rect, [share, 1.0 - share])
}

/// The rest, and a card of `height` at the bottom. The card gets at most half.
pub fn take_bottom(rect: Rect, height: f32) -> [Rect; 2] {
    let share = (height / (rect.height() - GAP).max(1.0)).min(0.5);
    rows(rect, [1.0 - share, share])
}
