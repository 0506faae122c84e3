//! The pointer and the keyboard on a mock interface.

use egui::{CursorIcon, Id, Response, Role, Sense, Ui, Vec2, WidgetInfo};

use super::Mock;
use super::mock::{Spot, Use};
use crate::motion::Action;
use crate::stage::{Request, Touch};
use crate::ui::Paint;

const WHEEL_NOTCH: f32 = 30.0;

fn id_of(spot: &Spot) -> Id {
    Id::unique(("pattern spot", &spot.label))
}

fn register(ui: &Ui, spot: &Spot) -> Response {
    let (sense, role) = match spot.used_as {
        Use::Button(_) => (Sense::click(), Role::Button),
        // A long press is no click, and would be forgotten.
        Use::Sensor => (Sense::click_and_drag(), Role::Button),
        Use::Cover(_) => (Sense::CLICK, Role::Pane),
        Use::Grip => (Sense::CLICK | Sense::DRAG, Role::Figure),
    };
    let response = ui.interact(spot.rect, id_of(spot), sense);
    response.widget_info(|| WidgetInfo::labeled(role, true, &spot.label));
    response
}

/// `held` says what it means for a grip to be held at a point.
pub fn read(ui: &Ui, mock: &Mock, held: impl Fn([f64; 2]) -> Request) -> Vec<Request> {
    let spots = mock.spots.borrow();
    let responses: Vec<Response> = spots.iter().map(|spot| register(ui, spot)).collect();
    let is_on_button = |point| spots.iter().any(|it| matches!(it.used_as, Use::Button(_)) && it.rect.contains(point));
    let request = |(spot, response): (&Spot, &Response)| {
        if response.hovered() && !matches!(spot.used_as, Use::Cover(_)) {
            let is_grip = spot.used_as == Use::Grip && !response.hover_pos().is_some_and(is_on_button);
            ui.ctx().set_cursor_icon(if is_grip { CursorIcon::Grab } else { CursorIcon::PointingHand });
        }
        match spot.used_as {
            Use::Button(touch) | Use::Cover(Some(touch)) => response.clicked().then_some(Request::Touch(touch)),
            Use::Cover(None) => None,
            Use::Sensor => pointed(ui, response).map(|level| Request::Touch(Touch::Act(Action::Point, level))),
            Use::Grip => gripped(ui, response, is_on_button).map(|point| held(mock.local(point))),
        }
    };
    spots.iter().zip(&responses).filter_map(request).collect()
}

fn gripped(ui: &Ui, response: &Response, is_on_button: impl Fn(egui::Pos2) -> bool) -> Option<egui::Pos2> {
    let pointer = response.interact_pointer_pos()?;
    let (origin, is_pressed, has_moved) = ui.input(|input| {
        (input.pointer.press_origin(), input.pointer.any_pressed(), input.pointer.delta() != Vec2::ZERO)
    });
    let is_held = match origin {
        // On a button, a press is a click until it is clearly a drag.
        Some(origin) => response.dragged() || !is_on_button(origin),
        // Letting go in stillness is no sample of its own: on a slow frame it would read as a pause.
        None => (response.drag_stopped() && has_moved) || (response.clicked() && is_pressed),
    };
    if response.dragged() {
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    }
    is_held.then_some(pointer)
}

/// 0 away, 1 hovered or focused, 2 pressed, whenever that changes.
fn pointed(ui: &Ui, response: &Response) -> Option<usize> {
    let is_key_down =
        response.has_focus() && ui.input(|input| input.key_down(egui::Key::Space) || input.key_down(egui::Key::Enter));
    let is_pressed = response.is_pointer_button_down_on() || is_key_down;
    let level = if is_pressed { 2 } else { usize::from(response.hovered() || response.has_focus()) };
    let before = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<usize>(response.id), level));
    (level != before).then_some(level)
}

/// The points scrolled over the mock, once they add up to a notch.
pub fn wheel(ui: &Ui, mock: &Mock) -> Option<f32> {
    let delta = if ui.rect_contains_pointer(mock.window) { ui.input(|input| input.smooth_scroll_delta.y) } else { 0.0 };
    ui.data_mut(|data| {
        let scrolled = data.get_temp_mut_or_default::<f32>(Id::unique("pattern wheel"));
        *scrolled += delta;
        (scrolled.abs() >= WHEEL_NOTCH).then(|| std::mem::take(scrolled))
    })
}

pub fn paint_focus(ui: &Ui, mock: &Mock) {
    let focused = ui.memory(egui::Memory::focused);
    if let Some(spot) = mock.spots.borrow().iter().find(|spot| Some(id_of(spot)) == focused)
        && let Some(response) = ui.ctx().read_response(id_of(spot))
    {
        ui.painter().focus_ring(&response, spot.rect.expand(3.0), 10.0, mock.palette);
    }
}
