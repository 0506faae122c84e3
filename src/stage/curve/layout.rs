//! Where the curve stage's cards go.

use egui::Rect;

use crate::stage::{columns, rows};

pub struct Layout {
    pub position: Rect,
    pub velocity: Rect,
    pub phase: Rect,
    pub lane: Rect,
    /// Scale, rotate, fade and colour.
    pub tiles: [Rect; 4],
    pub pad: Rect,
    /// The objects alone, with no titles, trails or guides.
    pub is_bare: bool,
}

impl Layout {
    /// Objects stand beside the plots or, in a narrow window, below them. A tile has the position plot alone.
    pub fn new(rect: Rect, is_tile: bool) -> Self {
        if is_tile {
            let none = Rect::from_min_max(rect.min, rect.min);
            return Self {
                position: rect,
                velocity: none,
                phase: none,
                lane: none,
                tiles: [none; 4],
                pad: none,
                is_bare: false,
            };
        }
        if rect.width() < 700.0 {
            let [position, plots, objects] = rows(rect, [0.43, 0.26, 0.31]);
            let [velocity, phase] = columns(plots, [0.6, 0.4]);
            let [toggled, pad] = columns(objects, [0.7, 0.3]);
            let [lane, tiles] = rows(toggled, [0.44, 0.56]);
            return Self { position, velocity, phase, lane, tiles: columns(tiles, [0.25; 4]), pad, is_bare: false };
        }
        let [plots, objects] = columns(rect, [0.66, 0.34]);
        let [position, small_plots] = rows(plots, [0.62, 0.38]);
        let [velocity, phase] = columns(small_plots, [0.56, 0.44]);
        let [toggled, pad] = rows(objects, [0.62, 0.38]);
        let [lane, upper, lower] = rows(toggled, [0.3, 0.35, 0.35]);
        let ([scale, rotate], [fade, colour]) = (columns(upper, [0.5; 2]), columns(lower, [0.5; 2]));
        Self { position, velocity, phase, lane, tiles: [scale, rotate, fade, colour], pad, is_bare: false }
    }

    pub fn of_objects(rect: Rect) -> Self {
        let (lane, tiles, pad) = if rect.aspect_ratio() > 1.6 {
            let [toggled, pad] = columns(rect, [0.7, 0.3]);
            let [lane, tiles] = rows(toggled, [0.45, 0.55]);
            (lane, columns(tiles, [0.25; 4]), pad)
        } else {
            let [lane, tiles, pad] = rows(rect, [0.28, 0.3, 0.42]);
            (lane, columns(tiles, [0.25; 4]), pad)
        };
        Self { lane, tiles, pad, is_bare: true, ..Self::new(Rect::from_min_max(rect.min, rect.min), true) }
    }
}
