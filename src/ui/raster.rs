//! Vector pictures in the interface. egui fills only convex shapes, so these are drawn to a texture: on the GPU, or on
//! the CPU where the GPU is a software one.

use std::fmt::Debug;
use std::hash::Hash;
use std::sync::PoisonError;

use egui::emath::GuiRounding;
use egui::{Color32, ColorImage, Id, Pos2, Rect, TextureHandle, TextureId, TextureOptions, Ui, pos2};
use kurbo::{Affine, BezPath, Point, Size};

use crate::gpu::VectorRenderer;
use crate::picture::{Bitmap, Coat, Figure, Node, Sprites, render};

/// Notes what is drawn, in the coordinates of its last [`Self::place`].
pub struct Canvas {
    nodes: Vec<Node>,
    /// `None` once the picture has been put off.
    sprites: Option<Sprites>,
    pixels_from_screen: Affine,
    pixels_from_user: Affine,
}

/// The part of a picture of `size` that `node` reaches, since only those pixels need cost anything, and its picture.
fn on_cpu(node: &Node, size: Size, sprites: &Sprites) -> (kurbo::Rect, ColorImage) {
    let reach = node.reach().map(|reach| reach.inflate(1.0, 1.0).expand().intersect(size.to_rect()));
    let part = reach.filter(|part| part.area() > 0.0).unwrap_or(size.to_rect());
    let pixmap = render(node, Affine::IDENTITY, part, sprites);
    let pixels = pixmap.data().iter().map(|it| Color32::from_rgba_premultiplied(it.r, it.g, it.b, it.a));
    (part, ColorImage::new([pixmap.width(), pixmap.height()].map(usize::from), pixels.collect()))
}

impl Canvas {
    fn new(pixels_from_screen: Affine) -> Self {
        Self {
            nodes: Vec::new(),
            sprites: Some(Sprites::new()),
            pixels_from_screen,
            pixels_from_user: pixels_from_screen,
        }
    }

    /// The part of a square of `side` pixels that `draw` reaches.
    pub fn picture(side: u16, draw: impl FnOnce(&mut Self)) -> ColorImage {
        let mut canvas = Self::new(Affine::IDENTITY);
        draw(&mut canvas);
        on_cpu(&Node::group(canvas.nodes), Size::new(side.into(), side.into()), &Sprites::new()).1
    }

    pub fn place(&mut self, screen_from_user: Affine) {
        self.pixels_from_user = self.pixels_from_screen * screen_from_user;
    }

    pub fn path(&mut self, path: &BezPath, coat: Coat) {
        self.nodes.push(Node::from(Figure::passing(path.clone(), vec![coat])).transformed(self.pixels_from_user));
    }

    /// At `scale` pixels a unit from the top left corner. Without the sprites of its stills, the last picture stays.
    pub fn tree(&mut self, node: Node, scale: f64, sprites: Option<Sprites>) {
        self.nodes.push(node.transformed(Affine::scale(scale)));
        self.sprites = sprites;
    }
}

#[derive(Clone)]
struct Drawn {
    key: Id,
    texture: TextureId,
    /// Owns the texture, if it was drawn on the CPU.
    handle: Option<TextureHandle>,
    /// The part of the picture that the texture has, in shares of the whole.
    part: Rect,
}

fn draw_anew(ui: &Ui, name: Id, key: Id, size: [u16; 2], canvas: Canvas, last: Option<&Drawn>) -> Option<Drawn> {
    let (node, sprites, whole) =
        (Node::group(canvas.nodes), canvas.sprites?, Size::new(size[0].into(), size[1].into()));
    let on_gpu = VectorRenderer::of(ui.ctx())
        .and_then(|gpu| gpu.lock().unwrap_or_else(PoisonError::into_inner).draw(name, size, &node, &sprites));
    if let Some(texture) = on_gpu {
        return Some(Drawn { key, texture, handle: None, part: Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)) });
    }
    let (part, image) = on_cpu(&node, whole, &sprites);
    let handle = match last.and_then(|last| last.handle.clone()) {
        Some(mut handle) => {
            handle.set(image, TextureOptions::LINEAR);
            handle
        }
        None => ui.ctx().load_texture("raster", image, TextureOptions::LINEAR),
    };
    let share = |x: f64, y: f64| to_pos(Point::new(x / whole.width, y / whole.height));
    let part = Rect::from_min_max(share(part.x0, part.y0), share(part.x1, part.y1));
    Some(Drawn { key, texture: handle.id(), handle: Some(handle), part })
}

/// In pixels.
pub fn max_raster_side(ui: &Ui) -> f32 {
    ui.input(|input| input.max_texture_side).min(Bitmap::MAX_SIDE as usize) as f32
}

/// Shows in `rect` what `draw` draws. The picture is cached, and drawn again only when the key `content` changes.
pub fn raster(
    ui: &Ui,
    name: impl Hash + Debug,
    rect: Rect,
    content: impl Hash + Debug,
    draw: impl FnOnce(&mut Canvas),
) {
    let scale = ui.pixels_per_point().min((max_raster_side(ui) - 2.0) / rect.size().max_elem());
    let rect = rect.round_to_pixels(ui.pixels_per_point());
    let size = [rect.width(), rect.height()].map(|side| (side * scale).round() as u16);
    if size.contains(&0) || !ui.is_rect_visible(rect) {
        return;
    }
    let (name, key) = (Id::unique(("raster", name)), Id::unique((content, size)));
    let mut drawn: Option<Drawn> = ui.data(|data| data.get_temp(name));
    if drawn.as_ref().is_none_or(|drawn| drawn.key != key) {
        let mut canvas =
            Canvas::new(Affine::scale(f64::from(scale)) * Affine::translate(-to_point(rect.min).to_vec2()));
        draw(&mut canvas);
        if let Some(new) = draw_anew(ui, name, key, size, canvas, drawn.as_ref()) {
            ui.data_mut(|data| data.insert_temp(name, new.clone()));
            drawn = Some(new);
        }
    }
    if let Some(Drawn { texture, part, .. }) = drawn {
        let shown = Rect::from_min_max(rect.lerp_inside(part.min.to_vec2()), rect.lerp_inside(part.max.to_vec2()));
        ui.painter().image(texture, shown, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
    }
}

pub fn to_point(pos: Pos2) -> Point {
    Point::new(f64::from(pos.x), f64::from(pos.y))
}

pub fn to_pos(point: Point) -> Pos2 {
    pos2(point.x as f32, point.y as f32)
}
