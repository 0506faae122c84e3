//! The body of a phone, drawn around a screen that has already been painted.

use egui::{Color32, Painter, Rect, Stroke, StrokeKind, Vec2};

use crate::ui::{Backdrop, Palette};

const BODY: Color32 = Color32::from_rgb(0x30, 0x33, 0x3f);

/// Lengths are on screen.
pub struct PhoneFrame {
    pub corner_radius: f32,
    pub bezel: f32,
    pub camera: Option<Camera>,
}

/// The pill or hole in the screen's top edge, or its left edge when the phone is on its side.
pub struct Camera {
    /// Along that edge, and across it.
    pub size: Vec2,
    /// From that edge to its centre.
    pub inset: f32,
}

/// egui clips only to rectangles, so a screen's corners are rounded by painting the card over them.
pub fn round_corners(painter: &Painter, screen: Rect, radius: f32, palette: &Palette) {
    let card = Stroke::new(radius, Backdrop::for_cards(painter.ctx()).unwrap_or(palette.card));
    painter.with_clip_rect(screen.expand(2.0)).rect_stroke(screen, radius, card, StrokeKind::Outside);
}

impl PhoneFrame {
    pub fn paint(&self, painter: &Painter, screen: Rect, palette: &Palette) {
        round_corners(painter, screen, self.corner_radius, palette);
        painter.rect_stroke(screen.shrink(0.5), self.corner_radius, Stroke::new(self.bezel, BODY), StrokeKind::Outside);
        if let Some(Camera { size, inset }) = self.camera {
            let rect = if screen.aspect_ratio() > 1.0 {
                Rect::from_center_size(screen.left_center() + Vec2::RIGHT * inset, size.yx())
            } else {
                Rect::from_center_size(screen.center_top() + Vec2::DOWN * inset, size)
            };
            painter.rect_filled(rect, size.max_elem(), BODY);
        }
    }
}
