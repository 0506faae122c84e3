//! Painting through a transform: egui's own shapes cannot be scaled, turned or put in perspective together.

use std::f32::consts::FRAC_PI_2;
use std::sync::Arc;

use egui::epaint::tessellator::{Path, path::rounded_rectangle};
use egui::epaint::{RectShape, RoundedRect, Vertex};
use egui::{
    Align2, Color32, Context, FontId, Galley, Mesh, Painter, Pos2, Rect, Shape, Stroke, TextureHandle, Vec2, pos2, vec2,
};
use glam::{Mat3, Vec3};

use super::{Icon, Type, galleys};

/// A blown-up spring is clamped to this, which the tessellator can still take.
const MAX_COORDINATE: f32 = 2e4;

/// A painter with a transform and an opacity. Changing either gives a new pen.
#[must_use]
#[derive(Clone)]
pub struct Pen {
    painter: Painter,
    screen_from_local: Mat3,
    /// The scale when nothing is animated, at which text is laid out so that it is sharp at rest.
    zoom: f32,
    opacity: f32,
}

fn bounded(number: f64) -> f32 {
    (number as f32).clamp(-MAX_COORDINATE, MAX_COORDINATE)
}

fn translation(by: Vec2) -> Mat3 {
    Mat3::from_translation(glam::vec2(by.x, by.y))
}

fn with_short_edges(outline: &[Pos2]) -> Vec<Pos2> {
    let mut points = Vec::new();
    for (from, to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let steps = (from.distance(*to) / 24.0).clamp(1.0, 32.0) as u8;
        points.extend((0..steps).map(|step| from.lerp(*to, f32::from(step) / f32::from(steps))));
    }
    points
}

/// Covers all but the rim of an outline with small triangles. A texture is not in perspective within a triangle, so
/// large ones would bend it.
fn add_rings(mesh: &mut Mesh, centre: Pos2, outline: &[Pos2], vertex: impl Fn(Pos2) -> Vertex) {
    const RINGS: u8 = 8;
    let (first, count) = (mesh.vertices.len() as u32, outline.len() as u32);
    for ring in 0..=RINGS {
        let share = 0.985 * f32::from(ring) / f32::from(RINGS);
        mesh.vertices.extend(outline.iter().map(|point| vertex(centre.lerp(*point, share))));
    }
    for inner in (0..u32::from(RINGS)).map(|ring| first + ring * count) {
        for index in 0..count {
            let [here, next] = [inner + index, inner + (index + 1) % count];
            mesh.add_triangle(here, next, here + count);
            mesh.add_triangle(next, next + count, here + count);
        }
    }
}

impl Pen {
    pub fn new(painter: Painter, origin: Pos2, zoom: f32) -> Self {
        let screen_from_local = translation(origin.to_vec2()) * Mat3::from_scale(glam::Vec2::splat(zoom));
        Self { painter, screen_from_local, zoom, opacity: 1.0 }
    }

    pub fn ctx(&self) -> &Context {
        self.painter.ctx()
    }

    pub fn is_drawing(&self) -> bool {
        self.painter.is_visible() && self.opacity > 0.002 && self.screen_from_local.determinant().abs() > 1e-5
    }

    fn transformed_about(&self, centre: Pos2, change: Mat3) -> Self {
        let change = translation(centre.to_vec2()) * change * translation(-centre.to_vec2());
        Self { screen_from_local: self.screen_from_local * change, ..self.clone() }
    }

    pub fn shifted(&self, x: f64, y: f64) -> Self {
        self.transformed_about(Pos2::ZERO, translation(vec2(bounded(x), bounded(y))))
    }

    pub fn scaled(&self, centre: Pos2, factor: f64) -> Self {
        self.transformed_about(centre, Mat3::from_scale(glam::Vec2::splat(bounded(factor).clamp(0.0, 50.0))))
    }

    pub fn rotated(&self, centre: Pos2, degrees: f64) -> Self {
        self.transformed_about(centre, Mat3::from_angle((degrees % 360.0).to_radians() as f32))
    }

