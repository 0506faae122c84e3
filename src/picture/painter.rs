//! Turning a tree into drawing calls. Masks and filters are worked on the CPU, and drawn as bitmaps.

use std::collections::HashMap;
use std::sync::Arc;

use kurbo::{Affine, Rect, Shape as _};
use vello_cpu::color::{AlphaColor, DynamicColor, Srgb};
use vello_cpu::peniko::{self, BlendMode, ColorStop, Compose, Extend, Fill, ImageQuality, ImageSampler, Mix};
use vello_cpu::{Image, ImageSource, Pixmap, RenderContext, Resources, Tint, TintMode};

use super::bitmap::{Bitmap, Placed};
use super::filters;
use super::node::{BLUR_REACH, Content, Effects, Figure, Mask, Node, Shadow, scale_of};
use super::paint::{Gradient, ImagePaint, Ink, Paint, Spread, Sweep};
use super::surface::Surface;
use crate::geometry::stroke;
use crate::geometry::{FillRule, RoundedBox};

/// Less than one step of alpha.
const INVISIBLE: f64 = 0.002;

/// The kept pixels of stills, by key, each placed in its still's coordinates. `None` is a still that paints nothing.
pub type Sprites = HashMap<u64, Option<Placed>>;

pub struct Painter<'a> {
    pub surface: &'a mut dyn Surface,
    /// The pixels that the surface has.
    pub visible: Rect,
    /// A still that is not among them is drawn afresh.
    pub sprites: &'a Sprites,
    /// Makes pixels known to the surface.
    pub source_of: &'a mut dyn FnMut(&Arc<Pixmap>) -> ImageSource,
}

