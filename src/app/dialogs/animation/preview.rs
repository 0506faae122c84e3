//! The preview's picture.

use egui::emath::GuiRounding;
use egui::{
    Align, Align2, Color32, Layout, Painter, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2,
};

use crate::app::exporter::Preview;
use crate::app::render_options::Composition;
use crate::text::sentence;
use crate::ui::{Paint, Palette, Tone, Type, notice, region, size};

pub struct Playhead {
    pub secs: f64,
    pub is_playing: bool,
}

/// On whole pixels, so that each is the average of four of a picture twice its size.
fn fitted(size: Vec2, room: Rect, pixels_per_point: f32) -> Rect {
    let size = (size * (room.size() / size).min_elem()).round_to_pixels(pixels_per_point);
    Rect::from_min_size((room.center() - size / 2.0).round_to_pixels(pixels_per_point), size)
}

/// What shows through a transparent picture.
fn paint_chequers(painter: &Painter, rect: Rect, palette: &Palette) {
    const SIDE: f32 = 10.0;
    let (painter, counts) = (painter.with_clip_rect(rect), (rect.size() / SIDE).ceil());
    for row in 0..counts.y as u16 {
        for column in (row % 2..counts.x as u16).step_by(2) {
            let corner = rect.min + vec2(f32::from(column), f32::from(row)) * SIDE;
            painter.rect_filled(Rect::from_min_size(corner, Vec2::splat(SIDE)), 0.0, palette.hover);
        }
    }
}

pub fn picture_ui(ui: &mut Ui, height: f32, preview: &mut Preview, composition: Composition, secs: f64) {
    let palette = Palette::of(ui);
    let (well, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    ui.painter().rect_filled(well, size::RADIUS + 2.0, palette.canvas);
    let (room, is_transparent) = (well.shrink(10.0), composition.is_transparent());
    let (full, density) = (Vec2::from(composition.size.map(|side| side as f32)), ui.pixels_per_point());
    // Twice what is shown, so that small text is laid out as in the file and then averaged.
    let pixels = (2.0 * density * fitted(full, room, density).size()).min(full);
    let size = [pixels.x, pixels.y].map(|side| (side.round() as u32).max(1));
    preview.update(ui.ctx(), composition, size, secs);
    match (&preview.error, &preview.texture) {
        (Some(error), _) => {
            let text = format!("There is no preview. {}", sentence(error));
            region(ui, room, Layout::top_down(Align::Min), |ui| notice(ui, Tone::Error, &text, |_| ()));
        }
        (None, Some(texture)) => {
            let rect = fitted(texture.size_vec2(), room, density);
            if is_transparent {
                paint_chequers(ui.painter(), rect, palette);
            }
            ui.painter().image(texture.id(), rect, Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)), Color32::WHITE);
            ui.painter().rect_stroke(rect, 0.0, Stroke::new(1.0, palette.hover), StrokeKind::Outside);
            response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Preview"));
        }
        (None, None) => {
            ui.painter().label(well.center(), Align2::CENTER_CENTER, "Drawing…", Type::Body, palette.subdued);
        }
    }
}
