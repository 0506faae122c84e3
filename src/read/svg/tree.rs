//! The one reader of SVG. usvg resolves styles, transforms, basic shapes, `use` and text, and this makes a tree of it.

use std::collections::BTreeSet;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Cap, Join, Point, Rect, Shape as _, Size};
use usvg::tiny_skia_path::PathSegment;
use usvg::{Group, LineCap, LineJoin, Resolvers};

use super::embedded::{self, Images};
use super::error::ShapeError;
use super::fonts::Fonts;
use super::source::{Reading, Source, as_document};
use super::{effects, paints};
use crate::geometry::FillRule;
use crate::geometry::path_data::{self, MAX_SEGMENTS};
use crate::picture::{
    Coat, Content, Figure, Gradient, ImagePaint, Ink, Mask, Node, Paint, Placed, Spread, Sweep, Written, rasterise,
    scale_of,
};
use crate::text::xml::MAX_DEPTH;
use crate::warning::Warning;

const MAX_FRAME_SEGMENTS: usize = 1_000_000;
/// The pixels of a pattern's tile, to each of the frame's and at most.
const TILE_DENSITY: f64 = 2.0;
const MAX_TILE_SIDE: f64 = 2048.0;

pub struct Tree {
    pub root: Node,
    pub size: Size,
    pub(super) source: Source,
    pub warnings: Vec<Warning>,
    /// What it has that is not in the tree, as plural nouns.
    pub left_out: BTreeSet<&'static str>,
    /// The fonts that its text asks for and this machine lacks.
    pub missing_fonts: BTreeSet<String>,
}

impl Tree {
    /// Nothing outside `text` is ever loaded, apart from installed fonts.
    pub fn read(text: &str, reading: Reading) -> Result<Self, ShapeError> {
        let (text, files) = embedded::extract(text);
        let (text, warnings) = paints::in_srgb(&as_document(&text));
        let source = Source::read(&text, reading)?;
        let fonts = Fonts::default();
        let resolvers = match reading {
            Reading::Shape => Resolvers { image_href: embedded::no_images(), ..Resolvers::default() },
            Reading::Frame => Resolvers { image_href: files.resolver(), font: &fonts },
        };
        let options = usvg::Options {
            max_depth: 2 * MAX_DEPTH as u32,
            font_family: "serif".to_owned(),
            font_size: if reading == Reading::Frame { 16.0 } else { 12.0 },
            ..usvg::Options::default()
        };
        let tree = usvg::Tree::from_str(&source.marked, &options, &resolvers)
            .map_err(|error| ShapeError::Invalid(error.to_string()))?;

        let mut left_out = source.left_out.clone();
        left_out.extend(files.left_out());
        let mut builder = Builder { source: &source, reading, images: Images::default(), left_out, segments: 0 };
        let root = builder.group(tree.root(), 1.0)?;
        let (left_out, size) = (builder.left_out, Size::new(tree.size().width().into(), tree.size().height().into()));
        Ok(Self { root, size, source, warnings, left_out, missing_fonts: fonts.missing() })
    }
}

struct Builder<'a> {
    source: &'a Source,
    reading: Reading,
    images: Images,
    left_out: BTreeSet<&'static str>,
    segments: usize,
}

fn rect(rect: usvg::NonZeroRect) -> Rect {
    Rect::new(rect.left().into(), rect.top().into(), rect.right().into(), rect.bottom().into())
}

fn outline(path: &usvg::Path) -> BezPath {
    let point = |point: usvg::tiny_skia_path::Point| Point::new(point.x.into(), point.y.into());
    let mut outline = BezPath::with_capacity(path.data().len());
    for segment in path.data().segments() {
        match segment {
            PathSegment::MoveTo(a) => outline.move_to(point(a)),
            PathSegment::LineTo(a) => outline.line_to(point(a)),
            PathSegment::QuadTo(a, b) => outline.quad_to(point(a), point(b)),
            PathSegment::CubicTo(a, b, c) => outline.curve_to(point(a), point(b), point(c)),
            PathSegment::Close => outline.close_path(),
        }
    }
    outline
}

/// The image that fills all of `area`, if that is all that `node` shows there. Figma's image fills are such patterns.
fn image_over(node: &Node, area: Rect) -> Option<ImagePaint> {
    let area = node.transform.inverse().transform_rect_bbox(area);
    let covers = |place: Affine, figure: &Figure| {
        let bounds = place.transform_rect_bbox(figure.bounds);
        figure.as_box.is_some() && bounds.inflate(0.004 * bounds.width(), 0.004 * bounds.height()).contains_rect(area)
    };
    let is_uncut =
        node.clips.iter().all(|clip| clip.sole_figure().is_some_and(|(place, figure)| covers(place, figure)));
    if !is_uncut || node.opacity < 1.0 || node.effects.is_some() || !node.masks.is_empty() {
        return None;
    }
    let image = match (node.figure(), node.children()) {
        (Some(figure), _) if covers(Affine::IDENTITY, figure) => match &figure.coats[..] {
            [Coat { paint: Paint::Image(image), .. }] => image.clone(),
            _ => return None,
        },
        (None, [only]) => image_over(only, area)?,
        _ => return None,
    };
    Some(ImagePaint { transform: node.transform * image.transform, ..image })
}