/// What `draw` paints within `area`, which is in whole pixels and no larger than a bitmap can be.
fn on_cpu(area: Rect, sprites: &Sprites, draw: impl FnOnce(&mut Painter<'_>, Affine)) -> Pixmap {
    let [width, height] = [area.width(), area.height()].map(|side| side.max(1.0) as u16);
    let (mut context, mut pixmap) = (RenderContext::new(width, height), Pixmap::new(width, height));
    let source_of = &mut |pixels: &Arc<Pixmap>| ImageSource::Pixmap(Arc::clone(pixels));
    let mut painter = Painter { surface: &mut context, visible: area.size().to_rect(), sprites, source_of };
    draw(&mut painter, Affine::translate(-area.origin().to_vec2()));
    context.flush();
    context.render(&mut pixmap, &mut Resources::new());
    pixmap
}

/// `transform` is to pixels, of which `area` are drawn.
pub fn render(node: &Node, transform: Affine, area: Rect, sprites: &Sprites) -> Pixmap {
    on_cpu(area, sprites, |painter, place| painter.node(node, place * transform))
}

/// What `draw` paints within `rect`, at `scale` pixels a unit or as near as a bitmap allows.
fn bitmap_of(rect: Rect, scale: f64, draw: impl FnOnce(&mut Painter<'_>, Affine)) -> Option<Placed> {
    let scale = scale.min(f64::from(Bitmap::MAX_SIDE - 2) / rect.size().max_side());
    let area = rect.scale_from_origin(scale).expand();
    if !(rect.width() > 0.0 && rect.height() > 0.0 && area.is_finite() && scale > 0.0) {
        return None;
    }
    let pixmap = on_cpu(area, &Sprites::new(), |painter, place| draw(painter, place.pre_scale(scale)));
    Some(Placed { bitmap: Arc::new(pixmap.into()), rect: area.scale_from_origin(1.0 / scale) })
}

/// The part of `node` within `rect`, which is in its parent's coordinates.
pub fn rasterise(node: &Node, rect: Rect, scale: f64) -> Option<Placed> {
    bitmap_of(rect, scale, |painter, place| painter.node(node, place))
}

fn colour([r, g, b]: [u8; 3], opacity: f64) -> AlphaColor<Srgb> {
    AlphaColor::from_rgb8(r, g, b).with_alpha(opacity.clamp(0.0, 1.0) as f32)
}

fn fill_rule(rule: FillRule) -> Fill {
    if rule == FillRule::EvenOdd { Fill::EvenOdd } else { Fill::NonZero }
}

fn gradient(gradient: &Gradient, opacity: f64) -> peniko::Gradient {
    let mut made = match gradient.sweep {
        Sweep::Linear([start, end]) => peniko::Gradient::new_linear(start, end),
        Sweep::Radial { centre, radius, focus, focal_radius } => {
            peniko::Gradient::new_two_point_radial(focus, focal_radius as f32, centre, radius as f32)
        }
    };
    made.extend = match gradient.spread {
        Spread::Pad => Extend::Pad,
        Spread::Reflect => Extend::Reflect,
        Spread::Repeat => Extend::Repeat,
    };
    // SVG blends a gradient's colour and alpha apart.
    made.interpolation_alpha_space = peniko::InterpolationAlphaSpace::Unpremultiplied;
    for &(offset, [r, g, b, alpha]) in gradient.stops.iter() {
        let color = DynamicColor::from_alpha_color(colour([r, g, b], opacity * f64::from(alpha) / 255.0));
        made.stops.push(ColorStop { offset: offset as f32, color });
    }
    made
}

fn composed(compose: Compose) -> BlendMode {
    BlendMode::new(Mix::Normal, compose)
}

/// Whether fading it needs no layer, because nothing in it lies over anything else.
fn is_single(node: &Node) -> bool {
    node.effects.is_none()
        && match &node.content {
            Content::Figure(figure) => figure.coats.len() <= 1,
            Content::Shadow(..) | Content::Still(..) => true,
            Content::Group(children) | Content::Text(_, children) => matches!(&children[..], [] | [_]),
        }
}

impl Painter<'_> {
    /// `transform` is from the node's parent to pixels.
    pub fn node(&mut self, node: &Node, transform: Affine) {
        self.faded_node(node, transform, 1.0);
    }

    fn faded_node(&mut self, node: &Node, parent: Affine, opacity: f64) {
        let (transform, opacity) = (parent * node.transform, opacity * node.opacity);
        // Nothing that is a million pixels across can be meant, and flattening it would take for ever.
        if opacity < INVISIBLE || !(1e-7..1e6).contains(&scale_of(transform)) || !transform.is_finite() {
            return;
        }
        let (mut clips, mut masks) = (0, Vec::new());
        for clip in &node.clips {
            if let Some((place, figure)) = clip.sole_figure() {
                self.begin_clip(figure, transform * place);
                clips += 1;
            } else {
                masks.push((clip, None));
            }
        }
        for mask in &node.masks {
            if let Some((place, figure)) = mask.as_clip() {
                self.begin_clip(figure, transform * place);
                clips += 1;
            } else {
                masks.push((&mask.node, Some(mask)));
            }
        }
        let is_layer = node.blend != Mix::Normal || !masks.is_empty() || (opacity < 1.0 && !is_single(node));
        if is_layer {
            self.surface.begin_layer(node.blend.into(), opacity);
        }
        match &node.effects {
            Some(effects) => self.filtered(node, effects, transform),
            None => self.content(&node.content, transform, if is_layer { 1.0 } else { opacity }),
        }
        for (stencil, mask) in masks {
            self.keep_under(stencil, mask, transform);
        }
        if is_layer {
            self.surface.end_layer();
        }
        for _ in 0..clips {
            self.surface.end_clip();
        }
    }

    fn begin_clip(&mut self, figure: &Figure, transform: Affine) {
        match (figure.as_box, figure.fill().map(|fill| &fill.ink)) {
            (Some(outline), _) if outline.max_radius() == 0.0 => self.surface.begin_box_clip(outline.rect, transform),
            (_, Some(Ink::Fill(rule))) => self.surface.begin_clip(&figure.path, transform, fill_rule(*rule)),
            _ => self.surface.begin_clip(&figure.path, transform, Fill::NonZero),
        }
    }

    /// Rubs out what the layer has outside `stencil`, which is a mask's node or a clip of several shapes.
    fn keep_under(&mut self, stencil: &Node, mask: Option<&Mask>, transform: Affine) {
        self.surface.begin_layer(composed(Compose::DestIn), 1.0);
        if let Some(mask) = mask {
            self.surface.begin_box_clip(mask.region, transform);
        }
        if mask.is_some_and(|mask| mask.is_luminance) {
            let area = transform.transform_rect_bbox(stencil.reach().unwrap_or_default()).intersect(self.visible);
            if let Some(drawn) = bitmap_of(area, 1.0, |painter, place| painter.node(stencil, place * transform)) {
                self.bitmap(&filters::lightness_as_alpha(&drawn), Affine::IDENTITY, 1.0, None);
            }
        } else {
            self.node(stencil, transform);
        }
        if mask.is_some() {
            self.surface.end_clip();
        }
        self.surface.end_layer();
    }

    fn content(&mut self, content: &Content, transform: Affine, opacity: f64) {
        match content {
            Content::Group(children) | Content::Text(_, children) => {
                for child in children {
                    self.faded_node(child, transform, opacity);
                }
            }
            Content::Figure(figure) => self.figure(figure, transform, opacity),
            Content::Shadow(outline, shadow) => {
                self.box_shadow(outline, &Shadow { opacity: shadow.opacity * opacity, ..*shadow }, transform);
            }
            Content::Still(still, tint) => match (self.sprites.get(&still.key), tint) {
                (Some(Some(sprite)), _) => self.bitmap(sprite, transform, opacity, *tint),
                (Some(None), _) => {}
                (None, Some(tint)) => self.tinted(&still.node, transform, opacity, *tint),
                (None, None) => self.faded_node(&still.node, transform, opacity),
            },
        }
    }

    /// Only a still of one figure is given a tint.
    fn tinted(&mut self, node: &Node, transform: Affine, opacity: f64, tint: [u8; 3]) {
        if let Some((place, figure)) = node.sole_figure() {
            let mut figure = figure.clone();
            for coat in &mut figure.coats {
                coat.paint = Paint::Solid(tint);
            }
            self.faded_node(&figure.into(), transform * place, opacity);
        }
    }

    fn figure(&mut self, figure: &Figure, transform: Affine, opacity: f64) {
        let margin = 5.0 * figure.stroke_width();
        let reach = transform.transform_rect_bbox(figure.bounds.inflate(margin, margin));
        if !reach.overlaps(self.visible) || !reach.is_finite() || reach.size().max_side() > 1e7 {
            return;
        }
        for coat in figure.coats.iter().filter(|coat| coat.opacity * opacity >= INVISIBLE) {
            let opacity = coat.opacity * opacity;
            match &coat.paint {
                Paint::Solid(rgb) => self.surface.use_paint(colour(*rgb, opacity).into(), Affine::IDENTITY, None),
                Paint::Gradient(own) => self.surface.use_paint(gradient(own, opacity).into(), own.transform, None),
                Paint::Image(image) => self.use_image(image, transform, opacity, None),
            }
            match (&coat.ink, figure.as_box) {
                (Ink::Fill(_), Some(outline)) if outline.max_radius() == 0.0 => {
                    self.surface.fill_box(outline.rect, transform);
                }
                (Ink::Fill(rule), _) => self.surface.fill(&figure.path, transform, fill_rule(*rule)),
                (Ink::Stroke(pen), _) if stroke::has_tight_loop(&figure.path, pen) => {
                    let outline = stroke::outline(&figure.path, pen, pen.width / 500.0);
                    self.surface.fill(&outline, transform, Fill::NonZero);
                }
                (Ink::Stroke(pen), _) => self.surface.draw_stroke(&figure.path, transform, pen.clone()),
            }
        }
    }

    fn use_image(&mut self, image: &ImagePaint, transform: Affine, opacity: f64, tint: Option<[u8; 3]>) {
        let from_pixels = |bitmap: &Bitmap| {
            image.transform.pre_scale_non_uniform(1.0 / f64::from(bitmap.width()), 1.0 / f64::from(bitmap.height()))
        };
        let [a, b, c, d, x, y] = (transform * from_pixels(&image.bitmap)).as_coeffs();
        let bitmap = image.bitmap.for_scale(a.hypot(b).max(c.hypot(d)));
        let is_on_grid = [a - 1.0, b, c, d - 1.0].iter().all(|error| error.abs() < 1e-6)
            && [x, y].iter().all(|place| (place - place.round()).abs() < 1e-3);
        let quality = if is_on_grid { ImageQuality::Low } else { ImageQuality::Medium };
        let extend = if image.repeats { Extend::Repeat } else { Extend::Pad };
        let sampler = ImageSampler { x_extend: extend, y_extend: extend, quality, alpha: 1.0 };
        let tint = match tint {
            Some(rgb) => Some(Tint { color: colour(rgb, opacity), mode: TintMode::AlphaMask }),
            None => (opacity < 1.0).then(|| Tint { color: colour([255; 3], opacity), mode: TintMode::Multiply }),
        };
        let paint = Image { image: (self.source_of)(&bitmap.pixels), sampler };
        self.surface.use_paint(paint.into(), from_pixels(bitmap), tint);
    }

    fn bitmap(&mut self, placed: &Placed, transform: Affine, opacity: f64, tint: Option<[u8; 3]>) {
        if transform.transform_rect_bbox(placed.rect).overlaps(self.visible) {
            let image =
                ImagePaint { bitmap: Arc::clone(&placed.bitmap), transform: placed.transform(), repeats: false };
            self.use_image(&image, transform, opacity, tint);
            self.surface.fill_box(placed.rect, transform);
        }
    }

    /// A blurred one has all its corners as round as the roundest.
    fn box_shadow(&mut self, outline: &RoundedBox, shadow: &Shadow, transform: Affine) {
        let reach = shadow.reach(outline.rect);
        if shadow.opacity < INVISIBLE || !transform.transform_rect_bbox(reach).overlaps(self.visible) {
            return;
        }
        let spread = outline.spread(shadow.spread);
        let cast = RoundedBox { rect: spread.rect + shadow.offset, ..spread };
        let around = |inner: &RoundedBox, outer: Rect| {
            let mut path = inner.path();
            path.extend(outer.union(inner.rect).inflate(1.0, 1.0).path_elements(0.1));
            path
        };
        if shadow.blend != Mix::Normal {
            self.surface.begin_layer(shadow.blend.into(), 1.0);
        }
        if shadow.is_inner {
            self.surface.begin_clip(&outline.path(), transform, Fill::NonZero);
        } else if shadow.is_knocked_out {
            self.surface.begin_clip(&around(outline, reach), transform, Fill::EvenOdd);
        }
        self.surface.use_paint(colour(shadow.colour, shadow.opacity).into(), Affine::IDENTITY, None);
        let is_sharp = shadow.deviation * scale_of(transform) < 0.3;
        if is_sharp && shadow.is_inner {
            self.surface.fill(&around(&cast, reach), transform, Fill::EvenOdd);
        } else if is_sharp {
            self.surface.fill(&cast.path(), transform, Fill::NonZero);
        } else {
            self.blurred_box(&cast, shadow, transform, reach);
        }
        if shadow.is_inner || shadow.is_knocked_out {
            self.surface.end_clip();
        }
        if shadow.blend != Mix::Normal {
            self.surface.end_layer();
        }
    }

    fn blurred_box(&mut self, cast: &RoundedBox, shadow: &Shadow, transform: Affine, reach: Rect) {
        // vello's figure is the width of an error function, which is √2 deviations.
        let width = shadow.deviation * std::f64::consts::SQRT_2;
        self.surface.fill_blurred_box(cast.rect, transform, cast.max_radius(), width, shadow.is_inner);
        // vello paints only near the box, and beyond that an inner shadow is at full strength.
        let painted = cast.rect.inflate(2.5 * width, 2.5 * width);
        if shadow.is_inner && !painted.contains_rect(reach) {
            let mut beyond = painted.to_path(0.1);
            beyond.extend(painted.union(reach).path_elements(0.1));
            self.surface.fill(&beyond, transform, Fill::EvenOdd);
        }
    }

    fn filtered(&mut self, node: &Node, effects: &Effects, transform: Affine) {
        self.surface.begin_box_clip(transform.transform_rect_bbox(effects.region).expand(), Affine::IDENTITY);
        let is_exact = |(outline, shadows): &(RoundedBox, Vec<Shadow>)| {
            // Where a blur is wide beside its box, vello's formula is visibly off.
            let suits = |shadow: &Shadow| 4.0 * shadow.deviation < outline.spread(shadow.spread).rect.size().min_side();
            outline.has_even_corners() && shadows.iter().all(|shadow| suits(shadow) && shadow.blend == Mix::Normal)
        };
        if let Some((outline, shadows)) = node.box_shadows().filter(is_exact) {
            for shadow in shadows.iter().filter(|shadow| !shadow.is_inner) {
                self.box_shadow(&outline, shadow, transform);
            }
            if effects.shows_source {
                self.content(&node.content, transform, 1.0);
            }
            for shadow in shadows.iter().filter(|shadow| shadow.is_inner) {
                self.box_shadow(&outline, shadow, transform);
            }
        } else if let Some(drawn) = self.filtered_pixels(node, effects, transform) {
            self.bitmap(&drawn, Affine::IDENTITY, 1.0, None);
        }
        self.surface.end_clip();
    }

    fn filtered_pixels(&self, node: &Node, effects: &Effects, transform: Affine) -> Option<Placed> {
        let shadows: Vec<Shadow> = effects.shadows.iter().map(|shadow| shadow.transformed(transform)).collect();
        let blur = effects.blur * scale_of(transform);
        let pull = |shadow: &Shadow| shadow.offset.length() + shadow.spread.abs() + BLUR_REACH * shadow.deviation;
        let margin = shadows.iter().map(pull).fold(0.0, f64::max) + BLUR_REACH * blur;
        let content = transform.transform_rect_bbox(node.content_reach()?.intersect(effects.region));
        let area = content.intersect(self.visible.inflate(margin, margin));
        // What is to be blurred needs no detail.
        let scale = (filters::WORKING_DEVIATION / blur).min(1.0);
        let mut drawn =
            bitmap_of(area, scale, |painter, place| painter.content(&node.content, place * transform, 1.0))?;
        if !shadows.is_empty() || !effects.shows_source {
            let cast = shadows.iter().fold(drawn.rect, |all, shadow| all.union(shadow.reach(drawn.rect)));
            let area = cast.intersect(self.visible.inflate(BLUR_REACH * blur, BLUR_REACH * blur));
            drawn = bitmap_of(area, scale, |painter, place| {
                painter.with_shadows(&drawn, &shadows, effects.shows_source, place);
            })?;
        }
        Some(filters::blurred(&drawn, blur))
    }

    fn with_shadows(&mut self, source: &Placed, shadows: &[Shadow], shows_source: bool, place: Affine) {
        for shadow in shadows.iter().filter(|shadow| !shadow.is_inner) {
            self.surface.begin_layer(shadow.blend.into(), shadow.opacity);
            self.bitmap(&filters::shadow(source, shadow), place, 1.0, None);
            if shadow.is_knocked_out {
                self.rub_out(&filters::silhouette(source, shadow.is_hard), place);
            }
            self.surface.end_layer();
        }
        if shows_source {
            self.bitmap(source, place, 1.0, None);
        }
        for shadow in shadows.iter().filter(|shadow| shadow.is_inner) {
            self.surface.begin_layer(shadow.blend.into(), shadow.opacity);
            self.bitmap(&filters::silhouette(source, shadow.is_hard), place, 1.0, Some(shadow.colour));
            self.rub_out(&filters::shadow(source, shadow), place);
            self.surface.end_layer();
        }
    }

    fn rub_out(&mut self, stencil: &Placed, place: Affine) {
        self.surface.begin_layer(composed(Compose::DestOut), 1.0);
        self.bitmap(stencil, place, 1.0, None);
        self.surface.end_layer();
    }
}
