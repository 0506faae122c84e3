//! Painting shorthands in terms of the tokens.

use egui::epaint::RectShape;
use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, Painter, Pos2, Rect, Response, Stroke, StrokeKind, Vec2, pos2, vec2};

use super::{Icon, Palette, Type, galleys};

pub trait Paint {
    fn label(&self, at: Pos2, anchor: Align2, text: impl ToString, role: Type, colour: Color32) -> Rect;

    /// Left-aligned in `rect`, and cut short with an ellipsis if it does not fit.
    fn label_within(&self, rect: Rect, text: &str, role: Type, colour: Color32) -> Rect;

    /// Right-aligned with every digit the same width, so that a running number does not jitter. Inter's digits differ.
    fn figures(&self, right_centre: Pos2, text: &str, role: Type, colour: Color32);

    fn width_of(&self, text: &str, role: Type) -> f32;

    fn icon(&self, centre: Pos2, icon: Icon, size: f32, colour: Color32);

    /// A soft shadow under a rounded shape.
    fn glow(&self, rect: Rect, radius: f32, colour: Color32);

    fn focus_ring(&self, response: &Response, rect: Rect, radius: f32, palette: &Palette);
}

impl Paint for Painter {
    fn label(&self, at: Pos2, anchor: Align2, text: impl ToString, role: Type, colour: Color32) -> Rect {
        let galley = galleys::line(self, &text.to_string(), role.font());
        let placed = anchor.anchor_size(at, galley.size());
        self.galley(placed.min, galley, colour);
        placed
    }

    fn label_within(&self, rect: Rect, text: &str, role: Type, colour: Color32) -> Rect {
        let mut galley = galleys::line(self, text, role.font());
        if galley.size().x > rect.width() || galley.rows.len() > 1 {
            let mut job = LayoutJob::simple_singleline(text.to_owned(), role.font(), colour);
            job.wrap = TextWrapping::truncate_at_width(rect.width().max(0.0));
            galley = self.layout_job(job);
        }
        let placed = Align2::LEFT_CENTER.anchor_size(rect.left_center(), galley.size());
        self.galley(placed.min, galley, colour);
        placed
    }

    fn figures(&self, right_centre: Pos2, text: &str, role: Type, colour: Color32) {
        let cell = self.width_of("0", role);
        let mut right = right_centre.x;
        for piece in text.split_inclusive(|c: char| c.is_ascii_digit()).rev() {
            let words = piece.trim_end_matches(|c: char| c.is_ascii_digit());
            if words.len() < piece.len() {
                self.label(
                    pos2(right - cell / 2.0, right_centre.y),
                    Align2::CENTER_CENTER,
                    &piece[words.len()..],
                    role,
                    colour,
                );
                right -= cell;
            }
            if !words.is_empty() {
                right = self.label(pos2(right, right_centre.y), Align2::RIGHT_CENTER, words, role, colour).left();
            }
        }
    }

    fn width_of(&self, text: &str, role: Type) -> f32 {
        galleys::line(self, text, role.font()).size().x
    }

    fn icon(&self, centre: Pos2, icon: Icon, size: f32, colour: Color32) {
        // The icon font sits a little high in its line.
        self.label(centre + vec2(0.0, 0.06 * size), Align2::CENTER_CENTER, char::from(icon), Type::Icon(size), colour);
    }

    fn glow(&self, rect: Rect, radius: f32, colour: Color32) {
        let blur = (rect.size().min_elem() * 0.45).min(28.0);
        self.add(RectShape::filled(rect.translate(vec2(0.0, blur * 0.3)), radius, colour).with_blur_width(blur));
    }

    fn focus_ring(&self, response: &Response, rect: Rect, radius: f32, palette: &Palette) {
        if response.has_focus() {
            self.rect_stroke(rect, radius, Stroke::new(1.5, palette.accent), StrokeKind::Inside);
        }
    }
}

/// From sRGB and alpha, each 0…1.
pub fn colour_of(rgba: [f64; 4]) -> Color32 {
    let [r, g, b, a] = rgba.map(|channel| (channel * 255.0).round() as u8);
    Color32::from_rgba_unmultiplied(r, g, b, a)
}

/// Places a thumbnail's points, which run 0…1 across and 0 to about 1.4 up, in `rect`.
pub fn thumbnail_points(points: &[Vec2], rect: Rect) -> Vec<Pos2> {
    let top = points.iter().map(|point| point.y).fold(1.3, f32::max);
    let bottom = points.iter().map(|point| point.y).fold(0.0, f32::min);
    points.iter().map(|point| rect.lerp_inside(vec2(point.x, (top - point.y) / (top - bottom)))).collect()
}
