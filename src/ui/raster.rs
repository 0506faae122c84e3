//! Vector paths with any winding, antialiased. egui fills only convex shapes, so these are drawn to a texture.

use std::fmt::Debug;
use std::hash::Hash;

use egui::emath::GuiRounding;
use egui::{Color32, ColorImage, Id, Pos2, Rect, TextureHandle, TextureOptions, Ui, pos2};
use kurbo::{Affine, BezPath, Point, Stroke};
use vello_cpu::color::AlphaColor;
use vello_cpu::peniko::{Fill, Gradient};
use vello_cpu::{PaintType, Pixmap, RenderContext, Resources};

const MAX_PIXELS: f32 = 2048.0;

enum Style {
    Fill(Fill),
    Stroke(Stroke),
}

/// A colour or gradient, with the transform from its own coordinates to the path's.
pub struct Paint(PaintType, Affine);

impl From<Color32> for Paint {
    fn from(colour: Color32) -> Self {
        let [r, g, b, a] = colour.to_srgba_unmultiplied();
        Self(AlphaColor::from_rgba8(r, g, b, a).into(), Affine::IDENTITY)
    }
}

impl From<(Gradient, Affine)> for Paint {
    fn from((gradient, transform): (Gradient, Affine)) -> Self {
        Self(gradient.into(), transform)
    }
}

/// Notes what is drawn, in the coordinates of its last [`Self::place`], so that only the pixels it covers cost anything.
pub struct Canvas {
    marks: Vec<(Affine, BezPath, Style, Paint)>,
    pixels_from_screen: Affine,
    pixels_from_user: Affine,
}

impl Canvas {
    /// The part of a square of `side` pixels that `draw` reaches.
    pub fn picture(side: u16, draw: impl FnOnce(&mut Self)) -> ColorImage {
        let mut canvas =
            Self { marks: Vec::new(), pixels_from_screen: Affine::IDENTITY, pixels_from_user: Affine::IDENTITY };
        draw(&mut canvas);
        canvas.finish(kurbo::Rect::new(0.0, 0.0, side.into(), side.into())).1
    }

    pub fn place(&mut self, screen_from_user: Affine) {
        self.pixels_from_user = self.pixels_from_screen * screen_from_user;
    }

    pub fn fill(&mut self, path: &BezPath, is_even_odd: bool, paint: impl Into<Paint>) {
        let rule = if is_even_odd { Fill::EvenOdd } else { Fill::NonZero };
        self.marks.push((self.pixels_from_user, path.clone(), Style::Fill(rule), paint.into()));
    }

    pub fn stroke(&mut self, path: &BezPath, stroke: Stroke, paint: impl Into<Paint>) {
        self.marks.push((self.pixels_from_user, path.clone(), Style::Stroke(stroke), paint.into()));
    }

    /// The part of `whole` that the marks reach, in pixels, and its picture.
    fn finish(self, whole: kurbo::Rect) -> (kurbo::Rect, ColorImage) {
        let reach = self.marks.iter().map(|(place, path, style, _)| {
            let margin =
                if let Style::Stroke(stroke) = style { stroke.width * stroke.miter_limit.max(2.0) / 2.0 } else { 0.0 };
            place.transform_rect_bbox(path.control_box().inflate(margin, margin)).inflate(1.0, 1.0)
        });
        let part = reach
            .reduce(|all, one| all.union(one))
            .map(|all| all.expand().intersect(whole))
            .filter(|part| part.area() > 0.0)
            .unwrap_or(whole);
        let [width, height] = [part.width(), part.height()].map(|side| side as u16);
        let (mut context, mut pixmap) = (RenderContext::new(width, height), Pixmap::new(width, height));
        for (place, path, style, Paint(paint, transform)) in self.marks {
            context.set_paint(paint);
            context.set_paint_transform(transform);
            context.set_transform(place.then_translate(-part.origin().to_vec2()));
            match style {
                Style::Fill(rule) => {
                    context.set_fill_rule(rule);
                    context.fill_path(&path);
                }
                Style::Stroke(stroke) => {
                    context.set_stroke(stroke);
                    context.stroke_path(&path);
                }
            }
        }
        context.flush();
        context.render(&mut pixmap, &mut Resources::new());
        let pixels =
            pixmap.take().into_iter().map(|pixel| Color32::from_rgba_premultiplied(pixel.r, pixel.g, pixel.b, pixel.a));
        (part, ColorImage::new([width, height].map(usize::from), pixels.collect()))
    }
}

/// Shows in `rect` what `draw` draws. The picture is cached, and drawn again only when the key `content` changes.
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
    let cached: Option<(Id, TextureHandle, kurbo::Rect)> = ui.data(|data| data.get_temp(id));
    let pixels_from_screen = Affine::scale(f64::from(scale)) * Affine::translate(-to_point(rect.min).to_vec2());
    let (texture, part) = match cached {
        Some((drawn, texture, part)) if drawn == key => (texture, part),
        stale => {
            let mut canvas = Canvas { marks: Vec::new(), pixels_from_screen, pixels_from_user: pixels_from_screen };
            draw(&mut canvas);
            let (part, image) = canvas.finish(kurbo::Rect::new(0.0, 0.0, width.into(), height.into()));
            let texture = match stale {
                Some((_, mut texture, _)) => {
                    texture.set(image, TextureOptions::LINEAR);
                    texture
                }
                None => ui.ctx().load_texture("raster", image, TextureOptions::LINEAR),
            };
            ui.data_mut(|data| data.insert_temp(id, (key, texture.clone(), part)));
            (texture, part)
        }
    };
    let [min, max] = [(part.x0, part.y0), (part.x1, part.y1)]
        .map(|corner| to_pos(pixels_from_screen.inverse() * Point::from(corner)));
    ui.painter().image(
        texture.id(),
        Rect::from_min_max(min, max),
        Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
        Color32::WHITE,
    );
}

pub fn to_point(pos: Pos2) -> Point {
    Point::new(f64::from(pos.x), f64::from(pos.y))
}

pub fn to_pos(point: Point) -> Pos2 {
    pos2(point.x as f32, point.y as f32)
}
