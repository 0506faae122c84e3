//! Drawing each component at a progress. The hand-off page has the same ones, in `components.css`.

use egui::{Align2, Color32, Pos2, Rect, Vec2, pos2, vec2};

use crate::sim::board::Component;
use crate::stage::patterns::parts::{Mock, area, place};
use crate::ui::{Icon, Pen, Type};

/// What a component is laid out in. Its screen is at least this large, and has the same centre.
pub const LAYOUT: Vec2 = vec2(260.0, 200.0);

const KNOB_REACH: f32 = 48.0;
const TOAST_REACH: f32 = 104.0;
const SHEET_REACH: f32 = 140.0;
const CARD_REACH: f32 = 116.0;
const TAB_WIDTH: f32 = 70.0;

/// How far it moves from 0 to 1, if it can be dragged.
pub fn reach(component: Component, screen: Rect) -> Option<Vec2> {
    match component {
        Component::Switch => Some(Vec2::RIGHT * KNOB_REACH),
        Component::Toast => Some(Vec2::UP * TOAST_REACH),
        Component::Sheet => Some(Vec2::UP * SHEET_REACH),
        Component::Page => Some(Vec2::LEFT * screen.width()),
        Component::Card => Some(Vec2::RIGHT * CARD_REACH),
        Component::TabIndicator => Some(Vec2::RIGHT * 2.0 * TAB_WIDTH),
        Component::Button | Component::Dialog | Component::Morph => None,
    }
}

/// The morph is not drawn here, since it is no piece of a mock interface.
pub fn draw(component: Component, mock: &Mock, pen: &Pen, screen: Rect, progress: f64) {
    let moved = reach(component, screen).unwrap_or_default();
    let moving = pen.shifted(f64::from(moved.x) * progress, f64::from(moved.y) * progress);
    match component {
        Component::Button => {
            let button = Rect::from_center_size(screen.center(), vec2(180.0, 60.0));
            let pressed = pen.scaled(screen.center(), 1.0 - 0.18 * progress);
            pressed.rect(button, 16.0, mock.palette.accent);
            pressed.text(button.center(), Align2::CENTER_CENTER, "Save walk", Type::Bold(19.0), mock.palette.on_accent);
        }
        Component::Switch => switch(mock, pen, &moving, progress),
        Component::Toast => {
            opener(mock, pen, screen, 0, "Save");
            toast(mock, &moving, screen);
        }
        Component::Sheet => {
            opener(mock, pen, screen, 3, "Options");
            dim(pen, progress);
            sheet(mock, &moving, screen);
        }
        Component::Dialog => {
            opener(mock, pen, screen, 2, "Delete…");
            dim(pen, progress);
            dialog(mock, &pen.scaled(screen.center(), 0.7 + 0.3 * progress).faded(progress));
        }
        Component::Page => page(mock, pen, &moving, screen, progress),
        Component::Card => card(mock, pen, &moving),
        Component::TabIndicator => tabs(mock, pen, &moving),
        Component::Morph => {}
    }
}

/// A picture with a button on it, under a thing that is out of sight until it is opened.
fn opener(mock: &Mock, pen: &Pen, screen: Rect, picture: usize, label: &str) {
    let button = Rect::from_center_size(screen.center() + vec2(0.0, 36.0), vec2(104.0, 38.0));
    Mock::picture(pen, screen.shrink(14.0), 14.0, picture);
    pen.rect(button, 19.0, mock.surface);
    pen.text(button.center(), Align2::CENTER_CENTER, label, Type::Bold(15.0), mock.palette.strong);
}

fn dim(pen: &Pen, progress: f64) {
    pen.faded(0.4 * progress.min(1.0)).flood(Color32::BLACK);
}

fn switch(mock: &Mock, pen: &Pen, moving: &Pen, progress: f64) {
    let (palette, row, track) = (mock.palette, area(14.0, 62.0, 232.0, 76.0), area(136.0, 76.0, 96.0, 48.0));
    pen.rect(row, 16.0, mock.surface);
    pen.text(row.left_center() + vec2(18.0, 0.0), Align2::LEFT_CENTER, "Offline", Type::Bold(16.0), palette.strong);
    let off = mock.surface.lerp_to_gamma(palette.subdued, 0.3);
    pen.rect(track, 24.0, off.lerp_to_gamma(palette.accent, progress.clamp(0.0, 1.0) as f32));
    moving.circle(track.left_center() + vec2(24.0, 0.0), 20.0, Color32::WHITE);
}