    /// As CSS `perspective() rotateY()`, or `rotateX()` if it is upright.
    pub fn flipped(&self, centre: Pos2, degrees: f64, perspective: f64, is_upright: bool) -> Self {
        let (sin, cos) = ((degrees % 360.0).to_radians() as f32).sin_cos();
        let depth = sin / perspective as f32;
        let (x, y) =
            if is_upright { (Vec3::X, Vec3::new(0.0, cos, -depth)) } else { (Vec3::new(cos, 0.0, depth), Vec3::Y) };
        self.transformed_about(centre, Mat3::from_cols(x, y, Vec3::Z))
    }

    pub fn faded(&self, opacity: f64) -> Self {
        Self { opacity: self.opacity * opacity.clamp(0.0, 1.0) as f32, ..self.clone() }
    }

    /// Clips to the upright box round `rect`.
    pub fn clipped(&self, rect: Rect) -> Self {
        Self { painter: self.painter.with_clip_rect(self.bounds(rect)), ..self.clone() }
    }

    pub fn place(&self, local: Pos2) -> Pos2 {
        let point = self.screen_from_local * Vec3::new(local.x, local.y, 1.0);
        (pos2(point.x, point.y) / point.z.max(0.05))
            .clamp(pos2(-MAX_COORDINATE, -MAX_COORDINATE), pos2(MAX_COORDINATE, MAX_COORDINATE))
    }

    fn bounds(&self, rect: Rect) -> Rect {
        let corners = [rect.left_top(), rect.right_top(), rect.left_bottom(), rect.right_bottom()];
        Rect::from_points(&corners.map(|corner| self.place(corner)))
    }

    /// The part of the screen in which `rect` can be seen.
    pub fn visible_rect(&self, rect: Rect) -> Rect {
        self.bounds(rect).intersect(self.painter.clip_rect())
    }

    /// The width and height of `rect` on screen, through its middle.
    fn size_of(&self, rect: Rect) -> Vec2 {
        let span = |from, to| self.place(from).distance(self.place(to));
        vec2(span(rect.left_center(), rect.right_center()), span(rect.center_top(), rect.center_bottom()))
    }

    fn ink(&self, colour: Color32) -> Color32 {
        colour.gamma_multiply(self.opacity)
    }

    /// `None` if nothing would show, or for a sliver, which would show only as spikes of antialiasing.
    fn outline(&self, rect: Rect, radius: f32) -> Option<Vec<Pos2>> {
        if !self.is_drawing()
            || !rect.is_positive()
            || !self.visible_rect(rect).is_positive()
            || self.size_of(rect).min_elem() < 1.0
        {
            return None;
        }
        let mut points = Vec::new();
        rounded_rectangle(&mut points, RoundedRect::new(rect, radius.max(0.0)));
        for point in &mut points {
            *point = self.place(*point);
        }
        Some(points)
    }

    pub fn rect(&self, rect: Rect, radius: f32, fill: Color32) {
        if let Some(points) = self.outline(rect, radius) {
            self.painter.add(Shape::convex_polygon(points, self.ink(fill), Stroke::NONE));
        }
    }

    pub fn border(&self, rect: Rect, radius: f32, width: f32, colour: Color32) {
        if let Some(points) = self.outline(rect, radius) {
            self.painter.add(Shape::closed_line(points, Stroke::new(width * self.zoom, self.ink(colour))));
        }
    }

    /// Fills all that is not clipped away.
    pub fn flood(&self, fill: Color32) {
        self.painter.rect_filled(self.painter.clip_rect(), 0.0, self.ink(fill));
    }

    pub fn circle(&self, centre: Pos2, radius: f32, fill: Color32) {
        self.rect(Rect::from_center_size(centre, Vec2::splat(2.0 * radius)), radius, fill);
    }