impl Builder<'_> {
    fn name(&self, id: &str) -> Option<Arc<str>> {
        self.source.info.get(id)?.name.clone()
    }

    /// `scale` is how much the transforms around it enlarge.
    fn group(&mut self, group: &Group, scale: f64) -> Result<Node, ShapeError> {
        let transform = affine(group.transform());
        let scale = scale * scale_of(transform);
        let mut node = Node::group(self.children(group, scale)?);
        for filter in group.filters() {
            let (effects, is_whole) = effects::of(filter);
            if !is_whole {
                self.left_out.insert("filters other than shadows and blurs");
            }
            let inner = if node.effects.is_some() { Node::group(vec![node]) } else { node };
            node = Node { effects: Some(Arc::new(effects)), ..inner };
        }
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            node.clips.push(self.group(clip.root(), scale)?.transformed(affine(clip.transform())));
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            let is_luminance = mask.kind() == usvg::MaskType::Luminance;
            node.masks.push(Mask { node: self.group(mask.root(), scale)?, is_luminance, region: rect(mask.rect()) });
        }
        if group.blend_mode() == usvg::BlendMode::PlusLighter {
            self.left_out.insert("plus-lighter blends, which are drawn as screen");
        }
        let (name, blend) = (self.name(group.id()), effects::mix_of_group(group.blend_mode()));
        Ok(Node { name, transform, opacity: group.opacity().get().into(), blend, ..node })
    }

    fn children(&mut self, group: &Group, scale: f64) -> Result<Vec<Node>, ShapeError> {
        let mut children = Vec::new();
        for child in group.children() {
            let content = match child {
                usvg::Node::Group(inner) => {
                    children.push(self.group(inner, scale)?);
                    continue;
                }
                usvg::Node::Path(path) if path.is_visible() => Content::Figure(self.figure(path, scale)?),
                usvg::Node::Image(image) if image.is_visible() => self.image(image, scale)?,
                usvg::Node::Text(text) => {
                    let words: Vec<&str> = text.chunks().iter().map(|chunk| chunk.text().trim()).collect();
                    Content::Text(words.join(" ").into(), self.children(text.flattened(), scale)?)
                }
                _ => continue,
            };
            children.push(Node { name: self.name(child.id()), ..content.into() });
        }
        Ok(children)
    }

    fn image(&mut self, image: &usvg::Image, scale: f64) -> Result<Content, ShapeError> {
        if let usvg::ImageKind::SVG(tree) = image.kind() {
            return Ok(Content::Group(vec![self.group(tree.root(), scale)?]));
        }
        let Some(bitmap) = self.images.bitmap(image.kind())? else {
            self.left_out.insert(embedded::UNREADABLE);
            return Ok(Content::Group(Vec::new()));
        };
        let rect = Size::new(image.size().width().into(), image.size().height().into()).to_rect();
        Ok(Content::Figure(Figure::of_image(&Placed { bitmap, rect })))
    }

    fn figure(&mut self, path: &usvg::Path, scale: f64) -> Result<Figure, ShapeError> {
        // `use` can repeat a small file's paths many times over.
        self.segments += path.data().len();
        match self.reading {
            Reading::Shape if self.segments > 4 * MAX_SEGMENTS => return Err(ShapeError::TooManySegments),
            Reading::Frame if self.segments > MAX_FRAME_SEGMENTS => return Err(ShapeError::TooDetailed),
            _ => {}
        }
        let info = self.source.info.get(path.id()).cloned().unwrap_or_default();
        let mut figure = Figure::of_path(outline(path), Vec::new());
        if let Some(fill) = path.fill()
            && let Some(paint) = self.paint(fill.paint(), figure.bounds, scale)?
        {
            let rule = if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
            figure.coats.push(Coat { ink: Ink::Fill(rule), paint, opacity: fill.opacity().get().into() });
        }
        if let Some(stroke) = path.stroke() {
            let mut style = stroke_style(stroke, &figure.path)?;
            if info.has_fixed_stroke && self.reading == Reading::Frame {
                style.width /= scale;
            }
            let area = figure.bounds.inflate(style.width / 2.0, style.width / 2.0);
            if let Some(paint) = self.paint(stroke.paint(), area, scale)? {
                figure.coats.push(Coat { ink: Ink::Stroke(style), paint, opacity: stroke.opacity().get().into() });
            }
        }
        if path.paint_order() == usvg::PaintOrder::StrokeAndFill {
            figure.coats.reverse();
        }
        if self.reading == Reading::Shape {
            let (data, commands) = match info.data {
                Some(own) => own,
                None => (data_of(path), path_data::parse(&data_of(path))?.into()),
            };
            figure.written = Some(Arc::new(Written { data, commands, has_fixed_stroke: info.has_fixed_stroke }));
        }
        Ok(figure)
    }

    /// For a shape that lies within `area`.
    fn paint(&mut self, paint: &usvg::Paint, area: Rect, scale: f64) -> Result<Option<Paint>, ShapeError> {
        let point = |x: f32, y: f32| Point::new(x.into(), y.into());
        Ok(Some(match paint {
            usvg::Paint::Color(colour) => Paint::Solid([colour.red, colour.green, colour.blue]),
            usvg::Paint::LinearGradient(it) => {
                gradient(it, Sweep::Linear([point(it.x1(), it.y1()), point(it.x2(), it.y2())]))
            }
            usvg::Paint::RadialGradient(it) => {
                let (centre, focus) = (point(it.cx(), it.cy()), point(it.fx(), it.fy()));
                let (radius, focal_radius) = (it.r().get().into(), it.fr().get().into());
                gradient(it, Sweep::Radial { centre, radius, focus, focal_radius })
            }
            usvg::Paint::Pattern(pattern) => return Ok(self.pattern(pattern, area, scale)?.map(Paint::Image)),
        }))
    }

    fn pattern(&mut self, pattern: &usvg::Pattern, area: Rect, scale: f64) -> Result<Option<ImagePaint>, ShapeError> {
        let (size, origin) = (rect(pattern.rect()).size(), rect(pattern.rect()).origin());
        let from_tile = affine(pattern.transform()).pre_translate(origin.to_vec2());
        let scale = scale * scale_of(from_tile);
        // A morph paints a pattern grey, so what is in it does not matter.
        let tile =
            if self.reading == Reading::Frame { self.group(pattern.root(), scale)? } else { Node::group(Vec::new()) };
        let area = from_tile.inverse().transform_rect_bbox(area);
        let repeats = !size.to_rect().inflate(0.004 * size.width, 0.004 * size.height).contains_rect(area);
        if let Some(image) = image_over(&tile, area).filter(|_| !repeats) {
            return Ok(Some(ImagePaint { transform: from_tile * image.transform, ..image }));
        }
        let density = if self.reading == Reading::Frame { TILE_DENSITY * scale } else { 0.0 };
        let [width, height] = [size.width, size.height].map(|side| (side * density).round().clamp(1.0, MAX_TILE_SIDE));
        self.images.count((width * height) as u64)?;
        let tile = tile.transformed(Affine::scale_non_uniform(width / size.width, height / size.height));
        let transform = from_tile.pre_scale_non_uniform(size.width, size.height);
        let drawn = rasterise(&tile, Size::new(width, height).to_rect(), 1.0);
        Ok(drawn.map(|drawn| ImagePaint { bitmap: drawn.bitmap, transform, repeats }))
    }
}

