//! The pointer on the picture: a click goes on or selects, and a drag carries the move.

use egui::{CursorIcon, Id, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo};
use kurbo::Point;

use super::model::Staged;
use super::selection::{Mode, Selection};
use super::view::view_in;
use crate::sim::design::{Pose, Rig, frames_ahead};
use crate::stage::{Framing, Request, Touch};
use crate::ui::{Paint, Palette, size};

/// A hold on a layer.
#[derive(Clone, Default)]
struct Grip {
    layer: usize,
    /// Where the held point is in each frame.
    path: Vec<Point>,
    /// Where the layer was along the frames.
    position: f64,
    start: Point,
}

/// On the topmost layer at `start` that moves there.
fn grip_at(rig: &Rig, start: Point, pose: &Pose) -> Option<Grip> {
    let grip = |layer: usize| Grip {
        layer,
        path: rig.path_of(layer, start, pose),
        position: pose.position(rig.lead_channel(layer)),
        start,
    };
    rig.layers_at(start, pose).map(grip).find(|grip| frames_ahead(&grip.path, grip.position, start, start).is_some())
}

fn drag(ui: &Ui, response: &Response, finger: Point, take_hold: impl FnOnce() -> Option<Grip>) -> Option<Touch> {
    let id = response.id.with("grip");
    if response.drag_started() {
        let grip = take_hold().map(|grip| Grip { start: finger, ..grip });
        ui.data_mut(|data| data.insert_temp(id, grip));
    }
    let grip = ui.data(|data| data.get_temp::<Option<Grip>>(id))??;
    // Letting go in stillness is no sample of its own: on a slow frame it would read as a pause.
    let is_held = response.dragged() || (response.drag_stopped() && ui.input(|it| it.pointer.delta() != Vec2::ZERO));
    let ahead = frames_ahead(&grip.path, grip.position, grip.start, finger)?;
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    is_held.then_some(Touch::Hold([ahead.clamp(-100.0, 100.0), grip.layer as f64]))
}

/// A second click on the same place goes to what lies under the layer.
fn select(ui: &Ui, rig: &Rig, point: Point, pose: &Pose) {
    let under: Vec<usize> = rig.layers_at(point, pose).collect();
    let current = Selection::of(ui).layer_in(rig).and_then(|layer| under.iter().position(|it| *it == layer));
    let is_again =
        ui.data(|data| data.get_temp::<Point>(Id::unique("design click"))).is_some_and(|it| it.distance(point) < 3.0);
    ui.data_mut(|data| data.insert_temp(Id::unique("design click"), point));
    Selection::choose(ui, rig, under.get(current.filter(|_| is_again).map_or(0, |place| place + 1)).copied());
}

pub fn interact(staged: &Staged, ui: &Ui, room: Rect, secs: f64, framing: Framing) -> Option<Request> {
    let (rig, view, pose) = (&staged.rig, view_in(staged, ui, room), staged.pose(secs));
    let response = ui.interact(room, Id::unique("design picture"), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Design"));
    ui.painter().focus_ring(&response, room.expand(2.0), size::RADIUS + 4.0, Palette::of(ui));
    let pointer = response.interact_pointer_pos().map(|pos| view.point_at(pos));
    let selects = Selection::mode_in(ui, framing) == Mode::Select || ui.input(|input| input.modifiers.command);
    if let Some(point) =
        pointer.filter(|_| !framing.is_bare && (response.secondary_clicked() || (selects && response.clicked())))
    {
        select(ui, rig, point, &pose);
        return None;
    }
    if response.clicked() {
        return Some(Request::Touch(Touch::Toggle));
    }
    if !(response.dragged() || response.drag_stopped()) {
        if !selects && response.hover_pos().is_some_and(|pos| grip_at(rig, view.point_at(pos), &pose).is_some()) {
            ui.ctx().set_cursor_icon(CursorIcon::Grab);
        }
        return None;
    }
    let pressed = ui.input(|input| input.pointer.press_origin()).map(|pos| view.point_at(pos));
    drag(ui, &response, pointer?, || grip_at(rig, pressed?, &pose)).map(Request::Touch)
}