    pub fn line(&self, ends: [Pos2; 2], colour: Color32) {
        self.painter.line_segment(ends.map(|end| self.place(end)), Stroke::new(1.0, self.ink(colour)));
    }

    pub fn dashes(&self, ends: [Pos2; 2], colour: Color32) {
        let ends = ends.map(|end| self.painter.clip_rect().expand(2.0).clamp(self.place(end)));
        self.painter.extend(Shape::dashed_line(&ends, Stroke::new(1.0, self.ink(colour)), 4.0, 4.0));
    }

    pub fn shadow(&self, rect: Rect, radius: f32, blur: f32, colour: Color32) {
        if self.is_drawing() && self.visible_rect(rect.expand(blur)).is_positive() {
            let centre = self.place(rect.center()) + vec2(0.0, 0.3 * blur * self.zoom);
            let angle = (self.place(rect.right_center()) - self.place(rect.left_center())).angle();
            // A see-through thing would show its own shadow as a stain, so that fades first.
            let fill = colour.gamma_multiply(self.opacity.powi(3));
            let shape = RectShape::filled(Rect::from_center_size(centre, self.size_of(rect)), radius * self.zoom, fill);
            self.painter.add(shape.with_blur_width(blur * self.zoom).with_angle(angle).with_round_to_pixels(false));
        }
    }

    /// The pixels that a size has while nothing is animated.
    pub fn pixels_of(&self, size: Vec2) -> Vec2 {
        size * self.zoom * self.painter.pixels_per_point()
    }

    /// Fills `rect` from a picture that lies over `whole`. Beyond that, its edges run on.
    pub fn picture(&self, rect: Rect, radius: f32, whole: Rect, texture: impl FnOnce() -> TextureHandle) {
        let Some(mut points) = self.outline(rect, radius) else { return };
        let (id, ink, local_from_screen) = (texture().id(), self.ink(Color32::WHITE), self.screen_from_local.inverse());
        let uv = |at: Pos2| {
            let local = local_from_screen * Vec3::new(at.x, at.y, 1.0);
            ((pos2(local.x, local.y) / local.z - whole.min) / whole.size()).to_pos2()
        };
        let is_in_perspective = self.screen_from_local.row(2) != Vec3::Z;
        if is_in_perspective {
            points = with_short_edges(&points);
        }
        let (mut path, mut mesh) = (Path::default(), Mesh::with_texture(id));
        path.add_line_loop(&points);
        path.fill_with_uv(1.0 / self.painter.pixels_per_point(), ink, id, uv, &mut mesh);
        if is_in_perspective {
            add_rings(&mut mesh, self.place(rect.center()), &points, |pos| Vertex { pos, uv: uv(pos), color: ink });
        }
        self.painter.add(mesh);
    }

