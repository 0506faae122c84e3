//! Picking, orbiting and zooming.

use egui::{Align2, CursorIcon, Id, Pos2, Rect, Role, Sense, Ui, WidgetInfo, vec2};
use glam::{Vec2, Vec3Swizzles};

use super::model::{MeshScene, ViewSetup};
use crate::sim::mesh::Orbit;
use crate::stage::{Request, Touch, charts};
use crate::text::number::round_to;
use crate::ui::{Icon, Paint, Palette, Tip, size};

const DEGREES_PER_POINT: f64 = 0.4;
/// A larger mesh is picked on a click only, and not under a moving pointer.
const MAX_HOVERED_TRIANGLES: usize = 40_000;

fn view_id() -> Id {
    Id::unique("mesh view")
}

fn fit_id() -> Id {
    Id::unique("frame to fit")
}

/// What a click at `pointer` would do.
fn pick(scene: &MeshScene, view_setup: &ViewSetup, view: Rect, pointer: Pos2, secs: f64) -> Option<Touch> {
    let from_centre = (pointer - view.center()) / view.size() * 2.0;
    let ray = view_setup.camera.ray(Vec2::new(from_centre.x, -from_centre.y));
    let Some(field) = &scene.field else {
        return view_setup.geometry.is_hit(scene.transform(secs), ray).then_some(Touch::Toggle);
    };
    let along = (view_setup.bounds.centre().y - ray.origin.y) / ray.direction.y;
    let origin = (ray.origin + ray.direction * along).xz() / (view_setup.pitch * field.grid.x as f32);
    (along > 0.0 && origin.abs().max_element() < 0.6).then(|| Touch::Tap(origin.as_dvec2().into()))
}

pub fn interact(scene: &MeshScene, ui: &Ui, view: Rect, secs: f64) -> Vec<Request> {
    let response = ui.interact(view, view_id(), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Mesh view"));
    let fit = ui.interact(
        Rect::from_min_size(view.right_top() + vec2(-32.0, 6.0), egui::Vec2::splat(size::ROW)),
        fit_id(),
        Sense::click(),
    );
    fit.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Frame to fit"));

    let (before, turn) = (scene.settings.camera, response.drag_delta());
    let magnified = if response.hovered() {
        ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 300.0).exp())
    } else {
        1.0
    };
    let mut orbit = before;
    if turn != egui::Vec2::ZERO {
        orbit.yaw = round_to((orbit.yaw - DEGREES_PER_POINT * f64::from(turn.x)) % 360.0, 1);
        orbit.pitch = round_to(orbit.pitch + DEGREES_PER_POINT * f64::from(turn.y), 1).clamp(0.0, Orbit::MAX_PITCH);
    }
    if fit.tip("Frame to fit").clicked() {
        orbit.zoom = 1.0;
    } else if magnified != 1.0 {
        orbit.zoom = round_to(orbit.zoom * f64::from(magnified), 3).clamp(Orbit::MIN_ZOOM, Orbit::MAX_ZOOM);
    }
    let mut requests = Vec::new();
    if orbit != before {
        requests.push(Request::edit(move |preset| preset.stages.mesh.camera = orbit));
    }

    let is_pointer_click = response.clicked_by(egui::PointerButton::Primary);
    if response.dragged() {
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    } else if response.clicked() && !is_pointer_click {
        requests.push(Request::Touch(Touch::Toggle));
    } else if let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos())
        && let Some(view_setup) = scene.view_setup(view)
    {
        let should_pick = is_pointer_click || view_setup.geometry.triangles.len() <= MAX_HOVERED_TRIANGLES;
        let touch = if should_pick { pick(scene, &view_setup, view, pointer, secs) } else { None };
        ui.ctx().set_cursor_icon(if touch.is_some() { CursorIcon::PointingHand } else { CursorIcon::Grab });
        if is_pointer_click && let Some(touch) = touch {
            requests.push(Request::Touch(touch));
        }
    }
    requests
}

/// The hint and the fit button. They show only on hover or focus, so that a rendered picture has neither.
pub fn paint_controls(ui: &Ui, view: Rect, is_bare: bool) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let is_hovered = ui.rect_contains_pointer(view);
    if is_hovered && !is_bare {
        let help = if view.width() < 420.0 {
            "Click, drag or scroll"
        } else {
            "Click it to send it the other way. Drag to orbit, and scroll to zoom."
        };
        charts::tag(
            painter,
            view.left_bottom() + vec2(size::PADDING, -10.0),
            Align2::LEFT_BOTTOM,
            help,
            palette.subdued,
            palette,
        );
    }
    if let Some(fit) = ui.ctx().read_response(fit_id()).filter(|fit| is_hovered || fit.has_focus()) {
        if fit.hovered() {
            painter.rect_filled(fit.rect, size::RADIUS, palette.hover);
        }
        painter.icon(fit.rect.center(), Icon::Scan, 15.0, palette.text);
        painter.focus_ring(&fit, fit.rect, size::RADIUS, palette);
    }
    if let Some(response) = ui.ctx().read_response(view_id()) {
        painter.focus_ring(&response, view, size::CARD_RADIUS, palette);
    }
}
