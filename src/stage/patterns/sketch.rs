//! The small pictures that stand for the patterns. What moves is in the accent colour.

use egui::epaint::RectShape;
use egui::{Color32, Painter, Rect, Vec2, vec2};

use crate::ui::{Icon, Paint, Palette};

/// What the marks are laid out in.
pub const SIZE: Vec2 = vec2(100.0, 60.0);

#[derive(Clone, Copy, Debug)]
pub enum Ink {
    Screen,
    Still,
    /// Where the moving thing was, or will be.
    Trace,
    Moving,
    OnMoving,
}

#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// Its left, top, width and height, its corner radius, and its turn in degrees.
    Box(Ink, [f32; 4], f32, f32),
    /// Its centre and its size.
    Icon(Ink, Icon, [f32; 2], f32),
}

const fn mark(ink: Ink, place: [f32; 4], radius: f32) -> Mark {
    Mark::Box(ink, place, radius, 0.0)
}

const fn still(place: [f32; 4]) -> Mark {
    mark(Ink::Still, place, 2.0)
}

const fn trace(place: [f32; 4]) -> Mark {
    mark(Ink::Trace, place, 3.0)
}

const fn moving(place: [f32; 4]) -> Mark {
    mark(Ink::Moving, place, 3.0)
}

/// A line of text on the moving thing.
const fn words(left: f32, top: f32, width: f32) -> Mark {
    mark(Ink::OnMoving, [left, top, width, 2.5], 1.25)
}

const fn dot(ink: Ink, x: f32, y: f32, radius: f32) -> Mark {
    mark(ink, [x - radius, y - radius, 2.0 * radius, 2.0 * radius], radius)
}

const SCREEN: Mark = mark(Ink::Screen, [27.0, 5.0, 46.0, 50.0], 6.0);
const TITLE: Mark = still([32.0, 10.0, 18.0, 3.5]);

pub const BUTTON: &[Mark] = &[
    mark(Ink::Trace, [19.0, 15.0, 62.0, 27.0], 10.0),
    mark(Ink::Moving, [23.0, 18.5, 54.0, 20.0], 7.0),
    words(38.0, 27.25, 24.0),
    dot(Ink::Still, 70.0, 39.0, 7.0),
];
pub const CARDS: &[Mark] = &[
    Mark::Box(Ink::Still, [28.0, 12.0, 28.0, 38.0], 4.0, -7.0),
    Mark::Box(Ink::Trace, [36.0, 11.0, 28.0, 38.0], 4.0, 3.0),
    Mark::Box(Ink::Moving, [46.0, 11.0, 28.0, 38.0], 4.0, 15.0),
];
pub const TABS: &[Mark] = &[
    SCREEN,
    still([31.0, 10.0, 10.0, 3.0]),
    still([45.0, 10.0, 10.0, 3.0]),
    still([59.0, 10.0, 10.0, 3.0]),
    moving([39.0, 15.0, 11.0, 2.0]),
    trace([14.0, 21.0, 30.0, 29.0]),
    moving([48.0, 21.0, 36.0, 29.0]),
];
pub const PUSH: &[Mark] = &[
    SCREEN,
    TITLE,
    still([32.0, 20.0, 30.0, 7.0]),
    still([32.0, 31.0, 30.0, 7.0]),
    mark(Ink::Moving, [47.0, 5.0, 26.0, 50.0], 6.0),
    Mark::Icon(Ink::OnMoving, Icon::ChevronLeft, [55.0, 14.0], 10.0),
];
pub const LIST: &[Mark] = &[
    SCREEN,
    trace([36.0, 9.0, 28.0, 6.0]),
    moving([32.0, 17.0, 36.0, 8.0]),
    moving([32.0, 27.0, 36.0, 8.0]),
    moving([32.0, 37.0, 36.0, 8.0]),
    trace([36.0, 47.0, 28.0, 4.0]),
];
pub const FLIP: &[Mark] = &[
    trace([24.0, 14.0, 52.0, 32.0]),
    moving([39.0, 10.0, 22.0, 40.0]),
    Mark::Icon(Ink::OnMoving, Icon::RefreshCw, [50.0, 30.0], 12.0),
];
pub const SHEET: &[Mark] = &[
    SCREEN,
    TITLE,
    mark(Ink::Moving, [27.0, 27.0, 46.0, 28.0], 6.0),
    words(45.0, 30.5, 10.0),
    words(33.0, 39.0, 28.0),
    words(33.0, 45.0, 19.0),
];
pub const DIALOG: &[Mark] =
    &[SCREEN, TITLE, moving([33.0, 20.0, 34.0, 22.0]), words(38.0, 25.0, 20.0), words(52.0, 35.0, 10.0)];