    /// A band along a circle, between two angles in degrees clockwise from the top, with rounded corners.
    pub fn arc(&self, centre: Pos2, radius: f32, degrees: [f64; 2], [width, corner]: [f32; 2], fill: Color32) {
        let [from, to] = [degrees[0], degrees[0] + (degrees[1] - degrees[0]).clamp(-360.0, 360.0)];
        let length = (to - from).abs().to_radians() as f32 * radius;
        if !self.is_drawing() || length < 0.05 || width <= 0.0 {
            return;
        }
        // A stub shorter than its corners is round instead.
        let width = width.min(length + (width - 2.0 * corner).max(0.0));
        let corner = corner.min(width / 2.0).min(length / 2.0);
        let feather = 0.5 / (self.zoom * self.painter.pixels_per_point());
        // Each rib is a distance along the band, half its width, and the band's outward normal there.
        let cap: Vec<(f32, f32, Vec2)> = (0..=8u8)
            .map(|step| Vec2::angled(FRAC_PI_2 * f32::from(step) / 8.0))
            .map(|normal| {
                (corner * (1.0 - normal.x), width / 2.0 - corner * (1.0 - normal.y), vec2(-normal.x, normal.y))
            })
            .collect();
        let steps = (length / 4.0).ceil().min(400.0) as u16;
        let body = (1..steps)
            .map(|step| (corner + (length - 2.0 * corner) * f32::from(step) / f32::from(steps), width / 2.0, Vec2::Y));
        let far_cap = cap.iter().rev().map(|(along, half, normal)| (length - along, *half, vec2(-normal.x, normal.y)));
        let at = |along: f32, out: f32| {
            let angle = (from % 360.0).to_radians() as f32 + (to - from).signum() as f32 * along / radius;
            self.place(centre + (radius + out) * vec2(angle.sin(), -angle.cos()))
        };
        let mut mesh = Mesh::default();
        for (along, half, normal) in cap.iter().copied().chain(body).chain(far_cap) {
            for (side, outwards) in [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)] {
                let nudge = outwards * feather * normal;
                let colour = if outwards > 0.0 { Color32::TRANSPARENT } else { self.ink(fill) };
                mesh.colored_vertex(at(along + nudge.x, side * (half + nudge.y)), colour);
            }
        }
        let last = mesh.vertices.len() as u32 - 4;
        let quads = (0..last).filter(|first| first % 4 != 3).map(|first| [first, first + 1, first + 5, first + 4]);
        for [a, b, c, d] in quads.chain([0, last].map(|first| [first, first + 1, first + 2, first + 3])) {
            mesh.add_triangle(a, b, c);
            mesh.add_triangle(a, c, d);
        }
        self.painter.add(mesh);
    }

    fn font(&self, role: Type) -> FontId {
        let font = role.font();
        // In steps, so that resizing the window does not fill the font atlas.
        FontId { size: (font.size * self.zoom * 2.0).round().max(2.0) / 2.0, ..font }
    }

    fn galley(&self, at: Pos2, anchor: Align2, mut galley: Arc<Galley>, colour: Color32) {
        let rect = anchor.anchor_size(at, galley.size() / self.zoom);
        if !self.visible_rect(rect).is_positive() {
            return;
        }
        let mut origin = self.place(rect.min);
        let strays = |corner: Pos2| (self.place(corner) - origin - (corner - rect.min) * self.zoom).length() > 0.05;
        if strays(rect.right_top()) || strays(rect.left_bottom()) {
            let warped = Arc::make_mut(&mut galley);
            for placed in &mut warped.rows {
                let offset = std::mem::take(&mut placed.pos).to_vec2();
                let visuals = &mut Arc::make_mut(&mut placed.row).visuals;
                for vertex in &mut visuals.mesh.vertices {
                    vertex.pos = self.place(rect.min + (vertex.pos.to_vec2() + offset) / self.zoom);
                }
                visuals.mesh_bounds = visuals.mesh.calc_bounds();
            }
            warped.mesh_bounds = self.bounds(rect.expand(4.0));
            origin = Pos2::ZERO;
        }
        self.painter.add(egui::epaint::TextShape::new(origin, galley, colour).with_opacity_factor(self.opacity));
    }

    pub fn width_of(&self, text: &str, role: Type) -> f32 {
        galleys::line(&self.painter, text, self.font(role)).size().x / self.zoom
    }

    pub fn text(&self, at: Pos2, anchor: Align2, text: &str, role: Type, colour: Color32) {
        if self.is_drawing() {
            self.galley(at, anchor, galleys::line(&self.painter, text, self.font(role)), colour);
        }
    }

    pub fn paragraph(&self, left_top: Pos2, width: f32, text: &str, role: Type, colour: Color32) {
        if self.is_drawing() {
            let galley = self.painter.layout(text.to_owned(), self.font(role), colour, width * self.zoom);
            self.galley(left_top, Align2::LEFT_TOP, galley, colour);
        }
    }

    pub fn icon(&self, centre: Pos2, icon: Icon, size: f32, colour: Color32) {
        let glyph = char::from(icon).to_string();
        self.text(centre + vec2(0.0, 0.06 * size), Align2::CENTER_CENTER, &glyph, Type::Icon(size), colour);
    }
}
