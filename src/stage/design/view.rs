//! The picture of a design, and the outlines of its layers over it.

use std::fmt::Debug;
use std::hash::Hash;

use egui::emath::GuiRounding;
use egui::{Align, Align2, Color32, Layout, Pos2, Rect, Shape, Stroke, Ui, vec2};
use kurbo::{Affine, Point, Size};

use super::model::{DesignScene, Staged};
use super::selection::{Mode, Selection};
use crate::sim::design::{Place, Pose};
use crate::stage::{Framing, Request};
use crate::ui::{
    Backdrop, Button, Paint, Palette, Tone, Type, max_raster_side, notice, raster, region, size, sprites, to_point,
    to_pos,
};

/// A small component is shown no more than this many times its size.
const MAX_ZOOM: f64 = 4.0;
/// Sprites are drawn for one scale, so the scale moves in steps, and a window that is being resized seldom redraws them.
const ZOOM_STEPS_PER_DOUBLING: f64 = 16.0;

/// Where a design is on the screen.
#[derive(Clone, Copy)]
pub struct View {
    pub rect: Rect,
    /// Pixels to a unit.
    scale: f64,
    screen_from_design: Affine,
}

impl View {
    pub fn new(ui: &Ui, size: Size, room: Rect) -> Self {
        let density = f64::from(ui.pixels_per_point());
        let zoom = (f64::from(room.width()) / size.width).min(f64::from(room.height()) / size.height).min(MAX_ZOOM);
        let scale = (zoom.max(1e-4) * density).min(f64::from(max_raster_side(ui) - 8.0) / size.max_side());
        let scale = ((scale.log2() * ZOOM_STEPS_PER_DOUBLING + 1e-6).floor() / ZOOM_STEPS_PER_DOUBLING).exp2();
        let points = (size * scale).ceil() / density;
        let points = vec2(points.width as f32, points.height as f32);
        let corner = (room.center() - points / 2.0).round_to_pixels(ui.pixels_per_point());
        let screen_from_design = Affine::scale(scale / density).then_translate(to_point(corner).to_vec2());
        Self { rect: Rect::from_min_size(corner, points), scale, screen_from_design }
    }

    pub fn point_at(&self, pos: Pos2) -> Point {
        self.screen_from_design.inverse() * to_point(pos)
    }

    pub fn pos_of(&self, point: Point) -> Pos2 {
        to_pos(self.screen_from_design * point)
    }

    pub fn picture(&self, ui: &Ui, name: impl Hash + Debug, staged: &Staged, pose: &Pose) {
        let rig = &staged.rig;
        let weights: Vec<u64> = pose.weights.iter().map(|weight| weight.to_bits()).collect();
        raster(ui, ("design", name), self.rect, (rig.serial, weights), |canvas| {
            let (node, mut needed) = (rig.picture(pose), Vec::new());
            node.stills(&mut needed);
            let sprites = sprites(ui.ctx(), &needed, &rig.stills(), self.scale);
            canvas.tree(node, self.scale, sprites);
        });
    }

    pub fn outline(&self, ui: &Ui, place: &Place, width: f32, colour: Color32) {
        let Size { width: right, height: bottom } = place.size;
        let corners = [(0.0, 0.0), (right, 0.0), (right, bottom), (0.0, bottom)];
        let corners = corners.map(|corner| self.pos_of(place.transform() * Point::from(corner))).to_vec();
        let painter = ui.painter().with_clip_rect(self.rect.expand(3.0));
        // The halo keeps it in sight on a layer of its own colour.
        painter.add(Shape::closed_line(corners.clone(), Stroke::new(width + 2.0, Color32::from_white_alpha(110))));
        painter.add(Shape::closed_line(corners, Stroke::new(width, colour)));
    }
}

/// The theme's own, unless a design with no background would be lost on it.
pub fn paint_backdrop(staged: &Staged, ui: &Ui, room: Rect) {
    let is_dark = match staged.lightness {
        Some(lightness) if lightness < 0.3 => false,
        Some(lightness) if lightness > 0.85 => true,
        _ => ui.visuals().dark_mode,
    };
    let palette = Palette::of_theme(is_dark);
    // A screen's own background is most often near white or black, as the canvas is, and would have no edge on it.
    let fill = if staged.lightness.is_some() { palette.canvas } else { palette.hover };
    if Backdrop::for_cards(ui.ctx()).is_none() {
        ui.painter().rect_filled(room, size::RADIUS + 2.0, fill);
    }
}

pub fn view_in(staged: &Staged, ui: &Ui, room: Rect) -> View {
    View::new(ui, staged.rig.design.size, room.shrink(size::PADDING.min(0.03 * room.size().min_elem())))
}

pub fn paint(staged: &Staged, ui: &Ui, room: Rect, secs: f64, framing: Framing) {
    let (view, pose, rig) = (view_in(staged, ui, room), staged.pose(secs), &staged.rig);
    paint_backdrop(staged, ui, room);
    view.picture(ui, framing.place, staged, &pose);
    if framing.is_bare || !framing.takes_input() {
        return;
    }
    let (selection, accent) = (Selection::of(ui), Palette::of(ui).accent);
    let pointer =
        ui.ctx().pointer_hover_pos().filter(|_| ui.rect_contains_pointer(view.rect) && selection.mode == Mode::Select);
    if let Some(layer) = pointer.and_then(|pointer| rig.layers_at(view.point_at(pointer), &pose).next()) {
        view.outline(ui, &rig.placements[layer].at(&pose), 1.0, accent);
    }
    if let Some(layer) = selection.layer_in(rig) {
        view.outline(ui, &rig.placements[layer].at(&pose), 1.5, accent);
    }
}

/// In place of the picture, while the frames are read or if one cannot be.
pub fn problem_ui(scene: &DesignScene, ui: &mut Ui, room: Rect) -> Option<Request> {
    let Some(error) = scene.error() else {
        ui.painter().label(
            room.center(),
            Align2::CENTER_CENTER,
            "Opening the frames…",
            Type::Body,
            Palette::of(ui).subdued,
        );
        return None;
    };
    let path = scene.loading.outcome()?.as_ref().ok().and_then(|it| it.as_ref().err()).map(|it| it.path.clone());
    let rect = Rect::from_center_size(room.center(), vec2(room.width().min(420.0), 140.0));
    let is_removed = region(ui, rect, Layout::top_down(Align::Min), |ui| {
        notice(ui, Tone::Error, &format!("{error}."), |ui| {
            path.is_some() && Button::new("Remove this frame").show(ui).clicked()
        })
    });
    is_removed.then(|| {
        Request::edit(move |preset| {
            let design = &mut preset.stages.design;
            design.set_frames(design.frames.iter().filter(|own| Some(*own) != path.as_ref()).cloned().collect());
        })
    })
}
