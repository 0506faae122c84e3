//! Vector paths with any winding, antialiased. egui fills only convex shapes, so these are drawn to a texture.

use std::fmt::Debug;
use std::hash::Hash;

use egui::emath::GuiRounding;
use egui::{Color32, ColorImage, Id, Pos2, Rect, TextureHandle, TextureOptions, Ui, pos2};
use kurbo::{Affine, BezPath, Point, Stroke};
use vello_cpu::color::AlphaColor;
use vello_cpu::peniko::Fill;
use vello_cpu::{Pixmap, RenderContext, Resources};

const MAX_PIXELS: f32 = 2048.0;

/// Draws in the coordinates of its last [`Self::place`].
pub struct Canvas {
    context: RenderContext,
    pixels_from_screen: Affine,
}

impl Canvas {
    pub fn place(&mut self, screen_from_user: Affine) {
        self.context.set_transform(self.pixels_from_screen * screen_from_user);
    }

    fn set_colour(&mut self, colour: Color32) {
        let [r, g, b, a] = colour.to_srgba_unmultiplied();
        self.context.set_paint(AlphaColor::from_rgba8(r, g, b, a));
    }

    pub fn fill(&mut self, path: &BezPath, is_even_odd: bool, colour: Color32) {
        self.set_colour(colour);
        self.context.set_fill_rule(if is_even_odd { Fill::EvenOdd } else { Fill::NonZero });
        self.context.fill_path(path);
    }

    pub fn stroke(&mut self, path: &BezPath, stroke: Stroke, colour: Color32) {
        self.set_colour(colour);
        self.context.set_stroke(stroke);
        self.context.stroke_path(path);
    }
}

/// Shows in `rect` what `draw` draws. It is drawn again only when `content`, which stands for it, changes.
pub fn raster(
    ui: &Ui,
    name: impl Hash + Debug,
    rect: Rect,
    content: impl Hash + Debug,
    draw: impl FnOnce(&mut Canvas),
) {
    let scale = ui.pixels_per_point().min(MAX_PIXELS / rect.size().max_elem());
    let rect = rect.round_to_pixels(ui.pixels_per_point());
    let [width, height] = [rect.width(), rect.height()].map(|side| (side * scale).round() as u16);
    if width == 0 || height == 0 || !ui.is_rect_visible(rect) {
        return;
    }
    let (id, key) = (Id::unique(("raster", name)), Id::unique((content, width, height)));
    let cached: Option<(Id, TextureHandle)> = ui.data(|data| data.get_temp(id));
    let texture = match cached {
        Some((drawn, texture)) if drawn == key => texture,
        stale => {
            let pixels_from_screen = Affine::scale(f64::from(scale)) * Affine::translate(-to_point(rect.min).to_vec2());
            let mut canvas = Canvas { context: RenderContext::new(width, height), pixels_from_screen };
            draw(&mut canvas);
            let mut pixmap = Pixmap::new(width, height);
            canvas.context.flush();
            canvas.context.render(&mut pixmap, &mut Resources::new());
            let pixels = pixmap
                .take()
                .into_iter()
                .map(|pixel| Color32::from_rgba_premultiplied(pixel.r, pixel.g, pixel.b, pixel.a));
            let image = ColorImage::new([width, height].map(usize::from), pixels.collect());
            let texture = match stale {
                Some((_, mut texture)) => {
                    texture.set(image, TextureOptions::LINEAR);
                    texture
                }
                None => ui.ctx().load_texture("raster", image, TextureOptions::LINEAR),
            };
            ui.data_mut(|data| data.insert_temp(id, (key, texture.clone())));
            texture
        }
    };
    ui.painter().image(texture.id(), rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
}

pub fn to_point(pos: Pos2) -> Point {
    Point::new(f64::from(pos.x), f64::from(pos.y))
}

pub fn to_pos(point: Point) -> Pos2 {
    pos2(point.x as f32, point.y as f32)
}