fn affine(transform: usvg::Transform) -> Affine {
    Affine::new([transform.sx, transform.ky, transform.kx, transform.sy, transform.tx, transform.ty].map(f64::from))
}

fn gradient(base: &usvg::BaseGradient, sweep: Sweep) -> Paint {
    let stop = |stop: &usvg::Stop| {
        let usvg::Color { red, green, blue } = stop.color();
        (f64::from(stop.offset().get()), [red, green, blue, stop.opacity().to_u8()])
    };
    let spread = match base.spread_method() {
        usvg::SpreadMethod::Pad => Spread::Pad,
        usvg::SpreadMethod::Reflect => Spread::Reflect,
        usvg::SpreadMethod::Repeat => Spread::Repeat,
    };
    let (transform, stops) = (affine(base.transform()), base.stops().iter().map(stop).collect());
    Paint::Gradient(Gradient { sweep, transform, spread, stops })
}

/// usvg's own outline as path data, for basic shapes and for copies made by `use`.
fn data_of(path: &usvg::Path) -> String {
    let words = path.data().segments().map(|segment| match segment {
        PathSegment::MoveTo(a) => format!("M{} {}", a.x, a.y),
        PathSegment::LineTo(a) => format!("L{} {}", a.x, a.y),
        PathSegment::QuadTo(a, b) => format!("Q{} {} {} {}", a.x, a.y, b.x, b.y),
        PathSegment::CubicTo(a, b, c) => format!("C{} {} {} {} {} {}", a.x, a.y, b.x, b.y, c.x, c.y),
        PathSegment::Close => "Z".to_owned(),
    });
    words.collect()
}

fn stroke_style(stroke: &usvg::Stroke, path: &BezPath) -> Result<kurbo::Stroke, ShapeError> {
    let cap = match stroke.linecap() {
        LineCap::Butt => Cap::Butt,
        LineCap::Round => Cap::Round,
        LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        LineJoin::Miter | LineJoin::MiterClip => Join::Miter,
        LineJoin::Round => Join::Round,
        LineJoin::Bevel => Join::Bevel,
    };
    let dashes: Vec<f64> = stroke.dasharray().unwrap_or_default().iter().copied().map(f64::from).collect();
    if !dashes.is_empty() && path.perimeter(0.1) / dashes.iter().sum::<f64>() > MAX_SEGMENTS as f64 / 10.0 {
        return Err(ShapeError::TooManySegments);
    }
    let style = kurbo::Stroke::new(f64::from(stroke.width().get())).with_caps(cap).with_join(join);
    Ok(style.with_miter_limit(f64::from(stroke.miterlimit().get())).with_dashes(f64::from(stroke.dashoffset()), dashes))
}