fn toast(mock: &Mock, pen: &Pen, screen: Rect) {
    let toast = area(22.0, screen.bottom() + TOAST_REACH - 86.0, 216.0, 62.0);
    let (badge, green) = (toast.left_center() + vec2(30.0, 0.0), mock.palette.series[0]);
    mock.panel(pen, toast, 18.0);
    pen.circle(badge, 18.0, green.gamma_multiply(0.2));
    pen.icon(badge, Icon::Check, 18.0, green);
    mock.caption(pen, badge + vec2(30.0, 0.0), ("Walk saved", "Find it under Saved"), 16.0);
}

fn sheet(mock: &Mock, pen: &Pen, screen: Rect) {
    // It runs on below the screen, so that overshoot leaves no gap.
    let sheet = area(screen.left(), screen.bottom(), screen.width(), 4.0 * SHEET_REACH);
    let handle = Rect::from_center_size(sheet.center_top() + vec2(0.0, 10.0), vec2(40.0, 5.0));
    pen.rect(sheet, 22.0, mock.surface);
    pen.rect(handle, 2.5, mock.palette.subdued.gamma_multiply(0.5));
    Mock::picture(pen, area(sheet.left() + 16.0, sheet.top() + 22.0, 50.0, 50.0), 10.0, 5);
    mock.caption(pen, sheet.min + vec2(78.0, 47.0), place(5), 16.0);
    mock.button(pen, area(sheet.left() + 16.0, sheet.top() + 84.0, sheet.width() - 32.0, 41.0), "Done", false, None);
}

fn dialog(mock: &Mock, pen: &Pen) {
    let (panel, button) = (area(26.0, 40.0, 208.0, 120.0), area(42.0, 103.0, 84.0, 41.0));
    mock.panel(pen, panel, 20.0);
    pen.text(pos2(42.0, 58.0), Align2::LEFT_TOP, "Delete this walk?", Type::Bold(16.0), mock.palette.strong);
    mock.button(pen, button, "Keep it", false, None);
    mock.button(pen, button.translate(vec2(92.0, 0.0)), "Delete", true, None);
}

fn page(mock: &Mock, pen: &Pen, moving: &Pen, screen: Rect, progress: f64) {
    let behind = pen.shifted(-0.3 * f64::from(screen.width()) * progress, 0.0);
    for (index, top) in [25.0, 105.0].into_iter().enumerate() {
        mock.row(&behind, area(screen.left() + 14.0, top, screen.width() - 28.0, 70.0), index);
    }
    dim(pen, progress);
    let page = screen.translate(Vec2::RIGHT * screen.width());
    moving.rect(page.with_max_x(page.right() + screen.width()), 0.0, mock.surface);
    Mock::picture(moving, page.shrink(14.0).with_max_y(page.bottom() - 66.0), 14.0, 0);
    mock.caption(moving, Pos2::new(page.left() + 16.0, page.bottom() - 34.0), place(0), 16.0);
}

fn card(mock: &Mock, pen: &Pen, moving: &Pen) {
    let card = area(20.0, 32.0, 104.0, 136.0);
    for slot in [card, card.translate(Vec2::RIGHT * CARD_REACH)] {
        pen.border(slot.shrink(1.0), 14.0, 1.0, mock.palette.subdued.gamma_multiply(0.3));
    }
    mock.panel(moving, card, 14.0);
    Mock::picture(moving, card.shrink(6.0).with_max_y(card.top() + 98.0), 10.0, 1);
    let name = card.center_bottom() - vec2(0.0, 20.0);
    moving.text(name, Align2::CENTER_CENTER, place(1).0, Type::Bold(14.0), mock.palette.strong);
}

fn tabs(mock: &Mock, pen: &Pen, moving: &Pen) {
    let first = area(25.0, 79.0, TAB_WIDTH, 42.0);
    pen.rect(area(20.0, 74.0, 220.0, 52.0), 26.0, mock.surface);
    moving.rect(first, 21.0, mock.palette.accent.gamma_multiply(0.35));
    for (index, label) in ["Map", "List", "Saved"].into_iter().enumerate() {
        let centre = first.center() + Vec2::RIGHT * TAB_WIDTH * index as f32;
        pen.text(centre, Align2::CENTER_CENTER, label, Type::Bold(15.0), mock.palette.strong);
    }
}
