//! Splitting a rectangle into columns or rows of cards.

use egui::{Rangef, Rect};

/// Splits a range by `shares`, which sum to 1, with a gap between the parts.
fn split<const N: usize>(range: Rangef, shares: [f32; N]) -> [Rangef; N] {
    const GAP: f32 = 10.0;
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