pub const POPOVER: &[Mark] = &[
    SCREEN,
    TITLE,
    dot(Ink::Still, 66.0, 12.0, 3.0),
    moving([43.0, 17.0, 26.0, 22.0]),
    words(47.0, 21.0, 16.0),
    words(47.0, 26.75, 12.0),
    words(47.0, 32.5, 15.0),
];
pub const TOAST: &[Mark] = &[
    SCREEN,
    TITLE,
    trace([33.0, 29.0, 34.0, 8.0]),
    moving([30.5, 39.5, 39.0, 11.0]),
    dot(Ink::OnMoving, 36.5, 45.0, 2.4),
    words(42.0, 43.75, 20.0),
];
pub const EXPAND: &[Mark] = &[
    still([14.0, 20.0, 16.0, 20.0]),
    still([70.0, 20.0, 16.0, 20.0]),
    trace([30.0, 7.0, 40.0, 46.0]),
    moving([36.0, 13.0, 28.0, 34.0]),
];
pub const RESIZE: &[Mark] = &[
    trace([16.0, 20.0, 68.0, 20.0]),
    moving([16.0, 20.0, 42.0, 20.0]),
    Mark::Icon(Ink::Moving, Icon::ArrowRight, [70.0, 30.0], 12.0),
];
pub const SHOW: &[Mark] = &[SCREEN, TITLE, trace([34.0, 18.0, 32.0, 32.0]), moving([39.0, 23.0, 22.0, 22.0])];
pub const ROWS: &[Mark] =
    &[SCREEN, TITLE, still([32.0, 18.0, 36.0, 8.0]), moving([44.0, 29.0, 36.0, 8.0]), still([32.0, 40.0, 36.0, 8.0])];
pub const PAGES: &[Mark] = &[
    SCREEN,
    trace([32.0, 10.0, 28.0, 28.0]),
    moving([40.0, 14.0, 28.0, 28.0]),
    dot(Ink::Still, 39.0, 49.0, 2.0),
    dot(Ink::Moving, 50.0, 49.0, 2.0),
    dot(Ink::Still, 61.0, 49.0, 2.0),
];
pub const REVEAL: &[Mark] = &[
    SCREEN,
    still([32.0, 10.0, 16.5, 16.0]),
    still([51.5, 10.0, 16.5, 16.0]),
    moving([32.0, 30.0, 16.5, 16.0]),
    Mark::Box(Ink::Trace, [53.5, 36.0, 13.0, 13.0], 3.0, 14.0),
];
pub const STAGGER: &[Mark] = &[
    moving([36.0, 10.0, 42.0, 8.0]),
    moving([32.0, 21.0, 42.0, 8.0]),
    trace([26.0, 32.0, 42.0, 8.0]),
    still([19.0, 43.0, 42.0, 8.0]),
];
pub const TRAIL: &[Mark] = &[
    dot(Ink::Still, 24.0, 38.0, 4.0),
    dot(Ink::Trace, 37.0, 27.0, 5.0),
    dot(Ink::Trace, 53.0, 24.0, 6.0),
    dot(Ink::Moving, 71.0, 32.0, 8.0),
];
pub const SEPARATE: &[Mark] = &[
    still([22.0, 16.0, 56.0, 2.0]),
    still([22.0, 29.0, 56.0, 2.0]),
    still([22.0, 42.0, 56.0, 2.0]),
    dot(Ink::Moving, 68.0, 17.0, 5.0),
    dot(Ink::Moving, 38.0, 30.0, 5.0),
    dot(Ink::Moving, 54.0, 43.0, 5.0),
];
pub const STEPS: &[Mark] =
    &[SCREEN, moving([32.0, 10.0, 36.0, 21.0]), trace([32.0, 35.0, 24.0, 4.0]), still([32.0, 44.0, 36.0, 7.0])];
pub const TEXT: &[Mark] = &[
    Mark::Icon(Ink::Moving, Icon::Type, [32.0, 26.0], 20.0),
    Mark::Icon(Ink::Trace, Icon::Type, [50.0, 30.0], 20.0),
    Mark::Icon(Ink::Still, Icon::Type, [68.0, 36.0], 20.0),
];
pub const DOTS: &[Mark] =
    &[dot(Ink::Trace, 34.0, 35.0, 5.0), dot(Ink::Moving, 50.0, 24.0, 5.0), dot(Ink::Trace, 66.0, 32.0, 5.0)];
pub const SPINNER: &[Mark] = &[Mark::Icon(Ink::Moving, Icon::LoaderCircle, [50.0, 30.0], 32.0)];
pub const GAUGE: &[Mark] = &[Mark::Icon(Ink::Moving, Icon::Gauge, [50.0, 29.0], 34.0)];

/// In the middle of `rect`, and as large as fits.
pub fn paint(painter: &Painter, rect: Rect, marks: &[Mark], palette: &Palette) {
    let zoom = (rect.size() / SIZE).min_elem();
    let origin = rect.center() - SIZE * zoom / 2.0;
    let colour = |ink: Ink| -> Color32 {
        match ink {
            Ink::Screen => palette.subdued.gamma_multiply(0.16),
            Ink::Still => palette.subdued.gamma_multiply(0.42),
            Ink::Trace => palette.accent.gamma_multiply(0.32),
            Ink::Moving => palette.accent,
            Ink::OnMoving => palette.on_accent.gamma_multiply(0.85),
        }
    };
    for mark in marks {
        match *mark {
            Mark::Box(ink, [left, top, width, height], radius, degrees) => {
                let place = Rect::from_min_size(origin + vec2(left, top) * zoom, vec2(width, height) * zoom);
                let shape = RectShape::filled(place, radius * zoom, colour(ink));
                painter.add(shape.with_angle(degrees.to_radians()).with_round_to_pixels(false));
            }
            Mark::Icon(ink, icon, centre, size) => {
                painter.icon(origin + Vec2::from(centre) * zoom, icon, (size * zoom).round(), colour(ink));
            }
        }
    }
}
