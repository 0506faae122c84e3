//! Where the curve stage's cards go.

use egui::Rect;

use crate::stage::{columns, rows};

/// The plots, under the objects.
pub struct Layout {
    pub objects: Rect,
    pub position: Rect,
    pub velocity: Rect,
    pub phase: Rect,
    /// How many of the plots are shown, in the order above.
    pub plot_count: usize,
}

impl Layout {
    pub fn new(rect: Rect, has_details: bool) -> Self {
        if !has_details {
            let [objects, position] = rows(rect, [0.58, 0.42]);
            return Self { objects, ..Self::of_position(position) };
        }
        let [objects, position, plots] = rows(rect, [0.33, 0.39, 0.28]);
        let [velocity, phase] = columns(plots, [0.6, 0.4]);
        Self { objects, position, velocity, phase, plot_count: 3 }
    }

    pub fn of_position(position: Rect) -> Self {
        let none = Rect::from_min_max(position.min, position.min);
        Self { objects: none, position, velocity: none, phase: none, plot_count: 1 }
    }
}

pub struct ObjectLayout {
    pub lane: Rect,
    /// Scale, rotate, fade and colour.
    pub tiles: [Rect; 4],
    pub pad: Rect,
    /// With no titles, trails or guides.
    pub is_bare: bool,
}

impl ObjectLayout {
    pub fn new(rect: Rect, is_bare: bool) -> Self {
        let [lane, tiles, pad] = if rect.aspect_ratio() > 1.5 {
            let [toggled, pad] = columns(rect, [0.7, 0.3]);
            let [lane, tiles] = rows(toggled, [0.45, 0.55]);
            [lane, tiles, pad]
        } else {
            rows(rect, [0.28, 0.3, 0.42])
        };
        Self { lane, tiles: columns(tiles, [0.25; 4]), pad, is_bare }
    }
}
