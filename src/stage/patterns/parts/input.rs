//! The pointer and the keyboard on a mock interface.

use egui::{CursorIcon, Id, Response, Role, Sense, Ui, Vec2, WidgetInfo};

use super::Mock;
use super::mock::{Hotspot, Interaction};
use crate::motion::Action;
use crate::stage::{Request, Touch};
use crate::ui::Paint;

const WHEEL_NOTCH: f32 = 30.0;

fn id_of(hotspot: &Hotspot) -> Id {
    Id::unique(("pattern spot", &hotspot.label))
}

fn register(ui: &Ui, hotspot: &Hotspot) -> Response {
    let (sense, role) = match hotspot.interaction {
        Interaction::Button(_) => (Sense::click(), Role::Button),
        // A long press is no click, and would be forgotten.
        Interaction::Sensor => (Sense::click_and_drag(), Role::Button),
        Interaction::Cover(_) => (Sense::CLICK, Role::Pane),
        Interaction::Grip => (Sense::CLICK | Sense::DRAG, Role::Figure),
    };
    let response = ui.interact(hotspot.rect, id_of(hotspot), sense);
    response.widget_info(|| WidgetInfo::labeled(role, true, &hotspot.label));
    response
}

/// `on_hold` gives the request for a grip that is held at a point of the mock screen.
pub fn read(ui: &Ui, mock: &Mock, on_hold: impl Fn([f64; 2]) -> Request) -> Vec<Request> {
    let hotspots = mock.hotspots.borrow();
    let responses: Vec<Response> = hotspots.iter().map(|hotspot| register(ui, hotspot)).collect();
    let is_on_button =
        |point| hotspots.iter().any(|it| matches!(it.interaction, Interaction::Button(_)) && it.rect.contains(point));
    let request = |(hotspot, response): (&Hotspot, &Response)| {
        if response.hovered() && !matches!(hotspot.interaction, Interaction::Cover(_)) {
            let is_grip = hotspot.interaction == Interaction::Grip && !response.hover_pos().is_some_and(is_on_button);
            ui.ctx().set_cursor_icon(if is_grip { CursorIcon::Grab } else { CursorIcon::PointingHand });
        }
        match hotspot.interaction {
            Interaction::Button(touch) | Interaction::Cover(Some(touch)) => {
                response.clicked().then_some(Request::Touch(touch))
            }
            Interaction::Cover(None) => None,
            Interaction::Sensor => {
                pointer_level_change(ui, response).map(|level| Request::Touch(Touch::Act(Action::Point, level)))
            }
            Interaction::Grip => held_position(ui, response, is_on_button).map(|point| on_hold(mock.local(point))),
        }
    };
    hotspots.iter().zip(&responses).filter_map(request).collect()
}

fn held_position(ui: &Ui, response: &Response, is_on_button: impl Fn(egui::Pos2) -> bool) -> Option<egui::Pos2> {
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
fn pointer_level_change(ui: &Ui, response: &Response) -> Option<usize> {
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
    if let Some(hotspot) = mock.hotspots.borrow().iter().find(|hotspot| Some(id_of(hotspot)) == focused)
        && let Some(response) = ui.ctx().read_response(id_of(hotspot))
    {
        ui.painter().focus_ring(&response, hotspot.rect.expand(3.0), 10.0, mock.palette);
    }
}
